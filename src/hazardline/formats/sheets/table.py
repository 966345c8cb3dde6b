"""A table as it was understood: its columns, their roles, and its rows."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from hazardline.core.findings import Place
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.grid import Grid
from hazardline.formats.sheets.mapping import Spec

EXTRA = Spec("extra")


@dataclass(eq=False)
class Column:
    at: int
    label: str
    """The lowest cell of its header."""
    group: str
    """The cells above that."""
    samples: list[str] = field(default_factory=list)
    """Cells from all along it that say something."""
    decimal: str | None = None
    spec: Spec = EXTRA
    sure: bool = True
    told: bool = False
    """The mapping gave its role."""
    category: str | None = None
    """Of harm, where only the columns beside it show that its header names one."""
    key: str = ""
    """Its name as an extra column, unique in the table."""

    @property
    def role(self) -> str:
        return self.spec.role

    @cached_property
    def header(self) -> str:
        return " ".join(" / ".join(filter(None, (self.group, self.label))).split())

    @cached_property
    def values(self) -> list[float]:
        """Of the samples that are numbers, with a unit or without, or upper bounds."""
        found = (cells.measured(text.lstrip("<≤ "), self.decimal) for text in self.samples)
        return [each[1] for each in found if each]

    @cached_property
    def is_numeric(self) -> bool:
        return bool(self.values) and len(self.values) >= 0.5 * len(self.samples)

    @cached_property
    def class_share(self) -> float:
        found = [cells.graded(text, self.decimal) for text in self.samples if len(text) <= 120]
        # Numbers that always have the same words after them are classes, whatever the words are.
        if (
            found
            and all(each.name for each in found)
            and 2 <= len(set(found)) == len(dict(found)) <= min(10, len(self.samples) / 2)
        ):
            return len(found) / len(self.samples)
        return sum(cells.is_class(text, self.decimal) for text in self.samples) / (len(self.samples) or 1)


class Record(NamedTuple):
    """One row of a table, with what it takes from the rows above and what the rows below add."""

    row: int
    texts: list[str]
    origins: list[int]
    """For each column, the row on which its text is written."""
    more: list[int]
    """The rows that continue it."""
    heading: str | None

    def text(self, column: Column | None) -> str:
        return self.texts[column.at] if column else ""

    def owns(self, column: Column) -> bool:
        return self.origins[column.at] == self.row and bool(self.texts[column.at])


@dataclass(eq=False)
class Table:
    grid: Grid
    header: tuple[int, int]
    """Its first and last row."""
    columns: list[Column]
    method: str
    language: str
    end: int = 0
    """The row after the last that may belong to it."""
    preamble: range = range(0)
    """The rows above the header that belong to no other table."""
    records: list[Record] = field(default_factory=list)
    left_out: list[tuple[int, str]] = field(default_factory=list)
    used: set[int] = field(default_factory=set)
    """The rows that were read."""
    notes: list[str] = field(default_factory=list)

    def all(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.spec.role in roles]

    def one(self, role: str, stage: str = "") -> Column | None:
        for column in self.columns:
            if column.spec.role == role and column.spec.stage == stage:
                return column
        return None

    def place(self, record: Record, column: Column | None = None) -> Place:
        if column is None:
            return self.grid.place(
                record.row, next((at for at, text in enumerate(self.grid.rows[record.row]) if text), 0)
            )
        return self.grid.place(record.origins[column.at], column.at)

    def lines(self, record: Record, column: Column) -> list[tuple[int, str]]:
        """The record's cell in this column and those of the rows that continue it, each with its row."""
        first = record.texts[column.at]
        found = [(record.origins[column.at], first)] if first else []
        for row in record.more:
            if text := self.grid.rows[row][column.at]:
                found.append((row, text))
        return found

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def named(self, column: Column) -> str:
        return f"{'row' if self.grid.turned else 'column'} {self.grid.column_name(column.at)}"
