"""An item's targets as conditions on its terms, which each sample either meets or does not."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from operator import and_
from typing import Any

from hazardline.core.items import Result
from hazardline.core.numerals import LEEWAY
from hazardline.core.quantities import NUMBER
from hazardline.core.sil import Sil
from hazardline.core.working import Fixed, Term, apply, highest
from hazardline.study.results import Results


def conditions(result: Result, results: Results) -> dict[str, Term]:
    """By the name of the result that its chance becomes: a term that is true where the target is met."""
    return _CONDITIONS[result.kind](result, results) if result.kind in _CONDITIONS else {}


def _within(figure: Term, limit: Term | float) -> Term:
    return apply("within", lambda value, most: value <= most * LEEWAY, figure, limit)


def _all(*terms: Term | float) -> Term:
    return apply("all", lambda *each: reduce(and_, (one > 0 for one in each), True), *terms)


def _tolerable(figures: dict[str, Any]) -> Term:
    categories = figures.get("categories", {"": figures}).values()
    return _all(*(_within(own["frequency"], own["tolerable"]) for own in categories))


def _lopa(result: Result, _results: Results) -> dict[str, Term]:
    return {"chance_tolerable_met": _tolerable(result._figures)} if "tolerable_met" in result else {}


def _sif(result: Result, results: Results) -> dict[str, Term]:
    """A sample may ask more or less of the function than the point values do, so the target moves with it."""
    if "target_met" not in result:
        return {}
    figures, function = result._figures, result._detail.function
    shift = 0 if function.low_demand else 4
    ceiling = min(figures.get(name, Sil.SIL_4) for name in ("sil_by_architecture", "sil_by_capability"))
    levels = [Term(float(Sil.NONE if function.sif.target is None else function.sif.target))]
    met: list[Term | float] = []
    for demand in result._detail.demands:
        caller = results[demand.caller]
        if demand.method == "LOPA":
            levels += [each.by_matrix for each in caller._detail.categories if each.by_matrix]
        elif demand.sil is not None:
            level = apply("class", float, *caller._grounds, value=float(demand.sil))
            levels.append(Fixed(level, f"SIL of {demand.caller}", NUMBER))
        if demand.required:
            met += [_within(function.figure, demand.required)]
            met += [_within(Term(10.0 ** -(ceiling + shift + 1)), demand.required)]
        if demand.lost_credit:
            met.append(
                _tolerable(caller._figures) if "tolerable_met" in caller else (demand.sil or 0) < Sil.SIL_1
            )

    def reaches(figure: Any, level: Any) -> Any:
        asks_nothing = level < (Sil.BELOW_1 if function.low_demand else Sil.SIL_1)
        return (level <= ceiling) & (asks_nothing | (figure * LEEWAY < 10.0 ** -(level + shift)))

    return {"chance_target_met": _all(*met, apply("reaches", reaches, function.figure, highest(*levels)))}


def _site(result: Result, _results: Results) -> dict[str, Term]:
    bands = result._detail.limits.bands
    met = [
        _within(each.peak, limit)
        for each in result._detail.exposed
        if (limit := bands[each.group].intolerable if each.group in bands else None)
    ]
    if ratio := result._figures.get("societal_ratio"):
        met.append(_within(ratio, 1.0))
    return {"chance_criteria_met": _all(*met)} if met else {}


def _exposure(result: Result, _results: Results) -> dict[str, Term]:
    band = result._detail.band
    return (
        {"chance_criteria_met": _within(result._figures["irpa"], band.intolerable)}
        if band and band.intolerable
        else {}
    )


def _decision(result: Result, _results: Results) -> dict[str, Term]:
    """Among the options that leave no intolerable risk at the point values."""
    options, best = result._figures["options"], result._figures.get("best")
    rivals = [own["total_cost"] for name, own in options.items() if name != best and not own["intolerable"]]
    if not (best and rivals):
        return {}
    return {"chance_best": _all(*(_within(options[best]["total_cost"], rival) for rival in rivals))}


_CONDITIONS: dict[str, Callable[[Result, Results], dict[str, Term]]] = {
    "lopa": _lopa,
    "sif": _sif,
    "site": _site,
    "exposure": _exposure,
    "decision": _decision,
}
