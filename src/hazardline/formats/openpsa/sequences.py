"""Walk an Open-PSA event tree, and collect what each of its paths asks for."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from math import prod
from typing import NamedTuple

from hazardline.core.codes import LIMIT_EXCEEDED, MISSING_FIELD, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.numerals import show
from hazardline.core.quantities import NUMBER
from hazardline.core.words import quoted
from hazardline.core.working import Input, Term, walk
from hazardline.formats.openpsa.elements import Element, Flaw
from hazardline.formats.openpsa.formulas import Formulas, constant
from hazardline.formats.openpsa.model import Definition, circle
from hazardline.formats.openpsa.values import Situation, Values
from hazardline.trees.codes import FORK_NOT_ONE, MIXED_GATE, UNSUPPORTED_CONSTRUCT
from hazardline.trees.event_tree import Branch, Way
from hazardline.trees.logic import TRUE
from hazardline.trees.unwinding import Deep, T, unwind

_MOST_STEPS = 500_000


class _State(NamedTuple):
    way: Way
    houses: Mapping[str, bool]
    states: Mapping[str, str]
    link: Element | None = None


def _sum_added(before: Way, after: list[Way]) -> float | None:
    """What a fork's paths collect in all, if each collects numbers and nothing else."""
    added = [way.factors[len(before.factors) :] for way in after]
    if all(added) and all(way.literal == before.literal for way in after):
        return sum(prod(factor.value for factor in own) for own in added)
    return None


class Walk:
    """The tree from one initiating event, with its links followed and its named branches written out."""

    def __init__(
        self, start: Definition, values: Values, formulas: Callable[[Mapping[str, bool]], Formulas]
    ) -> None:
        self.root = Branch(start.id)
        self.reached: dict[Branch, Way] = {}
        self.collects_frequency = False
        self.warnings: dict[Element, Flaw] = {}
        self._model = values.model
        self._values = values
        self._formulas = formulas
        self._open: dict[Element, str] = {}
        self._at_end: dict[Branch, Way] = {}  # of its own path, before its sequence adds anything
        self._steps = 0
        tree = self._model.resolve("event-tree", start.element, attribute="event-tree")
        unwind(self._tree(tree, start.element, _State(Way(TRUE), {}, {}), self.root))

    def _within(self, definition: Definition, reference: Element, work: Deep[T]) -> Deep[T]:
        if definition.element in self._open:
            raise circle(
                [*list(self._open.values())[list(self._open).index(definition.element) :], definition.id],
                reference,
            )
        self._open[definition.element] = definition.id
        result: T = yield work
        del self._open[definition.element]
        return result

    def _tree(self, tree: Definition, reference: Element, state: _State, branch: Branch) -> Deep[None]:
        starts = [part for part in tree.element.children if part.tag == "initial-state"]
        if len(starts) != 1:
            raise tree.element.flaw(MISSING_FIELD, "An event tree has exactly one <initial-state>.")
        return self._within(tree, reference, self._branch(starts[0], tree, state, branch))

    def _branch(self, holder: Element, tree: Definition, state: _State, branch: Branch) -> Deep[None]:
        """Some instructions, and then a fork, a named branch or a sequence."""
        *instructions, end = holder.body() or [holder]
        if end.tag not in ("fork", "branch", "sequence"):
            raise end.misplaced(f"<{holder.tag}> to end in a <fork>, a <branch> or a <sequence>")
        state = yield self._run(instructions, state)
        self._step(end)
        if state.link:
            raise state.link.flaw(
                WRONG_VALUE, "A link to an event tree can stand only in a sequence's definition."
            )
        if end.tag == "branch":
            named = self._model.resolve("branch", end, tree.id)
            yield self._within(named, end, self._branch(named.element, tree, state, branch))
        elif end.tag == "fork":
            self._at_end.setdefault(branch, state.way)
            self.reached[branch] = state.way
            yield self._fork(end, tree, state, branch)
        else:
            self._at_end.setdefault(branch, state.way)
            sequence = self._model.resolve("sequence", end, tree.id)
            state = yield self._run(sequence.element.body(), state)
            if state.link:
                linked = self._model.resolve("event-tree", state.link)
                yield self._tree(linked, state.link, state._replace(link=None), branch)
            else:
                self.reached[branch], branch.outcome = state.way, sequence.id

    def _fork(self, fork: Element, tree: Definition, state: _State, branch: Branch) -> Deep[None]:
        event = self._model.resolve("functional-event", fork, tree.id, "functional-event").element
        if not fork.children:
            raise fork.flaw(MISSING_FIELD, "A <fork> needs a <path>.")
        seen = set()
        for path in fork.children:
            if path.tag != "path":
                raise path.misplaced("<path>")
            if path["state"] in seen:
                raise path.flaw(
                    WRONG_VALUE, f"This fork has two paths for the state {quoted(path['state'])}."
                )
            seen.add(path["state"])
            branch.branches.append(Branch(f"{event.label() or event['name']}: {path['state']}"))
            onward = state._replace(states={**state.states, event["name"]: path["state"]})
            yield self._branch(path, tree, onward, branch.branches[-1])
        # The shares may stand on the paths, or be completed in their sequences.
        sums = [
            _sum_added(state.way, [ways[child] for child in branch.branches])
            for ways in (self._at_end, self.reached)
        ]
        known = [whole for whole in sums if whole is not None]
        if known and all(abs(whole - 1) > 1e-6 for whole in known):
            message = f"The numbers that this fork's paths collect sum to {show(known[0], 7)}, not 1."
            self.warnings.setdefault(fork, fork.flaw(FORK_NOT_ONE, message))

    def _run(self, instructions: list[Element], state: _State) -> Deep[_State]:
        for instruction in instructions:
            self._step(instruction)
            if state.link:
                raise instruction.flaw(WRONG_VALUE, "Nothing can follow a link to another event tree.")
            tag = instruction.tag
            if tag == "block":
                state = yield self._run(instruction.children, state)
            elif tag == "rule":
                rule = self._model.resolve("rule", instruction)
                state = yield self._within(rule, instruction, self._run(rule.element.body(), state))
            elif tag == "if":
                state = yield self._run(self._chosen(instruction, state), state)
            else:
                state = self._obey(instruction, state)
        return state

    def _obey(self, instruction: Element, state: _State) -> _State:
        literal, factors = state.way
        if instruction.tag == "event-tree":
            return state._replace(link=instruction)
        if instruction.tag == "set-house-event":
            if instruction.attributes.get("direction", "forward") != "forward":
                raise instruction.flaw(UNSUPPORTED_CONSTRUCT, "<set-house-event> is supported only forward.")
            house = self._model.resolve("house-event", instruction)
            return state._replace(houses={**state.houses, house.id: constant(instruction.only("<constant>"))})
        if instruction.tag == "collect-formula":
            formulas, formula = self._formulas(state.houses), instruction.only("formula")
            collected = formulas.formula(formula)
            if formulas.measure(formula) == "frequency":
                if self.reached or self.collects_frequency:
                    raise instruction.flaw(
                        MIXED_GATE, "Only one frequency can be collected, before the first fork."
                    )
                self.collects_frequency = True
            return state._replace(way=Way(formulas.logic.all_of([literal, collected]), factors))
        if instruction.tag != "collect-expression":
            raise instruction.misplaced("an instruction such as <collect-formula>")
        factor = self._term(instruction.only("expression"), state)
        if factor.value < 0:
            raise instruction.flaw(
                WRONG_QUANTITY, f"The collected value is {show(factor.value)}, and cannot be negative."
            )
        # A term of its own, so that paths which collect the same parameter are still told apart.
        own = factor.named(getattr(factor, "label", "collected value"), NUMBER)
        return state._replace(way=Way(literal, (*factors, own)))

    def _chosen(self, choice: Element, state: _State) -> list[Element]:
        if len(choice.children) not in (2, 3):
            raise choice.flaw(WRONG_VALUE, "<if> holds an expression, and one or two instructions.")
        test = self._term(choice.children[0], state)
        if any(isinstance(term, Input) and term.origin.uncertainty for term in walk([test])):
            raise choice.flaw(UNSUPPORTED_CONSTRUCT, "<if> is not supported with a random condition.")
        return choice.children[1:2] if test.value else choice.children[2:]

    def _term(self, expression: Element, state: _State) -> Term:
        return self._values.term(
            expression, self.root.name, situation=Situation(self.root.name, state.states)
        )

    def _step(self, element: Element) -> None:
        self._steps += 1
        if self._steps > _MOST_STEPS:
            raise element.flaw(
                LIMIT_EXCEEDED, f"Written out, the event tree has more than {_MOST_STEPS:,} steps. Split it."
            )
