"""Results that follow a study through its edits, computing again only what an edit can reach."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from hazardline.core.context import Options
from hazardline.core.findings import Finding, Place, worst_first
from hazardline.core.inputs import Ref
from hazardline.core.items import Entry, Result
from hazardline.core.raw import scalars
from hazardline.study.acceptance import apply_acceptances
from hazardline.study.engine import Engine, Node
from hazardline.study.model import Study
from hazardline.study.results import Results, collector_paused, settled

Fact = tuple[str, str | bool]
"""What a stage can have read: an id with one of the words below, or another stage, which is a `Node`."""
_ENTRY, _CHILDREN, _REFERRERS, _NAMED = "entry", "children", "referrers", "named"
_ALL_IDS: Fact = ("", "ids")
Readers = defaultdict[Fact, set[Node]]


class _Recording(Engine):
    """Notes which stage read what. With an `owner`, this is a variant of the study that the owner made."""

    def __init__(self, study: Study, options: Options, readers: Readers, owner: Node | None = None) -> None:
        super().__init__(study, options)
        self._readers, self._owner = readers, owner

    def _note(self, fact: Fact) -> None:
        if self._waiting or self._owner:
            self._readers[fact].add(self._owner or next(reversed(self._waiting)))

    def entry(self, id: str) -> Entry | None:
        self._note((id, _ENTRY))
        return super().entry(id)

    def children(self, id: str) -> Sequence[Entry]:
        self._note((id, _CHILDREN))
        return super().children(id)

    def referrers(self, id: str) -> Sequence[tuple[Entry, Ref]]:
        self._note((id, _REFERRERS))
        return super().referrers(id)

    def require_all_referrers(self, id: str, kinds: Sequence[str]) -> None:
        self._note((id, _NAMED))
        super().require_all_referrers(id, kinds)

    def changed(self, changes: Mapping[str, object], place: Place) -> Engine:
        self._note(_ALL_IDS)
        for path in changes:
            self._note((path.split("/")[0], _ENTRY))
        other = super().changed(changes, place)
        owner = self._owner or next(reversed(self._waiting), None)
        return _Recording(other.study, self.options, self._readers, owner) if owner else other

    def _need(self, node: Node) -> Result:
        self._note((node.id, _ENTRY) if self._owner else node)
        return super()._need(node)

    def _unknown_references(self, entry: Entry) -> list[Finding]:
        for ref in entry.references:
            self._note((ref, _ENTRY))
        if findings := super()._unknown_references(entry):
            self._note(_ALL_IDS)
        return findings


class Evaluation:
    """What `evaluate` would give for `study`, but for the line numbers in its findings."""

    def __init__(self, study: Study, options: Options, earlier: Evaluation | None = None) -> None:
        """Takes over from `earlier` whatever rests only on entries that are the same objects in both."""
        self.study = study
        if earlier and not _compatible(earlier, study, options):
            earlier = None
        self._readers: Readers = earlier._readers if earlier else defaultdict(set)
        self.engine = _Recording(study, options, self._readers)
        self.by_id: dict[str, Result] = dict(earlier.by_id) if earlier else {}
        self._made: dict[str, list[Finding]] = dict(earlier._made) if earlier else {}
        self.renewed = self._take_over(earlier) if earlier else set(study._entries)
        """The items, here or gone, whose fields, results or findings may differ from the earlier ones."""
        with collector_paused():
            self._settle()
        self.findings: dict[str | None, list[Finding]] = defaultdict(list)
        made = dict.fromkeys(study._findings)
        for found in apply_acceptances(
            self._accepting(), [*made, *(f for each in self._made.values() for f in each)]
        ):
            self.findings[found.item].append(found)

    @cached_property
    def results(self) -> Results:
        ordered = {id: self.by_id[id] for id in self.study._entries}
        return Results(self.engine, ordered, worst_first(f for each in self.findings.values() for f in each))

    def _accepting(self) -> Iterator[Entry]:
        entries = self.study._entries.values()
        return (entry for entry in entries if isinstance(entry.data, dict) and "accepted" in entry.data)

    def _settle(self) -> None:
        stale, self.renewed = self.renewed, set(self.renewed)
        for id in stale:
            self.by_id.pop(id, None)
            self.renewed.update(found.item for found in self._made.pop(id, ()) if found.item)
        for id, entry in self.study._entries.items():
            if id in stale:
                self.by_id[id], made = settled(self.engine, entry)
                if made:
                    self._made[id] = list(dict.fromkeys(made))
                    self.renewed.update(found.item for found in made if found.item)

    def _take_over(self, earlier: Evaluation) -> set[str]:
        old, new = earlier.study._entries, self.study._entries
        differing = [entry for id, entry in new.items() if old.get(id) is not entry]
        gone = [] if len(old) == len(new) and not differing else [old[id] for id in old.keys() - new.keys()]
        replaced = [old[entry.id] for entry in differing if entry.id in old]
        facts: list[Fact] = [fact for entry in (*differing, *replaced, *gone) for fact in _facts_about(entry)]
        if gone or len(replaced) < len(differing) or any(e.kind is not new[e.id].kind for e in replaced):
            facts.append(_ALL_IDS)
        # Where a circle of references is entered decides how it is reported, so none is kept.
        facts += earlier.engine._cycles
        self.engine.outcomes = outcomes = dict(earlier.engine.outcomes)
        stale = set()
        while facts:
            fact = facts.pop()
            if isinstance(fact, Node):
                outcomes.pop(fact, None)
                stale.add(fact.id)
            facts += self._readers.pop(fact, ())
        return stale


def _compatible(earlier: Evaluation, study: Study, options: Options) -> bool:
    before = earlier.study
    return (earlier.engine.options, before.currency, before._unread) == (
        options,
        study.currency,
        study._unread,
    )


def _facts_about(entry: Entry) -> Iterator[Fact]:
    yield from (Node(entry.id, False), Node(entry.id, True), (entry.id, _ENTRY))
    if entry.parent is not None:
        yield entry.parent, _CHILDREN
    if entry.item is None:
        yield from ((text.strip(), _NAMED) for text in scalars(entry.data))
    yield from ((ref, _REFERRERS) for ref in entry.references)
