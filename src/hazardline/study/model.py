"""A study: its items with their places, and the links between them."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from hazardline.core.findings import Finding
from hazardline.core.inputs import Ref
from hazardline.core.items import Entry
from hazardline.core.raw import scalars
from hazardline.study.document import Unread

FORMAT = 1


@dataclass(frozen=True, eq=False, repr=False)
class Study:
    """What `load` returns and `evaluate` takes. Mistakes in it are findings of the results."""

    title: str
    files: tuple[str, ...]
    currency: str | None = None
    _header: dict[str, str] = field(default_factory=dict)
    _entries: dict[str, Entry] = field(default_factory=dict)
    _findings: tuple[Finding, ...] = ()
    _unread: tuple[Unread, ...] = ()
    _notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"<Study {self.title!r}>"

    @cached_property
    def _children(self) -> dict[str, list[Entry]]:
        children = defaultdict(list)
        for entry in self._entries.values():
            if entry.parent is not None:
                children[entry.parent].append(entry)
        return children

    @cached_property
    def _referrers(self) -> dict[str, list[tuple[Entry, Ref]]]:
        referrers: dict[str, list[tuple[Entry, Ref]]] = defaultdict(list)
        for entry in self._entries.values():
            if entry.item is not None:
                for ref in entry.references:
                    referrers[ref].append((entry, ref))
        return referrers

    @cached_property
    def _named_by_broken(self) -> dict[str, list[Entry]]:
        """For each text in an item with an error, the items that hold it."""
        holders = defaultdict(list)
        for entry in self._entries.values():
            if entry.item is None:
                for text in {text.strip() for text in scalars(entry.data)}:
                    holders[text].append(entry)
        return holders
