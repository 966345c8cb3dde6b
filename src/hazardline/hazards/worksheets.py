"""A worksheet: the criteria that its rows are rated on, and what the rows add up to."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from hazardline.core.codes import MISSING_FIELD, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.quantities import NUMBER
from hazardline.core.words import fold
from hazardline.core.working import total
from hazardline.hazards import guidewords
from hazardline.hazards.criteria import Criteria, resolve, study_criteria
from hazardline.hazards.rating import Rating, mistakes_in
from hazardline.hazards.worksheet_schema import Row, Worksheet

_STUDY_WIDE = ("tolerable", "tolerable_harm", "risk_graph")


@dataclass
class RatedRow:
    id: str
    row: Row
    rating: Rating | None
    """None if the row is not applicable."""
    after: Rating | None


@dataclass
class Sheet:
    """A worksheet's detail. `rows` and `coverage` are filled once all its rows are evaluated."""

    worksheet: Worksheet
    criteria: Criteria
    rows: list[RatedRow] = field(default_factory=list)
    coverage: dict[tuple[str, str], bool] = field(default_factory=dict)


def evaluate(worksheet: Worksheet, context: Context) -> Sheet:
    criteria = study_criteria(context)
    if worksheet.criteria:
        for name in _STUDY_WIDE:
            if name in worksheet.criteria.model_fields_set:
                message = f"No row reads `{name}`. Move it to the study's own `criteria`, where it counts."
                raise Mistake(WRONG_VALUE, message, "criteria", name)
        criteria = resolve(worksheet.criteria, context, criteria, "criteria")
    if worksheet.sil_method == "fixed" and worksheet.sil is None:
        raise Mistake(MISSING_FIELD, "The method `fixed` needs the `sil` that every row gets.", "sil_method")
    if worksheet.sil is not None and worksheet.sil_method != "fixed":
        raise Mistake(
            WRONG_VALUE, "A worksheet's `sil` goes with `sil_method: fixed`. Add that, or remove it.", "sil"
        )
    return Sheet(worksheet, criteria)


def conclude(worksheet: Worksheet, first: Sheet, context: Context) -> Sheet:
    rows = [context.detail(entry.id, RatedRow) for entry in context.scope.children(context.id)]
    sheet = Sheet(worksheet, first.criteria, rows)
    counts = Counter(each.rating.level.name for each in rows if each.rating and each.rating.level)
    context.figures.update(
        row_count=len(rows), by_risk={level.name: counts[level.name] for level in sheet.criteria.levels}
    )
    if worksheet.method == "hazop":
        _coverage(sheet, context)
    elif worksheet.method == "checklist":
        _answers(rows, context)
    elif worksheet.method == "vulnerability":
        _sums(rows, context)
    if worksheet.method in ("vulnerability", "fmeca"):
        context.figures["ranking"] = [each.id for each in ranked(rows)]
    return sheet


def review_row(row: Row, context: Context) -> None:
    assert context.entry.parent
    criteria = context.detail(context.entry.parent, Sheet).criteria
    for mistake in mistakes_in(row, criteria) if row.status != "not-applicable" else ():
        context.report(mistake.code, mistake.message, *mistake.path)


def ranked(rows: list[RatedRow]) -> list[RatedRow]:
    """The rated rows, worst first: by RPN where there is one, then by risk level, then by score."""

    def badness(each: RatedRow) -> tuple[float, int, float]:
        assert each.rating
        rpn, level, score = each.rating.rpn, each.rating.level, each.rating.score
        return rpn.value if rpn else -1, level.rank if level else -1, score.value if score else -1

    rated = [each for each in rows if each.rating and each.rating.likelihood and each.rating.severity]
    return sorted(rated, key=badness, reverse=True)


def _coverage(sheet: Sheet, context: Context) -> None:
    covered: set[tuple[str, str] | None] = set()
    written = dict.fromkeys(
        (each.row.parameter, each.row.guideword, each.row.deviation) for each in sheet.rows
    )
    for parameter, guideword, deviation in written:
        if parameter and guideword:
            covered.add((fold(parameter), guideword))
        elif deviation:
            covered.add(guidewords.pair_in(deviation))
    used = dict.fromkeys(parameter for parameter, _, _ in written if parameter)
    pairs = guidewords.pairs_to_cover(sheet.worksheet.parameters, used, sheet.worksheet.batch)
    sheet.coverage = {(parameter, word): (fold(parameter), word) in covered for parameter, word in pairs}
    context.figures["uncovered"] = [list(pair) for pair, done in sheet.coverage.items() if not done]


def _answers(rows: list[RatedRow], context: Context) -> None:
    by_phase: dict[str, Counter[str]] = defaultdict(Counter)
    for each in rows:
        by_phase[each.row.phase or ""][(each.row.answer or "open") if each.rating else "n/a"] += 1
    context.figures["unanswered"] = sum(answers["open"] for answers in by_phase.values())
    context.figures["by_phase"] = {phase: dict(answers) for phase, answers in by_phase.items() if phase}


def _sums(rows: list[RatedRow], context: Context) -> None:
    for column in ("asset", "event", "cause"):
        scores = defaultdict(list)
        for each in rows:
            if (name := getattr(each.row, column)) and each.rating and each.rating.score:
                scores[name].append(each.rating.score.named(each.id, NUMBER))
        if scores:
            sums = {name: total(terms).named(f"sum for {name}", NUMBER) for name, terms in scores.items()}
            context.figures[f"by_{column}"] = sums
