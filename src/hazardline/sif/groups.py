"""From a group as it is written to its numbers: settings, defaults, and what does not add up."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Any

from hazardline.core.codes import DUPLICATE_ID, MISSING_FIELD, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake, Path
from hazardline.core.inputs import Number
from hazardline.core.numerals import exceeds, show
from hazardline.core.quantities import PROBABILITY, RATE
from hazardline.core.words import counted
from hazardline.core.working import Named, Term, given, total
from hazardline.sif.codes import IMPLAUSIBLE_VALUE
from hazardline.sif.design import Certificate, Group
from hazardline.sif.equipment import Device
from hazardline.sif.model import Rates, Voted, Voting, value
from hazardline.sif.schema import GroupSpec, Settings, Sif

DEFAULT_BETA = 0.1
_LOWEST_PLAUSIBLE_BETA = 0.005


@dataclass
class BuiltGroup:
    """A group's design, with the terms that its working needs."""

    design: Group
    spec: GroupSpec
    settings: Settings
    """Its own, over the function's."""
    voted: Voted[Term] | None = None
    certified: dict[str, Named] = field(default_factory=dict)


class GroupBuilder:
    """Builds one function's groups. `defaults` lists, for each default that was used, the groups."""

    def __init__(self, sif: Sif, context: Context) -> None:
        self.sif = sif
        self.context = context
        self.low_demand = sif.mode == "low-demand"
        self.defaults: dict[str, list[str]] = defaultdict(list)
        self._inherited = {
            key: getattr(sif, key) for key in sif.model_fields_set & Settings.model_fields.keys()
        }

    def build(self, name: str, spec: GroupSpec) -> BuiltGroup:
        at: Path = ("groups", name)
        settings = spec.model_copy(
            update={k: v for k, v in self._inherited.items() if k not in spec.model_fields_set}
        )
        devices = tuple(
            tuple(self.context.detail(tag, Device) for tag in channel) for channel in spec.channels
        )
        for tag, count in Counter(tag for channel in spec.channels for tag in channel).items():
            if count > 1:
                message = (
                    f"{tag} stands twice in this group, but one device is not two channels. Give each device "
                    "its own tag (`like` copies the data), and put a shared device in a group of its own."
                )
                raise Mistake(DUPLICATE_ID, message, *at, "channels")
        if spec.pfd or spec.pfh:
            return self._certified(name, spec, settings, devices)
        for key in ("sil_capability", "spurious_trip_frequency"):
            if getattr(spec, key):
                message = (
                    f"`{key}` goes with a certified `pfd` or `pfh`. For channels, give the data on the "
                    "equipment."
                )
                raise Mistake(WRONG_VALUE, message, *at, key)
        voting = _voting(spec, at)
        route = settings.architecture_route or "IEC 61511"
        _check_devices(devices, route, at)
        is_tested = self.low_demand or voting.tolerance > 0 or bool(settings.test_interval and settings.mttr)
        voted = self._voted(name, settings, voting, _channel_rates(devices), is_tested)
        stated = frozenset(key for key in Settings.model_fields if getattr(settings, key))
        design = Group(name, spec.role, devices, voted.converted(value), route, is_tested, stated)
        return BuiltGroup(design, spec, settings, voted)

    def _certified(self, name: str, spec: GroupSpec, settings: Settings, devices: Any) -> BuiltGroup:
        needed = "pfd" if self.low_demand else "pfh"
        if getattr(spec, needed) is None:
            message = f"In {self.sif.mode} mode a certified subsystem needs its `{needed}`. Add it."
            raise Mistake(MISSING_FIELD, message, "groups", name)
        if spec.sil_capability is None:
            message = "A certified subsystem needs the `sil_capability` of its certificate. Add it."
            raise Mistake(MISSING_FIELD, message, "groups", name)
        for key in ("voting", "beta", "beta_d", "test_coverage", "partial_test", "staggered"):
            if getattr(spec, key) is not None:
                message = (
                    f"A certified figure is taken as it stands, so `{key}` would do nothing. Remove one of "
                    "them."
                )
                raise Mistake(WRONG_VALUE, message, "groups", name, key)
        labels = {
            "pfd": "certified PFD",
            "pfh": "certified PFH",
            "spurious_trip_frequency": "certified trip rate",
        }
        terms = {
            key: self.context.number(number, label)
            for key, label in labels.items()
            if (number := getattr(spec, key))
        }
        if terms[needed].value == 0:
            message = "A figure of 0 says that this subsystem never fails. Give that of its certificate."
            self.context.report(IMPLAUSIBLE_VALUE, message, "groups", name, needed)
        pfd, pfh = (terms[key].value if key in terms else None for key in ("pfd", "pfh"))
        design = Group(name, spec.role, devices, Certificate(pfd, pfh, spec.sil_capability))
        return BuiltGroup(design, spec, settings, certified=terms)

    def _voted(
        self,
        name: str,
        settings: Settings,
        voting: Voting,
        channels: tuple[Rates[Term], ...],
        is_tested: bool,
    ) -> Voted[Term]:
        if not self.low_demand and not settings.on_detected_fault and any(each.dd.value for each in channels):
            message = (
                f"In {self.sif.mode} mode it matters what a detected fault does. "
                "Add `on_detected_fault: trip` or `on_detected_fault: alarm`."
            )
            raise Mistake(MISSING_FIELD, message, "groups", name)
        trips = any(
            each.s.value or (each.dd.value and settings.on_detected_fault == "trip") for each in channels
        )
        for key, is_needed in (("test_interval", is_tested), ("mttr", is_tested or (voting.m > 1 and trips))):
            if is_needed and getattr(settings, key) is None:
                message = f"`{key}` is missing. Give it for this group, or for the whole function."
                raise Mistake(MISSING_FIELD, message, "groups", name)
        beta: Term = Term(0.0)
        if settings.beta:
            beta = self.context.number(settings.beta, "β")
            if voting.tolerance and exceeds(_LOWEST_PLAUSIBLE_BETA, beta.value):
                message = (
                    f"A β of {show(beta.value * 100)}% says that the channels all but never fail together, "
                    "which is implausible. Check it: 10% is written as 0.1 or 10%."
                )
                self.context.report(IMPLAUSIBLE_VALUE, message, *settings.beta.path)
        elif voting.tolerance or (voting.m > 1 and trips):
            beta = given(DEFAULT_BETA, "β", PROBABILITY, "the default")
            self.defaults["beta"].append(name)
        beta_d: Term = Term(0.0)
        if settings.beta_d:
            beta_d = self.context.number(settings.beta_d, "βD")
        elif voting.tolerance:
            beta_d = (beta / 2).named("βD", PROBABILITY, "the default")
        mttr = self._number(settings.mttr, "MTTR") or Term(0.0)
        mrt = self._number(settings.mrt, "MRT") or self._number(settings.mttr, "MRT") or mttr
        return Voted(
            voting.m,
            channels,
            beta,
            beta_d,
            mttr=mttr,
            mrt=mrt,
            staggered=bool(settings.staggered) and voting.n > 1,
            on_detected_fault=settings.on_detected_fault,
            **(self._testing(name, settings) if is_tested else {"test_interval": Term(0.0)}),
        )

    def _testing(self, name: str, settings: Settings) -> dict[str, Any]:
        assert settings.test_interval
        interval = self._time(settings.test_interval, "T_test")
        mission = self._time(settings.mission_time, "T_mission") if settings.mission_time else None
        if interval.value < 24:
            message = f"A proof test every {interval.show()} is implausible. Check the unit."
            self.context.report(IMPLAUSIBLE_VALUE, message, *settings.test_interval.path)
        if settings.mission_time and mission and exceeds(interval.value, mission.value):
            message = (
                f"The mission time of {mission.show()} ends before the first test at {interval.show()}. "
                "Check both."
            )
            raise Mistake(WRONG_QUANTITY, message, *settings.mission_time.path)
        coverage = self._number(settings.test_coverage, "c")
        if settings.test_coverage is None:
            self.defaults["test_coverage"].append(name)
        elif coverage and mission is None:
            # An uncertain coverage is imperfect in some samples, whatever its value.
            if coverage.value < 1 or settings.test_coverage.uncertainty:
                message = (
                    "What a test misses stays until the equipment is overhauled or replaced, so a coverage "
                    "under 100% needs that time. Add `mission_time`."
                )
                raise Mistake(MISSING_FIELD, message, *settings.test_coverage.path)
            coverage = None
        testing = {"test_interval": interval, "coverage": coverage, "mission_time": mission}
        if partial := settings.partial_test:
            every, share = (
                self._time(partial.interval, "T_partial"),
                self.context.number(partial.coverage, "c_p"),
            )
            if coverage and exceeds(share.value, coverage.value):
                message = (
                    f"The partial test's coverage of {share.value:.0%} is above the proof test's "
                    f"{coverage.value:.0%}, but the proof test includes it. Correct one."
                )
                raise Mistake(WRONG_QUANTITY, message, *partial.coverage.path)
            if exceeds(every.value, interval.value):
                message = (
                    f"A partial test every {every.show()} is rarer than the proof test every "
                    f"{interval.show()}."
                )
                raise Mistake(WRONG_QUANTITY, f"{message} Correct one.", *partial.interval.path)
            testing.update(partial_interval=every, partial_coverage=share)
        return testing

    def _number(self, number: Number | None, label: str) -> Named | None:
        return self.context.number(number, label) if number else None

    def _time(self, number: Number, label: str) -> Named:
        if (time := self.context.number(number, label)).value <= 0:
            raise Mistake(WRONG_QUANTITY, "This time must be above 0.", *number.path)
        return time


def _voting(spec: GroupSpec, at: Path) -> Voting:
    count = len(spec.channels)
    if not count or not all(spec.channels):
        raise Mistake(MISSING_FIELD, "Give the group's `channels`, or a certified `pfd` or `pfh`.", *at)
    if spec.voting is None and count > 1:
        message = (
            f"Say how the {count} channels vote, such as `voting: 1oo{count}`. Devices in series are [[A, "
            "B]]."
        )
        raise Mistake(MISSING_FIELD, message, *at)
    if spec.voting and spec.voting.n != count:
        message = (
            f"{spec.voting} needs {counted(spec.voting.n, 'channel')}, but the group has {count}. List each "
            "channel; devices in series within one go in their own brackets, as in [[A, B], [C, D]]."
        )
        raise Mistake(WRONG_VALUE, message, *at, "voting")
    return spec.voting or Voting(1, 1)


def _check_devices(devices: tuple[tuple[Device, ...], ...], route: str, at: Path) -> None:
    for device in (device for channel in devices for device in channel):
        if device.rates is None:
            message = f"{device.tag} has no failure data. Give it `lambda_du`, `lambda_d` or `mttf`."
            raise Mistake(MISSING_FIELD, message, *at, "channels")
        if route == "1H" and device.type is None:
            message = (
                f"Route 1H needs each device's type, and {device.tag} has none. Give it `type: A` or `type: "
                "B`."
            )
            raise Mistake(MISSING_FIELD, message, *at, "channels")


def _channel_rates(devices: tuple[tuple[Device, ...], ...]) -> tuple[Rates[Term], ...]:
    channels = []
    for channel in devices:
        parts = [device.rates for device in channel if device.rates]
        if len(parts) == 1:
            channels += parts
            continue
        tags = " + ".join(device.tag for device in channel)
        sums = (
            total(getattr(part, rate) for part in parts).named(f"λ{rate.upper()}", RATE, tags)
            for rate in ("du", "dd", "s")
        )
        channels.append(Rates(*sums))
    return tuple(channels)
