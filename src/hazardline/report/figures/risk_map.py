"""A site's map: contours of individual risk over its plan, with the sources, the people and a scale."""

from __future__ import annotations

import base64
import math
from collections.abc import Iterable

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hazardline.core.numerals import show
from hazardline.report.figures import chart
from hazardline.report.figures.chart import Axis, Key, Spot
from hazardline.report.figures.svg import INK, MUTED, Canvas
from hazardline.risk.contours import COLOURS
from hazardline.risk.site import SiteRisk
from hazardline.risk.wind import Floats

_LEFT, _RIGHT, _TOP = 58.0, 672.0, 8.0
_TALLEST, _LOWEST = 480.0, 280.0
_DASHES = dict(zip(COLOURS, ("none", "12 3", "7 3", "9 3 2 3", "2 3"), strict=True))
_PEOPLE = "#c3c9d1"
_MOST_LABELS = 25


def draw(site: SiteRisk) -> str:
    return _Map(site).svg()


class _Map(Canvas):
    def __init__(self, site: SiteRisk) -> None:
        assert site.map
        self._site = site
        self._contours = {label: shape for label, shape in site.map.contours.items() if shape.area}
        low, high = self._extent()
        width = _RIGHT - _LEFT
        self._scale = float(min(width / (high - low)[0], _TALLEST / (high - low)[1]))
        self._bottom = _TOP + max(_LOWEST, float((high - low)[1]) * self._scale)
        half = np.array([width, self._bottom - _TOP]) / self._scale / 2
        self._low, self._high = (low + high) / 2 - half, (low + high) / 2 + half
        self._frame = shapely.box(*self._low, *self._high)
        self._taken: list[tuple[float, float, float, float]] = []
        super().__init__(chart.WIDTH, self._bottom + 26)
        self._plan()
        for label, shape in reversed(self._contours.items()):
            self._path(shape, fill=COLOURS[label], fill_opacity="0.09")
        keys = self._people()
        # Where the grid cuts a contour off, its edge is no part of the line.
        inside = site.map.grid.frame().buffer(-site.map.grid.step / 100)
        for label, shape in reversed(self._contours.items()):
            self._path(
                shape.boundary.intersection(inside),
                stroke=COLOURS[label],
                stroke_width=1.7,
                stroke_dasharray=_DASHES[label],
            )
        keys += self._sources()
        self._surround()
        self._labels()
        levels = [Key(f"{label} a year", COLOURS[label], _DASHES[label]) for label in self._contours]
        chart.add_key(self, [*levels, *keys], _LEFT)

    def _extent(self) -> tuple[Floats, Floats]:
        """The sources and contours, and the people who are reached or not far off."""
        layout = self._site.layout
        corners = np.vstack(
            [
                *(event.source.corners for event in layout.events),
                *(shapely.get_coordinates(shape) for shape in self._contours.values()),
            ]
        )
        reach = max(max(case.effect.reach for case in layout.cases), 10)
        low, high = corners.min(axis=0), corners.max(axis=0)
        points = layout.people.points
        near = ((points > low - reach / 2) & (points < high + reach / 2)).all(axis=1) | (
            self._site.risk_at_points > 0
        )
        corners = np.vstack([corners, points[near]])
        low, high = corners.min(axis=0), corners.max(axis=0)
        margin = max(0.06 * float((high - low).max()), 0.0 if self._contours else reach / 2)
        return low - margin, high + margin

    def _at(self, points: Floats) -> Floats:
        moved = (np.reshape(points, (-1, 2)) - self._low) * self._scale
        return np.column_stack([_LEFT + moved[:, 0], self._bottom - moved[:, 1]])

    def _path(self, shape: BaseGeometry, fill: str = "none", **attributes: object) -> None:
        shown = shape.simplify(0.3 / self._scale).intersection(self._frame)
        parts = shapely.get_parts(shapely.get_parts(shown))
        lines = [*shapely.get_rings(parts), *(part for part in parts if part.geom_type == "LineString")]
        path = "".join(
            "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in self._at(shapely.get_coordinates(line)).tolist())
            for line in lines
            if not line.is_empty
        )
        if path:
            self.shape("path", d=path, fill=fill, fill_rule="evenodd", **attributes)

    def _plan(self) -> None:
        if (plan := self._site.layout.site.plan) and plan.file.picture:
            (west, south), (east, north) = self._at(
                np.array([np.minimum(plan.from_, plan.to), np.maximum(plan.from_, plan.to)])
            ).tolist()
            kind, data, _ = plan.file.picture
            source = f"data:{kind};base64,{base64.b64encode(data).decode()}"
            size = {"width": east - west, "height": south - north, "preserveAspectRatio": "none"}
            self.shape("image", href=source, x=west, y=north, opacity="0.6", **size)
            # What lies outside the frame is painted over, since a clip path would need an id.
            frame = f"M{_LEFT} {_TOP}H{_RIGHT}V{self._bottom:.1f}H{_LEFT}Z"
            self.shape("path", d=f"M0 0H{self.width}V2000H0Z{frame}", fill="#fff", fill_rule="evenodd")

    def _people(self) -> list[Key]:
        people = self._site.layout.people
        for spot in people.spots:
            if spot.area and spot.area.intersects(self._frame):
                self._path(spot.area, _PEOPLE, fill_opacity="0.7", stroke=MUTED, stroke_width=0.6)
        singles = [
            (spot.at, max(each.value for each in spot.count.values())) for spot in people.spots if spot.at
        ]
        most = max((count for _, count in singles), default=0) or 1
        largest = 7 if len(singles) < 12 else 4.5 if len(singles) < 500 else 2.5
        places = self._at(np.array([at for at, _ in singles], dtype=float)).tolist()
        dots = {
            (round(x), round(y)): max(largest / 3, largest * math.sqrt(count / most))
            for (x, y), (_, count) in sorted(zip(places, singles, strict=True), key=lambda pair: pair[1][1])
            if self._is_inside(x, y)
        }
        with self.group(fill=_PEOPLE, stroke=INK, stroke_width=0.7):
            for (x, y), radius in dots.items():
                self.shape("circle", cx=x, cy=y, r=float(radius))
        keys = [Key("People, by number", INK, fill=_PEOPLE, mark="circle")] if dots else []
        return keys + [Key("People over an area", MUTED, fill=_PEOPLE)] * (len(singles) < len(people.spots))

    def _sources(self) -> list[Key]:
        sources = {event.source.key: event.source for event in self._site.layout.events}.values()
        size = 5.5 if len(sources) < 30 else 3.0
        for source in sources:
            if source.is_route:
                self._path(source.shape(), stroke=INK, stroke_width=2.4, stroke_linejoin="round")
            else:
                x, y = self._at(source.corners)[0].tolist()
                chart.triangle(self, x, y, size)
        for each in self._site.transects:
            self._path(
                shapely.LineString([each.start, each.end]),
                stroke=INK,
                stroke_width=0.8,
                stroke_dasharray="3 3",
            )
        keys = {True: Key("Route", INK), False: Key("Source", INK, mark="triangle")}
        kinds = dict.fromkeys(source.is_route for source in sources)
        return [*(keys[each] for each in kinds), Key("Transect", INK, "3 3")]

    def _surround(self) -> None:
        """The frame with its coordinates, the scale bar and the north arrow."""
        self.box(_LEFT, _TOP, _RIGHT - _LEFT, self._bottom - _TOP, "none", stroke=MUTED)
        (west, south), (east, north) = self._low.tolist(), self._high.tolist()
        for value in Axis(west, east, "").ticks():
            x = float(self._at(np.array([value, south]))[0, 0])
            self.line((x, self._bottom), (x, self._bottom + 4), stroke=MUTED)
            if x < _RIGHT - 20:
                self.text(x, self._bottom + 13, f"{value:.8g}", 11, "middle", fill=MUTED)
        for value in Axis(south, north, "").ticks():
            y = float(self._at(np.array([west, value]))[0, 1])
            self.line((_LEFT - 4, y), (_LEFT, y), stroke=MUTED)
            self.text(_LEFT - 7, y, f"{value:.8g}", 11, "end", fill=MUTED)
        metres = chart.round_step(60 / self._scale)
        length, y = metres * self._scale, self._bottom - 14
        self.box(_LEFT + 4, y - 20, length + 16, 30, fill_opacity="0.85")
        self.box(_LEFT + 12, y - 2, length, 5, stroke=INK)
        self.box(_LEFT + 12, y - 2, length / 2, 5, INK)
        self.text(_LEFT + 12 + length / 2, y - 11, f"{show(metres)} m", 11, "middle")
        x = _RIGHT - 20
        self.shape(
            "polygon",
            points=f"{x},{_TOP + 22} {x + 6},{_TOP + 44} {x},{_TOP + 38} {x - 6},{_TOP + 44}",
            fill=INK,
        )
        self.text(x, _TOP + 13, "N", 12, "middle", font_weight="bold")
        self._taken += [(_LEFT, y - 20, _LEFT + length + 20, y + 10), (x - 10, _TOP, x + 10, _TOP + 46)]

    def _labels(self) -> None:
        site = self._site
        named: dict[Spot, list[str]] = {}
        for event in site.layout.events:
            if not event.source.is_route:
                named.setdefault(tuple(event.source.corners[0]), []).append(event.name)
        labels = [
            (at, names[0] + (f" and {len(names) - 1} more" if names[1:] else ""))
            for at, names in named.items()
        ] * (len(named) <= _MOST_LABELS)
        spots = {spot.label: spot for spot in site.layout.people.spots}
        most = _MOST_LABELS if len(site.exposed) <= _MOST_LABELS else 3
        for each in sorted(site.exposed, key=lambda each: -each.peak.value)[:most]:
            area = spots[each.peak_label].area
            inside = area and area.intersection(self._frame).representative_point()
            labels.append(((inside.x, inside.y) if inside else each.peak_at, each.name))
        labels += [
            (tuple(each.start + (each.end - each.start) * self._seen(each.start, each.end)), each.name)
            for each in site.transects
        ]
        marks = [*named, *(spot.at for spot in spots.values() if spot.at)]
        if len(marks) < 4 * _MOST_LABELS:
            self._taken += [(x - 6, y - 6, x + 6, y + 6) for x, y in self._at(np.array(marks)).tolist()]
        for at, words in labels:
            x, y = self._at(np.array(at))[0].tolist()
            words = chart.cut(words, 32)
            aside = len(words) * 3.1 + 11
            around = [
                (0, -15),
                (0, 15),
                (1, 0),
                (-1, 0),
                (1, -15),
                (-1, 15),
                (1, 15),
                (-1, -15),
                (0, -29),
                (0, 29),
            ]
            if self._is_inside(x, y):
                self._label(words, [(x + side * aside, y + down) for side, down in around], INK)
        for number, (label, shape) in enumerate(self._contours.items()):
            outline = max(shapely.get_parts(shape), key=lambda part: part.area).boundary
            if outline.length * self._scale > 110:
                along = (0.13 + 0.07 * number + np.arange(12) * 5 / 12) % 1
                places = shapely.get_coordinates(
                    shapely.line_interpolate_point(outline, along, normalized=True)
                )
                self._label(label, self._at(places).tolist(), COLOURS[label], bold=True)

    def _seen(self, start: Floats, end: Floats) -> float:
        """The share of a line at which its name is put."""
        line = shapely.LineString([start, end])
        return 0.85 * float(line.intersection(self._frame).length / line.length)

    def _label(self, words: str, places: Iterable[Spot], colour: str, bold: bool = False) -> None:
        """At the first of the places where it covers no other."""
        half = len(words) * 3.1 + 3
        for x, y in places:
            box = (x - half, y - 7, x + half, y + 7)
            is_free = not any(
                a < box[2] and box[0] < c and b < box[3] and box[1] < d for a, b, c, d in self._taken
            )
            if is_free and self._is_inside(*box[:2]) and self._is_inside(*box[2:]):
                self._taken.append(box)
                self.box(box[0], box[1], 2 * half, 14, fill_opacity="0.82", rx=2)
                self.text(x, y, words, 11, "middle", fill=colour, font_weight="bold" if bold else "normal")
                return

    def _is_inside(self, x: float, y: float) -> bool:
        return _LEFT <= x <= _RIGHT and _TOP <= y <= self._bottom
