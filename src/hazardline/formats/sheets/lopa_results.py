"""A LOPA sheet's own results, as `recorded` where the study computes the same figure."""

from __future__ import annotations

import math

from hazardline.core.codes import RECORDED_DIFFERS
from hazardline.core.findings import Path, Place
from hazardline.core.numerals import show
from hazardline.core.raw import Fields
from hazardline.core.sil import parse_sil, required_by_rrf
from hazardline.core.words import quoted
from hazardline.formats.draft import join, keep, record
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.lopa_causes import Cause, Causes
from hazardline.formats.sheets.lopa_numbers import amount
from hazardline.formats.sheets.rows import keep_cells, not_understood
from hazardline.formats.sheets.table import Column
from hazardline.formats.sheets.vocabulary import meaning_of, mentions

FIGURES = {"mitigated": "frequency_without_sif", "with_sif": "frequency"}
VERDICTS = ("required_rrf", "required_pfd", "sil", "tolerable_met")


def is_close(one: float | None, other: float | None) -> bool:
    return one is not None and other is not None and math.isclose(one, other, rel_tol=0.06)


def sum_of(causes: list[Cause]) -> float | None:
    values = [cause.frequency for cause in causes]
    return None if None in values else sum(value or 0 for value in values)


def _record(item: Fields, path: str, text: str, place: Place) -> bool:
    """False if something else is recorded there already."""
    known = item.get("recorded")
    for key in path.split("/"):
        known = known.get(key) if isinstance(known, dict) else None
    if known is None:
        record(item, path, text, place)
    return known in (None, text)


class OwnResults:
    def __init__(self, causes: Causes) -> None:
        self.table, self.draft, self.causes = causes.table, causes.draft, causes

    def written(self, column: Column, causes: list[Cause]) -> list[tuple[Cause, int, str]]:
        found = {
            line: (cause, line, text)
            for cause in reversed(causes)
            for line, text in self.table.lines(cause.record, column)
        }
        return [found[line] for line in sorted(found)]

    def frequencies(self, column: Column, named: dict[str, Cause], item: Fields, path: Path) -> None:
        """A frequency is a cause's own, or the sum over the scenario, by where it stands and what it
        comes to.
        """
        causes, figure = list(named.values()), FIGURES[column.role]
        written = self.written(column, causes)
        factor = (cells.number(item.get("sif_pfd", "1")) or 1) if column.role == "with_sif" else 1
        category = column.spec.category if len(self.causes.categories) > 1 else None
        names = {cause.record.row: name for name, cause in named.items()}
        is_one_value, whole = len({each[2] for each in written}) == 1, (sum_of(causes) or 0) * factor
        for cause, line, text in written:
            place, found = self.table.grid.place(line, column.at), amount(text, column)
            if found is None:
                continue
            if found.value == 0:
                found = found._replace(text="0e-12 /yr")  # A bare 0 would pass for anything below a half.
            is_own = is_close(found.value, (cause.frequency or 0) * factor)
            is_repeated = is_one_value and (
                is_close(found.value, whole) or (len(written) == 1 and not is_own)
            )
            is_sum = (
                len(causes) == 1
                or is_repeated
                or (not is_own and (line != cause.record.row or mentions(column.header, "total")))
            )
            name = names[cause.record.row]
            where = (
                f"categories/{category}/{figure}"
                if category
                else figure
                if is_sum
                else f"causes/{name}/{figure}"
            )
            if found.value is None:
                not_understood(self.table, cause.record, column, "a frequency", item, path, self.draft)
            elif (
                (category and not (is_sum and category in item["tolerable"]))
                or (len(self.causes.categories) > 1 and not category)
                or not _record(item, where, found.text, place)
            ):
                keep(item, column.key, text, place)

    def verdict(
        self, column: Column, causes: list[Cause], rrf: float | None, item: Fields, path: Path
    ) -> None:
        is_met = rrf is not None and required_by_rrf(rrf) < 0
        for cause, line, text in self.written(column, causes):
            place, value = self.table.grid.place(line, column.at), cells.number(text, column.decimal)
            if column.role == "sil":
                said, what = cells.sil_in(text), "a SIL"
                # A sheet that knows only SIL 1 to 4 writes a dash for a reduction of up to ten.
                if (
                    said
                    and rrf
                    and parse_sil(said) < 0
                    and required_by_rrf(rrf) == 0
                    and self._knows_the_gap(causes, rrf)
                ):
                    said = "SIL 0"
            elif column.role == "tolerable_met":
                said, what = meaning_of(text, "yes", "no"), "yes or no"
            else:
                said, what = (
                    None if value is None or value < 0 else cells.numeral(text, column.decimal),
                    "a number",
                )
                if column.spec.unit == "credits" or (
                    column.role == "required_rrf"
                    and any(each.spec.unit == "credits" for each in self.table.all("frequency", "pfd"))
                    and value is not None
                    and abs(value) < 10
                    and not is_close(value, rrf)
                ):
                    said = None if value is None else cells.written(10.0 ** max(min(value, 100), -100))
                needs_none = (
                    cells.is_nothing(text)
                    or text[:1] in "<≤"
                    or (
                        value is not None
                        and (value <= 0 or value == 1 or (value > 1 and column.role == "required_pfd"))
                    )
                )
                if is_met and needs_none:
                    keep_cells(self.table, cause.record, column, item)
                    continue
            if said is None and not cells.is_nothing(text):
                not_understood(self.table, cause.record, column, what, item, path, self.draft)
            elif (
                said is None or item["tolerable"] == "unknown" or not _record(item, column.role, said, place)
            ):
                keep_cells(self.table, cause.record, column, item)

    def _knows_the_gap(self, causes: list[Cause], rrf: float) -> bool:
        column = self.table.one("required_rrf")
        return not column or any(
            is_close(cells.number(text, column.decimal), rrf) for *_, text in self.written(column, causes)
        )

    def check_steps(self, cause: Cause, item: Fields, path: Path) -> None:
        """Products along the row that the study has no figure for."""
        for column in self.table.all("unmitigated", "total_pfd"):
            text = cause.record.text(column)
            if not (found := amount(text, column)):
                continue
            if column.role == "total_pfd":
                choices = [("pfd",), ("pfd", "modifier"), ("pfd", "enabling", "modifier")]
            else:
                left = {
                    each.role for each in self.table.all("enabling", "pfd", "modifier") if each.at < column.at
                }
                # The frequency before any layer may stand anywhere, and may have the modifiers in it.
                choices = [
                    ("frequency", *left),
                    ("frequency", "enabling"),
                    ("frequency", "enabling", "modifier"),
                ]
            values = [cause.product(*roles) for roles in choices]
            usual = values[0]
            if (
                found.value is not None
                and usual is not None
                and not any(is_close(found.value, value) for value in values)
            ):
                what = "the layers' PFDs" if column.role == "total_pfd" else "the numbers before it"
                message = (
                    f"The sheet gives {quoted(text)}, but {what} multiply to {show(usual)}. Correct it, or "
                    "the inputs."
                )
                self.draft.remark(RECORDED_DIFFERS, message, self.table.place(cause.record, column), path)
            join(cause.fields, "notes", f"{column.key}: {text}", self.table.place(cause.record, column))
