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
        entry = context.scope.entry(cause.row) if cause.row else None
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
                _check_categories(entry.id, rating, context)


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
    own = {
        each.category.name: each.category.severity for each in analysis.categories if each.category.severity
    }
    if None in rating.severities and own:
        # A row's one class is that of its worst category.
        own = {None: max(own.values(), key=lambda severity: severity.rank)}
    for name, severity in own.items():
        theirs = rating.severities.get(name) if name else rating.severity
        if theirs and severity.rank < theirs.rank:
            of = f" for {name}" if name else ""
            message = f"The severity{of} is {severity.id} here, but {theirs.id} in row {row}. Correct one."
            context.report(MILDER_THAN_ROW, message, "severity")


def _check_categories(row: str, rating: Rating, context: Context) -> None:
    """A row counts as taken on by its LOPAs, so between them they must analyse what is worst in it."""
    lopas = dict.fromkeys(entry.id for entry, _ in context.scope.referrers(row) if entry.kind.name == "lopa")
    try:
        analysed = {each.category.name for id in lopas for each in context.detail(id, Analysis).categories}
    except Unavailable:
        return
    if None in analysed or rating.severity is None:
        return
    for name, severity in rating.severities.items():
        if name and name not in analysed and severity.rank >= rating.severity.rank:
            message = (
                f"Row {row} has severity {severity.id} for {name}, which no LOPA of that row analyses. Add "
                "that category here, or in a LOPA of its own."
            )
            context.report(MILDER_THAN_ROW, message, "severity", subject=f"{row} {name}")
