"""The item kinds of this room."""

from hazardline.core.items import Kind

TREE_RESULTS = (
    "probability",
    "frequency",
    "mission_probability",
    "time_average",
    "over_time",
    "rare_event",
    "min_cut_upper_bound",
    "cut_set_count",
    "cut_sets_by_order",
    "cut_sets",
    "cut_sets_omit",
    "qualitative_ranking",
    "importance",
    "assumed",
    "kernel",
)
_VALUES = ("probability", "frequency")

EVENT = Kind(
    "event",
    "basic event",
    "events",
    "trees.items.schema:Event",
    "trees.items.events:evaluate_event",
    results=(*_VALUES, "assumed"),
    main=_VALUES,
)
COMMON_CAUSE = Kind(
    "common_cause",
    "common-cause group",
    "common_causes",
    "trees.items.schema:CommonCause",
    "trees.items.groups:evaluate_group",
    results=("shares",),
)
GATE = Kind(
    "gate",
    "gate",
    None,
    "trees.items.schema:Gate",
    "trees.items.gates:evaluate_gate",
    "trees.items.gates:conclude_gate",
    results=(*_VALUES, "assumed"),
    main=_VALUES,
)
FAULT_TREE = Kind(
    "fault_tree",
    "fault tree",
    "fault_trees",
    "trees.items.schema:FaultTree",
    "trees.items.fault_trees:evaluate_fault_tree",
    nested=("gates", GATE),
    results=TREE_RESULTS,
    main=_VALUES,
)
EVENT_TREE = Kind(
    "event_tree",
    "event tree",
    "event_trees",
    "trees.items.schema:EventTree",
    "trees.items.event_trees:evaluate_event_tree",
    results=("initiating_frequency", "outcomes", "sequences", "assumed"),
)
MODEL = Kind("model", "mounted Open-PSA model", "models", "trees.items.schema:Mounted")

KINDS: tuple[Kind, ...] = (EVENT, COMMON_CAUSE, FAULT_TREE, EVENT_TREE, MODEL)
