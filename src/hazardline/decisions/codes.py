"""The finding codes of this room."""

from hazardline.core.findings import Code

NO_TOLERABLE_OPTION = Code("no-tolerable-option", "gap")
MEASURE_NOT_TAKEN = Code("measure-not-taken", "gap")

OPTION_NO_EFFECT = Code("option-no-effect", "warning")
LOSS_NOT_LISTED = Code("loss-not-listed", "warning")
LIVES_NOT_VALUED = Code("lives-not-valued", "warning")
