"""The devices of several functions as independent failures over time: each one's own, and the common ones."""

from __future__ import annotations

import math
import operator
from typing import Any, NamedTuple

from hazardline.core.working import Term, apply, highest, lowest, total
from hazardline.sif.detail import Function
from hazardline.sif.equations import common_rate, effective_interval
from hazardline.sif.groups import BuiltGroup
from hazardline.sif.model import Voted
from hazardline.trees.formula import failed_by
from hazardline.trees.timeline import CLOCK


class Failure(NamedTuple):
    name: str
    at_time: Term
    """Its probability at the time on the clock."""
    tests: tuple[tuple[Term, Term], ...]
    """The moments at which that drops, each as a period and a first time."""


class _Seat(NamedTuple):
    """A device's place in a group."""

    voted: Voted[Term]
    channel: int
    du: Term
    dd: Term


class DeviceFailures:
    """As in `sif.exact`, which gives the same figure for one function alone.

    A device that stands in several groups is tested as in the one with the shortest interval. Groups of
    the same devices share one common-cause event, the likelier.
    """

    def __init__(self, functions: list[Function], failed: frozenset[str]) -> None:
        self._failed = failed
        self._seats: dict[str, _Seat] = {}
        self._redundant: dict[frozenset[str], BuiltGroup] = {}
        self._made: dict[object, Failure] = {}
        groups = [group for function in functions for group in function.groups if group.voted]
        for group in sorted(groups, key=lambda group: _testing(group.voted) if group.voted else ()):
            assert group.voted
            for at, channel in enumerate(group.design.devices):
                for device in channel:
                    assert device.rates
                    self._seats.setdefault(
                        device.tag, _Seat(group.voted, at, device.rates.du, device.rates.dd)
                    )
            tags = frozenset(device.tag for channel in group.design.devices for device in channel)
            if group.voted.k > 1:
                other = self._redundant.setdefault(tags, group)
                if other.voted and other.voted.beta.value < group.voted.beta.value:
                    self._redundant[tags] = group
        self.tags = frozenset(self._seats)

    def of(self, tag: str) -> list[Failure]:
        """The failures of which any one fails the device."""
        shared = [tags for tags in self._redundant if tag in tags]
        if tag not in self._made:
            self._made[tag] = self._own(tag, shared)
        for tags in shared:
            if tags not in self._made:
                self._made[tags] = self._common(tags)
        return [self._made[key] for key in (tag, *shared)]

    def _own(self, tag: str, shared: list[frozenset[str]]) -> Failure:
        seat = self._seats[tag]
        du, dd = seat.du, seat.dd
        if shared:
            shares = [self._common_shares(tags, tag) for tags in shared]
            du, dd = (
                rate * (1 - highest(*(pair[at] for pair in shares))) for at, rate in enumerate((du, dd))
            )
        return _failure(tag, seat.voted, [seat.channel], du, dd)

    def _common(self, tags: frozenset[str]) -> Failure:
        # Any test of any of the devices reveals it.
        voted = min((self._seats[tag].voted for tag in sorted(tags)), key=_testing)
        failure = _failure(
            "/".join(sorted(tags)), voted, list(range(len(voted.channels))), *self._rates(tags)
        )
        if struck := sorted(tags & self._failed):
            # That one device has failed is evidence of a cause that takes the others too.
            share = highest(*(self._common_shares(tags, tag)[0] for tag in struck))
            return failure._replace(at_time=share + (1 - share) * failure.at_time)
        return failure

    def _rates(self, tags: frozenset[str]) -> tuple[Term, Term]:
        voted = self._redundant[tags].voted
        assert voted
        return (
            common_rate(voted.beta, [channel.du for channel in voted.channels]),
            common_rate(voted.beta_d, [channel.dd for channel in voted.channels]),
        )

    def _common_shares(self, tags: frozenset[str], tag: str) -> tuple[Term, Term]:
        """Of the undetected and of the detected failures of the device's channel."""
        group = self._redundant[tags]
        assert group.voted
        at = next(
            at for at, channel in enumerate(group.design.devices) if any(one.tag == tag for one in channel)
        )
        (du, dd), channel = self._rates(tags), group.voted.channels[at]
        return _share(du, channel.du), _share(dd, channel.dd)


def _testing(voted: Voted[Term]) -> tuple[float, ...]:
    """The shortest interval comes first, and of equal ones the test that leaves least hidden."""
    rest = (effective_interval(voted), voted.mrt, voted.mttr)
    return voted.test_interval.value, *(each.value for each in rest), not voted.staggered


def _share(part: Term, whole: Term) -> Term:
    return lowest(part / whole, Term(1.0)) if whole.value else Term(0.0)


def _failure(name: str, voted: Voted[Term], channels: list[int], du: Term, dd: Term) -> Failure:
    """One that the tests of any of these channels reveal."""
    interval, partial, mission = voted.test_interval, voted.partial_interval, voted.mission_time
    phases = [at / len(voted.channels) for at in channels] if voted.staggered else [0.0]
    since_new = apply("since renewal", operator.mod, CLOCK, mission) if mission else CLOCK
    since_tests = [apply("since test", _since, since_new, interval, interval * phase) for phase in phases]
    renewal = [since_new] if mission else []
    covered, rest = voted.coverage or Term(1.0), voted.partial_coverage or Term(0.0)
    ages = [(covered - rest) * lowest(*since_tests, *renewal), voted.mrt]
    if partial:
        since_partials = (apply("since partial test", operator.mod, since, partial) for since in since_tests)
        ages.append(rest * lowest(*since_partials, *renewal))
    if mission:
        ages.append((1 - covered) * since_new)
    period, step = mission or interval, (partial or interval).value
    times = {
        (phase * interval.value + count * step) % interval.value + cycle * interval.value
        for phase in phases
        for count in range(math.ceil(interval.value / step))
        for cycle in range(math.ceil(period.value / interval.value))
    }
    tests = tuple((period, period * (time / period.value)) for time in sorted(times) if time < period.value)
    return Failure(name, failed_by(du * total(ages) + dd * voted.mttr), tests)


def _since(time: Any, interval: Any, first: Any) -> Any:
    return (time - first) % interval
