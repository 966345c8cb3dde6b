"""Trees over time, and nested event trees, against an enumeration of their states."""

import random
from itertools import combinations, product
from math import comb, prod

import numpy as np
import pytest
from pytest import approx
from support import sound
from trees.truth import RULES

MISSION, ALPHAS = 3000, (0.9, 0.07, 0.03)
EVENTS = f"""\
events:
  A: {{failure_rate: 2e-4 /h, test_interval: 600 h}}
  B: {{failure_rate: 2e-4 /h, test_interval: 600 h}}
  C: {{failure_rate: 2e-4 /h, test_interval: 600 h}}
  X: {{failure_rate: 1e-3 /h, test_interval: 400 h}}
  R: {{failure_rate: 1e-2 /h, repair_time: 25 h}}
  W: {{weibull: {{scale: 4000 h, shape: 2, location: 500 h}}}}
common_causes:
  G: {{members: [A, B, C], alpha: {list(ALPHAS)}, testing: not-staggered}}
"""
# NUREG/CR-5485, for tests that are not staggered.
SHARES = {
    own: k * ALPHAS[k - 1] / comb(2, k - 1) / sum(j * alpha for j, alpha in enumerate(ALPHAS, 1))
    for k in (1, 2, 3)
    for own in combinations("ABC", k)
}
PERIOD = np.arange(0.25, 1200, 0.5)


def hidden(rate, interval, time):
    """At a test, the value just before it."""
    return 1 - np.exp(-rate * np.where(time > 0, interval - -time % interval, 0))


def chances(pump, valve, age):
    worn = 1 - np.exp(-((np.maximum(age - 500, 0) / 4000) ** 2))
    return {own: share * pump for own, share in SHARES.items()} | {"X": valve, "R": 0.2, "W": worn}


def states(gates, chances):
    """Each state's chance, with the events and gates that hold in it."""
    for failed in product((False, True), repeat=len(chances)):
        pairs = list(zip(failed, chances.items(), strict=True))
        true = {name for is_failed, (own, _) in pairs if is_failed for name in own}
        for id, (operator, inputs) in gates.items():
            true.update([id] if RULES[operator]([name in true for name in inputs], 2) else [])
        yield prod(p if is_failed else 1 - p for is_failed, (_, p) in pairs), true


def random_tree(chance):
    names, gates = list("ABCXRW"), {}
    for id in ("P0", "P1", "P2", "P3"):
        operator = chance.choice(["and", "or", "atleast", "xor"])
        gates[id] = operator, chance.sample(names, 3)
        names.append(id)
    gates["TOP"] = "atleast", ["A", "X", *gates]
    lines = "".join(
        f"      {id}: {{{'atleast: 2, of' if operator == 'atleast' else operator}: {inputs}}}\n"
        for id, (operator, inputs) in gates.items()
    )
    return (
        gates,
        f"{EVENTS}fault_trees:\n  FT:\n    top: TOP\n    mission_time: {MISSION} h\n    gates:\n{lines}",
    )


@pytest.mark.parametrize("seed", range(6))
def test_the_curve_and_the_average(seed):
    gates, text = random_tree(random.Random(seed))
    tree = sound(text)["FT"]

    def top(time, age):
        now = chances(hidden(2e-4, 600, time), hidden(1e-3, 400, time), age)
        return sum(p for p, true in states(gates, now) if "TOP" in true)

    hours = np.array(tree["over_time"]["hours"])
    assert list(tree["over_time"]["values"]) == approx(top(hours, hours), rel=1e-9)
    assert tree["time_average"] == approx(top(PERIOD, MISSION).mean(), rel=1e-5)


def random_fork(chance, sources):
    """Each question is a gate or a number. Gives the branches as written, and as (question, yes, no)."""
    if not sources or chance.random() < 0.15:
        outcome = chance.choice(["fire", "spill", "safe"])
        return f"outcome: {outcome}", outcome
    question = chance.choice([sources[0], sources[0], 0.3])
    (yes_text, yes), (no_text, no) = (random_fork(chance, sources[1:]) for _ in range(2))
    probability = question if question == 0.3 else f"{{from: {question}}}"
    text = f"branches: [{{name: fails, probability: {probability}, {yes_text}}}, {{name: holds, {no_text}}}]"
    return text, (question, yes, no)


def share_of(outcome, fork, true):
    if isinstance(fork, str):
        return float(fork == outcome)
    question, yes, no = fork
    p = question if question == 0.3 else question in true
    return p * share_of(outcome, yes, true) + (1 - p) * share_of(outcome, no, true)


@pytest.mark.parametrize("seed", range(6))
def test_an_event_tree_that_goes_on_from_another(seed):
    chance = random.Random(seed)
    gates, text = random_tree(chance)
    (first_text, first), (second_text, second) = (
        random_fork(chance, sources) for sources in (["P0", "B", "P2"], ["P1", "X", "P3"])
    )
    text += f"""\
event_trees:
  E1:
    frequency: 2 /yr
    branches: [{{name: a, probability: 0.4, outcome: fire}}, {{name: b, {first_text}}}]
  E2:
    frequency: {{from: E1, outcome: fire}}
    branches: [{{name: a, probability: {{from: FT}}, outcome: fire}}, {{name: b, {second_text}}}]
"""
    means = chances(hidden(2e-4, 600, PERIOD).mean(), hidden(1e-3, 400, PERIOD).mean(), MISSION)
    fires = [(2 * p * (0.4 + 0.6 * share_of("fire", first, true)), true) for p, true in states(gates, means)]
    for outcome, frequency in sound(text)["E2"]["outcomes"].items():
        expected = sum(p * share_of(outcome, ("TOP", "fire", second), true) for p, true in fires)
        assert frequency == approx(expected, rel=1e-5)
