"""What people write in one cell: numbers, classes, lists and dates."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from hazardline.core.findings import Mistake
from hazardline.core.quantities import measure
from hazardline.core.sil import parse_sil
from hazardline.formats.sheets.grid import is_error
from hazardline.formats.sheets.vocabulary import plain, says, vocabulary

_DASHES = "-–—−_./ "
_CODE = r"[A-Za-z]{0,2}[ -]?\d{1,3}(?:[.,]\d+)?|[A-Z]{1,2}|[IV]{3,4}"
_CODE_FIRST = re.compile(
    rf"({_CODE})(?:\s*[-–—:=)]\s*|\.\s+|\s*\(|(?<=\d)\s+|(?<=^[A-F])\s+(?=[A-Z][a-z]))([^\W\d].*?)\)?",
    re.DOTALL,
)
_CODE_LAST = re.compile(rf"([^\W\d][^()]*?)\s*(?:\(({_CODE})(?:/\d+)?\)|[-–:=]\s+(\d{{1,3}}))", re.DOTALL)
_ORNAMENT = re.compile(r"^[\u25a0-\u27bf\u2b1b-\u2b55\ufe0f\U0001f300-\U0001faff\s]+")
_NUMBERED = re.compile(r"[\d.]+\)?\s+[^\W\d]")
_BULLET = re.compile(r"(?:[•·▪●○◦■*]\s*|[-–—]\s+|[-–—](?=[^\W\d])|\(?(?:\d{1,2}(?:\.\d{1,2})*|[a-z])[.)]\s+)")
_MONTHS = (
    "jan ene tam", "feb fev hel", "mar maa mrt", "apr avr abr huh", "may maj mai mei tou", "jun juin kes",
    "jul juil hei", "aug aou ago elo", "sep set syy", "oct okt out lok", "nov marr", "dec dez des dic jou",
)  # fmt: skip
DATE = re.compile(r"(?<![\w.])(\d{4}-\d\d-\d\d|\d\d?\.\d\d?\.\d{4})(?![\w])")


@lru_cache(maxsize=8192)
def is_blank(text: str) -> bool:
    """Whether a cell says only that there is nothing to say: empty, a dash, or N/A."""
    return not text.strip(_DASHES) or says(text, "n/a")


@lru_cache(maxsize=8192)
def is_nothing(text: str) -> bool:
    """The same, or a word such as None."""
    return len(text) < 40 and (is_blank(text) or says(text, "nothing"))


def is_unusable(text: str) -> bool:
    return text[:1] == "=" or is_error(text)


@lru_cache(maxsize=65536)
def numeral(text: str, decimal: str | None = None) -> str:
    """A number with a decimal point and no thousands marks, where the file shows which mark is which."""
    if decimal == "," and re.fullmatch(r"-?[1-9]\d{0,2}(\.\d{3})+(,\d+)?", text):
        return text.replace(".", "").replace(",", ".")
    if decimal == "." and re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?", text):
        return text.replace(",", "")
    if re.fullmatch(r"-?\d*,\d+([eE][-+]?\d+)?", text) and (
        decimal == "," or not re.fullmatch(r"[1-9]\d{0,2},\d{3}", text)
    ):
        return text.replace(",", ".")
    return text


@lru_cache(maxsize=65536)
def measured(text: str, decimal: str | None = None) -> tuple[str, float] | None:
    """A cell's dimension, and its value in the dimension's base unit."""
    try:
        found = measure(numeral(text, decimal))
    except Mistake:
        return None
    return (found[0], found[1].value) if found else None


def number(text: str, decimal: str | None = None) -> float | None:
    """The value of a cell that is a number with no unit."""
    found = measured(text, decimal)
    return found[1] if found and found[0] == "number" else None


def written(value: float) -> str:
    return f"{value:.12g}"


class Graded(NamedTuple):
    """A class as a cell gives it. ``S2 - minor`` has the code S2 and the name minor."""

    code: str
    name: str | None = None


@lru_cache(maxsize=16384)
def graded(text: str, decimal: str | None = None) -> Graded:
    """
    >>> graded("S2 - minor"), graded("Likely (4)"), graded("2,50").code, graded("Very high").code
    (Graded(code='S2', name='minor'), Graded(code='4', name='Likely'), '2.5', 'Very high')
    """
    text = _ORNAMENT.sub("", text) or text
    if found := measured(text, decimal):
        if found[0] in ("number", "frequency"):
            return Graded(written(found[1]), None if found[0] == "number" else text)
    elif first := _CODE_FIRST.fullmatch(text):
        return Graded(_code(first[1]), " ".join(first[2].split()))
    elif last := _CODE_LAST.fullmatch(text):
        return Graded(_code(last[2] or last[3]), " ".join(last[1].split()))
    elif (
        explained := re.fullmatch(r"(?s)([^(:,]{3,25}?)(?: [-–—] |: |, | ?\(|\n)(.+?)\)?", text)
    ) and grade_of(explained[1]) is not None:
        return Graded(explained[1], explained[2])
    return Graded(_code(text) if re.fullmatch(_CODE, text) or len(text) == 1 else " ".join(text.split()))


def _code(text: str) -> str:
    return (
        written(float(text.replace(",", ".")))
        if text[0] in "0123456789"
        else re.sub("[ -]", "", text).upper()
    )


def grade_of(text: str) -> int | None:
    """How high a word such as Unlikely or High stands."""
    grades, words = vocabulary().grades, plain(text)
    return grades.get(
        words, grades.get(re.sub(r" ?\b(risk|risiko|risque|riesgo|risco|riski|risico)\b ?", "", words))
    )


def is_class(text: str, decimal: str | None = None) -> bool:
    if len(text) > 120:
        return False
    found = graded(text, decimal)
    if found.name and _NUMBERED.match(text) and not measured(text, decimal):
        return (
            grade_of(found.name) is not None
        )  # "3 Major" is a class, and "1. Valve shut" an entry of a list.
    return bool(
        measured(found.code)
        or re.fullmatch(_CODE, found.code)
        or re.fullmatch(r"\d[A-Ea-e]|[\d-]( ?[,;/] ?[\d-])+|([A-Z][:=]? ?\d[,;/\s]*)+", text)
        or grade_of(found.code) is not None
    )


@lru_cache(maxsize=16384)
def entries(text: str) -> tuple[str, ...]:
    """The entries of a list within a cell.

    >>> entries("1. Relief valve\\n   PSV-1\\n2. Alarm"), entries("Bund; alarm"), entries("• Bund • Alarm")
    (('Relief valve PSV-1', 'Alarm'), ('Bund; alarm',), ('Bund', 'Alarm'))
    """
    if "\n" not in text and text[:1] == "1" and re.match(r"1[.)] .* 2[.)] ", text):
        text = re.sub(r" (?=\d[.)] )", "\n", text)
    lines = [
        line.strip()
        for line in (text if text.isascii() else re.sub(r"\s(?=[•▪●])", "\n", text)).split("\n")
        if line.strip()
    ]
    if not any(map(_BULLET.match, lines)):
        return tuple(lines)
    found: list[str] = []
    for line in lines:
        if bullet := _BULLET.match(line):
            found.append(line[bullet.end() :])
        else:
            found.append(f"{found.pop()} {line}" if found else line)
    return tuple(filter(None, found))


@lru_cache(maxsize=1024)
def sil_in(text: str) -> str | None:
    """The cell as a study writes a SIL, if it is one."""
    found = re.fullmatch(r"(?i)(?:sil|tet|il)? ?-?([0-4ab])(?: ?\(.*\))?", text)
    for candidate in (text, found and f"SIL {found[1]}"):
        try:
            parse_sil(candidate or "?")
        except Mistake:
            continue
        return candidate
    if is_nothing(text) or re.fullmatch(
        r"(?i)nr|(no|non|not|kein|ingen|inget|geen|sin|sem|pas de|ei)[ -]?sil\b.*", text
    ):
        return "SIL 0"
    return None


def day_order(texts: Iterable[str]) -> str | None:
    """Whether the day or the month comes first, if any of a column's dates shows it."""
    pairs = [found for text in texts if (found := re.match(r"(\d\d?)[/-](\d\d?)[/-]\d{2}", text))]
    day_first, month_first = (any(int(pair[at]) > 12 for pair in pairs) for at in (1, 2))
    return None if day_first == month_first else "day-first" if day_first else "month-first"


@lru_cache(maxsize=4096)
def date_in(text: str, order: str | None) -> str | None:
    """A cell's date as year-month-day, unless it is none or could be read in two ways.

    >>> date_in("31 Jan 2027", None), date_in("03/04/2027", None), date_in("03/04/27", "day-first")
    ('2027-01-31', None, '2027-04-03')
    """
    text = re.sub(r"[T ]\d\d?:\d\d[\d:.]*( ?[AP]M|Z)?$", "", text)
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
        starts = [
            (len(start), at)
            for at, names in enumerate(_MONTHS, 1)
            for start in names.split()
            if (found[2] or found[3]).startswith(start)
        ]
        day, month, year = int(found[1] or found[4]), max(starts, default=(0, 0))[1], int(found[5])
    elif re.fullmatch(r"[3-6][0-9]{4}", text):
        # The number of days that a spreadsheet keeps, in a cell that has lost its format.
        return (datetime.date(1899, 12, 30) + datetime.timedelta(int(text))).isoformat()
    else:
        return None
    try:
        return datetime.date(year + 2000 * (year < 100), month, day).isoformat()
    except ValueError:
        return None
