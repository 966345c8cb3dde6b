"""The user's corrections to how a file was understood."""

from __future__ import annotations

import codecs
import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from hazardline.core.findings import Mistake
from hazardline.core.number_forms import check_fields, text_of, within
from hazardline.core.schema import choose
from hazardline.core.words import did_you_mean, quoted
from hazardline.formats.sheets.codes import BAD_MAPPING
from hazardline.formats.sheets.roles import METHODS, ROLES

UNITS = ("/yr", "/h", "FIT", "FPMH", "yr", "months", "days", "h", "%", "credits", "RRF", "success", "plain")
_METHODS = {name: name for name in (*METHODS, "ignore")} | {"fmea": "fmeca", "risk-register": "pha"}
_SEPARATORS = {"tab": "\t", "comma": ",", "semicolon": ";", "\\t": "\t"}
_PART = ("method", "header", "last_row", "columns")


class Spec(NamedTuple):
    """What a column is. It is written as its words: ``severity health after``, ``frequency /h``."""

    role: str
    category: str | None = None
    stage: str = ""
    """`after` the actions, or `before` the safeguards where a row has three ratings."""
    unit: str | None = None

    def __str__(self) -> str:
        return " ".join(filter(None, self))


@dataclass
class SheetMapping:
    method: str | None = None
    header: tuple[int, int] | None = None
    """Its first and last row, counted from 0."""
    last_row: int | None = None
    columns: dict[str, Spec] = field(default_factory=dict)
    """By a column's letter or header."""


@dataclass
class Mapping:
    sheets: dict[str, SheetMapping] = field(default_factory=dict)
    every: SheetMapping = field(default_factory=SheetMapping)
    """What holds for the sheets that are not named."""
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    dates: str | None = None

    def of(self, sheet: str) -> SheetMapping:
        own = self.sheets.get(sheet)
        if own is None:
            return self.every
        return SheetMapping(
            own.method or self.every.method,
            own.header or self.every.header,
            self.every.last_row if own.last_row is None else own.last_row,
            self.every.columns | own.columns,
        )


def parse_mapping(raw: Any) -> Mapping:
    """Raises `Mistake`, whose path leads to the entry that is wrong."""
    fields = _fields(raw, (*_PART, "sheets", "encoding", "separator", "decimal", "dates"))
    mapping = Mapping(every=_sheet({key: fields[key] for key in _PART if key in fields}))
    with within("sheets"):
        for name, own in _fields(fields.get("sheets")).items():
            with within(name):
                mapping.sheets[name] = _sheet({"method": own} if isinstance(own, str) else own)
    for key, read in (
        ("encoding", _encoding),
        ("separator", _separator),
        ("decimal", _decimal),
        ("dates", _dates),
    ):
        if key in fields:
            with within(key):
                setattr(mapping, key, read(text_of(fields[key], "text")))
    return mapping


def parse_spec(text: str) -> Spec:
    """
    >>> parse_spec("Severity health after"), parse_spec("failure mode").role
    (Spec(role='severity', category='health', stage='after', unit=None), 'failure_mode')
    """
    words = text.split()
    for count in range(len(words), 0, -1):
        if (role := "_".join(words[:count]).lower().replace("-", "_")) in ROLES:
            break
    else:
        raise Mistake(
            BAD_MAPPING, f"{quoted(text)} is not a role of a column.{did_you_mean(text, ROLES, 80)}"
        )
    units = {unit.lower(): unit for unit in UNITS}
    rest = [word.lower() for word in words[count:]]
    stage = next((word for word in rest if word in ("before", "after")), "")
    unit = next((units[word] for word in rest if word in units), None)
    category = " ".join(word for word in rest if word != stage and word not in units)
    if (stage and not ROLES[role].staged) or (
        category and ROLES[role].holds not in ("class", "number") and role != "voting"
    ):
        raise Mistake(
            BAD_MAPPING, f"The role {role} takes no {quoted(category or stage)}. Write `{role}` alone."
        )
    return Spec(role, category or None, stage, unit)


def _fields(raw: Any, known: tuple[str, ...] | None = None) -> dict[str, Any]:
    if not isinstance(raw, dict | None):
        raise Mistake(BAD_MAPPING, "Write lines of `name: value` here.")
    if known:
        check_fields(raw or {}, known)
    return {key: value for key, value in (raw or {}).items() if value not in (None, "")}


def _sheet(raw: Any) -> SheetMapping:
    fields, sheet = _fields(raw, _PART), SheetMapping()
    if "method" in fields:
        with within("method"):
            sheet.method = choose(fields["method"], _METHODS)
    if "header" in fields:
        sheet.header = _rows(fields, "header", 5)
    if "last_row" in fields:
        sheet.last_row = _rows(fields, "last_row", 1)[0]
    with within("columns"):
        for name, text in _fields(fields.get("columns")).items():
            with within(name):
                sheet.columns[name] = parse_spec(text_of(text, "a role"))
    return sheet


def _rows(fields: dict[str, Any], key: str, most: int) -> tuple[int, int]:
    found = re.fullmatch(r"([1-9][0-9]{0,6})(?: ?[-–] ?([0-9]{1,7}))?", str(fields[key]).strip())
    if not found or not 0 <= int(found[2] or found[1]) - int(found[1]) < most:
        example = f"3, or up to {most} rows as 3-4" if most > 1 else "40"
        raise Mistake(BAD_MAPPING, f"Give `{key}` as a row's number, such as {example}.", key)
    return int(found[1]) - 1, int(found[2] or found[1]) - 1


def _encoding(text: str) -> str:
    try:
        b"    ".decode(text, "replace")
    except (LookupError, ValueError):
        raise Mistake(BAD_MAPPING, f"{quoted(text)} is not an encoding. Write one such as cp1250.") from None
    return codecs.lookup(text).name


def _separator(text: str) -> str:
    if len(separator := _SEPARATORS.get(text.lower(), text)) != 1 or separator in '"\n\r ':
        raise Mistake(BAD_MAPPING, "Give the separator as one sign in quotes, or as tab, comma or semicolon.")
    return separator


def _decimal(text: str) -> str:
    return text if text in (",", ".") else choose(text, {"comma": ",", "point": "."})


def _dates(text: str) -> str:
    return choose(text, {name: name for name in ("day-first", "month-first")})
