"""The risk graph, with one path through it drawn heavy."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from hazardline.report.figures.svg import ACCENT, INK, MUTED, RULE, Canvas

_PITCH, _TOP, _CELL = 17, 30, 80
_FORKS = (8, 34, 112, 190, 268)
"""Where the start, each of the three forks and the leaves stand."""
_EXITS = 360
_TITLES = ("Consequence", "Occupancy", "Avoidance")
_LEAVES = [
    (("CA",), 0),
    *(
        ((consequence, occupancy, avoidance), first + often + cannot)
        for first, consequence in enumerate(("CB", "CC", "CD"), 1)
        for often, occupancy in enumerate(("FA", "FB"))
        for cannot, avoidance in enumerate(("PA", "PB"))
    ),
]
"""Each path, and its exit counted from 0."""


def draw(path: Sequence[str], exit: int, demand: str, outcomes: Mapping[str, Sequence[str]]) -> str:
    """`exit` counts from 0. `outcomes` has a text for each exit, by demand class."""
    height = len(_LEAVES) * _PITCH
    row = height / 6
    canvas = Canvas(_EXITS + 34 + _CELL * len(outcomes), _TOP + height + 4)

    def level(start: tuple[str, ...]) -> float:
        places = [at for at, (leaf, _) in enumerate(_LEAVES) if leaf[: len(start)] == start]
        return _TOP + (places[0] + places[-1] + 1) / 2 * _PITCH

    for x, title in zip(_FORKS[1:], _TITLES, strict=False):
        canvas.text(x, 8, title, 11, fill=MUTED)
    ends = dict(_LEAVES)
    steps = dict.fromkeys(leaf[:depth] for leaf in ends for depth in range(1, len(leaf) + 1))
    # The path comes last, so that it lies on top.
    for is_taken, step in sorted((tuple(path[: len(step)]) == step, step) for step in steps):
        x, y = _FORKS[len(step)], level(step)
        points = [(x, level(step[:-1])), (x, y), (_FORKS[-1] if step in ends else _FORKS[len(step) + 1], y)]
        if step in ends:
            points.append((_EXITS, _TOP + ((exit if is_taken else ends[step]) + 0.5) * row))
        if len(step) == 1:
            points.insert(0, (_FORKS[0], level(())))
        canvas.line(*points, stroke=ACCENT if is_taken else "#9aa6b2", stroke_width=2.6 if is_taken else 1)
        canvas.text(
            x + 8, y - 8, step[-1], 11, fill=INK if is_taken else MUTED, font_weight=700 if is_taken else 400
        )
    for at in range(6):
        canvas.text(
            _EXITS + 7, _TOP + (at + 0.5) * row, f"X{at + 1}", 11, font_weight=700 if at == exit else 400
        )
    cells = [
        (name == demand and at == exit, _EXITS + 30 + column * _CELL, _TOP + at * row, text)
        for column, (name, texts) in enumerate(outcomes.items())
        for at, text in enumerate(texts)
    ]
    for column, name in enumerate(outcomes):
        weight = 700 if name == demand else 400
        canvas.text(_EXITS + 30 + (column + 0.5) * _CELL, _TOP - 11, name, 11, "middle", font_weight=weight)
    for is_taken, left, top, text in sorted(cells):
        fill, edge, width = ("#dce9f6", ACCENT, 2.6) if is_taken else ("#fff", RULE, 1.0)
        canvas.box(left, top, _CELL, row, fill, stroke=edge, stroke_width=width)
        canvas.text(left + _CELL / 2, top + row / 2, text, 11, "middle", font_weight=700 if is_taken else 400)
    return canvas.svg()
