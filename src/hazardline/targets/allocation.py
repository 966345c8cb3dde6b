"""Give each function the highest target that anything asks of it, and judge its design against that."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from hazardline.core.codes import TARGET_MISSED, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Link
from hazardline.core.numerals import digits_to_tell, exceeds, how_far_above, settled
from hazardline.core.quantities import DURATION, FREQUENCY, NUMBER, PROBABILITY, RATE, Quantity
from hazardline.core.sil import Sil, band_top, required_by_rrf
from hazardline.core.words import listed
from hazardline.core.working import Named, Term, lowest, total
from hazardline.sif.advice import Advice, advise
from hazardline.sif.design import Requirement
from hazardline.sif.detail import Function
from hazardline.sif.intervals import longest_interval
from hazardline.sif.schema import Sif
from hazardline.sif.specification import Clause, specify
from hazardline.targets import codes
from hazardline.targets.demands import HIGH_DEMAND_ABOVE, Demand, check_demand_rate

CALLERS = ("row", "risk_graph", "lopa")


class Limit(NamedTuple):
    """What a function's PFDavg or PFH must keep to: the stricter of its target's band and its LOPAs."""

    value: float
    is_band: bool
    """A band's edge must not be reached, and a LOPA's figure may."""


@dataclass
class Verdict:
    """A SIF's final detail."""

    function: Function
    demands: list[Demand]
    is_high_demand: bool = False
    limit: Limit | None = None
    shortfalls: list[str] = field(default_factory=list)
    advice: list[Advice] = field(default_factory=list)
    specification: list[Clause] = field(default_factory=list)


def conclude(sif: Sif, function: Function, context: Context) -> Verdict:
    context.scope.require_all_referrers(context.id, CALLERS)
    callers = [
        entry.id
        for entry, ref in context.scope.referrers(context.id)
        if entry.kind.name in CALLERS and ref.path == ("sif",) and not isinstance(ref, Link)
    ]
    demands = [demand for id in callers if (demand := context.scope.first(id)._detail.demand)]
    demands += _stated_demand(function, context)
    verdict = Verdict(function, demands)
    target = _target(sif, demands, context)
    _warn_if_incomplete(target, demands, context)
    required = _required(function, demands, context)
    rate = _demand_frequency(function, demands, context)
    verdict.is_high_demand = any(demand.is_high for demand in demands) or bool(
        rate and exceeds(rate.value, HIGH_DEMAND_ABOVE)
    )
    verdict.limit = _limit(target, required, function.low_demand)
    if target is not None:
        _check_cumulative(function, demands, target, context)
        _judge(verdict, target, required, context)
    asked = None if target is None else _in_words(target, verdict.limit, function.low_demand)
    sources = list(dict.fromkeys(source for demand in demands for source in demand.sources))
    verdict.specification = specify(function, asked, sources, rate, context)
    context.figures["specification_open"] = list(
        dict.fromkeys(name for clause in verdict.specification for name in clause.lacks)
    )
    return verdict


def _stated_demand(function: Function, context: Context) -> list[Demand]:
    """A risk reduction that was settled outside the study."""
    if function.sif.required_rrf is None:
        return []
    if not function.low_demand:
        message = "A risk reduction factor has a meaning only in low demand. Remove it, and state a `target`."
        raise Mistake(WRONG_VALUE, message, "required_rrf")
    if (rrf := context.number(function.sif.required_rrf, "stated RRF")).value < 1:
        message = "A risk reduction factor is 1 or more: it is 1 over the required PFD."
        raise Mistake(WRONG_QUANTITY, message, "required_rrf")
    pfd = (1 / rrf).named("PFD for the stated RRF", PROBABILITY)
    return [Demand(context.id, "stated RRF", required_by_rrf(rrf.value), required=pfd, allows=pfd.value)]


def _who(demand: Demand, context: Context) -> str:
    return "its `required_rrf`" if demand.caller == context.id else demand.caller


def _target(sif: Sif, demands: list[Demand], context: Context) -> Sil | None:
    asked = max((demand.sil for demand in demands if demand.sil is not None), default=None)
    if sif.target is not None and asked is not None and sif.target < asked:
        who = listed((_who(demand, context) for demand in demands if demand.sil is asked), most=5)
        message = (
            f"The stated target is {sif.target}, but {asked} is asked for by {who}, and is used. Raise it, "
            "or remove it."
        )
        context.report(codes.TARGET_TOO_LOW, message, "target")
    target = max((sil for sil in (sif.target, asked) if sil is not None), default=None)
    if target is not None:
        context.figures["target"] = target
        asks = [f"{demand.sil} from {_who(demand, context)}" for demand in demands if demand.sil is not None]
        asks += [] if sif.target is None else [f"{sif.target} as stated"]
        context.reasons.append(
            f"The target is {target}, the highest that is asked for: {listed(asks, most=12)}."
        )
    return target


def _warn_if_incomplete(target: Sil | None, demands: list[Demand], context: Context) -> None:
    """A row with no SIL method leaves the target to others, so it counts only where there is none."""
    waiting = [
        demand.caller
        for demand in demands
        if demand.sil is None and not demand.is_deferred and (demand.method != "none" or target is None)
    ]
    if waiting:
        so = "it has no target" if target is None else f"its target of {target} may be too low"
        message = (
            f"This function is named by {listed(waiting, most=5)}, where no SIL is set yet, so {so}. "
            f"Finish that analysis{', or state a `target`' if target is None else ''}."
        )
        context.report(codes.TARGET_INCOMPLETE, message)


def _limit(target: Sil | None, required: Named | None, low_demand: bool) -> Limit | None:
    limits = []
    if target is not None and Sil.SIL_1 <= target <= Sil.SIL_4:
        limits.append(Limit(band_top(target, low_demand), True))
    if required and required.value < 1:
        limits.append(Limit(required.value, False))
    return min(limits, key=lambda limit: settled(limit.value), default=None)


def _in_words(target: Sil, limit: Limit | None, low_demand: bool) -> str:
    if limit is None:
        return f"Target {target}"
    name, quantity = ("PFDavg", PROBABILITY) if low_demand else ("PFH", RATE)
    bound = "under" if limit.is_band else "of at most"
    return f"Target {target}, with a {name} {bound} {quantity.show(limit.value)}"


def _by_caller(demands: Iterable[Demand], name: str, label: str, quantity: Quantity) -> list[Named]:
    """The figure `name` of each demand that has one."""
    return [
        term.named(f"{label} {each.caller}", quantity) for each in demands if (term := getattr(each, name))
    ]


def _required(function: Function, demands: list[Demand], context: Context) -> Named | None:
    name, quantity = ("PFD", PROBABILITY) if function.low_demand else ("PFH", RATE)
    limits = _by_caller(demands, "required", f"{name} for", quantity)
    if not limits:
        return None
    context.figures[f"required_{name.lower()}"] = required = lowest(*limits).named(
        f"required {name}", quantity
    )
    return required


def _demand_frequency(function: Function, demands: list[Demand], context: Context) -> Named | None:
    """Over the LOPAs, or else the risk graphs, which may describe the same scenarios again."""
    by_method = (
        [each for each in demands if each.frequency and each.method == method]
        for method in ("LOPA", "risk graph")
    )
    rated = next(filter(None, by_method), [])
    rates = _by_caller(rated, "frequency", "demands from", FREQUENCY)
    if not rates:
        return None
    context.figures["demand_frequency"] = rate = total(rates).named("demand frequency", FREQUENCY)
    if function.low_demand and not any(demand.is_high for demand in rated):
        check_demand_rate(rate, context.id, context, "mode")
    return rate


def _check_cumulative(function: Function, demands: list[Demand], target: Sil, context: Context) -> None:
    rrfs = _by_caller(demands, "required_rrf", "RRF for", NUMBER)
    if not rrfs:
        return
    context.figures["cumulative_rrf"] = summed = total(rrfs).named("cumulative RRF", NUMBER)
    achieved = context.figures.get("rrf")
    if len(rrfs) > 1 and required_by_rrf(summed.value) > target:
        above = (
            f"which is {required_by_rrf(summed.value)}, above its target ({target}). Consider the higher "
            "target"
        )
    elif len(rrfs) > 1 and achieved and exceeds(summed.value, achieved.value):
        above = f"above the {achieved.show()} of its design. Consider a better design"
    else:
        return
    message = (
        f"{len(rrfs)} LOPAs call on this function. Together they need an RRF of {summed.show()}, {above}."
    )
    context.report(codes.CUMULATIVE_DEMAND, message, figure=summed)


def _judge(verdict: Verdict, target: Sil, required: Named | None, context: Context) -> None:
    function, figures = verdict.function, context.figures
    design, figure = function.design, function.figure
    verdict.shortfalls = _shortfalls(verdict, target, required, context)
    if figure:
        figures["target_met"] = not verdict.shortfalls
    if design and figure:
        allowed = (0.0 if demand.forfeits else demand.allows for demand in verdict.demands)
        requirement = Requirement(target, min((each for each in allowed if each is not None), default=None))
        if (hours := longest_interval(design, requirement, figure.value)) is not None:
            figures["longest_test_interval"] = Term(hours).named(
                "longest test interval", DURATION, "found by search"
            )
        if verdict.shortfalls and not requirement.is_met(design, figure.value):
            shares = {name: own["share"] for name, own in figures["groups"].items()}
            verdict.advice = advise(design, requirement, shares)
            key = "pfd_avg" if function.low_demand else "pfh"
            figures["advice"] = [
                {"change": each.change, key: each.figure, "sil": each.sil} for each in verdict.advice
            ]
    if not verdict.shortfalls:
        return
    mend = _mend(verdict, target)
    if target is Sil.SIL_4:
        mend = f"A need for SIL 4 is normally met by a redesign or more layers, not by one function. {mend}"
    text = "; ".join(verdict.shortfalls)
    # An acceptance up to some PFD says nothing of a target that is missed on other grounds.
    by_figure = figures.get("sil_by_probability", Sil.NONE) < target or (
        figure and required and exceeds(figure.value, required.value)
    )
    context.report(
        TARGET_MISSED, f"{text[0].upper()}{text[1:]}. {mend}", figure=figure if by_figure else None
    )


def _mend(verdict: Verdict, target: Sil) -> str:
    function = verdict.function
    if verdict.advice and function.figure:
        change, figure, _ = verdict.advice[0]
        gives = function.figure.quantity.show(figure)
        return f"One mend: {change[0].lower()}{change[1:]}, which gives {gives}."
    if function.sif.bypassed:
        return "Return it to service."
    if all(text.startswith("it is not independent") for text in verdict.shortfalls):
        return "Give it equipment of its own, or add a layer."
    if target is Sil.MORE_LAYERS or any(demand.allows == 0 or demand.forfeits for demand in verdict.demands):
        return "Change the process design, or add independent layers."
    if untested := [group.design.name for group in function.groups if not group.design.is_tested]:
        return (
            f"Give {listed(untested)} a `test_interval` and an `mttr`, so that more channels can be tried, "
            "or choose better equipment."
        )
    if not any(group.voted for group in function.groups):
        return "A certified figure is taken as it stands: choose better equipment, or add a layer."
    return "Neither more testing nor one more channel is enough: choose better equipment, or add a layer."


def _shortfalls(verdict: Verdict, target: Sil, required: Named | None, context: Context) -> list[str]:
    figures, figure = context.figures, verdict.function.figure
    if target is Sil.MORE_LAYERS:
        who = (
            listed((_who(demand, context) for demand in verdict.demands if demand.sil is target), most=5)
            or "the stated target"
        )
        return [f"no one function can give what is asked for by {who}"]
    if figure is None:
        return []
    shortfalls = []
    limits = {
        "probability": f"its {figure.label} of {figure.show()}",
        "architecture": "its architecture",
        "capability": "its systematic capability",
    }
    short = [
        f"{text} ({sil})"
        for name, text in limits.items()
        if (sil := figures.get(f"sil_by_{name}", target)) < target
    ]
    if short:
        shortfalls.append(f"the target is {target}, and it is held back by {listed(short)}")
    if required and exceeds(figure.value, required.value):
        digits = digits_to_tell(figure.value, required.value)
        who = next(
            _who(demand, context)
            for demand in verdict.demands
            if demand.required and demand.required.value == required.value
        )
        factor = how_far_above(figure.value, required.value)
        is_told = figures["sil_by_probability"] < target and digits == 3
        subject = f"that {figure.label}" if is_told else f"its {figure.label} of {figure.show(digits)}"
        shortfalls.append(f"{subject} is {factor} the {required.show(digits)} that {who} allows")
    for demand in verdict.demands:
        is_tolerable = context.scope.first(demand.caller)._figures.get("tolerable_met", True)
        if demand.forfeits or (demand.lost_credit and not is_tolerable):
            shortfalls.append(f"it is not independent of every cause in {demand.caller}, which needs it")
    return shortfalls
