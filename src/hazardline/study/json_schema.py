"""The study format as a JSON Schema, with which an editor completes fields and marks unknown ones.

It takes every short form and spelling that a study may use. Units and references are left to `check`.
"""

from __future__ import annotations

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from hazardline.core.items import Kind, imported
from hazardline.core.schema import Model
from hazardline.study.assembly import HEADER
from hazardline.study.kinds import SECTIONS
from hazardline.study.model import FORMAT

_SCALAR = {"type": ["string", "number", "boolean", "null"]}
_BLANK = {"type": "null"}


class _AsWritten(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def default_schema(self, schema: Any) -> dict[str, Any]:
        return _any_of(self.generate_inner(schema["schema"]), _BLANK)

    def nullable_schema(self, schema: Any) -> dict[str, Any]:
        return _any_of(self.generate_inner(schema["schema"]), _BLANK)

    def function_before_schema(self, schema: Any) -> dict[str, Any]:
        """A list may be written as its one entry, and some mappings as a list of their names."""
        inner = self.generate_inner(schema["schema"])
        if inner.get("type") == "array":
            return _any_of(inner, inner.get("items", {}))
        return _any_of(inner, {"type": "array"}) if schema["schema"]["type"] == "dict" else inner

    def model_schema(self, schema: Any) -> dict[str, Any]:
        fields = super().model_schema(schema)
        fields.pop("description", None)
        has_short_form = schema["cls"].expand.__func__ is not vars(Model)["expand"].__func__
        return _any_of(fields, {"type": [*_SCALAR["type"], "array"]} if has_short_form else _BLANK)


def study_schema() -> dict[str, Any]:
    kinds = [kind for top in SECTIONS.values() for kind in (top, *(top.nested or ())[1:])]
    models = {kind: imported(kind.schema) for kind in kinds if kind.schema}
    references, shared = models_json_schema(
        [(model, "validation") for model in models.values()], schema_generator=_AsWritten
    )

    def one(kind: Kind) -> dict[str, Any]:
        reference = references[models[kind], "validation"]
        if kind.nested:
            fields = shared["$defs"][reference["$ref"].rpartition("/")[2]]["anyOf"][0]["properties"]
            fields[kind.nested[0]] = many(kind.nested[1])
        return reference

    def many(kind: Kind) -> dict[str, Any]:
        return {
            "type": ["object", "null"],
            "description": f"Each {kind.label} by its id",
            "additionalProperties": one(kind),
        }

    header: dict[str, Any] = dict.fromkeys(HEADER, _SCALAR) | {"format": {"enum": [FORMAT, str(FORMAT)]}}
    schema: dict[str, Any] = _with_spellings(
        {
            "$schema": "https://json-schema.org/draft/2020-12/schema",
            "title": f"A Hazardline study, format {FORMAT}",
            "type": "object",
            "properties": {name: one(kind) if kind.single else many(kind) for name, kind in SECTIONS.items()},
            "additionalProperties": False,
            **shared,
        }
    )
    schema["properties"] = header | schema["properties"]
    return schema


def _any_of(*schemas: dict[str, Any]) -> dict[str, Any]:
    choices = [
        choice for each in schemas for choice in (each["anyOf"] if list(each) == ["anyOf"] else [each])
    ]
    return {"anyOf": [choice for at, choice in enumerate(choices) if choice not in choices[:at]]}


def _with_spellings(part: Any) -> Any:
    """Choices are offered but not enforced, since they may be written in any letter case."""
    if isinstance(part, list):
        return [_with_spellings(each) for each in part]
    if not isinstance(part, dict):
        return part
    if isinstance(part.get("enum"), list):
        return {"anyOf": [part, _SCALAR]}
    return {key: _with_spellings(inner) for key, inner in part.items() if not key.startswith("x-")}
