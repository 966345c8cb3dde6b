"""A small canvas that writes SVG, with all text escaped."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from html import escape

from hazardline.report.measures import ems

INK = "#1d2733"
MUTED = "#5d6b7a"
RULE = "#c9d1da"
ACCENT = "#1f5f99"
BAD = "#b3261e"
FONT = "Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif"
GLYPH_WIDTH = 0.6
"""Of the type size: a generous mean, since the reader's font is not known."""


class Canvas:
    """Keyword arguments become attributes, with hyphens for underscores."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._parts: list[str] = []

    def shape(self, tag: str, **attributes: object) -> None:
        self._parts.append(f"<{tag}{_attributes(attributes)}/>")

    def line(self, *points: tuple[float, float], stroke: str = INK, **attributes: object) -> None:
        self.shape("polyline", points=_points(points), fill="none", stroke=stroke, **attributes)

    def box(
        self, x: float, y: float, width: float, height: float, fill: str = "#fff", **attributes: object
    ) -> None:
        self.shape("rect", x=x, y=y, width=width, height=height, fill=fill, **attributes)

    def text(
        self, x: float, y: float, words: str, size: float = 12, anchor: str = "start", **attributes: object
    ) -> None:
        """`y` is the middle of the line."""
        settings = {
            "x": x,
            "y": y + size * 0.35,
            "font_size": size,
            "text_anchor": anchor,
            "fill": INK,
            **attributes,
        }
        self._parts.append(f"<text{_attributes(settings)}>{_text(words)}</text>")

    @contextmanager
    def group(self, **attributes: object) -> Iterator[None]:
        self._parts.append(f"<g{_attributes(attributes)}>")
        yield
        self._parts.append("</g>")

    def svg(self) -> str:
        size = _attributes({"width": self.width, "height": self.height, "font_family": FONT})
        view = f'viewBox="0 0 {self.width:g} {self.height:g}"'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {view}{size}>{"".join(self._parts)}</svg>'


def glyph_width(words: str) -> float:
    """`GLYPH_WIDTH`, or the mean in a script whose letters are wider, such as Chinese."""
    return GLYPH_WIDTH if words.isascii() else max(GLYPH_WIDTH, ems(words) / len(words))


def wrapped(words: str, width: float, size: float, most_lines: int) -> list[str]:
    """Lines that fit in `width`, the last cut short if there are too many."""
    letters = max(4, int(width / (size * glyph_width(words))))
    lines = textwrap.wrap(words, letters)
    return (
        lines
        if len(lines) <= most_lines
        else [*lines[: most_lines - 1], lines[most_lines - 1][: letters - 1] + "…"]
    )


def _points(points: Iterable[tuple[float, float]]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _attributes(attributes: dict[str, object]) -> str:
    return "".join(
        f' {name.replace("_", "-")}="{round(value, 1) if isinstance(value, float) else _text(str(value))}"'
        for name, value in attributes.items()
    )


def _text(words: str) -> str:
    return escape(re.sub(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", words))
