"""A fault tree's value as time passes."""

from __future__ import annotations

import math
from collections.abc import Sequence

from hazardline.core.numerals import show
from hazardline.core.quantities import HOURS_PER_YEAR
from hazardline.report.figures.chart import round_step
from hazardline.report.figures.svg import ACCENT, INK, MUTED, RULE, Canvas

_WIDTH, _HEIGHT = 680, 250
_LEFT, _RIGHT, _TOP, _BOTTOM = 62, 660, 32, 208


def draw(hours: Sequence[float], values: Sequence[float], what: str, average: float | None) -> str:
    """`what` names the values. Some must be above 0."""
    unit, name = (HOURS_PER_YEAR, "years") if hours[-1] >= 2 * HOURS_PER_YEAR else (1.0, "hours")
    levels = _ticks(max(*values, average or 0.0), 5)

    def x(time: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * time / hours[-1]

    def y(value: float) -> float:
        return _BOTTOM - (_BOTTOM - _TOP) * value / levels[-1]

    canvas = Canvas(_WIDTH, _HEIGHT)
    for level in levels:
        canvas.line((_LEFT, y(level)), (_RIGHT, y(level)), stroke=RULE)
        canvas.text(_LEFT - 8, y(level), show(level), 11, "end", fill=MUTED)
    for tick in _ticks(hours[-1] / unit, 10):
        if x(tick * unit) <= _RIGHT + 0.5:
            canvas.line((x(tick * unit), _BOTTOM), (x(tick * unit), _BOTTOM + 4), stroke=MUTED)
            canvas.text(x(tick * unit), _BOTTOM + 14, show(tick), 11, "middle", fill=MUTED)
    canvas.text((_LEFT + _RIGHT) / 2, _BOTTOM + 33, f"Time, {name}", 11, "middle", fill=MUTED)
    points = [(x(time), y(value)) for time, value in zip(hours, values, strict=True)]
    canvas.line(*points, stroke=ACCENT, stroke_width=1.6, stroke_linejoin="round")
    canvas.text(_LEFT, 12, what, 11.5, fill=ACCENT)
    if average is not None:
        canvas.line((_LEFT, y(average)), (_RIGHT, y(average)), stroke=INK, stroke_dasharray="6 4")
        canvas.text(_RIGHT, 12, f"Dashed: the average, {show(average)}", 11.5, "end")
    return canvas.svg()


def _ticks(highest: float, most: int) -> list[float]:
    """Round numbers from 0 to `highest` or just past it."""
    step = round_step(highest / most)
    return [step * at for at in range(math.ceil(highest / step - 1e-9) + 1)]
