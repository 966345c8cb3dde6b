"""Rate a row on the criteria's matrix."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from hazardline.core.codes import DUPLICATE_ID
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Number, Ref
from hazardline.core.number_forms import within
from hazardline.core.quantities import FREQUENCY, NUMBER
from hazardline.core.working import Input, Named, Term, given
from hazardline.hazards.actions import Task, check_due
from hazardline.hazards.criteria import Criteria, RiskLevel
from hazardline.hazards.scales import Class
from hazardline.hazards.worksheet_schema import Row

Severities = dict[str | None, Class]


@dataclass(slots=True)
class Rating:
    """As much of a rating as has been given. An unfinished row is normal."""

    likelihood: Class | None
    severities: Severities
    detection: float | None
    category: str | None = None
    """The worst one, which governs."""
    level: RiskLevel | None = None
    score: Term | None = None
    rpn: Term | None = None

    @property
    def severity(self) -> Class | None:
        return self.severities.get(self.category)

    def figures(self) -> dict[str, Any]:
        figures = {
            "likelihood": self.likelihood and self.likelihood.shown,
            "severity": self.severity and self.severity.shown,
            "governing_category": self.category,
            "score": self.score,
            "rpn": self.rpn,
            "risk": self.level and self.level.name,
            "further_analysis": self.level and self.level.further_analysis,
        }
        return {name: figure for name, figure in figures.items() if figure is not None}


def rate(row: Row, criteria: Criteria, context: Context) -> tuple[Rating, Rating | None]:
    """The rating as things stand, and after the actions."""
    likelihood, frequency = _likelihood(row.likelihood, criteria, context)
    if frequency:
        context.figures["frequency"] = frequency.named(f"frequency of {context.id}", FREQUENCY)
    now = _rating(likelihood, severities_of(row.severity, criteria), row.detection, criteria)
    context.figures.update(now.figures())
    _give_reason(now, "The", context)
    if row.after is None:
        return now, None
    try:
        likelihood = _likelihood(row.after.likelihood, criteria, context)[0] or now.likelihood
        severities = severities_of(row.after.severity, criteria)
    except Mistake as mistake:
        path = mistake.path if mistake.path[:1] == ("after",) else ("after", *mistake.path)
        raise Mistake(mistake.code, mistake.message, *path) from None
    if None not in severities:
        severities = now.severities | severities
    after = _rating(
        likelihood,
        severities,
        now.detection if row.after.detection is None else row.after.detection,
        criteria,
    )
    context.figures["after"] = after.figures()
    _give_reason(after, "After the actions, the", context)
    return now, after


def mistakes_in(row: Row, criteria: Criteria) -> Iterator[Mistake]:
    """Every class and category that the criteria lack. `rate` stops at the first."""
    for at, rated in (((), row), (("after",), row.after)):
        if rated is None:
            continue
        try:
            with within(*at, "likelihood"):
                if isinstance(rated.likelihood, str):
                    criteria.likelihood.find(rated.likelihood)
        except Mistake as mistake:
            yield mistake
        for category, text in (rated.severity or {}).items():
            try:
                with within(*at):
                    severities_of({category: text}, criteria)
            except Mistake as mistake:
                yield mistake


def _give_reason(rating: Rating, opening: str, context: Context) -> None:
    if rating.level and rating.likelihood and rating.severity:
        worst = f" ({rating.category}, the worst category)" if len(rating.severities) > 1 else ""
        context.reasons.append(
            f"{opening} risk matrix gives {rating.level.name} at likelihood {rating.likelihood.id} "
            f"and severity {rating.severity.id}{worst}."
        )


def severities_of(written: Mapping[str | None, str] | None, criteria: Criteria) -> Severities:
    severities: Severities = {}
    for category, text in (written or {}).items():
        try:
            if (name := category and criteria.category(category)) in severities:
                raise Mistake(DUPLICATE_ID, f"The category {name} is given twice. Remove one.")
            severities[name] = criteria.severity.find(text)
        except Mistake as mistake:
            raise Mistake(mistake.code, mistake.message, "severity", category or "") from None
    return severities


def has_action(row: Row, context: Context) -> bool:
    """Whether the row has an action that was not rejected. Overdue ones written in the row are reported."""
    found = False
    for position, action in enumerate(row.actions):
        task: Task | None
        if isinstance(action, Ref):
            # An action with an error is reported itself, and says nothing about the row's rating.
            task = getattr(context.scope.entry(action), "item", None)
        else:
            check_due(task := action, context, "actions", position)
        found = found or task is None or task.status != "rejected"
    return found


def _likelihood(
    written: str | Number | None, criteria: Criteria, context: Context
) -> tuple[Class | None, Named | None]:
    """The class, and the frequency if it was given as one."""
    if written is None:
        return None, None
    frequency = context.number(written, "frequency") if isinstance(written, Number) else None
    with within("likelihood"):
        if frequency is None:
            return criteria.likelihood.find(str(written)), None
        found = criteria.likelihood.of_frequency(frequency.value)
    context.reasons.append(f"A frequency of {frequency.show()} lies in likelihood class {found.id}.")
    context.grounds.append(frequency)
    return found, frequency


def _rating(
    likelihood: Class | None, severities: Severities, detection: float | None, criteria: Criteria
) -> Rating:
    rating = Rating(likelihood, severities, detection)
    if not severities:
        return rating
    matrix = criteria.matrix if likelihood else None

    def badness(category: str | None) -> tuple[int, int]:
        severity = severities[category]
        return matrix.at(likelihood, severity).rank if matrix and likelihood else 0, severity.rank

    rating.category = max(severities, key=badness)
    severity = severities[rating.category]
    if likelihood is None:
        return rating
    rating.level = matrix.at(likelihood, severity) if matrix else None
    if likelihood.weight is not None and severity.weight is not None:
        if criteria.scoring != "none":
            score = criteria.score(_weight(likelihood, "likelihood"), _weight(severity, "severity"))
            rating.score = score.named("score", NUMBER)
        if detection is not None:
            product = _weight(severity, "severity") * _weight(likelihood, "likelihood")
            rating.rpn = (product * given(detection, "detection", NUMBER)).named("RPN", NUMBER)
    return rating


def _weight(of: Class, label: str) -> Input:
    return given(of.weight or 0.0, label, NUMBER)
