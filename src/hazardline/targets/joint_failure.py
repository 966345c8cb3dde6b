"""The chance that several layers are failed at once, from one Boolean model of all their equipment.

Each device and each basic event is one variable, however many layers need it. The model is solved at
every moment between tests, and averaged. Where a dependence cannot be modelled, it is taken as complete.
"""

from __future__ import annotations

from collections.abc import Hashable
from functools import reduce
from operator import add

from hazardline.core.context import Context
from hazardline.core.quantities import PROBABILITY
from hazardline.core.working import Term, highest, product
from hazardline.sif.detail import Function
from hazardline.targets.device_failures import DeviceFailures, Failure
from hazardline.trees import timeline
from hazardline.trees.fault_tree import FaultTree
from hazardline.trees.formula import Basic, Formula, engine_for, solve, uses_of, within_limits
from hazardline.trees.logic import TRUE, Logic


def all_failed(models: list[str], failed: frozenset[str], context: Context) -> Term:
    """`models` are ids of SIFs, fault trees and gates; `failed` of equipment and events. Raises `Mistake`."""
    functions = {id: context.detail(id, Function) for id in models if context.kind_of(id) == "sif"}
    trees = [_formula(id, context) for id in models if id not in functions]
    joint = _Joint(functions, failed)
    root = joint.logic.all_of(
        [*(joint.function(id) for id in functions), *(joint.tree(tree) for tree in trees)]
    )
    if root <= TRUE:
        return Term(float(root))
    with within_limits():
        (at_time,) = solve(joint.logic, [root], joint.basics, engine_for(context.scope.options, context.id))
    tests = {
        (interval.value, first.value): (interval, first)
        for name in joint.logic.events([root])
        for interval, first in joint.basics[str(name)].tests
    }
    return timeline.average(at_time, timeline.CLOCK.origin, list(tests.values())) if tests else at_time


def _formula(id: str, context: Context) -> Formula:
    entry = context.scope.entry(id)
    assert entry
    if entry.kind.name == "fault_tree":
        return context.detail(id, FaultTree).formula
    tree = context.detail(entry.parent or "", FaultTree)
    return tree.formula._replace(root=tree.boxes[id].literal)


class _Joint:
    """Its own variables have a slash in their names, which no id has."""

    def __init__(self, functions: dict[str, Function], failed: frozenset[str]) -> None:
        self.logic = Logic()
        self.basics: dict[str, Basic] = {}
        self._functions = functions
        self._failed = failed
        self._devices = DeviceFailures(list(functions.values()), failed)
        # What is counted other than as a device, and so cannot be told apart from another use of it.
        self._opaque: set[str] = set()
        self._certificates: dict[frozenset[str], int] = {}
        self._by_equipment: set[str] = set()

    def function(self, id: str) -> int:
        function, parts = self._functions[id], []
        for group in function.groups:
            tags = [[device.tag for device in channel] for channel in group.design.devices]
            if group.voted:
                channels = [self.logic.any_of(self._device(tag) for tag in channel) for channel in tags]
                parts.append(self.logic.at_least(group.voted.k, channels))
            else:
                named = frozenset(tag for channel in tags for tag in channel)
                parts.append(self._certified(f"{id}/{group.design.name}", named, group.certified["pfd"]))
        # What a function `uses` has no part in its PFD, so nothing says how it fails.
        in_groups = {
            device.tag for group in function.groups for channel in group.design.devices for device in channel
        }
        needs = {str(tag) for tag in function.sif.uses} - in_groups
        if self._is_counted(needs):
            return TRUE
        self._opaque |= needs
        return self.logic.any_of(parts)

    def tree(self, formula: Formula) -> int:
        events = formula.events()
        replaced: dict[Hashable, int] = {name: self._event(name, basic) for name, basic in events.items()}
        self._opaque |= {
            id for basic in events.values() for id in (*basic.hidden, *basic.tags)
        } - self._devices.tags
        self._by_equipment |= uses_of(events)
        return self.logic.copy(formula.logic, [formula.root], replaced)[0]

    def _is_counted(self, ids: set[str] | frozenset[str]) -> bool:
        return any(id in self._failed or id in self._opaque or id in self._devices.tags for id in ids)

    def _variable(self, name: str, probability: Term, tests: tuple[tuple[Term, Term], ...] = ()) -> int:
        known = self.basics.get(name)
        if known and known.value and known.value is not probability:
            probability, tests = highest(known.value, probability), (*known.tests, *tests)
        self.basics[name] = Basic(probability, tests=tests)
        return self.logic.event(name)

    def _failure(self, failure: Failure) -> int:
        return self._variable(f"/{failure.name}", failure.at_time, failure.tests)

    def _device(self, tag: str) -> int:
        if tag in self._failed:
            return TRUE
        return self.logic.any_of(self._failure(failure) for failure in self._devices.of(tag))

    def _certified(self, name: str, tags: frozenset[str], pfd: Term) -> int:
        """Two groups that name the same tags are one subsystem."""
        if tags and tags in self._certificates:
            return self._variable(str(self.logic.names[self._certificates[tags] >> 1]), pfd)
        if self._is_counted(tags):
            return TRUE
        self._opaque |= tags
        self._certificates[tags] = self._variable(name, pfd)
        return self._certificates[tags]

    def _event(self, name: str, basic: Basic) -> int:
        assert basic.value
        value = basic.at_time if basic.tests and basic.at_time else basic.value
        rests_on = {*basic.tags, *basic.hidden}
        if name in self._failed or not self._failed.isdisjoint(rests_on):
            return TRUE
        if not self._failed.isdisjoint(basic.members):
            if len(basic.members) == 1 or not (basic.whole and basic.whole.value):
                return TRUE
            # That one member has failed is evidence of a cause that takes the others too.
            share = basic.value / basic.whole
            value = share + (1 - share) * value
        devices = rests_on & self._devices.tags
        if name not in self.basics and (
            name in self._opaque
            or not self._opaque.isdisjoint(rests_on)
            or not self._by_equipment.isdisjoint(basic.hidden - devices)
        ):
            return TRUE
        if not devices:
            return self._variable(name, value, basic.tests)
        # It is failed whenever a device that it stands for is, and beyond that by what its own figure has
        # more.
        failures = list(
            {each.name: each for tag in sorted(devices) for each in self._devices.of(tag)}.values()
        )
        working = product(1 - failure.at_time for failure in failures)
        excess = (highest(value - (1 - working), Term(0.0)) / working).named(name, PROBABILITY)
        tests = reduce(add, (failure.tests for failure in failures), basic.tests)
        return self.logic.any_of([self._variable(name, excess, tests), *map(self._failure, failures)])
