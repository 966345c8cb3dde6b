"""Turn a LOPA table into LOPAs: its scenarios, their targets, and what else it says."""

from __future__ import annotations

import math
from collections import defaultdict

from hazardline.core.findings import Path, Place
from hazardline.core.numerals import show
from hazardline.core.raw import Fields
from hazardline.core.sil import required_by_rrf
from hazardline.core.words import listed, quoted
from hazardline.formats.draft import Draft, Ids, append, fields_at, inner, join, keep
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.audit import Made
from hazardline.formats.sheets.facts import stated_above
from hazardline.formats.sheets.legends import Margins
from hazardline.formats.sheets.lopa_causes import Cause, Causes
from hazardline.formats.sheets.lopa_numbers import FACTORS, amount
from hazardline.formats.sheets.lopa_results import FIGURES, VERDICTS, OwnResults, sum_of
from hazardline.formats.sheets.lopa_scenarios import Scenarios
from hazardline.formats.sheets.lopa_targets import Targets
from hazardline.formats.sheets.rows import claim_ids, keep_cells, keep_id
from hazardline.formats.sheets.table import Record, Table
from hazardline.formats.sheets.tasks import Tasks
from hazardline.formats.sheets.vocabulary import says
from hazardline.study.codes import CELL_NOT_UNDERSTOOD, MAYBE_MISREAD, MAYBE_ONE_SCENARIO
from hazardline.targets.codes import MAYBE_CREDIT_TOO_HIGH


class Lopas:
    def __init__(
        self, table: Table, draft: Draft, causes: Causes, margins: Margins, made: Made, dates: str | None
    ) -> None:
        """`made` has the table's rows if it is a HAZOP too."""
        self.table, self.draft, self.causes, self.made = table, draft, causes, made
        self.tasks = Tasks(table, draft, dates)
        self.results = OwnResults(causes)
        self.is_alone = table.method == "lopa"
        self.targets = Targets(table, margins, causes.categories)
        self.scenarios = Scenarios(causes)
        self.above = stated_above(table) if self.scenarios.is_one else {}
        self.shares: dict[tuple[object, ...], list[tuple[str, float, Place]]] = defaultdict(list)
        """By what they lead to and its target: the LOPAs, each with its frequency over that target."""

    def build(self) -> None:
        table = self.table
        rows = table.records
        if not self.is_alone:
            rows = [row for row in rows if not cells.is_blank(row.text(self.causes.frequency))]
            for row in (row for row in table.records if cells.is_blank(row.text(self.causes.frequency))):
                self._keep_unused(row)
        scenarios = self.scenarios.of(rows)
        guessed = [each for each in table.all("enabling", "pfd", "modifier") if not each.sure and each.values]
        for column in guessed if not table.all("mitigated", "with_sif") else ():
            message = (
                f"That {quoted(column.header)} lowers the frequency is a guess, and the sheet has no result "
                "to confirm it. If it does not, make it `extra` in a mapping."
            )
            self.draft.remark(MAYBE_CREDIT_TOO_HIGH, message, table.grid.place(table.header[1], column.at))
        stated = self.above["id"].text if "id" in self.above else ""
        written = [scenario[0].record.text(table.one("id")) or stated for scenario in scenarios]
        ids = claim_ids(written, "L", table.grid.name if self.is_alone else "LOPA", self.draft)
        for id, causes in zip(ids, scenarios, strict=True):
            self._lopa(id, causes)
        self._warn_of_sums()

    def _keep_unused(self, row: Record) -> None:
        """A row of a HAZOP that has no frequency, and so no LOPA."""
        table, (item, path) = self.table, self.made[self.table, row.row]
        roles = ("multiplier", "layer", "tolerable", "unmitigated", *FACTORS, *FIGURES, *VERDICTS)
        for column in table.all(*roles):
            keep_cells(table, row, column, item)
        claims = (amount(row.text(column), column) for column in table.all("pfd"))
        if any(each and each.value not in (0, 1) for each in claims):
            message = "This row credits layers, but has no frequency, so no LOPA is made of it. Give it one."
            self.draft.remark(MAYBE_MISREAD, message, table.place(row, self.causes.frequency), path)

    def _warn_of_sums(self) -> None:
        for shares in self.shares.values():
            whole, largest = sum(share for _, share, _ in shares), max(share for _, share, _ in shares)
            if len(shares) > 1 and required_by_rrf(whole) > required_by_rrf(largest):
                ids = [id for id, *_ in shares]
                message = (
                    f"{listed(ids, most=6)} have the same consequence, and are judged one by one. Together "
                    f"they are {show(whole)} times the tolerable frequency. If they are causes of one event, "
                    "make them one LOPA."
                )
                self.draft.remark(MAYBE_ONE_SCENARIO, message, shares[0][2], ("lopa", ids[0]))

    def _lopa(self, id: str, causes: list[Cause]) -> None:
        table, first, path = self.table, causes[0].record, ("lopa", id)
        item, place, names = Fields(), table.place(first), Ids()
        for role in ("name", "consequence"):
            if text := first.text(table.one(role)):
                item.put(role, text, table.place(first, table.one(role)))
            elif fact := self.above.get(role):
                item.put(role, fact.text, fact.place)
        tolerable = self.targets.put([cause.record for cause in causes], item, place)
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
        _share_mitigation(item, causes)
        self._sif(causes, item, path)
        for column in table.all(*FIGURES):
            self.results.frequencies(column, named, item, path)
        rrf = whole / tolerable if (whole := sum_of(causes)) and tolerable else None
        said = item.get("consequence") or item.get("name")
        if rrf and (said or not self.scenarios.id):
            key = (said and said.casefold(), tolerable, *map(first.text, self.scenarios.categories))
            self.shares[key].append((id, rrf * (cells.number(item.get("sif_pfd", "1")) or 1), place))
        for column in table.all(*VERDICTS):
            self.results.verdict(column, causes, rrf, item, path)
        if self.is_alone:
            self._rest(id, causes, item, path)
        self.draft.add("lopa", id, item, place)

    def _sif(self, causes: list[Cause], item: Fields, path: Path) -> None:
        if not (column := self.table.one("sif_pfd")):
            return
        given = [
            (found, line, cause)
            for cause in causes
            for line, text in self.table.lines(cause.record, column)
            if (found := amount(text, column))
        ]
        if not given:
            return
        # Written once, it is the scenario's. Written for some causes, it does not answer the others.
        answered = {cause.record.row for *_, cause in given}
        others = [cause.record for cause in causes if cause.record.row not in answered]
        unanswered = next((row for row in others if row.text(column) or len(answered) > 1), None)
        # One function has one PFD. Where the rows differ, the weakest claim is taken.
        found, line, _ = max(given, key=lambda each: math.inf if each[0].value is None else each[0].value)
        if unanswered:
            message = (
                "The SIF is claimed against other causes of this scenario, and not against this one, so it "
                "earns no credit. List it as a layer of those causes."
            )
            self.draft.remark(CELL_NOT_UNDERSTOOD, message, self.table.place(unanswered, column), path)
        elif found.value != 0:
            item.put("sif_pfd", found.text, self.table.grid.place(line, column.at))
        for cause in causes if unanswered or len({each.value for each, *_ in given}) > 1 else ():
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


def _share_mitigation(item: Fields, causes: list[Cause]) -> None:
    """A layer that acts after the event does not lessen the demands on a SIF."""
    for id in dict.fromkeys(causes[0].mitigating):
        if all(cause.mitigating.count(id) == 1 for cause in causes):
            for cause in causes:
                layers = cause.fields.pop("layers")
                for layer, place in zip(layers, layers.places, strict=True):
                    if layer != id:
                        append(cause.fields, "layers", layer, place)
                    elif cause is causes[0]:
                        append(item, "mitigation", id, place)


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
