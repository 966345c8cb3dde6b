"""Where an event happens, at a point or evenly along a route, and its lethality averaged over that."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hazardline.risk.effects import HAIR, Effect
from hazardline.risk.wind import TURN, Floats, Rose

_FEW_POINTS = 3000
"""With more, which are then the cells of areas or of a grid, a rule of lower order is enough."""
_MOST_AT_ONCE = 500


class Source:
    """One point, or the lines of a route, each as rows of (east, north)."""

    def __init__(self, lines: Sequence[Floats]) -> None:
        self.lines = lines
        self.corners = np.concatenate(lines)
        self.is_route = len(self.corners) > 1
        starts = np.concatenate([line[:-1] for line in lines])
        spans = np.concatenate([np.diff(line, axis=0) for line in lines])
        lengths = np.hypot(*spans.T)
        self._starts, self._lengths = starts[lengths > 0], lengths[lengths > 0]
        self._headings = spans[lengths > 0] / self._lengths[:, None]
        self.length = float(lengths.sum())

    @cached_property
    def key(self) -> tuple[bytes, ...]:
        return tuple(line.tobytes() for line in self.lines)

    def shape(self) -> BaseGeometry:
        return shapely.MultiLineString(self.lines) if self.is_route else shapely.Point(self.corners[0])

    def distance(self, points: Floats) -> Floats:
        if not self.is_route:
            east, north = points[:, 0] - self.corners[0, 0], points[:, 1] - self.corners[0, 1]
            return np.asarray(np.sqrt(east * east + north * north))
        nearest = np.full(len(points), np.inf)
        for length, _, along, across in self._segments(points):
            np.minimum(nearest, (along - np.clip(along, 0, length)) ** 2 + across**2, out=nearest)
        return np.asarray(np.sqrt(nearest))

    def place_at(self, travelled: Floats) -> tuple[Floats, Floats]:
        """The places so many metres along the route, and its headings there."""
        ends = np.cumsum(self._lengths)
        at = np.minimum(np.searchsorted(ends, travelled + HAIR), len(ends) - 1)
        into = travelled - (ends - self._lengths)[at]
        return self._starts[at] + self._headings[at] * into[:, None], self._headings[at]

    def places(self, step: float) -> Floats:
        """Equally likely places of the event, at most `step` apart."""
        if not self.is_route:
            return self.corners
        count = math.ceil(round(self.length / step, 6)) or 1
        return self.place_at((np.arange(count) + 0.5) * self.length / count)[0]

    def stretches(self, count: int) -> list[Source]:
        """The route in so many parts of equal length."""
        if count == 1:
            return [self]
        before, parts = np.cumsum(self._lengths) - self._lengths, []
        for ends in pairwise(np.linspace(0, self.length, count + 1)):
            along = np.clip(np.array(ends) - before[:, None], 0, self._lengths[:, None])
            lines = self._starts[:, None] + self._headings[:, None] * along[..., None]
            parts.append(Source(list(lines[along[:, 1] > along[:, 0]])))
        return parts

    def mean_lethality(self, effect: Effect, rose: Rose, points: Floats, refine: int = 1) -> Floats:
        """The chance that one event kills someone who is outdoors at each of the points."""
        if not self.is_route:
            east, north = points[:, 0] - self.corners[0, 0], points[:, 1] - self.corners[0, 1]
            return effect.mean(east, north, rose)
        mean, order = np.zeros(len(points)), (4 if len(points) <= _FEW_POINTS else 2) * refine
        for length, heading, along, across in self._segments(points):
            near = np.flatnonzero((along - np.clip(along, 0, length)) ** 2 + across**2 < effect.reach**2)
            for start in range(0, len(near), _MOST_AT_ONCE):
                some = near[start : start + _MOST_AT_ONCE]
                mean[some] += _integral(effect, rose, length, heading, along[some], across[some], order)
        return mean / self.length

    def _segments(self, points: Floats) -> Iterator[tuple[float, Floats, Floats, Floats]]:
        """Each one's length and heading, and how far along it and to its left the points lie."""
        for start, length, heading in zip(self._starts, self._lengths, self._headings, strict=True):
            east, north = points[:, 0] - start[0], points[:, 1] - start[1]
            along, across = east * heading[0] + north * heading[1], north * heading[0] - east * heading[1]
            yield length, heading, along, across


def _integral(
    effect: Effect, rose: Rose, length: float, heading: Floats, along: Floats, across: Floats, order: int
) -> Floats:
    """Gauss's rule over a straight segment, in panels that end wherever the lethality is not smooth."""
    radii = np.unique([*effect.bends, *(effect.reach * np.array([0.75, 0.5, 0.25, 0.1]))])
    cuts = np.sqrt(np.maximum(radii**2 - across[:, None] ** 2, 0))
    if effect.turns and rose.width < TURN:
        # Seen from the point, the chance of the wind changes with the source's bearing.
        steps = math.ceil(TURN / 4 / max(min(effect.width, rose.width, 0.5), 0.1) - 1e-6)
        by_bearing = np.abs(across)[:, None] * np.tan(np.arange(1, steps) * TURN / 4 / steps)
        cuts = np.sort(np.hstack([cuts, np.minimum(by_bearing, cuts[:, -1:])]))
    cuts = np.hstack([-cuts[:, ::-1], np.zeros((len(cuts), 1)), cuts])
    cuts = np.clip(cuts, (along - length)[:, None], along[:, None])
    widths = np.diff(cuts)
    point, panel = np.nonzero(widths)
    nodes, weights = _gauss(order)
    ahead = cuts[point, panel, None] + widths[point, panel, None] * nodes
    left = across[point, None]
    mean = effect.mean(ahead * heading[0] - left * heading[1], ahead * heading[1] + left * heading[0], rose)
    return np.bincount(point, np.einsum("ij,j", mean, weights) * widths[point, panel], len(along)).astype(
        float
    )


@cache
def _gauss(count: int) -> tuple[Floats, Floats]:
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2
