"""Effects that are polygons: ellipses, drawn footprints and zones of them, with the source at (0, 0)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hazardline.risk.effects import HAIR, Arcs, Effect
from hazardline.risk.wind import TURN, Floats, Indices

Zone = tuple[BaseGeometry, float]
"""A polygon and the lethality within it. Where zones overlap, the highest holds."""
_CORNERS = 240
_SOURCE = shapely.Point(0, 0)


def ellipse(length: float, width: float, start: float = 0.0) -> BaseGeometry:
    """From `start` metres downwind of the source to `start + length`. Its area is the true ellipse's."""
    angles = np.linspace(0, TURN, _CORNERS, endpoint=False)
    widened = (TURN / _CORNERS) / math.sin(TURN / _CORNERS)
    return shapely.Polygon(
        np.column_stack([start + length / 2 * (1 + np.cos(angles)), widened * width / 2 * np.sin(angles)])
    )


def sector(radius: float, angle: float) -> BaseGeometry:
    if angle >= TURN:
        return ellipse(2 * radius, 2 * radius, -radius)
    angles = np.linspace(-angle / 2, angle / 2, math.ceil(_CORNERS * angle / TURN) + 8)
    return shapely.Polygon([(0, 0), *(radius * np.column_stack([np.cos(angles), np.sin(angles)]))])


class Footprint(Effect):
    """If it `turns`, x is downwind and y to the left of that. If not, they are east and north."""

    def __init__(self, zones: Sequence[Zone], turns: bool) -> None:
        levels = sorted({lethality for _, lethality in zones}, reverse=True)
        # Each layer holds all that is at least so lethal, so that the layers add up.
        self.layers = [
            (shapely.union_all([shape for shape, lethality in zones if lethality >= level]), level - below)
            for level, below in zip(levels, [*levels[1:], 0.0], strict=True)
        ]
        self.turns = turns
        self.key = ([(shape.wkb, step) for shape, step in self.layers], turns)
        reaches = [float(np.hypot(*shapely.get_coordinates(shape).T).max()) for shape, _ in self.layers]
        self.reach = reaches[-1]
        self.scale = reaches[0]
        outlines = shapely.get_coordinates([shape for shape, _ in self.layers])
        self.corners = np.unique(np.hypot(*outlines.T).round(6))
        self.width = min(TURN, *(2 * s.area / r**2 for (s, _), r in zip(self.layers, reaches, strict=True)))
        self._rings = [_Rings(shape) for shape, _ in self.layers] if turns else []

    @cached_property
    def edge_scale(self) -> float:
        thinnest = min(_thickness(shape) for shape, _ in self.layers)
        return self.reach if self.turns else min(self.reach, 5 * thinnest)

    @cached_property
    def outlying(self) -> float:
        if self.turns:
            return super().outlying
        apart = [
            _thickness(part)
            for part in shapely.get_parts([shape for shape, _ in self.layers])
            if part.distance(_SOURCE) > HAIR or part.length > 20 * _thickness(part)
        ]
        return min(apart, default=math.inf)

    def lethality(self, east: Floats, north: Floats, distance: Floats) -> Floats:
        added = [shapely.intersects_xy(shape, east, north) * step for shape, step in self.layers]
        return np.asarray(np.sum(added, axis=0))

    def arcs(self, distance: Floats) -> Arcs:
        layers = []
        for rings, (_, step) in zip(self._rings, self.layers, strict=True):
            of, low, high = rings.arcs(distance)
            layers.append((of, low, high, np.full(len(of), step)))
        return Arcs(*(np.concatenate(part) for part in zip(*layers, strict=True)))

    def to_edge(self, east: Floats, north: Floats, distance: Floats) -> Floats:
        if self.turns:
            return super().to_edge(east, north, distance)
        outline = shapely.union_all([shape.boundary for shape, _ in self.layers])
        return np.asarray(shapely.distance(outline, shapely.points(east, north)))


class _Rings:
    """Where circles about the source cut a polygon.

    Each side is split at its point nearest the source into pieces that a circle cuts once at most.
    Between the distances at which pieces end, a *ring*, the same pieces are cut in the same order.
    """

    def __init__(self, shape: BaseGeometry) -> None:
        self._covers_source = shape.distance(_SOURCE) < HAIR
        near, far = self._split(shape)
        self._bounds = np.unique(np.concatenate([[0], near, far]))
        middles = (self._bounds[:-1] + self._bounds[1:]) / 2
        first = np.searchsorted(self._bounds, near)
        piece, ring = _spread(first, np.searchsorted(self._bounds, far) - first)
        angle = self._angle(piece, middles[ring])
        order = np.lexsort((angle % TURN, ring))
        piece, ring, angle = piece[order], ring[order], angle[order]
        # An arc runs from each cut to the next in its ring, and from the last round to the first.
        is_last = np.append(ring[1:] != ring[:-1], True)
        following = np.where(is_last, np.searchsorted(ring, ring), np.arange(len(ring)) + 1)
        low, high = angle % TURN, angle[following] % TURN + TURN * is_last
        centre, radius = (low + high) / 2, middles[ring]
        inside = shapely.contains_xy(shape, radius * np.cos(centre), radius * np.sin(centre))
        self._low, self._low_turn = piece[inside], (low - angle)[inside]
        self._high, self._high_turn = piece[following][inside], (high - angle[following])[inside]
        self._counts = np.bincount(ring[inside], minlength=len(middles))
        self._first = np.cumsum(self._counts) - self._counts
        is_uncut = np.bincount(ring, minlength=len(middles)) == 0
        self._is_whole = is_uncut & shapely.contains_xy(shape, middles, 0 * middles)

    def _split(self, shape: BaseGeometry) -> tuple[Floats, Floats]:
        """Keep each piece's line, and give the distances of its ends."""
        outlines = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(shape))]
        start = np.concatenate([outline[:-1] @ [1, 1j] for outline in outlines])
        end = np.concatenate([outline[1:] @ [1, 1j] for outline in outlines])
        start, end = start[start != end], end[start != end]
        heading = (end - start) / np.abs(end - start)
        offset, along_start, along_end = (start / heading).imag, (start / heading).real, (end / heading).real
        # Corners keep one distance each, whichever side they are reached by.
        from_start, from_end = np.abs(start), np.abs(end)
        near = np.concatenate(
            [
                np.where(along_start > 0, from_start, np.abs(offset)),
                np.where(along_end < 0, from_end, np.abs(offset)),
            ]
        )
        far = np.concatenate([from_end, from_start])
        near, far = near.round(9), far.round(9)
        kept = np.concatenate([along_end > 0, along_start < 0]) & (near < far)
        self._heading = np.angle(np.concatenate([heading, -heading]))[kept]
        self._offset = np.concatenate([offset, -offset])[kept]
        return near[kept], far[kept]

    def _angle(self, piece: Indices, distance: Floats) -> Floats:
        return np.asarray(self._heading[piece] + np.arcsin(np.clip(self._offset[piece] / distance, -1, 1)))

    def arcs(self, distance: Floats) -> tuple[Indices, Floats, Floats]:
        at_source = distance < HAIR
        ring = np.clip(np.searchsorted(self._bounds, distance) - 1, 0, len(self._counts) - 1)
        reached = ~at_source & (distance <= self._bounds[-1])
        of, arc = _spread(self._first[ring], self._counts[ring] * reached)
        low = self._angle(self._low[arc], distance[of]) + self._low_turn[arc]
        high = self._angle(self._high[arc], distance[of]) + self._high_turn[arc]
        whole = np.flatnonzero((self._is_whole[ring] & reached) | (at_source & self._covers_source))
        half = np.full(len(whole), math.pi)
        return np.append(of, whole), np.append(low, -half), np.append(np.clip(high, low, low + TURN), half)


def _thickness(shape: BaseGeometry) -> float:
    """A strip's width, or a circle's radius."""
    return 2 * shape.area / shape.length


def _spread(first: Indices, counts: Indices) -> tuple[Indices, Indices]:
    """The ranges ``first[i] .. first[i] + counts[i]`` end to end, and the i of each entry before them."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts - first)[owner]
