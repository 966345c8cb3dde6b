"""What has no `kind` does not pass the limits of the control system in silence."""

import pytest
from support import found, sound

STUDY = """
safeguards:
  A: {name: High level alarm, pfd: 0.1}
  B: {name: Bund, pfd: 0.1}
  C: {name: Relief valve, pfd: 0.1}
lopa:
  L: {tolerable: 1 /yr, causes: {c: {name: Wrong tank, frequency: 0.01 /yr}}, layers: [A, B, C]}
"""
LOOP = {"L/causes/c/name": "LIC-1 fails", "L/causes/c/frequency": "0.1 /yr"}
SECOND = {"B/name": "PAH-22"}


@pytest.mark.parametrize(
    ("changes", "items"),
    [
        ({}, []),
        ({"A/pfd": "0.01"}, ["A"]),
        ({"A/pfd": "0.01", "A/kind": "other"}, []),
        ({"A/pfd": "0.01", "A/name": "Alarm and trip"}, []),
        ({"B/pfd": "0.01"}, []),
        ({"L/causes/c/name": "Level control fails"}, ["L"]),
        ({"L/causes/c/name": "Level control fails", "L/causes/c/kind": "other"}, []),
        (SECOND, []),
        (SECOND | {"C/name": "Pressure controller"}, ["L"]),
        (SECOND | {"C/kind": "bpcs"}, ["L"]),
        (LOOP, []),
        (LOOP | SECOND, ["L"]),
    ],
)
def test_it_is_warned_of_where_a_kind_would_cut_its_credit(changes, items):
    assert [each.item for each in found(sound(STUDY, changes), "maybe-credit-too-high")] == items


def test_words_change_no_figure():
    # By hand: 0.01 × 0.01 × 0.1 × 0.1.
    assert sound(STUDY, {"A/pfd": "0.01"})["L"]["frequency"] == pytest.approx(1e-6)
