"""Rewrite formulas into equal ones that have smaller diagrams and more independent parts."""

from __future__ import annotations

from collections import Counter
from heapq import heappop, heappush

from hazardline.trees.logic import FALSE, Logic

_ROUNDS = 6


def simplify(logic: Logic, roots: list[int]) -> list[int]:
    """Equal formulas in the same graph: gates coalesced, common inputs factored out, companions grouped."""
    for _ in range(_ROUNDS):
        before = roots
        roots = _coalesce(logic, roots)
        if roots == before:
            break
    return _group_companions(logic, roots)


def _uses(logic: Logic, roots: list[int], cone: list[int]) -> Counter[int]:
    gates = logic.gates
    uses = Counter([literal >> 1 for node in cone for literal in gates[node][1]])
    uses.update(2 * [root >> 1 for root in roots])  # a root must stay a gate of its own
    return uses


def _coalesce(logic: Logic, roots: list[int]) -> list[int]:
    """Merge each AND into the AND that alone uses it (and so each OR into its OR), then factor."""
    gates = logic.gates
    cone = logic.cone(roots)
    uses = _uses(logic, roots, cone)
    merged: set[int] = set()
    flat: dict[int, list[int]] = {}
    for node in reversed(cone):
        needed, inputs = gates[node]
        if node in merged or not inputs or needed < len(inputs):
            continue
        flat[node] = own = []
        pending = list(inputs)
        for literal in pending:
            needed, below = gates[literal >> 1]
            if below and not literal & 1 and needed == len(below) and uses[literal >> 1] == 1:
                merged.add(literal >> 1)
                pending += below
            else:
                own.append(literal)

    made = {0: FALSE}
    shared: set[int] = set()
    for node in cone:
        needed, inputs = gates[node]
        if node in flat:
            made[node] = _factored(logic, [made[x >> 1] ^ (x & 1) for x in flat[node]], shared)
        elif not inputs:
            made[node] = 2 * node
        elif node not in merged:
            made[node] = logic.at_least(needed, [made[x >> 1] ^ (x & 1) for x in inputs])
        if uses[node] > 1:
            shared.add(made[node] >> 1)
    return [made[root >> 1] ^ (root & 1) for root in roots]


def _factored(logic: Logic, inputs: list[int], shared: set[int]) -> int:
    """The AND of `inputs`, with a(a + x) as a, a(¬a + x) as ax, and (a + x)(a + y) as a + xy."""
    gates = logic.gates
    present = set(inputs)
    kept = []
    clauses: list[set[int]] = []  # each stands for NOT(AND(its members))
    for literal in sorted(present):
        needed, members = gates[literal >> 1]
        if not literal & 1 or not members or needed < len(members):
            kept.append(literal)
        elif any(member ^ 1 in present for member in members):
            continue
        elif literal >> 1 in shared:  # factoring it would build it twice
            kept.append(literal)
        else:
            clauses.append(set(members) - present)
    for group in _sharing(clauses):
        common = set.intersection(*group)
        if len(group) > 1:
            common.add(logic.any_of([logic.all_of(clause - common) for clause in group]))
        kept.append(logic.all_of(common) ^ 1)
    return logic.all_of(kept)


def _sharing(clauses: list[set[int]]) -> list[list[set[int]]]:
    """The clauses in groups: those with the commonest member, then the same among the rest."""
    if len(clauses) < 2:
        return [clauses] if clauses else []
    holders: dict[int, list[int]] = {}
    for index, clause in enumerate(clauses):
        for member in sorted(clause):
            holders.setdefault(member, []).append(index)
    queue = sorted([(-len(own), rank, own) for rank, own in enumerate(holders.values()) if len(own) > 1])
    left = dict(enumerate(clauses))
    groups = []
    while queue:
        times, rank, own = heappop(queue)
        own = [index for index in own if index in left]
        if len(own) == -times:
            groups.append([left.pop(index) for index in own])
        elif len(own) > 1:
            heappush(queue, (-len(own), rank, own))
    return groups + [[clause] for clause in left.values()]


def _group_companions(logic: Logic, roots: list[int]) -> list[int]:
    """Give inputs that only ever appear together, under the same ANDs, a gate of their own."""
    gates = logic.gates
    cone = logic.cone(roots)
    parents: dict[int, list[int]] = {}
    alone = {root >> 1 for root in roots}
    for node in cone:
        needed, inputs = gates[node]
        for literal in inputs:
            parents.setdefault(literal, []).append(node)
        if needed < len(inputs):
            alone.update([literal >> 1 for literal in inputs])
    companions: dict[tuple[int, ...], list[int]] = {}
    for literal, above in parents.items():
        if (
            literal >> 1 not in alone
            and literal ^ 1 not in parents
            and (len(above) > 1 or not gates[literal >> 1][1])
        ):
            companions.setdefault(tuple(above), []).append(literal)
    group_of = {literal: group for group in companions.values() if len(group) > 1 for literal in group}

    made = {0: FALSE}
    for node in cone:
        needed, inputs = gates[node]
        new = []
        for literal in inputs:
            group = group_of.get(literal)
            if group is None:
                new.append(made[literal >> 1] ^ (literal & 1))
            elif literal == group[0]:
                new.append(logic.all_of([made[x >> 1] ^ (x & 1) for x in group]))
        if not inputs:
            made[node] = 2 * node
        else:
            made[node] = logic.all_of(new) if needed == len(inputs) else logic.at_least(needed, new)
    return [made[root >> 1] ^ (root & 1) for root in roots]
