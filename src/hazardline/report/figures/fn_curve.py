"""The F-N curve on logarithmic axes, against the criteria's lines."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from hazardline.report.figures import chart
from hazardline.report.figures.chart import Axis, Chart, Key, Spot
from hazardline.report.figures.svg import ACCENT, BAD, INK, MUTED

if TYPE_CHECKING:
    from hazardline.hazards.risk_limits import Line

Points = Sequence[Sequence[float]]
Band = tuple[Iterable[float], Iterable[float], Iterable[float]]
OTHERS = ((INK, "7 3"), ("#8a5a00", "2 2"), ("#6b3fa0", "9 3 2 3"), (MUTED, "4 4"), ("#00777a", "1 3"))
"""The colours and dashes of further curves."""
_LEAST = 0.8
"""The axis starts short of 1, so that the frequency of one death or more can be seen."""
_LINES = {"intolerable": (BAD, "none", chart.BAD_FILL), "negligible": (chart.GOOD, "6 3", chart.GOOD_FILL)}


def draw(
    points: Points,
    lines: Mapping[str, Line],
    band: Band | None = None,
    others: Mapping[str, Points] | None = None,
    label: str = "All scenarios",
) -> str:
    """`points` are [N, the frequency of N or more]. `band` is numbers of deaths, and a low and a high
    for each.
    """
    spread = list(zip(*band, strict=True)) if band else []
    curves = [points, *(others or {}).values(), [(deaths, high) for deaths, _, high in spread]]
    most = max(
        [10.0, *(each[0] for curve in curves for each in curve), *(line.at for line in lines.values())]
    )
    across = Axis(_LEAST, 10.0 ** math.ceil(math.log10(most) + 0.02), "Number of deaths, N", log=True)
    marks = [each[1] for curve in curves for each in curve[:1]] + [each[1] for each in points[-1:]]
    marks += [line.frequency.value * line.relative(each) for line in lines.values() for each in (line.start,)]
    plot = Chart(across, Axis.decades(marks, "Frequency of N or more deaths, a year", most=9), 400)
    outlines = {level: _outline(line, plot) for level, line in lines.items()}
    for level, outline in outlines.items():
        start, edge = outline[0][0], plot.up.high if level == "intolerable" else plot.up.low
        if lines[level].slope is not None or level == "intolerable":
            plot.area([(start, edge), *outline, (across.high, edge)], _LINES[level][2])
    keys = [Key(label, ACCENT)]
    if spread:
        low, high = (_steps([(each[0], each[side]) for each in spread], plot) for side in (1, 2))
        plot.area([*high, *reversed(low)], ACCENT, fill_opacity="0.22")
        keys.append(Key("5% to 95% of samples", ACCENT, fill="#cddce9"))
    plot.rule()
    for level, outline in outlines.items():
        colour, dashes, _ = _LINES[level]
        if lines[level].slope is None:
            x, y = plot.at(*outline[0])
            plot.shape("circle", cx=x, cy=y, r=4.5, fill=colour)
            keys.append(
                Key(
                    f"{level.capitalize()} {'above' if colour == BAD else 'below'} the point",
                    colour,
                    fill=_LINES[level][2],
                )
            )
        else:
            keys.append(Key(f"{level.capitalize()} {'above' if colour == BAD else 'below'}", colour, dashes))
            plot.plot([each for each in outline if each[1] >= plot.up.low * 0.999], keys[-1], 1.3)
    for (name, curve), look in zip((others or {}).items(), OTHERS, strict=False):
        keys.append(Key(name, *look))
        plot.plot(_steps(curve, plot), keys[-1], 1.3)
    plot.plot(_steps(points, plot), keys[0], 2.6)
    chart.add_key(plot, keys, plot.left)
    return plot.svg()


def _steps(points: Points, plot: Chart) -> list[Spot]:
    """Each frequency holds from the N before it up to its own. The curve ends where it leaves the frame."""
    corners, before = [], _LEAST
    for deaths, frequency in points:
        if frequency < plot.up.low:
            break
        corners += [(before, frequency), (deaths, frequency)]
        before = deaths
    return [*corners, (before, plot.up.low)]


def _outline(line: Line, plot: Chart) -> list[Spot]:
    """With a corner where it meets the bottom of the frame."""
    ends = [line.start, plot.across.high]
    if line.slope:
        at_bottom = line.at * (plot.up.low / line.frequency.value) ** (1 / min(line.slope, -0.1))
        ends = sorted([*ends, min(max(at_bottom, line.start), plot.across.high)])
    return [(deaths, line.frequency.value * line.relative(deaths)) for deaths in ends]
