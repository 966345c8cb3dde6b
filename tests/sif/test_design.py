"""SIF verification. Expected values are derived by hand beside each test, or come from the tables of
the methods page.
"""

import datetime
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import codes, errors, found, run, sound

import hazardline


def sif(group, settings="", device="lambda_du: 2e-6 /h", more=""):
    """One group, of devices A to D. The group is on line 9."""
    return f"""\
equipment:
  A: {{{device}}}
  B: {{like: A}}
  C: {{like: A}}
  D: {{like: A}}
sifs:
  F: {{test_interval: 1 yr, mttr: 0 h, {settings}
    groups: {{
      g: {{role: final, {group}}}}}}}
{more}"""


def test_three_out_of_four_counts_each_pair_once():
    # Six pairs, each failed together for (λT)²/3 of the time.
    result = sound(sif("voting: 3oo4, channels: [A, B, C, D], beta: 0%"))["F"]
    assert result["pfd_avg"] == pytest.approx(6 * 0.01752**2 / 3)


@pytest.mark.parametrize(
    "device",
    [
        "lambda_du: 1e-6 /h, lambda_dd: 3e-6 /h",
        "lambda_d: 4000 FIT, diagnostic_coverage: 75%",
        "mttf: 250000 h, diagnostic_coverage: 0.75",
    ],
)
def test_the_forms_of_equipment_data_agree(device):
    result = sound(sif("channels: [A], mttr: 10 h", device=device))["F"]
    assert result["pfd_avg"] == pytest.approx(1e-6 * (4380 + 10) + 3e-6 * 10)


def test_devices_in_series_add_their_rates():
    result = sound(sif("voting: 1oo2, channels: [[A, B], [C, D]], beta: 0%"))["F"]
    assert result["pfd_avg"] == pytest.approx((4e-6 * 8760) ** 2 / 3)


def test_staggering_gives_five_eighths():
    # The mean of t(t + T/2) over half an interval is 5T²/24, against T²/3.
    text = sif("voting: 1oo2, channels: [A, B], beta: 0%, staggered: yes", device="lambda_du: 1e-8 /h")
    assert sound(text)["F"]["pfd_avg"] == pytest.approx(5 / 24 * (1e-8 * 8760) ** 2, rel=1e-4)


def test_time_in_each_band():
    # 1 − exp(−λt) passes p at t = −ln(1 − p) / λ.
    share = sound(sif("channels: [A]"))["F"]["time_in_band"]
    assert share["SIL 1"] == pytest.approx(1 + math.log(0.99) / 0.01752, rel=1e-4)
    assert sum(share.values()) == pytest.approx(1)


def test_longest_interval_just_meets_the_target():
    # λT/2 = 0.01 at T = 10,000 h.
    result = sound(sif("channels: [A]", "target: SIL 2,"))["F"]
    assert result["longest_test_interval"] == pytest.approx(10_000, rel=1e-5)
    assert result["longest_test_interval"] < 10_000


@pytest.mark.parametrize(
    ("device", "settings", "sil", "limit"),
    [
        ("lambda_du: 1e-8 /h", "", "SIL 2", "architecture"),
        ("lambda_du: 1e-8 /h", "mode: continuous,", "SIL 1", "architecture"),
        ("lambda_du: 1e-8 /h, systematic_capability: 1", "", "SIL 1", "systematic capability"),
        ("lambda_du: 1e-5 /h", "", "SIL 1", "probability"),
        (
            ("lambda_du: 1e-8 /h, lambda_s: 9e-8 /h, type: A"),
            "architecture_route: 1H,",
            "SIL 3",
            "architecture",
        ),
        (
            ("lambda_du: 1e-8 /h, lambda_s: 9e-8 /h, type: B"),
            "architecture_route: 1H,",
            "SIL 2",
            "architecture",
        ),
        ("lambda_du: 1e-8 /h, lambda_s: 1e-8 /h, type: B", "architecture_route: 1H,", "none", "architecture"),
    ],
)
def test_the_lowest_limit_binds(device, settings, sil, limit):
    result = sound(sif("channels: [A]", settings, device))["F"]
    assert (result["sil"], result["limited_by"]) == (sil, limit)


def test_an_alarm_alone_lets_detected_faults_count():
    device = "lambda_du: 1e-7 /h, lambda_dd: 9e-7 /h"
    rates = [
        sound(sif("channels: [A]", f"mode: high-demand, on_detected_fault: {reaction},", device))["F"]["pfh"]
        for reaction in ("trip", "alarm")
    ]
    assert rates == pytest.approx([1e-7, 1e-6])


def test_each_piece_of_advice_gives_its_figure_when_followed():
    text = sif("channels: [A]", "target: SIL 2,", "lambda_du: 4e-6 /h")
    followed = {
        "Test g every 6 months": {"F/test_interval": "6 months"},
        "Give g a partial test every 3 months, if it finds 60% of the dangerous faults": {
            "F/partial_test": {"interval": "3 months", "coverage": "60%"}
        },
        "Add a channel to g (1oo2, with β = 10%)": {"F/groups/g": {"voting": "1oo2", "channels": ["A", "B"]}},
    }
    advice = sound(text)["F"]["advice"]
    assert [each["change"] for each in advice] == list(followed)
    for each in advice:
        result = sound(text, followed[each["change"]])["F"]
        assert (result["target_met"], result["pfd_avg"]) == (True, pytest.approx(each["pfd_avg"]))


@pytest.mark.parametrize("settings", ["", "beta: 10%,", "beta_d: 2%,", "beta: 5%, beta_d: 5%,"])
@pytest.mark.parametrize(
    ("mode", "key"),
    [
        ("mode: continuous, on_detected_fault: alarm, target: SIL 2,", "pfh"),
        ("target: SIL 3,", "pfd_avg"),
        ("target: SIL 3, staggered: yes,", "pfd_avg"),
    ],
)
def test_an_added_channel_takes_the_settings_that_the_study_would_give_it(settings, mode, key):
    text = sif("channels: [A], mttr: 72 h", mode + settings, "lambda_du: 2e-7 /h, lambda_dd: 3e-6 /h")
    (advice,) = sound(text)["F"]["advice"]
    followed = sound(text, {"F/groups/g": {"voting": "1oo2", "channels": ["A", "B"]}})["F"]
    assert (advice[key], advice["sil"]) == (pytest.approx(followed[key], abs=0, rel=1e-9), followed["sil"])


def test_a_proof_test_that_outruns_the_partial_one_replaces_it():
    # λT/2 is under 0.01 up to T = 1,667 h, and no partial test that finds a tenth comes near that.
    group = "channels: [A], partial_test: {interval: 3 months, coverage: 10%}"
    first = sound(sif(group, "target: SIL 2,", "lambda_du: 1.2e-5 /h"))["F"]["advice"][0]
    assert first["change"] == "Test g every 2 months, with no partial test of g"
    assert first["pfd_avg"] == pytest.approx(1.2e-5 * 730)


def test_a_change_that_could_not_be_tried_is_not_called_too_little():
    text = sif("channels: [A]", "mode: continuous, target: SIL 2,")
    assert "add a channel" in found(sound(text), "target-missed")[0].message
    untested = sound(text.replace("test_interval: 1 yr, ", ""))
    assert "Give g a `test_interval`" in found(untested, "target-missed")[0].message


def test_the_public_formula_leaves_the_equations_where_a_study_does():
    # λT = 4.38, for which λT/2 is 2.19 and 1 − (1 − e^−λT) / λT is 0.7745.
    in_study = sound(sif("channels: [A]", device="lambda_du: 5e-4 /h"))["F"]["pfd_avg"]
    alone = hazardline.pfd_avg("1oo1", lambda_du=5e-4, test_interval=8760, mttr=0)
    assert alone == in_study == pytest.approx(0.7745, abs=5e-5)


@pytest.mark.parametrize(
    ("group", "code", "words"),
    [
        ("voting: 2oo3, channels: [A, B]", "wrong-value", "needs 3 channels"),
        ("voting: 3oo2, channels: [A, B]", "wrong-value", "cannot be"),
        ("voting: 1oo2D, channels: [A, B]", "wrong-value", "certificate"),
        ("voting: 1oo2, channels: [A, A]", "duplicate-id", "twice"),
        ("channels: [A, B]", "missing-field", "vote"),
        ("channels: [A], test_coverage: 90%", "missing-field", "mission_time"),
        (
            "channels: [A], test_coverage: 70%, mission_time: 10 yr, "
            "partial_test: {interval: 1 month, coverage: 80%}",
            "wrong-quantity",
            "above the proof test's",
        ),
        ("channels: [A], mission_time: 6 months", "wrong-quantity", "before the first test"),
        ("pfd: 1e-4", "missing-field", "sil_capability"),
    ],
)
def test_bad_designs_are_named_with_their_line(group, code, words):
    results = run(sif(group))
    assert errors(results) == [(code, "F", 9)]
    assert words in found(results, code)[0].message
    assert not results["F"]


@pytest.mark.parametrize(
    ("rate", "is_odd"), [("2e-6 /h", False), ("0.02 /yr", False), ("2e-6 /yr", True), ("0.02 /h", True)]
)
def test_hours_mistaken_for_years(rate, is_odd):
    assert (
        "implausible-value" in codes(sound(sif("channels: [A]", device=(f"lambda_du: {rate}"))), "A")
    ) == is_odd


def test_the_next_test_is_counted_on_the_calendar():
    results = sound(sif("channels: [A], test_interval: 6 months, last_test: 2025-08-31"))
    assert results["F"]["next_test"] == {"A": str(datetime.date(2026, 2, 28))}
    assert found(results, "test-overdue")


def test_the_specification_lists_what_is_open_and_checks_the_time():
    times = "specification: {safe_state: Closed, response_time: 2 min, process_safety_time: 90 s},"
    results = sound(sif("channels: [A]", times))
    assert "reset" in results["F"]["specification_open"]
    assert "safe_state" not in results["F"]["specification_open"]
    assert found(results, "too-slow")


def test_a_bypassed_function_answers_nothing():
    results = sound(sif("channels: [A]", "bypassed: yes, target: SIL 1,"))
    assert (results["F"]["pfd_avg"], results["F"]["sil"], results["F"]["target_met"]) == (1, "none", False)
    assert {"bypassed", "target-missed"} <= codes(results)


votings = st.integers(1, 8).flatmap(lambda n: st.tuples(st.integers(1, n), st.just(n)))


@given(votings, st.floats(0, 0.2))
def test_the_equations_and_the_exact_model_meet_for_small_rates(voting, beta):
    inputs = {"lambda_du": 1e-9, "test_interval": 8760, "mttr": 0, "beta": beta}
    name = "{}oo{}".format(*voting)
    assert hazardline.pfd_avg_exact(name, **inputs) == pytest.approx(
        hazardline.pfd_avg(name, **inputs), rel=1e-3, abs=0
    )


@given(votings, st.floats(1e-9, 1e-3), st.floats(100, 1e5), st.booleans())
def test_the_exact_average_is_a_probability_that_grows_with_the_interval(voting, rate, hours, staggered):
    short, long = (
        hazardline.pfd_avg_exact(
            "{}oo{}".format(*voting),
            lambda_du=rate,
            test_interval=each,
            mttr=8,
            beta=0.05,
            staggered=staggered,
        )
        for each in (hours, 1.5 * hours)
    )
    assert 0 < short <= long * (1 + 1e-9) <= 1 + 2e-9


@pytest.mark.parametrize(
    "wrong", [{"lambda_du": -1}, {"beta": None}, {("test_coverage"): 0.9}, {"mttr": math.nan}]
)
def test_the_formulas_refuse_what_cannot_be_right(wrong):
    with pytest.raises(ValueError, match=r"\w"):
        hazardline.pfd_avg(
            "1oo2", **{"lambda_du": 1e-6, ("test_interval"): 8760, "mttr": 8, "beta": 0.1} | wrong
        )


def test_figures_too_large_to_compute_with():
    results = run(sif("voting: 1oo4, channels: [A, B, C, D]", device="lambda_du: 1e140 /h"))
    assert errors(results) == [("wrong-quantity", "F", 7)]


@pytest.mark.parametrize(("safe", "is_whole"), [("", False), (", lambda_s: 0 /h", True)])
def test_a_trip_limit_is_not_met_on_part_of_the_data(safe, is_whole):
    text = sif("channels: [[A, B]]", "test_coverage: 1, specification: {spurious_trip_limit: 0.1 /yr},")
    text = text.replace("2e-6 /h", f"2e-6 /h{safe}").replace("B: {", "B: {lambda_s: 1e-6 /h, ")
    results = sound(text)
    assert results["F"]["spurious_trip_frequency"] == pytest.approx(1e-6 * 8760)
    assert ["failures of A are" in each.message for each in found(results, "default-used")] == (
        [] if is_whole else [True]
    )
