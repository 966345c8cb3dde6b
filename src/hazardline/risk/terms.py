"""Keep the working of sums over many cases or places short, and able to be replayed on samples."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from hazardline.core.quantities import NUMBER, Quantity
from hazardline.core.working import Fixed, Named, Operation, Term, total
from hazardline.risk.wind import Floats

_MOST_COLUMNS = 3000
_SAMPLES_TRIED = 500


class _Computed(Term):
    """A value with no formula to print, and the inputs behind it."""

    __slots__ = ("operands",)

    def __init__(self, value: float, inputs: Sequence[Term]) -> None:
        self.value, self.operands = float(value), inputs


def integrated(value: float, label: str, inputs: Sequence[Term], quantity: Quantity = NUMBER) -> Fixed:
    """A figure that the integration made from the inputs' point values. Samples do not move it."""
    return Fixed(_Computed(value, inputs), label, quantity, "from the site's geometry")


def weighted(
    weights: Floats,
    terms: Sequence[Term],
    label: Callable[[int], str],
    over: Callable[[int], Term] | Term,
    whole: str | None = None,
    most_written_out: int = 7,
) -> Term:
    """Σ weight × term, where the weights come from integrating over `over`.

    A short sum is written out, with a `label` for each weight. A long one is one step, named `whole`.
    """
    used = np.flatnonzero(weights).tolist()
    if len(used) <= most_written_out:
        return total(
            terms[at] * integrated(weights[at], label(at), [over if isinstance(over, Term) else over(at)])
            for at in used
        )
    behind = [over] if isinstance(over, Term) else list(dict.fromkeys(map(over, used)))
    operands = [terms[at] for at in used]
    value = float((weights[used] * [each.value for each in operands]).sum())
    term = Operation("weighted sum", partial(_weighted_sum, weights[used]), [*operands, *behind], value)
    return term.named(whole, NUMBER) if whole else term


def highest_sum(table: Floats, drawn: Sequence[Floats | float]) -> Floats:
    """For each sample of some frequencies, the highest of Σ frequency × weight over the table's columns.

    Of very many columns, only those are tried that lead in some of the samples, the extreme ones among them.
    """
    shape = np.broadcast_shapes(*map(np.shape, drawn))
    samples = np.stack(np.broadcast_arrays(*drawn), axis=-1).reshape(-1, len(drawn))
    if table.shape[1] > _MOST_COLUMNS:
        tried = {*range(min(len(samples), _SAMPLES_TRIED)), *samples.argmax(axis=0), *samples.argmin(axis=0)}
        table = table[:, sorted({(samples[at] @ table).argmax() for at in tried})]
    peaks = [(some @ table).max(axis=1) for some in np.array_split(samples, 1 + len(samples) // 500)]
    return np.concatenate(peaks).reshape(shape)


def share_of(part: Term, whole: Term, label: str) -> Named:
    return (part / whole if whole.value else Term(0.0)).named(label, NUMBER)


def _weighted_sum(weights: Floats, *values: Any) -> Any:
    return sum(weight * value for weight, value in zip(weights.tolist(), values, strict=False))
