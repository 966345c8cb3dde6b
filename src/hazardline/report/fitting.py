"""Fit things to a page: above all a table's type size, its columns' widths, and where it may break."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

from hazardline.report.document import Bullets, Callout, Cell, Figure, Paragraph, Table
from hazardline.report.flow import Piece, figure_size
from hazardline.report.measures import BOLD, LEADING, NOTE, Page, extent, line_count

SIZES = (8.5, 7.5, 6.5)
"""In points. A worksheet starts at the second. A table takes the first at which no word must break."""
PAD = 3.5
"""Between a cell's text and its sides."""
PAD_ABOVE = 2.5

_LONGEST_WORD = 11.0
"""In ems. A longer one, such as a web address, is broken if room is short."""
_SHORT_LINE = 7.5
_PROSE = 9.0
"""In ems. If there is room, a short line does not wrap, and running text gets this much."""
_SMALLEST_MATRIX_CELL = 46.0
_ROOM_FOR_WORDS = 105
_LONGEST_LEAD = 400
_RULED = ("dense", "matrix", "grid")
_GAP = 8.0
_SLACK = 1.5
_KEPT_TOGETHER = 0.28
"""Of a page's height: the most that is moved whole to the next page."""


@dataclass
class Fitted:
    table: Table
    size: float
    widths: list[float]
    page: Page

    @property
    def is_ruled(self) -> bool:
        return self.table.style in _RULED

    @cached_property
    def gaps(self) -> list[float]:
        return _gaps(self.table)

    def room(self, at: int, cell: Cell) -> float:
        """The width for a cell's text, in ems."""
        width = sum(self.widths[at : at + cell.column_span]) - 2 * PAD - self.gaps[at]
        return max(width / (self.size * self.page.spread), 1.0)

    @cached_property
    def heights(self) -> list[float]:
        """Of each row, as if no cell were merged downwards."""
        return [
            max(self._lines(at, cell) for at, cell in enumerate(row)) * self.size * LEADING + 2 * PAD_ABOVE
            for row in self.table.rows
        ]

    @property
    def height(self) -> float:
        return sum(self.heights) + 2.2 * self.size * (self.table.has_head + bool(self.table.caption))

    @property
    def stays_whole(self) -> bool:
        return self.height < self.page.height * _KEPT_TOGETHER * (2 if self.table.style == "matrix" else 1)

    def may_break(self, row: int) -> bool:
        return self.heights[row] > self.page.height * _KEPT_TOGETHER

    def runs(self) -> list[tuple[int, list[list[Cell]]]]:
        """The rows in runs that each stay on one page, with the index of each run's first row.

        A merged cell is cut where a run ends and says its text again, so that no page begins with blanks.
        """
        rows, runs = self.table.rows, list[tuple[int, list[list[Cell]]]]()
        heads: dict[int, tuple[Cell, int]] = {}
        cut: dict[int, Cell] = {}
        used = 0.0
        for number, row in enumerate(rows):
            under = [at for at, (_, end) in heads.items() if end > number]
            used += self.heights[number]
            if not under or used > self.page.height * _KEPT_TOGETHER:
                runs.append((number, []))
                used, cut = self.heights[number], {}
            own = list(row)
            for at in under:
                if at in cut:
                    cut[at].row_span += 1
                else:
                    own[at] = cut[at] = replace(heads[at][0], row_span=1, anchor=None)
            for at, cell in enumerate(row):
                if cell.row_span > 1 and not cell.covered:
                    heads[at] = cell, number + cell.row_span
                    own[at] = cut[at] = replace(cell, row_span=1)
            runs[-1][1].append(own)
        return runs

    def _lines(self, at: int, cell: Cell) -> float:
        room = self.room(at, cell)
        lines: float = line_count(cell.text, room / BOLD if cell.is_bold else room)
        return lines + (line_count(cell.note, room / NOTE) * NOTE if cell.note else 0)


def figure_on(figure: Figure, page: Page) -> tuple[float, float]:
    """Its size on the page, which must also hold its caption and the headings above it."""
    width, height = figure_size(figure.svg)
    scale = min(1, page.width / width, (page.height - _ROOM_FOR_WORDS) / height)
    return width * scale, height * scale


def leads_in(piece: Paragraph | Callout, following: Piece | None) -> bool:
    """Whether it should stay on one page with what follows."""
    if isinstance(following, Table):
        is_its_own = isinstance(piece, Callout) or not following.caption
    else:
        is_its_own = isinstance(following, Bullets | Paragraph if isinstance(piece, Callout) else Bullets)
    return is_its_own and len(piece.text) < _LONGEST_LEAD


def fit(table: Table, page: Page) -> list[Fitted]:
    """One table, or several that each repeat the first column if it has too many for the page."""
    words, lines = zip(*(_needs(table, at) for at in range(len(table.columns))), strict=True)
    bare = [min(word, _LONGEST_WORD) for word in words]
    easy = [
        line if line < _SHORT_LINE else max(word, min(line / 4, _PROSE))
        for word, line in zip(bare, lines, strict=True)
    ]

    def points(widths: Sequence[float], size: float) -> list[float]:
        return [
            max(width, 1) * size * page.spread + 2 * PAD + _SLACK + gap
            for width, gap in zip(widths, _gaps(table), strict=True)
        ]

    sizes = SIZES[table.style == "dense" :]
    for size, needs in product(sizes, (words, bare)):
        least = points([max(pair) for pair in zip(needs, easy, strict=True)], size)
        if sum(least) <= page.width and (needs is bare or max(words) < 3 * _LONGEST_WORD):
            return [Fitted(table, size, _widths(table, least, points(lines, size), page.width), page)]
    least = points(bare, sizes[-1])
    has_spans = any(cell.column_span > 1 for row in table.rows for cell in row)
    if sum(least) > page.width and len(least) > 2 and not has_spans:
        parts = _split(table, points(easy, SIZES[1]), page.width)
        return [fitted for part in parts for fitted in fit(part, page)]
    least = [width * min(1, page.width / sum(least)) for width in least]
    return [Fitted(table, sizes[-1], _widths(table, least, points(lines, sizes[-1]), page.width), page)]


def _gaps(table: Table) -> list[float]:
    """Room before each column. With no rule between them, text would run on from a number."""
    aligns = [column.align for column in table.columns]
    return [
        _GAP if (before, own) == ("right", "left") and table.style not in _RULED else 0.0
        for before, own in zip(["", *aligns], aligns, strict=False)
    ]


def _needs(table: Table, at: int) -> tuple[float, float]:
    """A column's longest word and longest line, in ems."""
    cells = [cell for row in table.rows if (cell := row[at]).column_span == 1]
    texts = {(cell.text, BOLD if cell.is_bold else 1.0) for cell in cells}
    texts |= {(cell.note, NOTE) for cell in cells if cell.note}
    texts.add((table.columns[at].title if table.has_head else "", BOLD))
    extents = [(extent(text), scale) for text, scale in texts]
    return max(word * scale for (word, _), scale in extents), max(
        line * scale for (_, line), scale in extents
    )


def _widths(table: Table, least: list[float], unwrapped: list[float], width: float) -> list[float]:
    """In the columns' own proportions, except that none wraps while another has room to spare."""
    most = [max(pair) for pair in zip(least, unwrapped, strict=True)]
    if table.style == "matrix":
        centred = [each.align == "centre" for each in table.columns]
        even = max([_SMALLEST_MATRIX_CELL, *(own for own, does in zip(most, centred, strict=True) if does)])
        roomy = [(even if does else own) + 8 for own, does in zip(most, centred, strict=True)]
        if sum(roomy) <= width:
            return roomy
    if sum(most) <= width:
        least, most = most, [width] * len(most)
    elif table.style == "facts":
        most[0] = max(most[0], width * table.columns[0].width / sum(each.width for each in table.columns))
    low, high = 0.0, width / min(each.width for each in table.columns)
    for _ in range(24):
        scale = (low + high) / 2
        widths = [
            min(max(column.width * scale, own), limit)
            for column, own, limit in zip(table.columns, least, most, strict=True)
        ]
        low, high = (scale, high) if sum(widths) < width else (low, scale)
    return [own * width / sum(widths) for own in widths]


def _split(table: Table, least: list[float], width: float) -> list[Table]:
    groups: list[list[int]] = []
    for at in range(1, len(least)):
        if not groups or sum(least[each] for each in (*groups[-1], at)) > width:
            groups.append([0])
        groups[-1].append(at)
    return [
        Table(
            [table.columns[at] for at in group],
            [
                [replace(row[0], anchor=None) if number else row[0], *(row[at] for at in group[1:])]
                for row in table.rows
            ],
            f"{table.caption or 'The same rows'}, further columns" if number else table.caption,
            table.style,
        )
        for number, group in enumerate(groups)
    ]
