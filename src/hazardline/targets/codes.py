"""The finding codes of this room."""

from hazardline.core.findings import Code

CREDIT_TOO_HIGH = Code("credit-too-high", "gap")
HIGH_DEMAND = Code("high-demand", "gap")
TARGET_TOO_LOW = Code("target-too-low", "gap")

NEEDS_LOPA = Code("needs-lopa", "warning")
REVIEW_CONTROL_SYSTEM = Code("review-control-system", "warning")
WEAK_BARRIER = Code("weak-barrier", "warning")
BARRIERS_UNVERIFIED = Code("barriers-unverified", "warning")
NO_CREDIT = Code("no-credit", "warning")
NO_VERDICT = Code("no-verdict", "warning")
MILDER_THAN_ROW = Code("milder-than-row", "warning")
MILDER_THAN_CRITERIA = Code("milder-than-criteria", "warning")
NO_REASON = Code("no-reason", "warning")
SIL_NOT_ALLOCATED = Code("sil-not-allocated", "warning")
TARGET_INCOMPLETE = Code("target-incomplete", "warning")
CUMULATIVE_DEMAND = Code("cumulative-demand", "warning")
MAYBE_NOT_INDEPENDENT = Code("maybe-not-independent", "warning")
MAYBE_CREDIT_TOO_HIGH = Code("maybe-credit-too-high", "warning")
DEPENDENCE_MATTERS = Code("dependence-matters", "warning")
NO_EXACT_FIGURE = Code("no-exact-figure", "warning")
COUNTED_TWICE = Code("counted-twice", "warning")
OTHER_CURRENCY = Code("other-currency", "warning")
