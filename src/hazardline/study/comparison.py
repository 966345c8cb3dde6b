"""Before and after: what changed in a study, and what that did. For what-ifs and for management of change."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from hazardline.core.items import plain
from hazardline.study.changed_findings import ChangedFindings, changed_findings
from hazardline.study.changed_inputs import ChangedInput, changed_inputs
from hazardline.study.dependencies import Dependencies
from hazardline.study.moves import Move, moves
from hazardline.study.results import Results, finding_as_json

_REMARKS = ("notes", "source", "name", "extra", "accepted", "unresolved", "recorded", "title")
"""Fields that no result rests on."""


@dataclass
class Comparison:
    old: Results
    new: Results
    inputs: list[ChangedInput]
    moves: list[Move]
    because: dict[str, list[str]]
    """For each item that moved, the changed items that it rests on."""
    findings: ChangedFindings
    review: dict[str, str]
    """Worksheet rows to look at again, each with the reason."""

    def as_json(self) -> dict[str, Any]:
        return {
            "inputs": [
                {
                    "path": each.path,
                    "old": each.old,
                    "new": each.new,
                    "file": each.place.file,
                    "line": each.place.line,
                }
                for each in self.inputs
            ],
            "moved": [
                {
                    "item": move.item,
                    "result": move.name,
                    "old": plain(move.old, strict_json=True),
                    "new": plain(move.new, strict_json=True),
                    "worse": move.is_worse,
                    "because": self.because[move.item],
                }
                for move in self.moves
            ],
            "findings_came": [finding_as_json(found) for found in self.findings.came],
            "findings_went": [finding_as_json(found) for found in self.findings.went],
            "new_gaps": [finding_as_json(found) for found in self.findings.new_gaps],
            "worse_gaps": [finding_as_json(found) for found in self.findings.worsened],
            "rows_to_review": self.review,
        }


def compare(old: Results, new: Results) -> Comparison:
    inputs = changed_inputs(old, new)
    changed = list(
        dict.fromkeys(each.item for each in inputs if each.item and each.field.split("/")[0] not in _REMARKS)
    )
    moved = {id: own for id in new if id in old and (own := list(moves(old[id], new[id])))}
    # From the change outwards, as the consequences unfold.
    order = dict.fromkeys(node.id for node in new._engine.outcomes)
    return Comparison(
        old,
        new,
        inputs,
        [move for id in order for move in moved.get(id, ())],
        _causes(changed, moved, old, new),
        changed_findings(old, new, inputs, moved),
        _rows(changed, moved, old, new),
    )


def _causes(
    changed: list[str], moved: dict[str, list[Move]], old: Results, new: Results
) -> dict[str, list[str]]:
    because: dict[str, list[str]] = {id: [] for id in moved}
    graphs = [Dependencies(old), Dependencies(new)]
    for cause in changed:
        for id in {cause}.union(*(graph.on([cause]) for graph in graphs)) & because.keys():
            because[id].append(cause)
    return because


def _rows(changed: list[str], moved: dict[str, list[Move]], old: Results, new: Results) -> dict[str, str]:
    touched = {*changed, *moved}
    naming: dict[str, list[str]] = defaultdict(list)
    for results in (new, old):
        for id in touched & results.study._entries.keys():
            if results.study._entries[id].kind.name in ("lopa", "risk_graph"):
                for ref in results.study._entries[id].references:
                    naming[ref].append(id)
    review, is_changed = {}, set(changed)
    for id, entry in new.study._entries.items():
        if entry.kind.name != "row":
            continue
        relies = [ref for ref in entry.references if ref in touched and ref.path[0] != "actions"]
        if id not in old:
            review[id] = "It is new."
        elif id in is_changed:
            review[id] = "It was edited."
        elif id in moved:
            review[id] = "Its results moved."
        elif relies:
            review[id] = f"It relies on {relies[0]}, which changed."
        elif id in naming:
            review[id] = f"It is analysed in {min(naming[id])}, which changed."
    return review
