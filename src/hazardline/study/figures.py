"""An item's results one by one, as people read them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from hazardline.core.numerals import show
from hazardline.core.working import Named, Term

_MOST_LISTED = 12
_CURVES = ("curve", "over_time")


def flattened(figures: dict[str, Any], path: str = "") -> Iterator[tuple[str, Any]]:
    """Each single figure with its path, such as ``groups/valves/pfd_avg``. Curves and tables are left out."""
    for name, figure in figures.items():
        inner = f"{path}/{name}" if path else str(name)
        if isinstance(figure, dict):
            if inner not in _CURVES:
                yield from flattened(figure, inner)
        elif not isinstance(figure, list | tuple) or all(isinstance(each, str) for each in figure):
            yield inner, figure


def written(figure: Any, digits: int = 3) -> str:
    """With its unit, if it has one."""
    if isinstance(figure, Named):
        return figure.show(digits)
    if isinstance(figure, Term | float):
        return show(figure.value if isinstance(figure, Term) else figure, digits)
    if isinstance(figure, list | tuple):
        more = f" and {len(figure) - _MOST_LISTED} more" if len(figure) > _MOST_LISTED else ""
        return ", ".join(figure[:_MOST_LISTED]) + more or "none"
    return ("yes" if figure else "no") if isinstance(figure, bool) else str(figure)
