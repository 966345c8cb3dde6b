"""Read GeoJSON (RFC 7946)."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from typing import Any

from hazardline.core.codes import BAD_SYNTAX, WRONG_VALUE
from hazardline.core.findings import Mistake
from hazardline.core.text_files import decode
from hazardline.core.words import quoted
from hazardline.formats.geo import features
from hazardline.risk.attached import Attached, Feature

_SHAPES: dict[str, Any] = {"Point": "point", "LineString": "line", "Polygon": "area"}
_GEOGRAPHIC = re.compile(r"CRS84|\D(4326|4258|4269|4283|4619|4979|7844)$")
"""WGS 84, and the national systems that lie within a metre or two of it."""


def read(data: bytes, attached: Attached) -> None:
    text, _ = decode(data)
    try:
        root = json.loads(text)
    except json.JSONDecodeError as error:
        raise Mistake(BAD_SYNTAX, f"line {error.lineno}: This is not valid JSON ({error.msg}).") from None
    except (RecursionError, ValueError):
        raise Mistake(BAD_SYNTAX, "The JSON is nested too deeply, or holds too long a number.") from None
    if not isinstance(root, dict) or "type" not in root:
        raise Mistake(WRONG_VALUE, "This is JSON, but not GeoJSON: it has no `type`.")
    if isinstance(system := root.get("crs"), dict):
        name = system.get("properties")
        name = str(name.get("name") if isinstance(name, dict) else name)
        if not _GEOGRAPHIC.search(name):
            raise Mistake(WRONG_VALUE, f"It is in {quoted(name)}. Export the layer in WGS 84 (EPSG:4326).")
    attached.in_degrees = True
    entries = root.get("features") if root["type"] == "FeatureCollection" else [root]
    for number, entry in enumerate(_listed(entries), 1):
        try:
            features.add(attached, _feature(entry, f"feature {number}"))
        except Mistake as mistake:
            raise features.placed(mistake, f"feature {number}") from None


def _feature(entry: Any, where: str) -> Feature:
    if not isinstance(entry, dict):
        raise Mistake(WRONG_VALUE, "It is not a GeoJSON feature.")
    given = entry.get("properties")
    pairs = given.items() if isinstance(given, dict) else ()
    properties = features.properties((key, str(value)) for key, value in pairs if value is not None)
    geometry = entry.get("geometry") if entry.get("type") == "Feature" else entry
    return features.merged(Feature(where, properties), list(shapes_in(geometry, features.position)))


def shapes_in(geometry: Any, position: Callable[[Any], tuple[float, float]]) -> Iterator[Feature]:
    stack = [geometry]
    while stack:
        if (each := stack.pop()) is None:
            continue
        kind = str(each.get("type")) if isinstance(each, dict) else ""
        if kind == "GeometryCollection":
            stack += reversed(_listed(each.get("geometries")))
            continue
        if (shape := _SHAPES.get(kind.removeprefix("Multi"))) is None:
            raise Mistake(WRONG_VALUE, f"{quoted(kind)} is not a type of geometry.")
        coordinates = _listed(each.get("coordinates"))
        for part in coordinates if kind.startswith("Multi") else [coordinates] if coordinates else []:
            paths = [[part]] if shape == "point" else [part] if shape == "line" else _listed(part)
            yield Feature("", {}, shape, [[[position(at) for at in _listed(path)] for path in paths]])


def _listed(value: Any) -> list[Any]:
    if not isinstance(value, list | tuple):
        raise Mistake(WRONG_VALUE, f"Expected a list, but found {quoted(value)}.")
    return list(value)
