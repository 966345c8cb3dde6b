"""Numbers that remember how they were made.

Arithmetic on `Term`s gives the value and the working in one go, so the two cannot drift apart. The
same record can be replayed on arrays of samples.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import reduce
from typing import Any

from hazardline.core.inputs import Number
from hazardline.core.quantities import Quantity

SAMPLED_AS = "sampled as"


class Term:
    """A number. A bare one is a constant of a formula."""

    __slots__ = ("value",)
    operands: Sequence[Term] = ()

    def __init__(self, value: float) -> None:
        self.value = value

    def named(self, label: str, quantity: Quantity, note: str | None = None) -> Step:
        """Make this a line of the working."""
        return Step(self, label, quantity, note)

    def __add__(self, other: Term | float) -> Term:
        return _binary("+", operator.add, self, other)

    def __radd__(self, other: float) -> Term:
        return _binary("+", operator.add, other, self)

    def __sub__(self, other: Term | float) -> Term:
        return _binary("−", operator.sub, self, other)

    def __rsub__(self, other: float) -> Term:
        return _binary("−", operator.sub, other, self)

    def __mul__(self, other: Term | float) -> Term:
        return _binary("×", operator.mul, self, other)

    def __rmul__(self, other: float) -> Term:
        return self if other == 1 else _binary("×", operator.mul, other, self)

    def __truediv__(self, other: Term | float) -> Term:
        return _binary("/", _divide, self, other)

    def __rtruediv__(self, other: float) -> Term:
        return _binary("/", _divide, other, self)

    def __pow__(self, other: Term | float) -> Term:
        return self if other == 1 else _binary("^", operator.pow, self, other)


class Named(Term):
    """A term that formulas call by its label."""

    __slots__ = ("label", "quantity")
    label: str
    quantity: Quantity

    def show(self, digits: int = 3) -> str:
        text = Written(self.quantity.show(self.value, digits))
        text.term = self
        return text


class Written(str):
    """A figure as text, which still knows its working."""

    term: Named


class Input(Named):
    """One use of a number that the study, a preset or a default gave."""

    __slots__ = ("origin",)

    def __init__(self, origin: Number, label: str) -> None:
        assert origin.value is not None
        self.value, self.label, self.quantity, self.origin = origin.value, label, origin.quantity, origin


class Step(Named):
    """A line of the working. `item` is set on those that are an item's results."""

    __slots__ = ("item", "note", "operands")

    def __init__(self, term: Term, label: str, quantity: Quantity, note: str | None = None) -> None:
        self.value, self.operands, self.label, self.quantity = term.value, (term,), label, quantity
        self.note = note
        self.item: str | None = None


class Fixed(Step):
    """A figure that is computed from the study's point values only: samples do not move it."""

    __slots__ = ()


class Decided(Fixed):
    """The same, by intent: it is what will be built, whatever the true values are."""

    __slots__ = ()


class Operation(Term):
    __slots__ = ("function", "operands", "symbol")

    def __init__(
        self, symbol: str, function: Callable[..., Any], operands: Sequence[Term], value: float
    ) -> None:
        self.symbol, self.function, self.operands, self.value = symbol, function, operands, value


def given(value: float, label: str, quantity: Quantity, source: str | None = None) -> Input:
    """A figure that is not the study's: a default, a rule's limit, or a function's argument."""
    return Input(Number(quantity, value, source=source), label)


def apply(
    name: str, function: Callable[..., Any], *operands: Term | float, value: float | None = None
) -> Term:
    """``name(operands)``. The function must take numpy arrays as well as floats, mixed.

    Give `value` where it is known already; the function is then called only to replay.
    """
    terms = [operand if isinstance(operand, Term) else Term(operand) for operand in operands]
    if value is None:
        value = float(function(*[term.value for term in terms]))
    return Operation(name, function, terms, value)


def sampled_as(term: Term, stand_in: Term) -> Term:
    """`term`, whose formula holds only for the point values. Samples move it as they move `stand_in`."""
    scale = term.value / stand_in.value if stand_in.value else 1.0
    return Operation(SAMPLED_AS, lambda _, other: other * scale, (term, stand_in), term.value)


def uncertain_inputs(terms: Iterable[Term]) -> frozenset[Number]:
    return frozenset(
        term.origin for term in walk(terms) if isinstance(term, Input) and term.origin.uncertainty
    )


def total(terms: Iterable[Term]) -> Term:
    return _chain("+", _add_all, list(terms), 0.0)


def product(terms: Iterable[Term]) -> Term:
    return _chain("×", _multiply_all, list(terms), 1.0)


def lowest(*terms: Term) -> Term:
    return terms[0] if len(terms) == 1 else apply("min", _lowest, *terms)


def highest(*terms: Term) -> Term:
    return terms[0] if len(terms) == 1 else apply("max", _highest, *terms)


def walk(terms: Iterable[Term], stop: Callable[[Term], bool] | None = None) -> Iterator[Term]:
    """Each term once, after its operands. Those that `stop` picks are given but not entered."""
    seen: set[Term] = set()
    stack = [(term, False) for term in reversed(list(terms))]
    while stack:
        term, entered = stack.pop()
        if entered:
            yield term
        elif term not in seen:
            seen.add(term)
            stack.append((term, True))
            if not (stop and stop(term)):
                stack.extend((operand, False) for operand in reversed(term.operands))


def replay(terms: Sequence[Term], draws: Mapping[Number, Any]) -> list[Any]:
    """The terms' values with some inputs replaced, by floats or by arrays of samples."""
    moved: dict[Term, Any] = {}
    for term in walk(terms):
        if isinstance(term, Input) and term.origin in draws:
            moved[term] = draws[term.origin]
        elif any(operand in moved for operand in term.operands) and not isinstance(term, Fixed):
            values = [moved.get(operand, operand.value) for operand in term.operands]
            moved[term] = term.function(*values) if isinstance(term, Operation) else values[0]
    return [moved.get(term, term.value) for term in terms]


def _binary(
    symbol: str, function: Callable[[Any, Any], Any], left: Term | float, right: Term | float
) -> Term:
    one = left if isinstance(left, Term) else Term(left)
    other = right if isinstance(right, Term) else Term(right)
    return Operation(symbol, function, (one, other), function(one.value, other.value))


def _chain(symbol: str, function: Callable[..., Any], terms: list[Term], empty: float) -> Term:
    if len(terms) < 2:
        return terms[0] if terms else Term(empty)
    return apply(symbol, function, *terms)


def _add_all(*values: Any) -> Any:
    return reduce(operator.add, values)


def _multiply_all(*values: Any) -> Any:
    return reduce(operator.mul, values)


def _divide(top: Any, bottom: Any) -> Any:
    try:
        return top / bottom
    except ZeroDivisionError:
        return math.copysign(math.inf, top) if top else math.nan


def _lowest(*values: Any) -> Any:
    if all(isinstance(value, int | float) for value in values):
        return min(values)
    import numpy as np

    return reduce(np.minimum, values)


def _highest(*values: Any) -> Any:
    return -_lowest(*(-value for value in values))
