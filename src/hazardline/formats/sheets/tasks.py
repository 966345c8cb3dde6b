"""Actions: in a row of a worksheet or a LOPA, and in lists of their own."""

from __future__ import annotations

import re
from collections.abc import Iterator

from hazardline.core.findings import Path, Place
from hazardline.core.raw import Fields
from hazardline.core.words import quoted
from hazardline.formats.draft import Draft, fields_at, keep
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.rows import claim_ids, keep_id, keep_others
from hazardline.formats.sheets.table import Column, Record, Table
from hazardline.formats.sheets.vocabulary import meaning_of, plain
from hazardline.study.codes import CELL_NOT_UNDERSTOOD

STATUSES = ("open", "in-progress", "done", "rejected")


class Tasks:
    """Reads the actions of one table."""

    def __init__(self, table: Table, draft: Draft, dates: str | None) -> None:
        self.table, self.draft = table, draft
        self.texts = table.all("action")
        self.details = table.all("owner", "due", "status")
        due = table.one("due")
        self.order = dates or cells.day_order(record.text(due) for record in table.records)
        self._warned = False

    def of(
        self, record: Record, item: Fields, path: Path, split: bool = True
    ) -> Iterator[tuple[Fields, Place]]:
        """Each action of a row. What belongs to none of them goes among the extra columns of `item`."""
        by_line: dict[int, list[tuple[Fields, Place]]] = {}
        for column in self.texts:
            for line, text in self.table.lines(record, column):
                place, own = (
                    self.table.grid.place(line, column.at),
                    by_line.setdefault(max(line, record.row), []),
                )
                if not cells.is_nothing(text) and not cells.is_unusable(text):
                    own += [
                        (fields_at(place, text=entry), place)
                        for entry in (cells.entries(text) if split else (text,))
                    ]
                elif text.strip("-–— "):
                    keep(item, column.key, text, place)
        for column in self.details:
            for line, text in self.table.lines(record, column):
                place, tasks = self.table.grid.place(line, column.at), by_line.get(max(line, record.row), [])
                span = self.table.grid.covered.get((line, column.at))
                if span:
                    tasks = [
                        task for at, own in by_line.items() if span.top <= at <= span.bottom for task in own
                    ]
                parts = (
                    cells.entries(text)
                    if len(tasks) > 1 and len(cells.entries(text)) == len(tasks)
                    else [text] * len(tasks)
                )
                used = [
                    self._detail(column, part, task, place, path)
                    for part, (task, _) in zip(parts, tasks, strict=True)
                ]
                if not (used and all(used)) and text.strip("-–— "):
                    keep(item, column.key, text, place)
        for line in sorted(by_line):
            yield from by_line[line]

    def _detail(self, column: Column, text: str, task: Fields, place: Place, path: Path) -> bool:
        if cells.is_blank(text) or cells.is_unusable(text):
            return False
        if column.role == "owner":
            dated = cells.DATE.search(text) if not self.table.one("due") else None
            if dated and (date := cells.date_in(dated[0], None)):
                task.put("due", date, place)
                text = text.replace(dated[0], "").strip(" ,;/-–()\n")
            value = text or None
        elif column.role == "status":
            value = meaning_of(text, *STATUSES)
        else:
            value = cells.date_in(text, self.order)
            if value is None and cells.date_in(text, "day-first") and not self._warned:
                self._warned = True
                message = (
                    f"In {quoted(text)} the day or the month could come first, so such dates are kept as "
                    "text and not checked. Write `dates: day-first` or `dates: month-first` in a mapping "
                    "file."
                )
                self.draft.remark(CELL_NOT_UNDERSTOOD, message, place, path)
        if value:
            task.put(column.role, value, place)
        return bool(value) or column.role == "owner"


def add_actions(table: Table, draft: Draft, dates: str | None) -> dict[str, str]:
    """An action list. Returns each action's id by its id in the sheet and by its words, for rows to
    link to.
    """
    tasks, found = Tasks(table, draft, dates), dict[str, str]()
    others = table.all("extra", "notes") + tasks.texts[1:]
    tasks.texts = tasks.texts[:1]
    written = [record.text(table.one("id")) for record in table.records]
    for record, own, id in zip(table.records, written, claim_ids(written, "A", "Action", draft), strict=True):
        item, place = Fields(), table.place(record)
        made = [task for task, _ in tasks.of(record, item, ("actions", id), split=False)]
        action = made[0] if made else fields_at(place, text="(not described)")
        for key in item:
            action.put(key, item[key], item.places[key])
        keep_others(table, record, others, action)
        keep_id(table, record, id, action)
        if record.heading:
            keep(action, "Section", record.heading, place)
        draft.add("actions", id, action, place)
        found |= dict.fromkeys(filter(None, (plain(own), plain(action["text"]))), id)
    return found


def linked(text: str, listed: dict[str, str]) -> list[str]:
    """The listed actions that a row's action names, by id or in the same words."""
    if id := listed.get(plain(text)):
        return [id]
    parts = [listed.get(plain(part)) for part in re.split(r"[,;]", text)]
    return [part for part in parts if part] if all(parts) else []
