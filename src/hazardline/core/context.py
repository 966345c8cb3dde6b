"""What an item sees of the study while it is evaluated, and how it gives its results."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, Protocol, TypeVar

from hazardline.core import codes
from hazardline.core.findings import Code, Finding, Mistake, Place, finding
from hazardline.core.inputs import Link, Number, Ref
from hazardline.core.items import Entry, Result, figure_at, imported, terms_in
from hazardline.core.money import is_same_currency
from hazardline.core.quantities import NUMBER, Quantity
from hazardline.core.words import did_you_mean
from hazardline.core.working import Input, Named, Term

D = TypeVar("D")
Progress = Callable[[str, float | None], None]
"""Told what a long calculation is doing, and the share done if that is known."""


@dataclass(frozen=True)
class Options:
    """All that an evaluation takes beside the study."""

    today: date
    probability_only: bool = False
    """Leave out the cut sets and importance of fault trees."""
    progress: Progress | None = None
    tree_memory: int = 2 << 30
    """The bytes that solving one tree may take."""
    cut_sets: int = 20
    """How many of the most probable cut sets are listed."""
    thorough: bool = False
    """Give every importance measure of a large tree, however long it takes."""
    mission_time: float | None = None
    """In hours, for Open-PSA models, whose files do not state it."""


class Unavailable(Exception):
    """Something that an item needs has an error. Left uncaught, it becomes `not-evaluated`."""

    def __init__(self, what: str, place: Place | None = None) -> None:
        super().__init__(what)
        self.what = what
        self.place = place


class Scope(Protocol):
    """A study under evaluation. Results are computed when they are first asked for."""

    options: Options

    @property
    def currency(self) -> str | None: ...

    def entry(self, id: str) -> Entry | None: ...

    def children(self, id: str) -> Sequence[Entry]:
        """The items nested in this one, such as a worksheet's rows."""

    def referrers(self, id: str) -> Sequence[tuple[Entry, Ref]]:
        """The sound items that name this one, each with the reference that does."""

    def require_all_referrers(self, id: str, kinds: Sequence[str]) -> None:
        """Raise `Unavailable` if an item of these kinds, or text that could not be read, may name `id`."""

    def first(self, id: str) -> Result:
        """The result after the kind's `evaluate`. Raises `Unavailable`."""

    def final(self, id: str) -> Result:
        """The result after the kind's `conclude`. Raises `Unavailable`."""

    def errors(self) -> Iterator[Finding]:
        """Those of the items that have been evaluated so far."""

    def changed(self, changes: Mapping[str, object], place: Place) -> Scope:
        """The same study with inputs changed, each named by a path ``ID/field``. Raises `Mistake`."""


class Context:
    """One item's evaluation. Raise `Mistake` for input that cannot be used."""

    def __init__(self, scope: Scope, entry: Entry) -> None:
        self.scope = scope
        self.entry = entry
        self.id = entry.id
        self.figures: dict[str, Any] = {}
        """The results: named `Term`s, `Sil`s, text, counts, booleans, and mappings and lists of them."""
        self.findings: list[Finding] = []
        self.reasons: list[str] = []
        """The working that is no arithmetic, in sentences: which cell of which matrix was read, and why."""
        self.grounds: list[Term] = []
        """The figures that those reasons rest on."""
        self.uses: set[str] = set()
        """The equipment and basic events that the figures rest on. Links add theirs."""

    def detail(self, id: str, expected: type[D]) -> D:
        """What another item's `evaluate` returned."""
        detail = self.scope.first(id)._detail
        assert isinstance(detail, expected), f"{id} gave {type(detail).__name__}"
        return detail

    def kind_of(self, id: str) -> str | None:
        entry = self.scope.entry(id)
        return entry.kind.name if entry else None

    def report(
        self,
        code: Code,
        message: str,
        *path: str | int,
        figure: Term | None = None,
        on: str | None = None,
        subject: str = "",
    ) -> None:
        """Make a finding at a field of this item, or of the item `on`. An error voids this item's results.

        `figure` is what an acceptance's `value` is held against; higher must be worse. `subject` tells the
        finding from others of its code and field, when two versions of a study are compared.
        """
        entry = (self.scope.entry(on) if on else None) or self.entry
        found = finding(code, on or self.id, entry.place_of(path), message, path, figure)
        self.findings.append(replace(found, _subject=subject) if subject else found)

    def number(self, number: Number, label: str) -> Named:
        """An input as a term, following its link if it has one."""
        if number.currency:
            self._check_currency(number.currency, number)
        if number.link is None:
            return Input(number, label)
        source, figure = self._follow(number.link, number)
        self.uses |= source._uses
        if source._figures.get("assumed") is True:
            self.figures["assumed"] = True
        wanted, ratio = number.quantity, figure.quantity.scale / number.quantity.scale
        term = figure if ratio == 1 else figure * ratio if ratio > 1 else figure / (1 / ratio)
        try:
            wanted.check(term.value, f"{wanted.show(term.value)}, from {number.link},")
        except Mistake as mistake:
            raise Mistake(mistake.code, mistake.message, *number.path) from None
        return term.named(label, wanted, f"from {number.link}")

    def uses_behind(self, number: Number) -> frozenset[str]:
        """The equipment and basic events behind a linked number."""
        return self._follow(number.link, number)[0]._uses if number.link else frozenset()

    def review(self) -> None:
        """For an item that has failed: report the errors that its first one would hide."""
        item = self.entry.item or self.entry.remnant
        if item and self.entry.kind.review:
            with suppress(Unavailable):
                imported(self.entry.kind.review)(item, self)

    def _check_currency(self, written: str, number: Number) -> None:
        ours = self.scope.currency
        if ours is None:
            message = f"This sum is in {written}, but the study does not state its `currency`."
        elif not is_same_currency(written, ours):
            message = f"This sum is in {written}, but the study's currency is {ours}. Convert it."
        else:
            return
        raise Mistake(codes.WRONG_QUANTITY, message, *number.path)

    def _follow(self, link: Link, number: Number) -> tuple[Result, Named]:
        entry = self.scope.entry(link)
        assert entry, "references are checked before evaluation"
        names = (link.result,) if link.result else entry.kind.main
        # The first stage is enough where it has the figure, and asking no more avoids false cycles.
        for stage in (self.scope.first, self.scope.final):
            source = stage(link)
            figures = [figure_at(source._figures, name) for name in names]
            for figure in figures:
                if isinstance(figure, Named) and _fits(figure.quantity, number.quantity):
                    return source, figure
        wanted = number.quantity.name
        fitting = [
            path
            for path, term in terms_in(source._figures)
            if isinstance(term, Named) and _fits(term.quantity, number.quantity)
        ]
        if link.result and figures[0] is None:
            message = f"{link} has no result '{link.result}'.{did_you_mean(link.result, fitting)}"
            raise Mistake(codes.UNKNOWN_REFERENCE, message, *number.path)
        others = [figure.quantity.name for figure in figures if isinstance(figure, Named)]
        gives = f"gives a {others[0]}" if others else f"has no main {wanted}"
        mend = f" Add `result:` to name one.{did_you_mean('', fitting)}" if fitting else " Name another item."
        raise Mistake(
            codes.WRONG_QUANTITY, f"A {wanted} is needed here, but {link} {gives}.{mend}", *number.path
        )


def _fits(have: Quantity, wanted: Quantity) -> bool:
    if have.dimension != wanted.dimension:
        return False
    return have.name == wanted.name or have.dimension != "number" or NUMBER.name in (have.name, wanted.name)
