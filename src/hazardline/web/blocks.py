"""The report's blocks as data for the page, so that nothing is laid out or drawn twice."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import asdict, fields
from typing import Any

from hazardline.core.working import Named, Term, Written
from hazardline.report.document import Block, Cell, Section, Table

_MOST_ROWS = 400
_CELL_DEFAULTS = {field.name: field.default for field in fields(Cell)}
_TELLING = re.compile(r"0?\.?0*[1-9]\.?\d(\.?\d|\S* \S)")
"""Three digits, or two and a unit: too much for another figure of the same item to share by chance."""


class Handles:
    """Names for the figures that the page shows, by which it can ask for their working."""

    def __init__(self) -> None:
        self._revision = -1
        self._terms: dict[str, tuple[Named, str | None]] = {}

    def follow(self, revision: int) -> None:
        if revision != self._revision:
            self._revision, self._terms = revision, {}

    def name(self, term: Named, owner: str | None) -> str:
        handle = f"{self._revision}-{id(term)}"
        self._terms[handle] = term, owner
        return handle

    def find(self, handle: str) -> tuple[Named, str | None] | None:
        return self._terms.get(handle)


class Presenter:
    def __init__(
        self, handles: Handles | None = None, owner: str | None = None, terms: Iterable[Term] = ()
    ) -> None:
        """With `handles`, figures open their working. `terms` are the results of the item `owner`."""
        self._handles, self._owner = handles, owner
        self._by_text: dict[str, list[Named]] = defaultdict(list)
        for term in terms:
            if isinstance(term, Named) and _TELLING.match(text := term.show()):
                self._by_text[str(text)].append(term)

    def data(self, blocks: Iterable[Block]) -> list[dict[str, Any]]:
        return [self._block(block) | {"type": type(block).__name__.lower()} for block in blocks]

    def _block(self, block: Block) -> dict[str, Any]:
        if isinstance(block, Section):
            return {"title": block.title, "blocks": self.data(block.blocks)}
        if not isinstance(block, Table):
            return asdict(block)
        return {
            "caption": block.caption,
            "style": block.style,
            "columns": [asdict(column) for column in block.columns],
            "rows": [[self._cell(cell, row, block) for cell in row] for row in block.rows[:_MOST_ROWS]],
            "more": max(0, len(block.rows) - _MOST_ROWS),
        }

    def _cell(self, cell: Cell, row: list[Cell], table: Table) -> dict[str, Any]:
        data = {
            name: value for name, usual in _CELL_DEFAULTS.items() if (value := getattr(cell, name)) != usual
        }
        term = cell.text.term if isinstance(cell.text, Written) else None
        if term is None and table.style == "facts":
            term = self._leading(cell.text, row[0].text)
        if term and self._handles:
            data["working"] = self._handles.name(term, self._owner or row[0].link)
        return data

    def _leading(self, text: str, label: str) -> Named | None:
        """The result that a fact such as "5.93e-3 (RRF 169)" starts with, if it can be only one."""
        found = self._by_text.get(re.split(r",|;| \(", text)[0], [])
        found = [term for term in found if term.label.lower() == label.lower()] or found
        return found[0] if len({term.value for term in found}) == 1 else None
