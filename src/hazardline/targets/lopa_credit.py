"""One cause of a LOPA: how often it happens, and what is credited against it."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from hazardline.core.codes import DEFAULT_USED, NOT_INDEPENDENT
from hazardline.core.context import Context
from hazardline.core.findings import Path
from hazardline.core.inputs import Number, Ref
from hazardline.core.numerals import exceeds
from hazardline.core.quantities import FREQUENCY, HOURS_PER_YEAR, PROBABILITY
from hazardline.core.sil import Sil, band_bottom
from hazardline.core.words import listed
from hazardline.core.working import Named, given, highest, product
from hazardline.sif.codes import IMPLAUSIBLE_VALUE
from hazardline.sif.equipment import Device
from hazardline.targets import codes
from hazardline.targets.causes import cause_of, row_behind, written_row
from hazardline.targets.independence import Cause, judge
from hazardline.targets.lopa_schema import CauseSpec, Lopa
from hazardline.targets.safeguards import Layer, function_of, layer_behind, layer_of, report_cut
from hazardline.targets.tags_in_words import warn_of_shared_tags
from hazardline.targets.unstated_kinds import reads_like_a_loop, warn_of_many_layers, warn_of_rare_cause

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
    row: Ref | None = None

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


def claimed_function(number: Number, context: Context) -> Layer:
    """A LOPA's `sif_pfd`."""
    layer = layer_behind(number, "claimed PFD", context)
    assert layer.pfd
    report_cut(layer, ("sif_pfd",), context)
    best = given(band_bottom(Sil.SIL_4), "bottom of SIL 4", PROBABILITY)
    if exceeds(best.value, layer.pfd.value):
        message = (
            f"No function is credited with better than SIL 4, so {best.show()} is used in place of "
            f"{layer.pfd.show()}. Write that, or more."
        )
        context.report(codes.CREDIT_TOO_HIGH, message, "sif_pfd")
    return replace(layer, name="the SIF", pfd=highest(layer.pfd, best).named("credited PFD", PROBABILITY))


def credit_causes(lopa: Lopa, claimed: Layer | None, context: Context) -> list[CreditedCause]:
    common = [
        Claim(stage, layer_of(written, context), (key, at))
        for stage, key in _LISTS
        for at, written in enumerate(getattr(lopa, key))
    ]
    sif = Claim("sif", function_of(lopa.sif, context), ("sif",)) if lopa.sif else None
    if claimed and claimed.uses:
        sif = Claim("sif", claimed, ("sif_pfd",))
    modifiers = [
        Claim("modifier", layer_behind(number, name, context), path)
        for name, (number, _), path in lopa.every_modifier()
    ]
    causes = [
        _cause(name, spec, common, sif, [claim for claim in modifiers if _is_for(claim, name)], context)
        for name, spec in (lopa.causes or {}).items()
    ]
    if not causes:
        causes = [CreditedCause("", None, None, None, _judged(Cause(), common, sif, modifiers))]
    _report_losses(causes, context)
    for claim in dict.fromkeys(claim for cause in causes for claim in cause.claims):
        if not claim.loss and claim.stage != "sif":
            report_cut(claim.layer, claim.path, context)
        if not claim.loss and claim.stage in ("enabling", "modifier") and claim.layer.pfd:
            _warn_if_zero(claim.layer.pfd, claim.path, context)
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
    row_id = row_behind(spec.row, spec.frequency, context)
    row = written_row(row_id, context)
    failed = cause_of(spec.uses, spec.kind, spec.frequency, row, context)
    frequency = _frequency(name, spec, "bpcs" in (spec.kind, row and row.cause_kind), context)
    _warn_if_zero(frequency, ("causes", name, "frequency"), context)
    _warn_if_undetected_only(spec.frequency, context)
    own = [
        Claim("prevention", layer_of(written, context), ("causes", name, "layers", at))
        for at, written in enumerate(spec.layers)
    ]
    if spec.enabling:
        enabling = layer_behind(spec.enabling, "enabling", context)
        modifiers = [Claim("enabling", enabling, ("causes", name, "enabling")), *modifiers]
    claims = _judged(failed, [*own, *common], sif, modifiers)
    text = spec.name or (row.cause if row else None)
    cause = CreditedCause(name, text, spec, frequency, claims, uses=failed.uses, row=row_id)
    factors = [frequency, *cause.credited("enabling"), *cause.credited("prevention")]
    cause.demand = product(factors).named(f"demand from {name}", FREQUENCY)
    context.uses |= failed.uses.union(*(claim.layer.uses for claim in claims if not claim.loss))
    layers = [(claim.layer, claim.path) for claim in claims if claim.layer.id and not claim.loss]
    warn_of_shared_tags(f"The cause {name}", f"{name} {text or ''}", failed, layers, context)
    _warn_of_unstated_kinds(cause, failed, bool(spec.kind or (row and row.cause_kind)), context)
    return cause


def _warn_of_unstated_kinds(cause: CreditedCause, failed: Cause, has_kind: bool, context: Context) -> None:
    path = ("causes", cause.name)
    if cause.frequency and not has_kind and reads_like_a_loop(f"{cause.name} {cause.text or ''}"):
        warn_of_rare_cause(cause.frequency, RAREST_CONTROL_FAILURE, (*path, "frequency"), context)
        failed = failed._replace(is_control_system=True)
    layers = (claim.layer for claim in cause.claims if claim.layer.id and not claim.loss)
    labels = [layer.label for layer in layers if layer.control_system or layer.seems_control_system]
    warn_of_many_layers(labels, failed.places, path, context)


def _warn_if_zero(factor: Named, path: Path, context: Context) -> None:
    if factor.value == 0:
        message = f"{factor.label} is 0, which hides the scenario. Give its real figure, however small."
        context.report(IMPLAUSIBLE_VALUE, message, *path)


def _warn_if_undetected_only(frequency: Number, context: Context) -> None:
    link = frequency.link
    if not link or link.result or context.kind_of(link) != "equipment":
        return
    if (rates := context.detail(link, Device).rates) and rates.dd.value:
        whole = FREQUENCY.show((rates.du.value + rates.dd.value) * HOURS_PER_YEAR)
        message = (
            f"This takes only the undetected failures of {link}. With the detected ones it is {whole}. "
            "Write that, or add `result: lambda_du` if a detected failure cannot start the scenario."
        )
        context.report(DEFAULT_USED, message, *frequency.path)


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
        claims.append(sif._replace(loss=sif.layer.refusal or sif_loss))
    for claim in modifiers:
        credited = [each.layer for each in claims if not each.loss]
        claims.append(claim._replace(loss=_why_no_factor(claim.layer, cause, credited)))
    return claims


def _why_no_factor(factor: Layer, cause: Cause, credited: list[Layer]) -> str | None:
    if shared := factor.uses and factor.uses & cause.uses.union(*(layer.uses for layer in credited)):
        return f"it rests on {listed(sorted(shared), most=5)}, which is counted already"
    if factor.control_system and sum(layer.control_system for layer in credited) >= cause.places:
        return cause.why_no_place
    return factor.refusal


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
