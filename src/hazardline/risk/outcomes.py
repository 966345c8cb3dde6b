"""How many die in each outcome of an event, and the F-N curve that follows."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from hazardline.risk.effects import HAIR, Effect
from hazardline.risk.sources import Source
from hazardline.risk.wind import TURN, Floats, Indices, Rose

MOST_DISTINCT = 1000
"""With more distinct numbers of deaths than this, an F-N curve rounds each up to three digits."""
_LADDER = (np.arange(100, 1000) * 10.0 ** np.arange(17)[:, None] / 100).ravel()
"""The numbers of three digits, from 1 up."""
_PAIRS_AIMED_AT = 100_000
_PAIRS_AT_ONCE = 300_000
_MOST_PLACES = 2_000_000


class Tolls(NamedTuple):
    """The numbers of deaths from 1 up, rising, and the chance of each in one event.

    An outcome with N under 1 counts as one death, with N times its chance.
    """

    deaths: Floats
    chance: Floats
    social_cost: float
    """Σ chance × N^aversion, before any rounding."""
    most: float

    def times(self, share: float) -> Tolls:
        return self._replace(chance=self.chance * share, social_cost=self.social_cost * share)


def tolls(
    source: Source,
    effect: Effect,
    points: Floats,
    crowds: Sequence[tuple[Floats, Rose]],
    aversion: float = 1.0,
    refine: int = 1,
) -> list[Tolls]:
    """For each crowd, which is the people at each point who die if the effect is lethal there, and a wind."""
    counts = np.array([count for count, _ in crowds]).reshape(len(crowds), len(points))
    near = (source.distance(points) <= effect.reach + HAIR) & counts.any(axis=0)
    points, counts = points[near], counts[:, near]
    roses = [rose for _, rose in crowds]
    places = source.places(_route_step(source, effect, len(points)) / refine)
    parts: list[list[Tolls]] = [[] for _ in roses]
    for count, place, point, east, north in _pairs(places, points, effect.reach + HAIR):
        distance = np.sqrt(east * east + north * north)
        if effect.turns:
            arcs = effect.arcs(distance)
            start = (np.arctan2(north, east)[arcs.of] - arcs.high) % TURN
            sweep = _Sweep(count, place[arcs.of], start, arcs.high - arcs.low)
            chances = {rose: sweep.chances(rose) for rose in set(roses)}
            found = [
                (sweep.deaths(people[point[arcs.of]] * arcs.lethality), chances[rose])
                for people, rose in zip(counts, roses, strict=True)
            ]
        else:
            lethality = effect.lethality(east, north, distance)
            found = [
                (np.bincount(place, each[point] * lethality, count).astype(float), np.ones(count))
                for each in counts
            ]
        for part, (deaths, chance) in zip(parts, found, strict=True):
            part.append(_tolls(deaths, chance / len(places), aversion))
    return [joined(part) for part in parts]


def common_axis(all_tolls: Sequence[Tolls]) -> tuple[Floats, Floats]:
    """The numbers of deaths that occur, and for each of the tolls the chance of that many or more."""
    deaths = [each.deaths for each in all_tolls]
    axis = np.unique(np.concatenate([np.empty(0), *deaths]))
    if len(axis) > MOST_DISTINCT:
        axis = _LADDER[np.unique(_rungs(axis))]
    table = np.zeros((len(all_tolls), len(axis)))
    for row, each in zip(table, all_tolls, strict=True):
        at = np.minimum(np.searchsorted(axis, each.deaths * (1 - 1e-12)), len(axis) - 1)
        row[:] = np.bincount(at, each.chance, len(axis))[::-1].cumsum()[::-1]
    return axis, table


def _route_step(source: Source, effect: Effect, people: int) -> float:
    """Fine where there are few points. With many, the errors at each of them even out."""
    affordable = people * min(2 * effect.reach, source.length) / _PAIRS_AIMED_AT
    size = min(effect.scale, source.length)
    return max(min(affordable, size / 8), size / 1000, source.length / _MOST_PLACES, HAIR)


def _pairs(
    places: Floats, points: Floats, reach: float
) -> Iterator[tuple[int, Indices, Indices, Floats, Floats]]:
    """In batches of places: their number, then each place and point within reach, and the offset between."""
    batches = [places] if len(points) else []
    while batches:
        batch = batches.pop()
        low, high = batch.min(axis=0), batch.max(axis=0)
        near = np.flatnonzero(((points >= low - reach) & (points <= high + reach)).all(axis=1))
        if len(batch) > 1 and len(batch) * len(near) > _PAIRS_AT_ONCE:
            batches += np.array_split(batch, 2)
        elif len(near):
            east, north = points[near, 0] - batch[:, :1], points[near, 1] - batch[:, 1:]
            place, point = np.nonzero(east * east + north * north <= reach * reach)
            yield len(batch), place, near[point], east[place, point], north[place, point]


class _Sweep:
    """Turn the wind once round at each place. The toll changes only where someone's arc starts or ends."""

    def __init__(self, count: int, place: Indices, start: Floats, width: Floats) -> None:
        self._count, self._place = count, place
        self._wraps = start + width >= TURN
        every = np.arange(count)
        angles = np.concatenate(
            [np.zeros(count), start, start + width - TURN * self._wraps, np.full(count, TURN)]
        )
        keys = np.concatenate([every, place, place, every]) * 8 + angles
        self._order = np.argsort(keys)
        self._angles = angles[self._order]
        # Arcs that abut leave slivers, which are no outcomes.
        self._is_outcome = np.diff(self._angles) > 1e-9

    def deaths(self, added: Floats) -> Floats:
        # In whole numbers, so that what an arc adds is taken away again exactly.
        scale = 2.0 ** (61 - math.frexp(max(float(added.sum()), 1e-200))[1])
        whole = np.rint(added * scale).astype(np.int64)
        at_start = np.zeros(self._count, dtype=np.int64)
        np.add.at(at_start, self._place[self._wraps], whole[self._wraps])
        changes = np.concatenate([at_start, whole, -whole, -at_start])[self._order]
        return np.asarray(changes.cumsum()[:-1][self._is_outcome] / scale)

    def chances(self, rose: Rose) -> Floats:
        chance = np.diff(rose.up_to(self._angles))[self._is_outcome]
        return np.where(chance < 1e-12, 0, chance)


def _tolls(deaths: Floats, chance: Floats, aversion: float) -> Tolls:
    most = float(deaths.max(initial=0, where=chance > 0))
    is_several = deaths > 1
    one = float((deaths * chance).sum(where=~is_several))
    is_several &= chance > 0
    deaths, chance = deaths[is_several], chance[is_several]
    if one:
        deaths, chance = np.append(deaths, 1), np.append(chance, one)
    return _merged(deaths, chance, float((chance * deaths**aversion).sum()), most)


def joined(parts: Sequence[Tolls]) -> Tolls:
    """Of outcomes that exclude each other."""
    if len(parts) < 2:
        return parts[0] if parts else Tolls(np.empty(0), np.empty(0), 0.0, 0.0)
    deaths, chance, costs, most = zip(*parts, strict=True)
    return _merged(np.concatenate(deaths), np.concatenate(chance), sum(costs), max(most))


def _merged(deaths: Floats, chance: Floats, social_cost: float, most: float) -> Tolls:
    # A sample mostly shows that there are too many, and saves sorting them all.
    for some in (deaths[:: 1 + len(deaths) // (4 * MOST_DISTINCT)], deaths):
        unit = 10.0 ** (8 - np.floor(np.log10(some)))
        distinct, at = np.unique(np.rint(some * unit) / unit, return_inverse=True)
        if len(distinct) > MOST_DISTINCT:
            distinct, at = _LADDER, _rungs(deaths)
            break
    merged = np.bincount(at, chance, len(distinct)).astype(float)
    return Tolls(distinct[merged > 0], merged[merged > 0], social_cost, most)


def _rungs(deaths: Floats) -> Indices:
    """Of the ladder, at or just above each number."""
    decade = np.log10(deaths).astype(np.intp)
    return np.ceil(deaths / _LADDER[::900][decade] * 100 - 1e-7).astype(np.intp) - 100 + 900 * decade
