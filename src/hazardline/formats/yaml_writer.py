"""A whole study as YAML, for one that was imported."""

from __future__ import annotations

from collections.abc import Mapping

from hazardline.core.findings import Path
from hazardline.core.raw import Raw
from hazardline.study.assembly import HEADER
from hazardline.study.editing.writing import Writer

_FIRST = (*HEADER, "project", "criteria", "parameters", "worksheets", "actions", "safeguards", "lopa")


def as_yaml(data: Mapping[str, Raw]) -> str:
    """Reading the text gives `data` again."""
    lines = []
    writer = Writer(_wants_lines)
    for key in sorted(data, key=lambda key: _FIRST.index(key) if key in _FIRST else len(_FIRST)):
        lines.append(
            ("" if key in HEADER else "\n")
            + writer.entry(_rows_last(data[key]) if key == "worksheets" else data[key], (key,), 0)
        )
    return "".join(lines)


def _wants_lines(path: Path) -> bool:
    return (
        len(path) == 1
        or (path[0] == "worksheets" and len(path) <= 4 and path[2:3] in ((), ("rows",)))
        or (path[0] == "lopa" and len(path) == 2)
    )


def _rows_last(worksheets: Raw) -> Raw:
    if not isinstance(worksheets, dict):
        return worksheets
    return {
        id: dict(sorted(own.items(), key=lambda pair: pair[0] == "rows")) if isinstance(own, dict) else own
        for id, own in worksheets.items()
    }
