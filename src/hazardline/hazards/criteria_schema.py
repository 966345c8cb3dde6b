"""The `criteria` section as it is written. `criteria.resolve` lays it over its preset."""

from __future__ import annotations

import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from hazardline.core.codes import WRONG_VALUE
from hazardline.core.findings import Mistake
from hazardline.core.number_forms import text_of
from hazardline.core.quantities import FREQUENCY, MONEY, NUMBER, PROBABILITY, Quantity
from hazardline.core.schema import (
    Accepted,
    Described,
    Flag,
    Frequency,
    Level,
    Many,
    Model,
    Text,
    constant_of,
    one_of,
    read_by,
)
from hazardline.core.words import fold

Preset = Literal["three-stage", "six-by-four", "scores-0-5", "five-by-five", "none"]
Scoring = Literal["product", "sum", "none"]
RiskPreset = Literal["uk", "sweden", "netherlands", "three-stage"]
_DEATHS = Quantity("number of deaths", "number", "", "10", low=1, high=1e9)
_SLOPE = Quantity("slope", "number", "", "-2", low=-5, high=0)


def _cells(raw: Any) -> list[str]:
    if isinstance(raw, list):
        return [text_of(cell, "a cell of the matrix") for cell in raw]
    text = text_of(raw, "a row of the matrix")
    return [cell.strip() for cell in text.split(",")] if "," in text else re.findall(r"(?i)SIL ?\d|\S+", text)


def _colour(raw: Any) -> str:
    if not re.fullmatch(r"#?[0-9a-fA-F]{6}", text := text_of(raw, "a colour")):
        raise Mistake(WRONG_VALUE, 'Write a colour as six hexadecimal digits, such as "#f4c542".')
    return "#" + text.lstrip("#").lower()


def _ids_alone(raw: Any) -> Any:
    """Classes with nothing to say about them may be a plain list."""
    if not isinstance(raw, list):
        return raw
    classes: dict[str, Any] = {text_of(id, "the id of a class"): {} for id in raw}
    if len(classes) < len(raw):
        raise Mistake(WRONG_VALUE, "A class is listed twice. Remove one.")
    return classes


def _one_worker(raw: Any) -> Any:
    """`workers` is the preset's `worker`."""
    if not isinstance(raw, dict) or "worker" in map(fold, raw):
        return raw
    return {"worker" if fold(group) == "workers" else group: column for group, column in raw.items()}


Weight = Annotated[float, constant_of(NUMBER)]
Grid = dict[str, Annotated[list[str], read_by(_cells, type=["array", "string"])]]
"""For each likelihood class, one cell for each severity class."""


class _Class(Model):
    name: Text | None = None
    description: Text | None = None
    weight: Weight | None = None

    @classmethod
    def expand(cls, raw: Any) -> Any:
        return {"name": raw} if isinstance(raw, str) else raw


class LikelihoodClass(_Class):
    from_: Annotated[float, constant_of(FREQUENCY)] | None = Field(None, alias="from")


class SeverityClass(_Class):
    descriptions: dict[str, Text] | None = None


class LevelSpec(Model):
    action: Flag | None = None
    further_analysis: Flag | None = None
    up_to: Weight | None = None
    description: Text | None = None
    colour: Annotated[str, read_by(_colour, type="string")] | None = None


class RiskGraphSpec(Model):
    outcomes: Grid | None = None
    w1_below: Annotated[float, constant_of(FREQUENCY)] | None = None
    w2_up_to: Annotated[float, constant_of(FREQUENCY)] | None = None
    fa_below: Annotated[float, constant_of(PROBABILITY)] | None = None
    property_up_to: dict[str, Annotated[float, constant_of(MONEY)]] | None = None
    currency: Text | None = None
    descriptions: dict[str, dict[str, Text]] | None = None


class CriteriaSpec(Described):
    """Every field is optional, since any of them may come from the preset."""

    preset: Annotated[Preset, one_of(Preset)] | None = None
    categories: Many[Text] | None = None
    likelihood: Annotated[dict[str, LikelihoodClass], BeforeValidator(_ids_alone)] | None = None
    severity: Annotated[dict[str, SeverityClass], BeforeValidator(_ids_alone)] | None = None
    score: Annotated[Scoring, one_of(Scoring)] | None = None
    levels: dict[str, LevelSpec] | None = None
    matrix: Grid | None = None
    sil_matrix: Grid | None = None
    barrier_matrix: dict[str, Grid] | None = None
    escalation_matrix: dict[str, Grid] | None = None
    consequence_sil: dict[str, Level] | None = None
    lopa_from_severity: Text | None = None
    lopa_from_sil: Level | None = None
    review_from_likelihood: Text | None = None
    risk_graph: RiskGraphSpec | None = None
    tolerable: dict[str, dict[str, Frequency]] | None = None
    tolerable_harm: Annotated[dict[str, dict[str, Frequency]], BeforeValidator(_one_worker)] | None = None


class IndividualLimits(Model):
    intolerable: Frequency | None = None
    negligible: Frequency | None = None


class SocietalLine(Model):
    """With no slope it is one point. An intolerable line holds from `at`, or `from`, upwards."""

    at: Annotated[float, constant_of(_DEATHS)]
    frequency: Frequency
    slope: Annotated[float, constant_of(_SLOPE)] | None = None
    from_: Annotated[float, constant_of(_DEATHS)] | None = Field(None, alias="from")


class SocietalLimits(Model):
    intolerable: SocietalLine | None = None
    negligible: SocietalLine | None = None


class RiskToPeople(Model):
    individual_risk: dict[str, IndividualLimits] | None = None
    societal_risk: SocietalLimits | None = None


class StudyCriteria(CriteriaSpec, RiskToPeople):
    risk_preset: Annotated[RiskPreset, one_of(RiskPreset)] | None = None
    accepted: dict[str, Accepted] | None = None
