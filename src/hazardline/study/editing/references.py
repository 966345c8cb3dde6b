"""Find where an id is used, and write another in its place."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

from hazardline.core.findings import Path
from hazardline.core.items import Entry
from hazardline.core.raw import Raw, scalars
from hazardline.study.editing.values import same

_ALWAYS_IDS = ("from", "uses")
_PROSE = (
    "name",
    "title",
    "notes",
    "source",
    "text",
    "cause",
    "consequence",
    "reason",
    "extra",
    "description",
)


def renamed(
    entries: Mapping[str, Entry], old: str, new: str, written: Callable[[str], Raw]
) -> Iterator[tuple[str, Raw]]:
    """Each item that uses `old`, with its fields as they are to be. `written` gives them as they are."""
    for id, entry in entries.items():
        data = written(id)
        if _mentions(data, old) and not same(data, after := _Renamer(entry, old, new).value(data, ())):
            yield id, after


def users(entries: Mapping[str, Entry], ids: set[str], written: Callable[[str], Raw]) -> list[str]:
    """The other items that use any of `ids`."""
    found = []
    for id, entry in entries.items():
        data = None if id in ids else written(id)
        named = ids.intersection(text.strip().partition("/")[0] for text in scalars(data))
        if any(not same(data, _Renamer(entry, old, f"{old}'").value(data, ())) for old in named):
            found.append(id)
    return found


def _mentions(data: Raw, id: str) -> bool:
    if isinstance(data, dict):
        return any(id in key or _mentions(value, id) for key, value in data.items())
    return any(_mentions(value, id) for value in data) if isinstance(data, list) else id in (data or "")


class _Renamer:
    def __init__(self, entry: Entry, old: str, new: str) -> None:
        self.old, self.new = old, new
        self.paths = {ref.path for ref in entry.references if ref == old}
        # An item with a wrong value has no list of references, so any text that is just the id counts.
        self.is_broken = entry.item is None

    def value(self, data: Raw, path: Path) -> Raw:
        if isinstance(data, dict):
            return {self._key(key, path): self.value(inner, (*path, key)) for key, inner in data.items()}
        if isinstance(data, list):
            return [self.value(inner, (*path, at)) for at, inner in enumerate(data)]
        if data and path[-1:] == ("result",):
            return "/".join(self.new if step == self.old else step for step in data.split("/"))
        return self.new if data and data.strip() == self.old and self._is_reference(path) else data

    def _key(self, key: str, path: Path) -> str:
        """A change, as in a decision's option, is keyed ``ID/field`` or by the id alone."""
        if key.startswith(f"{self.old}/") and "extra" not in path:
            return self.new + key[len(self.old) :]
        # A recorded result may be keyed by an id, and so may what an emergency plan needs for a row.
        is_keyed = (
            (path[:1] == ("recorded",) and len(path) > 1) or path == ("needs",) or path[-1:] == ("set",)
        )
        return self.new if key == self.old and ((*path, key) in self.paths or is_keyed) else key

    def _is_reference(self, path: Path) -> bool:
        names = [key for key in path if isinstance(key, str)]
        if path in self.paths or (names and names[-1] in _ALWAYS_IDS):
            return True
        is_prose = any(step in _PROSE for name in names for step in name.split("/"))
        return not is_prose and (self.is_broken or "set" in names)
