"""Write tables as a workbook, or one below another as CSV. Users' text is never a formula in either."""

from __future__ import annotations

import csv
import io
import math
from typing import Any

from hazardline.formats.sheets.delimited import guarded
from hazardline.formats.sheets.export.blocks import FIRST_ROW, Block, Cell, Heading

SPARE_ROWS = 200
"""Below a table, so many rows have its formats, colours and lists too."""
_LINE, _TALLEST = 13.5, 260
_NUMBER_FORMATS = {"text": "@", "class": "General", "number": "General", "small": "0.00E+00"}


def as_csv(blocks: list[Block]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    for block in (each for each in blocks if each.is_read):
        if text.tell():
            writer.writerow([])
        writer.writerow(guarded(heading.name) for heading in block.headings)
        writer.writerows(
            [guarded(row[each.name].text) if each.name in row else "" for each in block.headings]
            for row in block.rows
        )
    # With the mark, Excel knows that it is UTF-8.
    return text.getvalue().encode("utf-8-sig", errors="replace")


def as_workbook(blocks: list[Block], title: str) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": title[:255]})
        styles = _Styles(book)
        for block in blocks:
            _sheet(book.add_worksheet(block.name), block, styles)
    return content.getvalue()


class _Styles:
    def __init__(self, book: Any) -> None:
        self.book = book
        self._made: dict[tuple[tuple[str, object], ...], Any] = {}
        self._cells: dict[tuple[str, bool, bool], Any] = {}

    def of(self, **properties: object) -> Any:
        key = tuple(properties.items())
        if key not in self._made:
            self._made[key] = self.book.add_format(properties)
        return self._made[key]

    def cell(self, form: str, is_computed: bool, is_ruled: bool = True) -> Any:
        if (key := (form, is_computed, is_ruled)) not in self._cells:
            look: dict[str, object] = {"bg_color": "#eef1f4"} if is_computed and is_ruled else {}
            look |= {"border": 1, "border_color": "#c5ccd3"} if is_ruled else {}
            align = "left" if form == "text" else "center"
            self._cells[key] = self.of(
                font_size=10,
                text_wrap=True,
                valign="top",
                align=align,
                num_format=_NUMBER_FORMATS[form],
                **look,
            )
        return self._cells[key]


def _sheet(sheet: Any, block: Block, styles: _Styles) -> None:
    top, last = FIRST_ROW - 1, FIRST_ROW - 2 + len(block.rows)
    for at, text in enumerate(block.title):
        sheet.write_string(
            0, at, _plain(text), styles.of(bold=at == 1 or len(block.title) == 1, font_size=11)
        )
    for at, heading in enumerate(block.headings):
        sheet.set_column(at, at, heading.width, styles.cell(heading.form, False, is_ruled=False))
        fill = "#5b6b7b" if heading.is_computed else "#1f3a56"
        if heading.name:
            look = styles.of(
                bold=True,
                font_size=10,
                font_color="#ffffff",
                bg_color=fill,
                text_wrap=True,
                valign="vcenter",
                border=1,
                border_color="#c5ccd3",
            )
            sheet.write_string(top - 1, at, _plain(heading.name), look)
        for word, colour in heading.colours:
            value = '"' + word.replace('"', '""') + '"'
            sheet.conditional_format(
                top,
                at,
                last + SPARE_ROWS,
                at,
                {"type": "cell", "criteria": "==", "value": value, "format": styles.of(bg_color=colour)},
            )
        if (
            heading.choices
            and len(",".join(heading.choices)) < 250
            and not any(sign in "".join(heading.choices) for sign in ',"')
        ):
            sheet.data_validation(
                top,
                at,
                last + SPARE_ROWS,
                at,
                {"validate": "list", "source": list(heading.choices), "error_type": "warning"},
            )
    sheet.set_row(
        top - 1, _height({each.name: Cell(each.name) for each in block.headings}, block.headings, 1.25) + 4
    )
    for line, row in enumerate(block.rows, top):
        sheet.set_row(line, _height(row, block.headings, 1))
        for at, heading in enumerate(block.headings):
            if heading.name:
                _write(sheet, line, at, row.get(heading.name, Cell()), heading, styles)
    sheet.freeze_panes(top, 1)
    # The formulas of a LOPA reach across its rows, and sorting would tear them apart.
    if block.is_read and block.name not in ("LOPA", "Safeguards", "Other data"):
        sheet.autofilter(top - 1, 0, max(last, top), len(block.headings) - 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(top - 1)


def _write(sheet: Any, line: int, at: int, cell: Cell, heading: Heading, styles: _Styles) -> None:
    style = styles.cell(heading.form, heading.is_computed or cell.is_computed)
    if cell.formula:
        # An empty result is stored as a space, since the library would store 0 for nothing.
        sheet.write_formula(line, at, cell.formula, style, " " if cell.value == "" else cell.value)
    elif cell.value == "":
        sheet.write_blank(line, at, None, style)
    elif isinstance(cell.value, str):
        sheet.write_string(line, at, _plain(cell.value), style)
    else:
        sheet.write_number(line, at, cell.value, style)


def _plain(text: str) -> str:
    """XlsxWriter may take text in these tags for its own markup."""
    return f"{text} " if text.startswith("<r>") else text


def _height(row: dict[str, Cell], headings: list[Heading], widening: float) -> float:
    """Spreadsheet programs do not all fit a row to its wrapped text on opening."""
    lines = 1
    for heading in headings:
        if isinstance(text := row.get(heading.name, Cell()).value, str) and (
            len(text) * widening > heading.width or "\n" in text
        ):
            lines = max(
                lines, sum(math.ceil(len(part) * widening / heading.width) or 1 for part in text.split("\n"))
            )
    return min(lines * _LINE + 3, _TALLEST)
