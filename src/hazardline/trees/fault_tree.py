"""A fault tree's results, wherever the tree was written."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property
from math import isnan
from typing import Any

from hazardline.core.context import Context
from hazardline.core.quantities import FREQUENCY, PROBABILITY, Quantity
from hazardline.core.words import counted, listed
from hazardline.core.working import Named, Term
from hazardline.trees import codes
from hazardline.trees.analysis import UNION_STEPS, Analysis, analyse
from hazardline.trees.cut_sets import CutSets
from hazardline.trees.engine import Engine, TooLarge
from hazardline.trees.formula import Basic, Formula, Solution, engine_for, solve, uses_of, within_limits
from hazardline.trees.gates import Box, Measure
from hazardline.trees.kernel.meter import UNLIMITED
from hazardline.trees.solver import Solver

QUANTITIES: dict[Measure, Quantity] = {"probability": PROBABILITY, "frequency": FREQUENCY}
_GATE_STEPS = 6_000_000


class FaultTree:
    """The detail of a fault tree. `value` is None where an event has no data."""

    def __init__(
        self,
        top: str,
        formula: Formula,
        measure: Measure,
        boxes: Callable[[], Mapping[str, Box]],
        engine: Engine,
    ) -> None:
        self.top = top
        self.formula = formula
        self.measure = measure
        self.solver = Solver(formula.logic, [formula.root], engine)
        self.value: Named | None = None
        self._boxes = boxes

    @cached_property
    def boxes(self) -> Mapping[str, Box]:
        """Every gate and event under the top, each after its inputs."""
        return self._boxes()

    @cached_property
    def values(self) -> dict[str, Term]:
        """The exact value of each box that has data, unless that would take long."""
        logic, _, basics = self.formula
        values: dict[str, Term] = {}
        lacking: set[str] = set()
        for id, box in self.boxes.items():
            if box.inputs:
                if not lacking.isdisjoint(box.inputs):
                    lacking.add(id)
            elif box.symbol != "house":
                value = basics[id].value
                values.update({id: value} if value else {})
                lacking.update(() if value else [id])
        for measure in QUANTITIES:
            gates = {
                id: box.literal
                for id, box in reversed(list(self.boxes.items()))
                if box.inputs and box.measure == measure and id not in lacking
            }
            try:
                terms = (
                    solve(logic, list(gates.values()), basics, self.solver.engine, _GATE_STEPS)
                    if gates
                    else []
                )
            except TooLarge:
                continue
            values.update(zip(gates, terms, strict=True))
        return values | ({self.top: self.value} if self.value else {})


def evaluate_tree(
    context: Context,
    top: str,
    formula: Formula,
    measure: Measure,
    boxes: Callable[[], Mapping[str, Box]],
    always_rank: bool,
) -> FaultTree:
    """Solve a tree and set the figures that do not depend on time."""
    options, figures = context.scope.options, context.figures
    tree = FaultTree(top, formula, measure, boxes, engine_for(options, context.id))
    events = formula.events()
    context.uses |= uses_of(events)
    lacking = [name for name, basic in events.items() if basic.value is None]
    if lacking:
        message = f"There is no figure for the top, because there is no data for {listed(lacking, most=8)}."
        context.report(codes.NO_DATA, f"{message} The cut sets are ranked by order and kind only.")
    solution = None if lacking else Solution(tree.solver, events)
    certain = solution.data.certain() if solution and not options.thorough else {}

    compiled = None
    with within_limits():
        if not options.probability_only:
            try:
                compiled = tree.solver.compiled_whole({name for name, state in certain.items() if not state})
            except TooLarge as error:
                if not certain:
                    raise
                _report_limit(context, error)
        if solution:
            name = measure or "probability"
            figures[name] = tree.value = solution.terms()[0].named(f"{name} of {top}", QUANTITIES[name])
    figures["kernel"] = tree.solver.engine.kernel_name
    if compiled:
        try:
            figures.update(_cut_set_figures(context, tree, CutSets(compiled), solution, events, always_rank))
        except TooLarge as error:
            _report_limit(context, error)
    return tree


def _report_limit(context: Context, error: TooLarge) -> None:
    message = f"There are no cut sets and no importance: {error}. Raise the limit with --tree-memory."
    context.report(codes.ANALYSIS_LIMITED, message)


def _cut_set_figures(
    context: Context,
    tree: FaultTree,
    cut_sets: CutSets,
    solution: Solution | None,
    events: Mapping[str, Basic],
    always_rank: bool,
) -> dict[str, Any]:
    options = context.scope.options
    orders = cut_sets.count_by_order()
    figures: dict[str, Any] = {
        "cut_set_count": sum(orders.values()),
        "cut_sets_by_order": {str(order): count for order, count in orders.items()},
    }
    if always_rank or not solution:
        kinds: dict[Any, str | None] = {name: basic.kind for name, basic in events.items()}
        figures["qualitative_ranking"] = cut_sets.ranked(kinds, options.cut_sets)
    if not (solution and tree.value):
        return figures
    steps = UNLIMITED if options.thorough else UNION_STEPS
    analysis = analyse(cut_sets, solution.data, tree.value.value, options.cut_sets, steps)
    name = tree.measure or "probability"
    figures["rare_event"] = analysis.rare_event
    figures["min_cut_upper_bound"] = analysis.upper_bound
    figures["cut_sets"] = [{"events": members, name: value} for members, value in analysis.listed]
    figures["importance"] = importance = _importance_figures(analysis)

    limits = []
    if pinned := cut_sets.compiled.pinned:
        figures["cut_sets_omit"] = sorted(pinned, key=str)
        limits.append(f"cut sets that hold one of the {len(pinned)} events of probability 0 are not counted")
    if bounded := sum("fussell_vesely_bounds" in own for own in importance.values()):
        limits.append(f"Fussell-Vesely importance is given as bounds for {counted(bounded, 'event')}")
    if limits:
        mend = (
            "Raise the limit with --tree-memory."
            if options.thorough
            else "Run with --thorough to get it all."
        )
        context.report(codes.ANALYSIS_LIMITED, f"The tree is large, so {listed(limits)}. {mend}")
    return figures


def _importance_figures(analysis: Analysis) -> dict[str, dict[str, Any]]:
    """By event, the most critical first."""

    def rank(name: Any) -> tuple[float, float, str]:
        own = analysis.importance[name]
        return 0.0 if isnan(own.criticality) else -own.criticality, -own.birnbaum, name

    figures = {}
    for name in sorted(analysis.importance, key=rank):
        own = {key: value for key, value in analysis.importance[name]._asdict().items() if value is not None}
        low, high = analysis.fussell_vesely[name]
        own.update(
            {"fussell_vesely_bounds": [low, high]} if low < high * (1 - 1e-9) else {"fussell_vesely": high}
        )
        figures[str(name)] = own
    return figures
