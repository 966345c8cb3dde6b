"""A report as a workbook: a sheet for each table, and a first sheet with the rest of the text."""

from __future__ import annotations

import datetime
import io
import re
from dataclasses import dataclass, field
from typing import Any

import xlsxwriter

from hazardline.core.numerals import show
from hazardline.core.words import counted
from hazardline.core.working import Written
from hazardline.report.document import Bullets, Callout, Cell, Column, Document, Figure, Paragraph, Table
from hazardline.report.fitting import is_bold
from hazardline.report.flow import Flow, Heading, Piece, printable
from hazardline.report.house_style import HouseStyle
from hazardline.report.measures import extent

MOST_SHEETS = 200
"""With more tables than this, those of one chapter that have the same columns share a sheet."""

_LONGEST_TEXT = 32_767
_MOST_LINKS = 65_000
_FIRST_ROW = 3
_INKS = {"good": "#1b6b3a", "warn": "#8a5a00", "bad": "#b3261e", "muted": "#55626f", None: "#1d2733"}
_ALIGNS = {"left": "left", "centre": "center", "right": "right"}
_COLOUR = re.compile("#[0-9a-fA-F]{6}")
_NUMBER = re.compile(r"(-?(?:0|[1-9]\d{0,8}(?: \d{3}){0,2})(?:\.(\d{1,9}))?(e-?\d{1,3})?)(%| /yr| /h| h| m)?")
_DATE_COLUMNS = ("Due", "Date", "Last", "Next due")
_LABEL = re.compile(r"Table \d+\. ")


@dataclass
class Sheet:
    name: str
    title: str
    tables: list[tuple[str, Table]] = field(default_factory=list)
    """Each with the item or section that it belongs to."""


def render(document: Document, style: HouseStyle, warnings: list[str]) -> bytes:
    return Workbook(document, style).render(warnings)


class Workbook:
    def __init__(self, document: Document, style: HouseStyle) -> None:
        self._document, self._style = document, style
        self._output = io.BytesIO()
        self._book: Any = xlsxwriter.Workbook(self._output, {"in_memory": True})
        self._formats: dict[tuple[tuple[str, object], ...], Any] = {}
        self._flow = Flow(document)
        self._names = {"report": 1, "history": 1}  # Excel keeps the name History for itself.
        self._cut = 0

    def render(self, warnings: list[str]) -> bytes:
        self._book.set_properties({"title": printable(self._document.title)[:255]})
        first = self._book.add_worksheet("Report")
        sheets = self._share_out()
        self._write_text(first, sheets)
        for sheet in {sheet.name: sheet for sheet in sheets.values()}.values():
            self._write_sheet(sheet)
        self._book.close()
        if self._cut:
            warnings.append(
                f"Excel takes {_LONGEST_TEXT:,} characters in a cell, so {counted(self._cut, 'text is', 'texts are')} "
                "cut short. The other formats show all of it."
            )
        return self._output.getvalue()

    def _share_out(self) -> dict[int, Sheet]:
        """Each table's sheet, by the table's position in the flow."""
        pieces = self._flow.pieces
        shares = sum(isinstance(piece, Table) for piece in pieces) > MOST_SHEETS
        sheets: dict[int, Sheet] = {}
        alike: dict[object, Sheet] = {}
        path: list[Heading] = []
        for at, piece in enumerate(pieces):
            if isinstance(piece, Heading):
                path[piece.level - 1 :] = [piece]
            elif isinstance(piece, Table):
                owner = next((each.anchor for each in reversed(path[1:]) if each.anchor), None)
                caption = _LABEL.sub("", piece.caption or "", count=1)
                titles = tuple(column.title for column in piece.columns)
                sort = (path[0].key, piece.style, titles) if shares and piece.style != "grid" else at
                if sort not in alike:
                    subject = caption or ("" if owner and len(path) == 2 else path[-1].title)
                    name = subject if not owner or owner in subject else f"{owner} {subject}"
                    title = " · ".join(filter(None, (*(each.title for each in path), piece.caption)))
                    alike[sort] = Sheet(self._name(name), title)
                elif len(alike[sort].tables) == 1:
                    alike[sort].name = self._name(
                        f"{path[0].title} {'' if piece.style == 'dense' else titles[0]}"
                    )
                    alike[sort].title = path[0].title
                sheets[at] = alike[sort]
                sheets[at].tables.append(
                    (" · ".join(filter(None, (owner or path[-1].title, caption))), piece)
                )
        return sheets

    def _name(self, wanted: str) -> str:
        """At most 31 UTF-16 units, without the signs that Excel forbids, and unlike the others."""
        plain = (
            " ".join(re.sub(r"[][:*?/\\'\U00010000-\U0010ffff]", " ", printable(wanted)).split()) or "Table"
        )
        name = plain[:31].rstrip()
        stem = name.lower()
        while name.lower() in self._names:
            self._names[stem] += 1
            name = f"{plain[: 30 - len(str(self._names[stem]))].rstrip()} {self._names[stem]}"
        self._names[name.lower()] = 1
        return name

    def _write_text(self, page: Any, sheets: dict[int, Sheet]) -> None:
        document, logo = self._document, self._style.logo
        self._set_up(page, landscape=False)
        page.set_column(0, 0, 120)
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
                text = f"{piece.caption or 'Table'} (sheet {sheets[at].name})"
                lines.append((text, {"font_color": "#1f5f99", "underline": 1, "indent": 1}, sheets[at].name))
            else:
                lines += [(text, look, None) for text, look in _lines(piece)]
        lines += [("", {}, None), (document.footer, {"font_color": _INKS["muted"]}, None)]
        for row, (text, look, target) in enumerate(lines):
            if target and row < _MOST_LINKS:
                page.write_url(row, 0, f"internal:'{target}'!A1")
            self._text(page, row, 0, text, self._format(text_wrap=True, valign="top", **look))

    def _write_sheet(self, sheet: Sheet) -> None:
        page = self._book.add_worksheet(sheet.name)
        table = _for_filtering(sheet.tables)
        self._set_up(page, landscape=True)
        self._text(page, 0, 0, sheet.title, self._format(bold=True, font_size=13))
        page.write_url(
            1, 0, "internal:'Report'!A1", self._format(font_color="#1f5f99", underline=1), "Report"
        )
        has_head = table.style not in ("facts", "grid")
        edge = {"border": 1, "border_color": "#c3ccd6", "text_wrap": True, "valign": "top"}
        for at, column in enumerate(table.columns):
            texts = {
                column.title + "mm",
                *(_joined(row[at]) for row in table.rows if row[at].column_span == 1),
            }
            page.set_column(at, at, min(max(2.1 * extent(text)[1] + 2 for text in texts), 50))
            if has_head:
                look = self._format(bold=True, bg_color="#eef1f5", **edge)
                self._text(page, _FIRST_ROW, at, column.title, look)
        if has_head:
            page.freeze_panes(_FIRST_ROW + 1, 1)
            page.repeat_rows(_FIRST_ROW)
            if table.style != "matrix":
                page.autofilter(_FIRST_ROW, 0, _FIRST_ROW + len(table.rows), len(table.columns) - 1)
        for number, row in enumerate(table.rows, _FIRST_ROW + has_head):
            for at, cell in enumerate(row):
                if not cell.covered:
                    self._cell(page, number, at, cell, table.columns[at], edge)

    def _cell(self, page: Any, row: int, at: int, cell: Cell, column: Column, edge: dict[str, Any]) -> None:
        look = {**edge, "align": _ALIGNS[column.align], "font_color": _INKS[cell.tone], "bold": is_bold(cell)}
        if cell.fill and _COLOUR.fullmatch(cell.fill):
            look["bg_color"] = cell.fill
        if cell.struck:
            look["font_strikeout"] = True
        if cell.column_span > 1:
            page.merge_range(row, at, row, at + cell.column_span - 1, "", self._format(**look))
        if not cell.note and (number := _number(cell, column)):
            page.write_number(row, at, number[0], self._format(**look, num_format=number[1]))
        elif not cell.note and column.title in _DATE_COLUMNS and (day := _date(cell.text)):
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
        page.set_footer(f"&L&7{self._document.footer[:200].replace('&', '&&')}&R&7Page &P of &N")
        if landscape:
            page.set_landscape()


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


def _for_filtering(tables: list[tuple[str, Table]]) -> Table:
    """One table in which each row stands alone: merged cells are repeated, and notes have columns."""
    first, is_shared = tables[0][1], len(tables) > 1
    is_list = first.style in ("plain", "dense", "facts")
    noted = [
        is_list and any(row[at].note for _, table in tables for row in table.rows)
        for at in range(len(first.columns))
    ]
    columns = [Column("Of")] * is_shared
    for column, has_notes in zip(first.columns, noted, strict=True):
        columns += [column, *[Column(f"{column.title}: note")] * has_notes]
    rows = []
    for owner, table in tables:
        above: dict[int, Cell] = {}
        for row in table.rows:
            cells, beside = [Cell(owner)] * is_shared, 0
            for at, own in enumerate(row):
                cell = above[at] = above.get(at, own) if own.covered and at >= beside else own
                beside = max(beside, at + cell.column_span)
                if noted[at]:
                    bare = Cell(cell.text, cell.tone, None, cell.fill, cell.strong, cell.struck)
                    cells += [bare, Cell(cell.note or "", "muted")]
                else:
                    cells.append(cell)
            rows.append(cells)
    return Table(columns, rows, None, first.style)


def _joined(cell: Cell) -> str:
    return "\n".join(filter(None, (cell.text, cell.note))) if cell.note else cell.text


def _number(cell: Cell, column: Column) -> tuple[float, str] | None:
    """A figure's value, and the format that shows it as the other reports do. An id such as 1.10 is none."""
    text = cell.text
    if not (isinstance(text, Written) or column.align == "right") or not (found := _NUMBER.fullmatch(text)):
        return None
    numeral, decimals, exponent, unit = found.groups()
    value = float(numeral.replace(" ", ""))
    if isinstance(text, Written) and any(show(text.term.value, digits) == numeral for digits in (3, 2, 4)):
        value = text.term.value
    form = ("#,##0" if " " in numeral else "0") + (f".{'0' * len(decimals)}" if decimals else "")
    form += "E+0" if exponent else ""
    return (value / 100, f"{form}%") if unit == "%" else (value, f'{form}"{unit}"' if unit else form)


def _date(text: str) -> datetime.date | None:
    try:
        day = datetime.date.fromisoformat(text)
    except ValueError:
        return None
    return day if day.isoformat() == text and day.year > 1900 else None
