"""What is to be done: the action list, and emergency plans."""

from __future__ import annotations

import datetime
from typing import NamedTuple

from hazardline.core.numerals import show
from hazardline.hazards.actions import Task
from hazardline.report.document import Block, Cell, Column, Section, table, without_empty_columns
from hazardline.report.sections.matrices import level_cell
from hazardline.report.view import item, items, not_evaluated, remarks, shown
from hazardline.study.results import Results


class Listed(NamedTuple):
    id: str | None
    """None for one that is written out in its row."""
    task: Task
    rows: list[str]


def all_actions(results: Results) -> list[Listed]:
    """Open ones first, by due date."""
    tasks = [
        Listed(each.id, each.item, [entry.id for entry, _ in results._engine.referrers(each.id)])
        for each in items(results, "action")
        if each.item
    ]
    for each in items(results, "row"):
        tasks += [
            Listed(None, task, [each.id])
            for task in getattr(each.item, "actions", ())
            if isinstance(task, Task)
        ]
    return sorted(tasks, key=lambda each: (not each.task.is_open, each.task.due or datetime.date.max))


def actions(results: Results) -> list[Section]:
    today = results._engine.options.today
    rows = []
    for id, task, callers in all_actions(results):
        is_late = task.is_open and task.due is not None and task.due < today
        rows.append(
            (
                Cell(id or "", strong=True, anchor=id),
                Cell(task.text, note=getattr(task, "notes", None)),
                Cell(", ".join(callers), link=callers[0] if len(callers) == 1 else None),
                task.phase,
                task.owner or (Cell("nobody yet", "warn") if task.is_open else None),
                shown(task.due) or (Cell("no date", "warn") if task.is_open else None),
                Cell("overdue", "bad") if is_late else task.status.replace("-", " "),
            )
        )
    columns = [
        Column("Action"),
        Column("What", 4.5),
        Column("For"),
        Column("Phase"),
        Column("Owner", 1.8),
        Column("Due", 1.25),
        Column("Status", 1.1),
    ]
    return [Section("Actions", [without_empty_columns(table(columns, rows))] if rows else [])]


def emergency_plans(results: Results) -> list[Section]:
    plans: list[Block] = []
    for each in items(results, "emergency_plan"):
        if each.detail is None:
            plans.append(Section(each.heading, [not_evaluated()], each.id))
            continue
        criteria = item(results, each.item.worksheet).detail.criteria
        rows = [
            (
                str(place),
                event.label,
                level_cell(event.level, criteria),
                shown(event.score),
                _resources(event.needs) or Cell("not planned", "muted"),
                Cell(_resources(event.short), "bad")
                if event.short
                else Cell("nothing" if event.needs else "", "good"),
            )
            for place, event in enumerate(each.detail, 1)
        ]
        columns = [
            Column("Rank", 0.6, "right"),
            Column("Event", 3),
            Column("Risk"),
            Column("Score", 0.8, "right"),
            Column("Needs", 2.5),
            Column("Short of", 2),
        ]
        blocks = [
            *remarks(each),
            without_empty_columns(table(columns, rows, f"The events of {each.item.worksheet}, worst first")),
        ]
        if at_hand := each.item.at_hand:
            stock = [(name, show(count)) for name, count in at_hand.items()]
            blocks.append(table(["Resource", Column("At hand", align="right")], stock, "Resources", "matrix"))
        plans.append(Section(each.heading, blocks, each.id))
    return [Section("Emergency plans", plans)]


def _resources(counts: dict[str, float]) -> str:
    return "\n".join(f"{show(count)} × {name}" for name, count in counts.items())
