"""The item kinds of this room. The SIF is in `targets.kinds`, since it ends in a verdict."""

from hazardline.core.items import Kind

KINDS = (
    Kind(
        "equipment",
        "piece of equipment",
        "equipment",
        "sif.equipment:Equipment",
        "sif.equipment:evaluate",
        results=("lambda_du", "lambda_dd", "lambda_s", "safe_failure_fraction"),
        main=("lambda_du",),
    ),
)
