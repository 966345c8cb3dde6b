"""A study that is open for editing. Its files are the truth, and this follows them."""

from __future__ import annotations

import contextlib
import datetime
import errno
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from hazardline.core.codes import UNREADABLE_FILE
from hazardline.core.context import Options
from hazardline.core.findings import Place
from hazardline.core.items import Entry
from hazardline.core.raw import Raw, dig, to_raw
from hazardline.core.text_files import write_whole
from hazardline.study.assembly import HEADER, assemble, check
from hazardline.study.changes import changed
from hazardline.study.document import Document, Remark
from hazardline.study.editing.attachments import Attachments
from hazardline.study.editing.edits import Draft, Edit, Home, homes_in, ids_in
from hazardline.study.editing.evaluation import Evaluation
from hazardline.study.editing.files import StudyFile
from hazardline.study.editing.folder import Folder, stamp
from hazardline.study.editing.references import users
from hazardline.study.editing.values import same
from hazardline.study.limits import MOST_ITEMS
from hazardline.study.model import Study
from hazardline.study.results import collector_paused

_MOST_REVISIONS_KEPT = 500


class Workspace:
    """Not for two threads at once."""

    def __init__(
        self,
        path: Path,
        attachers: Mapping[str, str],
        today: Callable[[], datetime.date] = datetime.date.today,
    ) -> None:
        self.folder = Folder(path)
        self.files: dict[str, StudyFile] = {}
        self.homes: dict[str, Home] = {}
        self.revision = 0
        self._attachments, self._today = Attachments(self.folder, attachers), today
        self._stamps: dict[str, object] = {}
        self._history: dict[int, tuple[set[str], bool]] = {}
        self._read_files()
        self.evaluation = Evaluation(self.assembled(), Options(today()))
        self._evaluated = self.files
        """The files that the evaluation is of. They are others only if evaluating these failed."""

    @property
    def study(self) -> Study:
        return self.evaluation.study

    def written(self, id: str) -> Raw:
        """An item's own fields as they stand in its file. None for one that is not written in YAML."""
        home = self.homes.get(id)
        return home.own_in(self.files[home.file].data) if home else None

    def header(self) -> dict[str, Raw]:
        trees = list(self._trees().values())
        trees.sort(key=lambda tree: "title" not in tree)
        return {key: next((tree[key] for tree in trees if key in tree), None) for key in HEADER[1:]}

    def users(self, ids: Sequence[str]) -> dict[str, Raw]:
        """The other items that name any of these, each with its fields once these are taken out."""
        return users(self.study._entries, set(ids), self.written)

    def written_with(self, changes: Mapping[str, object]) -> dict[str, Raw]:
        """The fields of the items that a what-if changes, as they would have to be written."""
        # An entry's own data may hold the content of the files that it names.
        entries = {
            id: replace(entry, data=to_raw(self.written(id), entry.place))
            for id in {path.split("/")[0] for path in changes}
            if (entry := self.study._entries.get(id))
        }
        after = changed(
            replace(self.study, _entries=self.study._entries | entries), changes, Place("what-if")
        )
        return {id: after._entries[id].data for id in entries}

    def changed_since(self, revision: int) -> tuple[set[str], bool] | None:
        """The items that may differ, and whether their order may. None if that is no longer known."""
        steps = range(revision + 1, self.revision + 1)
        if revision > self.revision or (steps and steps[0] not in self._history):
            return None
        history = [self._history[step] for step in steps]
        return {id for ids, _ in history for id in ids}, any(reordered for _, reordered in history)

    def refresh(self, thorough: bool = False) -> None:
        """Pick up what others have changed. Unless `thorough`, a file's size and time are trusted."""
        has_failed = self._evaluated is not self.files
        if thorough or self._stamps != self._stamps_now():
            self._read_files()
        if has_failed:
            self.homes = homes_in(self._trees())
            self._advance(self.assembled(), reordered=True, afresh=True)
        elif self._evaluated is not self.files or self._attachments.have_changed():
            self._advance(self._reassembled(), reordered=True)
        elif self._today() != self.evaluation.engine.options.today:
            self._advance(self.study, reordered=False)

    def apply(self, edits: Sequence[Edit]) -> None:
        """Make all the edits and save them, or none. Raises `Conflict`, `Refused` or OSError."""
        self.refresh(thorough=True)
        with collector_paused():
            unreadable = [name for name, file in self.files.items() if file.whole is None]
            draft = Draft(self._trees(), dict(self.homes), self.study._entries, unreadable)
            draft.apply(edits)
            after = {
                name: self.files[name].saying(tree)
                for name, tree in draft.trees.items()
                if not same(self.files[name].data, tree)
            }
            if not after:
                return
            self._save(after)
            was_plain = all(self.files[name].is_plain for name in after)
            self.files = self.files | after
            if was_plain and (study := self._patched(draft)):
                self._advance(study, draft.reordered)
            else:
                self.homes = homes_in(self._trees())
                self._advance(self._reassembled(), reordered=True)

    def assembled(self) -> Study:
        """The study read afresh from the files as they were last seen, with the right line numbers."""
        self._attachments.stamps.clear()
        with collector_paused():
            documents = [
                self._attachments.read_into(each, file.path.parent)
                for file in self.files.values()
                for each in file.documents()
            ]
            if not self.files:
                message = "The folder holds no .yaml file any more."
                documents = [
                    Document("", remarks=[Remark(UNREADABLE_FILE, message, Place(self.folder.path.name))])
                ]
            return assemble(documents, self.folder.study.stem)

    def _trees(self) -> dict[str, dict[str, Raw]]:
        return {name: file.data for name, file in self.files.items() if file.whole}

    def _stamps_now(self) -> dict[str, object]:
        return {name: stamp(self.folder.path / name) for name in self.folder.names()}

    def _read_files(self) -> None:
        """`files` stays the same object if they are all as they were."""
        # The stamps come first, so that a change during the reading is seen next time.
        self._stamps = self._stamps_now()
        with collector_paused():
            files = {name: self.folder.read(name, self.files.get(name)) for name in self._stamps}
        # On Windows a file cannot be read while some programs hold it, and their letting go leaves no mark.
        self._stamps |= {name: "unread" for name, file in files.items() if not file.content}
        if list(files.items()) != list(self.files.items()):
            self.files = files
            self.homes = homes_in(self._trees())

    def _save(self, after: dict[str, StudyFile]) -> None:
        saved: list[StudyFile] = []
        try:
            for name, file in after.items():
                # Replacing a file needs only the right to its folder, which would get round this mark.
                if not os.access(file.path, os.W_OK):
                    raise PermissionError(errno.EACCES, f"{name} is read-only")
                if file.path.read_bytes() != self.files[name].content:
                    raise OSError(errno.EAGAIN, f"{name} is being changed by another program")
                write_whole(file.path, file.content)
                saved.append(self.files[name])
        except OSError:
            for file in saved:
                with contextlib.suppress(OSError):
                    write_whole(file.path, file.content)
            raise
        finally:
            self._stamps = {}

    def _advance(self, study: Study, reordered: bool, afresh: bool = False) -> None:
        gone = self.study._entries.keys() - study._entries.keys() if reordered else set()
        # An evaluation that fails has used up some of the one before it, which must then not be built on.
        self._evaluated = {}
        self.evaluation = Evaluation(study, Options(self._today()), None if afresh else self.evaluation)
        self._evaluated = self.files
        self.revision += 1
        self._history[self.revision] = self.evaluation.renewed | gone, reordered
        self._history.pop(self.revision - _MOST_REVISIONS_KEPT, None)

    def _patched(self, draft: Draft) -> Study | None:
        """The study with only the touched items read again. None where that might not be the whole of it."""
        study, trees = self.study, draft.trees
        is_plain = all(file.is_plain for file in self.files.values())
        if (
            not is_plain
            or study._findings
            or study._unread
            or draft.has_header
            or "criteria" not in study._entries
            or len(study._entries) + len(draft.touched) > MOST_ITEMS
            or any(not id or "/" in id for id in draft.touched)
        ):
            return None
        entries = dict(study._entries)
        for id in draft.touched:
            old, home = entries.get(id), draft.homes.get(id)
            if old and (self._attachments.names_any(old.kind, old.data) or (old.kind.single and not home)):
                return None
            if home is None:
                entries.pop(id, None)
                continue
            nested = dig(trees[home.file], (*home.path, home.kind.nested[0])) if home.kind.nested else None
            if self._attachments.names_any(home.kind, draft.own(id)) or isinstance(nested, str | list):
                return None
            place = Place(home.file)
            entries[id] = Entry(id, home.kind, place, to_raw(draft.own(id), place), home.parent)
            check(entries[id])
        self.homes = draft.homes
        if draft.reordered:
            entries = {id: entries[id] for id in ids_in(trees)} | entries
        return replace(study, _entries=entries)

    def _reassembled(self) -> Study:
        """Read afresh, but with the old entries where they say the same, so that their results are kept."""
        study, old = self.assembled(), self.study._entries
        entries = study._entries
        if [id for id in old if id in entries] == [id for id in entries if id in old]:
            for id, entry in entries.items():
                if (twin := old.get(id)) and self._says_the_same(twin, entry):
                    entries[id] = twin
        return study

    def _says_the_same(self, old: Entry, new: Entry) -> bool:
        return (
            (old.kind, old.parent, old.place.file) == (new.kind, new.parent, new.place.file)
            and new.kind.schema is not None
            and not self._attachments.names_any(new.kind, new.data)
            and not (old.findings or new.findings)
            and same(old.data, new.data)
        )
