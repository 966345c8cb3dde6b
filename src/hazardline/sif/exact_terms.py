"""The exact model as terms, so that its figures show their inputs and can be sampled."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from hazardline.core.working import SAMPLED_AS, Operation, Term, apply
from hazardline.sif import exact
from hazardline.sif.equations import EQUATIONS_HOLD_UP_TO
from hazardline.sif.model import Voted

_SAMPLES_AT_ONCE = 2_000_000


def exact_term(
    name: str, parts: Sequence[Voted[Term] | Term], model: Callable[[list[Any]], Any], value: float
) -> Term:
    """`model` of `parts`, whose `value` is known already."""
    operands = [
        number for part in parts for number in (part.numbers() if isinstance(part, Voted) else [part])
    ]

    def rebuilt(values: Sequence[Any]) -> list[Any]:
        each = iter(values)
        return [
            part.converted(lambda _: next(each)) if isinstance(part, Voted) else next(each) for part in parts
        ]

    def on_samples(*values: Any) -> Any:
        count = max(np.size(each) if np.ndim(each) else 0 for each in values)
        if not count:
            return model(rebuilt([float(each) for each in values]))
        sampled = rebuilt(values)
        # Test dates that differ from sample to sample need a grid each.
        own_grids = any(
            isinstance(time, np.ndarray)
            for part in sampled
            if isinstance(part, Voted)
            for time in exact.schedule(part)
        )
        if own_grids:
            draws = zip(*np.broadcast_arrays(*values), strict=True)
            return np.array([model(rebuilt([float(each) for each in draw])) for draw in draws])
        step = max(1, _SAMPLES_AT_ONCE // (8 * len(exact.stretches_of(sampled).start)))
        results = np.empty(count)
        for at in range(0, count, step):
            chunk = [each[at : at + step, None, None] if np.ndim(each) else each for each in values]
            results[at : at + step] = model(rebuilt(chunk))
        return results

    return apply(name, on_samples, *operands, value=value)


def while_it_holds(formula: Term, averaged: Term) -> Term:
    """`formula`. The samples for which it is too high to hold take the exact model's value instead."""
    assert isinstance(averaged, Operation)

    def on_samples(by_formula: Any, *inputs: Any) -> Any:
        if not np.any(beyond := by_formula > EQUATIONS_HOLD_UP_TO):
            return by_formula
        if not np.ndim(by_formula):
            return averaged.function(*inputs)
        values = np.array(by_formula)
        values[beyond] = averaged.function(*(each[beyond] if np.ndim(each) else each for each in inputs))
        return values

    return Operation(SAMPLED_AS, on_samples, (formula, *averaged.operands), formula.value)
