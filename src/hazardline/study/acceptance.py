"""Gaps and warnings that someone has decided to live with. They stay visible, and can lapse."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from hazardline.core import codes
from hazardline.core.findings import Acceptance, Finding, Mistake, finding
from hazardline.core.items import Entry
from hazardline.core.numerals import digits_to_tell, exceeds
from hazardline.core.words import closest, quoted
from hazardline.core.working import Named

if TYPE_CHECKING:
    from hazardline.core.schema import Accepted

_OF_SAMPLING = (codes.NOT_SAMPLED.name, codes.PROBABILITY_CAPPED.name)
"""A run without samples never raises these, so their acceptances are not idle."""


def apply_acceptances(entries: Iterable[Entry], findings: list[Finding]) -> list[Finding]:
    by_item: dict[str | None, list[Finding]] = defaultdict(list)
    for found in findings:
        by_item[found.item].append(found)
    for entry in entries:
        accepted = getattr(entry.item, "accepted", None)
        # An item with an error has not been judged, so there is nothing to hold an acceptance against.
        if accepted and all(found.severity != "error" for found in by_item[entry.id]):
            by_item[entry.id] = list(_apply(entry, accepted, by_item[entry.id]))
    return [found for group in by_item.values() for found in group]


def _apply(entry: Entry, accepted: dict[str, Accepted], findings: list[Finding]) -> Iterator[Finding]:
    yield from (as_accepted(found, entry) for found in findings)
    raised = {found.code for found in findings}
    for code in accepted:
        if code not in raised and code not in _OF_SAMPLING:
            match = closest(code, raised)
            mend = f"Did you mean '{match}'?" if match else "Remove it, so that it cannot hide a later one."
            message = f"{quoted(code)} is accepted here, but the item has no such finding. {mend}"
            yield finding(codes.ACCEPTANCE_UNUSED, entry.id, entry.place_of(("accepted", code)), message)


def as_accepted(found: Finding, entry: Entry | None) -> Finding:
    """The finding with the acceptance that its item gives it, if any."""
    accepted = (getattr(entry and entry.item, "accepted", None) or {}).get(found.code)
    if accepted is None:
        return found
    if accepted.value is not None and (obstacle := _obstacle(found, accepted.value)):
        return replace(found, message=f"{found.message} {obstacle}")
    return replace(found, accepted=Acceptance(accepted.reason, accepted.by, accepted.date))


def _obstacle(found: Finding, value: str) -> str | None:
    """Why an acceptance up to `value` does not hold."""
    figure = found._figure
    if not isinstance(figure, Named):
        return "Its acceptance does not hold: this finding has no figure to hold `value` against."
    try:
        limit = figure.quantity.parse(value)
    except Mistake as mistake:
        return f"Its acceptance does not hold: {mistake.message}"
    if not exceeds(figure.value, limit):
        return None
    now = figure.show(digits_to_tell(figure.value, limit))
    return f"Its acceptance has lapsed: it held up to {value}, and the {figure.label} is now {now}."
