"""The probability, or the frequency, of formulas."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from hazardline.trees.compiled import ALWAYS, NEVER, Chance, Compiled
from hazardline.trees.engine import Engine
from hazardline.trees.logic import Logic

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


class Data(NamedTuple):
    """The events' numbers: `chances` of those that are states, `frequencies` of those that initiate."""

    chances: Mapping[Hashable, Chance]
    frequencies: Mapping[Hashable, float] = {}

    def cases(self) -> Iterator[tuple[float, Mapping[Hashable, Chance]]]:
        """(weight, chances) pairs whose weighted probabilities sum to the result.

        A frequency is Σ z_i · P(top | initiator i alone); a probability is one case of weight 1.
        """
        if not self.frequencies:
            yield 1.0, self.chances
        for initiator, frequency in self.frequencies.items():
            yield frequency, {**self.chances, **dict.fromkeys(self.frequencies, NEVER), initiator: ALWAYS}

    def certain(self) -> dict[Hashable, bool]:
        """The events whose probability is exactly 0 or 1."""
        return {
            name: bool(true)
            for name, (true, false) in self.chances.items()
            if isinstance(true, float) and isinstance(false, float) and not (true and false)
        }


class Solver:
    """Solves the same formulas for any data, and compiles them only when it must.

    Events of probability 0 or 1 are compiled as constants, which can shrink a diagram a great deal.
    Data in which one of them has moved gets a diagram of its own. Raises `TooLarge`.

    >>> logic = Logic()
    >>> top = logic.all_of([logic.event("DEMAND"), logic.event("TRIP FAILS")])
    >>> Solver(logic, [top]).values(Data({"TRIP FAILS": Chance.of(0.25)}, {"DEMAND": 2.0}))
    [0.5]
    """

    def __init__(
        self, logic: Logic, roots: list[int], engine: Engine | None = None, steps: int | None = None
    ):
        self.logic = logic
        self.roots = roots
        self.engine = engine or Engine()
        self.steps = steps
        self._compiled: list[tuple[Mapping[Hashable, bool], Compiled]] = []

    def compiled(self, fixed: Mapping[Hashable, bool]) -> Compiled:
        """A diagram that is right while the `fixed` events stay as they are."""
        for assumed, compiled in self._compiled:
            if assumed.items() <= fixed.items():
                return compiled
        self._compiled.append((fixed, Compiled(self.logic, self.roots, self.engine, fixed, self.steps)))
        return self._compiled[-1][1]

    def compiled_whole(self, impossible: Collection[Hashable]) -> Compiled:
        """A diagram that keeps every event, for cut sets and importance. See `Compiled` for `impossible`."""
        compiled = Compiled(self.logic, self.roots, self.engine, steps=self.steps, impossible=impossible)
        self._compiled.append((dict.fromkeys(compiled.pinned, False), compiled))
        return compiled

    def values(self, data: Data) -> list[float]:
        """The probability of each root, or its frequency if the data has frequencies."""
        compiled = self.compiled(data.certain())
        totals = [0.0] * len(self.roots)
        for weight, chances in data.cases():
            for index, chance in enumerate(compiled.probabilities(chances)):
                totals[index] += weight * chance.true
        return totals

    def batch(self, data: Data) -> NDArray[np.float64]:
        """`values` where some of the data's numbers are arrays. The result is indexed by root first."""
        import numpy as np

        compiled = self.compiled(data.certain())
        numbers = [*(side for chance in data.chances.values() for side in chance), *data.frequencies.values()]
        shape = np.broadcast_shapes(*{np.shape(number) for number in numbers})
        totals: Any = np.zeros((len(self.roots), *shape))
        for weight, chances in data.cases():
            for index, values in enumerate(compiled.batch(chances)[:, 0]):
                totals[index] += weight * values
        return totals  # type: ignore[no-any-return]
