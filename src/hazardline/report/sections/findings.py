"""What needs attention, and what has been accepted."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator
from pathlib import PurePath

from hazardline.core.findings import Finding, Place
from hazardline.report.document import Cell, Column, Paragraph, Section, Tone, table
from hazardline.report.view import shown
from hazardline.study.results import Results

_TONES: dict[str, Tone] = {"error": "bad", "gap": "bad", "warning": "warn"}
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


def message_of(found: Finding, results: Results) -> str:
    """A report travels, so it names files without their folders."""
    message = found.message
    if "/" in message or "\\" in message:
        for file in (found.file, *results.study.files):
            message = message.replace(file, PurePath(file).name)
    return with_quotes(message)


def with_quotes(text: str) -> str:
    """A message marks the study's own keys with backticks, which look like a misprint on paper."""
    return re.sub(r"`([^`\n]+)`", r"“\1”", text)


def _of(results: Results, only: Container[str | None] | None) -> Iterator[Finding]:
    return (found for found in results.findings if only is None or found.item in only)


def _row(found: Finding, results: Results) -> tuple[Cell, Cell, Cell]:
    place = Place(PurePath(found.file).name, found.line, found.cell)
    return (
        Cell(found.severity.capitalize(), "muted" if found.accepted else _TONES[found.severity], found.code),
        Cell(found.item or "", note=str(place), link=found.item, strong=True),
        Cell(message_of(found, results)),
    )
