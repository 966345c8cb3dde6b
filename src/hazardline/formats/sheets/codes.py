"""The finding codes of the readers of spreadsheets and Open PHA files."""

from hazardline.core.findings import Code

NO_TABLE = Code("no-table", "error")
BAD_MAPPING = Code("bad-mapping", "error")

RATING_CONTRADICTS = Code("rating-contradicts", "gap")

FORMULA_WITHOUT_VALUE = Code("formula-without-value", "warning")
CELL_ERROR = Code("cell-error", "warning")
CELL_NOT_UNDERSTOOD = Code("cell-not-understood", "warning")
OUTSIDE_SCALE = Code("outside-scale", "warning")
MAYBE_CREDIT_TOO_HIGH = Code("maybe-credit-too-high", "warning")
STALE_LINK = Code("stale-link", "warning")
