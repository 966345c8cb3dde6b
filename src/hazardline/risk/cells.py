"""Divide populated areas into cells: small near sources and along effects' edges, large elsewhere."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hazardline.core.codes import LIMIT_EXCEEDED
from hazardline.core.findings import Mistake
from hazardline.risk.effects import Effect
from hazardline.risk.sources import Source
from hazardline.risk.wind import Floats, Indices

Hazard = tuple[Source, Sequence[Effect]]

MOST_CELLS = 400_000
_CELLS_AIMED_AT = 30_000
_FOR_ONE = ((1, 1, 1), (1, 0.25, 4), (0.5, 0.1, 4), (0.25, 0.05, math.inf))
_FOR_ALL = ((1, 0.25, 1), (1, 0.05, 1), (0.5, 0.05, 1), (0.25, 0.05, 4), (0.125, 0.02, math.inf))
"""The fineness of cells in general and on edges, and how many times the aim there may be of them. The first
that fits is used."""
_QUARTERS = np.array([-1 - 1j, 1 - 1j, -1 + 1j, 1 + 1j]) / 4
_NUDGE = 1e-4 * complex(0.8, 0.6)
"""Keeps a cell's centre off a source, where every wind would reach it."""


class Cells(NamedTuple):
    places: Floats
    area: Indices
    """The number of the area that each is in."""
    share: Floats
    """Of that area."""
    are_coarse: bool = False


class Areas:
    """Each has coordinates of its own, as complex numbers, laid along its first side. So moving or turning
    the site changes nothing.
    """

    def __init__(self, areas: Sequence[BaseGeometry], refine: int) -> None:
        self._areas, self._refine = np.array(areas, dtype=object), refine
        self._tree = shapely.STRtree(self._areas)
        corners, owner = shapely.get_coordinates(self._areas, return_index=True)
        first = np.searchsorted(owner, np.arange(len(areas)))
        points = corners @ [1, 1j]
        self._origin, side = points[first], points[first + 1] - points[first]
        self._heading = side / np.abs(side)
        local = self._own(points, owner)
        shapes = shapely.set_coordinates(self._areas.copy(), _as_rows(local).round(7))
        # Rounding may make a hole touch its outline.
        self._shapes = shapely.make_valid(shapes)
        shapely.prepare(self._shapes)
        self._extent = np.sqrt(shapely.area(self._shapes))

    def under(self, source: Source, effect: Effect) -> Cells:
        """Of the areas within reach, to suit this one effect."""
        return self._divided(self._reached(source, effect.reach), [(source, [effect])], _FOR_ONE)

    def under_all(self, hazards: Sequence[Hazard]) -> Cells:
        """Of every area. The highest risk is mostly on an outline, so places there follow, with no share."""
        cells = self._divided(np.arange(len(self._areas)), hazards, _FOR_ALL)
        points, owner = self._outlines(hazards)
        return Cells(
            np.vstack([cells.places, self._on_site(points + _NUDGE, owner)]),
            np.append(cells.area, owner),
            np.append(cells.share, np.zeros(len(owner))),
        )

    def _own(self, points: np.ndarray, owner: Indices) -> np.ndarray:
        return np.asarray((points - self._origin[owner]) / self._heading[owner])

    def _on_site(self, points: np.ndarray, owner: Indices) -> Floats:
        return _as_rows(points * self._heading[owner] + self._origin[owner])

    def _reached(self, source: Source, reach: float) -> Indices:
        return np.sort(self._tree.query(source.shape(), "dwithin", distance=reach))

    def _divided(
        self, which: Indices, hazards: Sequence[Hazard], ladder: Sequence[tuple[float, float, float]]
    ) -> Cells:
        if not len(which):
            return Cells(np.empty((0, 2)), which, np.empty(0))
        refine = self._refine
        for general, on_edges, times in ladder:
            most = min(times * _CELLS_AIMED_AT * refine**2 + 4 * len(which), MOST_CELLS)
            if leaves := self._leaves(which, hazards, general * refine, on_edges * refine, most):
                break
        else:
            message = (
                f"The areas need more than the limit of {MOST_CELLS:,} cells for these effects. "
                "Split the site, or lower `refine`."
            )
            raise Mistake(LIMIT_EXCEEDED, message, "people")
        centre, size, owner, is_whole = leaves
        share, cut = size**2, np.flatnonzero(~is_whole)
        pieces = shapely.intersection(_boxes(centre[cut], size[cut]), self._shapes[owner[cut]])
        share[cut] = shapely.area(pieces)
        is_real = share > 1e-7 * size**2
        centre[cut[is_real[cut]]] = shapely.get_coordinates(shapely.centroid(pieces[is_real[cut]])) @ [1, 1j]
        centre, owner, share = centre[is_real], owner[is_real], share[is_real]
        share /= np.bincount(owner, share)[owner]
        return Cells(self._on_site(centre + _NUDGE, owner), owner, share, general * refine < 1)

    def _leaves(
        self, owner: Indices, hazards: Sequence[Hazard], general: float, on_edges: float, most: float
    ) -> tuple[np.ndarray, ...] | None:
        """Quarter the cells until each is small enough. None if that takes more than `most`.

        Gives their centres, sizes and areas, and whether each lies wholly within its area.
        """
        west, south, east, north = shapely.bounds(self._shapes[owner]).T
        size = np.maximum(east - west, north - south)
        centre, is_whole = west + 1j * south + size * (0.5 + 0.5j), np.zeros(len(size), dtype=bool)
        done: list[tuple[np.ndarray, ...]] = []
        while len(size):
            places = self._on_site(centre, owner)
            splits = _too_large(places, size, self._extent[owner], hazards, general, on_edges)
            done.append((centre[~splits], size[~splits], owner[~splits], is_whole[~splits]))
            centre = (centre[splits, None] + size[splits, None] * _QUARTERS).ravel()
            size, owner, is_whole = (np.repeat(each[splits], 4) for each in (size / 2, owner, is_whole))
            if len(size) + sum(len(part[0]) for part in done) > most:
                return None
            touches, asked = is_whole.copy(), np.flatnonzero(~is_whole)
            shapes, boxes = self._shapes[owner[asked]], _boxes(centre[asked], size[asked] * (1 - 1e-6))
            touches[asked], is_whole[asked] = shapely.intersects(shapes, boxes), shapely.covers(shapes, boxes)
            centre, size, owner, is_whole = (each[touches] for each in (centre, size, owner, is_whole))
        return tuple(np.concatenate(part) for part in zip(*done, strict=True))

    def _outlines(self, hazards: Sequence[Hazard]) -> tuple[np.ndarray, Indices]:
        """The corners, the place in each area that is nearest to each source, and places along the sides."""
        parts, of_part = shapely.get_parts(self._areas, return_index=True)
        rings, of_ring = shapely.get_rings(parts, return_index=True)
        corners, ring = shapely.get_coordinates(rings, return_index=True)
        is_side = ring[1:] == ring[:-1]
        owner = of_part[of_ring[ring[1:][is_side]]]
        start, end = (self._own(each[is_side] @ [1, 1j], owner) for each in (corners[:-1], corners[1:]))
        found = [(start, owner)]
        for source, effects in hazards:
            reached = self._reached(source, max(each.reach for each in effects))
            nearest = shapely.get_coordinates(shapely.shortest_line(self._areas[reached], source.shape()))
            found.append((self._own(nearest[::2] @ [1, 1j], reached), reached))
        refine, left = self._refine, _CELLS_AIMED_AT * self._refine
        while len(owner) and left > 0:
            middle, length = (start + end) / 2, np.abs(end - start)
            places = self._on_site(middle, owner)
            splits = _too_large(places, length, self._extent[owner], hazards, 3 * refine, 0.1 * refine)
            found.append((middle[splits], owner[splits]))
            start, end = np.append(start[splits], middle[splits]), np.append(middle[splits], end[splits])
            owner, left = np.tile(owner[splits], 2), left - int(splits.sum())
        points, owner = (np.concatenate(part) for part in zip(*found, strict=True))
        return points, owner


def _too_large(
    places: Floats, size: Floats, extent: Floats, hazards: Sequence[Hazard], general: float, on_edges: float
) -> np.ndarray:
    # The divisors are not round, so that no cell of a tidy layout lies just at a limit.
    splits = np.zeros(len(size), dtype=bool)
    x, y = np.ascontiguousarray(places.T)
    for source, effects in hazards:
        margin = max(effect.reach for effect in effects) + size.max()
        (west, south), (east, north) = (
            source.corners.min(axis=0) - margin,
            source.corners.max(axis=0) + margin,
        )
        undecided = np.flatnonzero(~splits & (x >= west) & (x <= east) & (y >= south) & (y <= north))
        if not len(undecided):
            continue
        distance, sizes = source.distance(places[undecided]), size[undecided]
        corner = sizes * math.sqrt(0.5001)
        for effect in effects:
            near = distance - corner <= effect.reach
            at, far, large = undecided[near], distance[near], sizes[near]
            width = effect.width if effect.turns else math.inf
            parts = max(6.1, 3.1 / width) if source.is_route else max(16.1, 6.1 / width)
            splits[at] |= large * general > np.maximum(far, effect.scale / 2) / parts
            on_edge = (
                effect.to_edge(x[at] - source.corners[0, 0], y[at] - source.corners[0, 1], far)
                <= corner[near]
            )
            finest = np.minimum(effect.edge_scale, np.maximum(extent[at] * 2, effect.edge_scale / 256))
            splits[at] |= on_edge & (large * on_edges > finest / (24.1 if source.is_route else 200.1))
    return splits


def _boxes(centre: np.ndarray, size: Floats) -> np.ndarray:
    half = size / 2
    return np.asarray(
        shapely.box(centre.real - half, centre.imag - half, centre.real + half, centre.imag + half)
    )


def _as_rows(points: np.ndarray) -> Floats:
    return np.column_stack([points.real, points.imag])
