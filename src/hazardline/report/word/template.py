"""The Word file that a report is poured into: our own, or a company's with its text taken out."""

from __future__ import annotations

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from importlib.resources import files
from typing import Any

import docx
from docx.exceptions import PythonDocxError
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.exceptions import OpcError
from docx.opc.packuri import PackURI
from docx.oxml import parse_xml
from docx.oxml.exceptions import XmlchemyError
from docx.oxml.ns import nsdecls, qn
from docx.parts.numbering import NumberingPart
from docx.shared import Mm
from lxml import etree

from hazardline.report.house_style import PAPER_MM, Paper, ReportError
from hazardline.report.measures import MARGINS_MM, Page

W = nsdecls("w")
_MOST_UNPACKED = 50 * 2**20
_SMALLEST_PAGE = 250
_OTHER_FONTS_SPREAD = 1.15
_KEPT_PARTS = (
    *("styles", "settings", "numbering", "theme", "fontTable"),
    *("header", "footer", "footnotes", "endnotes", "customXml"),
)
_NOT_WORD = (
    "This is not a Word file that can be read. In Word, save it as .docx or .dotx, without a password."
)


@contextmanager
def damage_refused(template: bytes | None) -> Iterator[None]:
    """python-docx reads a file's parts as they are used, and fails in many ways on one that is damaged."""
    try:
        yield
    except ReportError:
        raise
    except (
        *(zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OpcError, XmlchemyError, PythonDocxError),
        *(etree.LxmlError, LookupError, ValueError, AttributeError, TypeError, OverflowError),
    ):
        if template is None:
            raise
        raise ReportError(_NOT_WORD) from None


def _opened(data: bytes) -> Any:
    """python-docx refuses a .dotx, which differs from a .docx in one content type."""
    with zipfile.ZipFile(io.BytesIO(data)) as packed, zipfile.ZipFile(copy := io.BytesIO(), "w") as out:
        if sum(each.file_size for each in packed.infolist()) > _MOST_UNPACKED:
            raise ReportError("It is too large for a template. Take its text and pictures out.")
        for name in dict.fromkeys(packed.namelist()):
            content = packed.read(name)
            if name == "[Content_Types].xml":
                if b"macroEnabled" in content:
                    raise ReportError("It has macros. In Word, save it as .docx or .dotx.")
                content = content.replace(
                    b"wordprocessingml.template.main", b"wordprocessingml.document.main"
                )
            out.writestr(name, content)
    return docx.Document(copy)


class Template:
    """Its body is empty but for the page set-up, and it has every style that the writer names."""

    def __init__(self, data: bytes | None, paper: Paper | None) -> None:
        self.is_own = data is None
        self.file: Any = docx.Document() if data is None else _opened(data)
        self._empty()
        self.section: Any = self.file.sections[0]
        self._set_page(paper)
        self.styles = self._add_styles()
        """From our name for each style to its id here. Ids follow the language of Word: Rubrik1, Otsikko1."""
        self._add_numbering()

    def page(self, landscape: bool) -> Page:
        own = self.section
        width, height = sorted((own.page_width, own.page_height), reverse=landscape)
        width -= own.left_margin + own.right_margin + (own.gutter or 0)
        height -= abs(own.top_margin) + abs(own.bottom_margin)
        if min(width, height) / 12700 < _SMALLEST_PAGE:
            raise ReportError("The template's page has too little room within its margins.")
        # A letterhead may reach further down than the margin says.
        spread, spare = (1.02, 0) if self.is_own else (_OTHER_FONTS_SPREAD, 40)
        return Page(width / 12700, height / 12700 - spare, spread)

    def section_xml(self, landscape: bool, is_first: bool) -> str:
        setup = deepcopy(self.section._sectPr)
        size = setup.get_or_add_pgSz()
        size.w, size.h = sorted((size.w, size.h), reverse=landscape)
        size.set(qn("w:orient"), "landscape" if landscape else "portrait")
        dropped = (
            "type",
            "cols",
            "sectPrChange",
            "printerSettings",
            *(() if is_first else ("titlePg", "pgNumType")),
        )
        for name in dropped:
            for child in setup.findall(qn(f"w:{name}")):
                setup.remove(child)
        return str(etree.tostring(setup, encoding="unicode"))

    def _empty(self) -> None:
        body, part = self.file.element.body, self.file.part
        setups = body.xpath(".//w:sectPr[not(parent::w:sectPrChange)]")
        last = body.get_or_add_sectPr()
        # A section with no header of its own has that of the one before. The letterhead is the first's.
        for setup in reversed(setups[:-1]):
            for reference in setup.xpath("w:headerReference|w:footerReference"):
                kinds = [each.get(qn("w:type")) for each in last.findall(reference.tag)]
                if reference.get(qn("w:type")) not in kinds:
                    last.insert(0, reference)
        body.clear_content()
        used = set(last.xpath(".//@r:id"))
        for id, relationship in list(part.rels.items()):
            sort = relationship.reltype.rpartition("/")[2]
            is_unused = sort in ("header", "footer") and id not in used
            if sort not in _KEPT_PARTS or is_unused or (self.is_own and sort in ("numbering", "customXml")):
                del part.rels[id]
        for id, relationship in list(part.package.rels.items()):
            if relationship.reltype == RELATIONSHIP_TYPE.THUMBNAIL:
                del part.package.rels[id]

    def _set_page(self, paper: Paper | None) -> None:
        own = self.section
        if self.is_own or paper or not (own.page_width and own.page_height):
            own.page_width, own.page_height = map(Mm, PAPER_MM[paper or "a4"])
        top, side, bottom = MARGINS_MM
        margins = {"top_margin": top, "left_margin": side, "right_margin": side, "bottom_margin": bottom}
        for name, size in {**margins, "header_distance": 9, "footer_distance": 8, "gutter": 0}.items():
            if self.is_own or getattr(own, name) is None:
                setattr(own, name, Mm(size))

    def _add_styles(self) -> dict[str, str]:
        ours = parse_xml(files("hazardline.report").joinpath("templates/word-styles.xml").read_bytes())
        theirs = self.file.styles.element
        if self.is_own:
            theirs[:] = [ours.find(qn("w:docDefaults"))]
        present = {
            ((style.name_val or "").lower(), style.type): style.styleId
            for style in theirs.findall(qn("w:style"))
        }
        taken = set(present.values())
        ids, added = {}, []
        styles: list[Any] = ours.findall(qn("w:style"))
        for style in styles:
            own = style.styleId
            ids[own] = present.get((style.name_val.lower(), style.type))
            if ids[own] is None:
                ids[own] = style.styleId = f"Report{own}" if own in taken else own
                added.append(style)
        for style in added:
            for link in style.xpath("w:basedOn|w:next"):
                link.set(qn("w:val"), ids[link.get(qn("w:val"))])
            theirs.append(style)
        return {own: str(id) for own, id in ids.items()}

    def _add_numbering(self) -> None:
        """Bullets, and numbers for two levels of headings, unless the template's styles have their own."""
        part = self.file.part
        try:
            numbering = part.part_related_by(RELATIONSHIP_TYPE.NUMBERING).element
        except KeyError:
            numbering = parse_xml(f"<w:numbering {W}/>")
            name = PackURI("/word/numbering.xml")
            added = NumberingPart(name, CONTENT_TYPE.WML_NUMBERING, numbering, part.package)
            part.relate_to(added, RELATIONSHIP_TYPE.NUMBERING)
        by_id = {style.styleId: style for style in self.file.styles.element.findall(qn("w:style"))}
        lists = (
            [("Heading1", "decimal", "%1", 480), ("Heading2", "decimal", "%1.%2", 680)],
            [("ListBullet", "bullet", "•", 280)],
        )
        for levels in lists:
            styles = [by_id[self.styles[name]] for name, *_ in levels]
            if styles[0].xpath("w:pPr/w:numPr"):
                continue
            id = 1 + max(map(int, numbering.xpath("w:abstractNum/@w:abstractNumId")), default=0)
            described = "".join(
                f'<w:lvl w:ilvl="{at}"><w:start w:val="1"/><w:numFmt w:val="{form}"/>'
                f'<w:pStyle w:val="{self.styles[name]}"/><w:lvlText w:val="{text}"/><w:lvlJc w:val="left"/>'
                f'<w:pPr><w:ind w:left="{indent}" w:hanging="{indent}"/></w:pPr></w:lvl>'
                for at, (name, form, text, indent) in enumerate(levels)
            )
            numbering.insert(
                len(numbering.xpath("w:numPicBullet|w:abstractNum")),
                parse_xml(f'<w:abstractNum {W} w:abstractNumId="{id}">{described}</w:abstractNum>'),
            )
            number = numbering.add_num(id).numId
            for at, style in enumerate(styles):
                link = style.get_or_add_pPr().get_or_add_numPr()
                link.get_or_add_ilvl().val, link.get_or_add_numId().val = at, number
