"""Orders of a module's variables. The size of a BDD depends on the order, and no one rule suits every tree.

Each rule walks the gates depth first and numbers the variables as it meets them; they differ in which
input of a gate they take next. Each returns the level of every variable.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from hazardline.trees.modules import Circuit

_WIDE = 48  # choosing afresh after every input is quadratic, so wider gates are sorted once


def heaviest_first(circuit: Circuit) -> list[int]:
    """The input with the most leaves, counted as if no gate were shared."""
    return _walk(circuit, [-leaves for leaves in _leaves(circuit)])


def lightest_first(circuit: Circuit) -> list[int]:
    return _walk(circuit, _leaves(circuit))


def strongest_first(circuit: Circuit) -> list[int]:
    """The input that gets most of a weight which each gate shares among its inputs (Minato 1990)."""
    first = len(circuit.variables) + 1
    weight = [0.0] * (first + len(circuit.gates))
    for root in circuit.roots:
        weight[root >> 1] = -1.0
    for signal in range(len(weight) - 1, first - 1, -1):
        inputs = circuit.gates[signal - first][1]
        for literal in inputs:
            weight[literal >> 1] += weight[signal] / len(inputs)
    return _walk(circuit, weight)


def most_placed_first(circuit: Circuit) -> list[int]:
    """The input with the largest share of its variables placed already; among equals, the lightest."""
    leaves = _leaves(circuit)
    return _adaptive_walk(circuit, lambda signal, new, total: (new / total, leaves[signal]))


def densest_first(circuit: Circuit) -> list[int]:
    """The input that settles the most leaves for each variable that it adds."""
    leaves = _leaves(circuit)
    return _adaptive_walk(circuit, lambda signal, new, total: (new / leaves[signal], 0))


def _leaves(circuit: Circuit) -> list[int]:
    leaves = [0] + [1] * len(circuit.variables)
    for _, inputs in circuit.gates:
        leaves.append(sum([leaves[literal >> 1] for literal in inputs]))
    return leaves


def _walk(circuit: Circuit, rank: Sequence[float]) -> list[int]:
    count = len(circuit.variables)
    levels, placed, seen = [0] * count, 0, {0}
    pending = [root >> 1 for root in reversed(circuit.roots)]
    while pending:
        signal = pending.pop()
        if signal in seen:
            continue
        seen.add(signal)
        if signal <= count:
            levels[signal - 1] = placed
            placed += 1
        else:
            inputs = [literal >> 1 for literal in circuit.gates[signal - count - 1][1]]
            pending += sorted(inputs, key=rank.__getitem__)[::-1]
    return levels


def _adaptive_walk(circuit: Circuit, rank: Callable[[int, int, int], tuple[float, int]]) -> list[int]:
    count = len(circuit.variables)
    support = [0] + [1 << variable for variable in range(count)]  # as bit sets
    uses = [0] * (1 + count + len(circuit.gates))
    for _, inputs in circuit.gates:
        below = 0
        for literal in inputs:
            below |= support[literal >> 1]
            uses[literal >> 1] += 1
        support.append(below)
    levels, placed, unplaced = [0] * count, 0, (1 << count) - 1

    def key(signal: int) -> tuple[tuple[float, int], int]:
        new = (support[signal] & unplaced).bit_count()
        return rank(signal, new, support[signal].bit_count()), -uses[signal]

    pending = [[root >> 1] for root in reversed(circuit.roots)]  # each a gate's remaining inputs
    while pending:
        choices = sorted([signal for signal in pending.pop() if support[signal] & unplaced], key=key)
        if len(choices) > _WIDE:
            pending += [[signal] for signal in reversed(choices)]
        elif choices:
            signal = choices[0]
            pending.append(choices[1:])
            if signal <= count:
                levels[signal - 1] = placed
                placed += 1
                unplaced ^= support[signal]
            else:
                pending.append([literal >> 1 for literal in circuit.gates[signal - count - 1][1]])
    return levels
