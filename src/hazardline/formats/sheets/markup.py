"""What the workbook library does not tell: errors, formulas with no stored value, struck text, merges."""

from __future__ import annotations

import html
import re
import zipfile
from dataclasses import dataclass, field

from hazardline.core.codes import LIMIT_EXCEEDED
from hazardline.core.findings import Mistake
from hazardline.core.words import quoted
from hazardline.formats.sheets import grid as limits
from hazardline.formats.sheets.grid import Span, column_at, letter

_ATTRIBUTE = re.compile(rb"""(?:[\w-]+:)?([\w-]+)=(?:"([^"<]*)"|'([^'<]*)')""")
_CELL_WITH_FORMULA = re.compile(
    rb"<(?:\w+:)?c ([^<>]*)>\s*<(?:\w+:)?f\b[^<>]*?(?:/>|>([^<]*)</(?:\w+:)?f>)"
    rb"\s*(?:<(?:\w+:)?(v|is)>([^<]*))?"
)
_ERROR_CELL = re.compile(rb'<(?:\w+:)?c ([^<>]*\bt="e"[^<>]*)>\s*<(?:\w+:)?v>([^<]*)')
_FAR = re.compile(rb' r="(?:[A-Z]{3}|[A-Z]{2}\d{5}|[A-Z]\d{6})')
_FILLED_CELL = re.compile(rb' r="([A-Z]{1,3})(\d{1,7})"[^<>/]*>\s*<(?!/)')
_STYLED_CELL = re.compile(rb'<(?:\w+:)?c ([^<>]*\bs="(\d+)"[^<>/]*)>')
_ADDRESS = re.compile(rb'\br="([A-Z]{1,3})(\d{1,7})"')
_ODS_TAG = re.compile(
    rb"<table:(table-cell|covered-table-cell|table-row|table)((?: [^<>]*)?/?)>(?:<text:p>([^<]*))?"
)


@dataclass
class Marks:
    """Of one sheet, by row and column."""

    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    unstored: dict[tuple[int, int], str] = field(default_factory=dict)
    struck: set[tuple[int, int]] = field(default_factory=set)
    merges: list[Span] = field(default_factory=list)


def marks_of(archive: zipfile.ZipFile) -> dict[str, Marks]:
    """By the sheets' names."""
    names = set(archive.namelist())
    if "content.xml" in names:
        return _ods(archive.read("content.xml"))
    if not {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= names:
        return {}
    book = archive.read("xl/workbook.xml")
    parts = {
        link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/").removeprefix("xl/")
        for link in _elements(b"Relationship", archive.read("xl/_rels/workbook.xml.rels"))
    }
    struck = _struck_styles(archive.read("xl/styles.xml")) if "xl/styles.xml" in names else set()
    marks, computed = {}, False
    zeros: dict[str, dict[tuple[int, int], str]] = {}
    for sheet in _elements(b"sheet", book):
        if (part := parts.get(sheet.get("id"))) in names:
            name = sheet.get("name", "")
            xml = archive.read(str(part))
            _check_reach(name, xml)
            marks[name], zeros[name], any_computed = _xlsx(xml)
            computed |= any_computed
            styled = _STYLED_CELL.findall(xml) if struck else []
            marks[name].struck = {
                at for written, style in styled if style in struck and (at := _position(written))
            }
    # Some programs store 0 for every formula, and ask for the real values to be computed on opening.
    if not computed and re.search(rb'fullCalcOnLoad="(1|true)"', book):
        for name, cells in zeros.items():
            marks[name].unstored.update(cells)
    return marks


def _struck_styles(xml: bytes) -> set[bytes]:
    fonts = re.split(rb"<(?:\w+:)?font[ />]", xml.partition(b"/fonts>")[0])[1:]
    struck = {str(at) for at, font in enumerate(fonts) if re.search(rb'strike ?(val="(1|true)" ?)?/>', font)}
    styles = _elements(b"xf", xml.partition(b"cellXfs")[2].partition(b"cellXfs>")[0]) if struck else []
    return {b"%d" % at for at, style in enumerate(styles) if style.get("fontId") in struck}


def check_size(name: str, height: int, width: int, earlier: int = 0) -> None:
    """`earlier` counts the cells of the sheets before this one."""
    if earlier + height * width > limits.MOST_CELLS:
        message = (
            f"The sheet {quoted(name)} reaches to {letter(width - 1)}{height}, which takes the workbook "
            f"past the limit of {limits.MOST_CELLS:,} cells. Clear any stray cell far from the table, or "
            "split the file."
        )
        raise Mistake(LIMIT_EXCEEDED, message)


def _check_reach(name: str, xml: bytes) -> None:
    """Before the library makes room for every cell up to the farthest. Cells with only a format do not
    count.
    """
    if _FAR.search(xml):
        filled = _FILLED_CELL.findall(xml)
        width = max(
            (column_at(letters.decode()) + 1 for letters in {letters for letters, _ in filled}), default=0
        )
        check_size(name, max((int(row) for _, row in filled), default=0), width)


def _xlsx(xml: bytes) -> tuple[Marks, dict[tuple[int, int], str], bool]:
    """The marks, the formulas whose stored value is 0, and whether any has another value."""
    marks, zeros, computed = Marks(), dict[tuple[int, int], str](), False
    if b't="e"' in xml:
        for attributes, text in _ERROR_CELL.findall(xml):
            if at := _position(attributes):
                marks.errors[at] = _text(text) or "#N/A"
    if not any(sign in xml for sign in (b"<f", b":f>", b":f ")):
        return marks, {}, False
    for attributes, formula, holder, value in _CELL_WITH_FORMULA.findall(xml):
        if b't="e"' in attributes and (at := _position(attributes)):
            marks.errors[at] = _text(value) or "#N/A"
        elif value not in (b"", b"0") or holder == b"is":
            computed = True
        elif (value or not (holder and b't="str"' in attributes)) and (at := _position(attributes)):
            (zeros if value else marks.unstored)[at] = f"={_text(formula) or '(as the cell before)'}"
    return marks, zeros, computed


def _ods(xml: bytes) -> dict[str, Marks]:
    sheets: dict[str, Marks] = {}
    marks, name, row, rows, column, width = Marks(), "", 0, 0, 0, 0
    for tag, written, text in _ODS_TAG.findall(xml):
        is_plain = not (b"number-" in written or b"formula" in written)
        about = {} if is_plain and tag != b"table" else _attributes(written)
        if tag == b"table":
            name = about.get("name", "")
            marks, row, rows, width = sheets.setdefault(name, Marks()), 0, 0, 0
        elif tag == b"table-row":
            row, rows, column = row + rows, int(about.get("number-rows-repeated", 1)), 0
        else:
            columns = int(about.get("number-columns-repeated", 1))
            if b"value-type" in written:
                width = max(width, column + columns)
                check_size(name, row + rows, width)
            if about:
                down, across = (int(about.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
                if down * across > 1:
                    marks.merges.append(Span(row, column, row + down - 1, column + across - 1))
                if about.get("value-type") == "error":
                    marks.errors[row, column] = _text(text) or "#N/A"
                elif "formula" in about and "value-type" not in about and written.endswith(b"/"):
                    marks.unstored[row, column] = about["formula"].removeprefix("of:")
            column += columns
    return sheets


def _elements(name: bytes, xml: bytes) -> list[dict[str, str]]:
    pattern = rb"<(?:\w+:)?" + name + rb"""\s((?:[^<>"']|"[^"<]*"|'[^'<]*')*)>"""
    return [_attributes(written) for written in re.findall(pattern, xml)]


def _attributes(written: bytes) -> dict[str, str]:
    return {name.decode(): _text(double or single) for name, double, single in _ATTRIBUTE.findall(written)}


def _position(attributes: bytes) -> tuple[int, int] | None:
    found = _ADDRESS.search(attributes)
    return (int(found[2]) - 1, column_at(found[1].decode())) if found else None


def _text(written: bytes) -> str:
    return html.unescape(written.decode(errors="replace"))
