"""The start page's work: make a study, from nothing, an example or a spreadsheet, or open one."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import takewhile
from pathlib import Path
from typing import Any

from hazardline import examples
from hazardline.core.words import quoted
from hazardline.formats.sheets import importing
from hazardline.hazards import presets
from hazardline.hazards.criteria import PRESETS
from hazardline.study.editing.folder import Folder
from hazardline.study.editing.values import Refused, cleaned
from hazardline.study.editing.writing import Writer
from hazardline.study.yaml_reader import parse_yaml
from hazardline.web.desk import Desk
from hazardline.web.outputs import file_name, scratch
from hazardline.web.uploads import safe_name


def choices(desk: Desk) -> dict[str, Any]:
    return {
        "folder": str(desk.folder),
        "examples": [_example(name) for name in examples.names()],
        "studies": _studies(desk),
        "presets": [_preset(name) for name in PRESETS if name != "none"],
        "imported": importing.SUFFIXES,
    }


def _preset(name: str) -> tuple[str, str]:
    spec = presets.preset(name)
    sizes = f"{len(spec.likelihood or ())} likelihoods × {len(spec.severity or ())} severities"
    return name, f"{name}: {sizes}{', with SIL matrices' if spec.barrier_matrix else ''}"


def _example(name: str) -> dict[str, Any]:
    text = examples.content(name).decode()
    comments = takewhile(lambda line: line.startswith("# "), text.splitlines())
    about = " ".join(line[2:] for line in comments).partition(" Try:")[0]
    return {"name": name, "title": parse_yaml(text, name)[0].data.get("title", name), "about": about}


def _studies(desk: Desk) -> list[str]:
    if not desk.folder.is_dir():
        return []
    folders = (
        each for each in desk.folder.iterdir() if not each.name.startswith(".") and not each.is_symlink()
    )
    return sorted(each.name for each in folders if os.path.isfile(each / "study.yaml"))  # noqa: PTH113 (it never raises)


def open_study(desk: Desk, name: str) -> None:
    if name not in _studies(desk):
        raise Refused(f"There is no study {quoted(name)} in {desk.folder}.")
    desk.open(desk.folder / name)


def new_study(desk: Desk, title: str, preset: str) -> None:
    if preset not in PRESETS:
        raise Refused(f"There is no preset {quoted(preset)}.")
    title = " ".join(str(cleaned(title) or "New study").split())
    folder = _new_folder(desk, title)
    written = Writer(lambda _: True).text(title)
    with (folder / "study.yaml").open("xb") as file:
        file.write(f"format: 1\ntitle: {written}\n\ncriteria:\n  preset: {preset}\n".encode())
    desk.open(folder)


def from_example(desk: Desk, name: str) -> None:
    if name not in examples.names():
        raise Refused(f"There is no example {quoted(name)}.")
    desk.open(examples.write(name, _new_folder(desk, name)).parent)


def take_upload(desk: Desk, name: str, content: bytes) -> None:
    desk.upload = safe_name(name, tuple(importing.SUFFIXES)), content


def understood(desk: Desk, mapping: dict[str, Any] | None, preset: str | None) -> dict[str, Any]:
    with _uploaded(desk, preset) as path:
        found = importing.understand(path, mapping, preset)
    return found | {"file": path.name, "roles": importing.roles(), "methods": importing.METHODS}


def import_upload(desk: Desk, mapping: dict[str, Any] | None, preset: str | None) -> None:
    with _uploaded(desk, preset) as path:
        folder = _new_folder(desk, path.stem)
        try:
            importing.import_study(path, folder, mapping, preset)
        finally:
            if not desk.is_named and not any(folder.iterdir()):
                folder.rmdir()
    desk.open(folder)


@contextmanager
def _uploaded(desk: Desk, preset: str | None) -> Iterator[Path]:
    if desk.upload is None:
        raise Refused("Choose the file again.")
    if preset is not None and preset not in PRESETS:
        raise Refused(f"There is no preset {quoted(preset)}.")
    desk.folder.mkdir(parents=True, exist_ok=True)
    with scratch(desk.folder) as place:
        (path := place / desk.upload[0]).write_bytes(desk.upload[1])
        yield path


def _new_folder(desk: Desk, title: str) -> Path:
    desk.folder.mkdir(parents=True, exist_ok=True)
    if desk.is_named:
        if Folder(desk.folder).names():
            raise Refused(f"{desk.folder} holds a study by now. Start the workbench again to open it.")
        return desk.folder
    name = file_name(title).lower()
    for number in range(1, 1000):
        folder = desk.folder / (f"{name}-{number}" if number > 1 else name)
        try:
            folder.mkdir()
        except FileExistsError:
            continue
        return folder
    raise Refused(f"{desk.folder} has too many folders named like {name}.")
