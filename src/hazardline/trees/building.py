"""Build one module's diagram, by racing several orders of its variables."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from hazardline.trees import ordering
from hazardline.trees.engine import Engine
from hazardline.trees.kernel.meter import Meter
from hazardline.trees.logic import TRUE, Gate
from hazardline.trees.modules import Circuit

Built = tuple[Sequence[int], list[int], list[int]]
Rule = Callable[[Circuit], list[int]]


class Attempt(NamedTuple):
    """An order to try for so many `steps`, which `moves` of annealing for each variable improve first."""

    rule: Rule
    steps: int
    moves: int = 0
    weight: int = 0  # of an open gate; see kernel/native/anneal.hpp
    reorder: bool = False


def _lanes(long: int, is_last_resort: bool) -> list[list[Attempt]]:
    """One core tries plain orders, which cost nothing to find, and the other anneals."""
    plain = [
        Attempt(ordering.strongest_first, min(long, 100_000)),
        Attempt(ordering.lightest_first, min(long, 50_000)),
        Attempt(ordering.heaviest_first, min(long, 700_000)),
        Attempt(ordering.most_placed_first, long // 8 if is_last_resort else long // 2),
        Attempt(ordering.heaviest_first, long // 4),
    ]
    annealed = [
        Attempt(ordering.most_placed_first, min(long, 700_000), moves=25, weight=3),
        Attempt(ordering.most_placed_first, min(long, 2_500_000), moves=60, weight=2),
        Attempt(ordering.lightest_first, min(long, 3_000_000), moves=60, weight=1),
    ]
    if is_last_resort:
        plain += [
            Attempt(ordering.strongest_first, long // 16),
            Attempt(ordering.lightest_first, long // 16),
            Attempt(ordering.densest_first, long // 2, moves=200, weight=2),
            Attempt(ordering.most_placed_first, long, moves=100, weight=3, reorder=True),
        ]
        annealed += [
            Attempt(ordering.most_placed_first, long // 8, moves=150, weight=4),
            Attempt(ordering.heaviest_first, long // 8, moves=150, weight=2),
            Attempt(ordering.most_placed_first, long + long // 2, moves=600, weight=3),
        ]
    return [plain, annealed]


def build(circuit: Circuit, engine: Engine, steps: int | None, zeros: list[int]) -> tuple[Built, int]:
    """The kernel's `build`, and how many of the first levels are *pinned*.

    `zeros` are variables of probability 0. Unless the diagram is small, they are pinned: they take the
    first levels, and once one of them is true the others count as false.
    """
    levels, kernel = len(circuit.variables), engine.kernel
    orders: dict[Rule, list[int]] = {}
    gates, roots, pinned = circuit.gates, circuit.roots, list[int]()

    def job(attempt: Attempt, meter: Meter) -> Built:
        if attempt.rule not in orders:
            orders[attempt.rule] = attempt.rule(circuit)
        order = orders[attempt.rule]
        if attempt.moves:
            moves = attempt.moves * levels
            order = kernel.anneal(circuit.gates, order, attempt.weight, moves, attempt.steps // 2, meter)
        return kernel.build(gates, roots, _lifted(order, pinned), attempt.reorder and not pinned, meter)

    if built := engine.quickly(partial(job, Attempt(ordering.heaviest_first, 0)), levels):
        return built, 0
    if len(zeros) > 1:
        (gates, roots), pinned = _one_at_a_time(circuit, zeros), zeros
    # Work is tied to memory so that a hopeless tree ends soon, and one setting lets it go further.
    lanes = _lanes(engine.memory // 16 if steps is None else steps, is_last_resort=steps is None)
    jobs = [[(partial(job, attempt), attempt.steps) for attempt in lane] for lane in lanes]
    return engine.race(jobs, levels, len(gates)), len(pinned)


def is_monotone(circuit: Circuit) -> bool:
    """Whether no variable lies under an odd number of negations."""
    first = len(circuit.variables) + 1
    reached = set(circuit.roots)
    for signal in range(first + len(circuit.gates) - 1, first - 1, -1):
        for sign in (0, 1):
            if 2 * signal + sign in reached:
                reached.update([literal ^ sign for literal in circuit.gates[signal - first][1]])
    return reached.isdisjoint(range(3, 2 * first, 2))


def is_impossible(circuit: Circuit, zeros: list[int]) -> bool:
    """Whether the gates show that the root is false once these variables are."""
    true = {TRUE, *(2 * variable + 3 for variable in zeros)}
    for signal, (needed, inputs) in enumerate(circuit.gates, len(circuit.variables) + 1):
        if sum(literal in true for literal in inputs) >= needed:
            true.add(2 * signal)
        elif sum(literal ^ 1 not in true for literal in inputs) < needed:
            true.add(2 * signal + 1)
    return circuit.roots[0] ^ 1 in true


def _lifted(levels: list[int], first: list[int]) -> list[int]:
    """The same order with some variables moved to its start."""
    if not first:
        return levels
    rest = sorted(set(range(len(levels))).difference(first), key=levels.__getitem__)
    level_of = {variable: level for level, variable in enumerate([*first, *rest])}
    return [level_of[variable] for variable in range(len(levels))]


def _one_at_a_time(circuit: Circuit, zeros: list[int]) -> tuple[list[Gate], list[int]]:
    """The gates and roots with each of `zeros` replaced by "it, and none of those before it"."""
    count = len(circuit.variables)
    gates: list[Gate] = []
    moved = list(range(0, 2 * count + 2, 2))
    none = TRUE
    for variable in zeros:
        gates += [(2, (none, 2 * variable + 2)), (2, (none, 2 * variable + 3))]
        none = 2 * (count + len(gates))
        moved[variable + 1] = none - 2
    for needed, inputs in circuit.gates:
        gates.append((needed, tuple([moved[x >> 1] ^ (x & 1) for x in inputs])))
        moved.append(2 * (count + len(gates)))
    return gates, [moved[x >> 1] ^ (x & 1) for x in circuit.roots]
