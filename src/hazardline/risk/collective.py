"""What a site's scenarios do to its people as a whole: PLL, FAR, the averages, and each scenario's part."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from hazardline.core.codes import WRONG_QUANTITY
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.quantities import FREQUENCY, HOURS_PER_YEAR, LENGTH, NUMBER
from hazardline.core.working import Named, Term, total
from hazardline.risk.exposure import FAR_HOURS
from hazardline.risk.integration import Integrated
from hazardline.risk.layout import Case, Event, Layout
from hazardline.risk.terms import integrated, share_of, weighted
from hazardline.risk.wind import Floats


class Collective:
    """`over` is the geometry behind each event, and `everything` all that the tolls hold fixed."""

    def __init__(
        self, layout: Layout, found: Integrated, over: Mapping[Event, Term], everything: Term
    ) -> None:
        self._layout, self._found, self._over, self._everything = layout, found, over, everything
        self._spots = spots = layout.people.spots
        self._counts = {
            period: [spot.count[period] for spot in spots] for period in layout.conditions.periods
        }
        self.deaths: dict[Case, Named] = {}
        """The mean in one event."""
        self._at_risk: dict[str, list[Term]] = {}
        """Those outdoors, and those indoors as far as their own building's factor leaves them at risk."""
        self._inside: dict[str, list[Term]] = {}
        """Those indoors, for whom the scenario's factor holds."""
        for period, counts in self._counts.items():
            self._at_risk[period], self._inside[period] = list(counts), list(counts)
            for at, spot in enumerate(spots):
                if spot.indoors:
                    indoors, where = spot.indoors[period], f"{spot.label}, {period}".rstrip(", ")
                    left = 1 - (indoors * (1 - spot.indoor_factor) if spot.indoor_factor else indoors)
                    label = f"people {'unprotected' if spot.indoor_factor else 'outdoors'} at {where}"
                    at_risk, inside = counts[at] * left, counts[at] * indoors
                    if spot.label == spot.entry:
                        at_risk = at_risk.named(label, NUMBER)
                        inside = inside.named(f"people indoors at {where}", NUMBER)
                    self._at_risk[period][at], self._inside[period][at] = at_risk, inside
        self._has_inside = np.array([bool(spot.indoors) and not spot.indoor_factor for spot in spots])

    def set_figures(self, context: Context, aversion: Named | None) -> None:
        scenarios = {event.name: self._scenario(event, aversion, context) for event in self._layout.events}
        pll = total(each["pll"] for each in scenarios.values()).named("PLL", FREQUENCY)
        exposed_share = self._layout.people.by_spot((self._found.risk > 0).astype(float))
        reaches = list(self._over.values())
        furthest = integrated(max(each.value for each in reaches), "furthest reach", reaches, LENGTH)
        exposed = self._headcount(exposed_share, "people exposed", furthest)
        everyone = self._headcount(np.ones(len(self._spots)), "people in all", Term(1))
        figures = context.figures
        figures.update(pll=pll, people_exposed=exposed, people_all=everyone, scenarios=scenarios)
        if exposed.value:
            figures["average_risk_exposed"] = (pll / exposed).named("average risk to the exposed", FREQUENCY)
            figures["far"] = (FAR_HOURS * pll / (exposed * HOURS_PER_YEAR)).named("FAR", NUMBER)
        if everyone.value:
            figures["average_risk_all"] = (pll / everyone).named("average risk to all", FREQUENCY)
        if aversion:
            costs = (each["social_cost"] for each in scenarios.values())
            figures["social_cost"] = total(costs).named("social cost", FREQUENCY)

    def _scenario(self, event: Event, aversion: Named | None, context: Context) -> dict[str, Any]:
        name, tolls = event.name, self._found.tolls
        deaths = [self._deaths(event, case) for case in event.cases]
        self.deaths.update(zip(event.cases, deaths, strict=True))
        pll = total(case.frequency * each for case, each in zip(event.cases, deaths, strict=True))
        pll = pll.named(f"PLL of {name}", FREQUENCY)
        mean = total(case.share * each for case, each in zip(event.cases, deaths, strict=True))
        mean = mean.named(f"mean deaths in {name}", NUMBER)
        most = max((tolls[case].most for case in event.cases if case.share.value), default=0.0)
        figures = {"frequency": event.frequency, "pll": pll, "mean_deaths": mean, "max_deaths": most}
        exposed = self._headcount(self._found.reached[event], f"people exposed to {name}", self._over[event])
        if exposed.value:
            index = FAR_HOURS * pll / (exposed * HOURS_PER_YEAR)
            figures["individual_hazard_index"] = index.named(f"individual hazard index of {name}", NUMBER)
        if stored := self._layout.site.scenarios[name].tonnes:
            if not (tonnes := context.number(stored, f"tonnes in {name}")).value:
                raise Mistake(WRONG_QUANTITY, "The tonnes must be above 0.", "scenarios", name, "tonnes")
            figures["mortality_index"] = (mean / tonnes).named(f"mortality index of {name}", NUMBER)
        if aversion:
            behind = [self._everything, aversion]
            figures["social_cost"] = total(
                case.frequency
                * integrated(tolls[case].social_cost, f"mean N^aversion in {case.label}", behind)
                for case in event.cases
            ).named(f"social cost of {name}", FREQUENCY)
        return figures

    def _deaths(self, event: Event, case: Case) -> Named:
        lethality, over = self._found.lethality[case], self._over[event]

        def label(at: int) -> str:
            return f"lethality of {case.label} at {self._spots[at].label}"

        deaths = weighted(
            lethality, self._at_risk[case.period], label, over, f"deaths unsheltered in {case.label}"
        )
        if (within := lethality * self._has_inside).any():
            inside = weighted(
                within, self._inside[case.period], label, over, f"people indoors hit by {case.label}"
            )
            deaths = deaths + (event.indoor_factor * inside if event.indoor_factor else inside)
        return deaths.named(f"deaths in {case.label}", NUMBER)

    def _headcount(self, shares: Floats, label: str, over: Term) -> Named:
        """Averaged over the periods."""
        parts = []
        for period, share in self._layout.conditions.periods.items():
            counts, used = self._counts[period], np.flatnonzero(shares)
            if len(used) <= 8 and (shares[used] > 1 - 1e-9).all():
                count = total(counts[at] for at in used)
            else:
                count = weighted(
                    shares, counts, lambda at: f"share of {self._spots[at].label} among {label}", over
                )
            parts.append(share * count.named(f"{label}, {period}", NUMBER) if period else count)
        return total(parts).named(label, NUMBER)


def rank(layout: Layout, by_case: Mapping[str, Floats], context: Context) -> None:
    """Each scenario's share of each measure. `by_case` gives some more measures, per unit of frequency."""
    scenarios = context.figures["scenarios"]
    parts: dict[str, Sequence[Term]] = {
        measure: [each[measure] for each in scenarios.values()]
        for measure in ("pll", "social_cost")
        if measure in context.figures
    }
    for measure, weights in by_case.items():
        of_case = dict(zip(layout.cases, weights.tolist(), strict=True))
        parts[measure] = [
            total(case.frequency * of_case[case] for case in event.cases).named(
                f"part of {event.name} in {measure.replace('_', ' ')}", FREQUENCY
            )
            for event in layout.events
        ]
    ranking = {}
    for measure, terms in parts.items():
        whole = total(terms).named(f"all scenarios' {measure.replace('_', ' ')}", FREQUENCY)
        for (name, figures), term in zip(scenarios.items(), terms, strict=True):
            label = f"share of {name} in {measure.replace('_', ' ')}"
            figures.setdefault("shares", {})[measure] = share_of(term, whole, label)
        order = sorted(zip(scenarios, terms, strict=True), key=lambda pair: -pair[1].value)
        ranking[measure] = [name for name, _ in order]
    context.figures["ranking"] = ranking
