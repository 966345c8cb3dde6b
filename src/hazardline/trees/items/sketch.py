"""A fault tree as it was written, for drawing one that cannot be solved."""

from __future__ import annotations

from collections.abc import Mapping

from hazardline.core.items import Entry
from hazardline.trees.gates import Box
from hazardline.trees.logic import FALSE


def sketch(entries: Mapping[str, Entry], top: str) -> dict[str, Box]:
    """The boxes under `top`. They may go round in a circle, and only a house event's literal holds."""
    boxes: dict[str, Box] = {}
    pending = [top]
    for id in pending:
        if id not in boxes:
            boxes[id] = _box(entries.get(id))
            pending += boxes[id].inputs
    return boxes


def _box(entry: Entry | None) -> Box:
    item = entry.item if entry else None
    if entry is None or item is None:
        return Box("undeveloped", FALSE, "has an error" if entry else "is not defined")
    name = getattr(item, "name", None)
    if entry.kind.name == "gate":
        for operator, inputs in item.written().items():
            return Box(operator, FALSE, name, tuple(map(str, inputs)), item.atleast or 0)
    elif top := getattr(item, "top", None):
        return Box("same", FALSE, name, (str(top),))
    elif getattr(item, "house", None) is not None:
        return Box("house", int(item.house), name)
    is_basic = entry.kind.name == "event" and not getattr(item, "undeveloped", False)
    return Box("basic" if is_basic else "undeveloped", FALSE, name)
