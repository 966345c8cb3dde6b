"""A LOPA's frequency over the actual equipment of its layers, beside the plain product of their averages."""

from __future__ import annotations

from collections import Counter

from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.numerals import digits_to_tell, exceeds
from hazardline.core.quantities import FREQUENCY, PROBABILITY
from hazardline.core.words import listed
from hazardline.core.working import Named, Term, product, total
from hazardline.sif.detail import Function
from hazardline.targets import codes
from hazardline.targets.lopa_analysis import Analysis
from hazardline.targets.lopa_credit import Claim, CreditedCause
from hazardline.targets.safeguards import Layer, layer_of

_LAYERS = ("prevention", "sif", "mitigation")


def add_exact_frequency(analysis: Analysis, context: Context) -> None:
    """Set `frequency_exact`, and warn where only the plain figure meets the target."""
    models = _models(analysis, context)
    known: dict[object, Named] = {}
    try:
        unstopped = (
            [_unstopped(cause, analysis, models, known, context) for cause in analysis.causes]
            if models
            else []
        )
    except Mistake as mistake:
        context.report(codes.NO_EXACT_FIGURE, f"Only the plain frequency is given. {mistake.message}")
        return
    figures = context.figures
    for each in analysis.categories:
        name = each.category.name
        of = f" ({name})" if len(analysis.categories) > 1 else ""
        plain: Named = analysis.outcomes[name]["frequency"]
        terms = (
            product([term, *cause.modifiers(each.category.modifiers)])
            for cause, term in zip(analysis.causes, unstopped, strict=False)
        )
        exact = (total(terms) if models else plain).named(f"exact frequency{of}", FREQUENCY)
        if each is analysis.governing:
            figures["frequency_exact"] = exact
        if name and "categories" in figures:
            categories = figures["categories"]
            figures["categories"] = categories | {name: categories[name] | {"frequency_exact": exact}}
        limit = each.figures.get("tolerable")
        if limit and exceeds(exact.value, limit.value) and not exceeds(plain.value, limit.value):
            digits = digits_to_tell(exact.value, limit.value)
            message = (
                f"The plain frequency{of} of {plain.show()} is tolerable, but over the actual equipment and "
                f"test dates of {listed(models)} it is {exact.show(digits)}, above the tolerable "
                f"{limit.show(digits)}. Test the layers at different times or more often, or leave more "
                "margin."
            )
            context.report(codes.DEPENDENCE_MATTERS, message, figure=exact, subject=name or "")


def _models(analysis: Analysis, context: Context) -> dict[str, str]:
    """For each layer whose equipment is known, the SIF, fault tree or gate that describes it."""
    claims = [claim for cause in analysis.causes for claim in cause.claims]
    layers = {claim.layer.id: claim.layer for claim in claims if claim.layer.id and claim.stage in _LAYERS}
    users = [*(cause.uses for cause in analysis.causes), *(layer.uses for layer in layers.values())]
    shared = {tag for tag, count in Counter(tag for uses in users for tag in uses).items() if count > 1}
    return {id: model for id, layer in layers.items() if (model := _model(id, layer, shared, context))}


def _model(id: str, layer: Layer, shared: set[str], context: Context) -> str | None:
    # A limit on a layer's credit holds, whatever its model says.
    if layer.refusal or layer.cut or layer.control_system or not layer.pfd:
        return None
    entry = context.scope.entry(id)
    assert entry
    if entry.kind.name == "safeguard":
        link = entry.item.pfd.link
        if not link or link.result not in (None, "probability", "pfd_avg") or entry.item.kind == "alarm":
            return None
        if context.kind_of(link) == "sif" and layer_of(link, context).cut:
            return None
        # So does the plain rule, if it shares something that its model does not hold.
        if shared.intersection(entry.item.uses) - context.uses_behind(entry.item.pfd):
            return None
        id = str(link)
    if context.kind_of(id) == "sif":
        function = context.detail(id, Function)
        return id if function.groups and function.low_demand and function.pfd else None
    return id if context.kind_of(id) in ("fault_tree", "gate") else None


def _unstopped(
    cause: CreditedCause,
    analysis: Analysis,
    models: dict[str, str],
    known: dict[object, Named],
    context: Context,
) -> Term:
    """How often the cause happens with all its layers failed."""
    assert cause.frequency

    def is_modelled(claim: Claim) -> bool:
        return claim.stage in _LAYERS and claim.layer.id in models

    stated = [claim for claim in cause.claims if not claim.loss and not is_modelled(claim)]
    # What a stated figure rests on has had its credit, so the models get none for it.
    failed = cause.uses.union(*(claim.layer.uses for claim in stated))
    layers = {
        claim.layer.label: claim.layer
        for claim in cause.claims
        if is_modelled(claim) and claim.layer.id not in failed and models[claim.layer.label] not in failed
    }
    factors: list[Term | None] = [cause.frequency]
    factors += [
        analysis.passing if claim.stage == "sif" else claim.layer.pfd
        for claim in stated
        if claim.stage != "modifier"
    ]
    if analysis.lopa.sif_pfd and all(claim.stage != "sif" for claim in cause.claims):
        factors.append(analysis.passing)
    if layers:
        failed &= frozenset().union(*(layer.uses for layer in layers.values()))
        if (key := (frozenset(layers), failed)) not in known:
            given = f", given that {listed(sorted(failed), most=5)} failed" if failed else ""
            term = _all_failed(list(dict.fromkeys(models[id] for id in layers)), failed, context)
            known[key] = term.named(f"P({listed(layers)} failed{given})", PROBABILITY)
        factors.append(known[key])
    return product(factor for factor in factors if factor).named(f"{cause.name}, past every layer", FREQUENCY)


def _all_failed(models: list[str], failed: frozenset[str], context: Context) -> Term:
    if len(models) == 1 and not failed and context.kind_of(models[0]) == "sif":
        alone: Term = context.scope.first(models[0])._figures["pfd_avg_exact"]
        return alone
    from hazardline.targets.joint_failure import all_failed

    return all_failed(models, failed, context)
