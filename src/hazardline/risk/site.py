"""A site: first the risk to its people, then the map and the transects, which a decision does not need."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from hazardline.core.codes import WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.numerals import show
from hazardline.core.quantities import LENGTH
from hazardline.core.words import listed
from hazardline.core.working import Named, Term
from hazardline.hazards import precaution
from hazardline.hazards.criteria import study_criteria
from hazardline.hazards.risk_limits import Limits
from hazardline.risk import collective, individual, societal, terms, transects
from hazardline.risk.codes import GRID_TOO_COARSE
from hazardline.risk.contours import RiskMap, draw_map
from hazardline.risk.individual import Exposed
from hazardline.risk.integration import integrate
from hazardline.risk.layout import Case, Layout
from hazardline.risk.outcomes import common_axis
from hazardline.risk.site_schema import Plan, Site
from hazardline.risk.societal import Curve
from hazardline.risk.wind import Floats

_MOST_STRETCH = 0.03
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
    risk_at_spots: Floats
    """The mean over each."""
    deaths: dict[Case, Named] = field(default_factory=dict)
    """The mean in one event."""
    band: tuple[Floats, Floats, Floats] | None = None
    """From sampling: numbers of deaths, and the low and high frequency of each or more."""
    map: RiskMap | None = None
    transects: list[transects.Transect] = field(default_factory=list)


def evaluate(site: Site, context: Context) -> SiteRisk:
    limits = study_criteria(context).risk_limits
    if site.plan:
        _check_plan(site.plan)
    layout = Layout(site, context)
    aversion = context.number(site.aversion, "aversion") if site.aversion else None
    progress = _progress(layout, context, "people")
    found = integrate(layout, aversion.value if aversion else 1.0, progress)
    at_spots = np.sum([case.frequency.value * found.lethality[case] for case in layout.cases], axis=0)
    if found.coarse:
        names = listed(dict.fromkeys(found.coarse), most=5)
        message = (
            f"The populated areas' cells are coarse beside the effects of {names}, so the F-N curve may "
            "overstate the largest tolls. Raise `refine` to see by how much."
        )
        context.report(GRID_TOO_COARSE, message, "people")
    if not layout.people.spots:
        context.figures["scenarios"] = {event.name: {"frequency": event.frequency} for event in layout.events}
        return SiteRisk(layout, limits, [], None, found.risk, at_spots)
    wind = layout.conditions.wind_inputs
    over = {
        event: terms.integrated(
            max(case.effect.reach for case in event.cases),
            f"reach of {event.name}",
            [
                *(term for each in event.effects.values() for term in each.inputs),
                *(wind if any(case.effect.turns for case in event.cases) else ()),
            ],
            LENGTH,
        )
        for event in layout.events
    }
    most = max(each.most for each in found.tolls.values())
    everything = terms.integrated(
        most, "most deaths in one outcome", [*over.values(), *_people_inputs(layout)]
    )
    by_case = [over[event] for event in layout.events for _ in event.cases]
    exposed = individual.assess(layout, found, by_case, limits, context)
    together = collective.Collective(layout, found, over, everything)
    together.set_figures(context, aversion)
    deaths, table = common_axis([found.tolls[case] for case in layout.cases])
    curve = Curve(deaths, table, [case.frequency for case in layout.cases], everything)
    context.figures["fn"] = curve.points()
    measures = {"max_individual_risk": max(exposed, key=lambda each: each.peak.value).peak_lethality}
    if (governing := societal.judge(curve, limits, context)) and curve.at(governing).any():
        measures["societal_risk"] = curve.at(governing)
    collective.rank(layout, measures, context)
    if site.knowledge == "weak" and context.figures["pll"].value:
        context.figures["precautionary"] = True
        precaution.flag(context, "knowledge")
    return SiteRisk(layout, limits, exposed, curve, found.risk, at_spots, together.deaths)


def conclude(_site: Site, first: SiteRisk, context: Context) -> SiteRisk:
    layout = first.layout
    risk_map = draw_map(layout, context, _progress(layout, context, "contours"))
    worst = max(first.exposed, key=lambda each: each.peak.value, default=None)
    lines = transects.trace(layout, worst.peak_at if worst else None, context)
    return replace(first, map=risk_map, transects=lines)


def _check_plan(plan: Plan) -> None:
    if plan.file.picture is None:
        raise Mistake(WRONG_VALUE, "A plan is a PNG or JPEG picture.", "plan", "file")
    width, height = (abs(one - other) for one, other in zip(plan.from_, plan.to, strict=True))
    if not width or abs(height / width / plan.file.picture[2] - 1) > _MOST_STRETCH:
        message = (
            f"The corners are {show(width, 4)} m by {show(height, 4)} m apart, but the picture's height is "
            f"{show(plan.file.picture[2])} of its width. Give the corners of the whole picture."
        )
        raise Mistake(WRONG_VALUE, message, "plan", "to")


def _people_inputs(layout: Layout) -> list[Term]:
    found = [event.indoor_factor for event in layout.events]
    for spot in layout.people.spots:
        found += [*spot.count.values(), *spot.indoors.values(), spot.indoor_factor]
    return [term for term in dict.fromkeys(found) if term and type(term) is not Term]


def _progress(layout: Layout, context: Context, what: str) -> Callable[[float], None]:
    tell = context.scope.options.progress
    is_long = len(layout.cases) >= _WORTH_A_BAR or len(layout.people.points) > 20_000 or layout.site.grid
    return lambda share: tell(f"{context.id}: {what}", share) if tell and is_long else None
