"""The nodes of a HAZOP."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from hazardline.core.words import fold
from hazardline.formats.sheets.facts import labelled, stated_above
from hazardline.formats.sheets.records import is_label
from hazardline.formats.sheets.table import Table
from hazardline.formats.sheets.vocabulary import plain, vocabulary
from hazardline.hazards.guidewords import GUIDEWORDS, MEANINGFUL


class Node(NamedTuple):
    name: str
    intent: str | None = None


def nodes_of(table: Table) -> list[Node | None]:
    """The node of each row of a HAZOP. It is a column, a heading among the rows, or stated above the
    header.
    """
    column, intents = table.one("node"), table.one("design_intent")
    names = {record.text(column) for record in table.records}
    if table.method != "hazop" or len(names) > max(20, len(table.records) / 2):
        return [None] * len(table.records)
    above = {role: fact.text for role, fact in stated_above(table).items()}
    nodes: dict[str, Node] = {}
    found: list[Node | None] = []
    for record in table.records:
        name, intent = record.text(column), record.text(intents)
        if not column and record.heading and not is_parameter(record.heading):
            lines = [(labelled(line), line) for line in record.heading.split("\n")]
            intent = intent or next((pair[1] for pair, _ in lines if pair and pair[0] == "design_intent"), "")
            others = [line for pair, line in lines if not (pair and pair[0] == "design_intent")]
            name = " ".join(
                line.partition(":")[2] if is_label(line.partition(":")[0]) else line for line in others
            )
        name = " ".join((name or above.get("node", "")).split())
        intent = intent or above.get("design_intent", "")
        if not (name or intent):
            found.append(None)
        else:
            found.append(nodes.setdefault(name, Node(name or table.grid.name, intent or None)))
    return found


def is_parameter(text: str) -> bool:
    return plain(text) in vocabulary().parameters


def parameters_of(rows: Iterable[dict[str, Any]]) -> dict[str, list[str]] | None:
    """The pairs that a node should cover, where its parameters are not in English."""
    used = {fold(row["parameter"]): row["parameter"] for row in rows if "parameter" in row}
    english = {name: vocabulary().parameters.get(plain(name)) for name in used.values()}
    if all(word in (None, fold(name)) for name, word in english.items()):
        return None
    return {name: list(MEANINGFUL.get(word or "", GUIDEWORDS[:7])) for name, word in english.items()}
