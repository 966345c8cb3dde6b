"""The probability that a function is failed at each moment, and its average.

Between two tests every channel's cumulative hazard rises in a straight line. Time is therefore cut
into stretches at the tests, and each stretch is integrated by Gauss-Legendre quadrature. Rates may be
arrays of samples with two trailing axes of length 1; times are floats.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache, reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazardline.core.codes import LIMIT_EXCEEDED
from hazardline.core.findings import Mistake
from hazardline.sif.model import Voted

Array = NDArray[np.float64]
Part = Voted[float] | float
"""A voted group, or the constant PFD of a certified subsystem."""

MOST_STRETCHES = 200_000
_LONGEST_CYCLE = 60
"""In units of the longest group's period."""


class Schedule(NamedTuple):
    """When a group is tested and renewed."""

    interval: float
    partial: float | None
    mission: float | None
    phases: int
    """How many different test dates its channels have."""

    @property
    def period(self) -> float:
        return self.mission or self.interval


class Stretches(NamedTuple):
    """Columns with one row for each stretch between tests."""

    start: Array
    length: Array
    ages: dict[Schedule, list[tuple[Array, Array, Array]]]
    """At each start, the time since the last partial test, proof test and renewal: for each phase,
    and last for whichever phase was tested last."""


def schedule(group: Voted[float]) -> Schedule:
    phases = len(group.channels) if group.staggered else 1
    return Schedule(group.test_interval, group.partial_interval, group.mission_time, phases)


def average(parts: Sequence[Part]) -> tuple[Any, list[Any]]:
    """The average PFD of groups in series, and of each."""
    schedules = frozenset(schedule(part) for part in parts if isinstance(part, Voted))
    grid, periods = _stretches(schedules), {each.period for each in schedules}
    offsets, weights = _quadrature(parts, grid)
    curves = [failed(part, grid, offsets) for part in parts]
    each = [_mean(curve, weights) for curve in curves]
    whole = _mean(reduce(_either, curves), weights) if len(parts) > 1 else each[0]
    if len(periods) > 1 and not _cycle(frozenset(periods))[1]:
        # The tests never fall together again within the window. Each group is then averaged over its own
        # period, and only the small overlap between groups over the window.
        own = [average([part])[0] for part in parts]
        whole, each = np.minimum(whole + sum(own) - sum(each), 1.0), own
    return whole, each


def failure_frequency(group: Voted[float]) -> Any:
    """Average dangerous failures an hour of a group with redundancy, whose channels may differ."""
    grid = stretches_of([group])
    offsets, weights = _quadrature([group], grid)
    alarms = group.on_detected_fault == "alarm"
    hazards, _, rates, common = _hazards(group, grid, offsets)
    # chance[j]: exactly j channels are failed. flow[j]: the same, times the rate at which one more fails.
    chance: list[Any] = [1.0] + [0.0] * (group.k - 1)
    flow: list[Any] = [0.0] * group.k
    for hazard, (du, dd) in zip(hazards, rates, strict=True):
        down, up = -np.expm1(-hazard), np.exp(-hazard)
        for j in reversed(range(group.k)):
            flow[j] = (flow[j] + chance[j] * (du + dd if alarms else du)) * up + (
                flow[j - 1] * down if j else 0
            )
            chance[j] = chance[j] * up + (chance[j - 1] * down if j else 0)
    return _mean(flow[-1] + (common[0] + common[1] if alarms else common[0]), weights)


def function_failed(parts: Sequence[Part], grid: Stretches, offsets: Array) -> Array:
    """PFD(t) at `offsets` into each stretch."""
    values: Array = reduce(_either, [failed(part, grid, offsets) for part in parts])
    return values if np.shape(values) == offsets.shape else np.broadcast_to(values, offsets.shape)


def failed(part: Part, grid: Stretches, offsets: Array) -> Any:
    if not isinstance(part, Voted):
        return part
    hazards, common_hazard, _, _ = _hazards(part, grid, offsets)
    if part.k == 1:
        return -np.expm1(-sum(hazards))
    # Only sums of products are formed, so nothing cancels however small the result is.
    # least[j]: at least j + 1 of the channels so far are failed.
    least: list[Any] = []
    for position, hazard in enumerate(hazards):
        if not position or hazard is not hazards[position - 1]:
            down, up = -np.expm1(-hazard), np.exp(-hazard)
        if position < part.k:
            least.append(least[-1] * down if least else down)
        still_needed = range(max(part.k - len(hazards) + position, 0), min(position, part.k))
        for j in reversed(still_needed):
            least[j] = least[j] * up + (least[j - 1] * down if j else down)
    return _either(-np.expm1(-common_hazard), least[-1])


def stretches_of(parts: Sequence[Part]) -> Stretches:
    return _stretches(frozenset(schedule(part) for part in parts if isinstance(part, Voted)))


def _hazards(group: Voted[float], grid: Stretches, offsets: Array) -> tuple[list[Any], Any, list[Any], Any]:
    """The cumulative hazard of each channel and of the common event, then the (λDU, λDD) of each."""
    coverage = 1.0 if group.coverage is None else group.coverage
    partial = 0.0 if group.partial_coverage is None else group.partial_coverage
    is_simple = group.coverage is None and group.partial_coverage is None
    exposure = [
        (
            since_test
            if is_simple
            else partial * since_partial + (coverage - partial) * since_test + (1 - coverage) * since_new
        )
        + group.mrt
        + offsets
        for since_partial, since_test, since_new in grid.ages[schedule(group)]
    ]
    common = (0.0, 0.0)
    if group.k > 1:
        dus, dds = [each.du for each in group.channels], [each.dd for each in group.channels]
        common = (_common_rate(group.beta, dus), _common_rate(group.beta_d, dds))
    rates = [(each.du - common[0], each.dd - common[1]) for each in group.channels]
    hazards: list[Any] = []
    for position, (du, dd) in enumerate(rates):
        is_twin = position and not group.staggered and isinstance(du + dd, float) and _same(rates, position)
        hazards.append(
            hazards[-1] if is_twin else du * exposure[position if group.staggered else 0] + dd * group.mttr
        )
    return hazards, common[0] * exposure[-1] + common[1] * group.mttr if group.k > 1 else 0.0, rates, common


def _same(rates: list[Any], position: int) -> bool:
    return isinstance(sum(rates[position - 1]), float) and bool(rates[position] == rates[position - 1])


def _common_rate(beta: Any, rates: list[Any]) -> Any:
    if isinstance(rates[0], float) and all(rate is rates[0] for rate in rates):
        return beta * rates[0]
    shared = beta * math.prod(rate ** (1 / len(rates)) for rate in rates)
    return min(shared, *rates) if isinstance(shared, float) else reduce(np.minimum, rates, shared)


def _either(one: Any, other: Any) -> Any:
    return one + (1 - one) * other


def _mean(curve: Any, weights: Array) -> Any:
    weighted = curve * weights
    return float(np.add.reduce(weighted, None)) if weighted.ndim == 2 else weighted.sum(axis=(-2, -1))


def _quadrature(parts: Sequence[Part], grid: Stretches) -> tuple[Array, Array]:
    """Offsets into each stretch, and weights that sum to 1."""
    rate = sum(each.du for part in parts if isinstance(part, Voted) for each in part.channels)
    rise = (rate if isinstance(rate, float | int) else np.max(rate)) * grid.length.max()
    shares, weights = _rule(min(math.ceil(math.log2(rise / 2)), 40) if rise > 2 else 0)
    return grid.length * shares, grid.length / grid.length.sum() * weights


@lru_cache
def _rule(halvings: int) -> tuple[Array, Array]:
    """Eight-point panels on [0, 1], halved towards 0, where a fast exponential does all its bending."""
    points, weights = np.polynomial.legendre.leggauss(8)
    edges = np.array([0.0, *(0.5**power for power in range(halvings, -1, -1))])
    widths = np.diff(edges)[:, None]
    return (edges[:-1, None] + widths * (points + 1) / 2).ravel(), (widths * weights / 2).ravel()


@lru_cache(maxsize=256)
def _cycle(periods: frozenset[float]) -> tuple[float, bool]:
    """The time after which all the periods end together, and whether they really do."""
    longest = max(periods, default=1.0)
    ratios = [Fraction(longest / period).limit_denominator(_LONGEST_CYCLE) for period in periods]
    repeats = math.lcm(*(ratio.denominator for ratio in ratios))
    fits = all(
        math.isclose(ratio, longest / period, rel_tol=1e-9)
        for ratio, period in zip(ratios, periods, strict=True)
    )
    return (
        (longest * repeats, True) if fits and repeats <= _LONGEST_CYCLE else (longest * _LONGEST_CYCLE, False)
    )


@lru_cache(maxsize=64)
def _stretches(schedules: frozenset[Schedule]) -> Stretches:
    horizon, _ = _cycle(frozenset(each.period for each in schedules))
    if (
        sum(
            horizon * each.phases / min(each.partial or each.interval, each.period, each.interval)
            for each in schedules
        )
        > MOST_STRETCHES
    ):
        raise Mistake(
            LIMIT_EXCEEDED,
            f"There are more than {MOST_STRETCHES:,} tests in one cycle. Check the units of the intervals. "
            "A test that runs this often is a diagnostic: count what it finds in `lambda_dd`.",
        )
    times = np.sort(np.concatenate([[0.0, horizon], *(_test_times(each, horizon) for each in schedules)]))
    times = times[times <= horizon]
    times = times[np.concatenate([[True], np.diff(times) > horizon * 1e-12])]
    start, length = times[:-1, None], np.diff(times)[:, None]
    return Stretches(start, length, {each: _ages(each, start, length / 2) for each in schedules})


def _test_times(plan: Schedule, horizon: float) -> Array:
    within = np.arange(0, plan.interval, plan.partial or plan.interval)
    phases = (within[:, None] + np.arange(plan.phases) * plan.interval / plan.phases).ravel() % plan.interval
    tests = (np.arange(0, plan.period, plan.interval)[:, None] + phases).ravel()
    times: Array = np.arange(0, horizon, plan.period)[:, None] + tests[tests < plan.period]
    return times.ravel()


def _ages(plan: Schedule, start: Array, half: Array) -> list[tuple[Array, Array, Array]]:
    # Remainders are taken at the middle of a stretch, where rounding cannot put them on the wrong side of a
    # test.
    since_new = (start + half) % plan.period
    ages = []
    for phase in range(plan.phases):
        since_test = (since_new - phase * plan.interval / plan.phases) % plan.interval
        since_partial = since_test % plan.partial if plan.partial else since_test
        if plan.mission:
            since_test, since_partial = (
                np.minimum(since_test, since_new),
                np.minimum(since_partial, since_new),
            )
        ages.append(tuple(np.maximum(age - half, 0) for age in (since_partial, since_test, since_new)))
    if plan.phases > 1:
        ages.append(tuple(np.minimum.reduce([phase[sort] for phase in ages]) for sort in range(3)))
    return [(one, two, three) for one, two, three in ages]
