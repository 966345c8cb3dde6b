"""The findings of this room."""

from hazardline.core.findings import Code

MIXED_GATE = Code("mixed-gate", "error")
BRANCHES_NOT_ONE = Code("branches-not-one", "error")
UNSUPPORTED_CONSTRUCT = Code("unsupported-construct", "error")

NO_DATA = Code("no-data", "warning")
TESTED_TOGETHER = Code("tested-together", "warning")
VARIES_OVER_TIME = Code("varies-over-time", "warning")
DEPENDENCE_IGNORED = Code("dependence-ignored", "warning")
REPEATED_INPUT = Code("repeated-input", "warning")
SIMILAR_OUTCOMES = Code("similar-outcomes", "warning")
UNUSED_GATE = Code("unused-gate", "warning")
ANALYSIS_LIMITED = Code("analysis-limited", "warning")
UNIT_NOT_CONVERTED = Code("unit-not-converted", "warning")
FORK_NOT_ONE = Code("fork-not-one", "warning")
NO_INITIATOR = Code("no-initiating-event", "warning")
