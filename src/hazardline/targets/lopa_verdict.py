"""A LOPA's frequency with its SIF, and whether that is tolerable."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from hazardline.core.codes import TARGET_MISSED
from hazardline.core.context import Context
from hazardline.core.inputs import Link
from hazardline.core.numerals import digits_to_tell, exceeds, show
from hazardline.core.quantities import FREQUENCY, HOURS_PER_YEAR, PROBABILITY, RATE
from hazardline.core.sil import Sil, achieved_by_pfd, band_bottom, band_top
from hazardline.core.words import listed
from hazardline.core.working import Decided, Named, Term, given, highest, lowest, product, total
from hazardline.targets.codes import COUNTED_TWICE
from hazardline.targets.demands import warn_unallocated
from hazardline.targets.lopa_analysis import Analysis, Assessed
from hazardline.targets.lopa_credit import CreditedCause
from hazardline.targets.lopa_exact import add_exact_frequency
from hazardline.targets.lopa_rows import check_rows
from hazardline.targets.lopa_schema import Lopa


def conclude(lopa: Lopa, analysis: Analysis, context: Context) -> Analysis:
    if not lopa.causes:
        return analysis
    if lopa.sif and not analysis.outcomes:
        analysis = replace(analysis, outcomes={})
        apply_sif(analysis, _assumed(lopa.sif, analysis.by_pfh, context), context)
        context.figures["assumed"] = True
    _judge(analysis, context)
    add_exact_frequency(analysis, context)
    check_rows(analysis, context)
    _warn_of_double_counting(analysis, context)
    return analysis


def apply_sif(analysis: Analysis, figure: Named | None, context: Context) -> None:
    """Set the frequencies with the SIF at `figure`, a PFD or a PFH; None if there is no SIF."""
    if figure:
        analysis.sif_figure = figure.named(
            f"{'PFH' if analysis.by_pfh else 'PFD'} of {analysis.lopa.sif or 'the SIF'}", figure.quantity
        )
    analysis.passing = passing = _share_passing(analysis)
    causes, demand = analysis.causes, context.figures["demand_frequency"]

    def frequency(factors: list[Any], without: Term | None) -> Term:
        """`without` is the same sum with no SIF, where that is a step already."""
        if without and (passing is None or all(cause.sif_answers for cause in causes)):
            return without * passing if passing else without
        return total(
            product(term for term in (cause.demand, passing if cause.sif_answers else None, *own) if term)
            for cause, own in zip(causes, factors, strict=True)
        )

    for each in analysis.categories:
        of = f" ({each.category.name})" if len(analysis.categories) > 1 else ""
        term = frequency([[factor] for factor in each.escalations], each.figures["frequency_without_sif"])
        outcome: dict[str, Any] = {"frequency": term.named(f"frequency{of}", FREQUENCY)}
        if tolerable := each.figures.get("tolerable"):
            outcome["tolerable_met"] = not exceeds(term.value, tolerable.value)
        analysis.outcomes[each.category.name] = outcome
    mitigations = [tuple(cause.credited("mitigation")) for cause in causes]
    before = frequency(
        mitigations, product([demand, *mitigations[0]]) if len(set(mitigations)) == 1 else None
    )
    figures = context.figures
    figures.update(analysis.outcomes[analysis.governing.category.name])
    figures["frequency_before_modifiers"] = before.named("frequency before modifiers", FREQUENCY)
    figures["causes"] = {
        cause.name: _of_cause(cause, escalation, passing)
        for cause, escalation in zip(causes, analysis.governing.escalations, strict=True)
    }
    figures.setdefault("assumed", False)
    if "tolerable_met" in figures:
        figures["tolerable_met"] = all(outcome["tolerable_met"] for outcome in analysis.outcomes.values())
    if "categories" in figures:
        figures["categories"] = {
            name: own | analysis.outcomes[name] for name, own in figures["categories"].items()
        }


def _of_cause(cause: CreditedCause, escalation: Named, passing: Named | None) -> dict[str, Named]:
    """For the governing category."""
    assert cause.demand
    without = (cause.demand * escalation).named(f"frequency from {cause.name} without the SIF", FREQUENCY)
    left = without * passing if passing and cause.sif_answers else without
    return {
        "demand_frequency": cause.demand,
        "frequency_without_sif": without,
        "frequency": left.named(f"frequency from {cause.name}", FREQUENCY),
    }


def _share_passing(analysis: Analysis) -> Named | None:
    """The share of demands that get past the SIF."""
    if not (analysis.by_pfh and analysis.sif_figure):
        return analysis.sif_figure
    demands = total(cause.demand for cause in analysis.causes if cause.demand and cause.sif_answers)
    # In high demand every dangerous failure is soon met by a demand, but none can pass that never comes.
    share = lowest(analysis.sif_figure * HOURS_PER_YEAR / demands, Term(1.0)) if demands.value else Term(1.0)
    return share.named(f"share of demands that pass {analysis.lopa.sif}", PROBABILITY)


def _assumed(sif: str, by_pfh: bool, context: Context) -> Named:
    """An undesigned SIF is taken at the worst figure that would meet its target."""
    figures = context.scope.final(sif)._figures
    quantity, name = (RATE, "PFH") if by_pfh else (PROBABILITY, "PFD")
    level = min(figures.get("target", Sil.NONE), Sil.SIL_4)
    top = band_top(level, not by_pfh) if level >= Sil.SIL_1 else 1.0
    term: Term = given(top, f"top of {level}" if level >= Sil.SIL_1 else "no reduction", quantity)
    if required := figures.get(f"required_{name.lower()}"):
        term = lowest(term, required)
        # No function is better than SIL 4, however much is asked of it.
        if exceeds(best := band_bottom(Sil.SIL_4, not by_pfh), term.value):
            term = highest(term, given(best, "bottom of SIL 4", quantity))
    return Decided(term, f"assumed {name} of {sif}", quantity, "it has no design yet")


def _judge(analysis: Analysis, context: Context) -> None:
    sif, sil = analysis.lopa.sif, context.figures.get("sil", Sil.NONE)
    missed = [
        each
        for each in analysis.categories
        if analysis.outcomes[each.category.name].get("tolerable_met") is False
    ]
    for each in missed:
        _report_miss(each, analysis, context)
    if missed:
        return
    claimed = analysis.sif_figure if analysis.lopa.sif_pfd else None
    if sil is Sil.MORE_LAYERS or (sil >= Sil.SIL_1 and not sif and not claimed):
        warn_unallocated(sil, context)
    elif claimed and achieved_by_pfd(claimed.value) < sil:
        message = (
            f"This asks for {sil}, which needs a PFD under {show(band_top(sil))}, but {claimed.show()} is "
            "claimed. Improve the function, or add a layer."
        )
        context.report(TARGET_MISSED, message, "sif_pfd", subject="claim")


def _report_miss(each: Assessed, analysis: Analysis, context: Context) -> None:
    sif, sil = analysis.lopa.sif, each.figures["sil"]
    frequency, tolerable = analysis.outcomes[each.category.name]["frequency"], each.figures["tolerable"]
    digits = digits_to_tell(frequency.value, tolerable.value)
    if sil is Sil.MORE_LAYERS:
        mend = "No one function can close that gap: change the design, or add independent layers."
    elif analysis.demand.lost_credit:
        unanswered = listed(cause.name for cause in analysis.causes if not cause.sif_answers)
        mend = f"{sif or 'The SIF'} does not answer {unanswered}: make it independent, or add a layer."
    elif analysis.lopa.sif_pfd:
        mend = f"The SIF needs a PFD of at most {each.figures['required_pfd'].show()} ({sil})."
    elif not sif:
        rrf = frequency.value / tolerable.value
        mend = f"Add layers or a `sif` with an RRF of {show(rrf, digits_to_tell(rrf, 1))} ({sil})."
    else:
        mend = f"Improve {sif}, or add a layer."
    what = f"The frequency for {each.category.name}" if len(analysis.categories) > 1 else "The frequency"
    message = f"{what} is {frequency.show(digits)}, above the tolerable {tolerable.show(digits)}. {mend}"
    context.report(TARGET_MISSED, message, figure=frequency, subject=each.category.name or "")


def _warn_of_double_counting(analysis: Analysis, context: Context) -> None:
    modifiers = analysis.governing.category.modifiers
    for entry, ref in context.scope.referrers(context.id) if modifiers else ():
        if (
            entry.kind.name in ("event_tree", "site")
            and isinstance(ref, Link)
            and ref.result in (None, "frequency")
        ):
            message = (
                f"The frequency of {context.id} already holds {listed(modifiers)}, which this "
                f"{entry.kind.label} may count again. Add `result: frequency_before_modifiers`."
            )
            context.report(COUNTED_TWICE, message, *ref.path, on=entry.id)
