"""Evaluate the items of an Open-PSA model."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from hazardline.core.codes import DEFAULT_USED
from hazardline.core.context import Context, Unavailable
from hazardline.core.findings import finding
from hazardline.core.quantities import FREQUENCY, NUMBER, PROBABILITY
from hazardline.core.working import Named, Term, product, total, walk
from hazardline.formats.openpsa.elements import Flaw
from hazardline.formats.openpsa.reader import DEFAULT_MISSION_TIME, Part
from hazardline.formats.openpsa.values import Values
from hazardline.trees import codes
from hazardline.trees.fault_tree import QUANTITIES, FaultTree, evaluate_tree
from hazardline.trees.formula import Basic, Formula, engine_for, solve, uses_of, within_limits
from hazardline.trees.logic import TRUE, Logic

if TYPE_CHECKING:
    from hazardline.trees.event_tree import Branch, EventTree, Way


def evaluate_top(part: Part, context: Context) -> FaultTree | None:
    source, definition = part.source, part.definition
    with _flaws_reported(part, context):
        values, formulas = _values(part, context), source.formulas()
        root = formulas.of(definition)
        basics = _Basics(values, source.logic.events([root]))
        prefix = f"{source.mounted_as}/" if source.mounted_as else ""
        tree = evaluate_tree(
            context,
            definition.id,
            Formula(source.logic, root, basics),
            formulas.measure(definition.element),
            lambda: formulas.boxes(definition, prefix),
            always_rank=False,
        )
        if tree.value and any(basic.at_time for basic in basics.values()):
            _over_time(tree, tree.value, part, context)
        return tree
    return None


def evaluate_event(part: Part, context: Context) -> FaultTree | None:
    """A mounted basic event. It is a tree, since it may stand for the failures of a common-cause group."""
    source, definition = part.source, part.definition
    with _flaws_reported(part, context):
        formulas = source.formulas()
        root, measure = formulas.of(definition), formulas.measure(definition.element)
        basics = _Basics(_values(part, context), source.logic.events([root]))
        engine = engine_for(context.scope.options, context.id)
        tree = FaultTree(
            definition.id,
            Formula(source.logic, root, basics),
            measure,
            lambda: formulas.boxes(definition, ""),
            engine,
        )
        context.uses |= uses_of(basics)
        value = (
            solve(source.logic, [root], basics, engine)[0]
            if definition.group
            else basics[definition.id].value
        )
        if value and measure:
            context.figures[measure] = tree.value = value.named(context.id, QUANTITIES[measure])
            if context.scope.referrers(context.id) and _values(part, context).clock in walk([value]):
                _note_default_time(part, context)
        return tree
    return None


def evaluate_initiator(part: Part, context: Context) -> EventTree | None:
    """Open-PSA gives an initiating event no frequency, so a sequence's value is given that it occurs."""
    from hazardline.formats.openpsa.sequences import Walk
    from hazardline.trees.event_tree import EventTree, Way, paths

    source = part.source
    with _flaws_reported(part, context):
        values = _values(part, context)
        walked = Walk(part.definition, values, source.formulas)
        context.findings += [
            finding(own.code, context.id, own.place, own.message) for own in walked.warnings.values()
        ]
        start = values.frequency(part.definition)
        if start and walked.collects_frequency:
            raise part.definition.element.flaw(
                codes.MIXED_GATE, "The tree collects a frequency, so this event cannot have one too."
            )

        def started(way: Way) -> Way:
            return Way(way.literal, (start, *way.factors)) if start else way

        reached = {branch: started(way) for branch, way in walked.reached.items()}
        ways = {
            name: list(map(started, own))
            for name, own in _ways_by_sequence(walked.reached, source.logic).items()
        }
        roots = list(
            dict.fromkeys(
                way.literal for way in (*reached.values(), *(w for own in ways.values() for w in own))
            )
        )
        basics = _Basics(values, source.logic.events(roots))
        context.uses |= uses_of(basics)
        if lacking := [name for name, basic in basics.items() if basic.value is None]:
            context.report(
                codes.NO_DATA, f"The sequences have no figures, because there is no data for {lacking[0]}."
            )
            context.figures["outcomes"] = {}
            return None
        engine = engine_for(context.scope.options, context.id)
        with within_limits():
            exact = dict(zip(roots, solve(source.logic, roots, basics, engine), strict=True))

        def worth(way: Way) -> Term:
            return product([*way.factors, exact[way.literal]] if way.literal != TRUE else way.factors)

        may_pass_one = any(factor.value > 1 for way in reached.values() for factor in way.factors)
        quantity = (
            FREQUENCY if start or walked.collects_frequency else NUMBER if may_pass_one else PROBABILITY
        )
        for branch, way in reached.items():
            branch.value = worth(way)
        outcomes = {name: total(map(worth, own)).named(name, quantity) for name, own in ways.items()}
        context.figures.update({"initiating_frequency": start} if start else {}, outcomes=outcomes)
        context.figures["sequences"] = [
            {
                "path": path,
                "outcome": branch.outcome,
                "frequency" if quantity is FREQUENCY else "probability": branch.value,
            }
            for branch, path in paths(walked.root).items()
        ]
        tree = EventTree(walked.root, quantity, source.logic, basics, ways)
        if values.clock in walk(outcomes.values()) or any(basic.tests for basic in basics.values()):
            _check_outcomes_over_time(tree, outcomes, part, context)
        return tree
    return None


def _ways_by_sequence(reached: dict[Branch, Way], logic: Logic) -> dict[str, list[Way]]:
    """Paths that collect numbers add up. Those that differ only in the formulas that they collect are
    joined by OR, since nothing says that they exclude each other."""
    from hazardline.trees.event_tree import Way

    joined: dict[str, dict[object, Way]] = {}
    for branch, way in reached.items():
        if branch.outcome:
            ways = joined.setdefault(branch.outcome, {})
            key = branch if way.factors and way.literal == TRUE else way.factors
            ways[key] = Way(logic.any_of([way.literal, ways.get(key, way).literal]), way.factors)
    return {name: list(ways.values()) for name, ways in joined.items()}


class _Basics(dict[str, Basic]):
    """The events named, and on demand those that a drawing shows though they have no effect."""

    def __init__(self, values: Values, names: Iterable[object]) -> None:
        super().__init__(values.basics(names))
        self._values = values

    def __missing__(self, name: str) -> Basic:
        try:
            return self._values.basics([name])[name]
        except Flaw:
            return Basic(None)


@contextmanager
def _flaws_reported(part: Part, context: Context) -> Iterator[None]:
    """A flaw that reading found is reported once already; any other is reported here."""
    source = part.source
    try:
        yield
    except Flaw as flaw:
        if (flaw.place, flaw.message) in source.reported:
            raise Unavailable("a definition", flaw.place) from None
        context.findings.append(finding(flaw.code, context.id, flaw.place, flaw.message))


def _mission_time(part: Part, context: Context) -> float | None:
    if id := part.source.mounted_as:
        context.scope.first(id)
        entry = context.scope.entry(id)
        if entry and entry.item.mission_time is not None:
            return float(entry.item.mission_time)
    return context.scope.options.mission_time


def _values(part: Part, context: Context) -> Values:
    if part.source.model.fatal:
        raise Unavailable("the model", part.source.model.fatal[0].place)
    time = _mission_time(part, context)
    return part.source.values(DEFAULT_MISSION_TIME if time is None else time)


def _note_default_time(part: Part, context: Context) -> None:
    if _mission_time(part, context) is None:
        mend = f"`mission_time` on {part.source.mounted_as}" if part.source.mounted_as else "--mission-time"
        context.report(
            DEFAULT_USED, f"Open-PSA files state no mission time, so one year is used. Set it with {mend}."
        )


def _over_time(tree: FaultTree, value: Named, part: Part, context: Context) -> None:
    from hazardline.formats.openpsa import timing

    clock = _values(part, context).clock
    if clock in walk([value]):
        _note_default_time(part, context)
    if part.source.mounted_as:
        from hazardline.trees.items.fault_trees import add_time_figures

        with within_limits(), suppress(ValueError, ArithmeticError):
            add_time_figures(tree, value, tree.formula.events(), clock, context)
        return
    if clock.value and not context.scope.options.probability_only:
        timing.add_curve(value, clock, context)
    if means := timing.mission_means({tree.top: value}, clock, context):
        context.figures["time_average"] = means[tree.top]


def _check_outcomes_over_time(
    tree: EventTree, outcomes: Mapping[str, Named], part: Part, context: Context
) -> None:
    from hazardline.formats.openpsa import timing

    clock = _values(part, context).clock
    if clock in walk(outcomes.values()):
        _note_default_time(part, context)
    timing.mission_means(outcomes, clock, context)
    if part.source.mounted_as:
        timing.check_tested_together(tree, outcomes, context)
