"""Risks on the ALARP diagram: a wedge that narrows from the intolerable to the negligible."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from hazardline.report.figures import chart
from hazardline.report.figures.chart import Axis
from hazardline.report.figures.svg import BAD, INK, MUTED, Canvas
from hazardline.report.view import show_apart

if TYPE_CHECKING:
    from hazardline.hazards.risk_limits import Band

MOST_MARKS = 12
_TOP, _BOTTOM = 14.0, 274.0
_LEFT, _RIGHT, _TAPER = 56.0, 330.0, 62.0
_LINE = 17.0


def draw(risks: Sequence[tuple[str, float]], band: Band) -> str:
    """The highest of the named `risks` are marked."""
    risks = sorted(risks, key=lambda each: -each[1])[:MOST_MARKS]
    upper, lower = (limit.value if limit else None for limit in (band.intolerable, band.negligible))
    limits = [each for each in (upper, lower) if each]
    least = min(limits, default=1e-6) / (100 if lower else 1000)
    axis = Axis.decades([*limits, *(max(risk, least) for _, risk in risks if risk)], "")
    canvas = Canvas(chart.WIDTH, _BOTTOM + 14)

    def y(risk: float) -> float:
        return _BOTTOM - (_BOTTOM - _TOP) * axis.share(risk)

    def sides(height: float) -> tuple[float, float]:
        inset = _TAPER * (height - _TOP) / (_BOTTOM - _TOP)
        return _LEFT + inset, _RIGHT - inset

    for power in axis.ticks():
        canvas.text(_LEFT - 12, y(power), axis.label(power), 11, "end", fill=MUTED)
        canvas.line((_LEFT - 8, y(power)), (sides(y(power))[0], y(power)), stroke=MUTED, stroke_width=0.5)
    cuts = [_TOP, y(upper) if upper else _TOP, y(lower) if lower else _BOTTOM, _BOTTOM]
    regions = (
        ("Intolerable", "Reduce at any cost", "#eab7b2"),
        ("ALARP", "Reduce where practicable", "#fbeec5"),
        ("Negligible", "Keep it so", chart.GOOD_FILL),
    )
    for (title, duty, fill), top, bottom in zip(regions, cuts, cuts[1:], strict=False):
        if bottom > top:
            (a, b), (c, d) = sides(top), sides(bottom)
            corners = f"{a:.1f},{top:.1f} {b:.1f},{top:.1f} {d:.1f},{bottom:.1f} {c:.1f},{bottom:.1f}"
            canvas.shape("polygon", points=corners, fill=fill, stroke=MUTED)
            middle, has_room = ((_LEFT + _RIGHT) / 2, (top + bottom) / 2), bottom - top > 34
            canvas.text(middle[0], middle[1] - 7 * has_room, title, 12.5, "middle", font_weight="bold")
            if has_room:
                canvas.text(middle[0], middle[1] + 8, duty, 11, "middle")
    for (name, risk), row in zip(risks, _spaced([y(risk) for _, risk in risks]), strict=True):
        edge, colour = sides(y(risk))[1], BAD if band.verdict(risk) == "intolerable" else INK
        canvas.line(
            (edge, y(risk)), (_RIGHT + 14, y(risk)), (_RIGHT + 44, row), stroke=MUTED, stroke_width=0.8
        )
        canvas.shape("circle", cx=edge, cy=y(risk), r=3.5, fill=colour)
        canvas.text(
            _RIGHT + 104, row, show_apart(risk, *limits), 11.5, "end", fill=colour, font_weight="bold"
        )
        canvas.text(_RIGHT + 112, row, chart.cut(name, 36), 11.5)
    return canvas.svg()


def _spaced(rows: list[float]) -> list[float]:
    """Moved apart as little as lets each be read."""
    for at in range(1, len(rows)):
        rows[at] = max(rows[at], rows[at - 1] + _LINE)
    return [min(row, _BOTTOM - _LINE * (len(rows) - 1 - at)) for at, row in enumerate(rows)]
