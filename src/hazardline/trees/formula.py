"""Formulas whose events are terms, so that their results show their working and can be sampled."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from operator import itemgetter
from typing import Any, NamedTuple

from hazardline.core.codes import LIMIT_EXCEEDED
from hazardline.core.context import Options
from hazardline.core.findings import Mistake
from hazardline.core.quantities import PROBABILITY
from hazardline.core.working import Operation, Step, Term, apply
from hazardline.trees import lives
from hazardline.trees.compiled import Chance
from hazardline.trees.engine import Engine, TooLarge
from hazardline.trees.logic import Logic
from hazardline.trees.maths import clip, exp, is_scalar
from hazardline.trees.solver import Data, Solver


class Basic(NamedTuple):
    """A basic event. `value` is its probability, or its frequency per year; None if it has no data."""

    value: Term | None
    is_frequency: bool = False
    complement: Term | None = None
    """1 − `value`, where that can be had without subtracting."""
    at_time: Term | None = None
    """The probability at the time on the tree's clock, if that changes."""
    tests: tuple[tuple[Term, Term], ...] = ()
    """The interval and the first time of its periodic tests."""
    kind: str | None = None
    name: str | None = None
    hidden: frozenset[str] = frozenset()
    """Equipment and events behind its figures, which the tree cannot see into."""
    tags: tuple[str, ...] = ()
    """The equipment that it is a failure of."""
    members: tuple[str, ...] = ()
    """For a failure in a common-cause group, the events that it causes; `whole` is their probability."""
    whole: Term | None = None

    def part(self, share: Term, id: str, members: tuple[str, ...]) -> Basic:
        """The share of this event's failures that takes these members of its group."""
        return self._replace(
            value=self.value and (share * self.value).named(id, PROBABILITY),
            complement=None,
            at_time=self.at_time and share * self.at_time,
            name=f"{members[0]} fails alone" if len(members) == 1 else f"{len(members)} fail from one cause",
            members=members,
            whole=self.value,
        )


class Formula(NamedTuple):
    """`basics` has at least the events under `root`."""

    logic: Logic
    root: int
    basics: Mapping[str, Basic]

    def events(self) -> dict[str, Basic]:
        return events_under(self.logic, [self.root], self.basics)


def events_under(logic: Logic, roots: Iterable[int], basics: Mapping[str, Basic]) -> dict[str, Basic]:
    return {str(name): basics[str(name)] for name in logic.events(roots)}


def failed_by(hazard: Term) -> Term:
    """The probability of having failed, from a cumulative hazard such as λt."""
    return apply("failed by", lives.failed_by, hazard)


def survival(probability: Term) -> Term | None:
    """The complement of a `failed_by`, with all its digits; None for any other term."""
    while isinstance(probability, Step):
        (probability,) = probability.operands
    if isinstance(probability, Operation) and probability.function is lives.failed_by:
        return apply("survival", lambda hazard: exp(-hazard), *probability.operands)
    return None


def uses_of(events: Mapping[str, Basic]) -> set[str]:
    """The study's events and equipment that these rest on."""
    return {
        id
        for name, basic in events.items()
        for id in (*(basic.members or [name]), *basic.hidden, *basic.tags)
    }


def engine_for(options: Options, item: str) -> Engine:
    tell = options.progress
    return Engine(options.tree_memory, tell and (lambda text: tell(f"{item}: {text}", None)))


@contextmanager
def within_limits() -> Iterator[None]:
    """Turn `TooLarge` into an error of the item."""
    try:
        yield
    except TooLarge as error:
        mend = "Raise the limit with --tree-memory, or split the tree."
        raise Mistake(LIMIT_EXCEEDED, f"The tree is too large to solve exactly: {error}. {mend}") from None


class Solution:
    """A solver's roots as terms of its events, which must all have data."""

    def __init__(self, solver: Solver, events: Mapping[str, Basic]) -> None:
        self.solver = solver
        self._frequencies = {name for name, basic in events.items() if basic.is_frequency}
        self._names = list(events)
        self._operands = [basic.value for basic in events.values() if basic.value]
        assert len(self._operands) == len(events)
        # Below one half, subtracting from 1 loses nothing.
        self._complements = {
            name: basic.complement
            for name, basic in events.items()
            if basic.complement and basic.complement.value < 0.5
        }
        self._operands += self._complements.values()
        self.data = self._data([operand.value for operand in self._operands])

    def terms(self) -> list[Term]:
        """One for each root. Sampling solves them all in one pass."""
        values = self.solver.values(self.data)
        if len(values) == 1:
            return [apply("exact", lambda *given: self._solve(given)[0], *self._operands, value=values[0])]
        together = apply("jointly", lambda *given: self._solve(given), *self._operands, value=0.0)
        return [
            apply("exact", itemgetter(index), together, value=value) for index, value in enumerate(values)
        ]

    def _solve(self, given: tuple[Any, ...]) -> Any:
        data = self._data(given)
        return self.solver.values(data) if is_scalar(*given) else self.solver.batch(data)

    def _data(self, given: Iterable[Any]) -> Data:
        numbers = iter(given)
        values = dict(zip(self._names, numbers, strict=False))
        complements = dict(zip(self._complements, numbers, strict=True))
        chances: dict[Any, Chance] = {}
        frequencies: dict[Any, Any] = {}
        for name, value in values.items():
            if name in self._frequencies:
                frequencies[name] = clip(value, 0.0)
            else:
                # A sampled value may fall outside what a probability can be.
                true = value if type(value) is float and 0 <= value <= 1 else clip(value * 1.0, 0.0, 1.0)
                chances[name] = Chance(
                    true, clip(complements[name], 0.0, 1.0) if name in complements else 1 - true
                )
        return Data(chances, frequencies)


def solve(
    logic: Logic, roots: list[int], basics: Mapping[str, Basic], engine: Engine, steps: int | None = None
) -> list[Term]:
    """The exact value of each root. They must be all probabilities or all frequencies. Raises `TooLarge`."""
    return Solution(Solver(logic, roots, engine, steps), events_under(logic, roots, basics)).terms()
