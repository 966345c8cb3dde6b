"""Dates as people write them in a cell."""

from __future__ import annotations

import calendar
import datetime
import re
from collections.abc import Iterable
from functools import lru_cache

from hazardline.formats.sheets.vocabulary import plain

_MONTHS = (
    "jan ene tam", "feb fev hel", "mar maa mrt", "apr avr abr huh", "may maj mai mei tou", "jun juin kes",
    "jul juil hei", "aug aou ago elo", "sep set syy", "oct okt out lok", "nov marr", "dec dez des dic jou",
)  # fmt: skip
_YEAR = r"(20\d\d|\d\d)"


def day_order(texts: Iterable[str]) -> str | None:
    """Whether the day or the month comes first, if any of a column's dates shows it."""
    pairs = [found for text in texts if (found := re.match(r"(\d\d?)[/-](\d\d?)[/-]\d{2}", text))]
    day_first, month_first = (any(int(pair[at]) > 12 for pair in pairs) for at in (1, 2))
    return None if day_first == month_first else "day-first" if day_first else "month-first"


def _month(name: str) -> int:
    """From 1 to 12, or 0."""
    starts = (
        (len(start), at)
        for at, names in enumerate(_MONTHS, 1)
        for start in names.split()
        if name.startswith(start)
    )
    return max(starts, default=(0, 0))[1]


def _whole_year(written: str | int) -> int:
    return int(written) + 2000 * (int(written) < 100)


@lru_cache(maxsize=4096)
def date_in(text: str, order: str | None) -> str | None:
    """A cell's date as year-month-day, unless it is none or could be read in two ways.

    >>> date_in("31st Jan 2027", None), date_in("03/04/2027", None), date_in("03/04/27", "day-first")
    ('2027-01-31', None, '2027-04-03')
    """
    text = re.sub(r"[T ]\d\d?:\d\d[\d:.]*( ?[AP]M|Z)?$|(?<=\d)(st|nd|rd|th)\b", "", text)
    if found := re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)", text):
        year, month, day = map(int, found.groups())
    elif found := re.fullmatch(r"(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)", text):
        day, month, year = int(found[1]), int(found[3]), int(found[4])
        if found[2] != "." and (month > 12 or (order == "month-first" and day <= 12)):
            day, month = month, day
        elif found[2] != "." and order is None and day <= 12 and day != month:
            return None
        if found[2] == "-" and year < 100:
            return None  # 06-01-03 is year first in Sweden, and day first in the Netherlands.
    elif found := re.fullmatch(
        r"(?:(\d\d?) (?:de )?([a-z]{3,})|([a-z]{3,}) (\d\d?)) (?:de )?(\d{4}|\d\d)", plain(text)
    ):
        day, month, year = int(found[1] or found[4]), _month(found[2] or found[3]), int(found[5])
    elif re.fullmatch(r"[3-6][0-9]{4}", text):
        # The number of days that a spreadsheet keeps, in a cell that has lost its format.
        return (datetime.date(1899, 12, 30) + datetime.timedelta(int(text))).isoformat()
    else:
        return None
    try:
        return datetime.date(_whole_year(year), month, day).isoformat()
    except ValueError:
        return None


@lru_cache(maxsize=1024)
def end_of_period(text: str) -> str | None:
    """The last day of a calendar year, half, quarter, month or ISO week.

    >>> [end_of_period(text) for text in ("Q3 2025", "1Q26", "2025-H1", "Feb-28", "11/2025", "end of 2025")]
    ['2025-09-30', '2026-03-31', '2025-06-30', '2028-02-29', '2025-11-30', '2025-12-31']
    >>> end_of_period("wk 12 2025"), end_of_period("FY25"), end_of_period("March 25"), end_of_period("Q5 25")
    ('2025-03-23', None, None, None)
    """
    words = re.sub(r"^(by )?(the )?(end (of )?)?", "", plain(text))
    words = re.sub(r"^(20\d\d) (.+)", r"\2 \1", words)
    words = re.sub(r"^(\d) ([qh])\b", r"\2 \1", words)
    if found := re.fullmatch(rf"(?:w|wk|week|kw|v|vecka|uke|uge) (\d\d?) {_YEAR}", words):
        try:
            return datetime.date.fromisocalendar(_whole_year(found[2]), int(found[1]), 7).isoformat()
        except ValueError:
            return None
    if found := re.fullmatch(rf"(q|kv|h) (\d) {_YEAR}", words):
        month = int(found[2]) * (6 if found[1] == "h" else 3)
    elif found := re.fullmatch(r"(\d\d? )?(20\d\d)", words):
        month = int(found[1] or 12)
    elif (found := re.fullmatch(rf"([a-z]{{3,}}) {_YEAR}", words)) and not re.search(r" \d\d$", text):
        month = _month(found[1])  # Mar-25 is how a spreadsheet shows a month, and March 25 is a day.
    else:
        return None
    year = _whole_year(found.groups()[-1])
    return f"{year}-{month:02}-{calendar.monthrange(year, month)[1]}" if 1 <= month <= 12 else None
