"""What the product has to say about a study, and where."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from datetime import date

    from hazardline.core.working import Term

Severity = Literal["error", "gap", "warning"]
SEVERITIES: tuple[Severity, ...] = ("error", "gap", "warning")

Path = tuple[str | int, ...]
"""The way from an item to one of its fields."""


class Place(NamedTuple):
    """A line of a file. In a workbook the line is the row, and `cell` is such as ``LOPA!M7``."""

    file: str
    line: int = 1
    cell: str | None = None

    def __str__(self) -> str:
        return f"{self.file}:{self.cell or self.line}"


class Code(NamedTuple):
    """A sort of finding. Each room lists its own in its `codes` module."""

    name: str
    severity: Severity


@dataclass(frozen=True)
class Acceptance:
    """Someone's recorded decision to live with a gap or a warning."""

    reason: str
    by: str | None = None
    date: date | None = None


@dataclass(frozen=True)
class Finding:
    """Something that needs attention, with its place and its mend.

    An *error* is input that cannot be used, a *gap* is a target or rule that is not met, and a
    *warning* is worth a look. `item` is None when the finding concerns a whole file.
    """

    code: str
    severity: Severity
    item: str | None
    file: str
    line: int
    message: str
    cell: str | None = None
    accepted: Acceptance | None = None
    _path: Path = field(default=(), compare=False, repr=False)
    # The figure that an acceptance's `value` caps. Higher is worse.
    _figure: Term | None = field(default=None, compare=False, repr=False)
    # What tells it from others of its code on the same item.
    _subject: str = field(default="", compare=False, repr=False)

    @property
    def place(self) -> str:
        """``file:line``, or ``file:Sheet!A1``."""
        return str(Place(self.file, self.line, self.cell))


def finding(
    code: Code, item: str | None, place: Place, message: str, path: Path = (), figure: Term | None = None
) -> Finding:
    return Finding(
        code.name, code.severity, item, place.file, place.line, message, place.cell, None, path, figure
    )


def worst_first(findings: Iterable[Finding]) -> list[Finding]:
    """Errors before their knock-on effects, then gaps with missed targets leading, then warnings."""

    def rank(found: Finding) -> tuple[bool, int, int, str, int]:
        within = {"target-missed": 0, "criterion-exceeded": 0, "not-evaluated": 2}.get(found.code, 1)
        return found.accepted is not None, SEVERITIES.index(found.severity), within, found.file, found.line

    return sorted(dict.fromkeys(findings), key=rank)


class Mistake(ValueError):
    """Input that cannot be used. It becomes an error finding at `path` within the item."""

    def __init__(self, code: Code, message: str, *path: str | int) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
        self.path: Path = path
