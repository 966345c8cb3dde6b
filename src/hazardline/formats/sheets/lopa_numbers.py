"""The forms in which a LOPA sheet writes its numbers."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from hazardline.core.numerals import show, tidy
from hazardline.core.quantities import HOURS_PER_YEAR
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.mapping import Spec
from hazardline.formats.sheets.table import EXTRA, Column, Table
from hazardline.formats.sheets.vocabulary import mentions, unit_in

FREQUENCIES = ("frequency", "tolerable", "unmitigated", "mitigated", "with_sif")
FACTORS = ("enabling", "pfd", "modifier", "sif_pfd", "total_pfd")

_HOURS = {"h": 1, "d": 24, "w": 168, "y": HOURS_PER_YEAR, "a": HOURS_PER_YEAR}
_PER_YEAR = {"/h": HOURS_PER_YEAR, "FIT": HOURS_PER_YEAR * 1e-9, "FPMH": HOURS_PER_YEAR * 1e-6}
_INTERVALS = {"yr": 1, "months": 12, "days": 365, "h": HOURS_PER_YEAR}
"""How many of each there are in a year."""
_RATES = {"daily": "1/day", "weekly": "1/week", "monthly": "1/month", "yearly": "1/yr", "annually": "1/yr"}
_IN_WORDS = re.compile(
    r"(?i)(?:PFD\w*\s*(?:of|[=:])?\s*|[(\[]\s*|[:=]\s+)(0[.,]\d+|\d(?:[.,]\d+)?\s?(?:e|[x×]\s?10\^?)-\d+)\s*[)\]]?\.?$"
)
_AFTER_A_NAME = re.compile(r"(?<=[A-Z]{3}) (0[.,]0*1)$")
"""As in ``PRV 0.01``. After other words the number may be a set point."""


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
        if is_per_occasion or mentions(frequency.header, "interval"):
            # It is not a frequency, and the header does not say how to make it one.
            _set_unit(frequency, "plain")
    for column in table.all(*FREQUENCIES, "multiplier"):
        scale = scale_in(column.header, True)
        if scale != 1:
            table.note(f"By its header, {table.named(column)} is multiplied by {show(scale)}.")
        if column.spec.unit in _INTERVALS and not column.told and column.role != "multiplier":
            _set_unit(column, "/yr" if scale != 1 else _interval_or_rate(column))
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


def _interval_or_rate(column: Column) -> str:
    """Under "Frequency (yr)", 10 is the years between events and 0.1 is the events a year."""
    unit, lowest, highest = column.spec.unit, min(column.values, default=1), max(column.values, default=1)
    if unit and (mentions(column.header, "interval") or (unit == "yr" and lowest >= 1)):
        return unit
    return "/yr" if unit == "yr" and highest <= 1 else "plain"


def find_forms_of_factors(table: Table) -> None:
    """A layer is a PFD, a risk reduction factor or a number of credits."""
    frequency = table.one("frequency")
    as_powers = bool(frequency and frequency.spec.unit == "credits")
    unnamed = [each for each in table.all("pfd") if not each.spec.unit and "pfd" not in each.header.lower()]
    claims = {value for column in unnamed for value in column.values}
    if claims and not any(0 < value < 1 for value in claims):
        is_rrf = max(claims) >= 10 and min(claims) >= 0
        # 90, 95 and 99 are how often a layer works, in percent. A 10 is an RRF.
        form = "success" if 80 <= max(claims) < 100 and 10 not in claims else "RRF" if is_rrf else "credits"
        for column in unnamed if is_rrf or as_powers or claims - {0, 1} else ():
            _set_unit(column, form)
    # A column of ones is a credit each, or no credit at all, as the layers beside it show.
    beside = {
        value
        for each in table.all("pfd")
        if each.spec.unit in (None, "credits", "RRF")
        for value in each.values
    }
    for column in table.all(*FACTORS):
        unit, values = column.spec.unit, column.values
        claims = set(values) if max(values, default=0) > 1 else beside.union(values)
        if as_powers and not unit and (_is_whole(column) or not values):
            _set_unit(column, "credits")
        elif column.told:
            continue
        elif column.role == "pfd" and mentions(column.header, "success") and "PFD" not in column.header:
            _set_unit(column, "success")
        elif unit == "credits" and any(0 < value < 0.3 for value in claims):
            _set_unit(column, "plain")  # "Credit" over 0.1 and 0.01 is a PFD.
        elif unit == "credits" and max(claims, default=0) >= 10:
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
    found = _IN_WORDS.search(text) or _AFTER_A_NAME.search(text)
    return (text[: found.start()].rstrip(" ,;:-–([") or text, found[1]) if found else None


@lru_cache(maxsize=256)
def scale_in(header: str, is_frequency: bool) -> float:
    """What a header says that its numbers must be multiplied by.

    >>> scale_in("Target (x 1e-6 /yr)", True), scale_in("Per 1000 years", True), scale_in("h/day", False) * 24
    (1e-06, 0.001, 1.0)
    >>> scale_in("Events/month", True), scale_in("Frequency / Day shift", True)
    (12.0, 1)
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
        periods = re.findall(r"(?:\S/| /(?=\S)|\bper |\bpro |\bpar |\bpor )([^\W\d]{2,})", text)
        rates = filter(None, (cells.measured(f"1 per {period}") for period in periods))
        # Days, weeks and months. Hours are a unit of their own.
        return next((rate for dimension, rate in rates if dimension == "frequency" and 1 < rate < 400), 1)
    words = {"million": "1e6", "thousand": "1e3"}.get(found[1], found[1].replace("10^", "1e"))
    return 1 / float(re.sub("[ ,.]", "", words))


def is_per_item(text: str) -> bool:
    """Whether a frequency is said to be that of each of several things or occasions.

    >>> [is_per_item(text) for text in ("0.1 (per hose)", "Leaks/km/yr", "2 per month", "as per site data")]
    [True, True, False, False]
    """
    found = re.findall(r"(?<!as )\b(?:per|pro|par|por|each) ([a-zà-ÿ]{2,})|/ ?(km|mile)\b", text)
    return any(
        not (cells.measured(f"1 per {word}") or unit_in(f"per {word}")) for word in map("".join, found)
    )


def amount(text: str, column: Column) -> Amount | None:
    """A frequency a year, or a probability. None for a cell that claims nothing."""
    return _amount(text, column, column.spec) if text else None


def _figure_in(text: str, decimal: str | None, is_frequency: bool) -> str:
    """A cell without the remark after its number, unless that changes it. Of ``<0.01`` the bound is taken.

    >>> [_figure_in(text, None, True) for text in ("0.1 (site data)", "2 (per month)", "0.1 (x 12)", "<1E-4")]
    ['0.1', '2 per month', '0.1 (x 12)', '1E-4']
    """
    text = cells.numeral(_RATES.get(text.lower(), text).lstrip("<≤ "), decimal)
    noted = re.fullmatch(r"(?s)([^(\n]+?)\s*(?:\(((?:[^\W\d]|/).*)\)|\n([^\W\d].*))", text)
    if cells.measured(text) or not noted:
        return text
    figure, remark = cells.numeral(noted[1], decimal), noted[2] or noted[3]
    if re.match(r"(?i)x ?\d|times\b|each\b", remark) or (is_frequency and is_per_item(remark)):
        return text
    is_unit = len(remark) > 1 and cells.measured(f"{figure} {remark}")
    return f"{figure} {remark}" if is_unit or remark[0] == "/" else figure


@lru_cache(maxsize=4096)
def _amount(text: str, column: Column, spec: Spec) -> Amount | None:
    if cells.is_nothing(text):
        return None
    is_frequency = spec.role in FREQUENCIES
    text = _figure_in(text, column.decimal, is_frequency)
    if (found := cells.measured(text)) is None:
        return Amount(text, None)
    dimension, value = found
    if dimension != "number":
        return Amount(text, value if is_frequency == (dimension == "frequency") else None)
    if is_frequency and spec.unit == "plain":
        return Amount(text, None)
    converted = _converted(text, value, column, spec)
    is_absurd = spec.role == "tolerable" and (converted.value or 0) > 1
    return Amount(text, None) if is_absurd else converted


def _converted(text: str, value: float, column: Column, spec: Spec) -> Amount:
    """A bare number, by the unit and the scale of its column."""
    unit, is_frequency = spec.unit, spec.role in FREQUENCIES
    scale = 1 if unit in ("FIT", "FPMH", "plain") else scale_in(column.header, is_frequency)
    if scale == 1 and spec.role == "multiplier":
        scale = scale_in(column.header, True)
    if scale != 1:
        value *= scale * (HOURS_PER_YEAR if unit == "/h" else 1)
    elif unit == "credits":
        is_signed = is_frequency and min(column.values, default=value) < 0
        value = 10.0 ** max(min(value if is_signed else -abs(value), 100), -100)
    elif unit == "RRF" and value >= 1:
        value = 1 / value
    elif is_frequency and unit in _INTERVALS and value >= 1e-9:
        value = _INTERVALS[unit] / value
    elif unit == "success":
        is_percent = "%" not in text and max(column.values, default=value) > 1
        value = round(1 - (value / 100 if is_percent else value), 12)
    elif unit == "%" and "%" not in text:
        value /= 100
    elif is_frequency and unit in _PER_YEAR:
        return Amount(f"{text} {unit}", value * _PER_YEAR[unit])
    elif not is_frequency or not re.search("[/%a-df-z]", text):
        # As it is written, so that its last digit still shows how it was rounded.
        return Amount(f"{text} /yr" if is_frequency else text, value)
    return Amount(f"{cells.written(value)} /yr" if is_frequency else cells.written(value), value)
