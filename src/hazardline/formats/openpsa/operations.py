"""The arithmetic, built-ins and random deviates of Open-PSA expressions, on terms."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from functools import reduce
from itertools import accumulate, pairwise
from typing import Any

from hazardline.core.inputs import Uncertainty
from hazardline.core.working import Term, apply, highest, lowest, product, total
from hazardline.trees import lives
from hazardline.trees.formula import failed_by
from hazardline.trees.maths import either, where

_MANY = 10**9
Z95 = 1.6448536269514722  # the 95th percentile of the standard normal distribution
LIVES = ("exponential", "GLM", "Weibull", "periodic-test")


def _function(name: str, function: Callable[..., Any]) -> Callable[..., Term]:
    return lambda *operands: apply(name, function, *operands)


def _test(name: str, holds: Callable[..., Any]) -> Callable[..., Term]:
    return _function(name, lambda *values: where(holds(*values), 1.0, 0.0))


def _periodic_test(rate: Term, *rest: Term) -> Term:
    if len(rest) == 3:
        interval, first, time = rest
        return failed_by(rate * apply(SINCE_TEST, lives.since_test, time, interval, first))
    return apply(TESTED_AND_REPAIRED, lives.tested_and_repaired, rate, *rest)


SINCE_TEST, TESTED_AND_REPAIRED = "since test", "tested and repaired"
_NUMPY_NAMES = {"acos": "arccos", "asin": "arcsin", "atan": "arctan"}
_trunc, _fmod = either("trunc"), either("fmod")

# By tag: the fewest and the most operands, and what makes the term.
OPERATIONS: dict[str, tuple[int, int, Callable[..., Term]]] = {
    "pi": (0, 0, lambda: Term(math.pi)),
    "neg": (1, 1, lambda x: 0 - x),
    "add": (1, _MANY, lambda *xs: total(xs)),
    "mul": (1, _MANY, lambda *xs: product(xs)),
    "sub": (1, _MANY, lambda *xs: reduce(operator.sub, xs)),
    "div": (1, _MANY, lambda *xs: reduce(operator.truediv, xs)),
    "min": (1, _MANY, lowest),
    "max": (1, _MANY, highest),
    "mean": (1, _MANY, lambda *xs: total(xs) / len(xs)),
    "abs": (1, 1, _function("abs", abs)),
    "pow": (2, 2, _function("pow", either("pow", "power"))),
    "mod": (2, 2, _function("mod", lambda x, y: _fmod(_trunc(x), _trunc(y)))),
    **{
        name: (1, 1, _function(name, either(name, _NUMPY_NAMES.get(name))))
        for name in (
            "acos",
            "asin",
            "atan",
            "cos",
            "cosh",
            "exp",
            "log",
            "log10",
            "sin",
            "sinh",
            "tan",
            "tanh",
            "sqrt",
            "ceil",
            "floor",
        )
    },
    "not": (1, 1, _test("not", lambda x: x == 0)),
    "and": (1, _MANY, _test("and", lambda *xs: reduce(operator.and_, [x != 0 for x in xs]))),
    "or": (1, _MANY, _test("or", lambda *xs: reduce(operator.or_, [x != 0 for x in xs]))),
    **{
        tag: (2, 2, _test(tag, getattr(operator, name)))
        for tag, name in {"eq": "eq", "df": "ne", "lt": "lt", "gt": "gt", "leq": "le", "geq": "ge"}.items()
    },
    "ite": (3, 3, _function("if", lambda test, yes, no: where(test != 0, yes, no))),
    "exponential": (2, 2, lambda rate, time: failed_by(rate * time)),
    "GLM": (4, 4, _function("GLM", lives.repaired)),
    "Weibull": (
        4,
        4,
        lambda scale, shape, start, time: failed_by(
            apply("Weibull hazard", lives.weibull_hazard, time, scale, shape, start)
        ),
    ),
    "periodic-test": (4, 5, _periodic_test),
}


def out_of_range(tag: str, values: list[float]) -> str | None:
    """What is wrong with a built-in's arguments."""
    if tag in LIVES and min(values) < 0:
        return "takes no negative argument"
    if tag == "GLM" and values[0] > 1:
        return "starts with a probability, which cannot be above 1"
    if tag == "Weibull" and min(values[:2]) == 0:
        return "needs a scale and a shape above 0"
    return "needs a test interval above 0" if tag == "periodic-test" and values[-3] == 0 else None


def deviate(tag: str, values: list[float]) -> tuple[float, Uncertainty]:
    """A deviate's mean and spread. Raises `ValueError`, saying what the deviate needs."""
    if len(values) != 2 and (tag, len(values)) != ("lognormal-deviate", 3):
        raise ValueError("needs two arguments" + (" or three" if tag == "lognormal-deviate" else ""))
    a, b, *level = values
    if tag == "uniform-deviate":
        if a > b:
            raise ValueError("needs its lower limit first")
        return (a + b) / 2, Uncertainty("uniform", (a, b))
    if level:
        if a <= 0 or b < 1 or not 0.5 < level[0] < 1:
            raise ValueError("needs a mean above 0, an error factor from 1, and a level between 0.5 and 1")
        if level[0] != 0.95:
            from statistics import NormalDist

            b **= Z95 / NormalDist().inv_cdf(level[0])
        return a, Uncertainty("error_factor", (b,))
    if b <= 0 or (a <= 0 and tag in ("gamma-deviate", "beta-deviate")):
        raise ValueError("needs a spread, shape or scale above 0")
    if tag == "lognormal-deviate":
        return math.exp(a + b * b / 2), Uncertainty("error_factor", (math.exp(Z95 * b),))
    if tag == "normal-deviate":
        return a, Uncertainty("normal", (a, b))
    return (
        (a * b, Uncertainty("gamma", (a, b)))
        if tag == "gamma-deviate"
        else (a / (a + b), Uncertainty("beta", (a, b)))
    )


def histogram(values: list[float], uniform: Term) -> Term:
    """From the lower bound and each bin's upper bound and weight, and a draw from (0, 1)."""
    bounds, weights = [values[0], *values[1::2]], values[2::2]
    if (
        not weights
        or min(weights) < 0
        or not sum(weights)
        or any(low >= high for low, high in pairwise(bounds))
    ):
        raise ValueError("needs rising bounds, and weights that are not negative nor all 0")
    shares = [0.0, *(running / sum(weights) for running in accumulate(weights))]

    def drawn(share: Any) -> Any:
        import numpy as np

        return np.interp(share, shares, bounds)

    middles = [(low + high) / 2 for low, high in pairwise(bounds)]
    return apply("histogram", drawn, uniform, value=sum(map(operator.mul, middles, weights)) / sum(weights))
