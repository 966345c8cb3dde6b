"""Money over time. Payments fall at the end of each year."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from hazardline.core.context import Context
from hazardline.core.inputs import Number
from hazardline.core.numerals import show
from hazardline.core.quantities import MONEY, Quantity
from hazardline.core.working import Named


class Currency(Quantity):
    def show(self, value: float, digits: int = 3) -> str:
        return f"{show_money(value, digits)} {self.unit}".rstrip()


def in_currency(currency: str | None, yearly: bool = False) -> Currency:
    return Currency(MONEY.name, MONEY.dimension, f"{currency or ''}{'/yr' if yearly else ''}", MONEY.example)


def amount(number: Number, label: str, context: Context, per: str = "") -> Named:
    """A sum that the study gives, shown as it is and with its currency."""
    term = context.number(number, label)
    term.quantity = replace(term.quantity, unit=f"{context.scope.currency or ''}{per}")
    return term


def show_money(value: float, digits: int = 3) -> str:
    """A computed sum, with no more digits than it can bear.

    >>> show_money(6678306), show_money(-33721), show_money(207500), show_money(78.84)
    ('6.68 million', '-33 720', '207 500', '78.8')
    """
    rounded = float(f"{value:.{digits}e}")
    return f"{show(value / 1e6, digits)} million" if 1e6 <= abs(rounded) < 1e12 else show(rounded, digits)


def present_value_factor(rate: Any, years: Any) -> Any:
    """What 1 a year is worth today: (1 − (1 + r)^−n) / r, or n where r is 0. Takes floats or arrays.

    An investment over this factor is its annuity.

    >>> round(present_value_factor(0.07, 20), 3), present_value_factor(0, 25)
    (10.594, 25)
    """
    if isinstance(rate, int | float) and isinstance(years, int | float):
        return -math.expm1(-years * math.log1p(rate)) / rate if rate else years
    import numpy as np

    rate = np.maximum(rate, 1e-100)
    return -np.expm1(-years * np.log1p(rate)) / rate
