"""A study's trees as Open-PSA elements. What came from Open-PSA files goes out as it came in."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

from hazardline.core.codes import NOT_EVALUATED, WRONG_VALUE
from hazardline.core.findings import Mistake
from hazardline.core.quantities import HOURS_PER_YEAR
from hazardline.core.words import listed
from hazardline.core.working import Term
from hazardline.formats.openpsa.elements import Element
from hazardline.formats.openpsa.expressions import Expressions, Names, number
from hazardline.formats.openpsa.formulas import FREQUENCY_NOTE
from hazardline.formats.openpsa.model import Model
from hazardline.formats.openpsa.reader import Part
from hazardline.formats.openpsa.writer import element
from hazardline.study.results import Results
from hazardline.trees.event_tree import Branch, EventTree, descend
from hazardline.trees.formula import Basic
from hazardline.trees.gates import Box
from hazardline.trees.items.groups import Group
from hazardline.trees.logic import TRUE
from hazardline.trees.unwinding import Deep, unwind

_KINDS = ("event", "common_cause", "gate", "fault_tree", "event_tree", "model")


def translate(results: Results) -> tuple[Element, list[str]]:
    """The root element, and notes for the user. Raises `Mistake`."""
    entries = {id: entry for id, entry in results.study._entries.items() if entry.kind.name in _KINDS}
    for found in results._open("error"):
        if found.item is None or found.item in entries:
            raise Mistake(
                NOT_EVALUATED, f"The trees cannot be exported with an error. {found.place}: {found.message}"
            )
    if not any(entry.kind.name in ("fault_tree", "event_tree") for entry in entries.values()):
        raise Mistake(WRONG_VALUE, "The study has no fault tree and no event tree to export.")
    sources = dict.fromkeys(entry.item.source for entry in entries.values() if isinstance(entry.item, Part))
    model = Model([root for source in sources for root in source.model.roots])
    for flaw in (*model.fatal, *model.duplicates.values()):
        raise Mistake(flaw.code, f"The mounted models cannot share one file. {flaw.place}: {flaw.message}")

    translation = _Translation(results, model)
    for id, entry in entries.items():
        if not isinstance(entry.item, Part):
            if entry.kind.name == "fault_tree":
                translation.fault_tree(id)
            elif entry.kind.name == "event_tree":
                translation.event_tree(id)
            elif entry.kind.name == "model" and entry.item.mission_time is not None:
                translation.notes.append(
                    f"Solve it with the mission time of {id}, {entry.item.mission_time:g} h."
                )
    if any(source.mounted_as and source.has_tests() for source in sources):
        translation.notes.append(
            "The mounted periodic tests go out as they came in. On its own, the file gives their values at "
            "the end of the mission, and not the means that the study uses."
        )
    return translation.finish()


def _labelled(tag: str, name: str, label: str | None, *body: Element, **notes: str) -> Element:
    made = element(tag, name=name)
    if label:
        made.children.append(element("label"))
        made.children[0].text = label
    if notes:
        attributes = [element("attribute", name=key, value=value) for key, value in notes.items()]
        made.children.append(element("attributes", *attributes))
    made.children += body
    return made


class _Translation:
    def __init__(self, results: Results, mounted: Model) -> None:
        self.results = results
        self.entries = results.study._entries
        self.notes: list[str] = []
        taken = {part for own in mounted.definitions for part in (own.id, *own.scope.split("."))}
        self._events, self._containers, self._sequences = Names(taken), Names(taken), Names(taken)
        self._expressions = Expressions(taken)
        self._parts = [child for root in mounted.roots for child in root.body()]
        self._gates: dict[str, list[Element]] = {}
        self._data: list[Element] = []
        self._references: dict[str, Element] = {}
        self._values: dict[str, float] = {}
        self._groups: set[str] = set()
        self._has_frequencies = False
        self._timed: list[str] = []

    def fault_tree(self, id: str) -> None:
        tree = self.results._all[id]._detail
        top = self._reference(tree.top, tree.boxes, tree.formula.basics, id)
        if self.entries[tree.top].parent != id and id not in self._references:
            self._references[id] = self._gate(id, self.entries[id].item.name, top, id)

    def event_tree(self, id: str) -> None:
        tree: EventTree = self.results._all[id]._detail
        root = tree.root
        linked = [branch for _, branch in descend(tree.root) if branch.literal is not None]
        shared = set(tree.logic.events([root.literal or TRUE])).intersection(
            tree.logic.events(branch.literal or TRUE for branch in linked)
        )
        if (shared and not root.source) or not all(branch.source for branch in linked):
            message = f"{id} is solved together with another event tree's outcome, which Open-PSA cannot say."
            raise Mistake(WRONG_VALUE, message)
        assert root.value
        start = self._reference(root.source, tree.boxes, tree.basics, id) if shared and root.source else None
        name = self._containers.of(id)
        questions: list[str] = []
        outcomes = {outcome: self._sequence(id, outcome) for outcome in tree.ways}

        def onward(branch: Branch, depth: int) -> Deep[Element]:
            if branch.outcome:
                return element("sequence", name=outcomes[branch.outcome])
            questions.extend([f"Question-{depth + 1}"][: depth + 1 - len(questions)])
            states, paths = Names(), []
            collects = self._formulas(id, tree, branch) if linked else self._shares(id, branch)
            for child, collect in zip(branch.branches, collects, strict=True):
                paths.append(
                    element(
                        "path", collect, (yield onward(child, depth + 1)), state=states.of(child, child.name)
                    )
                )
            return element("fork", *paths, functional_event=questions[depth])

        state = element(
            "initial-state", *([element("collect-formula", start)] if start else []), unwind(onward(root, 0))
        )
        notes = {} if start else {FREQUENCY_NOTE: self._expressions.point(root.value, id)["value"]}
        self._has_frequencies = True
        initiator = _labelled("define-initiating-event", name, self.entries[id].item.name, **notes)
        initiator.attributes["event-tree"] = name
        definitions = [element("define-functional-event", name=question) for question in questions]
        definitions += [
            _labelled("define-sequence", sequence, outcome) for outcome, sequence in outcomes.items()
        ]
        self._parts += [initiator, element("define-event-tree", *definitions, state, name=name)]

    def finish(self) -> tuple[Element, list[str]]:
        for id, gates in self._gates.items():
            self._parts.append(
                _labelled("define-fault-tree", self._containers.of(id), self.entries[id].item.name, *gates)
            )
        data = [*self._data, *self._expressions.parameters.values()]
        self._parts += [element("model-data", *data)] if data else []
        renamed = [
            f"{id} as {name}" for id, name in self._events.given.items() if isinstance(id, str) and id != name
        ]
        if renamed:
            self.notes.append(f"Open-PSA restricts names, so the file has {listed(renamed, most=8)}.")
        if self._has_frequencies:
            self.notes.append(
                f"Open-PSA has no frequencies. They are written as the attribute {FREQUENCY_NOTE}, which "
                "only Hazardline reads. Other tools give a sequence's probability once its tree has started, "
                "and take a basic event's frequency as a failure rate over their mission time."
            )
        if self._timed:
            self.notes.append(
                f"The tests and ageing of {listed(self._timed, most=8)} are left out. Each has the "
                "probability that the study uses, so the file gives no curve and no average over time."
            )
        if flattened := list(dict.fromkeys(self._expressions.flattened)):
            self.notes.append(f"The uncertainty of {listed(flattened, most=8)} is left out.")
        return element("opsa-mef", *self._parts), self.notes

    def _sequence(self, tree: str, outcome: str) -> str:
        """Sequences share one set of names in a model."""
        is_taken = Names().of(outcome) in self._sequences.given.values()
        return self._sequences.of((tree, outcome), f"{tree}-{outcome}" if is_taken else outcome)

    def _shares(self, id: str, fork: Branch) -> list[Element]:
        shares = [branch.share or Term(1.0) for branch in fork.branches]
        return [element("collect-expression", self._expressions.point(share, id)) for share in shares]

    def _formulas(self, id: str, tree: EventTree, fork: Branch) -> list[Element]:
        """A tree may not collect both formulas and numbers, so each stated probability becomes an event."""
        formulas = {
            branch: self._reference(branch.source, tree.boxes, tree.basics, id)
            for branch in fork.branches
            if branch.source
        }
        passed = [element("not", formula) for formula in formulas.values()]
        others = [branch for branch in fork.branches if not branch.source]
        shares = [float(self._expressions.point(branch.share or Term(1.0), id)["value"]) for branch in others]
        for at, branch in enumerate(others):
            own = []
            if branch is not others[-1]:
                name, left = self._events.of(branch, f"{id}-{branch.name}"), sum(shares[at:])
                self._data.append(
                    _labelled("define-basic-event", name, branch.name, number(left and shares[at] / left))
                )
                own = [element("basic-event", name=name)]
            formulas[branch] = (
                element("and", *passed, *own) if passed or own else element("constant", value="true")
            )
            passed += [element("not", event) for event in own]
        return [element("collect-formula", formulas[branch]) for branch in fork.branches]

    def _reference(
        self, top: str, boxes: Mapping[str, Box], basics: Mapping[str, Basic], tree: str
    ) -> Element:
        """Define what is under `top`, if that has not been done, and refer to it."""
        for name, basic in basics.items():
            if basic.value and self._values.setdefault(name, basic.value.value) != basic.value.value:
                raise Mistake(
                    WRONG_VALUE, f"{name} has two mission times, and one file can give it one probability."
                )

        def visit(id: str) -> Deep[Element]:
            if id not in self._references:
                box, entry = boxes[id], self.entries.get(id)
                if entry and isinstance(entry.item, Part):
                    made = element(entry.item.definition.kind, name=entry.item.definition.id)
                elif box.symbol == "same" and self.entries[box.inputs[0]].parent == id:
                    made = yield visit(box.inputs[0])  # a fault tree is its top
                elif box.inputs and not (box.inputs[0] in basics and self._group(id, basics[box.inputs[0]])):
                    inputs = []
                    for name in box.inputs:
                        inputs.append((yield visit(name)))
                    vote = {"min": str(box.needed)} if box.symbol == "atleast" else {}
                    formula = inputs[0] if box.symbol == "same" else element(box.symbol, *inputs, **vote)
                    made = self._gate(id, box.name, formula, (entry and entry.parent) or tree)
                else:
                    made = element(
                        "house-event" if box.symbol == "house" else "basic-event", name=self._events.of(id)
                    )
                    self._data += [] if box.inputs else [self._event(id, box, basics)]
                self._references[id] = made
            return self._references[id]

        return unwind(visit(top))

    def _gate(self, id: str, label: str | None, formula: Element, tree: str) -> Element:
        self._gates.setdefault(tree, []).append(_labelled("define-gate", self._events.of(id), label, formula))
        return element("gate", name=self._events.of(id))

    def _event(self, id: str, box: Box, basics: Mapping[str, Basic]) -> Element:
        name = self._events.of(id)
        if box.symbol == "house":
            return _labelled(
                "define-house-event",
                name,
                box.name,
                element("constant", value=str(box.literal == TRUE).lower()),
            )
        basic = basics[id]
        notes = {"kind": basic.kind} if basic.kind else {}
        body = []
        if basic.value and basic.is_frequency:
            self._has_frequencies = True
            notes[FREQUENCY_NOTE] = self._expressions.point(basic.value, id)["value"]
            body = [
                element(
                    "exponential", number(basic.value.value / HOURS_PER_YEAR), element("system-mission-time")
                )
            ]
        elif basic.value:
            body = [self._probability(basic, basic.value, id)]
        return _labelled("define-basic-event", name, box.name, *body, **notes)

    def _probability(self, basic: Basic, value: Term, id: str) -> Element:
        self._timed += [id] if basic.at_time else []
        return self._expressions.probability(value, id)

    def _group(self, id: str, cause: Basic) -> bool:
        """Whether `id` is a member of a group that has data. The group is then defined."""
        if id not in cause.members or not cause.whole:
            return False
        entry = next(entry for entry, ref in self.results._engine.referrers(id) if ref.path[0] == "members")
        if entry.id not in self._groups:
            self._groups.add(entry.id)
            group: Group = self.results._all[entry.id]._detail
            values = [float(self._expressions.point(factor, entry.id)["value"]) for factor in group.factors]
            model, first = ("beta-factor", len(group.members)) if entry.item.beta else ("MGL", 2)
            if entry.item.alpha:
                # Tools differ on the α formula, and agree on the Greek letters, which say the same.
                model, first, values = "MGL", 2, _greek_letters(values, entry.item.testing == "staggered")
            factors = [
                element("factor", number(value), level=str(level))
                for level, value in enumerate(values, first)
            ]
            # A house event cannot be a member there, so an event that no gate uses holds its place.
            names = [
                self._events.of(id)
                if self.entries[id].item.house is None
                else self._events.of((id,), f"{id}-member")
                for id in group.members
            ]
            members = [element("basic-event", name=name) for name in names]
            total = element("distribution", self._probability(cause, cause.whole, id))
            body = element("members", *members), total, element("factors", *factors)
            self._parts.append(
                _labelled("define-CCF-group", self._containers.of(entry.id), entry.item.name, *body)
            )
            self._parts[-1].attributes["model"] = model
        return True


def _greek_letters(alphas: list[float], staggered: bool) -> list[float]:
    """NUREG/CR-5485, appendix A."""
    weights = [alpha if staggered else k * alpha for k, alpha in enumerate(alphas, 1)]
    tails = [sum(weights[k:]) for k in range(len(weights))]
    return [wider / narrower if narrower else 0.0 for narrower, wider in pairwise(tails)]
