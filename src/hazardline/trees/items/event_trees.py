"""Event trees."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from hazardline.core.codes import MISSING_FIELD, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake, Path
from hazardline.core.inputs import Number
from hazardline.core.quantities import FREQUENCY
from hazardline.core.words import fold, listed, quoted
from hazardline.core.working import Term, total
from hazardline.trees import codes, timeline
from hazardline.trees.event_tree import Branch, EventTree, Way, descend, paths, solve_branches
from hazardline.trees.formula import Formula, engine_for, events_under, within_limits
from hazardline.trees.items.dependence import (
    Opaque,
    report_hidden_dependence,
    report_shared_equipment,
    resting_on,
)
from hazardline.trees.items.events import structure_behind
from hazardline.trees.items.gathering import Gathering
from hazardline.trees.logic import FALSE, TRUE

if TYPE_CHECKING:
    from hazardline.trees.items import schema


def evaluate_event_tree(written: schema.EventTree, context: Context) -> EventTree:
    gathering = Gathering(context)
    start = context.number(written.frequency, "initiating frequency").named("initiating frequency", FREQUENCY)
    root = Branch(written.name or context.id, value=start)
    starts, behind = _starts(written.frequency, start, gathering)
    root.source = structure_behind(written.frequency, context, "event")
    root.literal = gathering.logic.any_of(way.literal for way in starts)
    opaque: dict[Branch, Opaque] = {root: [("the initiating event", behind)]}
    root.branches = _branches(written.branches, (), gathering, opaque)
    with within_limits():
        engine = engine_for(context.scope.options, context.id)
        ways = solve_branches(root, starts, gathering.logic, gathering.basics, engine)

    sequences: list[dict[str, object]] = []
    outcomes: dict[str, list[Term]] = {}
    for branch, path in paths(root).items():
        if branch.outcome and branch.value:
            branch.value = branch.value.named(f"sequence {' → '.join(path)}", FREQUENCY)
            sequences.append({"path": path, "outcome": branch.outcome, "frequency": branch.value})
            outcomes.setdefault(branch.outcome, []).append(branch.value)
    context.figures["initiating_frequency"] = start
    context.figures["outcomes"] = {
        name: total(terms).named(name, FREQUENCY) for name, terms in outcomes.items()
    }
    context.figures["sequences"] = sequences
    _check_outcomes(outcomes, context)
    _check_repeats(root, context)
    _check_dependence(root, starts, opaque, gathering)
    hidden = frozenset(id for figures in opaque.values() for _, ids in figures for id in ids)
    return EventTree(root, FREQUENCY, gathering.logic, gathering.basics, ways, hidden, gathering.boxes)


def _earlier(number: Number, gathering: Gathering) -> tuple[list[Way], frozenset[str]] | None:
    """The ways to the outcome of another event tree that a number comes from, and what they hide."""
    link, context = number.link, gathering.context
    if not link or context.kind_of(link) != "event_tree" or not (link.result or "").startswith("outcomes/"):
        return None
    tree = context.detail(link, EventTree)
    ways = tree.ways[(link.result or "").removeprefix("outcomes/")]
    literals = gathering.adopt(tree.logic, [way.literal for way in ways], tree.basics)
    return [Way(literal, way.factors) for literal, way in zip(literals, ways, strict=True)], tree.hidden


def _starts(number: Number, frequency: Term, gathering: Gathering) -> tuple[list[Way], frozenset[str]]:
    if source := structure_behind(number, gathering.context, "event"):
        return [Way(gathering.solved(source).literal)], frozenset()
    ways, hidden = _earlier(number, gathering) or ([], gathering.context.uses_behind(number))
    return ways if any(way.literal != TRUE for way in ways) else [Way(TRUE, (frequency,))], hidden


def _branches(
    written: list[schema.Branch], path: Path, gathering: Gathering, opaque: dict[Branch, Opaque]
) -> list[Branch]:
    context = gathering.context
    if not written:
        raise Mistake(MISSING_FIELD, "A fork needs branches.", *path, "branches")
    branches = []
    for position, own in enumerate(written):
        branch = Branch(own.name, outcome=own.outcome, path=(*path, "branches", position))
        if (own.outcome is None) == (own.branches is None):
            message = f"{quoted(own.name)} must either end in an `outcome` or fork into `branches`."
            raise Mistake(WRONG_VALUE if own.outcome else MISSING_FIELD, message, *branch.path)
        if own.probability:
            probability = context.number(own.probability, own.name)
            ways, _ = _earlier(own.probability, gathering) or ([], ())
            if source := structure_behind(own.probability, context, "event"):
                branch.source, branch.literal = source, gathering.solved(source).literal
            elif ways and not any(way.factors for way in ways):
                branch.literal = gathering.logic.any_of(way.literal for way in ways)
            else:
                branch.probability = probability
                opaque[branch] = [(quoted(own.name), context.uses_behind(own.probability))]
        if own.branches is not None:
            branch.branches = _branches(own.branches, branch.path, gathering, opaque)
        branches.append(branch)
    return branches


def _check_outcomes(outcomes: Iterable[str], context: Context) -> None:
    spellings: dict[str, str] = {}
    for name in outcomes:
        if (other := spellings.setdefault(fold(name), name)) != name:
            message = (
                f"The outcomes {quoted(other)} and {quoted(name)} are summed apart. If they are one, each "
                "figure is too low: spell them alike."
            )
            context.report(codes.SIMILAR_OUTCOMES, message, subject=name)


def _check_repeats(root: Branch, context: Context) -> None:
    """The second time that a path asks for an event, the answer is certain."""
    asked: dict[Branch, set[int | None]] = {root: set()}
    for fork, branch in descend(root):
        asked[branch] = asked[fork] | {other.literal for other in fork.branches}
        if branch.literal not in (None, FALSE, TRUE) and branch.literal in asked[fork]:
            message = (
                f"{quoted(branch.name)} asks again for {branch.source or 'an outcome'}, which this path has "
                "settled, so it is taken always or never. If it only has the same figure, make that a "
                "parameter."
            )
            context.report(codes.REPEATED_INPUT, message, *branch.path)


def _check_dependence(
    root: Branch, starts: list[Way], opaque: dict[Branch, Opaque], gathering: Gathering
) -> None:
    """Warn of what ties the steps of a sequence together and is not in the figures."""
    context, logic = gathering.context, gathering.logic
    formulas = {root: [way.literal for way in starts]}
    numbers = {root: opaque[root]}
    failed = {root: [logic.any_of(formulas[root])]}
    is_hidden = is_tested = False
    for parent, branch in descend(root):
        fork = parent.branches
        formulas[branch] = formulas[parent] + [other.literal for other in fork if other.literal is not None]
        asked = [branch] if branch.probability else [other for other in fork if other.probability][:1]
        numbers[branch] = numbers[parent] + [figure for other in asked for figure in opaque[other]]
        failed[branch] = failed[parent] + ([] if branch.literal is None else [branch.literal])
        if not branch.outcome:
            continue
        formula = Formula(logic, logic.all_of(failed[branch]), gathering.basics)
        if not is_hidden:
            figures = [*numbers[branch], *resting_on(events_under(logic, formulas[branch], gathering.basics))]
            is_hidden = report_hidden_dependence(context, figures) or report_shared_equipment(
                context, formula
            )
        if not is_tested and (is_tested := timeline.tested_together(formula)):
            tested = listed((name for name, basic in formula.events().items() if basic.tests), most=6)
            message = (
                f"{tested} are tested periodically, and fail together more often than their means "
                f"suggest, so {quoted(branch.outcome)} may be too low. A fault tree of the sequence "
                "gives its `time_average`."
            )
            context.report(codes.TESTED_TOGETHER, message, *branch.path)
