"""What the page needs to make a form for any kind of item, from that kind's JSON Schema."""

from __future__ import annotations

from functools import cache
from typing import Any

from hazardline.core.items import Kind, imported
from hazardline.formats.sheets import importing
from hazardline.hazards import presets
from hazardline.hazards.criteria import PRESETS
from hazardline.hazards.guidewords import MEANINGFUL
from hazardline.hazards.worksheet_schema import COLUMNS, MERGED_COLUMNS, TEXT_COLUMNS
from hazardline.study.kinds import KINDS

Schema = dict[str, Any]


@cache
def catalogue() -> dict[str, Any]:
    return {
        "kinds": [_kind(kind) for top in KINDS for kind in (top, *(top.nested or ())[1:]) if kind.schema],
        "columns": COLUMNS,
        "textColumns": TEXT_COLUMNS,
        "mergedColumns": MERGED_COLUMNS,
        "guidewords": MEANINGFUL,
        "presets": [_preset(name) for name in PRESETS if name != "none"],
        "imported": importing.SUFFIXES,
    }


def _preset(name: str) -> tuple[str, str]:
    spec = presets.preset(name)
    sizes = f"{len(spec.likelihood or ())} likelihoods × {len(spec.severity or ())} severities"
    return name, f"{name}: {sizes}{', with SIL matrices' if spec.barrier_matrix else ''}"


def _kind(kind: Kind) -> dict[str, Any]:
    schema = imported(kind.schema).model_json_schema()
    return {
        "name": kind.name,
        "label": kind.label,
        "section": kind.section,
        "single": kind.single,
        "nested": kind.nested and [kind.nested[0], kind.nested[1].name],
        "gives": bool(kind.main),
        "shape": shape_of(schema),
        "models": {name: shape_of(model) for name, model in schema.get("$defs", {}).items()},
    }


def shape_of(schema: Schema | bool) -> Schema:
    """One of the few shapes that the page has an editor for. `any` takes whatever is left."""
    if isinstance(schema, bool):
        return {"type": "any"}
    notes = {
        key: schema[key]
        for key in ("description", "default")
        if isinstance(schema.get(key), str | bool | int)
    }
    if "anyOf" not in schema:
        return _single(schema) | notes
    options = [shape_of(option) for option in schema["anyOf"] if option.get("type") != "null"]
    return (options[0] if len(options) == 1 else {"type": "either", "options": options}) | notes


def _single(schema: Schema) -> Schema:
    written = schema.get("type", [])
    types = {written} if isinstance(written, str) else set(written)
    if "$ref" in schema:
        return {"type": "model", "name": schema["$ref"].rpartition("/")[2]}
    if "enum" in schema or "const" in schema:
        return {"type": "choice", "choices": [str(word) for word in schema.get("enum") or [schema["const"]]]}
    if "x-refers-to" in schema:
        return {"type": "ref", "kinds": schema["x-refers-to"]}
    if "properties" in schema:
        required = schema.get("required", ())
        fields = schema["properties"].items()
        return {
            "type": "fields",
            "fields": [shape_of(f) | {"key": key, "required": key in required} for key, f in fields],
        }
    if types == {"object"}:
        return {"type": "map", "of": shape_of(schema.get("additionalProperties", True))}
    if types == {"array"}:
        if schema.get("minItems") == schema.get("maxItems") == 2:
            return {"type": "pair"}
        return {"type": "list", "of": shape_of(schema.get("items", True))}
    if "x-file" in schema or schema.get("format") == "date":
        return {"type": "file" if "x-file" in schema else "date"}
    if "object" in types and "string" in types:
        return {"type": "number", "lists": "array" in types}
    return {"type": _PLAIN.get(frozenset(types), "word" if types and "array" not in types else "any")}


_PLAIN = {
    frozenset(("boolean", "string")): "flag",
    frozenset(("string", "integer")): "level",
    frozenset(("string", "number", "boolean")): "text",
}
