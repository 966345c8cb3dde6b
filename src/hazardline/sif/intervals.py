"""The longest test interval at which a design still meets its requirement."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection
from dataclasses import replace

from hazardline.core.quantities import HOURS_PER_YEAR
from hazardline.sif.design import Design, Requirement
from hazardline.sif.model import Voted

SHORTEST = 24.0
_BEYOND_ANY_PLANT = 10_000 * HOURS_PER_YEAR


def with_interval(design: Design, hours: float, names: Collection[str] | None = None) -> Design:
    """The named groups, or all, tested every `hours`."""
    groups = list(design.groups)
    for position, group in enumerate(groups):
        if isinstance(group.model, Voted) and group.is_tested and (names is None or group.name in names):
            partial = group.model.partial_interval and min(group.model.partial_interval, hours)
            groups[position] = replace(
                group, model=replace(group.model, test_interval=hours, partial_interval=partial)
            )
    return replace(design, groups=tuple(groups))


def longest_interval(design: Design, requirement: Requirement) -> float | None:
    """In hours, for all groups alike, and never past a mission time. None if not even a daily test will
    do.
    """
    tested = [group.model for group in design.groups if isinstance(group.model, Voted) and group.is_tested]
    ceiling = requirement.ceiling(design.low_demand)
    if not tested or not ceiling or not requirement.is_met(design, 0.0):
        return None
    missions = [group.mission_time for group in tested if group.mission_time]
    # Partial tests are laid out one by one, which bounds how far it is worth looking.
    partials = [group.partial_interval * 5000 for group in tested if group.partial_interval]
    longest = min([*missions, *partials, _BEYOND_ANY_PLANT])

    def excess(hours: float) -> float:
        # A band's edge belongs to the next band, so aim just inside it.
        return with_interval(design, hours).figure() / (ceiling * (1 - 1e-9)) - 1

    low = high = min(max(group.test_interval for group in tested), longest)
    at_low = at_high = excess(low)
    while at_high <= 0:
        if high >= longest:
            return math.inf if longest == _BEYOND_ANY_PLANT else longest
        low, at_low, high = high, at_high, min(high * 4, longest)
        at_high = excess(high)
    while at_low > 0:
        if low <= SHORTEST:
            return None
        high, at_high, low = low, at_low, max(low / 4, SHORTEST)
        at_low = excess(low)
    return _last_within(excess, low, at_low, high, at_high)


def _last_within(
    excess: Callable[[float], float], low: float, at_low: float, high: float, at_high: float
) -> float:
    """False position with the Illinois rule. What it returns always meets the requirement."""
    side = 0
    for _ in range(80):
        if high - low <= 1e-6 * low:
            break
        guess = (low * at_high - high * at_low) / (at_high - at_low)
        guess = min(max(guess, low * (1 + 4e-7)), high * (1 - 4e-7))
        if (at_guess := excess(guess)) <= 0:
            low, at_low, at_high, side = guess, at_guess, at_high / 2 if side < 0 else at_high, -1
        else:
            high, at_high, at_low, side = guess, at_guess, at_low / 2 if side > 0 else at_low, 1
    return low
