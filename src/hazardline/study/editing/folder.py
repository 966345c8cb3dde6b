"""The one folder in which a study under edit may read and write."""

from __future__ import annotations

import os
from pathlib import Path

from hazardline.core.codes import UNREADABLE_FILE
from hazardline.core.findings import Mistake
from hazardline.core.text_files import read_bytes
from hazardline.study.editing.files import StudyFile
from hazardline.study.yaml_reader import MOST_MEGABYTES

YAML = (".yaml", ".yml")
OUTSIDE = "lies outside the study's folder, where the workbench does not read. Move it into the folder."


class Folder:
    def __init__(self, study: Path) -> None:
        """`study` is a folder, or the one file of it that is the study."""
        self.study = study.resolve()
        self.path = self.study if self.study.is_dir() else self.study.parent

    def holds(self, path: Path) -> bool:
        """Links are followed. A path plainly elsewhere is not touched: it may name another computer."""
        try:
            plain = Path(os.path.normpath(path))
            return plain.is_relative_to(self.path) and Path(os.path.realpath(path)).is_relative_to(self.path)
        except (OSError, ValueError):
            return False

    def names(self) -> list[str]:
        """The study's YAML files, in the order in which `load` reads them."""
        if self.study != self.path:
            return [self.study.name]
        found: dict[str, str] = {}
        for folder, inner, names in os.walk(self.path):
            inner[:] = sorted(name for name in inner if not name.startswith("."))
            for name in sorted(names):
                if name.lower().endswith(YAML) and not name.startswith((".", "~$")):
                    path = Path(folder, name)
                    found.setdefault(os.path.realpath(path), path.relative_to(self.path).as_posix())
        return list(found.values())

    def read(self, name: str, known: StudyFile | None) -> StudyFile:
        """`known` itself, if the file still has its bytes."""
        path = self.path / name
        try:
            if not self.holds(path):
                raise Mistake(UNREADABLE_FILE, f"This is a link to a file that {OUTSIDE}")
            content = read_bytes(path, MOST_MEGABYTES)
        except Mistake as mistake:
            file = StudyFile.refused(path, name, mistake)
        else:
            if known and content and known.content == content:
                return known
            file = StudyFile.of(path, name, content)
        has_none = known and not known.content and not file.content
        return known if known and has_none and known.documents() == file.documents() else file


def stamp(path: Path) -> tuple[int, int, int] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
