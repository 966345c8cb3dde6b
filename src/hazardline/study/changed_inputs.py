"""How two versions of a study differ in what is written."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from hazardline.core.findings import Mistake, Path, Place
from hazardline.core.items import Entry, terms_in
from hazardline.core.numerals import settled
from hazardline.core.quantities import measure
from hazardline.core.raw import Raw, dig
from hazardline.core.shown_working import inputs
from hazardline.study.results import Results

_LONGEST = 300
_RANKED = ("likelihood", "severity", "levels")
"""In criteria, the mappings whose order says which is the worse."""


class ChangedInput(NamedTuple):
    """`old` is None for what was added, and `new` for what was removed. With no `field` it is the whole
    item.
    """

    item: str
    field: str
    old: str | None
    new: str | None
    place: Place

    @property
    def path(self) -> str:
        return "/".join(part for part in (self.item, self.field) if part)


def changed_inputs(old: Results, new: Results) -> list[ChangedInput]:
    """Layout, comments, the order of fields and the unit that a quantity is written in are no change."""
    before, after = old.study._entries, new.study._entries
    changes = [
        ChangedInput("", key, was, now, Place(next(iter(new.study.files), "")))
        for key in dict.fromkeys((*old.study._header, *new.study._header))
        if key != "format" and (was := old.study._header.get(key)) != (now := new.study._header.get(key))
    ]
    for id in dict.fromkeys((*after, *before)):
        one, other = before.get(id), after.get(id)
        if one and other and one.kind is other.kind:
            changes += _within(one, other, old, new)
        elif not (entry := other or before[id]).kind.implied or entry.data:
            changes.append(ChangedInput(id, "", _whole(one), _whole(other), entry.place))
    return changes


def _within(one: Entry, other: Entry, old: Results, new: Results) -> Iterator[ChangedInput]:
    if one.parent != other.parent:
        yield ChangedInput(other.id, "(belongs to)", one.parent, other.parent, other.place)
    if other.kind.schema is None:
        yield from _of_model(other, old, new)
    elif one is not other:
        for path, was, now in (*_differences(one.data, other.data, ()), *_reordered(one, other)):
            if not _is_result_cell(path, one, other):
                field = "/".join(map(str, path))
                yield ChangedInput(other.id, field, _text(was), _text(now), other.place_of(path))


def _is_result_cell(path: Path, one: Entry, other: Entry) -> bool:
    """A workbook shows results that a study leaves out. One that is wrong comes as a finding."""
    if path[:1] != ("recorded",):
        return False
    holders = [entry for entry in (one, other) if dig(entry.data, path) is not None]
    return len(holders) == 1 and holders[0].place_of(path).cell is not None


def _reordered(one: Entry, other: Entry) -> Iterator[tuple[Path, Raw, Raw]]:
    within = {"criteria": (), "worksheet": ("criteria",)}.get(other.kind.name)
    paths = [] if within is None else [(*within, name) for name in _RANKED]
    for path in [("counts",)] if other.kind.name == "indicator" else paths:
        was, now = dig(one.data, path), dig(other.data, path)
        if isinstance(was, dict) and isinstance(now, dict):
            before, after = [key for key in was if key in now], [key for key in now if key in was]
            if before != after:
                yield path, list(was), list(now)


def _of_model(entry: Entry, old: Results, new: Results) -> Iterator[ChangedInput]:
    """An Open-PSA item has no fields, so the numbers behind its results are compared."""
    before, after = (
        {term.label: term for term in inputs(term for _, term in terms_in(results._all[entry.id]._figures))}
        for results in (old, new)
    )
    for label in dict.fromkeys((*after, *before)):
        was, now = (found[label].show(12) if label in found else None for found in (before, after))
        if was != now:
            yield ChangedInput(
                entry.id, label, was, now, (after.get(label) or before[label]).origin.place or entry.place
            )


def _differences(old: Raw, new: Raw, path: Path) -> Iterator[tuple[Path, Raw, Raw]]:
    if old == new or not (old or new):
        return
    if isinstance(old, dict) != isinstance(new, dict):
        # A number may have gained or lost its source, and an item may have been blank.
        if isinstance(old, dict) and "value" in old and isinstance(new, str):
            new = {"value": new}
        elif isinstance(new, dict) and "value" in new and isinstance(old, str):
            old = {"value": old}
        elif not path:
            old, new = old or {}, new or {}
    if isinstance(old, dict) and isinstance(new, dict):
        for key in dict.fromkeys((*new, *old)):
            yield from _differences(old.get(key), new.get(key), (*path, key))
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for at, (was, now) in enumerate(zip(old, new, strict=True)):
            yield from _differences(was, now, (*path, at))
    elif not (old == [new] or [old] == new or _same_quantity(old, new)):
        yield path, old, new


def _same_quantity(old: Raw, new: Raw) -> bool:
    """Bare numbers may be ids, in which 1.10 is not 1.1, so only those with a unit are compared by value."""
    try:
        one, other = (measure(text) if isinstance(text, str) else None for text in (old, new))
    except Mistake:
        return False
    if not (one and other) or one[0] != other[0] or (one[0] == "number" and "%" not in f"{old}{new}"):
        return False
    return settled(one[1].value) == settled(other[1].value)


def _whole(entry: Entry | None) -> str | None:
    return f"{entry.kind.label} {_text(entry.data) or ''}".strip() if entry else None


def _text(raw: Raw) -> str | None:
    if raw is None:
        return None
    if isinstance(raw, str):
        return raw
    text = _flow(raw)
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"


def _flow(raw: Raw) -> str:
    if isinstance(raw, dict):
        return "{" + ", ".join(f"{key}: {_flow(value)}" for key, value in raw.items()) + "}"
    return f"[{', '.join(map(_flow, raw))}]" if isinstance(raw, list) else raw or ""
