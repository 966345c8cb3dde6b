"""Results that follow a study through its edits, computing again only what an edit can reach."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import count

from hazardline.core.context import Options
from hazardline.core.findings import Finding, Mistake, Place, worst_first
from hazardline.core.inputs import Ref
from hazardline.core.items import Entry, Result
from hazardline.core.raw import scalars
from hazardline.study.acceptance import apply_acceptances
from hazardline.study.engine import Engine, Node
from hazardline.study.model import Study, loosely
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
        self.dropped: dict[Node, Sequence[Node]] = {}
        """The stages that the last edit made stale, each with those that it had read."""
        self.firsts: dict[str, tuple[Node, Result]] = {}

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
        self._note((loosely(id), _NAMED))
        super().require_all_referrers(id, kinds)

    def changed(self, changes: Mapping[str, object], place: Place) -> Engine:
        for path in changes:
            self._note((path.split("/")[0], _ENTRY))
        try:
            other = super().changed(changes, place)
        except Mistake:
            self._note(_ALL_IDS)
            raise
        owner = self._owner or next(reversed(self._waiting), None)
        return _Recording(other.study, self.options, self._readers, owner) if owner else other

    def first(self, id: str) -> Result:
        # A worksheet asks this of each of its rows after every edit, so the usual case is kept short.
        known = self.firsts.get(id)
        if known is None or not self._waiting:
            result = super().first(id)
            self.firsts[str(id)] = Node(str(id), False), result
            return result
        self._waiting[next(reversed(self._waiting))][known[0]] = None
        return known[1]

    def _run(self, node: Node) -> None:
        if self._owner:
            self._note((node.id, _ENTRY))
        super()._run(node)
        if not self._owner:
            # Who read a stage is still known from last time, unless that stage was dropped too.
            stages = set(self.outcomes[node].stages)
            for stage in stages.difference(self.dropped.get(node, ())) | (stages & self.dropped.keys()):
                self._readers[stage].add(node)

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
        self.findings: dict[str | None, list[Finding]] = dict(earlier.findings) if earlier else {}
        """By the item that they are about."""
        self._made: dict[str, list[Finding]] = dict(earlier._made) if earlier else {}
        self._makers: defaultdict[str | None, dict[str, None]] = (
            earlier._makers if earlier else defaultdict(dict)
        )
        with collector_paused():
            stale = self._take_over(earlier) if earlier else set(study._entries)
            self.renewed = stale | self._settle(stale)
            """The items, here or gone, whose fields, results or findings may differ from the earlier ones."""
            self._gather()

    @cached_property
    def results(self) -> Results:
        ordered = {id: self.by_id[id] for id in self.study._entries}
        return Results(self.engine, ordered, worst_first(f for each in self.findings.values() for f in each))

    def _settle(self, stale: set[str]) -> set[str]:
        """Returns the items that these made findings about, before or now."""
        about = {found.item for id in stale for found in self._made.pop(id, ())}
        for id in stale:
            self.by_id.pop(id, None)
        for id in filter(stale.__contains__, self.study._entries):
            self.by_id[id], self._made[id] = settled(self.engine, self.study._entries[id])
            for found in self._made[id]:
                self._makers[found.item][id] = None
                about.add(found.item)
        return {id for id in about if id is not None}

    def _gather(self) -> None:
        made = list(self.study._findings)
        for id in (None, *self.renewed):
            self.findings.pop(id, None)
            made += [
                f for maker in self._makers.get(id, ()) for f in self._made.get(maker, ()) if f.item == id
            ]
        entries = filter(None, map(self.study._entries.get, self.renewed))
        for found in apply_acceptances(entries, list(dict.fromkeys(made))):
            self.findings.setdefault(found.item, []).append(found)

    def _take_over(self, earlier: Evaluation) -> set[str]:
        old, new = earlier.study._entries, self.study._entries
        differing = [entry for id, entry in new.items() if old.get(id) is not entry]
        replaced = [old[entry.id] for entry in differing if entry.id in old]
        has_all = len(new) - len(differing) + len(replaced) == len(old)
        gone = [] if has_all else [old[id] for id in old.keys() - new.keys()]
        _carry_referrers(earlier.study, self.study, [*replaced, *gone], differing)
        facts: list[Fact] = [fact for entry in (*differing, *replaced, *gone) for fact in _facts_about(entry)]
        if list(old) != list(new) or any(e.kind is not new[e.id].kind for e in replaced):
            facts.append(_ALL_IDS)
        # Where a circle of references is entered decides how it is reported, so none is kept.
        facts += earlier.engine._cycles
        self.engine.outcomes = outcomes = dict(earlier.engine.outcomes)
        self.engine.firsts = firsts = dict(earlier.engine.firsts)
        stale = set()
        while facts:
            fact = facts.pop()
            if isinstance(fact, Node):
                outcome = outcomes.pop(fact, None)
                self.engine.dropped.setdefault(fact, outcome.stages if outcome else ())
                firsts.pop(fact.id, None)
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


def _carry_referrers(old: Study, new: Study, leaving: list[Entry], coming: list[Entry]) -> None:
    """Fill in the new study's index of who names whom from the old one's, which is quicker than afresh."""
    if old is new or "_referrers" not in vars(old):
        return
    referrers, left = dict(old._referrers), set(leaving)
    named = {str(ref) for entry in (*leaving, *coming) for ref in entry.references}
    for id in named:
        referrers[id] = [pair for pair in referrers.get(id, ()) if pair[0] not in left]
    for entry in coming:
        for ref in entry.references if entry.item is not None else ():
            referrers[ref].append((entry, ref))
    positions = dict(zip(new._entries, count())) if named else {}
    for id in named:
        referrers[id].sort(key=lambda pair: positions[pair[0].id])
    vars(new)["_referrers"] = referrers


def _facts_about(entry: Entry) -> Iterator[Fact]:
    yield from (Node(entry.id, False), Node(entry.id, True), (entry.id, _ENTRY))
    if entry.parent is not None:
        yield entry.parent, _CHILDREN
    named = scalars(entry.data) if entry.item is None else entry.references
    yield from ((loosely(text), _NAMED) for text in (entry.id, *named))
    yield from ((ref, _REFERRERS) for ref in entry.references)
