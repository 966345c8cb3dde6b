"""Render a report in the format that a file's suffix names."""

from __future__ import annotations

from typing import NamedTuple

from hazardline.core.items import imported
from hazardline.report.contents import build
from hazardline.report.document import Document
from hazardline.report.house_style import HouseStyle
from hazardline.study.results import Results, collector_paused

PLAIN = HouseStyle()


class Format(NamedTuple):
    name: str
    media_type: str
    writer: str
    """``render(document, style, warnings) -> bytes``."""


_OFFICE = "application/vnd.openxmlformats-officedocument"
WRITERS = {
    ".docx": Format("Word", f"{_OFFICE}.wordprocessingml.document", "report.word.writer:render"),
    ".pdf": Format("PDF", "application/pdf", "report.pdf.writer:render"),
    ".xlsx": Format("Excel", f"{_OFFICE}.spreadsheetml.sheet", "report.excel.writer:render"),
    ".html": Format("HTML", "text/html; charset=utf-8", "report.html:render"),
    ".htm": Format("HTML", "text/html; charset=utf-8", "report.html:render"),
}


class Rendered(NamedTuple):
    data: bytes
    warnings: list[str]
    """What the format could not show as it was written. The user must be told."""


def render(document: Document, suffix: str, style: HouseStyle = PLAIN) -> Rendered:
    """Raises `ReportError` if the document cannot be written so."""
    warnings: list[str] = []
    with collector_paused():
        data = imported(WRITERS[suffix.lower()].writer)(document, style, warnings)
    return Rendered(data, warnings)


def render_report(results: Results, suffix: str, part: str | None = None) -> Rendered:
    """The whole report, or one of `contents.parts`. Raises `ReportError` for any other part."""
    return render(build(results, part), suffix)
