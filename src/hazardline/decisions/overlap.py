"""Deaths that two items both count, because one takes its risk to people from the other."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from hazardline.core.context import Context, Scope
from hazardline.core.inputs import Link, Number
from hazardline.targets.codes import COUNTED_TWICE

_RISK_TO_PEOPLE = re.compile(
    r"(highest_|max_)?individual_risk(/(?P<place>.*))?|average_risk_\w+|irpa|pll|far"
    r"|scenarios/.*/(pll|mean_deaths|individual_hazard_index)|activities/.*/(risk|far)"
)


def borrowed_deaths(id: str, scope: Scope) -> dict[str, float]:
    """The deaths a year of an exposure or a loss that other items count too, by item."""
    entry, figures = scope.entry(id), scope.first(id)._figures
    assert entry
    item = entry.item
    parts: list[tuple[Sequence[Number | None], float]] = []
    if entry.kind.name == "exposure":
        people = lives_in(figures) / (figures["irpa"].value or 1)
        parts = [
            ((each.risk, each.place_risk, each.far), people * figures["activities"][name]["risk"].value)
            for name, each in item.activities.items()
        ]
    elif entry.kind.name == "loss" and item.deaths:
        parts = [((item.frequency, item.deaths), lives_in(figures))]
    found: dict[str, float] = defaultdict(float)
    for numbers, deaths in parts:
        for link in [each.link for each in numbers if each and each.link and _counts(each.link, scope)][:1]:
            found[str(link)] += deaths
    return dict(found)


def lives_in(figures: Mapping[str, Any]) -> float:
    """The deaths a year. An exposure that gives no number of people stands for one."""
    term = figures.get("pll") or figures.get("irpa")
    return term.value if term else 0.0


def _counts(link: Link, scope: Scope) -> bool:
    """Whether the figure is a risk to people whom its item counts. A place with nobody in it is a probe."""
    source = scope.first(link)
    found = _RISK_TO_PEOPLE.fullmatch(link.result or ("irpa" if source.kind == "exposure" else ""))
    if found and source.kind == "site":
        return any(each.people for each in source._detail.exposed if found["place"] in (each.name, None))
    return bool(found) and source.kind in ("exposure", "loss")


def report_overlaps(losses: Sequence[str], context: Context) -> None:
    for position, id in enumerate(losses):
        for source in (each for each in borrowed_deaths(id, context.scope) if each in losses):
            message = (
                f"{id} takes a risk from {source}, and both are listed, so those deaths count twice. List "
                "one of them, or take that risk or those people out of one."
            )
            context.report(COUNTED_TWICE, message, "losses", position, subject=source)
