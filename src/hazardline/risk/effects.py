"""How lethal an event is around its source. Nothing here models dispersion: the user gives the distances.

An effect that turns with the wind is described by its *arcs*: at each distance, the ranges of
angle from the downwind axis that it covers. The wind is then integrated exactly, with no step.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hazardline.risk.wind import TURN, Floats, Indices, Rose

HAIR = 1e-6
"""In metres. Someone on an effect's edge is inside it, and someone this near its source is at it."""
_MOST_BREAKS = 10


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
    edges: tuple[float, ...] = ()
    """The distances at which lethality drops in one step."""
    bends: tuple[float, ...] = ()
    """The distances at which it is not smooth."""

    def lethality(self, east: Floats, north: Floats, distance: Floats) -> Floats:
        """Of an effect that does not turn, at these offsets from the source."""
        raise NotImplementedError

    def arcs(self, distance: Floats) -> Arcs:
        """Of an effect that turns."""
        raise NotImplementedError

    def to_edge(self, east: Floats, north: Floats, distance: Floats) -> Floats:
        """How far each offset is from where the effect ends, or drops in one step."""
        return np.asarray(np.min([np.abs(distance - edge) for edge in {*self.edges, self.reach}], axis=0))

    def mean(self, east: Floats, north: Floats, rose: Rose) -> Floats:
        """The lethality outdoors at these offsets from the source, averaged over the wind."""
        squares = east * east + north * north
        mean = np.zeros(squares.shape)
        near = squares <= (self.reach + HAIR) ** 2
        east, north, distance = east[near], north[near], np.sqrt(squares[near])
        if not self.turns:
            mean[near] = self.lethality(east, north, distance)
        elif len(distance):
            arcs = self.arcs(distance)
            bearing = np.arctan2(north, east)[arcs.of]
            hit = rose.chance(bearing - arcs.high, bearing - arcs.low) * arcs.lethality
            mean[near] = np.bincount(arcs.of, hit, len(distance))
        return mean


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
        self.edges = tuple(distances) if stepped else (self.reach,)
        self.bends = tuple(distances[:: -math.ceil(len(distances) / _MOST_BREAKS)])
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
