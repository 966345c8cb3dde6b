"""The saw-tooth PFD(t) over the SIL bands."""

from __future__ import annotations

import math
from collections.abc import Sequence

from hazardline.core.numerals import show
from hazardline.core.quantities import HOURS_PER_MONTH, HOURS_PER_YEAR
from hazardline.report.figures.chart import round_step
from hazardline.report.figures.svg import ACCENT, BAD, INK, MUTED, RULE, Canvas

_WIDTH, _HEIGHT = 760, 290
_LEFT, _RIGHT, _TOP, _BOTTOM = 56, 690, 30, 246
_CYCLES_SHOWN = 3
_MOST_TICKS = 12


def draw(
    points: Sequence[Sequence[float]],
    average: float,
    required: float | None,
    labels: tuple[str, str],
    repeats: bool,
) -> str:
    """`points` are [hours, PFD], and `labels` the average and the limit as they are written. One test cycle
    that `repeats` is drawn a few times over."""
    period = points[-1][0]
    if repeats:
        points = [(time + cycle * period, pfd) for cycle in range(_CYCLES_SHOWN) for time, pfd in points]
    end = points[-1][0]
    marks = [value for value in (max(pfd for _, pfd in points), average, required) if value]
    top = min(0, math.floor(math.log10(max(marks))) + 1)
    # Down to the curve's own floor, if that is within two bands of the average.
    lowest = max(min(pfd for _, pfd in points), min(marks) / 100)
    bottom = max(math.floor(math.log10(min(lowest, min(marks) / 2))), top - 8)

    def x(hours: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * hours / end

    def y(pfd: float) -> float:
        return _TOP + (_BOTTOM - _TOP) * (top - math.log10(max(pfd, 10.0**bottom))) / (top - bottom)

    canvas = Canvas(_WIDTH, _HEIGHT)
    for power in range(bottom, top):
        upper, lower = y(10.0 ** (power + 1)), y(10.0**power)
        canvas.box(_LEFT, upper, _RIGHT - _LEFT, lower - upper, "#eef2f6" if power % 2 else "#fafbfc")
        band = "no SIL" if power == -1 else f"SIL {min(-power - 1, 4)}"
        canvas.text(_RIGHT + 10, (upper + lower) / 2, band, fill=MUTED)
    for power in range(bottom, top + 1):
        canvas.line((_LEFT, y(10.0**power)), (_RIGHT, y(10.0**power)), stroke=RULE)
        canvas.text(_LEFT - 8, y(10.0**power), show(10.0**power), 11, "end", fill=MUTED)
    unit, name = (
        (HOURS_PER_YEAR, "years")
        if end > 2 * HOURS_PER_YEAR
        else (HOURS_PER_MONTH, "months")
        if end > 2 * HOURS_PER_MONTH
        else (24, "days")
    )
    step = round_step(end / unit / _MOST_TICKS)
    for tick in range(int(end / unit / step + 1e-6) + 1):
        canvas.line((x(tick * step * unit), _BOTTOM), (x(tick * step * unit), _BOTTOM + 4), stroke=MUTED)
        canvas.text(x(tick * step * unit), _BOTTOM + 14, show(tick * step), 11, "middle", fill=MUTED)
    canvas.text((_LEFT + _RIGHT) / 2, _BOTTOM + 33, f"Time in service, {name}", 11, "middle", fill=MUTED)
    canvas.line(
        *((x(time), y(pfd)) for time, pfd in points), stroke=ACCENT, stroke_width=1.6, stroke_linejoin="round"
    )
    keys = [("PFD at each moment", ACCENT, "none", None), (f"Average {labels[0]}", INK, "6 4", average)]
    keys += [(f"Limit on the average: {labels[1]}", BAD, "2 3", required)] if required else []
    for at, (label, colour, dashes, level) in enumerate(keys):
        style = {"stroke_width": 1.6, "stroke_dasharray": dashes}
        canvas.line((_LEFT + 185 * at, 12), (_LEFT + 185 * at + 26, 12), stroke=colour, **style)
        canvas.text(_LEFT + 185 * at + 32, 12, label, 11.5)
        if level:
            canvas.line((_LEFT, y(level)), (_RIGHT, y(level)), stroke=colour, **style)
    return canvas.svg()
