"""Change what is written within brackets or braces, and leave the rest of it as it is."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from hazardline.core.raw import Raw
from hazardline.study.editing.matching import predecessors
from hazardline.study.editing.nodes import Node
from hazardline.study.editing.values import same
from hazardline.study.editing.writing import Writer


def can_rewrite(text: str, node: Node, old: Raw, new: Raw) -> bool:
    opening = "{" if isinstance(new, dict) else "[" if isinstance(new, list) else None
    return bool(old and new and opening and not node.in_lines and text.startswith(opening, node.start))


def rewrite(text: str, node: Node, old: Any, new: Any, writer: Writer) -> str:
    """What is to stand in the place of `node`."""
    if same(old, new):
        return text[node.start : node.end]
    if not can_rewrite(text, node, old, new):
        return (" " if text[node.start - 1] == ":" else "") + writer.bracketed(new)
    entries = _entries(text, node)
    starts = [(key or value).start for key, value in entries]
    after = [text[value.end : start] for (_, value), start in zip(entries, starts[1:], strict=False)]
    positions: dict[str | int | None, int] = {}
    for at, (key, _) in enumerate(entries):
        positions.setdefault(key.text.strip() if key else at, at)
    written: list[tuple[str, int | None]] = []
    for name, was in predecessors(old, new).items():
        label = f"{writer.key(name, True)}" if isinstance(name, str) else ""
        if was in positions:
            key, value = entries[positions[was]]
            lead = (label if was != name else text[key.start : key.end]) if key else ""
            lead += text[key.end : value.start] if key else ""
            written.append((lead + rewrite(text, value, old[was], new[name], writer), positions[was]))
        elif was != name or not same(old[name], new[name]):
            written.append((f"{label}{': ' if label else ''}{writer.bracketed(new[name])}", None))
    # A merge, or a key that is written twice, is not in the data and stays where it is.
    for at, (key, value) in enumerate(entries):
        if key and (key.text.strip() not in old or positions[key.text.strip()] != at):
            written.insert(at, (text[key.start : value.end], at))
    pieces = [text[node.start : starts[0]]]
    for entry, origin in written:
        pieces += [entry, after[origin] if origin is not None and origin < len(after) else ", "]
    return "".join(pieces[:-1] or pieces) + text[entries[-1][1].end : node.end]


def _entries(text: str, node: Node) -> list[tuple[Node | None, Node]]:
    """In ``{ignition: 0,3}`` the 3 is taken as part of the value, so it goes only when that is mended."""
    entries: list[tuple[Node | None, Node]] = []
    for key, value in node.entries():
        if key and entries and value.start == value.end and ":" not in text[key.end : value.end]:
            entries[-1] = entries[-1][0], replace(entries[-1][1], end=key.end, shape="text")
        else:
            entries.append((key, value))
    return entries
