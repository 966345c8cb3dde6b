"""A safety instrumented function as it is written."""

from __future__ import annotations

from typing import Annotated, Literal

from hazardline.core.inputs import Ref
from hazardline.core.number_forms import text_of
from hazardline.core.schema import (
    Amount,
    Date,
    Described,
    Duration,
    Flag,
    Frequency,
    Item,
    Level,
    Many,
    Model,
    Probability,
    Rate,
    Text,
    one_of,
    read_by,
    ref_to,
)
from hazardline.sif.equipment import Capability
from hazardline.sif.model import Voting, parse_voting

Mode = Literal["low-demand", "high-demand", "continuous"]
Role = Literal["sensor", "logic", "final"]
Route = Literal["IEC 61511", "1H"]
Reaction = Literal["trip", "alarm"]
TripAction = Literal["de-energise", "energise"]
Tag = Annotated[Ref, ref_to("equipment")]


class PartialTest(Model):
    interval: Duration
    coverage: Probability


class Settings(Model):
    """What a group may state, and a function may state for all its groups."""

    test_interval: Duration | None = None
    test_coverage: Probability | None = None
    partial_test: PartialTest | None = None
    mission_time: Duration | None = None
    staggered: Flag | None = None
    mttr: Duration | None = None
    mrt: Duration | None = None
    beta: Probability | None = None
    beta_d: Probability | None = None
    on_detected_fault: Annotated[Reaction, one_of(Reaction)] | None = None
    architecture_route: Annotated[Route, one_of(Route, {"61511": "IEC 61511", "route 1H": "1H"})] | None = (
        None
    )
    last_test: Date | None = None


class GroupSpec(Settings, Described):
    role: Annotated[Role, one_of(Role, {"final element": "final", "logic solver": "logic"})]
    voting: (
        Annotated[Voting, read_by(lambda raw: parse_voting(text_of(raw, "a voting")), type="string")] | None
    ) = None
    channels: Many[Many[Tag]] = ()
    pfd: Probability | None = None
    pfh: Rate | None = None
    sil_capability: Capability | None = None
    spurious_trip_frequency: Frequency | None = None


class Specification(Model):
    """The parts of the safety requirements specification that the design does not already give."""

    function: Text | None = None
    safe_state: Text | None = None
    demand_sources: Text | None = None
    trip_points: Text | None = None
    response_time: Duration | None = None
    process_safety_time: Duration | None = None
    logic: Text | None = None
    trip_action: (
        Annotated[TripAction, one_of(TripAction, {"de-energize": "de-energise", "energize": "energise"})]
        | None
    ) = None
    manual_shutdown: Text | None = None
    reset: Text | None = None
    bypasses: Text | None = None
    test_method: Text | None = None
    spurious_trip_limit: Frequency | None = None
    common_cause: Text | None = None
    start_up: Text | None = None
    operating_modes: Text | None = None
    interfaces: Text | None = None
    environment: Text | None = None


class Sif(Settings, Item):
    target: Level | None = None
    required_rrf: Amount | None = None
    mode: Annotated[Mode, one_of(Mode, {"low": "low-demand", "high": "high-demand"})] = "low-demand"
    groups: dict[str, GroupSpec] | None = None
    uses: Many[Tag] = ()
    bypassed: Flag = False
    specification: Specification | None = None
