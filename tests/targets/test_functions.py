"""What is asked of a function, and when it cannot give it. Expected values are products by hand."""

import json

import pytest
from support import TODAY, codes, found, sound, study_of

import hazardline

PLANT = """
equipment: {V: {lambda_du: 1e-6 /h}, W: {like: V},
  DCS: {control_system: yes, lambda_du: 1e-6 /h}, IO: {like: DCS}}
sifs:
  F: {test_interval: 1 yr, mttr: 0 h, groups: {g: {role: final, channels: V}}}
  G: {test_interval: 1 yr, mttr: 0 h, groups: {g: {role: final, channels: W}}}
"""


@pytest.mark.parametrize(("layers", "is_high"), [("[F]", True), ("[F, PSV]", True), ("[PSV, F]", False)])
def test_a_function_among_the_layers_can_be_in_high_demand(layers, is_high):
    lopa = f"lopa: {{L: {{tolerable: 1 /yr, causes: {{a: {{frequency: 50 /yr}}}}, layers: {layers}}}}}"
    assert ("high-demand" in codes(sound(f"{PLANT}safeguards: {{PSV: {{pfd: 0.01}}}}\n{lopa}"))) == is_high


@pytest.mark.parametrize(
    "second", ["{kind: instrumented, pfd: 1e-3, uses: DCS}", "{kind: alarm, pfd: 0.1, uses: IO}"]
)
def test_whatever_needs_the_control_system_is_one_of_its_layers(second):
    results = sound(f"""{PLANT}
safeguards: {{LOOP: {{kind: bpcs, pfd: 0.1}}, S: {second}}}
lopa: {{L: {{tolerable: 1 /yr, causes: {{a: {{kind: bpcs, frequency: 0.1 /yr}}}}, layers: [LOOP, S]}}}}""")
    assert results["L"]["frequency"] == pytest.approx(0.01)


def test_a_function_in_the_control_system_is_a_gap():
    assert found(sound(PLANT, {"F/uses": "IO"}), "not-independent", "F")


@pytest.mark.parametrize(
    "caller",
    [
        "worksheets: {N: {method: pha, sil_method: barrier-matrix,"
        " rows: {R: {likelihood: 4, severity: 2, %s, sif: F}}}}",
        "worksheets: {N: {method: pha, rows: {R: {sil: 1, reason: x, %s, sif: F}}}}",
        "lopa: {L: {sil_method: escalation-matrix, severity: 2,"
        " causes: {a: {frequency: 0.5 /yr, %s}}, sif: F}}",
    ],
)
def test_a_function_that_shares_the_cause_does_not_meet_its_target(caller):
    assert sound(PLANT + caller % "uses: W")["F"]["target_met"] is True
    results = sound(PLANT + caller % "uses: V")
    assert (results["F"]["target_met"], bool(found(results, "not-independent"))) == (False, True)


def test_no_claim_is_better_than_sil_4():
    results = sound("lopa: {L: {tolerable: 1e-8 /yr, causes: {a: {frequency: 0.1 /yr}}, sif_pfd: 0}}")
    assert (results["L"]["frequency"], codes(results)) == (
        pytest.approx(1e-6),
        {"credit-too-high", "target-missed"},
    )


def test_the_escalation_matrix_moves_with_the_samples():
    # Severity 4 at 100% asks SIL 2 under 0.01 a year, and more layers from there: a third of the range.
    cause = "{frequency: {value: 0.005 /yr, uncertainty: {log_uniform: [1e-3 /yr, 1 /yr]}}}"
    lopa = f"lopa: {{L: {{sil_method: escalation-matrix, severity: 4, causes: {{a: {cause}}}, sif: F}}}}"
    results = hazardline.evaluate(study_of(PLANT + lopa), today=TODAY, samples=3000)
    assert results["F"]["chance_target_met"] == pytest.approx(1 / 3, abs=1e-3)


def test_a_class_that_samples_do_not_move_is_said():
    demand = "{value: 0.1 /yr, uncertainty: {error_factor: 9}}"
    graph = f"risk_graphs: {{R: {{demand: {demand}, health: {{consequence: CA}}, sif: F}}}}"
    (warning,) = found(hazardline.evaluate(study_of(PLANT + graph), samples=100), "not-sampled")
    assert "F/chance_target_met" in warning.message


def test_samples_above_a_tenth_take_the_exact_model():
    # At the 95th percentile λT is 1.9 × 0.0876 × 10, whose average is 1 − (1 − e^−x) / x = 0.5129.
    changes = {"V/lambda_du": {"value": "1e-6 /h", "uncertainty": {"uniform": ["0 /h", "2e-4 /h"]}}}
    results = hazardline.evaluate(study_of(PLANT), changes=changes, samples=5000)
    assert results["F"]["uncertainty"]["pfd_avg"]["p95"] == pytest.approx(0.5129, rel=1e-3)


def test_the_exact_figure_keeps_a_layer_that_also_needs_something_else():
    results = sound(f"""{PLANT.replace("IO:", "AIR: {}, IO:")}
safeguards: {{S: {{pfd: {{from: F}}, uses: AIR}}}}
lopa: {{L: {{tolerable: 1 /yr, causes: {{a: {{frequency: 1 /yr}}}}, layers: S, sif: G}}}}""")
    assert results["L"]["frequency_exact"] == pytest.approx(0.00876**2 / 3, rel=0.01)


def test_the_exact_figure_does_not_depend_on_which_function_comes_first():
    worse = {"G/groups/g/channels": "V", "G/test_coverage": "50%", "G/mission_time": "10 yr"}
    lopa = "lopa: {L: {tolerable: 1 /yr, causes: {a: {frequency: 1 /yr}}, layers: %s, sif: %s}}"
    for order in (("F", "G"), ("G", "F")):
        assert sound(PLANT + lopa % order, worse)["L"]["frequency_exact"] == pytest.approx(0.00438, rel=0.01)


CATEGORIES = """
lopa:
  L:
    tolerable: {health: 1e-3 /yr, environment: 1e-3 /yr}
    causes: {a: {frequency: 0.1 /yr}}
    modifiers: {presence: {value: 0.5, applies_to: health}, escape: {value: %s, applies_to: environment}}
"""
LAYERS = """
equipment: {X: {}, Y: {}}
safeguards: {A: {pfd: 0.1, uses: X}, B: {pfd: 0.1, uses: Y}}
lopa: {L: {tolerable: 1 /yr, causes: {a: {frequency: 0.1 /yr, uses: %s}}, layers: [A, B]}}
"""


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        (CATEGORIES, 0.001, 0.4),
        (CATEGORIES + "    accepted: {target-missed: {reason: For health}}", 0.001, 0.4),
        (LAYERS, "X", "Y"),
    ],
)
def test_a_new_gap_does_not_hide_behind_an_old_one(cli, tmp_path, text, old, new):
    for name, value in (("old.yaml", old), ("new.yaml", new)):
        (tmp_path / name).write_text(text % value)
    status, printed, _ = cli("diff", tmp_path / "old.yaml", tmp_path / "new.yaml", "--json")
    assert (status, len(json.loads(printed)["findings_came"])) == (1, 1)


def test_explain_follows_a_rows_barriers_to_their_sources(cli, tmp_path):
    (study := tmp_path / "s.yaml").write_text("""
safeguards: {PSV: {pfd: 0.01, source: Test records}}
worksheets: {N: {method: pha, sil_method: barrier-matrix,
  rows: {R: {likelihood: 4, severity: 3, safeguards: PSV}}}}""")
    assert "source: Test records" in " ".join(cli("explain", study, "R")[1].split())


def test_an_id_like_a_number_cannot_pass_for_one_in_a_formula(cli, tmp_path):
    (study := tmp_path / "s.yaml").write_text("""
safeguards: {2: {pfd: 0.01, kind: relief}}
lopa: {L: {tolerable: 1e-5 /yr, causes: {1.1: {frequency: 0.1 /yr, layers: [2]}}}}""")
    assert "= '1.1' × '2' = 0.1 × 0.01 = 1e-3 /yr" in cli("explain", study, "L")[1]


@pytest.mark.parametrize(("rrf", "is_met"), [(200, True), (500, False)])
def test_a_stated_risk_reduction_binds_within_its_band(rrf, is_met):
    # The design's RRF is 1 / 4.38e-3 = 228, and its PFD grows in step with the interval.
    result = sound(PLANT, {"F/required_rrf": rrf})["F"]
    assert (result["target"], result["required_pfd"], result["target_met"]) == ("SIL 2", 1 / rrf, is_met)
    assert result["longest_test_interval"] == pytest.approx(2 / rrf / 1e-6, rel=1e-5)


@pytest.mark.parametrize(
    "changes",
    [
        {"F/groups/g/channels": ["V", "W"], "F/groups/g/voting": "1oo2", "F/beta": "0.1%"},
        {"W/diagnostic_coverage": "1"},
        {"F/groups/+x": {"role": "logic", "pfd": "0", "sil_capability": "3"}},
    ],
)
def test_a_figure_that_says_never_is_a_warning(changes):
    assert "implausible-value" in codes(sound(PLANT, changes)) - codes(sound(PLANT))


def test_a_rows_own_function_among_its_safeguards_is_no_barrier_and_hides_no_demand():
    row = "{likelihood: 5 /yr, severity: 2, safeguards: F, sif: F}"
    sheet = f"worksheets: {{N: {{method: pha, sil_method: barrier-matrix, rows: {{R: {row}}}}}}}"
    results = sound(PLANT + sheet)
    assert (results["R"]["barriers"], results["R"]["sil"]) == (0, "SIL 2")
    assert codes(results, "R") == {"high-demand", "review-control-system"}


@pytest.mark.parametrize(("tolerable", "is_milder"), [("1e-4 /yr", False), ("1e-3 /yr", True)])
def test_a_lopa_of_no_category_is_held_against_the_mildest_of_the_criteria(tolerable, is_milder):
    results = sound(f"""
criteria: {{tolerable: {{health: {{4: 1e-5 /yr}}, property: {{4: 1e-4 /yr}}}}}}
lopa: {{L: {{severity: 4, tolerable: {tolerable}, causes: {{a: {{frequency: 1e-5 /yr}}}}}}}}""")
    assert ("milder-than-criteria" in codes(results)) == is_milder


def test_a_near_miss_is_told_as_a_percentage():
    # 4.38e-3 × 230 = 1.0074.
    assert (
        "is 0.74% above the 4.35e-3"
        in found(sound(PLANT, {"F/required_rrf": 230}), "target-missed")[0].message
    )


ROW = "worksheets: {N: {method: pha, sil_method: %s, rows: {R: {severity: 5, sif: F}}}}\n"


@pytest.mark.parametrize(
    ("callers", "target", "is_warned"),
    [
        (ROW % "barrier-matrix", "1", True),
        (ROW % "none", None, True),
        (ROW % "none", "1", False),
        (
            ROW % "barrier-matrix"
            + "risk_graphs: {X: {row: R, sif: F, demand: W3, health: {consequence: CA}}}",
            None,
            False,
        ),
        ("lopa: {L: {tolerable: 1e-5 /yr, sif: F}}", "1", True),
    ],
)
def test_a_caller_that_sets_no_sil_yet_is_said(callers, target, is_warned):
    results = sound(PLANT + callers, {"F/target": target} if target else None)
    assert bool(found(results, "target-incomplete", "F")) == is_warned


@pytest.mark.parametrize(("result", "is_warned"), [("", True), (", result: lambda_du", False)])
def test_a_cause_from_a_device_says_that_it_leaves_out_detected_failures(result, is_warned):
    # (1e-6 + 9e-6) × 8760 = 0.0876.
    lopa = f"lopa: {{L: {{tolerable: 1 /yr, causes: {{a: {{frequency: {{from: V{result}}}}}}}}}}}"
    warnings = found(sound(PLANT + lopa, {"V/lambda_dd": "9e-6 /h"}), "default-used", "L")
    assert ["0.0876 /yr" in each.message for each in warnings] == [True] * is_warned


@pytest.mark.parametrize(("pfd", "is_odd"), [("1e-5", False), ("1e-6", True)])
def test_a_safeguard_that_claims_more_than_sil_4_is_a_warning(pfd, is_odd):
    assert ("implausible-value" in codes(sound(f"safeguards: {{S: {{pfd: {pfd}}}}}"))) == is_odd
