"""The item kinds of this room. Worksheets are in `targets.kinds`, since a row ends in a SIL."""

from hazardline.core.items import Kind

KINDS = (
    Kind(
        "criteria",
        "criteria section",
        "criteria",
        "hazards.criteria_schema:StudyCriteria",
        "hazards.criteria:evaluate",
        single=True,
        implied=True,
    ),
    Kind(
        "project",
        "project section",
        "project",
        "hazards.project:Project",
        "hazards.project:evaluate",
        single=True,
    ),
    Kind(
        "action",
        "action",
        "actions",
        "hazards.actions:Action",
        "hazards.actions:evaluate",
        results=("status", "overdue"),
    ),
    Kind(
        "human_error",
        "human error",
        "human_errors",
        "hazards.teseo:HumanError",
        "hazards.teseo:evaluate",
        results=("probability",),
        main=("probability",),
    ),
    Kind(
        "index",
        "scored index",
        "indices",
        "hazards.indices:Index",
        "hazards.indices:evaluate",
        results=("scores", "ranking", "best"),
    ),
    Kind(
        "emergency_plan",
        "emergency plan",
        "emergency_plans",
        "hazards.emergency:EmergencyPlan",
        "hazards.emergency:evaluate",
        results=("ranking", "shortfalls"),
    ),
)
