"""What must hold of any site."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import TODAY, sound, study_of

import hazardline
from hazardline import examples
from hazardline.core.context import Options
from hazardline.core.findings import Place
from hazardline.core.shown_working import inputs
from hazardline.core.working import replay
from hazardline.study.changes import changed
from hazardline.study.engine import Engine

places = st.tuples(st.integers(-150, 150), st.integers(-150, 150))
sizes = st.integers(20, 200).map(lambda size: size + 0.37)
effects = st.one_of(
    st.fixed_dictionaries({"radius": sizes}, optional={"angle": st.integers(15, 300)}),
    st.builds(lambda size: {"lethality": [[size / 4, 1], [size, 0]]}, sizes),
    st.builds(
        lambda length, width: {"ellipse": {"length": length, "width": width, "start": -3.3}}, sizes, sizes
    ),
    st.builds(lambda size: {"polygon": [[-5, -1], [size, -20], [size / 2, 45]], "lethality": 0.6}, sizes),
)
scenarios = st.tuples(st.lists(places, min_size=1, max_size=3, unique=True), effects, st.integers(1, 99))
people = st.tuples(places, st.booleans(), st.integers(0, 60), st.integers(0, 60))
sites = st.tuples(
    st.lists(scenarios, min_size=1, max_size=3),
    st.lists(people, min_size=1, max_size=4),
    st.lists(st.integers(0, 9), min_size=1, max_size=8).filter(any),
)


def text_of(site, turn=0.0, shift=(0.0, 0.0), **more):
    """The site turned clockwise by `turn` degrees, with its wind, and then moved."""
    sine, cosine = math.sin(math.radians(turn)), math.cos(math.radians(turn))

    def at(east, north):
        return [east * cosine + north * sine + shift[0], north * cosine - east * sine + shift[1]]

    events, crowds, winds = site
    written = {
        "periods": {"day": 0.3, "night": 0.7},
        "aversion": 1.5,
        "wind": [
            {"direction": (turn + 360 * number / len(winds)) % 360, "share": share / sum(winds)}
            for number, share in enumerate(winds)
        ],
        "scenarios": {
            f"s{number}": {"frequency": f"{often}e-6 /yr", "effect": effect}
            | ({"along": [at(*each) for each in where]} if len(where) > 1 else {"at": at(*where[0])})
            for number, (where, effect, often) in enumerate(events)
        },
        "people": {
            f"p{number}": {"count": {"day": day, "night": night}}
            | (
                {"area": [at(x + a, y + b) for a, b in ((0, 0), (47, 5), (40, 33), (20, 15), (3, 31))]}
                if is_area
                else {"at": at(x, y)}
            )
            for number, ((x, y), is_area, day, night) in enumerate(crowds)
        },
    }
    return json.dumps({"sites": {"S": written | more}})


def first_stage(study, id="S", changes=None):
    study = changed(study, changes, Place("test")) if changes else study
    return Engine(study, Options(TODAY)).first(id)


def area_under(fn):
    return sum(
        (deaths - before) * frequency
        for (deaths, frequency), before in zip(fn, [0] + [n for n, _ in fn], strict=False)
    )


@settings(max_examples=40)
@given(sites)
def test_pll_is_the_sum_of_individual_risk_times_people_outdoors(site):
    result = first_stage(study_of(text_of(site)))
    by_place = [
        result["individual_risk"][f"p{number}"] * (0.3 * day + 0.7 * night)
        for number, (_, _, day, night) in enumerate(site[1])
    ]
    assert result["pll"] == pytest.approx(sum(by_place), rel=1e-9)
    # The curve is made by another path, outcome by outcome, and its area is the PLL too.
    assert area_under(result["fn"]) == pytest.approx(result["pll"], rel=0.01, abs=1e-7)
    assert result["social_cost"] >= 0.99 * result["pll"] - 1e-7
    if result["pll"]:
        assert sum(each["shares"]["pll"] for each in result["scenarios"].values()) == pytest.approx(1)


@settings(max_examples=30)
@given(
    sites,
    st.integers(1, 3599).map(lambda tenths: tenths / 10),
    st.tuples(st.integers(-500_000, 500_000), st.integers(-6_000_000, 6_000_000)),
)
def test_turning_or_moving_the_site_changes_nothing(site, turn, shift):
    one, other = (first_stage(study_of(text)) for text in (text_of(site), text_of(site, turn, shift)))
    for name in ("individual_risk", "highest_individual_risk", "pll", "social_cost"):
        assert other[name] == pytest.approx(one[name], rel=1e-4, abs=1e-12), name
    assert area_under(other["fn"]) == pytest.approx(area_under(one["fn"]), rel=1e-3, abs=1e-12)


def test_turning_the_site_keeps_its_contours_and_transects():
    site = (
        [([(0, 0)], {"radius": 120, "angle": 40}, 70), ([(-150, 40), (90, 10)], {"radius": 60}, 30)],
        [((30, 30), False, 1, 1)],
        [5, 1, 2, 1],
    )
    one, other = (sound(text)["S"] for text in (text_of(site), text_of(site, 37, (5000, -800))))
    assert other["contour_areas"] == pytest.approx(one["contour_areas"], rel=0.01)
    for side in ("left", "right"):
        assert other["transects"][side]["distances"] == pytest.approx(
            one["transects"][side]["distances"], abs=0.2
        )


@pytest.mark.parametrize(("name", "id"), [("dangerous-goods-road", "ROAD"), ("power-utility", "YARD")])
def test_halving_every_step_moves_the_examples_by_under_one_percent(name, id):
    study = hazardline.load(Path(examples.__file__).with_name(f"{name}.yaml"))
    coarse, fine = first_stage(study, id), first_stage(study, id, {f"{id}/refine": 2})
    assert len(fine._detail.layout.people.points) > 2 * len(coarse._detail.layout.people.points)
    for measure in ("pll", "max_individual_risk", "societal_ratio", "far"):
        assert fine[measure] == pytest.approx(coarse[measure], rel=0.01), measure
    assert area_under(fine["fn"]) == pytest.approx(area_under(coarse["fn"]), rel=0.01)


def test_halving_the_wind_roses_sectors_changes_nothing():
    site = ([([(0, 0)], {"radius": 200, "angle": 20}, 50)], [((60, 70), True, 9, 9)], [4, 1, 3])
    halves = [
        {"direction": (120 * number + side) % 360, "share": share / 16}
        for number, share in enumerate(site[2])
        for side in (-30, 30)
    ]
    one, other = (first_stage(study_of(text)) for text in (text_of(site), text_of(site, wind=halves)))
    assert other["pll"] == pytest.approx(one["pll"], rel=1e-9)


@pytest.mark.parametrize("crowds", [2, 12])
def test_replaying_the_working_equals_evaluating_again(crowds):
    site = (
        [([(9 * n, 0)], {"radius": 150, "angle": 40 + n}, 10 + n) for n in range(crowds // 2)],
        [((7 * n, 50), False, 20, 5) for n in range(crowds)],
        [3, 1],
    )
    study = changed(study_of(text_of(site, indoor_factor=0.2)), {"S/people/p0/indoors": "0.5"}, Place("test"))
    result = first_stage(study)._figures
    terms = [
        result["pll"],
        result["far"],
        result["individual_risk"]["p1"],
        result["scenarios"]["s0"]["shares"]["pll"],
    ]
    numbers = {"/".join(map(str, each.origin.path)): each.origin for each in inputs(terms)}
    others = {
        "scenarios/s0/frequency": 3e-4,
        "people/p0/count/day": 90,
        "people/p0/indoors": 0.9,
        "indoor_factor": 0.6,
    }
    replayed = replay(
        terms, {numbers[path]: np.array([numbers[path].value, new]) for path, new in others.items()}
    )
    changes = {f"S/{path}": f"{new} /yr" if "frequency" in path else new for path, new in others.items()}
    again = first_stage(study, changes=changes)
    expected = [
        again["pll"],
        again["far"],
        again["individual_risk"]["p1"],
        again["scenarios"]["s0"]["shares"]["pll"],
    ]
    assert np.array(replayed) == pytest.approx(np.column_stack([[term.value for term in terms], expected]))
