"""What a column can be, and which methods have it."""

from __future__ import annotations

from typing import Literal, NamedTuple

Holds = Literal["text", "class", "number", "any"]

WORKSHEETS = ("hazop", "pha", "what-if", "checklist", "fmeca")
METHODS = {
    "hazop": "HAZOP",
    "pha": "PHA or risk register",
    "what-if": "What-if",
    "checklist": "checklist",
    "fmeca": "FMEA",
    "lopa": "LOPA",
    "actions": "action list",
    "sifs": "SIF list",
    "equipment": "equipment list",
}


class Role(NamedTuple):
    name: str
    label: str
    holds: Holds
    methods: tuple[str, ...]
    many: bool = False
    """A table may have several such columns."""
    staged: bool = False
    """It may be given again for the time after the actions."""


_ALL = tuple(METHODS)
_ROWS = WORKSHEETS
_LOPA = ("lopa",)
_BOTH = (*_ROWS, "lopa")
_TASKS = (*_BOTH, "actions")
_SIFS = ("sifs",)
_DEVICES = ("sifs", "equipment")

ROLES = {
    role.name: role
    for role in (
        Role("extra", "kept as an extra column", "any", _ALL, many=True),
        Role("id", "id", "any", _ALL),
        Role("notes", "notes", "any", _ALL, many=True),
        Role("name", "description", "text", ("lopa", *_DEVICES)),
        Role("source", "source of the data", "text", _DEVICES),
        Role("node", "node or section", "any", _ROWS),
        Role("design_intent", "design intent", "text", ("hazop",)),
        Role("phase", "phase or topic", "text", _ROWS),
        Role("asset", "asset or component", "text", _ROWS),
        Role("function", "function", "text", ("fmeca",)),
        Role("failure_mode", "failure mode", "text", ("fmeca",)),
        Role("event", "hazard or event", "text", ("pha", "hazop", "what-if")),
        Role("parameter", "parameter", "text", ("hazop",)),
        Role("guideword", "guideword", "text", ("hazop",)),
        Role("deviation", "deviation", "text", ("hazop",)),
        Role("question", "question", "text", ("what-if", "checklist")),
        Role("answer", "answer", "any", ("checklist",), many=True),
        Role("cause", "cause", "text", _BOTH),
        Role("consequence", "consequence", "text", _BOTH),
        Role("effect", "end effect", "text", ("fmeca",)),
        Role("detected_by", "how it is detected", "text", ("fmeca",)),
        Role("severity", "severity", "class", _BOTH, staged=True),
        Role("likelihood", "likelihood", "class", _ROWS, staged=True),
        Role("detection", "detection rating", "class", ("fmeca", "pha"), staged=True),
        Role("exposure", "exposure or presence", "class", _ROWS, staged=True),
        Role("avoidance", "chance of avoiding", "class", _ROWS, staged=True),
        Role("risk", "risk level or score", "class", _ROWS, many=True, staged=True),
        Role("rpn", "risk priority number", "class", ("fmeca", "pha"), many=True, staged=True),
        Role("safeguards", "safeguards", "text", _ROWS, many=True),
        Role("barriers", "number of barriers", "class", _ROWS),
        Role("sil", "required SIL", "class", (*_BOTH, "sifs")),
        Role("action", "action", "text", _TASKS, many=True),
        Role("owner", "owner", "any", _TASKS),
        Role("due", "due date", "any", _TASKS),
        Role("status", "status", "any", _TASKS),
        Role("frequency", "frequency of the cause", "number", _LOPA),
        Role("multiplier", "number of items or occasions", "number", _LOPA),
        Role("enabling", "enabling probability", "number", _LOPA, many=True),
        Role("layer", "protection layer", "text", _LOPA, many=True),
        Role("pfd", "PFD of a layer", "number", _LOPA, many=True),
        Role("credited", "is the layer credited", "any", _LOPA, many=True),
        Role("modifier", "conditional modifier", "number", _LOPA, many=True),
        Role("tolerable", "tolerable frequency", "number", _LOPA),
        Role("unmitigated", "frequency part of the way", "number", _LOPA, many=True),
        Role("total_pfd", "PFD of all the layers", "number", _LOPA),
        Role("mitigated", "frequency after the layers", "number", _LOPA, many=True),
        Role("sif_pfd", "PFD claimed for the SIF", "number", _LOPA),
        Role("with_sif", "frequency with the SIF", "number", _LOPA, many=True),
        Role("required_rrf", "required RRF", "number", ("lopa", "sifs")),
        Role("required_pfd", "required PFD", "number", ("lopa", "sifs")),
        Role("tolerable_met", "is it tolerable", "any", _LOPA),
        Role("sif", "SIF", "any", _SIFS),
        Role("subsystem", "subsystem", "text", _SIFS),
        Role("tag", "tag", "any", _DEVICES),
        Role("sensors", "sensors", "text", _SIFS),
        Role("logic", "logic solver", "text", _SIFS),
        Role("finals", "final elements", "text", _SIFS),
        Role("voting", "voting", "any", _SIFS, many=True),
        Role("mode", "demand mode", "text", _SIFS),
        Role("test_interval", "proof test interval", "number", _SIFS, many=True),
        Role("test_coverage", "proof test coverage", "number", _SIFS, many=True),
        Role("mission_time", "mission time", "number", _SIFS),
        Role("mttr", "repair time", "number", _SIFS, many=True),
        Role("beta", "common-cause factor", "number", _SIFS, many=True),
        Role("beta_d", "common-cause factor, detected", "number", _SIFS, many=True),
        Role("achieved_pfd", "achieved PFD", "number", _SIFS, many=True),
        Role("achieved_rrf", "achieved RRF", "number", _SIFS),
        Role("achieved_sil", "achieved SIL", "class", _SIFS),
        Role("lambda_du", "dangerous undetected rate", "number", _DEVICES),
        Role("lambda_dd", "dangerous detected rate", "number", _DEVICES),
        Role("lambda_s", "safe failure rate", "number", _DEVICES, many=True),
        Role("lambda_d", "dangerous failure rate", "number", _DEVICES),
        Role("mttf", "mean time to dangerous failure", "number", _DEVICES),
        Role("diagnostic_coverage", "diagnostic coverage", "number", _DEVICES),
        Role("safe_failure_fraction", "safe failure fraction", "number", _DEVICES),
        Role("type", "device type, A or B", "class", _DEVICES),
        Role("systematic_capability", "systematic capability", "class", _DEVICES),
    )
}

OUTLINE = frozenset(
    {
        *("node", "design_intent", "phase", "asset", "function", "failure_mode", "event", "parameter"),
        *(
            "guideword",
            "deviation",
            "question",
            "cause",
            "consequence",
            "effect",
            "name",
            "sif",
            "subsystem",
            "tag",
        ),
    }
)
"""The columns that say what a row is about. A row with none of them adds to the row above."""

RATINGS = ("severity", "likelihood", "detection", "exposure", "avoidance")
RANKS = ("risk", "rpn")
