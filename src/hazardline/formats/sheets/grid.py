"""One sheet as text, whatever file it came from."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import NamedTuple

from hazardline.core.findings import Place

MOST_MEGABYTES = 100
MOST_UNPACKED_MEGABYTES = 400
MOST_CELLS = 10_000_000
"""In all the sheets of a file, counted from A1 to the last row and column that hold anything."""

_ERROR = re.compile(r"#[^\W\d][\w/ ]{1,14}[!?]|#N/[AVDB]|#NV|#SAKNAS!|#I/T|#{3,}|#¡\w+!|Err:\d{3}")


class Span(NamedTuple):
    """A rectangle of cells, counted from 0, with both ends included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(eq=False)
class Grid:
    """Every cell is trimmed text, and every row has the same length."""

    file: str
    name: str
    rows: list[list[str]]
    merges: list[Span] = field(default_factory=list)
    unstored: set[tuple[int, int]] = field(default_factory=set)
    """Formulas with no stored value. Their cells hold the formula."""
    hidden: bool = False
    decimal: str | None = None
    """The decimal mark, where a text file shows which it uses."""
    lines: list[int] | None = None
    """In a text file, the line on which each row starts."""
    turned: bool = False
    """Rows are the sheet's columns."""
    struck: set[tuple[int, int]] = field(default_factory=set)
    """Cells whose text is struck through."""
    origins: list[tuple[int, int]] | None = None
    """For a form laid out as one row: the cell of the sheet that each column comes from."""

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    @cached_property
    def counts(self) -> list[int]:
        """How many cells of each row hold anything."""
        width = self.width
        return [width - row.count("") for row in self.rows]

    @cached_property
    def covered(self) -> dict[tuple[int, int], Span]:
        """The merged range that each cell lies in."""
        height, width = len(self.rows), self.width
        cells: dict[tuple[int, int], Span] = {}
        for span in self.merges:
            for row in range(span.top, min(span.bottom + 1, height)):
                for column in range(span.left, min(span.right + 1, width)):
                    cells[row, column] = span
            if len(cells) >= height * width:
                break
        return cells

    def shown(self, row: int, column: int) -> str:
        """A cell's text, or that of the merged range that it lies in."""
        if text := self.rows[row][column]:
            return text
        span = self.covered.get((row, column))
        return self.rows[span.top][span.left] if span else ""

    def address(self, row: int, column: int) -> str:
        row, column = self._in_sheet(row, column)
        return f"{letter(column)}{row + 1}"

    def _in_sheet(self, row: int, column: int) -> tuple[int, int]:
        return self.origins[column] if self.origins else (column, row) if self.turned else (row, column)

    def column_name(self, column: int) -> str:
        if self.origins:
            return self.address(0, column)
        return str(column + 1) if self.turned else letter(column)

    def row_name(self, row: int) -> str:
        return letter(row) if self.turned else str(row + 1)

    def place(self, row: int, column: int) -> Place:
        if self.turned or self.origins:
            row, column = self._in_sheet(row, column)
        if self.lines:
            return Place(self.file, self.lines[row], f"{letter(column)}{row + 1}")
        # A large sheet has a place for each of its cells, and this skips the constructor's keyword handling.
        return tuple.__new__(Place, (self.file, row + 1, f"{self.name}!{letter(column)}{row + 1}"))

    def transposed(self) -> Grid:
        return Grid(
            self.file,
            self.name,
            [list(column) for column in zip(*self.rows, strict=True)],
            [Span(span.left, span.top, span.right, span.bottom) for span in self.merges],
            {(column, row) for row, column in self.unstored},
            self.hidden,
            self.decimal,
            self.lines,
            not self.turned,
            {(column, row) for row, column in self.struck},
        )


@cache
def letter(column: int) -> str:
    """
    >>> letter(0), letter(25), letter(26), letter(702)
    ('A', 'Z', 'AA', 'AAA')
    """
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def column_at(letters: str) -> int:
    number = 0
    for sign in letters.upper():
        number = number * 26 + ord(sign) - 64
    return number - 1


def is_error(text: str) -> bool:
    """Whether a cell shows a spreadsheet's error, such as #VALUE!, in any language."""
    return text[:1] in ("#", "E") and _ERROR.fullmatch(text) is not None
