"""The studies that `hazardline new` starts from. ``NAME.yaml`` may keep data files in a folder ``NAME``."""

from __future__ import annotations

from importlib.resources import files
from pathlib import Path

_BLANK = "blank"


def names() -> list[str]:
    found = (
        file.name.removesuffix(".yaml") for file in files(__name__).iterdir() if file.name.endswith(".yaml")
    )
    return sorted(name for name in found if name != _BLANK)


def content(name: str | None) -> bytes:
    """An example, or with no name a study to fill in."""
    return files(__name__).joinpath(f"{name or _BLANK}.yaml").read_bytes()


def write(name: str | None, folder: Path) -> Path:
    """Copy an example and its data into `folder`, overwriting nothing, and return the study's file."""
    study = folder / "study.yaml"
    wanted = {study: content(name)}
    if name and (data := files(__name__).joinpath(name)).is_dir():
        wanted.update({folder / name / file.name: file.read_bytes() for file in data.iterdir()})
    for path, written in wanted.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            file.write(written)
    return study
