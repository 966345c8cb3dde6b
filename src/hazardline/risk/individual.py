"""Individual risk at a site's people, and its verdict."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from hazardline.core.context import Context
from hazardline.core.number_forms import within
from hazardline.core.quantities import FREQUENCY
from hazardline.core.words import counted, listed
from hazardline.core.working import Named, Term, apply, highest, sampled_as
from hazardline.hazards.codes import CRITERION_EXCEEDED
from hazardline.hazards.risk_limits import Limits, Verdict, worst
from hazardline.risk import judging
from hazardline.risk.codes import NO_CRITERION, NOBODY_REACHED
from hazardline.risk.conditions import may_vary
from hazardline.risk.integration import Integrated, lethality_at
from hazardline.risk.layout import Layout
from hazardline.risk.terms import highest_sum, weighted
from hazardline.risk.wind import Floats

_MOST_REPORTED = 20


@dataclass
class Exposed:
    """One entry under `people`."""

    name: str
    group: str
    people: float
    """Averaged over the periods."""
    mean: Named
    peak: Named
    peak_at: tuple[float, float]
    peak_label: str
    """The spot in which the risk is highest."""
    peak_lethality: Floats
    """Of each case, there."""
    verdict: Verdict | None


def assess(
    layout: Layout, found: Integrated, over: Sequence[Term], limits: Limits, context: Context
) -> list[Exposed]:
    """`over` is the geometry behind each case."""
    exposed = _risks(layout, found, over, limits)
    most = highest(*(each.peak for each in exposed)).named("highest individual risk", FREQUENCY)
    context.figures.update(
        individual_risk={each.name: each.mean for each in exposed},
        highest_individual_risk={each.name: each.peak for each in exposed},
        max_individual_risk=most,
    )
    if verdicts := {each.name: each.verdict for each in exposed if each.verdict}:
        context.figures["individual_verdicts"] = verdicts
    # Whoever is at risk and not judged may be worse off than all who are.
    verdict = worst(verdicts.values())
    if verdict == "intolerable" or (verdict and all(each.verdict or not each.peak.value for each in exposed)):
        context.figures["individual_verdict"] = verdict
    _report(exposed, limits, context)
    if not most.value and any(case.frequency.value and case.effect.reach for case in layout.cases):
        message = "No effect reaches any of the people. Check that all places are in metres from one origin."
        context.report(NOBODY_REACHED, message, "people")
    return exposed


def _risks(layout: Layout, found: Integrated, over: Sequence[Term], limits: Limits) -> list[Exposed]:
    people, cases, entries = layout.people, layout.cases, layout.site.people or {}
    numbers = {name: at for at, name in enumerate(entries)}
    entry_of_spot = np.array([numbers[spot.entry] for spot in people.spots])
    counts = sum(share.value * people.count[period] for period, share in layout.conditions.periods.items())
    totals = np.bincount(entry_of_spot, counts)
    weights = np.where(totals[entry_of_spot] > 0, counts, 1.0)
    weights = weights / np.bincount(entry_of_spot, weights)[entry_of_spot]
    means: Floats = np.array([np.bincount(entry_of_spot, found.lethality[case] * weights) for case in cases])
    entry_of_point = entry_of_spot[people.spot]
    sizes = np.bincount(entry_of_point)
    peaks = np.lexsort((found.risk, entry_of_point))[sizes.cumsum() - 1]
    at_peaks = means.copy()
    if (sizes > 1).any():
        at_peaks[:, sizes > 1] = lethality_at(layout, people.points[peaks[sizes > 1]])
    frequencies = [case.frequency for case in cases]
    is_uncertain, at_risk = any(map(may_vary, frequencies)), np.flatnonzero(found.risk)
    everywhere = cache(lambda: lethality_at(layout, people.points[at_risk]))

    def risk(lethality: Floats, where: str) -> Term:
        return weighted(
            lethality,
            frequencies,
            lambda at: f"lethality of {cases[at].label} {where}",
            over.__getitem__,
            most_written_out=16 if len(entries) <= 50 else 7,
        )

    def wherever_highest(entry: int, fixed: Term) -> Term:
        """On samples the worst point may be another."""
        rows = np.flatnonzero(means[:, entry] + at_peaks[:, entry])

        def at_worst(*drawn: Floats) -> Floats:
            return highest_sum(everywhere()[:, entry_of_point[at_risk] == entry][rows], drawn)

        moving = apply(
            "highest over the area", at_worst, *(frequencies[at] for at in rows), value=fixed.value
        )
        return sampled_as(fixed, moving)

    exposed = []
    for at, (name, entry) in enumerate(entries.items()):
        with within("people", name):
            group = limits.group(entry.group or "public")
        mean = peak = risk(means[:, at], f"at {name}").named(f"individual risk at {name}", FREQUENCY)
        if sizes[at] > 1:
            there = risk(at_peaks[:, at], f"at the worst of {name}")
            there = wherever_highest(at, there) if is_uncertain and there.value else there
            peak = there.named(f"highest individual risk at {name}", FREQUENCY)
        verdict = judging.verdict_on(peak.value, limits.bands.get(group))
        east, north = people.points[peaks[at]].tolist()
        label = people.spots[people.spot[peaks[at]]].label
        exposed.append(
            Exposed(
                name, group, float(totals[at]), mean, peak, (east, north), label, at_peaks[:, at], verdict
            )
        )
    return exposed


def _report(exposed: list[Exposed], limits: Limits, context: Context) -> None:
    too_high = sorted((e for e in exposed if e.verdict == "intolerable"), key=lambda each: -each.peak.value)
    for rank, each in enumerate(too_high[:_MOST_REPORTED], 1):
        message = judging.intolerable(
            f"Individual risk at {each.peak_label}", each.peak, each.group, limits.bands[each.group]
        )
        if rank == _MOST_REPORTED < len(too_high):
            message += f" The same holds at {counted(len(too_high) - rank, 'more place')}."
        context.report(CRITERION_EXCEEDED, message, "people", each.name, figure=each.peak)
    if not (limits.bands or limits.lines):
        message = (
            "The risk to people is not judged, since the study sets no limit. Under `criteria`, name a "
            "`risk_preset`, or give `individual_risk` and `societal_risk`."
        )
        context.report(NO_CRITERION, message, "people")
    elif unjudged := [each for each in exposed if each.verdict is None]:
        groups = listed(dict.fromkeys(each.group for each in unjudged))
        message = (
            f"Individual risk at {listed((each.name for each in unjudged), most=5)} is not judged, since the "
            f"criteria give no `intolerable` limit for {groups}. Add one under `criteria: individual_risk`."
        )
        context.report(NO_CRITERION, message, "people", unjudged[0].name)
