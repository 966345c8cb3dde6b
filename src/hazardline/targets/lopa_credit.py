"""One cause of a LOPA: how often it happens, and what is credited against it."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from hazardline.core.codes import NOT_INDEPENDENT
from hazardline.core.context import Context
from hazardline.core.findings import Path
from hazardline.core.numerals import exceeds
from hazardline.core.quantities import FREQUENCY, HOURS_PER_YEAR
from hazardline.core.words import listed
from hazardline.core.working import Named, given, highest, product
from hazardline.targets import codes
from hazardline.targets.independence import Cause, judge, shared_tag
from hazardline.targets.lopa_schema import CauseSpec, Lopa
from hazardline.targets.safeguards import Layer, equipment_of, layer_of

RAREST_CONTROL_FAILURE = 1e-5 * HOURS_PER_YEAR

Stage = Literal["prevention", "sif", "mitigation", "enabling", "modifier"]


class Claim(NamedTuple):
    """Something that would lower a cause's frequency, and why it does not."""

    stage: Stage
    layer: Layer
    path: Path
    loss: str | None = None


@dataclass
class CreditedCause:
    name: str
    text: str | None
    spec: CauseSpec | None
    """None for the stand-in of a LOPA that has no causes."""
    frequency: Named | None
    claims: list[Claim] = field(default_factory=list)
    demand: Named | None = None
    uses: frozenset[str] = frozenset()
    """What has failed when it happens."""

    def credited(self, *stages: Stage) -> list[Named]:
        return [
            claim.layer.pfd
            for claim in self.claims
            if claim.stage in stages and not claim.loss and claim.layer.pfd
        ]

    def modifiers(self, names: list[str]) -> list[Named]:
        return [term for term in self.credited("modifier") if term.label in names]

    @property
    def sif_answers(self) -> bool:
        return all(not claim.loss for claim in self.claims if claim.stage == "sif")


def credit_causes(lopa: Lopa, context: Context) -> list[CreditedCause]:
    common = [
        Claim(stage, layer_of(written, context), (key, at))
        for stage, key in _LISTS
        for at, written in enumerate(getattr(lopa, key))
    ]
    sif = Claim("sif", layer_of(lopa.sif, context), ("sif",)) if lopa.sif else None
    modifiers = [
        Claim("modifier", Layer(None, name, context.number(number, name), context.uses_behind(number)), path)
        for name, (number, _), path in lopa.every_modifier()
    ]
    causes = [
        _cause(name, spec, common, sif, [claim for claim in modifiers if _is_for(claim, name)], context)
        for name, spec in (lopa.causes or {}).items()
    ]
    if not causes:
        causes = [
            CreditedCause("", None, None, None, _judged(Cause(frozenset(), False), common, sif, modifiers))
        ]
    _report_losses(causes, context)
    return causes


_LISTS: tuple[tuple[Stage, str], ...] = (("prevention", "layers"), ("mitigation", "mitigation"))


def _is_for(claim: Claim, cause: str) -> bool:
    return claim.path[0] != "causes" or claim.path[1] == cause


def _cause(
    name: str,
    spec: CauseSpec,
    common: list[Claim],
    sif: Claim | None,
    modifiers: list[Claim],
    context: Context,
) -> CreditedCause:
    row = getattr(context.scope.entry(spec.row) if spec.row else None, "item", None)
    if spec.row and row is None:
        context.scope.first(spec.row)  # Raises: the row may say what the cause shares with the layers.
    is_control_system = (spec.kind or (row and row.cause_kind)) == "bpcs"
    uses = equipment_of((*spec.uses, *(row.uses if row else ())), context) | context.uses_behind(
        spec.frequency
    )
    frequency = _frequency(name, spec, is_control_system, context)
    own = [
        Claim("prevention", layer_of(written, context), ("causes", name, "layers", at))
        for at, written in enumerate(spec.layers)
    ]
    if spec.enabling:
        enabling = Layer(
            None, "enabling", context.number(spec.enabling, "enabling"), context.uses_behind(spec.enabling)
        )
        modifiers = [Claim("enabling", enabling, ("causes", name, "enabling")), *modifiers]
    claims = _judged(Cause(uses, is_control_system), [*own, *common], sif, modifiers)
    cause = CreditedCause(name, spec.name or (row and row.cause), spec, frequency, claims, uses=uses)
    factors = [frequency, *cause.credited("enabling"), *cause.credited("prevention")]
    cause.demand = product(factors).named(f"demand from {name}", FREQUENCY)
    context.uses |= uses.union(*(claim.layer.uses for claim in claims if not claim.loss))
    for claim in claims if not spec.uses else ():
        if (
            not claim.loss
            and claim.stage != "modifier"
            and (tag := shared_tag(f"{name} {cause.text or ''}", claim.layer))
        ):
            message = (
                f"The cause {name} and {claim.layer.label} name the same loop ({tag}), and the layer is "
                "credited. If they share equipment, say so with `uses`."
            )
            context.report(codes.MAYBE_NOT_INDEPENDENT, message, *claim.path)
    return cause


def _frequency(name: str, spec: CauseSpec, is_control_system: bool, context: Context) -> Named:
    frequency = context.number(spec.frequency, name)
    if not is_control_system:
        return frequency
    if exceeds(RAREST_CONTROL_FAILURE, frequency.value):
        message = (
            "A control loop is taken to fail at least 1e-5 times an hour, so "
            f"{FREQUENCY.show(RAREST_CONTROL_FAILURE)} is used for {name} in place of {frequency.show()}. "
            "Write that, or more."
        )
        context.report(codes.CREDIT_TOO_HIGH, message, "causes", name, "frequency")
    floor = given(
        RAREST_CONTROL_FAILURE,
        "rarest control failure",
        FREQUENCY,
        "the limit of 1e-5 an hour for a control loop",
    )
    return highest(frequency, floor).named(f"frequency of {name}", FREQUENCY)


def _judged(cause: Cause, layers: list[Claim], sif: Claim | None, modifiers: list[Claim]) -> list[Claim]:
    claims = [claim._replace(loss=_why_no_layer(claim.layer)) for claim in layers]
    standing = [at for at, claim in enumerate(claims) if not claim.loss]
    candidates = [claims[at].layer for at in standing]
    losses, sif_loss = judge(
        cause, candidates, sif and sif.layer, lambda layer: layer.pfd.value if layer.pfd else 1
    )
    for at, loss in zip(standing, losses, strict=True):
        claims[at] = claims[at]._replace(loss=loss)
    if sif:
        claims.append(sif._replace(loss=sif_loss))
    # A probability that is taken from a safeguard or a tree is a layer by another name.
    taken = cause.uses.union(*(claim.layer.uses for claim in claims if not claim.loss))
    for claim in modifiers:
        shared = sorted(claim.layer.uses & taken)
        claims.append(
            claim._replace(loss=f"it rests on {listed(shared, most=5)}, which is counted already")
            if shared
            else claim
        )
        taken |= claim.layer.uses
    return claims


def _why_no_layer(layer: Layer) -> str | None:
    return layer.refusal or (None if layer.pfd else "it has no PFD")


def _report_losses(causes: list[CreditedCause], context: Context) -> None:
    against: dict[Claim, list[str]] = defaultdict(list)
    for cause in causes:
        for claim in cause.claims:
            if claim.loss:
                which = f" against {cause.name}" if cause.name else ""
                context.reasons.append(f"{claim.layer.label} earns no credit{which}: {claim.loss}.")
            if claim.loss and (claim.layer.id or claim.layer.pfd):
                against[claim].append(cause.name)
    for claim, names in against.items():
        label = claim.layer.label
        if claim.stage != "sif" and _why_no_layer(claim.layer):
            mend = (
                "Remove it from the list"
                if claim.layer.refusal
                else "Give it a `pfd`, or a design if it is a SIF"
            )
            context.report(codes.NO_CREDIT, f"{label} earns no credit: {claim.loss}. {mend}.", *claim.path)
        else:
            which = f" against {listed(names, most=8)}" if all(names) else ""
            mend = "Give it equipment of its own" + (
                "" if claim.stage == "sif" else ", or remove it from the list"
            )
            context.report(
                NOT_INDEPENDENT,
                f"{label} earns no credit{which}: {claim.loss}. {mend}.",
                *claim.path,
                subject=" ".join([label, *sorted(names)]),
            )
