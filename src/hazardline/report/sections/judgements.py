"""The verdict on a function or a LOPA, in the words that every page uses for it.

The results say whether a figure meets its limit. A verdict is green only if nothing else that the study
has found takes the ground from under that figure.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from hazardline.core.findings import Finding
from hazardline.core.numerals import settled
from hazardline.core.quantities import PROBABILITY, RATE
from hazardline.core.words import listed
from hazardline.report.document import Cell, Tone
from hazardline.report.sections.doubts import allocation_of, doubts_on, failing_functions
from hazardline.report.view import Shown, in_its_band, told_apart
from hazardline.targets.demands import HIGH_DEMAND_ABOVE

if TYPE_CHECKING:
    from hazardline.targets.allocation import Limit

State = Literal["missed", "bypassed", "flawed", "conditional", "undesigned", "unknown", "met"]

_MOST_TOLD = 3
_FLAWS = {
    "too-slow": "too slow",
    "too-many-trips": "trips too often",
    "not-independent": "not independent",
    "test-overdue": "overdue for test",
}


class Judgement(NamedTuple):
    text: str
    tone: Tone
    state: State
    why: str = ""
    """What stands against a figure that meets its limit, in sentences."""

    @property
    def title(self) -> str:
        return self.text.capitalize() if self.text.isupper() else self.text[0].upper() + self.text[1:]

    def cell(self) -> Cell:
        return Cell(self.text, self.tone)


def of_function(each: Shown) -> Judgement:
    figures, verdict = each.figures, allocation_of(each)
    if figures.get("limited_by") == "bypass":
        return Judgement("BYPASSED", "bad", "bypassed", "It is out of service, and answers no demand.")
    if verdict is None:
        return Judgement("not judged" if figures else "not evaluated", "bad", "unknown")
    if shortfalls := "; ".join(verdict.shortfalls):
        return Judgement("MISSED", "bad", "missed", f"{shortfalls[0].upper()}{shortfalls[1:]}.")
    if flaws := each.found(*_FLAWS):
        words, why = listed(dict.fromkeys(_FLAWS[found.code] for found in flaws)), _told(flaws, each)
        tone: Tone = "bad" if any(one.severity == "gap" and not one.accepted for one in flaws) else "warn"
        if figures.get("target_met"):
            return Judgement(f"SIL met, but {words}", tone, "flawed", why)
        return Judgement(words, tone, "unknown", why)
    if "sil" not in figures:
        return Judgement("not designed", "warn", "undesigned")
    if "target_met" not in figures:
        return Judgement("no target", "muted", "unknown")
    if verdict.function.low_demand and verdict.is_high_demand:
        why = f"Demands come to {demand_rate(each)}, and above one a year a PFD misleads."
        return _only_if("met, but in high demand", why)
    if lacks := verdict.function.lacks:
        return _only_if("met, if complete", f"The design lacks {listed(lacks)}.")
    if together := [found for found in each.found("cumulative-demand") if not found.accepted]:
        return _only_if("met, for each LOPA alone", _told(together, each))
    if doubts := doubts_on(each):
        return _only_if("met, but in doubt", " ".join(doubts))
    if unchecked := [found for found in each.found("capability-not-stated") if not found.accepted]:
        return _only_if("met, capability not checked", _told(unchecked, each))
    return Judgement("met", "good", "met")


def of_lopa(each: Shown) -> Judgement:
    figures = each.figures
    if not figures:
        return Judgement("not evaluated", "bad", "unknown")
    if "demand_frequency" not in figures and "max_event_frequency" in figures:
        return Judgement(f"event at most {each.text('max_event_frequency')}", "muted", "unknown")
    if each.item.has_no_verdict or "demand_frequency" not in figures:
        return Judgement("no verdict", "warn", "unknown")
    if "frequency" not in figures:
        return Judgement("not judged", "bad", "unknown")
    if "tolerable_met" not in figures:
        return Judgement("by the matrix alone", "muted", "unknown")
    if not figures["tolerable_met"]:
        return Judgement("NOT TOLERABLE", "bad", "missed")
    if found := each.found("dependence-matters"):
        return _only_if("tolerable, but not by the exact figure", _told(found, each))
    if found := each.found("high-demand"):
        return _only_if("tolerable, but in high demand", _told(found, each))
    if found := each.found("sil-not-allocated"):
        return _only_if(f"tolerable, but needs {figures['sil']}", _told(found, each))
    if failing := dict(failing_functions(each)):
        why = " ".join(f"{id}: {text}" for id, text in failing.items())
        return _only_if(
            f"tolerable only if {listed(failing)} {'are' if len(failing) > 1 else 'is'} mended", why
        )
    if figures["assumed"]:
        condition = "the SIF is built" if _is_undesigned(each) else "a SIF is as assumed"
        condition = "the SIF is as claimed" if each.item.sif_pfd else condition
        return _only_if(f"tolerable if {condition}", why_assumed(each))
    if doubts := doubts_on(each):
        return _only_if("tolerable, but in doubt", " ".join(doubts))
    return Judgement("tolerable", "good", "met")


def why_assumed(lopa: Shown) -> str:
    if lopa.item.sif_pfd:
        return "That rests on a function whose PFD is only claimed."
    if _is_undesigned(lopa):
        return "That rests on a function that has no design yet, and is assumed to meet its target."
    return "It takes a figure from an item whose function is only assumed or claimed."


def demand_rate(each: Shown) -> str:
    rate = each.figures.get("demand_frequency")
    return told_apart(rate, HIGH_DEMAND_ABOVE) if rate else ""


def limit_of(each: Shown) -> Limit | None:
    return verdict.limit if (verdict := allocation_of(each)) else None


def figure_and_limit(each: Shown) -> tuple[str, str]:
    """A function's PFDavg or PFH, and what it must keep to."""
    is_low = each.figures.get("mode") == "low-demand"
    figure, limit = each.figures.get("pfd_avg" if is_low else "pfh"), limit_of(each)
    text = in_its_band(figure, *([limit.value] if limit else [])) if figure else ""
    if limit is None:
        return text, ""
    if limit.is_band:
        return text, f"under {(PROBABILITY if is_low else RATE).show(limit.value)}"
    required = each.figures["required_pfd" if is_low else "required_pfh"]
    return text, in_its_band(required, *([figure.value] if figure else []))


def frequency_and_limit(each: Shown) -> tuple[str, str]:
    """Of the LOPA's category that stands worst against its limit, which need not set the SIL."""
    categories: list[dict[str, Any]] = [each.figures, *each.figures.get("categories", {}).values()]
    judged = [own for own in categories if "frequency" in own and "tolerable" in own]
    if not judged:
        return each.text("frequency"), each.text("tolerable")
    worst = max(judged, key=lambda own: settled(own["frequency"].value / (own["tolerable"].value or 1e-300)))
    frequency, tolerable = worst["frequency"], worst["tolerable"]
    return told_apart(frequency, tolerable.value), told_apart(tolerable, frequency.value)


def _only_if(text: str, why: str) -> Judgement:
    return Judgement(text, "warn", "conditional", why)


def _told(findings: list[Finding], each: Shown) -> str:
    return " ".join(dict.fromkeys(map(each.message, findings[:_MOST_TOLD])))


def _is_undesigned(lopa: Shown) -> bool:
    return lopa.detail.function is not None and lopa.detail.function.figure is None
