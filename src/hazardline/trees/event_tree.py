"""Event trees whose branches may be formulas that share events."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from hazardline.core.findings import Mistake, Path
from hazardline.core.numerals import show
from hazardline.core.quantities import FREQUENCY, Quantity
from hazardline.core.words import listed, quoted
from hazardline.core.working import Input, Operation, Term, apply, product, total, walk
from hazardline.trees.codes import BRANCHES_NOT_ONE
from hazardline.trees.engine import Engine
from hazardline.trees.formula import Basic, solve
from hazardline.trees.gates import Box
from hazardline.trees.logic import FALSE, TRUE, Logic
from hazardline.trees.maths import clip, where

_TOLERANCE = 1e-9


class Way(NamedTuple):
    """One way to get somewhere. Its value is the product of its factors and its formula's value."""

    literal: int
    factors: tuple[Term, ...] = ()


@dataclass(eq=False)
class Branch:
    """A branch is taken with a `probability`, or when a formula (`literal`) holds, or else takes the rest.

    `source` names the gate, tree or event that its formula is. Once it is solved, `value` is its frequency
    and `share` its probability where no sibling's formula holds.
    """

    name: str
    probability: Term | None = None
    literal: int | None = None
    branches: list[Branch] = field(default_factory=list)
    outcome: str | None = None
    path: Path = ()
    source: str | None = None
    value: Term | None = None
    share: Term | None = None


class EventTree(NamedTuple):
    """The detail of an event tree. `ways` lead to each outcome, for a further tree to go on from."""

    root: Branch
    quantity: Quantity
    logic: Logic
    basics: Mapping[str, Basic]
    ways: Mapping[str, list[Way]]
    hidden: frozenset[str] = frozenset()
    boxes: Mapping[str, Box] = {}


def descend(root: Branch) -> list[tuple[Branch, Branch]]:
    """Every (parent, branch), from the top of the drawing down."""
    found, pending = [], [(root, branch) for branch in reversed(root.branches)]
    while pending:
        found.append(pending.pop())
        pending += [(found[-1][1], branch) for branch in reversed(found[-1][1].branches)]
    return found


def paths(root: Branch) -> dict[Branch, list[str]]:
    """The names of the branches that lead to each outcome."""
    names: dict[Branch, list[str]] = {root: []}
    for parent, branch in descend(root):
        names[branch] = [*names[parent], branch.name]
    return {branch: path for branch, path in names.items() if branch.outcome}


def solve_branches(
    root: Branch, starts: Sequence[Way], logic: Logic, basics: Mapping[str, Basic], engine: Engine
) -> dict[str, list[Way]]:
    """Give every branch its value, and return the ways to each outcome. Raises `Mistake` and `TooLarge`.

    `starts` are the ways to the root, whose `value` must be set. A branch with a stated probability keeps
    it whatever went before, and is taken only where none of its sibling formulas holds.
    """
    order = [root, *(branch for _, branch in descend(root))]
    condition = {root: TRUE}
    unclaimed, overlap = {}, {}
    for fork in (branch for branch in order if branch.branches):
        formulas = [branch.literal for branch in fork.branches if branch.literal is not None]
        unclaimed[fork] = logic.all_of([condition[fork], logic.any_of(formulas) ^ 1])
        overlap[fork] = logic.all_of([condition[fork], logic.at_least(2, formulas)])
        for branch in fork.branches:
            is_formula = branch.literal is not None
            condition[branch] = (
                logic.all_of([condition[fork], branch.literal or FALSE]) if is_formula else unclaimed[fork]
            )
    assert root.value
    worth = _worth(
        [*condition.values(), *unclaimed.values(), *overlap.values()], starts, logic, basics, engine
    )
    for literal, branch in {condition[branch]: branch for branch in reversed(order)}.items():
        if literal != TRUE:
            label, note = (
                f"linked trees up to {branch.name}",
                "solved together, without the stated probabilities",
            )
            worth[literal] = worth[literal].named(label, FREQUENCY, note)
    worth[TRUE] = root.value

    factors: dict[Branch, tuple[Term, ...]] = {root: ()}
    ways: dict[str, list[Way]] = {}
    for branch in order:
        literal = condition[branch]
        branch.value = product([worth[literal], *factors[branch]])
        if branch.branches:
            left = None if unclaimed[branch] == literal else worth[unclaimed[branch]]
            shares = _shares(branch, worth[literal], left, worth[overlap[branch]].value)
            for child in branch.branches:
                child.share = shares.get(child)
                factors[child] = (*factors[branch], child.share) if child.share else factors[branch]
        else:
            own = [Way(logic.all_of([way.literal, literal]), way.factors + factors[branch]) for way in starts]
            ways.setdefault(branch.outcome or branch.name, []).extend(own)
    return ways


def _worth(
    conditions: list[int], starts: Sequence[Way], logic: Logic, basics: Mapping[str, Basic], engine: Engine
) -> dict[int, Term]:
    """The value of starting, and then meeting each condition. All come from one diagram."""
    joint = {
        condition: [Way(logic.all_of([way.literal, condition]), way.factors) for way in starts]
        for condition in conditions
        if condition != TRUE
    }
    roots = list(
        dict.fromkeys(way.literal for ways in joint.values() for way in ways if way.literal != FALSE)
    )
    exact = dict(zip(roots, solve(logic, roots, basics, engine) if roots else [], strict=True))
    return {
        condition: total(product([*way.factors, exact[way.literal]]) for way in ways if way.literal != FALSE)
        for condition, ways in joint.items()
    }


def _shares(fork: Branch, whole: Term, left: Term | None, overlap: float) -> dict[Branch, Term]:
    """What multiplies each branch's condition. `left` is the part of `whole` that no formula claims."""

    def refuse(message: str) -> Mistake:
        after = f" after {quoted(fork.name)}" if fork.path else ""
        return Mistake(BRANCHES_NOT_ONE, f"The branches{after} {message}", *fork.path, "branches")

    stated = [branch.probability for branch in fork.branches if branch.probability]
    rests = [branch for branch in fork.branches if branch.probability is None and branch.literal is None]
    formulas = [quoted(branch.name) for branch in fork.branches if branch.literal is not None]
    if len(rests) > 1:
        names = listed(quoted(branch.name) for branch in rests)
        raise refuse(f"leave the rest to {names}, and only one can take it. Give the others a probability.")
    if overlap > 0:
        raise refuse(
            f"must exclude each other, but two of {listed(formulas)} can hold at once. Ask them in turn."
        )
    if whole.value > 0 or not formulas:
        room = left.value / whole.value if left and whole.value > 0 else 1.0
        claimed = sum(term.value for term in stated)
        if claimed > room * (1 + _TOLERANCE) or (not rests and claimed < room - _TOLERANCE):
            given = ", given the path that leads there" if formulas else ""
            mend = (
                "Correct them."
                if rests
                else "Correct them, or leave one without a probability to take the rest."
            )
            raise refuse(
                f"have probabilities that sum to {show(1 - room + claimed, 10)}{given}, not 1. {mend}"
            )

    def share(probability: Term) -> Term:
        return probability if left is None else apply("share", _share, probability, whole, left)

    shares = {branch: share(branch.probability) for branch in fork.branches if branch.probability}
    if rests and shares:
        shares[rests[0]] = _what_is_left(shares.values())
    return shares if rests else _kept_whole(shares)


def _what_is_left(shares: Iterable[Term]) -> Term:
    operands = [Term(1.0), *shares]
    return Operation("−", _rest, operands, _rest(*(term.value for term in operands)))


def _kept_whole(shares: dict[Branch, Term]) -> dict[Branch, Term]:
    """Shares that still sum to 1 when some are sampled: the others give way, or else all are scaled."""
    drawn = {
        branch: share
        for branch, share in shares.items()
        if any(isinstance(term, Input) and term.origin.uncertainty for term in walk([share]))
    }
    if not drawn:
        return shares
    fixed = {branch: share for branch, share in shares.items() if branch not in drawn}
    if any(share.value for share in fixed.values()):
        left, whole = _what_is_left(drawn.values()), total(fixed.values())
        return drawn | {
            branch: left if len(fixed) == 1 else left * share / whole for branch, share in fixed.items()
        }
    whole = total(drawn.values())
    return fixed | {branch: share / whole if whole.value else share for branch, share in drawn.items()}


def _share(probability: Any, whole: Any, left: Any) -> Any:
    return clip(probability * whole / where(left > 0, left, 1.0), 0.0, 1.0)


def _rest(one: Any, *taken: Any) -> Any:
    """Without the rounding error that 1 − 0.7 − 0.2 − 0.1 leaves."""
    rest = one - sum(taken)
    return where(rest > 2e-16 * (len(taken) - 1), rest, 0.0)
