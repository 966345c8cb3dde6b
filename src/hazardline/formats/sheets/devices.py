"""Equipment and its failure data, from a list of its own or from the rows of a SIF list."""

from __future__ import annotations

import re

from hazardline.core.findings import Path
from hazardline.core.raw import Fields
from hazardline.core.words import quoted
from hazardline.formats.draft import Draft, fields_at, keep, record
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.lopa_numbers import scale_in
from hazardline.formats.sheets.rows import claim_ids, keep_cells, keep_others, not_understood
from hazardline.formats.sheets.table import Column, Record, Table
from hazardline.formats.sheets.vocabulary import plain
from hazardline.study.codes import MAYBE_MISREAD

RATES = ("lambda_du", "lambda_dd", "lambda_s", "lambda_d")
_DURATIONS = ("mttf", "test_interval", "mission_time", "mttr")
_HOURLY_BELOW = 1e-4
_SCALED_FROM = 0.01
"""Smaller rates are written in full, whatever power of ten their header shows."""
_HOURS_FROM = 4000
"""A shorter test interval with no unit may be days: ten years are 3,650."""


def quantity(table: Table, column: Column, text: str) -> str | None:
    """A cell with the unit of its column. With no unit known it is left bare, and so refused by name."""
    if cells.is_blank(text):
        return None
    text, unit = cells.numeral(text, column.decimal), column.spec.unit
    if cells.number(text) is None or "%" in text:
        return text
    highest, lowest = max(column.values, default=0), min(column.values, default=0)
    if column.role not in (*RATES, *_DURATIONS):
        is_percent = highest > 1 or (
            unit == "%" and (column.told or (column.role.startswith("beta") and lowest == 1))
        )
        # Beside a 5, a β of 0.1 may be a tenth. As a percentage it would be far too good.
        is_fraction = column.role.startswith("beta") and unit != "%" and (cells.number(text) or 0) < 1
        return f"{text}%" if is_percent and not is_fraction else text
    if unit is None and column.role in RATES:
        is_in_full = 0 < highest < _HOURLY_BELOW
        units = filter(None, (each.spec.unit for each in table.all(*RATES)))
        others = ["/h" if is_in_full and each in ("FIT", "FPMH") else each for each in units]
        is_hourly = (
            max((value for each in table.all(*RATES) for value in each.values), default=1) < _HOURLY_BELOW
        )
        unit = others[0] if others else "/h" if is_hourly else None
    elif unit is None and (
        column.role == "mttr" or (column.role == "test_interval" and lowest >= 168 and highest >= _HOURS_FROM)
    ):
        unit = "h"
    if unit and not column.spec.unit:
        table.note(f"No unit is given for {quoted(column.header)}, so {unit} is taken.")
    if column.role in RATES and unit in ("h", "yr"):
        unit = f"/{unit}"
    if column.role in RATES and unit in ("/h", "/yr") and (scale := scale_in(column.header, True)) != 1:
        text = cells.written((cells.number(text) or 0) * scale) if highest >= _SCALED_FROM else text
    return f"{text} {unit}" if unit else text


def device_in(table: Table, row: Record, path: Path, draft: Draft) -> Fields:
    """The failure data of a row. Where they are given in two ways, the second is kept as extra columns."""
    item = Fields()
    given = {
        column: text
        for column in table.all(*RATES, "mttf", "diagnostic_coverage")
        if (text := quantity(table, column, row.text(column)))
    }
    roles = {column.role for column in given}
    form = (
        ("lambda_du", "lambda_dd")
        if "lambda_du" in roles
        else ("lambda_d" if "lambda_d" in roles else "mttf", "diagnostic_coverage")
    )
    safe = [column for column in given if column.role == "lambda_s"]
    for column, text in given.items():
        if column.role in form or safe == [column]:
            item.put(column.role, text, table.place(row, column))
        else:
            keep_cells(table, row, column, item)
    if len(safe) > 1:
        # Detected and undetected safe failures add up, unless their sum stands beside them.
        parts = [column for column in safe if re.search(r"s ?[ud]\b|detected", plain(column.label))] or safe[
            :1
        ]
        rates = [cells.measured(given[column]) for column in parts]
        bad = [
            column for column, rate in zip(parts, rates, strict=True) if not rate or rate[0] != "frequency"
        ]
        text = given[bad[0]] if bad else f"{cells.written(sum(rate[1] for rate in rates if rate) / 8760)} /h"
        item.put("lambda_s", text, table.place(row, (bad or parts)[0]))
    for role, pattern, what in (
        ("type", r"(?i)(?:typ[eo]? ?)?([AB])", "A or B"),
        ("systematic_capability", r"(?i)(?:sc|sil)?[ -]?([1-4])", "a capability from 1 to 4"),
    ):
        if (own := table.one(role)) and not cells.is_blank(row.text(own)):
            if found := re.fullmatch(pattern, row.text(own)):
                item.put(role, found[1].upper(), table.place(row, own))
            else:
                not_understood(table, row, own, what, item, path, draft)
    if (own := table.one("safe_failure_fraction")) and (fraction := quantity(table, own, row.text(own))):
        if "lambda_s" in item and cells.number(fraction) is not None:
            record(item, "safe_failure_fraction", fraction, table.place(row, own))
        else:
            keep_cells(table, row, own, item)
    if text := row.text(own := table.one("source")):
        item.put("source", text, table.place(row, own))
    return item


def has_rates(item: Fields) -> bool:
    return not item.keys().isdisjoint(("lambda_du", "lambda_d", "mttf"))


def differ(device: Fields, known: Fields) -> bool:
    return has_rates(device) and any(known.get(key) != device[key] for key in device if key != "extra")


def add_equipment(table: Table, draft: Draft) -> dict[str, str]:
    """An equipment list. Returns each device's id by its tag."""
    named = table.one("tag") or table.one("id") or table.one("name")
    tags = [row.text(named) for row in table.records]
    found: dict[str, str] = {}
    for row, tag, id in zip(table.records, tags, claim_ids(tags, "E", table.grid.name, draft), strict=True):
        place = table.place(row, named)
        item = fields_at(place, name=row.text(table.one("name")))
        device = device_in(table, row, ("equipment", id), draft)
        for key, value in device.items():
            item.put(key, value, device.places[key])
        keep_others(
            table, row, [each for each in table.all("extra", "notes", "id") if each is not named], item
        )
        if named and tag and tag != id:
            keep(item, named.key, tag, place)
        if row.heading:
            keep(item, "Section", row.heading, place)
        draft.add("equipment", id, item, place)
        first = found.setdefault(plain(tag), id)
        if tag and differ(device, draft.document.data["equipment"][first]):
            message = (
                f"{quoted(tag)} is listed above with other failure data, and a function that names it uses "
                "those. Keep one row, or give each its own tag."
            )
            draft.remark(MAYBE_MISREAD, message, place, ("equipment", id))
    return found
