"""A report as one HTML file that needs nothing else, runs no script, and prints well."""

from __future__ import annotations

from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined

from hazardline.report.document import Column, Document, Section, Table
from hazardline.report.house_style import HouseStyle


def render(document: Document, style: HouseStyle, warnings: list[str]) -> bytes:
    environment = Environment(
        loader=PackageLoader("hazardline.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(kind=lambda block: type(block).__name__, fragment=_fragment, shares=_shares)
    page = environment.get_template("report.html").render(document=document, anchors=_anchors(document))
    return page.encode("utf-8", "replace")


def _anchors(document: Document) -> set[str | None]:
    anchors = set()
    for block in document.blocks():
        if isinstance(block, Section):
            anchors.add(block.anchor)
        elif isinstance(block, Table):
            anchors.update(cell.anchor for row in block.rows for cell in row)
    return anchors - {None}


def _fragment(id: str) -> str:
    return "item-" + quote(id, safe="", errors="replace").replace("%", "~")


def _shares(columns: list[Column]) -> list[str]:
    whole = sum(column.width for column in columns)
    return [f"{100 * column.width / whole:.1f}%" for column in columns]
