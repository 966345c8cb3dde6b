"""Divide a fault tree among sheets, and give each box its column and row."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from math import ceil

from hazardline.trees.gates import Box


@dataclass(eq=False)
class Node:
    """One place where a gate or event is drawn. A gate is either opened here or a transfer to `sheet`."""

    id: str
    row: int
    skipped: int = 0
    """How many of a wide gate's inputs are on earlier sheets."""
    inputs: list[Node] = field(default_factory=list)
    stacks: list[list[Node]] = field(default_factory=list)
    """The inputs by column. Events stand one under another where the sheet is too narrow for a row."""
    column: float = 0.0
    sheet: int | None = None


def lay_out(boxes: Mapping[str, Box], top: str, columns: int, rows: int) -> Iterator[tuple[list[Node], int]]:
    """Each sheet's nodes, its top first, and its width in columns. Every gate is opened exactly once."""
    homes = {(top, 0): 1}
    waiting = deque([(top, 0)])
    number = count = 1
    while waiting:
        id, skipped = waiting.popleft()
        sheet = _Sheet(boxes, max(2, columns), max(2, rows))
        nodes = sheet.fill(Node(id, 0, skipped), homes, number)
        for node in nodes:
            if boxes[node.id].inputs and not node.inputs:
                if (node.id, node.skipped) not in homes:
                    homes[node.id, node.skipped] = count = count + 1
                    waiting.append((node.id, node.skipped))
                node.sheet = homes[node.id, node.skipped]
        yield nodes, sheet.place(nodes)
        number += 1


class _Sheet:
    def __init__(self, boxes: Mapping[str, Box], columns: int, rows: int) -> None:
        self.boxes = boxes
        self.rows = rows
        self.spare = columns - 1

    def fill(self, top: Node, homes: dict[tuple[str, int], int], number: int) -> list[Node]:
        """Open gates breadth first while they fit."""
        nodes = [top]
        if self.boxes[top.id].inputs:
            self._open(top, self._first_inputs(top))
            nodes += top.inputs
        for node in nodes:
            ids = self.boxes[node.id].inputs
            if not ids or node.skipped or (node.id, 0) in homes or node.row + 1 >= self.rows:
                continue
            inputs = [Node(id, node.row + 1) for id in ids]
            if self._width(inputs) - 1 <= self.spare:
                homes[node.id, 0] = number
                self._open(node, inputs)
                nodes += inputs
        return nodes

    def place(self, nodes: list[Node]) -> int:
        for node in nodes:
            if node.inputs:
                self._stack(node)
        widths: dict[Node, int] = {}
        for node in reversed(nodes):
            widths[node] = sum(widths[stack[0]] for stack in node.stacks) or 1
        lefts = {nodes[0]: 0}
        for node in nodes:
            left = lefts[node]
            for stack in node.stacks:
                for below, member in enumerate(stack):
                    lefts[member], member.row = left, node.row + 1 + below
                left += widths[stack[0]]
        for node in reversed(nodes):
            ends = [node.stacks[0][0].column, node.stacks[-1][0].column] if node.stacks else [lefts[node]]
            node.column = sum(ends) / len(ends)
        return widths[nodes[0]]

    def _first_inputs(self, top: Node) -> list[Node]:
        """As many as fit, and then the gate itself again, as a transfer to the rest."""
        most = (self.spare + 1) * (self.rows - 1)
        ids = self.boxes[top.id].inputs[top.skipped :]
        inputs = [Node(id, 1) for id in ids[:most]]
        if len(inputs) == len(ids) and self._width(inputs) <= self.spare + 1:
            return inputs
        while self._width(inputs) > self.spare:
            inputs.pop()
        return [*inputs, Node(top.id, 1, top.skipped + len(inputs))]

    def _open(self, node: Node, inputs: list[Node]) -> None:
        node.inputs = inputs
        self.spare -= self._width(inputs) - 1

    def _events(self, inputs: list[Node]) -> list[Node]:
        return [node for node in inputs if not self.boxes[node.id].inputs]

    def _width(self, inputs: list[Node]) -> int:
        """The fewest columns that these can take."""
        events = len(self._events(inputs))
        return len(inputs) - events + ceil(events / (self.rows - inputs[0].row))

    def _stack(self, node: Node) -> None:
        """Spend the columns that are left on standing a gate's events side by side."""
        narrowest = self._width(node.inputs)
        width = min(len(node.inputs), narrowest + self.spare)
        self.spare -= width - narrowest
        if width == len(node.inputs):
            node.stacks = [[each] for each in node.inputs]
            return
        events = self._events(node.inputs)
        gates = [[each] for each in node.inputs if self.boxes[each.id].inputs]
        across = width - len(gates)
        node.stacks = [*(events[at::across] for at in range(across)), *gates]
