"""Formulas compiled to decision diagrams, to be evaluated for any probabilities of their events."""

from __future__ import annotations

from array import array
from collections.abc import Collection, Hashable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from hazardline.trees.building import build, is_impossible, is_monotone
from hazardline.trees.engine import Engine, TooLarge
from hazardline.trees.kernel.meter import Meter, new_meter
from hazardline.trees.logic import Logic
from hazardline.trees.modules import split
from hazardline.trees.simplify import simplify

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

_BLOCK = 2048  # vectors evaluated in one pass over the parts
_THREAD_WORK = 2_000_000  # nodes × vectors, from which a second thread pays


class Chance(NamedTuple):
    """A probability with its complement, so that one near 1 keeps its digits."""

    true: float
    false: float

    @staticmethod
    def of(probability: float) -> Chance:
        return Chance(probability, 1 - probability)


class Part(NamedTuple):
    """The diagram of one module. Rows number the events first, and then the parts' outputs."""

    nodes: Sequence[int]
    roots: list[int]
    rows: list[int]  # by level
    monotone: bool
    pinned: int  # see `building.build`


class Compiled:
    """Exact probabilities of formulas whose events are independent.

    >>> logic = Logic()
    >>> a, b, fuel = map(logic.event, ["A", "B", "FUEL"])
    >>> top = logic.all_of([logic.any_of([a, fuel]), logic.any_of([b, fuel])])
    >>> chances = {"A": Chance.of(0.1), "B": Chance.of(0.1), "FUEL": Chance.of(0.02)}
    >>> round(Compiled(logic, [top]).probabilities(chances)[0].true, 12)  # 0.02 + 0.98 × 0.1 × 0.1
    0.0298

    The events in `fixed` are compiled as the constants given there. Those that are `impossible` stay,
    but a large diagram is then right only while at most one of them has a probability above 0: enough
    for their importance, and far smaller. `steps` caps the effort on each part. Raises `TooLarge`.
    """

    def __init__(
        self,
        logic: Logic,
        roots: list[int],
        engine: Engine | None = None,
        fixed: Mapping[Hashable, bool] | None = None,
        steps: int | None = None,
        impossible: Collection[Hashable] = (),
    ) -> None:
        self.engine = engine or Engine()
        own = Logic()
        roots = own.copy(logic, roots, {name: int(state) for name, state in (fixed or {}).items()})
        circuits = split(own, simplify(own, roots))
        used = sorted({x >> 1 for circuit in circuits for x in circuit.variables if x >> 1 in own.names})
        self.events = [own.names[node] for node in used]  # those that simplifying has not shown to be idle
        row_of = {2 * node: row for row, node in enumerate(used)}
        self.parts: list[Part] = []
        never = {2 * node for node in used if own.names[node] in impossible}
        for circuit in circuits:
            zeros = [variable for variable, literal in enumerate(circuit.variables) if literal in never]
            (nodes, edges, levels), pinned = build(circuit, self.engine, steps, zeros)
            rows = [row_of[literal] for _, literal in sorted(zip(levels, circuit.variables, strict=True))]
            if circuit is not circuits[-1]:
                row_of[circuit.outputs[0]] = len(row_of)
                if zeros and is_impossible(circuit, zeros):
                    never.add(circuit.outputs[0])
            self.parts.append(Part(nodes, edges, rows, is_monotone(circuit), pinned))
        is_pinned = any(part.pinned for part in self.parts)
        self.pinned = [name for name in self.events if is_pinned and name in impossible]

    @property
    def size(self) -> int:
        """The number of nodes."""
        return sum(len(part.nodes) // 3 - 1 for part in self.parts)

    def probabilities(self, chances: Mapping[Hashable, Chance]) -> list[Chance]:
        """The chance of each root."""
        return self.rows(chances)[len(self.events) + len(self.parts) - 1 :]

    def rows(self, chances: Mapping[Hashable, Chance]) -> list[Chance]:
        """The chance of every event and then of every part's outputs."""
        rows = [chances[name] for name in self.events]
        meter = new_meter(self.engine.memory)
        try:
            for part in self.parts:
                out = self.engine.kernel.evaluate(part.nodes, part.roots, table(part, rows), 1, meter)
                rows += map(Chance, out[::2], out[1::2])
        except MemoryError:
            raise TooLarge(f"evaluating the diagram needs more than {self.engine.limit} allows") from None
        return rows

    def batch(self, chances: Mapping[Hashable, tuple[ArrayLike, ArrayLike]]) -> NDArray[np.float64]:
        """`probabilities` for many vectors at once, with the same digits.

        Each event has (true, false), as numbers or arrays that broadcast together. The result is
        indexed by root, then 0 for true or 1 for false, then as those arrays are.
        """
        import numpy as np

        given = [np.asarray(side, dtype=float) for name in self.events for side in chances[name]]
        shape = np.broadcast_shapes(*{side.shape for side in given})
        flat = [np.broadcast_to(side, shape).reshape(-1) if side.ndim else side for side in given]
        count, roots = int(np.prod(shape)), len(self.parts[-1].roots)
        out = np.empty((roots, 2, count))
        total_rows = len(self.events) + len(self.parts) + roots
        lanes = 2 if self.size * count > _THREAD_WORK and count >= 32 else 1
        width = max(16, min(_BLOCK, (1 << 21) // total_rows, -(-count // lanes)))

        def work(lane: int, meter: Meter) -> None:
            for first in range(lane * width, count, lanes * width):
                columns = min(width, count - first)
                rows = np.empty((total_rows, 2, columns))
                for index, side in enumerate(flat):
                    rows[index >> 1, index & 1] = side[first : first + columns] if side.ndim else side
                for row, part in enumerate(self.parts, len(self.events)):
                    inputs = rows[part.rows].reshape(-1)
                    values = self.engine.kernel.evaluate(part.nodes, part.roots, inputs, columns, meter)
                    rows[row : row + len(part.roots)] = np.asarray(values).reshape(-1, 2, columns)
                out[:, :, first : first + columns] = rows[row : row + roots]

        self.engine.run_all([partial(work, lane) for lane in range(lanes)], 0, "evaluating the samples")
        return out.reshape(roots, 2, *shape)


def table(part: Part, rows: Sequence[Chance]) -> Sequence[float]:
    """The kernel's table for one part."""
    return array("d", [side for row in part.rows for side in rows[row]])
