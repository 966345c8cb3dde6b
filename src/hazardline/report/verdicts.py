"""The short tables of verdicts that both the terminal and the report open with."""

from __future__ import annotations

from hazardline.core.items import imported
from hazardline.core.words import counted
from hazardline.report.document import Table
from hazardline.report.sections.findings import counts_of
from hazardline.study.results import Results

VERDICTS = (
    (("sif",), "report.sections.targets_verdicts:functions"),
    (("lopa",), "report.sections.targets_verdicts:lopas"),
    (("risk_graph",), "report.sections.targets_verdicts:risk_graphs"),
    (("worksheet",), "report.sections.targets_verdicts:worksheets"),
    (("fault_tree", "event_tree"), "report.sections.trees_verdicts:tables"),
    (("site", "exposure", "history", "indicator"), "report.sections.risk_verdicts:tables"),
    (("decision",), "report.sections.decisions_verdicts:tables"),
)
"""Where a study has any of the kinds: ``function(results) -> list[Table]``. The terminal shows only
each cell's text, and these modules import nothing heavy."""


def verdict_tables(results: Results) -> list[Table]:
    kinds = {result.kind for result in results.values()}
    return [
        table for wanted, name in VERDICTS if kinds.intersection(wanted) for table in imported(name)(results)
    ]


def finding_counts(results: Results) -> str:
    return f"{counted(len(results), 'item')}, with {counts_of(results.findings) or 'no findings'}."
