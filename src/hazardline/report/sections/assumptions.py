"""Every assumption that the team made or a method makes, and every default that stood in for an input."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from importlib import import_module

from hazardline.core.items import terms_in
from hazardline.core.working import Input, Step, Term, walk
from hazardline.report.document import Block, Bullets, Cell, Column, Paragraph, Section, table
from hazardline.report.sections.project import project_of
from hazardline.report.view import for_paper, message_of, some_of
from hazardline.study.results import Results

_TOLD_BY_THEIR_SECTION = ("sif",)


def sections(results: Results, modules: Iterable[str]) -> list[Section]:
    """`modules` are those that made the report's other sections."""
    blocks: list[Block] = []
    if stated := project_of(results).assumptions:
        blocks += [Paragraph("The team has assumed the following."), Bullets(list(stated))]
    told = []
    for name in modules:
        if tell := getattr(import_module(f"hazardline.report.sections.{name}"), "assumptions", None):
            told += tell(results)
    if any(result._figures for result in results.values()):
        told.append((None, "A year is 8760 hours, and a month 730."))
    holders: dict[str, list[str | None]] = defaultdict(list)
    for id, sentence in (*told, *_defaults(results)):
        holders[for_paper(sentence, results)].append(id)
    rows = [
        (sentence, some_of(filter(None, ids)) if all(ids) else Cell("throughout", "muted"))
        for sentence, ids in holders.items()
    ]
    columns = [Column("Assumption or default", 3), Column("Applies to")]
    return [Section("Assumptions and defaults", [*blocks, table(columns, rows, "In the calculations")])]


def _defaults(results: Results) -> Iterator[tuple[str | None, str]]:
    """Those that raised a finding, and those that the working shows."""
    for found in results.findings:
        kind = results._all[found.item].kind if found.item in results._all else None
        if found.code == "default-used" and kind not in _TOLD_BY_THEIR_SECTION:
            yield found.item, message_of(found, results)
    for id, result in results.items():
        if result.kind in _TOLD_BY_THEIR_SECTION or result.kind == "row":
            continue

        def is_foreign(term: Term, id: str = id) -> bool:
            return isinstance(term, Step) and term.item not in (None, id)

        for term in walk((term for _, term in terms_in(result._figures)), is_foreign):
            if isinstance(term, Input) and not term.origin.place and "default" in (term.origin.source or ""):
                yield id, f"No {term.label} is given, so {term.show()} is used: {term.origin.source}."
