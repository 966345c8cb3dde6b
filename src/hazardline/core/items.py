"""What an item is: its kind, its entry in a study, and its result."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from typing import Any

from hazardline.core.findings import Finding, Path, Place
from hazardline.core.inputs import Number, Ref
from hazardline.core.raw import Raw, locate
from hazardline.core.sil import Sil
from hazardline.core.working import Term


@cache
def imported(name: str) -> Any:
    """What ``room.module:name`` names. Tables hold such names so that only what is used gets imported."""
    module, _, attribute = name.partition(":")
    return getattr(import_module(f"hazardline.{module}"), attribute)


@dataclass(frozen=True, eq=False)
class Kind:
    """A kind of item.

    `evaluate(item, context)` sets the item's figures and returns its *detail*, any object that other
    items and the report may use. `conclude(item, detail, context)`, if there is one, comes second and
    returns the final detail. It is for what needs items that need this one's figures first: a SIF's
    verdict needs its LOPAs, which need its PFD.
    """

    name: str
    label: str
    """As in "is a {label}"."""
    section: str | None = None
    """Its top-level key; None for a kind that is nested in another or made by a reader."""
    schema: str | None = None
    evaluate: str | None = None
    conclude: str | None = None
    nested: tuple[str, Kind] | None = None
    """A field whose entries are items of their own, with ids unique in the study."""
    single: bool = False
    """The section is itself the one item, and the section's name is its id."""
    implied: bool = False
    """A study that leaves this single section out has it all the same, with its defaults."""
    results: tuple[str, ...] = ()
    """The names of all the results that it can have."""
    main: tuple[str, ...] = ()
    """The results that a bare ``from`` may take: the first that is of the kind needed."""
    review: str | None = None
    """`review(item, context)` reports all the errors that it can find in an item that has failed."""


@dataclass(eq=False, slots=True)
class Entry:
    """An item in a study. `item` is the checked form of `data`, or None if it has an error.

    A reader may hand over a finished `item`, of any type that its kind's `evaluate` takes.
    """

    id: str
    kind: Kind
    place: Place
    data: Raw = None
    parent: str | None = None
    item: Any = None
    references: list[Ref] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    uncertain: tuple[Number, ...] = ()
    """Its inputs that have an uncertainty."""
    remnant: Any = None
    """Where the schema refused some fields, the item without them. It serves only to find more errors."""

    def place_of(self, path: Path) -> Place:
        return locate(self.data, path, self.place)


class Result(Mapping[str, Any]):
    """An item's results by name, as plain numbers and text. An item with an error has none.

    Frequencies are per year, failure rates and `pfh` per hour, durations hours, lengths metres.
    """

    __slots__ = ("_detail", "_figures", "_grounds", "_reasons", "_uses", "id", "kind")

    def __init__(
        self,
        id: str,
        kind: str,
        figures: dict[str, Any] | None = None,
        detail: Any = None,
        uses: frozenset[str] = frozenset(),
        reasons: Sequence[str] = (),
        grounds: Sequence[Term] = (),
    ) -> None:
        self.id = id
        self.kind = kind
        self._figures = figures or {}
        self._detail = detail
        self._uses = uses
        self._reasons = reasons
        self._grounds = grounds

    def __getitem__(self, name: str) -> Any:
        return plain(self._figures[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self._figures)

    def __len__(self) -> int:
        return len(self._figures)

    def __repr__(self) -> str:
        return f"<Result of {self.kind} {self.id}: {dict(self)}>"


def plain(figure: Any, strict_json: bool = False) -> Any:
    """A figure without its working."""
    if isinstance(figure, Term):
        figure = figure.value
    if isinstance(figure, float):
        if strict_json and not math.isfinite(figure):
            return None if math.isnan(figure) else "infinity" if figure > 0 else "-infinity"
        return float(figure)
    if isinstance(figure, Sil | str):
        return str(figure)
    if isinstance(figure, dict):
        return {str(name): plain(inner, strict_json) for name, inner in figure.items()}
    if isinstance(figure, list | tuple):
        return [plain(inner, strict_json) for inner in figure]
    return figure.isoformat() if hasattr(figure, "isoformat") else figure


def figure_at(figures: Any, path: str) -> Any:
    """The figure at a path such as ``groups/valves/pfd_avg``, or None. Local names may hold a slash."""
    if not isinstance(figures, dict):
        return None
    if path in figures:
        return figures[path]
    inner = (
        figure_at(figures[name], path[len(name) + 1 :]) for name in figures if path.startswith(f"{name}/")
    )
    return next((figure for figure in inner if figure is not None), None)


def terms_in(figure: Any, path: str = "") -> Iterator[tuple[str, Term]]:
    """Every term among some figures, with its path."""
    if isinstance(figure, Term):
        yield path, figure
    elif isinstance(figure, dict):
        for name, inner in figure.items():
            if isinstance(inner, Term | dict):
                yield from terms_in(inner, f"{path}/{name}" if path else name)
