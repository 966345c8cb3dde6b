"""A tornado chart: how far each uncertain input alone moves a result."""

from __future__ import annotations

import math

from hazardline.core.numerals import show
from hazardline.report.figures.svg import ACCENT, GLYPH_WIDTH, INK, MUTED, Canvas
from hazardline.study.sampling import Spread

_WIDTH, _LABELS, _MARGIN, _ROW, _TOP = 680, 230, 58, 24, 30
_LIGHT = "#c5d9ec"


def draw(spread: Spread) -> str:
    """On a log scale where the ends span more than a factor of 10."""
    point = spread.term.value
    ends = [point, *(end for each in spread.drivers for end in (each.low, each.high) if math.isfinite(end))]
    is_log = min(ends) > 0 and max(ends) > 10 * min(ends)
    scale = math.log if is_log else float
    low, high = scale(min(ends)), scale(max(ends))

    def x(value: float) -> float:
        share = (scale(min(max(value, min(ends)), max(ends))) - low) / ((high - low) or 1)
        return _LABELS + _MARGIN + share * (_WIDTH - _LABELS - 2 * _MARGIN)

    bottom = _TOP + _ROW * len(spread.drivers)
    canvas = Canvas(_WIDTH, bottom + 34)
    letters = int(_LABELS / (11 * GLYPH_WIDTH))
    for row, driver in enumerate(spread.drivers):
        y = _TOP + _ROW * (row + 0.5)
        name = (
            driver.name
            if len(driver.name) <= letters
            else f"{driver.name[: letters // 2]}…{driver.name[1 - letters // 2 :]}"
        )
        canvas.text(_LABELS, y, name, 11, "end")
        for end, fill in ((driver.low, _LIGHT), (driver.high, ACCENT)):
            left, right = sorted((x(end), x(point)))
            canvas.box(left, y - 8, max(right - left, 0.5), 16, fill, stroke=ACCENT, stroke_width=0.5)
        least, most = sorted((driver.low, driver.high))
        canvas.text(x(min(least, point)) - 4, y, show(least, 2), 11, "end", fill=MUTED)
        canvas.text(x(max(most, point)) + 4, y, show(most, 2), 11, fill=MUTED)
    canvas.line((x(point), _TOP - 8), (x(point), bottom + 2), stroke=INK)
    canvas.text(min(x(point), _WIDTH - 90), _TOP - 18, f"point value {spread.term.show()}", 11, "middle")
    for left, fill, words in (
        (130, _LIGHT, "input at its 5th percentile"),
        (330, ACCENT, "at its 95th percentile"),
    ):
        canvas.box(left, bottom + 14, 14, 12, fill, stroke=ACCENT, stroke_width=0.5)
        canvas.text(left + 20, bottom + 20, words, 11)
    canvas.text(_WIDTH - 4, bottom + 20, "log scale" if is_log else "linear scale", 11, "end", fill=MUTED)
    return canvas.svg()
