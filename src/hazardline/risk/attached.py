"""What a file that a site names holds. The reader brings it in, since evaluation reads no file."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

from hazardline.core.codes import UNREADABLE_FILE
from hazardline.core.findings import Mistake
from hazardline.core.number_forms import text_of
from hazardline.core.schema import read_by
from hazardline.core.words import quoted

Path = list[tuple[float, float]]
Shape = Literal["point", "line", "area", "none"]


@dataclass
class Feature:
    """A point, a line, or polygons, each of which is its outline and then its holes."""

    where: str
    """Its place in the file, such as "line 4"."""
    properties: dict[str, str]
    """By folded name."""
    shape: Shape = "none"
    parts: list[list[Path]] = field(default_factory=list)

    @property
    def name(self) -> str | None:
        return self.properties.get("name")


class Attached(str):
    """The file's name as it was written, with its content or what kept that from being read."""

    features: list[Feature]
    in_degrees: bool = False
    """Coordinates are (longitude, latitude), not metres."""
    is_table: bool = False
    """Its points may be the corners of a shape, row by row."""
    digest: str = ""
    """SHA-256 of what was read, for telling whether the content has changed."""
    picture: tuple[str, bytes, float] | None = None
    """Its media type, its bytes, and its height over its width."""
    mistake: Mistake | None = None


def _read(raw: Any) -> Attached:
    name = text_of(raw, "the name of a file")
    if not isinstance(name, Attached):
        message = f"{quoted(name)} was not read: a file can be named only in a study that is saved beside it."
        raise Mistake(UNREADABLE_FILE, message)
    if name.mistake:
        raise Mistake(name.mistake.code, f"{name}: {name.mistake.message}")
    return name


File = Annotated[
    Attached,
    read_by(_read, type="string", description="A file in the study's folder", **{"x-file": True}),
]
