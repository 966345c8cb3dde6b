"""Paths as the shells of Windows pass them on."""

from __future__ import annotations

import argparse
import glob
import os
from pathlib import Path


def as_typed(text: str) -> str:
    """PowerShell completes a folder's name with a backslash, which turns its closing quote into text."""
    if '"' in text and not os.path.lexists(text):
        text, _, swallowed = text.partition('"')
        if swallowed:
            raise argparse.ArgumentTypeError(f"leave out the backslash after {text}")
    return str(Path.home() / text[2:]) if text.startswith(("~/", "~\\")) else text


def typed_path(text: str) -> Path:
    return Path(as_typed(text))


def to_type(path: Path) -> str:
    """For a command that the user is to type."""
    return f'"{path}"' if set(str(path)) & set(" &()',;") else str(path)


def expanded(paths: list[Path]) -> list[Path]:
    """cmd and PowerShell leave ``*.xml`` to the program. A pattern that matches nothing stays as it is."""
    return [match for path in paths for match in _matches(path) or [path]]


def _matches(path: Path) -> list[Path]:
    if not {"*", "?"} & set(str(path)) or os.path.lexists(path):
        return []
    # Brackets are common in names, and are no pattern on Windows. Office's lock files start with ~$.
    found = map(Path, sorted(glob.glob(str(path).replace("[", "[[]"))))  # noqa: PTH207
    return [match for match in found if not match.name.startswith("~$")]
