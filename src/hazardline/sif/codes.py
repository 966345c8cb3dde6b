"""The finding codes of this room."""

from hazardline.core.findings import Code

BYPASSED = Code("bypassed", "gap")
TOO_SLOW = Code("too-slow", "gap")
TOO_MANY_TRIPS = Code("too-many-trips", "gap")

SIF_NOT_DESIGNED = Code("sif-not-designed", "warning")
SIF_INCOMPLETE = Code("sif-incomplete", "warning")
CAPABILITY_NOT_STATED = Code("capability-not-stated", "warning")
IMPLAUSIBLE_VALUE = Code("implausible-value", "warning")
TAG_REPEATED = Code("tag-repeated", "warning")
TEST_OVERDUE = Code("test-overdue", "warning")
