"""Before and after: a what-if, or the review of a change."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import PurePath

from hazardline import __version__
from hazardline.core.findings import Finding, Place
from hazardline.core.numerals import show
from hazardline.core.words import counted, listed
from hazardline.report.document import (
    Block,
    Callout,
    Cell,
    Column,
    Document,
    Paragraph,
    Section,
    Tone,
    facts,
    merge_leading,
    table,
    without_empty_columns,
)
from hazardline.report.sections.findings import message_of
from hazardline.study.comparison import Comparison, Move
from hazardline.study.results import Results

_MOST_DETAILS = 25


def sections(comparison: Comparison, brief: bool = False, folders: bool = True) -> list[Section]:
    """The outcome comes last. If `brief`, a long list of details is only counted.

    A report travels, so it names files without their `folders`.
    """

    def where(place: Place) -> str:
        if place.file not in (*comparison.old.study.files, *comparison.new.study.files):
            return place.file
        return str(place if folders else place._replace(file=PurePath(place.file).name))

    def findings(found: list[Finding], results: Results, tone: Tone) -> list[Block]:
        def words(each: Finding) -> str:
            message = each.message if folders else message_of(each, results)
            return f"{message} ({where(Place(each.file, each.line, each.cell))})"

        return _findings(found, tone, words)

    verdicts = [move for move in comparison.moves if move.is_verdict]
    figures = [move for move in comparison.moves if move.is_main and not move.is_verdict]
    details = [move for move in comparison.moves if not move.is_main]
    listing = _moves(details, comparison)
    if brief and len(details) > _MOST_DETAILS:
        listing = [Paragraph(f"{len(details):,} figures within these items moved too. --json lists them.")]
    parts = [
        Section("Inputs that changed", _inputs(comparison, where)),
        Section("Results that moved", _moves(figures, comparison)),
        Section("Details that moved", listing),
        Section("Verdicts that moved", _moves(verdicts, comparison)),
        Section("Findings that came", findings(comparison.came, comparison.new, "bad")),
        Section("Gaps that got worse", findings(comparison.worsened, comparison.new, "bad")),
        Section("Findings that went", findings(comparison.went, comparison.old, "good")),
        Section("Rows to review again", _rows(comparison, where)),
        Section("Outcome", [_outcome(comparison)]),
    ]
    return [part for part in parts if part.blocks]


def what_if(results: Results) -> list[Section]:
    """For the report of a run whose inputs were changed."""
    if results._what_if is None:
        return []
    outcome, *parts = _for_paper(results._what_if, brief=True)
    note = "Every figure in this report is for the changed inputs below, not for the study as it is written."
    return [Section("What if", [Callout("A what-if", note, "warn"), *outcome.blocks, *parts])]


def review_document(comparison: Comparison, old: str, new: str) -> Document:
    outcome, *parts = _for_paper(comparison)
    versions = facts(("Before", old), ("After", new))
    signatures = table(
        ["Role", Column("Name", 2), "Date", Column("Signature", 2)],
        [(role, "", "", "") for role in ("Reviewed by", "Approved by")],
    )
    blocks = [*outcome.blocks, *versions, *parts, Section("Approval", [signatures])]
    return Document(
        comparison.new.study.title,
        f"Review of a change, {comparison.new._engine.options.today}",
        [Section("What changed, and what that did", blocks)],
        f"Computed by Hazardline {__version__}, which supports an assessment and is not certified.",
    )


def _for_paper(comparison: Comparison, brief: bool = False) -> list[Section]:
    """A screen is read from its end, and a page from its top."""
    order = ("Outcome", "Inputs", "Verdicts", "Findings", "Gaps", "Rows", "Results", "Details")
    return sorted(
        sections(comparison, brief, folders=False), key=lambda section: order.index(section.title.split()[0])
    )


def _outcome(comparison: Comparison) -> Callout:
    items = {move.item for move in comparison.moves}
    text = (
        f"{counted(len(comparison.inputs), 'input')} changed, and the results of "
        f"{counted(len(items), 'item')} moved."
    )
    if comparison.worsened:
        text += f" {counted(len(comparison.worsened), 'open gap')} got worse."
    if errors := comparison.new._open("error"):
        unknown = (
            f"{counted(len(errors), 'error')} leave{'s' if len(errors) == 1 else ''} part of the study "
            "uncomputed"
        )
        return Callout("The effect is not known in full", f"{unknown}. {text}", "bad")
    if gaps := comparison.new_gaps:
        where = listed(dict.fromkeys(found.item or found.file for found in gaps), most=8)
        return Callout(f"{counted(len(gaps), 'new gap')}, on {where}", text, "bad")
    if not (comparison.inputs or comparison.moves or comparison.came or comparison.went):
        return Callout("Nothing changed", "The inputs, the results and the findings are the same.", "good")
    return Callout("No new gap", text, "warn" if comparison.worsened else "good")


def _inputs(comparison: Comparison, where: Callable[[Place], str]) -> list[Block]:
    rows = [
        [Cell(each.path, strong=True), Cell(each.old or "-"), Cell(each.new or "-"), Cell(where(each.place))]
        for each in comparison.inputs
    ]
    return _table([Column("Input", 3), Column("Before", 3), Column("After", 3), Column("Where", 2)], rows)


def _moves(moves: list[Move], comparison: Comparison) -> list[Block]:
    rows = []
    for move in moves:
        was, now = move.texts()
        causes = ["its inputs" if id == move.item else id for id in comparison.because[move.item]]
        tone: Tone | None = None
        if move.name.endswith("_met") and move.new is not None:
            tone = "good" if move.new else "bad"
        elif "verdict" in move.name:
            tone = "bad" if now == "intolerable" else "warn" if now == "alarp" else None
        cells = [Cell(move.item, strong=True), Cell(listed(causes, most=4)), Cell(move.name), Cell(was)]
        rows.append([*cells, Cell(now, tone), Cell(_ratio(move.factor))])
    merge_leading(rows, [0, 1])
    columns = [Column("Item", 2), Column("Because of", 2), Column("Result", 4)]
    columns += [
        Column(title, width, "right") for title, width in (("Before", 2), ("After", 2), ("Change", 1.2))
    ]
    return _table(columns, rows)


def _ratio(factor: float | None) -> str:
    if factor is None:
        return ""
    if 0.5 < factor < 1.5:
        return f"{'+' if factor > 1 else '−'}{show(abs(factor - 1) * 100, 2)}%"
    return f"× {show(factor, 2)}" if factor > 1 else f"/ {show(1 / factor, 2)}"


def _findings(findings: list[Finding], tone: Tone, words: Callable[[Finding], str]) -> list[Block]:
    rows = [
        [
            Cell(
                f"accepted {found.severity}" if found.accepted else found.severity,
                "muted" if found.severity == "warning" else tone,
            ),
            Cell(found.item or "", strong=True),
            Cell(found.code),
            Cell(words(found)),
        ]
        for found in findings
    ]
    return _table(["Severity", Column("Item", 1.3), Column("Code", 1.6), Column("Finding", 6)], rows)


def _rows(comparison: Comparison, where: Callable[[Place], str]) -> list[Block]:
    entries = comparison.new.study._entries
    rows = [
        [
            Cell(id, strong=True),
            Cell(getattr(entries[id].item, "cause", None) or ""),
            Cell(why),
            Cell(where(entries[id].place)),
        ]
        for id, why in comparison.review.items()
    ]
    return _table(["Row", Column("Cause", 4), Column("Why", 3), Column("Where", 2)], rows)


def _table(columns: Sequence[Column | str], rows: list[list[Cell]]) -> list[Block]:
    return [without_empty_columns(table(columns, rows))] if rows else []
