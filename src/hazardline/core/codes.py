"""The finding codes that more than one room uses."""

from hazardline.core.findings import Code

UNREADABLE_FILE = Code("unreadable-file", "error")
BAD_SYNTAX = Code("bad-syntax", "error")
UNSUPPORTED_FORMAT = Code("unsupported-format", "error")
LIMIT_EXCEEDED = Code("limit-exceeded", "error")
WRONG_QUANTITY = Code("wrong-quantity", "error")
WRONG_VALUE = Code("wrong-value", "error")
UNKNOWN_FIELD = Code("unknown-field", "error")
MISSING_FIELD = Code("missing-field", "error")
DUPLICATE_ID = Code("duplicate-id", "error")
UNKNOWN_REFERENCE = Code("unknown-reference", "error")
CIRCULAR_REFERENCE = Code("circular-reference", "error")
NOT_EVALUATED = Code("not-evaluated", "error")
INTERNAL_ERROR = Code("internal-error", "error")

RECORDED_DIFFERS = Code("recorded-differs", "gap")
NOT_INDEPENDENT = Code("not-independent", "gap")
TARGET_MISSED = Code("target-missed", "gap")

DEFAULT_USED = Code("default-used", "warning")
RECORDED_UNCHECKED = Code("recorded-unchecked", "warning")
ACCEPTANCE_UNUSED = Code("acceptance-unused", "warning")
PROBABILITY_CAPPED = Code("probability-capped", "warning")
NOT_SAMPLED = Code("not-sampled", "warning")
TEXT_CUT = Code("text-cut", "warning")
