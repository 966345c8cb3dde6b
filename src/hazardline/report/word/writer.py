"""Pour a report into a Word template."""

from __future__ import annotations

import datetime
import io
import itertools
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import qn

from hazardline.report.document import Bullets, Callout, Document, Figure, Paragraph, Table
from hazardline.report.fitting import figure_on, fit, leads_in
from hazardline.report.flow import Flow, Heading, Piece, printable, shortened
from hazardline.report.house_style import HouseStyle
from hazardline.report.word.markup import END, KEEP, START, Markup, field, picture, run
from hazardline.report.word.template import Template, W, damage_refused

_AFTER_UPDATE_FIELDS = (
    *(
        "hdrShapeDefaults",
        "footnotePr",
        "endnotePr",
        "compat",
        "docVars",
        "rsids",
        "mathPr",
        "attachedSchema",
    ),
    *("themeFontLang", "clrSchemeMapping", "doNotIncludeSubdocsInStats", "doNotAutoCompressPictures"),
    *("shapeDefaults", "decimalSymbol", "listSeparator", "docId", "chartTrackingRefBased", "defaultImageDpi"),
)
_OURS = "Hazardline"
_RIGHT = '<w:jc w:val="right"/>'


def render(document: Document, style: HouseStyle, warnings: list[str]) -> bytes:
    with damage_refused(style.template):
        file = WordFile(document, style)
    return file.render(warnings)


def check_template(template: bytes) -> None:
    """Raises `ReportError` if a report could not be made from it."""
    render(Document("", "", []), HouseStyle(template), [])


class WordFile:
    def __init__(self, document: Document, style: HouseStyle) -> None:
        self._document, self._logo = document, style.logo
        self._template = Template(style.template, style.paper)
        self._flow = Flow(document)
        self._markup = Markup(self._template.styles, self._flow)
        self._pictures: dict[str, str] = {}
        self._picture_numbers = itertools.count(10_000)
        """Clear of those in a template's header."""
        self._pages = {wide: self._template.page(wide) for wide in (False, True)}
        self._describe()
        self._head_and_foot()
        names = [part.partname for part in self._template.file.part.package.iter_parts()]
        if len(set(names)) < len(names):
            raise ValueError("two parts of the file have one name")

    def render(self, warnings: list[str]) -> bytes:
        self._draw_figures(warnings)
        title = list(self._title_block())
        self._template.file.save(shell := io.BytesIO())
        return self._poured(shell, itertools.chain(title, self._body()))

    def _title_block(self) -> Iterator[str]:
        document, markup = self._document, self._markup
        if self._logo and document.cover:
            yield markup.paragraph("Figure", self._logo_in(self._template.file.part, 190, 64))
        lowered = f'<w:spacing w:before="{1400 if self._logo else 2200}"/>' * document.cover
        yield markup.paragraph("Subtitle", run(document.subtitle), lowered)
        yield markup.paragraph("Title", run(document.title))
        for block in self._flow.front:
            yield from self._piece(block, None, self._flow.starts_landscape)
            yield markup.paragraph("BodyText" if document.cover else "AfterTable")
        if document.cover and self._flow.contents:
            yield from markup.contents(self._pages[False].width)

    def _body(self) -> Iterator[str]:
        landscape, is_first, pieces = self._flow.starts_landscape, True, self._flow.pieces
        for piece, following in itertools.zip_longest(pieces, pieces[1:]):
            if not isinstance(piece, Heading):
                yield from self._piece(piece, following, landscape)
            elif piece.landscape == landscape:
                yield self._markup.heading(piece, piece.new_page or (self._document.cover and not piece.key))
            else:
                yield self._markup.paragraph(
                    "AfterTable", "", self._template.section_xml(landscape, is_first)
                )
                landscape, is_first = piece.landscape, False
                yield self._markup.heading(piece, False)
        yield self._template.section_xml(landscape, is_first)

    def _piece(self, piece: Piece, following: Piece | None, landscape: bool) -> Iterator[str]:
        markup = self._markup
        if isinstance(piece, Paragraph):
            style = "Remark" if piece.style == "note" else "BodyText"
            yield markup.paragraph(style, run(piece.text), KEEP * leads_in(piece, following))
        elif isinstance(piece, Callout):
            yield markup.callout(piece, leads_in(piece, following))
        elif isinstance(piece, Bullets):
            yield from (markup.paragraph("ListBullet", run(each)) for each in piece.items)
        elif isinstance(piece, Figure):
            size = figure_on(piece, self._pages[landscape])
            drawing = picture(self._pictures[piece.svg], next(self._picture_numbers), *size, piece.caption)
            yield markup.paragraph("Figure", drawing) + markup.caption("FigureCaption", piece.caption)
        elif isinstance(piece, Table):
            for fitted in fit(piece, self._pages[landscape]):
                yield from markup.table(fitted)

    def _draw_figures(self, warnings: list[str]) -> None:
        """As pictures, which every version of Word shows alike."""
        svgs = list(
            dict.fromkeys(block.svg for block in self._document.blocks() if isinstance(block, Figure))
        )
        if not svgs:
            return
        from hazardline.report.typesetting import typesetter

        main = self._template.file.part
        with typesetter() as setter:
            setter.cover(set().union(*svgs), "a figure", warnings)
            for number, (svg, png) in enumerate(zip(svgs, setter.pictures(svgs), strict=True)):
                # python-docx's own way compares each picture with all before it.
                part = Part(PackURI(f"/word/media/figure-{number}.png"), "image/png", png, main.package)
                self._pictures[svg] = f"figure{number}"
                main.rels.add_relationship(RELATIONSHIP_TYPE.IMAGE, part, self._pictures[svg])

    def _logo_in(self, part: Any, width: float, height: float) -> str:
        assert self._logo
        relationship, _ = part.get_or_add_image(io.BytesIO(self._logo.png))
        return picture(relationship, next(self._picture_numbers), *self._logo.fitted(width, height), "Logo")

    def _describe(self) -> None:
        """A template's fields, such as TITLE, take their text from here."""
        document, file = self._document, self._template.file
        about = file.core_properties
        about.title, about.subject, about.identifier = (
            printable(text)[:255] for text in (document.title, document.subtitle, document.reference)
        )
        about.author = about.last_modified_by = about.comments = ""
        about.created = about.modified = datetime.datetime.combine(
            document.day or datetime.date.today(), datetime.time(12)
        )
        settings = file.settings.element
        for name in (
            "updateFields",
            "trackRevisions",
            "documentProtection",
            *["compat"] * self._template.is_own,
        ):
            for child in settings.findall(qn(f"w:{name}")):
                settings.remove(child)
        added = ['<w:updateFields {} w:val="true"/>'] * document.cover
        added += [
            '<w:compat {}><w:compatSetting w:name="compatibilityMode" '
            'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
        ] * self._template.is_own
        later = [
            at for at, each in enumerate(settings) if str(each.tag).rpartition("}")[2] in _AFTER_UPDATE_FIELDS
        ]
        at = min(later, default=len(settings))
        settings[at:at] = [parse_xml(each.format(W)) for each in added]

    def _head_and_foot(self) -> None:
        """A template's own header and footer stay. Every page gets the fingerprint and a number."""
        document, section = self._document, self._template.section
        if self._template.is_own:
            section.different_first_page_header_footer = document.cover
        pairs = [(section.header, section.footer)]
        if self._template.file.settings.odd_and_even_pages_header_footer:
            pairs.append((section.even_page_header, section.even_page_footer))
        if section.different_first_page_header_footer and not document.cover:
            pairs.append((section.first_page_header, section.first_page_footer))
        for header, footer in pairs:
            top, bottom = header._element, footer._element
            # An earlier report may be the template, and must not pass on its title or its fingerprint.
            for part in (top, bottom):
                for old in part.xpath(f"w:tbl[w:tblPr/w:tblCaption/@w:val='{_OURS}']"):
                    part.remove(old)
            codes = " ".join(
                each for part in (top, bottom) for each in part.xpath(".//w:instrText/text()|.//@w:instr")
            )
            foot = " · ".join(filter(None, (document.footer, None if _is_blank(top) else document.reference)))
            if _is_blank(top):
                logo = run("  ") + self._logo_in(header.part, 70, 18) if self._logo else ""
                title = shortened(document.title, 70)
                self._append(top, run(title), run(document.reference) + logo, 3200)
            count = run("Page ") + field("PAGE") + run(" of ") + field("NUMPAGES")
            self._append(bottom, run(foot), count * ("PAGE" not in codes.split()), 4000)

    def _append(self, part: Any, left: str, right: str, share: int) -> None:
        """A table, since its share of the width holds on upright and on landscape pages."""
        if _is_blank(part):
            part[:] = []
        width = int(self._pages[False].width * 20)
        columns = ((share, left, ""), (5000 - share, right, _RIGHT))
        grid = "".join(f'<w:gridCol w:w="{width * own // 5000}"/>' for own, _, _ in columns)
        cells = "".join(
            f'<w:tc><w:tcPr><w:tcW w:w="{own}" w:type="pct"/><w:vAlign w:val="bottom"/></w:tcPr>'
            f"{self._markup.paragraph('RunningText', runs, setting)}</w:tc>"
            for own, runs, setting in columns
        )
        table = (
            '<w:tbl><w:tblPr><w:tblW w:w="5000" w:type="pct"/><w:tblCellMar><w:left w:w="0" w:type="dxa"/>'
            f'<w:right w:w="0" w:type="dxa"/></w:tblCellMar><w:tblCaption w:val="{_OURS}"/></w:tblPr>'
            f"<w:tblGrid>{grid}</w:tblGrid><w:tr>{cells}</w:tr></w:tbl>"
        )
        part.extend(list(parse_xml(f"<w:hdr {W}>{table}{self._markup.paragraph('AfterTable')}</w:hdr>")))

    def _poured(self, shell: io.BytesIO, body: Iterable[str]) -> bytes:
        """The saved package, with the body streamed into its main part, so that no tree of it is built."""
        main = self._template.file.part.partname.lstrip("/")
        with (
            zipfile.ZipFile(shell) as source,
            zipfile.ZipFile(output := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packed,
        ):
            for name in source.namelist():
                if name != main:
                    stored = zipfile.ZIP_STORED if name.endswith(".png") else None
                    packed.writestr(name, source.read(name), stored)
            with io.TextIOWrapper(packed.open(main, "w"), "utf-8", newline="") as file:
                file.writelines(itertools.chain([START], body, [END]))
        return output.getvalue()


def _is_blank(part: Any) -> bool:
    return not part.xpath(".//w:r|.//w:tbl|.//w:fldSimple")
