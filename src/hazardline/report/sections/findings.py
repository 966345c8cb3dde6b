"""What needs attention, and what has been accepted."""

from __future__ import annotations

from pathlib import PurePath

from hazardline.core.findings import Finding, Place
from hazardline.report.document import Block, Cell, Column, Section, Tone, table
from hazardline.study.results import Results

_TONES: dict[str, Tone] = {"error": "bad", "gap": "bad", "warning": "warn"}


def sections(results: Results) -> list[Section]:
    blocks: list[Block] = []
    if rows := [_row(found, results) for found in results.findings if not found.accepted]:
        blocks.append(
            table(
                [Column("Finding", 1.5), Column("Item", 1.4), Column("What is wrong, and the mend", 6)], rows
            )
        )
    accepted = [
        (
            *_row(found, results),
            Cell(note.reason, note=", ".join(str(part) for part in (note.by, note.date) if part)),
        )
        for found in results.findings
        if (note := found.accepted)
    ]
    if accepted:
        columns = [
            Column("Finding", 1.5),
            Column("Item", 1.4),
            Column("What was found", 3.5),
            Column("Why it is accepted", 2.5),
        ]
        blocks.append(table(columns, accepted, "Accepted findings"))
    return [Section("Findings", blocks)]


def short_place(place: Place) -> str:
    """A report travels, so it names files without their folders."""
    return str(place._replace(file=PurePath(place.file).name))


def _row(found: Finding, results: Results) -> tuple[Cell, Cell, Cell]:
    message = found.message
    for file in results.study.files:
        message = message.replace(file, PurePath(file).name)
    return (
        Cell(found.severity.capitalize(), "muted" if found.accepted else _TONES[found.severity], found.code),
        Cell(
            found.item or "",
            note=short_place(Place(found.file, found.line, found.cell)),
            link=found.item,
            strong=True,
        ),
        Cell(message),
    )
