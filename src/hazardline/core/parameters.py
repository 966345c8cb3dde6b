"""A figure that is written once, with its source, for others to take with ``from``."""

from __future__ import annotations

from typing import Annotated, Any

from hazardline.core.codes import WRONG_QUANTITY
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Number
from hazardline.core.money import split_sum
from hazardline.core.number_forms import read_number, text_of
from hazardline.core.quantities import DURATION, FREQUENCY, LENGTH, MONEY, SIGNED, measure
from hazardline.core.schema import Item, read_by
from hazardline.core.words import quoted

_BY_DIMENSION = {"frequency": FREQUENCY, "duration": DURATION, "length": LENGTH, "number": SIGNED}


def _read(raw: Any) -> Number:
    """A parameter's unit says what it is."""
    text = text_of(raw["value"], "a number")
    try:
        if (measured := measure(text)) is None:
            if split_sum(text)[1]:
                return read_number(raw, MONEY)
            raise Mistake(WRONG_QUANTITY, f"{quoted(text)} is not a number, with or without a unit.")
        return read_number(raw, _BY_DIMENSION[measured[0]])
    except Mistake as mistake:
        raise Mistake(mistake.code, mistake.message) from None


class Parameter(Item):
    value: Annotated[Number, read_by(_read, type=["string", "number"])]
    uncertainty: dict[str, Any] | None = None

    @classmethod
    def expand(cls, raw: Any) -> Any:
        fields = {"value": raw} if isinstance(raw, str) else raw
        if not isinstance(fields, dict) or fields.get("value") is None:
            return fields
        number = {key: fields.get(key) for key in ("value", "uncertainty")}
        source = fields.get("source")
        return {**fields, "value": {**number, "source": source if isinstance(source, str) else None}}


def evaluate(parameter: Parameter, context: Context) -> None:
    value = context.number(parameter.value, parameter.name or context.id)
    context.figures["value"] = value.named(context.id, value.quantity)
