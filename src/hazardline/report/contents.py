"""What a report holds, and in which order."""

from __future__ import annotations

from collections.abc import Iterable

from hazardline.core.items import imported
from hazardline.core.words import did_you_mean, quoted
from hazardline.report.document import Block, Callout, Document, Paragraph, Section
from hazardline.report.fingerprint import fingerprint, footer
from hazardline.report.flow import is_empty
from hazardline.report.house_style import ReportError
from hazardline.report.sections import assumptions, basis, findings, front, glossary
from hazardline.report.view import item
from hazardline.study.results import Results, collector_paused

SECTIONS = (
    ((), "summary:sections"),
    ((), "summary:verdicts"),
    ((), "changes:what_if"),
    ((), "findings:sections"),
    ((), "project:sections"),
    (("worksheet", "lopa", "risk_graph"), "criteria:sections"),
    (("worksheet",), "worksheets:sections"),
    (("emergency_plan",), "planning:emergency_plans"),
    (("human_error", "index"), "scores:sections"),
    (("risk_graph",), "risk_graphs:sections"),
    (("lopa",), "lopa:sections"),
    (("lopa", "event_tree"), "bow_ties:sections"),
    (("safeguard", "sif", "row"), "safeguards:sections"),
    (("sif",), "sif_registers:sections"),
    (("sif",), "sif:sections"),
    (("fault_tree", "event_tree"), "trees:sections"),
    (("site", "exposure", "history", "indicator"), "risk:sections"),
    (("loss", "decision"), "decisions:sections"),
    ((), "uncertainty:sections"),
    (("action", "row"), "planning:actions"),
    ((), "findings:accepted"),
    ((), "basis:sections"),
)
"""Where a study has any of the kinds, or always: ``function(results) -> list[Section]``.

The assumptions, the glossary and the fingerprint follow. A module here may also have
``assumptions(results) -> list[(item or None, sentence)]``.
"""

_PARTS = {
    "summary": ("Summary", (), ("summary:sections", "summary:verdicts")),
    "findings": ("Findings", (), ("findings:sections", "findings:accepted")),
    "actions": ("Action list", ("action", "row"), ("planning:actions",)),
    "safeguards": ("Register of safeguards", ("safeguard", "sif", "row"), ("safeguards:sections",)),
    "test-plan": ("Function register and test plan", ("sif",), ("sif_registers:sections",)),
}
_ALONE = (
    *("worksheet", "emergency_plan", "risk_graph", "lopa", "sif"),
    *("fault_tree", "event_tree", "site", "decision"),
)
_SPECIFICATION = "/specification"


def build(results: Results, part: str | None = None) -> Document:
    """The whole report, or one of its `parts`. Raises `ReportError` for any other."""
    with collector_paused():
        digest = fingerprint(results)
        if part is None:
            subtitle, sections = "Risk assessment report", _whole(results, digest)
        else:
            subtitle, sections = _part(results, part)
        _add_findings(sections, results)
    return Document(
        results.study.title,
        subtitle,
        sections,
        footer(results, digest),
        front.cover(results) if part is None else front.of_part(results),
        part is None,
        front.reference(results),
        results._engine.options.today,
    )


def parts(results: Results) -> dict[str, str]:
    """What can be written alone, each with its title. An item's id comes before one of our own names."""
    kinds = _kinds(results)
    found = {name: title for name, (title, wanted, _) in _PARTS.items() if _applies(wanted, kinds)}
    for id, result in results.items():
        if result.kind in _ALONE:
            found[id] = item(results, id).heading
        if result.kind == "sif":
            found[id + _SPECIFICATION] = f"Safety requirements specification of {id}"
    return found


def _whole(results: Results, digest: str) -> list[Section]:
    kinds = _kinds(results)
    names = [name for wanted, name in SECTIONS if _applies(wanted, kinds)]
    sections = _sections(results, names)
    modules = dict.fromkeys(name.partition(":")[0] for name in names)
    sections += assumptions.sections(results, modules)
    sections += [*glossary.sections(sections), *basis.version(results, digest)]
    return [section for section in sections if not is_empty(section)]


def _part(results: Results, part: str) -> tuple[str, list[Section]]:
    titles = parts(results)
    if part not in titles:
        raise ReportError(f"This study has no part {quoted(part)}.{did_you_mean(part, titles)}")
    id = part if part in results else part.removesuffix(_SPECIFICATION)
    if part in _PARTS and (id not in results or results[id].kind not in _ALONE):
        sections = _sections(results, _PARTS[part][2])
        return titles[part], sections or [Section(titles[part], [Paragraph("The study has none.")])]
    each = item(results, id)
    if part != id:
        blocks: list[Block] = imported("report.sections.sif_specification:alone")(each)
        sections = [Section(each.heading, blocks, id)]
    else:
        sections = _of_item(results, id)
    own = {id, *(entry.id for entry in results._engine.children(id))}
    sections += [*findings.sections(results, own), *findings.accepted(results, own)]
    label = each.entry.kind.label
    subtitle = "Safety requirements specification" if part != id else f"{label[0].upper()}{label[1:]} {id}"
    return subtitle, [section for section in sections if not is_empty(section)]


def _of_item(results: Results, id: str) -> list[Section]:
    """Its own section, and what a reader needs beside it."""
    kind = results[id].kind
    sections = [
        Section(inner.title, inner.blocks, id, chapter.landscape)
        for chapter in _sections(results, (name for wanted, name in SECTIONS if kind in wanted))
        for inner in (chapter, *chapter.blocks)
        if isinstance(inner, Section) and inner.anchor == id
    ]
    if drawn := imported("report.sections.bow_ties:figures")(results, id):
        sections.append(Section("Bow-tie diagram", drawn, landscape=True))
    if kind == "worksheet":
        rows = {entry.id for entry in results._engine.children(id)}
        sections += imported("report.sections.planning:actions")(results, rows)
        sections += _sections(results, ["criteria:sections"])
    return sections


def _sections(results: Results, names: Iterable[str]) -> list[Section]:
    return [
        section
        for name in names
        for section in imported(f"report.sections.{name}")(results)
        if not is_empty(section)
    ]


def _add_findings(sections: list[Section], results: Results) -> None:
    """To each item's own section, under its verdict, since that page may be read alone."""
    for section in list(Document("", "", sections).blocks()):
        if isinstance(section, Section) and section.anchor in results and section.blocks:
            verdict = first if isinstance(first := section.blocks[0], Callout) else None
            at = 1 if verdict else 0
            section.blocks[at:at] = findings.beside(item(results, section.anchor or ""), verdict)


def _kinds(results: Results) -> set[str]:
    return {result.kind for result in results.values()}


def _applies(wanted: tuple[str, ...], kinds: set[str]) -> bool:
    return not wanted or not kinds.isdisjoint(wanted)
