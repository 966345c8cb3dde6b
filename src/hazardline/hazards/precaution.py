"""The precautionary principle: it applies where knowledge is weak and the harm is severe."""

from __future__ import annotations

from hazardline.core.context import Context
from hazardline.core.findings import Code
from hazardline.hazards.criteria import Criteria
from hazardline.hazards.rating import Rating
from hazardline.hazards.worksheet_schema import Row
from hazardline.hazards.worksheets import RatedRow, Sheet

PRECAUTIONARY = Code("precautionary", "warning")


def flag(context: Context, *path: str) -> None:
    message = (
        "Knowledge is weak and the harm is severe, so the precautionary principle applies: "
        "do not let cost alone reject a measure against it."
    )
    context.report(PRECAUTIONARY, message, *path)


def is_severe(rating: Rating | None, criteria: Criteria) -> bool:
    """In one of the two highest classes, or on a scale of three or fewer in the highest."""
    classes = [each.rank for each in criteria.severity]
    severe = classes[-2:] if len(classes) > 3 else classes[-1:]
    return bool(rating and any(each.rank in severe for each in rating.severities.values()))


def check_row(row: Row, rating: Rating | None, criteria: Criteria, context: Context) -> None:
    if row.knowledge == "weak" and is_severe(rating, criteria):
        context.figures["precautionary"] = True
        flag(context, "knowledge")


def of_row(id: str, context: Context) -> tuple[bool, bool]:
    """Whether another item's knowledge is weak, and whether its harm is severe."""
    rated, entry = context.detail(id, RatedRow), context.scope.entry(id)
    assert entry and entry.parent
    return rated.row.knowledge == "weak", is_severe(
        rated.rating, context.detail(entry.parent, Sheet).criteria
    )
