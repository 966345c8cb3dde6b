"""The tolerable frequency of a scenario: from its rows, from a legend, or from above the table."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from hazardline.core.findings import Place
from hazardline.core.numerals import exceeds
from hazardline.core.raw import Fields
from hazardline.formats.draft import inner
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.facts import Fact, facts_above
from hazardline.formats.sheets.legends import Margins
from hazardline.formats.sheets.lopa_numbers import Amount, amount
from hazardline.formats.sheets.table import Record, Table

Target = tuple[Amount, Place]


def _read(fact: Fact) -> Target | None:
    column = fact.as_column()
    if column.spec.unit == "yr" and max(column.values, default=0) < 1:
        column.spec = column.spec._replace(unit="/yr")
    found = amount(fact.text, column)
    return (found, fact.place) if found and found.value else None


class Targets:
    def __init__(self, table: Table, margins: Margins, categories: list[str]) -> None:
        self.table, self.columns = table, table.all("tolerable")
        self.by_category = len(categories) > 1
        self.by_severity: dict[str, list[Target]] = defaultdict(list)
        for legend in margins.legends:
            for code, facts in legend.tolerable.items() if legend.role == "severity" else ():
                self.by_severity[code] += filter(None, map(_read, facts))
        above = (fact for fact in facts_above(table) if fact.role == "tolerable" and not self.columns)
        self.above = list(filter(None, map(_read, above)))

    def put(self, rows: list[Record], item: Fields, place: Place) -> float | None:
        """Give a LOPA its `tolerable`. Returns that, if it is one frequency."""
        found = self._in_rows(rows) or {None: list(self._by_severity(rows)) or self.above}
        if len(found) > 1:
            # What stands beside the categories' own is the lowest of them, or else one more to meet.
            others = found.pop(None, [])
            least = min(each.value or 0 for targets in found.values() for each, _ in targets)
            for targets in found.values():
                targets += [each for each in others if exceeds(least, each[0].value or least)]
        values = []
        for category, targets in found.items():
            if not targets:
                item.put("tolerable", "unknown", place)
                continue
            if len({each.value for each, _ in targets}) > 1:
                self.table.note("Of several tolerable frequencies for one scenario, the lowest is used.")
            # One that cannot be read goes first, to be refused.
            lowest, where = min(targets, key=lambda target: target[0].value or 0)
            home = inner(item, "tolerable", where) if category else item
            home.put(category or "tolerable", lowest.text, where)
            values.append(lowest.value)
        return values[0] if len(values) == 1 else None

    def _in_rows(self, rows: list[Record]) -> dict[str | None, list[Target]]:
        found: dict[str | None, list[Target]] = defaultdict(list)
        for column in self.columns:
            for row in rows:
                if own := amount(row.text(column), column):
                    category = column.spec.category if self.by_category else None
                    found[category].append((own, self.table.place(row, column)))
        return found

    def _by_severity(self, rows: list[Record]) -> Iterator[Target]:
        for column in self.table.all("severity") if self.by_severity else ():
            for row in rows if not column.spec.stage else ():
                yield from self.by_severity.get(cells.graded(row.text(column)).code, ())
