"""Worksheets and their rows as they are written. One flat row serves every method."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from hazardline.core.inputs import Number, Ref
from hazardline.core.number_forms import read_number, text_of, within
from hazardline.core.quantities import FREQUENCY, NUMBER, measure
from hazardline.core.schema import (
    Count,
    Flag,
    Item,
    Level,
    Many,
    Model,
    Text,
    constant_of,
    id_or,
    one_of,
    read_by,
    ref_to,
)
from hazardline.hazards.actions import Task
from hazardline.hazards.criteria_schema import CriteriaSpec
from hazardline.hazards.guidewords import SYNONYMS, Guideword

Method = Literal["pha", "what-if", "checklist", "hazop", "fmeca", "vulnerability"]
SilMethod = Literal["barrier-matrix", "matrix", "consequence", "fixed", "judgement", "none"]
Status = Literal["open", "done", "not-applicable", "needs-information"]
Answer = Literal["yes", "no", "n/a", "open"]
CauseKind = Literal["bpcs", "human", "equipment", "external", "other"]

COLUMNS: dict[str, tuple[str, ...]] = {
    "pha": ("event", "cause", "consequence"),
    "what-if": ("question", "consequence"),
    "checklist": ("phase", "question", "answer"),
    "hazop": ("parameter", "guideword", "cause", "consequence"),
    "fmeca": ("asset", "function", "failure_mode", "consequence"),
    "vulnerability": ("cause",),
}
"""The columns that a method always shows. A row may fill any of `TEXT_COLUMNS`."""

TEXT_COLUMNS = (
    *("phase", "asset", "function", "failure_mode", "event", "parameter", "guideword", "deviation"),
    *("question", "answer", "cause", "consequence", "effect", "detected_by"),
)
MERGED_COLUMNS = tuple(name for name in TEXT_COLUMNS[: TEXT_COLUMNS.index("consequence")] if name != "answer")
"""Those in which a view shows equal cells that follow each other as one."""


def read_class_or_frequency(raw: Any) -> str | Number:
    if not isinstance(raw, dict):
        measured = measure(text := text_of(raw, "a class or a frequency"))
        if not measured or measured[0] != "frequency":
            return text
    return read_number(raw, FREQUENCY)


def _severity(raw: Any) -> dict[str | None, str]:
    if not isinstance(raw, dict):
        return {None: text_of(raw, "a class, or one for each category")}
    classes: dict[str | None, str] = {}
    for category, text in raw.items():
        if text is not None:
            with within(category):
                classes[category] = text_of(text, "a class")
    return classes


def _parameters(raw: Any) -> Any:
    if isinstance(raw, dict):
        return raw
    return dict.fromkeys(text_of(name, "a parameter") for name in (raw if isinstance(raw, list) else [raw]))


Likelihood = Annotated[str | Number, read_by(read_class_or_frequency, type=["string", "number", "object"])]
Severity = Annotated[dict[str | None, str], read_by(_severity, type=["string", "number", "object"])]
"""A class for each category. A single class is kept under None."""
Detection = Annotated[float, constant_of(NUMBER)]
Uses = Many[Annotated[Ref, ref_to("equipment", "safeguard", "sif", "event")]]
GuidewordField = Annotated[Guideword, one_of(Guideword, SYNONYMS)]
SilMethodField = Annotated[
    SilMethod, one_of(SilMethod, {"judgment": "judgement", "consequence-only": "consequence"})
]


class FreeText(Model):
    """A safeguard that is only described. It is shown, and never credited."""

    text: Text


Layer = Annotated[Ref | FreeText, id_or(FreeText, "safeguard", "sif")]


class After(Model):
    """The rating once the actions are done. What is left out stays as it was."""

    likelihood: Likelihood | None = None
    severity: Severity | None = None
    detection: Detection | None = None


class Row(Item):
    phase: Text | None = None
    asset: Text | None = None
    function: Text | None = None
    failure_mode: Text | None = None
    event: Text | None = None
    parameter: Text | None = None
    guideword: GuidewordField | None = None
    deviation: Text | None = None
    question: Text | None = None
    answer: (
        Annotated[
            Answer, one_of(Answer, {"na": "n/a", "not-applicable": "n/a", "true": "yes", "false": "no"})
        ]
        | None
    ) = None
    cause: Text | None = None
    consequence: Text | None = None
    effect: Text | None = None
    detected_by: Text | None = None

    likelihood: Likelihood | None = None
    severity: Severity | None = None
    detection: Detection | None = None
    after: After | None = None
    knowledge: (
        Annotated[Literal["strong", "medium", "weak"], one_of(Literal["strong", "medium", "weak"])] | None
    ) = None
    status: Annotated[Status, one_of(Status, {"n/a": "not-applicable", "closed": "done"})] | None = None
    actions: Many[Annotated[Ref | Task, id_or(Task, "action")]] = ()

    safeguards: Many[Layer] = ()
    barriers: Count | None = None
    uses: Uses = ()
    cause_kind: Annotated[CauseKind, one_of(CauseKind)] | None = None
    sil_method: SilMethodField | None = None
    harm: Text | None = None
    sil: Level | None = None
    reason: Text | None = None
    sif: Annotated[Ref, ref_to("sif")] | None = None


class Worksheet(Item):
    method: Annotated[Method, one_of(Method, {"fmea": "fmeca", "whatif": "what-if"})]
    title: Text | None = None
    design_intent: Text | None = None
    drawings: Many[Text] = ()
    parameters: Annotated[dict[str, Many[GuidewordField] | None], BeforeValidator(_parameters)] | None = None
    batch: Flag = False
    criteria: CriteriaSpec | None = None
    sil_method: SilMethodField | None = None
    sil: Level | None = None
