"""What stands around a table's rows: its title, and the nodes of a HAZOP."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from hazardline.core.words import fold
from hazardline.formats.sheets.records import is_label, labelled
from hazardline.formats.sheets.table import Table
from hazardline.formats.sheets.vocabulary import SURE, label_of, plain, vocabulary
from hazardline.hazards.guidewords import GUIDEWORDS, MEANINGFUL

_MOST_ROWS_ABOVE = 30


class Node(NamedTuple):
    name: str
    intent: str | None = None


def stated_above(table: Table) -> dict[str, tuple[str, int, int]]:
    """By role, what the rows above the header state, as in ``Node: Reactor``, and in which cell."""
    found = {}
    for row in table.preamble[-_MOST_ROWS_ABOVE:]:
        filled = [(at, text) for at, text in enumerate(table.grid.rows[row]) if text]
        for (at, text), (next_at, following) in zip(filled, [*filled[1:], (0, "")], strict=False):
            pair = labelled(text)
            if pair is None and following and len(text) < 40:
                scores = label_of(text).scores
                pair = next(
                    (
                        (role, "")
                        for role in ("node", "design_intent", "tolerable")
                        if scores.get(role, 0) >= SURE
                    ),
                    None,
                )
            if pair and pair[1]:
                found[pair[0]] = (pair[1], row, at)
            elif pair and following and not following.endswith(":") and not label_of(following).known:
                found[pair[0]] = (following, row, next_at)
    return found


def text_above(table: Table) -> list[str]:
    """The rows above the header, a line for each."""
    rows = (table.grid.rows[row] for row in table.preamble[:_MOST_ROWS_ABOVE])
    return [" | ".join(filter(None, row)) for row in rows if any(row)]


def nodes_of(table: Table) -> list[Node | None]:
    """The node of each row of a HAZOP. It is a column, a heading among the rows, or stated above the
    header.
    """
    column, intents = table.one("node"), table.one("design_intent")
    names = {record.text(column) for record in table.records}
    if table.method != "hazop" or len(names) > max(20, len(table.records) / 2):
        return [None] * len(table.records)
    above = {role: text for role, (text, _, _) in stated_above(table).items()}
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
