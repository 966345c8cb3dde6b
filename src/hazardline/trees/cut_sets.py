"""Minimal cut sets: counted, summed and ranked without being listed.

With negation they are those of the monotone envelope: the least sets of events that cause the top
when no other event has occurred.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from functools import partial
from heapq import heappop, heappush
from itertools import islice
from math import expm1, inf, log, log1p, prod
from typing import Any, NamedTuple

from hazardline.trees import kernel
from hazardline.trees.compiled import Compiled
from hazardline.trees.engine import TooLarge
from hazardline.trees.kernel.meter import new_meter

KINDS = ("human", "active", "passive")

_COST_OF_ZERO = 1e5  # stands for −log 0
_LARGE_SET = 0.01  # sets above this probability are listed for the upper bound; the rest are summed


class Family(NamedTuple):
    """The ZDD of one part's cut sets."""

    nodes: Sequence[int]
    root: int
    rows: list[int]


class CutSets:
    """The minimal cut sets of a compiled formula with one root. Raises `TooLarge`.

    Sets that hold one of its `pinned` events, and so have no probability, are left out.
    """

    def __init__(self, compiled: Compiled) -> None:
        self.compiled = compiled
        self.engine = engine = compiled.engine
        pinned = set(compiled.pinned)
        self._omitted = [name in pinned for name in compiled.events]
        self.families = []
        for part in compiled.parts:
            root = part.roots[0]
            while part.nodes[root // 2 * 3] < part.pinned:
                root = part.nodes[root // 2 * 3 + 1] ^ (root & 1)
            job = partial(engine.kernel.minimal_sets, part.nodes, root, part.monotone)
            nodes, root = engine.run(job, len(part.rows), "finding the cut sets")
            self.families.append(Family(nodes, root, part.rows))

    def count_by_order(self) -> dict[int, int]:
        """How many sets there are of each size, exactly."""
        events = len(self.compiled.events)
        counts = {row: [0] if omitted else [0, 1] for row, omitted in enumerate(self._omitted)}
        for row, family in enumerate(self.families, events):
            sizes = [counts.pop(below) for below in family.rows]
            try:
                job = partial(self.engine.kernel.count_sets, family.nodes, family.root, sizes)
                counts[row] = self.engine.run(job, 0, "counting the cut sets")
            except OverflowError:
                job = partial(kernel.load("Python")[1].count_sets, family.nodes, family.root, sizes)
                counts[row] = self.engine.run(job, 0, "counting the cut sets")
        return {order: count for order, count in enumerate(counts[row]) if count}

    def weigh(self, family: Family, rows: Sequence[float]) -> Sequence[float]:
        """The kernel's `weigh_sets` for one part."""
        weights = array("d", [rows[row] for row in family.rows])
        try:
            return self.engine.kernel.weigh_sets(
                family.nodes, family.root, weights, new_meter(self.engine.memory)
            )
        except MemoryError:
            raise TooLarge(f"summing the cut sets needs more than {self.engine.limit} allows") from None

    def total(self, weights: Mapping[Hashable, float]) -> float:
        """The sum over the sets of the product of their members' weights: the rare-event approximation."""
        return self._sums(weights, ())[None]

    def _sums(self, weights: Mapping[Hashable, float], wanted: Collection[Hashable]) -> dict[Hashable, float]:
        """By wanted event, the `total` of its sets without its own weight; by None, that of all sets."""
        events = self.compiled.events
        rows = [weights[name] for name in events]
        by_level = []
        for family in self.families:
            by_level.append(self.weigh(family, rows))
            rows.append(by_level[-1][-1])
        chained = [1.0] * len(rows)
        for own, family in reversed(list(enumerate(self.families if wanted else (), len(events)))):
            for row, others in zip(family.rows, by_level.pop(), strict=False):
                chained[row] = chained[own] * others
        return {None: rows[-1]} | {name: chained[row] for row, name in enumerate(events) if name in wanted}

    def upper_bound(
        self, probabilities: Mapping[Hashable, float], frequencies: Mapping[Hashable, float]
    ) -> float:
        """The min-cut upper bound, 1 − Π(1 − P(set)); or that of each initiator, times its frequency.

        The logarithm of the product is −Σ_k (Σ P(set)^k) / k, and each inner sum is one `total`.
        The series is slow for probable sets, so those are taken one by one.
        """
        weights = {**probabilities, **dict.fromkeys(frequencies, 1.0)}
        starts: Mapping[Hashable, float] = frequencies or {None: 1.0}
        sums = self._sums(weights, frequencies)
        # Past 40 the product is below e^−40, which 1 absorbs, and the sets may be too many to list.
        logarithms = {start: -inf if sums.get(start, 0) > 40 else 0.0 for start in starts}
        large: dict[Hashable, list[float]] = {start: [] for start in starts if not logarithms[start]}
        weights.update({start: 0.0 for start in frequencies if start not in large})
        largest_left = 0.0
        for members, chance in self.most_probable(weights) if large else ():
            if chance < _LARGE_SET:
                largest_left = chance
                break
            start = next((name for name in members if name in frequencies), None)
            large[start].append(chance)
            logarithms[start] += log1p(-chance) if chance < 1 else -inf
        power = 1
        while largest_left and largest_left ** (power - 1) > 1e-16:
            if power > 1:
                sums = self._sums({name: p**power for name, p in weights.items()}, frequencies)
            for start, listed in large.items():
                logarithms[start] -= (sums.get(start, 0) - sum(chance**power for chance in listed)) / power
            power += 1
        return sum(weight * (0.0 - expm1(logarithms[start])) for start, weight in starts.items())

    def most_probable(self, weights: Mapping[Hashable, float]) -> Iterator[tuple[list[Hashable], float]]:
        """Every set with the product of its members' weights, largest first. Take as many as are needed."""
        costs = [-log(weights[name]) if weights[name] else _COST_OF_ZERO for name in self.compiled.events]
        for members in self._cheapest(costs, lambda n, c: self.engine.kernel.cheapest_sets(n, array("d", c))):
            yield members, prod(sorted(weights[name] for name in members), start=1.0)

    def ranked(self, kinds: Mapping[Hashable, str | None], limit: int) -> list[list[Hashable]]:
        """The first sets by order, then by their members' `KINDS` (unstated is last), then by id."""
        events = self.compiled.events
        count = len(events)
        place = {name: index for index, name in enumerate(sorted(events, key=str))}
        # One integer holds all the keys, each in digits of its own, so that sums compare as the keys do.
        # Among sets of one size, the first in sorted order has the most of whatever sorts first.
        base, ids = count + 1, 2**count
        merit: dict[str | None, int] = {kind: base**power for power, kind in enumerate(reversed(KINDS))}
        costs = [
            (base ** len(KINDS) - merit.get(kinds.get(name), 0)) * ids - (ids >> (place[name] + 1))
            for name in events
        ]
        ranking = self._cheapest(costs, kernel.load("Python")[1].cheapest_sets)
        return list(islice(ranking, limit))

    def _cheapest(
        self, event_costs: Sequence[float], solve: Callable[[Sequence[int], list[float]], Sequence[float]]
    ) -> Iterator[list[Hashable]]:
        """The sets by the sum of their members' costs: follow the cheapest branch, and queue the other."""
        events = self.compiled.events
        costs = [inf if omitted else cost for cost, omitted in zip(event_costs, self._omitted, strict=True)]
        best = []
        for family in self.families:
            best.append(solve(family.nodes, [costs[row] for row in family.rows]))
            costs.append(best[-1][family.root])
        if costs[-1] == inf:
            return
        # `chosen` and `waiting` are linked lists, shared among the queue's entries.
        start = ((len(self.families) - 1, self.families[-1].root), None)
        queue: list[tuple[float, int, Any, Any]] = [(costs[-1], 0, None, start)]
        pushed = 0
        while queue:
            cost, _, chosen, waiting = heappop(queue)
            while waiting:
                (index, edge), waiting = waiting
                nodes, _, rows = self.families[index]
                least = best[index]
                while edge > 1:
                    level, low, high = nodes[edge // 2 * 3 : edge // 2 * 3 + 3]
                    row = rows[level]
                    leave = least[low]
                    take = inf if inf in (costs[row], least[high]) else costs[row] + least[high]
                    left = (chosen, ((index, low), waiting))
                    if row < len(events):
                        taken = ((row, chosen), ((index, high), waiting))
                    else:
                        module = row - len(events)
                        taken = (chosen, ((module, self.families[module].root), ((index, high), waiting)))
                    if max(take, leave) != inf:
                        pushed += 1
                        other = left if take <= leave else taken
                        heappush(queue, (cost + abs(take - leave), pushed, other[0], other[1]))
                    if take <= leave:
                        chosen, waiting = taken
                        break
                    edge = low
            members = []
            while chosen:
                row, chosen = chosen
                members.append(events[row])
            yield sorted(members, key=str)
