"""A sheet's own classes of severity or likelihood, gathered from its cells and its legend."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable

from hazardline.formats.sheets import cells
from hazardline.formats.sheets.cells import Graded
from hazardline.formats.sheets.legends import Legend
from hazardline.formats.sheets.vocabulary import plain

_ROMAN = {name: at for at, name in enumerate(("I", "II", "III", "IV", "V", "VI", "VII"), 1)}
_UNDECIDED = ("", "tbd", "tbc", "tba", "unknown")
_COVERED = 0.7


def style_of(code: str) -> str:
    if cells.number(code) is not None:
        return "number"
    return "coded" if re.fullmatch(r"[A-Z]{1,2}\d+", code) else "word"


class OwnScale:
    def __init__(self, role: str, written: Iterable[Graded], legends: list[Legend]) -> None:
        counts = Counter(written)
        self.role = role
        self.names: dict[str, str | None] = {}
        """By class."""
        self._by_word: dict[str, str] = {}
        self.is_reversed = False
        self.closed_at: str | None = None
        """Where a matrix lists all the classes that there are."""
        self.legend = next((each for each in legends if each.role == role and _covers(each, counts)), None)
        known = [Graded(*pair) for pair in self.legend.names.items()] if self.legend else []
        styles: Counter[str] = Counter()
        for each, count in counts.items():
            styles[style_of(each.code)] += count
        self.style = (
            style_of(known[0].code) if known else max(styles, key=styles.__getitem__, default="number")
        )
        for each in sorted((*known, *counts), key=lambda each: style_of(each.code) != self.style):
            self.add(each)
        # Words that differ from cell to cell explain the row, and do not name the class.
        names = Counter(each.code for each in {Graded(code, plain(name)) for code, name in counts if name})
        for code in self.names.keys() - {each.code for each in known}:
            if names[code] > 1 or self.style == "word":
                self.names[code] = None
        self.used = {id for each in counts if (id := self.find(each))}

    def find(self, written: Graded) -> str | None:
        """The class that a cell means, whether or not the scale has it yet."""
        if written.code in self.names:
            return written.code
        word = plain(written.code)
        if style_of(written.code) == "word" and word in self._by_word:
            return self._by_word[word]
        is_new = style_of(written.code) == self.style and word not in _UNDECIDED
        return written.code if is_new and not self.closed_at else None

    def add(self, written: Graded) -> None:
        if id := self.find(written):
            self.names[id] = self.names.get(id) or written.name
            for word in filter(None, (written.name, id)):
                self._by_word.setdefault(plain(word), id)

    def close(self, ids: Iterable[str], where: str) -> None:
        self.names, self.closed_at = {id: self.names.get(id) for id in ids}, where
        self._by_word = {word: id for word, id in self._by_word.items() if id in self.names}

    def value(self, id: str) -> float | None:
        """The number that a sheet would multiply."""
        return cells.number(id.lstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ")) if self.style != "word" else None

    @property
    def is_ordered(self) -> bool:
        """Whether the order of the classes is known, and not only that in which they were met."""
        return self.style != "word" or bool(self.legend) or self._order_of_words() is not None

    @property
    def is_one_to_ten(self) -> bool:
        return bool(self.names) and all(id.isdecimal() and 1 <= int(id) <= 10 for id in self.names)

    def ordered(self) -> list[str]:
        """From the least to the greatest."""
        if self.style != "word":
            ids = sorted(self.names, key=lambda id: self.value(id) or 0)
        else:
            ids = self._order_of_words() or list(self.names)
        return ids[::-1] if self.is_reversed else ids

    def _order_of_words(self) -> list[str] | None:
        ids = list(self.names)
        if all(id in _ROMAN for id in ids):
            return sorted(ids, key=_ROMAN.__getitem__)
        if all(cells.grade_of(id) is not None for id in ids):
            return sorted(ids, key=lambda id: cells.grade_of(id) or 0)
        return sorted(ids) if all(len(id) == 1 for id in ids) else None

    def runs_backwards_by_name(self) -> bool:
        """Whether the classes' names show that the first is the greatest, as in 1 Catastrophic."""
        grades = [
            grade for id in self.ordered() if (grade := cells.grade_of(self.names[id] or "")) is not None
        ]
        return len(grades) > 1 and grades[0] > grades[-1]

    def fill_gaps(self) -> None:
        """A scale of which 2, 3 and 5 are used has 1 and 4 too."""
        if (
            self.style == "number"
            and not self.legend
            and all(id.isdecimal() and int(id) <= 10 for id in self.names)
        ):
            for number in range(1, max(map(int, self.names), default=0)):
                self.names.setdefault(str(number), None)


def _covers(legend: Legend, counts: Counter[Graded]) -> bool:
    words = {plain(text) for pair in legend.names.items() for text in pair if text}
    return (
        sum(count for each, count in counts.items() if plain(each.code) in words)
        >= _COVERED * counts.total()
        > 0
    )
