"""The study as the page holds it: each item's fields as written, its results in words, and its findings."""

from __future__ import annotations

import json
import re
from typing import Any

from hazardline.core.findings import Finding
from hazardline.core.raw import Raw
from hazardline.hazards.criteria import Criteria
from hazardline.hazards.worksheets import Sheet
from hazardline.report.sections.matrices import fill_of
from hazardline.study.editing.workspace import Workspace
from hazardline.study.figures import written
from hazardline.study.results import collector_paused
from hazardline.targets.rows import TargetedRow
from hazardline.web.criteria import scales_of, written_out

_dumps = json.JSONEncoder(separators=(",", ":")).encode
_PLACE_IN_BRACKETS = re.compile(r" \([^()]*\.ya?ml:\d+\)", re.IGNORECASE)
_LINE = re.compile(r"(?<=\.yaml):\d+|(?<=\.yml):\d+", re.IGNORECASE)


class Mirror:
    """Keeps each item's JSON until the item changes, so that a page opens fast however large the study."""

    def __init__(self, workspace: Workspace, key: str) -> None:
        self._workspace, self._key, self._revision = workspace, key, workspace.revision
        self._texts: dict[str, str] = {}

    def changes(self, since: int | None, **more: object) -> str:
        """As JSON, what a page that has revision `since` lacks. An item that is gone is null."""
        workspace, entries = self._workspace, self._workspace.study._entries
        if since == workspace.revision:
            return _dumps({"revision": since, **more})
        outdated = workspace.changed_since(self._revision)
        for id in outdated[0] if outdated else list(self._texts):
            self._texts.pop(id, None)
        self._revision = workspace.revision
        known = None if since is None else workspace.changed_since(since)
        ids, reordered = known or (entries, True)
        state = more | {
            "revision": workspace.revision,
            "whole": known is None,
            "key": self._key,
            "place": str(workspace.folder.study),
            "title": workspace.study.title,
            "today": workspace.evaluation.engine.options.today.isoformat(),
            "header": wired(workspace.header()),
            "findings": [_finding(found) for found in workspace.evaluation.findings.get(None, ())],
            "order": list(entries) if reordered else None,
        }
        with collector_paused():
            return f'{_dumps(state)[:-1]},"items":[{",".join(map(self._text, ids))}]}}'

    def _text(self, id: str) -> str:
        if id not in self._texts:
            is_there = id in self._workspace.study._entries
            self._texts[id] = _dumps([id, _item(self._workspace, id) if is_there else None])
        return self._texts[id]


def wired(data: Raw) -> Raw:
    """JavaScript sorts keys that are whole numbers, so these get a space before them, which no key has."""
    if isinstance(data, dict):
        return {
            f" {key}" if key.isdecimal() and key.isascii() else key: value
            if type(value) is str
            else wired(value)
            for key, value in data.items()
        }
    return [wired(value) for value in data] if isinstance(data, list) else data


def without_lines(text: str) -> str:
    """Lines move with each edit and are not kept up, and the page leads to fields instead."""
    return _LINE.sub("", _PLACE_IN_BRACKETS.sub("", text)) if ".y" in text.lower() else text


def _item(workspace: Workspace, id: str) -> dict[str, Any]:
    entry, result = workspace.study._entries[id], workspace.evaluation.by_id[id]
    item: dict[str, Any] = {"kind": entry.kind.name, "data": wired(workspace.written(id))}
    item["shown"] = {
        name: written(figure)
        for name, figure in result._figures.items()
        if not isinstance(figure, dict | list | tuple)
    }
    if entry.parent:
        item["parent"] = entry.parent
    if id not in workspace.homes and not entry.kind.single:
        item["keptIn"] = entry.place.file
    if found := workspace.evaluation.findings.get(id):
        item["findings"] = [_finding(each) for each in found]
    detail = result._detail
    if isinstance(detail, TargetedRow):
        item |= _rating(detail, workspace.evaluation.by_id[entry.parent or ""]._detail)
    elif isinstance(detail, Sheet):
        item |= {"scales": scales_of(detail.criteria), "uncovered": result._figures.get("uncovered")}
    elif isinstance(detail, Criteria):
        item["scales"] = scales_of(detail) | {"writtenOut": wired(written_out(detail))}
    return item


def _rating(row: TargetedRow, sheet: Sheet) -> dict[str, Any]:
    shown: dict[str, Any] = {}
    for name, rating in (("now", row.rating), ("after", row.after)):
        if rating and rating.likelihood and rating.severity:
            level = rating.level
            fill = level and fill_of(level, sheet.criteria)
            shown[name] = [rating.likelihood.id, rating.severity.id, level and level.name, fill]
    if any(reason for _, reason in row.barriers):
        shown["uncounted"] = [reason for _, reason in row.barriers]
    return shown


def _finding(found: Finding) -> dict[str, Any]:
    data: dict[str, Any] = {"code": found.code, "severity": found.severity, "path": found._path}
    if found.item is None:
        return data | {"message": found.message, "place": found.place}
    if found.accepted:
        data["accepted"] = found.accepted.reason
    if figure := getattr(found._figure, "quantity", None):
        assert found._figure
        data["figure"] = figure.show(found._figure.value, 10)
    return data | {"message": without_lines(found.message)}
