"""Open-PSA files as items of a study: each top gate a fault tree, each initiating event an event tree."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from hazardline.core.codes import UNREADABLE_FILE
from hazardline.core.findings import Mistake, Place, finding
from hazardline.core.inputs import Number
from hazardline.core.items import Entry
from hazardline.core.raw import Fields
from hazardline.formats.named_files import find_file
from hazardline.formats.openpsa.elements import Element, Flaw, parse
from hazardline.formats.openpsa.formulas import Formulas
from hazardline.formats.openpsa.model import Definition, Model
from hazardline.formats.openpsa.values import OutsideWalk, Values
from hazardline.study.document import Document, ReadOptions, Remark, Unread
from hazardline.trees import kinds
from hazardline.trees.codes import NO_INITIATOR
from hazardline.trees.logic import Logic

DEFAULT_MISSION_TIME = 8760.0

_KINDS = {
    name: replace(kind, section=None, schema=None, nested=None, evaluate=f"formats.openpsa.items:{function}")
    for name, kind, function in (
        ("gate", kinds.FAULT_TREE, "evaluate_top"),
        ("initiating-event", kinds.EVENT_TREE, "evaluate_initiator"),
        ("basic-event", kinds.EVENT, "evaluate_event"),
    )
}


class Source:
    """A model with all that has been worked out from it. `mounted_as` is its id in a study."""

    def __init__(self, model: Model, mounted_as: str | None) -> None:
        self.model = model
        self.mounted_as = mounted_as
        self.logic = Logic()
        self.reported: set[tuple[Place, str]] = set()
        self._formulas: dict[frozenset[tuple[str, bool]], Formulas] = {}
        self._values: dict[float, Values] = {}
        self._deviates: dict[Element, Number] = {}

    def formulas(self, houses: Mapping[str, bool] | None = None) -> Formulas:
        key = frozenset((houses or {}).items())
        if key not in self._formulas:
            self._formulas[key] = Formulas(self.model, self.logic, houses)
        return self._formulas[key]

    def has_tests(self) -> bool:
        pending = list(self.model.roots)
        for element in pending:
            pending += element.children
        return any(element.tag == "periodic-test" for element in pending)

    def values(self, mission_time: float) -> Values:
        if mission_time not in self._values:
            self._values[mission_time] = Values(
                self.model, mission_time, self._deviates, bool(self.mounted_as)
            )
        return self._values[mission_time]


class Part(NamedTuple):
    """The item of an entry."""

    source: Source
    definition: Definition
    name: str | None


def read_documents(paths: list[Path], _options: ReadOptions) -> list[Document]:
    """The files are one model."""
    documents = [Document(str(path)) for path in paths]
    _read(paths, documents[0], None)
    return documents


def mount(document: Document, folder: Path) -> None:
    """Read in the files that a study's `models` name. What is wrong with the section, its schema says."""
    section = document.data["models"]
    for id, written in section.items() if isinstance(section, Fields) else ():
        names = written.get("files") if isinstance(written, dict) else written
        names = names if isinstance(names, list) else [names]
        if not names or not all(isinstance(name, str) for name in names):
            continue
        paths = []
        for name in names:
            try:
                paths.append(find_file(name, folder))
            except Mistake as mistake:
                message = f"{name}: {mistake.message}"
                document.remarks.append(Remark(mistake.code, message, section.places[id], ("models", id)))
                break
        else:
            _read(paths, document, id)


def _read(paths: list[Path], document: Document, mounted_as: str | None) -> None:
    roots, unreadable, flaws = [], [], []
    for path in paths:
        try:
            root, refused = parse(path)
        except Flaw as fault:
            unreadable.append(fault)
            document.unread.append(Unread(fault.place, "" if mounted_as else None))
        else:
            roots.append(root)
            flaws += [element.misplaced("") for element in refused]
    source = Source(Model(roots, unreadable), mounted_as)
    model = source.model
    entries = _entries(source)
    owned: list[tuple[Flaw, Entry | None]] = [] if model.fatal else _check(source, entries)
    owned += [(flaw, None) for flaw in (*model.fatal, *flaws, *model.duplicates.values())]
    for flaw, entry in owned:
        if (flaw.place, flaw.message) not in source.reported:
            source.reported.add((flaw.place, flaw.message))
            if entry:
                entry.findings.append(finding(flaw.code, entry.id, flaw.place, flaw.message))
            else:
                document.remarks.append(Remark(flaw.code, flaw.message, flaw.place))
    if not entries and not owned:
        message = (
            "The model has no gate and no initiating event with an event tree. Give all its files together."
        )
        document.remarks.append(Remark(UNREADABLE_FILE, message, roots[0].place))
    document.entries += entries.values()


def _entries(source: Source) -> dict[Element, Entry]:
    model = source.model
    chosen = _tops(model) + (model.of_kind("basic-event") if source.mounted_as else [])
    taken = {definition.id for definition in chosen}
    chosen += [
        start for start in model.of_kind("initiating-event") if "event-tree" in start.element.attributes
    ]
    entries = {}
    for definition in chosen:
        # Initiating events have names of their own in Open-PSA, and a gate may have the same.
        clashes = definition.kind == "initiating-event" and definition.id in taken
        id, element = f"{definition.id} (event tree)" if clashes else definition.id, definition.element
        item = Part(source, definition, element.label())
        entries[element] = Entry(id, _KINDS[definition.kind], element.place, item=item)
    return entries


def _tops(model: Model) -> list[Definition]:
    """The gates that no other gate of their fault tree uses."""
    gates = model.of_kind("gate")
    used = set()
    for gate in gates:
        tree, pending = gate.scope.partition(".")[0], list(gate.element.children)
        for element in pending:
            if element.tag in ("gate", "event"):
                target = model.find("gate", element.attributes.get("name", "").strip(), gate.scope)
                if target and target is not gate and target.scope.partition(".")[0] == tree:
                    used.add(target.element)
            elif element.children:
                pending += element.children
    return [gate for gate in gates if gate.element not in used]


def _check(source: Source, entries: dict[Element, Entry]) -> list[tuple[Flaw, Entry | None]]:
    """Work out every definition, used or not. A flaw belongs to the first item that it voids, if any."""
    model, formulas, values = source.model, source.formulas(), source.values(DEFAULT_MISSION_TIME)
    found: list[tuple[Flaw, Entry | None]] = []
    for definition in sorted(model.definitions, key=lambda definition: definition.element not in entries):
        entry = entries.get(definition.element)
        try:
            if definition.element in model.duplicates:
                raise model.duplicates[definition.element]
            if definition.kind in ("gate", "house-event"):
                formulas.of(definition)
            elif definition.kind in ("parameter", "basic-event", "CCF-group"):
                values.define(definition)
        except Flaw as flaw:
            if not (isinstance(flaw, OutsideWalk) and definition.kind == "parameter"):
                found.append((flaw, entry))
    return found + [(flaw, None) for flaw in (*formulas.warnings, *values.warnings, *_unstarted(model))]


def _unstarted(model: Model) -> list[Flaw]:
    """Warn of event trees that no initiating event leads to, so that none is skipped in silence."""
    named = {start.element.attributes.get("event-tree") for start in model.of_kind("initiating-event")}
    pending = [
        definition.element for definition in model.definitions if definition.kind in ("sequence", "rule")
    ]
    for element in pending:
        pending += element.children
        if element.tag == "event-tree":
            named.add(element.attributes.get("name"))
    return [
        tree.element.flaw(
            NO_INITIATOR, f"No initiating event leads to the event tree {tree.id}, so it is not solved."
        )
        for tree in model.of_kind("event-tree")
        if tree.id not in named
    ]
