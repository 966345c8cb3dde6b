"""Between latitude and longitude (WGS 84) and metres east and north of a site's origin."""

from __future__ import annotations

import numpy as np

from hazardline.risk.wind import Floats

_EQUATORIAL_RADIUS = 6378137.0
_FLATTENING = 1 / 298.257223563
_AXES = _EQUATORIAL_RADIUS * np.array([1, 1, 1 - _FLATTENING])
FURTHEST = 200_000.0
"""In metres from the origin. There the plane shortens distances by 0.05%."""


class Plane:
    """The plane that touches the Earth at the origin. Degrees are rows of (longitude, latitude).

    >>> Plane(latitude=45, longitude=10).metres(np.array([[10, 45.001]])).round(2).tolist()
    [[0.0, 111.13]]
    """

    def __init__(self, latitude: float, longitude: float) -> None:
        self.latitude, self.longitude = latitude, longitude
        origin = np.array([[longitude, latitude]])
        self._origin, self._up = _in_space(origin)[0], _upward(origin)[0]
        east = np.array([-np.sin(np.radians(longitude)), np.cos(np.radians(longitude)), 0])
        self._basis = np.array([east, np.cross(self._up, east)])

    def metres(self, degrees: Floats) -> Floats:
        return np.asarray((_in_space(degrees) - self._origin) @ self._basis.T + 0.0)

    def furthest(self, degrees: Floats) -> float:
        """In a straight line, which tells the far side of the Earth from the near."""
        return float(np.linalg.norm(_in_space(degrees) - self._origin, axis=1).max())

    def degrees(self, metres: Floats) -> Floats:
        # Drop from the plane to the ellipsoid, which is a unit sphere once divided by its axes.
        above, up = (self._origin + metres @ self._basis) / _AXES, self._up / _AXES
        half, rest = above @ up, (above**2).sum(axis=1) - 1
        drop = rest / (half + np.sqrt(half**2 - up @ up * rest))
        x, y, z = ((above - drop[:, None] * up) / _AXES).T
        return np.asarray(np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))])).T


def _upward(degrees: Floats) -> Floats:
    longitude, latitude = np.radians(degrees).T
    flat = np.cos(latitude)
    return np.column_stack([flat * np.cos(longitude), flat * np.sin(longitude), np.sin(latitude)])


def _in_space(degrees: Floats) -> Floats:
    stretched = _upward(degrees) * _AXES
    return np.asarray(stretched / np.linalg.norm(stretched, axis=1)[:, None] * _AXES)
