"""The forms in which a LOPA sheet writes its numbers."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from hazardline.core.numerals import tidy
from hazardline.core.quantities import HOURS_PER_YEAR
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.mapping import Spec
from hazardline.formats.sheets.table import EXTRA, Column, Table
from hazardline.formats.sheets.vocabulary import mentions

FREQUENCIES = ("frequency", "tolerable", "unmitigated", "mitigated", "with_sif")
FACTORS = ("enabling", "pfd", "modifier", "sif_pfd", "total_pfd")

_HOURS = {"h": 1, "d": 24, "w": 168, "y": HOURS_PER_YEAR, "a": HOURS_PER_YEAR}
_PER_YEAR = {"/h": HOURS_PER_YEAR, "FIT": HOURS_PER_YEAR * 1e-9, "FPMH": HOURS_PER_YEAR * 1e-6}
_IN_WORDS = re.compile(
    r"(?i)(?:PFD\w*\s*(?:of|[=:])?\s*|[(\[]\s*|[:=]\s+)(0[.,]\d+|\d(?:[.,]\d+)?\s?(?:e|[x×]\s?10\^?)-\d+)\s*[)\]]?\.?$"
)


class Amount(NamedTuple):
    """A cell as the study writes it. With no value it is passed on as it stands, to be refused there."""

    text: str
    value: float | None


def _is_whole(column: Column | None) -> bool:
    return (
        column is not None
        and bool(column.values)
        and all(value == int(value) and abs(value) <= 12 for value in column.values)
    )


def find_forms_of_frequencies(table: Table) -> None:
    """Some sheets write 1e-5 as -5, or as 5."""
    tolerable, frequency = table.one("tolerable"), table.one("frequency")
    if frequency and not frequency.spec.unit and not frequency.told:
        is_per_occasion = mentions(frequency.header, "occasion") and not table.one("multiplier")
        if is_per_occasion or re.search("(?i)interval|period|mtbf|between", frequency.header):
            _set_unit(
                frequency, "plain"
            )  # It is not a frequency, and the header does not say how to make it one.
    for column in table.all(*FREQUENCIES):
        if column.spec.unit == "yr" and not column.told and scale_in(column.header, True) != 1:
            _set_unit(column, "/yr")  # Per 1000 years is not a count of years.
    is_exponent = (
        tolerable is not None
        and scale_in(tolerable.header, True) == 1
        and _is_whole(tolerable)
        and min(map(abs, tolerable.values)) >= 2
    )
    as_powers = is_exponent and _is_whole(table.one("frequency"))
    for column in table.all(*FREQUENCIES):
        if (
            column.spec.unit in (None, "/yr")
            and scale_in(column.header, True) == 1
            and _is_whole(column)
            and (as_powers or min(column.values) < 0)
        ):
            _set_unit(column, "credits")
    if tolerable and is_exponent and not (tolerable.spec.unit or tolerable.told):
        # Beside frequencies in decimals, a 4 may be a class or a SIL. It is no frequency to tolerate.
        tolerable.spec = Spec("tolerable", tolerable.spec.category, unit="plain") if tolerable.sure else EXTRA


def find_forms_of_factors(table: Table) -> None:
    """A layer is a PFD, a risk reduction factor or a number of credits."""
    frequency = table.one("frequency")
    as_powers = bool(frequency and frequency.spec.unit == "credits")
    unnamed = [each for each in table.all("pfd") if not each.spec.unit and "pfd" not in each.header.lower()]
    claims = {value for column in unnamed for value in column.values}
    if claims and not any(0 < value < 1 for value in claims):
        is_rrf = max(claims) >= 10 and min(claims) >= 0
        for column in unnamed if is_rrf or as_powers or claims - {0, 1} else ():
            _set_unit(column, "RRF" if is_rrf else "credits")
    for column in table.all(*FACTORS):
        unit, values = column.spec.unit, column.values
        if as_powers and not unit and (_is_whole(column) or not values):
            _set_unit(column, "credits")
        elif column.told:
            continue
        elif unit == "credits" and any(0 < value < 0.3 for value in values):
            _set_unit(column, "plain")  # "Credit" over 0.1 and 0.01 is a PFD.
        elif unit == "credits" and max(values, default=0) >= 10:
            _set_unit(column, "RRF")
        elif unit == "%" and max(values, default=0) <= 1:
            _set_unit(column, "plain")  # A cell that is formatted as a percentage holds the fraction.


def _set_unit(column: Column, unit: str) -> None:
    column.spec = column.spec._replace(unit=unit)


def pfd_in_words(text: str) -> tuple[str, str] | None:
    """
    >>> pfd_in_words("Relief valve PSV-7 (0.01)"), pfd_in_words("Alarm, PFD = 1e-1"), pfd_in_words("Bund")
    (('Relief valve PSV-7', '0.01'), ('Alarm', '1e-1'), None)
    """
    found = _IN_WORDS.search(text)
    return (text[: found.start()].rstrip(" ,;:-–([") or text, found[1]) if found else None


@lru_cache(maxsize=256)
def scale_in(header: str, is_frequency: bool) -> float:
    """What a header says that its numbers must be multiplied by.

    >>> scale_in("Target (x 1e-6 /yr)", True), scale_in("Per 1000 years", True), scale_in("h/day", False) * 24
    (1e-06, 0.001, 1.0)
    """
    text = tidy(header)
    if not is_frequency:
        found = re.search(r"\b(h|hrs?|hours?|days?|weeks?) ?(?:/|per |a )(y|yr|year|a|week|day)\b", text)
        return _HOURS[found[1][0]] / _HOURS[found[2][0]] if found else 1
    if found := re.search(r"(?:\b1e|\b10\^?|x ?1e|x ?10\^?)\(?(-\d\d?)", text):
        return 10.0 ** int(found[1])
    found = re.search(
        r"(?:/|per |pro |par |por ) ?(10+\b|1[ ,.]000(?:[ ,.]000)?|1e\d|10\^\d|million|thousand)", text
    )
    if not found:
        return 1
    words = {"million": "1e6", "thousand": "1e3"}.get(found[1], found[1].replace("10^", "1e"))
    return 1 / float(re.sub("[ ,.]", "", words))


def amount(text: str, column: Column) -> Amount | None:
    """A frequency a year, or a probability. None for a cell that claims nothing."""
    return _amount(text, column, column.spec) if text else None


@lru_cache(maxsize=4096)
def _amount(text: str, column: Column, spec: Spec) -> Amount | None:
    if cells.is_nothing(text):
        return None
    unit, is_frequency = spec.unit, spec.role in FREQUENCIES
    text = cells.numeral(text, column.decimal)
    found = cells.measured(text)
    if found is None and (noted := re.fullmatch(r"(?s)([^(\n]+?)\s*(?:\([^\W\d].*\)|\n[^\W\d].*)", text)):
        found = cells.measured(text := cells.numeral(noted[1], column.decimal)) or None
    if found is None:
        return Amount(text, None)
    dimension, value = found
    if dimension != "number":
        return Amount(text, value if is_frequency == (dimension == "frequency") else None)
    scale = 1 if unit in ("FIT", "FPMH", "plain") else scale_in(column.header, is_frequency)
    if is_frequency and (
        unit == "plain" or (spec.role == "tolerable" and unit in (None, "/yr") and value * scale > 1)
    ):
        return Amount(text, None)
    if scale != 1:
        value *= scale * (HOURS_PER_YEAR if unit == "/h" else 1)
    elif unit == "credits":
        is_signed = is_frequency and min(column.values, default=value) < 0
        value = 10.0 ** max(min(value if is_signed else -abs(value), 100), -100)
    elif unit in ("RRF", "yr") and value >= (1 if unit == "RRF" else 1e-9):
        value = 1 / value
    elif unit == "%" and "%" not in text:
        value /= 100
    elif is_frequency and unit in _PER_YEAR:
        return Amount(f"{text} {unit}", value * _PER_YEAR[unit])
    elif not is_frequency or not re.search("[/%a-df-z]", text):
        # As it is written, so that its last digit still shows how it was rounded.
        return Amount(f"{text} /yr" if is_frequency else text, value)
    return Amount(f"{cells.written(value)} /yr" if is_frequency else cells.written(value), value)
