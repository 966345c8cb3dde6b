"""Money over time. Payments fall at the end of each year."""

from __future__ import annotations

from typing import Any


def present_value_factor(rate: Any, years: Any) -> Any:
    """What 1 a year is worth today: (1 − (1 + r)^−n) / r, or n where r is 0. Takes floats or arrays.

    An investment over this factor is its annuity.

    >>> round(present_value_factor(0.07, 20), 3), present_value_factor(0, 25)
    (10.594, 25)
    """
    if isinstance(rate, int | float) and isinstance(years, int | float):
        import math

        return -math.expm1(-years * math.log1p(rate)) / rate if rate else years
    import numpy as np

    rate = np.maximum(rate, 1e-100)
    return -np.expm1(-years * np.log1p(rate)) / rate
