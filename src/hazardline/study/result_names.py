"""What the results are called in words, and which way is the worse."""

from __future__ import annotations

import re

_WORDS = {
    "alarp": "ALARP option",
    "average_risk_all": "average risk to all",
    "average_risk_exposed": "average risk to the exposed",
    "best": "best choice",
    "birnbaum": "Birnbaum importance",
    "control_system": "part of the control system",
    "cost_per_life": "cost per life saved",
    "cost_to_benefit": "net cost over benefit",
    "cut_set_count": "minimal cut sets",
    "cut_sets_omit": "left out of the cut sets",
    "fn": "F-N curve",
    "frequency_90": "90% range of the frequency",
    "frequency_exact": "exact frequency",
    "frequency_upper": "upper end of the frequency",
    "frequency_without_sif": "frequency without the SIF",
    "fussell_vesely": "Fussell-Vesely importance",
    "individual_verdict": "verdict on individual risk",
    "individual_verdicts": "verdict on individual risk",
    "lambda_dd": "λDD",
    "lambda_du": "λDU",
    "lambda_s": "λS",
    "max_individual_risk": "highest individual risk",
    "mean_time_between": "mean time between events",
    "people_all": "people in all",
    "pfd_avg": "PFDavg",
    "pfd_avg_exact": "exact PFDavg",
    "pfd_avg_formula": "PFDavg by the equations",
    "range_90": "90% range",
    "rare_event": "rare-event sum",
    "row_count": "rows",
    "sil_by_capability": "SIL by systematic capability",
    "sil_continuous": "SIL in continuous mode",
    "societal_ratio": "societal risk over its limit",
    "societal_verdict": "verdict on societal risk",
    "specification_open": "open in the specification",
    "tolerable": "tolerable frequency",
    "tolerable_met": "tolerable",
    "uncovered": "guidewords not covered",
}
_INITIALS = frozenset(("sil", "sif", "pfd", "pfh", "rrf", "rpn", "pll", "far", "irpa", "npv", "raw", "rrw"))
_SILS = {"sif": "achieved SIL", **dict.fromkeys(("row", "risk_graph", "lopa"), "required SIL")}
_PARTS = {
    "activities": "{result} of {name}",
    "categories": "{result} for {name}",
    "causes": "{result} from {name}",
    "groups": "{result} of {name}",
    "importance": "{result} of {name}",
    "options": "{result} with {name}",
    "scenarios": "{result} of {name}",
    "transects": "{result} along {name}",
}
"""Results that hold, for each named part of the item, several results."""
_BY_NAME = {
    "after": "{words} after the actions",
    "by_asset": "sum for {name}",
    "by_cause": "sum for {name}",
    "by_event": "sum for {name}",
    "by_risk": "rows at {name} risk",
    "contour_areas": "area within {name} /yr, in m²",
    "cut_sets_by_order": "cut sets of order {name}",
    "distances": "metres to {name} /yr",
    "highest_individual_risk": "highest individual risk at {name}",
    "individual_risk": "individual risk at {name}",
    "individual_verdicts": "verdict at {name}",
    "matrix_cell": "{words} in the matrix",
    "outcomes": "frequency of {name}",
    "ranking": "ranking by {words}",
    "scores": "score of {name}",
    "shares": "share in {words}",
    "time_in_band": "share of time at {name}",
}
"""Results that hold one figure for each name."""
_IN_A_PART = re.compile(r"(.+?)/((?:matrix_cell/|shares/|distances/)?[^/]+)")

_WORSE_IF_HIGHER = frozenset(
    (
        *("frequency", "frequency_exact", "frequency_without_sif", "demand_frequency", "frequency_upper"),
        *("initiating_frequency", "time_average", "annual_downtime", "cumulative_rrf", "further_analysis"),
        *("probability", "mission_probability", "unavailability", "lambda_du", "pfd", "pfd_avg", "pfh"),
        *("likelihood", "severity", "risk", "score", "rpn", "required_rrf", "target", "sil", "shortfalls"),
        *("individual_risk", "highest_individual_risk", "max_individual_risk", "societal_ratio"),
        *("individual_verdict", "individual_verdicts", "societal_verdict", "pll", "irpa", "far"),
        *("expected_loss", "expected_harm", "total_cost", "social_cost", "spurious_trip_frequency"),
        *("pfd_avg_exact", "frequency_before_modifiers", "average_risk_exposed", "average_risk_all"),
    )
)
_WORSE_IF_LOWER = frozenset(
    (
        *("rrf", "barriers", "required_pfd", "required_pfh", "target_met", "tolerable_met"),
        *("sil_by_probability", "sil_by_architecture", "sil_by_capability", "max_event_frequency"),
    )
)


def title(path: str, kind: str = "") -> str:
    """A result's path in words, for an item of this kind. A name that the user gave stays as it is.

    >>> title("groups/inlet valve/pfd_avg"), title("sil", "lopa"), title("individual_risk/the_farm")
    ('PFDavg of inlet valve', 'required SIL', 'individual risk at the_farm')
    """
    head, _, name = path.partition("/")
    if not name:
        return _SILS.get(kind, "SIL") if head == "sil" else _words(head)
    if kind == "common_cause":
        return f"share of failures that take {name}"
    if head in _PARTS and (inner := _IN_A_PART.fullmatch(name)):
        return _PARTS[head].format(name=inner[1], result=title(inner[2], kind))
    if head in _BY_NAME:
        return _BY_NAME[head].format(name=name, words=_words(name))
    return f"{_words(head)}: {name.replace('/', ', ')}"


def worse_way(path: str, kind: str) -> int:
    """1 if a higher figure or class is the worse, -1 if a lower one, and 0 if it may be either."""
    head = path.partition("/")[0]
    if head in _WORSE_IF_LOWER or (head, kind) == ("sil", "sif"):
        return -1
    return int(head in _WORSE_IF_HIGHER)


def _words(key: str) -> str:
    return _WORDS.get(key) or " ".join(word.upper() if word in _INITIALS else word for word in key.split("_"))
