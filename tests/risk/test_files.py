"""People, routes and footprints from files, and contours to them."""

import io
import json
import math
import zipfile
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from pytest import approx

import hazardline
from hazardline.core.findings import Mistake
from hazardline.formats import geo
from hazardline.risk.earth import Plane

# The lengths of a degree at 60° on WGS 84, as tables of geodesy print them.
NORTH, EAST = 111412.0, 55800.0
STUDY = """\
sites:
  S:
    origin: {latitude: 60° N, longitude: 10}
    periods: {day: 50%, night: 50%}
    wind: [{direction: N, share: 1}, {direction: E, share: 0}, {direction: S, share: 0},
      {direction: W, share: 0}]
    scenarios:
      s: {frequency: 1e-4 /yr, at: [0, 0], effect: {radius: 100}}
    people:
      p: {file: data}
criteria: {individual_risk: {public: {intolerable: 1 /yr}}}
"""


def degrees(*places):
    return [[10 + east / EAST, 60 + north / NORTH] for east, north in places]


def feature(kind, coordinates, **properties):
    return {
        "type": "Feature",
        "properties": properties,
        "geometry": {"type": kind, "coordinates": coordinates},
    }


def collection(*features, **more):
    return json.dumps({"type": "FeatureCollection", "features": features, **more})


def placemark(name, geometry, places, **data):
    numbers = f"<coordinates>\n{' '.join(f'{x}, {y},0' for x, y in degrees(*places))}\n</coordinates>"
    ring = f"<outerBoundaryIs><LinearRing>{numbers}</LinearRing></outerBoundaryIs>"
    values = "".join(f'<Data name="{key}"><value>{value}</value></Data>' for key, value in data.items())
    shape = f"<{geometry}>{ring if geometry == 'Polygon' else numbers}</{geometry}>"
    return f"<Placemark><name>{name}</name><ExtendedData>{values}</ExtendedData>{shape}</Placemark>"


def kml(*placemarks):
    head = '<?xml version="1.0" encoding="UTF-8"?><kml xmlns="http://www.opengis.net/kml/2.2">'
    return f"{head}<Document><Folder>{''.join(placemarks)}</Folder></Document></kml>"


def zipped(text, before=None):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        if before:
            archive.writestr(before, kml())
        archive.writestr("doc.kml", text)
    return data.getvalue()


@pytest.fixture
def load(tmp_path):
    def results(suffix, content, *replacements):
        study = STUDY
        for old, new in zip(replacements[::2], replacements[1::2], strict=True):
            study = study.replace(old, new)
        (tmp_path / f"data.{suffix}").write_bytes(content.encode() if isinstance(content, str) else content)
        (tmp_path / "study.yaml").write_text(study.replace("file: data", f"file: data.{suffix}"), "utf-8")
        return hazardline.evaluate(hazardline.load(tmp_path / "study.yaml"))

    return results


PLUME = [(0, 0), (150, -30), (150, 30)]
IN, OUT = degrees((60, 79), (60, 81))
SQUARE = [(0, 0), (200, 0), (200, 200), (0, 200), (0, 0)]
TWO_KML = kml(
    placemark("in", "Point", [(60, 79)], count_day=3, count_night=5),
    placemark("out", "Point", [(60, 81)], count=9),
)


@pytest.mark.parametrize(
    ("suffix", "content"),
    [
        ("csv", "name,x,y,count day,count night\nin,60,79,3,5\nout,60,81,9,9\n"),
        (
            "csv",
            "Hus vid vägen\r\n\r\nName;x (km);y [m];Day;Night\r\nå;0,06;79,0;3;5\r\nö;0,06;81;9;9".encode(
                "cp1252"
            ),
        ),
        ("txt", "Easting\tNorthing\tPeople\tPeople (night)\n60\t79\t3\t5\n\n60\t81\t9\t\n".encode("utf-16")),
        ("csv", f"\ufefflat,lon,day,night\n{IN[1]},{IN[0]},3,5\n{OUT[1]},{OUT[0]},9,9"),
        ("csv", "WKT,count,count_day\nPOINT (60 79),5,3\nPOINT Z (60 81 2),9,"),
        ("csv", f"WKT,count,count_day\nPOINT ({IN[0]} {IN[1]}),5,3\nPOINT ({OUT[0]} {OUT[1]}),9,"),
        (
            "geojson",
            collection(
                feature("Point", IN, day=3, night="5", note=None), feature("Point", [*OUT, 7], Population=9)
            ),
        ),
        ("kml", TWO_KML),
        ("kmz", zipped(TWO_KML)),
        ("kmz", zipped(TWO_KML, before="files/legend.kml")),
    ],
)
def test_the_same_people_in_any_form(load, suffix, content):
    results = load(suffix, content)
    assert not results.findings
    assert np.array(results["S"]["fn"]) == approx(np.array([[3, 1e-4], [5, 5e-5]]))
    assert results["S"]["people_all"] == approx(13)


@pytest.mark.parametrize(
    ("suffix", "content"),
    [
        ("geojson", collection(feature("MultiPolygon", [[degrees(*SQUARE)]], per_hectare=100))),
        ("kml", kml(placemark("estate", "Polygon", SQUARE, count=400))),
        ("csv", 'WKT,count\n"POLYGON ((0 0, 200 0, 200 200, 0 200, 0 0))",400'),
    ],
)
def test_an_area_from_a_file(load, suffix, content):
    assert load(suffix, content)["S"]["pll"] == approx(1e-4 * math.pi * 25, rel=0.005)


def test_points_mark_thousands_where_commas_mark_decimals(load):
    assert load("csv", "x;y;count\n5;5;1.500\n9;9;0,5")["S"]["people_all"] == 1500.5


def test_files_past_the_limits_are_refused(load, monkeypatch):
    monkeypatch.setattr("hazardline.formats.geo.features.MOST_FEATURES", 1)
    assert load("kml", TWO_KML).findings[0].code == "limit-exceeded"
    monkeypatch.setattr("hazardline.formats.geo.kml.MOST_MEGABYTES", 0)
    assert "Unpacked, it is larger" in load("kmz", zipped(TWO_KML)).findings[0].message


@pytest.mark.parametrize(
    ("suffix", "content", "words"),
    [
        ("csv", "id,x,y,count,day,nights\n1,5,5,5,5,400", "under 'nights' are not read"),
        (
            "kml",
            kml(placemark("a", "Point", [(5, 5)], count=1), placemark("b", "LineString", PLUME)),
            "placemark 2",
        ),
    ],
)
def test_what_may_be_people_is_not_passed_over_in_silence(load, suffix, content, words):
    (warning,) = load(suffix, content).findings
    assert warning.code == "data-not-read"
    assert words in warning.message


def test_a_level_in_another_unit_is_refused(load):
    effect = "file: data, probit: {a: -36.38, b: 2.56, n: 1.33, unit: W/m2}, exposure: 20 s"
    swaps = ("{file: data}", "{at: [0, 5], count: 1}", "radius: 100", effect)
    assert (
        "levels are in kw/m2"
        in load("csv", "distance,heat flux (kW/m2)\n9,50\n90,2", *swaps).findings[0].message
    )
    assert load("csv", "distance,heat flux (W/m²)\n9,90000\n90,2000", *swaps)["S"]["pll"] > 9e-5


def test_a_closed_line_is_a_zone_and_an_open_one_is_refused(load):
    swaps = ("{file: data}", "{at: [50, 50], count: 1}", "radius: 100", "file: data, fixed: yes")
    core = feature("Polygon", [degrees(*PLUME)], lethality=1)
    closed, open = (
        collection(core, feature("LineString", degrees(*each), lethality=0.5)) for each in (SQUARE, PLUME)
    )
    assert load("geojson", closed, *swaps)["S"]["pll"] == approx(5e-5)
    assert "nor a closed line" in load("geojson", open, *swaps).findings[0].message


def test_nobody_lives_in_a_hole(load):
    hole = [(1, 1), (101, 1), (101, 101), (1, 101), (1, 1)]
    content = collection(feature("Polygon", [degrees(*SQUARE), degrees(*hole)], count=30000))
    assert load("geojson", content)["S"]["pll"] == approx(1e-4 * 199, rel=0.05)


# In the study's northerly, all of the plume's width at 100 m falls within the rose's sector.
CHANCE = 2 * math.degrees(math.atan(0.2)) / 90


@pytest.mark.parametrize(
    ("suffix", "content", "fields", "chance"),
    [
        ("csv", "downwind,crosswind\n0,0\n150,-30\n150,30", "", CHANCE),
        ("csv", "x,y,lethality (%)\n0,0,50\n150,-30,\n150,30,\n-5,-5,100\n5,-5,100\n0,5,100", "", CHANCE / 2),
        ("geojson", collection(feature("Polygon", [degrees(*PLUME)])), ", drawn_for_wind: W", CHANCE),
        ("geojson", collection(feature("Polygon", [degrees(*PLUME)])), ", fixed: yes", 0),
        (
            "kml",
            kml(
                placemark("Red", "Polygon", [(0, 0), (30, 150), (-30, 150)]),
                placemark("Yellow", "Polygon", SQUARE),
            ),
            ", feature: red, lethality: 0.1, drawn_for_wind: 180",
            CHANCE / 10,
        ),
        ("csv", "Distance (km);Lethality\n0,05;1\n0,15;0", "", 0.5),
        (
            "csv",
            "distance,concentration (ppm)\n50,2000\n100,400\n400,30",
            ", probit: {a: -8.29, b: 0.92, n: 2, unit: ppm}, exposure: 10 min",
            0.441437,
        ),
    ],
)
def test_an_effect_from_a_file(load, suffix, content, fields, chance):
    results = load(
        suffix, content, "{file: data}", "{at: [0, -100], count: 1}", "radius: 100", f"file: data{fields}"
    )
    assert results["S"]["pll"] == approx(1e-4 * chance, rel=1e-3)


@pytest.mark.parametrize(
    ("suffix", "content"),
    [
        ("csv", "east,north\n-1000,0\n1000,0"),
        (
            "geojson",
            collection(feature("MultiLineString", [degrees((-1000, 0), (0, 0)), degrees((1000, 0), (0, 0))])),
        ),
        ("kml", kml(placemark("road", "LineString", [(-1000, 0), (1000, 0)]))),
    ],
)
def test_a_route_from_a_file(load, suffix, content):
    results = load(
        suffix, content, "{file: data}", "{at: [0, 60], count: 1}", "at: [0, 0]", "route: {file: data}"
    )
    assert results["S"]["pll"] == approx(1e-4 * 160 / 2000, rel=2e-3)


def test_a_bare_ring_in_kml_is_a_zone_of_its_footprint(load):
    ring = placemark("wide", "LineString", SQUARE, lethality=0.5).replace("LineString", "LinearRing")
    content = kml(placemark("core", "Polygon", [(0, 0), (9, 0), (0, 9)], lethality=1), ring)
    changes = ("{file: data}", "{at: [50, 50], count: 1}", "{radius: 100}", "{file: data, fixed: yes}")
    assert load("kml", content, *changes)["S"]["pll"] == approx(5e-5)


def test_an_option_may_name_another_file(load, tmp_path):
    (tmp_path / "fewer.csv").write_text("x,y,count\n5,5,1")
    option = "decisions: {D: {losses: S, options: {o: {annual_cost: 1, set: {S/people/p/file: fewer.csv}}}}}"
    results = load("csv", "x,y,count\n5,5,4", "sites:", f"{option}\nsites:")
    assert results["D"]["options"]["o"]["lives_saved"] == approx(3e-4)


BOW_TIE = degrees((0, 0), (90, 90), (90, 0), (0, 90), (0, 0))


@pytest.mark.parametrize(
    ("suffix", "content", "words"),
    [
        ("csv", "", "No row names the columns"),
        ("csv", "x,y,count\n", "holds no point or area"),
        ("csv", "x,y,count\n5,5,3\n9,9,many", "line 3: count: 'many'"),
        ("csv", "x,y,count\n5,5,3\n9,9,", "line 3: Say how many"),
        ("csv", "name,x,y,count\na,5,5,3\nb,,,3", "line 3: It has no east"),
        ("csv", "name,x,y,count\na,5,5,3\nTotal,5,5,3", "line 3: It looks like a total"),
        ("csv", "x;y;count\n5;5;1.500", "could mark thousands or decimals"),
        ("csv", "x,y,count\n5,5,3\n9,9,2,5", "line 3: It has more cells"),
        ("csv", "x,y,count,people\n5,5,3,4", "a second count"),
        ("csv", "x,y,count_day,count_nigt\n5,5,3,4", "Did you mean 'night'?"),
        ("csv", "x,y,count_day\n5,5,3", "no count for night"),
        ("csv", "x (yd),y (yd),count\n5,5,3", "'5 yd'"),
        ("csv", "x,y,count\n24.001,60.001,3\n24.002,60.003,1", "look like degrees"),
        ("csv", "x,y,count\n10.001,60.001,3", "looks like degrees"),
        ("csv", "lat,lon,count\n10.001,60.001,3", "swapped"),
        ("csv", "WKT,count\nPOLYGON ((0 0,3", "not a point, line or closed polygon"),
        ("geojson", '{"type": "FeatureCollection",\n"features": [', "line 2: This is not valid JSON"),
        ("geojson", "[" * 100_000, "nested too deeply"),
        ("geojson", collection(feature("Point", [412000, 6650000], count=1)), "Export the layer in WGS 84"),
        ("geojson", collection(feature("Point", [math.nan, 60], count=1)), "not a longitude"),
        ("geojson", collection(feature("Point", IN), crs={"properties": {"name": "EPSG:3006"}}), "EPSG:3006"),
        (
            "geojson",
            collection(feature("Polygon", [BOW_TIE], count=1)),
            "feature 1: The polygon crosses itself",
        ),
        ("geojson", collection(feature("Polygon", IN, count=1)), "feature 1: Expected a list"),
        (
            "geojson",
            collection(feature("Point", IN, count=1), feature("LineString", [IN, OUT], count=5)),
            "feature 2: It has people",
        ),
        ("kml", "<kml><Document>\n</kml>", "line 2: This is not well-formed"),
        ("kml", '<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>', "entities"),
        ("kmz", zipped(TWO_KML)[:200], "damaged"),
        (
            "kml",
            TWO_KML.replace(
                "<Folder>", "<Folder><NetworkLink><Link><href>more.kml</href></Link></NetworkLink>"
            ),
            "links to another file ('more.kml')",
        ),
        ("png", b"\x89PNG\r\n", "damaged"),
        ("shp", "", "Files of this type are not read"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_file_is_named_with_its_place(load, suffix, content, words):
    results = load(suffix, content)
    (error,) = results.findings
    assert (error.severity, error.item, error.line) == ("error", "S", 10)
    assert f"data.{suffix}" in error.message
    assert words in error.message
    assert not results["S"]


def test_degrees_need_an_origin_and_a_drawn_footprint_its_wind(load):
    content = collection(feature("Polygon", [degrees(*PLUME)], count=1))
    assert "needs an `origin`" in load("geojson", content, "origin:", "#").findings[0].message
    assert "drawn_for_wind" in load("geojson", content, "radius: 100", "file: data").findings[0].message


def test_files_outside_the_studys_folder_are_not_read(tmp_path):
    (outside := tmp_path / "people.csv").write_text("x,y,count\n5,5,3")
    (study := tmp_path / "study" / "study.yaml").parent.mkdir()
    for name in ("../people.csv", "..\\people.csv", outside, "a/../../people.csv"):
        study.write_text(STUDY.replace("file: data", f"file: '{name}'"), "utf-8")
        (error,) = hazardline.evaluate(hazardline.load(study)).findings
        assert "must lie in its own folder" in error.message


def test_a_plan_must_fit_its_corners(load):
    Image.new("RGB", (200, 100)).save(picture := io.BytesIO(), "PNG")
    swaps = ("{file: data}", "{at: [5, 5], count: 1}", "    people:")
    assert not load(
        "png", picture.getvalue(), *swaps, "    plan: {file: data, from: [0, 0], to: [80, 40]}\n    people:"
    ).findings
    (error,) = load(
        "png", picture.getvalue(), *swaps, "    plan: {file: data, from: [0, 0], to: [40, 80]}\n    people:"
    ).findings
    assert "corners of the whole picture" in error.message


def test_the_plane_has_the_earths_scale():
    metres = Plane(60, 10).metres(np.array(degrees((300, 0), (0, -300))))
    assert metres == approx(np.array([[300, 0], [0, -300]]), abs=0.02)


@given(st.floats(-89, 89), st.floats(-180, 180), st.floats(-1e5, 1e5), st.floats(-1e5, 1e5))
def test_metres_to_degrees_and_back(latitude, longitude, east, north):
    plane = Plane(latitude, longitude)
    assert plane.metres(plane.degrees(np.array([[east, north]])))[0] == approx([east, north], abs=1e-5)


def test_contours_as_geojson(load, tmp_path):
    path = tmp_path / "out.geojson"
    assert geo.export(load("csv", "name,x,y,count\ngate,0,50,3"), path) == []
    features = {each["properties"]["name"]: each for each in json.loads(path.read_text("utf-8"))["features"]}
    assert list(features) == ["1e-7 a year", "1e-6 a year", "1e-5 a year", "1e-4 a year", "s", "gate"]
    contour = shapely.geometry.shape(features["1e-6 a year"]["geometry"])
    assert contour.is_valid and contour.exterior.is_ccw
    assert contour.area * NORTH * EAST == approx(math.pi * 1e4, rel=0.01)
    assert features["gate"]["geometry"]["coordinates"] == approx(degrees((0, 50))[0], abs=1e-7)
    assert features["gate"]["properties"]["individual_risk"] == approx(1e-4)


def test_contours_as_kml_which_reads_back(load, tmp_path):
    geo.export(load("csv", "name,x,y,count\n<b>&,0,50,3"), path := tmp_path / "out.kml")
    assert "<b>&" in [each.text for each in ElementTree.parse(path).iterfind(".//{*}name")]
    again = load(
        "kml", path.read_bytes(), "{file: data}", "{file: data, feature: 1e-6 a year, per_hectare: 1}"
    )
    assert again["S"]["people_all"] == approx(math.pi, rel=0.01)


def test_nothing_is_exported_without_an_origin(load, tmp_path):
    with pytest.raises(Mistake, match="give it an `origin`"):
        geo.export(load("csv", "x,y,count\n0,50,3", "origin:", "#"), tmp_path / "out.kml")
    assert not (tmp_path / "out.kml").exists()
