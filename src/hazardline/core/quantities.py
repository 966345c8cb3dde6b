"""Kinds of number, and their units. A frequency, a probability and a duration never pass for each other."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from hazardline.core.codes import WRONG_QUANTITY
from hazardline.core.findings import Mistake
from hazardline.core.numerals import NUMERAL, Reading, read_numeral, settled, show, tidy
from hazardline.core.words import quoted

HOURS_PER_YEAR = 8760.0
HOURS_PER_MONTH = 730.0

Dimension = Literal["number", "frequency", "duration", "length"]


@dataclass(frozen=True)
class Quantity:
    """A kind of number. `scale` is its unit's size in the dimension's base: per year, hours or metres."""

    name: str
    dimension: Dimension
    unit: str
    example: str
    low: float = 0.0
    high: float = math.inf
    scale: float = 1.0
    whole: bool = False

    def parse(self, text: str) -> float:
        """The value in this quantity's unit.

        >>> FREQUENCY.parse("1 per 50 years"), RATE.parse("76 FIT"), PROBABILITY.parse("0,1")
        (0.02, 7.6e-08, 0.1)
        """
        return self.read(text).value

    def read(self, text: str) -> Reading:
        return _read(self, text)

    def check(self, value: float, written: str) -> None:
        if not self.low <= settled(value) <= self.high:
            limits = (
                "is never negative" if self.high == math.inf else f"lies from {self.low:g} to {self.high:g}"
            )
            percent = self.high == 1 and 1 < value <= 100 and "%" not in written
            hint = f" For a percentage write {value:g}%." if percent else ""
            raise Mistake(WRONG_QUANTITY, f"{written} is out of range: a {self.name} {limits}.{hint}")
        if self.whole and value != round(value):
            raise Mistake(WRONG_QUANTITY, f"{written} must be a whole number.")

    def show(self, value: float, digits: int = 3) -> str:
        """The value with its unit. Durations take the largest unit that gives a round figure."""
        if self.dimension == "duration" and 0 < value < math.inf:
            for hours, unit in ((HOURS_PER_YEAR, "yr"), (HOURS_PER_MONTH, "month")):
                if (count := settled(value / hours)) == round(count):
                    return f"{show(count)} {unit}{'s' if unit == 'month' and count > 1 else ''}"
            if value < 1:
                return (
                    f"{show(value * 3600, digits)} s" if value < 1 / 30 else f"{show(value * 60, digits)} min"
                )
        return f"{show(value, digits)} {self.unit}".rstrip()


FREQUENCY = Quantity("frequency", "frequency", "/yr", "0.1 /yr or 1 per 10 years")
RATE = Quantity("rate", "frequency", "/h", "2e-6 /h or 76 FIT", scale=HOURS_PER_YEAR)
PROBABILITY = Quantity("probability", "number", "", "0.1 or 10%", high=1.0)
DURATION = Quantity("duration", "duration", "h", "8 h, 6 months or 1 yr")
LENGTH = Quantity("length", "length", "m", "50 m")
MONEY = Quantity("sum of money", "number", "", "50000 or 2 million")
COUNT = Quantity("count", "number", "", "3", whole=True)
NUMBER = Quantity("number", "number", "", "2.5")
SIGNED = Quantity("number", "number", "", "-2.5", low=-math.inf)


def _spellings(*units: tuple[float, str]) -> dict[str, float]:
    return {word: size for size, words in units for word in words.split()}


# "m" and "v" are left out: minute or month, and Swedish week or Finnish year.
_HOURS = _spellings(
    (1 / 3.6e6, "ms"),
    (1 / 3600, "s sec secs second seconds sek"),
    (1 / 60, "min mins minute minutes minuter minutter minuten"),
    (1, "h hr hrs hour hours timme timmar timer tunti tuntia std stunde stunden heure heures hora horas uur"),
    (24, "d day days dag dagar dager dage dagen dygn vrk tag tage jour jours día días dia dias"),
    (168, "w wk wks week weeks vecka veckor uke uker uge uger woche wochen weken semaine semaines"),
    (
        HOURS_PER_MONTH,
        "mo mos mth month months mån månad månader måned måneder kk monat monate mois mes meses",
    ),
    (HOURS_PER_YEAR, "y yr yrs year years a annum år aar vuosi vuotta jahr jahre jahren an ans jaar"),
    (HOURS_PER_YEAR, "año años ano anos"),
)
_METRES = _spellings((1, "m metre metres meter meters"), (1000, "km"), (0.3048, "ft feet"), (1609.344, "mi"))
_FACTORS = _spellings((1e3, "thousand"), (1e6, "million mill"), (1e9, "billion"))
_SHARES = _spellings((100, "% percent"), (1000, "‰"))
_PER_YEAR = _spellings((1e-9 * HOURS_PER_YEAR, "fit fits"), (1e-6 * HOURS_PER_YEAR, "fpmh"), (1, "pa p.a"))

_LEADING = re.compile(rf"({NUMERAL}) ?(.*)")
_PER = re.compile(
    r"(%)? ?(?:(?:times?|events?|failures?|demands?|ggr) ?)?"
    r"(?:1? ?/|(?:per|pr\.?|pro|par|por|in|every|an?) )"
    rf" ?(?:({NUMERAL}) ?)?(?:(thousand|million) )?([^\W\d]*)"
)
_INVERSE = re.compile(r"([^\W\d]+) ?\^? ?\(?-1\)?")


@lru_cache(maxsize=8192)
def measure(text: str) -> tuple[Dimension, Reading] | None:
    """What text measures, in its dimension's base unit, or None if it is no quantity."""
    leading = _LEADING.fullmatch(re.sub(r"^once\b", "1", tidy(text))) if len(text) <= 100 else None
    if not leading:
        return None
    number, unit = read_numeral(leading[1]), leading[2].removesuffix(".")
    if _HOURS.get(unit) == 1 or _METRES.get(unit) == 1 or unit in ("fit", "fits"):
        _refuse_thousands_point(leading[1])
    if not unit or unit in _FACTORS:
        return "number", number.times(_FACTORS.get(unit, 1))
    if unit in _SHARES:
        return "number", number.over(_SHARES[unit])
    if unit in _HOURS:
        return "duration", number.times(_HOURS[unit])
    if unit in _METRES:
        return "length", number.times(_METRES[unit])
    if unit in _PER_YEAR:
        return "frequency", number.times(_PER_YEAR[unit])
    if (inverse := _INVERSE.fullmatch(unit)) and inverse[1] in _HOURS:
        return "frequency", number.times(HOURS_PER_YEAR / _HOURS[inverse[1]])
    return _ratio(number, per) if (per := _PER.fullmatch(unit)) else None


def _refuse_thousands_point(numeral: str) -> None:
    """Where thousands are usual, 26.280 is more likely three years in hours than a figure with a spare 0."""
    if re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{2}0", numeral):
        raise Mistake(
            WRONG_QUANTITY,
            f"The point in {numeral} could mark thousands or decimals. "
            f"Write {numeral.replace('.', '')} or {float(numeral):g}.",
        )


def _ratio(number: Reading, per: re.Match[str]) -> tuple[Dimension, Reading] | None:
    """``1 per 50 years`` or ``1 in 100``."""
    percent, count, factor, unit = per.groups()
    if percent:
        number = number.over(100)
    if count:
        _refuse_thousands_point(count)
        divisor = read_numeral(count)
        if divisor.value <= 0:
            raise Mistake(WRONG_QUANTITY, f"A number cannot be divided by {count}.")
        # In "1 per 50 years" the 1 is exact, and the rounding is that of the 50.
        value = number.value / divisor.value
        number = Reading(value, abs(value) * divisor.rounding / (divisor.value - divisor.rounding))
    if factor:
        number = number.over(_FACTORS[factor])
    if unit in _HOURS:
        return "frequency", number.times(HOURS_PER_YEAR / _HOURS[unit])
    return ("number", number) if not unit and (count or factor) else None


@lru_cache(maxsize=8192)
def _read(quantity: Quantity, text: str) -> Reading:
    wanted = f"Write a {quantity.name} such as {quantity.example}."
    measured = measure(text)
    if measured is None:
        raise Mistake(WRONG_QUANTITY, f"{quoted(text)} cannot be read as a {quantity.name}. {wanted}")
    dimension, reading = measured
    is_bare = dimension == "number" and re.fullmatch(NUMERAL, tidy(text))
    if dimension != quantity.dimension and not (is_bare and quantity.dimension == "length"):
        problem = "has no unit" if dimension == "number" else f"is a {dimension}, not a {quantity.name}"
        raise Mistake(WRONG_QUANTITY, f"{quoted(text)} {problem}. {wanted}")
    reading = reading.over(quantity.scale)
    quantity.check(reading.value, quoted(text))
    # Unit conversions leave a last-bit error, so that 6 months and 0.5 yr would differ.
    return Reading(float(f"{reading.value:.14e}"), reading.rounding)
