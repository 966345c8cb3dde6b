"""What all tables do with their rows: give them ids, and keep their notes and other columns."""

from __future__ import annotations

from hazardline.core.findings import Path
from hazardline.core.raw import Fields
from hazardline.core.words import quoted
from hazardline.formats.draft import Draft, as_id, join, keep
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.facts import Fact
from hazardline.formats.sheets.table import Column, Record, Table
from hazardline.study.codes import CELL_NOT_UNDERSTOOD


def claim_ids(written: list[str], stem: str, sheet: str, draft: Draft) -> list[str]:
    """The sheet's own ids. One that repeats gets -2, -3 and so on, and a row with none is numbered.

    If another table has some of them already, they all get the sheet's name in front.
    """
    wanted = [
        as_id(text) if not (cells.is_blank(text) or cells.is_unusable(text)) else "" for text in written
    ]
    has_own = any(wanted)
    last = ""
    for at, id in enumerate(wanted):
        wanted[at] = last = id or (last if has_own and last else f"{stem}{at + 1}")
    if not draft.ids.taken.isdisjoint(wanted):
        wanted = [f"{as_id(sheet)[:24].strip()}.{id}" for id in wanted]
    clear = frozenset(wanted)
    return [draft.ids.claim(id, clear) for id in wanted]


def keep_cells(table: Table, record: Record, column: Column, item: Fields) -> None:
    for line, text in table.lines(record, column):
        if text.strip("-–— "):
            keep(item, column.key, text, table.grid.place(line, column.at))


def keep_others(table: Table, record: Record, columns: list[Column], item: Fields) -> None:
    """Notes as notes, and the rest as extra columns."""
    for column in columns:
        if column.role != "notes":
            keep_cells(table, record, column, item)
            continue
        for line, text in table.lines(record, column):
            join(item, "notes", text, table.grid.place(line, column.at))


def keep_id(table: Table, record: Record, id: str, item: Fields) -> None:
    """Where the sheet's id could not be used as it is."""
    column = table.one("id")
    if column and (text := record.text(column)) and text != id and not id.endswith(f".{text}"):
        keep(item, column.key, text, table.place(record, column))


def not_understood(
    table: Table, record: Record, column: Column, what: str, item: Fields, path: Path, draft: Draft
) -> None:
    """Keep a cell that is not what its column holds."""
    keep_cells(table, record, column, item)
    keep_unused(
        Fact(column.role, column.key, record.text(column), table.place(record, column)),
        what,
        item,
        path,
        draft,
    )


def keep_unused(fact: Fact, what: str, item: Fields, path: Path, draft: Draft) -> None:
    """The same for any cell. An error or a formula has been reported already."""
    if fact.text.strip("-–— "):
        keep(item, fact.label.rstrip(": "), fact.text, fact.place)
    if not cells.is_unusable(fact.text):
        message = (
            f"{quoted(fact.text)} is not {what}, so it is kept as an extra column and not used. Correct the "
            "cell."
        )
        draft.remark(CELL_NOT_UNDERSTOOD, message, fact.place, path)
