"""Which of a cause's layers earn credit."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from hazardline.core.codes import LIMIT_EXCEEDED
from hazardline.core.findings import Mistake
from hazardline.core.numerals import exceeds
from hazardline.core.words import listed
from hazardline.targets.safeguards import Layer

MOST_ENTANGLED = 16


class Cause(NamedTuple):
    uses: frozenset[str] = frozenset()
    """What has failed when it happens."""
    is_control_system: bool = False

    @property
    def places(self) -> int:
        """How many control-system layers count against it."""
        return 1 if self.is_control_system else 2

    @property
    def why_no_place(self) -> str:
        if self.is_control_system:
            return "at most one control-system layer counts against a control-system cause"
        return "at most two control-system layers count"


def judge(
    cause: Cause, layers: Sequence[Layer], sif: Layer | None, weight: Callable[[Layer], float]
) -> tuple[list[str | None], str | None]:
    """Why each layer loses its credit against a cause, or None if it keeps it; and the same for the SIF.

    A layer that shares equipment with the cause loses. So does one that shares with the SIF. Of the
    rest, the set is credited that has the lowest product of `weight`s, shares nothing, and keeps within
    the number of control-system layers. For two layers that is the stronger. For more it also means
    that adding a layer never makes matters worse.
    """
    sif_loss = why_unanswered(cause, sif) if sif else None
    losses = [_shares(layer, cause.uses, "the cause") for layer in layers]
    places = cause.places
    if sif and not sif_loss:
        places -= sif.control_system
        losses = [
            loss or _shares(layer, sif.uses, sif.label) for layer, loss in zip(layers, losses, strict=True)
        ]
    if len(layers) < 2 and places:
        return losses, sif_loss
    standing = sorted((at for at, loss in enumerate(losses) if not loss), key=lambda at: weight(layers[at]))
    chosen = _best_set(layers, standing, places, weight)
    for at in set(standing) - set(chosen):
        clashes = (_shares(layers[at], layers[other].uses, layers[other].label) for other in chosen)
        losses[at] = next(filter(None, clashes), cause.why_no_place)
    return losses, sif_loss


def why_unanswered(cause: Cause, sif: Layer) -> str | None:
    """Why a function cannot answer a cause, or None if it can."""
    if sif.control_system and cause.is_control_system and not cause.uses:
        return "it needs the control system, and the cause does not say which part of that has failed"
    return _shares(sif, cause.uses, "the cause")


def _shares(layer: Layer, uses: Iterable[str], owner: str) -> str | None:
    if layer.id == owner:
        return "it is listed twice"
    if layer.uses.isdisjoint(uses):
        return None
    shared = sorted(layer.uses.intersection(uses))
    if layer.id in shared and owner == "the cause":
        return "its own failure is the cause"
    return f"it shares {listed(shared, most=5)} with {owner}"


def _best_set(
    layers: Sequence[Layer], standing: list[int], places: int, weight: Callable[[Layer], float]
) -> list[int]:
    tags = [tag for at in standing for tag in layers[at].uses]
    crowded = sum(layers[at].control_system for at in standing) > places
    if not crowded and len(set(tags)) == len(tags):
        return standing

    def clash(one: int, other: int) -> bool:
        return one != other and not layers[one].uses.isdisjoint(layers[other].uses)

    entangled = [
        at
        for at in standing
        if (crowded and layers[at].control_system) or any(clash(at, other) for other in standing)
    ]
    if len(entangled) > MOST_ENTANGLED:
        raise Mistake(
            LIMIT_EXCEEDED,
            f"More than {MOST_ENTANGLED} layers depend on each other. Model them as a fault tree.",
        )

    def search(rest: list[int], places: int) -> tuple[float, list[int]]:
        if not rest:
            return 1.0, []
        first, *others = rest
        without = search(others, places)
        if (left := places - layers[first].control_system) < 0:
            return without
        product, chosen = search([at for at in others if not clash(first, at)], left)
        product *= weight(layers[first])
        return without if exceeds(product, without[0]) else (product, [first, *chosen])

    return [at for at in standing if at not in entangled] + search(entangled, places)[1]
