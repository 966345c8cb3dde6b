"""Random trees, and their answers from a truth table in exact fractions. The solver has no part in them."""

from fractions import Fraction
from itertools import product
from math import prod
from typing import NamedTuple

from hypothesis import strategies as st

from hazardline.trees.compiled import Chance
from hazardline.trees.gates import connect
from hazardline.trees.logic import Logic

MONOTONE = ("and", "or", "atleast")
ANY = (*MONOTONE, *MONOTONE, "not", "xor", "nand", "nor")

RULES = {
    "and": lambda states, _: all(states),
    "or": lambda states, _: any(states),
    "atleast": lambda states, needed: sum(states) >= needed,
    "not": lambda states, _: not states[0],
    "xor": lambda states, _: sum(states) % 2 == 1,
    "nand": lambda states, _: not all(states),
    "nor": lambda states, _: not any(states),
}
_SMALL = [Fraction(1, 10**power) for power in (1, 2, 5, 9, 15, 25)]
PROBABILITIES = [Fraction(1, 2), Fraction(3, 10), *_SMALL, *(1 - p for p in _SMALL[::2])]


class Tree(NamedTuple):
    """Signals number the events and then the gates, each (operator, inputs, needed). The last is the top."""

    probabilities: list
    gates: list

    @property
    def names(self):
        return [f"E{index}" for index in range(len(self.probabilities))]

    def chances(self):
        return {
            name: Chance(float(p), float(1 - p))
            for name, p in zip(self.names, self.probabilities, strict=True)
        }

    def formulas(self):
        """The graph, and the literal of each gate."""
        logic = Logic()
        signals = [logic.event(name) for name in self.names]
        for operator, inputs, needed in self.gates:
            signals.append(connect(logic, operator, [signals[x] for x in inputs], needed))
        return logic, signals[len(self.names) :]

    def holds(self, state, gate=-1):
        signals = list(state)
        for operator, inputs, needed in self.gates:
            signals.append(RULES[operator]([signals[x] for x in inputs], needed))
        return signals[len(state) :][gate]

    def states(self, gate=-1):
        """Those in which a gate is true."""
        return [state for state in product((0, 1), repeat=len(self.names)) if self.holds(state, gate)]

    def chance_of(self, states, given=None):
        """`given` maps some events' indices to other probabilities."""
        chances = [(given or {}).get(index, p) for index, p in enumerate(self.probabilities)]
        return sum(
            (prod(p if on else 1 - p for p, on in zip(chances, state, strict=True)) for state in states),
            Fraction(0),
        )

    def cut_sets(self, states=None):
        states = self.states() if states is None else states
        sets = [frozenset(index for index, on in enumerate(state) if on) for state in states]
        return [own for own in sets if not any(other < own for other in sets)]

    def union(self, sets):
        """The states in which every member of one of these sets has occurred."""
        every = product((0, 1), repeat=len(self.names))
        return [state for state in every if any(all(state[index] for index in own) for own in sets)]


@st.composite
def trees(draw, operators=None, certain=False):
    """Shared gates, repeated inputs, and probabilities from 1e-25 to 1 − 1e-15; with `certain`, 0 and 1."""
    random = draw(st.randoms(use_true_random=True))
    operators = operators or random.choice([MONOTONE, ANY])
    choices = PROBABILITIES + ([Fraction(0)] * 6 + [Fraction(1)] * 2 if certain else [])
    probabilities = [random.choice(choices) for _ in range(random.randint(2, 7))]
    unused = list(range(len(probabilities)))
    gates = []
    size = random.randint(1, 9)
    for signal in range(len(unused), len(unused) + size):
        operator = random.choice(operators)
        count = 1 if operator == "not" else random.randint(2, 4)
        # Taking what is still unused keeps most of the tree under its top, and makes modules.
        inputs = [
            unused.pop(random.randrange(len(unused)))
            if unused and random.random() < 0.6
            else random.randrange(signal)
            for _ in range(count)
        ]
        if len(gates) == size - 1 and operator != "not":
            inputs += unused
        gates.append((operator, inputs, random.randint(1, len(inputs))))
        unused.append(signal)
    return Tree(probabilities, gates)
