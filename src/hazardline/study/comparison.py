"""Before and after: what changed in a study, and what that did. For what-ifs and for management of change."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from hazardline.core.findings import Finding
from hazardline.core.items import plain
from hazardline.core.numerals import digits_to_tell, exceeds
from hazardline.core.working import Term
from hazardline.study.changed_inputs import ChangedInput, changed_inputs
from hazardline.study.dependencies import Dependencies
from hazardline.study.figures import flattened, written
from hazardline.study.results import Results, finding_as_json

_NOISE = 1e-9
"""Sums in another order differ in their last digits."""
_NOISE_OF_SEARCHES = {"longest_test_interval": 1e-4}
_MAIN = re.compile(
    r"(?!pfd_avg_formula)[^/]*|(outcomes|after|scores|individual_verdicts|(highest_)?individual_risk)/.*|options/.*/total_cost"
)
_REMARKS = ("notes", "source", "name", "extra", "accepted", "recorded", "title")
"""Fields that no result rests on."""


class Move(NamedTuple):
    """A result that moved. `old` or `new` is None where the item did not have it."""

    item: str
    name: str
    old: Any
    new: Any

    @property
    def is_main(self) -> bool:
        """A result of the item as a whole, and not of one of its groups, causes or scenarios."""
        return bool(_MAIN.fullmatch(self.name))

    @property
    def is_verdict(self) -> bool:
        """A class, a level, or a yes or no."""
        figure = self.old if self.new is None else self.new
        return self.is_main and _number(figure) is None and not isinstance(figure, list | tuple)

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


@dataclass
class Comparison:
    old: Results
    new: Results
    inputs: list[ChangedInput]
    moves: list[Move]
    because: dict[str, list[str]]
    """For each item that moved, the changed items that it rests on."""
    came: list[Finding]
    went: list[Finding]
    worsened: list[Finding]
    """Open gaps that were there before, whose figure is now worse."""
    review: dict[str, str]
    """Worksheet rows to look at again, each with the reason."""

    @property
    def new_gaps(self) -> list[Finding]:
        """An acceptance that was there before was not given with a new gap in mind."""
        reviewed = {each.item for each in self.inputs if each.field.split("/")[0] in ("", "accepted")}
        known = {(found.code, found.item, found._subject) for found in self.old.findings}
        return [
            found
            for found in self.came
            if found.severity == "gap"
            and not (
                found.accepted
                and (found.item in reviewed or (found.code, found.item, found._subject) in known)
            )
        ]

    def as_json(self) -> dict[str, Any]:
        return {
            "inputs": [
                {
                    "path": each.path,
                    "old": each.old,
                    "new": each.new,
                    "file": each.place.file,
                    "line": each.place.line,
                }
                for each in self.inputs
            ],
            "moved": [
                {
                    "item": move.item,
                    "result": move.name,
                    "old": plain(move.old, strict_json=True),
                    "new": plain(move.new, strict_json=True),
                    "because": self.because[move.item],
                }
                for move in self.moves
            ],
            "findings_came": [finding_as_json(found) for found in self.came],
            "findings_went": [finding_as_json(found) for found in self.went],
            "findings_worsened": [finding_as_json(found) for found in self.worsened],
            "rows_to_review": self.review,
        }


def compare(old: Results, new: Results) -> Comparison:
    inputs = changed_inputs(old, new)
    changed = list(
        dict.fromkeys(each.item for each in inputs if each.item and each.field.split("/")[0] not in _REMARKS)
    )
    moved = {id: moves for id in new if id in old and (moves := list(_moves(id, old, new)))}
    because = _causes(changed, moved, old, new)
    # From the change outwards, as the consequences unfold.
    order = dict.fromkeys(node.id for node in new._engine.outcomes)
    moves = [move for id in order for move in moved.get(id, ())]
    came, went = _only_in(new, old), _only_in(old, new)
    return Comparison(
        old, new, inputs, moves, because, came, went, _worsened(old, new), _rows(changed, moved, old, new)
    )


def _number(figure: Any) -> float | None:
    if isinstance(figure, Term):
        return figure.value
    return figure if type(figure) is int or isinstance(figure, float) else None


def _moves(id: str, old: Results, new: Results) -> Iterator[Move]:
    before, after = dict(flattened(old[id]._figures)), dict(flattened(new[id]._figures))
    for name in dict.fromkeys((*after, *before)):
        was, now = before.get(name), after.get(name)
        one, other = _number(was), _number(now)
        if one is None or other is None:
            differs = plain(was) != plain(now)
        else:
            noise = _NOISE_OF_SEARCHES.get(name, _NOISE)
            differs = repr(one) != repr(other) and not abs(one - other) <= noise * min(abs(one), abs(other))
        if differs:
            yield Move(id, name, was, now)


def _causes(
    changed: list[str], moved: dict[str, list[Move]], old: Results, new: Results
) -> dict[str, list[str]]:
    because: dict[str, list[str]] = {id: [] for id in moved}
    graphs = [Dependencies(old), Dependencies(new)]
    for cause in changed:
        for id in {cause}.union(*(graph.on([cause]) for graph in graphs)) & because.keys():
            because[id].append(cause)
    return because


def _key(found: Finding) -> tuple[object, ...]:
    """Lines and figures move, and lists are reordered, while the finding stays the same."""
    return (
        found.code,
        found.item,
        found.accepted is None,
        found._subject,
        *(key for key in found._path if isinstance(key, str)),
    )


def _only_in(these: Results, those: Results) -> list[Finding]:
    spare = Counter(_key(found) for found in those.findings)
    same = {(_key(found), found.message) for found in those.findings}
    only = set()
    # Of several alike, those whose words are unchanged are matched first.
    for found in sorted(these.findings, key=lambda found: (_key(found), found.message) not in same):
        spare[_key(found)] -= 1
        if spare[_key(found)] < 0:
            only.add(found)
    return [found for found in these.findings if found in only]


def _worsened(old: Results, new: Results) -> list[Finding]:
    worst: dict[object, float] = {}
    for found in old._open("gap"):
        if found._figure:
            worst[_key(found)] = max(found._figure.value, worst.get(_key(found), 0.0))
    return [
        found
        for found in new._open("gap")
        if found._figure and _key(found) in worst and exceeds(found._figure.value, worst[_key(found)])
    ]


def _rows(changed: list[str], moved: dict[str, list[Move]], old: Results, new: Results) -> dict[str, str]:
    touched = {*changed, *moved}
    naming: dict[str, list[str]] = defaultdict(list)
    for results in (new, old):
        for id in touched & results.study._entries.keys():
            if results.study._entries[id].kind.name in ("lopa", "risk_graph"):
                for ref in results.study._entries[id].references:
                    naming[ref].append(id)
    review, is_changed = {}, set(changed)
    for id, entry in new.study._entries.items():
        if entry.kind.name != "row":
            continue
        relies = [ref for ref in entry.references if ref in touched and ref.path[0] != "actions"]
        if id not in old:
            review[id] = "It is new."
        elif id in is_changed:
            review[id] = "It was edited."
        elif id in moved:
            review[id] = "Its results moved."
        elif relies:
            review[id] = f"It relies on {relies[0]}, which changed."
        elif id in naming:
            review[id] = f"It is analysed in {min(naming[id])}, which changed."
    return review
