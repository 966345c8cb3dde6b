"""What the lines above a header state for the whole table, as in ``Target SIL: 2``."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from hazardline.core.findings import Place
from hazardline.formats.sheets.mapping import Spec
from hazardline.formats.sheets.table import Column, Table
from hazardline.formats.sheets.vocabulary import SURE, label_of, unit_in

MOST_ROWS = 30
_OF_NODES = ("node", "design_intent", "tolerable")
_ROLES = {
    "lopa": ("tolerable", "id", "name", "consequence"),
    "sifs": (
        *("sif", "name", "sil", "required_rrf", "required_pfd", "mode"),
        *("test_interval", "test_coverage", "mission_time", "mttr", "beta", "beta_d"),
    ),
}


class Fact(NamedTuple):
    role: str
    label: str
    text: str
    place: Place
    decimal: str | None = None

    def as_column(self) -> Column:
        """A column of this one cell under its label, from which to read its number."""
        spec = Spec(self.role, unit=unit_in(self.label))
        return Column(0, self.label, "", [self.text], self.decimal, spec)


def _role_of(label: str, roles: tuple[str, ...]) -> str | None:
    scores = label_of(label).scores
    role = max(roles, key=lambda role: scores.get(role, 0))
    return role if scores.get(role, 0) >= SURE else None


def labelled(text: str, roles: tuple[str, ...] = _OF_NODES) -> tuple[str, str] | None:
    """The role and the value of a cell such as ``Node 2: Reactor`` or ``Design intent: store water``."""
    found = re.fullmatch(r"(?s)([^\W\d][^:\d]{1,50}?)\s*(?::\s*(.*)|(\d.*))", text)
    if not (found and (role := _role_of(found[1], roles))):
        return None
    if found[3] is None:
        return role, found[2] or ""
    return (role, text) if role == "node" else (role, found[3]) if role in _OF_NODES else None


def facts_above(table: Table) -> Iterator[Fact]:
    grid, roles = table.grid, _ROLES.get(table.method, _OF_NODES)
    for row in table.preamble[-MOST_ROWS:]:
        filled = [(at, text) for at, text in enumerate(grid.rows[row]) if text]
        for (at, text), (next_at, following) in zip(filled, [*filled[1:], (0, "")], strict=False):
            role, value = labelled(text, roles) or (_role_of(text, roles) if len(text) < 60 else None, "")
            is_label = following.endswith(":") or (
                label_of(following).known and not any(map(str.isdecimal, following))
            )
            if role and value:
                yield Fact(role, text.removesuffix(value), value, grid.place(row, at), grid.decimal)
            elif role and following and not is_label:
                yield Fact(role, text, following, grid.place(row, next_at), grid.decimal)


def stated_above(table: Table) -> dict[str, Fact]:
    """By role, the fact that stands nearest to the header."""
    return {fact.role: fact for fact in facts_above(table)}


def text_above(table: Table) -> list[str]:
    """The rows above the header, a line for each."""
    rows = (table.grid.rows[row] for row in table.preamble[:MOST_ROWS])
    return [" | ".join(filter(None, row)) for row in rows if any(row)]
