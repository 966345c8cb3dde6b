"""The periods, weather classes and wind roses of a site, and what is given for each of them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import TypeVar

from hazardline.core.codes import DUPLICATE_ID, MISSING_FIELD, UNKNOWN_REFERENCE, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake, Path
from hazardline.core.number_forms import within
from hazardline.core.numerals import show
from hazardline.core.quantities import PROBABILITY
from hazardline.core.words import did_you_mean, listed, quoted
from hazardline.core.working import Input, Term, total, walk
from hazardline.risk.codes import SHARES_NOT_ONE, UNEVEN_WIND_ROSE
from hazardline.risk.site_schema import Numbers, Site, Wind
from hazardline.risk.wind import ANY_WIND, Rose

T = TypeVar("T")
ALWAYS = ""
"""The one period of a site that lists none, and its one weather class."""
ROUNDING = 0.0051
"""Shares may miss 100% by this much, as a published table's do, and are then scaled to it."""


class Conditions:
    def __init__(self, site: Site, context: Context) -> None:
        self._context = context
        self.wind_inputs: list[Term] = []
        with within("periods"):
            shares = {name: context.number(n, f"share of {name}") for name, n in (site.periods or {}).items()}
            self.periods = summing_to_one(shares, "periods") if shares else {ALWAYS: Term(1.0)}
        if site.wind and site.winds:
            raise Mistake(WRONG_VALUE, "Give one rose as `wind`, or several as `winds`, not both.", "winds")
        tables: dict[str, Sequence[Wind]] = {ALWAYS: site.wind} if site.wind else dict(site.winds or {})
        joint = [each.share for rose in tables.values() for each in rose if isinstance(each.share, dict)]
        if joint and site.weather:
            message = (
                "The wind's shares are given by weather class, which sets the classes' own. Remove this."
            )
            raise Mistake(WRONG_VALUE, message, "weather")
        self.classes = list(site.weather or dict.fromkeys(name for each in joint for name in each)) or [
            ALWAYS
        ]
        if both := (self.periods.keys() & self.classes) - {ALWAYS}:
            raise Mistake(
                DUPLICATE_ID, f"{quoted(min(both))} is both a period and a weather class.", "periods"
            )
        self.weather: dict[str, dict[str, Term]] = {period: {ALWAYS: Term(1.0)} for period in self.periods}
        """In each period, the share of each class."""
        if site.weather:
            self._read_weather(site.weather)
        self.roses = {(period, name): ANY_WIND for period in self.periods for name in self.classes}
        self.petals: dict[str, dict[float, float]] = {}
        """Each rose as it was given: directions and their shares."""
        if tables:
            self._read_winds(tables, bool(joint))

    def by_period(self, written: Numbers, label: str) -> dict[str, Term]:
        """One number for all the periods, or one for each."""
        if not isinstance(written, dict):
            return dict.fromkeys(self.periods, self._context.number(written, label))
        self.check_periods(written)
        if lacking := [period for period in self.periods if period not in written]:
            raise Mistake(MISSING_FIELD, f"Give a figure for {listed(lacking)} too, even if it is 0.")
        return {
            period: self._context.number(written[period], f"{label}, {period}") for period in self.periods
        }

    def check_periods(self, names: Iterable[str]) -> None:
        for name in names:
            if name not in self.periods:
                known = (
                    did_you_mean(name, filter(None, self.periods)) or " List it under the site's `periods`."
                )
                raise Mistake(UNKNOWN_REFERENCE, f"The site has no period {quoted(name)}.{known}", name)

    def chooser(self, keys: Collection[str]) -> dict[tuple[str, str], str]:
        """For each period and class, the key that names it most closely, such as "night F2" or "F2"."""
        named = {key: self._named_by(key) for key in keys}
        chosen = {}
        for period, weather in self.roses:
            fitting = [key for key, names in named.items() if names <= {period, weather}]
            closest = [key for key in fitting if len(named[key]) == max(len(named[each]) for each in fitting)]
            if len(closest) > 1 and self.weather[period].get(weather, Term(1)).value:
                both = listed(map(quoted, closest))
                mend = f"Add '{period} {weather}'." if len(named[closest[0]]) == 1 else "Remove one."
                raise Mistake(WRONG_VALUE, f"{both} both hold for {period} in {weather}. {mend}", closest[-1])
            if closest:
                chosen[period, weather] = closest[0]
        return chosen

    def _named_by(self, key: str) -> set[str]:
        known = [name for name in (*self.periods, *self.classes) if name]
        if key in known or key == ALWAYS:
            return {key} - {ALWAYS}
        for gap in re.finditer(r"[\s,+]+", key):
            pair = {key[: gap.start()], key[gap.end() :]}
            if len(pair & self.periods.keys()) == len(pair & set(self.classes)) == 1:
                return pair
        word = next((word for word in re.split(r"[\s,+]+", key) if word not in known), key)
        mend = did_you_mean(word, known) or " List it under the site's `periods` or `weather`."
        raise Mistake(
            UNKNOWN_REFERENCE, f"The site has no period or weather class {quoted(word)}.{mend}", key
        )

    def _read_weather(self, weather: Mapping[str, Numbers]) -> None:
        shares = {}
        for name, written in weather.items():
            with within("weather", name):
                shares[name] = self.by_period(written, f"share of {name}")
        for period in self.periods:
            with within("weather"):
                what = f"weather classes{f' for {period}' if period else ''}"
                self.weather[period] = summing_to_one({name: shares[name][period] for name in shares}, what)

    def _read_winds(self, tables: Mapping[str, Sequence[Wind]], is_joint: bool) -> None:
        read = {}
        for key, entries in tables.items():
            path: Path = ("winds", key) if key else ("wind",)
            with within(*path):
                read[key] = self._read_rose(key, entries, is_joint, path)
        with within("winds"):
            if is_joint:
                self.check_periods(filter(None, tables))
            chosen = self.chooser(tables.keys())
        for period, weather in self.roses:
            if (period, weather) in chosen:
                roses, shares = read[chosen[period, weather]]
                self.roses[period, weather] = roses.get(weather if is_joint else ALWAYS, ANY_WIND)
                if is_joint:
                    self.weather[period] = {name: shares.get(name, Term(0.0)) for name in self.classes}
            elif is_joint or self.weather[period][weather].value:
                lacking = period if is_joint else f"{period} {weather}".strip()
                raise Mistake(MISSING_FIELD, f"No wind rose holds for {lacking}. Add one.", "winds")

    def _read_rose(
        self, key: str, entries: Sequence[Wind], is_joint: bool, path: Path
    ) -> tuple[dict[str, Rose], dict[str, Term]]:
        """The rose and the share of each weather class, which is `ALWAYS` unless the table is joint."""
        directions = [entry.direction for entry in entries]
        shares: dict[str, dict[float, Term]] = {}
        for position, entry in enumerate(entries):
            if directions.index(entry.direction) < position:
                raise Mistake(DUPLICATE_ID, f"The direction {entry.direction:g}° is listed twice.", position)
            if isinstance(entry.share, dict) != is_joint:
                message = "Other directions have a share for each weather class. Give this one the same."
                raise Mistake(WRONG_VALUE, message, position)
            for name, number in (
                entry.share if isinstance(entry.share, dict) else {ALWAYS: entry.share}
            ).items():
                label = f"share of wind from {entry.direction:g}° {name}".strip()
                shares.setdefault(name, {})[entry.direction] = term = self._context.number(number, label)
                self.wind_inputs.append(term)
        sums = {
            name: total(column.values()).named(f"share of {name}", PROBABILITY)
            for name, column in shares.items()
        }
        sums_to_one = summing_to_one(sums, "wind directions")
        ordered = sorted(directions)
        if len(ordered) == 1:
            message = (
                "One direction covers the whole compass, so all winds are equally likely. For a wind that "
                "always comes from one side, list the other directions with 0%."
            )
            self._context.report(UNEVEN_WIND_ROSE, message, *path)
        elif any(abs(each - ordered[0] - 360 * at / len(ordered)) > 1 for at, each in enumerate(ordered)):
            message = (
                f"The {len(ordered)} directions are not evenly spaced, yet each covers "
                f"{show(360 / len(ordered))}°, so some overlap. List every direction, with 0% where the "
                "wind never blows."
            )
            self._context.report(UNEVEN_WIND_ROSE, message, *path)
        values = {name: [each.get(at, Term(0)).value for at in directions] for name, each in shares.items()}
        self.petals[key] = dict(zip(directions, map(sum, zip(*values.values(), strict=True)), strict=True))
        return {name: Rose.of(directions, each) for name, each in values.items() if any(each)}, sums_to_one


def summing_to_one(shares: Mapping[str, Term], what: str) -> dict[str, Term]:
    """Checked, and divided by their sum where rounding or sampling may move it off 1."""
    whole = total(shares.values())
    if abs(whole.value - 1) > ROUNDING:
        raise Mistake(
            SHARES_NOT_ONE, f"The shares of the {what} sum to {show(100 * whole.value, 4)}%, not 100%."
        )
    if abs(whole.value - 1) < 1e-12 and not any(map(may_vary, shares.values())):
        return dict(shares)
    return {
        name: (share / whole).named(f"scaled share of {name}", PROBABILITY) for name, share in shares.items()
    }


def may_vary(term: Term) -> bool:
    """Whether sampling could change it."""
    return any(isinstance(each, Input) and each.origin.uncertainty for each in walk([term]))
