"""Actions: in a row of a worksheet or a LOPA, and in lists of their own."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from hazardline.core.findings import Path, Place
from hazardline.core.raw import Fields
from hazardline.core.words import quoted
from hazardline.formats.draft import Draft, fields_at, keep
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.dates import date_in, day_order, end_of_period
from hazardline.formats.sheets.rows import claim_ids, keep_id, keep_others
from hazardline.formats.sheets.table import Column, Record, Table
from hazardline.formats.sheets.vocabulary import meaning_of, plain, says
from hazardline.study.codes import CELL_NOT_UNDERSTOOD

STATUSES = ("open", "in-progress", "done", "rejected")


class Tasks:
    """Reads the actions of one table."""

    def __init__(self, table: Table, draft: Draft, dates: str | None) -> None:
        self.table, self.draft = table, draft
        self.texts = table.all("action")
        self.details = table.all("owner", "due", "status")
        due = table.one("due")
        self.order = dates or day_order(record.text(due) for record in table.records)
        self._said: set[str] = set()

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
                    self._detail(column, part, task, place)
                    for part, (task, _) in zip(parts, tasks, strict=True)
                ]
                if not (used and all(used)) and text.strip("-–— "):
                    keep(item, column.key, text, place)
                if column.role == "due" and any("due" not in task for task, _ in tasks):
                    self._report_undated(record, text, place, path)
        for line in sorted(by_line):
            yield from by_line[line]

    def _detail(self, column: Column, text: str, task: Fields, place: Place) -> bool:
        """Whether the action now holds all that the cell says."""
        if cells.is_blank(text) or cells.is_unusable(text):
            return False
        if column.role == "status":
            if status := meaning_of(text, *STATUSES):
                task.put("status", status, place)
            return bool(status)
        if column.role == "owner":
            owner, text = (text, "") if self.table.one("due") else _owner_and_date(text, self.order)
            if owner:
                task.put("owner", owner, place)
        day = date_in(text, self.order)
        if due := day or end_of_period(text):
            task.put("due", due, place)
        return bool(day) or not text

    def _report_undated(self, record: Record, text: str, place: Place, path: Path) -> None:
        if cells.is_blank(text) or cells.is_unusable(text):
            return
        if says(record.text(self.table.one("status")), "done", "rejected"):
            return
        if not any(map(str.isdecimal, text)):
            self.table.note("A due date in words alone is kept as text, and never becomes overdue.")
            return
        mend = (
            "The day or the month could come first: write `dates: day-first` or `dates: month-first` in a "
            "mapping."
            if date_in(text, "day-first")
            else "Write it as year-month-day."
        )
        if mend not in self._said:
            self._said.add(mend)
            message = (
                f"{quoted(text)} and due dates like it are kept as text, and never become overdue. {mend}"
            )
            self.draft.remark(CELL_NOT_UNDERSTOOD, message, place, path)


@lru_cache(maxsize=1024)
def _owner_and_date(text: str, order: str | None) -> tuple[str, str]:
    """
    >>> _owner_and_date("QA / June 2027", None), _owner_and_date("Ops (2027-01-31)", None)
    (('QA', 'June 2027'), ('Ops', '2027-01-31'))
    """
    words = list(re.finditer(r"[^\s,;()]+", text)) if len(text) < 200 else []
    for size in range(min(len(words), 4), 0, -1):
        for first, last in zip(words, words[size - 1 :], strict=False):
            part = text[first.start() : last.end()]
            # A number by itself may be that of a plant or a team.
            if part[0].isalnum() and not part.isdecimal() and (date_in(part, order) or end_of_period(part)):
                return text.replace(part, "").strip(" ,;/-–()\n"), part
    return text, ""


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
