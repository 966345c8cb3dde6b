"""What report sections share: finding items in the results, and showing figures and working."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import PurePath
from typing import Any, NamedTuple, TypeVar

from hazardline.core.findings import Finding
from hazardline.core.items import Entry
from hazardline.core.numerals import digits_to_tell, settled, show
from hazardline.core.schema import Described
from hazardline.core.shown_working import line, steps
from hazardline.core.words import listed
from hazardline.core.working import Named, Term
from hazardline.report.document import Block, Callout, Cell, Column, Paragraph, table, without_empty_columns
from hazardline.report.flow import shortened
from hazardline.study.figures import written as figure_text
from hazardline.study.results import Results

T = TypeVar("T")

_LONGEST_NAME = 160
WORKING_COLUMNS = (Column("Quantity", 2), Column("Formula and numbers", 6), Column("Result", 1.3, "right"))


class Shown(NamedTuple):
    """An item with what was computed for it."""

    entry: Entry
    figures: dict[str, Any]
    detail: Any
    """None if the item has an error. If only its conclusion was withheld, that of its first stage."""
    results: Results

    @property
    def id(self) -> str:
        return self.entry.id

    @property
    def item(self) -> Any:
        return self.entry.item

    @property
    def name(self) -> str | None:
        """A consequence may stand in for it, and may run to paragraphs."""
        title, name, consequence = (getattr(self.item, key, None) for key in ("title", "name", "consequence"))
        return title or name or (shortened(consequence, _LONGEST_NAME) if consequence else None)

    @property
    def heading(self) -> str:
        return f"{self.id}: {self.name}" if self.name else self.id

    def cell(self) -> Cell:
        return Cell(self.id, note=self.name, strong=True, link=self.id)

    def text(self, name: str) -> str:
        """A figure with its unit, or nothing if there is none."""
        return shown(self.figures.get(name))

    def found(self, *codes: str) -> list[Finding]:
        """Its findings, open or accepted: all, or those of some codes."""
        own = kept(self.results, _by_item).get(self.id, ())
        return [found for found in own if not codes or found.code in codes]

    def message(self, found: Finding) -> str:
        """For this item's page, where a finding on another must say whose it is."""
        return f"{found.item}: " * (found.item != self.id) + message_of(found, self.results)


def item(results: Results, id: str) -> Shown:
    result = results._all[id]
    return Shown(results.study._entries[id], result._figures, result._detail, results)


def kept(results: Results, make: Callable[[Results], T]) -> T:
    """What `make` gives, made once for as long as the results have these findings."""
    name = f"_kept_{make.__name__}"
    if vars(results).get(name, (None,))[0] is not results.findings:
        vars(results)[name] = results.findings, make(results)
    made: T = vars(results)[name][1]
    return made


def _by_item(results: Results) -> dict[str | None, list[Finding]]:
    index: dict[str | None, list[Finding]] = {}
    for found in results.findings:
        index.setdefault(found.item, []).append(found)
    return index


def items(results: Results, *kinds: str) -> Iterator[Shown]:
    return (item(results, id) for id, result in results._all.items() if result.kind in kinds)


def written(each: Shown, field: str) -> str | None:
    """A text as it stands in the file, which an item with an error still has."""
    text = each.entry.data.get(field) if isinstance(each.entry.data, dict) else None
    return text if isinstance(text, str) else None


def shown(figure: object, digits: int = 3) -> str:
    return "" if figure is None else figure_text(figure, digits)


def linked(ids: Iterable[str]) -> Cell:
    """A list of items, each a link."""
    distinct = list(dict.fromkeys(ids))
    return Cell(", ".join(distinct), mentions=distinct)


def some_of(ids: Iterable[str], most: int = 40) -> Cell:
    """The same, cut short if it is long."""
    distinct = list(dict.fromkeys(ids))
    return Cell(listed(distinct, most=most), mentions=distinct[:most])


def told_apart(figure: Named, *limits: float) -> str:
    """A figure with as many digits as it takes to see on which side of each limit it lies."""
    return figure.show(_digits(figure.value, limits))


def show_apart(value: float, *limits: float) -> str:
    """The same for a bare number."""
    return show(value, _digits(value, limits))


def _digits(value: float, limits: Iterable[float]) -> int:
    return max((digits_to_tell(settled(value), settled(limit)) for limit in limits), default=3)


def in_its_band(figure: Named, *limits: float) -> str:
    """The same for a PFD, a PFH or an RRF, whose SIL changes at each power of ten."""
    edges = [10.0 ** round(math.log10(figure.value))] if 0 < figure.value < math.inf else []
    return told_apart(figure, *edges, *limits)


def message_of(found: Finding, results: Results) -> str:
    return for_paper(found.message, results, found.file)


def for_paper(text: str, results: Results, *files: str) -> str:
    """A report travels, so it names files without their folders. The backticks with which a message
    marks the study's own keys would look like a misprint."""
    if "/" in text or "\\" in text:
        for file in (*files, *results.study.files):
            text = text.replace(file, PurePath(file).name)
    return re.sub(r"`([^`\n]+)`", r"“\1”", text)


def bulleted(lines: list[str]) -> str:
    return "\n".join(f"• {line}" for line in lines) if len(lines) > 1 else "".join(lines)


def stated_percent(share: float) -> str:
    """An input, with all its digits: a coverage of 99.95% is not 100%."""
    return f"{show(100 * share, 6)}%"


def percent(share: float) -> str:
    if 0 < share < 0.001:
        return "under 0.1%"
    return "over 99.9%" if 0.999 < share < 1 else f"{show(round(share * 100, 1))}%"


def not_evaluated() -> Callout:
    return Callout("Not evaluated", "This item, or one that it depends on, has an error.", "bad")


def remarks(each: Shown) -> list[Block]:
    """An item's notes, source and extra fields."""
    extra = getattr(each.item, "extra", None) or {}
    blocks: list[Block] = [Paragraph(notes)] if (notes := getattr(each.item, "notes", None)) else []
    labelled = [("Source", written(each, "source")), *extra.items()]
    return blocks + [Paragraph(f"{label}: {text}", "note") for label, text in labelled if text]


def grounds(part: Described | None) -> str:
    """The source and the notes of an item or of a part of one, for a cell."""
    return "\n".join(filter(None, (part.source, part.notes))) if part else ""


def working(
    terms: Iterable[Term], owner: str, caption: str | None = "Working", known: Iterable[Term] = ()
) -> list[Block]:
    """The steps behind an item's `terms`, as the calculation itself recorded them."""
    rows = working_rows(terms, owner, known)
    return [without_empty_columns(table(WORKING_COLUMNS, rows, caption))] if rows else []


def working_rows(terms: Iterable[Term], owner: str, known: Iterable[Term] = ()) -> list[list[Cell]]:
    lines = dict.fromkeys(each for step in steps(terms, owner, known) if (each := line(step)).numbers)
    return [
        [
            Cell(each.label, note=each.note),
            Cell(each.formula or each.numbers, note=each.formula and f"= {each.numbers}"),
            Cell(each.result),
        ]
        for each in lines
    ]
