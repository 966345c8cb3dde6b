"""A report, apart from any file format. All its strings are plain text, which each writer escapes."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

Tone = Literal["good", "warn", "bad", "muted"]
"""Colour only ever repeats what the words say, so that a grey print loses nothing."""

TableStyle = Literal["plain", "dense", "matrix", "facts", "grid"]
"""A dense table is a worksheet. A matrix is not stretched to the page. Facts have no header row, and
neither has a grid, which is ruled and brings its headings as cells."""

_COLOUR = re.compile("#[0-9a-fA-F]{6}")


@dataclass(slots=True)
class Cell:
    text: str = ""
    """It may hold line breaks."""
    tone: Tone | None = None
    note: str | None = None
    """In smaller type, below."""
    fill: str | None = None
    """A light colour, ``#rrggbb``."""
    strong: bool = False
    struck: bool = False
    """For what is claimed but not credited."""
    link: str | None = None
    """The id of an item. Writers leave it plain if nothing in the document has that anchor."""
    anchor: str | None = None
    row_span: int = 1
    column_span: int = 1
    covered: bool = False
    """Lies under another cell's span. Every row has a cell for every column."""
    mentions: Sequence[str] = ()
    """Ids that stand in the text, in its order, each to be a link."""

    def __post_init__(self) -> None:
        assert self.fill is None or _COLOUR.fullmatch(self.fill), "writers put it into their markup as it is"

    @property
    def is_bold(self) -> bool:
        return self.strong or self.tone in ("good", "warn", "bad")


@dataclass(frozen=True)
class Column:
    title: str
    width: float = 1.0
    """Relative to the others."""
    align: Literal["left", "centre", "right"] = "left"


@dataclass
class Table:
    columns: list[Column]
    rows: list[list[Cell]]
    caption: str | None = None
    style: TableStyle = "plain"

    @property
    def has_head(self) -> bool:
        return self.style not in ("facts", "grid")


@dataclass
class Paragraph:
    text: str
    style: Literal["plain", "note"] = "plain"


@dataclass
class Callout:
    """A verdict or a warning that must not be missed."""

    title: str
    text: str = ""
    tone: Tone = "muted"


@dataclass
class Bullets:
    items: list[str]


@dataclass
class Figure:
    svg: str
    """A whole ``<svg>`` with a viewBox and a size in pixels. Users' text in it is escaped already."""
    caption: str


@dataclass
class Section:
    """Sections nest. `landscape` counts only for one at the top."""

    title: str
    blocks: list[Block] = field(default_factory=list)
    anchor: str | None = None
    """The id of the item that it shows."""
    landscape: bool = False
    new_page: bool = False
    """Ignored straight after its parent's heading, which would be left alone on its page."""


Block: TypeAlias = Paragraph | Callout | Bullets | Table | Figure | Section


@dataclass
class Document:
    title: str
    subtitle: str
    sections: list[Section]
    footer: str = ""
    front: list[Block] = field(default_factory=list)
    """What stands under the title: that the study has errors, whose it is, and who approved it."""
    cover: bool = False
    """Whether the title and `front` have a page of their own, and a table of contents follows."""
    reference: str = ""
    """The document's number and revision, for the head of each page."""
    day: datetime.date | None = None

    def blocks(self) -> Iterator[Block]:
        """Every block, in reading order."""
        stack: list[Block] = [*reversed(self.sections), *reversed(self.front)]
        while stack:
            yield (block := stack.pop())
            if isinstance(block, Section):
                stack.extend(reversed(block.blocks))


def table(
    columns: Sequence[Column | str],
    rows: Iterable[Iterable[object]],
    caption: str | None = None,
    style: TableStyle = "plain",
) -> Table:
    """A table from cells, bare text and None."""
    heads = [column if isinstance(column, Column) else Column(column) for column in columns]
    cells = [[_cell(cell) for cell in row] for row in rows]
    assert all(len(row) == len(heads) for row in cells), "every row has a cell for every column"
    return Table(heads, cells, caption, style)


def figure_columns(*titles: str) -> list[Column]:
    return [Column(title, 1.2, "right") for title in titles]


def _cell(given: object) -> Cell:
    if isinstance(given, Cell):
        return given
    return Cell(given if isinstance(given, str) else str(given or ""))


def facts(*pairs: tuple[str, Cell | str | None], caption: str | None = None) -> list[Block]:
    """Labels and values. Pairs with no value are left out, and so is an empty table."""
    rows = [(Cell(label, strong=True), value) for label, value in pairs if value]
    return [table([Column("Item"), Column("Value", 3)], rows, caption, "facts")] if rows else []


def without_empty_columns(full: Table, keep: int = 0) -> Table:
    """The first `keep` columns stay in any case."""
    used = [
        at
        for at in range(len(full.columns))
        if at < keep or any(row[at].text or row[at].note for row in full.rows)
    ]
    return Table(
        [full.columns[at] for at in used],
        [[row[at] for at in used] for row in full.rows],
        full.caption,
        full.style,
    )


def merge_leading(rows: list[list[Cell]], columns: Sequence[int]) -> None:
    """Merge equal cells downwards, each column within the runs of those before it."""
    heads: dict[int, Cell] = {}
    for row in rows:
        continues = True
        for at in columns:
            continues = continues and at in heads and heads[at].text == row[at].text
            if continues and row[at].text:
                heads[at].row_span += 1
                row[at].covered = True
            else:
                heads[at] = row[at]
