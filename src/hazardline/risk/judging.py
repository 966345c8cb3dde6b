"""The verdict on a risk to one person, for sites and exposures alike."""

from __future__ import annotations

from hazardline.core.numerals import digits_to_tell
from hazardline.core.working import Named
from hazardline.hazards.risk_limits import Band, Verdict


def verdict_on(risk: float, band: Band | None) -> Verdict | None:
    """With no intolerable limit, nothing shows that a risk above the negligible lies in the ALARP region."""
    if band is None or ((verdict := band.verdict(risk)) == "alarp" and band.intolerable is None):
        return None
    return verdict


def intolerable(what: str, risk: Named, group: str, band: Band) -> str:
    """The finding's message."""
    assert band.intolerable
    digits = digits_to_tell(risk.value, band.intolerable.value)
    return (
        f"{what} is intolerable: {risk.show(digits)}, and the limit for {group} is "
        f"{band.intolerable.show(digits)}. Reduce it, whatever the cost."
    )
