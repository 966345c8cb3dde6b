"""The highest SIL that a group's hardware fault tolerance allows."""

from __future__ import annotations

from hazardline.core.numerals import settled
from hazardline.core.sil import Sil

# For a safe failure fraction under 60%, under 90%, under 99% and above: the SIL at tolerance 0, 1 and 2.
_ROUTE_1H = {
    "A": ((1, 2, 3), (2, 3, 4), (3, 4, 4), (3, 4, 4)),
    "B": ((None, 1, 2), (1, 2, 3), (2, 3, 4), (3, 4, 4)),
}


def by_tolerance(tolerance: int, low_demand: bool) -> Sil:
    """The default rule, that of IEC 61511."""
    return Sil((2 if low_demand else 1, 3, 4)[min(tolerance, 2)])


def by_route_1h(tolerance: int, device_type: str, safe_failure_fraction: float) -> Sil:
    """Route 1H of IEC 61508. What it does not allow at all is `Sil.NONE`."""
    band = sum(settled(safe_failure_fraction) >= edge for edge in (0.6, 0.9, 0.99))
    level = _ROUTE_1H[device_type][band][min(tolerance, 2)]
    return Sil.NONE if level is None else Sil(level)
