"""The edits that can be asked for, and what each does to the data of a study's files.

An edit says what it takes to be there now. If something else is, another person or program got there
first, and the edit is a `Conflict`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Any, Literal

from hazardline.core.findings import Path
from hazardline.core.items import Entry, Kind, imported
from hazardline.core.raw import Raw, dig
from hazardline.core.words import quoted
from hazardline.study.assembly import HEADER
from hazardline.study.editing.references import renamed
from hazardline.study.editing.values import Refused, alike, cleaned, name_of, placed, with_value
from hazardline.study.kinds import KINDS, SECTIONS


@dataclass(frozen=True)
class Edit:
    op: Literal["set", "add", "remove", "move", "rename"]
    item: str | None = None
    """None for the study's title and the like."""
    path: tuple[str | int, ...] = ()
    value: Any = None
    """To set None is to remove the field. For `rename`, the new id."""
    was: Any = None
    kind: str | None = None
    parent: str | None = None
    before: str | None = None
    """The item that an added or moved one is to stand before. It goes last without one."""


class Conflict(Exception):
    """The edit at `position` found the value `theirs`, its item gone, or its new id taken."""

    def __init__(
        self,
        position: int,
        sort: Literal["changed", "gone", "taken"],
        theirs: Raw = None,
        path: Path | None = None,
    ) -> None:
        """`path` is given where what differs is not the edit's own field, but one that should hold it."""
        super().__init__(sort)
        self.path = path
        self.position, self.sort, self.theirs = position, sort, theirs


class Unreadable(Refused):
    """The edit can be made once the file is mended, as after a merge in git."""

    def __init__(self, file: str) -> None:
        super().__init__(f"{file} cannot be read just now. Mend it in a text editor.")


@dataclass(frozen=True, slots=True)
class Home:
    """Where an item is written."""

    file: str
    path: tuple[str, ...]
    kind: Kind

    @property
    def parent(self) -> str | None:
        return self.path[1] if len(self.path) == 4 else None

    def own_in(self, tree: Raw) -> Raw:
        """The item's fields, without the items nested in it."""
        data = dig(tree, self.path)
        if self.kind.nested and isinstance(data, dict):
            return {key: value for key, value in data.items() if key != self.kind.nested[0]}
        return data


def _places(
    trees: Mapping[str, Mapping[str, Raw]],
) -> Iterator[tuple[str, tuple[str, ...], Kind, Iterable[str]]]:
    """Runs of ids in the study's order, each with its file, the path to its holder, and its kind."""
    for file, tree in trees.items():
        for section, items in tree.items():
            if (kind := SECTIONS.get(section)) and kind.single:
                yield file, (), kind, [section]
            elif kind and isinstance(items, dict) and not kind.nested:
                yield file, (section,), kind, items
            elif kind and kind.nested and isinstance(items, dict):
                for id, data in items.items():
                    yield file, (section,), kind, [id]
                    if isinstance(inner := dig(data, kind.nested[:1]), dict):
                        yield file, (section, id, kind.nested[0]), kind.nested[1], inner


def ids_in(trees: Mapping[str, Mapping[str, Raw]]) -> Iterator[str]:
    return chain.from_iterable(ids for *_, ids in _places(trees))


def homes_in(trees: Mapping[str, Mapping[str, Raw]]) -> dict[str, Home]:
    """Of two items with one id, the first counts."""
    homes: dict[str, Home] = {}
    for file, path, kind, ids in _places(trees):
        homes |= {id: Home(file, (*path, id), kind) for id in ids if id not in homes}
    return homes


@dataclass
class Draft:
    """The data of a study's files, as some edits leave it."""

    trees: dict[str, dict[str, Raw]]
    homes: dict[str, Home]
    entries: Mapping[str, Entry]
    """Of the study before the edits."""
    unreadable: Sequence[str] = ()
    """The files that could not be read, any of which may hold an item that seems to be gone."""
    touched: set[str] = field(default_factory=set)
    reordered: bool = False
    has_header: bool = False
    _position: int = 0

    def apply(self, edits: Sequence[Edit]) -> None:
        for self._position, edit in enumerate(edits):
            if edit.op == "add":
                self._add(edit)
            elif edit.item is None:
                self._set_header(edit)
            elif edit.op == "set":
                self._set(edit.item, edit)
            elif edit.op == "remove":
                self._remove(edit.item, edit)
            elif edit.op == "move":
                self._move(edit.item, edit.before)
            else:
                self._rename(edit.item, name_of(str(edit.value or "")))

    def own(self, id: str) -> Raw:
        home = self.homes[id]
        return home.own_in(self.trees[home.file])

    def _home(self, id: str) -> Home:
        if id in self.homes:
            return self.homes[id]
        if id in SECTIONS and SECTIONS[id].single:
            self.homes[id], self.reordered = Home(self._file_for(id), (id,), SECTIONS[id]), True
            return self.homes[id]
        if id in self.entries and id not in self.touched:
            raise Refused(f"{id} is written in {self.entries[id].place.file}, and can be changed only there.")
        if self.unreadable and id not in self.touched:
            raise Unreadable(self.unreadable[0])
        raise Conflict(self._position, "gone")

    def _file_for(self, section: str) -> str:
        """The file that has the section, or else the one with the title."""
        if not self.trees:
            raise Unreadable(self.unreadable[0] if self.unreadable else "The study's file")
        return max(self.trees, key=lambda file: (section in self.trees[file], "title" in self.trees[file]))

    def _put(self, file: str, path: Path, value: Raw, remove: bool = False) -> None:
        tree = self.trees[file]
        if path[0] not in tree and not remove:
            tree = _with_field(tree, str(path[0]), None, [*HEADER, *SECTIONS] if path[0] in HEADER else ())
        try:
            changed = with_value(tree, path, value, remove)
        except LookupError:
            raise Refused(
                f"`{path[0]}` in {file} is not laid out as ids with their fields. Mend that first."
            ) from None
        assert isinstance(changed, dict)
        self.trees[file] = changed

    def _expect(self, found: Raw, edit: Edit) -> None:
        """An edit that is sent twice finds its own value, which is no conflict."""
        if not alike(found, cleaned(edit.was)) and not (
            edit.op == "set" and alike(found, cleaned(edit.value))
        ):
            raise Conflict(self._position, "changed", found)

    def _set_header(self, edit: Edit) -> None:
        if edit.op != "set" or len(edit.path) != 1 or edit.path[0] not in HEADER[1:]:
            raise Refused("The edit names no item.")
        key, value = str(edit.path[0]), cleaned(edit.value)
        file = self._file_for(key)
        self._expect(self.trees[file].get(key), edit)
        self._put(file, (key,), value, value is None)
        self.has_header = True

    def _set(self, id: str, edit: Edit) -> None:
        home, value = self._home(id), cleaned(edit.value)
        path = tuple(key if isinstance(key, int) else name_of(key) for key in edit.path)
        nested = home.kind.nested[0] if home.kind.nested else None
        if nested and (path[:1] == (nested,) or (not path and dig(value, (nested,)) is not None)):
            raise Refused(f"The {nested} of {id} are items of their own, and are changed one by one.")
        for depth, key in enumerate(path):
            holder = dig(self.own(id), path[:depth])
            if not _has_room(holder, key):
                raise Conflict(self._position, "changed", holder, path[:depth])
        self._expect(dig(self.own(id), path), edit)
        data = dig(self.trees[home.file], home.path)
        if not path and nested and isinstance(data, dict) and nested in data:
            value = {**(value if isinstance(value, dict) else {}), nested: data[nested]}
        elif path and isinstance(data, dict) and path[0] not in data and edit.value is not None:
            order = [*_field_order(home.kind), *([nested] if nested else [])]
            self._put(home.file, home.path, _with_field(data, str(path[0]), None, order))
        self._put(home.file, (*home.path, *path), value, bool(path) and edit.value is None)
        self.touched.add(id)

    def _add(self, edit: Edit) -> None:
        id, value = name_of(edit.item or ""), cleaned(edit.value)
        if edit.parent is None:
            kind = next((kind for kind in KINDS if kind.name == edit.kind and not kind.single), None)
            if kind is None or kind.section is None:
                raise Refused(f"There is no kind of item {quoted(edit.kind)}.")
            beside = self.homes.get(edit.before or "")
            file = beside.file if beside and beside.kind is kind else self._file_for(kind.section)
            home = Home(file, (kind.section, id), kind)
        else:
            outer = self._home(edit.parent)
            if outer.kind.nested is None:
                raise Refused(f"A {outer.kind.label} holds no other items.")
            home = Home(outer.file, (*outer.path, outer.kind.nested[0], id), outer.kind.nested[1])
        if self.homes.get(id) == home and alike(dig(self.trees[home.file], home.path), value):
            return
        family = _family(id, home, value)
        for member in family:
            self._require_free(member)
        self._place(home, value, edit.before)
        self.homes |= family
        self.touched |= family.keys()

    def _require_free(self, id: str) -> None:
        if "/" in id or (id in SECTIONS and SECTIONS[id].single):
            raise Refused(f"{quoted(id)} cannot be an id: it has a '/', or is the name of a section.")
        if id in self.homes or (id in self.entries and id not in self.touched):
            raise Conflict(self._position, "taken")

    def _place(self, home: Home, value: Raw, before: str | None) -> None:
        siblings = dig(self.trees[home.file], home.path[:-1]) or {}
        if not isinstance(siblings, dict):
            raise Refused(
                f"`{home.path[-2]}` in {home.file} must hold ids with their fields. Mend that first."
            )
        self._put(home.file, home.path[:-1], placed(siblings, home.path[-1], value, before))
        self.reordered = True

    def _remove(self, id: str, edit: Edit) -> None:
        if id not in self.homes and (id not in self.entries or id in self.touched) and not self.unreadable:
            return
        home = self._home(id)
        self._expect(data := dig(self.trees[home.file], home.path), edit)
        self._put(home.file, home.path, None, remove=True)
        if len(home.path) > 1 and not dig(self.trees[home.file], home.path[:-1]):
            self._put(home.file, home.path[:-1], None, remove=True)
        for member in _family(id, home, data):
            self.homes.pop(member, None)
            self.touched.add(member)
        self.reordered = True

    def _move(self, id: str, before: str | None) -> None:
        home = self._home(id)
        if len(home.path) > 1:
            self._place(home, data := dig(self.trees[home.file], home.path), before)
            self.touched |= _family(id, home, data).keys()

    def _rename(self, id: str, new: str) -> None:
        if new == id:
            return
        home = self._home(id)
        if home.kind.single or self.touched:
            raise Refused("A section cannot be renamed, and a rename must come before other edits.")
        self._require_free(new)
        for user, data in renamed(
            self.entries, id, new, lambda user: self.own(user) if user in self.homes else None
        ):
            self._set(user, Edit("set", user, (), data, self.own(user)))
        siblings = dig(self.trees[home.file], home.path[:-1])
        assert isinstance(siblings, dict)
        self._put(
            home.file, home.path[:-1], {new if key == id else key: data for key, data in siblings.items()}
        )
        self.touched |= {new, *_family(id, home, siblings[id])}
        self.homes, self.reordered = homes_in(self.trees), True


def _has_room(holder: Raw, key: str | int) -> bool:
    if isinstance(key, int):
        return isinstance(holder, list) and 0 <= key < len(holder)
    return holder is None or isinstance(holder, dict)


def _family(id: str, home: Home, data: Raw) -> dict[str, Home]:
    """An item, and those nested in it."""
    family = {id: home}
    if home.kind.nested and isinstance(inner := dig(data, home.kind.nested[:1]), dict):
        name, kind = home.kind.nested
        if id in inner:
            raise Refused(f"{quoted(id)} cannot be the id of both a {home.kind.label} and its {kind.label}.")
        family |= {child: Home(home.file, (*home.path, name, child), kind) for child in inner}
    return family


def _field_order(kind: Kind) -> list[str]:
    from hazardline.core.schema import Item, field_names

    assert kind.schema
    common = [name for name in field_names(Item) if name != "name"]
    return [*(name for name in field_names(imported(kind.schema)) if name not in common), *common]


def _with_field(fields: dict[str, Raw], key: str, value: Raw, order: Sequence[str]) -> dict[str, Raw]:
    """A new field goes before the first that the schema lists after it."""
    later = order[order.index(key) + 1 :] if key in order else order[-1:]
    return placed(fields, key, value, next((name for name in fields if name in later), None))
