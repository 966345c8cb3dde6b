"""An item's targets as conditions on its terms, which each sample either meets or does not."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from operator import and_
from typing import Any

import numpy as np

from hazardline.core.items import Result
from hazardline.core.numerals import LEEWAY
from hazardline.core.quantities import HOURS_PER_YEAR, NUMBER
from hazardline.core.sil import Sil, band_top
from hazardline.core.working import Fixed, Term, apply, highest, lowest
from hazardline.sif.architecture import by_route_1h
from hazardline.sif.equipment import Device
from hazardline.sif.model import Voted
from hazardline.study.results import Results


def conditions(result: Result, results: Results) -> dict[str, Term]:
    """By the name of the result that its chance becomes: a term that is true where the target is met."""
    return _CONDITIONS[result.kind](result, results) if result.kind in _CONDITIONS else {}


def categories(lopa: Result) -> list[dict[str, Any]]:
    """The figures of each of a LOPA's categories."""
    return list(lopa._figures.get("categories", {"": lopa._figures}).values())


def _within(figure: Term, limit: Term | float) -> Term:
    return apply("within", lambda value, most: value <= most * LEEWAY, figure, limit)


def _all(*terms: Term | float) -> Term:
    return apply("all", lambda *each: reduce(and_, (one > 0 for one in each), True), *terms)


def _tolerable(lopa: Result) -> Term:
    return _all(
        *(_within(own["frequency"], own["tolerable"]) for own in categories(lopa) if "tolerable" in own)
    )


def _lopa(result: Result, _results: Results) -> dict[str, Term]:
    return {"chance_tolerable_met": _tolerable(result)} if "tolerable_met" in result else {}


def _sif(result: Result, results: Results) -> dict[str, Term]:
    """A sample may ask more or less of the function than the point values do, so the target moves with it."""
    if "target_met" not in result:
        return {}
    function = result._detail.function
    figure, low_demand, ceiling = function.figure, function.low_demand, _best_sil(result)
    # A LOPA that asks for less than this asks for a SIL that the design cannot have, whatever its figure.
    floor = apply("floor", lambda level: band_top(level + 1, low_demand), ceiling)
    levels = [Term(float(Sil.NONE if function.sif.target is None else function.sif.target))]
    met: list[Term | float] = []
    for demand in result._detail.demands:
        caller = results[demand.caller]
        met.append(not demand.forfeits)
        if demand.method == "LOPA":
            by_matrix = [each.by_matrix for each in caller._detail.categories if each.by_matrix]
            levels += by_matrix
            met += [_is_enough(highest(figure, floor), own, low_demand) for own in categories(caller)]
            if demand.lost_credit:
                met += [_tolerable(caller)] if "tolerable_met" in caller else []
                met += [apply("none", lambda level: level <= Sil.NONE, level) for level in by_matrix]
        elif demand.required:
            met.append(_within(highest(figure, floor), demand.required))
        elif demand.sil is not None:
            level = apply("class", float, *caller._grounds, value=float(demand.sil))
            levels.append(Fixed(level, f"SIL of {demand.caller}", NUMBER))

    def reaches(value: Any, level: Any, best: Any) -> Any:
        asks_nothing = level < (Sil.BELOW_1 if low_demand else Sil.SIL_1)
        return (level <= best) & (asks_nothing | (value * LEEWAY < band_top(level, low_demand)))

    return {"chance_target_met": _all(*met, apply("reaches", reaches, figure, highest(*levels), ceiling))}


def _is_enough(figure: Term, own: dict[str, Any], low_demand: bool) -> Term | float:
    """For one category of a LOPA. Any may govern in a sample, or come to need the function."""
    if low_demand:
        return _within(figure, own["required_pfd"]) if "required_pfd" in own else True
    if "tolerable" not in own:
        return True
    enough = _within(figure, own["max_event_frequency"] / HOURS_PER_YEAR)
    if without := own.get("frequency_without_sif"):
        return apply("or", lambda one, other: one + other > 0, enough, _within(without, own["tolerable"]))
    return enough


def _best_sil(result: Result) -> Term:
    """What the architecture and the capability allow. On route 1H it moves with the failure rates."""
    design, figures = result._detail.function.design, result._figures
    limits = [Term(float(figures.get("sil_by_capability", Sil.SIL_4)))]
    for group in design.groups if design else ():
        if group.route == "1H" and isinstance(group.model, Voted):
            devices = (device for channel in group.devices for device in channel)
            limits += [_by_route_1h(group.model.voting.tolerance, device) for device in devices]
        else:
            limits.append(Term(float(group.architecture(design.low_demand))))
    return lowest(*limits)


def _by_route_1h(tolerance: int, device: Device) -> Term:
    assert device.rates
    by_percent = np.array([by_route_1h(tolerance, device.type or "B", at / 100) for at in range(101)], float)

    def level(safe: Any, undetected: Any) -> Any:
        percent = 100 * LEEWAY * safe / np.maximum(safe + undetected, 1e-300)
        return by_percent[np.asarray(percent).astype(int)]

    return apply("route 1H", level, device.rates.s + device.rates.dd, device.rates.du)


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
