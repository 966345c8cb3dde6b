"""The safety requirements specification: what the study knows of a function, and what is still open."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from hazardline.core.codes import DEFAULT_USED
from hazardline.core.context import Context
from hazardline.core.numerals import exceeds, show
from hazardline.core.quantities import DURATION
from hazardline.core.words import listed
from hazardline.core.working import Named, Term
from hazardline.sif.codes import TOO_MANY_TRIPS, TOO_SLOW
from hazardline.sif.groups import BuiltGroup
from hazardline.sif.model import Voted
from hazardline.sif.schema import Specification

if TYPE_CHECKING:
    from hazardline.sif.detail import Function


Words = str | Callable[[], str | None] | None
"""A function is called only when a report needs the words."""


class Clause(NamedTuple):
    topic: str
    known: tuple[Words, ...]
    lacks: tuple[str, ...]
    """The fields that would close it. With any, the clause is open."""

    @property
    def text(self) -> str | None:
        return "\n".join(filter(None, (each() if callable(each) else each for each in self.known))) or None


def check_specification(function: Function, context: Context) -> None:
    response, available, limit = _numbers(function.sif.specification or Specification(), context)
    if response and available and not exceeds(available.value, response.value):
        message = (
            f"The response time of {response.show()} is not within the process safety time of "
            f"{available.show()}. Make the function faster, or trip earlier."
        )
        context.report(TOO_SLOW, message, "specification", "response_time", figure=response)
    trips = context.figures.get("spurious_trip_frequency")
    if limit and trips and exceeds(trips.value, limit.value):
        message = (
            f"Spurious trips come to {trips.show()}, above the limit of {limit.show()}. "
            "Vote the group that causes most of them, or choose devices with fewer safe failures."
        )
        context.report(TOO_MANY_TRIPS, message, "specification", "spurious_trip_limit", figure=trips)
    elif limit and (lacking := function.without_trip_data):
        message = (
            "The limit on spurious trips is not shown to be met, since the safe failures of "
            f"{listed(lacking, most=8)} are taken as 0. Give each device its `lambda_s`, and a certified "
            "group its `spurious_trip_frequency`."
        )
        context.report(DEFAULT_USED, message, "specification", "spurious_trip_limit")


def specify(
    function: Function, target: str | None, sources: Sequence[str], rate: Named | None, context: Context
) -> list[Clause]:
    """`target`, the demand's `sources` and its `rate` come from the rows and LOPAs that call on the
    function.
    """
    sif, groups = function.sif, function.groups
    given = sif.specification or Specification()
    response, available, limit = _numbers(given, context)

    def clause(topic: str, *known: Words, **needed: object) -> Clause:
        return Clause(topic, known, tuple([name for name, present in needed.items() if not present]))

    def written(topic: str, name: str) -> Clause:
        return Clause(topic, (text := getattr(given, name),), () if text else (name,))

    def by_group(describe: Callable[[Voted[Term]], str | None]) -> str | None:
        texts = {
            group.design.name: text for group in groups if group.voted and (text := describe(group.voted))
        }
        if len(texts) == len(groups) and len(set(texts.values())) == 1:
            return next(iter(texts.values()))
        return "\n".join(f"{name}: {text}" for name, text in texts.items()) or None

    voted = [group for group in groups if group.voted]
    detecting = [
        group.voted for group in voted if group.voted and any(each.dd.value for each in group.voted.channels)
    ]
    is_redundant = any(group.voted and group.voted.k > 1 for group in groups)
    trips = context.figures.get("spurious_trip_frequency")
    return [
        clause("What it does", given.function or sif.name, function=given.function or sif.name),
        clause("Tags", lambda: "\n".join(map(_tags, groups)), groups=groups),
        written("Safe state", "safe_state"),
        clause(
            "Demand sources", *sources, given.demand_sources, demand_sources=sources or given.demand_sources
        ),
        clause("Demand rate", rate.show() if rate else None, **{"a LOPA that calls on it": rate}),
        clause("Mode and SIL", f"{sif.mode.replace('-', ' ').capitalize()} mode", target, target=target),
        written("Trip points", "trip_points"),
        clause(
            "Response time",
            f"Responds within {response.show()}" if response else None,
            f"Process safety time {available.show()}" if available else None,
            response_time=response,
            process_safety_time=available,
        ),
        clause(
            "Voting and logic", lambda: by_group(lambda group: str(group.voting)), given.logic, groups=groups
        ),
        clause(
            "Trip action",
            given.trip_action and f"{given.trip_action.capitalize()} to trip",
            trip_action=given.trip_action,
        ),
        written("Manual shutdown", "manual_shutdown"),
        written("Reset", "reset"),
        written("Bypasses", "bypasses"),
        clause(
            "Action on a detected fault",
            lambda: (
                by_group(lambda group: group.on_detected_fault)
                or ("No diagnostics are credited" if voted and not detecting else None)
            ),
            on_detected_fault=sif.on_detected_fault
            or (voted and all(group.on_detected_fault for group in detecting)),
        ),
        clause(
            "Test interval",
            lambda: by_group(_testing),
            test_interval=voted and all(group.design.is_tested for group in voted),
        ),
        written("Test method", "test_method"),
        clause(
            "Repair time",
            lambda: by_group(_repair),
            mttr=voted and all(group.settings.mttr for group in voted),
        ),
        clause(
            "Spurious trips",
            f"At most {limit.show()}" if limit else None,
            trips and f"Computed {'at least ' if function.without_trip_data else ''}{trips.show()}",
            spurious_trip_limit=limit,
        ),
        clause(
            "Common cause",
            lambda: by_group(lambda group: f"β = {show(group.beta.value * 100)}%" if group.k > 1 else None),
            given.common_cause or ("No redundant channels" if groups and not is_redundant else None),
            common_cause=given.common_cause or (groups and not is_redundant),
        ),
        written("Start-up", "start_up"),
        written("Operating modes", "operating_modes"),
        written("Interfaces", "interfaces"),
        written("Environment", "environment"),
    ]


def _numbers(given: Specification, context: Context) -> list[Named | None]:
    names = ("response_time", "process_safety_time", "spurious_trip_limit")
    return [
        context.number(number, name.replace("_", " ")) if (number := getattr(given, name)) else None
        for name in names
    ]


def _tags(group: BuiltGroup) -> str:
    channels = [" + ".join(device.tag for device in channel) for channel in group.design.devices]
    return f"{group.design.name}: {listed(channels) or 'certified subsystem'}"


def _testing(group: Voted[Term]) -> str | None:
    if not group.test_interval.value:
        return None
    text = f"Every {DURATION.show(group.test_interval.value)}{', staggered' if group.staggered else ''}"
    if group.coverage:
        text += f", coverage {show(group.coverage.value * 100)}%"
    if group.partial_interval and group.partial_coverage:
        every, share = DURATION.show(group.partial_interval.value), show(group.partial_coverage.value * 100)
        text += f"; partial test every {every}, coverage {share}%"
    return text + (
        f"; overhaul after {DURATION.show(group.mission_time.value)}" if group.mission_time else ""
    )


def _repair(group: Voted[Term]) -> str | None:
    if not isinstance(group.mttr, Named):
        return None
    return f"MTTR {group.mttr.show()}, MRT {DURATION.show(group.mrt.value)}"
