"""A document as the run of headings and blocks that every writer works through, numbered alike in all."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from hazardline.report.document import (
    Block,
    Bullets,
    Callout,
    Cell,
    Document,
    Figure,
    Paragraph,
    Section,
    Table,
)

_NUMBERED_LEVELS = 2
_MOST_IN_CONTENTS = 400
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
_LINE_ENDS = re.compile("\r\n|[\r\x0b\x0c\x85\u2028\u2029]")


class Heading(NamedTuple):
    level: int
    number: str
    title: str
    key: int
    anchor: str | None
    landscape: bool
    new_page: bool

    @property
    def text(self) -> str:
        return f"{self.number} {self.title}".lstrip()


Piece: TypeAlias = Heading | Paragraph | Callout | Bullets | Table | Figure


class Flow:
    """Each place that a link can lead to has a *key*, a number that is safe as a name in any format."""

    def __init__(self, document: Document) -> None:
        self.pieces: list[Piece] = []
        self.headings: list[Heading] = []
        self._counts: Counter[str] = Counter()
        self._is_numbered = len(document.sections) > 1
        self.front = [block for block in document.front if not isinstance(block, Section)]
        self._add(document.sections, (), False)
        self.starts_landscape = bool(self.headings) and self.headings[0].landscape and not document.cover

        # An item's own section comes before a row that names it.
        self.keys = {each.anchor: each.key for each in reversed(self.headings) if each.anchor}
        wanted: set[str | None] = set()
        for cell in self._cells():
            wanted.update((cell.link, *cell.mentions))
            if cell.anchor and cell.anchor not in self.keys:
                self.keys[cell.anchor] = len(self.headings) + len(self.keys)
        self._unmarked = {anchor: key for anchor, key in self.keys.items() if key >= len(self.headings)}
        self.linked = {key for anchor, key in self.keys.items() if anchor in wanted}

    @property
    def contents(self) -> list[Heading]:
        """Two levels, unless that would run to very many pages."""
        listed = [each for each in self.headings if each.level <= _NUMBERED_LEVELS]
        return listed if len(listed) <= _MOST_IN_CONTENTS else [each for each in listed if each.level == 1]

    def mark(self, cell: Cell) -> int | None:
        """The key of the place that this cell is, if it is one. Each is given out once, so a flow serves
        one writing."""
        return self._unmarked.pop(cell.anchor, None) if cell.anchor else None

    def spans(self, cell: Cell) -> list[tuple[str, int | None]]:
        """A cell's text in stretches, each with the key that it links to."""
        if not cell.mentions:
            return [(cell.text, self.keys.get(cell.link) if cell.link else None)]
        spans: list[tuple[str, int | None]] = []
        done = 0
        for name in cell.mentions:
            if name in self.keys and (at := _find_word(cell.text, name, done)) >= 0:
                spans += [(cell.text[done:at], None), (name, self.keys[name])]
                done = at + len(name)
        return [span for span in (*spans, (cell.text[done:], None)) if span[0]]

    def _cells(self) -> Iterator[Cell]:
        tables = (piece for piece in (*self.front, *self.pieces) if isinstance(piece, Table))
        return (cell for table in tables for row in table.rows for cell in row if not cell.covered)

    def _add(self, blocks: Sequence[Block], numbers: tuple[int, ...], landscape: bool) -> None:
        count = 0
        for block in blocks:
            if isinstance(block, Section):
                if is_empty(block):
                    continue
                count += 1
                path, wide = (*numbers, count), landscape if numbers else block.landscape
                follows_heading = not self.pieces or isinstance(self.pieces[-1], Heading)
                is_numbered = self._is_numbered and len(path) <= _NUMBERED_LEVELS
                heading = Heading(
                    level=len(path),
                    number=".".join(map(str, path)) if is_numbered else "",
                    title=one_line(block.title),
                    key=len(self.headings),
                    anchor=block.anchor,
                    landscape=wide,
                    new_page=block.new_page and not follows_heading,
                )
                self.headings.append(heading)
                self.pieces.append(heading)
                self._add(block.blocks, path, wide)
            elif isinstance(block, Table | Figure) and block.caption and not is_empty(block):
                sort = type(block).__name__
                self._counts[sort] += 1
                self.pieces.append(replace(block, caption=f"{sort} {self._counts[sort]}. {block.caption}"))
            elif not is_empty(block):
                self.pieces.append(block)


def is_empty(block: Block) -> bool:
    if isinstance(block, Section):
        return all(map(is_empty, block.blocks))
    if isinstance(block, Table):
        return not (block.rows and block.columns)
    return isinstance(block, Bullets) and not block.items


def printable(text: str) -> str:
    """With plain line ends, and a visible stand-in for each control character, which XML forbids."""
    if text.isprintable():
        return text
    return _UNPRINTABLE.sub("\ufffd", _LINE_ENDS.sub("\n", text)).replace("\t", " ")


def one_line(text: str) -> str:
    """Lines that no punctuation divides are divided by semicolons."""
    return " ".join(re.sub(r"(?<=[^\s.,;:!?])[^\S\n]*\n", "; ", text.strip()).split())


def shortened(text: str, most: int) -> str:
    """On one line, and cut between words if there are any."""
    line = one_line(text)
    if len(line) <= most:
        return line
    kept = line[: most - 1]
    return f"{kept.rpartition(' ')[0] if ' ' in kept[most // 2 :] else kept}…"


def figure_size(svg: str) -> tuple[float, float]:
    """Width and height in points."""
    box = re.search(r'viewBox="\S+ \S+ (\S+) ([^\s"]+)"', svg)
    assert box, "a figure has a viewBox"
    return float(box[1]) * 0.75, float(box[2]) * 0.75


def _find_word(text: str, word: str, start: int) -> int:
    while (at := text.find(word, start)) >= 0:
        if not (text[at - 1 : at].isalnum() or text[at + len(word) : at + len(word) + 1].isalnum()):
            break
        start = at + 1
    return at
