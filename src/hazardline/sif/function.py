"""Evaluate a function's design. Its target and verdict come later, in `targets.allocation`."""

from __future__ import annotations

import math
from collections import Counter
from typing import Any

from hazardline.core.codes import DEFAULT_USED, NOT_INDEPENDENT
from hazardline.core.context import Context
from hazardline.core.numerals import exceeds
from hazardline.core.quantities import FREQUENCY, NUMBER, PROBABILITY, RATE
from hazardline.core.sil import Sil
from hazardline.core.words import listed
from hazardline.core.working import Named, Term, sampled_as, total
from hazardline.sif import codes, curve, equations, exact
from hazardline.sif.design import Design, needs_exact_pfh
from hazardline.sif.detail import Function
from hazardline.sif.equations import EQUATIONS_HOLD_UP_TO
from hazardline.sif.equipment import of_control_system
from hazardline.sif.exact_terms import exact_term, while_it_holds
from hazardline.sif.groups import DEFAULT_BETA, BuiltGroup, GroupBuilder
from hazardline.sif.model import Voted, value
from hazardline.sif.proof_tests import plan_tests
from hazardline.sif.schema import Sif
from hazardline.sif.specification import check_specification

_DEFAULTS = {
    "beta": f"a common-cause share of {DEFAULT_BETA:.0%} is assumed",
    "test_coverage": "the proof test is assumed to find every fault, which real tests do not",
}


def evaluate(sif: Sif, context: Context) -> Function:
    figures = context.figures
    figures["mode"] = sif.mode
    function = Function(sif)
    if sif.bypassed:
        _bypass(function, context)
    elif sif.groups:
        builder = GroupBuilder(sif, context)
        function.groups = groups = [builder.build(name, spec) for name, spec in sif.groups.items()]
        function.design = design = Design(tuple(group.design for group in groups), function.low_demand)
        figures["groups"] = {group.design.name: _description(group, design) for group in groups}
        function.pfd = _pfd(groups, design, figures)
        function.pfh = _pfh(groups, figures)
        _spurious_trips(function, figures)
        _achieved(function, design, context)
        function.tests = plan_tests(groups, context)
        _warn(function, builder.defaults, context)
    else:
        message = (
            "This function has no design yet, so LOPAs only assume that it meets its target. Add its "
            "`groups`."
        )
        context.report(codes.SIF_NOT_DESIGNED, message)
    check_specification(function, context)
    context.uses |= {
        context.id,
        *sif.uses,
        *(tag for spec in (sif.groups or {}).values() for tags in spec.channels for tag in tags),
    }
    if tags := of_control_system(context.uses, context):
        function.in_control_system = True
        message = (
            f"{listed(tags, most=5)} belongs to the control system, whose failures are what a safety "
            "function must answer. Give the function its own equipment, or accept this with the analysis "
            "that allows it."
        )
        context.report(NOT_INDEPENDENT, message, "groups")
    return function


def _bypass(function: Function, context: Context) -> None:
    """It answers no demand, whatever its design."""
    function.pfd = Term(1.0).named("PFDavg", PROBABILITY, "bypassed")
    context.figures.update(pfd_avg=function.pfd, rrf=(1 / function.pfd).named("RRF", NUMBER))
    if not function.low_demand:
        context.figures["pfh"] = function.pfh = Term(math.inf).named("PFH", RATE, "bypassed")
    context.figures.update(sil_by_probability=Sil.NONE, sil=Sil.NONE, limited_by="bypass")
    message = "This function is out of service, and answers no demand. Restore it, or protect in another way."
    context.report(codes.BYPASSED, message, "bypassed")


def _description(group: BuiltGroup, design: Design) -> dict[str, Any]:
    figures: dict[str, Any] = {"role": group.design.role}
    if group.voted:
        figures.update(voting=str(group.voted.voting), fault_tolerance=group.voted.voting.tolerance)
    return figures | {"sil_by_architecture": group.design.architecture(design.low_demand)}


def _pfd(groups: list[BuiltGroup], design: Design, figures: dict[str, Any]) -> Named | None:
    if not all("pfd" in group.certified or (group.voted and group.design.is_tested) for group in groups):
        return None
    parts: list[Voted[Term] | Term] = [group.voted or group.certified["pfd"] for group in groups]
    whole, each = exact.average(design.parts())
    by_group = [figures["groups"][group.design.name] for group in groups]
    for group, part, average, own in zip(groups, parts, each, by_group, strict=True):
        formula = (equations.pfd(part) if part.fits_equations else None) if isinstance(part, Voted) else part
        averaged = exact_term("time average", [part], _average, average) if isinstance(part, Voted) else part
        if formula and isinstance(part, Voted) and part.is_drawn_apart:
            formula = sampled_as(formula, averaged)
        _choose(own, f"PFDavg of {group.design.name}", formula, averaged)
    formulas = [own.get("pfd_avg_formula") for own in by_group]
    averaged = exact_term("time average", parts, _average, whole)
    formula = while_it_holds(total(formulas), averaged) if all(formulas) else None
    pfd = _choose(figures, "PFDavg", formula, averaged)
    figures["rrf"] = (1 / pfd).named("RRF", NUMBER)
    figures["curve"], figures["time_in_band"] = curve.trace(design.parts())
    return pfd


def _average(parts: list[Any]) -> Any:
    return exact.average(parts)[0]


def _choose(figures: dict[str, Any], label: str, formula: Term | None, averaged: Term) -> Named:
    """The equations' value, which an auditor can redo by hand, where they hold; or else the exact one."""
    holds = formula is not None and not exceeds(formula.value, EQUATIONS_HOLD_UP_TO)
    exact_figure = averaged.named(f"exact {label}" if holds else label, PROBABILITY)
    if formula is not None:
        figures["pfd_avg_formula"] = formula.named(
            label if holds else f"{label} by the equations", PROBABILITY
        )
    chosen: Named = figures["pfd_avg_formula"] if holds else exact_figure
    figures.update(pfd_avg=chosen, pfd_avg_exact=exact_figure, pfd_method="equations" if holds else "exact")
    return chosen


def _pfh(groups: list[BuiltGroup], figures: dict[str, Any]) -> Named | None:
    terms = []
    for group in groups:
        term: Term | None = group.certified.get("pfh")
        if group.voted and isinstance(group.design.model, Voted) and needs_exact_pfh(group.design.model):
            term = _exact_pfh(group.voted)
        elif group.voted:
            term = equations.pfh(group.voted)
            if group.voted.k > 1 and group.voted.is_drawn_apart:
                term = sampled_as(term, _exact_pfh(group.voted))
        if term:
            terms.append(term.named(f"PFH of {group.design.name}", RATE))
            figures["groups"][group.design.name]["pfh"] = terms[-1]
    if len(terms) < len(groups):
        return None
    figures["pfh"] = pfh = total(terms).named("PFH", RATE)
    return pfh


def _exact_pfh(voted: Voted[Term]) -> Term:
    now = float(exact.failure_frequency(voted.converted(value)))
    return exact_term("time average", [voted], lambda parts: exact.failure_frequency(*parts), now)


def _spurious_trips(function: Function, figures: dict[str, Any]) -> None:
    """Given only where there are data: a sum of defaults would read as a function that never trips."""
    terms = []
    for group in function.groups:
        term: Term | None = group.certified.get("spurious_trip_frequency")
        has_data = any(device.has_safe_rate for channel in group.design.devices for device in channel)
        if group.voted and (has_data or group.voted.on_detected_fault == "trip"):
            term = equations.spurious_trips(group.voted)
        if term:
            terms.append(term.named(f"spurious trips of {group.design.name}", FREQUENCY))
            figures["groups"][group.design.name]["spurious_trip_frequency"] = terms[-1]
    if terms:
        lacking = listed(function.without_trip_data, most=8)
        note = f"at least: the safe failures of {lacking} are not given" if lacking else None
        figures["spurious_trip_frequency"] = total(terms).named("spurious trip frequency", FREQUENCY, note)


def _achieved(function: Function, design: Design, context: Context) -> None:
    figures = context.figures
    assert function.figure, "the groups were checked for what the mode needs"
    limits = design.limits(function.figure.value)
    figures.update({f"sil_by_{name.split()[-1]}": sil for name, sil in limits.items()})
    figures.update(sil=min(limits.values()), limited_by=min(limits, key=limits.__getitem__))
    allowed = listed(f"{sil} by {name}" for name, sil in limits.items())
    context.reasons.append(f"The design achieves {figures['sil']}, the lowest of {allowed}.")
    key = (
        "pfh"
        if not function.low_demand
        else "pfd_avg_exact"
        if figures["pfd_method"] == "exact"
        else "pfd_avg"
    )
    whole = sum(own[key].value for own in figures["groups"].values())
    for own in figures["groups"].values():
        own["share"] = own[key].value / whole if whole else 0.0


def _warn(function: Function, defaults: dict[str, list[str]], context: Context) -> None:
    groups = function.groups
    for key, names in defaults.items():
        message = f"No `{key}` is given for {listed(names)}, so {_DEFAULTS[key]}. State it."
        context.report(DEFAULT_USED, message, "groups", names[0])
    if lacking := function.lacks:
        message = (
            f"The function lacks {listed(lacking)}, so its figures are too good if it has any. Add the "
            "groups."
        )
        context.report(codes.SIF_INCOMPLETE, message, "groups")
    devices = [
        device for group in groups if group.voted for channel in group.design.devices for device in channel
    ]
    if unstated := dict.fromkeys(device.tag for device in devices if device.capability is None):
        message = (
            f"No `systematic_capability` is stated for {listed(unstated, most=8)}, so that limit is not "
            "checked."
        )
        context.report(
            codes.CAPABILITY_NOT_STATED, f"{message} Add it from the certificate or prior use.", "groups"
        )
    if repeated := [tag for tag, count in Counter(device.tag for device in devices).items() if count > 1]:
        message = f"{listed(repeated)} stands in more than one group, and is counted in each. Check the tags."
        context.report(codes.TAG_REPEATED, message, "groups")
