"""Each worksheet: its matrix with counts, its rows, and what the method adds."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from hazardline.core.numerals import show
from hazardline.core.words import counted, listed
from hazardline.core.working import Term
from hazardline.hazards.criteria import Criteria
from hazardline.hazards.guidewords import GUIDEWORDS
from hazardline.hazards.worksheets import RatedRow, Sheet, ranked
from hazardline.report.document import (
    Block,
    Cell,
    Column,
    Paragraph,
    Section,
    facts,
    table,
    without_empty_columns,
)
from hazardline.report.sections.matrices import counted_matrices, level_cell
from hazardline.report.sections.targets_verdicts import METHOD_NAMES
from hazardline.report.sections.worksheet_rows import action_lines, rows_table
from hazardline.report.view import Shown, item, items, not_evaluated, remarks, shown
from hazardline.study.results import Results

_SIL_METHODS = {
    "barrier-matrix": (
        "Rated without safeguards; the SIL is read from the matrix for the number of independent barriers"
    ),
    "matrix": "Read from the SIL matrix",
    "consequence": "By the harm alone",
    "fixed": "One SIL for every row",
    "judgement": "The team's judgement",
}
_MOST_OPEN_IN_WORDS = 4
_MOST_RANKED = 20
_WIDEST_CROSS_TABLE = 14


def sections(results: Results) -> list[Section]:
    sheets: list[Block] = [_worksheet(each, results) for each in items(results, "worksheet")]
    return [Section("Worksheets", sheets, landscape=True)]


def _worksheet(each: Shown, results: Results) -> Section:
    if each.detail is None:
        return Section(each.heading, [not_evaluated()], each.id)
    sheet: Sheet = each.detail
    written, criteria = sheet.worksheet, sheet.criteria
    rows = [item(results, entry.id) for entry in results._engine.children(each.id)]
    blocks = facts(
        ("Method", METHOD_NAMES[written.method]),
        ("Design intent", written.design_intent),
        ("Drawings", listed(written.drawings)),
        ("Guidewords", _covered(sheet)),
        ("SIL targets", _SIL_METHODS.get(written.sil_method or "")),
    )
    blocks += remarks(each)
    if rows:
        blocks.append(rows_table(sheet, rows, results, f"Rows of {each.id}"))
    if written.sil_method == "barrier-matrix":
        blocks.append(
            Paragraph(
                "Remove a hazard by design where that can be done, before adding layers against it.", "note"
            )
        )
    rated = [row for row in sheet.rows if row.rating and row.rating.level]
    if rated and criteria.matrix:
        stages = {"As rated": [row.rating for row in rated if row.rating]}
        if any(row.after for row in rated):
            stages["Once the actions are done"] = [
                rating for row in rated if (rating := row.after or row.rating)
            ]
        blocks += counted_matrices(criteria, f"How many rows of {each.id} lie in each cell", stages)
    if written.method == "vulnerability":
        blocks += _cross_tables(sheet, each)
    if written.method in ("vulnerability", "fmeca") and (order := ranked(sheet.rows)):
        blocks.append(_ranking(order, criteria, results))
    if len(_open_deviations(sheet)) > _MOST_OPEN_IN_WORDS:
        blocks += _coverage(sheet)
    if by_phase := each.figures.get("by_phase"):
        answers = ("yes", "no", "n/a", "open")
        counts = [
            (phase, *(str(found.get(answer, 0)) for answer in answers)) for phase, found in by_phase.items()
        ]
        blocks.append(
            table(
                ["Phase", *(Column(answer.capitalize(), align="centre") for answer in answers)],
                counts,
                "Answers by phase",
                "matrix",
            )
        )
    return Section(each.heading, blocks, each.id, new_page=bool(rows))


def _open_deviations(sheet: Sheet) -> list[str]:
    return [f"{word} {parameter}" for (parameter, word), done in sheet.coverage.items() if not done]


def _covered(sheet: Sheet) -> str | None:
    left, total = _open_deviations(sheet), len(sheet.coverage)
    text = f"{total - len(left)} of {counted(total, 'meaningful deviation')} covered"
    if 0 < len(left) <= _MOST_OPEN_IN_WORDS:
        return f"{text}. Still open: {listed(left)}"
    return text if total else None


def _coverage(sheet: Sheet) -> list[Block]:
    words = [word for word in GUIDEWORDS if any(word == pair[1] for pair in sheet.coverage)]
    marks = {True: Cell("covered", "good"), False: Cell("open", "warn", fill="#fdf5e1"), None: Cell()}
    rows = [
        (Cell(parameter, strong=True), *(marks[sheet.coverage.get((parameter, word))] for word in words))
        for parameter in dict.fromkeys(pair[0] for pair in sheet.coverage)
    ]
    caption = "Guideword coverage"
    return [
        table(
            ["Parameter", *(Column(word.capitalize(), align="centre") for word in words)],
            rows,
            caption,
            "matrix",
        )
    ]


def _cross_tables(sheet: Sheet, each: Shown) -> list[Block]:
    """A heat map of assets, and one of events, against causes."""
    tables: list[Block] = []
    for subject in ("asset", "event"):
        cells: dict[tuple[str, str], list[RatedRow]] = defaultdict(list)
        for row in sheet.rows:
            if row.rating and row.row.cause and (name := getattr(row.row, subject)):
                cells[name, row.row.cause].append(row)
        names = _largest_first((name for name, _ in cells), each.figures.get(f"by_{subject}", {}))
        causes = _largest_first((cause for _, cause in cells), each.figures.get("by_cause", {}))
        for start in range(0, len(causes), _WIDEST_CROSS_TABLE):
            some = causes[start : start + _WIDEST_CROSS_TABLE]
            sums = each.figures.get(f"by_{subject}", {})
            rows = [
                [
                    Cell(name, strong=True),
                    *(_heat(cells.get((name, cause), []), sheet.criteria) for cause in some),
                    Cell(shown(sums.get(name), 4), strong=True),
                ]
                for name in names
            ]
            if by_cause := each.figures.get("by_cause"):
                rows.append(
                    [
                        Cell("Sum", strong=True),
                        *(Cell(shown(by_cause.get(cause), 4), strong=True) for cause in some),
                        Cell(),
                    ]
                )
            columns = [
                Column(subject.capitalize(), 1.4),
                *(Column(cause, align="centre") for cause in some),
                Column("Sum", align="centre"),
            ]
            tables.append(
                without_empty_columns(
                    table(columns, rows, f"Each {subject} against each cause", "matrix"), keep=1 + len(some)
                )
            )
    return tables


def _largest_first(names: Iterable[str], sums: dict[str, Term]) -> list[str]:
    return sorted(dict.fromkeys(names), key=lambda name: -sums[name].value if name in sums else 0)


def _heat(rows: list[RatedRow], criteria: Criteria) -> Cell:
    worst = next((row.rating for row in ranked(rows)), None)
    if worst is None:
        return Cell("not rated" if rows else "", "muted")
    scores = [row.rating.score.value for row in rows if row.rating and row.rating.score]
    cell = level_cell(worst.level, criteria)
    return Cell(show(sum(scores)), note=cell.text, fill=cell.fill, strong=True) if scores else cell


def _ranking(order: list[RatedRow], criteria: Criteria, results: Results) -> Block:
    rows = [
        (
            str(place),
            Cell(each.id, link=each.id),
            ", ".join(filter(None, (each.row.asset, each.row.event, each.row.failure_mode, each.row.cause))),
            shown(each.rating.rpn),
            shown(each.rating.score),
            level_cell(each.rating.level, criteria),
            "\n".join(action_lines(item(results, each.id))),
        )
        for place, each in enumerate(order[:_MOST_RANKED], 1)
        if each.rating
    ]
    caption = "Ranked, worst first" + (
        f": the first {_MOST_RANKED} of {len(order)}" if len(order) > _MOST_RANKED else ""
    )
    columns = [
        Column("Rank", align="right"),
        Column("Row"),
        Column("What", 4),
        Column("RPN", align="right"),
        Column("Score", align="right"),
        Column("Risk"),
        Column("Actions", 2),
    ]
    return without_empty_columns(table(columns, rows, caption, "matrix"))
