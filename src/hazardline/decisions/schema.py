"""A decision as it is written."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, Any, Literal

from hazardline.core.inputs import Number, Ref
from hazardline.core.quantities import NUMBER, PROBABILITY
from hazardline.core.schema import (
    Date,
    Described,
    Duration,
    Item,
    Many,
    Model,
    Money,
    Text,
    number_of,
    one_of,
    ref_to,
)

Basis = Literal["utility", "rights", "best-technology"]
DO_NOTHING = "do-nothing"

PRINCIPLES = {
    "reasonableness": "Has all risk been removed that reasonably can be?",
    "proportion": "Is the risk in proportion to the benefit?",
    "fairness": "Is the risk shared fairly among those who benefit and those who bear it?",
    "catastrophes": "Are catastrophes avoided, rather than only made rare?",
}
BASES = {
    "utility": "Utility: costs are weighed against benefits",
    "rights": "Rights: nobody bears more than a set risk, whatever the cost",
    "best-technology": "Best technology: the best proven means are used, whatever the risk",
}


class Option(Described):
    annual_cost: Money | None = None
    investment: Money | None = None
    life: Duration | None = None
    set: dict[str, Any] | None = None
    combines: Many[Text] = ()


class Principles(Model):
    reasonableness: Text | None = None
    proportion: Text | None = None
    fairness: Text | None = None
    catastrophes: Text | None = None


class Decision(Item):
    losses: Many[Annotated[Ref, ref_to("loss", "site", "exposure")]]
    options: dict[str, Option] | None = None
    life: Duration | None = None
    discount_rate: Annotated[Number, number_of(replace(PROBABILITY, example="4%"))] | None = None
    value_of_life: Money | None = None
    disproportion: Annotated[Number, number_of(replace(NUMBER, low=1, high=1000, example="10"))] | None = None
    chosen: Text | None = None
    basis: Annotated[Basis, one_of(Basis, {"best-available-technology": "best-technology"})] | None = None
    reason: Text | None = None
    principles: Principles | None = None
    by: Text | None = None
    date: Date | None = None
