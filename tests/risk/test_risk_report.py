"""The report's sections and figures for sites, records and decisions."""

import json
import re
from xml.etree import ElementTree

import pytest
from pytest import approx
from support import TODAY, example, run, sound

import hazardline
from hazardline.core.quantities import FREQUENCY
from hazardline.core.working import given
from hazardline.hazards.risk_limits import Line
from hazardline.report.contents import build
from hazardline.report.document import Callout, Figure, Table
from hazardline.report.figures import fn_curve
from hazardline.report.figures.svg import ACCENT, BAD
from hazardline.report.writers import render_report

NAME = '<b x="1">&amp;'


def blocks(results, kind):
    return [block for block in build(results).blocks() if isinstance(block, kind)]


def words_in(svg):
    return [each.text for each in ElementTree.fromstring(svg).iterfind(".//{*}text")]


@pytest.mark.parametrize(
    ("name", "captions"),
    [
        (
            "dangerous-goods-road",
            ["around ROAD", "limits for public", "against distance", "F-N curve", "total cost"],
        ),
        ("power-utility", ["around YARD", "limits for workers", "IRPA of FITTERS", "FAULTS", "total cost"]),
    ],
)
def test_the_examples_have_their_pictures(name, captions):
    results = hazardline.evaluate(hazardline.load(example(name)), today=TODAY)
    assert not results._open("error")
    figures = blocks(results, Figure)
    assert all(
        words_in(each.svg) and not re.search(r"\bnan\b|foreignObject|style=", each.svg) for each in figures
    )
    assert all(any(words in each.caption for each in figures) for words in captions)
    assert ("data:image/png" in figures[0].svg) == (name == "dangerous-goods-road")
    assert render_report(results, ".pdf").data.startswith(b"%PDF")


def test_the_scale_bar_and_a_contour_agree():
    results = sound("sites: {S: {scenarios: {s: {frequency: 5e-7 /yr, at: [0, 0], effect: {radius: 200}}}}}")
    svg = blocks(results, Figure)[0].svg
    root = ElementTree.fromstring(svg)
    metres = next(float(words[:-2]) for words in words_in(svg) if words.endswith(" m"))
    bar = max(float(each.get("width")) for each in root.iterfind("{*}rect") if each.get("height") == "5")
    across = [float(x) for x in re.findall(r"[ML]([\d.]+)", root.find("{*}path").get("d"))]
    assert (max(across) - min(across)) * metres / bar == approx(400, rel=0.01)


def test_a_curve_that_just_meets_the_line_is_drawn_touching_it():
    line = Line(10, given(1e-5, "limit", FREQUENCY), -2, 10)
    root = ElementTree.fromstring(fn_curve.draw([[10, 1e-5]], {"intolerable": line}))
    drawn = {each.get("stroke"): each.get("points").split() for each in reversed(root.findall("{*}polyline"))}
    assert drawn[BAD][0] == drawn[ACCENT][1]


def test_the_verdict_names_its_place():
    results = sound("""
        criteria: {risk_preset: uk}
        sites:
          S:
            scenarios: {s: {frequency: 5e-4 /yr, at: [0, 0], effect: {lethality: [[10, 1], [90, 0]]}}}
            people: {pump: {at: [5, 0], count: 1, group: workers}, house: {at: [50, 0], count: 1}}
    """)
    (row,) = next(each for each in blocks(results, Table) if each.caption == "Risk to people").rows
    assert [cell.text for cell in row[1:4]] == ["5e-4 /yr", "pump; verdict from house", "INTOLERABLE"]


def test_names_stay_text():
    scenario = {"frequency": "1e-3 /yr", "at": [0, 0], "effect": {"radius": 50}}
    option = {"annual_cost": 5, "set": {"S": {"scenarios": {NAME: {"frequency": "1e-6 /yr"}}}}}
    site = {"scenarios": {NAME: scenario}, "people": {NAME: {"at": [20, 9], "count": 3}}}
    study = {
        "criteria": {"risk_preset": "uk"},
        "sites": {"S": site | {"transects": {NAME: {"from": [0, 0], "to": [-90, 0]}}}},
        "indicators": {"I": {"counts": {NAME: 1, "b": 2}}},
        "decisions": {"D": {"losses": "S", "options": {NAME: option}}},
    }
    results = sound(json.dumps(study))
    assert sum(NAME in words_in(each.svg) for each in blocks(results, Figure)) == 6
    assert NAME.encode() not in render_report(results, ".html").data


@pytest.mark.parametrize(
    "changes",
    [
        {"S/scenarios/s/frequency": "0 /yr"},
        {"S/scenarios/s/effect/radius": "0"},
        {"S/scenarios/s/frequency": "1e-30 /yr"},
        {"S/scenarios/s/frequency": "500 /yr"},
        {"S/people/p/count": "0"},
        {"S/people/p/at": [90000, 0]},
        {"S/people": None},
        {"S/grid": {"from": [900, 900], "to": [990, 990]}},
        {"S/transects": {"far": {"from": [900, 900], "to": [990, 990]}}},
        {"S/scenarios/s/effect/radius": "wrong"},
        {"criteria/risk_preset": None},
    ],
    ids=str,
)
def test_any_site_can_be_reported(changes):
    results = run(
        """
        criteria: {risk_preset: netherlands}
        sites:
          S:
            scenarios: {s: {frequency: 1e-5 /yr, at: [0, 0], effect: {radius: 50, angle: 90}}}
            people: {p: {at: [20, 0], count: 30}}
        decisions: {D: {losses: S, options: {o: {annual_cost: 0, set: {S/scenarios/s/frequency: 1e-9 /yr}}}}}
        """,
        changes,
    )
    assert any(each.caption == "Risk to people" for each in blocks(results, Table))
    assert all(
        words_in(each.svg) and not re.search(r"\b(nan|inf)\b", each.svg) for each in blocks(results, Figure)
    )


def test_the_cheapest_is_not_shown_as_enough_where_alarp_asks_for_more():
    results = sound("""
        losses: {L: {frequency: 1e-3 /yr, deaths: 1}}
        decisions:
          D: {losses: L, value_of_life: 1 million, disproportion: 3,
              options: {guard: {annual_cost: 2000, set: {L/deaths: 0}}}}
    """)
    callout = next(each for each in blocks(results, Callout) if "guard" in each.title)
    assert (callout.title, callout.tone) == ("ALARP asks for guard", "warn")
