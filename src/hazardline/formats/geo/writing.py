"""Write sites' contours, sources and people as GeoJSON or KML, for a GIS or a virtual globe."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient

from hazardline.core.codes import MISSING_FIELD
from hazardline.core.findings import Mistake
from hazardline.core.text_files import write_whole
from hazardline.risk.contours import COLOURS, LEVELS
from hazardline.risk.earth import Plane
from hazardline.risk.site import SiteRisk
from hazardline.study.results import Results

_DECIMALS = 8
"""Of a degree: about a millimetre."""


class Mark(NamedTuple):
    shape: BaseGeometry
    properties: dict[str, Any]


def write_sites(results: Results, path: Path) -> list[str]:
    marks: dict[str, list[Mark]] = {}
    notes = []
    for id, result in results.items():
        site = result._detail
        if result.kind != "site":
            continue
        if not isinstance(site, SiteRisk) or site.map is None:
            notes.append(f"{id} is left out, since it has an error.")
        elif site.layout.plane is None:
            notes.append(f"{id} is left out: give it an `origin`, the latitude and longitude of [0, 0].")
        else:
            plane = site.layout.plane
            marks[id] = [
                Mark(_in_degrees(shape, plane), {"site": id, **about}) for shape, about in _marks(site)
            ]
    if not marks:
        raise Mistake(MISSING_FIELD, " ".join(notes) or "The study has no site, so there is nothing to map.")
    text = _kml(results.study.title, marks) if path.suffix.lower() == ".kml" else _geojson(marks)
    write_whole(path, text.encode("utf-8", "replace"))
    return notes


def _marks(site: SiteRisk) -> Iterator[Mark]:
    assert site.map
    for label, shape in reversed(site.map.contours.items()):
        if shape.area:
            about = {"layer": "contour", "name": f"{label} a year", "individual_risk": LEVELS[label]}
            yield Mark(shape, about | {"area": round(shape.area, 1), "stroke": COLOURS[label]})
    for event in site.layout.events:
        about = {"layer": "scenario", "name": event.name, "frequency": event.frequency.value}
        yield Mark(event.source.shape(), about)
    people, periods = site.layout.people, site.layout.conditions.periods
    highest = np.zeros(len(people.spots))
    np.maximum.at(highest, people.spot, site.risk_at_points)
    for spot, mean, peak in zip(people.spots, site.risk_at_spots, highest, strict=True):
        count = sum(share.value * spot.count[period].value for period, share in periods.items())
        about = {"layer": "people", "name": spot.label, "count": count}
        risks = {"individual_risk": float(mean), "highest_individual_risk": float(peak)}
        yield Mark(spot.area or shapely.Point(spot.at or ()), about | risks)


def _in_degrees(shape: BaseGeometry, plane: Plane) -> BaseGeometry:
    """Outlines run anticlockwise and holes clockwise, as both formats ask."""
    parts = shapely.get_parts(shape)
    if shape.area:
        polygons = [orient(part) for part in parts if isinstance(part, shapely.Polygon)]
        shape = polygons[0] if len(polygons) == 1 else shapely.MultiPolygon(polygons)
    elif len(parts) == 1:
        shape = parts[0]
    return shapely.transform(shape, lambda metres: plane.degrees(metres).round(_DECIMALS))


def _geojson(marks: dict[str, list[Mark]]) -> str:
    features = [
        json.dumps(
            {"type": "Feature", "properties": about, "geometry": shape.__geo_interface__}, ensure_ascii=False
        )
        for each in marks.values()
        for shape, about in each
    ]
    return '{"type": "FeatureCollection", "features": [\n' + ",\n".join(features) + "\n]}\n"


def _kml(title: str, marks: dict[str, list[Mark]]) -> str:
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>{_text(title)}</name>',
    ]
    for id, each in marks.items():
        lines += [f"<Folder><name>{_text(id)}</name>", *map(_placemark, each), "</Folder>"]
    return "\n".join([*lines, "</Document></kml>", ""])


def _placemark(mark: Mark) -> str:
    about = dict(mark.properties)
    name, colour = about.pop("name"), about.pop("stroke", "#404040")
    # KML's colours are alpha, blue, green, red.
    colour = colour[5:7] + colour[3:5] + colour[1:3]
    style = (
        f"<Style><LineStyle><color>ff{colour}</color><width>2</width></LineStyle>"
        f"<PolyStyle><color>30{colour}</color></PolyStyle></Style>"
    )
    data = "".join(f'<Data name="{key}"><value>{_text(value)}</value></Data>' for key, value in about.items())
    parts = [_geometry(part) for part in shapely.get_parts(mark.shape)]
    geometry = parts[0] if len(parts) == 1 else f"<MultiGeometry>{''.join(parts)}</MultiGeometry>"
    head = f"<name>{_text(name)}</name>{style}<ExtendedData>{data}</ExtendedData>"
    return f"<Placemark>{head}{geometry}</Placemark>"


def _geometry(shape: BaseGeometry) -> str:
    if not isinstance(shape, shapely.Polygon):
        draped = "<tessellate>1</tessellate>" if shape.length else ""
        return f"<{shape.geom_type}>{draped}{_coordinates(shape)}</{shape.geom_type}>"
    rings = [("outer", shape.exterior), *(("inner", ring) for ring in shape.interiors)]
    return "<Polygon>{}</Polygon>".format(
        "".join(
            f"<{side}BoundaryIs><LinearRing>{_coordinates(ring)}</LinearRing></{side}BoundaryIs>"
            for side, ring in rings
        )
    )


def _coordinates(shape: BaseGeometry) -> str:
    pairs = (
        f"{longitude:.{_DECIMALS}f},{latitude:.{_DECIMALS}f}"
        for longitude, latitude in shapely.get_coordinates(shape)
    )
    return f"<coordinates>{' '.join(pairs)}</coordinates>"


def _text(value: object) -> str:
    return escape(re.sub(r"[\x00-\x1f\ufffe\uffff]", " ", str(value)))
