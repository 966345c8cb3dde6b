"""A bow-tie: threats and their barriers on the left, the event in the middle, and what follows on the
right.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, takewhile
from typing import NamedTuple

from hazardline.report.figures.svg import ACCENT, BAD, INK, MUTED, Canvas
from hazardline.report.flow import one_line
from hazardline.report.measures import BOLD, ems

MOST_LINES = 5
"""On one side of one sheet."""
MOST_BARRIERS = 7
"""On the two sides together, so that the type stays readable on a page."""

_PITCH, _BOX_HEIGHT, _BOX_WIDTH = 88, 76, 160
_SLOT, _FUNNEL, _RADIUS, _EDGE = 92, 36, 58, 4
_NARROWEST, _WIDEST_SLOT = 990, 140
_TYPE, _LINE = 11, 13


class Barrier(NamedTuple):
    label: str
    figure: str
    id: str | None = None
    counts: bool = True
    """False for one that earns no credit."""
    is_condition: bool = False
    """Not a safeguard, but something that must be so: a modifier, or a branch of an event tree."""


class Line(NamedTuple):
    """A threat or a consequence, with what lies between it and the event, from left to right."""

    label: str
    figure: str
    barriers: Sequence[Barrier] = ()
    note: str = ""
    is_bad: bool = False


def draw(threats: Sequence[Line], event: str, figure: str, consequences: Sequence[Line]) -> str:
    left, right = (max((len(line.barriers) for line in side), default=0) for side in (threats, consequences))
    fixed = 2 * (_EDGE + _BOX_WIDTH + _FUNNEL + _RADIUS)
    slot = min(max(_SLOT, (_NARROWEST - fixed) / max(left + right, 1)), _WIDEST_SLOT)
    height = max(max(len(threats), len(consequences)) * _PITCH + 24, 2 * _RADIUS + 2 * _EDGE)
    canvas = Canvas(fixed + (left + right) * slot, height)
    start, middle = _EDGE + _BOX_WIDTH, height / 2
    centre = start + left * slot + _FUNNEL + _RADIUS
    beyond = centre + _RADIUS + _FUNNEL
    for y, line in _levels(threats, middle):
        canvas.line((start, y), (start + left * slot, y), (centre - _RADIUS, middle), stroke=MUTED)
        _box(canvas, _EDGE, y, line)
        # Barriers that several threats share come last, and so line up.
        _barriers(canvas, start + (left - len(line.barriers)) * slot, y, slot, line.barriers)
    for y, line in _levels(consequences, middle):
        canvas.line((centre + _RADIUS, middle), (beyond, y), (beyond + right * slot, y), stroke=MUTED)
        _box(canvas, beyond + right * slot, y, line)
        _barriers(canvas, beyond, y, slot, line.barriers)
    canvas.shape("circle", cx=centre, cy=middle, r=_RADIUS, fill="#fdf0d5", stroke=INK, stroke_width=1.5)
    _lines(
        canvas, centre, middle, [*((text, INK, 400) for text in _fitted(event, 88, 3)), (figure, INK, 700)]
    )
    return canvas.svg()


def _levels(lines: Sequence[Line], middle: float) -> list[tuple[float, Line]]:
    return [(middle + (at - (len(lines) - 1) / 2) * _PITCH, line) for at, line in enumerate(lines)]


def _box(canvas: Canvas, x: float, y: float, line: Line) -> None:
    fill, edge = ("#fcecea", BAD) if line.is_bad else ("#eef2f6", MUTED)
    canvas.box(x, y - _BOX_HEIGHT / 2, _BOX_WIDTH, _BOX_HEIGHT, fill, stroke=edge, rx=4)
    room = _BOX_WIDTH - 12
    notes = _fitted(line.note, room, 2)
    texts = [(text, INK, 400) for text in _fitted(line.label, room, 4 - len(notes))]
    texts += [(text, INK, 700) for text in _fitted(line.figure, room / BOLD, 1)]
    texts += [(text, BAD if line.is_bad else MUTED, 400) for text in notes]
    _lines(canvas, x + _BOX_WIDTH / 2, y, texts)


def _barriers(canvas: Canvas, left: float, y: float, slot: float, barriers: Sequence[Barrier]) -> None:
    for at, barrier in enumerate(barriers):
        x = left + (at + 0.5) * slot
        colour = ACCENT if barrier.counts else BAD
        dashes = "none" if barrier.counts else "3 2"
        with canvas.group(**({"data_id": barrier.id} if barrier.id else {})):
            if barrier.is_condition:
                canvas.shape(
                    "circle",
                    cx=x,
                    cy=y,
                    r=6,
                    fill="#fff",
                    stroke=colour,
                    stroke_width=1.5,
                    stroke_dasharray=dashes,
                )
            else:
                canvas.box(
                    x - 5,
                    y - 13,
                    10,
                    26,
                    colour if barrier.counts else "#fff",
                    stroke=colour,
                    stroke_dasharray=dashes,
                )
            labels = _fitted(barrier.label, slot - 6, 3)
            _lines(canvas, x, y - 15 - len(labels) * _LINE / 2, [(text, INK, 400) for text in labels])
            canvas.text(
                x,
                y + 22,
                barrier.figure if barrier.counts else "no credit",
                _TYPE,
                "middle",
                fill=colour,
                font_weight=700,
            )


def _lines(canvas: Canvas, x: float, y: float, texts: Sequence[tuple[str, str, int]]) -> None:
    for at, (text, colour, weight) in enumerate(texts):
        canvas.text(
            x, y + (at - (len(texts) - 1) / 2) * _LINE, text, _TYPE, "middle", fill=colour, font_weight=weight
        )


def _fitted(text: str, width: float, most_lines: int) -> list[str]:
    """Wrapped by the letters' own widths, since a barrier's label has little room. The last line is cut
    short if there are too many."""
    lines, rest, room = list[str](), one_line(text), width / _TYPE
    while rest and len(lines) < most_lines:
        count = max(sum(1 for _ in takewhile(lambda used: used <= room, accumulate(map(ems, rest)))), 1)
        if count < len(rest) and len(lines) == most_lines - 1:
            return [*lines, f"{rest[: max(count - 2, 1)].rstrip()}…"]
        if count < len(rest):
            count = rest.rfind(" ", 0, count + 1) + 1 or rest.rfind("-", 0, count) + 1 or count
        lines.append(rest[:count].strip())
        rest = rest[count:].lstrip()
    return lines
