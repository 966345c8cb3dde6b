"""The probability, or the frequency, of formulas."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping
from typing import TYPE_CHECKING, NamedTuple

from hazardline.trees.compiled import Chance, Compiled
from hazardline.trees.engine import Engine
from hazardline.trees.logic import Logic

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_INSTANT = 2.0**-200  # years


class Data(NamedTuple):
    """The events' numbers: `chances` of those that are states, `frequencies` of those that initiate."""

    chances: Mapping[Hashable, Chance]
    frequencies: Mapping[Hashable, float] = {}

    def as_chances(self) -> tuple[float, Mapping[Hashable, Chance]]:
        """A factor, and chances whose probability it turns into the result.

        A frequency is Σ z_i · P(top | initiator i alone). Every cut set of such a top has one initiator,
        so that is its probability in an instant too short for two, divided by the instant. The instant
        is a power of two and nothing is subtracted, so no digit is lost.
        """
        if not self.frequencies:
            return 1.0, self.chances
        brief = {name: Chance(frequency * _INSTANT, 1.0) for name, frequency in self.frequencies.items()}
        return 1 / _INSTANT, {**self.chances, **brief}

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
        factor, chances = data.as_chances()
        return [factor * chance.true for chance in self.compiled(data.certain()).probabilities(chances)]

    def batch(self, data: Data) -> NDArray[np.float64]:
        """`values` where some of the data's numbers are arrays. The result is indexed by root first."""
        import numpy as np

        factor, chances = data.as_chances()
        shape = np.broadcast_shapes(*{np.shape(side) for chance in chances.values() for side in chance})
        totals = np.empty((len(self.roots), *shape))
        for index, values in enumerate(self.compiled(data.certain()).batch(chances)[:, 0]):
            totals[index] = factor * values
        return totals
