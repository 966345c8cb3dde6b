"""HAZOP guidewords, and which deviations a node has yet to consider."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, get_args

from hazardline.core.words import fold

Guideword = Literal[
    "no", "more", "less", "as well as", "part of", "reverse", "other than", "early", "late", "before", "after"
]
GUIDEWORDS: tuple[str, ...] = get_args(Guideword)
SYNONYMS = {
    **dict.fromkeys(("none", "not"), "no"),
    **dict.fromkeys(("high", "higher", "more of"), "more"),
    **dict.fromkeys(("low", "lower", "less of"), "less"),
    "other": "other than",
}

MEANINGFUL: dict[str, Sequence[str]] = {
    "flow": ("no", "more", "less", "reverse", "as well as", "other than"),
    "pressure": ("more", "less"),
    "temperature": ("more", "less"),
    "level": ("no", "more", "less"),
    "composition": ("as well as", "part of", "other than"),
    "concentration": ("more", "less"),
    "viscosity": ("more", "less"),
    "ph": ("more", "less"),
    "speed": ("no", "more", "less", "reverse"),
    "mixing": ("no", "more", "less"),
    "reaction": ("no", "more", "less", "as well as", "part of", "reverse", "other than"),
    "step": ("no", "as well as", "part of", "other than", "early", "late", "before", "after"),
    "time": ("more", "less", "early", "late"),
}
"""The pairs that have a physical meaning. A parameter that is not here takes the seven basic guidewords."""

USUAL_PARAMETERS = ("flow", "pressure", "temperature", "level", "composition")


def pairs_to_cover(
    chosen: Mapping[str, Sequence[str] | None] | None, used: Iterable[str], batch: bool
) -> list[tuple[str, str]]:
    """The node's own choice of parameters, or else the usual ones and those that its rows use."""
    if chosen is None:
        names = {fold(name): name for name in (*used, *USUAL_PARAMETERS)}
        order = dict.fromkeys((*USUAL_PARAMETERS, *names))
        chosen = {names[key]: None for key in order}
    if batch and "step" not in map(fold, chosen):
        chosen = {**chosen, "step": None}
    return [
        (parameter, guideword)
        for parameter, guidewords in chosen.items()
        for guideword in guidewords or MEANINGFUL.get(fold(parameter), GUIDEWORDS[:7])
    ]


def pair_in(deviation: str) -> tuple[str, str] | None:
    """The folded parameter and the guideword of a plain deviation such as "High pressure"."""
    text = fold(re.sub(r"[,:;/()]", " ", deviation))
    for word in sorted((*GUIDEWORDS, *SYNONYMS), key=len, reverse=True):
        rest = text.removeprefix(f"{fold(word)}-")
        if rest != text or (rest := text.removesuffix(f"-{fold(word)}")) != text:
            return rest, SYNONYMS.get(word, word)
    return None
