"""The start page's work: make a study, from nothing or an example, or open one."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import takewhile
from pathlib import Path
from typing import Any

from hazardline import examples
from hazardline.core.words import quoted
from hazardline.hazards.criteria import PRESETS
from hazardline.study.editing.folder import Folder
from hazardline.study.editing.values import Refused, cleaned
from hazardline.study.editing.writing import Writer
from hazardline.study.yaml_reader import parse_yaml
from hazardline.web.desk import STUDY_FILE, Desk
from hazardline.web.outputs import file_name


def choices(desk: Desk) -> dict[str, Any]:
    opened = {key: each.workspace for key, each in desk.studies.items()}
    taken = {workspace.folder.path for workspace in opened.values()}
    return {
        "folder": str(desk.vacant or desk.folder),
        "examples": [_example(name) for name in examples.names()],
        "open": [[key, each.study.title, str(each.folder.study)] for key, each in opened.items()],
        "studies": [name for name in _studies(desk) if desk.folder / name not in taken],
    }


def _example(name: str) -> dict[str, Any]:
    text = examples.content(name).decode()
    comments = takewhile(lambda line: line.startswith("# "), text.splitlines())
    about = " ".join(line[2:] for line in comments).partition(" Try:")[0]
    return {"name": name, "title": parse_yaml(text, name)[0].data.get("title", name), "about": about}


def _studies(desk: Desk) -> list[str]:
    try:
        folders = [each for each in desk.folder.iterdir() if not each.name.startswith(".")]
    except OSError:
        return []
    # Unlike those of Path, these never raise.
    has_study = (each for each in folders if os.path.isfile(each / STUDY_FILE))  # noqa: PTH113
    return sorted(each.name for each in has_study if not os.path.islink(each))  # noqa: PTH114


def open_study(desk: Desk, name: str) -> str:
    """This and the next two return the study's key."""
    if name not in _studies(desk):
        raise Refused(f"There is no study {quoted(name)} in {desk.folder}.")
    return desk.open(desk.folder / name)


def new_study(desk: Desk, title: str, preset: str) -> str:
    if preset not in PRESETS:
        raise Refused(f"There is no preset {quoted(preset)}.")
    title = " ".join(str(cleaned(title) or "New study").split())
    written = Writer(lambda _: True).text(title)
    with new_folder(desk, title) as folder, (folder / STUDY_FILE).open("xb") as file:
        file.write(f"format: 1\ntitle: {written}\n\ncriteria:\n  preset: {preset}\n".encode())
    return desk.open(folder)


def from_example(desk: Desk, name: str) -> str:
    if name not in examples.names():
        raise Refused(f"There is no example {quoted(name)}.")
    with new_folder(desk, name) as folder:
        examples.write(name, folder)
    return desk.open(folder)


@contextmanager
def new_folder(desk: Desk, title: str) -> Iterator[Path]:
    """For a new study. One that was made for it goes again if nothing is written there."""
    with desk.lock:
        if desk.vacant:
            desk.vacant.mkdir(parents=True, exist_ok=True)
            if Folder(desk.vacant).names():
                raise Refused(f"{desk.vacant} holds a study by now. Start the workbench again to open it.")
            yield desk.vacant
            desk.vacant = None
            return
        folder = _made(desk.folder, file_name(title).lower())
        try:
            yield folder
        finally:
            if not any(folder.iterdir()):
                folder.rmdir()


def _made(parent: Path, name: str) -> Path:
    for number in range(1, 1000):
        folder = parent / (f"{name}-{number}" if number > 1 else name)
        try:
            folder.mkdir(parents=True)
        except FileExistsError:
            continue
        return folder
    raise Refused(f"{parent} has too many folders named like {name}.")
