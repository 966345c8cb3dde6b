"""Each option's total cost a year, as a stacked bar."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from hazardline.decisions.money import show_money
from hazardline.report.figures import chart
from hazardline.report.figures.chart import Axis, Key
from hazardline.report.figures.svg import ACCENT, BAD, INK, MUTED, RULE, Canvas

MOST_BARS = 30
_PARTS = (
    ("Price of the option", ACCENT),
    ("Expected loss", "#dfe6ee"),
    ("Value of lives and harm", "#e09a3e"),
)
_RIGHT, _ROW = 510.0, 26.0


class Bar(NamedTuple):
    name: str
    parts: tuple[float, float, float]
    """The price, the expected loss, and the value of lives and harm."""
    remark: str = ""


def draw(bars: Sequence[Bar], unit: str) -> str:
    bars = bars[:MOST_BARS]
    left = 16 + 6.8 * min(26, max(len(bar.name) for bar in bars))
    bottom = 6 + _ROW * len(bars)
    axis = Axis(0, max(sum(bar.parts) for bar in bars) or 1, "")
    size, word = next(
        (each for each in ((1e6, "million "), (1e3, "thousand ")) if axis.high >= 10 * each[0]), (1, "")
    )
    canvas = Canvas(chart.WIDTH, bottom + 42)

    def x(cost: float) -> float:
        return left + (_RIGHT - left) * axis.share(cost)

    for tick in axis.ticks():
        canvas.line((x(tick), 2), (x(tick), bottom), stroke=RULE, stroke_width=0.7)
        canvas.text(x(tick), bottom + 11, axis.label(tick / size), 11, "middle", fill=MUTED)
    canvas.text((left + _RIGHT) / 2, bottom + 29, f"Total cost, {word}{unit}".rstrip(", "), 11.5, "middle")
    for row, bar in enumerate(bars):
        middle, start = 4 + _ROW * (row + 0.5), 0.0
        weight = "bold" if bar.remark not in ("", "intolerable") else "normal"
        canvas.text(left - 8, middle, chart.cut(bar.name, 26), 11.5, "end", font_weight=weight)
        for cost, (_, fill) in zip(bar.parts, _PARTS, strict=True):
            if cost:
                canvas.box(
                    x(start), middle - 8, x(start + cost) - x(start), 16, fill, stroke=INK, stroke_width=0.5
                )
            start += cost
        words = ", ".join(filter(None, (show_money(start), bar.remark)))
        colour = BAD if bar.remark == "intolerable" else INK
        canvas.text(x(start) + 6, middle, words, 11, fill=colour, font_weight=weight)
    used = [
        Key(label, INK, fill=fill)
        for at, (label, fill) in enumerate(_PARTS)
        if any(b.parts[at] for b in bars)
    ]
    chart.add_key(canvas, used, left)
    return canvas.svg()
