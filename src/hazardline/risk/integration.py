"""Integrate every case of a site over its people. All here is per event, so frequencies can change freely."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hazardline.risk import outcomes
from hazardline.risk.effects import Effect
from hazardline.risk.layout import Case, Event, Layout
from hazardline.risk.outcomes import Tolls
from hazardline.risk.wind import Floats, Rose


@dataclass
class Integrated:
    lethality: dict[Case, Floats]
    """The mean over each spot."""
    tolls: dict[Case, Tolls]
    reached: dict[Event, Floats]
    """The share of each spot that the event can kill someone in."""
    risk: Floats
    """The individual risk at each point."""


def integrate(layout: Layout, aversion: float, progress: Callable[[float], None]) -> Integrated:
    people = layout.people
    result = Integrated({}, {}, {}, np.zeros(len(people.points)))
    for done, event in enumerate(layout.events):
        progress(done / len(layout.events))
        at_points: dict[tuple[Effect, Rose | None], Floats] = {}
        reached = np.zeros(len(people.points), dtype=bool)
        factor = event.indoor_factor.value if event.indoor_factor else 1.0
        for effect, cases in event.by_effect().items():
            for case in cases:
                key = effect, case.rose if effect.turns else None
                if key not in at_points:
                    at_points[key] = event.source.mean_lethality(
                        effect, case.rose, people.points, layout.refine
                    )
                result.lethality[case] = people.by_spot(at_points[key])
                result.risk += case.frequency.value * at_points[key]
                reached |= case.frequency.value * at_points[key] > 0
            crowds = [
                (people.unprotected(c.period, factor)[people.spot] * people.share, c.rose) for c in cases
            ]
            found = outcomes.tolls(event.source, effect, people.points, crowds, aversion, layout.refine)
            result.tolls.update(zip(cases, found, strict=True))
        result.reached[event] = people.by_spot(reached.astype(float))
    return result


def lethality_at(layout: Layout, points: Floats) -> Floats:
    """For each case, a row with the chance that one event kills someone outdoors at each of the points."""
    rows = [
        event.source.mean_lethality(case.effect, case.rose, points, layout.refine)
        for event in layout.events
        for case in event.cases
    ]
    return np.array(rows)
