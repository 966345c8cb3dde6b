"""From an effect as it is written to one that can be integrated."""

from __future__ import annotations

import math
import re
import unicodedata
from itertools import pairwise

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from hazardline.core.codes import MISSING_FIELD, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake, Path
from hazardline.core.inputs import Number
from hazardline.core.number_forms import within
from hazardline.core.numerals import exceeds, show
from hazardline.core.quantities import NUMBER, PROBABILITY
from hazardline.core.words import listed
from hazardline.core.working import Term
from hazardline.risk import footprints, geometry
from hazardline.risk.attached import Attached, Feature
from hazardline.risk.codes import EFFECT_CUT_SHORT, EFFECT_DOUBTFUL
from hazardline.risk.earth import Plane
from hazardline.risk.effects import Effect, Probit, Radial
from hazardline.risk.footprints import Footprint, Zone
from hazardline.risk.site_schema import DISTANCE, EffectSpec, Shape, Table, refuse_shares
from hazardline.risk.sources import Source
from hazardline.risk.wind import TURN

_DESCRIBING = {"name", "notes", "source"}
_FRAME = {"fixed", "drawn_for_wind", "drawn_at"}
_GOES_WITH = {
    "radius": {"angle", "lethality"},
    "ellipse": {"lethality"},
    "polygon": {"lethality", *_FRAME},
    "zones": _FRAME,
    "levels": {"angle", "probit", "exposure"},
    "file": {"feature", "lethality", "angle", "probit", "exposure", *_FRAME},
    "lethality": {"angle"},
}
_PRESSURE = re.compile(r"(?i)[km]?(pa|barg?|psig?|n/m[2²])")
_HEAT_FLUX = re.compile(r"(?i)\b[km]?w\b|w ?[/·*]? ?c?m|watt|btu|cal\b")
_LEAST_LETHALITY = 0.01
"""Consequence tools mostly stop here."""
_LEAST_REACH = 0.01
_NO_EFFECT = Radial([0], [0])
_MOST_LISTED = 12
_MOST_ASIDE = 60
"""In degrees from downwind."""


class EffectReader:
    """`effect` is the result, `words` describe it, and `inputs` are the numbers that it was made from."""

    def __init__(
        self, spec: EffectSpec, source: Source, plane: Plane | None, context: Context, name: str, path: Path
    ) -> None:
        self._spec, self._source, self._plane = spec, source, plane
        self._context, self._name, self._path = context, name, path
        self.inputs: list[Term] = []
        self.words = ""
        with within(*path):
            effect = self._read()
        # A reach of 0 is how an effect is taken away, so it spares those at the source too.
        self.effect = effect if effect.reach >= _LEAST_REACH else _NO_EFFECT

    def _read(self) -> Effect:
        spec = self._spec
        form = _form(spec)
        if form == "file" and spec.file and all(each.shape == "none" for each in spec.file.features):
            _only(spec, "a table in a file", {"file", "feature", "angle", "probit", "exposure"})
            return self._table(self._rows_in(spec.file), "file")
        if form in ("levels", "lethality"):
            written = getattr(spec, form)
            if isinstance(written, Number):
                raise Mistake(
                    MISSING_FIELD, "Say where this lethality holds: add a `radius` or another shape."
                )
            return self._table(self._rows(written, form), form)
        if form == "file":
            _only(spec, "a footprint", {"file", "feature", "lethality", *_FRAME})
        shapes = spec.zones if spec.zones is not None else (spec,)
        if not shapes:
            raise Mistake(MISSING_FIELD, "List one zone or more.", "zones")
        if spec.zones and not any(shape.polygon or shape.file for shape in shapes):
            _only(spec, "circles and ellipses", {"zones", "fixed"})
        if all(shape.radius for shape in shapes) and (form == "radius" or not any(s.angle for s in shapes)):
            return self._circles(shapes)
        zones = []
        for position, shape in enumerate(shapes):
            with within(*(("zones", position) if spec.zones else ())):
                zones += self._zones(shape)
        zones = [
            (shape, lethality) for shape, lethality in zones if lethality and shape.area > _LEAST_REACH**2
        ]
        if zones and not spec.fixed and any(shape.polygon or shape.file for shape in shapes):
            self._check_downwind(shapely.union_all([shape for shape, _ in zones]))
        return Footprint(zones, not spec.fixed) if zones else _NO_EFFECT

    def _check_downwind(self, whole: BaseGeometry) -> None:
        """A wind given the wrong way round would put the risk on the wrong side of the source."""
        centre = whole.centroid
        aside = abs(math.degrees(math.atan2(centre.y, centre.x)))
        if aside > _MOST_ASIDE and math.hypot(centre.x, centre.y) > math.sqrt(whole.area) / 4:
            mend = (
                "Its corners count downwind and to the left, unless it is `fixed` or `drawn_for_wind`."
                if self._spec.drawn_for_wind is None
                else "`drawn_for_wind` is where the wind came from, and not where it blew to."
            )
            message = f"The footprint of {self._name} lies {aside:.0f}° away from downwind. {mend}"
            self._context.report(EFFECT_DOUBTFUL, message, *self._path)

    def _value(self, number: Number, label: str) -> float:
        self.inputs.append(term := self._context.number(number, f"{label} of {self._name}"))
        return term.value

    def _angle(self, shape: Shape) -> float:
        angle = math.radians(self._value(shape.angle, "angle")) if shape.angle else TURN
        if angle < math.radians(1):
            raise Mistake(
                WRONG_QUANTITY, "A sector's angle is its full width in degrees: 1 or more.", "angle"
            )
        return angle

    def _lethality(self, shape: Shape, written: str | None = None) -> float:
        if isinstance(shape.lethality, tuple):
            raise Mistake(WRONG_VALUE, "A shape has one lethality. A table stands alone.", "lethality")
        if shape.lethality:
            return self._value(shape.lethality, "lethality")
        return PROBABILITY.parse(written) if written else 1.0

    def _say(self, words: str, lethality: float = 1) -> None:
        words += f", lethality {show(lethality)}" if lethality != 1 else ""
        self.words += f"; {words}" if self.words else words

    def _circles(self, shapes: tuple[Shape, ...]) -> Effect:
        rings, angle = [], self._angle(shapes[0])
        for shape in shapes:
            assert shape.radius
            _form(shape)
            rings.append((self._value(shape.radius, "radius"), self._lethality(shape)))
            self._say(f"{_sector_words(angle)} to {show(rings[-1][0], 4)} m", rings[-1][1])
        radii = sorted({radius for radius, _ in rings})
        highest = [max(each for radius, each in rings if radius >= out) for out in radii]
        return Radial(radii, highest, angle, stepped=True)

    def _zones(self, shape: Shape) -> list[Zone]:
        form = _form(shape)
        if shape.file:
            return self._zones_in(shape.file, shape)
        lethality = self._lethality(shape)
        if shape.polygon is not None:
            with within("polygon"):
                drawn = geometry.polygon([np.array(shape.polygon).reshape(-1, 2)])
            self._say(f"polygon of {show(drawn.area)} m²{', fixed' if self._spec.fixed else ''}", lethality)
            return [(self._placed(drawn, on_site=False), lethality)]
        if self._spec.fixed and (shape.ellipse or shape.angle):
            raise Mistake(WRONG_VALUE, "This lies downwind, so it cannot be `fixed`. Draw a polygon.", form)
        if shape.ellipse:
            length, width = (self._value(getattr(shape.ellipse, key), key) for key in ("length", "width"))
            start = self._value(shape.ellipse.start, "start") if shape.ellipse.start else 0.0
            ends = f"from {show(start, 4)} to {show(start + length, 4)} m downwind"
            self._say(f"ellipse {ends}, {show(width, 4)} m wide", lethality)
            return [(footprints.ellipse(length, width, start), lethality)]
        if not shape.radius:
            raise Mistake(MISSING_FIELD, "A zone needs a `radius`, an `ellipse`, a `polygon` or a `file`.")
        radius, angle = self._value(shape.radius, "radius"), self._angle(shape)
        self._say(f"{_sector_words(angle)} to {show(radius, 4)} m", lethality)
        return [(footprints.sector(radius, angle), lethality)]

    def _zones_in(self, file: Attached, shape: Shape) -> list[Zone]:
        found = geometry.footprints_in(file, shape.feature)
        zones = []
        for feature in found:
            with geometry.in_feature(file, feature):
                written = feature.properties.get("lethality")
                if not (written or shape.lethality) and len(found) > 1:
                    message = "It has no `lethality`. Add that, or list `zones`, each with its `feature`."
                    raise Mistake(MISSING_FIELD, message)
                if written and shape.lethality and len(found) > 1:
                    message = (
                        "It has its own `lethality`, and the study gives one for the whole file. Remove one, "
                        "or list `zones`, each with its `feature`."
                    )
                    raise Mistake(WRONG_VALUE, message)
                drawn = geometry.area_of(file, feature, self._plane)
                lethality = self._lethality(shape, written)
            zones.append((self._placed(drawn, file.in_degrees), lethality))
            self._say(f"{feature.name or 'footprint'} from {file}, {show(drawn.area)} m²", lethality)
        return zones

    def _placed(self, drawn: BaseGeometry, on_site: bool) -> BaseGeometry:
        """With the source at (0, 0) and, unless it is fixed, the wind along x."""
        spec = self._spec
        if spec.fixed and (self._source.is_route or spec.drawn_for_wind is not None):
            raise Mistake(WRONG_VALUE, "A fixed footprint has one place, `at`, and no wind.", "fixed")
        if on_site and not spec.fixed and spec.drawn_for_wind is None:
            message = "Say which wind the footprint was `drawn_for_wind`, or that it is `fixed: yes`."
            raise Mistake(MISSING_FIELD, message)
        if on_site and self._source.is_route and spec.drawn_at is None:
            raise Mistake(MISSING_FIELD, "Say where on the route the footprint was `drawn_at`.")
        east, north = spec.drawn_at or (self._source.corners[0] if on_site else (0, 0))
        placed = affinity.translate(drawn, -east, -north)
        gap, size = placed.distance(shapely.Point(0, 0)), placed.length / 2
        if gap > 5 * size + 100:
            message = (
                f"The footprint lies {show(gap)} m from its source. Its corners count from the source, "
                "unless they are degrees or `drawn_at` says where the source was."
            )
            raise Mistake(WRONG_VALUE, message)
        wind = spec.drawn_for_wind
        return placed if wind is None else affinity.rotate(placed, wind + 90, origin=(0, 0))

    def _rows(self, table: Table, what: str) -> list[tuple[float, float]]:
        return [
            (self._value(far, "distance"), self._value(value, what.removesuffix("s"))) for far, value in table
        ]

    def _rows_in(self, file: Attached) -> list[tuple[float, float]]:
        column, quantity = ("level", NUMBER) if self._spec.probit else ("lethality", PROBABILITY)

        def row(feature: Feature) -> tuple[float, float]:
            with geometry.in_feature(file, feature):
                if lacking := [key for key in ("distance", column) if key not in feature.properties]:
                    also = " For levels, give the effect a `probit`." if "lethality" in lacking else ""
                    raise Mistake(MISSING_FIELD, f"It has no {listed(lacking)}.{also}")
                if probit := self._spec.probit:
                    refuse_shares([feature.properties["level"]])
                    unit = feature.properties.get("level-unit", probit.unit)
                    if _plain_unit(unit) != _plain_unit(probit.unit):
                        message = (
                            f"Its levels are in {unit}, but the probit is for {probit.unit}. Convert them."
                        )
                        raise Mistake(WRONG_QUANTITY, message)
                return DISTANCE.parse(feature.properties["distance"]), quantity.parse(
                    feature.properties[column]
                )

        return [row(feature) for feature in geometry.features(file, self._spec.feature, "none")]

    def _table(self, rows: list[tuple[float, float]], field: str) -> Effect:
        distances, values = ([row[column] for row in rows] for column in (0, 1))
        for position, (nearer, further) in enumerate(pairwise(distances), 1):
            if further <= nearer:
                message = f"The distances must rise, but {show(further, 6)} m follows {show(nearer, 6)} m."
                raise Mistake(WRONG_VALUE, message, field, position)
        angle = self._angle(self._spec)
        points = ", ".join(f"{show(value, 4)} at {show(distance, 4)} m" for distance, value in rows)
        whole = (
            points
            if len(rows) <= _MOST_LISTED
            else f"by a table of {len(rows)} points, to {show(distances[-1], 4)} m"
        )
        self._say(f"{_sector_words(angle)}, {'level' if self._spec.probit else 'lethality'} {whole}")
        probit = self._probit() if field == "levels" or self._spec.probit else None
        if probit and min(values) <= 0:
            message = "A level must be above 0, since its logarithm is interpolated. End the table sooner."
            raise Mistake(WRONG_QUANTITY, message, field, values.index(min(values)))
        effect = Radial(distances, [math.log(each) for each in values] if probit else values, angle, probit)
        if exceeds(last := float(effect.profile(np.array(distances[-1:]))[0]), _LEAST_LETHALITY):
            message = (
                f"The lethality of {self._name} is still {show(100 * last, 2)}% at {show(distances[-1], 4)} "
                "m, where its table ends, and is taken as 0 beyond. Extend the table."
            )
            self._context.report(EFFECT_CUT_SHORT, message, *self._path, field)
        if probit and (most := float(effect.profile(effect.distances).max())) < _LEAST_LETHALITY:
            message = (
                f"The levels of {self._name} give a lethality of {show(most, 2)} at the most. Check that the "
                "probit's constants are for this unit and this unit of time, such as W/m2 and not kW/m2."
            )
            self._context.report(EFFECT_DOUBTFUL, message, *self._path, "probit")
        return effect

    def _probit(self) -> Probit:
        spec, exposure = self._spec.probit, self._spec.exposure
        if spec is None:
            raise Mistake(MISSING_FIELD, "Levels need a `probit`, which turns them into lethality.")
        a, b = self._value(spec.a, "probit a"), self._value(spec.b, "probit b")
        n = self._value(spec.n, "probit n") if spec.n else 1.0
        time, held = 1.0, ""
        is_pressure = _PRESSURE.fullmatch(_plain_unit(spec.unit))
        if exposure and is_pressure and not spec.time_unit:
            message = (
                "A probit for pressure takes no `exposure`. Remove it, or give the probit's `time_unit`."
            )
            raise Mistake(WRONG_VALUE, message, "exposure")
        if exposure:
            unit = spec.time_unit or ("s" if _HEAT_FLUX.search(spec.unit) else "min")
            time = self._value(exposure, "exposure") * (3600 if unit == "s" else 60)
            held = f", t = {show(time)} {unit}"
        elif not is_pressure:
            raise Mistake(MISSING_FIELD, "Give the `exposure`, such as 10 min. Only a pressure needs none.")
        if not (b and n and time):
            raise Mistake(
                WRONG_QUANTITY, "The probit's b and n, and the exposure, must be above 0.", "probit"
            )
        self._say(f"probit a = {show(a, 5)}, b = {show(b, 5)}, n = {show(n, 4)}, in {spec.unit}{held}")
        return Probit(a, b, n, time)


def _form(shape: Shape) -> str:
    """The field that says what sort of effect this is."""
    form = next((name for name in _GOES_WITH if name in shape.model_fields_set), None)
    if form is None:
        forms = listed((f"`{name}`" for name in _GOES_WITH if name in type(shape).model_fields), "or")
        raise Mistake(MISSING_FIELD, f"Say how far the effect reaches, with {forms}.")
    _only(shape, f"`{form}`", {form, *_GOES_WITH[form]})
    return form


def _only(shape: Shape, what: str, allowed: set[str]) -> None:
    if name := min(shape.model_fields_set - allowed - _DESCRIBING, default=None):
        raise Mistake(WRONG_VALUE, f"`{name}` does not go with {what}. Remove one of them.", name)


def _plain_unit(unit: str) -> str:
    return re.sub(r"[\s^]", "", unicodedata.normalize("NFKC", unit).lower())


def _sector_words(angle: float) -> str:
    return "all round" if angle >= TURN else f"{show(math.degrees(angle))}° downwind"
