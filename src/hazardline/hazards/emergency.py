"""An emergency plan: a worksheet's events, worst first, with what each needs and what is at hand."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Annotated

from hazardline.core.codes import UNKNOWN_REFERENCE
from hazardline.core.context import Context
from hazardline.core.inputs import Ref
from hazardline.core.numerals import show
from hazardline.core.quantities import NUMBER
from hazardline.core.schema import Item, constant_of, ref_to
from hazardline.core.words import did_you_mean, listed, quoted
from hazardline.hazards.codes import RESOURCES_SHORT
from hazardline.hazards.criteria import RiskLevel
from hazardline.hazards.worksheets import Sheet, ranked

Resources = dict[str, Annotated[float, constant_of(NUMBER)]]


class EmergencyPlan(Item):
    worksheet: Annotated[Ref, ref_to("worksheet")]
    at_hand: Resources | None = None
    needs: dict[str, Resources] | None = None


@dataclass
class PlannedEvent:
    """The rows that share an `event`, or one row that names none."""

    key: str
    label: str
    level: RiskLevel | None = None
    score: float | None = None
    needs: dict[str, float] = field(default_factory=dict)
    short: dict[str, float] = field(default_factory=dict)


def evaluate(plan: EmergencyPlan, context: Context) -> list[PlannedEvent]:
    sheet: Sheet = context.scope.final(plan.worksheet)._detail
    events: dict[str, PlannedEvent] = {}
    rated = ranked(sheet.rows)
    # An event takes the level of its first row. A ranking by RPN need not put the riskiest first.
    by_level = sorted(rated, key=lambda each: -_rank(each.rating.level if each.rating else None))
    for each in (*by_level, *sheet.rows):
        key = each.row.event or each.id
        label = each.row.event or ", ".join(filter(None, (each.id, each.row.asset, each.row.cause)))
        events.setdefault(key, PlannedEvent(key, label, each.rating.level if each.rating else None))
    for each in rated:
        if each.rating and each.rating.score:
            event = events[each.row.event or each.id]
            event.score = (event.score or 0) + each.rating.score.value
    at_hand = plan.at_hand or {}
    for key, needs in (plan.needs or {}).items():
        if key not in events:
            message = f"{plan.worksheet} has no event or row {quoted(key)}.{did_you_mean(key, events)}"
            context.report(UNKNOWN_REFERENCE, message, "needs", key)
            continue
        events[key].needs = needs
        events[key].short = {
            name: lack for name, count in needs.items() if (lack := count - at_hand.get(name, 0)) > 0
        }
        if events[key].short:
            lacks = listed(
                f"{name} ({show(needs[name])} needed, {show(at_hand.get(name, 0))} at hand)"
                for name in events[key].short
            )
            context.report(
                RESOURCES_SHORT,
                f"For {key} the plan is short of {lacks}. Get more, or agree on help.",
                "needs",
                key,
            )
    order = sorted(events.values(), key=lambda e: (_rank(e.level), e.score or 0), reverse=True)
    context.figures["ranking"] = [event.key for event in order]
    context.figures["shortfalls"] = {event.key: event.short for event in order if event.short}
    return order


def _rank(level: RiskLevel | None) -> int:
    return level.rank if level else -1
