"""What one running workbench has open."""

from __future__ import annotations

import gc
import hashlib
import threading
from pathlib import Path

from hazardline.formats.readers import ATTACHERS
from hazardline.study.editing.values import Refused
from hazardline.study.editing.workspace import Workspace
from hazardline.web.blocks import Handles
from hazardline.web.forms import catalogue
from hazardline.web.items import Mirror

STUDY_FILE = "study.yaml"
_MOST_BATCHES_KEPT = 2000


class OpenStudy:
    """Hold its `lock` while any of it is used."""

    def __init__(self, path: Path, key: str) -> None:
        self.workspace = Workspace(path, ATTACHERS)
        self.mirror = Mirror(self.workspace, key)
        self.handles = Handles()
        self.lock = threading.RLock()
        self._saved: dict[str, None] = {}
        # What the first page will ask for is made now.
        self.mirror.changes(None)
        catalogue()
        # A large study is a million objects that stay alive. Searching them for garbage would stall an edit.
        gc.freeze()

    def has_saved(self, batch: str) -> bool:
        """A page sends its edits again if it got no answer, though they may have been saved."""
        return batch in self._saved

    def note_saved(self, batch: str) -> None:
        self._saved[batch] = None
        if len(self._saved) > _MOST_BATCHES_KEPT:
            del self._saved[next(iter(self._saved))]


class Desk:
    """A study stays open until the workbench stops, and each page names its own by a key.

    So a tab never sends its edits to a study that another tab has opened since.
    """

    def __init__(self, folder: Path, vacant: Path | None = None) -> None:
        """New studies get a folder each in `folder`. The first takes `vacant` instead, if that is given."""
        folder = folder.resolve()
        # All the YAML under a study's folder is that study, so another must not be made within it.
        self.folder = folder.parent if (folder / STUDY_FILE).is_file() else folder
        self.vacant = vacant and vacant.resolve()
        self.studies: dict[str, OpenStudy] = {}
        self.uploads: dict[str, tuple[str, bytes]] = {}
        """The files that are being imported, each with its name."""
        self.offered: str | None = None
        """The upload with which the workbench was started."""
        self.lock = threading.RLock()

    def open(self, path: Path) -> str:
        """Returns its key, which is the same at every start."""
        key = hashlib.sha256(bytes(path.resolve())).hexdigest()[:16]
        with self.lock:
            if key not in self.studies:
                self.studies = self.studies | {key: OpenStudy(path, key)}
        return key

    def study(self, key: str = "") -> OpenStudy:
        """With no key, the first that was opened."""
        if found := self.studies.get(key or next(iter(self.studies), "")):
            return found
        raise Refused("That study is not open.")
