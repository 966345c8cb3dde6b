"""What ties events together is either in the figures or reported."""

import pytest
from pytest import approx
from support import codes, found, run, sound

LOOP = """\
format: 1
events:
  CONTROL: {frequency: 0.1 /yr, uses: [LT-1]}
  STUCK: {probability: 0.01, uses: [LT-1]}
  DRIFTS: {probability: 0.02, uses: [LT-1]}
  A: {probability: 0.1}
  B: {probability: 0.2}
"""


def tree(gates):
    return f"fault_trees:\n  FT: {{top: TOP, gates: {{{gates}}}}}\n"


def fork(source, otherwise="outcome: safe"):
    return f"[{{name: Yes, probability: {{from: {source}}}, outcome: harm}}, {{name: No, {otherwise}}}]"


def event_tree(branches, frequency="1 /yr"):
    return f"event_trees:\n  ET: {{frequency: {frequency}, branches: {branches}}}\n"


def test_a_figure_taken_from_another_event():
    text = LOOP + "  C: {probability: {from: A}}\n" + tree("TOP: {and: [A, C]}")
    assert codes(sound(text)) == {"dependence-ignored"}


@pytest.mark.parametrize(
    ("gates", "named"),
    [
        ("TOP: {and: [CONTROL, G]}, G: {or: [A, STUCK]}", "CONTROL and STUCK"),
        ("TOP: {atleast: 2, of: [A, STUCK, DRIFTS]}", "DRIFTS and STUCK"),
        ("TOP: {or: [STUCK, DRIFTS]}", None),
        # Both trains need the transmitter, and its two failures are each a cut set alone.
        ("TOP: {and: [G, H]}, G: {or: [A, STUCK, DRIFTS]}, H: {or: [B, STUCK, DRIFTS]}", None),
    ],
)
def test_two_failures_of_one_device_in_a_cut_set(gates, named):
    warnings = found(sound(LOOP + tree(gates)), "dependence-ignored")
    assert [each.message.split(" are ")[0] for each in warnings] == ([named] if named else [])


def test_an_initiator_and_a_branch_on_one_device():
    assert codes(sound(LOOP + event_tree(fork("STUCK"), "{from: CONTROL}"))) == {"dependence-ignored"}
    assert codes(sound(LOOP + event_tree(fork("A"), "{from: CONTROL}"))) == set()


@pytest.mark.parametrize("tag", ["lt-1", "LT 1", "LT1"])
def test_a_misspelt_device_is_not_taken_for_another(tag):
    text = f"format: 1\nequipment: {{LT-1: {{}}}}\nevents: {{A: {{probability: 0.1, uses: [{tag}, LT-2]}}}}"
    (error,) = found(run(text), "unknown-reference", "A")
    assert "Did you mean 'LT-1'" in error.message


def test_two_events_from_one_tree_are_one_input():
    events = "  ONE: {probability: {from: PUMP}}\n  TWO: {probability: {from: PUMP}}\n"
    results = sound(LOOP + events + tree("TOP: {or: [ONE, TWO]}") + "  PUMP: {top: A}")
    assert (results["FT"]["probability"], codes(results)) == (0.1, {"repeated-input"})


def test_a_path_that_asks_for_one_event_twice():
    assert codes(sound(LOOP + event_tree(fork("A", f"branches: {fork('A')}")))) == {"repeated-input"}
    assert codes(sound(LOOP + event_tree(fork("A", f"branches: {fork('B')}")))) == set()


def test_one_outcome_in_two_spellings():
    assert codes(sound(LOOP + event_tree(fork("A", "outcome: Harm")))) == {"similar-outcomes"}


def test_members_of_a_group_are_not_independent_layers():
    """Together they fail with about βQ = 2e-3, which their product of 1e-4 would hide."""
    results = sound("""
        format: 1
        events: {A: {probability: 0.01}, B: {probability: 0.01}}
        common_causes: {G: {members: [A, B], beta: 0.2}}
        safeguards: {SA: {kind: relief, pfd: {from: A}}, SB: {kind: relief, pfd: {from: B}}}
        lopa: {L: {tolerable: 2e-4 /yr, causes: {C: {frequency: 1 /yr, layers: [SA, SB]}}}}
    """)
    assert (results["L"]["frequency"], results["L"]["tolerable_met"]) == (approx(0.01), False)
    assert found(results, "not-independent", "L")


def test_an_assumed_figure_stays_marked_through_a_tree():
    lopa = "sifs: {S: {}}\nlopa: {L: {tolerable: 1e-3 /yr, sif: S, causes: {C: {frequency: 1 /yr}}}}\n"
    gates = "TOP: {and: [LEAK, G]}, G: {or: [A, B]}"
    results = sound(LOOP + "  LEAK: {frequency: {from: L}}\n" + tree(gates) + lopa)
    assert [results[id].get("assumed") for id in ("L", "FT", "TOP", "G")] == [True, True, True, None]
