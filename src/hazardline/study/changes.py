"""A study with some inputs changed. What-ifs, options and advice all go through here."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from hazardline.core import codes
from hazardline.core.findings import Mistake, Place
from hazardline.core.items import Entry
from hazardline.core.number_forms import NUMBER_FIELDS
from hazardline.core.raw import Fields, Items, Raw, dig, to_raw
from hazardline.core.words import did_you_mean, quoted
from hazardline.study.assembly import check
from hazardline.study.model import Study


def changed(study: Study, changes: Mapping[str, object], place: Place) -> Study:
    """Each key is a path ``ID/field/field``, and each value is as it would be written in the study.

    A mapping is merged into what is there, and None removes a field. A local name that is new, such
    as another cause, needs a ``+`` before it, so that a misspelling never adds a modifier.
    Raises `Mistake` if a path leads nowhere. A wrong value becomes a finding of the changed item.
    """
    entries = dict(study._entries)
    drafts: dict[str, Raw] = {}
    routes: list[tuple[str, list[str], Raw]] = []
    for path, value in changes.items():
        id, *steps = path.split("/")
        if id not in entries:
            raise Mistake(
                codes.UNKNOWN_REFERENCE, f"There is no item {quoted(id)}.{did_you_mean(id, entries)}"
            )
        entry = changeable(entries[id])
        if entry.kind.nested and steps[:1] == [entry.kind.nested[0]]:
            inner = entry.kind.nested[1].label
            message = (
                f"A {inner} is an item of its own, so name it directly: {'/'.join(steps[1:]) or 'ID/field'}."
            )
            raise Mistake(codes.UNKNOWN_FIELD, message)
        keys = _keys(drafts.get(id, entry.data), steps, id)
        routes.append((id, keys, drafts.get(id, entry.data)))
        for key in reversed(keys):
            value = {key: value}
        names_from = None if entry.kind.single else entry.item
        drafts[id] = _merged(drafts.get(id, entry.data), to_raw(value, place), names_from, id)
    for id, data in drafts.items():
        entries[id] = _rewritten(entries[id], data)
    for id, keys, before in routes:
        if not entries[id].kind.single:
            _require_plus(before, entries[id].item, keys, id)
    return replace(study, _entries=entries)


def changeable(entry: Entry) -> Entry:
    if entry.kind.schema is None:
        message = f"{entry.id} comes from {entry.place.file}, and can be changed only there."
        raise Mistake(codes.WRONG_VALUE, message)
    return entry


def _rewritten(old: Entry, data: Raw) -> Entry:
    new = Entry(old.id, old.kind, old.place, data, old.parent)
    if old.findings:
        # What the reader found, such as a misread comma, is not undone by changing another field.
        check(twin := Entry(old.id, old.kind, old.place, old.data))
        new.findings = [found for found in old.findings if found not in twin.findings]
    check(new)
    for found in new.findings:
        if found.code == codes.UNKNOWN_FIELD.name and found not in old.findings:
            raise Mistake(codes.UNKNOWN_FIELD, f"{old.id}: {found.message}")
    return new


def _keys(data: Raw, steps: list[str], path: str) -> list[str]:
    """A path's steps as keys of `data`, of which a local name may hold a slash."""
    if not steps:
        return []
    if isinstance(data, str) and steps[0] not in NUMBER_FIELDS:
        # Fields in its place would drop it unseen, such as a severity that held for all categories.
        message = f"{path} is just {quoted(data)}, with no {quoted(steps[0])} in it. Set {path} as a whole."
        raise Mistake(codes.UNKNOWN_FIELD, message)
    names = ("/".join(steps[:count]) for count in range(len(steps), 1, -1))
    key = next((name for name in names if isinstance(data, dict) and name in data), steps[0])
    inner = dig(data, (int(key) if key.isdecimal() and isinstance(data, list) else key.removeprefix("+"),))
    return [key, *_keys(inner, steps[key.count("/") + 1 :], f"{path}/{key}")]


def _require_plus(before: Raw, checked: Any, keys: list[str], path: str) -> None:
    """Where there were no local names at all, only the changed item shows that a key is one."""
    for written in keys:
        key = written.removeprefix("+")
        if isinstance(checked, dict) and before is None and key == written and key in checked:
            raise _no_such_name(path, key, ())
        if isinstance(before, list) or key != written:
            return
        before, checked, path = dig(before, (key,)), _part(checked, key), f"{path}/{key}"


def _no_such_name(path: str, key: str, known: Iterable[str]) -> Mistake:
    message = f"{path} has no {quoted(key)}.{did_you_mean(key, known)} To add it, write '+{key}'."
    return Mistake(codes.UNKNOWN_FIELD, message)


def _part(checked: Any, key: str) -> Any:
    return checked.get(key) if isinstance(checked, dict) else getattr(checked, key, None)


def _merged(old: Raw, new: Raw, checked: Any, path: str) -> Raw:
    """`checked` is the same part of the item after validation: a dict there means local names."""
    if isinstance(old, Fields) and _is_number(old) and (isinstance(new, str) or _is_number(new)):
        return _new_number(old, new)
    if not isinstance(new, Fields):
        return new
    if isinstance(old, Items) and all(key.isdecimal() for key in new):
        return _merged_items(old, new, checked, path)
    merged = old.copy() if isinstance(old, Fields) else Fields()
    if isinstance(old, str) and "value" not in new and "from" not in new and set(new) & {*NUMBER_FIELDS}:
        merged.put("value", old, next(iter(new.places.values())))
    for written, value in new.items():
        key = written.removeprefix("+")
        if isinstance(checked, dict) and key not in merged and key == written:
            raise _no_such_name(path, key, merged)
        if value is None:
            known = [
                field.alias or name for name, field in getattr(type(checked), "model_fields", {}).items()
            ]
            if key not in merged and known and key not in known:
                raise Mistake(codes.UNKNOWN_FIELD, f"{path} has no {quoted(key)}.{did_you_mean(key, known)}")
            merged.pop(key, None)
            continue
        stays = isinstance(value, Fields) and key in merged and not _is_number(value)
        place = merged.places[key] if stays else new.places[written]
        merged.put(key, _merged(merged.get(key), value, _part(checked, key), f"{path}/{key}"), place)
    return merged


def _merged_items(old: Items, new: Fields, checked: Any, path: str) -> Items:
    merged = old.copy()
    for key, value in new.items():
        if (position := int(key)) >= len(old):
            raise Mistake(codes.UNKNOWN_FIELD, f"{path} has {len(old)} entries, counted from 0, so no {key}.")
        inner = checked[position] if isinstance(checked, list | tuple) and position < len(checked) else None
        merged[position] = _merged(old[position], value, inner, f"{path}/{key}")
    return merged


def _is_number(raw: Raw) -> bool:
    return isinstance(raw, Fields) and ("value" in raw or "from" in raw)


def _new_number(old: Fields, new: Raw) -> Raw:
    """The old source and uncertainty do not describe a new value. Other fields, such as `applies_to`,
    stay.
    """
    merged = old.copy()
    for key in NUMBER_FIELDS:
        merged.pop(key, None)
    if isinstance(new, Fields):
        for key, value in new.items():
            merged.put(key, value, new.places[key])
    elif merged:
        merged.put("value", new, next(iter(old.places.values())))
    return merged or new
