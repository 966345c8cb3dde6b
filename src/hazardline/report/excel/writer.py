"""A report as a workbook: a sheet for each table, and a first sheet with the rest of the text."""

from __future__ import annotations

import io
from typing import Any

import xlsxwriter

from hazardline.core.words import counted
from hazardline.report.document import Bullets, Callout, Cell, Column, Document, Figure, Paragraph, Table
from hazardline.report.excel.sheets import Sheet, for_filtering, share_out
from hazardline.report.excel.values import date_in, number_in
from hazardline.report.flow import Flow, Heading, Piece, printable, shortened
from hazardline.report.house_style import HouseStyle
from hazardline.report.measures import extent, line_count

_LONGEST_TEXT = 32_767
_MOST_LINKS = 65_000
_FIRST_ROW = 3
_TEXT_WIDTH = 84
_POINTS_PER_WIDTH = 5.0
_TALLEST_ROW = 409
_INKS = {"good": "#1b6b3a", "warn": "#8a5a00", "bad": "#b3261e", "muted": "#55626f", None: "#1d2733"}
_ALIGNS = {"left": "left", "centre": "center", "right": "right"}


def render(document: Document, style: HouseStyle, warnings: list[str]) -> bytes:
    return Workbook(document, style).render(warnings)


class Workbook:
    def __init__(self, document: Document, style: HouseStyle) -> None:
        self._document, self._style = document, style
        self._output = io.BytesIO()
        self._book: Any = xlsxwriter.Workbook(self._output, {"in_memory": True})
        self._formats: dict[tuple[tuple[str, object], ...], Any] = {}
        self._flow = Flow(document)
        self._cut = 0

    def render(self, warnings: list[str]) -> bytes:
        self._book.set_properties({"title": printable(self._document.title)[:255]})
        first = self._book.add_worksheet("Report")
        sheets = share_out(self._flow.pieces)
        self._write_text(first, sheets)
        for sheet in {sheet.name: sheet for sheet in sheets.values()}.values():
            self._write_sheet(sheet)
        self._book.close()
        if self._cut:
            warnings.append(
                f"Excel takes {_LONGEST_TEXT:,} characters in a cell, so "
                f"{counted(self._cut, 'text is', 'texts are')} cut short. The other formats show all of it."
            )
        return self._output.getvalue()

    def _write_text(self, page: Any, sheets: dict[int, Sheet]) -> None:
        document, logo = self._document, self._style.logo
        self._set_up(page, landscape=False)
        page.set_column(0, 0, _TEXT_WIDTH)
        if logo:
            scale = logo.fitted(220, 64)[0] / logo.width
            page.insert_image(
                0, 1, "logo.png", {"image_data": io.BytesIO(logo.png), "x_scale": scale, "y_scale": scale}
            )
        lines: list[tuple[str, dict[str, object], str | None]] = [
            (document.title, {"bold": True, "font_size": 18}, None),
            (document.subtitle, {"font_color": _INKS["muted"]}, None),
        ]
        for block in self._flow.front:
            lines += [(text, look, None) for text, look in _lines(block)]
        for at, piece in enumerate(self._flow.pieces):
            if isinstance(piece, Table):
                text = piece.caption or f"Table: {sheets[at].title}"
                lines.append((text, {"font_color": "#1f5f99", "underline": 1, "indent": 1}, sheets[at].name))
            else:
                lines += [(text, look, None) for text, look in _lines(piece)]
        lines += [("", {}, None), (document.footer, {"font_color": _INKS["muted"]}, None)]
        for row, (text, look, target) in enumerate(lines):
            size = float(str(look.get("font_size", 10)))
            page.set_row(row, _height(text, _TEXT_WIDTH, size))
            if target and row < _MOST_LINKS:
                page.write_url(row, 0, f"internal:'{target}'!A1")
            self._text(page, row, 0, text, self._format(text_wrap=True, valign="top", **look))

    def _write_sheet(self, sheet: Sheet) -> None:
        page = self._book.add_worksheet(sheet.name)
        table = for_filtering(sheet.tables)
        self._set_up(page, landscape=True)
        self._text(page, 0, 0, sheet.title, self._format(bold=True, font_size=13))
        page.write_url(
            1, 0, "internal:'Report'!A1", self._format(font_color="#1f5f99", underline=1), "Report"
        )
        self._text(page, 1, 1, self._document.reference, self._format(bold=True))
        has_head = table.has_head
        edge = {"border": 1, "border_color": "#c3ccd6", "text_wrap": True, "valign": "top"}
        widths = []
        for at, column in enumerate(table.columns):
            texts = {
                column.title + "mm",
                *(_joined(row[at]) for row in table.rows if row[at].column_span == 1),
            }
            widths.append(min(max(2.2 * extent(text)[1] + 2 for text in texts), 50))
            page.set_column(at, at, widths[at])
            if has_head:
                look = self._format(bold=True, bg_color="#eef1f5", align=_ALIGNS[column.align], **edge)
                self._text(page, _FIRST_ROW, at, column.title, look)
        if has_head:
            page.freeze_panes(_FIRST_ROW + 1, 1)
            page.repeat_rows(_FIRST_ROW)
            if table.style != "matrix":
                page.autofilter(_FIRST_ROW, 0, _FIRST_ROW + len(table.rows), len(table.columns) - 1)
        for number, row in enumerate(table.rows, _FIRST_ROW + has_head):
            # LibreOffice does not fit a row to its wrapped text, as Excel would.
            rooms = (sum(widths[at : at + cell.column_span]) for at, cell in enumerate(row))
            page.set_row(number, max(map(_height, map(_joined, row), rooms)))
            for at, cell in enumerate(row):
                if not cell.covered:
                    self._cell(page, number, at, cell, table.columns[at], edge)

    def _cell(self, page: Any, row: int, at: int, cell: Cell, column: Column, edge: dict[str, Any]) -> None:
        look = {**edge, "align": _ALIGNS[column.align], "font_color": _INKS[cell.tone], "bold": cell.is_bold}
        if cell.fill:
            look["bg_color"] = cell.fill
        if cell.struck:
            look["font_strikeout"] = True
        if cell.column_span > 1:
            page.merge_range(row, at, row, at + cell.column_span - 1, "", self._format(**look))
        if not cell.note and (number := number_in(cell, column)):
            page.write_number(row, at, number[0], self._format(**look, num_format=number[1]))
        elif not cell.note and (day := date_in(cell, column)):
            page.write_datetime(row, at, day, self._format(**look, num_format="yyyy-mm-dd"))
        else:
            self._text(page, row, at, _joined(cell), self._format(**look))

    def _text(self, page: Any, row: int, at: int, text: str, look: Any) -> None:
        """Always a string, so that a text such as ``=A1`` is never a formula."""
        text = printable(text)
        if len(text) > _LONGEST_TEXT // 2 and len(wide := text.encode("utf-16-le")) > 2 * _LONGEST_TEXT:
            text = wide[: 2 * _LONGEST_TEXT - 2].decode("utf-16-le", "ignore") + "…"
            self._cut += 1
        if not text:
            page.write_blank(row, at, None, look)
        elif text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter takes such a string for its own markup, and would pass it on unescaped.
            page.write_rich_string(row, at, text[:1], self._format(), text[1:], look)
        else:
            page.write_string(row, at, text, look)

    def _format(self, **look: object) -> Any:
        key = tuple(look.items())
        if key not in self._formats:
            self._formats[key] = self._book.add_format({"font_name": "Arial", "font_size": 10, **look})
        return self._formats[key]

    def _set_up(self, page: Any, landscape: bool) -> None:
        page.hide_gridlines(2)
        page.set_paper(1 if self._style.paper == "letter" else 9)
        page.fit_to_pages(1, 0)
        page.set_header(f"&R{_running(self._document.reference)}")
        page.set_footer(f"&L{_running(self._document.footer)}&R&7Page &P of &N")
        if landscape:
            page.set_landscape()


def _height(text: str, width: float, size: float = 10) -> float:
    """In points, of a text that wraps in a column so wide."""
    count = line_count(text, width * _POINTS_PER_WIDTH / (size * 1.1))
    return min(count * size * 1.3 + 2, _TALLEST_ROW)


def _running(text: str) -> str:
    """In 7 points, within Excel's 255 characters. The space keeps a digit from joining the size."""
    return f"&7 {shortened(printable(text), 100).replace('&', '&&')}"


def _lines(piece: Piece) -> list[tuple[str, dict[str, object]]]:
    if isinstance(piece, Heading):
        size = (14, 12, 10)[min(piece.level, 3) - 1]
        return [*[("", {})] * (piece.level <= 2), (piece.text, {"bold": True, "font_size": size})]
    if isinstance(piece, Paragraph):
        return [(piece.text, {"font_color": _INKS["muted" if piece.style == "note" else None]})]
    if isinstance(piece, Callout):
        title: dict[str, object] = {"bold": True, "font_color": _INKS[piece.tone]}
        return [(piece.title, title), *[(piece.text, {})] * bool(piece.text)]
    if isinstance(piece, Bullets):
        return [(f"• {each}", {}) for each in piece.items]
    if isinstance(piece, Figure):
        return [
            (f"{piece.caption} (Drawn in the Word, PDF and HTML reports.)", {"font_color": _INKS["muted"]})
        ]
    if piece.style == "facts":
        return [(f"{label.text}: {_joined(value)}", {}) for label, value in piece.rows]
    if piece.style == "grid":
        return []
    return [
        (
            "; ".join(
                f"{one.title}: {cell.text}" for one, cell in zip(piece.columns, row, strict=True) if cell.text
            ),
            {},
        )
        for row in piece.rows
    ]


def _joined(cell: Cell) -> str:
    return "\n".join(filter(None, (cell.text, cell.note))) if cell.note else cell.text
