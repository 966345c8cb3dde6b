"""A report as one HTML file that needs nothing else, runs no script, and prints well."""

from __future__ import annotations

import base64
from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined

from hazardline.report.document import Document
from hazardline.report.fitting import SIZES, fit
from hazardline.report.flow import Flow, Heading, Piece, printable
from hazardline.report.house_style import HouseStyle
from hazardline.report.measures import page_of

_SPREADS = {False: 1.03, True: 1.1}
"""Upright and landscape. On a laptop's screen a landscape table has fewer ems to a line than on paper."""


def render(document: Document, style: HouseStyle, warnings: list[str]) -> bytes:
    environment = Environment(
        loader=PackageLoader("hazardline.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    flow = Flow(document)
    names = {heading.key: f"section-{heading.key}" for heading in flow.headings}
    names |= {key: _fragment(anchor) for anchor, key in flow.keys.items()}
    chapters: list[list[Piece]] = []
    for piece in flow.pieces:
        if isinstance(piece, Heading) and piece.level == 1:
            chapters.append([])
        chapters[-1].append(piece)
    environment.filters.update(
        in_css=_in_css,
        kind=lambda piece: type(piece).__name__,
        fitted=lambda table, wide: fit(table, page_of(style.paper, wide, _SPREADS[wide])),
    )
    page = environment.get_template("report.html").render(
        document=document,
        flow=flow,
        chapters=chapters,
        names=names,
        sizes=SIZES,
        paper=style.paper or "a4",
        logo=style.logo and base64.b64encode(style.logo.png).decode(),
    )
    return printable(page).encode()


def _in_css(text: str) -> str:
    """For a string in a style sheet, which the text must not be able to end."""
    return "".join(each if each.isalnum() else f"\\{ord(each):06x}" for each in printable(text))


def _fragment(id: str) -> str:
    return "item-" + quote(id, safe="", errors="replace").replace("~", "%7E").replace("%", "~")
