"""A study: its items with their places, and the links between them."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from hazardline.core.findings import Finding
from hazardline.core.inputs import Ref
from hazardline.core.items import Entry
from hazardline.core.raw import scalars
from hazardline.study.document import Unread

FORMAT = 1


def loosely(id: str) -> str:
    """One spelling for the ways in which people type a tag: ``SIF-01``, ``sif 1`` and ``SIF1``."""
    return re.sub(r"(?<![0-9])0+(?=[0-9])|[\W_]", "", id.casefold())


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

    def _broken_naming(self, id: str) -> list[Entry]:
        """The items with an error that may mean to name `id`."""
        return self._named_by_broken.get(loosely(id), [])

    @cached_property
    def _named_by_broken(self) -> dict[str, list[Entry]]:
        holders = defaultdict(list)
        for entry in self._entries.values():
            if entry.item is None:
                for text in {loosely(text) for text in scalars(entry.data)}:
                    holders[text].append(entry)
        for ref, users in self._referrers.items():
            if ref not in self._entries:
                holders[loosely(ref)] += [entry for entry, _ in users]
        return holders
