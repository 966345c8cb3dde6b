"""Open each format of report again, with other libraries than those that wrote it."""

import io
import re
import zipfile
from html.parser import HTMLParser

import docx
import pypdf
from python_calamine import CalamineWorkbook
from support import TODAY, example, run

import hazardline
from hazardline.report import contents, writers
from hazardline.report.document import Document, Section, Table

SUFFIXES = (".html", ".docx", ".pdf", ".xlsx")
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"

# The valve's PFDavg is 1e-6 × 8760 / 2 = 4.38e-3, and the other groups add next to nothing.
# Without the function the frequency is 0.1 × 0.1 × 0.5 = 5e-3 a year.
PLANT = """
    title: Plant
    equipment:
      LT: {}
      XV: {lambda_du: 1e-6 /h, systematic_capability: 3}
    safeguards:
      ALARM: {name: High level alarm, kind: alarm, pfd: 0.1, uses: [LT]}
    sifs:
      TRIP:
        test_interval: 1 yr
        mttr: 0 h
        groups:
          sensor: {role: sensor, pfd: 1e-15, sil_capability: 3}
          logic: {role: logic, pfd: 1e-15, sil_capability: 3}
          valve: {role: final, channels: [XV]}
    lopa:
      SPILL:
        consequence: The tank overflows
        tolerable: 1e-4 /yr
        causes:
          slip: {frequency: 0.1 /yr}
        layers: [ALARM]
        modifiers: {ignition: 0.5}
        sif: TRIP
"""


def built(text, changes=None, part=None):
    return contents.build(run(text, changes), part)


def opening(document):
    return section(document, "Summary").blocks[0]


def results_of(name):
    return hazardline.evaluate(hazardline.load(example(name)), today=TODAY)


def rendered(subject, suffix, **style):
    """The bytes of the report of some results, or of a document."""
    document = subject if isinstance(subject, Document) else contents.build(subject)
    return writers.render(document, suffix, writers.HouseStyle(**style)).data


def document_of(*blocks, landscape=False):
    return Document("Title", "Subtitle", [Section("Chapter", list(blocks), landscape=landscape)], "Foot")


class Page(HTMLParser):
    def __init__(self, data):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(data.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, text):
        if self.lasttag != "style":
            self.texts.append(text)


def word(data):
    return docx.Document(io.BytesIO(data))


def pdf(data):
    return pypdf.PdfReader(io.BytesIO(data), strict=True)


def sheets(data):
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as packed:
        return {name: packed.read(name) for name in packed.namelist()}


def text_of(data, suffix):
    """All that a reader sees, with single spaces."""
    if suffix == ".html":
        parts = Page(data).texts
    elif suffix == ".pdf":
        parts = [page.extract_text().replace("\u200b", "") for page in pdf(data).pages]
    elif suffix == ".xlsx":
        parts = [str(value) for rows in sheets(data).values() for row in rows for value in row]
    else:
        signs = {f"{W}br": " ", f"{W}tab": " ", f"{W}noBreakHyphen": "-"}
        parts = [
            "".join(
                each.text or "" if each.tag == f"{W}t" else signs.get(each.tag, "") for each in line.iter()
            )
            for line in word(data).element.body.iter(f"{W}p")
        ]
    return re.sub(r"\s+", " ", " ".join(parts))


def section(document, title):
    return next(each for each in document.blocks() if isinstance(each, Section) and title in each.title)


def rows_in(block, caption=""):
    """The texts of the rows of all tables in a section, or of those whose caption holds `caption`."""
    blocks = (block if isinstance(block, Document) else Document("", "", [block])).blocks()
    tables = [each for each in blocks if isinstance(each, Table) and caption in (each.caption or "")]
    return [[cell.text for cell in row] for each in tables for row in each.rows]


def words_in(block):
    """Every text of a document or a section, by way of its HTML."""
    return text_of(
        rendered(block if isinstance(block, Document) else Document("", "", [block]), ".html"), ".html"
    )
