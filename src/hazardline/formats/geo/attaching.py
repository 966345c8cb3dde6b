"""Find the fields that name a file, and put its content in their place."""

from __future__ import annotations

import hashlib
from pathlib import Path

from hazardline.core.codes import INTERNAL_ERROR, UNREADABLE_FILE
from hazardline.core.findings import Mistake
from hazardline.core.items import imported
from hazardline.core.raw import Raw
from hazardline.core.text_files import read_bytes
from hazardline.core.words import listed
from hazardline.formats.named_files import find_file
from hazardline.risk.attached import Attached
from hazardline.study.document import Document

MOST_MEGABYTES = 50
_READERS = {
    **dict.fromkeys((".csv", ".tsv", ".txt"), "formats.geo.tables:read"),
    **dict.fromkeys((".geojson", ".json"), "formats.geo.geojson:read"),
    **dict.fromkeys((".kml", ".kmz"), "formats.geo.kml:read"),
    **dict.fromkeys((".png", ".jpg", ".jpeg"), "formats.geo.pictures:read"),
}
"""By suffix: ``read(data, attached)`` fills in `attached`, or raises `Mistake`."""


def attach_files(document: Document, folder: Path) -> None:
    known: dict[str, Attached] = {}
    stack: list[Raw] = [document.data.get("sites"), document.data.get("decisions")]
    while stack:
        data = stack.pop()
        if isinstance(data, list):
            stack += data
        elif isinstance(data, dict):
            for key, value in data.items():
                if key.split("/")[-1] == "file" and type(value) is str:
                    data[key] = known[value] = known.get(value) or _attached(value, folder)
                elif key not in ("extra", "recorded"):
                    stack.append(value)


def _attached(name: str, folder: Path) -> Attached:
    attached = Attached(name)
    attached.features = []
    try:
        path = find_file(name, folder)
        if path.suffix.lower() not in _READERS:
            message = f"Files of this type are not read. Save it as {listed(_READERS, 'or')}."
            raise Mistake(UNREADABLE_FILE, message)
        imported(_READERS[path.suffix.lower()])(read_bytes(path, MOST_MEGABYTES), attached)
        content = [(sorted(each.properties.items()), each.parts) for each in attached.features]
        attached.digest = hashlib.sha256(repr((content, attached.picture)).encode()).hexdigest()
    except Mistake as mistake:
        attached.mistake = mistake
    except Exception as error:
        message = f"Hazardline failed on this file ({type(error).__name__}: {error}). Please report it."
        attached.mistake = Mistake(INTERNAL_ERROR, message)
    return attached
