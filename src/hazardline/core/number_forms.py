"""The ways to write a number: a value, a value with its source and uncertainty, or a link."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from hazardline.core.codes import MISSING_FIELD, UNKNOWN_FIELD, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Link, Number, Uncertainty
from hazardline.core.money import is_same_currency, read_sum, split_sum
from hazardline.core.quantities import MONEY, NUMBER, Quantity
from hazardline.core.raw import scalars
from hazardline.core.words import did_you_mean, quoted

NUMBER_FIELDS = ("value", "from", "result", "outcome", "source", "uncertainty")
_DISTRIBUTIONS = ("error_factor", "uniform", "log_uniform", "triangular")


def text_of(raw: Any, wanted: str) -> str:
    if isinstance(raw, str):
        return raw
    if raw is None:
        raise Mistake(MISSING_FIELD, f"This is blank. Give {wanted}, or remove it.")
    found = "a list" if isinstance(raw, list) else "a set of fields"
    raise Mistake(
        WRONG_VALUE,
        f"Expected {wanted}, but found {found}. Put text in quotes if it holds a colon or starts with a "
        "bracket.",
    )


class within:
    """Place the mistakes raised inside under `path`. A class, since that is quicker than a generator."""

    __slots__ = ("path",)

    def __init__(self, *path: str | int) -> None:
        self.path = path

    def __enter__(self) -> None:
        pass

    def __exit__(self, _sort: object, error: BaseException | None, _trace: object) -> None:
        if isinstance(error, Mistake):
            raise Mistake(error.code, error.message, *self.path, *error.path) from None


def check_fields(raw: Collection[str], known: Collection[str]) -> None:
    for key in raw:
        if key not in known:
            raise Mistake(
                UNKNOWN_FIELD, f"There is no field {quoted(key)} here.{did_you_mean(key, known)}", key
            )


def read_number(raw: Any, quantity: Quantity) -> Number:
    if not isinstance(raw, dict):
        return Number(quantity, _value(raw, quantity), currency=_currency(raw, quantity))
    check_fields(raw, NUMBER_FIELDS)
    fields = {key: value for key, value in raw.items() if value is not None}
    source = _text(fields, "source")
    if "from" in fields:
        for key in ("value", "uncertainty"):
            if key in fields:
                raise Mistake(
                    WRONG_VALUE, f"A number with `from` takes its {key} from there. Remove one.", key
                )
        if "result" in fields and "outcome" in fields:
            raise Mistake(WRONG_VALUE, "Give `result` or `outcome`, not both.", "outcome")
        link = Link((_text(fields, "from") or "").strip())
        link.result = (
            f"outcomes/{_text(fields, 'outcome')}" if "outcome" in fields else _text(fields, "result")
        )
        return Number(quantity, link=link, source=source)
    if "value" not in fields or "result" in fields or "outcome" in fields:
        raise Mistake(MISSING_FIELD, "Give the number as `value`, or name the item that it comes `from`.")
    with within("value"):
        value = _value(fields["value"], quantity)
    with within("uncertainty"):
        spread = _uncertainty(fields["uncertainty"], quantity, value) if "uncertainty" in fields else None
    currency = _currency([fields["value"], fields.get("uncertainty")], quantity)
    return Number(quantity, value, source=source, uncertainty=spread, currency=currency)


def _text(fields: dict[str, Any], key: str) -> str | None:
    with within(key):
        return text_of(fields[key], "text") if key in fields else None


def _value(raw: Any, quantity: Quantity) -> float:
    if isinstance(raw, list):
        raise Mistake(
            WRONG_QUANTITY, f"Expected one {quantity.name}, such as {quantity.example}, not a list."
        )
    text = text_of(raw, f"a {quantity.name}")
    return read_sum(text) if quantity is MONEY else quantity.parse(text)


def _currency(raw: Any, quantity: Quantity) -> str | None:
    """That of a sum and its range. It is held against the study's when the number is used."""
    if quantity is not MONEY:
        return None
    names = [name for text in scalars(raw) if (name := split_sum(text)[1])]
    if not all(is_same_currency(name, names[0]) for name in names):
        raise Mistake(WRONG_QUANTITY, "The sum and its range are in different currencies. Use the study's.")
    # A code says more than a sign does.
    return max(names, key=len, default=None)


def _uncertainty(raw: Any, quantity: Quantity, value: float) -> Uncertainty:
    if not isinstance(raw, dict) or len(raw) != 1:
        raise Mistake(
            WRONG_VALUE, "Give one distribution, such as {error_factor: 3} or {uniform: [low, high]}."
        )
    check_fields(raw, _DISTRIBUTIONS)
    ((name, given),) = raw.items()
    with within(name):
        if name == "error_factor":
            if (factor := _value(given, NUMBER)) < 1:
                raise Mistake(
                    WRONG_QUANTITY, "An error factor is 1 or more: the 95th percentile over the median."
                )
            return Uncertainty("error_factor", (factor,))
        shape = ["low", "most likely", "high"] if name == "triangular" else ["low", "high"]
        if not isinstance(given, list) or len(given) != len(shape):
            raise Mistake(WRONG_VALUE, f"Write it as [{', '.join(shape)}].")
        points = [_value(point, quantity) for point in given]
        if points != sorted(points) or not points[0] <= value <= points[-1]:
            raise Mistake(WRONG_QUANTITY, f"The range must run [{', '.join(shape)}] and hold the value.")
        if name == "log_uniform" and points[0] <= 0:
            raise Mistake(WRONG_QUANTITY, "A log-uniform range must start above 0.")
        return Uncertainty(name, tuple(points))
