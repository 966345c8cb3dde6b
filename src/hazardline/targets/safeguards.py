"""Safeguards, and the credit that each can earn as a protection layer."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, Literal

from hazardline.core.context import Context
from hazardline.core.inputs import Ref
from hazardline.core.numerals import exceeds
from hazardline.core.quantities import PROBABILITY
from hazardline.core.schema import Flag, Item, Many, Probability, one_of, ref_to
from hazardline.core.working import Named, given, highest
from hazardline.hazards.worksheet_schema import FreeText
from hazardline.sif.codes import IMPLAUSIBLE_VALUE
from hazardline.sif.detail import Function
from hazardline.sif.equipment import of_control_system
from hazardline.targets.codes import CREDIT_TOO_HIGH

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

    @property
    def label(self) -> str:
        return self.id or self.name or ""


def evaluate(safeguard: Safeguard, context: Context) -> Layer:
    pfd = context.number(safeguard.pfd, "claimed PFD") if safeguard.pfd else None
    context.uses |= equipment_of(safeguard.uses, context)
    control_system = (
        safeguard.kind == "bpcs"
        or bool(of_control_system(safeguard.uses, context))
        or (safeguard.kind == "alarm" and not _is_separate(context))
    )
    context.uses.add(context.id)
    if pfd:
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
        refused and f"it is judged not to be {refused}",
    )


def layer_of(written: Ref | FreeText, context: Context) -> Layer:
    if isinstance(written, FreeText):
        return Layer(None, written.text, refusal="it is free text")
    result = context.scope.first(written)
    if isinstance(result._detail, Layer):
        return result._detail
    function = context.detail(written, Function)
    pfd = function.pfd and function.pfd.named(written, PROBABILITY)
    return Layer(
        str(written), function.sif.name, pfd, result._uses | {str(written)}, function.in_control_system
    )


def equipment_of(ids: Iterable[Ref], context: Context) -> frozenset[str]:
    """The ids, and the equipment behind those that are safeguards or SIFs."""
    return frozenset(str(tag) for id in ids for tag in (id, *context.scope.first(id)._uses))


def _credited(safeguard: Safeguard, claimed: Named, control_system: bool, context: Context) -> Named:
    if not control_system and safeguard.kind != "alarm":
        if claimed.value == 0:
            message = (
                "A PFD of 0 says that this safeguard never fails, which hides the scenario. Give its real "
                "PFD."
            )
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
    """Whether an alarm names its equipment, and none of it belongs to the control system."""
    if of_control_system(context.uses, context):
        return False
    for tag in context.uses:
        for other, _ in context.scope.referrers(tag):
            if other.kind.name == "safeguard" and other.item.kind == "bpcs":
                return False
        context.scope.require_all_referrers(tag, ["safeguard"])
    return bool(context.uses)
