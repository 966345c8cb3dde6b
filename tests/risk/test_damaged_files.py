"""Sound files, damaged at random, give results or a clear error, and never a crash."""

import os
import random
import re

import pytest
from support import example

import hazardline

ROUNDS = int(os.environ.get("GEO_ROUNDS", 40))
DATA = example("dangerous-goods-road").with_suffix("")
RING = "<coordinates>13.6,56.2,0 13.601,56.2,0 13.601,56.201,0 13.6,56.2,0</coordinates>"
SAMPLES = {
    "houses.csv": "name,east,north,day,night\na,-30,-55,1,2\nb,25,-55,1.5,3\n",
    "table.csv": "distance (m);lethality\n10;1\n50;0,3\n90;0\n",
    "shapes.csv": 'WKT;count\n"POLYGON ((0 0, 90 0, 90 90, 0 0), (50 9, 70 9, 70 30, 50 9))";4\n'
    "LINESTRING (0 0, 9 90);",
    "flats.geojson": (DATA / "flats.geojson").read_text(),
    "road.geojson": (DATA / "road.geojson").read_text(),
    "zone.kml": (
        '<kml><Placemark><ExtendedData><Data name="count"><value>3</value></Data></ExtendedData>'
        "<MultiGeometry>"
        f"<Polygon><outerBoundaryIs><LinearRing>{RING}</LinearRing></outerBoundaryIs></Polygon>"
        f"</MultiGeometry></Placemark><Placemark><LineString>{RING}</LineString></Placemark></kml>"
    ),
}
PIECES = [
    "",
    "0",
    "-1",
    "1e999",
    "9" * 400,
    "NaN",
    "null",
    "true",
    "[]",
    "{}",
    '""',
    "[[]]",
    "\0",
    "\n",
    ",",
    "EMPTY",
    "1e-320",
]
USES = [
    ("at: [0, 0], effect: {radius: 90}", "file: NAME"),
    ("route: {file: NAME}, effect: {radius: 90}", "at: [5, 5], count: 1"),
    ("at: [0, 0], effect: {file: NAME, lethality: 1, drawn_for_wind: 0}", "at: [5, 5], count: 1"),
    ("at: [0, 0], effect: {file: NAME}", "at: [5, 5], count: 1"),
]
FITTING = {"road.geojson": 1, "zone.kml": 2, "table.csv": 3}


def damaged(text, draw):
    """A word, a bracketed part or a run of signs is replaced or doubled."""
    for _ in range(draw.choice([0, 1, 1, 1, 2, 4])):
        pattern = draw.choice(
            [
                r"[\w.-]+",
                r"\[[^\[\]]*\]|\([^()]*\)|\{[^{}]*\}",
                r"<(\w+)>.*?</\1>|\[\[.*?\]\]+",
                r"(?s).{1,9}",
            ]
        )
        if found := list(re.finditer(pattern, text)):
            part = draw.choice(found)
            text = (
                text[: part.start()]
                + draw.choice([*PIECES, part[0] * 2, f"[{part[0]}]"])
                + text[part.end() :]
            )
    return text


@pytest.mark.parametrize("name", SAMPLES)
def test_no_damage_crashes(name, tmp_path):
    draw, outcomes = random.Random(name), set()
    for _ in range(ROUNDS):
        (tmp_path / name).write_text(text := damaged(SAMPLES[name], draw), "utf-8")
        scenario, people = (
            part.replace("NAME", name) for part in draw.choice([*USES, *[USES[FITTING.get(name, 0)]] * 4])
        )
        (tmp_path / "study.yaml").write_text(
            "sites: {S: {origin: {latitude: 56.2, longitude: 13.6}, periods: {day: 1, night: 0}, "
            f"grid: {{from: [0, 0], to: [9, 9], step: 9}}, transects: {{t: {{from: [0, 0], to: [1, 1]}}}}, "
            f"scenarios: {{s: {{frequency: 1e-9 /yr, {scenario}}}}}, people: {{p: {{{people}}}}}}}}}"
        )
        results = hazardline.evaluate(hazardline.load(tmp_path / "study.yaml"))
        errors = results._open("error")
        assert [each.message for each in errors if each.code == "internal-error"] == [], text
        assert errors or 0 <= results["S"]["pll"] < 1e3, text
        outcomes.add(bool(errors))
    assert outcomes == {True, False}
