"""Ordered classes of likelihood or severity, and matrices over them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, Generic, TypeVar

from hazardline.core.codes import MISSING_FIELD, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.findings import Mistake
from hazardline.core.number_forms import within
from hazardline.core.numerals import NUMERAL, exceeds, tidy
from hazardline.core.quantities import NUMBER
from hazardline.core.words import did_you_mean, fold, quoted
from hazardline.hazards.criteria_schema import Grid, LikelihoodClass, SeverityClass

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Class:
    id: str
    rank: int
    weight: float | None
    """As given, or else the id if that is a number."""
    name: str | None = None
    description: str | None = None
    lower: float | None = None
    """The frequency from which a likelihood class runs."""
    descriptions: Mapping[str, str] = field(default_factory=dict)

    @property
    def shown(self) -> int | str:
        """The id as a result: a whole number is given as one."""
        return int(self.id) if self.id.isdecimal() and str(int(self.id)) == self.id else self.id


class Scale(Sequence[Class]):
    """Classes from the least to the greatest."""

    def __init__(self, what: str, specs: Mapping[str, LikelihoodClass] | Mapping[str, SeverityClass]) -> None:
        self.what = what
        self._classes = [
            Class(
                id,
                rank,
                _number(id) if spec.weight is None else spec.weight,
                spec.name,
                spec.description,
                getattr(spec, "from_", None),
                getattr(spec, "descriptions", None) or {},
            )
            for rank, (id, spec) in enumerate(specs.items())
        ]
        self._by_word = {fold(word): each for each in self._classes if (word := each.name)}
        self._by_word |= {fold(each.id): each for each in self._classes}
        self._check_order()

    def __getitem__(self, rank: Any) -> Any:
        return self._classes[rank]

    def __iter__(self) -> Iterator[Class]:
        return iter(self._classes)

    def __len__(self) -> int:
        return len(self._classes)

    def find(self, text: str) -> Class:
        """The class with this id or name."""
        if found := self._by_word.get(fold(text)):
            return found
        number = _number(text)
        # 3.0 is class 3, but 100% is not class 1.
        if (
            re.fullmatch(NUMERAL, tidy(text))
            and number is not None
            and (found := next((each for each in self if _number(each.id) == number), None))
        ):
            return found
        mend = did_you_mean(text, [each.id for each in self]) or f" Define `{self.what}` under `criteria`."
        if self.what == "likelihood" and number is not None:
            mend += " A frequency needs its unit, as in 0.01 /yr."
        raise Mistake(WRONG_QUANTITY, f"{quoted(text)} is not a {self.what} class of the criteria.{mend}")

    def of_frequency(self, frequency: float) -> Class:
        """A frequency on a boundary takes the more frequent class."""
        if len(self) < 2 or any(each.lower is None for each in self._classes[1:]):
            raise Mistake(
                WRONG_QUANTITY,
                "The criteria do not say which frequencies each likelihood class covers. "
                "Give a class here, or give each class a `from` frequency.",
            )
        return self._classes[sum(not exceeds(each.lower or 0, frequency) for each in self._classes[1:])]

    def _check_order(self) -> None:
        for measure in ("lower", "weight"):
            given = [each for each in self if getattr(each, measure) is not None]
            for one, following in pairwise(given):
                low, high = getattr(one, measure), getattr(following, measure)
                if high < low or (high == low and measure == "lower"):
                    raise Mistake(
                        WRONG_VALUE,
                        f"{quoted(following.id)} stands after {quoted(one.id)}, but is not above it. List "
                        f"the {self.what} classes from the least to the greatest. If a low number is the "
                        "greatest, give each class a `weight`.",
                        self.what,
                        following.id,
                    )


@dataclass(frozen=True)
class Matrix(Generic[T]):
    """Cells by likelihood and severity."""

    cells: list[list[T]]

    def at(self, likelihood: Class, severity: Class) -> T:
        return self.cells[likelihood.rank][severity.rank]

    @classmethod
    def read(cls, grid: Grid, likelihood: Scale, severity: Scale, cell: Callable[[str], T]) -> Matrix[T]:
        rows = {}
        for id, cells in grid.items():
            with within(id):
                if len(cells) != len(severity):
                    message = (
                        f"This row has {len(cells)} cells, but there are {len(severity)} severity classes."
                    )
                    raise Mistake(WRONG_VALUE, f"{message} Give one for each, the least severe first.")
                rows[likelihood.find(id).rank] = [cell(text) for text in cells]
        for each in likelihood:
            if each.rank not in rows:
                raise Mistake(
                    MISSING_FIELD, f"The matrix has no row for likelihood {quoted(each.id)}. Add it."
                )
        return cls([rows[each.rank] for each in likelihood])

    def first_drop(self, order: Callable[[T], int]) -> tuple[int, int] | None:
        """The ranks of a cell that is lower than its rarer or milder neighbour."""
        for row, cells in enumerate(self.cells):
            for column, cell in enumerate(cells):
                neighbours = (self.cells[max(row - 1, 0)][column], cells[max(column - 1, 0)])
                if any(order(cell) < order(neighbour) for neighbour in neighbours):
                    return row, column
        return None


def _number(text: str) -> float | None:
    try:
        return NUMBER.parse(text)
    except Mistake:
        return None
