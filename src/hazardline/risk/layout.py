"""A site, checked and ready to integrate: its scenarios in each of their cases, and its people."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from hazardline.core.codes import DEFAULT_USED, MISSING_FIELD, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.number_forms import within
from hazardline.core.quantities import FREQUENCY, NUMBER
from hazardline.core.words import listed
from hazardline.core.working import Named, Term, given, product
from hazardline.risk import geometry
from hazardline.risk.conditions import ALWAYS, Conditions, summing_to_one
from hazardline.risk.effect_reader import EffectReader
from hazardline.risk.effects import Effect
from hazardline.risk.population import Population, Spot, read_spots
from hazardline.risk.site_schema import Scenario, Site
from hazardline.risk.sources import Source
from hazardline.risk.wind import Floats, Rose


@dataclass(eq=False)
class Case:
    """A scenario in one period, and in one weather class if that matters to it."""

    label: str
    period: str
    share: Term
    """Of the scenario's events."""
    frequency: Named
    effect: Effect
    rose: Rose


@dataclass(eq=False)
class Event:
    """A scenario."""

    name: str
    frequency: Named
    source: Source
    indoor_factor: Term | None
    effects: dict[str, EffectReader] = field(default_factory=dict)
    """By the period or weather that each is for."""
    cases: list[Case] = field(default_factory=list)

    def by_effect(self) -> dict[Effect, list[Case]]:
        cases = defaultdict(list)
        for case in self.cases:
            cases[case.effect].append(case)
        return cases


class Layout:
    def __init__(self, site: Site, context: Context) -> None:
        if not site.scenarios:
            raise Mistake(MISSING_FIELD, "A site needs one scenario or more.", "scenarios")
        geometry.refuse_places_in_degrees(site)
        self.site, self.refine = site, site.refine
        self.plane = geometry.plane_of(site)
        self.conditions = Conditions(site, context)
        self._factor = context.number(site.indoor_factor, "indoor factor") if site.indoor_factor else None
        self.events = [self._event(name, scenario, context) for name, scenario in site.scenarios.items()]
        self.cases = [case for event in self.events for case in event.cases]
        spots: list[Spot] = []
        for name, people in (site.people or {}).items():
            with within("people", name):
                spots += read_spots(name, people, self.conditions, self.plane, context)
        hazards: dict[object, tuple[Source, list[Effect]]] = {}
        for event in self.events:
            effects = [effect for effect in event.by_effect() if effect.reach]
            hazards.setdefault(event.source.key, (event.source, []))[1].extend(effects)
        reaching = [each for each in hazards.values() if each[1]]
        self.people = Population(spots, list(self.conditions.periods), reaching, site.refine)
        self._note_missing_factors(spots, context)

    def hazards(self) -> Iterator[tuple[Source, Effect, Rose, float]]:
        """All that individual risk needs: each effect, its cases' mixed wind, and their frequency."""
        for event in self.events:
            for effect, cases in event.by_effect().items():
                frequencies = [case.frequency.value for case in cases]
                if any(frequencies) and effect.reach:
                    rose = Rose.mixed([case.rose for case in cases], frequencies)
                    yield event.source, effect, rose, sum(frequencies)

    def risk_at(self, points: Floats) -> Floats:
        """The individual risk, a year."""
        risk = np.zeros(len(points))
        for source, effect, rose, frequency in self.hazards():
            risk += frequency * source.mean_lethality(effect, rose, points, self.refine)
        return risk

    def _event(self, name: str, scenario: Scenario, context: Context) -> Event:
        with within("scenarios", name):
            source = self._source(scenario)
            frequency = _frequency(name, scenario, source, context)
            own = (
                context.number(scenario.indoor_factor, f"indoor factor of {name}")
                if scenario.indoor_factor
                else None
            )
            timing = self._timing(name, scenario, context)
            with within("effects"):
                chosen = self.conditions.chooser((scenario.effects or {}).keys())
        event = Event(name, frequency, source, own or self._factor)
        specs = ({ALWAYS: scenario.effect} if scenario.effect else {}) | (scenario.effects or {})
        for key, spec in specs.items():
            path = ("scenarios", name, *(("effects", key) if key else ("effect",)))
            event.effects[key] = EffectReader(
                spec, source, self.plane, context, f"{name} {key}".strip(), path
            )
        for period, share in timing.items():
            event.cases += self._cases(event, period, share, chosen)
        return event

    def _cases(
        self, event: Event, period: str, share: Term, chosen: dict[tuple[str, str], str]
    ) -> Iterator[Case]:
        weather = {name: each for name, each in self.conditions.weather[period].items() if each.value}
        found = {}
        for name in weather:
            if (reader := event.effects.get(chosen.get((period, name), ALWAYS))) is None:
                when = f" for {period} {name}".rstrip() if event.effects else ""
                message = f"The scenario has no effect{when}. Add `effect`, or an entry under `effects`."
                raise Mistake(MISSING_FIELD, " ".join(message.split()), "scenarios", event.name)
            found[name] = reader.effect, self.conditions.roses[period, name]
        if len({(effect, effect.turns and rose) for effect, rose in found.values()}) == 1:
            found = {ALWAYS: next(iter(found.values()))}
        for name, (effect, rose) in found.items():
            label = ", ".join(filter(None, (event.name, period, name)))
            shares = [*([share] if period else []), *([weather[name]] if name else [])]
            frequency = product([event.frequency, *shares]).named(f"frequency of {label}", FREQUENCY)
            yield Case(label, period, product(shares), frequency if shares else event.frequency, effect, rose)

    def _timing(self, name: str, scenario: Scenario, context: Context) -> dict[str, Term]:
        if scenario.timing is None:
            return self.conditions.periods
        with within("timing"):
            self.conditions.check_periods(scenario.timing)
            shares = {
                key: context.number(n, f"share of {name} in {key}") for key, n in scenario.timing.items()
            }
            return summing_to_one(shares, "events over the periods")

    def _source(self, scenario: Scenario) -> Source:
        places = [key for key in ("at", "along", "route") if getattr(scenario, key) is not None]
        if len(places) != 1:
            code = WRONG_VALUE if places else MISSING_FIELD
            raise Mistake(code, "Say where it happens with one of `at`, `along` and `route`.", *places[1:2])
        with within(places[0]):
            if not scenario.route:
                corners = np.array(scenario.at or scenario.along).reshape(-1, 2)
                return Source([corners if scenario.at else geometry.line(corners)])
            file, lines = scenario.route.file, []
            for feature in geometry.features(file, scenario.route.feature, "line"):
                with geometry.in_feature(file, feature):
                    lines += [
                        geometry.line(part[0]) for part in geometry.in_metres(file, feature, self.plane)
                    ]
            return Source(lines)

    def _note_missing_factors(self, spots: list[Spot], context: Context) -> None:
        sheltered = (spot for spot in spots if any(each.value for each in spot.indoors.values()))
        names = list(dict.fromkeys(spot.entry for spot in sheltered if spot.indoor_factor is None))
        events = [event.name for event in self.events if event.indoor_factor is None]
        if names and events:
            message = (
                f"People at {listed(names, most=5)} are indoors, but no `indoor_factor` is given for "
                f"{listed(events, most=5)}. The default of 1 is used, so a building protects nobody."
            )
            context.report(DEFAULT_USED, message, "people", names[0], "indoors")


def _frequency(name: str, scenario: Scenario, source: Source, context: Context) -> Named:
    if scenario.frequency and scenario.frequency_per_km:
        raise Mistake(WRONG_VALUE, "Give `frequency` or `frequency_per_km`, not both.", "frequency_per_km")
    if scenario.frequency:
        return context.number(scenario.frequency, f"frequency of {name}")
    if scenario.frequency_per_km is None:
        raise Mistake(MISSING_FIELD, "Give its `frequency`, or along a route its `frequency_per_km`.")
    if not source.is_route:
        raise Mistake(WRONG_VALUE, "A point has no length. Give `frequency`, or a route.", "frequency_per_km")
    length = given(source.length / 1000, f"km of {name}'s route", NUMBER)
    per_km = context.number(scenario.frequency_per_km, f"frequency of {name} per km")
    return (per_km * length).named(f"frequency of {name}", FREQUENCY)
