"""Numbers without units: read as people type them, shown as engineers read them."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import NamedTuple

from hazardline.core.codes import WRONG_QUANTITY
from hazardline.core.findings import Mistake

LEEWAY = 1 + 5e-12
"""For comparing arrays with a limit, as `settled` does for one number."""


class Reading(NamedTuple):
    """A value, and half a unit of its last written digit."""

    value: float
    rounding: float

    def times(self, factor: float) -> Reading:
        return Reading(self.value * factor, self.rounding * factor)

    def over(self, divisor: float) -> Reading:
        return Reading(self.value / divisor, self.rounding / divisor)


_SIGNS = str.maketrans("−–‑·⋅×*’", "---xxxx'")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_DIGITS = r"(?:[0-9]{1,3}(?:[ '][0-9]{3})+(?![0-9])|[0-9]+)(?:[.,][0-9]+)*(?:\.(?![0-9]))?|[.,][0-9]+"
_POWER = r"(?:\^|xx) ?[({]?[-+]?[0-9]+[)}]?"
NUMERAL = rf"[-+]? ?(?:10 ?{_POWER}|(?:{_DIGITS})(?: ?e ?[-+]?[0-9]+| ?x ?10 ?(?:{_POWER}|-[0-9]+))?)"
"""A number in `tidy` text."""

_PARTS = re.compile(rf"([-+]?) ?(?:10 ?({_POWER})|({_DIGITS})(?: ?e ?([-+]?[0-9]+)| ?x ?10 ?(.+))?)")


def tidy(text: str) -> str:
    """Lower case, single spaces, and plain signs for typographic ones."""
    if not text.isascii():
        text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda raised: "^" + raised[0].translate(_RAISED), text)
    return " ".join(text.translate(_SIGNS).lower().split())


def read_numeral(text: str) -> Reading:
    """The value of text that matches `NUMERAL`."""
    parts = _PARTS.fullmatch(text)
    assert parts, text
    sign, bare_power, digits, e_power, x_power = parts.groups()
    power = re.sub(r"[^-0-9]", "", bare_power or e_power or x_power or "0")
    whole, fraction = _split(digits or "1", has_power=bool(e_power or x_power))
    value = float(f"{sign}{whole or 0}.{fraction}e{power}")
    is_zero = not (whole + fraction).strip("0")
    if len(power) > 4 or not (is_zero or 1e-150 < abs(value) < 1e150):
        raise Mistake(
            WRONG_QUANTITY, f"{text[:40]} is too large or too small to be meant. Check the exponent."
        )
    return Reading(value + 0.0, float(f"0.5e{min(int(power) - len(fraction), 150)}"))


def _split(digits: str, has_power: bool) -> tuple[str, str]:
    """The digits before and after the decimal mark."""
    digits = digits.replace(" ", "").replace("'", "")
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits) and not has_power:
        raise Mistake(
            WRONG_QUANTITY,
            f"The comma in {digits} could mark thousands or decimals. "
            f"Write {digits.replace(',', '')} or {digits.replace(',', '.')}.",
        )
    if plain := re.fullmatch(r"([0-9]*)(?:[.,]([0-9]*))?", digits):
        return plain[1], plain[2] or ""
    for group, mark in (",.", ".,"):
        if grouped := re.fullmatch(
            rf"([1-9][0-9]{{0,2}}(?:[{group}][0-9]{{3}})+)(?:[{mark}]([0-9]+))?", digits
        ):
            return grouped[1].replace(group, ""), grouped[2] or ""
    raise Mistake(
        WRONG_QUANTITY,
        f"The commas or points in {digits[:40]} do not make one number. Use one decimal point.",
    )


def settled(value: float) -> float:
    """Rounded to 12 digits, for comparing with a limit: 0.1 × 0.1 × 0.1 / 1e-5 is 100, not a hair more."""
    return float(f"{value:.11e}")


def exceeds(value: float, limit: float) -> bool:
    return value > limit and (value - limit > 1e-10 * abs(limit) or settled(value) > settled(limit))


@lru_cache(maxsize=4096)
def show(value: float, digits: int = 3) -> str:
    """A number for people.

    >>> show(0.00149385), show(669.41), show(0.618), show(8760), show(4947253)
    ('1.49e-3', '669', '0.618', '8760', '4 947 253')
    """
    value += 0.0  # One zero, since the cache cannot tell it from minus zero.
    if not math.isfinite(value):
        return "undefined" if math.isnan(value) else "infinity" if value > 0 else "-infinity"
    mantissa, power = f"{settled(value):.{digits - 1}e}".split("e")
    exponent = int(power)
    if not -2 <= exponent < 9:
        return f"{_trimmed(mantissa)}e{exponent}"
    if exponent >= max(4, digits - 1):
        return f"{value:,.0f}".replace(",", " ")
    return _trimmed(f"{settled(value):.{max(digits - 1 - exponent, 0)}f}")


def digits_to_tell(one: float, other: float) -> int:
    """The fewest digits, from three, at which two different numbers look different."""
    return next((digits for digits in range(3, 12) if show(one, digits) != show(other, digits)), 3)


def how_far_above(value: float, limit: float) -> str:
    """Words that go before the limit.

    >>> how_far_above(1.92e-3, 1.9e-3), how_far_above(0.0438, 0.01)
    ('1.1% above', '4.4 times')
    """
    ratio = value / limit
    return f"{show(100 * (ratio - 1), 2)}% above" if ratio < 1.5 else f"{show(ratio, 2)} times"


def _trimmed(numeral: str) -> str:
    return numeral.rstrip("0").rstrip(".") if "." in numeral else numeral
