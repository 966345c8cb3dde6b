"""Keep the working of sums over many cases or places short, and able to be replayed on samples."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from hazardline.core.quantities import NUMBER, Quantity
from hazardline.core.working import Fixed, Named, Operation, Term, total
from hazardline.risk.wind import Floats

_MOST_WRITTEN_OUT = 6


def geometry(label: str, inputs: Sequence[Term]) -> Fixed:
    """Stands for the inputs that the integration took at their point values. Samples do not move them."""
    return Fixed(Operation("inputs", _never, inputs, float(len(inputs))), label, NUMBER)


def integrated(value: float, label: str, over: Sequence[Term], quantity: Quantity = NUMBER) -> Fixed:
    return Fixed(Operation("integral", _never, over, float(value)), label, quantity)


def weighted(
    weights: Floats,
    terms: Sequence[Term],
    label: Callable[[int], str] | None,
    over: Callable[[int], Term] | Term,
) -> Term:
    """Σ weight × term, where the weights come from integrating over `over`. `label` names one of them."""
    used = np.flatnonzero(weights).tolist()
    if len(used) <= _MOST_WRITTEN_OUT and label:
        return total(
            terms[at] * integrated(weights[at], label(at), [over if isinstance(over, Term) else over(at)])
            for at in used
        )
    behind = [over] if isinstance(over, Term) else list(dict.fromkeys(map(over, used)))
    operands = [terms[at] for at in used]
    value = float(weights[used] @ [each.value for each in operands]) if used else 0.0
    return Operation("weighted sum", partial(_weighted_sum, weights[used]), [*operands, *behind], value)


def share_of(part: Term, whole: Term, label: str) -> Named:
    return (part / whole if whole.value else Term(0.0)).named(label, NUMBER)


def _weighted_sum(weights: Floats, *values: Any) -> Any:
    return sum(weight * value for weight, value in zip(weights.tolist(), values, strict=False))


def _never(*_values: Any) -> Any:
    raise AssertionError("a fixed step is not replayed")
