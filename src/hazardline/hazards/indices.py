"""Scored indices: factors picked from the user's own tables, combined to rank alternatives."""

from __future__ import annotations

from typing import Annotated, Literal

from hazardline.core.codes import MISSING_FIELD, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.number_forms import check_fields, within
from hazardline.core.numerals import exceeds, settled, show
from hazardline.core.quantities import NUMBER, SIGNED
from hazardline.core.schema import Flag, Item, Model, Text, choose, constant_of, one_of
from hazardline.core.words import fold, quoted
from hazardline.core.working import Named, Term, given, product, total
from hazardline.hazards.codes import CRITERION_EXCEEDED

Combine = Literal["product", "weighted-sum"]
Better = Literal["lower", "higher"]
Value = Annotated[float, constant_of(SIGNED)]


class Factor(Model):
    """Picked by name from `values`, looked up in `bands` by each band's start, or else given as a number."""

    description: Text | None = None
    values: dict[str, Value] | None = None
    bands: dict[str, Value] | None = None
    weight: Annotated[float, constant_of(NUMBER)] | None = None
    divides: Flag = False


class Index(Item):
    combine: Annotated[Combine, one_of(Combine, {"sum": "weighted-sum"})]
    better: Annotated[Better, one_of(Better)] = "lower"
    limit: Value | None = None
    factors: dict[str, Factor]
    alternatives: dict[str, dict[str, Text]]


def evaluate(index: Index, context: Context) -> dict[str, dict[str, Named]]:
    """The detail is each alternative's factors."""
    _check_factors(index)
    picked, scores = {}, {}
    for name, picks in index.alternatives.items():
        with within("alternatives", name):
            picked[name] = _factors(index, picks)
        scores[name] = score = _combined(index, picked[name]).named(f"index of {name}", SIGNED)
        sign = 1 if index.better == "lower" else -1
        if index.limit is not None and exceeds(sign * score.value, sign * index.limit):
            message = f"{name} scores {score.show()}, which is worse than the limit of {show(index.limit)}."
            context.report(
                CRITERION_EXCEEDED, f"{message} Improve it, or choose another.", "alternatives", name
            )
    ranking = sorted(scores, key=lambda name: settled(scores[name].value), reverse=index.better == "higher")
    context.figures.update(scores=scores, ranking=ranking, best=ranking[0])
    return picked


def _check_factors(index: Index) -> None:
    if not index.factors or not index.alternatives:
        raise Mistake(MISSING_FIELD, "An index needs at least one factor and one alternative.")
    for name, factor in index.factors.items():
        with within("factors", name):
            if factor.values and factor.bands:
                raise Mistake(WRONG_VALUE, "Give `values` or `bands`, not both.")
            if factor.weight is not None and index.combine == "product":
                raise Mistake(WRONG_VALUE, "A `weight` goes with `combine: weighted-sum`.", "weight")
            if factor.divides and index.combine != "product":
                raise Mistake(WRONG_VALUE, "`divides` goes with `combine: product`.", "divides")
            for start in factor.bands or {}:
                with within("bands", start):
                    SIGNED.parse(start)


def _factors(index: Index, picks: dict[str, str]) -> dict[str, Named]:
    check_fields(picks, index.factors)
    factors: dict[str, Named] = {}
    for name, factor in index.factors.items():
        if name not in picks:
            raise Mistake(MISSING_FIELD, f"The factor {quoted(name)} is missing. Add it.")
        with within(name):
            value = _value(factor, picks[name])
            if factor.divides and value == 0:
                raise Mistake(WRONG_QUANTITY, "This factor divides, so it cannot be 0.")
        factors[name] = given(value, name, SIGNED)
    return factors


def _value(factor: Factor, pick: str) -> float:
    if factor.values:
        return factor.values[choose(pick, {fold(name): name for name in factor.values})]
    number = SIGNED.parse(pick)
    if not factor.bands:
        return number
    bands = {SIGNED.parse(start): value for start, value in factor.bands.items()}
    if number < min(bands):
        raise Mistake(WRONG_QUANTITY, f"{pick} is below the first band, which starts at {show(min(bands))}.")
    return bands[max(start for start in bands if start <= number)]


def _combined(index: Index, factors: dict[str, Named]) -> Term:
    if index.combine == "weighted-sum":
        weights = {
            name: 1.0 if factor.weight is None else factor.weight for name, factor in index.factors.items()
        }
        return total(weights[name] * term for name, term in factors.items())
    above = product(term for name, term in factors.items() if not index.factors[name].divides)
    below = [term for name, term in factors.items() if index.factors[name].divides]
    return above / product(below) if below else above
