"""Which table goes on which sheet, under which name, and in which shape."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from hazardline.report.document import Cell, Column, Table
from hazardline.report.flow import Heading, Piece, printable, shortened

MOST_SHEETS = 200
"""With more tables than this, those of one chapter that have the same columns share a sheet."""

_LABEL = re.compile(r"Table \d+\. ")
_LONGEST_NAME = 31


@dataclass
class Sheet:
    name: str
    title: str
    tables: list[tuple[str, Table]] = field(default_factory=list)
    """Each with the item or section that it belongs to."""


def share_out(pieces: list[Piece]) -> dict[int, Sheet]:
    """Each table's sheet, by the table's position among the pieces."""
    shares = sum(isinstance(piece, Table) for piece in pieces) > MOST_SHEETS
    sheets: dict[int, Sheet] = {}
    alike: dict[object, Sheet] = {}
    path: list[Heading] = []
    for at, piece in enumerate(pieces):
        if isinstance(piece, Heading):
            path[piece.level - 1 :] = [piece]
        elif isinstance(piece, Table):
            owner = next((each.anchor for each in reversed(path[1:]) if each.anchor), "")
            caption = _LABEL.sub("", piece.caption or "", count=1)
            titles = tuple(column.title for column in piece.columns)
            sort = (path[0].key, piece.style, titles) if shares and piece.style != "grid" else at
            if sort in alike:
                alike[sort].name = f"{path[0].title} {'' if piece.style == 'dense' else titles[0]}"
                alike[sort].title = path[0].title
            else:
                subject = caption or ("" if owner and len(path) == 2 else path[-1].title)
                for naming in (f" of {owner}", f" for {owner}") if owner else ():
                    subject = subject.replace(naming, "")
                title = " · ".join(filter(None, (*(each.title for each in path), piece.caption)))
                alike[sort] = Sheet(f"{owner} {subject}", title)
            sheets[at] = alike[sort]
            sheets[at].tables.append((" · ".join(filter(None, (owner or path[-1].title, caption))), piece))
    _make_names_legal(alike.values())
    return sheets


def _make_names_legal(sheets: Iterable[Sheet]) -> None:
    """Short, without the signs that Excel forbids or counts twice, and unlike each other."""
    taken = {"report": 1, "history": 1}  # Excel keeps the name History for itself.
    for sheet in sheets:
        allowed = re.sub(r"[][:*?/\\'\U00010000-\U0010ffff]", " ", printable(sheet.name))
        sheet.name = stem = shortened(allowed, _LONGEST_NAME) or "Table"
        while sheet.name.lower() in taken:
            taken[stem.lower()] += 1
            number = f" {taken[stem.lower()]}"
            sheet.name = stem[: _LONGEST_NAME - len(number)].rstrip() + number
        taken[sheet.name.lower()] = 1


def for_filtering(tables: list[tuple[str, Table]]) -> Table:
    """One table in which each row stands alone: merged cells are repeated, and notes have columns."""
    first, is_shared = tables[0][1], len(tables) > 1
    is_list = first.style in ("plain", "dense", "facts")
    noted = [
        is_list and any(row[at].note for _, table in tables for row in table.rows)
        for at in range(len(first.columns))
    ]
    columns = [Column("Of")] * is_shared
    for column, has_notes in zip(first.columns, noted, strict=True):
        columns += [column, *[Column(f"{column.title}: note")] * has_notes]
    rows = []
    for owner, table in tables:
        above: dict[int, Cell] = {}
        for row in table.rows:
            cells, beside = [Cell(owner)] * is_shared, 0
            for at, own in enumerate(row):
                cell = above[at] = above.get(at, own) if own.covered and at >= beside else own
                beside = max(beside, at + cell.column_span)
                if noted[at]:
                    bare = Cell(cell.text, cell.tone, None, cell.fill, cell.strong, cell.struck)
                    cells += [bare, Cell(cell.note or "", "muted")]
                else:
                    cells.append(cell)
            rows.append(cells)
    return Table(columns, rows, None, first.style)
