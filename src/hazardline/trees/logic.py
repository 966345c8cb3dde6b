"""Boolean formulas as one shared graph.

A formula is a *literal*: twice its node's index, plus one if negated, so `formula ^ 1` is its negation.
Node 0 is false. Every gate is a vote, true when at least `needed` of its inputs are; AND needs them all,
and OR is a negated AND. Equal gates are stored once, and a gate's index is above those of its inputs.
"""

from __future__ import annotations

from collections.abc import Container, Hashable, Iterable, Mapping

FALSE = 0
TRUE = 1

Gate = tuple[int, tuple[int, ...]]


class Logic:
    """Builds formulas over named events.

    >>> logic = Logic()
    >>> a, b = logic.event("A"), logic.event("B")
    >>> logic.any_of([a, b, a]) == logic.at_least(1, [b, a])
    True
    >>> logic.all_of([a, b, a ^ 1]) == FALSE
    True
    """

    def __init__(self) -> None:
        self.gates: list[Gate] = [(0, ())]  # by node; an event has no inputs
        self.names: dict[int, Hashable] = {}  # of the events, by node
        self._events: dict[Hashable, int] = {}
        self._known: dict[Gate, int] = {}

    def event(self, name: Hashable) -> int:
        """The basic event of that name."""
        literal = self._events.get(name)
        if literal is None:
            self.names[len(self.gates)] = name
            literal = self._events[name] = 2 * len(self.gates)
            self.gates.append((0, ()))
        return literal

    def all_of(self, inputs: Iterable[int]) -> int:
        """AND."""
        distinct = set(inputs)
        distinct.discard(TRUE)
        if FALSE in distinct:
            return FALSE
        if len(distinct) < 2:
            return distinct.pop() if distinct else TRUE
        for literal in distinct:
            if literal ^ 1 in distinct:
                return FALSE
        return self._gate((len(distinct), tuple(sorted(distinct))))

    def any_of(self, inputs: Iterable[int]) -> int:
        """OR."""
        return self.all_of([literal ^ 1 for literal in inputs]) ^ 1

    def at_least(self, needed: int, inputs: Iterable[int]) -> int:
        """True when `needed` or more of the inputs are. An input given twice counts twice."""
        given = list(inputs)
        needed -= given.count(TRUE)
        votes = [literal for literal in given if literal > TRUE]
        if needed <= 0 or needed > len(votes):
            return TRUE if needed <= 0 else FALSE
        if needed == len(votes):
            return self.all_of(votes)
        if needed == 1:
            return self.any_of(votes)
        return self._gate((needed, tuple(sorted(votes))))

    def odd(self, inputs: Iterable[int]) -> int:
        """XOR: true when an odd number of the inputs are."""
        result = FALSE
        for literal in inputs:
            result = self.any_of([self.all_of([result, literal ^ 1]), self.all_of([result ^ 1, literal])])
        return result

    def cone(self, roots: Iterable[int]) -> list[int]:
        """The nodes that `roots` depend on, inputs first."""
        gates = self.gates
        seen = {root >> 1 for root in roots}
        pending = list(seen)
        for node in pending:
            for literal in gates[node][1]:
                if literal >> 1 not in seen:
                    seen.add(literal >> 1)
                    pending.append(literal >> 1)
        seen.discard(0)
        return sorted(seen)

    def events(self, roots: Iterable[int]) -> list[Hashable]:
        """The names of the events that `roots` depend on."""
        return [self.names[node] for node in self.cone(roots) if node in self.names]

    def meet(self, root: int, names: Container[Hashable]) -> bool:
        """Whether these events lie under several inputs of a gate that needs more than one."""
        cone = self.cone([root])
        above = {node for node in cone if node in self.names and self.names[node] in names}
        meeting = set()
        for node in cone:
            if count := sum(literal >> 1 in above for literal in self.gates[node][1]):
                above.add(node)
                if count > 1:
                    meeting.add(node)
        reached = {root}
        for node in reversed(cone):
            needed, inputs = self.gates[node]
            for sign in (0, 1):
                if 2 * node + sign in reached:
                    if node in meeting and (not sign or needed < len(inputs)):
                        return True
                    reached.update(literal ^ sign for literal in inputs)
        return False

    def copy(
        self, source: Logic, roots: list[int], replaced: Mapping[Hashable, int] | None = None
    ) -> list[int]:
        """Bring formulas over from `source`, with some of its events replaced by formulas of this graph."""
        replaced = replaced or {}
        made = {0: FALSE}
        for node in source.cone(roots):
            needed, inputs = source.gates[node]
            if inputs:
                new = [made[literal >> 1] ^ (literal & 1) for literal in inputs]
                made[node] = self.all_of(new) if needed == len(new) else self.at_least(needed, new)
            else:
                name = source.names[node]
                made[node] = replaced[name] if name in replaced else self.event(name)
        return [made[root >> 1] ^ (root & 1) for root in roots]

    def _gate(self, gate: Gate) -> int:
        literal = self._known.get(gate)
        if literal is None:
            literal = self._known[gate] = 2 * len(self.gates)
            self.gates.append(gate)
        return literal
