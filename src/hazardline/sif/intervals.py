"""The longest test interval at which a design still meets its requirement."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection

from hazardline.core.quantities import HOURS_PER_YEAR
from hazardline.sif.design import Design, Group, Requirement
from hazardline.sif.model import Voted

SHORTEST = 24.0
_BEYOND_ANY_PLANT = 10_000 * HOURS_PER_YEAR


def with_interval(design: Design, hours: float, names: Collection[str] | None = None) -> Design:
    """The named groups, or all, tested every `hours`."""
    groups = list(design.groups)
    for position, group in enumerate(groups):
        if isinstance(group.model, Voted) and group.is_tested and (names is None or group.name in names):
            partial = group.model.partial_interval and min(group.model.partial_interval, hours)
            model = group.model.tested_every(hours, partial)
            groups[position] = Group(
                group.name, group.role, group.devices, model, group.route, True, group.stated
            )
    return Design(tuple(groups), design.low_demand)


def longest_interval(design: Design, requirement: Requirement, now: float) -> float | None:
    """In hours, for all groups alike, and never past a mission time. None if no daily test will do.

    `now` is the design's figure as it stands.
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
        is_as_now = all(group.test_interval == hours for group in tested)
        figure = now if is_as_now else with_interval(design, hours).figure()
        return math.log(max(figure / (ceiling * (1 - 1e-9)), 1e-300))

    low = high = min(max(group.test_interval for group in tested), longest)
    at_low = at_high = excess(low)
    while at_high <= 0:
        if high >= longest:
            return math.inf if longest == _BEYOND_ANY_PLANT else longest
        low, at_low, high = high, at_high, min(high * _step(at_high), longest)
        at_high = excess(high)
    while at_low > 0:
        if low <= SHORTEST:
            return None
        high, at_high, low = low, at_low, max(low / _step(at_low), SHORTEST)
        at_low = excess(low)
    return _last_within(excess, low, at_low, high, at_high)


def _step(excess: float) -> float:
    """A factor that just passes the limit where the figure is in proportion to the interval."""
    return min(1.2 * math.exp(min(abs(excess), 5)), 16)


def _last_within(
    excess: Callable[[float], float], low: float, at_low: float, high: float, at_high: float
) -> float:
    """The secant method on logarithms, where the figure is almost a straight line, kept within a bracket.

    What it returns always meets the requirement.
    """
    (one, at_one), (other, at_other) = (low, at_low), (high, at_high)
    for attempt in range(60):
        if high - low <= 1e-6 * low:
            break
        share = at_other / (at_other - at_one) if at_one != at_other else math.inf
        guess = other * (one / other) ** share * (1 - 1e-7) if abs(share) < 10 and attempt < 8 else 0.0
        if not low < guess < high:
            guess = math.sqrt(low * high)
        (one, at_one), (other, at_other) = (other, at_other), (guess, excess(guess))
        if (
            -3e-6 < at_other <= 0
            and attempt < 8
            and abs(at_one - at_other) > 0.1 * abs(math.log(one / other))
        ):
            return other
        low, high = (other, high) if at_other <= 0 else (low, other)
    return low
