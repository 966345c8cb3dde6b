"""Integrate every case of a site over its people. All here is per event, so frequencies can change freely."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from hazardline.risk import outcomes
from hazardline.risk.effects import Effect
from hazardline.risk.layout import Case, Event, Layout
from hazardline.risk.memory import remembered
from hazardline.risk.outcomes import Tolls
from hazardline.risk.sources import Source
from hazardline.risk.wind import Floats, Rose

_REACHES_IN_A_STRETCH = 12.1
_MOST_STRETCHES = 60
Crowd = tuple[Floats, Rose]
"""How many die at each spot where the lethality outdoors is 1, and the wind."""


@dataclass
class Integrated:
    lethality: dict[Case, Floats]
    """The mean over each spot."""
    tolls: dict[Case, Tolls]
    reached: dict[Event, Floats]
    """The share of each spot that the event can kill someone in."""
    risk: Floats
    """The individual risk at each point."""
    coarse: list[str]
    """The scenarios for which the areas' cells had to be coarse."""


class _Harm(NamedTuple):
    """What one effect does to each of some crowds."""

    tolls: list[Tolls]
    over_areas: Floats
    """A row for each crowd, with the mean lethality over each area."""
    is_coarse: bool = False


def integrate(layout: Layout, aversion: float, progress: Callable[[float], None]) -> Integrated:
    people, refine = layout.people, layout.refine
    result = Integrated({}, {}, {}, np.zeros(len(people.points)), [])
    for done, event in enumerate(layout.events):
        progress(done / len(layout.events))
        source, reached = event.source, np.zeros(len(people.points), dtype=bool)
        factor = event.indoor_factor.value if event.indoor_factor else 1.0
        for effect, cases in event.by_effect().items():
            crowds = [(people.unprotected(case.period, factor), case.rose) for case in cases]
            about = [(count, rose.key) for count, rose in crowds]
            harm = remembered(
                (people.key, source.key, effect.key, about, aversion, refine),
                partial(_harm, layout, source, effect, crowds, aversion),
            )
            result.tolls.update(zip(cases, harm.tolls, strict=True))
            result.coarse += [event.name] * harm.is_coarse
            at_points = _lethalities(source, effect, crowds, people.points, refine)
            for case, lethality, over_areas in zip(cases, at_points, harm.over_areas, strict=True):
                result.lethality[case] = people.by_spot(lethality)
                result.lethality[case][people.spread] = over_areas
                result.risk += case.frequency.value * lethality
                reached |= case.frequency.value * lethality > 0
        result.reached[event] = people.by_spot(reached.astype(float))
    return result


def _harm(layout: Layout, source: Source, effect: Effect, crowds: Sequence[Crowd], aversion: float) -> _Harm:
    """Each effect has cells of its own, and so has each stretch of a long route.

    They stay fine however large the site is, and an option that changes one effect moves no other's figures.
    """
    people, refine = layout.people, layout.refine
    over_areas = np.zeros((len(crowds), len(people.spread)))
    if not (people.areas and effect.reach):
        at_places = [(count[people.single], rose) for count, rose in crowds]
        return _Harm(outcomes.tolls(source, effect, people.places, at_places, aversion, refine), over_areas)
    wanted = math.ceil(source.length / effect.reach / _REACHES_IN_A_STRETCH)
    stretches = source.stretches(min(max(wanted, 1), _MOST_STRETCHES))
    parts, is_coarse = [], False
    for stretch in stretches:
        cells = people.areas.under(stretch, effect)
        is_coarse |= cells.are_coarse
        lethalities = _lethalities(stretch, effect, crowds, cells.places, refine)
        for row, lethality in zip(over_areas, lethalities, strict=True):
            row += np.bincount(cells.area, lethality * cells.share, len(row)) / len(stretches)
        points = np.vstack([people.places, cells.places])
        at_points = [
            (np.append(count[people.single], count[people.spread[cells.area]] * cells.share), rose)
            for count, rose in crowds
        ]
        found = outcomes.tolls(stretch, effect, points, at_points, aversion, refine)
        parts.append([each.times(1 / len(stretches)) for each in found])
    return _Harm([outcomes.joined(each) for each in zip(*parts, strict=True)], over_areas, is_coarse)


def _lethalities(
    source: Source, effect: Effect, crowds: Sequence[Crowd], points: Floats, refine: int
) -> list[Floats]:
    """At the points, under each crowd's wind."""
    roses = [rose if effect.turns else crowds[0][1] for _, rose in crowds]
    by_rose = {rose: source.mean_lethality(effect, rose, points, refine) for rose in set(roses)}
    return [by_rose[rose] for rose in roses]


def lethality_at(layout: Layout, points: Floats) -> Floats:
    """For each case, a row with the chance that one event kills someone outdoors at each of the points."""
    rows = [
        event.source.mean_lethality(case.effect, case.rose, points, layout.refine)
        for event in layout.events
        for case in event.cases
    ]
    return np.array(rows)
