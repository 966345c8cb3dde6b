"""A study as it was written: text, mappings and lists that remember their places."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

from hazardline.core.findings import Path, Place

Raw: TypeAlias = "str | dict[str, Raw] | list[Raw] | None"
"""Every scalar is text, and a blank is None. The schema does all the converting."""


class Fields(dict[str, Any]):
    """A mapping of `Raw` values, with the place of each key."""

    __slots__ = ("places",)

    def __init__(self) -> None:
        self.places: dict[str, Place] = {}

    def put(self, key: str, value: Raw, place: Place) -> None:
        self[key] = value
        self.places[key] = place

    def copy(self) -> Fields:
        twin = Fields()
        twin.update(self)
        twin.places.update(self.places)
        return twin


class Items(list[Any]):
    """A list of `Raw` values, with the place of each."""

    __slots__ = ("places",)

    def __init__(self) -> None:
        self.places: list[Place] = []

    def add(self, value: Raw, place: Place) -> None:
        self.append(value)
        self.places.append(place)

    def copy(self) -> Items:
        twin = Items()
        twin.extend(self)
        twin.places.extend(self.places)
        return twin


def locate(data: Raw, path: Iterable[str | int], place: Place) -> Place:
    """The place of as much of `path` as was written; `place` if none of it was."""
    for key in path:
        if isinstance(data, Fields) and key in data:
            place, data = data.places[str(key)], data[str(key)]
        elif isinstance(data, Items) and isinstance(key, int) and key < len(data):
            place, data = data.places[key], data[key]
        else:
            break
    return place


def dig(data: Raw, path: Path) -> Raw:
    """What was written at `path`, or None."""
    for key in path:
        if isinstance(data, dict):
            data = data.get(str(key))
        elif isinstance(data, list) and isinstance(key, int) and key < len(data):
            data = data[key]
        else:
            return None
    return data


def scalars(data: Raw) -> Iterator[str]:
    """Every text in `data`, keys too."""
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict):
        for key, value in data.items():
            yield key
            yield from scalars(value)
    elif data is not None:
        for value in data:
            yield from scalars(value)


def to_raw(value: object, place: Place) -> Raw:
    """Plain Python data as if it had been written at `place`."""
    if value is None or isinstance(value, str | Fields | Items):
        return value
    if isinstance(value, dict):
        fields = Fields()
        for key, inner in value.items():
            fields.put(str(key), to_raw(inner, place), place)
        return fields
    if isinstance(value, list | tuple):
        items = Items()
        for inner in value:
            items.add(to_raw(inner, place), place)
        return items
    return str(value)
