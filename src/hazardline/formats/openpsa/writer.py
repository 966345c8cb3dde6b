"""Elements as XML text, in the plain forms that every Open-PSA tool reads."""

from __future__ import annotations

import re
from collections import Counter
from html import escape

from hazardline.core.codes import LIMIT_EXCEEDED
from hazardline.core.findings import Mistake
from hazardline.formats.openpsa.elements import Element
from hazardline.formats.openpsa.formulas import REFERENCES

_HOLDS_FORMULA = ("define-gate", "collect-formula")
_DEEPEST_INDENT = 40
_MOST_REPEATED = 10  # each doubles the formula


def element(tag: str, *children: Element, **attributes: str) -> Element:
    """Underscores in the attributes' names stand for hyphens."""
    return Element(tag, {name.replace("_", "-"): value for name, value in attributes.items()}, list(children))


def serialise(root: Element) -> str:
    lines = ['<?xml version="1.0" encoding="UTF-8"?>']
    pending: list[tuple[Element | str, int, bool]] = [(root, 0, False)]
    while pending:
        node, depth, is_formula = pending.pop()
        indent = "  " * min(depth, _DEEPEST_INDENT)
        if isinstance(node, str):
            lines.append(f"{indent}</{node}>")
            continue
        node = _plain(node) if is_formula else node
        own = {name: value for name, value in node.attributes.items() if not name.startswith(("xml", "xsi:"))}
        start = node.tag + "".join(f' {name}="{_text(value)}"' for name, value in own.items())
        if node.tag == "label":
            lines += [f"{indent}<label>{text}</label>"] if (text := _text(node.text)) else []
        elif not node.children:
            lines.append(f"{indent}<{start}/>")
        else:
            lines.append(f"{indent}<{start}>")
            pending.append((node.tag, depth, False))
            inside = is_formula or node.tag in _HOLDS_FORMULA
            pending += [(child, depth + 1, inside) for child in reversed(node.children)]
    return "\n".join([*lines, ""])


def _text(words: str) -> str:
    return escape(" ".join(re.sub(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", words).split()))


def _plain(formula: Element) -> Element:
    """Other tools refuse a repeated input, a gate of one input, a vote that is an AND, and a wide XOR."""
    while formula.tag in ("and", "or", "nand", "nor", "xor", "atleast"):
        tag, times = formula.tag, _times(formula.children)
        inputs = [child for child in times if tag != "xor" or times[child] % 2]
        if tag == "atleast":
            needed, votes = formula.whole("min"), len(formula.children)
            if not 0 < needed <= votes:
                return element("constant", value="false" if needed else "true")
            if 1 < needed < votes:
                return _vote(needed, times)
            tag = "or" if needed == 1 else "and"
        if not inputs:
            return element("constant", value="false")
        if len(inputs) == 1:
            formula = element("not", *inputs) if tag in ("nand", "nor") else inputs[0]
        elif tag == "xor" and len(inputs) > 2:
            return element("xor", element("xor", *inputs[:-1]), inputs[-1])
        else:
            return Element(tag, {}, inputs)
    return formula


def _times(inputs: list[Element]) -> dict[Element, int]:
    """How often each distinct input is named."""
    first: dict[object, Element] = {}
    times: Counter[Element] = Counter()
    for child in inputs:
        child = child if len(child.children) != 1 or child.tag == "not" else _plain(child)
        key = child["name"] if child.tag in REFERENCES else child.flag() if child.tag == "constant" else child
        times[first.setdefault(key, child)] += 1
    return times


def _vote(needed: int, times: dict[Element, int]) -> Element:
    """An input that counts several times is decided first, and the rest vote on what is still needed."""
    if sum(count > 1 for count in times.values()) > _MOST_REPEATED:
        message = f"A vote that repeats more than {_MOST_REPEATED} of its inputs cannot be exported."
        raise Mistake(LIMIT_EXCEEDED, message)
    repeated = max(times, key=times.__getitem__)
    rest = [child for child in times if child is not repeated for _ in range(times[child])]
    if times[repeated] == 1:
        return element("atleast", *times, min=str(needed))
    with_it = element("atleast", *rest, min=str(max(0, needed - times[repeated])))
    return element("or", element("and", repeated, with_it), element("atleast", *rest, min=str(needed)))
