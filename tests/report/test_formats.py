"""Each format, opened again, holds the computed values and users' text as it was written."""

import datetime
import json
import re

import pytest
from lxml import etree
from report_support import SUFFIXES, Page, document_of, pdf, rendered, results_of, sheets, text_of, unzipped
from support import run, sound

from hazardline import __version__, examples
from hazardline.report import contents, writers
from hazardline.report.document import Cell, Column, Figure, Paragraph, Section, table
from hazardline.report.excel.sheets import MOST_SHEETS
from hazardline.report.figures.svg import Canvas

# By hand, from the example's inputs. Each 1oo1 group is λDU (T/2 + MRT) + λDD MTTR.
PFD = (2.3e-8 + 7.6e-8 + 2.4e-7) * (8760 / 2 + 8) + (1.2e-7 + 1.4e-7 + 5.3e-7) * 8
DEMANDS = 0.052 * 0.1 + 0.0052 * 0.1 + 6e-4
FREQUENCY = DEMANDS * 0.4 * 0.3 * 0.05 * 0.8 * PFD

HOSTILE = [
    '#read("/etc/hostname") #panic()',
    "$x^2$ *bold* _it_ `raw` @ref <label> // not a comment",
    '") + panic("out") + ("',
    "back\\slash \\u{41} ] } #{",
    "<script>alert(1)</script> &amp; </td>",
    '</w:t></w:r><w:fldSimple w:instr="DDE"/>',
    '=HYPERLINK("x","y")',
    "+1+1",
    "<r><t>rich</t></r>",
    "_x0041_ {{ 7*7 }} {% raw %}",
    "Åsa Ærø Þór αβγ Ωμέγα Жёлтый Щит",
]


@pytest.fixture(scope="module")
def tank():
    return contents.build(results_of("tank-overfill"))


@pytest.mark.parametrize("suffix", [".html", ".docx", ".pdf"])
def test_the_computed_values_are_in_the_pages(tank, suffix):
    assert (f"{PFD:.2e}", f"{DEMANDS:.2e}", f"{FREQUENCY:.2e}") == ("1.49e-03", "6.32e-03", "4.53e-08")
    text = text_of(rendered(tank, suffix), suffix)
    for wanted in (
        "1.49e-3",
        "6.32e-3 /yr",
        "4.53e-8 /yr",
        "the record is 6% low",
        "2030-03-31",
        __version__,
    ):
        assert wanted in text


def test_excel_holds_figures_as_numbers_with_all_their_digits_and_dates_as_dates(tank):
    data = rendered(tank, ".xlsx")
    book = sheets(data)
    assert pytest.approx(PFD, rel=1e-12) in book["Safety functions"][-1]
    assert pytest.approx(FREQUENCY, rel=1e-12) in book["Scenarios analysed by LOPA"][-1]
    assert any(datetime.date(2030, 3, 31) in row for row in book["Actions"])
    assert b"0.00E+0&quot; /yr&quot;" in unzipped(data)["xl/styles.xml"]


def test_excel_repeats_merged_cells_so_that_a_filter_loses_nothing(tank):
    rows = sheets(rendered(tank, ".xlsx"))["TANK Rows"]
    assert [row[:3] for row in rows if row[0] in ("T2", "T4")] == [
        ["T2", "level", "more"],
        ["T4", "level", "less"],
    ]


def test_excel_keeps_ids_that_look_like_numbers_as_text():
    results = sound("worksheets: {W: {method: pha, rows: {1.10: {event: 007}, 1.1: {event: 1e5}}}}")
    assert [row[:2] for row in sheets(rendered(results, ".xlsx"))["W Rows"][-2:]] == [
        ["1.10", "007"],
        ["1.1", "1e5"],
    ]


def test_excel_gives_each_table_a_name_that_it_allows():
    captions = ["a/b:c*[d]?", "x" * 40, "X" * 40, "'quoted'", "History", "report", "😀" * 20, "x" * 29 + " 2"]
    names = list(sheets(rendered(document_of(*(table(["A"], [["1"]], each) for each in captions)), ".xlsx")))
    assert len({name.lower() for name in names}) == len(captions) + 1
    assert all(len(name.encode("utf-16-le")) <= 62 and name.lower() != "history" for name in names)


def test_very_many_tables_of_one_sort_share_a_sheet():
    count = MOST_SHEETS + 1
    parts = [Section(f"N{n}", [table(["Row"], [[f"R{n}"]])], f"N{n}") for n in range(count)]
    _, shared = sheets(rendered(document_of(*parts), ".xlsx")).values()
    assert shared[-count:] == [[f"N{n}", f"R{n}"] for n in range(count)]


def test_excel_says_when_a_text_is_too_long_for_a_cell():
    data, warnings = writers.render(document_of(table(["A"], [["word " * 8000]])), ".xlsx")
    assert "1 text is cut short" in warnings[0]
    assert sheets(data)["Chapter"][-1][0].endswith("…")


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_users_text_stays_text(suffix):
    title = HOSTILE[0]
    study = {
        "title": title,
        "project": {
            "company": HOSTILE[2],
            "document": HOSTILE[5],
            "scope": HOSTILE[1],
            "assumptions": HOSTILE,
        },
        "worksheets": {
            '"]#<W>': {
                "method": "what-if",
                "title": HOSTILE[3],
                "rows": {f"R{n}": {"question": text} for n, text in enumerate(HOSTILE)},
            }
        },
        "lopa": {
            "L": {
                "consequence": HOSTILE[4],
                "tolerable": "1 /yr",
                "causes": {HOSTILE[2]: {"frequency": "0.1 /yr"}},
            }
        },
    }
    data, warnings = writers.render_report(sound(json.dumps(study)), suffix)
    text = text_of(data, suffix)
    assert warnings == []
    for each in HOSTILE:
        assert text.count(each) >= 2, each
    if suffix == ".html":
        assert not {"script", "r", "label"} & {tag for tag, _ in Page(data).tags}
    elif suffix != ".pdf":
        parts = [etree.fromstring(xml) for name, xml in unzipped(data).items() if name.endswith(".xml")]
        assert not any(part.xpath("//*[local-name()='f' or local-name()='fldSimple']") for part in parts)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_control_characters_show_as_a_sign_and_break_nothing(suffix):
    odd = "a\x00b\x1bc\ud800d\uffffe\x0bf"
    document = document_of(
        Paragraph(odd), table([odd], [[Cell(odd, note=odd)]], odd), Section(odd, [Paragraph("x")])
    )
    document.title = document.reference = odd
    assert "a\ufffdb\ufffdc\ufffdd\ufffde f" in text_of(rendered(document, suffix), suffix)


def test_a_letter_that_no_font_has_gets_a_warning():
    """U+0378 is not assigned, so no computer has a font for it."""
    canvas = Canvas(100, 30)
    canvas.text(5, 15, "\u0378")
    for suffix, block in ((".pdf", Paragraph("\u0378")), (".docx", Figure(canvas.svg(), "Drawn"))):
        (warning,) = writers.render(document_of(block), suffix).warnings
        assert "No font on this computer has U+0378" in warning


def test_nordic_greek_and_cyrillic_print_on_a_computer_with_no_fonts():
    """typst refuses to make an archival PDF in which a letter has no glyph."""
    from hazardline.report.house_style import ReportError
    from hazardline.report.typesetting import string, typesetter

    with typesetter(system_fonts=False) as setter:

        def set_strictly(text):
            start = "#set document(date: datetime.today())\n"
            start += f'#set text(font: "{setter.families[0]}", fallback: false)'
            return setter.compile(f"{start}\n#{string(text)}", pdf_standards="a-2b")

        setter.cover(HOSTILE[-1] + "漢", "it", warnings := [])
        assert "U+6F22" in warnings[0] and warnings[0].count("U+") == 1
        assert HOSTILE[-1] in pdf(set_strictly(HOSTILE[-1])).pages[0].extract_text()
        with pytest.raises(ReportError):
            set_strictly("漢")


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_errors_are_told_on_the_first_page(suffix):
    data = rendered(run("lopa: {L: {tolerable: 1e-5, causes: {a: {frequency: 1 /yr}}}}"), suffix)
    first = pdf(data).pages[0].extract_text() if suffix == ".pdf" else text_of(data, suffix)[:300]
    assert "This study has 1 error" in first


@pytest.mark.parametrize("name", [name for name in examples.names() if name != "blank"])
def test_html_needs_nothing_else_and_every_link_leads_somewhere(name):
    tags = Page(rendered(results_of(name), ".html")).tags
    ids = [attributes["id"] for _, attributes in tags if "id" in attributes]
    targets = {attributes.get("href") or attributes.get("src") for _, attributes in tags} - {None}
    assert len(ids) == len(set(ids))
    assert {target for target in targets if not target.startswith("data:")} <= {f"#{id}" for id in ids}


def test_html_links_the_ids_within_a_cell(tank):
    page = rendered(tank, ".html").decode()
    assert re.search(r'• <a href="#item-GAUGE-ALARM">GAUGE-ALARM</a>: [^<]*• <a href="#item-SIF-1">', page)


def test_only_whole_ids_become_links():
    rows = [[Cell("A1", anchor="A1")], [Cell("XA1 A10 A1", mentions=["A1"])]]
    assert b'XA1 A10 <a href="#item-A1">A1</a>' in rendered(document_of(table([Column("A")], rows)), ".html")


def test_each_sheet_and_each_printed_html_page_says_that_the_study_has_errors():
    results = run('project: {document: "A&B</style>"}\nlopa: {L: {tolerable: 1e-5}}')
    data = rendered(results, ".xlsx")
    assert {rows[1][1] for name, rows in sheets(data).items() if name != "Report"} == {
        "HAS ERRORS · A&B</style>"
    }
    assert b"HAS ERRORS" in unzipped(data)["xl/worksheets/sheet1.xml"].partition(b"<oddHeader>")[2]
    page = rendered(results, ".html")
    assert b'@top-right { content: "HAS\\000020ERRORS' in page and page.count(b"</style>") == 1


def test_a_dark_colour_of_a_risk_level_is_made_light_enough_to_read_on():
    levels = "{low: {action: no, colour: '#000080'}, high: {action: yes, colour: '#ff0000'}}"
    scales = "preset: none, likelihood: [a], severity: [x, y], matrix: {a: [low, high]}"
    results = sound(f"criteria: {{{scales}, levels: {levels}}}\nworksheets: {{W: {{method: pha}}}}")
    page = rendered(results, ".html").decode().partition("<main>")[2]
    dark, red = sorted(set(re.findall(r"background:#(\w{6})", page)))
    assert red == "ff0000" and int(dark[:2], 16) > 100 and dark[4:] > dark[:2]
