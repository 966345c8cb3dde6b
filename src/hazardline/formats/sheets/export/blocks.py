"""The tables of an export, before they are a workbook or text."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from hazardline.formats.sheets.grid import letter

LONGEST_CELL = 30_000
"""A workbook's cell holds 32,767 characters."""
FIRST_ROW = 3
"""In a workbook, a block's rows start below its title and its header."""

Form = Literal["text", "class", "number", "small"]


class Cell(NamedTuple):
    """`value` is a formula's result too."""

    value: str | float = ""
    formula: str | None = None
    is_computed: bool = False

    @property
    def text(self) -> str:
        """As it is read again."""
        return self.value if isinstance(self.value, str) else number_text(self.value)


class Heading(NamedTuple):
    name: str
    width: float = 14
    form: Form = "text"
    is_computed: bool = False
    choices: tuple[str, ...] = ()
    colours: tuple[tuple[str, str], ...] = ()
    """The fill of each of some words."""


@dataclass
class Block:
    name: str
    """Of its sheet."""
    title: list[str]
    headings: list[Heading]
    rows: list[dict[str, Cell]] = field(default_factory=list)
    """By the headings' names."""
    is_read: bool = True
    """False for what is only there for people and formulas."""

    def address(self, name: str, row: int) -> str:
        return f"{letter(self.position(name))}{row + FIRST_ROW}"

    def position(self, name: str) -> int:
        return next(at for at, heading in enumerate(self.headings) if heading.name == name)


def number_text(value: float) -> str:
    return re.sub(r"e([-+])0", r"e\1", f"{value:.12g}").replace("e+", "e")


def text_cell(text: object) -> Cell:
    """Text as a cell can hold it. What that changes is kept exactly among the other data."""
    if not isinstance(text, str):
        return Cell()
    return Cell(
        re.sub(
            r"_x[0-9A-Fa-f]{4}_|[\x00-\x09\x0b-\x1f\x7f-\xa0\u200b\u2028\u2029\ufeff\ufffe\uffff]", " ", text
        )[:LONGEST_CELL].strip()
    )


def class_cell(text: object) -> Cell:
    """A class that is a number is written as one, as it would be typed."""
    is_number = isinstance(text, str) and re.fullmatch(r"(0|[1-9][0-9]{0,8})(\.[0-9]{0,2}[1-9])?", text)
    return Cell(float(str(text))) if is_number else text_cell(text)


def sheet_name(wanted: str, taken: set[str]) -> str:
    """A name that Excel allows, and that is not taken in any letter case."""
    base = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", wanted).strip()[:26].strip() or "Sheet"
    name = next(
        name
        for at in range(1, len(taken) + 2)
        if (name := base if at == 1 else f"{base} {at}").lower() not in taken
    )
    taken.add(name.lower())
    return name
