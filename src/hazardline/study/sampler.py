"""Run the recorded working again on arrays: every sample at once, one operation at a time."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from hazardline.core.context import Progress
from hazardline.core.inputs import Number
from hazardline.core.quantities import PROBABILITY
from hazardline.core.working import Fixed, Input, Named, Operation, Step, Term, uncertain_inputs, walk
from hazardline.study.draws import Array, Shares, quantiles, shuffle, strata

SWING = Shares(np.array([0.05, 0.95]))


def name_of(number: Number) -> str:
    return "/".join(map(str, (number.item, *number.path) if number.item else number.path))


class Sampler:
    """Each array holds the samples, and then two more values for each uncertain input: the result with
    that input at either end of its `SWING` and all others at their point values.
    """

    def __init__(self, outputs: Sequence[Term], count: int, seed: int) -> None:
        self.count, self.seed = count, seed
        self.inputs: list[Input] = []
        """One for each draw. Uses of one written number share it, even across a decision's options."""
        self.names: list[str] = []
        self.capped: dict[str, float] = {}
        """By an input's name, the share of its draws that were above 1 as a probability."""
        self.held: dict[Term, Number] = {}
        """For a term whose spread is not whole, one uncertain input that it takes at its point value."""
        self._strata = strata(count, seed)
        self._outputs = set(outputs)
        self._columns: dict[Number, int] = {}
        self._by_name: dict[tuple[object, ...], int] = {}
        self._drawn_from: dict[Term, int] = {}
        self._order: list[Term] = []
        self._readers: Counter[Term] = Counter()
        for term in walk(outputs, lambda term: isinstance(term, Fixed)):
            self._plan(term)

    def bytes_a_sample(self) -> int:
        """The memory that each sample takes where most arrays are alive."""
        readers, live, most = self._readers.copy(), 0, 1
        for term in self._order:
            most = max(most, live := live + 1)
            for operand in term.operands:
                if operand in readers:
                    readers[operand] -= 1
                    live -= not readers[operand]
            live -= not self._readers[term]
        # An operation needs room to work in, too.
        return 2 * 8 * most

    def run(self, progress: Progress | None = None) -> Iterator[tuple[Term, Array]]:
        """The outputs that move, each as soon as it is known. An array is dropped once all have read it."""
        live: dict[Term, Any] = {}
        readers = self._readers.copy()
        draws: dict[int, Array] = {}
        uses = Counter(self._columns[term.origin] for term in self._order if isinstance(term, Input))
        for done, term in enumerate(self._order):
            if progress and not done % 50:
                progress(f"Sampling, {self.count:,} times", done / len(self._order))
            with np.errstate(all="ignore"):
                if isinstance(term, Input):
                    column = self._columns[term.origin]
                    values = draws[column] if column in draws else self._draw(column)
                    draws[column] = values
                    uses[column] -= 1
                    if not uses[column]:
                        del draws[column]
                else:
                    operands = [live.get(operand, operand.value) for operand in term.operands]
                    values = term.function(*operands) if isinstance(term, Operation) else operands[0]
                if isinstance(term, Named):
                    values = self._within_range(term, values)
            for operand in term.operands:
                if operand in live:
                    readers[operand] -= 1
                    if not readers[operand]:
                        del live[operand]
            if readers[term]:
                live[term] = values
            if term in self._outputs:
                yield term, np.broadcast_to(values, self.count + 2 * len(self.inputs))

    def swings(self, values: Array) -> Array:
        """A row for each input: the result at its low end, and at its high end."""
        return values[self.count :].reshape(-1, 2)

    def _plan(self, term: Term) -> None:
        if type(term) is Fixed and (inputs := uncertain_inputs([term])):
            self.held[term] = min(inputs, key=name_of)
        elif self.held and (held := next((each for each in term.operands if each in self.held), None)):
            self.held[term] = self.held[held]
        if isinstance(term, Input):
            if term.origin.uncertainty is None:
                return
            self._drawn_from[term] = self._column(term)
        elif isinstance(term, Fixed) or not (
            moving := [each for each in term.operands if each in self._readers]
        ):
            return
        else:
            self._readers.update(moving)
            if isinstance(term, Step) and moving[0] in self._drawn_from:
                self._drawn_from[term] = self._drawn_from[moving[0]]
        self._readers[term] = 0
        self._order.append(term)

    def _column(self, term: Input) -> int:
        number = term.origin
        if number not in self._columns:
            name = name_of(number)
            # What a reader made has no item, so only the object itself says which number it is.
            key = (name, number.value, number.uncertainty) if number.item else (number,)
            if key not in self._by_name:
                self._by_name[key] = len(self.inputs)
                self.inputs.append(term)
                self.names.append(name)
            self._columns[number] = self._by_name[key]
        return self._columns[number]

    def _draw(self, column: int) -> Array:
        number, name = self.inputs[column].origin, self.names[column]
        stream = name if number.item else f"{name} {self.names[:column].count(name)}"
        values = np.full(self.count + 2 * len(self.inputs), number.value, dtype=np.float64)
        values[: self.count] = quantiles(number, self._strata)
        shuffle(values[: self.count], self.seed, stream)
        self.swings(values)[column] = quantiles(number, SWING)
        return values

    def _within_range(self, term: Named, values: Any) -> Any:
        is_drawn = term in self._drawn_from
        if is_drawn and np.min(values) < term.quantity.low:
            values = np.maximum(values, term.quantity.low)
        if term.quantity is PROBABILITY and np.max(values) > 1:
            if is_drawn and (share := float(np.mean(values[: self.count] > 1))):
                self.capped[self.names[self._drawn_from[term]]] = share
            values = np.minimum(values, 1.0)
        return values
