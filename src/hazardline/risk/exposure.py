"""The risk to a person from what they do in a year: IRPA, and FAR."""

from __future__ import annotations

from dataclasses import dataclass

from hazardline.core.codes import MISSING_FIELD, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Number
from hazardline.core.number_forms import within
from hazardline.core.numerals import exceeds, show
from hazardline.core.quantities import DURATION, FREQUENCY, HOURS_PER_YEAR, NUMBER
from hazardline.core.schema import Amount, Described, Duration, Frequency, Item, Text
from hazardline.core.working import Named, total
from hazardline.hazards.codes import CRITERION_EXCEEDED
from hazardline.hazards.criteria import study_criteria
from hazardline.hazards.risk_limits import Band
from hazardline.risk import judging
from hazardline.risk.codes import NO_CRITERION, RISK_VARIES

_MOST_UNEVEN = 1.1
FAR_HOURS = 1e8
"""A fatal accident rate is the deaths in so many hours of exposure."""

FAR_OF_TRADES = {
    "Chemical industry": 3.5,
    "Steel": 8.0,
    "Farming": 10.0,
    "Fishing": 35.0,
    "Coal mining": 40.0,
    "Railway track work": 45.0,
    "Construction": 67.0,
}
"""Nystedt 2000."""


class Activity(Described):
    far: Amount | None = None
    risk: Frequency | None = None
    place_risk: Frequency | None = None
    hours: Duration | None = None


class Exposure(Item):
    activities: dict[str, Activity]
    people: Amount | None = None
    group: Text | None = None


@dataclass
class Judged:
    """An exposure's detail."""

    group: str
    band: Band | None


def evaluate(exposure: Exposure, context: Context) -> Judged:
    if not exposure.activities:
        raise Mistake(MISSING_FIELD, "List one activity or more.", "activities")
    activities = {}
    for name, activity in exposure.activities.items():
        with within("activities", name):
            activities[name] = _activity(name, activity, context)
    irpa = total(each["risk"] for each in activities.values()).named("IRPA", FREQUENCY)
    hours = total(each["hours"] for each in activities.values() if "hours" in each).named(
        "hours a year", DURATION
    )
    if exceeds(hours.value, HOURS_PER_YEAR):
        message = (
            f"The activities take {show(hours.value, 5)} hours, but a year has 8760. Give one person's hours."
        )
        raise Mistake(WRONG_QUANTITY, message, "activities")
    context.figures.update(irpa=irpa, activities=activities)
    if irpa.value:
        for name, each in activities.items():
            each["share"] = (each["risk"] / irpa).named(f"share of {name}", NUMBER)
    if hours.value and all("hours" in each for each in activities.values()):
        context.figures.update(hours=hours, far=(FAR_HOURS * irpa / hours).named("FAR", NUMBER))
    if exposure.people:
        context.figures["pll"] = (irpa * context.number(exposure.people, "people")).named("PLL", FREQUENCY)
    return _judge(exposure, irpa, context)


def _activity(name: str, activity: Activity, context: Context) -> dict[str, Named]:
    given = [key for key in ("far", "risk", "place_risk") if getattr(activity, key)]
    if len(given) != 1:
        code = WRONG_VALUE if given else MISSING_FIELD
        raise Mistake(code, "Give one of `far`, `risk` and `place_risk`.", *given[1:2])
    figures = {"hours": context.number(activity.hours, f"hours of {name}")} if activity.hours else {}
    if activity.risk:
        figures["risk"] = context.number(activity.risk, f"risk of {name}")
    elif "hours" not in figures:
        raise Mistake(MISSING_FIELD, f"With `{given[0]}`, give the `hours` a year.")
    elif activity.far:
        figures["far"] = context.number(activity.far, f"FAR of {name}")
        figures["risk"] = (figures["far"] * figures["hours"] / FAR_HOURS).named(f"risk of {name}", FREQUENCY)
    elif activity.place_risk:
        there = context.number(activity.place_risk, f"individual risk at the place of {name}")
        _warn_if_uneven(name, activity.place_risk, context)
        figures["risk"] = (there * figures["hours"] / HOURS_PER_YEAR).named(f"risk of {name}", FREQUENCY)
    if "far" not in figures and "hours" in figures and figures["hours"].value:
        figures["far"] = (FAR_HOURS * figures["risk"] / figures["hours"]).named(f"FAR of {name}", NUMBER)
    return figures


def _warn_if_uneven(name: str, number: Number, context: Context) -> None:
    """Hours over 8760 is the share of a place's risk only if that is the same at all hours."""
    if number.link is None or context.kind_of(number.link) != "site":
        return
    site = context.scope.first(number.link)._detail
    wanted = (number.link.result or "").partition("/")[2]
    for place in (each for each in site.exposed if wanted in (each.name, "")):
        by_period = dict.fromkeys(site.layout.conditions.periods, 0.0)
        for case, lethality in zip(site.layout.cases, place.peak_lethality.tolist(), strict=True):
            by_period[case.period] += case.frequency.value * lethality
        for period, share in site.layout.conditions.periods.items():
            if by_period[period] > _MOST_UNEVEN * share.value * place.peak.value > 0:
                times = show(by_period[period] / share.value / place.peak.value, 2)
                message = (
                    f"At {place.name}, an hour of {period} carries {times} times the mean risk, which is "
                    f"what {name} is given. If its hours fall then, give its `risk` instead."
                )
                context.report(RISK_VARIES, message, "activities", name, "place_risk")
                return


def _judge(exposure: Exposure, irpa: Named, context: Context) -> Judged:
    limits = study_criteria(context).risk_limits
    group = limits.group(exposure.group or "workers")
    band = limits.bands.get(group)
    if band and (verdict := judging.verdict_on(irpa.value, band)):
        context.figures["individual_verdict"] = verdict
        if verdict == "intolerable":
            context.report(
                CRITERION_EXCEEDED, judging.intolerable("The IRPA", irpa, group, band), figure=irpa
            )
    elif limits.bands:
        message = f"The IRPA is not judged. Give {group} an `intolerable` limit in the criteria."
        context.report(NO_CRITERION, message, "group")
    return Judged(group, band)
