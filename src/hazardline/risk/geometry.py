"""Turn written and attached coordinates into checked shapes, in metres."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hazardline.core.codes import MISSING_FIELD, UNKNOWN_REFERENCE, WRONG_VALUE
from hazardline.core.findings import Mistake, Path
from hazardline.core.numerals import show
from hazardline.core.words import did_you_mean, fold, quoted
from hazardline.risk.attached import Attached, Feature, Shape
from hazardline.risk.codes import BAD_GEOMETRY, DEGREES_AS_METRES
from hazardline.risk.earth import FURTHEST, Plane
from hazardline.risk.site_schema import Point, Site
from hazardline.risk.wind import Floats

_ASK_FOR_METRES = "Give metres east and north, or keep the degrees in a `file` and give the site an `origin`."


def polygon(rings: Sequence[Floats]) -> BaseGeometry:
    """An outline and its holes."""
    if any(len(np.unique(ring, axis=0)) < 3 for ring in rings):
        raise Mistake(BAD_GEOMETRY, "A polygon needs three different corners or more.")
    _refuse_degrees(rings[0], "polygon")
    shape = shapely.remove_repeated_points(shapely.Polygon(rings[0], rings[1:]))
    if shape.convex_hull.area < 1e-6:
        raise Mistake(BAD_GEOMETRY, "The polygon's corners lie on one line, so it has no area.")
    if not shape.is_valid:
        reason = shapely.is_valid_reason(shape)
        at = re.search(r"\[(\S+) (\S+)\]", reason)
        where = f" at [{show(float(at[1]), 4)}, {show(float(at[2]), 4)}]" if at else ""
        if "intersection" in reason:
            message = f"The polygon crosses itself{where}. List its corners in order round the outline."
        else:
            message = f"The polygon is not valid{where} ({reason.split('[')[0].lower()}). Draw it again."
        raise Mistake(BAD_GEOMETRY, message)
    return shape


def line(corners: Floats) -> Floats:
    if len(corners) < 2 or not np.ptp(corners, axis=0).any():
        raise Mistake(BAD_GEOMETRY, "A route needs two different places or more.")
    _refuse_degrees(corners, "route")
    return corners


def _refuse_degrees(corners: Floats, what: str) -> None:
    if _could_be_degrees(corners) and (size := float(np.ptp(corners, axis=0).max())) < 1:
        message = f"This {what} is {show(size, 2)} m across, so its corners look like degrees."
        raise Mistake(DEGREES_AS_METRES, f"{message} {_ASK_FOR_METRES}")


def _could_be_degrees(points: Floats, decimals: int = 0) -> bool:
    """In range, and written with more than so many decimals."""
    furthest = np.abs(points).max(axis=0)
    return bool(
        1 < furthest.max() <= 180 and furthest.min() <= 90 and (points != points.round(decimals)).any()
    )


def _is_near_origin(at: Floats, plane: Plane) -> bool:
    origin = np.array([plane.longitude, plane.latitude])
    return _could_be_degrees(at, 1) and min(np.abs(at - each).max() for each in (origin, origin[::-1])) < 0.3


def refuse_places_in_degrees(site: Site) -> None:
    """Single places have no size to tell by, but several within a metre of each other do."""
    sources = [(("scenarios", name, "at"), each.at) for name, each in site.scenarios.items() if each.at]
    people = [(("people", name, "at"), each.at) for name, each in (site.people or {}).items() if each.at]
    if plane := plane_of(site):
        for path, place in (*sources, *people):
            if _is_near_origin(np.array([place]), plane):
                _refuse(path, place, "is close to the origin's latitude and longitude")
    for group, decimals in ((sources + people, 1), (people, 2), (sources, 2)):
        places = np.array([place for _, place in group])
        if group and _could_be_degrees(places, decimals) and 0 < np.ptp(places, axis=0).max() < 0.5:
            _refuse(*group[-1], "lies within a metre of the other places")


def _refuse(path: Path, place: Point, why: str) -> None:
    message = f"[{place[0]:.8g}, {place[1]:.8g}] {why}, so it looks like degrees. {_ASK_FOR_METRES}"
    raise Mistake(DEGREES_AS_METRES, message, *path)


def plane_of(site: Site) -> Plane | None:
    return Plane(site.origin.latitude, site.origin.longitude) if site.origin else None


def features(file: Attached, name: str | None, *shapes: Shape) -> list[Feature]:
    """Those of the file that have one of the shapes, and the name if one is given."""
    found = [each for each in file.features if each.shape in shapes]
    if not found and file.is_table and shapes[0] != "none":
        found = _joined([each for each in file.features if each.shape == "point"], shapes[0])
    if not found:
        wanted = " or ".join(shapes).replace("none", "table")
        raise Mistake(WRONG_VALUE, f"{file} holds no {wanted}.", "file")
    named = [each for each in found if name is None or fold(each.name or "") == fold(name)]
    if not named:
        mend = did_you_mean(name or "", dict.fromkeys(each.name for each in found if each.name))
        raise Mistake(UNKNOWN_REFERENCE, f"{file} has no feature {quoted(name)}.{mend}", "feature")
    return named


def footprints_in(file: Attached, name: str | None) -> list[Feature]:
    """Its areas. Tools draw contours as closed lines too, so those count if they are named or have a
    lethality.
    """
    closed = []
    for each in file.features:
        is_wanted = fold(each.name or "") == fold(name) if name else "lethality" in each.properties
        if is_wanted and each.shape == "line" and all(part[0][0] == part[0][-1] for part in each.parts):
            closed.append(replace(each, shape="area"))
        elif (
            is_wanted
            and each.shape != "area"
            and "lethality" in each.properties
            and not (file.is_table and each.shape == "point")
        ):
            with in_feature(file, each):
                raise Mistake(BAD_GEOMETRY, "It has a lethality, but is neither an area nor a closed line.")
    areas = [
        each
        for each in file.features
        if each.shape == "area" and (not name or fold(each.name or "") == fold(name))
    ]
    return areas + closed if closed else features(file, name, "area")


def _joined(corners: list[Feature], shape: Shape) -> list[Feature]:
    """Rows that follow each other with the same name and lethality are the corners of one shape."""
    shapes: list[Feature] = []
    for corner in corners:
        about = {key: text for key, text in corner.properties.items() if key in ("name", "lethality")}
        if not shapes or not about.items() <= shapes[-1].properties.items():
            shapes.append(Feature(f"from {corner.where}", about, shape, [[[]]]))
        shapes[-1].parts[0][0] += corner.parts[0][0]
    return shapes


@contextmanager
def in_feature(file: Attached, feature: Feature) -> Iterator[None]:
    try:
        yield
    except Mistake as mistake:
        raise Mistake(mistake.code, f"{file}, {feature.where}: {mistake.message}", "file") from None


def in_metres(file: Attached, feature: Feature, plane: Plane | None) -> list[list[Floats]]:
    parts = [[np.array(path, dtype=float).reshape(-1, 2) for path in part] for part in feature.parts]
    if not file.in_degrees:
        if plane and _is_near_origin(parts[0][0][:1], plane):
            message = "It is close to the origin's latitude and longitude, so it looks like degrees."
            raise Mistake(DEGREES_AS_METRES, f"{message} Name the columns longitude and latitude.")
        return parts
    if plane is None:
        message = "It is in degrees, so the site needs an `origin`: the latitude and longitude of [0, 0]."
        raise Mistake(MISSING_FIELD, message)
    corners = np.concatenate([path for part in parts for path in part])
    if (distance := plane.furthest(corners)) > FURTHEST:
        is_swapped = plane.furthest(corners[:, ::-1]) <= FURTHEST
        mend = "Latitude and longitude are swapped, here or there." if is_swapped else "Check both."
        raise Mistake(WRONG_VALUE, f"It lies {distance / 1000:,.0f} km from the site's `origin`. {mend}")
    return [[plane.metres(path) for path in part] for part in parts]


def area_of(file: Attached, feature: Feature, plane: Plane | None) -> BaseGeometry:
    polygons = [polygon(part) for part in in_metres(file, feature, plane)]
    if len(polygons) == 1:
        return polygons[0]
    together = shapely.MultiPolygon(polygons)  # type: ignore[arg-type]
    return together if together.is_valid else shapely.union_all(polygons)
