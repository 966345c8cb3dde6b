"""Build one module's diagram, by racing several orders of its variables."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from hazardline.trees import ordering
from hazardline.trees.engine import Engine, Job
from hazardline.trees.kernel.meter import Meter
from hazardline.trees.logic import TRUE, Gate
from hazardline.trees.modules import Circuit

Built = tuple[Sequence[int], list[int], list[int]]
Rule = Callable[[Circuit], list[int]]


def build(circuit: Circuit, engine: Engine, steps: int | None, zeros: list[int]) -> tuple[Built, int]:
    """The kernel's `build`, and how many of the first levels are *pinned*.

    `zeros` are variables of probability 0. Unless the diagram is small, they are pinned: they take the
    first levels, and once one of them is true the others count as false.
    """
    levels = len(circuit.variables)
    orders: dict[Rule, list[int]] = {}
    gates, roots, pinned = circuit.gates, circuit.roots, list[int]()

    def attempt(rule: Rule, reorder: bool = False) -> Job[Built]:
        def job(meter: Meter) -> Built:
            if rule not in orders:
                orders[rule] = rule(circuit)
            return engine.kernel.build(
                gates, roots, _lifted(orders[rule], pinned), reorder and not pinned, meter
            )

        return job

    heavy = attempt(ordering.heaviest_first)
    if built := engine.quickly(heavy, levels):
        return built, 0
    if len(zeros) > 1:
        (gates, roots), pinned = _one_at_a_time(circuit, zeros), zeros
    others = [
        attempt(rule)
        for rule in (ordering.strongest_first, ordering.most_placed_first, ordering.lightest_first)
    ]
    if steps is not None:
        patient, restless = [(heavy, steps)], [(job, steps // len(others)) for job in others]
    else:
        # Work is tied to memory so that a hopeless tree ends soon, and one setting lets it go further.
        long = engine.memory // 16
        patient = [(heavy, long), (attempt(ordering.densest_first), long // 2)]
        patient.append((attempt(ordering.heaviest_first, reorder=True), long))
        restless = [(job, min(length, long)) for length in (300_000, 3_000_000, long // 4) for job in others]
        restless.append((attempt(ordering.most_placed_first, reorder=True), long + long // 2))
    return engine.race([patient, restless], levels, len(gates)), len(pinned)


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
