"""Latin hypercube draws of one uncertain input."""

from __future__ import annotations

import hashlib
import math
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from hazardline.core.inputs import Number

Array = NDArray[np.float64]
_Z95 = 1.6448536269514722


class Shares:
    """Points in (0, 1). All inputs use the same ones, so their normal scores are computed once."""

    def __init__(self, points: Array) -> None:
        self.points = points

    @cached_property
    def scores(self) -> Array:
        scores: Array = special.ndtri(self.points)
        return scores


def strata(count: int, seed: int) -> Shares:
    """One point in each of `count` equal parts of (0, 1), in rising order."""
    points = (np.arange(count) + np.random.Generator(np.random.PCG64(seed)).random(count)) / count
    return Shares(points.clip(1e-15, 1 - 1e-15))


def shuffle(values: Array, seed: int, name: str) -> None:
    """The order comes from the seed and the input's name, so adding an input moves no other's draws."""
    digest = hashlib.sha256(name.encode("utf-8", "surrogatepass")).digest()
    np.random.Generator(np.random.PCG64([seed, int.from_bytes(digest[:16])])).shuffle(values)


def quantiles(number: Number, shares: Shares) -> Array:
    """The values below which these shares of the input's distribution lie."""
    assert number.uncertainty
    name = number.uncertainty.distribution
    points = shares.scores if name in ("error_factor", "normal") else shares.points
    values: Array = _QUANTILES[name](points, number.value, *number.uncertainty.parameters)
    return values


def _lognormal(scores: Array, mean: float, error_factor: float) -> Any:
    sigma = math.log(error_factor) / _Z95
    return mean * np.exp(sigma * scores - sigma**2 / 2)


def _triangular(shares: Array, _value: float, low: float, mode: float, high: float) -> Any:
    width = high - low
    rising = low + np.sqrt(shares * width * (mode - low))
    return np.where(shares * width < mode - low, rising, high - np.sqrt((1 - shares) * width * (high - mode)))


_QUANTILES: dict[str, Any] = {
    "error_factor": _lognormal,
    "uniform": lambda shares, _, low, high: low + (high - low) * shares,
    "log_uniform": lambda shares, _, low, high: low * np.exp(math.log(high / low) * shares),
    "triangular": _triangular,
    "normal": lambda scores, _, mean, deviation: mean + deviation * scores,
    "gamma": lambda shares, _, shape, scale: scale * special.gammaincinv(shape, shares),
    "beta": lambda shares, _, alpha, beta: special.betaincinv(alpha, beta, shares),
}
