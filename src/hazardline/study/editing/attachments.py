"""The data files that a study names: keep to those in its folder, and notice when one changes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from pathlib import Path

from hazardline.core.codes import UNREADABLE_FILE
from hazardline.core.items import Kind, imported
from hazardline.core.raw import Fields, Items, Raw, scalars
from hazardline.core.words import quoted
from hazardline.study.document import Document, Remark, Unread
from hazardline.study.editing.folder import OUTSIDE, Folder, stamp


class Attachments:
    def __init__(self, folder: Folder, attachers: Mapping[str, str]) -> None:
        """`attachers` read in the files that a section names, as in `formats.readers`."""
        self._folder, self._attachers = folder, attachers
        self.stamps: dict[Path, object] = {}

    def have_changed(self) -> bool:
        return any(stamp(path) != known for path, known in self.stamps.items())

    def names_any(self, kind: Kind, data: Raw) -> bool:
        return kind.section in self._attachers and any(True for _ in _file_names(data))

    def read_into(self, document: Document, beside: Path) -> Document:
        """A copy with the files' content. `beside` is the folder of the document's own file."""
        sections = self._attachers.keys() & document.data.keys()
        if not sections:
            return document
        lists = {name: list(getattr(document, name)) for name in ("entries", "remarks", "unread", "notes")}
        document = Document(document.file, document.data.copy(), **lists)
        for section in sections:
            document.data[section] = items = _copied(document.data[section])
            if isinstance(items, Fields):
                self._keep_inside(document, section, items, beside)
        for attacher in dict.fromkeys(self._attachers[section] for section in sections):
            imported(attacher)(document, beside)
        return document

    def _keep_inside(self, document: Document, section: str, items: Fields, beside: Path) -> None:
        for id, data in items.items():
            for name in _file_names(data):
                path = beside / name.strip().replace("\\", "/").replace("\0", "")
                if self._folder.holds(path):
                    self.stamps[path] = stamp(path)
                else:
                    items[id], place = None, items.places[id]
                    document.remarks.append(
                        Remark(UNREADABLE_FILE, f"{quoted(name)} {OUTSIDE}", place, (section, id))
                    )
                    document.unread.append(Unread(place, ""))


def _file_names(item: Raw) -> Iterator[str]:
    """What stands under `file` or `files`. A mounted model may also be written as its files alone."""
    if not isinstance(item, dict):
        yield from scalars(item)
        return
    pending: list[Raw] = [item]
    for data in pending:
        if isinstance(data, list):
            pending += data
        for key, value in data.items() if isinstance(data, dict) else ():
            if key.rpartition("/")[2] in ("file", "files"):
                yield from scalars(value)
            elif key not in ("extra", "recorded"):
                pending.append(value)


def _copied(data: Raw) -> Raw:
    if isinstance(data, Fields):
        fields = data.copy()
        fields.update({key: _copied(value) for key, value in data.items()})
        return fields
    if isinstance(data, Items):
        items = data.copy()
        items[:] = map(_copied, data)
        return items
    return data
