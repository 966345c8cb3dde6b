"""The pieces of a report as WordprocessingML. It is written as text, since python-docx's own tables take
minutes for a large worksheet. Word is strict about the order of elements."""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import escape

from hazardline.report.document import Callout, Cell
from hazardline.report.fitting import SIZES, Fitted, is_bold
from hazardline.report.flow import Flow, Heading, printable
from hazardline.report.measures import extent

KEEP = "<w:keepNext/>"
NEW_PAGE = "<w:pageBreakBefore/>"
TAB = "<w:r><w:tab/></w:r>"
END_FIELD = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'

_TABLE_STYLES = ("TableText", "TableSmall", "TableSmaller", "TableSmallest")
_ALIGNS = {"left": "", "centre": '<w:jc w:val="center"/>', "right": '<w:jc w:val="right"/>'}
_CALLOUTS = {
    "good": ("1B6B3A", "EBF5EE"),
    "warn": ("8A5A00", "FDF5E1"),
    "bad": ("B3261E", "FCECEA"),
    "muted": ("55626F", "EEF1F5"),
}
_TEXT = '<w:t xml:space="preserve">'
_EXPONENT = re.compile(r"(?<=\de)-(?=\d)")
_COLOUR = re.compile("#[0-9a-fA-F]{6}")
_NUMBERED = re.compile(r"(Table|Figure) (\d+)(\. .*)", re.DOTALL)


def run(text: str, properties: str = "", wraps: bool = True) -> str:
    """Word would end a line within 1.5e-3, so where text `wraps` that hyphen is a hard one."""
    if not text:
        return ""
    inner = escape(printable(text), quote=False).replace("\n", f"</w:t><w:br/>{_TEXT}")
    if wraps and "e-" in inner:
        inner = _EXPONENT.sub(f"</w:t><w:noBreakHyphen/>{_TEXT}", inner)
    return f"<w:r>{properties and f'<w:rPr>{properties}</w:rPr>'}{_TEXT}{inner}</w:t></w:r>"


def start_field(code: str) -> str:
    return (
        f'<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText xml:space="preserve"> {code} '
        '</w:instrText></w:r><w:r><w:fldChar w:fldCharType="separate"/></w:r>'
    )


def field(code: str, shown: str = "") -> str:
    return start_field(code) + run(shown) + END_FIELD


def picture(relationship: str, number: int, width: float, height: float, description: str) -> str:
    size = f'cx="{round(width * 12700)}" cy="{round(height * 12700)}"'
    names = f'id="{number}" name="Picture {number}"'
    space = "http://schemas.openxmlformats.org"
    return (
        f'<w:r><w:drawing><wp:inline xmlns:wp="{space}/drawingml/2006/wordprocessingDrawing" '
        f'xmlns:a="{space}/drawingml/2006/main" xmlns:pic="{space}/drawingml/2006/picture" '
        f'xmlns:r="{space}/officeDocument/2006/relationships" distT="0" distB="0" distL="0" distR="0">'
        f'<wp:extent {size}/><wp:docPr {names} descr="{escape(printable(description))}"/><a:graphic>'
        f'<a:graphicData uri="{space}/drawingml/2006/picture"><pic:pic><pic:nvPicPr><pic:cNvPr {names}/>'
        f'<pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="{relationship}"/><a:stretch><a:fillRect/>'
        f'</a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic>'
        "</wp:inline></w:drawing></w:r>"
    )


class Markup:
    def __init__(self, styles: dict[str, str], flow: Flow) -> None:
        self._styles = {own: escape(id) for own, id in styles.items()}
        self._flow = flow

    def paragraph(self, style: str, runs: str = "", properties: str = "") -> str:
        return f'<w:p><w:pPr><w:pStyle w:val="{self._styles[style]}"/>{properties}</w:pPr>{runs}</w:p>'

    def heading(self, heading: Heading, new_page: bool) -> str:
        unnumbered = "" if heading.number else '<w:numPr><w:numId w:val="0"/></w:numPr>'
        properties = KEEP + NEW_PAGE * new_page + (unnumbered if heading.level <= 2 else "")
        return self.paragraph(
            f"Heading{min(heading.level, 4)}", _bookmark(heading.key, run(heading.title)), properties
        )

    def contents(self, width: float) -> Iterator[str]:
        """Only Word knows its page numbers, and it fills them in when it opens the file."""
        entries = self._flow.contents
        yield self.paragraph("TOCHeading", run("Contents"), NEW_PAGE)
        for each in entries:
            tabs = (
                f'<w:tabs><w:tab w:val="left" w:pos="{440 if each.level == 1 else 1040}"/>'
                f'<w:tab w:val="right" w:leader="dot" w:pos="{int(width * 20)}"/></w:tabs>'
            )
            line = run(each.number) + TAB + run(each.title) + TAB + field(f"PAGEREF item{each.key} \\h")
            runs = f'<w:hyperlink w:anchor="item{each.key}">{line}</w:hyperlink>'
            if each is entries[0]:
                runs = start_field(f'TOC \\o "1-{max(one.level for one in entries)}" \\h \\z') + runs
            yield self.paragraph(f"TOC{each.level}", runs + END_FIELD * (each is entries[-1]), tabs)

    def callout(self, callout: Callout) -> str:
        ink, fill = _CALLOUTS[callout.tone]
        edge = f'w:val="single" w:sz="4" w:space="4" w:color="{fill}"'
        frame = (
            f'<w:pBdr><w:top {edge}/><w:left w:val="single" w:sz="24" w:space="6" w:color="{ink}"/>'
            f'<w:bottom {edge}/><w:right {edge}/></w:pBdr><w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>'
        )
        title = run(callout.title, f'{self._character(callout.tone)}<w:b/><w:sz w:val="21"/>')
        return self.paragraph("Verdict", title + run(callout.text and f"\n{callout.text}"), frame)

    def caption(self, style: str, text: str, properties: str = "") -> str:
        """Its number is a field, so that it stays right when someone adds a table."""
        if not (numbered := _NUMBERED.fullmatch(text)) or text.endswith("further columns"):
            return self.paragraph(style, run(text), properties)
        sort, number, rest = numbered.groups()
        return self.paragraph(style, run(f"{sort} ") + field(f"SEQ {sort}", number) + run(rest), properties)

    def table(self, fitted: Fitted) -> Iterator[str]:
        table = fitted.table
        widths = [int(width * 20) for width in fitted.widths]
        if table.caption:
            yield self.caption("Caption", table.caption, KEEP)
        yield (
            f'<w:tbl><w:tblPr><w:tblStyle w:val="{self._styles["ReportGrid" if fitted.is_ruled else "ReportTable"]}"/>'
            f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
            f'<w:tblLook w:val="{"0620" if fitted.has_head else "0600"}" w:firstRow="{int(fitted.has_head)}"/>'
            "</w:tblPr><w:tblGrid>"
            + "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
            + "</w:tblGrid>"
        )
        if fitted.has_head:
            heads = [Cell(column.title, strong=True) for column in table.columns]
            cells = "".join(self._cells(heads, fitted, widths, True, '<w:vAlign w:val="bottom"/>'))
            yield f"<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>{cells}</w:tr>"
        is_whole = fitted.stays_whole
        for first, rows in fitted.runs():
            for number, row in enumerate(rows, first):
                keep = number < (len(table.rows) if is_whole else first + len(rows)) - 1
                cells = "".join(self._cells(row, fitted, widths, keep))
                yield f"<w:tr>{'' if fitted.may_break(number) else '<w:trPr><w:cantSplit/></w:trPr>'}{cells}</w:tr>"
        yield "</w:tbl>" + self.paragraph("AfterTable")

    def _cells(
        self, row: list[Cell], fitted: Fitted, widths: list[int], keep: bool, extra: str = ""
    ) -> Iterator[str]:
        table = fitted.table
        step, at = SIZES.index(fitted.size), 0
        while at < len(row):
            cell, span = row[at], row[at].column_span
            properties = f'<w:tcW w:w="{sum(widths[at : at + span])}" w:type="dxa"/>'
            if span > 1:
                properties += f'<w:gridSpan w:val="{span}"/>'
            if cell.covered or cell.row_span > 1:
                properties += "<w:vMerge/>" if cell.covered else '<w:vMerge w:val="restart"/>'
            if cell.fill and _COLOUR.fullmatch(cell.fill):
                properties += f'<w:shd w:val="clear" w:color="auto" w:fill="{cell.fill[1:]}"/>'
            setting = KEEP * keep + _ALIGNS[table.columns[at].align]
            room = fitted.room(at, cell)
            content = self.paragraph(
                _TABLE_STYLES[step], "" if cell.covered else self._runs(cell, room), setting
            )
            if cell.note and not cell.covered:
                note = run(
                    cell.note, "" if cell.fill else self._character("muted"), extent(cell.note)[1] > room
                )
                content = content * bool(cell.text) + self.paragraph(_TABLE_STYLES[step + 1], note, setting)
            yield f"<w:tc><w:tcPr>{properties}{extra}</w:tcPr>{content}</w:tc>"
            at += span

    def _runs(self, cell: Cell, room: float) -> str:
        direct = "<w:b/>" * is_bold(cell) + "<w:strike/>" * cell.struck
        tone = "muted" if cell.struck else cell.tone
        wraps = "e-" in cell.text and extent(cell.text)[1] > room
        runs = "".join(
            run(text, self._character(tone) + direct, wraps)
            if key is None
            else f'<w:hyperlink w:anchor="item{key}">{run(text, self._character("link") + direct, wraps)}</w:hyperlink>'
            for text, key in self._flow.spans(cell)
        )
        key = self._flow.mark(cell)
        return _bookmark(key, runs) if key is not None and key in self._flow.linked else runs

    def _character(self, style: str | None) -> str:
        return f'<w:rStyle w:val="{self._styles[style]}"/>' if style else ""


def _bookmark(key: int, runs: str) -> str:
    return f'<w:bookmarkStart w:id="{key}" w:name="item{key}"/>{runs}<w:bookmarkEnd w:id="{key}"/>'
