"""The terms of the field that a report uses, and no others."""

from __future__ import annotations

import re
from collections.abc import Iterator
from importlib.resources import files

import yaml

from hazardline.report.document import Bullets, Callout, Document, Figure, Paragraph, Section, facts


def sections(others: list[Section]) -> list[Section]:
    written = yaml.safe_load(files("hazardline.report").joinpath("templates/glossary.yaml").read_bytes())
    terms = [(term, entry["pattern"], entry["meaning"]) for term, entry in written.items()]
    text = "\n".join(set(_texts(others)))
    used = {term for term, pattern, _ in terms if re.search(pattern, text)}
    # A meaning may use another term.
    text = " ".join(meaning for term, _, meaning in terms if term in used)
    pairs = [(term, meaning) for term, pattern, meaning in terms if term in used or re.search(pattern, text)]
    return [Section("Glossary", facts(*pairs))]


def _texts(sections: list[Section]) -> Iterator[str]:
    for block in Document("", "", sections).blocks():
        if isinstance(block, Section):
            yield block.title
        elif isinstance(block, Paragraph | Callout):
            yield block.text
        elif isinstance(block, Bullets):
            yield from block.items
        elif isinstance(block, Figure):
            yield block.caption
        else:
            cells = [cell for row in block.rows for cell in row]
            yield from (block.caption or "", *(column.title for column in block.columns))
            yield from (text for cell in cells for text in (cell.text, cell.note) if text)
