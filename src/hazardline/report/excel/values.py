"""Which cells a workbook holds as numbers and dates. All others are text."""

from __future__ import annotations

import datetime
import re

from hazardline.core.numerals import show
from hazardline.core.working import Written
from hazardline.report.document import Cell, Column

_NUMBER = re.compile(r"(-?(?:0|[1-9]\d{0,8}(?: \d{3}){0,2})(?:\.(\d{1,9}))?(e-?\d{1,3})?)(%| /yr| /h| h| m)?")
_DATE_COLUMNS = ("Due", "Date", "Last", "Next due")


def number_in(cell: Cell, column: Column) -> tuple[float, str] | None:
    """A figure's value, and the format that shows it as the other reports do. An id such as 1.10 is none."""
    text = cell.text
    if not (isinstance(text, Written) or column.align == "right") or not (found := _NUMBER.fullmatch(text)):
        return None
    numeral, decimals, exponent, unit = found.groups()
    value = float(numeral.replace(" ", ""))
    if isinstance(text, Written) and any(show(text.term.value, digits) == numeral for digits in (3, 2, 4)):
        value = text.term.value
    form = ("#,##0" if " " in numeral else "0") + (f".{'0' * len(decimals)}" if decimals else "")
    form += "E+0" if exponent else ""
    return (value / 100, f"{form}%") if unit == "%" else (value, f'{form}"{unit}"' if unit else form)


def date_in(cell: Cell, column: Column) -> datetime.date | None:
    text = cell.text
    try:
        day = datetime.date.fromisoformat(text)
    except ValueError:
        return None
    return day if day.isoformat() == text and day.year > 1900 and column.title in _DATE_COLUMNS else None
