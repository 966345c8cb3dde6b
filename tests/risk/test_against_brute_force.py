"""Expected values come from a second method: turn each footprint to many winds, and see who is in it."""

import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from shapely import affinity

from hazardline.risk import footprints, outcomes
from hazardline.risk.effects import Radial
from hazardline.risk.footprints import Footprint
from hazardline.risk.sources import Source
from hazardline.risk.wind import Rose

ORIGIN = Source([np.zeros((1, 2))])
C_SHAPE = [(20, -60), (120, -60), (120, 60), (20, 60), (20, 30), (90, 30), (90, -30), (20, -30)]
SHAPES = {
    "ellipse from the source": [(footprints.ellipse(120, 30), 1.0)],
    "ellipse round the source": [(footprints.ellipse(120, 90, -30), 0.7)],
    "ellipse that has drifted": [(footprints.ellipse(60, 80, 50), 1.0)],
    "lopsided triangle": [(shapely.Polygon([(0, 0), (130, 10), (70, 60)]), 1.0)],
    "concave": [(shapely.Polygon(C_SHAPE), 1.0)],
    "upwind": [(shapely.box(-120, -20, -10, 50), 1.0)],
    "with a hole": [(shapely.box(-50, -50, 110, 50).difference(shapely.box(-20, -20, 40, 10)), 1.0)],
    "overlapping zones": [
        (footprints.sector(40, 2 * np.pi), 0.5),
        (footprints.ellipse(130, 20), 0.9),
        (footprints.sector(100, 1.0), 0.1),
    ],
}
DIRECTIONS, SHARES = [10, 130, 250], [0.6, 0.0, 0.4]


def lethality_by_wind(zones, points, steps):
    """A row for each wind, and the winds' chances. A wind from d degrees carries things to d + 180."""
    rows, chances = [], []
    for direction, share in zip(DIRECTIONS, SHARES, strict=True):
        for wind in direction - 60 + 120 * (np.arange(steps) + 0.5) / steps if share else ():
            to = np.radians(wind + 180)
            downwind = points @ [np.sin(to), np.cos(to)]
            left = points @ [-np.cos(to), np.sin(to)]
            rows.append(
                np.max([shapely.contains_xy(shape, downwind, left) * each for shape, each in zones], 0)
            )
            chances.append(share / steps)
    return np.array(rows), np.array(chances)


@pytest.mark.parametrize("name", SHAPES)
def test_risk_and_fn_of_a_footprint(name):
    random = np.random.default_rng(1)
    points, counts = random.uniform(-130, 130, (60, 2)), random.integers(1, 9, 60).astype(float)
    effect, rose = Footprint(SHAPES[name], turns=True), Rose.of(DIRECTIONS, SHARES)
    lethality, chances = lethality_by_wind(SHAPES[name], points, 900)
    assert (chances @ lethality).max() > 0.05
    assert ORIGIN.mean_lethality(effect, rose, points) == pytest.approx(chances @ lethality, abs=2e-3)
    (tolls,) = outcomes.tolls(ORIGIN, effect, points, [(counts, rose)])
    deaths = lethality @ counts
    for least in (1.55, 5.55, 12.55, 25.55):
        exact = tolls.chance[tolls.deaths >= least].sum()
        assert exact == pytest.approx(chances[deaths >= least].sum(), abs=4e-3)


@settings(max_examples=40)
@given(st.lists(st.tuples(st.integers(-5, 9), st.integers(-5, 5)), min_size=3, max_size=7, unique=True))
def test_any_polygon_on_a_lattice(corners):
    # Lattices give corners at the source, sides through it, and many corners at one distance.
    shape = shapely.Polygon(np.array(corners) * 10)
    assume(shape.is_valid and shape.area)
    points = np.random.default_rng(2).uniform(-90, 90, (40, 2))
    lethality, chances = lethality_by_wind([(shape, 1.0)], points, 200)
    mean = ORIGIN.mean_lethality(Footprint([(shape, 1.0)], True), Rose.of(DIRECTIONS, SHARES), points)
    assert mean == pytest.approx(chances @ lethality, abs=0.012)


def test_a_footprint_is_not_mirrored():
    # It lies to the left of the wind. Facing east, with a westerly, left is north.
    effect = Footprint([(shapely.box(80, 40, 120, 80), 1.0)], turns=True)
    westerly = Rose.of(range(0, 360, 10), [direction == 270 for direction in range(0, 360, 10)])
    assert ORIGIN.mean_lethality(effect, westerly, np.array([[100.0, 60], [100, -60]])) == pytest.approx(
        [1, 0]
    )


@pytest.mark.parametrize(
    "effect",
    [
        Radial([100], [1], stepped=True),
        Radial([30, 100], [1, 0.2], stepped=True),
        Radial([100], [1], np.radians(10), stepped=True),
        Radial([10, 40, 120], [1, 0.3, 0], np.radians(45)),
        Footprint(SHAPES["ellipse from the source"], True),
        Footprint(SHAPES["overlapping zones"], True),
    ],
)
def test_a_route_equals_many_points_along_it(effect):
    corners = np.array([[-300.0, 0], [0, 0], [150, 200]])
    road, rose = (
        shapely.LineString(corners),
        Rose.of(range(0, 360, 30), [9, 1, 0, 2, 5, 1, 1, 20, 3, 1, 0, 4]),
    )
    points = np.array([[0, 60], [-100, 0.5], [20, -25], [-310, 10], [100, 50], [-40, 90], [500, 500.0]])
    places = shapely.get_coordinates(
        shapely.line_interpolate_point(road, (np.arange(20000) + 0.5) / 20000, normalized=True)
    )
    expected = [effect.mean(*(point - places).T, rose).mean() for point in points]
    route = Source([corners])
    assert route.mean_lethality(effect, rose, points) == pytest.approx(expected, rel=0.01)
    among_many = route.mean_lethality(effect, rose, np.vstack([points, np.full((4000, 2), 9e3)]))
    assert among_many[: len(points)] == pytest.approx(expected, rel=0.02)
    (tolls,) = outcomes.tolls(route, effect, points, [(np.full(len(points), 5.0), rose)])
    assert tolls.deaths @ tolls.chance == pytest.approx(5 * sum(expected), rel=0.005)


def test_a_fixed_footprint_ignores_the_wind():
    shape = affinity.rotate(shapely.box(0, -10, 100, 10), 45, origin=(0, 0))
    points = np.array([[50.0, 50], [50, 0]])
    assert list(ORIGIN.mean_lethality(Footprint([(shape, 0.4)], False), Rose.of([0], [1]), points)) == [
        0.4,
        0,
    ]


def test_rounding_a_long_curve_never_lowers_it():
    deaths = np.exp(np.random.default_rng(3).uniform(0, 9, 5000))
    parts = [outcomes.Tolls(np.sort(some), np.full(len(some), 1e-3), 0, 0) for some in np.split(deaths, 10)]
    axis, table = outcomes.common_axis(parts)
    assert len(axis) < len(deaths)
    for least in np.geomspace(1, 8000, 200):
        listed = table.sum(axis=0)[np.searchsorted(axis, least)]
        assert (deaths >= least).sum() <= round(listed * 1000) <= (deaths >= least / 1.01).sum()
