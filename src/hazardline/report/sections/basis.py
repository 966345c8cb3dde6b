"""What the report rests on: the sources of its data, its files, and the product's version."""

from __future__ import annotations

import re
from collections import defaultdict
from pathlib import PurePath

from hazardline import __version__
from hazardline.core.findings import Path
from hazardline.core.items import Entry, terms_in
from hazardline.core.raw import dig
from hazardline.core.shown_working import inputs
from hazardline.core.words import listed
from hazardline.core.working import Input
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
from hazardline.report.fingerprint import grouped
from hazardline.report.view import for_paper, items, some_of
from hazardline.study.results import Results

_NOT_CERTIFIED = (
    "Hazardline supports an assessment, and is not certified. What this report attributes to IEC 61508 and "
    "IEC 61511 is taken from published studies and public transcriptions, not from the standards themselves."
)
_FINGERPRINT = (
    "The fingerprint changes with any input, but not with comments, layout or the list of revisions. "
    "Its first digits stand at the foot of every page."
)
_FOR_THE_TERMINAL = "To correct a role"
_WITH_DATA = ("site", "exposure", "history", "indicator")
"""Kinds with data, such as places and counts, that are not among the inputs of the working."""


def sections(results: Results) -> list[Section]:
    source = results.study._header.get("source")
    blocks: list[Block] = [Paragraph(source)] if source else []
    parameters = [
        (
            Cell(each.id, note=each.name, strong=True, anchor=each.id),
            each.text("value") or Cell("not evaluated", "bad"),
            getattr(each.item, "source", None),
            some_of(entry.id for entry, _ in results._engine.referrers(each.id)),
        )
        for each in items(results, "parameter")
    ]
    columns = [
        Column("Parameter", 2),
        Column("Value", align="right"),
        Column("Source", 2.5),
        Column("Used by", 2),
    ]
    blocks.append(without_empty_columns(table(columns, parameters, "Figures that several items share")))
    notes = [note for note in results.study._notes if not note.startswith(_FOR_THE_TERMINAL)]
    reading: list[Block] = [Paragraph(_as_prose(for_paper(note, results)), "note") for note in notes]
    return [
        Section(
            "Sources of the data", [*blocks, *_sources(results), Section("How the files were read", reading)]
        )
    ]


def version(results: Results, digest: str) -> list[Section]:
    study = results.study
    blocks = facts(
        ("Computed by", f"Hazardline {__version__}, on {results._engine.options.today}"),
        ("Files", listed((PurePath(file).name for file in study.files), most=200)),
        ("Fingerprint, SHA-256", grouped(digest)),
    )
    return [
        Section("Version and fingerprint", [Paragraph(f"{_FINGERPRINT} {_NOT_CERTIFIED}", "note"), *blocks])
    ]


def _as_prose(note: str) -> str:
    """A note is laid out in columns for the terminal."""
    return "\n".join(re.sub(r" {2,}", " · ", line.strip()) for line in note.splitlines())


def _sources(results: Results) -> list[Block]:
    users: dict[str, dict[str, None]] = defaultdict(dict)
    bare: dict[str, None] = {}
    entries = results.study._entries
    for id, entry in entries.items():
        if source := _source_at(entry, ()):
            users[source][id] = None
        elif entry.kind.name in _WITH_DATA:
            bare[id] = None
    for each in _inputs(results):
        if (id := each.origin.item or "") in entries:
            source = each.origin.source or _source_at(entries[id], each.origin.path)
            (users[source] if source else bare)[id] = None
    rows = [(Cell(source), some_of(ids)) for source, ids in users.items()]
    rows += [(Cell("No source is given", "warn", "for some or all figures"), some_of(bare))] if bare else []
    return [table([Column("Source", 1.3), Column("Used for")], rows, "Sources")]


def _source_at(entry: Entry, path: Path) -> str | None:
    """That of the innermost part of the item, such as a cause, that holds the field and names one."""
    found = (dig(entry.data, (*path[:depth], "source")) for depth in range(len(path), -1, -1))
    return next((text for text in found if isinstance(text, str)), None)


def _inputs(results: Results) -> list[Input]:
    return inputs(term for result in results.values() for _, term in terms_in(result._figures))
