"""Event trees in a study. Expected values are derived by hand."""

import numpy as np
import pytest
from pytest import approx
from support import codes, found, run, sound

from hazardline.core.shown_working import inputs
from hazardline.core.working import replay

SYSTEMS = """\
format: 1
events:
  POWER: {probability: 0.02}
  A: {probability: 0.1}
  B: {probability: 0.2}
  UPSET: {frequency: 2 /yr}
fault_trees:
  FIRST: {top: G1, gates: {G1: {or: [POWER, A]}}}
  SECOND: {top: G2, gates: {G2: {or: [POWER, B]}}}
  START: {top: G3, gates: {G3: {and: [UPSET, G1]}}}
event_trees:
"""
SECOND = "[{name: Fails, probability: {from: SECOND}, outcome: worst}, {name: Works, outcome: saved}]"
BOTH = 0.02 + 0.98 * 0.1 * 0.2
ONLY_FIRST = 0.98 * 0.1 * 0.8


def tree(branches, frequency="2 /yr", id="ET"):
    return f"  {id}: {{frequency: {frequency}, branches: {branches}}}\n"


def test_a_fork_of_many_branches():
    branches = (
        "[{name: N, probability: 0.7, outcome: a}, {name: E, probability: 0.2, outcome: b},"
        " {name: S, probability: 0.1, outcome: a}, {name: W, outcome: c}]"
    )
    result = sound(SYSTEMS + tree(branches))["ET"]
    assert result["outcomes"] == {"a": approx(1.6), "b": approx(0.4), "c": 0}
    assert result["sequences"][1] == {"path": ["E"], "outcome": "b", "frequency": approx(0.4)}


def test_linked_trees_are_solved_together_with_their_successes():
    after_success = SECOND.replace("worst", "late").replace("saved", "none")
    branches = (
        f"[{{name: F, probability: {{from: FIRST}}, branches: {SECOND}}}, "
        f"{{name: W, branches: {after_success}}}]"
    )
    result = sound(SYSTEMS + tree(branches))["ET"]
    assert result["outcomes"] == approx(
        {
            "worst": 2 * BOTH,
            "saved": 2 * ONLY_FIRST,
            "late": 2 * 0.98 * 0.9 * 0.2,
            "none": 2 * 0.98 * 0.9 * 0.8,
        }
    )
    assert result._uses == {"POWER", "A", "B"}


@pytest.mark.parametrize("source", ["START", "G3"])
def test_the_initiator_shares_events_with_a_branch(source):
    outcomes = sound(SYSTEMS + tree(SECOND, f"{{from: {source}}}"))["ET"]["outcomes"]
    assert outcomes == approx({"worst": 2 * BOTH, "saved": 2 * ONLY_FIRST})


def test_a_tree_goes_on_from_the_outcome_of_another():
    first = tree("[{name: F, probability: {from: FIRST}, outcome: on}, {name: W, outcome: off}]", id="ONE")
    outcomes = sound(SYSTEMS + first + tree(SECOND, "{from: ONE, outcome: on}"))["ET"]["outcomes"]
    assert outcomes == approx({"worst": 2 * BOTH, "saved": 2 * ONLY_FIRST})


def test_a_stated_probability_beside_a_fault_tree():
    branches = (
        "[{name: F, probability: {from: FIRST}, outcome: a}, {name: S, probability: 0.5, outcome: b}, "
        "{name: R, outcome: c}]"
    )
    assert sound(SYSTEMS + tree(branches))["ET"]["outcomes"] == approx({"a": 0.236, "b": 1.0, "c": 0.764})


def test_the_rest_of_a_nearly_certain_failure_keeps_its_digits():
    text = SYSTEMS.replace("A: {probability: 0.1}", "A: {failure_rate: 1 /h, mission_time: 60 h}")
    branches = "[{name: F, probability: {from: FIRST}, outcome: a}, {name: W, outcome: b}]"
    assert sound(text + tree(branches))["ET"]["outcomes"]["b"] == approx(
        2 * 0.98 * np.exp(-60), rel=1e-9, abs=0
    )


def test_outcomes_replay_on_samples():
    outcomes = sound(SYSTEMS + tree(SECOND, "{from: START}"))["ET"]._figures["outcomes"]
    origins = {each.origin.item: each.origin for each in inputs(outcomes.values())}
    power, upset = np.linspace(0, 1, 33), np.linspace(1, 5, 33)
    worst, saved = replay(list(outcomes.values()), {origins["POWER"]: power, origins["UPSET"]: upset})
    assert worst == approx(upset * (power + (1 - power) * 0.02))
    assert saved == approx(upset * (1 - power) * 0.08)


@pytest.mark.parametrize(
    ("fire", "expected"),
    [("0.1", [0.4, 0]), ("{value: 0.1, uncertainty: {error_factor: 2}}", [2 * 0.1 / 0.9, 2 * 0.1 / 1.1])],
)
def test_a_fork_with_no_rest_sums_to_one_in_every_sample(fire, expected):
    branches = (
        f"[{{name: F, probability: {fire}, outcome: fire}}, "
        "{name: N, probability: {value: 0.9, uncertainty: {uniform: [0.8, 1]}}, outcome: none}]"
    )
    outcomes = sound(SYSTEMS + tree(branches))["ET"]._figures["outcomes"]
    (origin,) = (each.origin for each in inputs([outcomes["none"]]) if each.value == 0.9)
    burns, none = replay(list(outcomes.values()), {origin: np.array([0.8, 1.0])})
    assert (outcomes["fire"].value, burns, burns + none) == (approx(0.2), approx(expected), approx([2, 2]))


def test_a_lopa_takes_its_cause_from_an_outcome():
    lopa = "lopa:\n  L: {tolerable: 1 /yr, causes: {C: {frequency: {from: ET, outcome: worst}}}}"
    assert sound(SYSTEMS + tree(SECOND) + lopa)["L"]["frequency"] == approx(2 * (1 - 0.98 * 0.8))


def test_dependence_through_a_plain_figure_is_reported():
    text = SYSTEMS.replace("events:", "events:\n  P: {probability: {from: POWER}}", 1)
    branches = f"[{{name: F, probability: {{from: P}}, branches: {SECOND}}}, {{name: W, outcome: none}}]"
    assert "dependence-ignored" in codes(run(text + tree(branches)))


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [
        ("probability: 0.6,", "probability: 0.5,", "sum to 1.1"),
        ("probability: 0.6,", "probability: 0.3,", "sum to 0.9"),
        ("", "", "only one can take it"),
        ("probability: {from: FIRST},", "probability: {from: SECOND},", "exclude each other"),
        ("probability: {from: FIRST},", "probability: 0.9,", "sum to 1.018"),
    ],
)
def test_branches_that_do_not_make_one(first, second, words):
    results = run(SYSTEMS + tree(f"[{{name: X, {first} outcome: a}}, {{name: Y, {second} outcome: b}}]"))
    (error,) = found(results, "branches-not-one", "ET")
    assert (error.line, words in error.message) == (12, True)
    assert dict(results["ET"]) == {}


def test_a_branch_cannot_be_a_frequency():
    branches = "[{name: F, probability: {from: START}, outcome: a}, {name: W, outcome: b}]"
    assert found(run(SYSTEMS + tree(branches)), "wrong-quantity", "ET")


def test_a_branch_needs_an_end():
    assert found(run(SYSTEMS + tree("[{name: F}]")), "missing-field", "ET")
