"""The smallest changes that would make a design meet its requirement, each tried out."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import NamedTuple

from hazardline.core.quantities import DURATION, HOURS_PER_MONTH
from hazardline.core.sil import Sil
from hazardline.core.words import listed
from hazardline.sif.design import Design, Group, Requirement
from hazardline.sif.groups import DEFAULT_BETA
from hazardline.sif.intervals import with_interval
from hazardline.sif.model import MOST_CHANNELS, Voted

PARTIAL_COVERAGE = 0.6
"""Assumed for a partial-stroke test that the design does not have yet. The advice says so."""

_PRACTICAL = [months * HOURS_PER_MONTH for months in (120, 96, 72, 60, 48, 36, 24, 18, 12, 9, 6, 4, 3, 2, 1)]
_MOST_ADVICE = 6
_MOST_GROUPS_TRIED = 4


class Advice(NamedTuple):
    change: str
    figure: float
    sil: Sil


def advise(design: Design, requirement: Requirement, shares: dict[str, float]) -> list[Advice]:
    """Testing alone, then one more channel, and only then both. Empty if nothing of the sort is enough.

    `shares` are the groups' shares of the figure.
    """
    if requirement.sil is Sil.MORE_LAYERS or requirement.most == 0:
        return []
    design, needed = _with_capable_devices(design, requirement.sil)
    voted = [group for group in design.groups if isinstance(group.model, Voted)]
    # A group that the architecture rule holds back gets its channels whatever else is done.
    for group in voted:
        wider = group
        while wider.architecture(design.low_demand) < requirement.sil and len(wider.devices) < MOST_CHANNELS:
            wider = _with_channel(wider)
        if wider is not group:
            design, needed = _swapped(design, wider), [*needed, _channel_text(group, wider)]
    if not requirement.is_met(design, 0.0) or not all(group.is_tested for group in design.groups if needed):
        return []
    if needed and (found := _tried(design, requirement, needed)):
        return [found]
    heaviest = sorted((group.name for group in voted if group.is_tested), key=lambda name: -shares[name])
    names = heaviest[:_MOST_GROUPS_TRIED]
    advice = list(_by_testing(design, requirement, needed, names))
    for count in range(1, len(names) + 1):
        widened = [_widened(design, some, needed) for some in combinations(names, count)]
        advice += [
            found for other, texts in filter(None, widened) if (found := _tried(other, requirement, texts))
        ]
        if not advice:
            for other, texts in filter(None, widened):
                advice += list(_by_testing(other, requirement, texts, names))[:1]
        if advice:
            break
    return advice[:_MOST_ADVICE]


def _by_testing(
    design: Design, requirement: Requirement, done: list[str], names: list[str]
) -> Iterator[Advice]:
    models = {
        group.name: group.model
        for group in design.groups
        if isinstance(group.model, Voted) and group.is_tested
    }

    def sooner(hours: float, among: Sequence[str]) -> Advice | None:
        slower = [name for name in among if models[name].test_interval > hours]
        which = "every group" if len(slower) == len(models) > 1 else listed(slower)
        text = f"test {which} every {DURATION.show(hours)}"
        if outrun := [name for name in slower if (models[name].partial_interval or 0) >= hours]:
            text += f", with no partial test of {listed(outrun)}"
        return _tried(with_interval(design, hours, slower), requirement, [*done, text])

    found: list[Advice | None] = []
    for among in ([name] for name in names) if len(models) > 1 else ():
        found.append(_gentlest(partial(sooner, among=among), models[among[0]].test_interval))
    longest = max((model.test_interval for model in models.values()), default=0)
    found.append(_gentlest(lambda hours: sooner(hours, list(models)), longest))
    for group in design.groups:
        if group.role == "final" and group.name in names:
            found.append(_by_partial_test(design, requirement, done, group))
    yield from dict.fromkeys(advice for advice in found if advice)


def _by_partial_test(
    design: Design, requirement: Requirement, done: list[str], group: Group
) -> Advice | None:
    model = group.model
    assert isinstance(model, Voted)
    coverage = model.partial_coverage or min(
        PARTIAL_COVERAGE, 1.0 if model.coverage is None else model.coverage
    )
    proviso = "" if model.partial_coverage else f", if it finds {coverage:.0%} of the dangerous faults"

    def stroked(hours: float) -> Advice | None:
        other = replace(group, model=replace(model, partial_interval=hours, partial_coverage=coverage))
        text = f"give {group.name} a partial test every {DURATION.show(hours)}{proviso}"
        return _tried(_swapped(design, other), requirement, [*done, text])

    return _gentlest(stroked, model.partial_interval or model.test_interval)


def _gentlest(attempt: Callable[[float], Advice | None], now: float) -> Advice | None:
    """The longest practical interval under the present one that is enough."""
    shorter = [hours for hours in _PRACTICAL if hours < now]
    if not shorter or not attempt(shorter[-1]):
        return None
    return attempt(
        shorter[bisect_left(shorter, True, hi=len(shorter) - 1, key=lambda hours: bool(attempt(hours)))]
    )


def _tried(design: Design, requirement: Requirement, changes: list[str]) -> Advice | None:
    if not requirement.is_met(design, figure := design.figure()):
        return None
    text = ", and ".join(changes)
    return Advice(text[0].upper() + text[1:], figure, min(design.limits(figure).values()))


def _widened(design: Design, names: Sequence[str], done: list[str]) -> tuple[Design, list[str]] | None:
    texts = list(done)
    for group in [group for group in design.groups if group.name in names]:
        if len(group.devices) == MOST_CHANNELS:
            return None
        wider = _with_channel(group)
        design = _swapped(design, wider)
        texts.append(_channel_text(group, wider))
    return design, texts


def _with_channel(group: Group) -> Group:
    """One more channel like the last, with the settings that the study would then give the group."""
    model = group.model
    assert isinstance(model, Voted)
    beta = model.beta if "beta" in group.stated else DEFAULT_BETA
    model = replace(
        model,
        channels=(*model.channels, model.channels[-1]),
        beta=beta,
        beta_d=model.beta_d if "beta_d" in group.stated else beta / 2,
        staggered="staggered" in group.stated,
    )
    return replace(group, devices=(*group.devices, group.devices[-1]), model=model)


def _channel_text(before: Group, after: Group) -> str:
    assert isinstance(after.model, Voted)
    added = len(after.devices) - len(before.devices)
    beta = "" if "beta" in before.stated else f", with β = {DEFAULT_BETA:.0%}"
    return (
        f"add {'a channel' if added == 1 else f'{added} channels'} to {before.name} "
        f"({after.model.voting}{beta})"
    )


def _with_capable_devices(design: Design, sil: Sil) -> tuple[Design, list[str]]:
    weak: dict[str, None] = {}
    for group in design.groups:
        devices = [list(channel) for channel in group.devices]
        for channel in devices:
            for position, device in enumerate(channel):
                if device.capability and device.capability < sil:
                    channel[position], weak[device.tag] = replace(device, capability=sil), None
        model = group.model
        if not isinstance(model, Voted) and model.capability < sil:
            model, weak[group.name] = model._replace(capability=sil), None
        design = _swapped(design, replace(group, devices=tuple(map(tuple, devices)), model=model))
    return design, [f"replace {listed(weak)} with equipment as reliable and capable of {sil}"] if weak else []


def _swapped(design: Design, new: Group) -> Design:
    return replace(design, groups=tuple(new if group.name == new.name else group for group in design.groups))
