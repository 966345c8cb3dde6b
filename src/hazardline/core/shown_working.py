"""The working of a result, written out for people."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from hazardline.core.numerals import show
from hazardline.core.working import SAMPLED_AS, Input, Named, Operation, Step, Term, walk

_BINDING = {"+": 1, "−": 1, "×": 2, "/": 2, "^": 3}
_MOST_ARGUMENTS = 8


class Line(NamedTuple):
    """``label = formula = numbers = result``. What would only repeat its neighbour is empty."""

    label: str
    formula: str
    numbers: str
    result: str
    note: str | None

    def __str__(self) -> str:
        text = " = ".join(part for part in self[:4] if part)
        return f"{text} ({self.note})" if self.note else text


def line(step: Step) -> Line:
    (term,) = step.operands
    if isinstance(term, Operation) and term.symbol == SAMPLED_AS:
        term = term.operands[0]
    is_call = (
        isinstance(term, Operation) and len(term.operands) > _MOST_ARGUMENTS and term.symbol not in _BINDING
    )
    formula = _write(term, _name)
    numbers = (
        "" if is_call or not isinstance(term, Operation) else _write(term, lambda named: show(named.value, 4))
    )
    if formula in (_name(step), numbers) or not isinstance(term, Named | Operation):
        formula = ""
    result = f"{show(step.value)} {step.quantity.unit}".rstrip()
    return Line(step.label, formula, numbers, result, step.note)


def steps(terms: Iterable[Term], item: str | None = None, known: Iterable[Term] = ()) -> list[Step]:
    """The steps that lead to `terms`, first to last, leaving out other items' and the `known`."""
    skip = set(known)

    def foreign(term: Term) -> bool:
        return term in skip or (isinstance(term, Step) and term.item not in (None, item))

    return [term for term in walk(terms, foreign) if isinstance(term, Step) and not foreign(term)]


def inputs(terms: Iterable[Term]) -> list[Input]:
    """Every input behind `terms`, once, through all references."""
    return list({term.origin: term for term in walk(terms) if isinstance(term, Input)}.values())


def _name(term: Named) -> str:
    """An id such as 1.1 would pass for a number in a formula."""
    return f"'{term.label}'" if re.fullmatch(r"[\d.,+-]+([eE][+-]?\d+)?", term.label) else term.label


def _write(term: Term, name: Callable[[Named], str]) -> str:
    if isinstance(term, Named):
        return name(term)
    if not isinstance(term, Operation):
        return show(term.value, 6)
    binding = _BINDING.get(term.symbol)
    if binding is None:
        if len(term.operands) > _MOST_ARGUMENTS:
            return f"{term.symbol}({len(term.operands)} inputs)"
        return f"{term.symbol}({', '.join(_write(operand, name) for operand in term.operands)})"
    parts = []
    for position, operand in enumerate(term.operands):
        inner = _BINDING.get(operand.symbol, 9) if isinstance(operand, Operation) else 9
        order_matters = term.symbol == "^" or (position > 0 and term.symbol in "−/")
        text = _write(operand, name)
        is_compound_base = term.symbol == "^" and ("-" in text or " " in text)
        needs_brackets = inner < binding or (inner == binding and order_matters) or is_compound_base
        parts.append(f"({text})" if needs_brackets else text)
    return ("^" if term.symbol == "^" else f" {term.symbol} ").join(parts)
