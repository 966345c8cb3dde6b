"""The figures that a SIF list states, held against each other."""

from __future__ import annotations

from dataclasses import dataclass

from hazardline.core.codes import RECORDED_DIFFERS, TARGET_MISSED
from hazardline.core.findings import Path, Place
from hazardline.core.numerals import exceeds, show
from hazardline.core.raw import Fields
from hazardline.core.sil import Sil, achieved_by_pfd, parse_sil
from hazardline.core.words import quoted
from hazardline.formats.draft import Draft
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.table import Column, Record, Table
from hazardline.formats.sheets.vocabulary import mentions, says

PARTS = {"sensors": "sensor", "logic": "logic", "finals": "final"}


@dataclass
class Written:
    row: Record
    column: Column
    text: str
    place: Place

    @property
    def value(self) -> float | None:
        value = cells.number(self.text, self.column.decimal)
        return value if value and value > 0 else None


def part_of(table: Table, column: Column) -> str | None:
    """The subsystem that a column of votings or PFDs is for, in a table with one row for each function."""
    if table.one("subsystem") or (len(table.all(column.role)) == 1 and column.role != "voting"):
        return column.spec.category
    named = column.spec.category or next(
        (part for part in PARTS.values() if mentions(column.header, part)), None
    )
    before = [each for each in table.all(*PARTS) if each.at < column.at]
    is_last = column.role == "achieved_pfd" and column is table.all("achieved_pfd")[-1]
    return named or (PARTS[before[-1].role] if before and not is_last else None)


def is_total(table: Table, row: Record) -> bool:
    return any(says(row.text(table.one(role)), "total") for role in ("subsystem", "tag"))


class Figures:
    def __init__(self, table: Table, draft: Draft, by_row: bool) -> None:
        """With `by_row`, each subsystem of a function has a row of its own."""
        self.table, self.draft, self.by_row = table, draft, by_row

    def first(self, rows: list[Record], column: Column | None) -> Written | None:
        row = next((row for row in rows if row.text(column)), None)
        return (
            Written(row, column, row.text(column), self.table.place(row, column)) if row and column else None
        )

    def pfds(self, rows: list[Record]) -> tuple[Written | None, list[Written]]:
        """The function's own PFD as written, and those of its subsystems."""
        whole, parts = None, []
        columns = self.table.all("achieved_pfd")
        for column in columns:
            written = [
                Written(row, column, text, self.table.grid.place(line, column.at))
                for row in rows
                for line, text in self.table.lines(row, column)
                if line >= row.row and not cells.is_blank(text)
            ]
            for cell in written:
                is_added = cell.place != self.table.place(cell.row, column)
                if self.by_row and len(rows) > 1:
                    is_part = len({each.text for each in written}) > 1 and not (
                        is_total(self.table, cell.row) or is_added
                    )
                else:
                    is_part = part_of(self.table, column) is not None
                if is_part:
                    parts.append(cell)
                else:
                    whole = cell
        return whole, parts

    def check(self, rows: list[Record], item: Fields, path: Path) -> None:
        """The sheet's figures against each other, where the study has none to hold them against."""
        whole, parts = self.pfds(rows)
        rrf, claimed = (self.first(rows, self.table.one(role)) for role in ("achieved_rrf", "achieved_sil"))
        summed = sum(each.value or 0 for each in parts) if len(parts) > 1 else None
        pfd = (whole and whole.value) or (1 / rrf.value if rrf and rrf.value else summed)
        needed = 1 / float(item["required_rrf"]) if "required_rrf" in item else None
        target = parse_sil(item["target"]) if "target" in item else None

        def differs(cell: Written, truth: str) -> None:
            self.draft.remark(
                RECORDED_DIFFERS,
                f"The sheet gives {quoted(cell.text)}, but {truth}. Correct whichever is wrong.",
                cell.place,
                path,
            )

        def misses(cell: Written | None, message: str) -> None:
            self.draft.remark(
                TARGET_MISSED,
                f"By the sheet's own figures, {message}. Improve the function.",
                cell.place if cell else self.table.place(rows[0]),
                path,
            )

        if pfd and needed and exceeds(pfd, needed):
            misses(whole or rrf, f"the PFD is {show(pfd)}, above the required {show(needed)}")
        if whole and whole.value and summed and len(parts) > 2 and abs(whole.value - summed) > 0.06 * summed:
            differs(whole, f"the subsystems add up to {show(summed)}")
        if whole and whole.value and rrf and rrf.value and abs(rrf.value * whole.value - 1) > 0.06:
            differs(rrf, f"one over the PFD is {show(1 / whole.value)}")
        stated = parse_sil(sil) if claimed and (sil := cells.sil_in(claimed.text)) else None
        band = achieved_by_pfd(pfd) if pfd and item.get("mode", "low-demand") == "low-demand" else None
        if claimed and pfd and stated is not None and band is not None and stated > band:
            differs(claimed, f"a PFD of {show(pfd)} is {band}")
        achieved = min((each for each in (stated, band) if each is not None), default=None)
        if achieved is not None and target is not None and Sil.SIL_1 <= target > achieved:
            misses(claimed or whole, f"it achieves {achieved}, and its target is {target}")
