"""A site as it is written."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from hazardline.core.codes import WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Number
from hazardline.core.number_forms import NUMBER_FIELDS, read_number, text_of, within
from hazardline.core.quantities import FREQUENCY, LENGTH, NUMBER, PROBABILITY, Quantity
from hazardline.core.raw import scalars
from hazardline.core.schema import (
    Amount,
    Described,
    Duration,
    Flag,
    Frequency,
    Item,
    Model,
    Probability,
    Text,
    constant_of,
    number_of,
    one_of,
    read_by,
)
from hazardline.core.words import quoted
from hazardline.risk.attached import File
from hazardline.risk.codes import DEGREES_AS_METRES

Knowledge = Literal["strong", "medium", "weak"]
COORDINATE = Quantity("coordinate", "length", "m", "150 or -40 m", low=-2e7, high=2e7)
DISTANCE = replace(LENGTH, high=1e5)
ANGLE = Quantity("number of degrees", "number", "°", "30", high=360)
COEFFICIENT = Quantity("number", "number", "", "-8.29", low=-1e4, high=1e4)
HEADCOUNT = Quantity("number", "number", "", "40", high=1e10)
_COMPASS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw".split()  # noqa: SIM905
_DEGREES = re.compile(r"\s*(°|º|deg(rees?)?)\s*$", re.IGNORECASE)
_GEOGRAPHIC = re.compile(r"[°º]|deg|\d\s*[nsew]\s*$", re.IGNORECASE)

Point = tuple[float, float]


def _without_degrees(raw: Any) -> Any:
    if isinstance(raw, dict) and isinstance(raw.get("value"), str):
        return {**raw, "value": _without_degrees(raw["value"])}
    return _DEGREES.sub("", raw) if isinstance(raw, str) else raw


def _direction(raw: Any) -> float:
    text = text_of(raw, "a direction")
    letters = re.sub(r"orth|outh|ast|est|[\s-]", "", text.lower())
    return (
        22.5 * _COMPASS.index(letters) if letters in _COMPASS else ANGLE.parse(_without_degrees(text))
    ) % 360


def _point(raw: Any) -> Point:
    if not isinstance(raw, list) or len(raw) != 2:
        raise Mistake(WRONG_VALUE, "Write a place as [east, north], in metres.")
    texts = [text_of(each, "a coordinate") for each in raw]
    if any(_GEOGRAPHIC.search(text) for text in texts):
        message = (
            f"{quoted(', '.join(texts))} is in degrees, but a place is [east, north] in metres. "
            "Degrees are read from a `file`, once the site has an `origin`."
        )
        raise Mistake(DEGREES_AS_METRES, message)
    return COORDINATE.parse(texts[0]), COORDINATE.parse(texts[1])


def _points(raw: Any) -> tuple[Point, ...]:
    if not isinstance(raw, list):
        raise Mistake(WRONG_VALUE, "Write the corners as [[east, north], [east, north], ...], in metres.")
    points = []
    for position, each in enumerate(raw):
        with within(position):
            points.append(_point(each))
    return tuple(points)


def _is_named(raw: Any) -> bool:
    return isinstance(raw, dict) and not {"value", "from"} & raw.keys() and not raw.keys() <= {*NUMBER_FIELDS}


def one_or_by_name(quantity: Quantity, by: str) -> Any:
    """One number, or a number for each of some names."""

    def read(raw: Any) -> Number | dict[str, Number]:
        if not _is_named(raw):
            return read_number(raw, quantity)
        numbers = {}
        for name, each in raw.items():
            with within(name):
                numbers[name] = read_number(each, quantity)
        return numbers

    description = f"A {quantity.name} such as {quantity.example}, or one for each {by}"
    return read_by(read, type=["string", "number", "object"], description=description)


def refuse_shares(levels: Iterable[str]) -> None:
    """2% would be read as 0.02, where 20,000 ppm may be meant."""
    for text in levels:
        if re.search(r"%|‰|percent", text):
            raise Mistake(
                WRONG_QUANTITY, f"Write the level {quoted(text)} as a bare number in the probit's unit."
            )


def read_table(raw: Any, quantity: Quantity) -> tuple[tuple[Number, Number], ...]:
    shape = f"[distance, {'lethality' if quantity is PROBABILITY else 'level'}]"
    if not isinstance(raw, list) or not raw:
        raise Mistake(WRONG_VALUE, f"Write a table as [{shape}, {shape}, ...].")
    rows = []
    for position, row in enumerate(raw):
        with within(position):
            if not isinstance(row, list) or len(row) != 2:
                raise Mistake(WRONG_VALUE, f"Write each point of the table as {shape}.")
            if quantity is not PROBABILITY:
                refuse_shares(
                    scalars(row[1]["value"] if isinstance(row[1], dict) and "value" in row[1] else row[1])
                )
            rows.append((read_number(row[0], DISTANCE), read_number(row[1], quantity)))
    return tuple(rows)


def _lethality(raw: Any) -> Any:
    return read_table(raw, PROBABILITY) if isinstance(raw, list) else read_number(raw, PROBABILITY)


def _per_km(raw: Any) -> Number:
    """The field's name says per kilometre, and so may its unit."""

    written = raw.get("value") if isinstance(raw, dict) else raw
    if isinstance(written, str):
        written = re.sub(r"(?i)(/ ?|per )km[ ·-]*(/|per )?(?=[a-z])", "/", written)
        written = re.sub(r"(?i)\s*(/ ?|per )km$", "", written)
    return read_number({**raw, "value": written} if isinstance(raw, dict) else written, FREQUENCY)


def read_degrees(raw: Any, sides: str) -> float:
    """A latitude if `sides` is "NS", and a longitude if it is "EW"."""
    limit, name = (90, "latitude") if sides == "NS" else (180, "longitude")
    text = text_of(raw, "decimal degrees").strip()
    side = text[-1].upper() if text and text[-1].upper() in sides else ""
    # No degrees run to thousands, so a comma can only mark decimals.
    number = _without_degrees(text[: len(text) - len(side)]).replace(",", ".")
    value = Quantity(name, "number", "°", "55.7047, in decimal degrees", -limit, limit).parse(number)
    if side and value < 0:
        raise Mistake(WRONG_QUANTITY, f"{quoted(text)} has both a sign and a letter. Keep one.")
    return -value if side == sides[1] else value


def _geographic(sides: str) -> Any:
    description = "Decimal degrees, WGS 84"
    return read_by(lambda raw: read_degrees(raw, sides), type=["string", "number"], description=description)


_PAIR = {"type": "array", "items": {"type": ["string", "number"]}, "minItems": 2, "maxItems": 2}
Place = Annotated[Point, read_by(_point, description="[east, north] in metres", **_PAIR)]
Corners = Annotated[tuple[Point, ...], read_by(_points, type="array", items=_PAIR)]
Direction = Annotated[
    float,
    read_by(
        _direction,
        type=["string", "number"],
        description="Where the wind comes from: degrees clockwise from north, or such as SW",
    ),
]
Distance = Annotated[Number, number_of(DISTANCE)]
Coefficient = Annotated[Number, number_of(COEFFICIENT)]
Table = tuple[tuple[Number, Number], ...]
Numbers = Number | dict[str, Number]


class Ellipse(Model):
    length: Distance
    width: Distance
    start: Annotated[Number, number_of(COORDINATE)] | None = None


class ProbitSpec(Model):
    a: Coefficient
    b: Amount
    n: Amount | None = None
    unit: Text
    time_unit: Annotated[Literal["min", "s"], one_of(Literal["min", "s"])] | None = None
    source: Text | None = None


class Shape(Described):
    radius: Distance | None = None
    angle: (
        Annotated[
            Number,
            read_by(
                lambda raw: read_number(_without_degrees(raw), ANGLE),
                type=["string", "number", "object"],
                description="The sector's full width in degrees",
            ),
        ]
        | None
    ) = None
    ellipse: Ellipse | None = None
    polygon: Corners | None = None
    file: File | None = None
    feature: Text | None = None
    lethality: (
        Annotated[
            Number | Table,
            read_by(
                _lethality,
                type=["string", "number", "object", "array"],
                description="A probability, or [[distance, probability], ...]",
            ),
        ]
        | None
    ) = None


class EffectSpec(Shape):
    zones: tuple[Shape, ...] | None = None
    levels: (
        Annotated[Table, read_by(lambda raw: read_table(raw, NUMBER), type="array", items=_PAIR)] | None
    ) = None
    probit: ProbitSpec | None = None
    exposure: Duration | None = None
    fixed: Flag = False
    drawn_for_wind: Direction | None = None
    drawn_at: Place | None = None


class Layer(Model):
    file: File
    feature: Text | None = None


class Scenario(Described):
    frequency: Frequency | None = None
    frequency_per_km: (
        Annotated[Number, read_by(_per_km, type=["string", "object"], description="Such as 1e-5 /yr")] | None
    ) = None
    at: Place | None = None
    along: Corners | None = None
    route: Layer | None = None
    timing: dict[str, Probability] | None = None
    effect: EffectSpec | None = None
    effects: dict[str, EffectSpec] | None = None
    indoor_factor: Probability | None = None
    tonnes: Amount | None = None


class People(Described):
    at: Place | None = None
    area: Corners | None = None
    file: File | None = None
    feature: Text | None = None
    group: Text | None = None
    count: Annotated[Numbers, one_or_by_name(HEADCOUNT, "period")] | None = None
    per_hectare: Annotated[Numbers, one_or_by_name(HEADCOUNT, "period")] | None = None
    indoors: Annotated[Numbers, one_or_by_name(PROBABILITY, "period")] | None = None
    indoor_factor: Probability | None = None


class Wind(Model):
    direction: Direction
    share: Annotated[Numbers, one_or_by_name(PROBABILITY, "weather class")]


class Origin(Model):
    latitude: Annotated[float, _geographic("NS")]
    longitude: Annotated[float, _geographic("EW")]


class Line(Model):
    from_: Place = Field(alias="from")
    to: Place


class GridSpec(Model):
    step: Annotated[float, constant_of(DISTANCE)] | None = None
    from_: Place | None = Field(None, alias="from")
    to: Place | None = None
    values: Flag = False


class Plan(Line):
    """A picture with north at its top, between two opposite corners."""

    file: File


def _no_list(raw: Any) -> Any:
    if isinstance(raw, list):
        raise Mistake(WRONG_VALUE, "Write one rose under `wind`, and name each one under `winds`.")
    return raw


class Site(Item):
    origin: Origin | None = None
    periods: dict[str, Probability] | None = None
    weather: dict[str, Annotated[Numbers, one_or_by_name(PROBABILITY, "period")]] | None = None
    wind: tuple[Wind, ...] | None = None
    winds: Annotated[dict[str, tuple[Wind, ...]], BeforeValidator(_no_list)] | None = None
    scenarios: dict[str, Scenario]
    people: dict[str, People] | None = None
    indoor_factor: Probability | None = None
    aversion: Annotated[Number, number_of(replace(NUMBER, low=1, high=5, example="1.2"))] | None = None
    knowledge: Annotated[Knowledge, one_of(Knowledge)] | None = None
    transects: dict[str, Line] | None = None
    grid: GridSpec | None = None
    refine: Annotated[int, constant_of(Quantity("count", "number", "", "2", 1, 4, whole=True))] = 1
    plan: Plan | None = None
