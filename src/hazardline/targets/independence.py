"""Which of a cause's layers earn credit."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from hazardline.core.codes import LIMIT_EXCEEDED
from hazardline.core.findings import Mistake
from hazardline.core.numerals import exceeds
from hazardline.core.words import listed
from hazardline.targets.safeguards import Layer

MOST_ENTANGLED = 16
_TAG = re.compile(r"(?<![A-Za-z0-9])(?!P[SR]V|PSE|TSV)([FLPTAS])([A-Z]{1,4})[- _]?([0-9]{2,6})(?![0-9])")
"""A relief device shares its number with a loop, but is no part of it."""


class Cause(NamedTuple):
    uses: frozenset[str]
    is_control_system: bool


def judge(
    cause: Cause, layers: Sequence[Layer], sif: Layer | None, weight: Callable[[Layer], float]
) -> tuple[list[str | None], str | None]:
    """Why each layer loses its credit against a cause, or None if it keeps it; and the same for the SIF.

    A layer that shares equipment with the cause loses. So does one that shares with the SIF. Of the
    rest, the set is credited that has the lowest product of `weight`s, shares nothing, and keeps within
    the number of control-system layers. For two layers that is the stronger. For more it also means
    that adding a layer never makes matters worse.
    """
    sif_loss = _shares(sif, cause.uses, "the cause") if sif else None
    losses = [_shares(layer, cause.uses, "the cause") for layer in layers]
    if sif and not sif_loss:
        losses = [
            loss or _shares(layer, sif.uses, sif.label) for layer, loss in zip(layers, losses, strict=True)
        ]
    if len(layers) < 2:
        return losses, sif_loss
    standing = sorted((at for at, loss in enumerate(losses) if not loss), key=lambda at: weight(layers[at]))
    places = 1 if cause.is_control_system else 2
    chosen = _best_set(layers, standing, places, weight)
    for at in set(standing) - set(chosen):
        clashes = (_shares(layers[at], layers[other].uses, layers[other].label) for other in chosen)
        limit = (
            "one control-system layer counts against a control-system cause"
            if places == 1
            else "two control-system layers count"
        )
        losses[at] = next(filter(None, clashes), f"at most {limit}")
    return losses, sif_loss


def shared_tag(cause_text: str, layer: Layer) -> str | None:
    """Instrument tags of one loop, such as LIC-101 and LAH-101, in the words of a cause and a layer."""
    in_cause = {(tag[1], tag[3]): tag[0] for tag in _TAG.finditer(cause_text)}
    if in_cause:
        for tag in _TAG.finditer(" ".join((layer.name or "", *sorted(layer.uses)))):
            if other := in_cause.get((tag[1], tag[3])):
                return other if other == tag[0] else f"{other} and {tag[0]}"
    return None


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
