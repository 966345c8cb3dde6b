"""Hold a sheet's ranks against its own arithmetic, its own matrix, and each other."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from functools import lru_cache
from itertools import islice, permutations
from typing import NamedTuple

from hazardline.core.codes import RECORDED_DIFFERS, RECORDED_UNCHECKED
from hazardline.core.findings import Path, Place
from hazardline.core.raw import Fields
from hazardline.core.words import counted, listed, quoted
from hazardline.formats.draft import Draft, keep, record
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.criteria import computes_rpn, scoring
from hazardline.formats.sheets.ratings import RPN, Rank, Rated, Scheme, agrees, rank_in
from hazardline.formats.sheets.roles import RANKS, RATINGS
from hazardline.formats.sheets.table import Column, Record, Table
from hazardline.formats.sheets.vocabulary import plain
from hazardline.hazards import presets
from hazardline.study.codes import RATING_CONTRADICTS

Made = dict[tuple[Table, int], tuple[Fields, Path]]
"""The item that each row of a table became, and its path."""
_SHORTENED = ("very low", "low", "medium", "med", "high", "very high", "extreme")


class Claim(NamedTuple):
    """What one cell says, and what the row rests it on."""

    grounds: Hashable
    verdict: str
    text: str
    table: Table
    record: Record
    column: Column

    @property
    def place(self) -> Place:
        return self.table.place(self.record, self.column)


def audit_ranks(scheme: Scheme, made: Made, draft: Draft) -> None:
    """A rank that the study computes becomes `recorded`. Any other is checked here, and kept as an extra."""
    preset = draft.options.criteria
    computed = {scoring(scheme, preset): "score"} | ({RPN: "rpn"} if computes_rpn(scheme, preset) else {})
    claims: dict[Hashable, list[Claim]] = defaultdict(list)
    recorded: set[tuple[Table, int, int]] = set()
    levels: dict[str, str | None] = {}
    for column, rows in scheme.ranked.items():
        formula, family = scheme.formulas[column], scheme.family(column)
        values: dict[Rated, float | None] = {}
        prefix = "after/" if column.spec.stage else ""
        is_main = {table: _is_main(table, column) for table in scheme.tables if column in table.columns}
        unknown = {table: _unknown_factors(table, column) for table in is_main}
        is_comparable = {table: _is_comparable(table, column) for table in is_main}
        for table, row, rated, rank in rows:
            item, path = made[table, row.row]
            place, text = table.place(row, column), row.text(column)
            can_record = is_main[table] and item.get("status") != "not-applicable"
            can_record = can_record and (not prefix or "after" in item)
            grounds = (rated, *map(row.text, unknown[table]))
            left = (rank.score is not None) + (rank.level is not None)
            if formula and rated not in values:
                values[rated] = scheme.compute(formula, rated)
            if rank.score is not None and formula and (value := values[rated]) is not None:
                if (
                    can_record
                    and formula in computed
                    and _record(item, prefix + computed[formula], cells.written(rank.score), place)
                ):
                    left -= 1
                elif not agrees(rank.score, value):
                    message = (
                        f"The sheet gives {quoted(text)}, but {formula.words} is {cells.written(value)}. "
                        "Correct it, or the ratings if they are wrong."
                    )
                    draft.remark(RECORDED_DIFFERS, message, place, path)
            elif rank.score is not None and is_comparable[table]:
                claims[family, "score"].append(
                    Claim(grounds, cells.written(rank.score), text, table, row, column)
                )
            if rank.level is not None:
                if rank.level not in levels:
                    levels[rank.level] = _level(scheme, rank.level, preset)
                level = levels[rank.level]
                if level and can_record and _record(item, f"{prefix}risk", level, place):
                    left -= 1
                elif not _against_matrix(scheme, rated, rank, place, path, draft):
                    claims[family, "level"].append(
                        Claim(grounds, _same(rank.level), text, table, row, column)
                    )
            if not left:
                recorded.add((table, row.row, column.at))
    for own in claims.values():
        report_contradictions(own, _grounds, made, draft)
        _report_inversions(own, scheme, made, draft)
    _report_unfounded(scheme, made, draft)
    _keep_the_rest(scheme, made, recorded)


def _report_inversions(claims: list[Claim], scheme: Scheme, made: Made, draft: Draft) -> None:
    """A row that is at least as bad in every rating as another, and has a lower level."""
    scales = scheme.scales["severity"], scheme.scales["likelihood"]
    if not all(each.is_ordered for each in scales):
        return
    severities, likelihoods = ({id: at for at, id in enumerate(each.ordered())} for each in scales)
    groups: dict[Hashable, list[Claim]] = defaultdict(list)
    for claim in claims:
        groups[claim.grounds].append(claim)
    points = []
    for grounds, (first, *others) in islice(groups.items(), 300):
        assert isinstance(grounds, tuple)
        rated, grade = grounds[0], cells.grade_of(rank_in(first.text, None).level or "")
        if (
            grade is not None
            and len(rated.severity) == 1
            and all(each.verdict == first.verdict for each in others)
        ):
            points.append(
                (
                    severities[rated.severity[0][1]],
                    likelihoods[rated.likelihood],
                    (rated.others, grounds[1:]),
                    grade,
                    first,
                )
            )
    pairs = [
        (one[3] - other[3], one[4], other[4])
        for one, other in permutations(points, 2)
        if one[0] >= other[0] and one[1] >= other[1] and one[2] == other[2]
    ]
    inverted = {id(worse): (worse, milder) for step, worse, milder in pairs if step < 0}
    # Where most pairs are so, the scale may simply run the other way, and one finding is enough.
    most = len(inverted) if sum(step for step, _, _ in pairs) >= 0 else 1
    for worse, milder in islice(inverted.values(), most):
        message = (
            f"With {_grounds(worse.grounds)} this row gives {quoted(worse.text)}, but the milder "
            f"{milder.place.cell} gives {quoted(milder.text)}. Correct whichever is wrong."
        )
        draft.remark(RATING_CONTRADICTS, message, worse.place, made[worse.table, worse.record.row][1])


def _report_unfounded(scheme: Scheme, made: Made, draft: Draft) -> None:
    """A level in a row whose severity or likelihood is blank."""
    for table in scheme.tables:
        columns = [
            [each for each in table.all(role) if not each.spec.stage] for role in ("severity", "likelihood")
        ]
        rank = next((each for each in table.all(*RANKS) if not each.spec.stage and each.sure), None)
        rows = [
            row
            for row in table.records
            if rank
            and row.owns(rank)
            and all(columns)
            and not all(any(map(row.text, own)) for own in columns)
        ]
        for row in rows if len(rows) <= len(table.records) / 2 else ():
            if any(rank_in(text := row.text(rank), None)):
                message = (
                    f"{quoted(text)} cannot be checked, since the row's severity or likelihood is blank. "
                    "Fill it in."
                )
                draft.remark(RECORDED_UNCHECKED, message, table.place(row, rank), made[table, row.row][1])


def _keep_the_rest(scheme: Scheme, made: Made, recorded: set[tuple[Table, int, int]]) -> None:
    for table in scheme.tables:
        for column in table.all(*RANKS):
            for row in table.records:
                for line, text in table.lines(row, column):
                    if (table, line, column.at) not in recorded and text.strip("-–— "):
                        keep(made[table, row.row][0], column.key, text, table.grid.place(line, column.at))
            has_scores = any(rank.score is not None for *_, rank in scheme.ranked[column])
            if formula := scheme.formulas[column]:
                table.note(f"The score in {table.named(column)} is checked as {formula.words}.")
            elif has_scores or (column.samples and not scheme.ranked[column]):
                how = (
                    "its rows are only compared with each other"
                    if has_scores and _is_comparable(table, column)
                    else "it is kept unchecked"
                )
                table.note(f"No formula of the ratings gives {table.named(column)}, so {how}.")


def _is_main(table: Table, column: Column) -> bool:
    """Whether the study's own figure for the row rests on the same cells as this column."""
    by_category = any(each.spec.category for each in table.all("likelihood"))
    return column.spec.stage != "before" and not column.spec.category and not by_category


def _unknown_factors(table: Table, rank: Column) -> list[Column]:
    """Unknown columns of classes between the ratings and their rank, on which it may rest too."""
    first = min(
        (each.at for each in table.all(*RATINGS) if each.spec.stage == rank.spec.stage), default=rank.at
    )
    return [each for each in table.all("extra") if first < each.at < rank.at and each.class_share >= 0.7]


def _is_comparable(table: Table, column: Column) -> bool:
    """One of several unexplained scores in a row rests on something more than the ratings."""
    scores = [each for each in table.all(*RANKS) if each.spec[1:3] == column.spec[1:3] and each.is_numeric]
    return column.role == "risk" and len(scores) <= 1


def _record(item: Fields, name: str, text: str, place: Place) -> bool:
    stage, _, key = name.rpartition("/")
    known = item.get("recorded", {})
    if key in (known.get(stage, {}) if stage else known):
        return False
    record(item, name, text, place)
    return True


@lru_cache(maxsize=256)
def _same(level: str) -> str:
    """H and High are one level. Two words of the same grade need not be."""
    return "".join(word[0] for word in plain(level).split()) if plain(level) in _SHORTENED else plain(level)


def _level(scheme: Scheme, word: str, preset: str | None) -> str | None:
    """The study's name for a sheet's level, if the study computes levels that it can be held against."""
    if not preset:
        return scheme.level_in(word) if scheme.matrix else None
    names = list(presets.preset(preset).levels or ())
    same = [name for name in names if plain(name) == plain(word)]
    graded = [name for name in names if cells.grade_of(name) == cells.grade_of(word) is not None]
    return next(iter(same + graded), None)


def _against_matrix(scheme: Scheme, rated: Rated, rank: Rank, place: Place, path: Path, draft: Draft) -> bool:
    if not scheme.matrix or len(rated.severity) > 1:
        return False
    level = scheme.matrix[rated.likelihood, rated.severity[0][1]]
    if level != scheme.level_in(rank.level or ""):
        message = (
            f"The sheet gives {quoted(rank.level)}, but its matrix at {scheme.matrix_at} gives "
            f"{quoted(level)}. Correct it, or the ratings."
        )
        draft.remark(RECORDED_DIFFERS, message, place, path)
    return True


def _grounds(grounds: Hashable) -> str:
    assert isinstance(grounds, tuple)
    rated: Rated = grounds[0]
    severity = ", ".join(f"{category or ''} {id}".strip() for category, id in rated.severity)
    return listed(
        (
            f"severity {severity}",
            f"likelihood {rated.likelihood}",
            *(f"{role} {id}" for role, id in rated.others),
        )
    )


def report_contradictions(
    claims: Iterable[Claim], words: Callable[[Hashable], str], made: Made, draft: Draft
) -> None:
    """Among rows with the same grounds, those that are outvoted. The first wins a tie."""
    groups: dict[Hashable, list[Claim]] = defaultdict(list)
    for claim in claims:
        groups[claim.grounds].append(claim)
    odd: list[tuple[Claim, Claim, int]] = []
    for group in groups.values():
        verdict, count = Counter(claim.verdict for claim in group).most_common(1)[0]
        usual = next(claim for claim in group if claim.verdict == verdict)
        odd += [(claim, usual, count) for claim in group if claim.verdict != verdict]
    compared = sum(len(group) - 1 for group in groups.values())
    for claim, usual, count in odd:
        # A column that is only called Priority, and mostly disagrees with the ratings, does not follow from
        # them.
        if claim.column.sure or len(odd) <= 0.3 * compared:
            others = f" and {counted(count - 1, 'other row')}" if count > 1 else ""
            message = (
                f"With {words(claim.grounds)} this row gives {quoted(claim.text)}, but "
                f"{usual.place.cell}{others} give{'' if others else 's'} {quoted(usual.text)} for the same. "
                "Correct whichever is wrong."
            )
            draft.remark(RATING_CONTRADICTS, message, claim.place, made[claim.table, claim.record.row][1])
