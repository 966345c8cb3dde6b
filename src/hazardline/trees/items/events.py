"""Basic events and house events."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from hazardline.core.codes import MISSING_FIELD, UNKNOWN_REFERENCE, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Number
from hazardline.core.numerals import exceeds
from hazardline.core.quantities import FREQUENCY, HOURS_PER_YEAR, PROBABILITY
from hazardline.core.words import listed, quoted
from hazardline.core.working import Named, Term, apply
from hazardline.trees import lives
from hazardline.trees.formula import Basic, failed_by, survival
from hazardline.trees.gates import Measure
from hazardline.trees.timeline import CLOCK

if TYPE_CHECKING:
    from hazardline.trees.items.schema import Event

_COMPANIONS = {
    "probability": (),
    "frequency": ("duration",),
    "failure_rate": ("repair_time", "test_interval", "mission_time"),
    "weibull": ("mission_time",),
    "house": (),
}


class EventModel(NamedTuple):
    """The detail of an event. With none of the last four it is a plain basic event."""

    measure: Measure
    basic: Basic
    hazard: Callable[[Term], Term] | None = None
    """The cumulative hazard at a time, if the event waits for its tree's mission time."""
    house: bool | None = None
    stands_for: str | None = None
    """The gate or fault tree that it comes `from`, which trees then take in its place."""
    group: str | None = None
    """The common-cause group that it is a member of."""


def evaluate_event(event: Event, context: Context) -> EventModel:
    _check_fields(event)
    basic = Basic(None, kind=event.kind, name=event.name, tags=_tags(event, context))
    if event.house is not None:
        context.figures["probability"] = Term(float(event.house)).named(context.id, PROBABILITY)
        return EventModel("probability", basic, house=event.house)

    hazard = _hazard(event, context)
    if hazard and event.mission_time:
        basic, hazard = (
            aged(context.id, basic, hazard, context.number(event.mission_time, "mission time")),
            None,
        )
    elif not hazard:
        basic = _with_data(event, basic, context)
    basic = basic._replace(hidden=frozenset(context.uses))
    context.uses.update([context.id, *basic.tags])
    measure: Measure = "frequency" if basic.is_frequency else "probability" if basic.value or hazard else None
    if measure and basic.value:
        context.figures[measure] = basic.value
    number = None if event.duration else event.probability or event.frequency
    stands_for = structure_behind(number, context) if number else None
    if stands_for and event.uses:
        message = f"Trees take {stands_for} in this event's place, so put `uses` on the events under it."
        raise Mistake(WRONG_VALUE, message, "uses")
    return EventModel(measure, basic, hazard, stands_for=stands_for, group=_group(context))


def _tags(event: Event, context: Context) -> tuple[str, ...]:
    """A tag is free text, so one that misspells a device would pass as independent of it."""
    tags = tuple(tag.strip() for tag in event.uses)
    for position, tag in enumerate(tags):
        parts = re.findall(r"\d+[A-Z]*|[A-Z]+", tag.upper())
        for id in () if context.kind_of(tag) else (joint.join(parts) for joint in ("-", "", "_", " ")):
            if context.kind_of(id) == "equipment":
                message = f"There is no equipment {quoted(tag)}. Did you mean {quoted(id)}?"
                raise Mistake(UNKNOWN_REFERENCE, message, "uses", position)
    return tags


def _group(context: Context) -> str | None:
    """A member rests on its fellows, so that no two of them pass as independent outside a tree."""
    context.scope.require_all_referrers(context.id, ["common_cause"])
    for entry, ref in context.scope.referrers(context.id):
        if entry.kind.name == "common_cause" and ref.path[0] == "members":
            context.uses.update(map(str, entry.item.members))
            return entry.id
    return None


def structure_behind(number: Number, context: Context, *also: str) -> str | None:
    """The gate or fault tree (or item of a kind in `also`) whose own value a number is taken from."""
    link = number.link
    if link and link.result in (None, "probability", "frequency"):
        return str(link) if context.kind_of(link) in ("gate", "fault_tree", *also) else None
    return None


def aged(id: str, basic: Basic, hazard: Callable[[Term], Term], mission: Term) -> Basic:
    """An event that is never repaired, at the end of a mission."""
    value = failed_by(hazard(mission)).named(id, PROBABILITY)
    return basic._replace(value=value, complement=survival(value), at_time=failed_by(hazard(CLOCK)))


def _check_fields(event: Event) -> None:
    given = [field for field in _COMPANIONS if getattr(event, field) is not None]
    if len(given) > 1:
        raise Mistake(
            WRONG_VALUE, f"An event has one model, but this has {listed(given)}. Keep one.", given[1]
        )
    extras = [field for field in ("duration", *_COMPANIONS["failure_rate"]) if getattr(event, field)]
    for field in extras:
        if not given or field not in _COMPANIONS[given[0]]:
            owners = listed((f"`{model}`" for model, fields in _COMPANIONS.items() if field in fields), "or")
            raise Mistake(
                WRONG_VALUE if given else MISSING_FIELD, f"`{field}` goes only with {owners}.", field
            )
    if len(extras) > 1:
        message = (
            f"Give one of {listed(extras, 'or')}. For a component that is both tested and repaired, "
            "put two events under an OR gate, or take the probability `from` a SIF."
        )
        raise Mistake(WRONG_VALUE, message, extras[1])


def _positive(number: Number, label: str, context: Context) -> Named:
    term = context.number(number, label)
    if term.value <= 0:
        raise Mistake(WRONG_QUANTITY, f"The {label} must be above 0.", *number.path)
    return term


def _hazard(event: Event, context: Context) -> Callable[[Term], Term] | None:
    if life := event.weibull:
        shape = [_positive(life.scale, "scale", context), _positive(life.shape, "shape", context)]
        shape += [context.number(life.location, "location")] if life.location else []
        return lambda time: apply("Weibull hazard", lives.weibull_hazard, time, *shape)
    if event.failure_rate and not (event.repair_time or event.test_interval):
        rate = context.number(event.failure_rate, "failure rate")
        return lambda time: rate * time
    return None


def _with_data(event: Event, basic: Basic, context: Context) -> Basic:
    id = context.id
    if event.probability:
        return basic._replace(value=context.number(event.probability, id).named(id, PROBABILITY))
    if event.frequency and event.duration:
        return basic._replace(value=_share_of_time(event.frequency, event.duration, context))
    if event.frequency:
        frequency = context.number(event.frequency, id).named(id, FREQUENCY)
        return basic._replace(value=frequency, is_frequency=True)
    if not event.failure_rate:
        return basic
    rate = context.number(event.failure_rate, "failure rate")
    if event.repair_time:
        down = rate * context.number(event.repair_time, "repair time")
        return basic._replace(value=(down / (1 + down)).named(id, PROBABILITY), complement=1 / (1 + down))
    assert event.test_interval
    interval = _positive(event.test_interval, "test interval", context)
    return basic._replace(
        value=apply("mean between tests", lives.tested_mean, rate * interval).named(id, PROBABILITY),
        at_time=failed_by(rate * apply("since test", lives.since_test, CLOCK, interval, interval)),
        tests=((interval, interval),),
    )


def _share_of_time(frequency: Number, duration: Number, context: Context) -> Named:
    """A frequency counts calendar time, where a failure rate counts only the time spent working."""
    often, long = context.number(frequency, "frequency"), context.number(duration, "duration")
    share = often * long / HOURS_PER_YEAR
    if exceeds(share.value, 1):
        message = (
            f"{often.show()} for {long.show()} each is more than all the time. Correct them, or write "
            "`probability: 1`."
        )
        raise Mistake(WRONG_QUANTITY, message, "duration")
    return share.named(context.id, PROBABILITY)
