"""How much each event matters to the top."""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Sequence
from functools import partial
from math import inf, nan
from typing import NamedTuple

from hazardline.trees.compiled import Chance, Compiled, Part, table
from hazardline.trees.cut_sets import CutSets, Family
from hazardline.trees.engine import TooLarge
from hazardline.trees.solver import Data


class Effect(NamedTuple):
    """The top's value with an event certain and with it impossible, and the difference.

    Each is computed on its own, since any of them may be tiny beside the other two.
    """

    failed: float
    working: float
    birnbaum: float


class Importance(NamedTuple):
    """See docs/trees.md for the definitions. A ratio of 0 to 0 is NaN."""

    birnbaum: float
    criticality: float
    raw: float | None  # an initiator has no "failed" state
    rrw: float


def ratio(top: float, bottom: float) -> float:
    return top / bottom if bottom else inf if top > 0 else -inf if top < 0 else nan


def importance(effect: Effect, value: float, top: float, initiator: bool = False) -> Importance:
    """The measures of an event whose probability, or frequency, is `value`."""
    raw = None if initiator else ratio(effect.failed, top)
    return Importance(effect.birnbaum, ratio(effect.birnbaum * value, top), raw, ratio(top, effect.working))


def effects(compiled: Compiled, data: Data) -> dict[Hashable, Effect]:
    """The effect of each event of a compiled formula with one root.

    An initiator's `birnbaum` is the probability that it leads to the top, and `working` the frequency
    that the others give.
    """
    factor, chances = data.as_chances()
    found = _conditioned(compiled, compiled.rows(chances))
    return {
        name: Effect(nan, factor * working, birnbaum)
        if name in data.frequencies
        else Effect(factor * failed, factor * working, factor * birnbaum)
        for name, (failed, working, birnbaum) in zip(compiled.events, found, strict=False)
    }


def _condition(compiled: Compiled, part: Part, rows: Sequence[Chance]) -> Sequence[float]:
    job = partial(compiled.engine.kernel.condition, part.nodes, part.roots[0], table(part, rows))
    return compiled.engine.run(job, len(part.rows), "finding the importance")


def _conditioned(compiled: Compiled, rows: Sequence[Chance]) -> list[Effect]:
    """By row. An event acts on the top only through its module, so the effects chain downwards."""
    found = [Effect(1.0, 0.0, 1.0)] * len(rows)
    for own, part in reversed(list(enumerate(compiled.parts, len(compiled.events)))):
        failed, working, birnbaum = found[own]
        numbers = _condition(compiled, part, rows)
        for level, row in enumerate(part.rows):
            p1, q1, p0, q0, slope = numbers[5 * level : 5 * level + 5]
            found[row] = Effect(failed * p1 + working * q1, failed * p0 + working * q0, birnbaum * slope)
    return found


Bounds = tuple[float, float]


def unions(cut_sets: CutSets, data: Data, steps: int) -> dict[Hashable, Bounds]:
    """For each event, the probability (or frequency) of the union of the cut sets that hold it.

    That takes a diagram for each event. A part that needs more than `steps` gets a lower and an upper
    bound in their place; where the two are equal the figure is exact.
    """
    compiled = cut_sets.compiled
    factor, chances = data.as_chances()
    rows = [chances[name].true for name in compiled.events]
    others: list[list[Bounds]] = []  # by part and level: that the rest of some set has failed
    overstated = False  # a module's row holds only an upper bound
    for part, family in zip(compiled.parts, cut_sets.families, strict=True):
        exact = _united(cut_sets, family, rows, steps, whole=part is not compiled.parts[-1])
        if exact is None:
            bounds, whole = _bounded(cut_sets, part, family, rows)
        else:
            bounds, whole = [(x, x) for x in exact[: len(part.rows)]], exact[-1]
        others.append([(0.0, high) for _, high in bounds] if overstated else bounds)
        rows.append(whole)
        overstated = overstated or (exact is None and not part.monotone)

    chained = [(factor, factor)] * len(rows)
    for own, part in reversed(list(enumerate(compiled.parts, len(compiled.events)))):
        for row, (low, high) in zip(part.rows, others.pop(), strict=True):
            chained[row] = (chained[own][0] * low, chained[own][1] * high)
    return {
        name: (p * low, p * high)
        for name, p, (low, high) in zip(compiled.events, rows, chained, strict=False)
    }


def _united(
    cut_sets: CutSets, family: Family, rows: list[float], steps: int, whole: bool
) -> Sequence[float] | None:
    """The kernel's `unite_sets` of every level; with `whole`, of all the sets too."""
    engine, levels = cut_sets.engine, len(family.rows)
    # Each level takes a pass over the nodes, at several steps a node: do not start what cannot finish.
    if 6 * levels * (len(family.nodes) // 3) > steps:
        return None
    wanted = list(range(levels + (whole or not levels)))
    job = partial(
        engine.kernel.unite_sets, family.nodes, family.root, array("d", [rows[x] for x in family.rows])
    )
    if found := engine.quickly(partial(job, wanted), levels):
        return found
    jobs = [partial(job, wanted[lane::2]) for lane in (0, 1)]
    try:
        halves = engine.run_all(jobs, levels, "finding the Fussell-Vesely importance", steps // 2)
    except TooLarge:
        return None
    return [halves[level & 1][level // 2] for level in wanted]


def _bounded(cut_sets: CutSets, part: Part, family: Family, rows: list[float]) -> tuple[list[Bounds], float]:
    """Bounds in place of `_united`, and an upper bound on the union of all sets that is exact if monotone.

    The sum over the sets is never too low. Without negation an event is critical only when the rest of
    one of its sets has failed, and that in turn brings the top about once the event is added.
    """
    *sums, total = cut_sets.weigh(family, rows)
    if not part.monotone:
        return [(0.0, min(1.0, high)) for high in sums], min(1.0, total)
    numbers = _condition(cut_sets.compiled, part, [Chance.of(p) for p in rows])
    bounds = [(numbers[5 * level + 4], min(high, numbers[5 * level])) for level, high in enumerate(sums)]
    first = rows[part.rows[0]] if part.rows else 0.0
    whole = first * numbers[0] + (1 - first) * numbers[2] if part.rows else total
    return [(min(low, high), high) for low, high in bounds], whole
