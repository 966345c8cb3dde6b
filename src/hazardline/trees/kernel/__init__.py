"""The BDD kernel: in C++ (`native/`) where it could be compiled, and in Python (`twin.py`) otherwise."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any, Protocol, cast

if TYPE_CHECKING:
    from collections.abc import Sequence

    from hazardline.trees.kernel.meter import Meter
    from hazardline.trees.logic import Gate

    Nodes = Sequence[int]
    Numbers = Sequence[float]


class Kernel(Protocol):
    """What both kernels offer; `twin.py` documents each function."""

    def anneal(
        self, gates: list[Gate], levels: list[int], weight: int, moves: int, steps: int, meter: Meter, /
    ) -> list[int]: ...
    def build(
        self, gates: list[Gate], roots: list[int], levels: list[int], reorder: bool, meter: Meter, /
    ) -> tuple[Nodes, list[int], list[int]]: ...
    def evaluate(
        self, nodes: Nodes, roots: list[int], table: Any, count: int, meter: Meter, /
    ) -> Numbers: ...
    def condition(self, nodes: Nodes, root: int, table: Numbers, meter: Meter, /) -> Numbers: ...
    def minimal_sets(self, nodes: Nodes, root: int, monotone: bool, meter: Meter, /) -> tuple[Nodes, int]: ...
    def count_sets(self, nodes: Nodes, root: int, sizes: list[list[int]], meter: Meter, /) -> list[int]: ...
    def weigh_sets(self, nodes: Nodes, root: int, weights: Numbers, meter: Meter, /) -> Numbers: ...
    def cheapest_sets(self, nodes: Nodes, costs: Numbers, /) -> Numbers: ...
    def unite_sets(
        self, nodes: Nodes, root: int, chances: Numbers, wanted: list[int], meter: Meter, /
    ) -> Numbers: ...


def load(name: str | None = None) -> tuple[str, Kernel]:
    """The kernel called "C++" or "Python"; by default the first of those that is installed."""
    if name != "Python":
        try:
            return "C++", cast(Kernel, import_module("hazardline.trees.kernel._native"))
        except ImportError:
            if name:
                raise
    return "Python", cast(Kernel, import_module("hazardline.trees.kernel.twin"))
