"""The item kinds of this room, and those of earlier rooms whose evaluation ends here."""

from hazardline.core.items import Kind

ROW = Kind(
    "row",
    "worksheet row",
    schema="hazards.worksheet_schema:Row",
    evaluate="targets.rows:evaluate",
    results=(
        *(
            "likelihood",
            "severity",
            "governing_category",
            "score",
            "rpn",
            "risk",
            "further_analysis",
            "after",
        ),
        *("barriers", "barriers_verified", "sil", "precautionary", "frequency"),
    ),
    main=("frequency",),
    review="hazards.worksheets:review_row",
)

KINDS = (
    Kind(
        "worksheet",
        "worksheet",
        "worksheets",
        "hazards.worksheet_schema:Worksheet",
        "hazards.worksheets:evaluate",
        "hazards.worksheets:conclude",
        nested=("rows", ROW),
        results=(
            "row_count",
            "by_risk",
            "uncovered",
            "unanswered",
            "by_phase",
            "by_asset",
            "by_event",
            "by_cause",
            "ranking",
        ),
    ),
    Kind(
        "safeguard",
        "safeguard",
        "safeguards",
        "targets.safeguards:Safeguard",
        "targets.safeguards:evaluate",
        results=("pfd", "control_system"),
        main=("pfd",),
    ),
    Kind(
        "risk_graph",
        "risk graph",
        "risk_graphs",
        "targets.risk_graph:RiskGraph",
        "targets.risk_graph:evaluate",
        results=("demand", "categories", "governing_category", "sil"),
    ),
    Kind(
        "lopa",
        "LOPA",
        "lopa",
        "targets.lopa_schema:Lopa",
        "targets.lopa:evaluate",
        "targets.lopa_verdict:conclude",
        results=(
            *("causes", "demand_frequency", "escalation", "frequency_without_sif", "tolerable"),
            *("required_pfd", "required_rrf", "required_pfh", "max_event_frequency", "sil_continuous"),
            *(
                "sil_by_calculation",
                "sil_by_matrix",
                "matrix_cell",
                "sil",
                "categories",
                "governing_category",
            ),
            *("frequency", "frequency_exact", "frequency_before_modifiers", "tolerable_met", "assumed"),
        ),
        main=("frequency",),
    ),
    Kind(
        "sif",
        "SIF",
        "sifs",
        "sif.schema:Sif",
        "sif.function:evaluate",
        "targets.allocation:conclude",
        results=(
            *("mode", "groups", "pfd_avg", "pfd_avg_formula", "pfd_avg_exact", "pfd_method", "rrf", "pfh"),
            *("curve", "time_in_band", "spurious_trip_frequency", "next_test"),
            *("sil_by_probability", "sil_by_architecture", "sil_by_capability", "sil", "limited_by"),
            *("target", "required_pfd", "required_pfh", "cumulative_rrf", "demand_frequency", "target_met"),
            *("longest_test_interval", "advice", "specification_open", "assumed"),
        ),
        main=("pfd_avg", "pfh"),
    ),
)
