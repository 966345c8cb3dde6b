"""A study with some inputs changed. What-ifs, options and advice all go through here."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from hazardline.core import codes
from hazardline.core.findings import Mistake, Place
from hazardline.core.items import Entry
from hazardline.core.number_forms import NUMBER_FIELDS
from hazardline.core.raw import Fields, Items, Raw, to_raw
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
    for path, value in changes.items():
        id, *keys = path.split("/")
        if id not in entries:
            raise Mistake(
                codes.UNKNOWN_REFERENCE, f"There is no item {quoted(id)}.{did_you_mean(id, entries)}"
            )
        entry = entries[id]
        if entry.kind.nested and keys[:1] == [entry.kind.nested[0]]:
            inner = entry.kind.nested[1].label
            message = (
                f"A {inner} is an item of its own, so name it directly: {'/'.join(keys[1:]) or 'ID/field'}."
            )
            raise Mistake(codes.UNKNOWN_FIELD, message)
        if entry.kind.schema is None:
            raise Mistake(
                codes.WRONG_VALUE, f"{id} comes from {entry.place.file}, and can be changed only there."
            )
        for key in reversed(keys):
            value = {key: value}
        names_from = None if entry.kind.single else entry.item
        drafts[id] = _merged(drafts.get(id, entry.data), to_raw(value, place), names_from, id)
    for id, data in drafts.items():
        old = entries[id]
        entries[id] = Entry(id, old.kind, old.place, data, old.parent)
        # What the reader found, such as a misread comma, is not undone by changing another field.
        entries[id].findings = [found for found in old.findings if found not in _schema_findings(old)]
        check(entries[id])
    return replace(study, _entries=entries)


def _schema_findings(entry: Entry) -> list[Any]:
    if not entry.findings:
        return []
    twin = Entry(entry.id, entry.kind, entry.place, entry.data)
    check(twin)
    return twin.findings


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
            raise Mistake(
                codes.UNKNOWN_FIELD,
                f"{path} has no {quoted(key)}.{did_you_mean(key, merged)} To add it, write '+{key}'.",
            )
        if value is None:
            known = [
                field.alias or name for name, field in getattr(type(checked), "model_fields", {}).items()
            ]
            if key not in merged and known and key not in known:
                raise Mistake(codes.UNKNOWN_FIELD, f"{path} has no {quoted(key)}.{did_you_mean(key, known)}")
            merged.pop(key, None)
            continue
        inner = checked.get(key) if isinstance(checked, dict) else getattr(checked, key, None)
        stays = isinstance(value, Fields) and key in merged and not _is_number(value)
        place = merged.places[key] if stays else new.places[written]
        merged.put(key, _merged(merged.get(key), value, inner, f"{path}/{key}"), place)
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
