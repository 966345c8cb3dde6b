"""The item kinds of this room."""

from hazardline.core.items import Kind

KINDS = (
    Kind(
        "loss",
        "loss",
        "losses",
        "decisions.loss:Loss",
        "decisions.loss:evaluate",
        results=(
            *("frequency", "cost_per_event", "expected_loss", "annual_downtime"),
            *("pll", "expected_harm", "precautionary", "assumed"),
        ),
        main=("frequency", "expected_loss", "annual_downtime"),
    ),
    Kind(
        "decision",
        "decision",
        "decisions",
        "decisions.schema:Decision",
        "decisions.decision:evaluate",
        results=(
            *("expected_loss", "pll", "expected_harm", "total_cost", "options", "ranking", "best"),
            *("alarp", "precautionary", "chosen", "basis", "assumed"),
        ),
        main=("expected_loss", "pll"),
    ),
)
