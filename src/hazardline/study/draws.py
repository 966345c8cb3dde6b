"""Latin hypercube draws of one uncertain input."""

from __future__ import annotations

import hashlib
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from hazardline.core.inputs import Number

Array = NDArray[np.float64]
_Z95 = 1.6448536269514722


def stratified(count: int, seed: int, name: str) -> Array:
    """One point in each of `count` equal parts of (0, 1), in random order.

    The stream comes from the seed and the input's name, so adding an input moves no other's draws.
    """
    digest = hashlib.sha256(name.encode("utf-8", "surrogatepass")).digest()
    random = np.random.Generator(np.random.PCG64([seed, int.from_bytes(digest[:16])]))
    points: Array = (random.permutation(count) + random.random(count)) / count
    return np.clip(points, 1e-15, 1 - 1e-15, out=points)


def quantiles(number: Number, shares: Array) -> Array:
    """The values below which these shares of the input's distribution lie."""
    assert number.uncertainty
    assert number.value is not None
    values: Array = _QUANTILES[number.uncertainty.distribution](
        shares, number.value, *number.uncertainty.parameters
    )
    return values


def _lognormal(shares: Array, mean: float, error_factor: float) -> Any:
    sigma = math.log(error_factor) / _Z95
    return mean * np.exp(sigma * special.ndtri(shares) - sigma**2 / 2)


def _triangular(shares: Array, _value: float, low: float, mode: float, high: float) -> Any:
    width = high - low
    rising = low + np.sqrt(shares * width * (mode - low))
    return np.where(shares * width < mode - low, rising, high - np.sqrt((1 - shares) * width * (high - mode)))


_QUANTILES: dict[str, Any] = {
    "error_factor": _lognormal,
    "uniform": lambda shares, _, low, high: low + (high - low) * shares,
    "log_uniform": lambda shares, _, low, high: low * np.exp(math.log(high / low) * shares),
    "triangular": _triangular,
    "normal": lambda shares, _, mean, deviation: mean + deviation * special.ndtri(shares),
    "gamma": lambda shares, _, shape, scale: scale * special.gammaincinv(shape, shares),
    "beta": lambda shares, _, alpha, beta: special.betaincinv(alpha, beta, shares),
}
