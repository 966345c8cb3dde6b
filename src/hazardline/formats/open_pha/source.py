"""An Open PHA file's records, read so that placeholders, odd types and stale ids do no harm."""

from __future__ import annotations

import html
import json
import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from hazardline.core.codes import UNREADABLE_FILE
from hazardline.core.findings import Mistake, Place
from hazardline.core.text_files import decode, read_bytes

MOST_MEGABYTES = 100
NEWEST_REVISION = 42
_UNSET = ("", "null", "empty", "undefined")
_ENTITY = re.compile(r"&(?:lt|gt|amp|quot|apos|nbsp|#\d{2,5}|#x[0-9a-fA-F]{2,4});")
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_ENCRYPTED = "The study is encrypted. Open it in Open PHA, and save a copy without a password."


class Record:
    """One object of the file. Its place names the way to it, as in ``Nodes/2/Deviations/1``."""

    def __init__(self, data: Any, place: Place) -> None:
        self.data: dict[str, Any] = data if isinstance(data, dict) else {}
        self.place = place

    def __getitem__(self, key: str) -> str:
        """A field's text, or nothing if it is unset."""
        value = self.data.get(key)
        if value is None or isinstance(value, dict | list):
            return ""
        text = str(value).lower() if isinstance(value, bool) else str(value).strip()
        return (
            ""
            if text in _UNSET
            else _UNPRINTABLE.sub("", _ENTITY.sub(lambda found: html.unescape(found[0]), text)).strip()
        )

    def at(self, key: str) -> Place:
        return self.place._replace(cell=f"{self.place.cell}/{key}" if self.place.cell else key)

    def flag(self, key: str) -> bool | None:
        return {"true": True, "yes": True, "false": False, "no": False}.get(self[key].lower())

    def number(self, key: str) -> float | None:
        try:
            value = float(self[key])
        except ValueError:
            return None
        return value if math.isfinite(value) else None

    def part(self, key: str) -> Record:
        return Record(self.data.get(key), self.at(key))

    def each(self, key: str) -> list[Record]:
        """The records of a list, without its placeholders."""
        listed = self.data.get(key)
        real = (
            [each for each in listed if isinstance(each, dict) and each.get("ID") != "empty"]
            if isinstance(listed, list)
            else []
        )
        return [Record(each, self.at(f"{key}/{at}")) for at, each in enumerate(real, 1)]

    def by_id(self, key: str) -> dict[str, Record]:
        return {each["ID"]: each for each in self.each(key) if each["ID"]}

    def links(self, key: str) -> list[str]:
        return list(dict.fromkeys(each["ID"] for each in self.each(key) if each["ID"]))

    def has_text(self) -> bool:
        return any(self[key] for key in self.data if key != "ID")


def open_study(path: Path) -> Record:
    """Raises `Mistake` with the cause in plain words."""
    text, _ = decode(read_bytes(path, MOST_MEGABYTES))
    try:
        data = json.loads(text, parse_int=str, parse_float=str, strict=False)
    except (ValueError, RecursionError) as error:
        if re.fullmatch(r"\s*[\w+/=\s]{40,}", text):
            raise Mistake(UNREADABLE_FILE, _ENCRYPTED) from None
        cause = (
            f"{error.msg.removesuffix(' at')} at character {error.pos}"
            if isinstance(error, json.JSONDecodeError)
            else "it nests too deep"
        )
        raise Mistake(
            UNREADABLE_FILE,
            f"The file is damaged or encrypted: it is not whole JSON ({cause}). Save it again in Open PHA.",
        ) from None
    study = Record(data, Place(str(path)))
    if study.part("Settings").flag("Encrypt"):
        raise Mistake(UNREADABLE_FILE, _ENCRYPTED)
    if not isinstance(study.data.get("Nodes"), list):
        raise Mistake(UNREADABLE_FILE, "This is JSON, but not an Open PHA study: it has no list of Nodes.")
    return study


class Settings:
    def __init__(self, study: Record) -> None:
        settings = study.part("Settings")
        self.revision = settings.number("Ds_Rev")
        self.consequence_first = settings["Analysis_Mode"] == "ConsequenceCause"
        self.by_credits = settings["Lopa_Mode"] == "Implicit"
        self._shown: dict[str, list[tuple[bool, bool]]] = {}
        for path, is_shown in _columns(settings.part("Column_Visibility"), (), True):
            # A file may hold the columns of both trees. Those of the one in use decide.
            levels = [name for name in path[:-1] if name in ("Causes", "Consequences")]
            is_in_use = not levels or (levels[0] == "Consequences") == self.consequence_first
            self._shown.setdefault(path[-1], []).append((is_in_use, is_shown))

    def shows(self, column: str, default: bool = True) -> bool:
        """Whether a column is visible, and all the lists that it stands in."""
        return max(self._shown.get(column, [(True, default)]))[1]


def _columns(tree: Record, path: tuple[str, ...], is_shown: bool) -> Iterator[tuple[tuple[str, ...], bool]]:
    for key in tree.data if len(path) < 10 else ():
        name = key.removesuffix("_Children")
        own = is_shown and (tree.flag(name) is not False or not path)
        if name == key:
            yield (*path, key), own
        else:
            yield from _columns(tree.part(key), (*path, name), own)
