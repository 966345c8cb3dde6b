"""Whole studies against an enumeration of their states: frequencies, negation, a group, nested trees."""

import random
from itertools import combinations
from math import inf, prod

import pytest
from pytest import approx
from support import sound
from trees.mef import evaluated
from trees.truth import RULES

from hazardline.formats.openpsa import export

# Q = 0.1, β = 0.2 and γ = 0.3, shared out as in NUREG/CR-5485.
SHARES = {1: 0.8, 2: 0.2 * 0.7 / 2, 3: 0.2 * 0.3}
FAILURES = {f"G[{', '.join(own)}]": own for size in SHARES for own in combinations("ABC", size)}
CHANCES = {"X": 0.3, "Y": 0.01} | {name: 0.1 * SHARES[len(own)] for name, own in FAILURES.items()}
FREQUENCIES = {"F1": 0.5, "F2": 300}
STATES = {
    frozenset(failed): prod(p if name in failed else 1 - p for name, p in CHANCES.items())
    for size in range(len(CHANCES) + 1)
    for failed in combinations(CHANCES, size)
}
DATA = """\
format: 1
events:
  A: {probability: 0.1}
  B: {probability: 0.1}
  C: {probability: 0.1}
  X: {probability: 0.3}
  Y: {probability: 0.01}
  F1: {frequency: 0.5 /yr}
  F2: {frequency: 300 /yr}
common_causes:
  G: {members: [A, B, C], greek_letters: [0.2, 0.3]}
event_trees:
  ET:
    frequency: {from: FT-TOP}
    branches: [{name: F, probability: {from: P1}, outcome: harm}, {name: W, outcome: safe}]
fault_trees:
"""


def random_gates(seed):
    chance, names, gates = random.Random(seed), list("ABCXY"), {}
    for number in range(5):
        operator = chance.choice(["and", "or", "or", "atleast", "not", "xor"])
        gates[f"P{number}"] = operator, chance.sample(names, 1 if operator == "not" else 3)
        names.append(f"P{number}")
    starts = {"S1": ("and", ["F1", "P4"]), "F": ("or", ["F1", "F2"]), "S2": ("and", ["F", "P3", "P2"])}
    return gates | starts | {"TOP": ("or", ["S1", "S2"])}


def written(gates):
    """Each gate is a tree of its own, and is named either way."""
    lines = []
    for id, (operator, inputs) in gates.items():
        names = [f"FT-{name}" if name in gates and at % 2 else name for at, name in enumerate(inputs)]
        field = "atleast: 2, of" if operator == "atleast" else operator
        lines.append(f"  FT-{id}: {{top: {id}, gates: {{{id}: {{{field}: {names}}}}}}}")
    return DATA + "\n".join(lines)


def holding(gates, state):
    true = {*state, *(member for name in state for member in FAILURES.get(name, ()))}
    for id, (operator, inputs) in gates.items():
        true.update([id] if RULES[operator]([name in true for name in inputs], 2) else [])
    return true


def frequency(holds, starts=FREQUENCIES):
    return sum(z * p for start, z in starts.items() for state, p in STATES.items() if holds(state | {start}))


def importance(name, causes, cut_sets):
    top, own = frequency(causes.__contains__), [members for members in cut_sets if name in members]
    working = frequency(lambda state: state - {name} in causes)
    found = {
        "rrw": top / working if working else inf,
        "fussell_vesely": frequency(lambda state: any(members <= state for members in own)) / top,
    }
    if name in FREQUENCIES:
        found["birnbaum"] = frequency(causes.__contains__, {name: 1})
    else:
        failed = frequency(lambda state: state | {name} in causes)
        found |= {"birnbaum": failed - working, "raw": failed / top}
    return found | {"criticality": found["birnbaum"] * (CHANCES | FREQUENCIES)[name] / top}


@pytest.mark.parametrize("seed", range(12))
def test_a_random_study(seed, tmp_path):
    gates = random_gates(seed)
    true = {state | {start}: holding(gates, state | {start}) for state in STATES for start in FREQUENCIES}
    causes = {state for state, names in true.items() if "TOP" in names}
    cut_sets = []
    for state in sorted(causes, key=len):
        cut_sets += [] if any(members <= state for members in cut_sets) else [state]
    top = frequency(causes.__contains__)
    outcomes = {
        "harm": frequency(lambda state: state in causes and "P1" in true[state]),
        "safe": frequency(lambda state: state in causes and "P1" not in true[state]),
    }

    results = sound(written(gates))
    export(results, tmp_path / "out.xml")
    back = evaluated(tmp_path / "out.xml")
    for tree, event_tree in ((results["FT-TOP"], results["ET"]), (back["TOP"], back["ET"])):
        assert (tree["frequency"], tree["cut_set_count"]) == (approx(top, rel=1e-9), len(cut_sets))
        assert event_tree["outcomes"] == approx(outcomes, rel=1e-9)
    measures = results["FT-TOP"]["importance"]
    assert measures.keys() >= set().union(*cut_sets)
    for name in measures if top else ():
        assert measures[name] == approx(importance(name, causes, cut_sets), rel=1e-8, abs=1e-10)
