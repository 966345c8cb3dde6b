"""The table of all that the other tables do not say exactly: a path, and its value as text or JSON."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from hazardline.formats.sheets.export.blocks import LONGEST_CELL, Block, Cell, Heading, text_cell
from hazardline.formats.sheets.export.fields import REST

Keys = tuple[str, ...]
_WIDEST = 160
_UNSAFE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)|[\x7f-\xa0\u200b\u2028\u2029\ufeff\ufffe\uffff]")


def dumped(value: Any) -> str:
    """Plain text stays plain. Anything else is JSON, in which a spreadsheet has nothing to change."""
    if (
        isinstance(value, str)
        and value
        and text_cell(value).value == value
        and not re.match(r'[\[{"#]|null$|\d\d?[/.-]\d\d?$|\d+\.\d*0$|0\d', value)
    ):
        return value
    return _UNSAFE.sub(lambda found: f"\\u{ord(found[0]):04x}", json.dumps(value, ensure_ascii=False))


def loaded(text: str) -> Any:
    """Raises ValueError, or RecursionError."""
    if not (text[:1] in '[{"' or text == "null"):
        return text
    return json.loads(text, parse_int=str, parse_float=str, parse_constant=str) if text else None


def path_text(path: Keys) -> str:
    if all(key and "/" not in key and dumped(key) == key and "\n" not in key for key in path):
        return "/".join(path)
    return dumped(list(path))


def path_in(text: str) -> Keys:
    return tuple(map(str, loaded(text))) if text[:1] == "[" else tuple(key.strip() for key in text.split("/"))


def is_same(one: Any, other: Any) -> bool:
    """Order counts: of two equally severe categories, the first governs."""
    return bool(one == other) and (isinstance(one, str) or json.dumps(one) == json.dumps(other))


class Rest:
    def __init__(self) -> None:
        headings = [Heading(REST[0], 48), Heading(REST[1], 90), Heading(REST[2], 24, is_computed=True)]
        self.block = Block(
            "Other data", ["The rest of the study. Keep this sheet: it is read with the others."], headings
        )

    def add(self, path: Keys, value: Any, shown: Any = None) -> None:
        """`shown` is what the cells of another table say of it. If they are changed, they hold instead."""
        text = dumped(value)
        if isinstance(value, dict) and value and shown is None and (len(text) > _WIDEST or len(path) < 3):
            for key, inner in value.items():
                self.add((*path, key), inner)
            return
        row = {REST[0]: Cell(path_text(path)), REST[2]: Cell("" if shown is None else fingerprint(shown))}
        for part in _parts(text):
            self.block.rows.append(row | {REST[1]: Cell(part)})
            row = {}

    def add_unsaid(self, path: Keys, data: dict[str, Any], said: set[Keys]) -> None:
        """The fields of an item, under `path`, that are not among the paths that its cells give."""
        inside = {each[:length] for each in said for length in range(1, len(each))}

        def walk(at: Keys, fields: dict[str, Any]) -> None:
            for key, value in fields.items():
                if (own := (*at, key)) in inside and isinstance(value, dict):
                    walk(own, value)
                elif own not in said:
                    self.add((*path, *own), value)

        walk((), data)


def fingerprint(shown: Any) -> str:
    text = dumped(shown)
    if len(text) <= 1000:
        return text
    from hashlib import sha256

    return f"{text[:40]}... {sha256(text.encode()).hexdigest()[:16]}"


def _parts(text: str) -> Iterator[str]:
    """A value that is too long for a cell goes on in the rows below, each part closed by a bar."""
    if len(text) <= LONGEST_CELL:
        yield text
        return
    for start in range(0, len(text), LONGEST_CELL):
        yield f"|{text[start : start + LONGEST_CELL]}|"
