"""What one running workbench has open."""

from __future__ import annotations

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from hazardline.formats.readers import ATTACHERS
from hazardline.study.editing.values import Refused
from hazardline.study.editing.workspace import Workspace
from hazardline.web.blocks import Handles
from hazardline.web.forms import catalogue
from hazardline.web.items import Mirror

_MOST_BATCHES_KEPT = 2000


class Desk:
    mirror: Mirror
    """Set once a study is open."""

    def __init__(self, folder: Path, is_named: bool = False) -> None:
        """A new study is made in `folder` if that `is_named` for it, and otherwise in a new folder there."""
        self.folder, self.is_named = folder.resolve(), is_named
        self.workspace: Workspace | None = None
        self.upload: tuple[str, bytes] | None = None
        """The file on the start page that is being imported."""
        self.handles = Handles()
        self.lock = threading.RLock()
        self._saved: dict[str, None] = {}

    def open(self, study: Path) -> None:
        self.workspace, self.upload = Workspace(study, ATTACHERS), None
        self.mirror = Mirror(self.workspace)
        # What the first page will ask for is made now.
        self.mirror.changes(None)
        catalogue()
        # A large study is a million objects that stay alive. Searching them for garbage would stall an edit.
        gc.freeze()

    @contextmanager
    def study(self) -> Iterator[Workspace]:
        with self.lock:
            if self.workspace is None:
                raise Refused("No study is open.")
            yield self.workspace

    def has_saved(self, batch: str) -> bool:
        """A page sends its edits again if it got no answer, though they may have been saved."""
        return batch in self._saved

    def note_saved(self, batch: str) -> None:
        self._saved[batch] = None
        if len(self._saved) > _MOST_BATCHES_KEPT:
            del self._saved[next(iter(self._saved))]
