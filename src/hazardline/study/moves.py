"""The results of an item that differ between two versions of a study."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from hazardline.core.items import Result, plain
from hazardline.core.numerals import digits_to_tell
from hazardline.core.sil import Sil
from hazardline.core.working import Term
from hazardline.study.figures import flattened, written
from hazardline.study.result_names import title, worse_way

_NOISE = 1e-9
"""Sums in another order differ in their last digits."""
_NOISE_OF_SEARCHES = {"longest_test_interval": 1e-4}
_MAIN = re.compile(
    r"(?!pfd_avg_formula)[^/]*|options/.*/total_cost"
    r"|(outcomes|after|scores|shortfalls|individual_verdicts|(highest_)?individual_risk)/.*"
)
_VERDICTS = ("negligible", "alarp", "intolerable")


class Move(NamedTuple):
    """A result that moved. `old` or `new` is None where the item did not have it."""

    item: str
    name: str
    title: str
    old: Any
    new: Any
    is_worse: bool

    @property
    def is_main(self) -> bool:
        """One result of the item as a whole, and not of one of its groups, causes or scenarios."""
        is_list = any(isinstance(figure, list | tuple) for figure in (self.old, self.new))
        return not is_list and bool(_MAIN.fullmatch(self.name))

    @property
    def is_verdict(self) -> bool:
        """A class, a level, or a yes or no."""
        figure = self.old if self.new is None else self.new
        return self.is_main and _number(figure) is None

    @property
    def factor(self) -> float | None:
        old, new = _number(self.old), _number(self.new)
        return new / old if old and new and new / old > 0 else None

    def texts(self) -> tuple[str, str]:
        """Before and after, with enough digits to tell them apart."""
        old, new = _number(self.old), _number(self.new)
        digits = 3 if old is None or new is None else digits_to_tell(old, new)
        was, now = ("-" if each is None else written(each, digits) for each in (self.old, self.new))
        return was, now


def moves(old: Result, new: Result) -> Iterator[Move]:
    before, after = dict(flattened(old._figures)), dict(flattened(new._figures))
    for name in dict.fromkeys((*after, *before)):
        was, now = before.get(name), after.get(name)
        if _differ(was, now, _NOISE_OF_SEARCHES.get(name, _NOISE)):
            is_worse = _is_worse(name, new.kind, _rank(name, was, old), _rank(name, now, new))
            yield Move(new.id, name, title(name, new.kind), was, now, is_worse)


def _number(figure: Any) -> float | None:
    if isinstance(figure, Term):
        return figure.value
    return figure if type(figure) is int or isinstance(figure, float) else None


def _differ(was: Any, now: Any, noise: float) -> bool:
    one, other = _number(was), _number(now)
    if one is None or other is None:
        return plain(was) != plain(now) and not all(each in (None, [], ()) for each in (was, now))
    return repr(one) != repr(other) and not abs(one - other) <= noise * min(abs(one), abs(other))


def _rank(name: str, figure: Any, result: Result) -> float | None:
    """A figure, class or verdict as a number that keeps their order."""
    if isinstance(figure, bool | Sil):
        return int(figure)
    if figure and (result.kind, name) == ("row", "risk"):
        return int(result._detail.rating.level.rank)
    return _VERDICTS.index(figure) if "verdict" in name and figure in _VERDICTS else _number(figure)


def _is_worse(name: str, kind: str, was: float | None, now: float | None) -> bool:
    if was is None or now is None:
        # Something is lacking that was not, or what was judged no longer is.
        is_judgement = name == "risk" or name.endswith(("_met", "_verdict"))
        return bool(now) if name.startswith("shortfalls/") else is_judgement and was is not None
    return (now - was) * worse_way(name, kind) > 0
