"""Find where an id is used, and write another in its place or take it out."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import Any

from hazardline.core.findings import Path
from hazardline.core.items import Entry, imported
from hazardline.core.raw import Raw, scalars
from hazardline.study.editing.values import same
from hazardline.study.kinds import KINDS

Written = Callable[[str], Raw]
"""An item's fields as they stand in its file."""

_OPTIONAL = ("sif", "row", "safeguards", "layers", "mitigation", "actions", "uses")
"""The fields that go with the last id in them."""


def renamed(entries: Mapping[str, Entry], old: str, new: str, written: Written) -> Iterator[tuple[str, Raw]]:
    """Each item that uses `old`, with its fields as they are to be."""
    for id, entry in entries.items():
        if _mentions(data := written(id), old):
            after = _Use(entries, entry, old, written).renamed(data, new)
            if not same(data, after):
                yield id, after


def with_ids(entries: Mapping[str, Entry], names: Mapping[str, str], written: Written) -> dict[str, Raw]:
    """Every item's fields, once each id in `names` has its new one."""
    fields = {}
    for id, entry in entries.items():
        data = written(id)
        for old in names.keys() & _steps_in(data):
            data = _Use(entries, entry, old, written).renamed(data, names[old])
        fields[id] = data
    return fields


def users(entries: Mapping[str, Entry], ids: set[str], written: Written) -> dict[str, Raw]:
    """The other items that use any of `ids`, each with its fields once these are taken out of them.

    A number that is taken from one stays, to be mended.
    """
    found = {}
    for id, entry in entries.items():
        data = None if id in ids else written(id)
        uses = [_Use(entries, entry, old, written) for old in _steps_in(data) & ids]
        if any(not same(data, use.renamed(data, f"{use.old}'")) for use in uses):
            found[id] = _without(data, (), uses)
    return found


def _steps_in(data: Raw) -> set[str]:
    return {step for text in scalars(data) for step in text.strip().split("/")}


def _mentions(data: Raw, id: str) -> bool:
    if isinstance(data, dict):
        return any(id in key or _mentions(value, id) for key, value in data.items())
    return any(_mentions(value, id) for value in data) if isinstance(data, list) else id in (data or "")


def _without(data: Raw, path: Path, uses: list[_Use]) -> Raw:
    def goes(value: Raw, key: str | int) -> bool:
        return any(use.is_at(value, (*path, key)) for use in uses)

    if isinstance(data, list):
        return [_without(inner, (*path, at), uses) for at, inner in enumerate(data) if not goes(inner, at)]
    if not isinstance(data, dict):
        return data
    fields = {key: _without(inner, (*path, key), uses) for key, inner in data.items()}
    return {
        key: inner
        for key, inner in fields.items()
        if not (key in _OPTIONAL and (goes(inner, key) or (data[key] and not inner)))
    }


class _Use:
    """What one item has to do with the id `old`."""

    def __init__(self, entries: Mapping[str, Entry], entry: Entry, old: str, written: Written) -> None:
        self.old, self._entries, self._entry, self._written = old, entries, entry, written
        self._paths = {ref.path for ref in entry.references if ref == old}

    def is_at(self, value: Raw, path: Path) -> bool:
        if not isinstance(value, str) or value.strip() != self.old:
            return False
        steps = [step for key in path for step in str(key).split("/") if not step.isdecimal()]
        if path in self._paths or steps[-1:] in (["from"], ["uses"]):
            return "extra" not in steps
        # An item with a wrong value lists no references, and nor do the changes in an option.
        is_unlisted = self._entry.item is None or "set" in steps
        return is_unlisted and "extra" not in steps and bool(steps) and steps[-1] in _naming_fields()

    def renamed(self, data: Raw, new: str, path: Path = ()) -> Raw:
        if isinstance(data, list):
            return [self.renamed(inner, new, (*path, at)) for at, inner in enumerate(data)]
        if not isinstance(data, dict):
            return new if self.is_at(data, path) else data
        fields = {
            self._key(key, path, new): self.renamed(inner, new, (*path, key)) for key, inner in data.items()
        }
        source, result = data.get("from"), data.get("result")
        if isinstance(source, str) and isinstance(result, str) and self._keys_results_of(source.strip()):
            fields["result"] = self._in_result(result, new)
        return fields

    def _key(self, key: str, path: Path, new: str) -> str:
        """A change, as in a decision's option, is keyed ``ID/field`` or by the id alone."""
        if path[:1] == ("recorded",):
            if not self._keys_results_of(self._entry.id):
                return key
            return new if key == self.old and len(path) > 1 else self._in_result(key, new)
        if key.startswith(f"{self.old}/") and "extra" not in path:
            return new + key[len(self.old) :]
        # What an emergency plan needs is keyed by the row.
        is_keyed = (*path, key) in self._paths or path == ("needs",) or path[-1:] == ("set",)
        return new if key == self.old and is_keyed else key

    def _in_result(self, result: str, new: str) -> str:
        first, *rest = result.split("/")
        return "/".join([first, *(new if step == self.old else step for step in rest)])

    def _keys_results_of(self, id: str) -> bool:
        """Not if the item has a name of its own that is the same, such as an outcome's."""
        if id not in self._entries or not isinstance(data := self._written(id), dict):
            return True
        own = _Use(self._entries, self._entries[id], self.old, self._written)
        return not own._has_name({key: inner for key, inner in data.items() if key != "recorded"}, ())

    def _has_name(self, data: Raw, path: Path) -> bool:
        if isinstance(data, list):
            return any(self._has_name(inner, (*path, at)) for at, inner in enumerate(data))
        if not isinstance(data, dict):
            return data == self.old and path[-1] == "outcome"
        return (len(path) == 1 and self.old in data and path != ("needs",)) or any(
            self._has_name(inner, (*path, key)) for key, inner in data.items()
        )


@cache
def _naming_fields() -> set[str]:
    """The fields of any kind of item that hold ids."""
    kinds = (kind for top in KINDS for kind in (top, *(top.nested or ())[1:]) if kind.schema)
    schemas: list[dict[str, Any]] = [imported(kind.schema).model_json_schema() for kind in kinds]
    return {
        name
        for schema in schemas
        for model in (schema, *schema.get("$defs", {}).values())
        for name, field in model.get("properties", {}).items()
        if "x-refers-to" in str(field)
    }
