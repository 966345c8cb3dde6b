"""Equipment that a cause and its layers seem to share, going by their words alone."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache

from hazardline.core.context import Context
from hazardline.core.findings import Path
from hazardline.targets.codes import MAYBE_NOT_INDEPENDENT
from hazardline.targets.independence import Cause
from hazardline.targets.safeguards import Layer

_LOOP_TAG = re.compile(
    r"(?<![A-Za-z0-9])(?!P[SR]V|PSE|TSV|TK)([FLPTAS])[A-Z]{1,4}[- _]?([0-9]{2,6})(?![0-9])"
)
"""A relief device or a tank shares its number with a loop, but is no part of it."""
_VALVE_TAG = re.compile(
    r"(?<![A-Za-z0-9])(P[SR]V|PSE|TSV|RD|RV|NRV|XC?V|HC?V|ESD?V|BDV|[MR]OV)"
    r"[- _]?([0-9]{1,6}[A-Z]?)(?![A-Za-z0-9])"
)
"""One of these is shared only where the whole tag is the same."""
_WORD = re.compile(r"\w+(?:[-.]\w+)*")


def warn_of_shared_tags(
    subject: str, words: str, cause: Cause, credited: Sequence[tuple[Layer, Path]], context: Context
) -> None:
    """`subject` is what a message calls the cause, and `words` describe it."""
    for at, (layer, path) in enumerate(credited):
        # A loop's number is only a hint, and gives way to equipment that is stated.
        if tag := _named_in(words, layer) or (not cause.uses and _same_loop(words, _words_of(layer))):
            _warn(subject, layer, tag, path, context)
        for other, _ in credited[:at]:
            is_unstated = len(layer.uses) < 2 or len(other.uses) < 2
            if is_unstated and (tag := _same_loop(_words_of(other), _words_of(layer))):
                _warn(other.label, layer, tag, path, context)


def _warn(one: str, layer: Layer, tag: str, path: Path, context: Context) -> None:
    message = (
        f"{one} and {layer.label} are taken as independent, but name the same loop or device ({tag}). "
        "If they share equipment, say so with `uses`."
    )
    context.report(MAYBE_NOT_INDEPENDENT, message, *path, subject=one)


def _words_of(layer: Layer) -> str:
    return " ".join((layer.name or "", *sorted(layer.uses)))


def _named_in(words: str, layer: Layer) -> str | None:
    """An id that the layer needs, unless it is so plain that it may be an ordinary word or number."""
    named = layer.uses.intersection(_WORD.findall(words))
    return min((id for id in named if len(id) > 2 and id.isupper()), default=None)


def _same_loop(one: str, other: str) -> str | None:
    """Instrument tags of one loop, such as LIC-101 and LAH-101, or the tag of one valve."""
    for loop, tag in _loops(one).items():
        if twin := _loops(other).get(loop):
            return tag if twin == tag else f"{tag} and {twin}"
    return None


@lru_cache(maxsize=4096)
def _loops(words: str) -> dict[tuple[str, str], str]:
    return {(tag[1], tag[2]): tag[0] for form in (_LOOP_TAG, _VALVE_TAG) for tag in form.finditer(words)}
