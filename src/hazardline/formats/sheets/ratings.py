"""The ratings of tables that share their scales: what each cell means, and how the sheet gets its ranks."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from hazardline.formats.sheets import cells
from hazardline.formats.sheets.cells import Graded
from hazardline.formats.sheets.legends import Margins
from hazardline.formats.sheets.matrices import find_matrix, level_among
from hazardline.formats.sheets.roles import RANKS, RATINGS
from hazardline.formats.sheets.scales import OwnScale
from hazardline.formats.sheets.table import Column, Record, Table
from hazardline.formats.sheets.vocabulary import category_of, plain

Classes = tuple[tuple[str | None, str], ...]
"""A class for each category. One class for all is under None."""


class Rated(NamedTuple):
    """What a rank rests on. Each class is the scale's id."""

    severity: Classes
    likelihood: str
    others: tuple[tuple[str, str], ...]
    """Detection, exposure and avoidance, by role."""


class Formula(NamedTuple):
    words: str
    compute: Callable[[float, float, float], float]
    third: str | None = None


PRODUCT = Formula("severity × likelihood", lambda s, p, _: s * p)
SUM = Formula("severity + likelihood", lambda s, p, _: s + p)
PERCENT = Formula("severity × likelihood / 100", lambda s, p, _: s * p / 100)
RPN = Formula("severity × likelihood × detection", lambda s, p, d: s * p * d, "detection")
EXPOSED = Formula("severity × likelihood × exposure", lambda s, p, e: s * p * e, "exposure")


class Rank(NamedTuple):
    """A cell such as ``12``, ``High`` or ``High (12)``."""

    score: float | None
    level: str | None


@lru_cache(maxsize=8192)
def rank_in(text: str, decimal: str | None) -> Rank:
    if cells.is_blank(text) or cells.is_unusable(text):
        return Rank(None, None)
    found = cells.graded(text, decimal)
    if (score := cells.number(found.code)) is not None:
        return Rank(score, found.name)
    return Rank(None, found.code)


def agrees(written: float, computed: float) -> bool:
    """To the digits that are written."""
    decimals = len(cells.written(written).partition(".")[2])
    return abs(written - computed) <= max(0.5 * 10**-decimals, 1e-9) * (1 + 1e-9)


def signature(table: Table) -> tuple[tuple[str, str], ...]:
    """Tables with the same one are taken to share their scales."""
    return tuple(
        sorted(
            {
                (column.role, plain(column.label))
                for column in table.all("severity", "likelihood", "detection")
                if not column.spec.stage
            }
        )
    )


class Scheme:
    def __init__(self, tables: list[Table], margins: Margins) -> None:
        self.tables = tables
        self._split: dict[tuple[Column, str], tuple[tuple[str | None, Graded], ...] | None] = {}
        self._classes: dict[tuple[Column, str], Classes | None] = {}
        self.categories = {
            column: _categories(column, table) for table in tables for column in table.all("severity")
        }
        self.scales = {role: OwnScale(role, self._written(role), margins.legends) for role in RATINGS}
        self.ranked = self._ranked()
        self.formulas = self._formulas()
        self.matrix: dict[tuple[str, str], str] = {}
        """The workbook's own, by likelihood and severity."""
        self.matrix_at = ""
        self._find_matrix(margins)
        self._find_directions()

    def _ranked(self) -> dict[Column, list[tuple[Table, Record, Rated, Rank]]]:
        ranked: dict[Column, list[tuple[Table, Record, Rated, Rank]]] = defaultdict(list)
        for table in self.tables:
            for column in table.all(*RANKS):
                ranked[column] += self.rows_with(table, column)
        return ranked

    def split(self, column: Column, text: str) -> tuple[tuple[str | None, Graded], ...] | None:
        """A cell's classes by category, as written. None if it cannot be divided among them."""
        if (column, text) not in self._split:
            self._split[column, text] = _split(column, text, self.categories.get(column))
        return self._split[column, text]

    def classes(self, column: Column, text: str) -> Classes | None:
        """The same as ids. None if the cell is not understood, and empty if it says nothing."""
        if (column, text) not in self._classes:
            parts = self.split(column, text)
            ids = tuple(
                (category, id)
                for category, each in parts or ()
                if (id := self.scales[column.role].find(each))
            )
            self._classes[column, text] = ids if parts is not None and len(ids) == len(parts) else None
        return self._classes[column, text]

    def _written(self, role: str) -> Iterator[Graded]:
        for table in self.tables:
            for column in table.all(role):
                for text, count in Counter(record.texts[column.at] for record in table.records).items():
                    yield from [each for _, each in self.split(column, text) or ()] * min(count, 50)

    def inputs(self, table: Table, rank: Column) -> list[Column]:
        """The columns that a rank is made from. A later stage leaves out those that do not change."""
        found = []
        for role in RATINGS:
            for stage in dict.fromkeys((rank.spec.stage, "")):
                own = [
                    each
                    for each in table.all(role)
                    if each.spec.stage == stage
                    and (not rank.spec.category or each.spec.category in (None, rank.spec.category))
                ]
                if own:
                    found += own
                    break
        is_staged = any(each.spec.stage == rank.spec.stage for each in found)
        return found if is_staged and sum(each.role == "likelihood" for each in found) == 1 else []

    def rows_with(self, table: Table, column: Column) -> Iterator[tuple[Table, Record, Rated, Rank]]:
        """The rows that have a rank in this column, and all that it rests on."""
        inputs = self.inputs(table, column)
        seen: dict[tuple[str, ...], Rated | None] = {}
        for record in table.records if inputs else ():
            rank = rank_in(record.texts[column.at], column.decimal)
            if rank == (None, None):
                continue
            key = tuple(record.texts[each.at] for each in inputs)
            if key not in seen:
                seen[key] = self._rated(inputs, key)
            # A rank that is merged over rows with different ratings speaks for the worst, or for the first.
            if (
                (rated := seen[key])
                and record.origins[column.at] == record.row
                and not _spans_others(table, record, column, inputs)
            ):
                yield table, record, rated, rank

    def _rated(self, inputs: list[Column], texts: tuple[str, ...]) -> Rated | None:
        by_role: dict[str, Classes] = defaultdict(tuple)
        for column, text in zip(inputs, texts, strict=True):
            if (classes := self.classes(column, text)) is None:
                return None
            by_role[column.role] += classes
        severity, likelihood = by_role.pop("severity", ()), by_role.pop("likelihood", ())
        others = tuple((role, classes[0][1]) for role, classes in by_role.items() if classes)
        return Rated(severity, likelihood[0][1], others) if severity and likelihood else None

    def compute(self, formula: Formula, rated: Rated) -> float | None:
        severities = [self.scales["severity"].value(id) for _, id in rated.severity]
        likelihood = self.scales["likelihood"].value(rated.likelihood)
        third = (
            self.scales[formula.third].value(dict(rated.others).get(formula.third, ""))
            if formula.third
            else 1
        )
        if likelihood is None or third is None or None in severities:
            return None
        return formula.compute(max(each or 0 for each in severities), likelihood, third)

    def _formulas(self) -> dict[Column, Formula | None]:
        """A formula explains one score of a row. Another that mostly follows it rests on something more."""
        families: dict[tuple[str, str | None, int], list[Column]] = defaultdict(list)
        for column in self.ranked:
            families[self.family(column)].append(column)
        fits = {family: self._formula(columns) for family, columns in families.items()}
        return {
            column: formula
            if all(
                share >= fit
                for other, (rival, fit) in fits.items()
                if rival is formula and other[1] == family[1]
            )
            else None
            for family, (formula, share) in fits.items()
            for column in families[family]
        }

    def _formula(self, columns: list[Column]) -> tuple[Formula | None, float]:
        """The one that most scores follow, or else the one that the header names; and the share that
        follow it.
        """
        rows = Counter(
            (rated, rank.score)
            for column in columns
            for *_, rated, rank in self.ranked[column]
            if rank.score is not None
        )
        if not rows:
            return None, 0

        def fit(formula: Formula) -> float:
            values = ((score, self.compute(formula, rated), count) for (rated, score), count in rows.items())
            return (
                sum(
                    count
                    for score, value, count in values
                    if value is not None and agrees(score, value) and bool(score) == bool(value)
                )
                / rows.total()
            )

        column, detection = columns[0], self.scales["detection"]
        order = (RPN, PRODUCT) if column.role == "rpn" else (PRODUCT, RPN)
        best = max((*order, EXPOSED, SUM, PERCENT), key=fit)
        # An RPN that mostly equals two of its three factors still rests on the third, in some way of its own.
        is_short = column.role == "rpn" and detection.names and best is not RPN and fit(best) < 1
        if not is_short and (fit(best) > 0.5 or (fit(best) == 0.5 and column.sure)):
            return best, fit(best)
        if column.role == "rpn" and detection.is_one_to_ten and self.scales["severity"].style == "number":
            return RPN, fit(RPN)
        is_named = (
            re.search(r"\b\w ?[x×*] ?\w\b", column.label)
            and not detection.names
            and not self.scales["exposure"].names
        )
        return (PRODUCT, fit(PRODUCT)) if is_named else (None, 0)

    def family(self, column: Column) -> tuple[str, str | None, int]:
        """Ranks of one family are made in the same way: the first of each stage, the second of each,
        and so on.
        """
        table = next(table for table in self.tables if column in table.columns)
        return (
            column.role,
            column.spec.category,
            [each for each in table.all(column.role) if each.spec == column.spec].index(column),
        )

    def level_in(self, text: str) -> str:
        """The level of the workbook's matrix that a row's word for it means."""
        return level_among(text, self.matrix)

    def _find_matrix(self, margins: Margins) -> None:
        ranks = [(rated, rank) for each in self.ranked.values() for *_, rated, rank in each]
        # Scores that follow no formula may be the levels of a matrix of numbers.
        by_number = (
            bool(ranks) and not any(self.formulas.values()) and not any(rank.level for _, rank in ranks)
        )

        def level_of(rank: Rank) -> str | None:
            return cells.written(rank.score) if by_number and rank.score is not None else rank.level

        rows = Counter(
            (rated.likelihood, rated.severity[0][1] if len(rated.severity) == 1 else "", level_of(rank) or "")
            for rated, rank in ranks
        )
        scales = self.scales["likelihood"], self.scales["severity"]
        self.matrix_at, self.matrix = find_matrix(
            margins, *scales, rows, lambda text: level_of(rank_in(text, None))
        )
        if not self.matrix:
            return
        for at, scale in enumerate(scales):
            scale.close(dict.fromkeys(pair[at] for pair in self.matrix), self.matrix_at)
        self._classes.clear()
        self.ranked = self._ranked()
        for own in self.ranked.values() if by_number else ():
            own[:] = [
                (table, record, rated, Rank(None, level_of(rank))) for table, record, rated, rank in own
            ]

    def _find_directions(self) -> None:
        """Some sheets number the worst class 1. The ranks show it, or else the classes' names."""
        levels = dict(self.matrix)
        for rows in self.ranked.values():
            levels |= {
                (rated.likelihood, rated.severity[0][1]): rank.level
                for _, _, rated, rank in rows
                if rank.level and len(rated.severity) == 1 and not self.matrix
            }
        grades = [
            (pair, grade) for pair, word in levels.items() if (grade := cells.grade_of(word)) is not None
        ][:200]
        is_scored = any(self.formulas.values())
        for at, role in enumerate(("likelihood", "severity")):
            scale = self.scales[role]
            place = {id: rank for rank, id in enumerate(scale.ordered())}
            signs = [
                (place[one[at]] - place[other[at]]) * (low - high)
                for (one, low), (other, high) in combinations(grades, 2)
                if one[1 - at] == other[1 - at]
            ]
            rising, falling = sum(sign > 0 for sign in signs), sum(sign < 0 for sign in signs)
            trend = sum(
                (place[one[at]] - place[other[at]]) * (low - high)
                for (one, low), (other, high) in combinations(grades, 2)
            )
            by_ranks = falling > 2 * rising and (falling > 1 or (len(grades) > 3 and trend <= 0))
            scale.is_reversed = not is_scored and (
                by_ranks or (rising <= falling and scale.runs_backwards_by_name())
            )


def _spans_others(table: Table, record: Record, rank: Column, inputs: list[Column]) -> bool:
    span = table.grid.covered.get((record.row, rank.at))
    return bool(span) and any(
        table.grid.rows[row][each.at] not in ("", record.texts[each.at])
        for row in range(record.row + 1, min(span.bottom + 1, table.end) if span else 0)
        for each in inputs
    )


def _categories(column: Column, table: Table) -> list[str] | None:
    """The categories of a column that holds a class for each, as ``K (H, M, E)`` does."""
    listed = re.search(
        r"[^\W\d]+(?: ?[,/;] ?[^\W\d]+)+", "".join(re.findall(r"\((.*?)\)", column.header)) or column.label
    )
    words = re.split(r" ?[,/;] ?", listed[0]) if listed else []
    is_list = any(len(re.split(r"[,/;\s]+", text)) == len(words) for text in column.samples)
    found = [category_of(word, table.language) for word in words]
    if not is_list or sum(map(bool, found)) < max(1, len(found) / 2):
        return None
    return [
        name if name and found.count(name) == 1 else word for word, name in zip(words, found, strict=True)
    ]


def _split(
    column: Column, text: str, categories: list[str] | None
) -> tuple[tuple[str | None, Graded], ...] | None:
    if cells.is_blank(text):
        return ()
    if cells.is_unusable(text):
        return None
    if column.role == "severity" and re.fullmatch(
        r"([^\W\d]+ ?[:=] ?\d[,;/\s]*)+|([A-Z]\d[,;/\s]+)+[A-Z]\d", text
    ):
        pairs = re.findall(r"([^\W\d]+) ?[:=]? ?(\d)", text)
        found = tuple((category_of(word, "en") or word, Graded(code)) for word, code in pairs)
        return found if len(dict(found)) == len(found) else None
    parts = re.split(r"\s*[,/;]\s*|\s+", text)
    if categories and len(parts) > 1:
        if len(parts) != len(categories):
            return None
        return tuple(
            (name, cells.graded(part))
            for name, part in zip(categories, parts, strict=True)
            if not cells.is_blank(part)
        )
    if column.role == "severity" and re.fullmatch(r"\d([,/;] ?\d){2,}", text):
        return tuple((f"category {at}", Graded(part)) for at, part in enumerate(parts, 1))
    return (
        (column.spec.category if column.role == "severity" else None, cells.graded(text, column.decimal)),
    )
