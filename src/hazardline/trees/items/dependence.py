"""Warn of what ties a tree's events together and is not in its figures."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from hazardline.core.context import Context
from hazardline.core.words import listed
from hazardline.trees.codes import DEPENDENCE_IGNORED
from hazardline.trees.compiled import Compiled
from hazardline.trees.cut_sets import CutSets
from hazardline.trees.formula import Basic, Formula, engine_for, within_limits

Opaque = list[tuple[str, Iterable[str]]]
"""Figures that are taken as independent, each with what it rests on."""


def report_hidden_dependence(context: Context, figures: Opaque) -> bool:
    """Warn if two of the figures rest on the same thing, and say whether they do."""
    first_user: dict[str, str] = {}
    for name, behind in figures:
        for shared in sorted(behind):
            if first_user.setdefault(shared, name) != name:
                message = (
                    f"{first_user[shared]} and {name} both rest on {shared}, but are taken as independent, "
                    "so the result may be too low. Model what they share as one event in fault trees. If "
                    "they only have the same figure, make that a parameter."
                )
                context.report(DEPENDENCE_IGNORED, message)
                return True
    return False


def resting_on(events: Mapping[str, Basic]) -> Opaque:
    """A tag counts for one of its events only: `report_shared_equipment` judges them among themselves."""
    own = _on_their_own(events)
    tagged = {tag: name for name, basic in own.items() for tag in basic.tags}
    return [
        (_id(name, basic), {_id(name, basic), *basic.hidden, *(t for t in basic.tags if tagged[t] == name)})
        for name, basic in own.items()
    ]


def report_shared_equipment(context: Context, formula: Formula) -> bool:
    """Warn if a minimal cut set holds two failures of the same equipment, and say whether one does.

    Elsewhere two such events are only two ways for it to fail.
    """
    events = formula.events()
    failures: dict[str, set[str]] = {}
    for name, basic in _on_their_own(events).items():
        for tag in basic.tags:
            failures.setdefault(tag, set()).add(name)
    logic, root, _ = formula
    suspects = {tag: names for tag, names in failures.items() if len(names) > 1 and logic.meet(root, names)}
    if not suspects:
        return False
    with within_limits():
        cut_sets = CutSets(Compiled(logic, [root], engine_for(context.scope.options, context.id)))
    for tag, names in suspects.items():
        # The heaviest set by these weights is one that holds the most of them.
        heaviest, _ = next(cut_sets.most_probable({name: 1.0 + (name in names) for name in events}), ([], 0))
        if len(together := sorted(names.intersection(heaviest))) > 1:
            ids = listed((_id(name, events[name]) for name in together), most=6)
            message = (
                f"{ids} are failures of the same equipment, {tag}, but are multiplied as independent, so "
                "the result may be too low. Make what they share one event, and name it in each place."
            )
            context.report(DEPENDENCE_IGNORED, message)
            return True
    return False


def _on_their_own(events: Mapping[str, Basic]) -> dict[str, Basic]:
    """All but the failures that members of a group share, since that dependence is modelled."""
    return {name: basic for name, basic in events.items() if len(basic.members) < 2}


def _id(name: str, basic: Basic) -> str:
    return basic.members[0] if basic.members else name
