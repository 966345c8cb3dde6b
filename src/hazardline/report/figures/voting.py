"""A function's groups in series, with each one's channels and voting."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from hazardline.report.figures.chart import cut
from hazardline.report.figures.svg import ACCENT, GLYPH_WIDTH, INK, MUTED, Canvas, glyph_width, wrapped

_BOX, _PITCH, _GAP, _HEAD = 24, 32, 22, 40
_VOTER = 19
_ROW_WIDTH = 780
_LONGEST_TAG = 18


class Drawn(NamedTuple):
    name: str
    role: str
    voting: str | None
    """None for a single channel."""
    channels: Sequence[Sequence[str]]
    caption: str


def draw(groups: Sequence[Drawn]) -> str:
    rows: list[list[Drawn]] = [[]]
    for group in groups:
        if rows[-1] and sum(_width(each) + _GAP for each in (*rows[-1], group)) + _GAP > _ROW_WIDTH:
            rows.append([])
        rows[-1].append(group)
    heights = [_HEAD + max(len(group.channels) for group in row) * _PITCH + 34 for row in rows]
    canvas = Canvas(
        max(sum(_width(group) + _GAP for group in row) for row in rows) + _GAP + 4,
        sum(heights) + 14 * (len(rows) - 1) + 4,
    )
    top = 2.0
    for row, height in zip(rows, heights, strict=True):
        middle, x = top + _HEAD + (height - _HEAD - 34) / 2 + 4, 2.0
        for group in row:
            canvas.box(x + _GAP, top, _width(group), height, "#f6f8fa", stroke="#d3dae2", rx=4)
            canvas.line((x, middle), (x + _GAP, middle))
            _group(canvas, group, x + _GAP, top, height, middle)
            x += _GAP + _width(group)
        canvas.line((x, middle), (x + _GAP, middle))
        canvas.line((x + _GAP - 6, middle - 4), (x + _GAP, middle), (x + _GAP - 6, middle + 4))
        top += height + 14
    return canvas.svg()


def _group(canvas: Canvas, group: Drawn, left: float, top: float, height: float, middle: float) -> None:
    width, box = _width(group), _box_width(group)
    centre = left + width / 2
    canvas.text(
        centre, top + 14, "".join(wrapped(group.name, width - 8, 12.5, 1)), 12.5, "middle", font_weight=600
    )
    canvas.text(centre, top + 29, group.role, 11, "middle", fill=MUTED)
    canvas.text(centre, top + height - 14, group.caption, 11, "middle", fill=MUTED)
    start = centre - _content_width(group) / 2
    end = start + max(map(len, group.channels)) * (box + 10) + 10
    levels = [middle + (at - (len(group.channels) - 1) / 2) * _PITCH for at in range(len(group.channels))]
    canvas.line((left, middle), (start, middle))
    canvas.line((end, middle), (left + width, middle))
    for side in (start, end):
        canvas.line((side, levels[0]), (side, levels[-1]))
    for level, channel in zip(levels, group.channels, strict=True):
        canvas.line((start, level), (end, level))
        for at, tag in enumerate(channel):
            x = start + 10 + at * (box + 10)
            canvas.box(x, level - _BOX / 2, box, _BOX, stroke=INK, rx=2)
            canvas.text(x + box / 2, level, cut(tag, _LONGEST_TAG), 11, "middle")
    if group.voting:
        canvas.shape(
            "circle", cx=end + 8 + _VOTER, cy=middle, r=_VOTER, fill="#fff", stroke=ACCENT, stroke_width=1.5
        )
        canvas.text(end + 8 + _VOTER, middle, group.voting, 11, "middle", fill=ACCENT, font_weight=600)


def _box_width(group: Drawn) -> float:
    tags = [cut(tag, _LONGEST_TAG) for channel in group.channels for tag in channel]
    return max(54, max(len(tag) * (glyph_width(tag) + 0.06) for tag in tags) * 11 + 12)


def _content_width(group: Drawn) -> float:
    return (
        max(map(len, group.channels)) * (_box_width(group) + 10)
        + 10
        + (2 * _VOTER + 8 if group.voting else 0)
    )


def _width(group: Drawn) -> float:
    return max(
        _content_width(group) + 24, max(len(group.caption), len(group.role)) * 11 * GLYPH_WIDTH + 12, 110
    )
