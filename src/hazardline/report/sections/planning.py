"""What is to be done: the action list, and emergency plans."""

from __future__ import annotations

import datetime
from collections.abc import Set
from typing import NamedTuple

from hazardline.core.numerals import show
from hazardline.core.words import listed
from hazardline.hazards.actions import Task
from hazardline.report.document import Block, Callout, Cell, Column, Section, table, without_empty_columns
from hazardline.report.sections.matrices import level_cell
from hazardline.report.view import Shown, item, items, not_evaluated, remarks, shown, some_of, written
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


def tasks_of(row: Shown) -> list[tuple[str | None, Task | None]]:
    """Each of a row's actions, with its id if it has one. One with an error has no task."""
    entries = row.results.study._entries
    return [(None, one) if isinstance(one, Task) else (one, entries[one].item) for one in row.item.actions]


def is_overdue(task: Task, today: datetime.date) -> bool:
    return task.is_open and task.due is not None and task.due < today


def actions(results: Results, only: Set[str] | None = None) -> list[Section]:
    """`only` names the rows whose actions are wanted."""
    today = results._engine.options.today
    rows = [
        (
            Cell(id or "", strong=True, anchor=id),
            Cell(task.text, note=getattr(task, "notes", None)),
            some_of(callers),
            task.phase,
            owner_cell(task),
            due_cell(task, today),
            Cell(task.status.replace("-", " "), None if task.is_open else "muted"),
        )
        for id, task, callers in all_actions(results)
        if only is None or not only.isdisjoint(callers)
    ]
    rows += [
        (
            Cell(each.id, strong=True, anchor=each.id),
            Cell(written(each, "text") or ""),
            Cell(),
            None,
            Cell(),
            Cell(),
            Cell("has an error", "bad"),
        )
        for each in items(results, "action")
        if each.item is None
    ]
    columns = [
        *(Column("Action"), Column("What", 4.5), Column("For"), Column("Phase")),
        *(Column("Owner", 1.8), Column("Due", 1.25), Column("Status", 1.1)),
    ]
    blocks: list[Block] = [without_empty_columns(table(columns, rows))] if rows else []
    if broken := [
        each.id
        for each in items(results, "row")
        if each.item is None and each.entry.data and "actions" in each.entry.data
    ]:
        blocks.append(
            Callout(
                "This list may be incomplete",
                f"It lacks any action that is written out in {listed(broken)}, which could not be read.",
                "bad",
            )
        )
    return [Section("Actions", blocks)]


def owner_cell(task: Task) -> Cell:
    return Cell("nobody yet", "warn") if task.is_open and not task.owner else Cell(task.owner or "")


def due_cell(task: Task, today: datetime.date) -> Cell:
    if task.is_open and not task.due:
        return Cell("no date", "warn")
    return Cell(shown(task.due), "bad", "overdue") if is_overdue(task, today) else Cell(shown(task.due))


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
