"""A LOPA against the worksheet rows that its causes name."""

from __future__ import annotations

from hazardline.core.context import Context, Unavailable
from hazardline.core.findings import Mistake
from hazardline.hazards.rating import Rating
from hazardline.hazards.worksheets import RatedRow, Sheet
from hazardline.targets.codes import MILDER_THAN_ROW
from hazardline.targets.lopa_analysis import Analysis
from hazardline.targets.lopa_credit import CreditedCause


def check_rows(analysis: Analysis, context: Context) -> None:
    """Warn where the LOPA is milder than the row, as when a figure was copied and the row rated again."""
    for cause in analysis.causes:
        entry = context.scope.entry(cause.spec.row) if cause.spec and cause.spec.row else None
        link = getattr(entry and entry.item.likelihood, "link", None)
        # A row that takes its likelihood from a LOPA follows it, and may be waiting for this one.
        if entry is None or entry.parent is None or (link and context.kind_of(link) == "lopa"):
            continue
        try:
            rating, sheet = context.detail(entry.id, RatedRow).rating, context.detail(entry.parent, Sheet)
        except Unavailable:
            continue
        if rating:
            _check_frequency(cause, entry.id, rating, sheet, context)
            if sheet.worksheet.criteria is None:
                _check_severity(analysis, entry.id, rating, context)


def _check_frequency(cause: CreditedCause, row: str, rating: Rating, sheet: Sheet, context: Context) -> None:
    assert cause.frequency
    try:
        own = sheet.criteria.likelihood.of_frequency(cause.frequency.value)
    except Mistake:
        return
    if rating.likelihood and own.rank < rating.likelihood.rank:
        message = (
            f"{cause.name} has {cause.frequency.show()}, which is likelihood {own.id}, but its row {row} is "
            f"rated {rating.likelihood.id}. Correct one, or give the row a frequency and take it `from` "
            "there."
        )
        context.report(MILDER_THAN_ROW, message, "causes", cause.name, "frequency")


def _check_severity(analysis: Analysis, row: str, rating: Rating, context: Context) -> None:
    for each in analysis.categories:
        name, own = each.category.name, each.category.severity
        theirs = rating.severities.get(name) if name else rating.severity
        if own and theirs and own.rank < theirs.rank:
            of = f" for {name}" if name else ""
            message = f"The severity{of} is {own.id} here, but {theirs.id} in row {row}. Correct one."
            context.report(MILDER_THAN_ROW, message, "severity")
