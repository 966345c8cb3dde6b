"""Turn a SIF list into functions: designed where the sheet gives enough to compute them, or else listed."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from hazardline.core.codes import DEFAULT_USED
from hazardline.core.findings import Path, Place
from hazardline.core.raw import Fields
from hazardline.core.sil import parse_sil
from hazardline.core.words import quoted
from hazardline.formats.draft import Draft, Ids, append, fields_at, inner, items_at, keep, record
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.devices import RATES, device_in, differ, has_rates, quantity
from hazardline.formats.sheets.facts import Fact, stated_above
from hazardline.formats.sheets.function_figures import PARTS, Figures, Written, part_of
from hazardline.formats.sheets.function_groups import Device, Group, groups_in_columns, groups_in_rows
from hazardline.formats.sheets.roles import ROLES
from hazardline.formats.sheets.rows import claim_ids, keep_cells, keep_others, keep_unused
from hazardline.formats.sheets.table import Column, Record, Table
from hazardline.formats.sheets.vocabulary import SURE, label_of, plain
from hazardline.study.codes import MAYBE_MISREAD

USUAL_REPAIR_TIME = "8 h"
_SETTINGS = ("test_interval", "test_coverage", "mission_time", "mttr", "beta", "beta_d")
_OF_A_DESIGN = (
    *("subsystem", "tag", *PARTS, "voting", *_SETTINGS),
    *(
        *RATES,
        "mttf",
        "diagnostic_coverage",
        "safe_failure_fraction",
        "type",
        "systematic_capability",
        "source",
    ),
    *("achieved_pfd", "achieved_rrf", "achieved_sil"),
)
_MODES = {
    "low-demand": r"^(ld|l|demand|on demand)$|low|niedrig|låg|lav|laag|ba[ji]|faible|harv",
    "high-demand": r"^(hd|h)$|high|hoch|hohe|hög|høy|høj|hoog|alta|élev|tiheä",
    "continuous": r"[ck]ontinu|jatkuva",
}


class _Setting(NamedTuple):
    text: str
    place: Place
    column: Column | None = None
    is_borrowed: bool = False
    """It stands in the row of another group."""


def _badness(role: str, text: str) -> float:
    """One that cannot be read goes first, to be refused."""
    found = cells.measured(text)
    if found is None or (found[0] == "number") != (role in ("test_coverage", "beta", "beta_d")):
        return math.inf
    return -found[1] if role == "test_coverage" else found[1]


def _mode_in(text: str) -> str | None:
    """The mode that a cell names first."""
    found = [
        (match.start(), mode) for mode, words in _MODES.items() if (match := re.search(words, text.lower()))
    ]
    return min(found)[1] if found else None


class Functions:
    def __init__(self, table: Table, draft: Draft, equipment: dict[str, str]) -> None:
        self.table, self.draft, self.equipment = table, draft, equipment
        self.key = (
            table.one("sif") or table.one("id") or (None if table.one("subsystem") else table.one("tag"))
        )
        self.by_row = bool(
            table.one("subsystem") or (table.one("tag") and table.one("sif") and table.all(*RATES, "voting"))
        )
        self.figures = Figures(table, draft, self.by_row)
        self.untagged = Ids(draft.ids.taken)
        self.above = stated_above(table)
        if self.by_row and "sif" in self.above and not table.one("sif"):
            self.key = None  # The ids are those of the one function's rows.

    def build(self) -> None:
        table = self.table
        by_name: dict[str | int, list[Record]] = defaultdict(list)
        for name, same in groupby(
            table.records, key=lambda row: row.text(self.key) if self.by_row else row.row
        ):
            # A list may be sorted by subsystem, so that the rows of one function stand apart.
            rows = list(same)
            by_name[name or rows[0].row] += rows
        functions = list(by_name.values())
        ids = claim_ids([self._name(rows) for rows in functions], "SIF-", table.grid.name, self.draft)
        for id, rows in zip(ids, functions, strict=True):
            self._function(id, rows)

    def _name(self, rows: list[Record]) -> str:
        return rows[0].text(self.key) or (self.above["sif"].text if "sif" in self.above else "")

    def _stated(self, rows: list[Record], role: str) -> list[Fact]:
        """What a function's rows say, or else the lines above the table."""
        column = self.table.one(role)
        facts = {
            text: Fact(role, column.key, text, self.table.place(row, column), column.decimal)
            for row in reversed(rows)
            if column and (text := row.text(column))
        }
        found = list(reversed(facts.values())) or filter(None, [self.above.get(role)])
        return [fact for fact in found if fact.text.strip("-–— ")]

    def _function(self, id: str, rows: list[Record]) -> None:
        table, path, name = self.table, ("sifs", id), self._name(rows)
        place = (
            self.above["sif"].place
            if "sif" in self.above and not self.key
            else table.place(rows[0], self.key)
        )
        item = fields_at(place, name=rows[0].text(table.one("name")) or (name if name != id else None))
        self._requirements(rows, item, path)
        groups = (
            groups_in_rows(table, rows, name, self.untagged)
            if self.by_row
            else groups_in_columns(table, rows[0])
        )
        unused = ["extra", "notes", "id", "name", "required_rrf", "required_pfd"]
        if groups and all(self._is_whole(group, rows) for group in groups):
            self._design(groups, rows, item, path)
            self._record(rows, groups, item)
        else:
            unused += _OF_A_DESIGN
            table.note(
                "A function whose failure rates or test interval are not in the workbook cannot be "
                "recomputed. Its own figures are held against each other."
            )
            self.figures.check(rows, item, path)
        others = [each for each in table.all(*unused) if each is not self.key]
        for row in rows:
            own = [each for each in others if each.role != "name" or row.text(each) != item.get("name")]
            keep_others(table, row, own, item)
        if rows[0].heading:
            keep(item, "Section", rows[0].heading, place)
        self.draft.add("sifs", id, item, place)

    def _requirements(self, rows: list[Record], item: Fields, path: Path) -> None:
        """Where the rows differ, the strictest holds."""
        for role, field, read, strictness, what in (
            ("sil", "target", cells.sil_in, parse_sil, "a SIL"),
            ("mode", "mode", _mode_in, list(_MODES).index, "low demand, high demand or continuous"),
        ):
            for fact in self._stated(rows, role):
                if not (value := read(fact.text)):
                    keep_unused(fact, what, item, path, self.draft)
                elif field not in item or strictness(value) > strictness(item[field]):
                    item.put(field, value, fact.place)
        factors = []
        for role, power in (("required_rrf", 1), ("required_pfd", -1)):
            for fact in (each for each in self._stated(rows, role) if not cells.is_nothing(each.text)):
                number = cells.number(fact.text.lstrip("<>≤≥= "), fact.decimal)
                if number is None or item.get("mode", "low-demand") != "low-demand":
                    keep_unused(fact, "a number for a function in low demand", item, path, self.draft)
                elif 1e-100 < number < 1e100 and number**power > 1:
                    factors.append((number**power, fact.place))
        if factors:
            item.put("required_rrf", cells.written(max(factors)[0]), max(factors)[1])

    def _settings(self, role: str, group: Group, rows: list[Record]) -> list[_Setting]:
        """All that the sheet gives for a group, with the worst first."""
        table = self.table
        columns = [each for each in table.all(role) if part_of(table, each) in (None, group.role)]
        # A setting that is written once holds for the whole function.
        filled = [row for row in rows if any(row.text(each) for each in columns)]
        for own in (group.rows, filled if len(filled) == 1 and not role.startswith("beta") else []):
            if found := [
                _Setting(text, table.grid.place(line, column.at), column, own is filled)
                for row in own
                for column in columns
                for line, written in table.lines(row, column)
                if (text := quantity(table, column, written))
            ]:
                return sorted(found, key=lambda each: _badness(role, each.text), reverse=True)
        if (fact := self.above.get(role)) and (text := quantity(table, fact.as_column(), fact.text)):
            return [_Setting(text, fact.place)]
        return []

    def _put_setting(self, role: str, group: Group, rows: list[Record], spec: Fields, path: Path) -> None:
        if not (found := self._settings(role, group, rows)):
            return
        (text, place, column, is_borrowed), best = found[0], found[-1].text
        spec.put(role, text, place)
        if _badness(role, text) != _badness(role, best):
            message = (
                f"The sheet gives both {quoted(best)} and {quoted(text)} as the {ROLES[role].label} of "
                f"{quoted(group.name)}, and the worse is used. Give each device a voting of its own, or make "
                "one column `extra` in a mapping."
            )
            self.draft.remark(MAYBE_MISREAD, message, place, path)
        part = self.table.one("subsystem") or self.table.one("tag")
        if is_borrowed and role == "test_interval" and column and part and column.at > part.at:
            message = (
                f"{quoted(group.name)} has no test interval, so this one is used for it too. Write its own."
            )
            self.draft.remark(MAYBE_MISREAD, message, place, path)

    def _has_data(self, device: Device) -> bool:
        listed = self.draft.document.data.get("equipment", {}).get(self.equipment.get(plain(device.tag)))
        is_own = device.row is not None and any(
            not cells.is_blank(device.row.text(each))
            for each in self.table.all("lambda_du", "lambda_d", "mttf")
        )
        return is_own or bool(listed and has_rates(listed))

    def _is_whole(self, group: Group, rows: list[Record]) -> bool:
        has_data = all(alike and all(map(self._has_data, alike)) for alike in group.series)
        return bool(group.role and self._settings("test_interval", group, rows) and has_data)

    def _design(self, groups: list[Group], rows: list[Record], item: Fields, path: Path) -> None:
        names = Ids()
        for group in groups:
            spec = fields_at(group.place, role=group.role, voting=group.voting)
            for channel in self._channels(group, path):
                written = channel[0] if len(channel) == 1 else items_at(group.place, channel)
                append(spec, "channels", written, group.place)
            for role in _SETTINGS:
                self._put_setting(role, group, rows, spec, path)
            group.name = names.claim(group.name)
            inner(item, "groups", group.place).put(group.name, spec, group.place)
        if any("mttr" not in spec for spec in item["groups"].values()):
            place, source = groups[0].place, "Assumed: the spreadsheet gives none"
            item.put("mttr", fields_at(place, value=USUAL_REPAIR_TIME, source=source), place)
            message = f"The sheet gives no repair time, so {USUAL_REPAIR_TIME} is used. Give `mttr`."
            self.draft.remark(DEFAULT_USED, message, place, path)

    def _channels(self, group: Group, path: Path) -> list[list[str]]:
        devices = [self._devices(alike, group.count or 1, group.place, path) for alike in group.series]
        # Several tags with no voting are left as channels, for the study to ask how they vote.
        if group.count == 1 or (group.count is None and len(devices[0]) == 1):
            return [[id for ids in devices for id in ids]]
        return [[ids[at] for ids in devices if at < len(ids)] for at in range(max(map(len, devices)))]

    def _devices(self, alike: list[Device], count: int, place: Place, path: Path) -> list[str]:
        """Their ids. One tag under a voting of several stands for that many alike."""
        ids = []
        for tag, row in alike:
            id = self.equipment.get(plain(tag))
            own = device_in(self.table, row, path, self.draft) if row else Fields()
            if id is None or differ(own, self.draft.document.data["equipment"][id]):
                id = self.equipment[plain(tag)] = self.draft.ids.claim(tag)
                self.draft.add("equipment", id, own, place)
            ids.append(id)
        while len(alike) == 1 and len(ids) < count:
            ids.append(self.draft.ids.claim(ids[0]))
            self.draft.add("equipment", ids[-1], fields_at(place, like=ids[0]), place)
        for cell in self._counts(alike[0].row):
            if (cell.value or 0) > len(ids):
                message = (
                    f"The sheet counts {cell.text} of {quoted(alike[0].tag)}, and only {len(ids)} went into "
                    "the figures. Give each its tag, or the group its voting, as 4oo4 if all must act."
                )
                self.draft.remark(MAYBE_MISREAD, message, cell.place, path)
        return ids

    def _counts(self, row: Record | None) -> Iterator[Written]:
        for column in self.table.all("extra"):
            is_count = not column.told and label_of(column.label).scores.get("multiplier", 0) >= SURE
            if row and is_count and (cell := self.figures.first([row], column)):
                yield cell

    def _record(self, rows: list[Record], groups: list[Group], item: Fields) -> None:
        whole, parts = self.figures.pfds(rows)
        figures = [("pfd_avg", whole), ("rrf", self.figures.first(rows, self.table.one("achieved_rrf")))]
        for name, cell in (*figures, *((self._figure_of(cell, parts, groups), cell) for cell in parts)):
            if name and cell and cell.value is not None:
                record(item, name, cells.numeral(cell.text, cell.column.decimal), cell.place)
            elif cell:
                keep_cells(self.table, cell.row, cell.column, item)
        if cell := self.figures.first(rows, self.table.one("achieved_sil")):
            if sil := cells.sil_in(cell.text):
                record(item, "sil", sil, cell.place)
            else:
                keep_cells(self.table, cell.row, cell.column, item)

    def _figure_of(self, cell: Written, parts: list[Written], groups: list[Group]) -> str | None:
        """The result that a subsystem's PFD stands for, unless each device of its group has its own."""
        for group in groups:
            if group.row is cell.row if self.by_row else group.role == part_of(self.table, cell.column):
                is_alone = not any(other.row is row for other in parts for row in group.rows[1:])
                return f"groups/{group.name}/pfd_avg" if is_alone else None
        return None
