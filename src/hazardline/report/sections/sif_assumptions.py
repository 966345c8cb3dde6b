"""What the verification of a function assumes, and each default that stood in for an input."""

from __future__ import annotations

from collections.abc import Iterator

from hazardline.core.numerals import show
from hazardline.sif.detail import Function
from hazardline.sif.groups import DEFAULT_BETA, BuiltGroup


def assumed_by(function: Function) -> list[str]:
    return list(dict.fromkeys(text for group in function.groups for text in _of_group(group, function)))


def _of_group(group: BuiltGroup, function: Function) -> Iterator[str]:
    stated, voted = group.settings, group.voted
    if voted is None:
        yield (
            "A certified figure is taken as it stands. It does not move with the test interval, so keep to "
            "the interval of the certificate."
        )
        return
    yield "Failure rates are constant, so equipment is within its useful life. Tests are done on time."
    detects = any(channel.dd.value for channel in voted.channels)
    devices = [device for channel in group.design.devices for device in channel]
    if group.design.is_tested and not stated.test_coverage:
        yield "Where no test coverage is given, a proof test is taken to find every fault."
    if group.design.is_tested and not stated.mrt:
        yield "Where no MRT is given, the MTTR is used for it."
    if voted.beta.value and not stated.beta:
        yield f"Where no β is given, {show(DEFAULT_BETA * 100)}% is used."
    if voted.k > 1 and detects and not stated.beta_d:
        yield "Where no βD is given, half of β is used."
    if any(not (device.has_safe_rate and device.rates and device.rates.dd.value) for device in devices):
        yield "Where no λDD or λS is given, it is taken as 0."
    if any(device.item.mttf for device in devices):
        yield "Where an MTTF is given, every failure is taken as dangerous."
    if not stated.architecture_route:
        yield "Where no route is given, the architecture is judged by the rule of IEC 61511."
    if voted.k > 1:
        yield (
            "A failed test of one channel sends someone to check the others, so any channel's test reveals "
            "a common-cause failure."
        )
    if function.pfh and detects and not voted.on_detected_fault:
        yield "Where the action on a detected fault is not given, the PFH takes it to be a trip."
