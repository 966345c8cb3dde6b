"""Data files that a study names, such as a site's plan or an Open-PSA model."""

from __future__ import annotations

from pathlib import Path, PureWindowsPath

from hazardline.core.words import listed, quoted
from hazardline.study.editing.folder import Folder
from hazardline.study.editing.values import Refused
from hazardline.web.outputs import file_name

DATA_FILES = (".geojson", ".json", ".kml", ".kmz", ".csv", ".tsv", ".txt", ".png", ".jpg", ".jpeg", ".xml")


def safe_name(name: str, suffixes: tuple[str, ...]) -> str:
    path = PureWindowsPath(name)
    if path.suffix.lower() not in suffixes:
        raise Refused(
            f"{quoted(path.name)} is not a file that is read here. Choose {listed(suffixes, 'or')}."
        )
    return file_name(path.stem) + path.suffix.lower()


def store(folder: Folder, beside: Path, name: str, content: bytes) -> str:
    """Put a file next to the study file `beside`, overwriting nothing, and return the name that it got."""
    first = beside.with_name(safe_name(name, DATA_FILES))
    for number in range(1, 1000):
        path = first.with_stem(f"{first.stem}-{number}") if number > 1 else first
        if not folder.holds(path):
            continue
        if path.is_file() and path.read_bytes() == content:
            return path.name
        try:
            file = path.open("xb")
        except FileExistsError:
            continue
        try:
            with file:
                file.write(content)
        except OSError:
            path.unlink()
            raise
        return path.name
    raise Refused(f"The study's folder has too many files named like {first.name}.")
