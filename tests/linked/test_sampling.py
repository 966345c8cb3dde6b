"""Sampling, against the closed forms of the distributions and against evaluating the study again."""

import json
import math
from statistics import NormalDist

import numpy as np
import pytest
from support import TODAY, found, sound, study_of

import hazardline
from hazardline.report.sections.uncertainty import summary
from hazardline.study.draws import strata


def sampled(text, samples=20_000, seed=1):
    return hazardline.evaluate(study_of(text), today=TODAY, samples=samples, seed=seed)


def lopa(uncertainty, more="", value="1e-3"):
    cause = f"{{frequency: {{value: {value} /yr, uncertainty: {{{uncertainty}}}}}}}"
    return f"lopa:\n  L: {{tolerable: 1e-3 /yr, causes: {{a: {cause}}}, {more}}}\n"


SIGMA = math.log(3) / NormalDist().inv_cdf(0.95)
MEDIAN = 1e-3 * math.exp(-(SIGMA**2) / 2)


@pytest.mark.parametrize(
    ("uncertainty", "expected", "chance"),
    [
        ("error_factor: 3", (1e-3, MEDIAN / 3, MEDIAN, MEDIAN * 3), NormalDist().cdf(SIGMA / 2)),
        ("uniform: [0 /yr, 4e-3 /yr]", (2e-3, 2e-4, 2e-3, 3.8e-3), 0.25),
        ("log_uniform: [1e-4 /yr, 1e-2 /yr]", (0.0099 / math.log(100), 10**-3.9, 1e-3, 10**-2.1), 0.5),
        (
            "triangular: [0 /yr, 1e-3 /yr, 5e-3 /yr]",
            (2e-3, 5e-4, 5e-3 - math.sqrt(1e-5), 4e-3),
            0.2,
        ),
    ],
)
def test_each_distribution(uncertainty, expected, chance):
    result = sampled(lopa(uncertainty))["L"]
    spread = result["uncertainty"]["frequency"]
    assert [spread[name] for name in ("mean", "p5", "p50", "p95")] == pytest.approx(expected, rel=3e-3)
    assert (result["frequency"], result["chance_tolerable_met"]) == (1e-3, pytest.approx(chance, abs=1e-3))


def test_each_stratum_holds_one_draw():
    assert list(np.floor(strata(1000, 7).points * 1000)) == list(range(1000))


def test_a_seed_fixes_the_answer_and_other_items_do_not_move_it():
    text = lopa("error_factor: 3", "modifiers: {m: {value: 0.5, uncertainty: {uniform: [0, 1]}}}")
    other = (
        "  K: {tolerable: 1 /yr, causes: {a: {frequency: {value: 1 /yr, uncertainty: {error_factor: 2}}}}}"
    )
    first, again, reseeded = (
        sampled(*each)["L"]["uncertainty"] for each in ((text,), (text + other,), (text, 20_000, 2))
    )
    assert first == again != reseeded


def valves(second, extra=""):
    return f"""
equipment:
  A: {{lambda_du: {{value: 2e-6 /h, uncertainty: {{uniform: [0 /h, 4e-6 /h]}}}}}}
  B: {second}
sifs:
  F: {{test_interval: 1 yr, mttr: 0 h, {extra}
    groups: {{g: {{role: final, voting: 1oo2, channels: [A, B], beta: 0%}}}}}}
"""


@pytest.mark.parametrize(
    ("second", "factor"),
    [("{like: A}", 4 / 3), ("{lambda_du: {value: 2e-6 /h, uncertainty: {uniform: [0 /h, 4e-6 /h]}}}", 1)],
)
def test_like_equipment_shares_a_draw_and_equal_figures_do_not(second, factor):
    # For a uniform rate from 0, the mean of the square is 4/3 of the square of the mean.
    result = sampled(valves(second))["F"]
    assert result["uncertainty"]["pfd_avg"]["mean"] == pytest.approx(factor * 0.01752**2 / 3, rel=0.025)


def test_a_certain_twin_is_not_moved_by_the_other_channel():
    result = sampled(valves("{lambda_du: 2e-6 /h}"))["F"]
    assert result["uncertainty"]["pfd_avg"]["p95"] == pytest.approx(1.9 * 0.01752**2 / 3, rel=0.025)


@pytest.mark.parametrize("extra", ["", "staggered: yes,"])
def test_the_tornado_is_the_study_at_each_end(extra):
    text = valves("{like: A}", extra)
    (driver,) = sampled(text, 200)["F"]["uncertainty"]["pfd_avg"]["drivers"]
    ends = [sound(text, {"A/lambda_du": f"{rate} /h"})["F"]["pfd_avg"] for rate in (2e-7, 3.8e-6)]
    assert (driver["input"], [driver["low"], driver["high"]]) == ("A/lambda_du", pytest.approx(ends))


def test_the_widest_driver_comes_first():
    text = lopa("error_factor: 1.1", "modifiers: {m: {value: 0.1, uncertainty: {error_factor: 3}}}")
    drivers = sampled(text)["L"]["uncertainty"]["frequency"]["drivers"]
    assert [each["input"] for each in drivers] == ["L/modifiers/m", "L/causes/a/frequency"]


def test_a_probability_above_one_is_capped_and_reported():
    text = lopa("error_factor: 1", "modifiers: {m: {from: P}}")
    results = sampled(text + "parameters: {P: {value: 0.8, uncertainty: {uniform: [0.25, 1.25]}}}")
    assert results["L"]["uncertainty"]["frequency"]["p95"] == pytest.approx(1e-3)
    (warning,) = found(results, "probability-capped", "P")
    assert warning.message.startswith("25% of the draws")


def test_the_target_moves_with_the_demand():
    # The PFD is 4.38e-4, but one valve allows SIL 2 at most: an RRF of 1000, passed at 1 a year.
    design = "sifs: {F: {test_interval: 1 yr, mttr: 0 h, groups: {g: {role: final, channels: V}}}}\n"
    results = sampled(
        lopa("uniform: [0 /yr, 4 /yr]", "sif: F", 0.5) + design + "equipment: {V: {lambda_du: 1e-7 /h}}"
    )
    assert results["F"]["chance_target_met"] == pytest.approx(0.25, abs=1e-3)
    assert results["L"]["chance_tolerable_met"] == pytest.approx(1e-3 / 4.38e-4 / 4, abs=1e-3)


def test_an_undesigned_function_does_not_grow_to_fit_each_sample():
    results = sampled(lopa("uniform: [0 /yr, 0.2 /yr]", "sif: F", 0.05) + "sifs: {F: {}}")
    assert results["L"]["chance_tolerable_met"] == pytest.approx(0.25, abs=1e-3)


def test_an_uncertainty_that_is_not_sampled_is_said():
    row = "{likelihood: {value: 0.1 /yr, uncertainty: {error_factor: 3}}, severity: 1}"
    assert found(sampled(f"worksheets: {{W: {{method: pha, rows: {{R: {row}}}}}}}"), "not-sampled", "R")


def test_a_chance_that_leaves_an_uncertainty_out_says_so():
    row = "{likelihood: {value: 0.05 /yr, uncertainty: {error_factor: 10}}, severity: 2, sif: F}"
    sheet = f"worksheets: {{W: {{method: hazop, sil_method: barrier-matrix, rows: {{R: {row}}}}}}}"
    _, chances = summary(sampled(valves("{like: A}") + sheet, 100))
    ((_, words, chance),) = chances.rows
    assert (words.text, chance.tone) == ("its target is met, with some uncertainty left out", "warn")


def test_a_warning_of_sampling_can_be_accepted():
    text = "parameters: {P: {value: 1, uncertainty: {error_factor: 3}, accepted: {not-sampled: {reason: x}}}}"
    (warning,) = sampled(text, 100).findings
    assert (warning.accepted.reason, sound(text).findings) == ("x", ())


def test_open_psa_deviates(cli, tmp_path):
    (model := tmp_path / "m.xml").write_text("""<opsa-mef><define-fault-tree name="T">
      <define-gate name="TOP"><and><basic-event name="A"/><basic-event name="B"/></and></define-gate>
      <define-basic-event name="A">
        <beta-deviate><float value="2"/><float value="8"/></beta-deviate></define-basic-event>
      <define-basic-event name="B">
        <gamma-deviate><float value="4"/><float value="0.01"/></gamma-deviate></define-basic-event>
      </define-fault-tree></opsa-mef>""")
    spread = json.loads(cli("run", model, "--json", "--samples", 50_000)[1])["results"]["TOP"]["uncertainty"]
    assert spread["probability"]["mean"] == pytest.approx(0.2 * 0.04, rel=0.01)
    assert len(spread["probability"]["drivers"]) == 2
