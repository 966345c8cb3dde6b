"""How events, gates and trees are written in a study."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import Field

from hazardline.core.inputs import Ref
from hazardline.core.quantities import DURATION
from hazardline.core.schema import (
    Amount,
    Count,
    Described,
    Duration,
    Flag,
    Frequency,
    Item,
    Many,
    Model,
    Probability,
    Rate,
    Text,
    constant_of,
    one_of,
    ref_to,
)

EventKind = Literal["human", "active", "passive"]
Testing = Literal["staggered", "not-staggered"]
Input = Annotated[Ref, ref_to("event", "gate", "fault_tree")]


class Weibull(Model):
    scale: Duration
    shape: Amount
    location: Duration | None = None


class Event(Item):
    kind: Annotated[EventKind, one_of(EventKind)] | None = None
    probability: Probability | None = None
    frequency: Frequency | None = None
    duration: Duration | None = None
    failure_rate: Rate | None = None
    repair_time: Duration | None = None
    test_interval: Duration | None = None
    weibull: Weibull | None = None
    mission_time: Duration | None = None
    house: Flag | None = None
    undeveloped: Flag = False
    uses: Many[Text] = ()


class CommonCause(Item):
    members: Many[Annotated[Ref, ref_to("event")]]
    beta: Probability | None = None
    greek_letters: Many[Probability] | None = None
    alpha: Many[Probability] | None = None
    testing: Annotated[Testing, one_of(Testing, {"non-staggered": "not-staggered"})] | None = None


class Gate(Item):
    and_: Many[Input] | None = Field(None, alias="and")
    or_: Many[Input] | None = Field(None, alias="or")
    not_: Many[Input] | None = Field(None, alias="not")
    xor: Many[Input] | None = None
    atleast: Count | None = None
    of: Many[Input] | None = None

    def written(self) -> dict[str, tuple[Ref, ...]]:
        """The inputs by operator. A sound gate has one."""
        fields = {"and": self.and_, "or": self.or_, "not": self.not_, "xor": self.xor, "atleast": self.of}
        return {operator: inputs for operator, inputs in fields.items() if inputs is not None}


class FaultTree(Item):
    top: Input
    mission_time: Duration | None = None


class Branch(Described):
    name: Text
    probability: Probability | None = None
    branches: list[Branch] | None = None
    outcome: Text | None = None


class EventTree(Item):
    frequency: Frequency
    branches: list[Branch]


class Mounted(Item):
    files: Many[Text]
    mission_time: Annotated[float, constant_of(DURATION)] | None = None

    @classmethod
    def expand(cls, raw: Any) -> Any:
        return raw if isinstance(raw, dict) else {"files": raw}
