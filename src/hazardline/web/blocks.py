"""The report's blocks as data for the page, so that nothing is laid out or drawn twice."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict, fields
from typing import Any

from hazardline.core.working import Named, Written
from hazardline.report.document import Block, Cell, Section, Table

_MOST_ROWS = 400
_CELL_DEFAULTS = {field.name: field.default for field in fields(Cell)}


class Handles:
    """Names for the figures that the page shows, by which it can ask for their working."""

    def __init__(self) -> None:
        self._revision = -1
        self._terms: dict[str, tuple[Named, str | None]] = {}

    def follow(self, revision: int) -> None:
        if revision != self._revision:
            self._revision, self._terms = revision, {}

    def name(self, text: object, owner: str | None) -> str | None:
        if not isinstance(text, Written):
            return None
        handle = f"{self._revision}-{id(text.term)}"
        self._terms[handle] = text.term, owner
        return handle

    def find(self, handle: str) -> tuple[Named, str | None] | None:
        return self._terms.get(handle)


def as_data(blocks: Iterable[Block], handles: Handles | None = None, owner: str | None = None) -> list[Any]:
    return [_block(block, handles, owner) | {"type": type(block).__name__.lower()} for block in blocks]


def _block(block: Block, handles: Handles | None, owner: str | None) -> dict[str, Any]:
    if isinstance(block, Section):
        return {"title": block.title, "blocks": as_data(block.blocks, handles, owner)}
    if not isinstance(block, Table):
        return asdict(block)
    return {
        "caption": block.caption,
        "style": block.style,
        "columns": [asdict(column) for column in block.columns],
        "rows": [_row(row, handles, owner) for row in block.rows[:_MOST_ROWS]],
        "more": max(0, len(block.rows) - _MOST_ROWS),
    }


def _row(row: list[Cell], handles: Handles | None, owner: str | None) -> list[dict[str, Any]]:
    cells = []
    for cell in row:
        data = {
            name: value for name, usual in _CELL_DEFAULTS.items() if (value := getattr(cell, name)) != usual
        }
        if handles and (handle := handles.name(cell.text, owner or row[0].link)):
            data["working"] = handle
        cells.append(data)
    return cells
