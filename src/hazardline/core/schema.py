"""The field types and base classes from which item schemas are made."""

from __future__ import annotations

import datetime
import re
from collections.abc import Callable, Mapping
from typing import Annotated, Any, TypeVar, get_args

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    GetPydanticSchema,
    ValidationInfo,
    model_validator,
)
from pydantic_core import core_schema

from hazardline.core import quantities
from hazardline.core.codes import WRONG_VALUE
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Number, Ref
from hazardline.core.number_forms import read_number, text_of
from hazardline.core.quantities import Quantity
from hazardline.core.sil import Sil, parse_sil
from hazardline.core.words import did_you_mean, fold, listed, quoted

T = TypeVar("T")


def read_by(function: Callable[[Any], Any], **json_schema: Any) -> GetPydanticSchema:
    """An annotation: `function` converts the raw value, raising `Mistake` if it cannot."""
    return GetPydanticSchema(
        lambda _source, _handler: core_schema.no_info_plain_validator_function(function),
        # A copy, since pydantic writes each field's default into it.
        lambda _schema, _handler: dict(json_schema),
    )


def number_of(quantity: Quantity) -> GetPydanticSchema:
    """A `Number`: a value, ``{value:, source:, uncertainty:}`` or ``{from:}``."""
    description = f"A {quantity.name}, such as {quantity.example}"
    return read_by(
        lambda raw: read_number(raw, quantity), type=["string", "number", "object"], description=description
    )


def constant_of(quantity: Quantity) -> GetPydanticSchema:
    """A plain float or int, for settings that are never linked or sampled."""

    def read(raw: Any) -> float:
        value = quantity.parse(text_of(raw, f"a {quantity.name}"))
        return int(value) if quantity.whole else value

    return read_by(
        read, type=["string", "number"], description=f"A {quantity.name}, such as {quantity.example}"
    )


def make_ref(raw: Any, *kinds: str) -> Ref:
    ref = Ref(text_of(raw, "an id").strip())
    ref.kinds = kinds
    return ref


def ref_to(*kinds: str) -> GetPydanticSchema:
    """A `Ref` to an item of one of these kinds, or of any."""
    return read_by(
        lambda raw: make_ref(raw, *kinds), type=["string", "number"], **{"x-refers-to": list(kinds)}
    )


def read_or(model: type[BaseModel], read: Callable[[Any, Any], Any], **json_schema: Any) -> GetPydanticSchema:
    """A field with several forms: ``read(raw, as_model)`` converts it, or hands it on to `model`."""
    return GetPydanticSchema(
        lambda _source, handler: core_schema.no_info_wrap_validator_function(
            read, handler.generate_schema(model)
        ),
        lambda schema, handler: {"anyOf": [handler(schema), json_schema]},
    )


def id_or(model: type[BaseModel], *kinds: str) -> GetPydanticSchema:
    """A `Ref`, or else the fields of `model` written out in its place."""

    def read(raw: Any, as_model: Callable[[Any], Any]) -> Any:
        return as_model(raw) if isinstance(raw, dict) else make_ref(raw, *kinds)

    return read_or(model, read, type=["string", "number"], **{"x-refers-to": list(kinds)})


def choose(raw: Any, spellings: Mapping[str, T]) -> T:
    text = text_of(raw, "a word")
    if (word := fold(text)) not in spellings:
        # A word that looks like one choice may mean another, as PSV does, so a few are listed whole.
        choices = dict.fromkeys(str(value) for value in spellings.values())
        hint = f" Choose from {listed(choices, 'or')}." if len(choices) <= 12 else did_you_mean(text, choices)
        raise Mistake(WRONG_VALUE, f"{quoted(text)} is not one of the choices.{hint}")
    return spellings[word]


def one_of(literal: Any, also: Mapping[str, str] | None = None) -> GetPydanticSchema:
    """One of a `Literal`'s words, in any letter case, with spaces or hyphens. `also` adds spellings."""
    words = get_args(literal)
    spellings = {fold(word): word for word in words} | {fold(word): to for word, to in (also or {}).items()}
    return read_by(lambda raw: choose(raw, spellings), enum=list(words))


def read_flag(raw: Any) -> bool:
    word = fold(text_of(raw, "yes or no"))
    if word not in ("yes", "true", "y", "on", "no", "false", "n", "off"):
        raise Mistake(WRONG_VALUE, f"{quoted(raw)} is neither yes nor no.")
    return word in ("yes", "true", "y", "on")


def read_date(raw: Any) -> datetime.date:
    text = text_of(raw, "a date").strip()
    try:
        if match := re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ][\d:.]+Z?)?", text):
            return datetime.date(int(match[1]), int(match[2]), int(match[3]))
        # With points the day comes first everywhere. With slashes it depends on the country, so only
        # a date that has one reading is taken.
        if match := re.fullmatch(r"(\d\d?)\.(\d\d?)\.(\d{4})", text):
            return datetime.date(int(match[3]), int(match[2]), int(match[1]))
        if match := re.fullmatch(r"(\d\d?)[-/](\d\d?)[-/](\d{4})", text):
            month, day = sorted((int(match[1]), int(match[2])))
            if day > 12 or day == month:
                return datetime.date(int(match[3]), month, day)
    except ValueError:
        raise Mistake(WRONG_VALUE, f"{quoted(text)} is not a day of the calendar.") from None
    raise Mistake(
        WRONG_VALUE, f"{quoted(text)} is not a clear date. Write year-month-day, such as 2027-01-31."
    )


Text = Annotated[str, read_by(lambda raw: text_of(raw, "text"), type=["string", "number", "boolean"])]
Flag = Annotated[bool, read_by(read_flag, type=["boolean", "string"])]
Date = Annotated[datetime.date, read_by(read_date, type="string", format="date")]
Level = Annotated[Sil, read_by(lambda raw: parse_sil(text_of(raw, "a SIL")), type=["string", "integer"])]
Count = Annotated[int, constant_of(quantities.COUNT)]
Frequency = Annotated[Number, number_of(quantities.FREQUENCY)]
Rate = Annotated[Number, number_of(quantities.RATE)]
Probability = Annotated[Number, number_of(quantities.PROBABILITY)]
Duration = Annotated[Number, number_of(quantities.DURATION)]
Length = Annotated[Number, number_of(quantities.LENGTH)]
Money = Annotated[Number, number_of(quantities.MONEY)]
Amount = Annotated[Number, number_of(quantities.NUMBER)]
Many = Annotated[tuple[T, ...], BeforeValidator(lambda raw: raw if isinstance(raw, list) else [raw])]
"""A list, whose brackets may be left out around a single entry."""


class Model(BaseModel):
    """A mapping of known fields. A blank field counts as not given."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @classmethod
    def expand(cls, raw: Any) -> Any:
        """Turn a short form into the fields that it stands for."""
        return raw

    @model_validator(mode="before")
    @classmethod
    def _prepare(cls, raw: Any, info: ValidationInfo) -> Any:
        if info.context is not None:
            # For "did you mean": pydantic's errors do not say which model refused a field.
            info.context[id(raw)] = cls
        fields = cls.expand({} if raw is None else raw)
        if isinstance(fields, dict) and None in fields.values():
            known = field_names(cls)
            return {key: value for key, value in fields.items() if value is not None or key not in known}
        return fields


def field_names(model: type[BaseModel]) -> list[str]:
    """A model's fields as they are written."""
    return [field.alias or name for name, field in model.model_fields.items()]


class Described(Model):
    name: Text | None = None
    notes: Text | None = None
    source: Text | None = None


class Accepted(Model):
    reason: Text
    by: Text | None = None
    date: Date | None = None
    value: Text | None = None


class Item(Described):
    """What any item may have."""

    recorded: dict[str, Any] | None = None
    accepted: dict[str, Accepted] | None = None
    unresolved: dict[str, Many[Text]] | None = None
    extra: dict[str, Text | None] | None = None
