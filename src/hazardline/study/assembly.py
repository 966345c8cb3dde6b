"""Merge documents into one study: find the items, keep ids unique, and check each against its schema."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import PurePath

from hazardline.core import codes
from hazardline.core.findings import Code, Finding, Path, Place, finding
from hazardline.core.items import Entry, Kind
from hazardline.core.raw import Fields, Raw, scalars
from hazardline.core.words import closest, did_you_mean, quoted
from hazardline.study.document import Document, Remark, Unread
from hazardline.study.kinds import SECTIONS
from hazardline.study.limits import MOST_ITEMS
from hazardline.study.model import FORMAT, Study

HEADER = ("format", "title", "currency", "notes", "source")


def assemble(documents: Sequence[Document], name: str | None = None) -> Study:
    """`name` is the title of a study that gives none."""
    files = tuple(dict.fromkeys(document.file for document in documents))
    name = name or (PurePath(files[0]).stem if files else "")
    if refusals := tuple(refusal for document in documents if (refusal := _other_format(document))):
        return Study(name, files, _findings=refusals)
    assembly = _Assembly()
    for document in documents:
        assembly.add(document)
    if len(assembly.entries) > MOST_ITEMS:
        place = list(assembly.entries.values())[MOST_ITEMS].place
        message = (
            f"The study has more than the limit of {MOST_ITEMS:,} rows and other items. Split it in two."
        )
        return Study(name, files, _findings=(finding(codes.LIMIT_EXCEEDED, None, place, message),))
    assembly.finish()
    header = {key: text for key, (text, _) in assembly.header.items()}
    return Study(
        header.get("title", name),
        files,
        header.get("currency"),
        header,
        assembly.entries,
        tuple(assembly.findings),
        tuple(assembly.unread),
        tuple(note for document in documents for note in document.notes),
    )


def check(entry: Entry) -> None:
    """Give an entry its item, unless it has or gets an error."""
    if entry.item is None and entry.kind.schema:
        from hazardline.core.validation import validate

        earlier = [found._path for found in entry.findings if found.severity == "error"]
        count = len(entry.findings)
        validate(entry)
        # A value that a stray comma cut short has been reported once already.
        entry.findings[count:] = [found for found in entry.findings[count:] if found._path not in earlier]
    if any(found.severity == "error" for found in entry.findings):
        entry.item = None


def _other_format(document: Document) -> Finding | None:
    written = document.data.get("format")
    if written is None or (isinstance(written, str) and re.fullmatch(rf"{FORMAT}(\.0)?", written.strip())):
        return None
    if isinstance(written, str) and re.fullmatch(r"[1-9][0-9]{0,5}(\.[0-9]+)?", written.strip()):
        message = (
            f"This study is in format {written}, which is newer than the format {FORMAT} that this version "
            "of Hazardline reads. Upgrade Hazardline."
        )
    else:
        message = f"{quoted(written)} is not a format version. Write `format: {FORMAT}`."
    return finding(codes.UNSUPPORTED_FORMAT, None, document.data.places["format"], message)


class _Assembly:
    def __init__(self) -> None:
        self.header: dict[str, tuple[str, Place]] = {}
        self.entries: dict[str, Entry] = {}
        self.findings: list[Finding] = []
        self.unread: list[Unread] = []
        self.remarks: list[Remark] = []

    def add(self, document: Document) -> None:
        self.unread += document.unread
        self.remarks += document.remarks
        for key, value in document.data.items():
            place = document.data.places[key]
            if key in HEADER:
                self._header(key, value, place)
            elif key not in SECTIONS:
                known = [*HEADER, *SECTIONS]
                message = f"There is no section {quoted(key)}.{did_you_mean(key, known)}"
                self._set_aside(codes.UNKNOWN_FIELD, message, place, [closest(key, known), value])
            elif SECTIONS[key].single:
                self._enter(Entry(key, SECTIONS[key], place, value))
            else:
                self._section(SECTIONS[key], key, value, place, None)
        for entry in document.entries:
            self._enter(entry)

    def finish(self) -> None:
        # Only now, since a remark's item may stand in the second part of a section that is written twice.
        for remark in self.remarks:
            self._remark(remark)
        if any(entry.kind.schema for entry in self.entries.values()):
            for id, kind in SECTIONS.items():
                if kind.implied and id not in self.entries:
                    self._default(id, kind)
        for entry in self.entries.values():
            check(entry)

    def _default(self, id: str, kind: Kind) -> None:
        """A section that is left out takes its defaults, unless it may stand in what could not be read."""
        first = next(iter(self.entries.values())).place
        doubt = next((unread for unread in self.unread if unread.may_name(id)), None)
        self.entries[id] = entry = Entry(id, kind, doubt.place if doubt else Place(first.file))
        if doubt:
            message = f"The study's {id} may stand in what could not be read here, so no default is used."
            entry.findings.append(finding(codes.NOT_EVALUATED, id, doubt.place, message))

    def _header(self, key: str, value: Raw, place: Place) -> None:
        if value is None:
            return
        if not isinstance(value, str):
            self._set_aside(codes.WRONG_VALUE, f"`{key}` must be text. Put it in quotes.", place, value)
        elif key not in self.header:
            self.header[key] = (value, place)
        elif key in ("notes", "source"):
            self.header[key] = (f"{self.header[key][0]}\n\n{value}", place)
        elif key == "currency" and value != self.header[key][0]:
            message = (
                f"The currency is {quoted(self.header[key][0])} at {self.header[key][1]}. A study has one."
            )
            self._set_aside(codes.WRONG_VALUE, message, place, None)

    def _section(self, kind: Kind, key: str, items: Raw, place: Place, parent: Entry | None) -> None:
        if items is None:
            return
        if not isinstance(items, Fields):
            message = (
                f"Under `{key}`, write each {kind.label} as its id, a colon and its fields, with no dash."
            )
            if parent:
                parent.findings.append(finding(codes.WRONG_VALUE, parent.id, place, message))
                self.unread.append(Unread(place, "\n".join(scalars(items))))
            else:
                self._set_aside(codes.WRONG_VALUE, message, place, items)
            return
        for id, data in items.items():
            entry = Entry(id, kind, items.places[id], data, parent.id if parent else None)
            if not id or "/" in id:
                message = f"{quoted(id)} cannot be an id: an id is text without '/'. Rename it."
                entry.findings.append(finding(codes.WRONG_VALUE, id, entry.place, message))
            if self._enter(entry) and kind.nested and isinstance(data, Fields) and kind.nested[0] in data:
                field, inner = kind.nested
                entry.data = rest = data.copy()
                self._section(inner, field, rest.pop(field), data.places[field], entry)

    def _enter(self, entry: Entry) -> bool:
        first = self.entries.get(entry.id)
        if first is None and not (
            entry.id in SECTIONS and SECTIONS[entry.id].single and not entry.kind.single
        ):
            self.entries[entry.id] = entry
            return True
        if first is None:
            message = f"The id '{entry.id}' is kept for the section of that name. Rename it."
            self._set_aside(codes.DUPLICATE_ID, message, entry.place, entry.data)
            return False
        mend = "Join the two." if entry.kind.single else "Ids are unique in the study, so rename one."
        message = f"{quoted(entry.id)} is also the {first.kind.label} at {first.place}. {mend}"
        first.findings.append(finding(codes.DUPLICATE_ID, entry.id, entry.place, message))
        self.unread.append(Unread(entry.place, "\n".join(scalars(entry.data))))
        return False

    def _set_aside(self, code: Code, message: str, place: Place, data: Raw) -> None:
        self.findings.append(finding(code, None, place, message))
        self.unread.append(Unread(place, "\n".join(scalars(data))))

    def _remark(self, remark: Remark) -> None:
        entry, path = self._owner(remark.path)
        found = finding(remark.code, entry.id if entry else None, remark.place, remark.message, path)
        (entry.findings if entry else self.findings).append(found)

    def _owner(self, path: Path) -> tuple[Entry | None, Path]:
        kind = SECTIONS.get(str(path[0])) if path else None
        if kind is None or len(path) < (1 if kind.single else 2):
            return None, ()
        at = 0 if kind.single else 3 if kind.nested and len(path) > 3 and path[2] == kind.nested[0] else 1
        return self.entries.get(str(path[at])), path[at + 1 :]
