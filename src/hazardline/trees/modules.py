"""Split formulas into modules: parts that share no event with the rest, and can be solved apart."""

from __future__ import annotations

from typing import NamedTuple

from hazardline.trees.logic import Gate, Logic


class Circuit(NamedTuple):
    """A module in the kernel's terms. Signal 0 is false; its variables follow, and then its gates."""

    variables: list[int]  # literals of the graph: events, and the outputs of modules below
    gates: list[Gate]
    roots: list[int]
    outputs: list[int]  # the roots as literals of the graph


def split(logic: Logic, roots: list[int]) -> list[Circuit]:
    """The modules, each after those that it uses; the last has `roots` as its outputs.

    A module's output is the literal that is false when no event has occurred. The minimal cut sets of
    the whole are then those of the top with each module's own put in its place, negations or not.
    """
    roots = _gather(logic, roots)
    gates = logic.gates
    cone = logic.cone(roots)
    at_rest = {0: 0}
    for node in cone:
        needed, inputs = gates[node]
        at_rest[node] = bool(inputs) and sum([at_rest[x >> 1] ^ (x & 1) for x in inputs]) >= needed
    visits = _Visits(logic, roots, cone)
    modules = [node for node in cone if gates[node][1] and visits.within(gates[node][1], node)]
    if len(roots) == 1 and modules and modules[-1] == roots[0] >> 1:
        modules.pop()
    leaves = {node: 2 * node + at_rest[node] for node in [*modules, *filter(logic.names.__contains__, cone)]}
    circuits = [_circuit(logic, [leaves[node]], leaves, opened=node) for node in modules]
    return [*circuits, _circuit(logic, roots, leaves, opened=0)]


class _Visits:
    """The dates of a depth-first walk, from which modules are read (Dutuit and Rauzy 1996)."""

    def __init__(self, logic: Logic, roots: list[int], cone: list[int]) -> None:
        gates = logic.gates
        self.entered: dict[int, int] = {}
        self.left: dict[int, int] = {}
        self.latest: dict[int, int] = {}  # the last visit to the node or anything below it
        entered, latest = self.entered, self.latest
        pending = [root >> 1 for root in roots]
        date = 0
        while pending:
            node = pending.pop()
            date += 1
            if node < 0:
                self.left[-node] = date
                continue
            latest[node] = date
            if node not in entered:
                entered[node] = date
                if gates[node][1]:
                    pending.append(-node)
                    pending += [literal >> 1 for literal in gates[node][1]]
        self.earliest = earliest = dict(entered)
        for node in cone:
            if inputs := gates[node][1]:
                earliest[node] = min(entered[node], *[earliest[x >> 1] for x in inputs])
                latest[node] = max(latest[node], *[latest[x >> 1] for x in inputs])

    def within(self, inputs: tuple[int, ...] | list[int], node: int) -> bool:
        """Whether these inputs, and all below them, are reached only through `node`."""
        first, last = self.entered[node], self.left[node]
        return all(first < self.earliest[x >> 1] and self.latest[x >> 1] < last for x in inputs)


def _gather(logic: Logic, roots: list[int]) -> list[int]:
    """Where some inputs of an AND are independent of everything else, put them under a gate of their own."""
    gates = logic.gates
    cone = logic.cone(roots)
    visits = _Visits(logic, roots, cone)
    made = {0: 0}
    for node in cone:
        needed, inputs = gates[node]
        new = {x: made[x >> 1] ^ (x & 1) for x in inputs}
        if not inputs:
            made[node] = 2 * node
        elif needed < len(inputs):
            made[node] = logic.at_least(needed, [new[x] for x in inputs])
        elif needed == 2:
            made[node] = logic.all_of(new.values())
        else:
            apart, entangled = [], []
            for cluster in _clusters(inputs, visits):
                if visits.within(cluster, node):
                    apart.append(logic.all_of([new[x] for x in cluster]))
                else:
                    entangled += [new[x] for x in cluster]
            made[node] = logic.all_of([*entangled, logic.all_of(apart)])
    return [made[root >> 1] ^ (root & 1) for root in roots]


def _clusters(inputs: tuple[int, ...], visits: _Visits) -> list[list[int]]:
    """Inputs whose dates overlap may share events; those in different clusters do not."""
    clusters: list[list[int]] = []
    reach = 0
    for earliest, literal in sorted([(visits.earliest[x >> 1], x) for x in inputs]):
        if earliest > reach:
            clusters.append([])
        clusters[-1].append(literal)
        reach = max(reach, visits.latest[literal >> 1])
    return clusters


def _circuit(logic: Logic, outputs: list[int], leaves: dict[int, int], opened: int) -> Circuit:
    gates = logic.gates
    seen = {0}
    variables, inner = [], []
    pending = [output >> 1 for output in outputs]
    for node in pending:
        if node not in seen:
            seen.add(node)
            if node in leaves and node != opened:
                variables.append(leaves[node])
            else:
                inner.append(node)
                pending += [literal >> 1 for literal in gates[node][1]]
    variables.sort()
    inner.sort()
    local = {literal >> 1: 2 * signal + (literal & 1) for signal, literal in enumerate([0, *variables])}
    local.update({node: 2 * signal for signal, node in enumerate(inner, len(local))})
    own = [(gates[node][0], tuple([local[x >> 1] ^ (x & 1) for x in gates[node][1]])) for node in inner]
    return Circuit(variables, own, [local[x >> 1] ^ (x & 1) for x in outputs], outputs)
