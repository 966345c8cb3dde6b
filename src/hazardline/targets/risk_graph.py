"""The calibrated risk graph, by class or from numbers."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Annotated, Any

from hazardline.core.codes import MISSING_FIELD, WRONG_QUANTITY
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Number, Ref
from hazardline.core.money import is_same_currency
from hazardline.core.number_forms import check_fields, read_number, within
from hazardline.core.numerals import exceeds
from hazardline.core.quantities import FREQUENCY, MONEY, PROBABILITY, Quantity
from hazardline.core.schema import Item, Model, Text, choose, read_by, read_flag, ref_to
from hazardline.core.sil import Sil
from hazardline.core.words import fold, listed
from hazardline.core.working import Named
from hazardline.hazards.criteria import GRAPH_CLASSES, Criteria, study_criteria
from hazardline.hazards.criteria_schema import RiskGraphSpec
from hazardline.sif.detail import Function
from hazardline.targets import codes
from hazardline.targets.causes import cause_of, is_unanswered, row_behind, written_row
from hazardline.targets.demands import Demand, check_demand_rate, warn_unallocated

CATEGORIES = ("health", "environment", "property")
CONDITIONS = ("failure_is_noticed", "manual_shutdown", "time_to_escape")


def _class_or(classes: tuple[str, ...], quantity: Quantity) -> Any:
    def read(raw: Any) -> str | Number:
        if isinstance(raw, str) and re.fullmatch(rf"(?i){classes[0][0]}(\d|\D*)", raw.strip()):
            return choose(raw, {fold(name): name for name in classes})
        return read_number(raw, quantity)

    return read_by(
        read,
        type=["string", "number", "object"],
        description=f"{listed(classes, 'or')}, or a {quantity.name}",
    )


def _avoidance(raw: Any) -> str:
    if not isinstance(raw, dict):
        return choose(raw, {"pa": "PA", "pb": "PB"})
    check_fields(raw, CONDITIONS)
    answers = {}
    for name, answer in raw.items():
        with within(name):
            answers[name] = read_flag(answer)
    if all(answers.values()) and len(answers) < len(CONDITIONS):
        raise Mistake(MISSING_FIELD, f"PA needs all of {listed(CONDITIONS)}. Answer each with yes or no.")
    return "PA" if all(answers.values()) else "PB"


class Branch(Model):
    consequence: Annotated[str | Number, _class_or(GRAPH_CLASSES, MONEY)]
    occupancy: Annotated[str | Number, _class_or(("FA", "FB"), PROBABILITY)] | None = None
    avoidance: (
        Annotated[str, read_by(_avoidance, type=["string", "object"], description="PA or PB")] | None
    ) = None
    reason: Text | None = None


class RiskGraph(Item):
    demand: Annotated[str | Number, _class_or(("W1", "W2", "W3"), FREQUENCY)]
    health: Branch | None = None
    environment: Branch | None = None
    property: Branch | None = None
    row: Annotated[Ref, ref_to("row")] | None = None
    sif: Annotated[Ref, ref_to("sif")] | None = None


@dataclass
class WalkedGraph:
    demand: Demand


def evaluate(graph: RiskGraph, context: Context) -> WalkedGraph:
    criteria = study_criteria(context)
    calibration = criteria.spec.risk_graph
    assert calibration and calibration.w1_below is not None and calibration.w2_up_to is not None
    frequency, rate = None, graph.demand
    if isinstance(rate, Number):
        frequency = _ground(rate, "demand frequency", context)
        rate = (
            "W1"
            if exceeds(calibration.w1_below, frequency.value)
            else "W3"
            if exceeds(frequency.value, calibration.w2_up_to)
            else "W2"
        )
        if not graph.sif or context.detail(graph.sif, Function).low_demand:
            check_demand_rate(frequency, graph.sif, context, "demand")
    paths = {
        name: _walk(name, branch, rate, criteria, context)
        for name in CATEGORIES
        if (branch := getattr(graph, name))
    }
    if not paths:
        raise Mistake(MISSING_FIELD, f"Give the consequence for at least one of {listed(CATEGORIES, 'or')}.")
    governing = max(paths, key=lambda name: (paths[name]["sil"], paths[name]["exit"]))
    sil = paths[governing]["sil"]
    context.figures.update(demand=rate, categories=paths, governing_category=governing, sil=sil)
    if frequency:
        context.reasons.append(f"A demand frequency of {frequency.show()} is {rate}.")
    for name, path in paths.items():
        *steps, exit, asked = path.values()
        context.reasons.append(f"For {name}, {', '.join(steps)} leads to {exit}, which at {rate} is {asked}.")
    if sil >= Sil.SIL_1 and not graph.sif:
        warn_unallocated(sil, context)
    sources, lost_credit = (graph.name,) if graph.name else (), _is_unanswered(graph, context)
    return WalkedGraph(Demand(context.id, "risk graph", sil, sources, frequency, lost_credit=lost_credit))


def _is_unanswered(graph: RiskGraph, context: Context) -> bool:
    if not graph.sif:
        return False
    row = written_row(row_behind(graph.row, graph.demand, context), context)
    cause = cause_of((), None, graph.demand, row, context)
    return is_unanswered(graph.sif, cause, graph.demand, (row and row.cause) or "", context)


def _ground(number: Number, label: str, context: Context) -> Named:
    context.grounds.append(term := context.number(number, label))
    return term


def _walk(category: str, branch: Branch, rate: str, criteria: Criteria, context: Context) -> dict[str, Any]:
    calibration = criteria.spec.risk_graph
    assert calibration
    consequence = _consequence(category, branch.consequence, calibration, context)
    path: dict[str, Any] = {"consequence": consequence}
    steps = GRAPH_CLASSES.index(consequence)
    if steps:
        for name in ("occupancy", "avoidance") if category == "health" else ("avoidance",):
            if getattr(branch, name) is None:
                raise Mistake(MISSING_FIELD, f"Above CA the graph needs `{name}`. Add it.", category)
        occupancy = branch.occupancy or "FB"
        if isinstance(occupancy, Number):
            occupancy = (
                "FA"
                if exceeds(calibration.fa_below or 0, _ground(occupancy, "presence", context).value)
                else "FB"
            )
        if occupancy == "FA" and category != "health":
            message = f"The {category} is always there, so FB is used. Remove `occupancy`."
            context.report(codes.CREDIT_TOO_HIGH, message, category, "occupancy")
            occupancy = "FB"
        path.update(occupancy=occupancy, avoidance=branch.avoidance)
        steps += (occupancy == "FB") + (branch.avoidance == "PB")
    return path | {"exit": f"X{steps + 1}", "sil": criteria.graph_outcomes[rate][steps]}


def _consequence(category: str, written: str | Number, calibration: RiskGraphSpec, context: Context) -> str:
    if isinstance(written, str):
        return written
    if category != "property":
        message = f"Only property is classed from a sum of money. Write {listed(GRAPH_CLASSES, 'or')}."
        raise Mistake(WRONG_QUANTITY, message, category, "consequence")
    ours, theirs = calibration.currency or "", context.scope.currency
    if theirs is None or not is_same_currency(ours, theirs):
        mend = "Recalibrate `criteria: risk_graph`" if theirs else "State the study's `currency`"
        message = (
            f"The graph's limits are in {ours}, and this sum is in {theirs or 'no stated currency'}. {mend}."
        )
        context.report(codes.OTHER_CURRENCY, message, category, "consequence")
    loss = _ground(written, "loss", context).value
    return GRAPH_CLASSES[sum(exceeds(loss, limit) for limit in (calibration.property_up_to or {}).values())]
