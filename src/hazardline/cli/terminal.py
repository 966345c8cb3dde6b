"""The results on a terminal: the verdicts in short tables, then the findings, worst first."""

from __future__ import annotations

import codecs
import re
import sys
import unicodedata
from collections import Counter

from rich.console import Console
from rich.table import Table
from rich.text import Text

from hazardline.core.findings import Finding
from hazardline.report import document
from hazardline.report.verdicts import finding_counts, verdict_tables
from hazardline.study.results import Results

_STYLES = {
    "error": "bold red",
    "bad": "bold red",
    "gap": "bold yellow",
    "warn": "yellow",
    "warning": "cyan",
    "good": "green",
}
_PLAIN = {
    "×": "x",
    "−": "-",
    "–": "-",
    "—": "-",
    "→": "->",
    "≤": "<=",
    "≥": ">=",
    "β": "beta",
    "λ": "lambda ",
    "·": "*",
    "…": "...",
    "№": "No.",
}
_MOST_ROWS = 40
_MOST_ALIKE = {"error": 100, "gap": 50, "warning": 15}
_WIDTH_OF_A_FILE = 110


def print_summary(results: Results) -> None:
    console = open_console()
    console.print(text(results.study.title, "bold"))
    for note in results.study._notes:
        console.print(text(note), soft_wrap=True)
    tables = verdict_tables(results)
    if results._sampling:
        from hazardline.report.sections.uncertainty import summary

        tables += summary(results)
    for table in tables:
        console.print()
        print_table(console, table)
    if results.findings:
        console.print()
    counts: Counter[tuple[str, str]] = Counter()
    for found in results.findings:
        counts[sort := (found.severity, found.code)] += 1
        if counts[sort] <= _MOST_ALIKE[found.severity]:
            print_finding(console, found)
    for (severity, code), count in counts.items():
        if (left := count - _MOST_ALIKE[severity]) > 0:
            console.print(
                f"... and {left:,} more of the {severity} {code}, which the report and --json list."
            )
    console.print()
    console.print(text(finding_counts(results), "bold"))


def print_sections(sections: list[document.Section]) -> None:
    """The words and tables of a document."""
    console = open_console()
    for block in document.Document("", "", sections).blocks():
        if isinstance(block, document.Section):
            console.print()
            console.print(text(block.title, "bold underline"))
        elif isinstance(block, document.Table):
            print_table(console, block, _MOST_ROWS * 5)
        elif isinstance(block, document.Callout):
            print_wrapped(
                console, text(f"{block.title}. ", _STYLES.get(block.tone, "")) + text(block.text), 0
            )
        elif isinstance(block, document.Paragraph):
            print_wrapped(console, text(block.text), 0)


def open_console() -> Console:
    """Colour only on a terminal, and no markup: users' text stays text."""
    is_terminal = sys.stdout.isatty()
    width = None if is_terminal else _WIDTH_OF_A_FILE
    return Console(force_terminal=is_terminal, width=width, markup=False, highlight=False, emoji=False)


def print_table(console: Console, table: document.Table, most: int = _MOST_ROWS) -> None:
    grid = Table(box=None, pad_edge=False, header_style="bold")
    for column in table.columns:
        grid.add_column(
            text(column.title), justify="right" if column.align == "right" else "left", overflow="fold"
        )
    # What is cut from a long table is what needs the least attention.
    rows = table.rows if len(table.rows) <= most else sorted(table.rows, key=_is_calm)[:most]
    for row in rows:
        grid.add_row(
            *(text("" if cell.covered else cell.text, _STYLES.get(cell.tone or "", "")) for cell in row)
        )
    for line in console.render_lines(grid, pad=False):
        shown = Text.assemble(*((part.text, part.style or "") for part in line))
        shown.rstrip()
        console.print(shown, soft_wrap=True)
    if len(rows) < len(table.rows):
        console.print(f"... and {len(table.rows) - len(rows)} more, which the report and --json list.")


def print_finding(console: Console, found: Finding) -> None:
    label = f"accepted {found.severity}" if found.accepted else found.severity
    head = text(label, "dim" if found.accepted else _STYLES[found.severity])
    head += (
        text(f"  {found.place}  ")
        + text(f"{found.item}  " if found.item else "", "bold")
        + text(found.code, "dim")
    )
    console.print(head, soft_wrap=True)
    message = found.message + (f" Accepted: {found.accepted.reason}" if found.accepted else "")
    print_wrapped(console, text(message), 4)


def print_wrapped(console: Console, words: Text, indent: int, hanging: int = 0) -> None:
    for at, line in enumerate(words.wrap(console, max(console.width - indent - hanging, 20))):
        line.rstrip()
        console.print(Text(" " * (indent + (hanging if at else 0))) + line, soft_wrap=True)


def text(words: str, style: str = "") -> Text:
    """Words that this console can print, with no control characters that it would obey."""
    words = re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]", " ", words)
    if not words.isascii():
        encoding = sys.stdout.encoding or "ascii"
        words = words.encode(encoding, "hazardline-plain").decode(encoding)
    return Text(words, style)


def _is_calm(row: list[document.Cell]) -> tuple[bool, bool]:
    return all(cell.tone != "bad" for cell in row), all(cell.tone != "warn" for cell in row)


def _plain_signs(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    signs = error.object[error.start : error.end]
    plain = (
        _PLAIN.get(sign) or unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode() or "?"
        for sign in signs
    )
    return "".join(plain), error.end


codecs.register_error("hazardline-plain", _plain_signs)
