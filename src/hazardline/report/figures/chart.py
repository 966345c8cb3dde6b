"""A frame with two axes, either of which may be logarithmic, and a key beneath it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from hazardline.core.numerals import show
from hazardline.report.figures.svg import GLYPH_WIDTH, INK, MUTED, RULE, Canvas

WIDTH = 680
BAD_FILL, WARN_FILL, GOOD_FILL = "#f6dcd9", "#fdf5e1", "#e9f4ec"
GOOD = "#2e6b45"
Spot = tuple[float, float]


class Key(NamedTuple):
    """A line's look, or with `fill` an area's."""

    label: str
    colour: str
    dashes: str = "none"
    fill: str | None = None
    mark: Literal["circle", "triangle"] | None = None


@dataclass
class Axis:
    low: float
    high: float
    title: str
    log: bool = False

    @classmethod
    def decades(cls, values: Iterable[float], title: str, most: int = 12) -> Axis:
        """Whole decades round the values, with room above the highest and below the lowest."""
        powers = [math.log10(value) for value in values if 0 < value < math.inf] or [-6]
        top = math.floor(max(powers) + 0.05) + 1
        return cls(10.0 ** max(math.ceil(min(powers) - 0.05) - 1, top - most), 10.0**top, title, log=True)

    def share(self, value: float) -> float:
        """How far along the axis, kept within it."""
        value = min(max(value, self.low), self.high)
        if self.log:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)

    def ticks(self) -> list[float]:
        if self.log:
            return [
                10.0**power for power in range(round(math.log10(self.low)), round(math.log10(self.high)) + 1)
            ]
        step = round_step((self.high - self.low) / 7)
        return [
            at * step for at in range(math.ceil(self.low / step), math.floor(self.high / step + 1e-9) + 1)
        ]

    def label(self, value: float) -> str:
        return f"1e{round(math.log10(value))}" if self.log and value < 1 else show(value, 6) if value else "0"


class Chart(Canvas):
    def __init__(self, across: Axis, up: Axis, height: float, left: float = 66, right: float = 16) -> None:
        super().__init__(WIDTH, height)
        self.across, self.up = across, up
        self.left, self.right, self.top, self.bottom = left, WIDTH - right, 12.0, height - 44

    def at(self, x: float, y: float) -> Spot:
        return (
            self.left + (self.right - self.left) * self.across.share(x),
            self.bottom - (self.bottom - self.top) * self.up.share(y),
        )

    def area(self, corners: Iterable[Spot], fill: str, **attributes: object) -> None:
        points = " ".join("{:.1f},{:.1f}".format(*self.at(x, y)) for x, y in corners)
        self.shape("polygon", points=points, fill=fill, **attributes)

    def plot(self, corners: Iterable[Spot], key: Key, width: float = 1.6) -> None:
        spots = [tuple(round(each, 1) for each in self.at(x, y)) for x, y in corners]
        distinct = [(spot[0], spot[1]) for at, spot in enumerate(spots) if not at or spot != spots[at - 1]]
        self.line(*distinct, stroke=key.colour, stroke_width=width, stroke_dasharray=key.dashes)

    def rule(self, across: bool = True) -> None:
        """The grid, its figures and the axes' titles."""
        for value in self.across.ticks() if across else ():
            x = self.at(value, self.up.low)[0]
            self.line((x, self.top), (x, self.bottom), stroke=RULE, stroke_width=0.7)
            self.text(x, self.bottom + 13, self.across.label(value), 11, "middle", fill=MUTED)
            for minor in range(2, 10) if self.across.log and value < self.across.high else ():
                x = self.at(value * minor, self.up.low)[0]
                self.line((x, self.bottom - 4), (x, self.bottom), stroke=MUTED, stroke_width=0.7)
        for value in self.up.ticks():
            y = self.at(self.across.low, value)[1]
            self.line((self.left, y), (self.right, y), stroke=RULE, stroke_width=0.7)
            self.text(self.left - 7, y, self.up.label(value), 11, "end", fill=MUTED)
        self.box(self.left, self.top, self.right - self.left, self.bottom - self.top, "none", stroke=MUTED)
        self.text((self.left + self.right) / 2, self.bottom + 32, self.across.title, 11.5, "middle")
        middle = (self.top + self.bottom) / 2
        self.text(10, middle, self.up.title, 11.5, "middle", transform=f"rotate(-90 10 {middle:.1f})")


def add_key(canvas: Canvas, keys: Sequence[Key], left: float) -> None:
    """Beneath all else. The canvas grows to hold it."""
    x, y = left, canvas.height + 8
    for key in keys:
        label = cut(key.label, 70)
        needed = 34 + len(label) * 11 * GLYPH_WIDTH * 0.9
        if x > left and x + needed > canvas.width:
            x, y = left, y + 18
        if key.mark == "circle":
            canvas.shape("circle", cx=x + 17, cy=y, r=5, fill=key.fill, stroke=key.colour, stroke_width=0.7)
        elif key.mark == "triangle":
            triangle(canvas, x + 17, y + 1, 6)
        elif key.fill:
            canvas.box(x, y - 6, 24, 12, key.fill, stroke=key.colour, stroke_width=0.8)
        else:
            canvas.line((x, y), (x + 24, y), stroke=key.colour, stroke_width=2, stroke_dasharray=key.dashes)
        canvas.text(x + 30, y, label, 11, fill=INK)
        x += needed + 12
    canvas.height = y + 12


def triangle(canvas: Canvas, x: float, y: float, size: float) -> None:
    corners = (
        f"{x:.1f},{y - size:.1f} {x + size:.1f},{y + size * 0.7:.1f} {x - size:.1f},{y + size * 0.7:.1f}"
    )
    canvas.shape("polygon", points=corners, fill=INK, stroke="#fff", stroke_width=0.7)


def round_step(least: float) -> float:
    """The first of 1, 2, 5, 10, ... times a power of ten that is at least so large."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least * (1 - 1e-9))


def cut(words: str, most: int) -> str:
    return words if len(words) <= most else f"{words[: most - 1]}…"
