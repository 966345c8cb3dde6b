"""What the team decided must be done, by whom and when."""

from __future__ import annotations

from typing import Annotated, Literal

from hazardline.core.context import Context
from hazardline.core.schema import Date, Item, Model, Text, one_of
from hazardline.hazards.codes import OVERDUE

Status = Literal["open", "in-progress", "done", "rejected"]
Phase = Literal["prevent", "prepare", "respond", "recover"]


class Task(Model):
    """An action, in the `actions` section or written out in its row."""

    text: Text
    owner: Text | None = None
    due: Date | None = None
    status: Annotated[
        Status, one_of(Status, {"closed": "done", "completed": "done", "cancelled": "rejected"})
    ] = "open"
    phase: Annotated[Phase, one_of(Phase)] | None = None

    @property
    def is_open(self) -> bool:
        return self.status in ("open", "in-progress")


class Action(Task, Item):
    pass


def check_due(task: Task, context: Context, *path: str | int) -> bool:
    """Report the action if it is overdue."""
    if not (task.is_open and task.due and task.due < context.scope.options.today):
        return False
    owner = f", by {task.owner}" if task.owner else ""
    message = f"This action was due on {task.due}{owner}, and is still open. Close it, or agree a new date."
    context.report(OVERDUE, message, *path, "due")
    return True


def evaluate(action: Action, context: Context) -> None:
    context.figures.update(status=action.status, overdue=check_due(action, context))
