"""Write a sheet's scales, and its matrix if it draws one, as a study's criteria."""

from __future__ import annotations

from statistics import fmean
from typing import Any

from hazardline.core.words import listed
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.ratings import PERCENT, PRODUCT, RPN, SUM, Formula, Scheme
from hazardline.formats.sheets.scales import OwnScale
from hazardline.formats.sheets.vocabulary import says
from hazardline.hazards import presets


def scoring(scheme: Scheme, preset: str | None) -> Formula | None:
    """The formula by which the study will compute the rows' scores."""
    if preset:
        spec = presets.preset(preset)
        plainly = all(
            each.weight is None
            for each in (*(spec.severity or {}).values(), *(spec.likelihood or {}).values())
        )
        return PRODUCT if plainly and spec.score == "product" else None
    found = next((each for each in scheme.formulas.values() if each in (PRODUCT, SUM, PERCENT)), None)
    return found if _has_weights(scheme) else None


def computes_rpn(scheme: Scheme, preset: str | None) -> bool:
    """A detection that is not a factor of the sheet's own RPN, such as a percentage, is not made one."""
    detection = scheme.scales["detection"]
    if (
        detection.style != "number"
        or not _has_weights(scheme)
        or scoring(scheme, preset) is PERCENT
        or preset == "six-by-four"
    ):
        return False
    if RPN in scheme.formulas.values():
        return True
    has_own = any(column.role == "rpn" and rows for column, rows in scheme.ranked.items())
    return not has_own and detection.is_one_to_ten


def _has_weights(scheme: Scheme) -> bool:
    scales = (scheme.scales["severity"], scheme.scales["likelihood"])
    return all(
        not each.is_reversed
        and all((value := each.value(id)) is not None and value >= 0 for id in each.names)
        for each in scales
    )


def criteria_of(scheme: Scheme, preset: str | None) -> dict[str, Any] | None:
    """As plain data. None where nothing is rated."""
    categories = _categories(scheme)
    if preset:
        own = list(presets.preset(preset).categories or ())
        return {"preset": preset} | (
            {"categories": list(dict.fromkeys(own + categories))}
            if own and set(categories) - set(own)
            else {}
        )
    if not (scheme.scales["severity"].used or scheme.scales["likelihood"].used):
        return None
    formula = scoring(scheme, None)
    criteria: dict[str, Any] = {"preset": "none", "source": "The scales of the spreadsheet"}
    if categories:
        criteria["categories"] = categories
    is_weighted = formula is not None or computes_rpn(scheme, None)
    for role in ("likelihood", "severity"):
        if not scheme.matrix:
            scheme.scales[role].fill_gaps()
        if classes := _classes(
            scheme.scales[role], is_weighted, 100 if formula is PERCENT and role == "likelihood" else 1
        ):
            criteria[role] = classes
    criteria["score"] = "none" if formula is None else "sum" if formula is SUM else "product"
    return criteria | (_matrix(scheme) if scheme.matrix else {})


def _categories(scheme: Scheme) -> list[str]:
    return list(
        dict.fromkeys(
            category
            for table in scheme.tables
            for column in table.all("severity")
            for text in dict.fromkeys(record.texts[column.at] for record in table.records)
            for category, _ in scheme.split(column, text) or ()
            if category
        )
    )


def _classes(scale: OwnScale, is_weighted: bool, divisor: int) -> Any:
    classes = {}
    for rank, id in enumerate(scale.ordered(), 1):
        own = {}
        if name := scale.names[id]:
            own["name" if len(name) <= 40 else "description"] = name
        if scale.is_reversed and scale.style == "number":
            own["weight"] = str(rank)
        elif is_weighted and (scale.style == "coded" or divisor != 1):
            own["weight"] = cells.written((scale.value(id) or 0) / divisor)
        classes[id] = own
    return classes if any(classes.values()) else list(classes)


def _matrix(scheme: Scheme) -> dict[str, Any]:
    likelihoods, severities = scheme.scales["likelihood"].ordered(), scheme.scales["severity"].ordered()
    names = list(dict.fromkeys(map(scheme.level_in, scheme.matrix.values())))
    has_grades = all(cells.grade_of(name) is not None for name in names)

    def height(name: str) -> tuple[int, float]:
        spots = (
            likelihoods.index(one) + severities.index(other)
            for (one, other), level in scheme.matrix.items()
            if level == name
        )
        return (cells.grade_of(name) or 0) if has_grades else 0, fmean(spots)

    levels, demands = {}, False
    for name in sorted(names, key=height):
        demands = demands or says(name, "intolerable")
        levels[name] = {"action": "yes" if demands else "no"}
    return {
        "notes": (
            "The sheet does not say which levels demand action, beyond any that it calls unacceptable. Set "
            "`action` on each."
        ),
        "levels": levels,
        "matrix": {one: [scheme.matrix[one, other] for other in severities] for one in likelihoods},
    }


def describe(scheme: Scheme, preset: str | None) -> list[str]:
    """How the ratings are judged, for the account."""
    scales = [scheme.scales[role] for role in ("severity", "likelihood") if scheme.scales[role].used]
    if not scales:
        return []
    if preset:
        return [f"Rated on the preset {preset}, as asked."]
    parts = []
    for scale in scales:
        ids = scale.ordered()
        span = listed(ids) if len(ids) < 3 or not scale.is_ordered else f"{ids[0]} to {ids[-1]}"
        why = (
            " (the lowest number is the greatest)"
            if scale.is_reversed
            else ""
            if scale.is_ordered
            else " (in no known order)"
        )
        parts.append(
            f"{scale.role} {span}{why}{f' (legend at {scale.legend.where})' if scale.legend else ''}"
        )
    matrix = (
        f"Risk levels are read from its matrix at {scheme.matrix_at}."
        if scheme.matrix
        else "No risk matrix was found in it, and none is assumed."
    )
    return [f"Rated on the sheet's own scales: {'; '.join(parts)}. {matrix}"]
