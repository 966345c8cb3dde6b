"""Find a header among titles and legends, and join its rows into one name for each column."""

from __future__ import annotations

import re

from hazardline.formats.sheets import cells
from hazardline.formats.sheets.grid import Grid
from hazardline.formats.sheets.table import Column
from hazardline.formats.sheets.vocabulary import label_of, says, vocabulary

MOST_ROWS = 3
MOST_SAMPLES = 150


def plainly_headers(row: list[str]) -> int:
    """How many different cells are, to the letter, headers. It is quick enough to ask of every row."""
    return len(vocabulary().headers.intersection(map(str.lower, row)))


def could_be_header(grid: Grid, row: int) -> bool:
    texts, below = grid.rows[row], grid.rows[min(row + 1, len(grid.rows) - 1)]
    filled = [text for text in texts if text]
    # S1 may head a column of severities, but over S2 it is one of them.
    values = sum(
        cells.is_class(text) and (not label_of(text).known or under[:1] == text[:1])
        for text, under in zip(texts, below, strict=True)
        if any(map(str.isdecimal, text))
    )
    if len(filled) < 2 or values > 0.4 * len(filled):
        return False
    labels = [label_of(text) for text in dict.fromkeys(filled)]
    known = sum(label.known and bool(label.scores) for label in labels)
    hinted = sum(bool(label.scores) for label in labels)
    return known >= 2 or (known >= 1 and hinted >= 3) or hinted >= max(4, 0.7 * len(filled))


def band_around(grid: Grid, row: int, lowest: int) -> tuple[int, int]:
    """The first and last row of the header that `row` is part of. It starts at `lowest` or later."""
    top = bottom = row
    while bottom - top + 1 < MOST_ROWS and bottom + 1 < len(grid.rows) and _is_lower_row(grid, bottom + 1):
        bottom += 1
    # A line of facts such as "Node: Reactor", straight above the header, has headers' words too.
    if bottom > top and not _is_upper_row(grid, top) and _known(grid.rows[top + 1]) > _known(grid.rows[top]):
        return top + 1, bottom
    while bottom - top + 1 < MOST_ROWS and top > lowest and _is_upper_row(grid, top - 1):
        top -= 1
    return top, bottom


def _is_rule(row: list[str]) -> bool:
    """A row of dashes, such as stands for "no unit" or under a header."""
    return any(row) and not "".join(row).strip("-–—:=")


def _known(row: list[str]) -> int:
    return sum(label_of(text).known for text in row if text)


def _is_unit(text: str) -> bool:
    return bool(re.fullmatch(r"(?i)[(\[].*[)\]]|1?/\w+|fit|fpmh|%", text)) or (
        len(text) > 1 and text.lower() in vocabulary().units
    )


def _is_word(text: str) -> bool:
    return label_of(text).known or says(text, "yes", "no", "n/a") or _is_unit(text)


def _is_lower_row(grid: Grid, row: int) -> bool:
    own = grid.rows[row]
    if _is_rule(own):
        return True
    above = grid.rows[row - 2 if _is_rule(grid.rows[row - 1]) else row - 1]
    filled = [at for at, text in enumerate(own) if text]
    if not filled or any(len(own[at]) > 100 for at in filled):
        return False
    spans = [grid.covered.get((row - 1, at)) for at in range(grid.width)]
    # Cells of the header that reach down into this row show that it is part of the header.
    if sum(bool(span and span.bottom >= row and text) for span, text in zip(spans, above, strict=True)) >= 2:
        return True
    numbers = sum(cells.measured(own[at]) is not None for at in filled)
    # H, M and L are words of headers, and also what a first row may be full of.
    later = grid.rows[row + 1 : row + 30]
    graded = {
        at
        for at in filled
        if cells.grade_of(own[at]) is not None and any(cells.grade_of(each[at]) is not None for each in later)
    }
    words = sum(_is_word(own[at]) for at in filled if at not in graded)
    long_words = sum(_is_word(own[at]) and len(own[at]) > 3 and not cells.is_class(own[at]) for at in filled)
    in_gaps = sum(not above[at] for at in filled)
    if all(_is_unit(own[at]) or cells.is_blank(own[at]) for at in filled) and len(filled) > 1:
        return True
    if in_gaps:
        return not numbers and words >= 0.5 * len(filled)
    # With no gap to fill, it must be a translation, or names under a group that is written out in
    # each cell.
    return len(filled) > 1 and not numbers and words >= 0.75 * len(filled) and long_words >= 0.4 * len(filled)


def _is_upper_row(grid: Grid, row: int) -> bool:
    own, below = grid.rows[row], grid.rows[row + 1]
    filled = [at for at, text in enumerate(own) if text]
    if not filled or any(own[at].endswith(":") or ": " in own[at] or len(own[at]) > 100 for at in filled):
        return False
    first = next((at for at, text in enumerate(below) if text), 0)
    if filled == [filled[0]] and filled[0] <= first:
        return False
    merged = sum((row, at) in grid.covered for at in filled)
    known = sum(
        bool(label.known or label.stage or label.scores)
        for label in map(label_of, (own[at] for at in filled))
    )
    is_title = (
        len(filled) == 1
        and (span := grid.covered.get((row, filled[0])))
        and span.right - span.left > 0.7 * grid.counts[row + 1]
    )
    return (
        not is_title
        and max(merged, known) >= 0.6 * len(filled)
        and not any(cells.measured(own[at]) for at in filled)
    )


def columns_of(grid: Grid, top: int, bottom: int, rows: list[int]) -> list[Column]:
    """With samples from `rows`."""
    lines = [row for row in range(top, bottom + 1) if not _is_rule(grid.rows[row])]
    levels = [_spread(grid, row, lines[-1]) for row in lines]
    body = [row for row in rows if grid.counts[row] > 1 and not says(grid.rows[row][0], "total")]
    if len(body) > 4:
        # Legends and totals below a table are narrower than it, and say nothing of its columns.
        usual = sorted(grid.counts[row] for row in body)[len(body) // 2]
        while grid.counts[body[-1]] < 0.5 * usual and len(body) > 4:
            body.pop()
    columns = []
    for at in range(grid.width):
        names = list(dict.fromkeys(level[at] for level in levels if level[at]))
        if len(names) > 1 and _is_unit(names[-1]):
            names[-2:] = [f"{names[-2]} ({names[-1].strip('()[]')})"]
        filled = [text for row in body if (text := grid.rows[row][at])]
        samples = filled[:: len(filled) // MOST_SAMPLES + 1]
        samples = [text for text in samples if not (cells.is_blank(text) or cells.is_unusable(text))]
        if names or filled or any(grid.rows[row][at] for row in rows):
            columns.append(
                Column(at, names[-1] if names else "", " ".join(names[:-1]), samples, grid.decimal)
            )
    return columns


def _spread(grid: Grid, row: int, bottom: int) -> list[str]:
    """A row of the header, with each group's name over all of its columns, merged or not."""
    names = [grid.shown(row, at) for at in range(grid.width)]
    if row == bottom:
        return names
    below = [any(grid.rows[lower][at] for lower in range(row + 1, bottom + 1)) for at in range(grid.width)]
    is_merged = any(
        span and span.right > span.left for span in (grid.covered.get((row, at)) for at in range(grid.width))
    )
    for at in range(1, grid.width) if not is_merged else ():
        if not names[at] and below[at] and below[at - 1]:
            names[at] = names[at - 1]
    return names
