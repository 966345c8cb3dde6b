"""A canvas whose shapes can be grouped, so that a page can make them clickable."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from hazardline.report.figures import svg


class Canvas(svg.Canvas):
    @contextmanager
    def group(self, **attributes: object) -> Iterator[None]:
        self._parts.append(f"<g{svg._attributes(attributes)}>")
        yield
        self._parts.append("</g>")
