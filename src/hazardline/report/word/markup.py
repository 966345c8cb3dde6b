"""The pieces of a report as WordprocessingML. It is written as text, since python-docx's own tables take
minutes for a large worksheet. Word is strict about the order of elements."""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import escape

from hazardline.report.document import Callout, Cell
from hazardline.report.fitting import SIZES, Fitted
from hazardline.report.flow import Flow, Heading, printable
from hazardline.report.measures import extent

_SPACE = "http://schemas.openxmlformats.org"
START = (
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
    f'<w:document xmlns:w="{_SPACE}/wordprocessingml/2006/main" '
    f'xmlns:r="{_SPACE}/officeDocument/2006/relationships" xmlns:mc="{_SPACE}/markup-compatibility/2006" '
    'xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml" mc:Ignorable="w15"><w:body>'
)
END = "</w:body></w:document>"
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
_UNNUMBERED = '<w:numPr><w:numId w:val="0"/></w:numPr>'
_TEXT = '<w:t xml:space="preserve">'
_EXPONENT = re.compile(r"(?<=\de)-(?=\d)")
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
    drawing = f"{_SPACE}/drawingml/2006"
    return (
        f'<w:r><w:drawing><wp:inline xmlns:wp="{drawing}/wordprocessingDrawing" xmlns:a="{drawing}/main" '
        f'xmlns:pic="{drawing}/picture" xmlns:r="{_SPACE}/officeDocument/2006/relationships" '
        f'distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/>'
        f'<wp:docPr {names} descr="{escape(printable(description))}"/>'
        f'<a:graphic><a:graphicData uri="{drawing}/picture"><pic:pic>'
        f"<pic:nvPicPr><pic:cNvPr {names}/><pic:cNvPicPr/></pic:nvPicPr>"
        f'<pic:blipFill><a:blip r:embed="{relationship}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>'
        "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )


class Markup:
    def __init__(self, styles: dict[str, str], flow: Flow) -> None:
        self._styles = {own: escape(id) for own, id in styles.items()}
        self._flow = flow

    def paragraph(self, style: str, runs: str = "", properties: str = "") -> str:
        return f'<w:p><w:pPr><w:pStyle w:val="{self._styles[style]}"/>{properties}</w:pPr>{runs}</w:p>'

    def heading(self, heading: Heading, new_page: bool) -> str:
        unnumbered = "" if heading.number else _UNNUMBERED
        properties = KEEP + NEW_PAGE * new_page + (unnumbered if heading.level <= 2 else "")
        return self.paragraph(
            f"Heading{min(heading.level, 4)}", _bookmark(heading.key, run(heading.title)), properties
        )

    def contents(self, width: float) -> Iterator[str]:
        """The page numbers are fields, which Word or LibreOffice fills in when it opens the file."""
        entries = self._flow.contents
        yield self.paragraph("TOCHeading", run("Contents"), NEW_PAGE + _UNNUMBERED)
        for each in entries:
            tabs = (
                f'<w:tabs><w:tab w:val="left" w:pos="{440 if each.level == 1 else 1040}"/>'
                f'<w:tab w:val="right" w:leader="dot" w:pos="{int(width * 20)}"/></w:tabs>'
            )
            line = run(each.number) + TAB + run(each.title) + TAB + field(f"PAGEREF item{each.key} \\h")
            runs = f'<w:hyperlink w:anchor="item{each.key}">{line}</w:hyperlink>'
            if each is entries[0]:
                depth = max(one.level for one in entries)
                runs = _for_word(start_field(f'TOC \\o "1-{depth}" \\h \\z')) + runs
            if each is entries[-1]:
                runs += _for_word(END_FIELD)
            yield self.paragraph(f"TOC{each.level}", runs, tabs)

    def callout(self, callout: Callout, keep: bool) -> str:
        ink, fill = _CALLOUTS[callout.tone]
        edge = f'w:val="single" w:sz="4" w:space="4" w:color="{fill}"'
        bar = f'w:val="single" w:sz="24" w:space="6" w:color="{ink}"'
        frame = f"<w:pBdr><w:top {edge}/><w:left {bar}/><w:bottom {edge}/><w:right {edge}/></w:pBdr>"
        frame += _shading(fill)
        title = run(callout.title, f'{self._character(callout.tone)}<w:b/><w:sz w:val="21"/>')
        return self.paragraph(
            "Verdict", title + run(callout.text and f"\n{callout.text}"), KEEP * keep + frame
        )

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
        style = self._styles["ReportGrid" if fitted.is_ruled else "ReportTable"]
        look = 'w:val="0620" w:firstRow="1"' if fitted.table.has_head else 'w:val="0600" w:firstRow="0"'
        grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
        yield (
            f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
            f'<w:tblLayout w:type="fixed"/><w:tblLook {look}/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>'
        )
        if fitted.table.has_head:
            heads = [Cell(column.title, strong=True) for column in table.columns]
            cells = "".join(self._cells(heads, fitted, widths, True, '<w:vAlign w:val="bottom"/>'))
            yield f"<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>{cells}</w:tr>"
        is_whole = fitted.stays_whole
        for first, rows in fitted.runs():
            for number, row in enumerate(rows, first):
                keep = number < (len(table.rows) if is_whole else first + len(rows)) - 1
                cells = "".join(self._cells(row, fitted, widths, keep))
                unbroken = "" if fitted.may_break(number) else "<w:trPr><w:cantSplit/></w:trPr>"
                yield f"<w:tr>{unbroken}{cells}</w:tr>"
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
            if cell.fill:
                properties += _shading(cell.fill[1:])
            indent = f'<w:ind w:left="{int(fitted.gaps[at] * 20)}"/>' if fitted.gaps[at] else ""
            setting = KEEP * keep + indent + _ALIGNS[table.columns[at].align]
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
        direct = "<w:b/>" * cell.is_bold + "<w:strike/>" * cell.struck
        tone = "muted" if cell.struck else cell.tone
        wraps = "e-" in cell.text and extent(cell.text)[1] > room
        runs = ""
        for text, key in self._flow.spans(cell):
            own = run(text, self._character(tone if key is None else "link") + direct, wraps)
            runs += own if key is None else f'<w:hyperlink w:anchor="item{key}">{own}</w:hyperlink>'
        key = self._flow.mark(cell)
        return _bookmark(key, runs) if key is not None and key in self._flow.linked else runs

    def _character(self, style: str | None) -> str:
        return f'<w:rStyle w:val="{self._styles[style]}"/>' if style else ""


def _shading(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour}"/>'


def _for_word(runs: str) -> str:
    """LibreOffice leaves the page numbers within a TOC field blank, so only Word is shown that field."""
    choice = f'<mc:Choice Requires="w15">{runs}</mc:Choice>'
    return f"<mc:AlternateContent>{choice}<mc:Fallback/></mc:AlternateContent>"


def _bookmark(key: int, runs: str) -> str:
    return f'<w:bookmarkStart w:id="{key}" w:name="item{key}"/>{runs}<w:bookmarkEnd w:id="{key}"/>'
