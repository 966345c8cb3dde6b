"""A wind rose, as the chance that a release is carried in any range of directions.

Angles here are in radians, anticlockwise from east, and say where the wind blows *to*.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
TURN = 2 * math.pi
_TURNS_KEPT = range(-3, 3)


class Rose:
    """`cumulative` is the chance of a direction from 0 up to each of `knots`, and is linear between.

    `width` is that of its narrowest sector.
    """

    def __init__(self, knots: Floats, cumulative: Floats, width: float) -> None:
        self.knots, self.cumulative, self.width = knots, cumulative, width
        self.key = knots.tobytes() + cumulative.tobytes()
        self._by_bearing: dict[float, tuple[Floats, Floats]] = {}
        # Unrolled over several turns, so that an arc may cross 0.
        self._knots = np.concatenate([knots[:-1] + TURN * turn for turn in _TURNS_KEPT])
        self._cumulative = np.concatenate([cumulative[:-1] + turn for turn in _TURNS_KEPT])

    @classmethod
    def of(cls, directions: Sequence[float], shares: Sequence[float]) -> Rose:
        """`directions` are in degrees clockwise from north, and say where the wind comes from.

        Each covers an equal part of the compass, evenly.

        >>> rose = Rose.of([270, 0, 90, 180], [0.7, 0.1, 0.1, 0.1])
        >>> round(float(rose.chance(np.radians([-15.0]), np.radians([15.0]))[0]), 4)
        0.2333
        """
        width = TURN / len(directions)
        starts = (np.radians(-90 - np.array(directions, dtype=float)) - width / 2) % TURN
        knots = np.unique(np.concatenate([[0, TURN], starts, (starts + width) % TURN]))
        covered = sum(
            np.clip(knots[:, None] - start, 0, width) - np.clip(-start, 0, width)
            for start in (starts, starts - TURN)
        )
        cumulative = np.asarray(covered) @ np.array(shares, dtype=float)
        return cls(knots, cumulative / cumulative[-1], width)

    @classmethod
    def mixed(cls, roses: Sequence[Rose], weights: Sequence[float]) -> Rose:
        if all(rose is roses[0] for rose in roses):
            return roses[0]
        knots = np.unique(np.concatenate([rose.knots for rose in roses]))
        cumulative = np.array(weights) @ np.array([rose.up_to(knots) for rose in roses])
        return cls(knots, cumulative / cumulative[-1], min(rose.width for rose in roses))

    def up_to(self, angles: Floats) -> Floats:
        return np.asarray(np.interp(angles, self._knots, self._cumulative))

    def by_bearing(self, width: float) -> tuple[Floats, Floats]:
        """Bearings, and the chance that a sector so wide covers each. It is linear between them."""
        if width not in self._by_bearing:
            corners = np.append(self.knots - width / 2, self.knots + width / 2)
            bearings = np.unique([-math.pi, *((corners + math.pi) % TURN - math.pi), math.pi])
            self._by_bearing[width] = bearings, self.chance(bearings - width / 2, bearings + width / 2)
        return self._by_bearing[width]

    def chance(self, low: Floats, high: Floats) -> Floats:
        chance = self.up_to(high) - self.up_to(low)
        # Rounding must not put at risk someone whom the wind never blows towards.
        chance[chance < 1e-12] = 0
        return chance


ANY_WIND = Rose.of([270], [1])
