"""What an option does to the items that its decision does not list."""

from __future__ import annotations

from collections.abc import Collection

from hazardline.core.context import Context, Scope, Unavailable
from hazardline.core.working import Term
from hazardline.decisions.codes import LOSS_NOT_LISTED
from hazardline.decisions.overlap import borrowed_deaths, lives_in
from hazardline.decisions.standing import Standing, has_fallen, has_risen, past_limits

_SUMS = ("expected_loss", "expected_harm")
_INDIVIDUAL = ("irpa", "max_individual_risk")


def add_side_effects(name: str, changed: set[str], result: Standing, scope: Scope, context: Context) -> None:
    """`scope` is the study with the option. Raises `Unavailable`."""
    for id in _resting_on(changed, scope):
        if id in result.losses or id in result.behind:
            continue
        try:
            known = dict(past_limits(id, context.scope))
        except Unavailable:
            continue
        past = dict(past_limits(id, scope, changed))
        result.intolerable |= {
            what: figure for what, figure in past.items() if has_risen(known.get(what), figure)
        }
        result.relieved |= {what for what, figure in known.items() if has_fallen(figure, past.get(what))}
        _add_burdens(id, name, result, scope, context)


def _resting_on(changed: set[str], scope: Scope) -> list[str]:
    """The sites, exposures, losses, LOPAs and SIFs that the changed items may move."""
    kinds, waiting = {}, list(changed)
    while waiting:
        entry = scope.entry(waiting.pop())
        if entry and entry.id not in kinds and entry.kind.name != "decision":
            kinds[entry.id] = entry.kind.name
            waiting += [referrer.id for referrer, _ in scope.referrers(entry.id)]
            waiting += filter(None, [entry.parent])
    return sorted(id for id, kind in kinds.items() if kind in ("site", "exposure", "loss", "lopa", "sif"))


def _add_burdens(id: str, name: str, result: Standing, scope: Scope, context: Context) -> None:
    before, after = context.scope.first(id)._figures, scope.first(id)._figures
    elsewhere = _counted_elsewhere(id, result.losses, context.scope, scope)
    lives = lives_in(after) - sum(elsewhere.values())
    result.unlisted["pll"] += lives - lives_in(before)
    moves = [(Term(lives_in(before)), Term(lives))] if lives or lives_in(before) else []
    for key in (each for each in (*_SUMS, *_INDIVIDUAL) if each in before and each in after):
        if key in _SUMS:
            result.unlisted[key] += after[key].value - before[key].value
        if key in _SUMS or not any(elsewhere.values()):
            moves.append((before[key], after[key]))
    is_worse = any(has_risen(*each) for each in moves)
    if is_worse or any(has_fallen(*each) for each in moves):
        mend = "Add it to `losses`."
        if other := next((each for each in elsewhere if each in result.losses), None):
            mend = (
                f"Some of its deaths are in {other} too, so take those out of one of the two, and then add "
                "it to `losses`."
            )
        message = f"{name} makes {id} {'worse' if is_worse else 'better'}, which is not counted. {mend}"
        context.report(LOSS_NOT_LISTED, message, "options", name, subject=id)


def _counted_elsewhere(id: str, losses: Collection[str], now: Scope, then: Scope) -> dict[str, float]:
    """How much of the change in an item's deaths is also a change in another's, by item.

    That is in a listed item which takes a risk from this one, or in any that this one takes a risk from.
    """

    def change(taker: str, source: str) -> float:
        before, after = (borrowed_deaths(taker, scope).get(source, 0.0) for scope in (now, then))
        return after - before

    def has_moved(source: str) -> bool:
        return lives_in(now.first(source)._figures) != lives_in(then.first(source)._figures)

    takers = {each: change(each, id) for each in losses if id in borrowed_deaths(each, now)}
    sources = {each: change(id, each) if has_moved(each) else 0.0 for each in borrowed_deaths(id, now)}
    return sources | (takers if has_moved(id) else dict.fromkeys(takers, 0.0))
