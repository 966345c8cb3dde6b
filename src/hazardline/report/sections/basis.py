"""What the report rests on: the sources of its data, its files, and the product's version."""

from __future__ import annotations

from collections import defaultdict
from pathlib import PurePath

from hazardline import __version__
from hazardline.core.items import terms_in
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
from hazardline.report.view import item, items, some_of, written
from hazardline.study.results import Results

_NOT_CERTIFIED = (
    "Hazardline supports an assessment, and is not certified. What this report attributes to IEC 61508 and "
    "IEC 61511 is taken from published studies and public transcriptions, not from the standards themselves."
)
_FINGERPRINT = (
    "The fingerprint changes with any input, but not with comments, layout or the list of revisions. "
    "Its first digits stand at the foot of every page."
)
_WITH_DATA = ("parameter", "equipment", "safeguard", "event")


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
    return [Section("Sources of the data", [*blocks, *_sources(results)])]


def version(results: Results, digest: str) -> list[Section]:
    study = results.study
    blocks = facts(
        ("Computed by", f"Hazardline {__version__}, on {results._engine.options.today}"),
        ("Files", listed((PurePath(file).name for file in study.files), most=200)),
        ("Fingerprint, SHA-256", grouped(digest)),
    )
    return [
        Section("Version and fingerprint", [*blocks, Paragraph(f"{_FINGERPRINT} {_NOT_CERTIFIED}", "note")])
    ]


def _sources(results: Results) -> list[Block]:
    users: dict[str, dict[str, None]] = defaultdict(dict)
    entries = results.study._entries
    sources = {id: source for id in entries if (source := written(item(results, id), "source"))}
    for id, source in sources.items():
        users[source][id] = None
    bare: dict[str, None] = {}
    for each in _inputs(results):
        id = each.origin.item or ""
        if id and each.origin.source:
            users[each.origin.source][id] = None
        elif id in entries and entries[id].kind.name in _WITH_DATA and id not in sources:
            bare[id] = None
    rows = [(Cell(source), some_of(ids)) for source, ids in users.items()]
    rows += [(Cell("No source is given", "warn"), some_of(bare))] if bare else []
    return [table([Column("Source", 1.3), Column("Used for")], rows, "Sources")]


def _inputs(results: Results) -> list[Input]:
    return inputs(term for result in results.values() for _, term in terms_in(result._figures))
