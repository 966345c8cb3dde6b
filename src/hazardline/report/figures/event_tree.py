"""An event tree, from left to right, on as many sheets as it needs."""

from __future__ import annotations

from typing import Any

from hazardline.report.figures.svg import ACCENT, INK, MUTED, RULE, Canvas, wrapped
from hazardline.report.view import show_apart
from hazardline.trees.event_tree import Branch, EventTree, descend

_WIDTH, _OUTCOME, _VALUE, _MARGIN = 760, 128, 80, 6
_TYPE, _LEADING = 11, 13
_LEVELS, _HEIGHT = 5, 960


def sheets(tree: EventTree) -> list[str]:
    """Each branch is a ``<g data-id>``, whose id is its positions from the root, such as ``0/1``."""
    ids, chances = {tree.root: ""}, {}
    for parent, branch in descend(tree.root):
        ids[branch] = f"{ids[parent]}/{parent.branches.index(branch)}".lstrip("/")
        chances[branch] = chance(parent, branch)
    tops = [tree.root]
    drawn: list[str] = []
    for top in tops:
        sheet = _Sheet(tree, top, len(drawn) + 1)
        onward = {branch: len(tops) + at for at, branch in enumerate(sheet.cut, 1)}
        tops += onward
        drawn.append(sheet.draw(ids, chances, onward))
    return drawn


def chance(parent: Branch, branch: Branch) -> float | None:
    """The probability of a branch, given the path that leads to it. None if that path is impossible."""
    if parent.value and branch.value and parent.value.value > 0:
        return branch.value.value / parent.value.value
    return branch.probability.value if branch.probability else None


class _Sheet:
    def __init__(self, tree: EventTree, top: Branch, number: int) -> None:
        self.tree, self.top, self.number = tree, top, number
        self.levels = {top: 0}
        self.opened: set[Branch] = set()
        order, ends = [top], 1
        most_ends = _HEIGHT // (3 * _LEADING + 14)
        for branch in order:
            more = len(branch.branches) - 1
            if more >= 0 and (
                branch is top or (self.levels[branch] + 1 < _LEVELS and ends + more <= most_ends)
            ):
                self.opened.add(branch)
                self.levels.update(dict.fromkeys(branch.branches, self.levels[branch] + 1))
                order += branch.branches
                ends += more
        self.order, pending = [], [top]
        while pending:
            self.order.append(branch := pending.pop())
            pending += reversed(branch.branches) if branch in self.opened else ()
        self.ends = [branch for branch in self.order if branch not in self.opened]
        self.cut = [branch for branch in self.ends if branch.branches]
        self.right = _WIDTH - _OUTCOME - _VALUE
        self.pitch = min(190.0, (self.right - _MARGIN) / (max(self.levels.values()) + 1))

    def draw(
        self, ids: dict[Branch, str], chances: dict[Branch, float | None], onward: dict[Branch, int]
    ) -> str:
        names = {branch: self._name(branch) for branch in self.order}
        step = _LEADING * (max(len(names[branch]) for branch in self.ends) + 1) + 14
        above = _LEADING * max(len(lines) for lines in names.values()) + 34
        ys = {branch: float(above + step * at) for at, branch in enumerate(self.ends)}
        for branch in reversed(self.order):
            if branch in self.opened:
                ys[branch] = (ys[branch.branches[0]] + ys[branch.branches[-1]]) / 2
        canvas = Canvas(_WIDTH, ys[self.ends[-1]] + 26)
        quantity = self.tree.quantity
        heading: dict[str, Any] = {"fill": MUTED, "font_weight": 600}
        canvas.text(_MARGIN, 10, f"Sheet {self.number}" if self.number > 1 else "Start", _TYPE, **heading)
        canvas.text(self.right + 8, 10, "Outcome", _TYPE, **heading)
        canvas.text(_WIDTH - _MARGIN, 10, quantity.name.capitalize(), _TYPE, "end", **heading)
        canvas.line((_MARGIN, 21), (_WIDTH - _MARGIN, 21), stroke=RULE)
        for branch in self.order:
            x, y = self._x(branch), ys[branch]
            end = x + self.pitch if branch in self.opened else self.right
            value = quantity.show(branch.value.value) if branch.value else ""
            given = chances.get(branch)
            below = value if branch is self.top else "" if given is None else show_apart(given, 1)
            with canvas.group(
                data_id=ids[branch], **({"data_source": branch.source} if branch.source else {})
            ):
                canvas.line((x, y), (end, y), stroke_width=1.3)
                for at, text in enumerate(reversed(names[branch])):
                    canvas.text(x + 6, y - 9 - _LEADING * at, text, _TYPE)
                below += f" ({branch.source})" if branch.source else ""
                for at, text in enumerate(wrapped(below, end - x, _TYPE - 1, 1 + (branch in self.opened))):
                    canvas.text(x + 6, y + 10 + _LEADING * at, text, _TYPE, fill=ACCENT)
                if branch in self.opened:
                    canvas.line(
                        (end, ys[branch.branches[0]]), (end, ys[branch.branches[-1]]), stroke_width=1.3
                    )
                else:
                    self._end(canvas, branch, y, value, onward.get(branch))
        return canvas.svg()

    def _x(self, branch: Branch) -> float:
        return _MARGIN + self.pitch * self.levels[branch]

    def _name(self, branch: Branch) -> list[str]:
        room = self.pitch if branch in self.opened else self.right - self._x(branch)
        return wrapped(branch.name, room, _TYPE, 3 if branch in self.opened else 2)

    def _end(self, canvas: Canvas, branch: Branch, y: float, value: str, sheet: int | None) -> None:
        canvas.text(_WIDTH - _MARGIN, y, value, _TYPE, "end", fill=ACCENT, font_weight=600)
        if sheet:
            with canvas.group(data_sheet=sheet):
                canvas.shape("path", d=f"M{self.right} {y - 8:.1f}l14 8l-14 8z", fill=RULE, stroke=INK)
                canvas.text(self.right + 20, y, f"On sheet {sheet}", _TYPE, fill=MUTED)
            return
        lines = wrapped(branch.outcome or "", _OUTCOME - 8, _TYPE, 2)
        for at, text in enumerate(lines):
            canvas.text(
                self.right + 8, y + _LEADING * (at - (len(lines) - 1) / 2), text, _TYPE, font_weight=600
            )
