"""What the report rests on: its files, its shared figures, and the sources of its data."""

from __future__ import annotations

from collections import defaultdict
from pathlib import PurePath

from hazardline.core.items import terms_in
from hazardline.core.shown_working import inputs
from hazardline.core.words import listed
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
from hazardline.report.view import items
from hazardline.study.results import Results

_STANDARDS = (
    "What this report attributes to IEC 61508 and IEC 61511 is taken from published studies and public "
    "transcriptions, not from the standards themselves. A year is 8760 hours and a month 730."
)


def sections(results: Results) -> list[Section]:
    study = results.study
    blocks = facts(
        ("Files", ", ".join(PurePath(file).name for file in study.files)),
        ("Source", study._header.get("source")),
    )
    parameters = [
        (
            Cell(each.id, note=each.name, strong=True, anchor=each.id),
            each.text("value"),
            getattr(each.item, "source", None),
        )
        for each in items(results, "parameter")
    ]
    if parameters:
        columns = [Column("Parameter", 2), Column("Value", align="right"), Column("Source", 3)]
        blocks.append(without_empty_columns(table(columns, parameters, "Shared figures")))
    return [Section("Basis", [*blocks, *_sources(results), Paragraph(_STANDARDS, "note")])]


def _sources(results: Results) -> list[Block]:
    users: dict[str, dict[str, None]] = defaultdict(dict)
    for id, entry in results.study._entries.items():
        if not entry.kind.single and (source := getattr(entry.item, "source", None)):
            users[source][id] = None
    for each in inputs(term for result in results.values() for _, term in terms_in(result._figures)):
        if each.origin.source and each.origin.item:
            users[each.origin.source][each.origin.item] = None
    rows = [(source, listed(ids)) for source, ids in users.items()]
    return [table([Column("Source", 2), Column("Used for")], rows, "Sources of the data")] if rows else []
