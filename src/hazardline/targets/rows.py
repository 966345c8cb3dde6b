"""A worksheet row: its rating, its SIL by the worksheet's method, and what it leaves undone."""

from __future__ import annotations

from dataclasses import dataclass, field

from hazardline.core.codes import MISSING_FIELD, NOT_INDEPENDENT, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Ref
from hazardline.core.number_forms import within
from hazardline.core.numerals import exceeds
from hazardline.core.schema import choose
from hazardline.core.sil import Sil
from hazardline.core.words import counted, fold, listed
from hazardline.core.working import Named
from hazardline.hazards import precaution
from hazardline.hazards.codes import NO_ACTION
from hazardline.hazards.criteria import Criteria
from hazardline.hazards.rating import Rating, has_action, rate
from hazardline.hazards.scales import Matrix
from hazardline.hazards.worksheet_schema import Row
from hazardline.hazards.worksheets import RatedRow, Sheet
from hazardline.targets import codes
from hazardline.targets.causes import cause_of, is_unanswered
from hazardline.targets.demands import Demand, check_demand_rate, warn_unallocated
from hazardline.targets.independence import Cause, judge
from hazardline.targets.safeguards import Layer, function_of, layer_of
from hazardline.targets.tags_in_words import warn_of_shared_tags

WEAKEST_BARRIER = 0.1
FULL_BARRIER = 0.01


@dataclass
class TargetedRow(RatedRow):
    demand: Demand | None = None
    barriers: list[tuple[Layer, str | None]] = field(default_factory=list)
    """Each safeguard, and why it is not counted. Filled only where barriers are counted."""
    lopas: list[str] = field(default_factory=list)


def evaluate(row: Row, context: Context) -> TargetedRow:
    assert context.entry.parent
    sheet = context.detail(context.entry.parent, Sheet)
    if row.status == "not-applicable":
        return TargetedRow(context.id, row, None, None)
    rating, after = rate(row, sheet.criteria, context)
    precaution.check_row(row, rating, sheet.criteria, context)
    detail = TargetedRow(context.id, row, rating, after)
    callers = [entry for entry, _ in context.scope.referrers(context.id)]
    detail.lopas = list(dict.fromkeys(entry.id for entry in callers if entry.kind.name == "lopa"))
    is_allocated = bool(row.sif or detail.lopas)
    taken_on = is_allocated or any(entry.kind.name == "risk_graph" and entry.item.sif for entry in callers)
    cause = cause_of(row.uses, row.cause_kind, row.likelihood, None, context)

    method = row.sil_method or sheet.worksheet.sil_method or ("none" if row.sil is None else "judgement")
    sil = _sil(method, detail, cause, sheet, context)
    detail.demand = Demand(
        context.id,
        method,
        sil,
        (row.cause,) if row.cause else (),
        _demand_frequency(detail, context),
        lost_credit=bool(row.sif and is_unanswered(row.sif, cause, row.likelihood, row.cause or "", context)),
        is_deferred=any(entry.kind.name in ("lopa", "risk_graph") for entry in callers),
    )
    # What takes this row's frequency rests on its cause, and not on its rating after the actions.
    context.uses = set(cause.uses)
    if sil is not None:
        context.figures["sil"] = sil
        context.reasons.append(_why_sil(method, sil, row, context))
        if method == "barrier-matrix" and not detail.lopas:
            _ask_for_lopa(sil, rating, sheet.criteria, context)
        if (
            sil >= Sil.SIL_1
            and not is_allocated
            and all(found.code != "needs-lopa" for found in context.findings)
        ):
            warn_unallocated(sil, context)
    if not has_action(row, context) and not taken_on:
        if rating.level and rating.level.action:
            message = (
                f"The risk is {rating.level.name}, which demands action. Add `actions`, or a SIF or LOPA "
                "that takes it on."
            )
            context.report(NO_ACTION, message, figure=rating.score)
        elif row.answer == "no":
            context.report(NO_ACTION, "The answer is no, and nothing is done about it. Add `actions`.")
    return detail


def _sil(method: str, detail: TargetedRow, cause: Cause, sheet: Sheet, context: Context) -> Sil | None:
    row, rating, criteria = detail.row, detail.rating, sheet.criteria
    assert rating
    if row.sil is not None and method != "judgement":
        message = (
            f"Here the SIL comes from the method `{method}`. To check an earlier answer, write it as "
            "`recorded: {sil: ...}`; to overrule the method, add `sil_method: judgement` and a `reason`."
        )
        raise Mistake(WRONG_VALUE, message, "sil")
    if method == "barrier-matrix":
        return _by_barriers(detail, rating, cause, criteria, context)
    if row.barriers is not None:
        context.figures.update(barriers=row.barriers, barriers_verified=False)
    if method == "matrix":
        if criteria.sil_matrix is None:
            raise Mistake(MISSING_FIELD, "The method `matrix` needs a `sil_matrix` in the criteria. Add one.")
        return _read(criteria.sil_matrix, rating, context)
    if method == "consequence":
        return _by_consequence(row, rating, criteria, context)
    if method == "fixed":
        if sheet.worksheet.sil is None:
            raise Mistake(
                MISSING_FIELD, "The method `fixed` is set on the worksheet, with its `sil`.", "sil_method"
            )
        return sheet.worksheet.sil
    if row.sil is not None and not row.reason:
        context.report(
            codes.NO_REASON,
            f"{row.sil} is the team's judgement, with no grounds given. Add a `reason`.",
            "sil",
        )
    return row.sil


def _demand_frequency(detail: TargetedRow, context: Context) -> Named | None:
    """The row's own frequency, where nothing stands between its cause and its function."""
    row, frequency = detail.row, context.figures.get("frequency")
    is_screened = detail.lopas or row.barriers or _names_layers(row)
    if not (row.sif and isinstance(frequency, Named)) or is_screened:
        return None
    sif = getattr(context.scope.entry(row.sif), "item", None)
    if sif and sif.mode == "low-demand":
        check_demand_rate(frequency, row.sif, context, "likelihood")
    return frequency


def _names_layers(row: Row) -> bool:
    """Whether it has a safeguard that is neither free text nor its own function."""
    return any(isinstance(each, Ref) and each != row.sif for each in row.safeguards)


def _why_sil(method: str, sil: Sil, row: Row, context: Context) -> str:
    if method == "barrier-matrix":
        stated = "" if row.barriers is None else ", as the row states,"
        return (
            f"With {counted(context.figures['barriers'], 'barrier')}{stated} the barrier matrix gives {sil}."
        )
    return {
        "matrix": f"The SIL matrix gives {sil}.",
        "consequence": f"The consequence alone gives {sil}.",
        "fixed": f"The worksheet fixes {sil} for every row.",
    }.get(method, f"{sil} is the team's judgement.")


def _read(matrix: Matrix[Sil], rating: Rating, context: Context) -> Sil | None:
    if not (rating.likelihood and rating.severities):
        return None
    sils = {
        category: matrix.at(rating.likelihood, severity) for category, severity in rating.severities.items()
    }
    if sils[rating.category] < max(sils.values()):
        context.figures["governing_category"] = max(sils, key=sils.__getitem__)
    return max(sils.values())


def _by_consequence(row: Row, rating: Rating, criteria: Criteria, context: Context) -> Sil | None:
    table = criteria.spec.consequence_sil or {}
    if row.harm:
        with within("harm"):
            return table[choose(row.harm, {fold(harm): harm for harm in table})]
    if rating.severities and all(severity.id in table for severity in rating.severities.values()):
        return max(table[severity.id] for severity in rating.severities.values())
    if rating.severities:
        message = f"The SIL goes by the harm, so this row has none yet. Add `harm`: {listed(table, 'or')}."
        context.report(codes.SIL_NOT_ALLOCATED, message)
    return None


def _by_barriers(
    detail: TargetedRow, rating: Rating, cause: Cause, criteria: Criteria, context: Context
) -> Sil | None:
    row = detail.row
    if not criteria.barrier_matrices:
        message = (
            "The method `barrier-matrix` needs a `barrier_matrix` in the criteria. The preset three-stage "
            "has one."
        )
        raise Mistake(MISSING_FIELD, message)
    count = _count_barriers(detail, cause, context)
    if row.barriers is not None and row.barriers > count and _names_layers(row):
        message = (
            f"The row states {counted(row.barriers, 'barrier')}, and that is used, but its safeguards give "
            f"{count}."
        )
        context.report(
            codes.BARRIERS_UNVERIFIED, f"{message} Remove `barriers` to use the checked count.", "barriers"
        )
    count = count if row.barriers is None else row.barriers
    context.figures.update(barriers=count, barriers_verified=row.barriers is None)
    review = criteria.review_from_likelihood
    if review and rating.likelihood and rating.likelihood.rank >= review.rank:
        message = (
            f"At likelihood {rating.likelihood.id} the cause is part of normal running. Review the control "
            "system."
        )
        context.report(codes.REVIEW_CONTROL_SYSTEM, message, "likelihood")
    return _read(
        criteria.barrier_matrices[max(step for step in criteria.barrier_matrices if step <= count)],
        rating,
        context,
    )


def _count_barriers(detail: TargetedRow, cause: Cause, context: Context) -> int:
    row = detail.row
    layers = [layer_of(written, context) for written in row.safeguards]
    reasons = [_why_no_barrier(layer, row) for layer in layers]
    standing = [at for at, reason in enumerate(reasons) if not reason]
    sif = function_of(row.sif, context) if row.sif and standing else None
    losses, _ = judge(cause, [layers[at] for at in standing], sif, _strength)
    weak = []
    for at, loss in zip(standing, losses, strict=True):
        layer, reasons[at] = layers[at], loss
        if loss:
            message = (
                f"{layer.label} is not counted as a barrier: {loss}. Make it independent, or list it as "
                "free text."
            )
            context.report(NOT_INDEPENDENT, message, "safeguards", at, subject=layer.label)
        elif layer.control_system or (layer.pfd and exceeds(layer.pfd.value, FULL_BARRIER)):
            weak.append(layer.label)
    counted_layers = [(layers[at], ("safeguards", at)) for at in standing if not reasons[at]]
    warn_of_shared_tags("The cause", row.cause or "", cause, counted_layers, context)
    if weak:
        message = (
            f"{listed(weak)} {'is' if len(weak) == 1 else 'are'} counted, with less than the hundredfold "
            "reduction that the method asks of a barrier. Confirm the SIL with a LOPA."
        )
        context.report(codes.WEAK_BARRIER, message, "safeguards")
    detail.barriers = list(zip(layers, reasons, strict=True))
    context.reasons += [
        f"{layer.label} is not counted: {reason}." if reason else f"{layer.label} counts as a barrier."
        for layer, reason in detail.barriers
    ]
    context.grounds += [layer.pfd for layer in layers if layer.pfd and layer.id != row.sif]
    return reasons.count(None)


def _why_no_barrier(layer: Layer, row: Row) -> str | None:
    if row.sif and layer.id == row.sif:
        return "it is the function whose SIL this row sets"
    if layer.refusal:
        return layer.refusal
    if layer.pfd is None:
        return None if layer.independent else "it has no PFD and is not stated to be independent"
    return f"its PFD is above {WEAKEST_BARRIER}" if exceeds(layer.pfd.value, WEAKEST_BARRIER) else None


def _strength(layer: Layer) -> float:
    return layer.pfd.value if layer.pfd else WEAKEST_BARRIER


def _ask_for_lopa(sil: Sil, rating: Rating, criteria: Criteria, context: Context) -> None:
    worst = max(rating.severities.values(), key=lambda severity: severity.rank)
    if criteria.spec.lopa_from_sil is not None and sil >= criteria.spec.lopa_from_sil:
        why = f"The matrix gives {sil}"
    elif criteria.lopa_from_severity and worst.rank >= criteria.lopa_from_severity.rank:
        why = f"The severity is {worst.id}"
    else:
        return
    context.report(
        codes.NEEDS_LOPA, f"{why}, which calls for a LOPA. Add one with a cause that has `row: {context.id}`."
    )
