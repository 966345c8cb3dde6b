"""What the drawings show."""

import re

from lxml import etree
from report_support import rows_in, section
from support import sound

from hazardline.report import contents
from hazardline.report.document import Figure
from hazardline.report.figures import pfd_curve, wind_rose


def test_the_risk_graph_marks_its_path_and_the_summary_asks_for_a_function():
    """CC starts at X3, FB adds one, and X4 at W2 is SIL 2."""
    text = "risk_graphs: {G: {demand: W2, health: {consequence: CC, occupancy: FB, avoidance: PA}}}"
    document = contents.build(sound(text))
    (figure,) = (block for block in document.blocks() if isinstance(block, Figure))
    assert re.findall(r'font-weight="700">([^<]+)', figure.svg) == ["CC", "FB", "PA", "X4", "W2", "SIL 2"]
    assert rows_in(section(document, "Which functions")) == [["G", "SIL 2", "no function"]]


def test_the_saw_tooth_peaks_in_the_band_that_its_label_names():
    """A peak of 5e-3 lies in SIL 2."""
    drawing = etree.fromstring(
        pfd_curve.draw([[0, 1e-6], [8760, 5e-3]], 2.5e-3, 0.01, ("2.5e-3", "0.01"), True)
    )
    texts = {each.text: float(each.get("y")) for each in drawing.iter("{*}text")}
    curve = max((each.get("points").split() for each in drawing.iter("{*}polyline")), key=len)
    peak = min(float(point.split(",")[1]) for point in curve)
    assert texts["0.01"] < peak < texts["SIL 2"] < texts["1e-3"]


def test_a_heat_map_has_its_largest_sums_first():
    """The scores are 1 × 2, 3 × 4 and 2 × 2."""
    results = sound("""
        criteria: {preset: scores-0-5}
        worksheets:
          W:
            method: vulnerability
            rows:
              A: {asset: K1, cause: wind, likelihood: 1, severity: 2}
              B: {asset: K2, cause: fire, likelihood: 3, severity: 4}
              C: {asset: K1, cause: fire, likelihood: 2, severity: 2}
    """)
    assert rows_in(contents.build(results), "Each asset") == [
        ["K2", "12", "", "12"],
        ["K1", "4", "2", "6"],
        ["Sum", "16", "2", ""],
    ]


def test_a_wind_rose_points_to_where_the_wind_comes_from():
    """West is to the left and north is up, and a petal's length is its share."""
    drawing = etree.fromstring(wind_rose.draw({"": {0: 0.2, 90: 0.0, 180: 0.0, 270: 0.8}}))
    tips = []
    for petal in drawing.iter("{*}polygon"):
        (x, y), *arc = (tuple(map(float, point.split(","))) for point in petal.get("points").split())
        tips.append((round(arc[len(arc) // 2][0] - x), round(arc[len(arc) // 2][1] - y)))
    assert tips == [(0, -21), (-84, 0)]
