"""Gates: each is checked alone, and then takes its value from its tree."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING

from hazardline.core.codes import MISSING_FIELD, WRONG_VALUE
from hazardline.core.context import Context, Unavailable
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Link
from hazardline.core.words import listed
from hazardline.trees import codes
from hazardline.trees.fault_tree import QUANTITIES, FaultTree
from hazardline.trees.formula import (
    events_under,
    solve,
    uses_of,
    within_limits,
)
from hazardline.trees.gates import measure_of
from hazardline.trees.items.gathering import GateModel, input_of

if TYPE_CHECKING:
    from hazardline.trees.items import schema


def evaluate_gate(gate: schema.Gate, context: Context) -> GateModel:
    given = gate.written()
    if (gate.atleast is None) != (gate.of is None):
        raise Mistake(
            MISSING_FIELD, "A vote has both a number and its inputs, as in {atleast: 2, of: [A, B, C]}."
        )
    if len(given) != 1:
        code = WRONG_VALUE if given else MISSING_FIELD
        raise Mistake(code, "A gate has exactly one of `and`, `or`, `atleast`, `not` and `xor`.")
    ((operator, references),) = given.items()
    inputs, needed = tuple(str(id) for id in references), gate.atleast or 0
    if not inputs or (operator == "not" and len(inputs) > 1):
        raise Mistake(
            WRONG_VALUE, f"This gate needs {'exactly' if inputs else 'at least'} one input.", operator
        )
    if operator == "atleast" and not 1 <= needed <= len(inputs):
        message = f"`atleast` is {needed}, but must lie from 1 to the number of inputs, {len(inputs)}."
        raise Mistake(WRONG_VALUE, message, "atleast")
    details = [(id, input_of(id, context)) for id in inputs]
    _report_repeats(operator, (getattr(own, "stands_for", None) or id for id, own in details), context)
    measure = measure_of(operator, [(id, own.measure) for id, own in details], needed)
    return GateModel(measure, operator, inputs, needed, gate.name)


def _report_repeats(operator: str, inputs: Iterable[str], context: Context) -> None:
    if repeated := [id for id, times in Counter(inputs).items() if times > 1]:
        effect = "counts each time" if operator in ("atleast", "xor") else "counts once"
        message = (
            f"{listed(repeated)} comes in more than once here, by name or by `from`. It is one event, and "
            f"{effect}. Like components need events of their own."
        )
        context.report(codes.REPEATED_INPUT, message)


def conclude_gate(gate: schema.Gate, model: GateModel, context: Context) -> GateModel:
    """A gate's value is the one that it has in its own tree."""
    try:
        tree = context.detail(context.entry.parent or "", FaultTree)
    except Unavailable:
        if _is_linked(context):
            raise
        return model
    box = tree.boxes.get(context.id)
    if box is None:
        if _is_linked(context):
            message = (
                f"A figure is taken `from` this gate, but it is not under {tree.top} and so has none. "
                "Make it the top of a fault tree of its own."
            )
            raise Mistake(WRONG_VALUE, message)
        if not context.scope.referrers(context.id):
            message = (
                f"This gate is not under {tree.top}, so it counts for nothing. Connect it, or remove it."
            )
            context.report(codes.UNUSED_GATE, message)
        return model
    value = tree.values.get(context.id)
    if _is_linked(context):
        logic, _, basics = tree.formula
        events = events_under(logic, [box.literal], basics)
        context.uses |= uses_of(events)
        if value is None and all(basic.value for basic in events.values()):
            with within_limits():
                (value,) = solve(logic, [box.literal], basics, tree.solver.engine)
    if value and model.measure:
        context.figures[model.measure] = value.named(context.id, QUANTITIES[model.measure])
    return model


def _is_linked(context: Context) -> bool:
    return any(isinstance(ref, Link) for _, ref in context.scope.referrers(context.id))
