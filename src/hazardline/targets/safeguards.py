"""Safeguards, and the credit that each can earn as a protection layer."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Annotated, Literal

from hazardline.core.context import Context
from hazardline.core.findings import Path
from hazardline.core.inputs import Number, Ref
from hazardline.core.numerals import exceeds
from hazardline.core.quantities import PROBABILITY
from hazardline.core.schema import Flag, Item, Many, Probability, one_of, ref_to
from hazardline.core.sil import Sil, band_bottom
from hazardline.core.working import Input, Named, given, highest
from hazardline.hazards.worksheet_schema import FreeText
from hazardline.sif.codes import IMPLAUSIBLE_VALUE
from hazardline.sif.detail import Function
from hazardline.sif.equipment import of_control_system
from hazardline.targets.codes import CREDIT_TOO_HIGH
from hazardline.targets.unstated_kinds import reads_like_a_control_layer, warn_of_strong_layer

SafeguardKind = Literal[
    "bpcs", "alarm", "relief", "mechanical", "passive", "instrumented", "procedure", "other"
]
BEST_CONTROL_PFD = 0.1
JUDGEMENTS = {
    "independent": "independent",
    "specific": "made for this hazard",
    "dependable": "dependable",
    "auditable": "auditable",
}
"""What the team must judge a layer to be. A "no" to any of them takes its credit away."""
WHOLE_PFD = (None, "pfd", "pfd_avg", "pfd_avg_formula", "pfd_avg_exact")
"""The results by which a link takes a safeguard or a SIF as a whole."""


class Safeguard(Item):
    kind: Annotated[SafeguardKind, one_of(SafeguardKind, {"control": "bpcs", "control loop": "bpcs"})] = (
        "other"
    )
    pfd: Probability | None = None
    uses: Many[Annotated[Ref, ref_to("equipment", "event")]] = ()
    independent: Flag | None = None
    specific: Flag | None = None
    dependable: Flag | None = None
    auditable: Flag | None = None


@dataclass(frozen=True, eq=False)
class Layer:
    """A safeguard, a SIF or free text, as a candidate for credit."""

    id: str | None
    name: str | None
    pfd: Named | None = None
    uses: frozenset[str] = frozenset()
    """Its own id, and all the equipment that it needs."""
    control_system: bool = False
    independent: bool = False
    """Stated to be so."""
    refusal: str | None = None
    """Why it earns no credit anywhere."""
    cut: str | None = None
    """Why a SIF's `pfd` is higher here than that of its design."""
    seems_control_system: bool = False
    """It has no `kind`, and its words read like a control loop or an alarm."""

    @property
    def label(self) -> str:
        return self.id or self.name or ""


def evaluate(safeguard: Safeguard, context: Context) -> Layer:
    claim = layer_behind(safeguard.pfd, "claimed PFD", context) if safeguard.pfd else Layer(None, None)
    report_cut(claim, ("pfd",), context)
    context.uses |= equipment_of(safeguard.uses, context)
    control_system = (
        safeguard.kind == "bpcs"
        or claim.control_system
        or bool(of_control_system(equipment_of(safeguard.uses, context), context))
        or (safeguard.kind == "alarm" and not (safeguard.uses and _is_separate(context)))
    )
    seems = not (control_system or "kind" in safeguard.model_fields_set) and reads_like_a_control_layer(
        f"{context.id} {safeguard.name or ''}"
    )
    context.uses.add(context.id)
    if pfd := claim.pfd:
        if seems:
            warn_of_strong_layer(pfd, BEST_CONTROL_PFD, context)
        context.figures["pfd"] = pfd = _credited(safeguard, pfd, control_system, context)
    context.figures["control_system"] = control_system
    refused = next((text for name, text in JUDGEMENTS.items() if getattr(safeguard, name) is False), None)
    return Layer(
        context.id,
        safeguard.name,
        pfd,
        frozenset(context.uses),
        control_system,
        bool(safeguard.independent),
        f"it is judged not to be {refused}" if refused else claim.refusal,
        seems_control_system=seems,
    )


def layer_of(written: Ref | FreeText, context: Context) -> Layer:
    if isinstance(written, FreeText):
        return Layer(None, written.text, refusal="it is free text")
    detail = context.scope.first(written)._detail
    if isinstance(detail, Layer):
        return detail
    return _within_its_sil(function_of(written, context), detail)


def function_of(id: Ref, context: Context) -> Layer:
    """A SIF at the PFD of its design, for a caller that holds it to a target."""
    function = context.detail(id, Function)
    pfd = function.pfd and function.pfd.named(id, PROBABILITY)
    return Layer(str(id), function.sif.name, pfd, context.scope.first(id)._uses, function.in_control_system)


def layer_behind(number: Number, label: str, context: Context) -> Layer:
    """A probability that is taken from a safeguard, a SIF or a tree is that layer by another name."""
    pfd, link = context.number(number, label), number.link
    layer = Layer(None, label, pfd, context.uses_behind(number))
    if not link or context.kind_of(link) not in ("safeguard", "sif"):
        return layer
    source = layer_of(link, context)
    if source.cut and source.pfd and link.result in WHOLE_PFD:
        layer = replace(layer, pfd=source.pfd.named(label, PROBABILITY, f"from {link}"), cut=source.cut)
    return replace(layer, control_system=source.control_system, refusal=source.refusal)


def report_cut(layer: Layer, path: Path, context: Context) -> None:
    if layer.cut:
        context.report(CREDIT_TOO_HIGH, layer.cut, *path, subject=layer.label)


def equipment_of(ids: Iterable[Ref], context: Context) -> frozenset[str]:
    """The ids, and the equipment behind those that are safeguards or SIFs."""
    return frozenset(str(tag) for id in ids for tag in (id, *context.scope.first(id)._uses))


def _within_its_sil(layer: Layer, function: Function) -> Layer:
    """No target checks the SIL of a function that is a mere layer, so its credit must keep to that SIL."""
    if not (layer.pfd and function.design):
        return layer
    sil = function.design.best_sil()
    best, why = band_bottom(sil), f"can reach {sil} at most" if sil is not Sil.NONE else "reaches no SIL"
    if function.in_control_system and best < BEST_CONTROL_PFD:
        best, why = BEST_CONTROL_PFD, "needs the control system"
    if not exceeds(best, layer.pfd.value):
        return layer
    limit = given(best, "best credit", PROBABILITY, f"the limit for a function that {why}")
    cut = (
        f"{layer.label} {why}, so as a layer it is credited with {limit.show()} in place of its PFDavg of "
        f"{layer.pfd.show()}. Improve its design, or accept this."
    )
    return replace(layer, pfd=highest(layer.pfd, limit).named(layer.label, PROBABILITY), cut=cut)


def _credited(safeguard: Safeguard, claimed: Named, control_system: bool, context: Context) -> Named:
    if not control_system and safeguard.kind != "alarm":
        if claimed.value == 0:
            message = (
                "A PFD of 0 says that this safeguard never fails, which hides the scenario. Give its real "
                "PFD."
            )
            context.report(IMPLAUSIBLE_VALUE, message, "pfd")
        elif isinstance(claimed, Input) and exceeds(band_bottom(Sil.SIL_4), claimed.value):
            message = f"A PFD of {claimed.show()} is better than a SIL 4 function may claim. Check it."
            context.report(IMPLAUSIBLE_VALUE, message, "pfd")
        return claimed.named(context.id, PROBABILITY)
    if exceeds(BEST_CONTROL_PFD, claimed.value):
        what = {"bpcs": "A control loop", "alarm": "An alarm with operator response"}.get(
            safeguard.kind, "A safeguard that needs the control system"
        )
        message = (
            f"{what} is credited with a PFD of {BEST_CONTROL_PFD} at best, so that is used in place of "
            f"{claimed.show()}. Write {BEST_CONTROL_PFD}, or design it as a SIF."
        )
        context.report(CREDIT_TOO_HIGH, message, "pfd")
    limit = given(BEST_CONTROL_PFD, "best credit", PROBABILITY, "the limit for a control loop or an alarm")
    return highest(claimed, limit).named(context.id, PROBABILITY)


def _is_separate(context: Context) -> bool:
    """Whether none of an alarm's equipment belongs to the control system."""
    if of_control_system(context.uses, context):
        return False
    for tag in context.uses:
        for other, _ in context.scope.referrers(tag):
            if other.kind.name == "safeguard" and other.item.kind == "bpcs":
                return False
        context.scope.require_all_referrers(tag, ["safeguard"])
    return True
