"""The bundled criteria, kept as data in the study's own format."""

from __future__ import annotations

from functools import cache
from importlib.resources import files
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel

from hazardline.core.words import fold
from hazardline.hazards.criteria_schema import CriteriaSpec, RiskToPeople

DEFAULT = "three-stage"
M = TypeVar("M", bound=BaseModel)


@cache
def preset(name: str) -> CriteriaSpec:
    """A preset, over what all of them share."""
    common = _read("common")
    for column in (common.tolerable_harm or {}).values():
        for number in column.values():
            number.source = "Tolerable frequencies of Suominen 2019"
    return common if name == "none" else overlay(common, _read(name))


@cache
def risk_preset(name: str) -> tuple[RiskToPeople, str]:
    """Limits on individual and societal risk, and their source."""
    fields = _load("risk-to-people")[name]
    source = fields.pop("source")
    return RiskToPeople.model_validate(fields), source


def overlay(under: M, over: M) -> M:
    """`over` laid on `under`: tables merge entry by entry, and anything else is replaced."""
    merged: M = _overlay(under, over)
    return merged


def _overlay(under: Any, over: Any) -> Any:
    if isinstance(under, BaseModel) and isinstance(over, type(under)):
        names = over.model_fields_set & type(under).model_fields.keys()
        return under.model_copy(
            update={name: _overlay(getattr(under, name), getattr(over, name)) for name in names}
        )
    if isinstance(under, dict) and isinstance(over, dict):
        # `High` is the preset's `high`: as an entry of its own it would never be read.
        spelt = {fold(key): key for key in under}
        laid = {spelt.get(fold(key), key): value for key, value in over.items()}
        return under | {key: _overlay(under.get(key), value) for key, value in laid.items()}
    return over


def _read(name: str) -> CriteriaSpec:
    return CriteriaSpec.model_validate(_load(name))


def _load(name: str) -> Any:
    text = files(__name__).joinpath(f"{name}.yaml").read_text(encoding="utf-8")
    return yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
