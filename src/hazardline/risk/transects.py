"""Individual risk along a straight line, such as away from a road, and how far out each level reaches."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from hazardline.core.codes import WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.words import listed
from hazardline.risk.codes import CONTOUR_CUT
from hazardline.risk.contours import LEVELS
from hazardline.risk.layout import Layout
from hazardline.risk.site_schema import Point
from hazardline.risk.sources import Source
from hazardline.risk.wind import Floats

_SAMPLES = 200
_MOST_STOPS = 2000
_ZOOMS = 2


@dataclass
class Transect:
    name: str
    start: Floats
    end: Floats
    distance: Floats
    risk: Floats
    reaches: dict[str, float]
    """For each of `LEVELS`, the furthest that the risk is so high: 0 if nowhere, and absent if to the end."""


def trace(layout: Layout, worst: Point | None, context: Context) -> list[Transect]:
    """Those that the site lists, or else some that suit it. `worst` is where people are most at risk."""
    lines = {
        name: (np.array(line.from_), np.array(line.to))
        for name, line in (layout.site.transects or {}).items()
    }
    for name, (start, end) in lines.items():
        if (start == end).all():
            raise Mistake(WRONG_VALUE, "A transect must end elsewhere than it starts.", "transects", name)
    transects = [
        _along(name, start, end, layout) for name, (start, end) in (lines or _suited(layout, worst)).items()
    ]
    for each in transects:
        if cut := [level for level in LEVELS if level not in each.reaches]:
            message = (
                f"The risk at the end of {each.name} is still {listed(cut[:1])} /yr or more. Lengthen it."
            )
            context.report(CONTOUR_CUT, message, "transects", each.name)
    context.figures["transects"] = {
        each.name: {"distances": each.reaches, "risk": np.column_stack([each.distance, each.risk]).tolist()}
        for each in transects
    }
    return transects


def _suited(layout: Layout, worst: Point | None) -> dict[str, tuple[Floats, Floats]]:
    """Square to the middle of the most frequent route, or from the most frequent source towards `worst`."""
    source = max(layout.events, key=lambda event: (event.source.is_route, event.frequency.value)).source
    if source.is_route:
        (start,), (heading,) = source.place_at(np.array([source.length / 2]))
        left = np.array([-heading[1], heading[0]])
        headings = {"left": left, "right": -left}
    else:
        start = source.corners[0]
        towards = np.array(worst) - start if worst else np.zeros(2)
        headings = {
            "outward": towards / size if (size := np.hypot(*towards)) > 0.01 else np.array([1.0, 0.0])
        }
    lines = {}
    for name, heading in headings.items():
        ends = [_last_within(each, start, heading, effect.reach) for each, effect, *_ in layout.hazards()]
        lines[name] = start, start + heading * (1.05 * max(ends, default=0) or 100)
    return lines


def _last_within(source: Source, start: Floats, heading: Floats, reach: float) -> float:
    """How far along the line the source can reach."""
    ahead = np.linspace(0, float(((source.corners - start) @ heading).max()) + reach, 400)
    within = source.distance(start + ahead[:, None] * heading) <= reach + abs(ahead[1])
    return float(ahead[within].max(initial=0))


def _stops(start: Floats, end: Floats, layout: Layout) -> Iterator[Floats]:
    """Distances along the line that keep a small effect from being stepped over."""
    line, length = shapely.LineString([start, end]), float(np.hypot(*(end - start)))
    for source, effect, *_ in layout.hazards():
        shape = source.shape()
        if line.distance(shape) <= effect.reach:
            nearest = shapely.get_coordinates([shapely.shortest_line(line, shape), line.intersection(shape)])
            yield (abreast := (nearest - start) @ (end - start) / length)
            if effect.outlying < 4 * length / _SAMPLES:
                count = min(int(8 * effect.reach / effect.outlying), _MOST_STOPS)
                yield abreast[0] + np.linspace(-effect.reach, effect.reach, count)


def _along(name: str, start: Floats, end: Floats, layout: Layout) -> Transect:
    length = float(np.hypot(*(end - start)))
    heading = (end - start) / length
    distance = np.concatenate([np.linspace(0, 1, _SAMPLES + 1) ** 1.5 * length, *_stops(start, end, layout)])
    distance = np.unique(np.clip(distance, min(0.001, length / 2), length))
    risk = layout.risk_at(start + distance[:, None] * heading)
    levels = {label: level * (1 - 1e-9) for label, level in LEVELS.items() if risk[-1] < level * (1 - 1e-9)}
    for _ in range(_ZOOMS):
        last = {int(np.flatnonzero(risk >= level)[-1]) for level in levels.values() if risk.max() >= level}
        between = np.array([np.linspace(distance[at], distance[at + 1], 14)[1:-1] for at in last]).ravel()
        order = np.argsort(distance := np.append(distance, between))
        distance, risk = (
            distance[order],
            np.append(risk, layout.risk_at(start + between[:, None] * heading))[order],
        )
    reaches = {
        label: round(float(distance[np.flatnonzero(risk >= level)[-1] + 1]), 1)
        if risk.max() >= level
        else 0.0
        for label, level in levels.items()
    }
    return Transect(name, start, end, distance, risk, reaches)
