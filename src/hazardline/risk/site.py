"""A site: first the risk to its people, then the map and the transects, which a decision does not need."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from hazardline.core.context import Context
from hazardline.core.working import Term
from hazardline.hazards import precaution
from hazardline.risk import collective, individual, societal, terms, transects
from hazardline.risk.contours import RiskMap, draw_map
from hazardline.risk.individual import Exposed
from hazardline.risk.integration import integrate
from hazardline.risk.layout import Layout
from hazardline.risk.limits import Limits, study_limits
from hazardline.risk.outcomes import common_axis
from hazardline.risk.site_schema import Site
from hazardline.risk.societal import Curve
from hazardline.risk.wind import Floats

_WORTH_A_BAR = 50
"""So many cases take long enough for a progress bar."""


@dataclass
class SiteRisk:
    """A site's detail."""

    layout: Layout
    limits: Limits
    exposed: list[Exposed]
    curve: Curve | None
    """None if the site lists no people."""
    risk_at_points: Floats
    map: RiskMap | None = None
    transects: list[transects.Transect] = field(default_factory=list)


def evaluate(site: Site, context: Context) -> SiteRisk:
    limits = study_limits(context)
    layout = Layout(site, context)
    aversion = context.number(site.aversion, "aversion") if site.aversion else None
    progress = _progress(layout, context, "people")
    found = integrate(layout, aversion.value if aversion else 1.0, progress)
    if not layout.people.spots:
        context.figures["scenarios"] = {event.name: {"frequency": event.frequency} for event in layout.events}
        return SiteRisk(layout, limits, [], None, found.risk)
    wind = layout.conditions.wind_inputs
    over = {
        event: terms.geometry(
            f"effect of {event.name}",
            [
                *(term for each in event.effects.values() for term in each.inputs),
                *(wind if any(case.effect.turns for case in event.cases) else ()),
            ],
        )
        for event in layout.events
    }
    everything = terms.geometry("effects and people", [*over.values(), *_people_inputs(layout)])
    by_case = [over[event] for event in layout.events for _ in event.cases]
    exposed = individual.assess(layout, found, by_case, limits, context)
    collective.Collective(layout, found, over, everything).set_figures(context, aversion)
    deaths, table = common_axis([found.tolls[case] for case in layout.cases])
    curve = Curve(deaths, table, [case.frequency for case in layout.cases], everything)
    context.figures["fn"] = curve.points()
    measures = {"max_individual_risk": max(exposed, key=lambda each: each.peak.value).peak_lethality}
    if governing := societal.judge(curve, limits, context):
        measures["societal_risk"] = curve.at(governing)
    collective.rank(layout, measures, context)
    if site.knowledge == "weak" and context.figures["pll"].value:
        context.figures["precautionary"] = True
        precaution.flag(context, "knowledge")
    return SiteRisk(layout, limits, exposed, curve, found.risk)


def conclude(_site: Site, first: SiteRisk, context: Context) -> SiteRisk:
    layout = first.layout
    risk_map = draw_map(layout, context, _progress(layout, context, "contours"))
    worst = max(first.exposed, key=lambda each: each.peak.value, default=None)
    lines = transects.trace(layout, worst.peak_at if worst else None, context)
    return replace(first, map=risk_map, transects=lines)


def _people_inputs(layout: Layout) -> list[Term]:
    found = [event.indoor_factor for event in layout.events]
    for spot in layout.people.spots:
        found += [*spot.count.values(), *spot.indoors.values(), spot.indoor_factor]
    return [term for term in dict.fromkeys(found) if term and type(term) is not Term]


def _progress(layout: Layout, context: Context, what: str) -> Callable[[float], None]:
    tell = context.scope.options.progress
    is_long = len(layout.cases) >= _WORTH_A_BAR or len(layout.people.points) > 20_000 or layout.site.grid
    return lambda share: tell(f"{context.id}: {what}", share) if tell and is_long else None
