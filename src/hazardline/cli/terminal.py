"""The results on a terminal: the verdicts in short tables, then the findings, worst first."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from hazardline.cli.screen import Screen
from hazardline.core.findings import Finding
from hazardline.report import document
from hazardline.report.verdicts import finding_counts, verdict_tables
from hazardline.study.results import Results

if TYPE_CHECKING:
    from hazardline.study.comparison import Comparison

HEADING = "bold underline"
_STYLES = {
    "error": "bold red",
    "bad": "bold red",
    "gap": "bold yellow",
    "warn": "yellow",
    "warning": "cyan",
    "good": "green",
}
_MOST_ROWS = 40
_MOST_ALIKE = {"error": 100, "gap": 50, "warning": 15}
_ELSEWHERE = "which the report and --json list."


def print_summary(results: Results) -> None:
    screen = Screen()
    screen.line((results.study.title, "bold"))
    for note in results.study._notes:
        screen.line(note)
    tables = verdict_tables(results)
    if results._sampling:
        from hazardline.report.sections.uncertainty import summary

        tables += summary(results)
    for table in tables:
        screen.line()
        print_table(screen, table)
    if results.findings:
        screen.line()
    counts: Counter[tuple[str, str]] = Counter()
    for found in results.findings:
        counts[sort := (found.severity, found.code)] += 1
        if counts[sort] <= _MOST_ALIKE[found.severity]:
            print_finding(screen, found)
    for (severity, code), count in counts.items():
        if (left := count - _MOST_ALIKE[severity]) > 0:
            screen.line(f"... and {left:,} more of the {severity} {code}, {_ELSEWHERE}")
    screen.line()
    screen.line((finding_counts(results), "bold"))


def print_comparison(comparison: Comparison) -> None:
    """The outcome comes last, where the eye falls."""
    from hazardline.report.sections.changes import outcome, sections

    screen = Screen()
    parts = [*sections(comparison, brief=True), document.Section("Outcome", [outcome(comparison)])]
    for block in document.Document("", "", parts).blocks():
        if isinstance(block, document.Section):
            screen.line()
            screen.line((block.title, HEADING))
        elif isinstance(block, document.Table):
            print_table(screen, block, _MOST_ROWS * 5)
        elif isinstance(block, document.Callout):
            screen.wrapped((f"{block.title}. ", _STYLES.get(block.tone, "")), block.text)
        elif isinstance(block, document.Paragraph):
            screen.wrapped(block.text)


def print_table(screen: Screen, table: document.Table, most: int = _MOST_ROWS) -> None:
    # What is cut from a long table is what needs the least attention.
    is_cut = len(table.rows) > most
    rows = sorted(table.rows, key=_is_calm)[:most] if is_cut else table.rows
    cells = [
        [("" if cell.covered and not is_cut else cell.text, _STYLES.get(cell.tone or "", "")) for cell in row]
        for row in rows
    ]
    heads = [(column.title, "bold") for column in table.columns]
    screen.columns([heads, *cells], [column.align == "right" for column in table.columns])
    if is_cut:
        screen.line(f"... and {len(table.rows) - most:,} more, {_ELSEWHERE}")


def print_finding(screen: Screen, found: Finding) -> None:
    label = (
        (f"accepted {found.severity}", "dim") if found.accepted else (found.severity, _STYLES[found.severity])
    )
    screen.line(
        label, f"  {found.place}  ", (f"{found.item}  " if found.item else "", "bold"), (found.code, "dim")
    )
    screen.wrapped(
        found.message + (f" Accepted: {found.accepted.reason}" if found.accepted else ""), indent=4
    )


def _is_calm(row: list[document.Cell]) -> tuple[bool, bool]:
    return all(cell.tone != "bad" for cell in row), all(cell.tone != "warn" for cell in row)
