"""The pieces of a report as typst code, which calls the functions of ``templates/report.typ``."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from hazardline.report.document import Bullets, Callout, Cell, Figure, Paragraph
from hazardline.report.fitting import Fitted, figure_on, fit, leads_in
from hazardline.report.flow import Flow, Heading, Piece
from hazardline.report.measures import BOLD, NOTE, WORD, Page, ems, extent
from hazardline.report.typesetting import image, string

_ALIGNS = {"left": "left", "centre": "center", "right": "right"}
_COST_AT_ONCE = 14_000
_LETTERS_PER_CELL = 40
_COST_OF_FIGURE = 100
_LONG_TEXT = 1500


class Code(NamedTuple):
    text: str
    cells: int = 1

    @property
    def cost(self) -> int:
        """Of typst's memory, in which a table cell and a line of text count about alike."""
        return self.cells + len(self.text) // _LETTERS_PER_CELL


def code_of(piece: Piece, following: Piece | None, flow: Flow, page: Page) -> Iterator[Code]:
    room = page.width / page.spread
    if isinstance(piece, Heading):
        text = words(f"{piece.number}  {piece.title}".lstrip(), room / 16)
        yield Code(f"#head({piece.level}, {piece.key}, {text})")
    elif isinstance(piece, Paragraph):
        function = "note" if piece.style == "note" else "prose"
        yield Code(
            f"#{function}({words(piece.text, room / 10)}, sticky: {_flag(leads_in(piece, following))})"
        )
    elif isinstance(piece, Callout):
        text = words(piece.text, room / 11) if piece.text else "none"
        flags = f"{_flag(len(piece.text) > _LONG_TEXT)}, {_flag(leads_in(piece, following))}"
        yield Code(f'#callout("{piece.tone}", {words(piece.title, room / 13)}, {text}, {flags})')
    elif isinstance(piece, Bullets):
        yield Code(f"#list({', '.join(words(each, room / 11) for each in piece.items)})", len(piece.items))
    elif isinstance(piece, Figure):
        drawing = image(piece.svg, figure_on(piece, page)[0], piece.caption)
        yield Code(f"#picture({drawing}, {words(piece.caption, room / 9)})", _COST_OF_FIGURE)
    else:
        for fitted in fit(piece, page):
            yield from _table(fitted, flow)


def words(text: str, room: float) -> str:
    """Text for a width of `room` ems. A number keeps its unit, and a word too long for a line may break."""
    longest_word, longest_line = extent(text)
    if longest_line <= room:
        return string(text)
    if longest_word > room:
        text = WORD.sub(lambda word: "\u200b".join(word[0]) if ems(word[0]) > room else word[0], text)
    parts = re.split(r"((?<!\S)\d[\d.]*(?:e-?\d+)?(?:(?: \d{3}\b)+| /(?:yr|h)\b))", text)
    return " + ".join(f"box({string(part)})" if at % 2 else string(part) for at, part in enumerate(parts))


def _table(fitted: Fitted, flow: Flow) -> Iterator[Code]:
    """A very long table comes in stretches, between which a volume can end."""
    columns, caption = fitted.table.columns, fitted.table.caption
    titles = [words(each.title, fitted.room(at, Cell()) / BOLD) for at, each in enumerate(columns)]
    start = ", ".join(
        (
            f"{fitted.size}pt",
            _array([f"{width:.2f}pt" for width in fitted.widths]),
            _array([f"{gap}pt" for gap in fitted.gaps]),
            _array([_ALIGNS[each.align] for each in columns]),
            _flag(fitted.is_ruled),
            _flag(fitted.stays_whole),
            words(caption, 36) if caption else "none",
            _array(titles if fitted.table.has_head else []),
        )
    )
    cells: list[str] = []
    cost = 0
    for first, rows in fitted.runs():
        if cost > _COST_AT_ONCE:
            yield Code(f"#sheet({start}, {','.join(cells)})", len(cells))
            cells, cost = [], 0
        run = [
            _cell(cell, fitted.room(at, cell), fitted.may_break(first), flow)
            for row in rows
            for at, cell in enumerate(row)
            if not cell.covered
        ]
        cells += run
        cost += Code("".join(run), len(run)).cost
    yield Code(f"#sheet({start}, {','.join(cells)})", len(cells))


def _cell(cell: Cell, room: float, may_break: bool, flow: Flow) -> str:
    own = room / BOLD if cell.is_bold else room
    spans = [
        words(text, own) if key is None else f"to({key}, {words(text, own)})"
        for text, key in flow.spans(cell)
    ]
    body = " + ".join(spans) if len(spans) < 20 else f"{_array(spans)}.join()"
    body = body or '""'
    if cell.struck:
        body = f'toned("muted", strike({body}))'
    if cell.tone:
        body = f'toned("{cell.tone}", {body})'
    if cell.is_bold:
        body = f"strong({body})"
    if cell.note:
        note = words(cell.note, room / NOTE)
        body = f"{body} + {'dark-' if cell.fill else ''}small({note})" if cell.text else f"lone-small({note})"
    if (key := flow.mark(cell)) in flow.linked:
        body = f"mark({key}) + {body}"
    options = [
        *([f'fill: rgb("{cell.fill}")'] if cell.fill else []),
        *([f"rowspan: {cell.row_span}"] if cell.row_span > 1 else []),
        *([f"colspan: {cell.column_span}"] if cell.column_span > 1 else []),
        *(["breakable: true"] if may_break else []),
    ]
    return f"table.cell({', '.join(options)}, {body})" if options else body


def _array(entries: list[str]) -> str:
    return f"({', '.join(entries)},)" if entries else "()"


def _flag(value: bool) -> str:
    return "true" if value else "false"
