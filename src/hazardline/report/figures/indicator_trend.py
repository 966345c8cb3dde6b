"""An indicator's counts, each against the range that the periods before it lead one to expect."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from hazardline.report.figures import chart
from hazardline.report.figures.chart import Axis, Chart, Key
from hazardline.report.figures.svg import ACCENT, BAD, INK, MUTED

if TYPE_CHECKING:
    from hazardline.risk.indicator import Period

_MOST_PERIODS = 60
_RANGE = "#dfe6ee"


def draw(periods: Sequence[Period], title: str) -> str:
    periods = periods[-_MOST_PERIODS:]
    most = max(max(each.count, each.high, 1) / each.exposure for each in periods)
    step = chart.round_step(most / 6)
    step = max(step, 1) if all(each.exposure == 1 for each in periods) else step
    plot = Chart(
        Axis(0, len(periods), ""), Axis(0, step * math.ceil(most * 1.12 / step), chart.cut(title, 32)), 240
    )
    plot.height -= 18
    for at, each in enumerate(periods):
        if each.expected:
            low, high = each.low / each.exposure, each.high / each.exposure
            plot.area([(at, low), (at + 1, low), (at + 1, high), (at, high)], _RANGE)
    plot.rule(across=False)
    keys = [Key("Observed", ACCENT), Key("Expected from earlier periods", MUTED, "4 3")]
    letters = min(14, max(len(each.name) for each in periods))
    every = math.ceil(len(periods) * (letters + 2) * 6.5 / (plot.right - plot.left))
    for at, each in enumerate(periods):
        if each.expected:
            plot.plot([(at + side, each.expected.value / each.exposure) for side in (0, 1)], keys[1], 1.2)
        if (len(periods) - 1 - at) % every == 0:
            plot.text(
                plot.at(at + 0.5, 0)[0], plot.bottom + 13, chart.cut(each.name, 14), 11, "middle", fill=MUTED
            )
    plot.plot([(at + 0.5, each.count / each.exposure) for at, each in enumerate(periods)], keys[0])
    for at, each in enumerate(periods):
        x, y = plot.at(at + 0.5, each.count / each.exposure)
        colour = {"worse": BAD, "better": chart.GOOD}.get(each.trend or "")
        plot.shape("circle", cx=x, cy=y, r=5 if colour else 3, fill=colour or ACCENT)
        if colour and each.trend and len(periods) <= 16:
            plot.text(x, y - 13, each.trend, 11, "middle", fill=colour, font_weight="bold")
    chart.add_key(plot, [*keys, Key("90% range by chance", INK, fill=_RANGE)], plot.left)
    return plot.svg()
