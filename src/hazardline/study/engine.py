"""Evaluate items in dependency order: each is computed when it is first needed, and once."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from hazardline.core import codes
from hazardline.core.context import Context, Options, Unavailable
from hazardline.core.findings import Code, Finding, Mistake, Place, finding
from hazardline.core.inputs import Ref
from hazardline.core.items import Entry, Result, imported
from hazardline.core.words import did_you_mean, listed, quoted
from hazardline.core.working import Step
from hazardline.study.kinds import KINDS
from hazardline.study.model import Study
from hazardline.study.recorded import check_recorded
from hazardline.study.unresolved import raise_unresolved

_MOST_NESTED_CALLS = 25
_MOST_SUGGESTIONS = 200
_TAKE_TEXT = ("safeguards", "actions", "layers", "mitigation")


class Node(NamedTuple):
    """One stage of one item: its kind's `evaluate`, or with `final` its `conclude`."""

    id: str
    final: bool


class Outcome(NamedTuple):
    result: Result | None
    findings: list[Finding]
    stages: Sequence[Node]
    """Those that it asked for."""


class _TooDeep(BaseException):
    """Unwinds a long chain of references, which is then resumed from its far end."""


class Engine:
    """The `Scope` in which a study's items are evaluated."""

    def __init__(self, study: Study, options: Options) -> None:
        self.study = study
        self.options = options
        self.outcomes: dict[Node, Outcome] = {}
        self._waiting: dict[Node, dict[Node, None]] = {}
        self._cycles: dict[Node, str] = {}
        self._depth = 0
        self._suggestions: dict[tuple[str, tuple[str, ...]], str] = {}

    @property
    def currency(self) -> str | None:
        return self.study.currency

    def entry(self, id: str) -> Entry | None:
        return self.study._entries.get(id)

    def children(self, id: str) -> Sequence[Entry]:
        return self.study._children.get(id, ())

    def referrers(self, id: str) -> Sequence[tuple[Entry, Ref]]:
        return self.study._referrers.get(id, ())

    def require_all_referrers(self, id: str, kinds: Sequence[str]) -> None:
        for entry in self.study._broken_naming(id):
            if entry.kind.name in kinds:
                raise Unavailable(entry.id, entry.place)
        for unread in self.study._unread:
            if unread.may_name(id):
                raise Unavailable("text that may name it", unread.place)

    def first(self, id: str) -> Result:
        return self._need(Node(str(id), False))

    def final(self, id: str) -> Result:
        return self._need(self.last_stage(str(id)))

    def last_stage(self, id: str) -> Node:
        return Node(id, self.study._entries[id].kind.conclude is not None)

    def errors(self) -> Iterator[Finding]:
        findings = (found for outcome in self.outcomes.values() for found in outcome.findings)
        return (found for found in findings if found.severity == "error")

    def changed(self, changes: Mapping[str, object], place: Place) -> Engine:
        from hazardline.study.changes import changed

        other = Engine(changed(self.study, changes, place), self.options)
        for id in dict.fromkeys(path.split("/")[0] for path in changes):
            old, entry = self.study._entries[id], other.study._entries[id]
            before = [*old.findings, *self._unknown_references(old)]
            for found in (*entry.findings, *other._unknown_references(entry)):
                if found.severity == "error" and found not in before:
                    raise Mistake(Code(found.code, "error"), f"{id}: {found.message}")
        return other

    def settle(self, node: Node) -> Outcome:
        """The outcome of a stage, computed now if it has not been."""
        if node in self.outcomes:
            return self.outcomes[node]
        self._waiting[node] = {}
        if self._depth >= _MOST_NESTED_CALLS:
            raise _TooDeep
        if self._depth:
            self._run(node)
        while not self._depth and self._waiting:
            try:
                self._run(next(reversed(self._waiting)))
            except _TooDeep:
                continue
        return self.outcomes[node]

    def _need(self, node: Node) -> Result:
        if self._waiting:
            self._waiting[next(reversed(self._waiting))][node] = None
        if node in self._waiting:
            self._note_cycle(node)
        elif (result := self.settle(node).result) is not None:
            return result
        raise Unavailable(node.id, self.study._entries[node.id].place)

    def _note_cycle(self, start: Node) -> None:
        waiting = list(self._waiting)
        cycle = waiting[waiting.index(start) :]
        ids = [*dict.fromkeys(node.id for node in cycle), start.id]
        path = " → ".join(ids if len(ids) <= 12 else [*ids[:6], "...", *ids[-5:]])
        self._cycles.update(dict.fromkeys(cycle, path))

    def _run(self, node: Node) -> None:
        self._depth += 1
        try:
            result, findings = self._attempt(node)
        finally:
            self._depth -= 1
        self.outcomes[node] = Outcome(result, findings, list(self._waiting.pop(node)))

    def _attempt(self, node: Node) -> tuple[Result | None, list[Finding]]:
        entry = self.study._entries[node.id]
        if entry.item is None and (node.final or entry.remnant is None):
            return None, []
        context = Context(self, entry)
        result = self._guarded(self._conclude if node.final else self._evaluate, node, context)
        if result is not None and not any(found.severity == "error" for found in context.findings):
            return result, context.findings
        if not node.final:
            self._guarded(Context.review, node, context)
        # Gaps and warnings from a calculation that did not finish are not to be trusted.
        return None, list(dict.fromkeys(found for found in context.findings if found.severity == "error"))

    def _guarded(
        self, step: Callable[[Context], Result | None], node: Node, context: Context
    ) -> Result | None:
        """Whatever stops the step becomes an error of its item."""
        try:
            return step(context)
        except Mistake as mistake:
            context.report(mistake.code, mistake.message, *mistake.path)
        except Unavailable as lack:
            self._report_lack(node, lack, context)
        except OverflowError:
            message = "The figures are too large to compute with. Check their exponents and units."
            context.report(codes.WRONG_QUANTITY, message)
        except Exception as error:
            message = f"Hazardline failed on this item ({type(error).__name__}: {error}). Please report it."
            context.report(codes.INTERNAL_ERROR, message)
        return None

    def _evaluate(self, context: Context) -> Result | None:
        entry = context.entry
        context.findings += self._unknown_references(entry)
        if context.findings or entry.item is None:
            return None
        detail = imported(entry.kind.evaluate)(entry.item, context) if entry.kind.evaluate else None
        return _finish(context, detail, is_last=entry.kind.conclude is None)

    def _conclude(self, context: Context) -> Result | None:
        entry = context.entry
        assert entry.kind.conclude
        first = self.first(entry.id)
        context.figures.update(first._figures)
        context.uses |= first._uses
        context.reasons += first._reasons
        context.grounds += first._grounds
        return _finish(
            context, imported(entry.kind.conclude)(entry.item, first._detail, context), is_last=True
        )

    def _report_lack(self, node: Node, lack: Unavailable, context: Context) -> None:
        if lack.what == node.id and node.final:
            return
        ref = next((ref for ref in context.entry.references if ref == lack.what), None)
        path = ref.path if ref else ()
        if node in self._cycles:
            message = f"The references go round in a circle: {self._cycles[node]}. Remove one of them."
            context.report(codes.CIRCULAR_REFERENCE, message, *path)
        else:
            what = "Not concluded" if node.final else "Not evaluated"
            where = f" ({lack.place})" if lack.place else ""
            message = (
                f"{what}, because it depends on {lack.what}{where}, which has an error. Mend that first."
            )
            context.report(codes.NOT_EVALUATED, message, *path)

    def _unknown_references(self, entry: Entry) -> list[Finding]:
        findings = []
        for ref in entry.references:
            target = self.study._entries.get(ref)
            if target is None or (ref.kinds and target.kind.name not in ref.kinds):
                place, message = entry.place_of(ref.path), self._why_unknown(ref, target)
                findings.append(finding(codes.UNKNOWN_REFERENCE, entry.id, place, message, ref.path))
        return findings

    def _why_unknown(self, ref: Ref, target: Entry | None) -> str:
        labels = {kind.name: kind.label for top in KINDS for kind in (top, *(top.nested or ())[1:])}
        wanted = listed([labels.get(kind, kind) for kind in ref.kinds], "or") or "item"
        if target:
            return (
                f"{quoted(ref)} is the {target.kind.label} at {target.place}, but this must name a {wanted}."
            )
        key = (str(ref), ref.kinds)
        if key not in self._suggestions and len(self._suggestions) < _MOST_SUGGESTIONS:
            entries = self.study._entries.values()
            ids = [other.id for other in entries if other.kind.name in ref.kinds or not ref.kinds]
            self._suggestions[key] = did_you_mean(ref, ids, most=8)
        mend = self._suggestions.get(key) or " Define it, or correct the id."
        if ref.kinds[:1] == ("equipment",):
            # Tags differ by a digit, so the nearest one is often another device.
            mend = f"{self._suggestions.get(key, '')} If it is a new device, list it under `equipment`."
            mend += " It needs no data." if "uses" in ref.path else ""
        if " " in ref and any(key in _TAKE_TEXT for key in ref.path):
            mend += " Free text is written as {text: ...}."
        return f"There is no {wanted} {quoted(ref)}.{mend}"


def _finish(context: Context, detail: object, is_last: bool) -> Result:
    levels = [context.figures]
    for level in levels:
        for figure in level.values():
            if isinstance(figure, Step):
                figure.item = figure.item or context.id
            elif isinstance(figure, dict):
                levels.append(figure)
    if is_last:
        check_recorded(context)
        raise_unresolved(context)
    kind, uses = context.entry.kind.name, frozenset(context.uses)
    return Result(context.id, kind, context.figures, detail, uses, context.reasons, context.grounds)
