"""One file's content, before it is merged into a study."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from hazardline.core.findings import Code, Path, Place
from hazardline.core.items import Entry
from hazardline.core.raw import Fields


class Remark(NamedTuple):
    """A finding that a reader makes. It goes to the item that `path`, from the top of the file, lies in.

    An error on an item voids the item.
    """

    code: Code
    message: str
    place: Place
    path: Path = ()


class ReadOptions(NamedTuple):
    """What the user said about how to read files that are not studies."""

    criteria: str | None = None
    """The preset to rate on, in place of the scales that a file has of its own."""
    mapping: str | None = None
    """The file that corrects how a spreadsheet's columns are understood."""
    alone: bool = True
    """No other file is read beside this one, so its scales may stand as the study's criteria."""


class Unread(NamedTuple):
    """Input that could not be used. What it may name gets no verdict, since it could ask for more."""

    place: Place
    text: str | None
    """None if not even the text is known."""

    def may_name(self, id: str) -> bool:
        if self.text is None:
            return True
        return id in self.text and bool(re.search(rf"(?<![\w-]){re.escape(id)}(?![\w-])", self.text))


@dataclass
class Document:
    """What a reader returns: `data` in the study format, finished `entries`, or both."""

    file: str
    data: Fields = field(default_factory=Fields)
    entries: list[Entry] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """How the file was understood, for the user."""


def unreadable(remark: Remark, text: str | None = None) -> Document:
    """A file of which nothing could be read."""
    return Document(remark.place.file, remarks=[remark], unread=[Unread(remark.place, text)])
