"""The simplified equations of IEC 61508-6 Annex B, generalised to any MooN.

Each works on floats and on terms alike, so the working is that of the figure.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import reduce
from itertools import combinations
from operator import add, mul

from hazardline.core.quantities import DURATION, HOURS_PER_YEAR, PROBABILITY, RATE, Quantity
from hazardline.core.working import Term, lowest
from hazardline.sif.model import N, Voted, value

EQUATIONS_HOLD_UP_TO = 0.1
"""The PFD above which they overstate too much, and may pass 1."""


def pfd(group: Voted[N]) -> N:
    """PFDavg of identical channels that are tested together."""
    (rates, *_), (m, n), k = group.channels, group.voting, group.k
    period = effective_interval(group)
    if k == 1:
        return n * (rates.du * (period / 2 + group.mrt) + rates.dd * group.mttr)
    independent = _ways(m, n) * _independent_rate(group) ** k * _product(_down_times(group, period, k + 1))
    common = group.beta * rates.du * (period / 2 + group.mrt) + group.beta_d * rates.dd * group.mttr
    return _step(independent, "independent part", PROBABILITY) + _step(
        common, "common-cause part", PROBABILITY
    )


def pfh(group: Voted[N]) -> N:
    """Dangerous failures an hour. Channels must be identical, unless any one failure fails the group."""
    (rates, *_), (m, n), k = group.channels, group.voting, group.k
    only_alarms = group.on_detected_fault == "alarm"
    if k == 1:
        return _sum([each.du + each.dd if only_alarms else each.du for each in group.channels])
    rate = _independent_rate(group)
    last = rate if only_alarms else (1 - group.beta) * rates.du
    independent = (
        _ways(m, n) * rate ** (k - 1) * last * _product(_down_times(group, effective_interval(group), k))
    )
    common = group.beta * rates.du + group.beta_d * rates.dd if only_alarms else group.beta * rates.du
    return _step(independent, "independent rate", RATE) + _step(common, "common-cause rate", RATE)


def spurious_trips(group: Voted[N]) -> N:
    """Spurious trips a year: M channels call for one within a repair time, or all do at once."""
    (m, n), trips = group.voting, group.on_detected_fault == "trip"
    rates = [_step(each.s + each.dd, "λS + λDD", RATE) if trips else each.s for each in group.channels]
    if m == 1:
        return _sum(rates) * HOURS_PER_YEAR
    if len({value(rate) for rate in rates}) == 1 and not group.is_drawn_apart:
        common = group.beta * rates[0]
        together = n * math.comb(n - 1, m - 1) * ((1 - group.beta) * rates[0]) ** m
    else:
        common = _step(common_rate(group.beta, rates), "common trip rate", RATE)
        together = m * _sum([_product([rate - common for rate in some]) for some in combinations(rates, m)])
    return (together * group.mttr ** (m - 1) + common) * HOURS_PER_YEAR


def common_rate(beta: N, rates: list[N]) -> N:
    """β times the geometric mean of the channels' rates, and at most the lowest of them."""
    shared = beta * _product([rate ** (1 / len(rates)) for rate in rates])
    least: Callable[..., N] = lowest if isinstance(shared, Term) else min  # type: ignore[assignment]
    return least(shared, *rates)


def _ways(m: int, n: int) -> int:
    """N! / (M − 1)!: the orders in which N − M + 1 of N channels can fail."""
    return math.perm(n, n - m + 1)


def effective_interval(group: Voted[N]) -> N:
    """The interval between tests, weighted by the share of failures that each sort of test reveals."""
    coverage, partial = group.coverage, group.partial_coverage
    if partial is None or group.partial_interval is None:
        if coverage is None or group.mission_time is None:
            return group.test_interval
        period = coverage * group.test_interval
    else:
        rest = 1 - partial if coverage is None else coverage - partial
        period = partial * group.partial_interval + rest * group.test_interval
    if coverage is not None and group.mission_time is not None:
        period = period + (1 - coverage) * group.mission_time
    return _step(period, "T", DURATION)


def _independent_rate(group: Voted[N]) -> N:
    rates = group.channels[0]
    return _step((1 - group.beta) * rates.du + (1 - group.beta_d) * rates.dd, "L", RATE)


def _down_times(group: Voted[N], period: N, last: int) -> list[N]:
    """t(2) to t(last): the mean down time of one channel, of two together, and so on."""
    rates = group.channels[0]
    if value(rates.du) + value(rates.dd) == 0:
        return [period * 0]
    detected, dangerous = rates.dd * group.mttr, rates.du + rates.dd
    return [
        _step((rates.du * (period / j + group.mrt) + detected) / dangerous, f"t({j})", DURATION)
        for j in range(2, last + 1)
    ]


def _sum(numbers: list[N]) -> N:
    return reduce(add, numbers)


def _product(numbers: list[N]) -> N:
    return reduce(mul, numbers)


def _step(number: N, label: str, quantity: Quantity) -> N:
    return number.named(label, quantity) if isinstance(number, Term) else number
