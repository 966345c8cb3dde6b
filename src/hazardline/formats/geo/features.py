"""What the readers share: the names that people give to columns and properties, and checked coordinates."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence

from hazardline.core.codes import DUPLICATE_ID, LIMIT_EXCEEDED, WRONG_VALUE
from hazardline.core.findings import Mistake
from hazardline.core.words import fold, quoted
from hazardline.risk.attached import Attached, Feature

MOST_FEATURES = 100_000
_SPELLINGS = {
    spelling: name
    for name, spellings in {
        "east": "x easting downwind",
        "north": "y northing crosswind",
        "latitude": "lat",
        "longitude": "lon long lng",
        "wkt": "geometry geom",
        "count": "people population persons residents occupants number-of-people",
        "per-hectare": "people-per-hectare people/ha",
        "distance": "radius range",
        "lethality": "fatality probability-of-death",
        "level": "concentration overpressure heat-flux radiation",
    }.items()
    for spelling in spellings.split()
}
_UNIT = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]")
_KEPT_UNITS = ("m", "km", "ft", "%")
_READ = (*_SPELLINGS.values(), "indoors", "indoor-factor")


def key_of(heading: str) -> tuple[str, str]:
    """Our name for a column, and the unit that its figures are to be read with.

    >>> key_of("Distance (km)"), key_of("People, day"), key_of("count (night)")
    (('distance', 'km'), ('count-day', ''), ('count-night', ''))
    """
    unit = ""
    if bracketed := _UNIT.fullmatch(heading.strip()):
        heading, unit = bracketed[1], bracketed[2].strip().lower()
    key = fold(heading.replace(",", " ").replace("*", "").strip(" :#"))
    first, _, rest = key.partition("-")
    key = _SPELLINGS.get(key) or (f"count-{rest}" if rest and _SPELLINGS.get(first) == "count" else key)
    if unit not in _KEPT_UNITS and key in ("count", "indoors", "per-hectare") and unit not in ("", "-", "n"):
        return f"{key}-{fold(unit)}", ""
    is_measured = key in ("east", "north", "distance", "level")
    return key, unit if unit in _KEPT_UNITS or is_measured else ""


def properties(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Those that are not blank, by our names."""
    found: dict[str, str] = {}
    for heading, text in pairs:
        key, unit = key_of(heading)
        if key == "level" and unit:
            found["level-unit"], unit = unit, ""
        if text := text.strip():
            text = f"{text} {unit}" if unit and text[-1].isdigit() else text
            if found.setdefault(key, text) != text and key.startswith(_READ):
                raise Mistake(DUPLICATE_ID, f"{quoted(heading)} is a second {key}. Remove or rename one.")
    return found


def position(numbers: object) -> tuple[float, float]:
    """(longitude, latitude). A height is dropped."""
    pair = numbers[:2] if isinstance(numbers, list | tuple) else ()
    if len(pair) < 2 or not all(type(each) in (int, float) and abs(each) < math.inf for each in pair):
        raise Mistake(WRONG_VALUE, f"{quoted(numbers)} is not a longitude and a latitude.")
    if abs(pair[0]) > 180 or abs(pair[1]) > 90:
        message = (
            f"{quoted(list(pair))} is not a longitude and a latitude in degrees. Export the layer in WGS 84 "
            "(EPSG:4326), or give metres in a CSV file with the columns east and north."
        )
        raise Mistake(WRONG_VALUE, message)
    return float(pair[0]), float(pair[1])


def merged(feature: Feature, shapes: Sequence[Feature]) -> Feature:
    """Several geometries as one. A point or a line beside an area only labels it."""
    for shape in ("area", "line", "point"):
        if parts := [
            part for each in shapes if each.shape == shape for part in each.parts if part and part[0]
        ]:
            if shape == "point" and len(parts) > 1:
                raise Mistake(WRONG_VALUE, "It is several points. Make each a feature of its own.")
            feature.shape, feature.parts = shape, parts
            break
    return feature


def add(attached: Attached, feature: Feature) -> None:
    if len(attached.features) >= MOST_FEATURES:
        message = f"It is past the limit of {MOST_FEATURES:,} features. Keep those near the site."
        raise Mistake(LIMIT_EXCEEDED, message)
    attached.features.append(feature)


def placed(mistake: Mistake, where: str) -> Mistake:
    return Mistake(mistake.code, f"{where}: {mistake.message}")
