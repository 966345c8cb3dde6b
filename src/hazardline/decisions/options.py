"""Apply an option, with those that it combines, to the study."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import Any

from hazardline.core.codes import (
    CIRCULAR_REFERENCE,
    DUPLICATE_ID,
    MISSING_FIELD,
    NOT_EVALUATED,
    UNKNOWN_REFERENCE,
    WRONG_VALUE,
)
from hazardline.core.context import Context, Scope, Unavailable
from hazardline.core.findings import Code, Mistake
from hazardline.core.number_forms import NUMBER_FIELDS, within
from hazardline.core.words import did_you_mean, listed, quoted
from hazardline.decisions.schema import Decision, Option
from hazardline.decisions.side_effects import add_side_effects
from hazardline.decisions.standing import Standing, Version, standing

_MOST_NAMED = 4
_RULES = {
    "criteria": ".*",
    "decision": ".*",
    "lopa": r"\+?tolerable(/.*)?",
    "site": r"people/[^+/][^/]*/\+?group",
    "exposure": r"\+?group",
}
"""By kind of item, the fields that say how a risk is judged."""


def parts_of(name: str, options: Mapping[str, Option], path: tuple[str, ...] = ()) -> list[str]:
    """The options that this one is made of, itself last."""
    if name in path:
        message = f"The options combine each other in a circle: {' → '.join((*path, name))}."
        raise Mistake(CIRCULAR_REFERENCE, message, "options", path[0], "combines")
    parts: list[str] = []
    for position, part in enumerate(options[name].combines):
        where = ("options", name, "combines", position)
        if part not in options:
            mend = did_you_mean(part, (each for each in options if each != name))
            raise Mistake(UNKNOWN_REFERENCE, f"There is no option {quoted(part)}.{mend}", *where)
        if part in options[name].combines[:position]:
            raise Mistake(DUPLICATE_ID, f"{quoted(part)} is listed twice. Remove one.", *where)
        parts += parts_of(part, options, (*path, name))
    return [*dict.fromkeys(parts), name]


def changes_of(option: Option) -> dict[str, Any]:
    """Each changed input by its whole path."""
    return dict(_leaves(option.set or {}, ""))


def _leaves(changes: Mapping[str, Any], path: str) -> Iterator[tuple[str, Any]]:
    for key, value in changes.items():
        if isinstance(value, dict) and value and not value.keys() <= {*NUMBER_FIELDS}:
            yield from _leaves(value, f"{path}{key}/")
        else:
            yield f"{path}{key}", value


def standing_with(name: str, decision: Decision, now: Standing, context: Context) -> Standing:
    options = decision.options or {}
    if not options[name].set and not options[name].combines:
        message = "Say what the option changes, under `set`, or which options it `combines`."
        raise Mistake(MISSING_FIELD, message, "options", name)
    parts = parts_of(name, options)
    _refuse_clashes(name, parts, options)
    scope = context.scope
    for part in parts:
        changes = options[part].set or {}
        where = ("options", part, "set", *(changes if len(changes) == 1 else ()))
        with within(*where):
            _refuse_new_rules(options[part], context)
            scope = scope.changed(changes, context.entry.place_of(where)) if changes else scope
    paths = list(dict.fromkeys(path for part in parts for path in changes_of(options[part])))
    changed = {path.partition("/")[0] for path in paths}
    note = f"evaluated again with the option's {listed(paths, most=_MOST_NAMED)}"
    try:
        result = standing(
            decision.losses, scope, context, Version(f" with {name}", note, changed, now.behind)
        )
        add_side_effects(name, changed, result, scope, context)
        return result
    except Unavailable as lack:
        raise _cause(lack, scope, name) from None


def _refuse_new_rules(option: Option, context: Context) -> None:
    for path in changes_of(option):
        id, _, field = path.partition("/")
        if (rule := _RULES.get(context.kind_of(id) or "")) and re.fullmatch(rule, field):
            message = f"An option changes the risk, and not how it is judged. Remove {quoted(path)}."
            raise Mistake(WRONG_VALUE, message)


def _refuse_clashes(name: str, parts: list[str], options: Mapping[str, Option]) -> None:
    """Two measures that set one input, or one within the other's, have no joint effect that could be
    guessed.
    """
    standing_changes: list[tuple[str, str, Any]] = []
    for part in parts:
        overruled = parts_of(part, options)[:-1]
        for path, value in changes_of(options[part]).items():
            path = f"{path}/".replace("/+", "/")
            kept = [
                each for each in standing_changes if not (each[0] in overruled and _overlap(each[1], path))
            ]
            standing_changes = [*kept, (part, path, value)]
    for (one, path, value), (other, other_path, other_value) in combinations(standing_changes, 2):
        if one != other and _overlap(path, other_path) and (path, value) != (other_path, other_value):
            message = (
                f"{one} and {other} both set {min(path, other_path, key=len)[:-1]}. Say what it is with the "
                "two together, under this option's own `set`."
            )
            raise Mistake(WRONG_VALUE, message, "options", name, "combines")


def _overlap(path: str, other: str) -> bool:
    return path.startswith(other) or other.startswith(path)


def _cause(lack: Unavailable, scope: Scope, name: str) -> Mistake:
    """The error that the option's changes led to."""
    found = next((error for error in scope.errors() if error.code != NOT_EVALUATED.name), None)
    if found is None:
        return Mistake(NOT_EVALUATED, f"With this option, {lack.what} has an error.", "options", name, "set")
    message = f"With this option, {found.item} has an error: {found.message}"
    return Mistake(Code(found.code, "error"), message, "options", name, "set")
