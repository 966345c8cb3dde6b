"""The gaps and warnings of the readers of other people's files, which an imported study raises again."""

from hazardline.core.findings import Code

RATING_CONTRADICTS = Code("rating-contradicts", "gap")

FORMULA_WITHOUT_VALUE = Code("formula-without-value", "warning")
CELL_ERROR = Code("cell-error", "warning")
CELL_NOT_UNDERSTOOD = Code("cell-not-understood", "warning")
OUTSIDE_SCALE = Code("outside-scale", "warning")
MAYBE_MISREAD = Code("maybe-misread", "warning")
MAYBE_ONE_SCENARIO = Code("maybe-one-scenario", "warning")
STALE_LINK = Code("stale-link", "warning")
