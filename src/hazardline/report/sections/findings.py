"""What needs attention, and what has been accepted."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterable, Iterator
from dataclasses import replace
from pathlib import PurePath

from hazardline.core.findings import SEVERITIES, Finding, Place
from hazardline.core.words import counted, listed
from hazardline.report.document import Block, Callout, Cell, Column, Paragraph, Section, Tone, table
from hazardline.report.sections.doubts import doubts_on
from hazardline.report.view import Shown, bulleted, item, message_of, shown
from hazardline.study.results import Results

_TONES: dict[str, Tone] = {"error": "bad", "gap": "bad", "warning": "warn"}
_MOST_BESIDE = 6
_VERDICTS = ("target-missed", "bypassed", "sif-not-designed")
"""Findings that say no more than the verdict."""
_MEANINGS = {
    "error": "An error is input that cannot be used.",
    "gap": "A gap is a target or a rule that is not met.",
    "warning": "A warning is worth a look.",
}


def sections(results: Results, only: Container[str | None] | None = None) -> list[Section]:
    """`only` names the items whose findings are wanted."""
    found = [each for each in _of(results, only) if not each.accepted]
    if not found:
        return []
    severities = {each.severity for each in found}
    key = " ".join(text for severity, text in _MEANINGS.items() if severity in severities)
    columns = [Column("Finding", 1.4), Column("Item", 1.4), Column("What is wrong, and what to do", 6)]
    return [
        Section("Findings", [Paragraph(key, "note"), table(columns, (_row(each, results) for each in found))])
    ]


def accepted(results: Results, only: Container[str | None] | None = None) -> list[Section]:
    rows = [
        (
            *_row(found, results),
            note.reason,
            Cell(note.by or "not named", None if note.by else "warn", shown(note.date)),
        )
        for found in _of(results, only)
        if (note := found.accepted)
    ]
    columns = [
        *(Column("Finding", 1.4), Column("Item", 1.4), Column("What was found", 3.5)),
        *(Column("Why it is accepted", 2.8), Column("By", 1.3)),
    ]
    return [Section("Accepted findings", [table(columns, rows)] if rows else [])]


def beside(each: Shown, verdict: Callout | None) -> list[Block]:
    """The findings on an item and its rows or gates, and the doubts on what it rests on, but for those that
    its `verdict` has told."""
    found = [
        one
        for one in _within(each)
        if one.accepted or not (verdict and (one.code in _VERDICTS or each.message(one) in verdict.text))
    ]
    lines = [each.message(one) + _acceptance(one) for one in found[:_MOST_BESIDE]]
    lines += ["The others are under Findings."] * (len(found) > _MOST_BESIDE)
    tones = [_TONES[one.severity] for one in found if not one.accepted]
    blocks: list[Block] = []
    if found:
        blocks.append(Callout(counts_of(found), bulleted(lines), tones[0] if tones else "muted"))
    told = " ".join((verdict.text if verdict else "", *map(each.message, found)))
    if doubts := [text for text in doubts_on(each) if text not in told]:
        blocks.append(Callout("What it rests on is in doubt", bulleted(doubts), "warn"))
    return blocks


def flagged(verdict: Cell, each: Shown) -> Cell:
    """A verdict in a table, over the count of the item's open findings that say more than it does."""
    found = (one for one in _within(each) if not one.accepted and one.code not in _VERDICTS)
    return replace(verdict, note=counts_of(found) or None) if each.figures else verdict


def counts_of(findings: Iterable[Finding]) -> str:
    counts = Counter("accepted finding" if found.accepted else found.severity for found in findings)
    return listed(counted(counts[word], word) for word in (*SEVERITIES, "accepted finding") if counts[word])


def _within(each: Shown) -> list[Finding]:
    """The gravest first."""
    parts = (item(each.results, entry.id) for entry in each.results._engine.children(each.id))
    found = [one for part in (each, *parts) for one in part.found()]
    return sorted(found, key=lambda one: (bool(one.accepted), SEVERITIES.index(one.severity)))


def _acceptance(found: Finding) -> str:
    if (note := found.accepted) is None:
        return ""
    return f" Accepted by {note.by}: {note.reason}" if note.by else f" Accepted: {note.reason}"


def _of(results: Results, only: Container[str | None] | None) -> Iterator[Finding]:
    return (found for found in results.findings if only is None or found.item in only)


def _row(found: Finding, results: Results) -> tuple[Cell, Cell, Cell]:
    place = Place(PurePath(found.file).name, found.line, found.cell)
    return (
        Cell(found.severity.capitalize(), "muted" if found.accepted else _TONES[found.severity], found.code),
        Cell(found.item or "", note=str(place), link=found.item, strong=True),
        Cell(message_of(found, results)),
    )
