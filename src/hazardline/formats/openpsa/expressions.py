"""A study's names and terms as those of Open-PSA."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable

from hazardline.core.inputs import Number
from hazardline.core.working import Input, Operation, Step, Term, replay, walk
from hazardline.formats.openpsa.elements import Element
from hazardline.formats.openpsa.operations import Z95
from hazardline.formats.openpsa.writer import element
from hazardline.trees import lives

_TAGS = {"+": "add", "−": "sub", "×": "mul", "/": "div"}


class Names:
    """Valid and distinct names. Open-PSA allows letters, digits, underscores and single hyphens."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = set(taken)
        self.given: dict[object, str] = {}

    def of(self, key: object, wanted: str | None = None) -> str:
        if key not in self.given:
            words = unicodedata.normalize("NFC", wanted or str(key))
            stem = "-".join(re.findall(r"[A-Za-z0-9_À-ÖØ-öø-ÿ]+", words)) or "item"
            name = stem = f"_{stem}" if stem[0].isdigit() else stem
            number = 1
            while name in self._taken:
                number += 1
                name = f"{stem}-{number}"
            self._taken.add(name)
            self.given[key] = name
        return self.given[key]


def number(value: float) -> Element:
    return element("float", value=repr(float(value)))


class Expressions:
    """Uncertain inputs become parameters, so that those who share one still do."""

    def __init__(self, taken: Iterable[str]) -> None:
        self.parameters: dict[Number, Element] = {}
        self.flattened: list[str] = []
        self._names = Names(taken)

    def point(self, term: Term, label: str) -> Element:
        """The value alone."""
        if _uncertain(term):
            self.flattened.append(label)
        return number(term.value)

    def probability(self, term: Term, label: str) -> Element:
        """With its uncertainty, if the format has the distribution and it stays within 0 and 1."""
        tops = {leaf.origin: _top(leaf.origin) for leaf in _uncertain(term)}
        if not tops or None in tops.values() or not 0 <= replay([term], tops)[0] <= 1:
            return self.point(term, label)
        made: dict[Term, Element] = {}
        for step in walk([term]):
            if isinstance(step, Input) and step.origin in tops:
                made[step] = self._parameter(step)
            elif any(operand in made for operand in step.operands):
                operands = [made.get(operand) or number(operand.value) for operand in step.operands]
                if isinstance(step, Step):
                    made[step] = operands[0]
                elif isinstance(step, Operation) and step.function is lives.failed_by:
                    made[step] = element("exponential", operands[0], number(1))
                elif isinstance(step, Operation) and step.symbol in _TAGS:
                    made[step] = element(_TAGS[step.symbol], *operands)
                else:
                    return self.point(term, label)
        return made[term]

    def _parameter(self, leaf: Input) -> Element:
        origin = leaf.origin
        name = self._names.of(origin, origin.item or leaf.label)
        assert origin.uncertainty
        spread = [number(value) for value in origin.uncertainty.parameters]
        if origin.uncertainty.distribution == "uniform":
            deviate = element("uniform-deviate", *spread)
        else:
            deviate = element("lognormal-deviate", number(leaf.value), *spread, number(0.95))
        self.parameters.setdefault(origin, element("define-parameter", deviate, name=name))
        return element("parameter", name=name)


def _uncertain(term: Term) -> list[Input]:
    return [leaf for leaf in walk([term]) if isinstance(leaf, Input) and leaf.origin.uncertainty]


def _top(origin: Number) -> float | None:
    """The high end of an input's spread; None if Open-PSA has no deviate with this mean and spread."""
    assert origin.uncertainty
    distribution, spread = origin.uncertainty.distribution, origin.uncertainty.parameters
    if distribution == "uniform" and spread[0] < spread[1]:
        return spread[1] if math.isclose(sum(spread) / 2, origin.value or 0, rel_tol=1e-12) else None
    if distribution == "error_factor" and spread[0] > 1 and origin.value:
        sigma = math.log(spread[0]) / Z95
        return origin.value * math.exp(max(0.0, 3.1 * sigma - sigma * sigma / 2))
    return None
