"""What a row, a risk graph or a LOPA asks of a safety function."""

from __future__ import annotations

from dataclasses import dataclass

from hazardline.core.context import Context
from hazardline.core.numerals import exceeds
from hazardline.core.sil import Sil
from hazardline.core.working import Named
from hazardline.targets.codes import HIGH_DEMAND, SIL_NOT_ALLOCATED

HIGH_DEMAND_ABOVE = 1.0
"""Demands a year."""


@dataclass(frozen=True)
class Demand:
    caller: str
    method: str
    sil: Sil | None
    sources: tuple[str, ...] = ()
    """What sets the function off, in words."""
    frequency: Named | None = None
    required_rrf: Named | None = None
    required: Named | None = None
    """The highest PFD, or PFH if the function is not in low-demand mode."""
    allows: float | None = None
    """The same, once the causes that the function cannot answer are set aside."""
    lost_credit: bool = False
    """The function cannot answer some cause."""
    has_verdict: bool = False
    """A tolerable frequency says all that is asked, and so can show that the function may be spared."""
    is_deferred: bool = False
    """A LOPA or a risk graph analyses this row, and asks in its place."""

    @property
    def forfeits(self) -> bool:
        """Whether the function fails this demand whatever its figure."""
        return self.lost_credit and not self.has_verdict and self.sil is not Sil.NONE

    @property
    def is_high(self) -> bool:
        return self.frequency is not None and exceeds(self.frequency.value, HIGH_DEMAND_ABOVE)


def check_demand_rate(frequency: Named, sif: str | None, context: Context, *path: str) -> None:
    """For a function in low-demand mode, or the place where one would go."""
    if exceeds(frequency.value, HIGH_DEMAND_ABOVE):
        mend = f"set `mode: high-demand` on {sif}" if sif else "name a `sif` with `mode: high-demand`"
        message = (
            f"Demands come to {frequency.show()}. Above one a year a PFD misleads: lower the demand rate, "
            f"or {mend}."
        )
        context.report(HIGH_DEMAND, message, *path, figure=frequency)


def warn_unallocated(sil: Sil, context: Context) -> None:
    if sil is Sil.MORE_LAYERS:
        message = (
            "No one function can give the risk reduction that this needs. Change the design, or add layers."
        )
    else:
        message = f"This asks for {sil}, but names no function to provide it. Add `sif`."
    context.report(SIL_NOT_ALLOCATED, message)
