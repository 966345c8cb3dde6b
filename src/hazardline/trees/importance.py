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
    sums = [[0.0, 0.0, 0.0] for _ in compiled.events]
    reaching = []
    for weight, chances in data.cases():
        rows = compiled.rows(chances)
        reaching.append(rows[-1].true)
        for own, effect in zip(sums, _conditioned(compiled, rows), strict=False):
            for column, amount in enumerate(effect):
                own[column] += weight * amount
    found = {name: Effect(*own) for name, own in zip(compiled.events, sums, strict=True)}
    shares = [
        frequency * chance for frequency, chance in zip(data.frequencies.values(), reaching, strict=False)
    ]
    for index, name in enumerate(data.frequencies):
        found[name] = Effect(nan, sum(shares[:index]) + sum(shares[index + 1 :]), reaching[index])
    return found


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
    events = len(compiled.events)
    weights, cases = zip(*data.cases(), strict=True)
    columns: list[list[float]] = [[chances[name].true for name in compiled.events] for chances in cases]
    others: list[list[list[Bounds]]] = []  # by part, case and level: that the rest of some set has failed
    overstated = False  # a module's row holds only an upper bound
    for part, family in zip(compiled.parts, cut_sets.families, strict=True):
        exact = _united(cut_sets, family, columns, steps, whole=part is not compiled.parts[-1])
        others.append([])
        for case, rows in enumerate(columns):
            if exact is None:
                bounds, whole = _bounded(cut_sets, part, family, rows)
            else:
                bounds, whole = [(x, x) for x in exact[case][: len(part.rows)]], exact[case][-1]
            others[-1].append([(0.0, high) for _, high in bounds] if overstated else bounds)
            rows.append(whole)
        overstated = overstated or (exact is None and not part.monotone)

    totals = [(0.0, 0.0)] * events
    for case, (weight, rows) in enumerate(zip(weights, columns, strict=True)):
        chained = [(weight, weight)] * len(rows)
        for index in range(len(compiled.parts) - 1, -1, -1):
            above = chained[events + index]
            for row, (low, high) in zip(compiled.parts[index].rows, others[index][case], strict=True):
                chained[row] = (above[0] * low, above[1] * high)
        totals = [
            (a + p * low, b + p * high) for (a, b), p, (low, high) in zip(totals, rows, chained, strict=False)
        ]
    return dict(zip(compiled.events, totals, strict=True))


def _united(
    cut_sets: CutSets, family: Family, columns: list[list[float]], steps: int, whole: bool
) -> list[Sequence[float]] | None:
    """For each case, the kernel's `unite_sets` of every level; with `whole`, of all the sets too."""
    engine, levels, count = cut_sets.engine, len(family.rows), len(columns)
    # Each level takes a pass over the nodes, at several steps a node: do not start what cannot finish.
    if 6 * levels * (len(family.nodes) // 3) > steps:
        return None
    chances = array("d", [rows[row] for row in family.rows for rows in columns])
    wanted = list(range(levels + (whole or not levels)))
    job = partial(engine.kernel.unite_sets, family.nodes, family.root, chances, count)
    flat = engine.quickly(partial(job, wanted), levels)
    if flat is None:
        jobs = [partial(job, wanted[lane::2]) for lane in (0, 1)]
        try:
            halves = engine.run_all(jobs, levels, "finding the Fussell-Vesely importance", steps // 2)
        except TooLarge:
            return None
        flat = [
            x for level in wanted for x in halves[level & 1][level // 2 * count : (level // 2 + 1) * count]
        ]
    return [flat[case::count] for case in range(count)]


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
