"""Criteria as they hold once laid over their preset, for picking ratings and for editing in place."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from hazardline.core.numerals import show
from hazardline.core.quantities import FREQUENCY, measure
from hazardline.core.raw import Raw
from hazardline.hazards.criteria import Criteria
from hazardline.hazards.scales import Class, Matrix
from hazardline.report.sections.matrices import fill_of
from hazardline.study.editing.values import cleaned


def scales_of(criteria: Criteria) -> dict[str, Any]:
    """Mappings are lists of pairs here, to keep their order."""
    spec = criteria.spec
    matrices = [_matrix(["matrix"], criteria.matrix, lambda level: level.name)] if criteria.matrix else []
    matrices += [_matrix(["sil_matrix"], criteria.sil_matrix)] if criteria.sil_matrix else []
    for name, written, stack in (
        ("barrier_matrix", spec.barrier_matrix, criteria.barrier_matrices),
        ("escalation_matrix", spec.escalation_matrix, criteria.escalation_matrices),
    ):
        keys = sorted(written or (), key=_step)
        matrices += [_matrix([name, key], matrix) for key, matrix in zip(keys, stack.values(), strict=False)]
    return {
        "preset": criteria.preset,
        "categories": criteria.categories,
        "likelihood": [_class(each) for each in criteria.likelihood],
        "severity": [_class(each) for each in criteria.severity],
        "levels": [
            {
                "name": level.name,
                "fill": fill_of(level, criteria),
                "action": level.action,
                "description": level.description,
                "up_to": None if level.up_to is None else show(level.up_to, 6),
            }
            for level in criteria.levels
        ],
        "matrices": matrices,
        "scored": criteria.scoring != "none",
        "harms": list(spec.consequence_sil or ()),
        "tolerable": [
            [category, severity.id, FREQUENCY.show(number.value, 6)]
            for category, column in criteria.tolerable.items()
            for severity, number in column.items()
            if number.value is not None
        ],
    }


def written_out(criteria: Criteria) -> Raw:
    """The fields that say the same as these criteria with no preset, but for what every preset shares."""
    spec, scales = criteria.spec, scales_of(criteria)
    levels = {
        level.name: {
            key: getattr(level, key)
            for key in ("action", "further_analysis", "up_to", "description", "colour")
        }
        for level in criteria.levels
    }
    fields: dict[str, Any] = {
        "preset": "none",
        "categories": list(criteria.categories),
        "score": criteria.scoring,
    }
    for name in ("likelihood", "severity"):
        fields[name] = {
            each.id: {
                "name": each.name,
                "description": each.description,
                "from": None if each.lower is None else FREQUENCY.show(each.lower, 15),
                "weight": getattr(spec, name)[each.id].weight,
                "descriptions": dict(each.descriptions),
            }
            for each in getattr(criteria, name)
        }
    fields["levels"] = levels
    for matrix in scales["matrices"]:
        name, *step = matrix["path"]
        rows = {each.id: matrix["cells"][each.rank] for each in reversed(criteria.likelihood)}
        if getattr(spec, name):
            fields[name] = fields.get(name, {}) | {step[0]: rows} if step else rows
    if "tolerable" not in criteria.overridden:
        for category, severity, frequency in scales["tolerable"]:
            fields.setdefault("tolerable", {}).setdefault(category, {})[severity] = frequency
    for name in ("lopa_from_severity", "lopa_from_sil", "review_from_likelihood", "source", "notes"):
        fields[name] = getattr(spec, name)
    return cleaned(_given(fields, 0))


def _given(value: Any, depth: int) -> Any:
    """Without what is blank. A class with nothing said about it stays."""
    if not isinstance(value, dict):
        return show(value, 12) if isinstance(value, float) else value
    return {
        key: _given(inner, depth + 1)
        for key, inner in value.items()
        if inner not in (None, {}, []) or depth == 1
    }


def _step(key: str) -> float:
    measured = measure(key)
    return measured[1].value if measured else 0.0


def _class(each: Class) -> dict[str, Any]:
    return {
        "id": each.id,
        "name": each.name,
        "description": each.description,
        "from": None if each.lower is None else FREQUENCY.show(each.lower, 6),
        "weight": None if each.weight is None else show(each.weight, 6),
        "descriptions": list(each.descriptions.items()),
    }


def _matrix(path: list[str], matrix: Matrix[Any], name: Callable[[Any], str] = str) -> dict[str, Any]:
    return {"path": path, "cells": [[name(cell) for cell in row] for row in matrix.cells]}
