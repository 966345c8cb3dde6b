"""A spreadsheet that was dropped on the page: how it is understood, and what it makes or adds."""

from __future__ import annotations

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from hazardline.core.raw import Fields
from hazardline.core.words import quoted
from hazardline.formats.sheets import importing
from hazardline.hazards.criteria import PRESETS, Criteria
from hazardline.study.assembly import assemble
from hazardline.study.editing.merging import merger
from hazardline.study.editing.values import Refused
from hazardline.study.editing.workspace import Workspace
from hazardline.web import start
from hazardline.web.desk import Desk
from hazardline.web.items import wired
from hazardline.web.outputs import scratch
from hazardline.web.uploads import safe_name

STUDYS_OWN = "study"
"""In the place of a preset: the criteria of the study that the file is added to."""
_MOST_UPLOADS_KEPT = 3


class Import(BaseModel):
    upload: str
    preset: str | None = None
    mapping: dict[str, Any] | None = None


def take_upload(desk: Desk, name: str, content: bytes) -> str:
    """Returns the key by which it is then asked for."""
    file, key = (safe_name(name, importing.SUFFIXES), content), secrets.token_hex(8)
    with desk.lock:
        desk.uploads = dict([*desk.uploads.items(), (key, file)][-_MOST_UPLOADS_KEPT:])
    return key


def understood(desk: Desk, asked: Import, into: Workspace | None) -> dict[str, Any]:
    with _uploaded(desk, asked, into) as path:
        found = importing.understand(path, asked.mapping, _preset(asked, into))
    methods = importing.METHODS
    return found | {"file": path.name, "roles": importing.roles(), "methods": methods}


def as_new_study(desk: Desk, asked: Import) -> str:
    with _uploaded(desk, asked, None) as path, start.new_folder(desk, path.stem) as folder:
        importing.import_study(path, folder, asked.mapping, _preset(asked, None))
    return desk.open(folder)


def additions(desk: Desk, asked: Import, into: Workspace) -> dict[str, Any]:
    """Nothing is saved: the page makes these edits as it makes any, so they can be undone."""
    with _uploaded(desk, asked, into) as path:
        document = importing.import_study(path, path.parent, asked.mapping, _preset(asked, into)).document
    sheets = document.data.get("worksheets")
    for sheet in sheets.values() if isinstance(sheets, dict) else ():
        if isinstance(sheet, Fields) and "source" not in sheet:
            sheet.put("source", f"Imported from {path.name}", document.data.places["worksheets"])
    into.refresh()
    edits, notes = merger(into.study, assemble([document]), keeps_scales=asked.preset != STUDYS_OWN)
    return {"items": [[edit.kind, edit.item, wired(edit.value)] for edit in edits], "notes": notes}


def _preset(asked: Import, into: Workspace | None) -> str | None:
    if into and asked.preset == STUDYS_OWN:
        result = into.evaluation.by_id.get("criteria")
        criteria = result._detail if result is not None else None
        return criteria.preset if isinstance(criteria, Criteria) and criteria.preset != "none" else None
    if asked.preset is not None and asked.preset not in PRESETS:
        raise Refused(f"There is no preset {quoted(asked.preset)}.")
    return asked.preset


@contextmanager
def _uploaded(desk: Desk, asked: Import, into: Workspace | None) -> Iterator[Path]:
    if (upload := desk.uploads.get(asked.upload)) is None:
        raise Refused("Choose the file again.")
    folder = into.folder.path if into else desk.vacant or desk.folder
    folder.mkdir(parents=True, exist_ok=True)
    with scratch(folder) as place:
        (path := place / upload[0]).write_bytes(upload[1])
        yield path
