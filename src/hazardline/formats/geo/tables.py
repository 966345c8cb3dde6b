"""Read CSV: a row for each point or corner, for each shape as WKT, or for each distance."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from hazardline.core.codes import MISSING_FIELD, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.findings import Mistake
from hazardline.core.words import quoted
from hazardline.formats.geo import features
from hazardline.formats.geo.geojson import shapes_in
from hazardline.formats.sheets.delimited import read_delimited
from hazardline.formats.sheets.mapping import Mapping
from hazardline.risk.attached import Attached, Feature
from hazardline.risk.codes import DEGREES_AS_METRES
from hazardline.risk.site_schema import COORDINATE, read_degrees

_PLACES = (("longitude", "latitude"), ("east", "north"), ("wkt",), ("distance",))
_MOST_ROWS_ABOVE = 20
_TOTAL = re.compile(r"(?i)((grand |sub)?total[est]?|summ?[ae]?|gesamt|yhteensä|i alt|totaal):?")


def read(data: bytes, attached: Attached) -> None:
    grid = read_delimited(data, Path(attached), Mapping(), [])
    start, place = _header(grid.rows)
    header = grid.rows[start]
    # Semicolons mostly part the cells where the decimal mark is a comma.
    decimal = grid.decimal or (None if b";" in data[:500] else ".")
    attached.in_degrees, attached.is_table = "latitude" in place, True
    for row, line in zip(grid.rows[start + 1 :], (grid.lines or [])[start + 1 :], strict=False):
        if not any(row) or row == header or (row[0].startswith("#") and not any(row[1:])):
            continue
        try:
            if any(cell for heading, cell in zip(header, row, strict=True) if not heading) and not header[-1]:
                message = "It has more cells than the header. Put text that holds the separator in quotes."
                raise Mistake(WRONG_VALUE, message)
            if any(_TOTAL.fullmatch(cell) for cell in row):
                raise Mistake(
                    WRONG_VALUE, "It looks like a total, which would count everyone twice. Remove it."
                )
            cells = [_with_point(cell, decimal) for cell in row]
            feature = Feature(f"line {line}", features.properties(zip(header, cells, strict=True)))
            features.add(attached, _located(feature, place))
        except Mistake as mistake:
            raise features.placed(mistake, f"line {line}") from None
    if not attached.in_degrees and _looks_like_degrees(attached.features):
        if place != ("wkt",):
            message = (
                "Its places lie within a metre of each other, so they look like degrees. "
                "Name the columns longitude and latitude."
            )
            raise Mistake(DEGREES_AS_METRES, message)
        attached.in_degrees = True


def _header(rows: list[list[str]]) -> tuple[int, tuple[str, ...]]:
    for at, row in enumerate(rows[:_MOST_ROWS_ABOVE]):
        keys = {features.key_of(cell)[0] for cell in row}
        if place := next((each for each in _PLACES if keys.issuperset(each)), None):
            return at, place
    message = "No row names the columns. They are east and north, latitude and longitude, WKT, or distance."
    raise Mistake(MISSING_FIELD, message)


def _with_point(cell: str, decimal: str | None) -> str:
    """A number, with a decimal point and no other mark."""
    if decimal is None and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", cell):
        message = (
            f"The point in {cell} could mark thousands or decimals. Write {cell.replace('.', '')} or {cell}0."
        )
        raise Mistake(WRONG_QUANTITY, message)
    if decimal == "," and re.fullmatch(r"[-−]?([1-9]\d{0,2}(\.\d{3})+|\d+)(,\d+)?", cell):
        return cell.replace(".", "").replace(",", ".")
    return cell


def _located(feature: Feature, place: tuple[str, ...]) -> Feature:
    if lacking := [key for key in place if key not in feature.properties]:
        raise Mistake(MISSING_FIELD, f"It has no {lacking[0]}. Fill that in, or remove the row.")
    texts = [feature.properties[key] for key in place]
    if place == ("wkt",):
        return features.merged(feature, list(shapes_in(_geometry(texts[0]), _metres)))
    if place == ("east", "north"):
        at = COORDINATE.parse(texts[0]), COORDINATE.parse(texts[1])
    elif place == ("longitude", "latitude"):
        at = read_degrees(texts[0], "EW"), read_degrees(texts[1], "NS")
    else:
        return feature
    feature.shape, feature.parts = "point", [[[at]]]
    return feature


def _geometry(text: str) -> Any:
    import numpy as np
    import shapely

    try:
        with np.errstate(all="ignore"):
            if text.upper().count("COLLECTION") < 10:
                return shapely.from_wkt(text).__geo_interface__
    except (shapely.errors.ShapelyError, NotImplementedError):
        pass
    raise Mistake(WRONG_VALUE, f"{quoted(text)} is not a point, line or closed polygon in WKT.")


def _metres(numbers: Any) -> tuple[float, float]:
    if not all(abs(each) <= COORDINATE.high for each in numbers[:2]):
        raise Mistake(WRONG_VALUE, f"{quoted(numbers)} is not a place in metres.")
    return float(numbers[0]), float(numbers[1])


def _looks_like_degrees(found: list[Feature]) -> bool:
    corners = [corner for each in found for part in each.parts for path in part for corner in path]
    if len(set(corners)) < 2:
        return False
    return all(
        max(map(abs, axis)) <= 180 and max(axis) - min(axis) < 1 for axis in zip(*corners, strict=True)
    )
