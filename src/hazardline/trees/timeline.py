"""A tree's value as time passes: its curve, and its average."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from math import ceil, lcm, sqrt
from typing import Any

from hazardline.core.inputs import Number
from hazardline.core.quantities import DURATION
from hazardline.core.working import Input, Term, apply, given, replay, walk
from hazardline.trees.formula import Formula
from hazardline.trees.maths import is_scalar

CLOCK = given(0.0, "t", DURATION)
"""The time since a study's components were all new or tested."""

Tests = Sequence[tuple[float, float]]  # (interval, first)

_MOST_STRETCHES = 4000
_CURVE_POINTS = 24
_MOST_NUMBERS = 2**24  # terms × times × samples in one replay, which holds them all
_SCALAR_WORK = 6000  # terms × times below which importing numpy would take longer than it saves
_INNER, _OUTER = (sqrt(5 + sign * 2 * sqrt(10 / 7)) / 3 for sign in (-1, 1))
# Five-point Gauss-Legendre on (0, 1): exact for a product of nine rising sawteeth.
_GAUSS = [(0.5, 64 / 225)] + [
    ((1 + side * offset) / 2, (322 + sign * 13 * sqrt(70)) / 1800)
    for offset, sign in ((_INNER, 1), (_OUTER, -1))
    for side in (-1, 1)
]


def tested_together(formula: Formula) -> bool:
    """Whether periodically tested events meet under a gate that needs more than one of its inputs."""
    tested = {name for name, basic in formula.events().items() if basic.tests}
    return formula.logic.meet(formula.root, tested)


def common_period(intervals: Iterable[float]) -> float:
    """The time after which tests at these intervals all coincide again, or a long stand-in for it."""
    distinct = set(intervals)
    longest = max(distinct)
    most = max(1, int(_MOST_STRETCHES / sum(longest / interval for interval in distinct)))
    rounds = 1
    for interval in distinct:
        turns = longest / interval
        rounds = lcm(
            rounds, next((n for n in range(1, most) if abs(n * turns - round(n * turns)) < 1e-9), most)
        )
    return longest * min(rounds, most)


def values_at(term: Term, clock: Number, times: list[float]) -> list[float]:
    size = _size(term)
    if len(times) * size < _SCALAR_WORK:
        return [float(replay([term], {clock: time})[0]) for time in times]
    import numpy as np

    values: list[float] = []
    with np.errstate(all="ignore"):
        for block in np.array_split(times, min(len(times), 1 + len(times) * size // _MOST_NUMBERS)):
            values += np.broadcast_to(replay([term], {clock: block})[0], len(block)).tolist()
    return values


def _size(term: Term) -> int:
    return sum(1 for _ in walk([term]))


def curve(term: Term, clock: Number, tests: Tests, horizon: float) -> dict[str, list[float]]:
    """`hours` and `values`, with a point on either side of each test while the tests are few."""
    edges = _edges(tests, horizon) or []
    times = {horizon * step / _CURVE_POINTS for step in range(_CURVE_POINTS + 1)}
    if 0 < len(edges) <= 200:
        for start, end in pairwise(edges):
            times.update((start + (end - start) * 1e-6, (start + end) / 2, end))
    elif tests:
        times.update(horizon * share for share in _scattered(400))
    hours = sorted(times)
    return {"hours": hours, "values": values_at(term, clock, hours)}


def average(
    term: Term,
    clock: Number,
    tests: Sequence[tuple[Term, Term]],
    horizon: Term | None = None,
    settled: bool = False,
) -> Term:
    """The mean of `term` from 0 to `horizon`, or without one over the tests' common period.

    With `settled` that period begins once every test has been done, so that the first do not skew it.
    """
    timing = [*(part for pair in tests for part in pair), *([horizon] if horizon else [])]
    inputs = {leaf.origin: leaf for leaf in walk([term, *timing]) if isinstance(leaf, Input)}
    inputs.pop(CLOCK.origin, None)
    size = _size(term)

    def points(draws: Mapping[Number, Any]) -> list[tuple[float, float]]:
        numbers = replay(timing, draws)
        pairs = list(zip(numbers[0 : 2 * len(tests) : 2], numbers[1 : 2 * len(tests) : 2], strict=True))
        length = numbers[-1] if horizon else common_period(interval for interval, _ in pairs)
        if not settled:
            return _quadrature(pairs, length)
        start = max(first for _, first in pairs) + length
        shifted = [(interval, (first - start) % interval) for interval, first in pairs]
        return [(start + time, weight) for time, weight in _quadrature(shifted, length)]

    def replayed(*values: Any) -> Any:
        import numpy as np

        moved = zip(inputs.items(), values, strict=True)
        draws = {origin: value for (origin, leaf), value in moved if value is not leaf.value}
        shape = np.broadcast_shapes(*(np.shape(value) for value in draws.values()))
        if not is_scalar(*replay(timing, draws)):  # each sample has test times of its own
            spread = [np.broadcast_to(value, shape).ravel().tolist() for value in values]
            return np.reshape([replayed(*sample) for sample in zip(*spread, strict=True)], shape)
        times, weights = np.array(points(draws)).T.reshape(2, -1, *[1] * len(shape))
        block = max(1, min(2**18, _MOST_NUMBERS // size) // int(np.prod(shape)))
        return sum(
            (weights[at : at + block] * replay([term], {**draws, clock: times[at : at + block]})[0]).sum(
                axis=0
            )
            for at in range(0, len(times), block)
        )

    rule = points({})
    found = values_at(term, clock, [time for time, _ in rule])
    mean = sum(weight * value for (_, weight), value in zip(rule, found, strict=True))
    return apply("average", replayed, *inputs.values(), value=mean)


def _edges(tests: Tests, horizon: float) -> list[float] | None:
    """0, the times of the tests, and the horizon; None if they are too many."""
    if sum(horizon / interval for interval, _ in set(tests)) > 2 * _MOST_STRETCHES:
        return None
    times = {
        first + n * interval for interval, first in set(tests) for n in range(ceil(horizon / interval) + 1)
    }
    return sorted({0.0, horizon, *(time for time in times if 0 < time < horizon)})


def _scattered(count: int) -> list[float]:
    """One point in each of `count` equal parts of (0, 1), placed so as to keep step with no period."""
    return [(n + (n * n * 0.6180339887498949 + 0.5) % 1) / count for n in range(count)]


def _quadrature(tests: Tests, horizon: float) -> list[tuple[float, float]]:
    """(time, weight) pairs for a function that is smooth between tests. The weights sum to 1."""
    edges = _edges(tests, horizon)
    if edges is None:
        count = 50 * _MOST_STRETCHES
        return [(horizon * share, 1 / count) for share in _scattered(count)]
    # What is fast, such as a repair or a high failure rate, happens just after a test.
    cuts = (0.0, 1 / 64, 1 / 8, 1 / 2, 1.0)
    return [
        (
            start + (end - start) * (low + (high - low) * place),
            (end - start) * (high - low) * weight / horizon,
        )
        for start, end in pairwise(edges)
        for low, high in pairwise(cuts)
        for place, weight in _GAUSS
    ]
