"""YAML to raw data with places. Every scalar stays text.

This works on the parser's events, not on a composed tree: nesting and aliases can then be limited
before they cost anything, and the commas that YAML would misread can be seen.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import islice, takewhile
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from hazardline.core import codes
from hazardline.core.findings import Code, Mistake, Place
from hazardline.core.raw import Fields, Items, Raw, scalars
from hazardline.core.text_files import decode, read_bytes
from hazardline.core.words import quoted
from hazardline.study.document import Document, Remark, Unread, unreadable

MOST_MEGABYTES = 64
MOST_DEPTH = 100
MOST_VALUES = 2_000_000
MOST_REPEATED_VALUES = 1_000_000

_TOO_DEEP = f"The nesting is deeper than the limit of {MOST_DEPTH} levels."
_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_BLANKS = frozenset(("", "~", "null"))
_BARE_PAIR = re.compile(r"\[ *[-+]?[\d.]+,[\d.]+ *\]")
_NO_BREAK = "This line or the one above has a no-break space, as Word makes. Type its spaces again."
_HINTS = {
    "mapping values are not allowed": (
        "Put text that holds ': ' in quotes, and check this line's indentation."
    ),
    "cannot start any token": "Indent with spaces, not tabs, and put text that starts with a sign in quotes.",
    "tab character": "Indent with spaces, not tabs.",
    "expected ',' or": "Close the bracket, and put text that holds a colon, ? or bracket in quotes.",
    "expected alphabetic or numeric": "Put text that starts with * or & in quotes.",
    "end of stream": "Close the quotation mark.",
    "could not find expected ':'": "Write each field as `name: value`, with a space after the colon.",
    "escape character": "Use single quotes around text that holds a backslash.",
}


def read_yaml(path: Path) -> list[Document]:
    try:
        text, encoding = decode(read_bytes(path, MOST_MEGABYTES))
    except Mistake as mistake:
        return [unreadable(Remark(mistake.code, mistake.message, Place(str(path))))]
    documents = parse_yaml(text, str(path))
    if encoding == "cp1252" and documents:
        documents[0].notes.append(f"{path} is not UTF-8, so it was read as Windows-1252.")
    return documents


def parse_yaml(text: str, file: str) -> list[Document]:
    builder = _Builder(text, file)
    try:
        return builder.documents()
    except Mistake as mistake:
        remark = Remark(mistake.code, mistake.message, builder.place)
    except yaml.MarkedYAMLError as error:
        problem = error.problem or "it is not YAML"
        starts_earlier = any(sign in problem for sign in ("expected ',' or", "end of stream", "expected ':'"))
        mark = (error.context_mark if starts_earlier else None) or error.problem_mark
        place = Place(file, mark.line + 1 if mark else 1)
        hint = _hint(problem, text.split("\n")[max(place.line - 2, 0) : place.line])
        remark = Remark(codes.BAD_SYNTAX, f"The file cannot be read from here: {problem}. {hint}", place)
        if "nesting depth" in problem:  # The parser reads ahead, and may meet its own limit first.
            remark = Remark(codes.LIMIT_EXCEEDED, _TOO_DEEP, place)
    except (yaml.YAMLError, UnicodeError):
        odd = re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]", text)
        place = Place(file, text.count("\n", 0, odd.start() if odd else 0) + 1)
        remark = Remark(codes.BAD_SYNTAX, "This line holds a control character. Remove it.", place)
    return [unreadable(remark, text)]


def _hint(problem: str, lines: list[str]) -> str:
    """`lines` end with the one at fault. Text that was pasted may hold what cannot be seen."""
    if any(re.search(r"^ *-?\xa0|:\xa0", line) for line in lines):
        return _NO_BREAK
    if any(line.startswith("```") for line in lines):
        return "Remove the lines that start with ```."
    return next((hint for sign, hint in _HINTS.items() if sign in problem), "Check the indentation.")


class _Anchored(NamedTuple):
    """A value that aliases may repeat, and where to find what was remarked of it."""

    value: Raw
    size: int
    path: tuple[str | int, ...]
    remarks: list[Remark]
    remarks_before: int

    def error(self) -> Remark | None:
        later = islice(self.remarks, self.remarks_before, None)
        own = takewhile(lambda remark: remark.path[: len(self.path)] == self.path, later)
        return next((remark for remark in own if remark.code.severity == "error"), None)


@dataclass(slots=True)
class _Open:
    """A mapping or list that is being filled."""

    data: Fields | Items
    place: Place
    in_brackets: bool
    start: int
    anchor: str | None
    values_before: int
    remarks_before: int
    key: str | None = None
    key_place: Place | None = None
    key_end: int = 0
    last_key: str | None = None


class _Builder:
    def __init__(self, text: str, file: str) -> None:
        self.text = text
        self.place = Place(file)
        self.stack: list[_Open] = []
        self.anchors: dict[str, _Anchored] = {}
        self.values = 0
        self.repeated = 0
        self.document = Document(file)
        self.second_parts: list[Document] = []

    def documents(self) -> list[Document]:
        documents = []
        parser = _Parser(self.text)
        while (event := parser.get_event()) is not None:
            sort = type(event)
            if (line := event.start_mark.line + 1) != self.place.line:
                self.place = Place(self.place.file, line)
            if self.values > MOST_VALUES:
                message = f"The file holds more than the limit of {MOST_VALUES:,} names and values. Split it."
                raise Mistake(codes.LIMIT_EXCEEDED, message)
            if sort is yaml.ScalarEvent:
                self._scalar(event)
            elif sort is yaml.MappingStartEvent or sort is yaml.SequenceStartEvent:
                self._open(Fields() if sort is yaml.MappingStartEvent else Items(), event)
            elif sort is yaml.MappingEndEvent or sort is yaml.SequenceEndEvent:
                self._close()
            elif sort is yaml.AliasEvent:
                self._alias(event.anchor)
            elif sort is yaml.DocumentEndEvent:
                documents.append(self.document)
                self.document = Document(self.place.file)
        return documents + self.second_parts

    def _scalar(self, event: Any) -> None:
        self.values += 1
        text, plain = event.value, not event.style
        remarks_before = len(self.document.remarks)
        top = self.stack[-1] if self.stack else None
        if event.tag and not event.tag.startswith("tag:yaml.org"):
            self._remark(codes.BAD_SYNTAX, "YAML drops a word that starts with '!'. Put the text in quotes.")
        if top and top.key is None and type(top.data) is Fields:
            top.key, top.key_place, top.key_end = text.strip(), self.place, event.end_mark.index
            return
        if plain and top:
            end = event.end_mark.index
            if top.in_brackets and not self._commas_are_sound(top, text, end):
                return
            if text and self.text.startswith(" #", end) and self.text[end + 2 : end + 3].isdigit():
                message = f"YAML reads '#' as the start of a comment, so this text ends at {quoted(text)}. "
                self._remark(codes.TEXT_CUT, message + "Put it in quotes.")
        value = None if not text.strip() or (plain and text in _BLANKS) else text
        if event.anchor:
            self._anchor(event.anchor, value, 1, remarks_before)
        self._add(value, self.place)

    def _commas_are_sound(self, top: _Open, text: str, end: int) -> bool:
        """Within brackets a comma ends a value, so 0,3 is two things. False if this one is to be dropped."""
        if type(top.data) is Items:
            split = text[-1:].isdigit() and re.match(r",\d+", self.text[end : end + 20])
            # A bare pair such as [150,0] is a point: as one number it would never fit where it stands.
            if split and not _BARE_PAIR.match(self.text, top.start):
                self._remark(
                    codes.WRONG_QUANTITY,
                    f"Within brackets the comma in {text}{split[0]} starts a new entry. "
                    "Write a decimal point, or a space after the comma if there are two.",
                )
            return True
        if text or self.text[top.key_end : top.key_end + 20].lstrip().startswith(":"):
            return True
        stray, top.key = top.key or "", top.last_key
        before = top.data.get(top.key or "") if type(top.data) is Fields else None
        if isinstance(before, str) and before[-1].isdigit() and stray[:1].isdigit():
            message = f"Within braces the comma in {before},{stray} ends the value. Write a decimal point"
            self._remark(codes.WRONG_QUANTITY, f"{message}, and no commas between thousands.")
        elif ":" in stray:
            self._remark(codes.BAD_SYNTAX, f"{quoted(stray)} needs a space after its colon.")
        else:
            message = f"Within braces a comma ends the value, so {quoted(stray)} is left over. "
            self._remark(codes.UNKNOWN_FIELD, message + "Put text that holds a comma in quotes.")
        top.key = None
        return False

    def _open(self, data: Fields | Items, event: Any) -> None:
        if len(self.stack) >= MOST_DEPTH:
            raise Mistake(codes.LIMIT_EXCEEDED, _TOO_DEEP)
        self.values += 1
        start, before = event.start_mark.index, (self.values, len(self.document.remarks))
        self.stack.append(_Open(data, self.place, bool(event.flow_style), start, event.anchor, *before))

    def _close(self) -> None:
        done = self.stack.pop()
        if done.anchor:
            self._anchor(done.anchor, done.data, self.values - done.values_before + 1, done.remarks_before)
        if type(done.data) is Fields and "<<" in done.data:
            self._merge(done.data)
        self._add(done.data, done.place)

    def _merge(self, fields: Fields) -> None:
        merged = fields.pop("<<")
        for other in merged if isinstance(merged, list) else [merged]:
            if not isinstance(other, Fields):
                raise Mistake(codes.BAD_SYNTAX, "`<<` takes the fields of a mapping, as in `<<: *name`.")
            for key, value in other.items():
                if key not in fields:
                    fields.put(key, value, other.places[key])

    def _anchor(self, name: str, value: Raw, size: int, remarks_before: int) -> None:
        self.anchors[name] = _Anchored(value, size, self._path(), self.document.remarks, remarks_before)

    def _alias(self, name: str) -> None:
        if name not in self.anchors:
            message = (
                f"*{name} refers to no &{name} that ends above it. Put text that starts with * in quotes."
            )
            raise Mistake(codes.BAD_SYNTAX, message)
        value, size, *_ = anchored = self.anchors[name]
        self.values += size
        self.repeated += size
        if self.repeated > MOST_REPEATED_VALUES or len(self.stack) + _depth(value) > MOST_DEPTH:
            message = f"Aliases repeat more than {MOST_REPEATED_VALUES:,} values, or nest too deep."
            raise Mistake(codes.LIMIT_EXCEEDED, message)
        if error := anchored.error():
            message = f"*{name} repeats line {error.place.line}, which has an error. Mend that first."
            self._remark(codes.NOT_EVALUATED, message)
        self._add(value, self.place)

    def _add(self, value: Raw, place: Place) -> None:
        if not self.stack:
            if isinstance(value, Fields):
                self.document.data = value
            elif value is not None:
                self.place = place
                usual = "A study is lines of `name: value`, starting with `format: 1`."
                raise Mistake(codes.BAD_SYNTAX, _NO_BREAK if ":\xa0" in str(value) else usual)
            return
        top = self.stack[-1]
        if isinstance(top.data, Items):
            top.data.add(value, place)
            return
        if top.key is None or top.key_place is None:
            raise Mistake(codes.BAD_SYNTAX, "A name must be plain text. Put it in quotes.")
        if top.key in top.data:
            self._repeated_key(top.data, top.key, top.key_place, value)
        else:
            top.data.put(top.key, value, top.key_place)
        top.key, top.last_key = None, top.key

    def _repeated_key(self, fields: Fields, key: str, place: Place, value: Raw) -> None:
        message = f"{quoted(key)} is written twice, here and on line {fields.places[key].line}. "
        if len(self.stack) == 1 and isinstance(value, Fields):
            # A section in two parts can be read like two files, so its items are still computed.
            self._remark(codes.DUPLICATE_ID, message + "Join the two sections.", place)
            self.second_parts.append(Document(place.file))
            self.second_parts[-1].data.put(key, value, place)
        else:
            self._remark(codes.DUPLICATE_ID, message + "Rename or remove one.", place)
            self.document.unread.append(Unread(place, "\n".join(scalars(value))))

    def _remark(self, code: Code, message: str, place: Place | None = None) -> None:
        self.document.remarks.append(Remark(code, message, place or self.place, self._path()))

    def _path(self) -> tuple[str | int, ...]:
        keys = (len(level.data) if isinstance(level.data, Items) else level.key for level in self.stack)
        return tuple(key for key in keys if key is not None)


def _depth(value: Raw) -> int:
    if value is None or isinstance(value, str):
        return 0
    return 1 + max(map(_depth, value.values() if isinstance(value, dict) else value), default=0)
