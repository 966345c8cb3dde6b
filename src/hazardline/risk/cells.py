"""Divide a populated area into cells: small near sources and along effects' edges, large elsewhere."""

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
_FINENESS = ((1, 1), (1, 0.25), (1, 0.05), (0.5, 0.05), (0.25, 0.05), (0.125, 0.02))
"""Of cells in general and of those on edges. The first that stays within the aim is used, and the last two
may go up to the limit."""
_QUARTERS = np.array([-1 - 1j, 1 - 1j, -1 + 1j, 1 + 1j]) / 4
_NUDGE = 1e-4 * complex(0.8, 0.6)
"""Keeps a cell's centre off a source, where every wind would reach it."""


class Cells(NamedTuple):
    places: Floats
    area: Indices
    """The number of the area that each is in."""
    share: Floats
    """Of that area."""
    are_coarse: bool


def divide(areas: Sequence[BaseGeometry], hazards: Sequence[Hazard], refine: int) -> Cells:
    """Each area's cells are laid along its own first side, so moving or turning the site changes nothing.
    The outline is sampled too, by places with no share, since the highest risk is mostly there.
    """
    frames = _Frames(areas)
    for general, on_edges in _FINENESS:
        most = MOST_CELLS if general <= _FINENESS[-2][0] else _CELLS_AIMED_AT * refine**2 + 4 * len(areas)
        if leaves := frames.leaves(hazards, general * refine, on_edges * refine, min(most, MOST_CELLS)):
            break
    else:
        message = (
            f"The areas need more than the limit of {MOST_CELLS:,} cells for these effects. "
            "Split the site, or lower `refine`."
        )
        raise Mistake(LIMIT_EXCEEDED, message, "people")
    centre, size, owner = leaves
    share = size**2
    cut = np.flatnonzero(~shapely.contains(frames.shapes[owner], boxes := _boxes(centre, size)))
    pieces = shapely.intersection(boxes[cut], frames.shapes[owner[cut]])
    share[cut] = shapely.area(pieces)
    is_real = share > 1e-7 * size**2
    centre[cut[is_real[cut]]] = shapely.get_coordinates(shapely.centroid(pieces[is_real[cut]])) @ [1, 1j]
    centre, owner, share = centre[is_real], owner[is_real], share[is_real]
    share /= np.bincount(owner, share)[owner]
    outline, outline_owner = _outlines(frames, hazards)
    owner = np.append(owner, outline_owner)
    places = frames.on_site(np.append(centre, outline) + _NUDGE, owner)
    return Cells(places, owner, np.append(share, np.zeros(len(outline))), general * refine < 1)


class _Frames:
    """The areas, each in coordinates of its own, as complex numbers."""

    def __init__(self, areas: Sequence[BaseGeometry]) -> None:
        self.shapes = np.array(areas, dtype=object)
        corners, owner = shapely.get_coordinates(self.shapes, return_index=True)
        first = np.searchsorted(owner, np.arange(len(areas)))
        points = corners @ [1, 1j]
        self.origin, side = points[first], points[first + 1] - points[first]
        self.heading = side / np.abs(side)
        self.areas = self.shapes.copy()
        local = self.own(points, owner)
        shapely.set_coordinates(self.shapes, np.column_stack([local.real, local.imag]).round(7))
        # Rounding may make a hole touch its outline.
        self.shapes = shapely.make_valid(self.shapes)
        shapely.prepare(self.shapes)
        self.extent = np.sqrt(shapely.area(self.shapes))

    def own(self, points: np.ndarray, owner: np.ndarray) -> np.ndarray:
        return np.asarray((points - self.origin[owner]) / self.heading[owner])

    def on_site(self, points: np.ndarray, owner: np.ndarray) -> Floats:
        moved = points * self.heading[owner] + self.origin[owner]
        return np.column_stack([moved.real, moved.imag])

    def leaves(
        self, hazards: Sequence[Hazard], general: float, on_edges: float, most: int
    ) -> tuple[np.ndarray, ...] | None:
        """Quarter the cells until each is small enough. None if that takes more than `most`."""
        west, south, east, north = shapely.bounds(self.shapes).T
        size = np.maximum(east - west, north - south)
        centre, owner = west + 1j * south + size * (0.5 + 0.5j), np.arange(len(size))
        done: list[tuple[np.ndarray, ...]] = []
        while len(size):
            places = self.on_site(centre, owner)
            splits = _too_large(places, size, self.extent[owner], hazards, general, on_edges)
            done.append((centre[~splits], size[~splits], owner[~splits]))
            centre = (centre[splits, None] + size[splits, None] * _QUARTERS).ravel()
            size, owner = np.repeat(size[splits] / 2, 4), np.repeat(owner[splits], 4)
            if len(size) + sum(len(part[0]) for part in done) > most:
                return None
            touches = shapely.intersects(self.shapes[owner], _boxes(centre, size * (1 - 1e-6)))
            centre, size, owner = centre[touches], size[touches], owner[touches]
        return tuple(np.concatenate(part) for part in zip(*done, strict=True))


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
        open = np.flatnonzero(~splits & (x >= west) & (x <= east) & (y >= south) & (y <= north))
        if not len(open):
            continue
        distance, sizes = source.distance(places[open]), size[open]
        corner = sizes * math.sqrt(0.5001)
        for effect in effects:
            near = distance - corner <= effect.reach
            at, far, large = open[near], distance[near], sizes[near]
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


def _outlines(frames: _Frames, hazards: Sequence[Hazard]) -> tuple[np.ndarray, np.ndarray]:
    """The areas' corners, and the place in each that is nearest to each source that reaches it."""
    corners, owner = shapely.get_coordinates(frames.areas, return_index=True)
    found = [(corners, owner)]
    for source, effects in hazards:
        shape = source.shape()
        reached = np.flatnonzero(shapely.dwithin(frames.areas, shape, max(each.reach for each in effects)))
        found.append(
            (shapely.get_coordinates(shapely.shortest_line(frames.areas[reached], shape))[::2], reached)
        )
    corners, owner = (np.concatenate(part) for part in zip(*found, strict=True))
    return frames.own(corners @ [1, 1j], owner), owner
