"""A Word report's structure, and a company's template and logo."""

import io
import random
import zipfile

import docx
import pytest
from docx.shared import Inches, RGBColor
from lxml import etree
from PIL import Image
from report_support import SUFFIXES, W, pdf, rendered, results_of, text_of, unzipped, word

from hazardline.report import contents
from hazardline.report.house_style import ReportError, read_logo

# From the schema of ECMA-376 part 1. Word refuses a file whose elements are in another order.
ORDERS = {
    "pPr": (
        "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr shd tabs spacing ind jc "
        "outlineLvl rPr sectPr"
    ),
    "rPr": "rStyle rFonts b i strike color sz szCs lang",
    "tcPr": "tcW gridSpan vMerge shd vAlign",
    "tblPr": "tblStyle tblW tblBorders tblLayout tblCellMar tblLook tblCaption",
    "style": "name basedOn next semiHidden qFormat pPr rPr tblPr tblStylePr",
    "sectPr": "headerReference footerReference type pgSz pgMar pgNumType cols titlePg docGrid",
}


@pytest.fixture(scope="module")
def document():
    return contents.build(results_of("chlorine-line"))


@pytest.fixture(scope="module")
def report(document):
    return rendered(document, ".docx")


def repacked(data, change):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as out:
        for name, content in unzipped(data).items():
            out.writestr(name, change(name, content))
    return packed.getvalue()


def company_template():
    """As Swedish Word saves a .dotx: the styles keep their English names, under Swedish ids."""
    made = docx.Document()
    made.styles["Heading 1"].font.color.rgb = RGBColor(0, 128, 0)
    made.sections[0].left_margin = Inches(1.5)
    made.sections[0].header.paragraphs[0].text = "Exempel AB"
    made.add_paragraph("Text of an earlier report")
    made.add_picture(io.BytesIO(picture("PNG")))
    made.add_section()
    made.save(saved := io.BytesIO())
    swaps = ((b'"Heading1"', b'"Rubrik1"'), (b"document.main+xml", b"template.main+xml"))
    return repacked(saved.getvalue(), lambda _, xml: xml.replace(*swaps[0]).replace(*swaps[1]))


def picture(form, mode="RGB"):
    Image.new(mode, (300, 100)).save(saved := io.BytesIO(), form)
    return saved.getvalue()


def test_headings_are_numbered_styles_and_every_style_exists(report):
    opened = word(report)
    assert [each.text for each in opened.paragraphs if each.style.name == "Heading 1"][:2] == [
        "Summary",
        "Verdicts",
    ]
    assert (
        opened.styles["Heading 1"].element.xpath("w:pPr/w:numPr")
        and opened.styles["Heading 1"].paragraph_format.keep_with_next
    )
    used = set(opened.element.xpath("//w:pStyle/@w:val|//w:rStyle/@w:val|//w:tblStyle/@w:val"))
    assert used <= {style.style_id for style in opened.styles}


def test_elements_stand_in_the_order_that_word_demands(report):
    seen = set()
    for name, xml in unzipped(report).items():
        for element in (
            etree.fromstring(xml).iter() if name.startswith("word/") and name.endswith(".xml") else ()
        ):
            if order := ORDERS.get(sort := str(element.tag).removeprefix(W)):
                names = [child.tag.removeprefix(W).replace("footerRef", "headerRef") for child in element]
                assert names == sorted(names, key=order.split().index), name
                seen.add(sort)
    assert seen == set(ORDERS)


def test_worksheets_are_landscape_with_a_repeated_head_and_every_table_fits(report):
    wide_heads = []
    for section in word(report).sections:
        room = section.page_width - section.left_margin - section.right_margin
        for table in (each for each in section.iter_inner_content() if isinstance(each, docx.table.Table)):
            assert sum(column.width for column in table.columns) <= room
            assert {len(row.cells) for row in table.rows} == {len(table.columns)}
            if table.rows[0]._tr.xpath("w:trPr/w:tblHeader") and section.page_width > section.page_height:
                wide_heads.append([cell.text for cell in table.rows[0].cells][:3])
    assert ["Row", "Parameter", "Guideword"] in wide_heads


def test_links_and_contents_lead_to_bookmarks_and_pages_are_numbered(report):
    opened = word(report)
    marks = opened.element.xpath("//w:bookmarkStart/@w:name")
    assert len(marks) == len(set(marks))
    assert set() < set(opened.element.xpath("//w:hyperlink/@w:anchor")) <= set(marks)
    kinds = opened.element.xpath("//w:fldChar/@w:fldCharType")
    assert kinds.count("begin") == kinds.count("separate") == kinds.count("end")
    assert [code.strip() for code in opened.sections[-1].footer._element.xpath(".//w:instrText/text()")] == [
        "PAGE",
        "NUMPAGES",
    ]


def test_every_figure_is_a_picture_with_something_in_it(report):
    opened = word(report)
    blobs = [opened.part.related_parts[id].blob for id in opened.element.xpath("//a:blip/@r:embed")]
    assert len(blobs) == 3  # The bow-tie, the voting and the saw-tooth.
    assert all(Image.open(io.BytesIO(blob)).convert("L").getextrema()[0] < 100 for blob in blobs)


def test_a_template_gives_its_styles_page_and_header_but_not_its_text(document):
    data = rendered(document, ".docx", template=company_template())
    opened = word(data)
    heading = next(each for each in opened.paragraphs if each.text == "Summary")
    assert (heading.style.style_id, heading.style.font.color.rgb) == ("Rubrik1", RGBColor(0, 128, 0))
    for section in opened.sections:
        assert section.header.paragraphs[0].text == "Exempel AB"
        assert (section.left_margin, min(section.page_width, section.page_height)) == (
            Inches(1.5),
            Inches(8.5),
        )
        assert document.footer in section.footer.tables[0].cell(0, 0).text
    assert sum(column.width for column in opened.tables[0].columns) <= Inches(8.5 - 1.5 - 1.25)
    assert "earlier report" not in text_of(data, ".docx")
    assert picture("PNG") not in unzipped(data).values()


def test_an_earlier_report_serves_as_a_template_without_its_old_header_and_footer(report):
    other = contents.build(results_of("tank-overfill"))
    parts = unzipped(rendered(other, ".docx", template=report))
    running = b"".join(xml for name, xml in parts.items() if "header" in name or "footer" in name)
    assert b"Chlorine" not in running
    assert running.count(b"inputs ") == 1 and other.footer.encode() in running


def test_a_file_that_is_no_template_is_refused(document):
    template = company_template()
    refusals = [
        (b"plain text", "not a Word file"),
        (template[:2000], "not a Word file"),
        (rendered(document, ".xlsx"), "not a Word file"),
        (repacked(template, lambda _, xml: xml.replace(b"template.main", b"macroEnabled.main")), "macros"),
        (
            repacked(template, lambda _, xml: xml.replace(b'w:left="2160"', b'w:left="9000"')),
            "too little room",
        ),
    ]
    for data, reason in refusals:
        with pytest.raises(ReportError, match=reason):
            rendered(document, ".docx", template=data)


def test_a_damaged_template_is_used_or_refused_and_never_crashes():
    chance, template, outcomes = random.Random(1), company_template(), set()
    document = contents.build(results_of("tank-overfill"), "actions")

    def damage(name, xml):
        if not name.endswith((".xml", ".rels")) or chance.random() < 0.6:
            return xml
        root = etree.fromstring(xml)
        for element in chance.choices(list(root.iter())[1:40] or [root], k=3):
            if element.attrib and chance.random() < 0.6:
                element.set(chance.choice(element.keys()), chance.choice(["", "-1", "x", "12.5pt"]))
            elif element.getparent() is not None:
                element.getparent().remove(element)
        return etree.tostring(root)

    for _ in range(25):
        try:
            outcomes.add(
                "Terminal manager"
                in text_of(rendered(document, ".docx", template=repacked(template, damage)), ".docx")
            )
        except ReportError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_the_logo_is_in_every_format(suffix):
    logo = read_logo(picture("JPEG", "CMYK"))
    data = rendered(contents.build(results_of("tank-overfill"), "actions"), suffix, logo=logo)
    if suffix == ".pdf":
        assert [image.image.size for image in pdf(data).pages[0].images] == [(300, 100)]
    elif suffix == ".html":
        assert b'<img alt="Logo" src="data:image/png;base64,iVBOR' in data
    else:
        assert logo.png in unzipped(data).values()


@pytest.mark.parametrize("data", [b"", b"<svg/>", picture("PNG")[:60]])
def test_a_logo_that_is_no_picture_is_refused(data):
    with pytest.raises(ReportError, match="PNG or JPEG"):
        read_logo(data)
