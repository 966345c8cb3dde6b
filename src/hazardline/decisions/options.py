"""Apply an option, with those that it combines, to the study."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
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
from hazardline.core.words import did_you_mean, quoted
from hazardline.decisions.schema import Decision, Option
from hazardline.decisions.standing import Standing, standing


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


def standing_with(name: str, decision: Decision, context: Context) -> Standing:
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
            scope = scope.changed(changes, context.entry.place_of(where)) if changes else scope
    try:
        return standing(decision.losses, scope, context, f" with {name}")
    except Unavailable as lack:
        raise _cause(lack, scope, name) from None


def _refuse_clashes(name: str, parts: list[str], options: Mapping[str, Option]) -> None:
    """Two measures that set one input have no joint effect that could be guessed."""
    setters: dict[str, list[tuple[str, Any]]] = {}
    for part in parts:
        overruled = parts_of(part, options)
        for path, value in changes_of(options[part]).items():
            setters[path] = [
                *(each for each in setters.get(path, []) if each[0] not in overruled),
                (part, value),
            ]
    for path, found in setters.items():
        if other := next((part for part, value in found if value != found[0][1]), None):
            message = (
                f"{found[0][0]} and {other} both set {path}. Say what it is with the two together, "
                "under this option's own `set`."
            )
            raise Mistake(WRONG_VALUE, message, "options", name, "combines")


def _cause(lack: Unavailable, scope: Scope, name: str) -> Mistake:
    """The error that the option's changes led to."""
    findings = (each for outcome in getattr(scope, "outcomes", {}).values() for each in outcome.findings)
    found = next((f for f in findings if f.severity == "error" and f.code != NOT_EVALUATED.name), None)
    if found is None:
        return Mistake(NOT_EVALUATED, f"With this option, {lack.what} has an error.", "options", name, "set")
    message = f"With this option, {found.item} has an error: {found.message}"
    return Mistake(Code(found.code, "error"), message, "options", name, "set")
