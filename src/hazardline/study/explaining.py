"""The working behind an item, through every reference down to the inputs, and what rests on the item.

Nothing here computes. It reads the terms and reasons that the calculation itself left.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from hazardline.core import codes
from hazardline.core.findings import Finding, Mistake, Place
from hazardline.core.inputs import Number
from hazardline.core.items import Entry, figure_at, terms_in
from hazardline.core.shown_working import Line, line
from hazardline.core.words import did_you_mean, quoted
from hazardline.core.working import Input, Step, Term, walk
from hazardline.study.dependencies import Dependencies
from hazardline.study.engine import Node
from hazardline.study.figures import flattened, written
from hazardline.study.results import Results


class Given(NamedTuple):
    """An input. One with no place is a default, a preset's figure or a rule's limit, as `source` says."""

    label: str
    value: str
    path: str | None
    """As `--set` takes it."""
    place: Place | None
    source: str | None
    uncertainty: str | None


@dataclass
class Part:
    """One item's share of the working."""

    entry: Entry
    variant: str | None = None
    """Set where the item was evaluated again with changed inputs: the step that asked for that."""
    inputs: list[Given] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    reasons: list[str] = field(default_factory=list)


@dataclass
class Explanation:
    entry: Entry
    results: dict[str, str]
    parts: list[Part]
    """The item's own first, then those that it rests on, nearest first."""
    findings: list[Finding]
    dependents: dict[str, str]
    """Each item that rests on this one, with the item through which it does."""


def explain(results: Results, path: str) -> Explanation:
    """`path` is an id, or one result as ``ID/name``. Raises `Mistake` if it names nothing."""
    id, _, name = path.partition("/")
    entries = results.study._entries
    if id not in entries:
        raise Mistake(codes.UNKNOWN_REFERENCE, f"There is no item {quoted(id)}.{did_you_mean(id, entries)}")
    figures = results._all[id]._figures
    if name and figures:
        if (figure := figure_at(figures, name)) is None:
            known = [inner for inner, _ in flattened(figures)]
            message = f"{id} has no result {quoted(name)}.{did_you_mean(name, known)}"
            raise Mistake(codes.UNKNOWN_REFERENCE, message)
        # A class or a verdict may rest on any of the item's figures.
        terms = [term for _, term in terms_in(figure)] or [term for _, term in terms_in(figures)]
        shown, is_number = {name: figure}, isinstance(figure, Term)
    else:
        terms, shown, is_number = [term for _, term in terms_in(figures)], figures, False
    tracer = Tracer(results)
    tracer.trace(id, terms if is_number else [*terms, *results._all[id]._grounds])
    if not is_number:
        tracer.add_reasons(id)
    return Explanation(
        entries[id],
        {inner: written(figure) for inner, figure in flattened(shown)},
        [part for part in tracer.parts.values() if part.inputs or part.lines or part.reasons],
        list(results._findings_of(id)),
        Dependencies(results).on([id]),
    )


def given(term: Input, results: Results) -> Given:
    number = term.origin
    entry = results.study._entries.get(number.item or "")
    path = "/".join(map(str, (number.item, *number.path))) if entry else None
    source = number.source or (getattr(entry.item, "source", None) if entry else None)
    return Given(term.label, term.show(6), path, number.place, source, spread(number))


def spread(number: Number) -> str | None:
    """An input's uncertainty in words."""
    if number.uncertainty is None:
        return None
    name, parameters = number.uncertainty.distribution, number.uncertainty.parameters
    has_units = name in ("uniform", "log_uniform", "triangular")
    shown = (number.quantity.show(each) if has_units else written(float(each)) for each in parameters)
    return f"{name.replace('_', ' ' if name == 'error_factor' else '-')} {', '.join(shown)}"


class Tracer:
    def __init__(self, results: Results) -> None:
        self.results = results
        self.parts: dict[tuple[str, str | None], Part] = {}
        self._seen: set[Term] = set()
        self._inputs: set[Given] = set()
        self._own: dict[str, dict[Step, str]] = {}
        self._groups: dict[str, dict[Term, str | None]] = {}

    def trace(self, id: str, terms: list[Term]) -> None:
        pending: list[tuple[str, str | None, list[Term]]] = [(id, None, terms)]
        for owner, variant, wanted in pending:
            part = self._part(owner, variant)
            for term, asker in self._steps(part, wanted):
                assert term.item
                # What an option leaves as it was is shown once, as it stands in the study.
                same = (
                    own
                    for own in self._results_of(term.item)
                    if (own.label, own.value) == (term.label, term.value)
                )
                current = term if self._is_current(term) else next(same, None)
                pending.append((term.item, None if current else variant or asker, [current or term]))

    def add_reasons(self, id: str) -> None:
        """The item's own, and those of the items whose classes and credits it took over."""
        engine = self.results._engine
        stages = [engine.last_stage(id), Node(id, False)]
        for stage in [*stages, *(need for own in stages for need in engine.outcomes[own].stages)]:
            if (result := engine.outcomes[stage].result) is not None and result._reasons:
                part = self._part(stage.id, None)
                part.reasons = list(dict.fromkeys((*part.reasons, *result._reasons)))

    def _steps(self, part: Part, terms: list[Term]) -> list[tuple[Step, str]]:
        """Add the part's own steps. Return the other items' that they use, each with its user's label."""

        def is_foreign(term: Term) -> bool:
            if not isinstance(term, Step) or term.item is None:
                return False
            return term.item != part.entry.id or self._is_current(term) != (part.variant is None)

        foreign: list[tuple[Step, str]] = []
        waiting: list[Step] = []
        groups, latest = self._groups_of(part.entry.id), {each.label: each for each in part.lines}
        for term in walk(terms, lambda term: term in self._seen or is_foreign(term)):
            if term in self._seen:
                continue
            if isinstance(term, Step) and is_foreign(term):
                waiting.append(term)
                continue
            self._seen.add(term)
            if isinstance(term, Input):
                self._input(term, part, groups.get(term))
            elif isinstance(term, Step):
                foreign += [(step, term.label) for step in waiting]
                waiting.clear()
                shown = line(term)
                if group := groups.get(term):
                    shown = shown._replace(note=_in_group(shown.note, group))
                if latest.get(shown.label) == shown:
                    continue
                latest[shown.label] = shown
                # An item that is just one input is told in full by that input, under the item's heading.
                is_the_input = isinstance(term.operands[0], Input) and part.entry.id in term.label
                if (shown.formula and not is_the_input) or shown.numbers or shown.note:
                    part.lines.append(shown)
        return foreign + [(step, step.label) for step in waiting]

    def _input(self, term: Input, part: Part, group: str | None) -> None:
        number, shown = term.origin, given(term, self.results)
        if group and not shown.path:
            shown = shown._replace(source=_in_group(shown.source, group))
        if not (number.place or number.source) or shown in self._inputs:
            return
        self._inputs.add(shown)
        if number.item and number.item != part.entry.id and number.item in self.results.study._entries:
            part = self._part(number.item, None)
        part.inputs.append(shown)

    def _part(self, id: str, variant: str | None) -> Part:
        if (id, variant) not in self.parts:
            self.parts[id, variant] = Part(self.results.study._entries[id], variant)
        return self.parts[id, variant]

    def _is_current(self, step: Step) -> bool:
        """Whether it is a result of the study as it stands, and not of one with an option's changes."""
        assert step.item
        return step in self._results_of(step.item)

    def _groups_of(self, id: str) -> dict[Term, str | None]:
        """A function's groups all use the same symbols. These are the terms that only one of them has."""
        if id not in self._groups:
            groups = self._groups[id] = {}
            for step, path in self._results_of(id).items():
                if path.startswith("groups/"):
                    name = path.removeprefix("groups/").rpartition("/")[0]
                    for term in walk(step.operands, _is_result):
                        if not _is_result(term):
                            groups[term] = name if groups.get(term, name) == name else None
        return self._groups[id]

    def _results_of(self, id: str) -> dict[Step, str]:
        """Each with its path."""
        if id not in self._own:
            engine = self.results._engine
            stages = (engine.outcomes[node].result for node in (Node(id, False), engine.last_stage(id)))
            figures = (each for result in stages if result is not None for each in terms_in(result._figures))
            self._own[id] = {term: path for path, term in figures if isinstance(term, Step)}
        return self._own[id]


def _is_result(term: Term) -> bool:
    return isinstance(term, Step) and term.item is not None


def _in_group(note: str | None, group: str) -> str:
    return f"{note}, in {group}" if note else f"in {group}"
