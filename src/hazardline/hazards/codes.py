"""The finding codes of this room."""

from hazardline.core.findings import Code

NO_ACTION = Code("no-action", "gap")
CRITERION_EXCEEDED = Code("criterion-exceeded", "gap")
RESOURCES_SHORT = Code("resources-short", "gap")

OVERDUE = Code("overdue", "warning")
NOT_MONOTONE = Code("not-monotone", "warning")
OUTSIDE_TABLE = Code("outside-table", "warning")
