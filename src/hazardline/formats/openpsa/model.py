"""The definitions of an Open-PSA model, and what its names refer to."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeVar

from hazardline.core.codes import CIRCULAR_REFERENCE, DUPLICATE_ID, UNKNOWN_REFERENCE, WRONG_VALUE
from hazardline.core.words import did_you_mean, quoted
from hazardline.formats.openpsa.elements import Element, Flaw
from hazardline.trees.unwinding import Deep

T = TypeVar("T")

_EVENTS = ("gate", "basic-event", "house-event")
_ANYWHERE = ("basic-event", "house-event", "parameter")
_IN_FAULT_TREE = (*_ANYWHERE, "gate", "CCF-group", "component")
_AT_TOP: tuple[str, ...] = (*_IN_FAULT_TREE, "fault-tree", "event-tree", "initiating-event", "rule")
_MOST_SUGGESTIONS = 30


class Definition(NamedTuple):
    """`id` is the name if it is public, and otherwise the whole path. `scope` is its container's path."""

    kind: str
    id: str
    element: Element
    scope: str = ""
    group: Definition | None = None
    """The common-cause group that defines this basic event."""


class Model:
    """Several files as one. `fatal` holds the flaws after which no result can be trusted."""

    def __init__(self, roots: list[Element], fatal: Iterable[Flaw] = ()) -> None:
        self.roots = roots
        self.fatal = list(fatal)
        self.definitions: list[Definition] = []
        self.duplicates: dict[Element, Flaw] = {}
        self._by_id: dict[tuple[str, str], Definition] = {}
        self._by_path: dict[tuple[str, str], Definition] = {}
        self._suggestions = 0
        pending = [(child, "", False, _AT_TOP) for root in reversed(roots) for child in reversed(root.body())]
        while pending:
            try:
                pending += reversed(self._define(*pending.pop()))
            except Flaw as flaw:
                self.fatal.append(flaw)

    def of_kind(self, kind: str) -> list[Definition]:
        return [definition for definition in self.definitions if definition.kind == kind]

    def find(self, kind: str, name: str, scope: str = "") -> Definition | None:
        """A name is looked for in its own container, then among the public ones, then further out."""
        space = "event" if kind in _EVENTS else kind
        found = self._by_path.get((space, f"{scope}.{name}")) if scope else None
        found = found or self._by_id.get((space, name)) or self._by_path.get((space, name))
        while not found and "." in scope:
            scope = scope.rpartition(".")[0]
            found = self._by_path.get((space, f"{scope}.{name}"))
        return found

    def resolve(self, kind: str, reference: Element, scope: str = "", attribute: str = "name") -> Definition:
        """What an element names. `kind` "event" takes a gate, a basic event or a house event."""
        name = reference[attribute]
        found = self.find(kind, name, scope)
        if found and kind in (found.kind, "event"):
            if found.element in self.duplicates:
                raise self.duplicates[found.element]
            return found
        wanted = kind.replace("-", " ")
        if found:
            kind = found.kind.replace("-", " ")
            message = f"{quoted(name)} is the {kind} at {found.element.place}, not a {wanted}."
        else:
            self._suggestions += 1
            known = (
                [
                    other.id
                    for other in self.definitions
                    if other.kind == kind or (kind == "event" and other.kind in _EVENTS)
                ]
                if self._suggestions <= _MOST_SUGGESTIONS
                else []
            )
            mend = did_you_mean(name, known, most=0) or " Define it, or give the file that does as well."
            message = f"There is no {wanted} {quoted(name)}.{mend}"
        raise reference.flaw(UNKNOWN_REFERENCE, message)

    def _define(
        self, element: Element, scope: str, private: bool, allowed: tuple[str, ...]
    ) -> list[tuple[Element, str, bool, tuple[str, ...]]]:
        """Enter a definition, and return those inside it."""
        if element.tag == "model-data" and allowed is _AT_TOP:
            return [(child, "", False, _ANYWHERE) for child in element.body()]
        kind = element.tag.removeprefix("define-")
        if kind == element.tag or kind not in allowed:
            raise element.misplaced(f"a definition such as <define-{allowed[0]}>")
        role = element.attributes.get("role", "private" if private else "public").strip()
        if role not in ("private", "public"):
            raise element.flaw(WRONG_VALUE, f"A role is private or public, not {quoted(role)}.")
        private = role == "private"
        if kind in ("fault-tree", "component"):
            path = f"{scope}.{element['name']}" if scope else element["name"]
            return [(child, path, private, _IN_FAULT_TREE) for child in element.body()]
        definition = self._enter(kind, element, scope, private)
        if kind == "CCF-group":
            for member in (
                member for part in element.children if part.tag == "members" for member in part.children
            ):
                if member.tag != "basic-event":
                    raise member.misplaced("<basic-event>")
                self._enter("basic-event", member, scope, private, definition)
        elif kind == "event-tree":
            for part in element.body():
                if part.tag == "define-sequence":
                    self._enter("sequence", part, definition.id, private=False, shared=True)
                elif part.tag in ("define-branch", "define-functional-event"):
                    self._enter(part.tag.removeprefix("define-"), part, definition.id, private=True)
                elif part.tag != "initial-state":
                    raise part.misplaced("a functional event, a sequence, a branch or the initial state")
        return []

    def _enter(
        self,
        kind: str,
        element: Element,
        scope: str,
        private: bool,
        group: Definition | None = None,
        shared: bool = False,
    ) -> Definition:
        """A `shared` name may be defined again in another container."""
        name = element["name"]
        if "/" in name or "[" in name:
            raise element.flaw(WRONG_VALUE, f"{quoted(name)} cannot be a name in Open-PSA. Rename it.")
        path = f"{scope}.{name}" if scope else name
        definition = Definition(kind, path if private else name, element, scope, group)
        space = "event" if kind in _EVENTS else kind
        by_id = self._by_id.setdefault((space, definition.id), definition)
        by_path = self._by_path.setdefault((space, path), definition)
        first = by_path if by_path is not definition or shared else by_id
        if first is definition:
            self.definitions.append(definition)
        else:
            where = first.element.place
            by_group = " A common-cause group defines its members itself." if group or first.group else ""
            flaw = element.flaw(
                DUPLICATE_ID, f"{quoted(name)} is also defined at {where}. Keep one.{by_group}"
            )
            self.duplicates[first.element] = self.duplicates[element] = flaw
            if group or first.group or space not in ("event", "parameter"):
                raise flaw
        return definition


class Memo:
    """Works out each definition once, keeps its result or its flaw, and finds circles."""

    def __init__(self) -> None:
        self.done: dict[Element, Any] = {}
        self._failed: dict[Element, Flaw] = {}
        self._open: dict[Element, str] = {}

    def of(
        self, definition: Definition, reference: Element, work: Callable[[Definition], Deep[T]]
    ) -> Deep[T]:
        element = definition.element
        if element in self._failed:
            raise self._failed[element]
        if element in self._open:
            raise circle(
                [*list(self._open.values())[list(self._open).index(element) :], definition.id], reference
            )
        if element not in self.done:
            self._open[element] = definition.id
            try:
                self.done[element] = yield from work(definition)
            except Flaw as flaw:
                self._failed[element] = flaw
                raise
            finally:
                del self._open[element]
        return self.done[element]  # type: ignore[no-any-return]


def circle(ids: list[str], reference: Element) -> Flaw:
    path = " → ".join(ids if len(ids) <= 12 else [*ids[:6], "...", *ids[-5:]])
    return reference.flaw(
        CIRCULAR_REFERENCE, f"The references go round in a circle: {path}. Remove one of them."
    )
