"""The finding codes of this room."""

from hazardline.core.findings import Code

SHARES_NOT_ONE = Code("shares-not-one", "error")
BAD_GEOMETRY = Code("bad-geometry", "error")
DEGREES_AS_METRES = Code("degrees-as-metres", "error")

EFFECT_CUT_SHORT = Code("effect-cut-short", "warning")
EFFECT_DOUBTFUL = Code("effect-doubtful", "warning")
UNEVEN_WIND_ROSE = Code("uneven-wind-rose", "warning")
GRID_TOO_COARSE = Code("grid-too-coarse", "warning")
CONTOUR_CUT = Code("contour-cut", "warning")
NOBODY_REACHED = Code("nobody-reached", "warning")
DATA_NOT_READ = Code("data-not-read", "warning")
RISK_VARIES = Code("risk-varies", "warning")
NO_CRITERION = Code("no-criterion", "warning")
INDICATOR_WORSE = Code("indicator-worse", "warning")
