"""Numbers and references as a study gives them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from hazardline.core.findings import Path, Place
from hazardline.core.quantities import Quantity

Distribution = Literal["error_factor", "uniform", "log_uniform", "triangular", "normal", "gamma", "beta"]


@dataclass(frozen=True)
class Uncertainty:
    """How an input is spread. The parameters are in the input's unit, where they have one.

    error_factor: (factor,), a lognormal whose mean is the value. uniform and log_uniform: (low, high).
    triangular: (low, mode, high). Only Open-PSA gives normal: (mean, deviation), gamma: (shape, scale)
    and beta: (alpha, beta).
    """

    distribution: Distribution
    parameters: tuple[float, ...]


class Ref(str):
    """The id of another item. `kinds` are those that it may name; empty means any."""

    kinds: tuple[str, ...] = ()
    path: Path = ()


class Link(Ref):
    """The ``from`` of a number: `result` is the path of the result wanted, if not the main one."""

    result: str | None = None


@dataclass(eq=False, slots=True)
class Number:
    """One input: a value that was written, or a link to another item's result.

    Its identity matters: all that rests on one Number shares one draw when the study is sampled.
    `item`, `path` and `place` are filled in when the item is linked. One with no place is ours: a
    preset's figure or a default, and `source` says which.
    """

    quantity: Quantity
    value: float | None = None
    link: Link | None = None
    source: str | None = None
    uncertainty: Uncertainty | None = None
    item: str | None = None
    path: Path = ()
    place: Place | None = None
    currency: str | None = None
    """Of a sum of money, if it was written with one."""
