"""Raw data that is never changed in place, so that what an edit leaves alone stays the same object."""

from __future__ import annotations

from typing import Any

from hazardline.core.findings import Path
from hazardline.core.raw import Raw


class Refused(Exception):
    """An edit that cannot be made. The message says why, and nothing was changed."""


def same(one: Raw, other: Raw) -> bool:
    """Equal, and in the same order: the order of rows and of classes has meaning."""
    if one is other:
        return True
    if isinstance(one, dict) and isinstance(other, dict):
        return list(one) == list(other) and all(same(value, other[key]) for key, value in one.items())
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(same, one, other))
    return one == other


def alike(one: Raw, other: Raw) -> bool:
    """Equal as a person would see it: in any order, and with a blank the same as nothing."""
    if isinstance(one, dict) and isinstance(other, dict):
        return one is other or all(alike(one.get(key), other.get(key)) for key in {*one, *other})
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(alike, one, other))
    return (one or None) == (other or None)


def cleaned(value: Any, depth: int = 0) -> Raw:
    """What the reader would make of `value`, once it was written."""
    if depth > 60:
        raise Refused("The value is nested too deep.")
    if isinstance(value, dict):
        return {name_of(key): cleaned(inner, depth + 1) for key, inner in value.items()}
    if isinstance(value, list):
        return [cleaned(inner, depth + 1) for inner in value]
    if isinstance(value, bool):
        return "yes" if value else "no"
    text = "" if value is None else _encodable(str(value)).replace("\r\n", "\n").replace("\r", "\n")
    return text if text.strip() else None


def name_of(key: str) -> str:
    name = " ".join(_encodable(key).strip().splitlines())
    if not name or name == "<<" or len(name) > 150:
        raise Refused("A name must have from 1 to 150 characters, and cannot be '<<'.")
    return name


def _encodable(text: str) -> str:
    return text.encode("utf-8", "replace").decode()


def with_value(data: Raw, path: Path, value: Raw, remove: bool = False) -> Raw:
    """A copy with `value` at `path`. Raises LookupError if something else stands in the way."""
    if not path:
        return value
    key, rest = path[0], path[1:]
    if isinstance(data, list) and isinstance(key, int) and 0 <= key < len(data):
        middle = [] if remove and not rest else [with_value(data[key], rest, value, remove)]
        return [*data[:key], *middle, *data[key + 1 :]]
    if isinstance(key, int) or not (data is None or isinstance(data, dict)):
        raise LookupError(key)
    fields = dict(data or {})
    if remove and key not in fields:
        return data
    if remove and not rest:
        del fields[key]
    else:
        fields[key] = with_value(fields.get(key), rest, value, remove)
    return fields


def placed(fields: dict[str, Raw], key: str, value: Raw, before: str | None) -> dict[str, Raw]:
    """A copy with `key` just before `before`, or else last."""
    pairs = dict(fields)
    pairs.pop(key, None)
    if before not in pairs:
        return pairs | {key: value}
    entries = list(pairs.items())
    entries.insert(list(pairs).index(before), (key, value))
    return dict(entries)
