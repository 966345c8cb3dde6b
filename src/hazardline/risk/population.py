"""The people of a site: who is where in each period, as points."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hazardline.core.codes import MISSING_FIELD, UNKNOWN_REFERENCE, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.number_forms import within
from hazardline.core.quantities import NUMBER, PROBABILITY, Quantity
from hazardline.core.words import counted, did_you_mean, fold, listed, quoted
from hazardline.core.working import Term, given
from hazardline.risk import geometry
from hazardline.risk.attached import Attached, Feature
from hazardline.risk.cells import Areas, Hazard
from hazardline.risk.codes import DATA_NOT_READ
from hazardline.risk.conditions import Conditions
from hazardline.risk.earth import Plane
from hazardline.risk.memory import digest
from hazardline.risk.site_schema import HEADCOUNT, People, Point
from hazardline.risk.wind import Floats

_HECTARE = 1e4
_NO_HEADCOUNT = re.compile(
    r"east|north|latitude|longitude|name|indoor-factor|(count|indoors|per-hectare)(-.*)?|z|height|altitude"
    r"|(.*-)?(object|[fo])?id|n[or]|(shape-)?(area|length)|(stroke|fill)-.*|(highest-)?individual-risk"
)
"""The properties that are read, and those that plainly count nobody."""


@dataclass
class Spot:
    """A point or an area, with its figures for each period."""

    entry: str
    """Its name under `people`. A file brings many spots under one name."""
    label: str
    at: Point | None
    area: BaseGeometry | None
    count: dict[str, Term] = field(default_factory=dict)
    indoors: dict[str, Term] = field(default_factory=dict)
    indoor_factor: Term | None = None


class Population:
    """`points` are the spots at a place, then points in and around the areas. `spot` says whose each point
    is, and `share` how much of that spot's people it holds.
    """

    def __init__(self, spots: Sequence[Spot], periods: Sequence[str], hazards: Sequence[Hazard], refine: int):
        self.spots = spots
        self.single = np.array([at for at, spot in enumerate(spots) if spot.at], dtype=np.intp)
        self.spread = np.array([at for at, spot in enumerate(spots) if spot.area], dtype=np.intp)
        """The numbers of the spots at a place, and of those over an area."""
        self.places = np.array([spot.at for spot in spots if spot.at], dtype=float).reshape(-1, 2)
        self.points, self.spot, self.share = self.places, self.single, np.ones(len(self.single))
        shapes = [spot.area for spot in spots if spot.area]
        self.areas = Areas(shapes, refine) if shapes else None
        self.key = digest((self.single, self.places, [shapely.to_wkb(each) for each in shapes]))
        """Equal only for people in the same places."""
        if self.areas:
            cells = self.areas.under_all(hazards)
            self.points, self.share = (
                np.vstack([self.points, cells.places]),
                np.append(self.share, cells.share),
            )
            self.spot = np.append(self.spot, self.spread[cells.area])
        self.count = {each: np.array([spot.count[each].value for spot in spots]) for each in periods}
        self.indoors = {
            each: np.array([spot.indoors[each].value if spot.indoors else 0.0 for spot in spots])
            for each in periods
        }
        self.own_factor = np.array(
            [spot.indoor_factor.value if spot.indoor_factor else np.nan for spot in spots]
        )

    def by_spot(self, at_points: Floats) -> Floats:
        """The mean over each spot."""
        return np.bincount(self.spot, at_points * self.share, len(self.spots)).astype(float)

    def unprotected(self, period: str, indoor_factor: float) -> Floats:
        """At each spot, how many die where the lethality outdoors is 1."""
        factor = np.where(np.isnan(self.own_factor), indoor_factor, self.own_factor)
        return np.asarray(self.count[period] * (1 - self.indoors[period] * (1 - factor)))


def read_spots(
    name: str, people: People, conditions: Conditions, plane: Plane | None, context: Context
) -> list[Spot]:
    places = [key for key in ("at", "area", "file") if getattr(people, key) is not None]
    if len(places) != 1:
        code = WRONG_VALUE if places else MISSING_FIELD
        raise Mistake(code, "Say where these people are with one of `at`, `area` and `file`.", *places[1:2])
    if people.count is not None and people.per_hectare is not None:
        raise Mistake(WRONG_VALUE, "Give `count` or `per_hectare`, not both.", "per_hectare")
    if people.feature and not people.file:
        raise Mistake(WRONG_VALUE, "A `feature` is part of a `file`. Name the file, or remove it.", "feature")
    written: dict[str, dict[str, Term]] = {}
    for key, label in (
        ("count", "people"),
        ("per_hectare", "people per hectare"),
        ("indoors", "share indoors"),
    ):
        if (numbers := getattr(people, key)) is not None:
            with within(key):
                written[key] = conditions.by_period(numbers, f"{label} at {name}")
    factor = (
        context.number(people.indoor_factor, f"indoor factor at {name}") if people.indoor_factor else None
    )
    if people.file:
        found = geometry.features(people.file, people.feature, "point", "area")
        _check_unread(people.file, people.feature, list(conditions.periods), context, name)
        return [_spot_in(people.file, each, name, written, factor, conditions, plane) for each in found]
    with within("area"):
        area = None if people.area is None else geometry.polygon([np.array(people.area).reshape(-1, 2)])
    return [_filled(Spot(name, name, people.at, area, indoor_factor=factor), written)]


def _check_unread(
    file: Attached, wanted: str | None, periods: list[str], context: Context, name: str
) -> None:
    """Nobody may be lost in silence: not on a line, nor in a column whose name is not known."""
    skipped, columns = [], {}
    known = {fold(period) for period in periods}
    for feature in file.features:
        if wanted and fold(feature.name or "") != fold(wanted):
            continue
        if feature.shape in ("line", "none"):
            skipped.append(feature.where)
            with geometry.in_feature(file, feature):
                if any(_columns(feature, key, HEADCOUNT, periods) for key in ("count", "per-hectare")):
                    raise Mistake(WRONG_VALUE, "It has people, but is neither a point nor an area.")
        for key, text in feature.properties.items():
            if key not in columns and key not in known and re.fullmatch(r"\d[\d .,]*", text):
                columns[key] = not _NO_HEADCOUNT.fullmatch(key)
    if unread := [quoted(key) for key, may_count in columns.items() if may_count]:
        message = (
            f"In {file}, the figures under {listed(unread, most=8)} are not read. If they are people, put "
            "them under `count`, or under one of the site's periods."
        )
        context.report(DATA_NOT_READ, message, "people", name, "file")
    if skipped:
        message = (
            f"In {file}, nobody is placed at {counted(len(skipped), 'feature')} with no point or area "
            f"({listed(skipped, most=5)}). Draw them so, or remove them."
        )
        context.report(DATA_NOT_READ, message, "people", name, "file")


def _filled(spot: Spot, figures: dict[str, dict[str, Term]]) -> Spot:
    if "count" in figures:
        spot.count = figures["count"]
    elif "per_hectare" in figures and spot.area:
        hectares = given(spot.area.area / _HECTARE, f"hectares of {spot.label}", NUMBER)
        spot.count = {
            period: (each * hectares).named(f"people at {spot.label}, {period}".rstrip(", "), NUMBER)
            for period, each in figures["per_hectare"].items()
        }
    else:
        either = "`count` or `per_hectare`" if spot.area else "`count`"
        raise Mistake(MISSING_FIELD, f"Say how many people there are, with {either}.")
    spot.indoors = figures.get("indoors", {})
    return spot


def _spot_in(
    file: Attached,
    feature: Feature,
    entry: str,
    written: dict[str, dict[str, Term]],
    factor: Term | None,
    conditions: Conditions,
    plane: Plane | None,
) -> Spot:
    """What the file says of a feature goes before what the study says of them all."""
    with geometry.in_feature(file, feature):
        spot = Spot(entry, feature.name or f"{entry}, {feature.where}", None, None, indoor_factor=factor)
        if feature.shape == "area":
            spot.area = geometry.area_of(file, feature, plane)
        else:
            east, north = geometry.in_metres(file, feature, plane)[0][0][0]
            spot.at = (float(east), float(north))
        if text := feature.properties.get("indoor-factor"):
            spot.indoor_factor = Term(PROBABILITY.parse(text))
        own = {
            key: figures
            for key, quantity in (("count", HEADCOUNT), ("per_hectare", HEADCOUNT), ("indoors", PROBABILITY))
            if (figures := _columns(feature, fold(key), quantity, list(conditions.periods)))
        }
        inherited = {key: each for key, each in written.items() if key != "count" or "per_hectare" not in own}
        return _filled(spot, inherited | own)


def _columns(feature: Feature, key: str, quantity: Quantity, periods: list[str]) -> dict[str, Term]:
    """A figure for each period, from ``count day`` or else from ``count``. A bare ``day`` is a count."""
    columns = {f"{key}-{fold(period)}": period for period in periods if period}
    texts = {}
    for column, text in feature.properties.items():
        if column in columns or (key == "count" and f"count-{column}" in columns):
            texts[columns.get(column) or columns[f"count-{column}"]] = text
        elif column.startswith(f"{key}-"):
            period = column.removeprefix(f"{key}-")
            mend = did_you_mean(period, filter(None, periods))
            raise Mistake(UNKNOWN_REFERENCE, f"The site has no period {quoted(period)}.{mend}")
    general = feature.properties.get(key)
    if not texts and general is None:
        return {}
    figures = {}
    for period in periods:
        if (written := texts.get(period, general)) is None:
            raise Mistake(MISSING_FIELD, f"It has no {key} for {period}. Give one, even if it is 0.")
        try:
            figures[period] = Term(quantity.parse(written))
        except Mistake as mistake:
            raise Mistake(mistake.code, f"{key}: {mistake.message}") from None
    return figures
