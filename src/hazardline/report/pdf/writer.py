"""Set a report in one run of typst, or a long one in volumes that are then bound."""

from __future__ import annotations

import base64
from dataclasses import dataclass, field
from importlib.resources import files
from itertools import zip_longest

from hazardline.report.document import Document
from hazardline.report.flow import Flow, Heading, shortened
from hazardline.report.house_style import PAPER_MM, HouseStyle, Logo
from hazardline.report.measures import MARGINS_MM, page_of
from hazardline.report.pdf.source import code_of, words
from hazardline.report.typesetting import Typesetter, image, string, typesetter

VOLUME = 21_000
"""The most `Code.cost` in one run of typst, which then needs a few hundred MB whatever the study's size."""


@dataclass
class Volume:
    landscape: bool
    lines: list[str] = field(default_factory=list)
    cost: int = 0


def render(document: Document, style: HouseStyle, warnings: list[str]) -> bytes:
    with typesetter() as setter:
        return Book(document, style, setter).render(warnings)


class Book:
    def __init__(self, document: Document, style: HouseStyle, setter: Typesetter) -> None:
        self._document, self._style, self._setter = document, style, setter
        self._flow = Flow(document)
        self._pages = {wide: page_of(style.paper, wide, setter.spread) for wide in (False, True)}
        self._title = self._title_block()
        self._volumes = self._body()

    def render(self, warnings: list[str]) -> bytes:
        letters = set(self._start(False)).union(
            *self._title, *(line for volume in self._volumes for line in volume.lines)
        )
        self._setter.cover(letters, "the PDF", warnings)
        if len(self._volumes) > 1:
            return self._bound()
        pdf: bytes = self._setter.compile(self.source())
        self._setter.forget()
        return pdf

    def source(self) -> str:
        """Of a report that is one volume."""
        (volume,) = self._volumes
        return "\n".join((self._start(volume.landscape), *self._front({}), *volume.lines))

    def _bound(self) -> bytes:
        from hazardline.report.pdf.binder import Binder

        def compiled(lines: list[str], landscape: bool = False) -> bytes:
            pdf: bytes = self._setter.compile("\n".join((self._start(landscape), *lines)), pdf_tags=False)
            self._setter.forget()
            return pdf

        binder, contents = Binder(), self._flow.contents
        if self._document.cover:
            # The contents need the page numbers, and those need the length of the contents.
            binder.reserve(compiled(self._front(dict.fromkeys((each.key for each in contents), 1))))
        else:
            self._volumes[0].lines[:0] = self._title
        for volume in self._volumes:
            binder.add(compiled(volume.lines, volume.landscape))
        if self._document.cover:
            binder.add_front(compiled(self._front(binder.page_numbers())))
        stamps = [
            f"#{{ set page(flipped: {str(wide).lower()}); numbered({number}, {binder.page_count}) }}"
            for number, wide in enumerate(binder.landscapes(), 1)
        ]
        binder.stamp(compiled(stamps), skip_first=self._document.cover)
        return binder.finish(self._document.title, self._flow.headings)

    def _body(self) -> list[Volume]:
        landscape, pieces = self._flow.starts_landscape, self._flow.pieces
        volumes, after_heading = [Volume(landscape)], False
        for piece, following in zip_longest(pieces, pieces[1:]):
            is_heading = isinstance(piece, Heading)
            if isinstance(piece, Heading) and (piece.new_page or piece.landscape != landscape):
                landscape = piece.landscape
                if volumes[-1].cost > 0.7 * VOLUME:
                    volumes.append(Volume(landscape))
                volumes[-1].lines.append(
                    f"#pagebreak(weak: true)\n#set page(flipped: {str(landscape).lower()})"
                )
            for code in code_of(piece, following, self._flow, self._pages[landscape]):
                if volumes[-1].cost + code.cost > VOLUME and volumes[-1].cost and not after_heading:
                    volumes.append(Volume(landscape))
                volumes[-1].lines.append(code.text)
                volumes[-1].cost += code.cost
                after_heading = is_heading
        return volumes

    def _title_block(self) -> list[str]:
        document, page = self._document, self._pages[self._flow.starts_landscape]
        logo = _logo(self._style.logo if document.cover else None, 190, 64)
        lines = [f"#title-block({logo}, {words(document.subtitle, 30)}, {words(document.title, 14)})"]
        for block in self._flow.front:
            lines += [code.text for code in code_of(block, None, self._flow, page)]
            lines += ["#v(10pt)"] if document.cover else []
        return lines

    def _front(self, page_numbers: dict[int, int]) -> list[str]:
        if not self._document.cover:
            return self._title
        entries = [
            f'#entry({each.level}, {each.key}, "{each.number}", {words(each.title, 36)}, '
            f"{string(str(page_numbers[each.key])) if page_numbers else 'none'})"
            for each in self._flow.contents
        ]
        heading = '#heading(outlined: false, bookmarked: false, "Contents")'
        return [
            "#page(header: none, footer: none)[",
            *self._title,
            "]",
            heading,
            *entries,
            "#pagebreak(weak: true)",
        ]

    def _start(self, landscape: bool) -> str:
        document, day = self._document, self._document.day
        width, height = PAPER_MM[self._style.paper or "a4"]
        settings = {
            "title": string(document.title),
            "head": string(shortened(document.title, 70)),
            "reference": string(shortened(document.reference, 55)),
            "footer": string(document.footer),
            "day": f"datetime(year: {day.year}, month: {day.month}, day: {day.day})" if day else "auto",
            "fonts": f"({', '.join(map(string, self._setter.families))},)",
            "width": f"{width}mm",
            "height": f"{height}mm",
            "margin": "(top: {}mm, x: {}mm, bottom: {}mm)".format(*MARGINS_MM),
            "landscape": str(landscape).lower(),
            "cover": str(document.cover).lower(),
            "bound": str(len(self._volumes) > 1).lower(),
            "small-logo": _logo(self._style.logo, 70, 18),
        }
        template = files("hazardline.report").joinpath("templates/report.typ").read_text("utf-8")
        return f"#let doc = ({', '.join(f'{key}: {value}' for key, value in settings.items())})\n{template}"


def _logo(logo: Logo | None, width: float, height: float) -> str:
    """Wrapped in an SVG, which can be handed to typst as text."""
    if logo is None:
        return "none"
    size = f'width="{logo.width}" height="{logo.height}"'
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size}><image {size} '
        f'href="data:image/png;base64,{base64.b64encode(logo.png).decode()}"/></svg>'
    )
    return image(svg, logo.fitted(width, height)[0], "Logo")
