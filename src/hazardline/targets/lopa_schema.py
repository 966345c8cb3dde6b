"""A layer of protection analysis as it is written."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from hazardline.core.codes import MISSING_FIELD
from hazardline.core.findings import Mistake, Path
from hazardline.core.inputs import Number, Ref
from hazardline.core.number_forms import NUMBER_FIELDS, check_fields, read_number, text_of, within
from hazardline.core.quantities import FREQUENCY, PROBABILITY
from hazardline.core.schema import (
    Count,
    Described,
    Frequency,
    Item,
    Many,
    Model,
    Probability,
    Text,
    one_of,
    read_by,
    read_or,
    ref_to,
)
from hazardline.hazards.worksheet_schema import CauseKind, Layer, Severity, Uses

Method = Literal["calculation", "escalation-matrix"]
HARM_FIELDS = ("harm", "deaths", "group", "level", "sources")


Modifier = tuple[Number, tuple[str, ...] | None]
"""A probability, and the categories that it applies to."""


def _modifier(raw: Any) -> Modifier:
    if not isinstance(raw, dict):
        return read_number(raw, PROBABILITY), None
    check_fields(raw, (*NUMBER_FIELDS, "applies_to"))
    names = raw.get("applies_to") or []
    with within("applies_to"):
        categories = tuple(
            text_of(name, "a category") for name in (names if isinstance(names, list) else [names])
        )
    return read_number(
        {key: value for key, value in raw.items() if key != "applies_to"}, PROBABILITY
    ), categories or None


Modifiers = dict[str, Annotated[Modifier, read_by(_modifier, type=["string", "number", "object"])]]


class CauseSpec(Described):
    frequency: Frequency
    enabling: Probability | None = None
    kind: Annotated[CauseKind, one_of(CauseKind)] | None = None
    uses: Uses = ()
    layers: Many[Layer] = ()
    modifiers: Modifiers | None = None
    row: Annotated[Ref, ref_to("row")] | None = None

    @classmethod
    def expand(cls, raw: Any) -> Any:
        others = cls.model_fields.keys() - {"frequency"}
        if isinstance(raw, dict) and isinstance(row := raw.get("row"), str) and raw.keys() <= others:
            message = (
                f"`frequency` is missing. Add it, as `frequency: {{from: {row}}}` if the row's likelihood is "
                "a frequency and not a class."
            )
            raise Mistake(MISSING_FIELD, message)
        return raw


class Harm(Model):
    """A tolerable frequency that is looked up in the criteria's `tolerable_harm`."""

    harm: Annotated[Literal["injury", "death"], one_of(Literal["injury", "death"])] | None = None
    deaths: Count | None = None
    group: Text | None = None
    level: Annotated[
        Literal["tolerable", "broadly-acceptable"], one_of(Literal["tolerable", "broadly-acceptable"])
    ] = "tolerable"
    sources: Count = 1


def _tolerable(raw: Any, as_harm: Any) -> Harm | dict[str | None, Number]:
    """One frequency (kept under None), one for each category, or a harm to look up. `unknown` gives none."""
    if isinstance(raw, str) and raw.strip().lower() == "unknown":
        return {}
    if not isinstance(raw, dict) or "value" in raw or "from" in raw:
        return {None: read_number(raw, FREQUENCY)}
    if any(key in HARM_FIELDS for key in raw):
        harm: Harm = as_harm(raw)
        return harm
    numbers: dict[str | None, Number] = {}
    for category, number in raw.items():
        with within(category):
            numbers[category] = read_number(number, FREQUENCY)
    return numbers


class Lopa(Item):
    consequence: Text | None = None
    severity: Severity | None = None
    tolerable: Annotated[Harm | dict[str | None, Number], read_or(Harm, _tolerable)] | None = None
    sil_method: Annotated[Method, one_of(Method)] = "calculation"
    causes: dict[str, CauseSpec] | None = None
    layers: Many[Layer] = ()
    sif: Annotated[Ref, ref_to("sif")] | None = None
    sif_pfd: Probability | None = None
    mitigation: Many[Layer] = ()
    modifiers: Modifiers | None = None

    def every_modifier(self) -> Iterator[tuple[str, Modifier, Path]]:
        """The LOPA's and its causes' own, each with its label and its path."""
        for name, modifier in (self.modifiers or {}).items():
            yield name, modifier, ("modifiers", name)
        for cause, spec in (self.causes or {}).items():
            for name, modifier in (spec.modifiers or {}).items():
                yield f"{name} ({cause})", modifier, ("causes", cause, "modifiers", name)

    @property
    def has_no_verdict(self) -> bool:
        return self.tolerable == {}
