"""All that is asked of one fault tree beyond its top value."""

from __future__ import annotations

from collections.abc import Hashable
from itertools import islice
from typing import NamedTuple

from hazardline.trees.cut_sets import CutSets
from hazardline.trees.importance import Bounds, Effect, Importance, effects, importance, ratio, unions
from hazardline.trees.solver import Data

UNION_STEPS = 2_000_000  # a tenth of a second or so for each part


class Analysis(NamedTuple):
    """Values are probabilities, or frequencies if the data has any."""

    rare_event: float
    upper_bound: float
    listed: list[tuple[list[Hashable], float]]
    importance: dict[Hashable, Importance]
    fussell_vesely: dict[Hashable, Bounds]


def analyse(
    cut_sets: CutSets, data: Data, top: float, listed: int, union_steps: int = UNION_STEPS
) -> Analysis:
    """`top` is the tree's value for `data`. Importance covers every event, however few sets are `listed`."""
    probabilities = {name: chance.true for name, chance in data.chances.items()}
    weights = probabilities | dict(data.frequencies)
    found = effects(cut_sets.compiled, data)
    united = unions(cut_sets, data, union_steps)
    idle = Effect(top, top, 0.0)
    return Analysis(
        cut_sets.total(weights),
        cut_sets.upper_bound(probabilities, data.frequencies),
        sorted(
            islice(cut_sets.most_probable(weights), listed),
            key=lambda pair: (-pair[1], len(pair[0]), str(pair[0])),
        ),
        {
            name: importance(found.get(name, idle), value, top, name in data.frequencies)
            for name, value in weights.items()
        },
        {
            name: (ratio(low, top), ratio(high, top))
            for name in weights
            for low, high in [united.get(name, (0.0, 0.0))]
        },
    )
