"""What has failed when a row's, a risk graph's or a LOPA's cause happens, and whether a SIF can answer it."""

from __future__ import annotations

from collections.abc import Iterable

from hazardline.core.codes import NOT_INDEPENDENT
from hazardline.core.context import Context, Unavailable
from hazardline.core.inputs import Number, Ref
from hazardline.hazards.worksheet_schema import Row
from hazardline.sif.equipment import of_control_system
from hazardline.targets.independence import Cause, why_unanswered
from hazardline.targets.safeguards import equipment_of, function_of
from hazardline.targets.tags_in_words import warn_of_shared_tags

_FAILURES = ("equipment", "event", "gate", "fault_tree")


def cause_of(
    uses: Iterable[Ref], kind: str | None, rate: Number | str | None, row: Row | None, context: Context
) -> Cause:
    """From what it `uses`, what its `rate` is computed from, and what the row that it stands for says."""
    ids = [*uses]
    if row:
        # The row is not evaluated for this, since it may take its own likelihood from the item that asks.
        link = getattr(row.likelihood, "link", None)
        ids += [*row.uses, link] if link and context.kind_of(link) in _FAILURES else row.uses
    failed = equipment_of(ids, context)
    if isinstance(rate, Number):
        failed |= context.uses_behind(rate)
    is_stated = "bpcs" in (kind, row and row.cause_kind)
    return Cause(failed, is_stated or bool(failed and _holds_control_system(failed, context)))


def row_behind(named: Ref | None, rate: Number | str, context: Context) -> Ref | None:
    """The row that is named, or else the one from which the rate is taken."""
    link = rate.link if isinstance(rate, Number) else None
    return named or (link if link and context.kind_of(link) == "row" else None)


def written_row(id: Ref | None, context: Context) -> Row | None:
    """Raises `Unavailable` where it cannot be told what the row's cause shares with the layers."""
    entry = context.scope.entry(id) if id else None
    if entry is None:
        return None
    needed = (ref for ref in entry.references if ref.path[0] in ("uses", "likelihood"))
    if entry.item is None or not all(map(context.scope.entry, needed)):
        raise Unavailable(entry.id, entry.place)
    row: Row = entry.item
    return row


def is_unanswered(sif: Ref, cause: Cause, rate: Number | str | None, words: str, context: Context) -> bool:
    """Whether a row's or a risk graph's function needs something that has failed in its cause."""
    link = rate.link if isinstance(rate, Number) else None
    source = context.scope.entry(link) if link else None
    if source and source.kind.name == "lopa" and source.item.sif == sif:
        return False  # That LOPA judges the function against each of its causes.
    try:
        function = function_of(sif, context)
    except Unavailable:
        return False  # A function with an error gets no verdict, and takes nothing from the rating.
    if loss := why_unanswered(cause, function):
        message = f"{sif} cannot answer this cause: {loss}. Give it equipment of its own."
        context.report(NOT_INDEPENDENT, message, "sif")
    else:
        warn_of_shared_tags("The cause", words, cause, [(function, ("sif",))], context)
    return bool(loss)


def _holds_control_system(ids: frozenset[str], context: Context) -> bool:
    safeguards = (context.scope.entry(id) for id in ids if context.kind_of(id) == "safeguard")
    return bool(of_control_system(ids, context)) or any(
        entry and entry.item.kind == "bpcs" for entry in safeguards
    )
