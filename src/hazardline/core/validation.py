"""Check an entry against its schema, and tie its numbers and references to their places."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import Any

from pydantic import BaseModel, ValidationError

from hazardline.core import codes
from hazardline.core.findings import Code, Mistake, Path, finding
from hazardline.core.inputs import Number, Ref
from hazardline.core.items import Entry, imported
from hazardline.core.raw import dig
from hazardline.core.schema import field_names
from hazardline.core.words import closest, did_you_mean, fold, quoted

_OTHER_WORDS = {
    "recommendation": ("actions",),
    "comment": ("notes",),
    "remark": ("notes",),
    "description": ("text", "name"),
    "responsible": ("owner",),
    "deadline": ("due",),
    "frequency": ("likelihood",),
    "ipl": ("layers",),
    "safeguard": ("safeguards", "layers"),
    "sil": ("target", "sil_capability", "systematic_capability"),
}
"""What the trade also calls our fields, where spelling would not find them."""


def validate(entry: Entry) -> None:
    """Fill in `entry.item` and `entry.references`, or add error findings."""
    assert entry.kind.schema
    models: dict[int, type[BaseModel]] = {}
    schema = imported(entry.kind.schema)
    try:
        entry.item = schema.model_validate(entry.data, context=models)
    except ValidationError as error:
        for code, path, message in _explain(error, entry, models):
            where = "/".join(str(key) for key in path if isinstance(key, str))
            text = f"{where}: {message}" if where and code is not codes.UNKNOWN_FIELD else message
            entry.findings.append(finding(code, entry.id, entry.place_of(path), text, path))
        _keep_remnant(entry, schema, {problem["loc"][0] for problem in error.errors() if problem["loc"]})
    else:
        _link(entry.item, (), entry)


def _keep_remnant(entry: Entry, schema: type[BaseModel], refused: set[str | int]) -> None:
    if refused and isinstance(entry.data, dict):
        with suppress(ValidationError):
            entry.remnant = schema.model_validate({k: v for k, v in entry.data.items() if k not in refused})
            _link(entry.remnant, (), entry)
            entry.uncertain = ()


def _explain(
    error: ValidationError, entry: Entry, models: dict[int, type[BaseModel]]
) -> Iterator[tuple[Code, Path, str]]:
    misspelt: set[Path] = set()
    for problem in sorted(error.errors(), key=lambda problem: problem["type"] == "missing"):
        path, cause = problem["loc"], problem.get("ctx", {}).get("error")
        if isinstance(cause, Mistake):
            yield cause.code, (*path, *cause.path), cause.message
        elif problem["type"] == "extra_forbidden":
            model, key = models.get(id(dig(entry.data, path[:-1]))), str(path[-1])
            known = field_names(model) if model else []
            if len(path) == 1 and entry.kind.nested:
                known.append(entry.kind.nested[0])
            meant, mend = _meant(key, known, entry.kind.results if len(path) == 1 else ())
            misspelt.add((*path[:-1], meant or ""))
            yield codes.UNKNOWN_FIELD, path, f"There is no field {quoted(key)} here.{mend}"
        elif problem["type"] == "missing":
            if path not in misspelt:
                yield codes.MISSING_FIELD, path[:-1], f"`{path[-1]}` is missing. Add it."
        elif problem["type"] in ("dict_type", "model_type"):
            found = "a list" if isinstance(problem["input"], list) else quoted(problem["input"] or "")
            yield codes.WRONG_VALUE, path, f"Expected lines of `name: value`, but found {found}."
        elif problem["type"] in ("list_type", "tuple_type"):
            yield codes.WRONG_VALUE, path, "Expected a list, such as [a, b]."
        else:
            yield codes.WRONG_VALUE, path, f"{problem['msg']}."


def _meant(key: str, known: list[str], results: tuple[str, ...]) -> tuple[str | None, str]:
    """The field that an unknown one stands for, if any, and the sentences that say what to write."""
    word = fold(key).replace("-", "_")
    in_our_words = (word, *_OTHER_WORDS.get(word.removesuffix("s"), ()))
    meant = next((name for name in in_our_words if name in known), None)
    if meant is None and word in results and "recorded" in known:
        return None, f" It is computed. To check an earlier answer, write `recorded: {{{word}: ...}}`."
    if meant:
        return meant, f" Did you mean '{meant}'?"
    own = " Columns of your own go under `extra`." if "extra" in known else ""
    return closest(key, known), did_you_mean(key, known, most=50) + own


@cache
def _aliases(model: type[BaseModel]) -> dict[str, str]:
    return {name: field.alias for name, field in model.model_fields.items() if field.alias}


def _link(value: Any, path: Path, entry: Entry) -> None:
    if value is None:
        return
    if isinstance(value, Ref):
        value.path = path
        entry.references.append(value)
    elif isinstance(value, Number):
        value.item, value.path, value.place = entry.id, path, entry.place_of(path)
        _link(value.link, path, entry)
        if value.uncertainty:
            entry.uncertain += (value,)
    elif isinstance(value, list | tuple):
        # A list may have been written as its one entry, or be a number with its settings.
        is_written_list = isinstance(dig(entry.data, path), list)
        for position, inner in enumerate(value):
            _link(inner, (*path, position) if is_written_list else path, entry)
    elif isinstance(value, dict):
        for key, inner in value.items():
            if type(key) is not str:
                _link(key, (*path, key), entry)
            if type(inner) is not str:
                _link(inner, path if key is None else (*path, key), entry)
    elif isinstance(value, BaseModel):
        aliases, written = _aliases(type(value)), value.model_fields_set
        for name, inner in value.__dict__.items():
            if inner is not None and type(inner) is not str and name in written:
                _link(inner, (*path, aliases.get(name, name)), entry)
