"""Which rows of a LOPA table are one scenario."""

from __future__ import annotations

from itertools import groupby

from hazardline.core.words import quoted
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.facts import stated_above
from hazardline.formats.sheets.lopa_causes import Cause, Causes
from hazardline.formats.sheets.lopa_numbers import amount
from hazardline.formats.sheets.lopa_results import FIGURES, VERDICTS, is_close, sum_of
from hazardline.formats.sheets.table import Column, Record
from hazardline.formats.sheets.vocabulary import SURE, category_of, label_of, says

FOOT = "a figure under the table"
_AT_THE_FOOT = ("enabling", "modifier", "tolerable", "sif_pfd", *FIGURES, *VERDICTS)


class Scenarios:
    def __init__(self, causes: Causes) -> None:
        self.table = table = causes.table
        self.causes = causes
        self.id, self.said = table.one("id"), table.one("consequence") or table.one("name")
        self.tolerable = table.all("tolerable")
        self.categories = [each for each in table.all("extra") if _holds_categories(each, table.language)]
        is_named_above = not stated_above(table).keys().isdisjoint(("id", "name", "consequence"))
        self.is_one = is_named_above and not (self.id or self.said)
        """The table is of one scenario, which the lines above it name."""

    def of(self, rows: list[Record]) -> list[list[Cause]]:
        """Rows are one scenario if they share an id, or else a consequence that is written once."""
        scenarios: list[list[Cause]] = []
        by_id: dict[tuple[str, ...], list[Cause]] = {}
        for row in self._with_layers_joined(self._without_totals(rows)):
            last = scenarios[-1] if scenarios else None
            if last:
                self._take_cause(row, last[-1].record)
            key = (row.text(self.id), row.text(self.said), *map(row.text, self.categories))
            home = last if last and self._follows(row, last[-1].record, bool(by_id)) else by_id.get(key)
            if home is None or not self._has_same_target(row, home[0].record):
                scenarios.append(home := [])
                by_id |= {key: home} if key[0] else {}
            elif (text := row.text(self.causes.text)) and text == home[-1].record.text(self.causes.text):
                self.table.note(
                    f"A cause that stands twice in a scenario, as {quoted(text)} does, is counted twice."
                )
            home.append(self.causes.read(row))
        return [part for scenario in scenarios for part in self._as_analysed(scenario)]

    def _follows(self, row: Record, last: Record, has_ids: bool) -> bool:
        if self.is_one:
            return True
        if self.said and row.text(self.said) and row.origins[self.said.at] == last.origins[self.said.at]:
            # A ditto mark beside an id of its own only saves writing.
            return not (self.table.grid.rows[row.row][self.said.at] and self.id and row.owns(self.id))
        is_unnumbered = has_ids and self.table.method == "lopa" and not row.text(self.id)
        return is_unnumbered and row.text(self.said) == last.text(self.said)

    def _has_same_target(self, row: Record, first: Record) -> bool:
        is_same_category = all(row.text(each) in ("", first.text(each)) for each in self.categories)
        return is_same_category and self._tolerables(row) in ([], self._tolerables(first))

    def _tolerables(self, row: Record) -> list[float | str]:
        found = (amount(row.text(column), column) for column in self.tolerable)
        return [each.value or each.text for each in found if each]

    def _take_cause(self, row: Record, above: Record) -> None:
        """A row for another category of the same cause names neither it nor its frequency again."""
        columns = [each for each in (self.causes.text, self.causes.frequency) if each]
        if not any(map(row.owns, columns)) and not self._has_same_target(row, above):
            for column in columns:
                row.texts[column.at], row.origins[column.at] = above.text(column), above.origins[column.at]

    def _without_totals(self, rows: list[Record]) -> list[Record]:
        """A row of totals adds its results to the scenario above, unless it sums more than that."""
        table, kept = self.table, list[Record]()
        if table.method != "lopa":
            return rows
        naming, inputs = (
            table.all("id", "name", "consequence", "cause"),
            table.all("id", "frequency", "enabling", "pfd", "modifier"),
        )
        for row in rows:
            role = self._role_at_the_foot(row)
            if role not in (None, "total"):
                table.left_out.append((row.row, FOOT))
            elif not role and not any(row.owns(each) and says(row.text(each), "total") for each in naming):
                kept.append(row)
            elif kept and not any(map(row.owns, inputs)):
                kept[-1].more.append(row.row)
            else:
                table.left_out.append((row.row, "a total"))
        table.records = kept
        return kept

    def _role_at_the_foot(self, row: Record) -> str | None:
        """What a line such as ``Required RRF | 100`` gives, which has a label in place of a cause."""
        if self.table.grid.counts[row.row] != 2 or row.text(self.causes.frequency):
            return None
        label, figure = filter(None, self.table.grid.rows[row.row])
        if label != row.text(self.causes.text) or not (cells.measured(figure) or cells.sil_in(figure)):
            return None
        if says(label.split()[0], "total"):
            return "total"
        scores = label_of(label).scores
        return next((role for role in _AT_THE_FOOT if scores.get(role, 0) >= SURE), None)

    def _with_layers_joined(self, rows: list[Record]) -> list[Record]:
        """Some programs write a cause out again for each of its layers. Its result shows that they are
        one.
        """
        result, joined = self.table.one("mitigated"), list[Record]()
        if result is None or self.table.method != "lopa":
            return rows
        alike = (
            self.id,
            self.said,
            self.causes.text,
            self.causes.frequency,
            result,
            *self.tolerable,
            *self.categories,
        )
        pfds = self.table.all("pfd")
        others = self.table.all("frequency", "multiplier", "enabling", "modifier")
        for _, group in groupby(rows, key=lambda row: [row.text(each) for each in alike]):
            first, *rest = same = list(group)
            product, written = 1.0, amount(first.text(result), result) if rest else None
            for row, column in (
                (*((first, each) for each in others), *((row, each) for row in same for each in pfds))
                if written
                else ()
            ):
                product *= (found.value or 1) if (found := amount(row.text(column), column)) else 1
            if (
                written
                and is_close(written.value, product)
                and len({tuple(row.texts) for row in same}) == len(same)
            ):
                first.more.extend(line for row in rest for line in (row.row, *row.more))
                same = [first]
            joined += same
        self.table.records = joined
        return joined

    def _as_analysed(self, causes: list[Cause]) -> list[list[Cause]]:
        """A sheet that gives each cause its own verdict is checked cause by cause."""
        column = next(filter(None, map(self.table.one, VERDICTS[:3])), None)
        if len(causes) == 1 or column is None or sum(cause.record.owns(column) for cause in causes) < 2:
            return [causes]
        texts = {cause.record.text(column) for cause in causes}
        tolerable = next(
            (each for each in self._tolerables(causes[0].record) if isinstance(each, float)), None
        )
        if len(texts) == 1 and tolerable and (whole := sum_of(causes)):
            written = cells.number(texts.pop(), column.decimal)
            is_own = is_close(written, (causes[0].frequency or 0) / tolerable) and not is_close(
                written, whole / tolerable
            )
            if column.role == "sil" or not is_own:
                return [causes]
        self.table.note(
            "Causes that have a verdict each are checked one by one, as in the sheet. Their sum may ask "
            "for more."
        )
        return [[cause] for cause in causes]


def _holds_categories(column: Column, language: str) -> bool:
    return bool(column.samples) and all(category_of(text, language) for text in column.samples)
