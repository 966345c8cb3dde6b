"""The pages of a PDF: what stands where."""

import io
import re

import pytest
from PIL import Image, ImageOps
from report_support import document_of, pdf, rendered, results_of, text_of
from support import run

from hazardline import examples
from hazardline.report import contents, writers
from hazardline.report.document import Cell, Paragraph, Section, merge_leading, table
from hazardline.report.flow import Flow
from hazardline.report.pdf import writer
from hazardline.report.typesetting import typesetter

EXAMPLES = [name for name in examples.names() if name != "blank"]


def lines_of(page):
    return [" ".join(line.split()) for line in page.extract_text().splitlines() if line.strip()]


def pages_with_ink_in_a_margin(document, system_fonts=True):
    """At 36 pixels an inch, a side margin of 16 mm is 22 pixels and the foot's text ends 9 from the edge."""
    with typesetter(system_fonts) as setter:
        drawn = setter.compile(writer.Book(document, writers.PLAIN, setter).source(), format="png", ppi=36)
    spoilt = []
    for number, png in enumerate(drawn if isinstance(drawn, list) else [drawn], 1):
        page = Image.open(io.BytesIO(png)).convert("L")
        left, _, right, bottom = ImageOps.invert(page).getbbox()
        if left < 21 or right > page.width - 21 or bottom > page.height - 9:
            spoilt.append(number)
    return spoilt


@pytest.mark.parametrize("name", EXAMPLES)
def test_nothing_overflows_and_no_heading_is_stranded(name):
    document = contents.build(results_of(name))
    assert pages_with_ink_in_a_margin(document) == []
    headings = {heading.text for heading in Flow(document).headings}
    for page in pdf(rendered(document, ".pdf")).pages[2:]:
        *_, last, foot = lines_of(page)
        assert foot.startswith("Hazardline")
        assert last not in headings


@pytest.mark.parametrize("system_fonts", [True, False])
def test_long_words_many_columns_and_tall_cells_stay_on_the_page(system_fonts):
    wide = table(
        [f"Column-{n}" for n in range(45)], [[f"value{n}x{row}" for n in range(45)] for row in range(3)]
    )
    tall = table(["A", "B"], [["W" * 400, "word " * 3000 + "END"]])
    document = document_of(Paragraph("M" * 500), wide, tall, Section("N" * 300, [Paragraph("text")]))
    assert pages_with_ink_in_a_margin(document, system_fonts) == []
    text = text_of(rendered(document, ".pdf"), ".pdf")
    assert all(f"value{n}x2" in text for n in range(45))
    assert text.count("word") == 3000 and "END" in text


def test_each_page_of_a_worksheet_repeats_its_head_and_its_merged_cells():
    rows = [[Cell("pressure"), Cell(f"cause {n}")] for n in range(120)]
    merge_leading(rows, [0])
    document = document_of(table(["Parameter", "Cause"], rows, "Rows of N", "dense"), landscape=True)
    pages = pdf(rendered(document, ".pdf")).pages
    assert len(pages) >= 3
    for number, page in enumerate(pages, 1):
        assert page.mediabox.width > page.mediabox.height
        for wanted in ("Rows of N", "Parameter Cause", "pressure", f"Page {number} of {len(pages)}"):
            assert wanted in " ".join(lines_of(page))


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_the_summary_of_a_study_in_a_bad_way_takes_one_page(paper):
    long = "A long description of what goes wrong here " * 9
    lines = ["equipment: {V: {lambda_du: 1e-5 /h}}", "sifs:"]
    group = "{test_interval: 1 yr, mttr: 8 h, groups: {g: {role: final, channels: [V]}}"
    lines += [f"  S{n}: {group}, name: {long}}}" for n in range(20)]
    lopa = "tolerable: 1e-6 /yr, causes: {a: {frequency: 0.1 /yr}}"
    lines += ["lopa:", *(f"  L{n}: {{{lopa}, sif: S{n}, consequence: {long}}}" for n in range(20))]
    lines += ["actions:", *(f"  A{n}: {{text: {long}, due: 2020-01-01}}" for n in range(40))]
    document = contents.build(run("\n".join(lines)))
    document.sections = document.sections[:1]
    _cover, _contents, summary = pdf(rendered(document, ".pdf", paper=paper)).pages
    text = " ".join(lines_of(summary))
    assert "All 20 LOPA scenarios are not tolerable" in text
    assert "40 actions are open, with 40 overdue" in text
    assert len(re.findall(r"And \d+ more", text)) == 3


@pytest.mark.parametrize("volume", [writer.VOLUME, 300])
def test_contents_bookmarks_links_and_page_numbers_hold_in_one_volume_and_in_many(volume, monkeypatch):
    monkeypatch.setattr(writer, "VOLUME", volume)
    document = contents.build(results_of("tank-overfill"))
    book = pdf(rendered(document, ".pdf"))
    pages = [lines_of(page) for page in book.pages]
    assert ("/StructTreeRoot" in book.root_object) == (volume > 300)
    assert "Page" not in " ".join(pages[0])
    for number, lines in enumerate(pages[1:], 2):
        assert " ".join(lines).count(f"Page {number} of {len(pages)}") == 1

    bookmarks = {" ".join(each.title.split()): each for each in book.outline if not isinstance(each, list)}
    for heading in (each for each in Flow(document).contents if each.level == 1):
        entry = next(line for line in pages[1] if line.startswith(f"{heading.text} "))
        number = int(re.search(r"\d+$", entry)[0])
        assert heading.text in pages[number - 1]
        assert book.get_destination_page_number(bookmarks[heading.text]) == number - 1

    def target(link):
        place = link.get_object()["/Dest"]
        place = book.named_destinations[place].dest_array if isinstance(place, str) else place
        return " ".join(lines_of(book.pages[book.get_page_number(place[0].get_object())]))

    reached = [target(link) for link in book.pages[2]["/Annots"]]
    assert any(
        "SIF-1: Close the inlet at 90% level" in text and "It achieves SIL 2" in text for text in reached
    )


def test_one_long_table_is_split_between_volumes_and_loses_no_row(monkeypatch):
    monkeypatch.setattr(writer, "VOLUME", 100)
    monkeypatch.setattr("hazardline.report.pdf.source._COST_AT_ONCE", 60)
    text = text_of(rendered(document_of(table(["A"], [[f"row{n}"] for n in range(300)])), ".pdf"), ".pdf")
    assert re.findall(r"row(\d+)", text) == [str(n) for n in range(300)]
