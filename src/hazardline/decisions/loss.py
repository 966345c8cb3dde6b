"""One kind of unwanted event, and what it costs a year in money, time and lives."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from hazardline.core.codes import DEFAULT_USED, MISSING_FIELD
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Ref
from hazardline.core.quantities import DURATION, FREQUENCY
from hazardline.core.schema import Amount, Duration, Flag, Frequency, Item, Money, one_of, ref_to
from hazardline.core.working import Named, Term, total
from hazardline.decisions.money import amount, in_currency
from hazardline.hazards import precaution

Knowledge = Literal["strong", "medium", "weak"]


class Loss(Item):
    frequency: Frequency
    cost: Money | None = None
    duration: Duration | None = None
    cost_per_hour: Money | None = None
    deaths: Amount | None = None
    harm_cost: Money | None = None
    knowledge: Annotated[Knowledge, one_of(Knowledge)] | None = None
    severe: Flag | None = None
    row: Annotated[Ref, ref_to("row")] | None = None


@dataclass
class Toll:
    """A loss's detail."""

    frequency: Named
    deaths: Named | None


def evaluate(loss: Loss, context: Context) -> Toll:
    if loss.cost_per_hour and not loss.duration:
        raise Mistake(
            MISSING_FIELD, "With `cost_per_hour`, give the `duration` of each event.", "cost_per_hour"
        )
    id, figures, yearly = context.id, context.figures, in_currency(context.scope.currency, yearly=True)
    frequency = figures["frequency"] = context.number(loss.frequency, f"frequency of {id}")
    costs: list[Term] = []
    if loss.cost:
        costs.append(amount(loss.cost, f"cost of {id}", context))
    if loss.duration:
        duration = context.number(loss.duration, f"duration of {id}")
        figures["annual_downtime"] = (frequency * duration).named(f"downtime a year from {id}", DURATION)
        if loss.cost_per_hour:
            costs.append(duration * amount(loss.cost_per_hour, f"cost per hour of {id}", context, "/h"))
    if not (loss.cost or loss.duration or loss.deaths or loss.harm_cost):
        context.report(
            DEFAULT_USED, "No `cost`, `duration`, `deaths` or `harm_cost` is given, so it counts as 0."
        )
    each = figures["cost_per_event"] = total(costs).named(
        f"cost of one {id}", in_currency(context.scope.currency)
    )
    figures["expected_loss"] = (frequency * each).named(f"expected loss from {id}", yearly)
    deaths = context.number(loss.deaths, f"deaths in {id}") if loss.deaths else None
    if deaths:
        figures["pll"] = (frequency * deaths).named(f"PLL of {id}", FREQUENCY)
    if loss.harm_cost:
        harm = frequency * amount(loss.harm_cost, f"cost of the harm in {id}", context)
        figures["expected_harm"] = harm.named(f"expected harm from {id}", yearly)
    is_severe = bool(deaths and deaths.value) if loss.severe is None else loss.severe
    figures["precautionary"] = _needs_precaution(loss, is_severe, context)
    return Toll(frequency, deaths)


def _needs_precaution(loss: Loss, is_severe: bool, context: Context) -> bool:
    is_weak = loss.knowledge == "weak"
    if loss.row:
        row_is_weak, row_is_severe = precaution.of_row(loss.row, context)
        is_weak = is_weak or (row_is_weak and loss.knowledge is None)
        is_severe = is_severe or (row_is_severe and loss.severe is None)
    if is_weak and is_severe:
        precaution.flag(context, "knowledge" if loss.knowledge else "row")
    return is_weak and is_severe
