"""The kernel in plain Python: the reference for the one in C++, and its stand-in where there is no compiler.

A diagram is a flat array of three integers a node: level, low edge, high edge. Children come before their
parents, and node 0 is the terminal. An edge is twice a node's index, plus one if complemented.

- In a BDD edge 0 is false, edge 1 is true, and a low edge is never complemented.
- In a ZDD edge 0 is the family of no sets, edge 1 that of the empty set, and no other is complemented.

A *table* has two rows for each level: the probability that its variable is true, and that it is false.
Every node likewise gets both, as sums of products, so that nothing is ever subtracted from 1.
"""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterator, Sequence
from math import inf
from typing import Any

from hazardline.trees.kernel.meter import CEILING, GATES, MEMORY, NODES, WORK, Meter
from hazardline.trees.logic import Gate

Nodes = Sequence[int]
Numbers = Sequence[float]

NO, YES = 0, 1
BOTTOM = 0xFFFFFFFF
_ENTRY_BYTES = 200  # about what a tuple of integers costs as a dictionary's key
_CLOSE = 1e-7


def _step(meter: Meter, entries: int) -> None:
    meter[WORK] += 1
    if meter[WORK] > meter[CEILING]:
        raise TimeoutError
    if entries * _ENTRY_BYTES > meter[MEMORY]:
        raise MemoryError


def _make_room_to_recurse(levels: int) -> None:
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 2 * levels + 1000))


def _each(nodes: Nodes) -> Iterator[tuple[int, int, int, int]]:
    """(edge, level, low, high) of every node but the terminal, children first."""
    return zip(range(2, len(nodes), 2), nodes[3::3], nodes[4::3], nodes[5::3], strict=False)


def _edges(nodes: Nodes) -> int:
    return len(nodes) // 3 * 2


def _branches(node: Sequence[int], edge: int, level: int) -> tuple[int, int]:
    """What `edge`, which points to `node`, becomes when the variable at `level` is false and true."""
    return (node[1] ^ (edge & 1), node[2] ^ (edge & 1)) if node[0] == level else (edge, edge)


class _Store:
    def __init__(self, levels: int, meter: Meter) -> None:
        _make_room_to_recurse(levels)
        self.meter = meter
        self.nodes = [(BOTTOM, NO, NO)]
        self.edges: dict[tuple[int, int, int], int] = {}
        self.memo: dict[tuple[int, int], int] = {}

    def unique(self, node: tuple[int, int, int]) -> int:
        edge = self.edges.setdefault(node, 2 * len(self.nodes))
        if edge == 2 * len(self.nodes):
            self.nodes.append(node)
        return edge

    def decide(self, level: int, low: int, high: int) -> int:
        sign = low & 1
        return low if low == high else self.unique((level, low ^ sign, high ^ sign)) | sign

    def family(self, level: int, low: int, high: int) -> int:
        return low if high == NO else self.unique((level, low, high))

    def both(self, a: int, b: int) -> int:
        if a > b:
            a, b = b, a
        if a in (YES, b):
            return b
        if a in (NO, b ^ 1):
            return NO
        result = self.memo.get((a, b))
        if result is None:
            _step(self.meter, len(self.nodes) + len(self.memo))
            x, y = self.nodes[a >> 1], self.nodes[b >> 1]
            level = min(x[0], y[0])
            (a0, a1), (b0, b1) = _branches(x, a, level), _branches(y, b, level)
            result = self.memo[a, b] = self.decide(level, self.both(a0, b0), self.both(a1, b1))
        return result

    def either(self, a: int, b: int) -> int:
        return self.both(a ^ 1, b ^ 1) ^ 1

    def without(self, a: int, b: int) -> int:
        """The sets of `a` that contain no set of `b`. Both are families of minimal sets."""
        if a == NO or b in (YES, a):
            return NO
        if a == YES or b == NO:
            return a
        result = self.memo.get((a, b))
        if result is None:
            _step(self.meter, len(self.nodes) + len(self.memo))
            (level, a0, a1), (other, b0, b1) = self.nodes[a >> 1], self.nodes[b >> 1]
            if level > other:
                result = self.without(a, b0)
            elif level < other:
                result = self.family(level, self.without(a0, b), self.without(a1, b))
            else:
                result = self.family(level, self.without(a0, b0), self.without(self.without(a1, b1), b0))
            self.memo[a, b] = result
        return result

    def finish(self, roots: list[int]) -> tuple[Nodes, list[int]]:
        """The nodes that `roots` reach, as a diagram, and the roots' edges in it."""
        reached = {root >> 1 for root in roots}
        for index in range(len(self.nodes) - 1, 0, -1):
            if index in reached:
                reached.update((self.nodes[index][1] >> 1, self.nodes[index][2] >> 1))
        moved = {old: 2 * new for new, old in enumerate(sorted(reached | {0}))}
        finished = array("I")
        for old in moved:
            level, low, high = self.nodes[old]
            finished.extend((level, moved[low >> 1] | low & 1, moved[high >> 1] | high & 1))
        return finished, [moved[root >> 1] | root & 1 for root in roots]


def anneal(
    gates: list[Gate], levels: list[int], weight: int, moves: int, steps: int, meter: Meter
) -> list[int]:
    """An order that promises a smaller BDD (see native/anneal.hpp). This kernel keeps the one it is given."""
    return levels


def build(
    gates: list[Gate], roots: list[int], levels: list[int], reorder: bool, meter: Meter
) -> tuple[Nodes, list[int], list[int]]:
    """The BDD of a circuit (see `modules.Circuit`), its roots' edges, and each variable's final level.

    `reorder` allows the kernel to change the levels as it goes. This one never does.
    """
    store = _Store(len(levels), meter)
    signals = [NO, *[store.decide(level, NO, YES) for level in levels]]
    for done, (needed, inputs) in enumerate(gates, 1):
        edges = sorted([signals[x >> 1] ^ (x & 1) for x in inputs], key=lambda e: -store.nodes[e >> 1][0])
        at_least = [YES] + [NO] * needed
        for seen, edge in enumerate(edges, 1):
            for k in range(min(needed, seen), max(0, needed - 1 - (len(edges) - seen)), -1):
                at_least[k] = store.either(at_least[k], store.both(at_least[k - 1], edge))
        signals.append(at_least[needed])
        meter[GATES], meter[NODES] = done, len(store.nodes)
    return *store.finish([signals[x >> 1] ^ (x & 1) for x in roots]), levels


def _edge_values(nodes: Nodes, table: Sequence[Any]) -> list[Any]:
    value = [0.0, 1.0]
    for _, level, low, high in _each(nodes):
        p, q = table[2 * level], table[2 * level + 1]
        value += (p * value[high] + q * value[low], p * value[high ^ 1] + q * value[low ^ 1])
    return value


def evaluate(nodes: Nodes, roots: list[int], table: Any, count: int, meter: Meter) -> Numbers:
    """Two rows for each root, P(true) and P(false), from a flat table with `count` columns."""
    wanted = [root ^ sign for root in roots for sign in (0, 1)]
    if count == 1:
        value = _edge_values(nodes, table)
        return array("d", [value[edge] for edge in wanted])
    import numpy as np

    rows, out = np.asarray(table).reshape(-1, count), np.empty((len(wanted), count))
    width = max(1, min(meter[MEMORY], 1 << 27) // (8 * _edges(nodes)))
    for first in range(0, count, width):
        value = _edge_values(nodes, list(rows[:, first : first + width]))
        for row, edge in enumerate(wanted):
            out[row, first : first + width] = value[edge]
        _step(meter, 0)
    return array("d", out.tobytes())


def condition(nodes: Nodes, root: int, table: Numbers, meter: Meter) -> Numbers:
    """Five numbers for each level: P(root) and P(not root) given that the variable is true, the same
    given that it is false, and the derivative of P(root)."""
    levels = len(table) // 2
    _make_room_to_recurse(levels)
    value = _edge_values(nodes, table)
    known: dict[tuple[int, int], float] = {}

    def difference(a: int, b: int) -> float:
        """P(a) − P(b); branch by branch where subtracting would lose it."""
        more, less = (value[a], value[b]) if value[a] + value[b] <= 1 else (value[b ^ 1], value[a ^ 1])
        if a == b or a | b <= YES or abs(more - less) >= _CLOSE * (more + less):
            return float(more - less)
        if (a, b) not in known:
            _step(meter, len(known))
            x, y = nodes[a // 2 * 3 : a // 2 * 3 + 3], nodes[b // 2 * 3 : b // 2 * 3 + 3]
            level = min(x[0], y[0])
            (a0, a1), (b0, b1) = _branches(x, a, level), _branches(y, b, level)
            known[a, b] = table[2 * level] * difference(a1, b1) + table[2 * level + 1] * difference(a0, b0)
        return known[a, b]

    out = array("d", [0.0]) * (5 * levels)
    reach = [0.0] * _edges(nodes)
    passing = [[0.0, 0.0] for _ in range(2 * levels)]  # a segment tree of the paths that skip a level

    def follow(first: int, edge: int, flow: float) -> None:
        reach[edge] += flow
        left, right = levels + first, levels + min(nodes[edge // 2 * 3], levels)
        while left < right:
            for segment in [left] * (left & 1) + [right - 1] * (right & 1):
                passing[segment][0] += flow * value[edge]
                passing[segment][1] += flow * value[edge ^ 1]
            left, right = (left + 1) // 2, right // 2

    follow(0, root, 1.0)
    for edge in range(len(reach) - 1, YES, -1):
        if flow := reach[edge]:
            _step(meter, 0)
            level = nodes[edge // 2 * 3]
            low, high = _branches(nodes[edge // 2 * 3 : edge // 2 * 3 + 3], edge, level)
            amounts = value[high], value[high ^ 1], value[low], value[low ^ 1], difference(high, low)
            for column, amount in enumerate(amounts):
                out[5 * level + column] += flow * amount
            follow(level + 1, high, flow * table[2 * level])
            follow(level + 1, low, flow * table[2 * level + 1])
    for level in range(levels):
        segment = levels + level
        while segment:
            for column in range(4):
                out[5 * level + column] += passing[segment][column & 1]
            segment //= 2
    return out


def minimal_sets(nodes: Nodes, root: int, monotone: bool, meter: Meter) -> tuple[Nodes, int]:
    """The ZDD of the least sets of true variables that make a BDD true (Rauzy 1993).

    `monotone` promises that no variable ever turns the root false; the C++ kernel is then faster.
    """
    store = _Store(max(nodes[3::3], default=0), meter)
    sets = [NO, YES] * (len(nodes) // 3)  # a complemented edge is true when no variable is
    for edge, level, low, high in _each(nodes):
        sets[edge] = store.family(level, sets[low], store.without(sets[high], sets[low]))
    finished, roots = store.finish([sets[root]])
    return finished, roots[0]


def count_sets(nodes: Nodes, root: int, sizes: list[list[int]], meter: Meter) -> list[int]:
    """The number of sets of each order, when each level's variable stands for `sizes[level]` such sets.

    The C++ kernel raises `OverflowError` near 2**64; this one serves then.
    """
    counts = {NO: [0], YES: [1]}
    for edge, level, low, high in _each(nodes):
        own = counts[edge] = counts[low] + [0] * (
            len(sizes[level]) + len(counts[high]) - 1 - len(counts[low])
        )
        for order, ways in enumerate(sizes[level]):
            for total, sets in enumerate(counts[high] if ways else (), order):
                own[total] += ways * sets
        _step(meter, len(counts))
    return counts[root]


def weigh_sets(nodes: Nodes, root: int, weights: Numbers, meter: Meter) -> Numbers:
    """For each level, the sum over the sets that hold it of the product of their other members' weights;
    and last, the sum over all sets of the whole product."""
    below, above = [0.0] * _edges(nodes), [0.0] * _edges(nodes)
    below[YES] = above[root] = 1.0
    for edge, level, low, high in _each(nodes):
        below[edge] = weights[level] * below[high] + below[low]
    out = [0.0] * len(weights)
    for edge, level, low, high in reversed(list(_each(nodes))):
        out[level] += above[edge] * below[high]
        above[high] += above[edge] * weights[level]
        above[low] += above[edge]
    return [*out, below[root]]


def cheapest_sets(nodes: Nodes, costs: Numbers) -> Numbers:
    """For each edge, the least sum of costs among its sets. Here the costs may be integers of any size."""
    best = [inf] * _edges(nodes)
    best[YES] = 0
    for edge, level, low, high in _each(nodes):
        best[edge] = (
            best[low] if inf in (costs[level], best[high]) else min(best[low], costs[level] + best[high])
        )
    return best


def unite_sets(nodes: Nodes, root: int, chances: Numbers, wanted: list[int], meter: Meter) -> Numbers:
    """For each wanted level, the probability that the other members of some set that holds it are all true.

    A level past the last stands for the union of all sets.
    """
    store = _Store(len(chances), meter)
    whole = {NO: NO, YES: YES}
    for edge, level, low, high in _each(nodes):
        whole[edge] = store.decide(level, whole[low], store.either(whole[low], whole[high]))
    unions = []
    for target in wanted:
        holding = [NO] * _edges(nodes)
        for edge, level, low, high in _each(nodes):
            _step(meter, 0)
            if level == target:
                holding[edge] = whole[high]
            elif level < target:
                holding[edge] = store.decide(level, holding[low], store.either(holding[low], holding[high]))
        unions.append(holding[root] if target < len(chances) else whole[root])
    finished, unions = store.finish(unions)
    # The unions are monotone, so an error in 1 − p is never larger than a rounding of the result.
    return evaluate(finished, unions, [x for p in chances for x in (p, 1 - p)], 1, meter)[::2]
