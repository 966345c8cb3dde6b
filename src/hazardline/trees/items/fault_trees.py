"""A study's fault trees, and their figures over time."""

from __future__ import annotations

from math import isclose
from typing import TYPE_CHECKING

from hazardline.core.context import Context
from hazardline.core.numerals import exceeds
from hazardline.core.quantities import HOURS_PER_YEAR, PROBABILITY
from hazardline.core.working import Named, Term, replay
from hazardline.trees import codes, timeline
from hazardline.trees.fault_tree import FaultTree, evaluate_tree
from hazardline.trees.formula import (
    Basic,
    Formula,
    Solution,
    failed_by,
    within_limits,
)
from hazardline.trees.items.dependence import report_hidden_dependence, report_shared_equipment, resting_on
from hazardline.trees.items.gathering import Gathering

if TYPE_CHECKING:
    from hazardline.trees.items import schema


def evaluate_fault_tree(written: schema.FaultTree, context: Context) -> FaultTree:
    mission = context.number(written.mission_time, "mission time") if written.mission_time else None
    gathering = Gathering(context, mission)
    top = gathering.box(str(written.top))
    formula = Formula(gathering.logic, top.literal, gathering.basics)
    tree = evaluate_tree(
        context, str(written.top), formula, top.measure, lambda: gathering.boxes, always_rank=True
    )
    events = formula.events()
    if tree.value is None:
        return tree
    if not report_hidden_dependence(context, resting_on(events)):
        report_shared_equipment(context, formula)
    if mission and tree.measure == "frequency":
        chance = failed_by(tree.value * mission / HOURS_PER_YEAR)
        context.figures["mission_probability"] = chance.named("probability during the mission", PROBABILITY)
    with within_limits():
        add_time_figures(tree, tree.value, events, mission, context)
    return tree


def add_time_figures(
    tree: FaultTree, value: Named, events: dict[str, Basic], mission: Term | None, context: Context
) -> None:
    """The average where tested events meet, and the curve."""

    def timed(moving: dict[str, Basic]) -> Term:
        now = {name: own._replace(value=own.at_time, complement=None) for name, own in moving.items()}
        return Solution(tree.solver, events | now).terms()[0]

    tested = {name: basic for name, basic in events.items() if basic.tests}
    tests = [pair for basic in tested.values() for pair in basic.tests]
    if len(tests) > 1 and timeline.tested_together(tree.formula):
        mean = timeline.average(timed(tested), timeline.CLOCK.origin, tests, settled=True)
        context.figures["time_average"] = average = mean.named("average over time", value.quantity)
        if exceeds(average.value, value.value):
            message = (
                "Periodically tested events under one AND or vote fail together more often than their "
                f"means suggest. Tested at the same time, they give an average of {average.show()}, not "
                f"{value.show()}. To use it elsewhere, write {{from: {context.id}, result: time_average}}."
            )
            context.report(codes.TESTED_TOGETHER, message, figure=average)
    if context.scope.options.probability_only:
        return
    intervals = [(interval.value, first.value) for interval, first in tests]
    horizon = mission.value if mission else 2 * max(intervals, default=(0.0, 0.0))[0]
    ageing = {name: basic for name, basic in events.items() if mission and _ages_until(mission, basic)}
    if horizon and (moving := tested | ageing):
        context.figures["over_time"] = timeline.curve(
            timed(moving), timeline.CLOCK.origin, intervals, horizon
        )


def _ages_until(mission: Term, basic: Basic) -> bool:
    """An event with another mission time, such as a diesel's day of running, keeps its value all along."""
    if not (basic.value and basic.at_time):
        return False
    (at_end,) = replay([basic.at_time], {timeline.CLOCK.origin: mission.value})
    return isclose(at_end, basic.value.value, rel_tol=1e-9)
