"""Published answers, and SCRAM's, on other people's models; and SCRAM on what we export."""

import csv
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings
from pytest import approx
from support import OUTSIDE, found
from trees.mef import errors, evaluated, event, fault_tree, gate, model, needs_scram, scram
from trees.truth import trees

from hazardline import examples
from hazardline.core.findings import Mistake
from hazardline.formats.openpsa import export
from hazardline.trees import kernel

EXAMPLES = Path("/usr/share/scram/input")
SUPPORTED = [
    "BSCU/BSCU",
    "Baobab/baobab1 Baobab/baobab1-basic-events",
    "Baobab/baobab2 Baobab/baobab2-basic-events",
    "Chinese/chinese Chinese/chinese-basic-events",
    "Chinese/chinese Chinese/high-prob",
    "Chinese/chinese Chinese/mcs_prob",
    "Chinese/chinese Chinese/mixed_mcs_prob",
    "EventTrees/attack",
    "EventTrees/bcd",
    "EventTrees/gas_leak/gas_leak EventTrees/gas_leak/gas_leak_reactive",
    "HIPPS/HIPPS",
    "Lift/lift",
    "SmallTree/SmallTree",
    "Theatre/theatre",
    "ThreeMotor/three_motor ThreeMotor/event_tree",
    "TwoTrain/common_cause",
    "TwoTrain/two_train TwoTrain/event_tree",
    "ne574/ne574",
]
REFUSED = {
    "EventTrees/attack EventTrees/attack_alignment": "define-alignment",
    "TwoTrain/two_train_alignment": "define-alignment",
    "TwoTrain/substitutions": "define-substitution",
    "TwoTrain/nondeclarative_substitutions": "define-substitution",
}
SCRAM_DIGITS = 1e-5

needs_examples = pytest.mark.skipif(not EXAMPLES.is_dir(), reason="SCRAM's examples are not installed")
needs_native = pytest.mark.skipif(kernel.load()[0] != "C++", reason="the C++ kernel is not built")


def expected(folder):
    path = OUTSIDE / folder / "expected.csv"
    return list(csv.DictReader(path.read_text().splitlines())) if path.exists() else []


def files(names):
    return [EXAMPLES / f"{name}.xml" for name in names.split()]


def assert_agrees(results, paths):
    tops, sequences, _ = scram(*paths)
    assert not errors(results)
    assert set(results) == {*tops, *sequences}
    for name, (probability, count) in tops.items():
        assert (results[name]["probability"], results[name]["cut_set_count"]) == (
            approx(probability, rel=SCRAM_DIGITS),
            count,
        )
    for name, values in sequences.items():
        assert results[name]["outcomes"] == approx(values, rel=SCRAM_DIGITS)


@needs_native
@pytest.mark.parametrize(
    "row", [row for row in expected("aralia") if row["probability"]], ids=lambda r: r["tree"]
)
def test_aralia(row):
    (top,) = evaluated(OUTSIDE / "aralia" / f"{row['tree']}.xml").values()
    assert top["probability"] == approx(float(row["probability"]), rel=1e-6, abs=0)
    assert top["cut_set_count"] == int(row["cut_set_count"])


@needs_native
@pytest.mark.parametrize("name", sorted({row["model"] for row in expected("pwr")}))
def test_reactor_sequences(name):
    results = evaluated(OUTSIDE / "pwr" / f"{name}.xml")
    rows = [row for row in expected("pwr") if row["model"] == name]
    wanted = {row["sequence"]: float(row["value"]) for row in rows}
    assert results[rows[0]["initiating_event"]]["outcomes"] == approx(wanted, rel=SCRAM_DIGITS, abs=0)


@needs_native
@pytest.mark.skipif(not expected("pwr"), reason="the reactor models are not here")
def test_events_of_probability_0_keep_their_importance():
    """The quick way, which pins them, against the whole diagram."""
    quick, whole = (
        evaluated(OUTSIDE / "pwr/ISL-RHR-CL.xml", thorough=own)["FT166.G759"] for own in (False, True)
    )
    assert "cut_sets_omit" not in whole
    assert quick["cut_set_count"] < whole["cut_set_count"]
    assert any(quick["importance"][name]["raw"] > 1.01 for name in quick["cut_sets_omit"])
    for name, measures in whole["importance"].items():
        assert quick["importance"][name] == approx(measures, rel=1e-7, abs=0)


@needs_scram
@needs_examples
@pytest.mark.parametrize("names", SUPPORTED)
def test_scrams_examples_and_their_export(names, tmp_path):
    results = evaluated(*files(names))
    assert_agrees(results, files(names))
    export(results, tmp_path / "out.xml")
    if "baobab1" not in names:  # SCRAM takes seconds to list its cut sets
        assert_agrees(results, [tmp_path / "out.xml"])


@needs_scram
@needs_examples
@needs_native
def test_scrams_largest_example():
    paths = files("CEA9601/CEA9601 CEA9601/CEA9601-basic-events")
    ((name, (probability, _)),) = scram(*paths, flags=["-l", "1"])[0].items()
    assert evaluated(*paths, probability_only=True)[name]["probability"] == approx(
        probability, rel=SCRAM_DIGITS
    )


@needs_examples
@pytest.mark.parametrize(("names", "construct"), REFUSED.items())
def test_the_other_examples_are_refused_by_name(names, construct):
    results = evaluated(*files(names))
    assert construct in found(results, "unsupported-construct")[0].message
    assert not any(results.values())


@needs_scram
@needs_examples
def test_importance_agrees_with_scram():
    paths = files("Chinese/chinese Chinese/chinese-basic-events")
    ours = evaluated(*paths)["r1"]["importance"]
    theirs = scram(*paths, flags=["--importance", "true"])[2].findall(".//importance/basic-event")
    assert len(theirs) == len(ours)
    for own in theirs:
        for name, their_name in {"birnbaum": "MIF", "criticality": "CIF", "raw": "RAW", "rrw": "RRW"}.items():
            assert ours[own.get("name")][name] == approx(float(own.get(their_name)), rel=SCRAM_DIGITS)


AWKWARD = """\
format: 1
events:
  1 A.x: {name: "<Pump> & 'valve'", probability: {value: 0.01, uncertainty: {error_factor: 3}}}
  B: {failure_rate: 1e-5 /h, test_interval: 1 yr}
  C: {failure_rate: 1e-4 /h}
  P1: {probability: 0.05}
  P2: {probability: 0.05}
  P3: {probability: 0.05}
  H: {house: yes}
common_causes:
  PUMPS: {members: [P1, P2, P3], alpha: [0.9, 0.07, 0.03], testing: staggered}
fault_trees:
  FT:
    top: TOP
    mission_time: 1000 h
    gates:
      TOP: {or: [VOTE, ODD, TWICE]}
      VOTE: {atleast: 2, of: [P1, P2, P3]}
      ODD: {xor: [1 A.x, B, C, P3, P3]}
      TWICE: {and: [ONE, ONE, H, ALL, DOUBLE]}
      ONE: {or: [P1]}
      ALL: {atleast: 2, of: [B, C]}
      DOUBLE: {atleast: 2, of: [B, B, P2]}
  OTHER: {top: G, gates: {G: {or: [B, P1]}}}
event_trees:
  ET:
    frequency: 2 /yr
    branches:
      - name: Fails
        probability: {from: FT}
        branches:
          - {name: Too, probability: {from: OTHER}, outcome: bad}
          - {name: Some, probability: 0.1, outcome: some}
          - {name: Rest, outcome: rest}
      - {name: Works, outcome: fine}
"""


def exported(text, folder):
    (folder / "study.yaml").write_text(text, encoding="utf-8")
    results = evaluated(folder / "study.yaml")
    return results, export(results, folder / "out.xml")


@needs_scram
def test_scram_gets_our_figures_from_an_exported_study(tmp_path):
    results, notes = exported(AWKWARD, tmp_path)
    tops, sequences, _ = scram(tmp_path / "out.xml")
    assert tops["TOP"] == (
        approx(results["FT"]["probability"], rel=SCRAM_DIGITS),
        results["FT"]["cut_set_count"],
    )
    given_start = {name: frequency / 2 for name, frequency in results["ET"]["outcomes"].items()}
    assert sequences["ET"] == approx(given_start, rel=SCRAM_DIGITS)
    assert "1 A.x as _1-A-x" in notes[0]


@needs_scram
@settings(max_examples=15)
@given(trees())
def test_scram_gets_the_truth_from_exported_random_trees(tmp_path_factory, tree):
    names = [*tree.names, *(f"G{number}" for number in range(len(tree.gates)))]
    gates = [
        gate(name, operator, " ".join(names[x] for x in inputs), f'min="{needed}"' * (operator == "atleast"))
        for name, (operator, inputs, needed) in zip(names[len(tree.names) :], tree.gates, strict=True)
    ]
    folder = tmp_path_factory.mktemp("export")
    (folder / "in.xml").write_text(model(fault_tree(*gates, *(event(name, 0.25) for name in tree.names))))
    export(evaluated(folder / "in.xml"), folder / "out.xml")
    exact = float(tree.chance_of(tree.states(), dict.fromkeys(range(len(tree.names)), Fraction(1, 4))))
    assert evaluated(folder / "out.xml")[names[-1]]["probability"] == approx(exact)
    assert scram(folder / "out.xml")[0][names[-1]][0] == approx(exact, rel=SCRAM_DIGITS)


@pytest.mark.parametrize("member", ["probability: 0.05", "house: no"])
def test_an_exported_study_reads_back(tmp_path, member):
    results, _ = exported(AWKWARD.replace("P2: {probability: 0.05}", f"P2: {{{member}}}"), tmp_path)
    back = evaluated(tmp_path / "out.xml")
    assert back["TOP"]["probability"] == approx(results["FT"]["probability"], rel=1e-12)
    assert back["ET"]["outcomes"] == approx(results["ET"]["outcomes"], rel=1e-12)


@needs_scram
def test_frequencies_survive_an_export(tmp_path):
    results, notes = exported(examples.content("batch-reactor").decode(), tmp_path)
    back = evaluated(tmp_path / "out.xml")
    assert back["RUNAWAY"]["frequency"] == approx(results["FT-RUNAWAY"]["frequency"], rel=1e-12)
    assert sorted(back["ET-RUNAWAY"]["outcomes"].values()) == approx(
        sorted(results["ET-RUNAWAY"]["outcomes"].values())
    )
    assert "RUNAWAY" in scram(tmp_path / "out.xml")[0]
    assert any("no frequencies" in note for note in notes)
    assert any("tests and ageing" in note for note in notes)


def test_trees_with_an_error_are_not_exported(tmp_path):
    with pytest.raises(Mistake, match="cannot be exported with an error"):
        exported(AWKWARD.replace("[B, P1]", "[B, P9]"), tmp_path)
    assert not (tmp_path / "out.xml").exists()
