"""A function's design, and what it achieves. Advice tries changes out on this, in plain floats."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from hazardline.core.numerals import exceeds
from hazardline.core.sil import Sil, achieved_by_pfd, achieved_by_pfh, band_top
from hazardline.sif import architecture, equations, exact
from hazardline.sif.equations import EQUATIONS_HOLD_UP_TO
from hazardline.sif.equipment import Device
from hazardline.sif.model import Voted


class Certificate(NamedTuple):
    pfd: float | None
    pfh: float | None
    capability: Sil


@dataclass(frozen=True)
class Group:
    name: str
    role: str
    devices: tuple[tuple[Device, ...], ...]
    """By channel."""
    model: Voted[float] | Certificate
    route: str = "IEC 61511"
    is_tested: bool = True
    """False where no test interval is given, which a PFH without redundancy does not need."""
    stated: frozenset[str] = frozenset()
    """The settings that the study gives. The others are defaults, which change with the voting."""

    def architecture(self, low_demand: bool) -> Sil:
        if isinstance(self.model, Certificate):
            return self.model.capability
        tolerance = self.model.voting.tolerance
        if self.route != "1H":
            return architecture.by_tolerance(tolerance, low_demand)
        return min(
            architecture.by_route_1h(tolerance, device.type or "B", device.safe_failure_fraction)
            for channel in self.devices
            for device in channel
        )

    def capability(self) -> Sil | None:
        """The lowest systematic capability that is stated."""
        stated = [device.capability for channel in self.devices for device in channel if device.capability]
        if isinstance(self.model, Certificate):
            stated.append(self.model.capability)
        return min(stated, default=None)

    def pfh(self) -> float:
        if isinstance(self.model, Certificate):
            return self.model.pfh or 0.0
        return (
            float(exact.failure_frequency(self.model))
            if needs_exact_pfh(self.model)
            else equations.pfh(self.model)
        )


def needs_exact_pfh(group: Voted[float]) -> bool:
    return group.k > 1 and group.is_diverse


@dataclass(frozen=True)
class Design:
    groups: tuple[Group, ...]
    low_demand: bool

    def parts(self) -> list[exact.Part]:
        return [
            group.model if isinstance(group.model, Voted) else group.model.pfd or 0.0 for group in self.groups
        ]

    def figure(self) -> float:
        """The PFDavg in low demand, or else the PFH."""
        if not self.low_demand:
            return sum(group.pfh() for group in self.groups)
        parts = self.parts()
        if all(part.fits_equations for part in parts if isinstance(part, Voted)):
            pfd = sum(equations.pfd(part) if isinstance(part, Voted) else part for part in parts)
            if not exceeds(pfd, EQUATIONS_HOLD_UP_TO):
                return pfd
        return float(exact.average(parts)[0])

    def limits(self, figure: float) -> dict[str, Sil]:
        """The SIL that each limit allows. The achieved SIL is the lowest."""
        limits = {
            "probability": achieved_by_pfd(figure) if self.low_demand else achieved_by_pfh(figure),
            "architecture": min(group.architecture(self.low_demand) for group in self.groups),
        }
        if stated := [capability for group in self.groups if (capability := group.capability())]:
            limits["systematic capability"] = min(stated)
        return limits

    def best_sil(self) -> Sil:
        """What its architecture and capability allow, however low its figure."""
        return min(self.limits(0.0).values())


@dataclass(frozen=True)
class Requirement:
    """A SIL, and the highest PFD or PFH that the LOPAs allow."""

    sil: Sil
    most: float | None = None

    def is_met(self, design: Design, figure: float) -> bool:
        within = self.most is None or not exceeds(figure, self.most)
        return within and min(design.limits(figure).values()) >= self.sil

    def ceiling(self, low_demand: bool) -> float | None:
        """The figure at which it stops being met."""
        band = [band_top(self.sil, low_demand)] if self.sil >= Sil.SIL_1 else []
        return min([*band, *([] if self.most is None else [self.most])], default=None)
