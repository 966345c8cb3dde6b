"""Before and after: a what-if, or the review of a change."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import PurePath
from typing import Literal

from hazardline.core.findings import Finding, Place
from hazardline.core.items import Result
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
from hazardline.report.fingerprint import fingerprint, footer, grouped
from hazardline.report.view import message_of
from hazardline.study.comparison import Comparison
from hazardline.study.moves import Move
from hazardline.study.results import Results

Places = Literal["paths", "names", "none"]
"""A report travels, so it names files without their folders. The workbench keeps no line numbers."""

_MOST_DETAILS = 25
_RULES = ("criteria", "tolerable", "target", "limit", "sil_method")
"""The fields that say how an item is judged."""


def outcome(comparison: Comparison) -> Callout:
    """It is good only if nothing got worse, was left out, or is judged in another way."""
    findings, items = comparison.findings, {move.item for move in comparison.moves}
    if not (comparison.inputs or items or findings.came or findings.went or comparison.new._open("error")):
        return Callout("Nothing changed", "The inputs, the results and the findings are the same.", "good")
    moved = f"The results of {counted(len(items), 'item')} moved." if items else "No result moved."
    cautions = list(_cautions(comparison))
    text = " ".join((moved, *cautions))
    gaps = [
        f"{counted(len(found), noun)}{verb}, on {_items(each.item or each.file for each in found)}"
        for found, noun, verb in (
            (findings.new_gaps, "new gap", ""),
            (findings.worsened, "gap", " got worse"),
        )
        if found
    ]
    if errors := comparison.new._open("error"):
        unknown = f"Part of the study is not computed, since it has {counted(len(errors), 'error')}"
        return Callout("The effect is not known in full", ". ".join((unknown, *gaps, text)), "bad")
    if gaps:
        return Callout("; ".join(gaps), text, "bad")
    return Callout("No new or worse gap", text, "warn" if cautions else "good")


def sections(comparison: Comparison, brief: bool = False, places: Places = "paths") -> list[Section]:
    """What matters most comes first. If `brief`, a long list of details is only counted."""

    def where(place: Place) -> str:
        if places == "none":
            return ""
        if place.file not in (*comparison.old.study.files, *comparison.new.study.files):
            return place.file
        return str(place if places == "paths" else place._replace(file=PurePath(place.file).name))

    def findings(found: list[Finding], results: Results, tone: Tone) -> list[Block]:
        def words(each: Finding) -> str:
            message = each.message if places == "paths" else message_of(each, results)
            place = where(Place(each.file, each.line, each.cell))
            return f"{message} ({place})" if place else message

        return _findings(found, tone, words)

    old, new, changed = comparison.old, comparison.new, comparison.findings
    verdicts = [move for move in comparison.moves if move.is_verdict]
    figures = [move for move in comparison.moves if move.is_main and not move.is_verdict]
    details = [move for move in comparison.moves if not move.is_main]
    listing = _moves(details, comparison)
    if brief and len(details) > _MOST_DETAILS:
        listing = [Paragraph(f"{len(details):,} figures within these items moved too.")]
    parts = [
        Section("Inputs that changed", _inputs(comparison, where)),
        Section("Verdicts that moved", _moves(verdicts, comparison)),
        Section("Findings that came", findings(changed.came, new, "bad")),
        Section("Gaps that got worse", findings(changed.worsened, new, "bad")),
        Section("Gaps that stay, with other figures", findings(changed.altered, new, "warn")),
        Section("Findings that went", findings(changed.went, old, "good")),
        Section("Rows to review again", _rows(comparison, where)),
        Section("Results that moved", _moves(figures, comparison)),
        Section("Details that moved", listing),
    ]
    return [part for part in parts if part.blocks]


def what_if(results: Results) -> list[Section]:
    """For the report of a run whose inputs were changed."""
    if (comparison := results._what_if) is None:
        return []
    note = "Every figure in this report is for the changed inputs below, not for the study as it is written."
    parts = sections(comparison, brief=True, places="names")
    return [Section("What if", [Callout("A what-if", note, "warn"), outcome(comparison), *parts])]


def review_document(comparison: Comparison, old: str, new: str) -> Document:
    before, after = (grouped(fingerprint(each), 16) for each in (comparison.old, comparison.new))
    versions = facts(("Before", f"{old}, inputs {before}"), ("After", f"{new}, inputs {after}"))
    signatures = table(
        ["Role", Column("Name", 2), "Date", Column("Signature", 2)],
        [(role, "", "", "") for role in ("Reviewed by", "Approved by")],
    )
    parts = [*sections(comparison, places="names"), Section("Approval", [signatures])]
    return Document(
        comparison.new.study.title,
        f"Review of a change, {comparison.new._engine.options.today}",
        [Section("What changed, and what that did", [outcome(comparison), *versions, *parts])],
        footer(comparison.new),
    )


def _cautions(comparison: Comparison) -> Iterator[str]:
    old, new, findings, moves = comparison.old, comparison.new, comparison.findings, comparison.moves
    rules = (
        each.item
        for each in comparison.inputs
        if each.item == "criteria" or (each.field.split("/")[0] in _RULES and each.old is not None)
    )
    accepted = (found.item or "" for found in findings.came if found.accepted and found.severity == "gap")
    for words, ids in (
        ("Worse than before", (move.item for move in moves if move.is_worse)),
        ("The outcomes shift in", (each.item for each in moves if each.name.startswith("outcomes/"))),
        ("A PFD is only assumed in", (each.item for each in moves if _is_assumed(new[each.item]))),
        ("Removed", (id for id in old if id not in new)),
        ("A limit or a target changed in", rules),
        ("A gap is accepted on", accepted),
        ("A gap stays open, with other figures, on", (found.item or "" for found in findings.altered)),
        ("New warnings on", (found.item or found.file for found in findings.came if _warns(found))),
    ):
        if items := _items(ids):
            yield f"{words}: {items}."
    if errors := old._open("error"):
        yield f"The earlier version has {counted(len(errors), 'error')}, so part of it cannot be compared."


def _is_assumed(result: Result) -> bool:
    """A function with no design is taken to meet whatever is asked of it, which hides a change."""
    return result.kind == "lopa" and result.get("assumed") is True


def _warns(found: Finding) -> bool:
    return found.severity == "warning" and not found.accepted


def _items(ids: Iterable[str]) -> str:
    return listed(dict.fromkeys(ids), most=8)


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
        tone: Tone | None = "bad" if move.is_worse else None
        cells = [Cell(move.item, strong=True), Cell(listed(causes, most=4)), Cell(move.title), Cell(was)]
        rows.append([*cells, Cell(now, tone), Cell(_change(move))])
    merge_leading(rows, [0, 1])
    columns = [Column("Item", 2), Column("Rests on", 2), Column("Result", 4)]
    columns += [
        Column(title, width, "right") for title, width in (("Before", 2), ("After", 2), ("Change", 1.8))
    ]
    return _table(columns, rows)


def _change(move: Move) -> str:
    return ", ".join(filter(None, (_ratio(move.factor), "worse" if move.is_worse else "")))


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
