"""What takes the ground from under a figure, and every item that it reaches."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from hazardline.core.findings import Finding
from hazardline.core.inputs import Link
from hazardline.core.sil import Sil
from hazardline.core.words import listed
from hazardline.report.view import Shown, item, items, kept, message_of
from hazardline.study.results import Results

# Every run imports this file, and these would load NumPy for a study with no function.
if TYPE_CHECKING:
    from hazardline.sif.detail import Function
    from hazardline.targets.allocation import Verdict

DOUBTS = (
    *("implausible-value", "milder-than-row", "milder-than-criteria", "maybe-not-independent"),
    *("outside-table", "other-currency", "barriers-unverified"),
    *("tested-together", "dependence-ignored", "varies-over-time", "repeated-input", "unused-gate"),
    *("similar-outcomes", "unit-not-converted", "fork-not-one"),
    *("counted-twice", "effect-cut-short", "effect-doubtful", "data-not-read", "nobody-reached"),
    *("uneven-wind-rose", "risk-varies", "loss-not-listed"),
    *("maybe-credit-too-high", "maybe-misread", "maybe-one-scenario", "outside-scale", "stale-link"),
    *("cell-not-understood", "cell-error", "formula-without-value"),
)
"""The warnings that say that a figure may be too low. Once accepted, a doubt is settled."""
UNRELIABLE = ("too-slow", "not-independent", "test-overdue")
"""The findings on a function that say that its PFD cannot be counted on."""
_UNFINISHED = ("needs-lopa", "no-verdict")
_MOST_TOLD = 3


class Doubt(NamedTuple):
    item: str
    text: str


def allocation_of(each: Shown) -> Verdict | None:
    """A function's target and how it fares, unless something that may set the target has an error."""
    if each.entry.kind.name != "sif":
        return None
    from hazardline.targets.allocation import Verdict

    return each.detail if isinstance(each.detail, Verdict) else None


def function_of(each: Shown) -> Function | None:
    return verdict.function if (verdict := allocation_of(each)) else each.detail


def doubts_on(each: Shown) -> list[str]:
    """In sentences: its own, and those of all that it takes its figures or its target from."""
    doubts = [*_reaching(each), *_on_target(each)]
    if each.figures.get("assumed") is True and each.entry.kind.name != "lopa":
        doubts.append(Doubt(each.id, "It rests on a function that is only assumed or claimed."))
    told = list(dict.fromkeys(doubts))[:_MOST_TOLD]
    return [f"{one.item}: " * (one.item != each.id) + one.text for one in told]


def failing_functions(lopa: Shown) -> list[Doubt]:
    """The functions whose PFD is credited although they cannot be counted on for it."""
    own, needed = lopa.item.sif, lopa.figures.get("sil", Sil.NONE)
    credited = [claim.layer.id for cause in lopa.detail.causes for claim in cause.claims if not claim.loss]
    return [
        doubt
        for id in dict.fromkeys(credited)
        if id is not None and lopa.results[id].kind == "sif" and not (id == own and needed is Sil.NONE)
        for doubt in _failings(item(lopa.results, id), needed if id == own else None)
    ]


def _failings(each: Shown, relied_on: Sil | None = None) -> list[Doubt]:
    """Unless it is `relied_on` for some SIL, a function is for that of its PFD."""
    function, figures = function_of(each), each.figures
    if function is None or not function.groups:
        return []
    reasons = [each.message(found) for found in each.found(*UNRELIABLE)]
    if function.lacks:
        reasons.append(f"Its design lacks {listed(function.lacks)}.")
    relied_on = figures["sil_by_probability"] if relied_on is None else relied_on
    if figures["sil"] < relied_on:
        reasons.insert(0, f"It is relied on for {relied_on}, and achieves {figures['sil']}.")
    return [Doubt(each.id, " ".join(reasons))] if reasons else []


def _on_target(each: Shown) -> Iterator[Doubt]:
    """What may have made a function's target too low."""
    yield from _told((one for one in each.found("target-incomplete") if not one.accepted), each.results)
    for demand in verdict.demands if (verdict := allocation_of(each)) else ():
        caller = item(each.results, demand.caller)
        yield from _reaching(caller)
        yield from _told((one for one in caller.found(*_UNFINISHED) if not one.accepted), each.results)
        if caller.entry.kind.name == "lopa" and caller.detail:
            yield from (doubt for doubt in failing_functions(caller) if doubt.item != each.id)


def _reaching(each: Shown) -> list[Doubt]:
    return kept(each.results, _spread).get(each.id, [])


def _spread(results: Results) -> dict[str, list[Doubt]]:
    reached: dict[str, list[Doubt]] = {}
    for doubt, pending in _sources(results):
        while pending:
            own = reached.setdefault(id := pending.pop(), [])
            if len(own) < _MOST_TOLD and doubt not in own:
                own.append(doubt)
                pending += _resting_on(id, results)
    return reached


def _resting_on(id: str, results: Results) -> Iterator[str]:
    """A row takes and gives figures only by `from`, whatever else it names or is named by."""
    if (entry := results.study._entries.get(id)) is None:
        return
    if entry.parent and entry.kind.name != "row":
        yield entry.parent
    for user, ref in results._engine.referrers(id):
        if isinstance(ref, Link) or "row" not in (entry.kind.name, user.kind.name):
            yield user.id


def _sources(results: Results) -> Iterator[tuple[Doubt, list[str]]]:
    """Each doubt, and the items at which it starts."""
    for doubt in _told((one for one in results.findings if one.code in DOUBTS and not one.accepted), results):
        yield doubt, [doubt.item]
    # A function or a LOPA tells these in its own verdict, so they start at what takes its figure.
    for each in items(results, "sif", "lopa"):
        takers = [user.id for user, ref in results._engine.referrers(each.id) if isinstance(ref, Link)]
        if not takers or each.detail is None:
            continue
        if each.entry.kind.name == "sif":
            doubts = _failings(each)
        else:
            found = each.found("dependence-matters", "high-demand")
            doubts = [*failing_functions(each), *_told(found, results)]
        yield from ((doubt, list(takers)) for doubt in doubts)


def _told(findings: Iterable[Finding], results: Results) -> Iterator[Doubt]:
    return (Doubt(found.item, message_of(found, results)) for found in findings if found.item)
