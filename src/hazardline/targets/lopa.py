"""A LOPA up to what it asks of its SIF. What the SIF then achieves is in `lopa_verdict`."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from hazardline.core.codes import WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.numerals import exceeds
from hazardline.core.quantities import FREQUENCY, HOURS_PER_YEAR, NUMBER, PROBABILITY, RATE
from hazardline.core.sil import Sil, required_by_pfh, required_by_rrf
from hazardline.core.working import Named, Term, lowest, product, total
from hazardline.sif.detail import Function
from hazardline.targets.codes import HIGH_DEMAND
from hazardline.targets.demands import HIGH_DEMAND_ABOVE, Demand, check_demand_rate
from hazardline.targets.escalation import read_matrix
from hazardline.targets.lopa_analysis import Analysis, Assessed
from hazardline.targets.lopa_credit import CreditedCause, claimed_function, credit_causes
from hazardline.targets.lopa_schema import Lopa
from hazardline.targets.lopa_verdict import apply_sif
from hazardline.targets.tolerable import Category, categories_of


def evaluate(lopa: Lopa, context: Context) -> Analysis:
    if lopa.sif_pfd and lopa.sif:
        message = (
            f"The PFD comes from {lopa.sif}. Remove `sif_pfd`, or check it with `recorded` on the function."
        )
        raise Mistake(WRONG_VALUE, message, "sif_pfd")
    categories = categories_of(lopa, context)
    claimed = claimed_function(lopa.sif_pfd, context) if lopa.sif_pfd else None
    causes = credit_causes(lopa, claimed, context)
    function = context.detail(lopa.sif, Function) if lopa.sif else None
    by_pfh = function is not None and not function.low_demand
    frequency = None
    if lopa.causes:
        frequency = total(cause.demand for cause in causes if cause.demand).named(
            "demand frequency", FREQUENCY
        )
        context.figures["causes"] = {cause.name: {"demand_frequency": cause.demand} for cause in causes}
        context.figures["demand_frequency"] = frequency
        _check_functions_among_layers(causes, context)
        if not by_pfh:
            check_demand_rate(frequency, lopa.sif, context, "causes")
    assessed = [_assess(each, causes, frequency, by_pfh, len(categories) > 1) for each in categories]
    if lopa.sil_method == "escalation-matrix" and frequency:
        read_matrix(assessed, frequency, context)
    governing = max(assessed, key=_strictness)
    context.figures.update(governing.figures)
    for name in ("sil_by_matrix", "sil"):
        if name in governing.figures:
            context.figures[name] = max(each.figures[name] for each in assessed)
    if governing.category.name:
        context.figures["categories"] = {each.category.name: each.figures for each in assessed}
        context.figures["governing_category"] = governing.category.name
    _give_reasons(assessed, governing, by_pfh, context)
    demand = _demand(lopa, causes, assessed, by_pfh, context)
    analysis = Analysis(lopa, causes, assessed, governing, function, demand)
    if lopa.causes and claimed:
        context.figures["assumed"] = True
        apply_sif(analysis, claimed.pfd, context)
    elif lopa.causes and (function is None or function.figure):
        apply_sif(analysis, function.figure if function else None, context)
    return analysis


def _check_functions_among_layers(causes: list[CreditedCause], context: Context) -> None:
    """Each meets the demands that pass the layers listed before it."""
    rates: dict[str, list[Term]] = defaultdict(list)
    for cause in causes:
        assert cause.frequency, "only the stand-in of a LOPA with no causes has none"
        passed = [cause.frequency, *cause.credited("enabling")]
        for claim in cause.claims:
            if claim.stage == "prevention" and not claim.loss and claim.layer.pfd:
                if claim.layer.id and context.kind_of(claim.layer.id) == "sif":
                    rates[claim.layer.id].append(product(passed))
                passed = [*passed, claim.layer.pfd]
    for id, terms in rates.items():
        if exceeds((rate := total(terms).named(f"demands on {id}", FREQUENCY)).value, HIGH_DEMAND_ABOVE):
            message = (
                f"Demands on {id} come to {rate.show()}. Above one a year a PFD misleads: list the layers "
                "that act before it first, lower the demand rate, or make it the `sif` with `mode: "
                "high-demand`."
            )
            context.report(HIGH_DEMAND, message, "layers", figure=rate, subject=id)


def _assess(
    category: Category, causes: list[CreditedCause], demand: Named | None, by_pfh: bool, several: bool
) -> Assessed:
    of = f" ({category.name})" if several else ""
    factors = [(*cause.credited("mitigation"), *cause.modifiers(category.modifiers)) for cause in causes]
    if len(set(factors)) == 1:
        escalation = product(factors[0]).named(f"escalation{of}", PROBABILITY)
        escalations: list[Named] = [escalation] * len(causes)
        without = demand and (demand * escalation).named(f"frequency without the SIF{of}", FREQUENCY)
    else:
        assert demand
        escalations = [
            product(own).named(f"escalation of {cause.name}{of}", PROBABILITY)
            for cause, own in zip(causes, factors, strict=True)
        ]
        terms = (cause.demand * each for cause, each in zip(causes, escalations, strict=True) if cause.demand)
        without = total(terms).named(f"frequency without the SIF{of}", FREQUENCY)
        mean = without / demand if demand.value else max(escalations, key=lambda each: each.value)
        escalation = mean.named(f"escalation{of}", PROBABILITY, "the mean over the causes")
    figures: dict[str, Any] = {"escalation": escalation}
    if without:
        figures["frequency_without_sif"] = without
    if category.tolerable:
        tolerable = category.tolerable.named(f"tolerable frequency{of}", FREQUENCY)
        most = (tolerable / escalation).named(f"max event frequency{of}", FREQUENCY)
        figures.update(
            tolerable=tolerable,
            max_event_frequency=most,
            sil_continuous=required_by_pfh(most.value / HOURS_PER_YEAR),
        )
        needs_sif = without is None or exceeds(without.value, tolerable.value)
        if by_pfh and needs_sif:
            figures["required_pfh"] = (most / HOURS_PER_YEAR).named(f"required PFH{of}", RATE)
        if without:
            rrf = (without / tolerable).named(f"required RRF{of}", NUMBER)
            pfd = tolerable / without if needs_sif else lowest(tolerable / without, Term(1.0))
            sil = figures["sil_continuous"] if by_pfh and needs_sif else required_by_rrf(rrf.value)
            figures.update(
                required_rrf=rrf,
                required_pfd=pfd.named(f"required PFD{of}", PROBABILITY),
                sil_by_calculation=sil,
                sil=sil,
            )
    return Assessed(category, escalations, figures)


def _give_reasons(assessed: list[Assessed], governing: Assessed, by_pfh: bool, context: Context) -> None:
    own = governing.figures
    if len(assessed) > 1 and "tolerable" in own:
        context.reasons.append(f"The category {governing.category.name} is the strictest, and governs.")
    if "sil_by_calculation" in own:
        required = own["required_pfh"] if by_pfh and "required_pfh" in own else own["required_rrf"]
        context.reasons.append(
            f"A {required.label} of {required.show()} asks for {own['sil_by_calculation']}."
        )


def _strictness(each: Assessed) -> tuple[float, int]:
    most = each.figures.get("max_event_frequency")
    return -most.value if most else 0, each.figures.get("sil", Sil.NONE)


def _demand(
    lopa: Lopa, causes: list[CreditedCause], assessed: list[Assessed], by_pfh: bool, context: Context
) -> Demand:
    figures = context.figures
    required = figures.get("required_pfh" if by_pfh else "required_pfd")
    lost_credit = not all(cause.sif_answers for cause in causes)
    allows = required and required.value
    if lost_credit and lopa.causes and allows is not None:
        allows = min(_allowed(each, causes, by_pfh) for each in assessed)
    return Demand(
        context.id,
        "LOPA",
        figures.get("sil", figures["sil_continuous"] if by_pfh and not lopa.causes else None),
        tuple(cause.text or cause.name for cause in causes if cause.spec),
        figures.get("demand_frequency"),
        None if by_pfh else figures.get("required_rrf"),
        required,
        allows,
        lost_credit,
        "tolerable" in figures and figures.get("sil_by_matrix", Sil.NONE) is Sil.NONE,
    )


def _allowed(each: Assessed, causes: list[CreditedCause], by_pfh: bool) -> float:
    """The PFD or PFH that keeps a category tolerable when the SIF answers only some causes."""
    parts = [
        (cause, cause.demand.value * factor.value)
        for cause, factor in zip(causes, each.escalations, strict=True)
        if cause.demand
    ]
    answered = sum(part for cause, part in parts if cause.sif_answers)
    unanswered = sum(part for cause, part in parts if not cause.sif_answers)
    tolerable: float = each.figures["tolerable"].value
    if not exceeds(answered + unanswered, tolerable):
        return 1.0
    if unanswered >= tolerable:
        return 0.0
    demands = sum(cause.demand.value for cause in causes if cause.demand and cause.sif_answers)
    return (tolerable - unanswered) / answered * (demands / HOURS_PER_YEAR if by_pfh else 1)
