"""Functions that take a float or a numpy array, and import numpy only for the latter."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any


def is_scalar(*values: Any) -> bool:
    return all(isinstance(value, int | float) for value in values)


def either(name: str, numpy_name: str | None = None) -> Callable[..., Any]:
    """The function of that name in `math`, or in numpy."""
    scalar = getattr(math, name)

    def function(*values: Any) -> Any:
        if is_scalar(*values):
            try:
                return float(scalar(*values))
            except OverflowError:
                return math.inf
        import numpy as np

        return getattr(np, numpy_name or name)(*values)

    return function


exp, expm1, floor, power = either("exp"), either("expm1"), either("floor"), either("pow", "power")


def where(condition: Any, yes: Any, no: Any) -> Any:
    if is_scalar(condition):
        return yes if condition else no
    import numpy as np

    return np.where(condition, yes, no)


def clip(value: Any, low: float, high: float = math.inf) -> Any:
    return where(value < low, low, where(value > high, high, value))
