"""Which entry of an old mapping or list each entry of the new one continues."""

from __future__ import annotations

from typing import Any

from hazardline.study.editing.values import same


def predecessors(old: Any, new: Any) -> dict[str | int, str | int | None]:
    """For each key or position of `new`, in order, that of `old`; None for an entry that is new."""
    return _of_mapping(old, new) if isinstance(new, dict) else _of_list(old, new)


def _of_mapping(old: dict[str, Any], new: dict[str, Any]) -> dict[str | int, str | int | None]:
    found: dict[str | int, str | int | None] = {key: key if key in old else None for key in new}
    if len(old) == len(new) and None in found.values():
        swapped = [(was, now) for was, now in zip(old, new, strict=True) if was not in new and now not in old]
        found |= {now: was for was, now in swapped if len(swapped) == 1 or same(old[was], new[now])}
    return found


def _of_list(old: list[Any], new: list[Any]) -> dict[str | int, str | int | None]:
    unused = list(range(len(old)))
    found: dict[str | int, str | int | None] = {}
    for position, value in enumerate(new):
        found[position] = twin = next((at for at in unused if same(old[at], value)), None)
        if twin is not None:
            unused.remove(twin)
    changed = [position for position, twin in found.items() if twin is None]
    return found | dict(zip(changed, unused, strict=False))
