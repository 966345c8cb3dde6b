"""Turn tables of hazards into worksheets and their rows."""

from __future__ import annotations

from collections.abc import Hashable

from hazardline.core.findings import Path, Place
from hazardline.core.raw import Fields, to_raw
from hazardline.core.sil import Sil, parse_sil
from hazardline.core.words import listed, quoted
from hazardline.formats.draft import Draft, append, fields_at, inner, join, keep, record
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.audit import Claim, Made, report_contradictions
from hazardline.formats.sheets.criteria import computes_rpn
from hazardline.formats.sheets.nodes import Node, is_parameter, nodes_of, parameters_of
from hazardline.formats.sheets.ratings import Classes, Scheme
from hazardline.formats.sheets.risk_graphs import add_risk_graph, is_graph
from hazardline.formats.sheets.roles import RATINGS
from hazardline.formats.sheets.rows import claim_ids, keep_cells, keep_id, keep_others, not_understood
from hazardline.formats.sheets.table import Column, Record, Table
from hazardline.formats.sheets.tasks import Tasks, linked
from hazardline.formats.sheets.vocabulary import meaning_of, plain, says, vocabulary
from hazardline.hazards import presets
from hazardline.hazards.worksheet_schema import TEXT_COLUMNS
from hazardline.study.codes import OUTSIDE_SCALE

_TEXTS = tuple(name for name in TEXT_COLUMNS if name != "answer")


class Worksheets:
    """Builds the worksheets of the tables that share one scheme of ratings."""

    def __init__(self, scheme: Scheme, draft: Draft, actions: dict[str, str], dates: str | None) -> None:
        self.scheme, self.draft, self.actions, self.dates = scheme, draft, actions, dates
        self.preset = draft.options.criteria
        self.has_rpn = computes_rpn(scheme, self.preset)
        self.made: Made = {}
        self.sheets: list[Fields] = []
        self.sils: list[Claim] = []

    def build(self) -> None:
        tables = self.scheme.tables
        for grid in dict.fromkeys(table.grid for table in tables):
            own = [table for table in tables if table.grid is grid]
            nodes = {table: nodes_of(table) for table in own}
            sheets: dict[tuple[str, Node | None], str] = {}
            for table in own:
                for row, node in zip(table.records, nodes[table], strict=True):
                    if (table.method, node) not in sheets:
                        sheets[table.method, node] = self._worksheet(table, node, table.place(row))
            ids = iter(
                claim_ids(
                    [row.text(table.one("id")) for table in own for row in table.records],
                    "R",
                    grid.name,
                    self.draft,
                )
            )
            for table in own:
                rows = _Rows(self, table, is_split=any(nodes[table]))
                for row, node in zip(table.records, nodes[table], strict=True):
                    rows.add(row, sheets[table.method, node], next(ids))
        for sheet in self.sheets:
            if sheet["method"] == "hazop" and (parameters := parameters_of(sheet["rows"].values())):
                rows_at = sheet.places["rows"]
                sheet.put("parameters", to_raw(parameters, rows_at), rows_at)
        report_contradictions(self.sils, _grounds, self.made, self.draft)

    def _worksheet(self, table: Table, node: Node | None, place: Place) -> str:
        name = table.grid.name
        if node:
            name = node.name if len(node.name) > 3 else f"Node {node.name}"
        id = self.draft.ids.claim(name.partition(":")[0] if node and node.name[:1].isalpha() else name)
        sheet = fields_at(
            place, method=table.method, title=name if name != id else None, design_intent=node and node.intent
        )
        if self.counts_barriers(table):
            sheet.put("sil_method", "barrier-matrix", place)
        sheet.put("rows", Fields(), place)
        self.draft.add("worksheets", id, sheet, table.grid.place(table.header[0], table.columns[0].at))
        self.sheets.append(sheet)
        return id

    def counts_barriers(self, table: Table) -> bool:
        return bool(self.preset and table.one("barriers") and presets.preset(self.preset).barrier_matrix)


def _grounds(grounds: Hashable) -> str:
    assert isinstance(grounds, tuple)
    return listed(f"{role} {text}" for role, text in grounds)


class _Rows:
    def __init__(self, sheets: Worksheets, table: Table, is_split: bool) -> None:
        self.sheets, self.table, self.draft, self.scheme = sheets, table, sheets.draft, sheets.scheme
        self.is_split = is_split
        self.tasks = Tasks(table, self.draft, sheets.dates)
        self.status = table.one("status")
        if self.status and self.tasks.texts and self.status.at > self.tasks.texts[0].at:
            self.status = None
        self.tasks.details = [column for column in self.tasks.details if column is not self.status]
        self.texts = [(column.role, column) for column in table.all(*_TEXTS)]
        self.others = table.all("extra", "notes", "name", "credited")
        if (node := table.one("node")) and not is_split:
            self.texts += [("asset", node)] if not table.one("asset") and table.method != "checklist" else []
            self.others += [node] if ("asset", node) not in self.texts else []
        self.others += table.all("design_intent")
        self.barriers, self.sil = table.one("barriers"), table.one("sil")
        self.answers, self.safeguards, self.ratings = (
            table.all("answer"),
            table.all("safeguards"),
            table.all(*RATINGS),
        )
        self.by_category = any(column.spec.category for column in table.all("likelihood"))
        self.is_graph = bool(sheets.preset and self.sil) and is_graph(table)
        self.is_lopa = bool(table.one("frequency"))

    def add(self, row: Record, sheet_id: str, id: str) -> None:
        table, item, path = self.table, Fields(), ("worksheets", sheet_id, "rows", id)
        sheet = self.draft.document.data["worksheets"][sheet_id]
        for name, column in self.texts:
            if (text := row.texts[column.at]) and name == "guideword":
                self._guideword(row, column, item)
            elif text:
                item.put(name, text, table.place(row, column))
        if self.answers:
            self._answer(row, item, path)
        self._ratings(row, item, path)
        for column in self.safeguards:
            for line, text in table.lines(row, column):
                place = table.grid.place(line, column.at)
                for entry in cells.entries(text) if text.strip("-–— ") else ():
                    append(item, "safeguards", fields_at(place, text=entry), place)
        self._status(row, item)
        self._target(row, item, path)
        for task, place in self.tasks.of(row, item, path):
            links = (
                linked(task["text"], self.sheets.actions) if self.sheets.actions and len(task) == 1 else []
            )
            for link in links:
                append(item, "actions", link, place)
            if not links:
                append(item, "actions", task, place)
        others = [
            each
            for each in self.others
            if each.role != "design_intent" or row.text(each) != sheet.get("design_intent")
        ]
        keep_others(table, row, others, item)
        keep_id(table, row, id, item)
        place = table.place(row)
        if row.heading and table.method == "hazop" and is_parameter(row.heading) and "parameter" not in item:
            item.put("parameter", row.heading, place)
        elif row.heading and not (self.is_split and not table.one("node")):
            if table.method == "checklist" and "phase" not in item:
                item.put("phase", row.heading, place)
            else:
                keep(item, "Section", row.heading, place)
        sheet["rows"].put(id, item, place)
        self.sheets.made[table, row.row] = (item, path)

    def _guideword(self, row: Record, column: Column, item: Fields) -> None:
        text, place, known = row.text(column), self.table.place(row, column), vocabulary().guidewords
        word = known.get(plain(text)) or known.get(plain(text.replace("(", "/").split("/")[0]))
        if word:
            item.put("guideword", word, place)
        if word == plain(text):
            return
        if self.table.one("deviation"):
            keep(item, column.key, text, place)
        else:
            item.put("deviation", text, place)

    def _answer(self, row: Record, item: Fields, path: Path) -> None:
        given = [column for column in self.answers if row.text(column).strip("-–— ☐")]
        if len(self.answers) > 1:
            given = [
                column for column in given if not says(row.text(column), "no") or says(column.label, "no")
            ]
        answer = len(given) == 1 and meaning_of(
            given[0].label if len(self.answers) > 1 else row.text(given[0]), "yes", "no", "n/a", "open"
        )
        if answer:
            item.put("answer", answer, self.table.place(row, given[0]))
        for column in given if not answer else ():
            not_understood(self.table, row, column, "one answer of yes, no and n/a", item, path, self.draft)

    def _status(self, row: Record, item: Fields) -> None:
        if self.status and (text := row.text(self.status)):
            status = meaning_of(text, "open", "done")
            if status:
                item.put("status", status, self.table.place(row, self.status))
            else:
                keep_cells(self.table, row, self.status, item)
        told = item.get("cause")
        if (
            told
            and says(told, "n/a")
            and not item.keys() & {"severity", "likelihood", "consequence", "status"}
        ):
            item.put("status", "not-applicable", item.places["cause"])

    def _ratings(self, row: Record, item: Fields, path: Path) -> None:
        worst = self._worst_categories(row) if self.by_category else {}
        for column in self.ratings:
            if not (text := row.texts[column.at]):
                continue
            classes, (role, category, stage, _) = self.scheme.classes(column, text), column.spec
            if classes is None and (where := self.scheme.scales[role].closed_at) and cells.is_class(text):
                message = (
                    f"The {role} {quoted(text)} is not in the sheet's matrix at {where}, so it is not used. "
                    "Correct the cell."
                )
                self.draft.remark(OUTSIDE_SCALE, message, self.table.place(row, column), path)
                keep_cells(self.table, row, column, item)
                continue
            if classes is None:
                not_understood(
                    self.table, row, column, f"a class of this sheet's {role}", item, path, self.draft
                )
                continue
            place = self.table.place(row, column)
            self._check_scale(role, classes, place, path)
            is_used = role in ("severity", "likelihood") or (role == "detection" and self.sheets.has_rpn)
            if self.is_graph or not (
                classes and is_used and stage != "before" and worst.get(stage, category) == category
            ):
                keep_cells(self.table, row, column, item)
                continue
            if self._says_more(column, text, classes):
                keep_cells(self.table, row, column, item)
            if self.sheets.preset and role != "detection":
                classes = self._in_preset(column, text, classes)
            target = inner(item, "after", place) if stage else item
            if classes[0][0] is None or role != "severity":
                target.put(role, classes[0][1], place)
            elif not isinstance(target.get(role), str):
                for name, id in classes:
                    inner(target, role, place).put(str(name), id, place)

    def _says_more(self, column: Column, text: str, classes: Classes) -> bool:
        """Whether a cell has words beside its class that the criteria do not keep."""
        name = cells.graded(text, column.decimal).name
        kept = (
            None
            if self.sheets.preset or column.role == "detection"
            else self.scheme.scales[column.role].names.get(classes[0][1])
        )
        return len(classes) == 1 and name is not None and plain(name) != plain(kept or "")

    def _worst_categories(self, row: Record) -> dict[str, str | None]:
        """Where each category has its own likelihood, the row takes the category with the highest product."""
        heights: dict[tuple[str, str | None], float] = {}
        for column in self.table.all("severity", "likelihood"):
            scale, key = self.scheme.scales[column.role], (column.spec.stage, column.spec.category)
            classes = self.scheme.classes(column, row.text(column))
            rank = scale.ordered().index(classes[0][1]) + 1 if classes else 0
            heights[key] = heights.get(key, 1) * (
                (scale.value(classes[0][1]) or rank) if classes and not scale.is_reversed else rank
            )
        return {stage: category for (stage, category), _ in sorted(heights.items(), key=lambda pair: pair[1])}

    def _check_scale(self, role: str, classes: Classes, place: Place, path: Path) -> None:
        legend = self.scheme.scales[role].legend
        for _, id in classes:
            if legend and id not in legend.names:
                message = (
                    f"The {role} {quoted(id)} is not on the sheet's scale at {legend.where}. Correct the "
                    "cell, or the scale."
                )
                self.draft.remark(OUTSIDE_SCALE, message, place, path)

    def _in_preset(self, column: Column, text: str, classes: Classes) -> Classes:
        """S2 is the preset's class 2, and a frequency is classed by the preset."""
        scale = self.scheme.scales[column.role]
        if (found := cells.measured(text, column.decimal)) and found[0] == "frequency":
            return ((None, cells.numeral(text, column.decimal)),)
        return tuple(
            (name, id if (value := scale.value(id)) is None else cells.written(value)) for name, id in classes
        )

    def _target(self, row: Record, item: Fields, path: Path) -> None:
        """The barriers and the SIL."""
        if self.barriers and (text := row.text(self.barriers)):
            count = "0" if says(text, "nothing") else cells.graded(text).code
            if count.isdecimal():
                item.put("barriers", count, self.table.place(row, self.barriers))
            elif not cells.is_blank(text):
                not_understood(self.table, row, self.barriers, "a number of barriers", item, path, self.draft)
        if not self.sil or self.is_lopa:
            return
        text, place = row.text(self.sil), self.table.place(row, self.sil)
        sil = cells.sil_in(text) if text else None
        if text and sil is None:
            not_understood(self.table, row, self.sil, "a SIL", item, path, self.draft)
        for line, other in self.table.lines(row, self.sil):
            # The rows that continue this one may ask for more.
            if (higher := cells.sil_in(other)) and (sil is None or parse_sil(higher) > parse_sil(sil)):
                text, place, sil = other, self.table.grid.place(line, self.sil.at), higher
        if self.is_graph and add_risk_graph(self.table, row, str(path[-1]), sil, self.draft):
            return
        is_rated = "severity" in item and "likelihood" in item
        if sil is None or not (is_rated or text.strip("-–— ")):
            return
        if self.sheets.counts_barriers(self.table):
            record(item, "sil", sil, place)
            return
        item.put("sil", sil, place)
        join(item, "reason", "From the sheet", place)
        self.table.note(
            f"The SILs in {self.table.named(self.sil)} are compared with each other, but not recomputed: "
            "that takes --criteria, and a count of barriers or the classes of a risk graph."
        )
        # Without a count of barriers or a risk graph, rows with the same rating may rightly differ by their
        # safeguards.
        grounds = [each for each in (*self.ratings, self.barriers) if each and not each.spec.stage]
        if is_rated and ("barriers" in item or self.table.one("avoidance")):
            key = tuple(
                (each.role, item["barriers"] if each.role == "barriers" else row.text(each))
                for each in grounds
                if each.role != "barriers" or "barriers" in item
            )
            verdict = str(max(parse_sil(sil), Sil.BELOW_1))
            self.sheets.sils.append(Claim(key, verdict, text, self.table, row, self.sil))
