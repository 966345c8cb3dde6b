"""Exposure, histories and indicators. Expected values are derived by hand, or come from scipy.stats."""

import pytest
from pytest import approx
from scipy import stats
from support import codes, found, run, sound

from hazardline.risk.history import events_90
from hazardline.risk.indicator import poisson_range


def test_time_at_a_place_adds_to_a_persons_risk():
    results = sound("""
        criteria: {risk_preset: uk}
        sites:
          S:
            scenarios: {s: {frequency: 8.76e-4 /yr, at: [0, 0], effect: {radius: 9}}}
            people: {pump: {at: [1, 0], count: 0, group: workers}}
        exposures:
          E:
            activities:
              rounds: {place_risk: {from: S, result: individual_risk/pump}, hours: 500 h}
              building: {far: 67, hours: 1500 h}
    """)
    assert results["E"]["irpa"] == approx(5e-5 + 1.005e-3)
    assert results["E"]["far"] == approx((10 * 500 + 67 * 1500) / 2000)
    assert results["E"]["individual_verdict"] == "intolerable"
    assert codes(results, "E") == {"criterion-exceeded"}


def test_a_places_mean_risk_is_flagged_where_one_period_carries_it():
    results = sound("""
        sites:
          S:
            periods: {day: 25%, night: 75%}
            scenarios: {s: {frequency: 1e-3 /yr, at: [0, 0], timing: {day: 1}, effect: {radius: 9}}}
            people: {pump: {at: [1, 0], count: 1}}
        exposures: {E: {activities: {a: {place_risk: {from: S, result: individual_risk/pump}, hours: 9 h}}}}
    """)
    (warning,) = found(results, "risk-varies")
    assert "an hour of day carries 4 times the mean" in warning.message


def test_no_far_is_given_where_some_hours_are_not_known():
    result = sound("exposures: {E: {activities: {a: {far: 4, hours: 100 h}, b: {risk: 1e-5 /yr}}}}")["E"]
    assert result["irpa"] == approx(1.4e-5)
    assert "far" not in result


@pytest.mark.parametrize("count", [1, 4, 30, 5000])
def test_the_interval_is_chi_square(count):
    assert events_90(count) == approx(
        (stats.chi2.ppf(0.05, 2 * count) / 2, stats.chi2.ppf(0.95, 2 * count + 2) / 2)
    )


@pytest.mark.parametrize("mean", [0.01, 0.5, 2.99, 3, 4, 23.7, 1e6])
def test_the_range_is_poisson(mean):
    assert poisson_range(mean) == tuple(stats.poisson.ppf([0.05, 0.95], mean))


def test_what_others_take_from_a_history():
    results = sound("""
        histories:
          NEVER: {observed: 40 yr, count: 0}
          SOME: {observed: 10 yr, count: 5, downtime: 40 h}
        losses:
          A: {frequency: {from: NEVER}, cost: 1}
          B: {frequency: {from: SOME}, duration: {from: SOME}, cost_per_hour: 100}
    """)
    assert results["NEVER"]["frequency"] == 0
    assert results["A"]["frequency"] == approx(2.995732 / 40)
    assert results["B"]["expected_loss"] == approx(400)
    assert results["SOME"]["mean_time_between"] == approx(2 * 8760)


def test_the_zero_of_an_empty_history_cannot_be_taken():
    results = run("""
        histories: {NEVER: {observed: 40 yr, count: 0}}
        losses: {A: {frequency: {from: NEVER, result: frequency}}}
    """)
    assert not results["A"]
    assert "frequency_upper" in results.findings[0].message


@pytest.mark.parametrize(
    ("fields", "trend"),
    [
        ("counts: {a: 4, b: 4, c: 8}", "unchanged"),
        ("counts: {a: 4, b: 4, c: 9}", "worse"),
        ("counts: {a: 4, b: 4, c: 1}", "unchanged"),
        ("counts: {a: 4, b: 4, c: 0}", "better"),
        ("counts: {a: 4, b: 4, c: 9}, higher_is: better", "better"),
        ("counts: {a: 4, b: 4, c: 9}, exposure: {a: 1, b: 1, c: 2}", "unchanged"),
        ("counts: {2023: 12, 2022: 4, 2021: 4}", "worse"),
        ("counts: {2023-10: 12, 2023-9: 4, 2023-8: 4}", "worse"),
        ("counts: {2000: 900, " + "".join(f"{2001 + n}: 4, " for n in range(10)) + "2011: 4}", "unchanged"),
        ("counts: {a: 4}", None),
    ],
)
def test_trends(fields, trend):
    results = sound(f"indicators: {{I: {{{fields}}}}}")
    assert results["I"].get("trend") == trend
    assert codes(results) == ({"indicator-worse"} if trend == "worse" else set())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("exposures: {X: {activities: {a: {far: 4}}}}", "give the `hours`"),
        ("exposures: {X: {activities: {a: {far: 4, risk: 1 /yr}}}}", "Give one of"),
        ("exposures: {X: {activities: {a: {far: 4, hours: 32000 h}}}}", "one person's hours"),
        ("histories: {X: {observed: 0 yr, count: 1}}", "above 0"),
        ("histories: {X: {observed: 1 yr}}", "`count`"),
        ("histories: {X: {observed: 1 yr, count: 3, durations: [1 h]}}", "Make them agree"),
        ("histories: {X: {observed: 1 yr, durations: [2 yr]}}", "longer than the time observed"),
        ("indicators: {X: {counts: {2023 Jan: 20, 2022 Dec: 3}}}", "from the earliest"),
        ("indicators: {X: {counts: {a: 1.5}}}", "whole number"),
        ("indicators: {X: {counts: {a: 1, b: 2}, exposure: {a: 1}}}", "for b too"),
        ("indicators: {X: {counts: {a: 1}, exposure: {a: 0}}}", "above 0"),
    ],
)
def test_mistakes(text, words):
    (error,) = run(text).findings
    assert (error.severity, error.item) == ("error", "X")
    assert words in error.message
