"""What people write in one cell: numbers, classes, lists and dates."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from hazardline.core.findings import Mistake
from hazardline.core.quantities import measure
from hazardline.core.sil import parse_sil
from hazardline.formats.sheets.grid import is_error
from hazardline.formats.sheets.vocabulary import meaning_of, plain, says, vocabulary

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
_FOOTNOTE = re.compile(r"(?<=\d) ?(?:[*†‡]+|\[\d\d?\])$")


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
    """A number with a decimal point and no thousands marks, where the file shows which mark is which.

    >>> numeral("1.234,5", ","), numeral("0,1*"), numeral("1E-2 [3]"), numeral("1 in 10,000 years")
    ('1234.5', '0.1', '1E-2', '1 in 10000 years')
    """
    text = _FOOTNOTE.sub("", text)
    if ",000" in text and re.match(r"1 (in|per) ", text):
        return text.replace(",000", "000")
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
    found = re.fullmatch(r"(?i)(?:sil|tet|il)? ?-?([0-4ab])(?:[.,]0+)?(?: ?\(.*\))?", text)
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


@lru_cache(maxsize=1024)
def answer_in(text: str) -> str | None:
    """What a cell answers, whatever reason follows.

    >>> answer_in("No - shares the sensor"), answer_in("Yes, own supply"), answer_in("TBC")
    ('no', 'yes', None)
    """
    meanings = ("no", "yes", "planned", "existing")
    return meaning_of(text, *meanings) or meaning_of(re.split(r" [-–] |[,;:(.\n]", text)[0], *meanings)
