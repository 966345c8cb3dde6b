"""Open-PSA gates and formulas as `Logic`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import count

from hazardline.core.codes import WRONG_VALUE
from hazardline.core.findings import Mistake
from hazardline.core.words import counted, quoted
from hazardline.formats.openpsa.elements import Element, Flaw
from hazardline.formats.openpsa.groups import failures_of
from hazardline.formats.openpsa.model import Definition, Memo, Model
from hazardline.trees.codes import REPEATED_INPUT, UNSUPPORTED_CONSTRUCT
from hazardline.trees.gates import OPERATORS, Box, Measure, connect, measure_of
from hazardline.trees.logic import Logic
from hazardline.trees.unwinding import Deep, unwind

FREQUENCY_NOTE = "frequency-per-year"
"""Open-PSA has no frequencies. This <attribute> gives one to a basic or an initiating event."""

REFERENCES = ("gate", "basic-event", "house-event", "event")


class Formulas:
    """The model's formulas, with some house events set otherwise than they are defined."""

    def __init__(self, model: Model, logic: Logic, houses: Mapping[str, bool] | None = None) -> None:
        self.model = model
        self.logic = logic
        self.houses = houses or {}
        self.warnings: list[Flaw] = []
        self._memo = Memo()
        self._nested: dict[Element, int] = {}
        self._frequencies: set[Element] = set()

    def of(self, definition: Definition) -> int:
        """A gate, basic event or house event. Raises `Flaw`."""
        known = self._memo.done.get(definition.element)
        return unwind(self._memo.of(definition, definition.element, self._define)) if known is None else known

    def formula(self, element: Element, scope: str = "") -> int:
        return unwind(self._formula(element, scope))

    def measure(self, element: Element, scope: str = "") -> Measure:
        """Of a definition or formula that has been worked out."""
        if self._frequencies and element.tag in REFERENCES:
            element = self._target(element, scope).element
        return "frequency" if element in self._frequencies else "probability"

    def boxes(self, top: Definition, prefix: str) -> dict[str, Box]:
        """For drawing. `prefix` goes before the names of gates and house events, but not the top's."""
        boxes: dict[str, Box] = {}

        def named(definition: Definition) -> Deep[str]:
            id = (
                definition.id
                if definition is top or definition.kind == "basic-event"
                else prefix + definition.id
            )
            element, literal = definition.element, self.of(definition)
            if id in boxes:
                return id
            if definition.kind == "gate":
                numbers = (f"{id}/{number}" for number in count(1))
                box = yield inline(element.only("formula"), definition.scope, numbers)
            elif definition.group:
                causes = [
                    name
                    for name, members in failures_of(self.model, definition.group).items()
                    if id in members
                ]
                boxes.update(
                    {name: Box("basic", self.logic.event(name), measure="probability") for name in causes}
                )
                box = Box("or", literal, inputs=tuple(causes), measure="probability")
            else:
                box = Box(
                    "house" if definition.kind == "house-event" else "basic",
                    literal,
                    measure=self.measure(element),
                )
            boxes[id] = box._replace(name=element.label())
            return id

        def inline(element: Element, scope: str, numbers: Iterator[str]) -> Deep[Box]:
            if element.tag == "constant":
                return Box("house", int(element.flag()), measure="probability")
            measure = self.measure(element, scope)
            if element.tag in REFERENCES:
                id = yield named(self._target(element, scope))
                return Box("same", boxes[id].literal, inputs=(id,), measure=measure)
            inputs = []
            for child in element.children:
                box = yield inline(child, scope, numbers)
                inputs.append(box.inputs[0] if box.symbol == "same" else next(numbers))
                boxes.setdefault(inputs[-1], box)
            needed = element.whole("min") if element.tag == "atleast" else 0
            return Box(element.tag, self._nested[element], None, tuple(inputs), needed, measure)

        unwind(named(top))
        return boxes

    def _target(self, reference: Element, scope: str) -> Definition:
        kind = reference.attributes.get("type", reference.tag)
        if kind not in REFERENCES:
            raise reference.flaw(WRONG_VALUE, f"{quoted(kind)} is not a type of event.")
        return self.model.resolve(kind, reference, scope)

    def _define(self, definition: Definition) -> Deep[int]:
        element = definition.element
        if definition.kind == "gate":
            formula = element.only("formula")
            literal: int = yield self._formula(formula, definition.scope)
            if self._frequencies and self.measure(formula, definition.scope) == "frequency":
                self._frequencies.add(element)
            return literal
        if definition.kind == "house-event":
            state = constant(element.only("<constant>")) if element.body() else False
            return int(self.houses.get(definition.id, state))
        if definition.group:
            failures = failures_of(self.model, definition.group)
            return self.logic.any_of(
                self.logic.event(name) for name in failures if definition.id in failures[name]
            )
        if element.note(FREQUENCY_NOTE):
            self._frequencies.add(element)
        return self.logic.event(definition.id)

    def _formula(self, element: Element, scope: str) -> Deep[int]:
        if element.tag == "constant":
            return int(element.flag())
        if element.tag in REFERENCES:
            return (yield self._memo.of(self._target(element, scope), element, self._define))  # type: ignore[no-any-return]
        if element.tag not in OPERATORS:
            _rewrite(element)
        done, inputs = self._memo.done, []
        for child in element.children:
            literal = done.get(self._target(child, scope).element) if child.tag in REFERENCES else None
            inputs.append((yield self._formula(child, scope)) if literal is None else literal)
        needed = element.whole("min") if element.tag == "atleast" else 0
        if not inputs or needed > len(inputs) or (element.tag == "not" and len(inputs) > 1):
            wanted = "exactly 1" if element.tag == "not" else f"at least {max(needed, 1)}"
            raise element.flaw(
                WRONG_VALUE, f"<{element.tag}> has {counted(len(inputs), 'input')}, and needs {wanted}."
            )
        if element.tag in ("atleast", "xor"):
            names = [child["name"] for child in element.children if child.tag in REFERENCES]
            if len(set(names)) < len(names):
                message = (
                    f"An input is named more than once under this <{element.tag}>, and counts each time."
                )
                self.warnings.append(element.flaw(REPEATED_INPUT, message))
        if self._frequencies:
            self._check_measures(element, scope, needed)
        literal = self._nested[element] = connect(self.logic, element.tag, inputs, needed)
        return literal

    def _check_measures(self, element: Element, scope: str, needed: int) -> None:
        inputs = [
            (child.attributes.get("name") or f"<{child.tag}> {number}", self.measure(child, scope))
            for number, child in enumerate(element.children, 1)
        ]
        try:
            if measure_of(element.tag, inputs, needed) == "frequency":
                self._frequencies.add(element)
        except Mistake as mistake:
            raise element.flaw(mistake.code, mistake.message) from None


def constant(element: Element) -> bool:
    if element.tag != "constant":
        raise element.misplaced('<constant value="true"/> or "false"')
    return element.flag()


def _rewrite(element: Element) -> None:
    """Turn the rarer connectives into the usual ones, in place."""

    def made(tag: str, children: list[Element], **attributes: str) -> Element:
        return Element(tag, attributes, children, element.file, element.line)

    inputs = element.children
    if element.tag not in ("imply", "iff", "cardinality"):
        raise element.misplaced("a formula: an event, or a connective such as <and>")
    if element.tag == "cardinality":
        least, most = element.whole("min"), element.whole("max")
        if least > most or most > len(inputs):
            raise element.flaw(WRONG_VALUE, "<cardinality> needs min ≤ max ≤ the number of its inputs.")
        if any(child.tag not in REFERENCES for child in inputs):
            raise element.flaw(
                UNSUPPORTED_CONSTRUCT, "A formula inside <cardinality> is not supported. Make it a gate."
            )
        limit = [made("not", [made("atleast", inputs, min=str(most + 1))])] if most < len(inputs) else []
        element.tag, element.children = "and", [made("atleast", inputs, min=str(least)), *limit]
        element.attributes = {}
    elif len(inputs) != 2:
        raise element.flaw(
            WRONG_VALUE, f"<{element.tag}> has {counted(len(inputs), 'input')}, and needs exactly 2."
        )
    elif element.tag == "imply":
        element.tag, element.children = "or", [made("not", inputs[:1]), inputs[1]]
    else:
        element.tag, element.children = "not", [made("xor", inputs)]
