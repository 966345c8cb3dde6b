"""How the findings of two versions of a study differ."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from hazardline.core.findings import Finding
from hazardline.core.numerals import exceeds
from hazardline.study.changed_inputs import ChangedInput
from hazardline.study.moves import Move
from hazardline.study.results import Results

_RESTS_ON = {
    "target-missed": ("target", "sil", "sil_by_architecture", "sil_by_capability", "pfd_avg"),
    "target-too-low": ("target",),
    "no-action": ("risk", "likelihood", "severity"),
    "resources-short": ("shortfalls",),
    "no-tolerable-option": ("pll",),
    "measure-not-taken": ("pll",),
}
"""By code, the results of the item that make a gap worse, where its own figure does not tell it all."""


@dataclass
class ChangedFindings:
    came: list[Finding] = field(default_factory=list)
    went: list[Finding] = field(default_factory=list)
    worsened: list[Finding] = field(default_factory=list)
    """Gaps that were there before, are worse now, and have no acceptance that says how far they may go."""
    altered: list[Finding] = field(default_factory=list)
    """The other open gaps that read differently now."""
    new_gaps: list[Finding] = field(default_factory=list)
    """Those that came, but for what has been accepted with them in mind."""


def changed_findings(
    old: Results, new: Results, inputs: Sequence[ChangedInput], moved: Mapping[str, Sequence[Move]]
) -> ChangedFindings:
    earlier, went = _paired(old.findings, new.findings)
    # An item with an error has lost its gaps only since it is no longer judged.
    unjudged = {found.item for found in new._open("error")}
    is_unread = None in unjudged
    changes = ChangedFindings(
        went=[
            found
            for found in went
            if found.severity == "error"
            or not (found.item in unjudged or (is_unread and found.item not in new._all))
        ]
    )
    edited = {(each.item, *each.field.split("/")[:2]) for each in inputs}
    for found in new.findings:
        was, id = earlier.get(found), found.item
        if was is None or bool(was.accepted) != bool(found.accepted):
            changes.came.append(found)
        if found.severity != "gap":
            continue
        # An acceptance that was there before was not given with this change in mind.
        if found.accepted and edited & {(id, ""), (id, "accepted"), (id, "accepted", found.code)}:
            continue
        if was is None or (was.accepted and not found.accepted):
            changes.new_gaps.append(found)
        elif _is_worse(was, found, old, new, moved.get(id or "", ())):
            changes.worsened.append(found)
        elif not found.accepted and was.message != found.message:
            changes.altered.append(found)
    return changes


def _paired(old: Sequence[Finding], new: Sequence[Finding]) -> tuple[dict[Finding, Finding], list[Finding]]:
    """For each new finding, the old one that it is; and the old ones that are left."""
    left: dict[object, list[Finding]] = defaultdict(list)
    for found in old:
        left[_key(found)].append(found)
    earlier = {}
    # Of several alike, those whose words are unchanged are matched first.
    for by_words in (True, False):
        for found in new:
            alike = () if found in earlier else left[_key(found)]
            if was := next((each for each in alike if each.message == found.message or not by_words), None):
                earlier[found] = was
                left[_key(found)].remove(was)
    matched = set(earlier.values())
    return earlier, [found for found in old if found not in matched]


def _key(found: Finding) -> tuple[object, ...]:
    """Lines and figures move, and lists are reordered, while the finding stays the same."""
    return found.code, found.item, found._subject, *(key for key in found._path if isinstance(key, str))


def _is_worse(was: Finding, now: Finding, old: Results, new: Results, moves: Sequence[Move]) -> bool:
    # A record is as wrong whichever way the figure moves.
    if now.code == "recorded-differs":
        return False
    worse = {move.name.split("/")[0] for move in moves if move.is_worse}
    if now.accepted and new.study._entries[now.item or ""].item.accepted[now.code].value is not None:
        # Its figure is within the accepted value, which says nothing of a higher target.
        return "target" in worse.intersection(_RESTS_ON.get(now.code, ()))
    if worse.intersection(_RESTS_ON.get(now.code, ())):
        return True
    if not (now._figure and was._figure):
        return now._figure is not None
    before, after = was._figure.value, now._figure.value
    return exceeds(after, before) or exceeds(after * _limit(was, old), before * _limit(now, new))


def _limit(found: Finding, results: Results) -> float:
    """What a missed target's figure should be within. 1 for other gaps."""
    figures = results[found.item]._figures if found.item and found.code == "target-missed" else {}
    figures = figures.get("categories", {}).get(found._subject, figures)
    names = ("tolerable", "required_pfd", "required_pfh")
    return next((figures[name].value for name in names if name in figures), 1.0)
