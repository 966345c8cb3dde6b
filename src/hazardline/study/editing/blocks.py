"""A YAML text cut into the lines of each entry, so that one can be changed without reading the others."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import chain
from operator import attrgetter

from hazardline.study.editing.nodes import Node

_PIECES = attrgetter("above", "body", "below")
_DASH = re.compile(r"^ *-(?=\s)", re.MULTILINE)


@dataclass(slots=True)
class Part:
    """One field of a mapping, or one entry of a list. Each of its texts is whole lines."""

    key: str | None
    above: str
    """The comments directly above it, which move with it."""
    body: str
    below: str
    block: Block | None = None
    """Its body cut up in turn, once that has been needed."""


@dataclass(slots=True)
class Block:
    head: str
    parts: list[Part]
    foot: str
    indent: int
    is_mapping: bool
    dash: int | None = None
    """The column of the dash, if this starts on the line of a list entry's. The parts do not hold it."""

    def text(self) -> str:
        lines = list(chain.from_iterable(map(_PIECES, self.parts)))
        if self.dash is not None:
            first = lines[1] if lines else " " * self.dash + " \n"
            lines[1:2] = [f"{first[: self.dash]}-{first[self.dash + 1 :]}"]
        return "".join((self.head, *lines, self.foot))


def cut(text: str, node: Node, start: int, limit: int, levels: int = 1) -> Block | None:
    """Cut ``text[start:limit]``, which holds `node`. None if its entries do not each start a line."""
    if not node.in_lines or node.shape == "text":
        return None
    entries = node.entries()
    lines, indent, reached = [], 0, text.rfind("\n", 0, node.start) + 1
    for key, value in entries:
        if key:
            line = text.rfind("\n", 0, key.start) + 1
            indent = key.start - line
            if key.shape != "text" or text[line : key.start].strip():
                return None
        elif dash := _DASH.search(text, reached, value.end + 1):
            line, indent, reached = dash.start(), len(dash[0]) - 1, value.end
        else:
            return None
        lines.append(line)
    head, above = _comments_last(text[start : lines[0]], indent)
    block = Block(head, [], "", indent, node.shape == "mapping")
    for (key, value), line, following in zip(entries, lines, [*lines[1:], limit], strict=True):
        end = _past_deeper_lines(text, text.index("\n", max(value.end - 1, line)) + 1, following, indent)
        part = Part(key.text.strip() if key else None, above, text[line:end], "")
        if levels > 1 and key and value.shape == "mapping":
            part.block = cut(text, value, line, end, levels - 1)
        if following == limit:
            block.foot = text[end:limit]
        elif end < following:
            part.below, above = _comments_last(text[end:following], indent)
        else:
            above = ""
        block.parts.append(part)
    return block


def _past_deeper_lines(text: str, end: int, limit: int, indent: int) -> int:
    """Comments that are indented under an entry are its own.

    Were they left behind, they could come to follow a block of text and be read as more of it.
    """
    at = end
    while at < limit:
        line = text[at : text.index("\n", at) + 1]
        at += len(line)
        if _indent(line) > indent:
            end = at
        elif line.strip():
            break
    return end


def _comments_last(gap: str, indent: int) -> tuple[str, str]:
    """The gap, split before the comment lines that it ends in."""
    at = len(gap)
    while at:
        line = gap[gap.rfind("\n", 0, at - 1) + 1 : at]
        if not line.lstrip().startswith("#") or _indent(line) > indent:
            break
        at -= len(line)
    return gap[:at], gap[at:]


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip(" "))
