"""Bad input is named, at its line, and gives no results."""

import json

import pytest
from support import capped, run

from hazardline.risk import cells

STUDY = """\
criteria: {risk_preset: uk}
sites:
  S:
    periods: {day: 40%, night: 60%}
    weather: {D5: 70%, F2: 30%}
    wind: [{direction: W, share: 50%}, {direction: E, share: 50%}]
    scenarios:
      fire:
        frequency: 1e-5 /yr
        at: [0, 0]
        effect: {radius: 100 m}
    people:
      yard:
        at: [50, 0]
        count: 3
    aversion: 1
"""
EFFECT, PLACE = "effect: {radius: 100 m}", "at: [50, 0]"
PROBIT = "probit: {a: -8, b: 1, n: 2, unit: ppm}"


@pytest.mark.parametrize(
    ("old", "new", "code", "words"),
    [
        ("night: 60%", "night: 50%", "shares-not-one", "periods sum to 90%"),
        ("F2: 30%", "F2: {day: 30%, night: 35%}", "shares-not-one", "for night sum to 105%"),
        ("E, share: 50%", "E, share: 49%", "shares-not-one", "sum to 99%"),
        ("E, share: 50%", "E, share: 50", "wrong-quantity", "write 50%"),
        ("direction: E", "direction: 270", "duplicate-id", "270° is listed twice"),
        ("direction: E", "direction: 400", "wrong-quantity", "from 0 to 360"),
        ("D5: 70%", "day: 70%", "duplicate-id", "both a period and a weather class"),
        (EFFECT, "timing: {day: 90%}\n        " + EFFECT, "shares-not-one", "90%"),
        (EFFECT, "timing: {evening: 1}\n        " + EFFECT, "unknown-reference", "no period 'evening'"),
        ("count: 3", "count: {day: 3, nihgt: 1}", "unknown-reference", "Did you mean 'night'?"),
        ("count: 3", "count: {day: 3}", "missing-field", "for night too"),
        ("count: 3", "count: -3", "wrong-quantity", "out of range"),
        ("count: 3", "group: pubic\n        count: 3", "unknown-reference", "Did you mean 'public'?"),
        (EFFECT, "effects: {day F3: {radius: 9}}", "unknown-reference", "'F3'"),
        (EFFECT, "effects: {F2: {radius: 9}, night: {radius: 5}}", "wrong-value", "Add 'night F2'"),
        (PLACE, "area: [[0, 0], [90, 90], [90, 0], [0, 90]]", "bad-geometry", "crosses itself at [45, 45]"),
        (PLACE, "area: [[0, 0], [5, 5], [9, 9]]", "bad-geometry", "on one line"),
        (PLACE, "area: [[0, 0], [5, 5]]", "bad-geometry", "three different corners"),
        (PLACE, "area: []", "bad-geometry", "three different corners"),
        (
            PLACE,
            "area: [[13.191, 55.704], [13.195, 55.704], [13.195, 55.707]]",
            "degrees-as-metres",
            "m across",
        ),
        (PLACE, "at: [55.7° N, 13.2° E]", "degrees-as-metres", "is in degrees"),
        (PLACE, "at: [50, 0, 2]", "wrong-value", "[east, north]"),
        (PLACE, "file: people.csv", "unreadable-file", "saved beside it"),
        ("at: [0, 0]", "along: [[13.191, 55.704], [13.215, 55.71]]", "degrees-as-metres", "route"),
        ("at: [0, 0]", "along: [[5, 5], [5, 5]]", "bad-geometry", "two different places"),
        ("at: [0, 0]", "along: []", "bad-geometry", "two different places"),
        ("frequency:", "frequency_per_km:", "wrong-value", "A point has no length"),
        ("100 m}", "30 deg}", "wrong-quantity", "length"),
        ("100 m}", "100 m, angle: 30 m}", "wrong-quantity", "is a length"),
        ("100 m}", "100 m, angle: 0.52}", "wrong-quantity", "in degrees"),
        ("100 m}", "100 m, ellipse: {length: 9, width: 3}}", "wrong-value", "does not go with `radius`"),
        ("100 m}", "100 m, lethality: [[0, 1], [9, 0]]}", "wrong-value", "A table stands alone"),
        ("radius: 100 m", "angle: 30", "missing-field", "how far the effect reaches"),
        ("radius: 100 m", "lethality: 0.5", "missing-field", "add a `radius`"),
        ("radius: 100 m", "lethality: [[50, 1], [20, 0]]", "wrong-value", "20 m follows 50 m"),
        ("radius: 100 m", "lethality: [[0, 1], [20, 50]]", "wrong-quantity", "write 50%"),
        ("radius: 100 m", "polygon: [[0, 0], [90, 90], [90, 0], [0, 90]]", "bad-geometry", "crosses itself"),
        ("radius: 100 m", "polygon: [[5000, 0], [5020, 0], [5020, 9]]", "wrong-value", "from its source"),
        ("radius: 100 m", "levels: [[9, 50], [20, 1]], exposure: 1 min", "missing-field", "`probit`"),
        ("radius: 100 m", f"levels: [[9, 50], [20, 1]], {PROBIT}", "missing-field", "`exposure`"),
        (
            "radius: 100 m",
            f"levels: [[9, 50], [20, 0]], {PROBIT}, exposure: 1 min",
            "wrong-quantity",
            "above 0",
        ),
        ("radius: 100 m", f"levels: [[9, 2%]], {PROBIT}, exposure: 1 min", "wrong-quantity", "bare number"),
        (
            "radius: 100 m",
            "levels: [[9, 2]], probit: {a: 1, b: 1, unit: Pa}, exposure: 1 s",
            "wrong-value",
            "pressure",
        ),
        ("radius: 100 m", "zones: [{radius: 9}], drawn_at: [5, 5]", "wrong-value", "`drawn_at` does not go"),
        ("aversion: 1", "aversion: 0.5", "wrong-quantity", "from 1 to 5"),
        ("aversion: 1", "origin: {latitude: 113.2, longitude: 55.7}", "wrong-quantity", "latitude"),
        ("aversion: 1", "grid: {step: 0}", "wrong-value", "above 0"),
        ("aversion: 1", "grid: {from: [0, 0]}", "missing-field", "`from` and `to`"),
        ("aversion: 1", "transects: {t: {from: [1, 1], to: [1, 1]}}", "wrong-value", "end elsewhere"),
    ],
)
def test_a_mistake_is_named_at_its_line(old, new, code, words):
    results = run(STUDY.replace(old, new))
    (error,) = [each for each in results.findings if each.severity == "error"]
    assert (error.code, error.item) == (code, "S")
    assert words in error.message
    assert error.line == (4 if new == "day: 70%" else STUDY[: STUDY.index(old)].count("\n") + 1)
    assert not results["S"]


def test_a_scenario_with_no_effect_in_some_weather():
    (error,) = run(STUDY.replace(EFFECT, "effects: {F2: {radius: 9}}")).findings
    assert (error.code, error.line) == ("missing-field", 8)
    assert "no effect for day D5" in error.message


@pytest.mark.parametrize(
    "changes",
    [
        {"S/scenarios/fire/at": [13.1912, 55.7047], "S/people/yard/at": [13.1931, 55.7052]},
        {"S/origin": {"latitude": 55.7, "longitude": 13.19}, "S/people/yard/at": [55.7052, 13.1931]},
    ],
)
def test_single_places_in_degrees(changes):
    assert [each.code for each in run(STUDY, changes).findings] == ["degrees-as-metres"]


def test_limits_the_wrong_way_round():
    results = run(STUDY, {"criteria/individual_risk": {"public": {"negligible": "1e-3 /yr"}}})
    assert "negligible risk for public is above" in results.findings[0].message
    assert [(each.item, each.code) for each in results.findings] == [
        ("criteria", "wrong-value"),
        ("S", "not-evaluated"),
    ]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("aversion: 1", "grid: {step: 0.0000001}", "more than the limit of 4,000,000"),
        ("aversion: 1", "grid: {from: [0, 0], to: [2000, 2000], step: 1}", "2,001 × 2,001 points"),
    ],
)
def test_a_huge_grid_is_refused_before_it_is_allocated(tmp_path, old, new, words):
    (path := tmp_path / "study.yaml").write_text(STUDY.replace(old, new))
    done = capped("run", path, "--json", megabytes=700)
    (error,) = json.loads(done.stdout)["findings"]
    assert (done.returncode, error["code"]) == (2, "limit-exceeded")
    assert words in error["message"]


def test_areas_that_need_too_many_cells_are_refused(monkeypatch):
    monkeypatch.setattr(cells, "MOST_CELLS", 50)
    (error,) = run(STUDY.replace(PLACE, "area: [[0, 0], [500, 0], [0, 500]]")).findings
    assert error.code == "limit-exceeded"
