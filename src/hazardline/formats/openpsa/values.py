"""Open-PSA expressions and basic events as terms, at one mission time."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from hazardline.core.codes import WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.inputs import Number, Uncertainty
from hazardline.core.numerals import settled, show
from hazardline.core.quantities import DURATION, FREQUENCY, HOURS_PER_YEAR, PROBABILITY, SIGNED, Quantity
from hazardline.core.words import listed, quoted
from hazardline.core.working import Input, Named, Term, given, walk
from hazardline.formats.openpsa import operations
from hazardline.formats.openpsa.elements import Element, Flaw
from hazardline.formats.openpsa.formulas import FREQUENCY_NOTE
from hazardline.formats.openpsa.groups import failures_of, parts_of, shares_of
from hazardline.formats.openpsa.model import Definition, Memo, Model
from hazardline.trees.codes import UNIT_NOT_CONVERTED, UNSUPPORTED_CONSTRUCT
from hazardline.trees.cut_sets import KINDS
from hazardline.trees.formula import Basic, survival
from hazardline.trees.unwinding import Deep, unwind

_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_CONSTANTS = ("float", "int", "bool")
_UNITS = ("bool", "int", "float", "hours", "hours-1", "demands")
_OTHER_UNITS = ("years", "years-1", "fit")
_TIME_BASES = {"hours": "hours", "hours-1": "hours", "years": "years", "years-1": "years", "fit": "FIT"}


class Situation(NamedTuple):
    """Where a walk through an event tree has come to."""

    initiator: str
    states: Mapping[str, str]


class Values:
    """`deviates` is shared among the mission times of one model, so that each is one draw."""

    def __init__(
        self, model: Model, mission_time: float, deviates: dict[Element, Number], is_mounted: bool
    ) -> None:
        self.model = model
        self.clock = given(mission_time, "mission time", DURATION, "the mission time of the Open-PSA model")
        self.warnings: list[Flaw] = []
        self._deviates = deviates
        self._is_mounted = is_mounted
        self._parameters = Memo()
        self._basics: dict[str, Basic] = {}

    def basics(self, names: Iterable[object]) -> dict[str, Basic]:
        """These events, which may be failures within groups. Raises `Flaw`."""
        wanted = [str(name) for name in names]
        for name in wanted:
            if name not in self._basics:
                group, bracket, _ = name.partition("[")
                definition = self.model.find("CCF-group" if bracket else "basic-event", group)
                assert definition
                self.define(definition)
        return {name: self._basics[name] for name in wanted}

    def define(self, definition: Definition) -> None:
        """Work out a parameter, a basic event or a group. Raises `Flaw`."""
        element, scope = definition.element, definition.scope
        if definition.kind == "parameter":
            unwind(
                self._parameters.of(
                    definition, element, lambda it: self._parameter(it, None, self._parameters)
                )
            )
        elif definition.kind == "CCF-group":
            parts = parts_of(self.model, definition)
            whole = self._basic(self.probability(parts.distribution, f"total of {definition.id}", scope))
            shares = shares_of(
                parts, definition, lambda factor, label: self.probability(factor, label, scope)
            )
            for name, members in failures_of(self.model, definition).items():
                self._basics[name] = whole.part(shares[len(members)], name, members)
        elif not definition.group:
            if frequency := self.frequency(definition):
                self._check_stand_in(definition, frequency)
                basic = Basic(frequency, is_frequency=True)
            elif element.body():
                basic = self._basic(self.probability(element.only("expression"), definition.id, scope))
            else:
                basic = Basic(None)
            if len(element.children) > 1 or not element.body():
                kind = (note := element.note("kind")) and note.attributes.get("value")
                basic = basic._replace(name=element.label(), kind=kind if kind in KINDS else None)
            self._basics[definition.id] = basic

    def frequency(self, definition: Definition) -> Named | None:
        note = definition.element.note(FREQUENCY_NOTE)
        return _checked(_constant(note, definition.id, FREQUENCY), note) if note else None

    def probability(self, element: Element, label: str, scope: str) -> Named:
        if element.tag in _CONSTANTS:
            return _checked(_constant(element, label, PROBABILITY), element)
        return _checked(self.term(element, label, scope).named(label, PROBABILITY), element)

    def term(self, element: Element, label: str, scope: str = "", situation: Situation | None = None) -> Term:
        """An expression. `label` names the deviates in it."""
        return unwind(self._term(element, label, scope, situation, Memo()))

    def _check_stand_in(self, definition: Definition, frequency: Named) -> None:
        """Other tools see an exported frequency as a failure rate, and may have changed only that."""
        for body in definition.element.body():
            if body.tag == "exponential" and body.children:
                yearly = self.term(body.children[0], definition.id, definition.scope).value * HOURS_PER_YEAR
                if not math.isclose(yearly, frequency.value, rel_tol=1e-3):
                    message = (
                        f"The rate of {definition.id} is {FREQUENCY.show(yearly)}, but its attribute "
                        f"{FREQUENCY_NOTE} says {frequency.show()}. Make them agree."
                    )
                    raise body.flaw(WRONG_VALUE, message)

    def _check_time_base(self, life: Element, label: str, scope: str) -> None:
        """A rate a year times a number of hours is out by 8,760, one way or the other."""
        units = [
            self.model.resolve("parameter", child, scope).element.attributes.get("unit", "")
            for child in life.children
            if child.tag == "parameter"
        ] + ["hours" for child in life.children if child.tag == "system-mission-time"]
        if len(bases := sorted({_TIME_BASES[unit] for unit in units if unit in _TIME_BASES})) > 1:
            message = f"<{life.tag}> of {label} mixes {listed(bases)}, which are not converted. Use hours."
            raise life.flaw(WRONG_QUANTITY, message)

    def _basic(self, value: Named) -> Basic:
        if isinstance(value, Input):
            return Basic(value)
        if self.clock not in walk([value]):
            return Basic(value, complement=survival(value))
        from hazardline.formats.openpsa.timing import timed_event

        return timed_event(value, self.clock, self._is_mounted)

    def _term(
        self, element: Element, label: str, scope: str, situation: Situation | None, local: Memo
    ) -> Deep[Term]:
        tag = element.tag
        if tag in _CONSTANTS:
            return Term(_constant(element, label, SIGNED).value)
        if tag == "system-mission-time":
            if element.attributes.get("unit", "hours") != "hours":
                raise element.flaw(UNSUPPORTED_CONSTRUCT, "<system-mission-time> is supported only in hours.")
            return self.clock
        if tag == "parameter":
            definition = self.model.resolve("parameter", element, scope)
            unit = definition.element.attributes.get("unit")
            if element.attributes.get("unit", unit) != unit:
                raise element.flaw(
                    WRONG_QUANTITY,
                    f"{definition.id} is defined with {unit or 'no unit'}, and units are not converted.",
                )
            # A parameter that asks about the path taken has a value for each walk.
            memo = (
                local if situation and definition.element not in self._parameters.done else self._parameters
            )
            term: Term = yield memo.of(definition, element, lambda it: self._parameter(it, situation, local))
            return term
        if tag in ("test-initiating-event", "test-functional-event"):
            return Term(float(self._holds(element, situation)))
        if (
            tag not in operations.OPERATIONS
            and tag not in ("switch", "histogram")
            and not tag.endswith("-deviate")
        ):
            raise element.misplaced('an expression such as <float value="0.1"/>')
        operands = []
        for child in _arguments(element):
            operands.append((yield self._term(child, label, scope, situation, local)))
        if tag in operations.LIVES:
            self._check_time_base(element, label, scope)
        try:
            term = self._combine(element, operands, label)
        except (ValueError, ArithmeticError):
            term = Term(math.nan)
        if not math.isfinite(term.value):
            numbers = ", ".join(show(operand.value) for operand in operands[:6])
            raise element.flaw(WRONG_QUANTITY, f"<{tag}> has no finite value for {numbers}.")
        return term

    def _parameter(self, definition: Definition, situation: Situation | None, local: Memo) -> Deep[Term]:
        element = definition.element
        unit = element.attributes.get("unit", "float")
        if unit in _OTHER_UNITS:
            message = f"{definition.id} is in {unit}, which is not converted. The mission time is in hours."
            self.warnings.append(element.flaw(UNIT_NOT_CONVERTED, message))
        elif unit not in _UNITS:
            raise element.flaw(WRONG_QUANTITY, f"{quoted(unit)} is not a unit of Open-PSA.")
        expression = element.only("expression")
        if expression.tag in _CONSTANTS:
            return _constant(expression, definition.id, SIGNED)
        term: Term = yield self._term(expression, definition.id, definition.scope, situation, local)
        return term if isinstance(term, Named) else term.named(definition.id, SIGNED)

    def _holds(self, test: Element, situation: Situation | None) -> bool:
        if test.tag == "test-initiating-event":
            self.model.resolve("initiating-event", test)
        elif not any(
            event.element["name"] == test["name"] for event in self.model.of_kind("functional-event")
        ):
            self.model.resolve("functional-event", test)
        if situation is None:
            raise OutsideWalk(
                UNSUPPORTED_CONSTRUCT,
                f"<{test.tag}> is supported only in an event tree's instructions.",
                test.place,
            )
        if test.tag == "test-initiating-event":
            return situation.initiator == test["name"]
        return situation.states.get(test["name"]) == test["state"]

    def _combine(self, element: Element, operands: list[Term], label: str) -> Term:
        tag, values = element.tag, [operand.value for operand in operands]
        if tag == "switch":
            result = operands[-1]
            for at in range(len(operands) - 3, -1, -2):
                result = operations.OPERATIONS["ite"][2](operands[at], operands[at + 1], result)
            return result
        if tag not in operations.OPERATIONS:
            return self._deviate(element, operands, label)
        fewest, most, make = operations.OPERATIONS[tag]
        if tag == "periodic-test" and len(operands) == 11:
            raise element.flaw(
                UNSUPPORTED_CONSTRUCT,
                "<periodic-test> with 11 arguments is not supported; with 4 or 5 it is.",
            )
        if not fewest <= len(operands) <= most:
            wanted = f"{fewest}" if fewest == most else f"{fewest} or {most if most < 9 else 'more'}"
            raise element.flaw(WRONG_VALUE, f"<{tag}> takes {wanted} arguments, not {len(operands)}.")
        if problem := operations.out_of_range(tag, values):
            raise element.flaw(WRONG_QUANTITY, f"<{tag}> of {label} {problem}.")
        return make(*operands)

    def _deviate(self, element: Element, operands: list[Term], label: str) -> Term:
        if any(
            isinstance(term, Input) and (term is self.clock or term.origin.uncertainty)
            for term in walk(operands)
        ):
            message = f"<{element.tag}> is not supported with arguments that are random or depend on time."
            raise element.flaw(UNSUPPORTED_CONSTRUCT, message)

        def drawn(mean: float, spread: Uncertainty) -> Input:
            number = Number(SIGNED, mean, uncertainty=spread, path=(label,), place=element.place)
            known = self._deviates.setdefault(element, number)
            return Input(known if (known.value, known.uncertainty) == (mean, spread) else number, label)

        values = [operand.value for operand in operands]
        try:
            if element.tag == "histogram":
                return operations.histogram(values, drawn(0.5, Uncertainty("uniform", (0.0, 1.0))))
            return drawn(*operations.deviate(element.tag, values))
        except ValueError as error:
            raise element.flaw(WRONG_QUANTITY, f"<{element.tag}> of {label} {error}.") from None


class OutsideWalk(Flaw):
    """An expression asks about an event tree's path, and there is none."""


def _arguments(element: Element) -> list[Element]:
    """The expressions under an element, with each <case> and <bin> opened."""
    if element.tag not in ("switch", "histogram"):
        return element.children
    children = element.children
    if not children:
        raise element.flaw(WRONG_VALUE, f"<{element.tag}> is empty.")
    pairs, tag = (children[:-1], "case") if element.tag == "switch" else (children[1:], "bin")
    for pair in pairs:
        if pair.tag != tag or len(pair.children) != 2:
            raise pair.misplaced(f"a <{tag}> of two expressions")
    inner = [child for pair in pairs for child in pair.children]
    return [*inner, children[-1]] if element.tag == "switch" else [children[0], *inner]


def _constant(element: Element, label: str, quantity: Quantity) -> Input:
    text = str(int(element.flag())) if element.tag == "bool" else element["value"]
    if not _NUMBER.fullmatch(text) or not math.isfinite(value := float(text)):
        mend = "Use a decimal point, and no comma." if "," in text else 'Write it as in value="1.5e-3".'
        raise element.flaw(WRONG_QUANTITY, f"{quoted(text)} is not a number. {mend}")
    if element.tag == "int" and value != round(value):
        raise element.flaw(WRONG_QUANTITY, f"{quoted(text)} is not a whole number. Use <float>.")
    return Input(Number(quantity, value + 0.0, path=(label,), place=element.place), label)


def _checked(term: Named, element: Element) -> Named:
    quantity = term.quantity
    if not 0 <= term.value <= quantity.high and not 0 <= settled(term.value) <= quantity.high:
        limits = "lies from 0 to 1" if quantity is PROBABILITY else "is never negative"
        raise element.flaw(
            WRONG_QUANTITY,
            f"{term.label} is {show(term.value, 6)}, which is out of range: a {quantity.name} {limits}.",
        )
    return term
