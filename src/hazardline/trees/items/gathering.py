"""Gather a study's gates and events into one formula."""

from __future__ import annotations

from collections.abc import Mapping
from math import isclose
from typing import Any, NamedTuple

from hazardline.core.codes import MISSING_FIELD, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.numerals import show
from hazardline.core.quantities import PROBABILITY
from hazardline.core.words import listed
from hazardline.core.working import Term
from hazardline.trees import common_cause
from hazardline.trees.fault_tree import FaultTree
from hazardline.trees.formula import Basic, events_under
from hazardline.trees.gates import Box, Measure, connect
from hazardline.trees.items.events import EventModel, aged
from hazardline.trees.items.groups import Group
from hazardline.trees.logic import Logic
from hazardline.trees.unwinding import Deep, unwind


class GateModel(NamedTuple):
    """The detail of a gate."""

    measure: Measure
    operator: str
    inputs: tuple[str, ...]
    needed: int
    name: str | None


def input_of(id: str, context: Context) -> Any:
    """The detail of an event, a gate or a fault tree. What is `assumed` there is so here."""
    result = context.scope.first(id)
    if result._figures.get("assumed"):
        context.figures["assumed"] = True
    return result._detail


class Gathering:
    """The gates and events that one item has asked for. Other fault trees come in whole, so that an
    event which they share is one event."""

    def __init__(self, context: Context, mission: Term | None = None) -> None:
        self.context = context
        self.mission = mission
        self.logic = Logic()
        self.basics: dict[str, Basic] = {}
        self.boxes: dict[str, Box] = {}
        self._own: dict[str, Box] = {}
        self._groups: dict[str, dict[str, tuple[str, ...]]] = {}

    def box(self, id: str) -> Box:
        """An event, gate or fault tree."""
        return self._own.get(id) or unwind(self._visit(id))

    def solved(self, id: str) -> Box:
        """The same, but a gate as its own tree has it, at that tree's mission time."""
        entry = self.context.scope.entry(id)
        if entry and entry.kind.name == "gate" and entry.parent:
            return self._transfer(self.context.detail(entry.parent, FaultTree), id)
        return self.box(id)

    def adopt(self, logic: Logic, roots: list[int], basics: Mapping[str, Basic]) -> list[int]:
        """Bring in formulas from another item."""
        for name, basic in events_under(logic, roots, basics).items():
            self._enter(name, basic)
        return self.logic.copy(logic, roots)

    def _visit(self, id: str) -> Deep[Box]:
        detail = input_of(id, self.context)
        if isinstance(detail, GateModel):
            inputs = []
            for name in detail.inputs:
                inputs.append((self._own.get(name) or (yield self._visit(name))).literal)
            literal = connect(self.logic, detail.operator, inputs, detail.needed)
            box = Box(detail.operator, literal, detail.name, detail.inputs, detail.needed, detail.measure)
        elif isinstance(detail, FaultTree):
            box = self._transfer(detail, detail.top)
            if detail.top != id:
                box = Box("same", box.literal, self._item_name(id), (detail.top,), measure=box.measure)
        elif detail.stands_for:
            literal = self.solved(detail.stands_for).literal
            box = Box("same", literal, detail.basic.name, (detail.stands_for,), measure=detail.measure)
        elif detail.house is not None:
            box = Box("house", int(detail.house), detail.basic.name, measure="probability")
        elif detail.group:
            box = self._member(id, detail, detail.group)
        else:
            box = self._event(id, detail)
        self._own[id] = self.boxes[id] = box
        return box

    def _transfer(self, tree: FaultTree, top: str) -> Box:
        under = {top}
        for id, box in reversed(list(tree.boxes.items())):
            under.update(box.inputs if id in under else ())
        boxes = {id: box for id, box in tree.boxes.items() if id in under}
        literals = self.adopt(
            tree.formula.logic, [box.literal for box in boxes.values()], tree.formula.basics
        )
        for (id, box), literal in zip(boxes.items(), literals, strict=True):
            self.boxes[id] = box._replace(literal=literal)
        return self.boxes[top]

    def _item_name(self, id: str) -> str | None:
        entry = self.context.scope.entry(id)
        return getattr(entry and entry.item, "name", None)

    def _event(self, id: str, model: EventModel) -> Box:
        own = self.context.scope.entry(id)
        symbol = "undeveloped" if own and own.item.undeveloped else "basic"
        return Box(symbol, self._enter(id, self._basic(id, model)), model.basic.name, measure=model.measure)

    def _basic(self, id: str, model: EventModel) -> Basic:
        if model.hazard is None:
            return model.basic
        if self.mission is None:
            message = (
                f"{id} is never tested or repaired, so its probability grows with time. Give it or its "
                "fault tree a `mission_time`, or give it a `test_interval` or a `repair_time`."
            )
            raise Mistake(MISSING_FIELD, message)
        return aged(id, model.basic, model.hazard, self.mission)

    def _member(self, id: str, model: EventModel, group_id: str) -> Box:
        """A member fails alone, or with others."""
        if group_id not in self._groups:
            self._groups[group_id] = self._expand(group_id, self.context.detail(group_id, Group))
        causes = tuple(name for name, members in self._groups[group_id].items() if id in members)
        for name in causes:
            self.boxes[name] = Box(
                "basic", self.logic.event(name), self.basics[name].name, measure="probability"
            )
        literal = self.logic.any_of(self.boxes[name].literal for name in causes)
        return Box("or", literal, model.basic.name, causes, measure="probability")

    def _expand(self, group_id: str, group: Group) -> dict[str, tuple[str, ...]]:
        """A member that is a house event is constant, and the others keep their shares."""
        models = {id: self.context.detail(id, EventModel) for id in group.members}
        totals = {id: self._basic(id, model) for id, model in models.items() if model.house is None}
        values = [basic.value.value if basic.value else None for basic in totals.values()]
        if not all(_same(values[0], value) for value in values):
            given = listed(
                f"{id} has {'none' if p is None else show(p, 6)}"
                for id, p in zip(totals, values, strict=True)
            )
            message = f"The members of {group_id} must have the same probability, but {given}."
            raise Mistake(
                WRONG_VALUE, f"{message} For unlike components, write the shared cause as an event."
            )
        failures = common_cause.failures(group_id, group.members, list(group.shares))
        for name, members in failures.items():
            if whole := next((totals[id] for id in members if id in totals), None):
                part = whole.part(group.shares[len(members)], name, members)
                # Members often take their figure from one another, and the group says what they share.
                self._enter(name, part._replace(hidden=part.hidden.difference(group.members)))
        return failures

    def _enter(self, name: str, basic: Basic) -> int:
        known = self.basics.setdefault(name, basic)
        if known.value and basic.value and not _same(known.value.value, basic.value.value):
            message = (
                f"{name} is {PROBABILITY.show(known.value.value, 6)} in one tree and "
                f"{PROBABILITY.show(basic.value.value, 6)} in another, and they are solved together here. "
                "Give the trees the same mission time, or give the event its own."
            )
            raise Mistake(WRONG_VALUE, message)
        return self.logic.event(name)


def _same(one: float | None, other: float | None) -> bool:
    return one is other if one is None or other is None else isclose(one, other, rel_tol=1e-9)
