"""TESEO: the chance that an operator fails at a task, as the product of five factors."""

from __future__ import annotations

from typing import Annotated, Literal

from hazardline.core.context import Context
from hazardline.core.numerals import exceeds
from hazardline.core.quantities import DURATION, NUMBER, PROBABILITY
from hazardline.core.schema import Item, constant_of, one_of
from hazardline.core.working import Term, given, lowest, product
from hazardline.hazards.codes import OUTSIDE_TABLE

Activity = Literal["simple-routine", "routine-with-attention", "not-routine"]
Operator = Literal["expert", "average", "poorly-trained"]
Situation = Literal["grave-emergency", "potential-emergency", "normal"]
Ergonomics = Literal["excellent", "good", "fair", "poor", "worst"]

FACTORS: dict[str, dict[str, float]] = {
    "activity": {"simple-routine": 0.001, "routine-with-attention": 0.01, "not-routine": 0.1},
    "operator": {"expert": 0.5, "average": 1, "poorly-trained": 3},
    "situation": {"grave-emergency": 3, "potential-emergency": 2, "normal": 1},
    "ergonomics": {"excellent": 0.7, "good": 1, "fair": 3, "poor": 7, "worst": 10},
}
_BY_SECONDS_ROUTINE = {2: 10, 10: 1, 20: 0.5}
_BY_SECONDS_OTHERWISE = {3: 10, 30: 1, 60: 0.1}


class HumanError(Item):
    method: Annotated[Literal["teseo"], one_of(Literal["teseo"])]
    activity: Annotated[Activity, one_of(Activity)]
    time_available: Annotated[float, constant_of(DURATION)]
    operator: Annotated[Operator, one_of(Operator)]
    situation: Annotated[Situation, one_of(Situation)]
    ergonomics: Annotated[Ergonomics, one_of(Ergonomics)]


def evaluate(task: HumanError, context: Context) -> None:
    by_seconds = _BY_SECONDS_OTHERWISE if task.activity == "not-routine" else _BY_SECONDS_ROUTINE
    reached = [seconds for seconds in by_seconds if not exceeds(seconds, task.time_available * 3600)]
    if not reached:
        message = (
            f"TESEO's table starts at {min(by_seconds)} s, whose factor is used. With less time the true "
            "chance is higher: take no credit for the operator, or give more time."
        )
        context.report(OUTSIDE_TABLE, message, "time_available")
    seconds = max(reached, default=min(by_seconds))
    picks = [(name, getattr(task, name), table[getattr(task, name)]) for name, table in FACTORS.items()]
    picks.insert(1, ("time", f"{seconds} s", by_seconds[seconds]))
    factors = [given(value, name, NUMBER, f"TESEO's factor for {pick}") for name, pick, value in picks]
    context.figures["probability"] = lowest(product(factors), Term(1.0)).named(
        "probability of error", PROBABILITY
    )
