"""XML as elements that know their lines. No entity is expanded, and nothing is fetched."""

from __future__ import annotations

import re
from itertools import count
from pathlib import Path
from pyexpat import ErrorString, ExpatError, ParserCreate

from hazardline.core.codes import BAD_SYNTAX, LIMIT_EXCEEDED, MISSING_FIELD, UNREADABLE_FILE, WRONG_VALUE
from hazardline.core.findings import Code, Mistake, Place
from hazardline.core.text_files import decode, read_bytes
from hazardline.core.words import closest, quoted
from hazardline.trees.codes import UNSUPPORTED_CONSTRUCT

_MOST_MEGABYTES = 100
_MOST_ELEMENTS = 2_000_000
_MOST_REFUSED = 100
REFUSED = "?"
"""The tag given to an element that is not supported. Its `text` says why."""

_ATTRIBUTES = {
    tag: frozenset(attributes.split())
    for attributes, tags in {
        "": "label attributes model-data members distribution factors initial-state block if collect-formula "
        "collect-expression and or not xor nand nor iff imply neg add sub mul div pi abs acos asin atan cos "
        "cosh exp log log10 mod pow sin sinh tan tanh sqrt ceil floor min max mean eq df lt gt leq geq ite "
        "switch case exponential GLM Weibull periodic-test uniform-deviate normal-deviate lognormal-deviate "
        "gamma-deviate beta-deviate histogram bin",
        "name": "opsa-mef open-psa define-fault-tree define-event-tree define-functional-event "
        "define-sequence define-branch define-rule gate basic-event house-event sequence branch rule "
        "event-tree test-initiating-event",
        "name role": "define-gate define-basic-event define-house-event define-component",
        "name role unit": "define-parameter",
        "name model": "define-CCF-group",
        "name event-tree": "define-initiating-event",
        "name value type": "attribute",
        "name type": "event",
        "name unit": "parameter",
        "name state": "test-functional-event",
        "name direction": "set-house-event",
        "value": "constant bool int float",
        "min": "atleast",
        "min max": "cardinality",
        "level": "factor",
        "unit": "system-mission-time",
        "functional-event": "fork",
        "state": "path",
    }.items()
    for tag in tags.split()
}

# What is never looked into, and so must hold nothing that could be skipped in silence.
_ONLY_HOLDS = {
    tag: frozenset(inner.split())
    for inner, tags in {
        "": "label attribute gate basic-event house-event event parameter constant bool int float sequence "
        "branch rule event-tree system-mission-time test-initiating-event test-functional-event",
        "attribute": "attributes",
        "label attributes": "define-initiating-event define-functional-event",
    }.items()
    for tag in tags.split()
}


class Element:
    __slots__ = ("attributes", "children", "file", "line", "tag", "text")

    def __init__(
        self, tag: str, attributes: dict[str, str], children: list[Element], file: str = "", line: int = 1
    ):
        self.tag = tag
        self.attributes = attributes
        self.children = children
        self.text = ""
        self.file = file
        self.line = line

    @property
    def place(self) -> Place:
        return Place(self.file, self.line)

    def __getitem__(self, attribute: str) -> str:
        if value := self.attributes.get(attribute, "").strip():
            return value
        raise self.flaw(MISSING_FIELD, f"<{self.tag}> needs the attribute `{attribute}`.")

    def body(self) -> list[Element]:
        """The children, less the label and the attributes."""
        return [child for child in self.children if child.tag not in ("label", "attributes")]

    def only(self, what: str) -> Element:
        body = self.body()
        if len(body) != 1:
            raise self.flaw(WRONG_VALUE, f"<{self.tag}> must hold exactly one {what}, but holds {len(body)}.")
        return body[0]

    def label(self) -> str | None:
        return next((" ".join(child.text.split()) for child in self.children if child.tag == "label"), None)

    def note(self, name: str) -> Element | None:
        """The user-defined <attribute> of that name."""
        notes = (note for child in self.children if child.tag == "attributes" for note in child.children)
        found = [note for note in notes if note.attributes.get("name") == name]
        if len(found) > 1:
            raise found[1].flaw(WRONG_VALUE, f"The attribute {quoted(name)} is given twice. Keep one.")
        return found[0] if found else None

    def flag(self) -> bool:
        value = self["value"]
        if value not in ("true", "false", "1", "0"):
            raise self.flaw(WRONG_VALUE, f"{quoted(value)} is neither true nor false.")
        return value in ("true", "1")

    def whole(self, attribute: str) -> int:
        if not re.fullmatch(r"\+?[0-9]{1,9}", value := self[attribute]):
            raise self.flaw(WRONG_VALUE, f"`{attribute}` must be a whole number, not {quoted(value)}.")
        return int(value)

    def flaw(self, code: Code, message: str) -> Flaw:
        return Flaw(code, message, self.place)

    def misplaced(self, wanted: str) -> Flaw:
        if self.tag == REFUSED:
            return self.flaw(UNSUPPORTED_CONSTRUCT, self.text)
        return self.flaw(WRONG_VALUE, f"<{self.tag}> cannot stand here. Expected {wanted}.")


class Flaw(Exception):
    """A mistake in a file, with its place."""

    def __init__(self, code: Code, message: str, place: Place) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
        self.place = place


def parse(path: Path) -> tuple[Element, list[Element]]:
    """A file's root, and the first elements in it that are refused. Raises `Flaw`."""
    file = str(path)
    try:
        text = _decoded(read_bytes(path, _MOST_MEGABYTES))
    except Mistake as mistake:
        raise Flaw(mistake.code, mistake.message, Place(file)) from None
    # XML allows nothing before its declaration, but a stray blank line there harms no one.
    body = text.lstrip()
    if not body:
        raise Flaw(UNREADABLE_FILE, "The file is empty.", Place(file))
    offset = text.count("\n", 0, len(text) - len(body))
    parser = ParserCreate("utf-8")
    parser.buffer_text = True
    stack = [Element("", {}, [])]
    refused: list[Element] = []
    numbers = count(1)

    def refuse(element: Element, why: str) -> None:
        if len(refused) < _MOST_REFUSED and not any(outer.tag == REFUSED for outer in stack[:20]):
            refused.append(element)
        element.tag, element.text = REFUSED, why

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag, attributes, [], file, parser.CurrentLineNumber + offset)
        if next(numbers) > _MOST_ELEMENTS:
            raise element.flaw(
                LIMIT_EXCEEDED, f"The file has more than {_MOST_ELEMENTS:,} elements. Split it."
            )
        allowed = _ATTRIBUTES.get(tag)
        if (allowed is None or not allowed.issuperset(attributes)) and (
            why := _why_refused(element, len(refused))
        ):
            refuse(element, why)
        outer = stack[-1]
        if outer.tag in _ONLY_HOLDS and element.tag not in _ONLY_HOLDS[outer.tag]:
            refuse(outer, f"<{tag}> is not supported inside <{outer.tag}>.")
        outer.children.append(element)
        stack.append(element)

    def characters(data: str) -> None:
        if stack[-1].tag == "label":
            stack[-1].text += data
        elif not data.isspace() and stack[-1].tag != REFUSED:
            refuse(
                stack[-1], f"<{stack[-1].tag}> holds the text {quoted(data)}. Only a <label> can hold text."
            )

    def doctype(_name: str, system: str | None, _public: str | None, has_declarations: bool) -> None:
        # With an outside DTD that it has not read, the parser would drop unknown entities in silence.
        if has_declarations or (system and re.search(r"&(?!(?:amp|lt|gt|quot|apos);|#)[^\s;&]+;", body)):
            message = "The <!DOCTYPE> brings entities, which are never expanded. Write their text in place."
            raise Flaw(UNSUPPORTED_CONSTRUCT, message, Place(file, parser.CurrentLineNumber + offset))

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _tag: stack.pop()
    parser.CharacterDataHandler = characters
    parser.StartDoctypeDeclHandler = doctype
    try:
        parser.Parse(body.encode("utf-8", "replace"), True)
    except ExpatError as error:
        message = f"This is not well-formed XML: {ErrorString(error.code)}, at column {error.offset + 1}."
        raise Flaw(BAD_SYNTAX, message, Place(file, error.lineno + offset)) from None
    root = stack[0].children[0]
    if root.tag not in ("opsa-mef", "open-psa"):
        why = f" {root.text}" if root.tag == REFUSED else ""
        raise root.flaw(UNREADABLE_FILE, f"This is not an Open-PSA model, which starts with <opsa-mef>.{why}")
    return root, refused


def _decoded(data: bytes) -> str:
    declared = re.match(rb"""\s*<\?xml[^>]{1,80}encoding\s*=\s*["']([\w.-]+)["']""", data[:200])
    if declared and not declared[1].lower().startswith(b"utf"):
        try:
            return data.decode(declared[1].decode())
        except (LookupError, ValueError):
            message = (
                f"The file cannot be read as {declared[1].decode()}, which it declares. Save it as UTF-8."
            )
            raise Mistake(UNREADABLE_FILE, message) from None
    return decode(data)[0]


def _why_refused(element: Element, earlier: int) -> str | None:
    allowed = _ATTRIBUTES.get(element.tag)
    if allowed is None:
        near = closest(element.tag, _ATTRIBUTES) if earlier < 50 else None
        is_typo = near and (element.tag.lower() == near.lower() or not element.tag.startswith("define-"))
        hint = f" Did you mean <{near}>?" if is_typo else ""
        return f"<{element.tag}> is not supported, and leaving it out could change the results.{hint}"
    strange = [
        name for name in element.attributes if name not in allowed and not name.startswith(("xml", "xsi:"))
    ]
    return f"The attribute `{strange[0]}` of <{element.tag}> is not supported." if strange else None
