"""What a report holds, and in which order."""

from __future__ import annotations

from hazardline import __version__
from hazardline.core.items import imported
from hazardline.report.document import Document
from hazardline.study.results import Results

SECTIONS = (
    ((), "summary:sections"),
    ((), "changes:what_if"),
    ((), "findings:sections"),
    (("worksheet", "lopa", "risk_graph"), "criteria:sections"),
    (("worksheet",), "worksheets:sections"),
    (("emergency_plan",), "planning:emergency_plans"),
    (("action", "row"), "planning:actions"),
    (("human_error", "index"), "scores:sections"),
    (("risk_graph",), "risk_graphs:sections"),
    (("lopa",), "lopa:sections"),
    (("safeguard",), "safeguards:sections"),
    (("sif",), "sif:sections"),
    (("sif",), "sif_registers:sections"),
    (("fault_tree", "event_tree"), "trees:sections"),
    (("site", "exposure", "history", "indicator"), "risk:sections"),
    (("loss", "decision"), "decisions:sections"),
    ((), "uncertainty:sections"),
    ((), "basis:sections"),
)
"""Where a study has any of the kinds, or always: ``function(results) -> list[Section]``."""


def build(results: Results, part: str | None = None) -> Document:
    kinds = {result.kind for result in results.values()}
    sections = [
        section
        for wanted, name in SECTIONS
        if not wanted or kinds.intersection(wanted)
        for section in imported(f"report.sections.{name}")(results)
        if section.blocks
    ]
    day = results._engine.options.today
    footer = f"Computed by Hazardline {__version__}, which supports an assessment and is not certified."
    return Document(results.study.title, f"Risk assessment report, {day}", sections, footer)
