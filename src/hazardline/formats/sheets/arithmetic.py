"""Roles that a table's own arithmetic shows, where its headers do not."""

from __future__ import annotations

import math

from hazardline.formats.sheets import cells
from hazardline.formats.sheets.mapping import Spec
from hazardline.formats.sheets.roles import RANKS
from hazardline.formats.sheets.table import Column, Table
from hazardline.formats.sheets.vocabulary import plain

MOST_ROWS = 200
MOST_UNKNOWN = 12
_FACTORS = ("severity", "likelihood", "detection", "exposure")


def complete_ratings(table: Table, rows: list[int]) -> None:
    """An unknown column is a rating if the score is its product with the others, and a score if it is
    theirs.
    """
    # Exposure is a third factor in some methods, and in others their word for the score.
    open_roles = ("extra",) if table.all(*RANKS) else ("extra", "exposure")
    unknown = [each for each in table.all(*open_roles) if not each.told and each.is_numeric][:MOST_UNKNOWN]
    known = [own[0] for role in _FACTORS if (own := table.all(role))]
    if not (unknown and known) or any(each.spec.category for each in known):
        return
    numbers = {
        column: [
            cells.number(cells.graded(table.grid.rows[row][column.at], column.decimal).code)
            for row in rows[:MOST_ROWS]
        ]
        for column in (*unknown, *known, *table.all(*RANKS))
    }

    def fit(score: Column, factors: list[Column]) -> float:
        """The share of the rows that bear it out. One row, or one result throughout, shows nothing."""
        whole = [
            row
            for row in zip(numbers[score], *(numbers[each] for each in factors), strict=True)
            if None not in row
        ]
        same = [row[0] for row in whole if math.isclose(row[0], math.prod(row[1:]), rel_tol=1e-3)]
        return len(same) / len(whole) if len(set(same)) > 1 else 0

    scores = [each for each in table.all(*RANKS) if each.is_numeric]
    if not scores:
        for column in unknown:
            factors = [each for each in known if each is not column]
            if len(factors) > 1 and column.at > known[0].at and fit(column, factors) >= 0.7:
                _make(table, column, "risk")
        return
    missing = [
        role for role in _FACTORS if not table.all(role) and (role != "detection" or table.method == "fmeca")
    ]
    choices = [[], *([each] for each in unknown)] if missing and len(known) < 3 else []
    best = max(choices, key=lambda more: fit(scores[0], known + more), default=[])
    if best and fit(scores[0], known + best) >= 0.7:
        _make(table, best[0], missing[0])


def _make(table: Table, column: Column, role: str) -> None:
    """Its namesakes too: they are the same rating at another stage."""
    for each in table.all(column.role):
        if each is column or (not each.told and plain(each.label) == plain(column.label) != ""):
            each.spec, each.sure = Spec(role), False
