"""How lethal an event is around its source. Nothing here models dispersion: the user gives the distances.

An effect that turns with the wind is described by its *arcs*: at each distance, the ranges of
angle from the downwind axis that it covers. The wind is then integrated exactly, with no step.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from hazardline.risk.wind import ANY_WIND, TURN, Floats, Indices, Rose

HAIR = 1e-6
"""In metres. Someone on an effect's edge is inside it, and someone this near its source is at it."""
_MOST_BENDS = 20
_IN_CACHE = 12_000
"""So many places at a time keep numpy's arrays in the processor's cache."""


class Arcs(NamedTuple):
    """For each arc: which of the distances it belongs to, its angles, and the lethality that it adds."""

    of: Indices
    low: Floats
    high: Floats
    lethality: Floats


class Effect:
    """What the integration needs to know of any effect."""

    key: object
    """Plain data that is equal only for equal effects."""
    reach: float
    """Nobody dies further away."""
    scale: float
    """The distance within which most of the harm is done."""
    turns = False
    """With the wind."""
    width = TURN
    """About the angle that it covers, seen from the source."""
    corners: Floats
    """The distances of the points that it was given by."""

    @cached_property
    def _outline(self) -> Floats:
        """A few rows of distance and mean lethality, such that lines between them follow it closely."""
        even = np.linspace(0, self.reach, 400)[1:]
        distance = np.unique(np.concatenate([even, self.corners * (1 - 1e-4), self.corners + 2 * HAIR]))
        distance = distance[distance > HAIR]
        mean = self.mean(distance, 0 * distance, ANY_WIND)
        # The root keeps the low lethalities, which cover the most ground, in sight.
        line = shapely.LineString(np.column_stack([distance / self.reach, np.sqrt(mean / (mean.max() or 1))]))
        tolerance = 0.02
        while (
            len(kept := shapely.get_coordinates(line.simplify(tolerance, preserve_topology=False)))
            > _MOST_BENDS
        ):
            tolerance *= 1.5
        return np.asarray(kept * [self.reach, 1])

    @property
    def edge_scale(self) -> float:
        """The length that cells on its edges must be small beside."""
        return self.reach

    @cached_property
    def outlying(self) -> float:
        """The width of harm that a search outward from the source would miss. Infinite if there is none."""
        distance = np.linspace(0, self.reach, 2000)[1:]
        mean = self.mean(distance, 0 * distance, ANY_WIND)
        rises = (mean - 1.5 * np.minimum.accumulate(mean)).max() > 0.01 * mean.max()
        return float(mean.mean() / mean.max() * self.reach) if rises else math.inf

    @property
    def bends(self) -> Floats:
        """The distances at which lethality is far from smooth."""
        return np.append(self._outline[self._outline[:, 0] < self.reach * 0.999, 0][1:], self.reach)

    @cached_property
    def edges(self) -> list[float]:
        """The distances at which it changes in one step, or ends."""
        run, rise = np.diff(self._outline, axis=0).T
        is_sheer = (run < 0.02 * self._outline[1:, 0]) & (np.abs(rise) > 0.03)
        return [*(self._outline[1:, 0] - run / 2)[is_sheer].tolist(), self.reach]

    def lethality(self, east: Floats, north: Floats, distance: Floats) -> Floats:
        """Of an effect that does not turn, at these offsets from the source."""
        raise NotImplementedError

    def arcs(self, distance: Floats) -> Arcs:
        """Of an effect that turns."""
        raise NotImplementedError

    def to_edge(self, east: Floats, north: Floats, distance: Floats) -> Floats:
        """How far each offset is from where the effect ends, or drops in one step."""
        return np.asarray(np.min([np.abs(distance - edge) for edge in self.edges], axis=0))

    def mean(self, east: Floats, north: Floats, rose: Rose) -> Floats:
        """The lethality outdoors at these offsets from the source, averaged over the wind."""
        mean = np.zeros(east.size)
        all_east, all_north = east.ravel(), north.ravel()
        for start in range(0, len(mean), _IN_CACHE):
            some = slice(start, start + _IN_CACHE)
            squares = all_east[some] ** 2 + all_north[some] ** 2
            if (near := squares <= (self.reach + HAIR) ** 2).any():
                offsets = all_east[some][near], all_north[some][near], np.sqrt(squares[near])
                mean[some][near] = self._over_wind(*offsets, rose) if self.turns else self.lethality(*offsets)
        return mean.reshape(east.shape)

    def _over_wind(self, east: Floats, north: Floats, distance: Floats, rose: Rose) -> Floats:
        arcs = self.arcs(distance)
        bearing = np.arctan2(north, east)[arcs.of]
        hit = rose.chance(bearing - arcs.high, bearing - arcs.low) * arcs.lethality
        return np.bincount(arcs.of, hit, len(distance)).astype(float)


@dataclass(frozen=True)
class Probit:
    """Lethality from a level X held for a time t: Φ(a + b·ln(Xⁿ·t) − 5).

    Chlorine, 400 ppm for 10 minutes:

    >>> round(float(Probit(-8.29, 0.92, 2, 10).of_logarithm(np.log([400.0]))[0]), 3)
    0.441
    """

    a: float
    b: float
    n: float
    time: float

    def of_logarithm(self, log_level: Floats) -> Floats:
        from scipy.special import ndtr

        return np.asarray(ndtr(self.a + self.b * (self.n * log_level + math.log(self.time)) - 5))


class Radial(Effect):
    """Lethality by distance: all round, or within a downwind sector whose full width is `angle`.

    `values` are linear between `distances`. With a `probit` they are the logarithms of a level, and
    if `stepped` each holds out to its distance.
    """

    def __init__(
        self,
        distances: Sequence[float],
        values: Sequence[float],
        angle: float = TURN,
        probit: Probit | None = None,
        stepped: bool = False,
    ) -> None:
        self.distances, self.values = np.array(distances, dtype=float), np.array(values, dtype=float)
        self.probit, self.stepped = probit, stepped
        self.width, self.turns = angle, angle < TURN
        self.key = (tuple(distances), tuple(values), angle, probit, stepped)
        self.reach = distances[-1]
        self.corners = self.distances
        samples = np.concatenate([[0], np.geomspace(1e-4, 1, 300)]) * self.reach
        profile = self.profile(samples)
        harm = float(np.diff(samples) @ profile[1:])
        self.scale = harm / profile.max() if harm else self.reach

    def profile(self, distance: Floats) -> Floats:
        if self.stepped:
            return np.append(self.values, 0)[np.searchsorted(self.distances + HAIR, distance)]
        values = np.interp(distance, self.distances, self.values)
        values = self.probit.of_logarithm(values) if self.probit else values
        return values * (distance <= self.reach + HAIR)

    def lethality(self, east: Floats, north: Floats, distance: Floats) -> Floats:
        return self.profile(distance)

    def arcs(self, distance: Floats) -> Arcs:
        half = np.where(distance < HAIR, math.pi, self.width / 2)
        return Arcs(np.arange(len(distance)), -half, half, self.profile(distance))

    def _over_wind(self, east: Floats, north: Floats, distance: Floats, rose: Rose) -> Floats:
        chance = np.interp(np.arctan2(north, east), *rose.by_bearing(self.width))
        chance[distance < HAIR] = 1
        return np.asarray(chance * self.profile(distance))
