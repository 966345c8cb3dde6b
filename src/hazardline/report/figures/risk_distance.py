"""Individual risk against distance, along transects."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import TYPE_CHECKING

from hazardline.report.figures import chart
from hazardline.report.figures.chart import Axis, Chart, Key
from hazardline.report.figures.fn_curve import OTHERS
from hazardline.report.figures.svg import ACCENT, BAD

if TYPE_CHECKING:
    from hazardline.hazards.risk_limits import Band
    from hazardline.risk.transects import Transect

MOST_LINES = 1 + len(OTHERS)


def draw(transects: Sequence[Transect], band: Band | None, group: str) -> str:
    limits = [
        (Key(f"{word} for {group}", colour, dashes), limit.value, fill)
        for word, limit, colour, dashes, fill in (
            ("Intolerable above", band and band.intolerable, BAD, "none", chart.BAD_FILL),
            ("Negligible below", band and band.negligible, chart.GOOD, "6 3", chart.GOOD_FILL),
        )
        if limit
    ]
    peak = max(float(each.risk.max()) for each in transects)
    up = Axis.decades([peak, peak / 300, *(value for _, value, _ in limits)], "Individual risk, a year")
    seen = [each.distance[each.risk >= up.low].max(initial=0) for each in transects]
    length = min(max(float(each.distance[-1]) for each in transects), 1.15 * float(max(seen)) or float("inf"))
    plot = Chart(Axis(0, length, "Distance along the line, m"), up, 320)
    for key, value, fill in limits:
        edge = up.high if key.colour == BAD else up.low
        plot.area([(0, value), (length, value), (length, edge), (0, edge)], fill)
    plot.rule()
    for key, value, _ in limits:
        plot.plot([(0, value), (length, value)], key, 1.2)
    keys = []
    for each, look in zip(transects, ((ACCENT, "none"), *OTHERS), strict=False):
        keys.append(Key(each.name, *look))
        points = list(zip(each.distance.tolist(), each.risk.tolist(), strict=True))
        # Below the frame the risk is not drawn, so that it is not taken to be the frame's.
        for is_shown, run in groupby(pairwise(points), lambda pair: max(pair[0][1], pair[1][1]) >= up.low):
            if is_shown:
                plot.plot([point for pair in run for point in pair], keys[-1], 2)
    chart.add_key(plot, [*keys, *(key for key, _, _ in limits)], plot.left)
    return plot.svg()
