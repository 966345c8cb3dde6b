"""The scales and the risk matrix that a workbook draws beside its tables."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import groupby
from typing import NamedTuple

from hazardline.formats.sheets import cells
from hazardline.formats.sheets.facts import Fact
from hazardline.formats.sheets.grid import Grid
from hazardline.formats.sheets.vocabulary import SURE, label_of

MOST_ROWS = 400
MOST_COLUMNS = 60
_SCALES = ("severity", "likelihood", "detection")


class Legend(NamedTuple):
    role: str
    where: str
    names: dict[str, str | None]
    """By class."""
    tolerable: dict[str, list[Fact]]
    """By class, its tolerable frequencies."""


class Drawn(NamedTuple):
    """A matrix as it stands: a run of labels across, a run down, and the cells between."""

    where: str
    cells: dict[tuple[str, str], str]
    """By the class down and the class across."""
    across: str | None
    """The role that a title over or under it names."""


class Margins:
    """The cells of a workbook that are in no table."""

    def __init__(self, grids: dict[Grid, Callable[[int, int], bool]]) -> None:
        """Each grid comes with a test of whether a cell is in a table."""
        self.grids: dict[Grid, dict[tuple[int, int], str]] = {}
        for grid, in_table in grids.items():
            rows = [row for row, count in enumerate(grid.counts) if count]
            rows = rows if len(rows) <= MOST_ROWS else rows[: MOST_ROWS // 2] + rows[-MOST_ROWS // 2 :]
            self.grids[grid] = {
                (row, at): text
                for row in rows
                for at, text in enumerate(grid.rows[row][:MOST_COLUMNS])
                if text and not in_table(row, at)
            }
        self.legends = [legend for grid in self.grids for legend in self._legends(grid)]

    def _legends(self, grid: Grid) -> Iterator[Legend]:
        free = self.grids[grid]
        for row, at in free:
            if not cells.is_class(free[row, at]) or cells.is_class(free.get((row - 1, at), "?")):
                continue
            rows = [row]
            while cells.is_class(free.get((rows[-1] + 1, at), "?")):
                rows.append(rows[-1] + 1)
            classes = [cells.graded(free[each, at], grid.decimal) for each in rows]
            role = self._title(grid, row, at)
            if role and 3 <= len({each.code for each in classes}) == len(rows) <= 12:
                names = {
                    each.code: each.name or self._name(free, line, at)
                    for each, line in zip(classes, rows, strict=True)
                }
                if len(set(names.values())) < len(names):
                    names = dict.fromkeys(names)  # What stands beside them is a matrix.
                heads = {other: free.get((row - 1, other), "") for other in range(at + 1, at + 8)}
                targets = [other for other, head in heads.items() if _names(head, "tolerable")]
                tolerable = {
                    each.code: [
                        Fact(
                            "tolerable",
                            heads[other],
                            free[line, other],
                            grid.place(line, other),
                            grid.decimal,
                        )
                        for other in targets
                        if (line, other) in free
                    ]
                    for each, line in zip(classes, rows, strict=True)
                    if targets
                }
                yield Legend(role, _where(grid, row, at, rows[-1], at), names, tolerable)

    def _title(self, grid: Grid, row: int, at: int) -> str | None:
        free = self.grids[grid]
        near = (
            (row - 1, at),
            (row - 2, at),
            (row - 1, at + 1),
            (row - 1, at - 1),
            (row - 2, at - 1),
            (row, at - 1),
            (row - 3, at),
        )
        return next(filter(None, map(_scale_named, (*(free.get(cell) for cell in near), grid.name))), None)

    @staticmethod
    def _name(free: dict[tuple[int, int], str], row: int, at: int) -> str | None:
        beside = (free.get((row, other), "") for other in (at + 1, at - 1))
        return next((text for text in beside if text and not cells.measured(text)), None)

    def matrices(
        self,
        is_level: Callable[[str], bool],
        across: Callable[[str], str | None],
        down: Callable[[str], str | None],
    ) -> Iterator[Drawn]:
        """Blocks of risk levels with classes along two sides. `across` and `down` tell the class of a
        label.
        """
        for grid, free in self.grids.items():
            for (row, _), run in groupby(
                sorted(free), key=lambda cell: (cell[0], across(free[cell]) is not None)
            ):
                labelled = [at for _, at in run if across(free[row, at]) is not None]
                for columns in (labelled, labelled[1:]) if len(labelled) >= 3 else ():
                    for step in (1, -1):
                        if drawn := self._block(grid, row, columns, step, is_level, across, down):
                            yield drawn

    def _block(
        self,
        grid: Grid,
        row: int,
        columns: list[int],
        step: int,
        is_level: Callable[[str], bool],
        across: Callable[[str], str | None],
        down: Callable[[str], str | None],
    ) -> Drawn | None:
        free = self.grids[grid]

        def is_row(line: int) -> bool:
            return all(is_level(free.get((line, at), "")) for at in columns)

        heads = [str(across(free[row, at])) for at in columns]
        lines = [
            next((line for line in (row + step, row + 2 * step) if is_row(line) and is_row(line + step)), row)
        ]
        while lines[0] != row and is_row(lines[-1] + step):
            lines.append(lines[-1] + step)
        for start in (0, 1):
            for side in range(columns[0] - 1, max(columns[0] - 4, -1), -1):
                sides = [down(free.get((line, side), "")) for line in lines[start:]]
                if None not in sides and 3 <= len(set(sides)) == len(sides) and len(set(heads)) == len(heads):
                    found = {
                        (str(name), head): free[line, at]
                        for name, line in zip(sides, lines[start:], strict=True)
                        for head, at in zip(heads, columns, strict=True)
                    }
                    titles = (
                        _scale_named(free.get((row - step * away, at))) for away in (1, 2) for at in columns
                    )
                    return Drawn(
                        _where(grid, min(lines), columns[0], max(lines), columns[-1]),
                        found,
                        next(filter(None, titles), None),
                    )
        return None


def _names(text: str, role: str) -> bool:
    return label_of(text).scores.get(role, 0) >= SURE


def _scale_named(text: str | None) -> str | None:
    scores = label_of(text if text and 2 < len(text) < 60 else "").scores
    role = max(_SCALES, key=lambda role: scores.get(role, 0))
    return role if scores.get(role, 0) >= 0.55 else None


def _where(grid: Grid, top: int, left: int, bottom: int, right: int) -> str:
    return f"{grid.place(top, left).cell}:{grid.address(bottom, right)}"
