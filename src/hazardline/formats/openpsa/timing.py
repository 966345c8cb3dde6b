"""Periodic tests in Open-PSA models.

The format gives a tested event's value at the end of the mission, which may fall just after a test. A
model on its own keeps that meaning, and warns where the mean is higher. A study works with means, so the
events of a mounted model are brought to that form.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress

from hazardline.core.context import Context
from hazardline.core.numerals import exceeds
from hazardline.core.working import Input, Named, Operation, Step, Term, product, total, walk
from hazardline.formats.openpsa.operations import SINCE_TEST, TESTED_AND_REPAIRED
from hazardline.trees import codes, timeline
from hazardline.trees.event_tree import EventTree
from hazardline.trees.formula import Basic, engine_for, solve, survival, within_limits

# Where each operation has its time, its interval and its first test.
_PLACES = {SINCE_TEST: (0, 1, 2), TESTED_AND_REPAIRED: (4, 2, 3)}


def timed_event(value: Named, clock: Input, is_mounted: bool) -> Basic:
    """An event whose probability depends on the model's `clock`."""
    tests = tests_in([value], clock)
    if not is_mounted:
        return Basic(value, False, survival(value), value, tests)
    at_time = _on_study_clock(value, clock, only_tests=bool(tests))
    if not tests:
        return Basic(value, False, survival(value), at_time)
    mean = timeline.average(at_time, timeline.CLOCK.origin, tests, settled=True)
    return Basic(
        mean.named(value.label, value.quantity, "the mean between tests"), at_time=at_time, tests=tests
    )


def tests_in(terms: Iterable[Term], clock: Input) -> tuple[tuple[Term, Term], ...]:
    """The interval and the first time of each periodic test that runs on the `clock`."""
    return tuple(
        (term.operands[interval], term.operands[first])
        for term in walk(terms)
        if isinstance(term, Operation) and term.symbol in _PLACES
        for time, interval, first in [_PLACES[term.symbol]]
        if clock in walk([term.operands[time]])
    )


def _on_study_clock(value: Term, clock: Input, only_tests: bool) -> Term:
    """With `only_tests`, what merely ages stays as it is at the end of the mission."""
    moved: dict[Term, Term] = {} if only_tests else {clock: timeline.CLOCK}
    for term in walk([value]):
        operands = [moved.get(operand, operand) for operand in term.operands]
        if only_tests and isinstance(term, Operation) and term.symbol in _PLACES:
            time = _PLACES[term.symbol][0]
            operands[time] = _on_study_clock(term.operands[time], clock, only_tests=False)
        if operands != list(term.operands):
            # It is only ever replayed for a time, so the value that it keeps is a stand-in.
            moved[term] = (
                Operation(term.symbol, term.function, operands, term.value)
                if isinstance(term, Operation)
                else operands[0]
            )
    return moved.get(value, value)


def add_curve(value: Named, clock: Input, context: Context) -> None:
    tests = [(interval.value, first.value) for interval, first in tests_in([value], clock)]
    # An expression may have no value at some earlier time, as one that divides by it has none at 0.
    with within_limits(), suppress(ValueError, ArithmeticError):
        context.figures["over_time"] = timeline.curve(value, clock.origin, tests, clock.value)


def mission_means(results: Mapping[str, Named], clock: Input, context: Context) -> dict[str, Step]:
    """The average over the mission of each result, if there are tests; with a warning where it is higher."""
    tests = tests_in(results.values(), clock) if clock.value else ()
    means = {}
    with within_limits(), suppress(ValueError, ArithmeticError):
        for name, value in results.items() if tests else ():
            mean = timeline.average(value, clock.origin, tests, clock)
            means[name] = mean.named("average over the mission", value.quantity)
    if worst := _most_understated(results, means):
        message = (
            f"With periodic tests, {worst} is {results[worst].show()} only at the end of the mission. "
            f"The average over the mission is higher: {means[worst].show()}."
        )
        context.report(codes.VARIES_OVER_TIME, message, figure=means[worst])
    return means


def check_tested_together(tree: EventTree, outcomes: Mapping[str, Named], context: Context) -> None:
    """Warn where a mounted event tree, solved from its events' means, is below its mean over time."""
    tests = [pair for basic in tree.basics.values() for pair in basic.tests]
    if len(tests) < 2:
        return
    timed = {name: own._replace(value=own.at_time) if own.tests else own for name, own in tree.basics.items()}
    roots = [way.literal for ways in tree.ways.values() for way in ways]
    with within_limits():
        exact = iter(solve(tree.logic, roots, timed, engine_for(context.scope.options, context.id)))
        sums = {
            name: total(product([*way.factors, next(exact)]) for way in ways)
            for name, ways in tree.ways.items()
        }
        means = {
            name: timeline.average(own, timeline.CLOCK.origin, tests, settled=True)
            for name, own in sums.items()
        }
    if name := _most_understated(outcomes, means):
        mean = means[name].named("average over time", tree.quantity)
        message = (
            "Periodically tested events fail together more often than their means suggest: over time, "
            f"{name} is {mean.show()}, not {outcomes[name].show()}."
        )
        context.report(codes.TESTED_TOGETHER, message, figure=mean)


def _most_understated(results: Mapping[str, Term], means: Mapping[str, Term]) -> str | None:
    higher = [name for name, mean in means.items() if exceeds(mean.value, results[name].value * (1 + 1e-6))]
    return min(higher, key=lambda name: results[name].value / means[name].value, default=None)
