"""Individual risk on a grid, and its contours."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hazardline.core.codes import LIMIT_EXCEEDED, MISSING_FIELD, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.numerals import show
from hazardline.core.words import listed
from hazardline.risk.codes import CONTOUR_CUT, GRID_TOO_COARSE
from hazardline.risk.effects import Effect
from hazardline.risk.layout import Layout
from hazardline.risk.site_schema import GridSpec
from hazardline.risk.sources import Source
from hazardline.risk.wind import Floats, Rose

LEVELS = {"1e-3": 1e-3, "1e-4": 1e-4, "1e-5": 1e-5, "1e-6": 1e-6, "1e-7": 1e-7}
COLOURS = dict(zip(LEVELS, ("#5c0a12", "#b3261e", "#d9730d", "#1f5f99", "#4b8f6a"), strict=True))
MOST_NODES = 4_000_000
_NODES_AIMED_AT = 90_000
_MOST_BY_DEFAULT = 1_000_000
_PATCH_STEPS = 80
"""A contour under half as many steps across is drawn again on a grid of its own, this many across."""
_MOST_PATCHES = 12
_AT_LEVEL = 1 - 1e-9
"""A plateau just at a level lies inside its contour."""

Hazard = tuple[Source, Effect, Rose, float]


class Grid(NamedTuple):
    east: Floats
    north: Floats
    step: float

    @classmethod
    def over(cls, low: Floats, high: Floats, step: float) -> Grid:
        east, north = (
            start + step * np.arange(n) for start, n in zip(low, _nodes(low, high, step), strict=True)
        )
        return cls(east, north, step)

    def frame(self) -> BaseGeometry:
        return shapely.box(
            float(self.east[0]), float(self.north[0]), float(self.east[-1]), float(self.north[-1])
        )

    def resampled(self, values: Floats, other: Grid) -> Floats:
        """Values at this grid's nodes, interpolated to the other's."""
        for own, wanted in ((self.north, other.north), (self.east, other.east)):
            at = np.clip((wanted - own[0]) / self.step, 0, len(own) - 1.000001)
            below, rest = at.astype(np.intp), at[:, None] % 1
            values = (values[below] * (1 - rest) + values[below + 1] * rest).T
        return values

    def window(self, low: Floats, high: Floats) -> tuple[slice, slice]:
        return slice(*np.searchsorted(self.north, [low[1], high[1]])), slice(
            *np.searchsorted(self.east, [low[0], high[0]])
        )


@dataclass
class RiskMap:
    grid: Grid
    risk: Floats
    """A row for each of the grid's `north`."""
    contours: dict[str, BaseGeometry]
    """Where the risk is at least each of `LEVELS`. It may be empty."""


def draw_map(layout: Layout, context: Context, progress: Callable[[float], None]) -> RiskMap:
    hazards = list(layout.hazards())
    grid = _grid(layout, hazards)
    routes = [each for each in hazards if each[0].is_route]
    points = [each for each in hazards if not each[0].is_route]
    done = itertools.count()
    of_routes, of_points = (
        risk_on(grid, some, layout.refine, lambda: progress(next(done) / len(hazards)))
        for some in (routes, points)
    )
    risk = of_routes + of_points
    sources = np.unique(np.array([source.corners[0] for source, *_ in points]).reshape(-1, 2), axis=0)
    at_sources = layout.risk_at(sources)

    def on_patch(patch: Grid) -> Floats:
        return risk_on(patch, points, 1, lambda: None) + grid.resampled(of_routes, patch)

    frame = grid.frame()
    contours = {}
    for name, level in LEVELS.items():
        within = sources[at_sources >= level * _AT_LEVEL]
        contours[name] = _redrawn(
            _contour(grid, risk, level), within, level, grid.step, on_patch
        ).intersection(frame)
    context.figures["contour_areas"] = {name: float(shape.area) for name, shape in contours.items()}
    context.figures["grid"] = {
        "from": [float(grid.east[0]), float(grid.north[0])],
        "step": grid.step,
        "columns": len(grid.east),
        "rows": len(grid.north),
    } | ({"risk": risk.tolist()} if layout.site.grid and layout.site.grid.values else {})
    rim = max(risk[[0, -1]].max(), risk[:, [0, -1]].max())
    rim = max(rim, at_sources[~shapely.intersects_xy(frame, *sources.T)].max(initial=0))
    if cut := [name for name, level in LEVELS.items() if rim >= level * _AT_LEVEL]:
        message = (
            f"The grid cuts off part of the contours at {listed(cut)} /yr, and of their areas. Widen it."
        )
        context.report(CONTOUR_CUT, message, "grid")
    _warn_if_coarse(layout, grid.step, context)
    return RiskMap(grid, risk, contours)


def _detail(source: Source, effect: Effect) -> float:
    """What the grid's step must be small beside. A contour about a point source is found at any step."""
    return effect.scale if source.is_route else effect.outlying


def _warn_if_coarse(layout: Layout, step: float, context: Context) -> None:
    narrow = [
        (detail, event.name)
        for event in layout.events
        for case in event.cases
        if case.frequency.value and case.effect.reach
        if (detail := _detail(event.source, case.effect)) < 2 * step
    ]
    if narrow:
        names = listed(dict.fromkeys(name for _, name in narrow), most=5)
        message = (
            f"The grid's step of {show(step)} m is coarse beside the {show(min(narrow)[0])} m effect of "
            f"{names}, so contours there are rough or missing. The risk to the listed people does not rest "
            "on the grid. Give a smaller `grid`, or read distances from a transect."
        )
        context.report(GRID_TOO_COARSE, message, "grid")


def risk_on(grid: Grid, hazards: Sequence[Hazard], refine: int, tick: Callable[[], None]) -> Floats:
    risk = np.zeros((len(grid.north), len(grid.east)))
    for source, effect, rose, frequency in hazards:
        tick()
        margin = effect.reach + grid.step
        rows, columns = grid.window(source.corners.min(axis=0) - margin, source.corners.max(axis=0) + margin)
        part = Grid(grid.east[columns], grid.north[rows], grid.step)
        if not (len(part.east) and len(part.north)):
            continue
        if not source.is_route:
            offsets = np.meshgrid(part.east - source.corners[0, 0], part.north - source.corners[0, 1])
            risk[rows, columns] += frequency * effect.mean(offsets[0], offsets[1], rose)
        elif effect.scale / grid.step >= 4 and effect.reach / grid.step < 500:
            risk[rows, columns] += frequency * _convolved(part, source, effect, rose)
        else:
            nodes = np.stack(np.meshgrid(part.east, part.north), axis=-1)
            mean = source.mean_lethality(effect, rose, nodes.reshape(-1, 2), refine)
            risk[rows, columns] += frequency * mean.reshape(nodes.shape[:2])
    return risk


def _convolved(grid: Grid, source: Source, effect: Effect, rose: Rose) -> Floats:
    """An effect is the same all along its route, so the risk is the one convolved with the other."""
    pad = math.ceil(effect.reach / grid.step) + 1
    shape = len(grid.north) + 2 * pad, len(grid.east) + 2 * pad
    places = (source.places(grid.step / 4) - [grid.east[0], grid.north[0]]) / grid.step + pad
    (column, row), (right, up) = np.floor(places).astype(np.intp).T, (places % 1).T
    inside = (column >= 0) & (column < shape[1] - 1) & (row >= 0) & (row < shape[0] - 1)
    route = np.zeros(shape)
    for above, beside in ((0, 0), (0, 1), (1, 0), (1, 1)):
        weight = (up if above else 1 - up) * (right if beside else 1 - right) / len(places)
        np.add.at(route, (row[inside] + above, column[inside] + beside), weight[inside])
    offsets = np.arange(-pad, pad + 1) * grid.step
    # Sampled off the nodes, since the source itself is no fair sample of its cell.
    shifts = [(x * grid.step / 8, y * grid.step / 8) for x, y in ((1, 3), (3, -1), (-1, -3), (-3, 1))]
    kernel = sum(effect.mean(*np.meshgrid(offsets + x, offsets + y), rose) for x, y in shifts) / len(shifts)
    size = [_fast_length(length) for length in shape]
    spread = np.fft.irfft2(np.fft.rfft2(route, size) * np.fft.rfft2(kernel, size), size)
    mean = spread[2 * pad : shape[0], 2 * pad : shape[1]]
    return np.where(mean > 1e-12 * spread.max(), mean, 0)


def _fast_length(length: int) -> int:
    return min(odd << max(0, math.ceil(math.log2(length / odd))) for odd in (1, 3, 5, 9, 15))


def _nodes(low: Floats, high: Floats, step: float) -> list[int]:
    return [math.ceil(round(span / step, 6)) + 1 for span in (high - low).tolist()]


def _grid(layout: Layout, hazards: Sequence[Hazard]) -> Grid:
    spec = layout.site.grid or GridSpec.model_validate({})
    reaches = [(source, effect.reach) for source, effect, *_ in hazards] or [(layout.events[0].source, 50.0)]
    low = np.min([source.corners.min(axis=0) - reach * 1.02 for source, reach in reaches], axis=0)
    high = np.max([source.corners.max(axis=0) + reach * 1.02 for source, reach in reaches], axis=0)
    if (spec.from_ is None) != (spec.to is None):
        raise Mistake(MISSING_FIELD, "Give two opposite corners of the grid, `from` and `to`.", "grid")
    if spec.from_ and spec.to:
        low, high = np.minimum(spec.from_, spec.to), np.maximum(spec.from_, spec.to)
    if spec.step == 0 or (high - low).min() <= 0:
        raise Mistake(WRONG_VALUE, "The grid's step, width and height must be above 0.", "grid")
    area = float(np.prod(high - low))
    covered = sum(reach * (4 * reach + 2 * source.length) for source, reach in reaches)
    wanted = [math.sqrt(min(area, covered) / _NODES_AIMED_AT)]
    wanted += [_detail(source, effect) / 6 for source, effect, *_ in hazards]
    least = max(math.sqrt(area / _MOST_BY_DEFAULT), float((high - low).max()) / 20_000)
    step = spec.step or max(min(wanted) / layout.refine, least)
    if spec.from_ is None:
        low, high = low - step, high + step
    across, up = _nodes(low, high, step)
    if across * up > MOST_NODES:
        message = (
            f"A grid of {across:,} × {up:,} points is more than the limit of {MOST_NODES:,}. "
            f"Use a step of {show(1.05 * math.sqrt(area / MOST_NODES), 2)} m or more, or a smaller grid."
        )
        raise Mistake(LIMIT_EXCEEDED, message, "grid", "step")
    return Grid.over(low, high, step)


def _contour(grid: Grid, risk: Floats, level: float) -> BaseGeometry:
    from contourpy import contour_generator

    if risk.max() < level * _AT_LEVEL:
        return shapely.MultiPolygon()
    # A sheer drop is drawn midway between its nodes, however far above the level it starts.
    around = np.pad(risk, 1, mode="edge")
    lowest = np.minimum.reduce([around[:-2, 1:-1], around[2:, 1:-1], around[1:-1, :-2], around[1:-1, 2:]])
    is_brink = (risk >= level * _AT_LEVEL) & (lowest < level / 4)
    clipped = np.where(is_brink, 2 * level - lowest, risk)
    generator = contour_generator(grid.east, grid.north, clipped, fill_type="OuterOffset")
    polygons = []
    for points, offsets in zip(*generator.filled(level * _AT_LEVEL, np.inf), strict=True):
        outline, *holes = np.split(points, offsets[1:-1])
        polygons.append(shapely.Polygon(outline, holes))
    return _tidied(polygons, grid.step)


def _tidied(shapes: Sequence[BaseGeometry], step: float) -> BaseGeometry:
    parts = shapely.get_parts(shapely.get_parts(shapely.make_valid(shapely.simplify(shapes, step / 100))))
    areas: list[BaseGeometry] = [part for part in parts if part.area > 0]
    tidied: BaseGeometry = shapely.union_all(areas) if areas else shapely.MultiPolygon()
    return tidied


def _redrawn(
    contour: BaseGeometry,
    sources: Floats,
    level: float,
    step: float,
    on_patch: Callable[[Grid], Floats],
    depth: int = 3,
) -> BaseGeometry:
    """A small contour about a frequent event may span few of the grid's steps, or none."""
    if not (len(sources) and depth):
        return contour
    seeds = np.asarray(shapely.points(sources))
    islands = shapely.get_parts(shapely.buffer(shapely.union_all([contour, *seeds]), 1.5 * step, quad_segs=2))
    sizes = [max(east - west, north - south) for west, south, east, north in shapely.bounds(islands)]
    small = [
        (size, island)
        for size, island in zip(sizes, islands, strict=True)
        if size < step * _PATCH_STEPS / 2 and shapely.intersects(island, seeds).any()
    ]
    # Many small contours share the effort of a few.
    steps = max(16, int(_PATCH_STEPS * min(1, math.sqrt(_MOST_PATCHES / max(len(small), 1)))))
    for size, island in small:
        if size / steps < step:
            patch = Grid.over(np.array(island.bounds[:2]), np.array(island.bounds[2:]), size / steps)
            finer = _contour(patch, on_patch(patch), level)
            finer = _redrawn(
                finer, sources[shapely.intersects(island, seeds)], level, patch.step, on_patch, depth - 1
            )
            contour = _tidied([contour.difference(island), finer.intersection(island)], 0)
    return contour
