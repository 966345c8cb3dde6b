"""Where each worksheet row stands: whether its risk demands action, and what has become of that."""

from __future__ import annotations

from hazardline.core.words import listed
from hazardline.hazards.criteria import RiskLevel
from hazardline.report.document import Cell
from hazardline.report.sections.planning import tasks_of
from hazardline.report.view import Shown

# What is said of one, and of several, worst first.
ROW_STATES = {
    "missed": ("needs an action and has none", "need an action and have none"),
    "waiting": ("waits for an action to be done", "wait for an action to be done"),
    "unreduced": (
        "has had its actions, and is not yet rated lower",
        "have had their actions, and are not yet rated lower",
    ),
    "untargeted": (
        "names a function, and asks no SIL of it yet",
        "name a function, and ask no SIL of it yet",
    ),
    "handed on": ("is taken on by a function or a LOPA", "are taken on by a function or a LOPA"),
    "unanswered": ("needs an answer or information", "need an answer or information"),
    "unknown": ("has no risk level", "have no risk level"),
    "mended": ("is settled by actions that are done", "are settled by actions that are done"),
    "met": ("demands no action", "demand no action"),
}
SETTLED_ROWS = {"handed on", "mended", "met"}
"""A row that is handed on is judged with its function or its LOPA."""


def pressing_level(row: Shown) -> RiskLevel | None:
    """Its risk level, if that demands action."""
    level: RiskLevel | None = row.detail.rating.level
    return level if level and level.action else None


def row_state(each: Shown) -> str:
    if each.detail is None:
        return "unknown"
    row, rating, after = each.item, each.detail.rating, each.detail.after
    if rating is None:
        return "met"
    if each.found("no-action"):
        return "missed"
    if pressing_level(each) or row.answer == "no":
        if takers := _analyses_of(each):
            return "untargeted" if takers == [row.sif] and "sil" not in each.figures else "handed on"
        if any(task is None or task.is_open for _, task in tasks_of(each)):
            return "waiting"
        is_reduced = not pressing_level(each) or (after and after.level and not after.level.action)
        return "mended" if is_reduced else "unreduced"
    is_checklist = each.results.study._entries[each.entry.parent or ""].item.method == "checklist"
    if row.status == "needs-information" or row.answer == "open" or (is_checklist and not row.answer):
        return "unanswered"
    return "met" if rating.level or row.answer else "unknown"


def _analyses_of(row: Shown) -> list[str]:
    """The function, the LOPAs and the risk graphs that take it on."""
    callers = (entry for entry, _ in row.results._engine.referrers(row.id))
    graphs = [entry.id for entry in callers if entry.kind.name == "risk_graph" and entry.item.sif]
    return [*filter(None, [row.item.sif]), *row.detail.lopas, *graphs]


def taken_on(row: Shown, state: str) -> Cell:
    tasks = [id for id, task in tasks_of(row) if task is None or task.status != "rejected"]
    ids = list(dict.fromkeys((*filter(None, tasks), *_analyses_of(row))))
    takers = listed([*ids, *["an action in the row"] * (None in tasks)], most=6)
    note = "done, and the row is not yet rated lower" if state == "unreduced" else None
    return Cell(f"Taken on by {takers}.", note=note, mentions=ids)
