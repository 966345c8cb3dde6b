"""A function once it is evaluated. It stands apart so that a study with no function loads no numerics."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from hazardline.core.working import Named

if TYPE_CHECKING:
    from hazardline.sif.design import Design
    from hazardline.sif.groups import BuiltGroup
    from hazardline.sif.proof_tests import PlannedTest
    from hazardline.sif.schema import Sif

_ROLES = {"sensor": "a sensor", "logic": "logic", "final": "a final element"}


@dataclass
class Function:
    """A SIF's detail. With no design yet it has no groups and no figures; bypassed, it has no groups."""

    sif: Sif
    groups: list[BuiltGroup] = field(default_factory=list)
    design: Design | None = None
    pfd: Named | None = None
    pfh: Named | None = None
    tests: list[PlannedTest] = field(default_factory=list)
    in_control_system: bool = False

    @property
    def low_demand(self) -> bool:
        return self.sif.mode == "low-demand"

    @property
    def lacks(self) -> list[str]:
        """The roles that no group has."""
        return [
            text for role, text in _ROLES.items() if all(group.design.role != role for group in self.groups)
        ]

    @property
    def without_trip_data(self) -> list[str]:
        """The devices and certified groups whose safe failures are not given."""
        names = []
        for group in self.groups:
            if group.voted:
                names += [
                    each.tag for channel in group.design.devices for each in channel if not each.has_safe_rate
                ]
            elif "spurious_trip_frequency" not in group.certified:
                names.append(group.design.name)
        return list(dict.fromkeys(names))

    @property
    def figure(self) -> Named | None:
        """What it is judged by."""
        return self.pfd if self.low_demand else self.pfh
