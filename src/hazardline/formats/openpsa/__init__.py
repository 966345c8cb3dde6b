"""The Open-PSA Model Exchange Format, read and written."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hazardline.formats.openpsa.reader import mount, read_documents

if TYPE_CHECKING:
    from pathlib import Path

    from hazardline.study.results import Results

__all__ = ["export", "mount", "read_documents"]


def export(results: Results, path: Path) -> list[str]:
    """Write the study's trees as one file, and return notes on what the format could not hold.

    Raises `Mistake` if it cannot be done faithfully.
    """
    from hazardline.core.text_files import write_whole
    from hazardline.formats.openpsa.translation import translate
    from hazardline.formats.openpsa.writer import serialise

    root, notes = translate(results)
    write_whole(path, serialise(root).encode())
    return notes
