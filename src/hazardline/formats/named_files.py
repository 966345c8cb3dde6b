"""Find a file that a study names."""

from __future__ import annotations

import os
from pathlib import Path, PureWindowsPath

from hazardline.core.codes import UNREADABLE_FILE
from hazardline.core.findings import Mistake
from hazardline.core.words import did_you_mean


def find_file(name: str, folder: Path) -> Path:
    """Raises `Mistake` unless it lies in the study's `folder` or below it."""
    name = name.strip().replace("\\", "/")
    # Checked as text first, so that a path to another machine is never touched.
    written = PureWindowsPath(os.path.normpath(name))
    is_elsewhere = written.anchor or "\0" in name or written.parts[:1] == ("..",)
    if is_elsewhere or not Path(os.path.realpath(folder / name)).is_relative_to(os.path.realpath(folder)):
        message = "A study's files must lie in its own folder, or below it. Copy the file there."
        raise Mistake(UNREADABLE_FILE, message)
    path = folder / name
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises where access is denied)
        beside = next(os.walk(path.parent), ("", [], []))[2]
        raise Mistake(UNREADABLE_FILE, f"There is no such file.{did_you_mean(path.name, beside, most=0)}")
    return path
