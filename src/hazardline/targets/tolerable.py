"""The categories of a LOPA's consequence, each with its tolerable frequency and its modifiers."""

from __future__ import annotations

from dataclasses import dataclass, field

from hazardline.core.codes import DUPLICATE_ID, MISSING_FIELD, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.number_forms import within
from hazardline.core.numerals import exceeds
from hazardline.core.quantities import FREQUENCY
from hazardline.core.schema import choose
from hazardline.core.words import did_you_mean, fold, listed, quoted
from hazardline.core.working import Named
from hazardline.hazards.criteria import Criteria, study_criteria
from hazardline.hazards.rating import severities_of
from hazardline.hazards.scales import Class
from hazardline.targets.codes import MILDER_THAN_CRITERIA, NO_VERDICT
from hazardline.targets.lopa_schema import Harm, Lopa

MOST_SOURCES = 10
"""With more sources of risk than this on one person, a tenth of the frequency is tolerable."""


@dataclass
class Category:
    name: str | None
    """None where the LOPA has one consequence and does not say of what sort."""
    severity: Class | None
    tolerable: Named | None
    modifiers: list[str] = field(default_factory=list)


def categories_of(lopa: Lopa, context: Context) -> list[Category]:
    by_category = isinstance(lopa.tolerable, dict) and any(lopa.tolerable)
    needs_criteria = (
        lopa.severity or isinstance(lopa.tolerable, Harm) or by_category or lopa.sil_method != "calculation"
    )
    criteria = study_criteria(context) if needs_criteria else None
    severities = severities_of(lopa.severity, criteria) if criteria else {}
    if lopa.sil_method != "calculation" and not severities:
        raise Mistake(
            MISSING_FIELD, "The escalation matrix needs the consequence's `severity`. Add it.", "sil_method"
        )
    stated = _stated(lopa, criteria, context)
    if None in severities and None not in stated and not lopa.has_no_verdict:
        # One class for the whole consequence holds for every category that is given a tolerable frequency.
        names = [*stated] or [*(criteria.tolerable if criteria else ())]
        if len(names) > 1 and not stated:
            message = (
                f"Say which category this is, as in {{{names[0]}: {severities[None].id}}}: the criteria "
                "tolerate each differently."
            )
            raise Mistake(MISSING_FIELD, message, "severity")
        severities = dict.fromkeys(names, severities[None]) or severities
    categories = []
    for name in dict.fromkeys((*severities, *(name for name in stated if name or not severities))) or [None]:
        severity = severities.get(name)
        tolerable = stated.get(name) or stated.get(None)
        if criteria and severity and not lopa.has_no_verdict:
            tolerable = _against_criteria(tolerable, name, severity, criteria, context)
        categories.append(Category(name, severity, tolerable))
    if lopa.has_no_verdict and not lopa.causes:
        message = (
            "With no `causes`, the tolerable frequency is all there is to work from. Give one or the other."
        )
        raise Mistake(MISSING_FIELD, message, "tolerable")
    if lopa.has_no_verdict:
        message = "The tolerable frequency is unknown, so this LOPA has no verdict. Give it as `tolerable`."
        context.report(NO_VERDICT, message, "tolerable")
    else:
        _check_tolerables(lopa, categories)
    _assign_modifiers(lopa, categories, context)
    return categories


def _against_criteria(
    stated: Named | None, name: str | None, severity: Class, criteria: Criteria, context: Context
) -> Named | None:
    """The stated frequency, or else the criteria's. One of no category is held against their mildest."""
    limits = {
        category: context.number(column[severity], f"tolerable for {category} {severity.id}")
        for category, column in criteria.tolerable.items()
        if severity in column and name in (None, category)
    }
    if not limits or stated is None:
        return stated or limits.get(name or "")
    category, limit = max(limits.items(), key=lambda each: each[1].value)
    if exceeds(stated.value, limit.value):
        message = (
            f"This LOPA tolerates {stated.show()}, but the criteria only {limit.show()} for "
            f"{category} {severity.id}. Remove `tolerable` to use theirs."
        )
        context.report(MILDER_THAN_CRITERIA, message, "tolerable", figure=stated, subject=name or "")
    return stated


def _stated(lopa: Lopa, criteria: Criteria | None, context: Context) -> dict[str | None, Named]:
    if isinstance(lopa.tolerable, Harm):
        assert criteria
        with within("tolerable"):
            return {"health": _by_harm(lopa.tolerable, criteria, context)}
    stated: dict[str | None, Named] = {}
    for category, number in (lopa.tolerable or {}).items():
        with within("tolerable", category or ""):
            name = criteria.category(category) if criteria and category else None
            if name in stated:
                raise Mistake(DUPLICATE_ID, f"The category {name} is given twice. Remove one.")
        stated[name] = context.number(number, "tolerable frequency")
    return stated


def _by_harm(harm: Harm, criteria: Criteria, context: Context) -> Named:
    table = criteria.spec.tolerable_harm or {}
    if (harm.harm == "injury") == bool(harm.deaths):
        raise Mistake(WRONG_VALUE, "Give either `harm: injury`, or the number of `deaths` from 1 up.")
    if harm.level == "tolerable" and harm.group is None:
        raise Mistake(MISSING_FIELD, "Say who is at risk: `group: worker` or `group: public`.")
    with within("group"):
        group = choose(harm.group or harm.level, {"workers": "worker"} | {fold(name): name for name in table})
    column = table[harm.level if harm.level != "tolerable" else group]
    steps = [step for step in column if step.isdecimal() and int(step) <= (harm.deaths or 0)]
    key = max(steps, key=int, default="") if harm.deaths else "injury"
    if key not in column:
        raise Mistake(
            WRONG_VALUE, f"The criteria's `tolerable_harm` for {group} has no figure for this harm."
        )
    whom = group if harm.level == "tolerable" else "broadly acceptable"
    number = context.number(column[key], f"limit for {whom}, {f'deaths from {key}' if harm.deaths else key}")
    if harm.sources > MOST_SOURCES:
        return (number / 10).named(
            "tolerable frequency", FREQUENCY, f"{harm.sources} sources of risk on one person"
        )
    return number


def _check_tolerables(lopa: Lopa, categories: list[Category]) -> None:
    if any(each.tolerable and each.tolerable.value <= 0 for each in categories):
        raise Mistake(
            WRONG_QUANTITY, "A tolerable frequency must be above 0: no layer is perfect.", "tolerable"
        )
    lacking = [each for each in categories if each.tolerable is None]
    # The matrix can stand alone, but a verdict on some categories would pass for one on all.
    if lacking and (lopa.sil_method == "calculation" or len(lacking) < len(categories) or not lopa.causes):
        classes = [(each.name, each.severity.id) for each in lacking if each.name and each.severity]
        if not classes:
            message = "The tolerable frequency is missing. Add `tolerable`, such as 1e-5 /yr, or `unknown`."
            raise Mistake(MISSING_FIELD, message, "tolerable")
        name, id = classes[0]
        message = (
            f"The criteria give no tolerable frequency for {listed(' '.join(each) for each in classes)}. No "
            "preset does, since that is each company's own decision. Give yours for the whole study, as in "
            f"`criteria: {{tolerable: {{{name}: {{{id}: 1e-5 /yr}}}}}}`, or as this LOPA's `tolerable`. "
            "A category that the LOPA is not to analyse may be left out of its `severity`."
        )
        raise Mistake(MISSING_FIELD, message, "severity")


def _assign_modifiers(lopa: Lopa, categories: list[Category], context: Context) -> None:
    names = [each.name for each in categories if each.name]
    unnamed_could_be: set[str] | None = None
    for modifier, (_, applies_to), path in lopa.every_modifier():
        if len(path) > 2 and path[-1] in (lopa.modifiers or {}):
            message = (
                f"{quoted(path[-1])} is also a modifier of the whole LOPA, and would count twice. Remove one."
            )
            raise Mistake(DUPLICATE_ID, message, *path)
        if applies_to is None and len(categories) > 1:
            message = (
                f"This LOPA has several categories ({listed(names)}), so say which ones {quoted(modifier)} "
                f"applies to, as in {{value: ..., applies_to: [{names[0]}]}}. What spares people "
                "may not spare the environment or the plant."
            )
            raise Mistake(MISSING_FIELD, message, *path)
        wanted = {fold(name) for name in applies_to or ()}
        if stray := [name for name in applies_to or () if names and fold(name) not in map(fold, names)]:
            known = (*names, *study_criteria(context).categories)
            if unknown := [name for name in stray if fold(name) not in map(fold, known)]:
                message = (
                    f"{quoted(unknown[0])} is not a category.{did_you_mean(unknown[0], dict.fromkeys(known))}"
                )
                raise Mistake(WRONG_VALUE, message, *path, "applies_to")
        if wanted and not names:
            unnamed_could_be = wanted if unnamed_could_be is None else unnamed_could_be & wanted
            if not unnamed_could_be:
                message = (
                    "The modifiers apply to different categories. Give `tolerable` or `severity` for each "
                    "category."
                )
                raise Mistake(MISSING_FIELD, message, *path)
        for each in categories:
            if not wanted or each.name is None or fold(each.name) in wanted:
                each.modifiers.append(modifier)
