"""The item kinds of this room."""

from hazardline.core.items import Kind

KINDS = (
    Kind(
        "site",
        "site",
        "sites",
        "risk.site_schema:Site",
        "risk.site:evaluate",
        "risk.site:conclude",
        results=(
            *("individual_risk", "highest_individual_risk", "max_individual_risk"),
            *("individual_verdicts", "individual_verdict", "fn", "societal_ratio", "societal_verdict"),
            *("pll", "people_exposed", "people_all", "average_risk_exposed", "average_risk_all", "far"),
            *("social_cost", "scenarios", "ranking", "contour_areas", "grid", "transects"),
            *("precautionary", "assumed"),
        ),
    ),
    Kind(
        "exposure",
        "exposure",
        "exposures",
        "risk.exposure:Exposure",
        "risk.exposure:evaluate",
        results=("irpa", "pll", "far", "hours", "activities", "individual_verdict", "assumed"),
        main=("irpa",),
    ),
    Kind(
        "history",
        "history",
        "histories",
        "risk.history:History",
        "risk.history:evaluate",
        results=(
            *("count", "frequency", "frequency_90", "frequency_upper", "mean_time_between"),
            *("mean_duration", "unavailability", "annual_downtime"),
        ),
        main=("frequency", "frequency_upper", "unavailability", "mean_duration"),
    ),
    Kind(
        "indicator",
        "indicator",
        "indicators",
        "risk.indicator:Indicator",
        "risk.indicator:evaluate",
        results=("period", "latest", "rates", "expected", "range_90", "trend"),
    ),
)
