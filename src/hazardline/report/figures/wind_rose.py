"""Wind roses, side by side on one scale."""

from __future__ import annotations

import math
from collections.abc import Mapping

from hazardline.core.numerals import show
from hazardline.report.figures import chart
from hazardline.report.figures.svg import ACCENT, MUTED, RULE, Canvas

_ACROSS, _PITCH, _RADIUS, _TITLE = 3, 224, 84, 18
_POINTS = {"N": 0, "E": 90, "S": 180, "W": 270}


def draw(roses: Mapping[str, Mapping[float, float]]) -> str:
    """Each rose's shares, by the degrees clockwise from north that the wind comes from."""
    most = max(share for rose in roses.values() for share in rose.values())
    step = chart.round_step(most / 4)
    rings = [step * at for at in range(1, math.ceil(most / step - 1e-9) + 1)]
    title = _TITLE * any(roses)
    canvas = Canvas(_PITCH * min(len(roses), _ACROSS), (_PITCH + title) * math.ceil(len(roses) / _ACROSS))
    for at, (name, rose) in enumerate(roses.items()):
        row, column = divmod(at, _ACROSS)
        x, top = _PITCH * (column + 0.5), row * (_PITCH + title)
        if name:
            canvas.text(x, top + 10, chart.cut(name, 30), 11.5, "middle", font_weight="bold")
        _rose(canvas, (x, top + title + _PITCH / 2), rose, rings)
    return canvas.svg()


def _rose(canvas: Canvas, centre: chart.Spot, rose: Mapping[float, float], rings: list[float]) -> None:
    def spot(degrees: float, radius: float) -> chart.Spot:
        angle = math.radians(degrees)
        return centre[0] + radius * math.sin(angle), centre[1] - radius * math.cos(angle)

    scale, width = _RADIUS / rings[-1], 360 / len(rose)
    for ring in rings:
        canvas.shape("circle", cx=centre[0], cy=centre[1], r=ring * scale, fill="none", stroke=RULE)
    for name, degrees in _POINTS.items():
        canvas.line(centre, spot(degrees, _RADIUS), stroke=RULE)
        canvas.text(*spot(degrees, _RADIUS + 11), name, 11, "middle", fill=MUTED)
    steps = 2 * math.ceil(width / 12)
    for direction, share in rose.items():
        if share:
            arc = (spot(direction + width * (at / steps - 0.5), share * scale) for at in range(steps + 1))
            corners = " ".join(f"{x:.1f},{y:.1f}" for x, y in (centre, *arc))
            canvas.shape("polygon", points=corners, fill=ACCENT, fill_opacity="0.35", stroke=ACCENT)
    # The figures stand on the diagonal that the petals leave most free.
    aside = min(
        (45, 135, 225, 315),
        key=lambda degrees: sum(
            share for direction, share in rose.items() if abs((direction - degrees + 180) % 360 - 180) <= 45
        ),
    )
    for ring in rings:
        canvas.text(*spot(aside, ring * scale), f"{show(100 * ring)}%", 11, "middle")
