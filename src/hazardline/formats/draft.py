"""A study in the making, as the readers of other people's files build it."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from hazardline.core.findings import Code, Path, Place
from hazardline.core.raw import Fields, Items, Raw
from hazardline.study.document import Document, ReadOptions, Remark
from hazardline.study.kinds import SECTIONS

LONGEST_ID = 40


class Ids:
    """Ids that are unique among all the files read together."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self.taken = set(taken)
        self._counts: dict[str, int] = {}

    @classmethod
    def of_study(cls) -> Ids:
        return cls(name for name, kind in SECTIONS.items() if kind.single)

    def claim(self, wanted: str, keep_clear: Iterable[str] = frozenset()) -> str:
        """`wanted` if it is free, or else that with a number which is not in `keep_clear`."""
        id = base = as_id(wanted)
        while id in self.taken or (id != base and id in keep_clear):
            self._counts[base] = self._counts.get(base, 1) + 1
            id = f"{base}-{self._counts[base]}"
        self.taken.add(id)
        return id


@lru_cache(maxsize=4096)
def as_id(text: str) -> str:
    """Text on one line with no slash, cut at a word if it is long."""
    id = " ".join(text.replace("/", "-").split())
    if len(id) > LONGEST_ID:
        id = id[: LONGEST_ID + 1].rpartition(" ")[0].rstrip(",;:-( ") or id[:LONGEST_ID]
    return "-" if id in ("", "<<") else id


class Draft:
    def __init__(self, file: str, options: ReadOptions, ids: Ids) -> None:
        self.document = Document(file)
        self.options = options
        self.ids = ids

    def add(self, section: str, id: str, item: Fields, place: Place) -> None:
        inner(self.document.data, section, place).put(id, item, place)

    def remark(self, code: Code, message: str, place: Place, path: Path = ()) -> None:
        self.document.remarks.append(Remark(code, message, place, path))


def fields_at(place: Place, **values: Raw) -> Fields:
    """The values that are given, all written at one place."""
    fields = Fields()
    for key, value in values.items():
        if value:
            fields.put(key, value, place)
    return fields


def items_at(place: Place, values: Iterable[Raw]) -> Items:
    items = Items()
    for value in values:
        items.add(value, place)
    return items


def inner(fields: Fields, key: str, place: Place) -> Fields:
    """The mapping under `key`, made if it is not there."""
    if key not in fields:
        fields.put(key, Fields(), place)
    found: Fields = fields[key]
    return found


def append(fields: Fields, key: str, value: Raw, place: Place) -> None:
    if key not in fields:
        fields.put(key, Items(), place)
    fields[key].add(value, place)


def join(fields: Fields, key: str, text: str, place: Place) -> None:
    """Add a line to the text under `key`, unless it is there."""
    if key not in fields:
        fields.put(key, text, place)
    elif f"\n{text}\n" not in f"\n{fields[key]}\n":
        fields[key] += f"\n{text}"


def keep(item: Fields, name: str, text: str, place: Place) -> None:
    """As an extra column."""
    join(inner(item, "extra", place), name, text, place)


def record(item: Fields, path: str, text: str, place: Place) -> None:
    """As a result that someone wrote down."""
    *outer, name = path.split("/")
    fields = inner(item, "recorded", place)
    for key in outer:
        fields = inner(fields, key, place)
    fields.put(name, text, place)
