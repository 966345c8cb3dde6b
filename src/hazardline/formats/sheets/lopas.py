"""Turn a LOPA table into LOPAs: its scenarios, their targets, and what else it says."""

from __future__ import annotations

import math

from hazardline.core.findings import Path, Place
from hazardline.core.raw import Fields
from hazardline.core.words import quoted
from hazardline.formats.draft import Draft, Ids, fields_at, inner, join, keep
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.audit import Made
from hazardline.formats.sheets.legends import Margins
from hazardline.formats.sheets.lopa_causes import Cause, Causes
from hazardline.formats.sheets.lopa_numbers import Amount, amount
from hazardline.formats.sheets.lopa_results import FIGURES, VERDICTS, OwnResults, sum_of
from hazardline.formats.sheets.lopa_scenarios import Scenarios
from hazardline.formats.sheets.mapping import Spec
from hazardline.formats.sheets.nodes import stated_above
from hazardline.formats.sheets.rows import claim_ids, keep_cells, keep_id
from hazardline.formats.sheets.table import Column, Record, Table
from hazardline.formats.sheets.tasks import Tasks
from hazardline.formats.sheets.vocabulary import says, unit_in
from hazardline.study.codes import MAYBE_CREDIT_TOO_HIGH


class Lopas:
    def __init__(
        self, table: Table, draft: Draft, causes: Causes, margins: Margins, made: Made, dates: str | None
    ) -> None:
        """`made` has the table's rows if it is a HAZOP too."""
        self.table, self.draft, self.causes, self.made = table, draft, causes, made
        self.tasks = Tasks(table, draft, dates)
        self.results = OwnResults(causes)
        self.is_alone = table.method == "lopa"
        self.legend = next((each for each in margins.legends if each.tolerable), None)
        self.above = stated_above(table).get("tolerable")

    def build(self) -> None:
        table = self.table
        rows = table.records
        if not self.is_alone:
            rows = [row for row in rows if not cells.is_blank(row.text(self.causes.frequency))]
            for row in (row for row in table.records if cells.is_blank(row.text(self.causes.frequency))):
                self._keep_unused(row)
        scenarios = Scenarios(self.causes).of(rows)
        guessed = [each for each in table.all("enabling", "pfd", "modifier") if not each.sure and each.values]
        for column in guessed if not table.all("mitigated", "with_sif") else ():
            message = (
                f"That {quoted(column.header)} lowers the frequency is a guess, and the sheet has no result "
                "to confirm it. If it does not, make it `extra` in a mapping."
            )
            self.draft.remark(MAYBE_CREDIT_TOO_HIGH, message, table.grid.place(table.header[1], column.at))
        written = [scenario[0].record.text(table.one("id")) for scenario in scenarios]
        ids = claim_ids(written, "L", table.grid.name if self.is_alone else "LOPA", self.draft)
        for id, causes in zip(ids, scenarios, strict=True):
            self._lopa(id, causes)

    def _keep_unused(self, row: Record) -> None:
        roles = (
            "multiplier",
            "enabling",
            "layer",
            "pfd",
            "modifier",
            "tolerable",
            "unmitigated",
            "total_pfd",
            "sif_pfd",
            *FIGURES,
            *VERDICTS,
        )
        for column in self.table.all(*roles):
            keep_cells(self.table, row, column, self.made[self.table, row.row][0])

    def _lopa(self, id: str, causes: list[Cause]) -> None:
        table, first, path = self.table, causes[0].record, ("lopa", id)
        item, place, names = Fields(), table.place(first), Ids()
        for role in ("name", "consequence"):
            if text := first.text(table.one(role)):
                item.put(role, text, table.place(first, table.one(role)))
        tolerable = self._tolerable(causes, item, place)
        named = {
            names.claim(cause.fields.get("name") or f"cause {at}"): cause
            for at, cause in enumerate(causes, 1)
        }
        for name, cause in named.items():
            if cause.fields.get("name") == name:
                del cause.fields["name"]
            if not self.is_alone:
                cause.fields.put("row", str(self.made[table, cause.record.row][1][-1]), place)
            inner(item, "causes", place).put(name, cause.fields, table.place(cause.record, self.causes.text))
            for code, message, where in cause.remarks:
                self.draft.remark(code, message, where, path)
            self.results.check_steps(cause, item, path)
        _share_modifiers(item, causes)
        self._sif(causes, item)
        for column in table.all(*FIGURES):
            self.results.frequencies(column, named, item, path)
        rrf = whole / tolerable if (whole := sum_of(causes)) and tolerable else None
        for column in table.all(*VERDICTS):
            self.results.verdict(column, causes, rrf, item, path)
        if self.is_alone:
            self._rest(id, causes, item, path)
        self.draft.add("lopa", id, item, place)

    def _tolerable(self, causes: list[Cause], item: Fields, place: Place) -> float | None:
        table, values = self.table, []
        for column in table.all("tolerable"):
            row = next((cause.record for cause in causes if amount(cause.record.text(column), column)), None)
            if row and (found := amount(row.text(column), column)):
                where, category = (
                    table.place(row, column),
                    column.spec.category if len(self.causes.categories) > 1 else None,
                )
                (inner(item, "tolerable", where) if category else item).put(
                    category or "tolerable", found.text, where
                )
                values.append(found.value)
        if not values and (stated := self._stated(causes[0].record)):
            item.put("tolerable", stated[0].text, stated[1])
            values.append(stated[0].value)
        if not values:
            item.put("tolerable", "unknown", place)
        return values[0] if len(values) == 1 else None

    def _stated(self, row: Record) -> tuple[Amount, Place] | None:
        """The tolerable frequency of the row's severity in a legend, or one that stands above the table."""
        code = cells.graded(row.text(self.table.one("severity"))).code
        if self.legend and code in self.legend.tolerable:
            grid, (line, at) = self.legend.grid, self.legend.tolerable[code]
            text, label = (
                grid.rows[line][at],
                grid.rows[min(cell[0] for cell in self.legend.tolerable.values()) - 1][at],
            )
        elif self.above and not self.table.one("tolerable"):
            grid, (text, line, at) = self.table.grid, self.above
            label = " ".join(grid.rows[line][max(at - 2, 0) : at])
        else:
            return None
        found = amount(
            text, Column(at, label, "", decimal=grid.decimal, spec=Spec("tolerable", unit=unit_in(label)))
        )
        return (found, grid.place(line, at)) if found and found.value else None

    def _sif(self, causes: list[Cause], item: Fields) -> None:
        column = self.table.one("sif_pfd")
        given = (
            [
                (found, line)
                for cause in causes
                for line, text in self.table.lines(cause.record, column)
                if (found := amount(text, column))
            ]
            if column
            else []
        )
        if column and given:
            # One function has one PFD. Where the rows differ, the weakest claim is taken.
            found, line = max(given, key=lambda each: math.inf if each[0].value is None else each[0].value)
            if found.value != 0:
                item.put("sif_pfd", found.text, self.table.grid.place(line, column.at))
            for cause in causes if len({each.value for each, _ in given}) > 1 else ():
                keep_cells(self.table, cause.record, column, item)

    def _rest(self, id: str, causes: list[Cause], item: Fields, path: Path) -> None:
        table, first = self.table, causes[0].record
        keep_id(table, first, id, item)
        if first.heading:
            keep(item, "Section", first.heading, table.place(first))
        for column in table.all("extra", "notes", "credited", "severity", "id", "name", "consequence"):
            written = self.results.written(column, causes)
            differs = len({each[2] for each in written}) > 1 and len(causes) > 1
            for cause, line, text in written:
                place = table.grid.place(line, column.at)
                if column.role in ("id", "name", "consequence") and (
                    text == first.text(column) or says(text, "total")
                ):
                    continue
                if differs:
                    join(
                        cause.fields,
                        "notes",
                        text if column.role == "notes" else f"{column.key}: {text}",
                        place,
                    )
                elif column.role == "notes":
                    join(item, "notes", text, place)
                else:
                    keep(item, column.key, text, place)
        seen = set()
        for cause in causes:
            for task, place in self.tasks.of(cause.record, item, path):
                if (place, task["text"]) not in seen:
                    seen.add((place, task["text"]))
                    task.put("extra", fields_at(place, LOPA=id), place)
                    self.draft.add("actions", self.draft.ids.claim(f"{id} action"), task, place)


def _share_modifiers(item: Fields, causes: list[Cause]) -> None:
    """Modifiers that are the same for every cause are the LOPA's."""
    first = causes[0].fields.get("modifiers") or Fields()
    for name in [
        name
        for name in first
        if all(cause.fields.get("modifiers", {}).get(name) == first[name] for cause in causes)
    ]:
        inner(item, "modifiers", first.places[name]).put(name, first[name], first.places[name])
        for cause in causes:
            del cause.fields["modifiers"][name]
            if not cause.fields["modifiers"]:
                del cause.fields["modifiers"]
