"""References, recorded results, acceptances and changed inputs. The arithmetic is done by hand."""

import datetime

import pytest
from support import codes, errors, found, run, sound, study_of

import hazardline

LOPA = "lopa:\n  L: {{tolerable: 1e-3 /yr, causes: {{a: {{frequency: 0.0149 /yr}}}}, {}}}"


def test_a_cycle_is_named_with_its_path():
    results = run("""\
        safeguards:
          A: {pfd: {from: B}}
          B: {pfd: {from: C}}
          C: {pfd: {from: A}}
          D: {pfd: {from: A}}
          E: {pfd: 0.1}""")
    assert [each[:2] for each in errors(results)] == [
        *((("circular-reference"), id) for id in "ABC"),
        ("not-evaluated", "D"),
    ]
    assert "A → B → C → A" in results.findings[0].message
    assert results["E"]["pfd"] == 0.1


def test_a_long_chain_of_references():
    chain = "".join(f"  S{n}: {{pfd: {{from: S{n + 1}}}}}\n" for n in range(3000))
    assert sound(f"safeguards:\n{chain}  S3000: {{pfd: 0.25}}")["S0"]["pfd"] == 0.25


def test_a_link_to_the_wrong_kind_of_result_says_which_is_needed():
    results = run("safeguards: {S: {pfd: {from: L}}}\n" + LOPA.format(""))
    assert ("A probability is needed here, but L gives a frequency") in found(results, "wrong-quantity", "S")[
        0
    ].message


def test_a_link_converts_between_years_and_hours():
    results = sound("parameters: {P: 0.0876 /yr}\nequipment: {V: {lambda_du: {from: P}}}")
    assert results["V"]["lambda_du"] == pytest.approx(1e-5)


@pytest.mark.parametrize(
    ("written", "differs"),
    [
        ("0.01 /yr", False),
        ("0.015 /yr", False),
        (("0.01500 /yr"), False),
        ("0.0151 /yr", True),
        ("0.014 /yr", True),
    ],
)
def test_a_record_differs_when_past_both_its_rounding_and_one_percent(written, differs):
    assert ("recorded-differs" in codes(sound(LOPA.format(f"recorded: {{frequency: {written}}}")))) == differs


def test_a_misspelt_record_is_not_passed_over():
    assert errors(run(LOPA.format("recorded: {frequncy: 1 /yr}"))) == [("unknown-field", "L", 2)]


@pytest.mark.parametrize(
    ("limit", "holds"), [("0.02 /yr", True), (("0.0149 /yr"), True), ("0.014 /yr", False), ("0.02", False)]
)
def test_an_acceptance_stays_visible_and_lapses(limit, holds):
    results = sound(
        LOPA.format(f"accepted: {{target-missed: {{reason: Until the shutdown, value: {limit}}}}}")
    )
    (gap,) = found(results, "target-missed")
    assert (gap.accepted is not None) == holds


def test_an_acceptance_of_nothing_is_pointed_out():
    assert found(sound(LOPA.format("accepted: {high-demand: {reason: x}}")), "acceptance-unused")


@pytest.mark.parametrize(
    ("fields", "is_judged"),
    [
        ("tolerable: 1e-9, sif: F-1", False),
        ("tolerable: 1e-9 /yr, sif: f 01", False),
        ("tolerable: 1e-9 /yr, sif: F-10", True),
    ],
)
def test_a_broken_lopa_withholds_the_verdict_of_the_function_that_it_may_mean(fields, is_judged):
    results = run(
        """
        equipment: {V: {lambda_du: 1e-7 /h}}
        sifs: {F-1: {target: SIL 1, test_interval: 1 yr, mttr: 0 h, groups: {g: {role: final, channels: V}}}}
        lopa: {L: {causes: {a: {frequency: 0.1 /yr}}, FIELDS}}""".replace("FIELDS", fields)
    )
    assert results["F-1"]["pfd_avg"] == pytest.approx(4.38e-4)
    assert ("target_met" in results["F-1"]) == is_judged


def test_changes_replace_add_and_remove():
    text = LOPA.format("modifiers: {ignition: 0.5, presence: 0.1}")
    changes = {"L/causes/a/frequency": "1 /yr", "L/modifiers/presence": None, "L/modifiers/+wind": 0.25}
    assert sound(text, changes)["L"]["frequency"] == 0.125
    assert sound(text)["L"]["frequency"] == pytest.approx(0.0149 * 0.05)


def test_a_change_reaches_a_name_with_a_slash():
    text = LOPA.format("modifiers: {day/night: 0.5}")
    assert sound(text, {"L/modifiers/day/night": 0.1})["L"]["frequency"] == pytest.approx(0.00149)


@pytest.mark.parametrize(
    ("path", "meant"),
    [("LL/tolerable", "L"), ("L/modifiers/ignitoin", "ignition"), ("L/tolerabel", "tolerable")],
)
def test_a_misspelt_change_adds_nothing(path, meant):
    with pytest.raises(ValueError, match=f"Did you mean '{meant}'"):
        run(LOPA.format("modifiers: {ignition: 0.5}"), {path: "0.1"})


def test_what_evaluate_takes():
    study = study_of("actions: {A: {text: x, due: 2027-01-01}}")
    assert hazardline.evaluate(study, today=datetime.datetime(2027, 1, 2, 9), samples=1e3)["A"]["overdue"]
    with pytest.raises(TypeError, match="what load returns"):
        hazardline.evaluate("study.yaml")
    with pytest.raises(TypeError, match=r"datetime\.date"):
        hazardline.evaluate(study, today="2027-01-02")
    with pytest.raises(TypeError, match="map paths to values"):
        hazardline.evaluate(study, changes=["A/due=2028-01-01"])


def test_a_tag_that_is_not_listed_may_be_another_device():
    results = run("equipment: {PT-201: {}}\nsafeguards: {S: {uses: PT-200}}")
    (error,) = found(results, "unknown-reference", "S")
    assert "list it under `equipment`. It needs no data." in error.message
    assert error._path[0] == "uses", "The workbench shows it at that field"
