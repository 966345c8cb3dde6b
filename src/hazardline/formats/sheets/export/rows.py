"""A worksheet's rows as a table, with the risk looked up in the matrix by a formula."""

from __future__ import annotations

import math
from typing import Any

from hazardline.core.items import Entry
from hazardline.core.raw import dig
from hazardline.formats.sheets.export import fields
from hazardline.formats.sheets.export.blocks import (
    FIRST_ROW,
    Block,
    Cell,
    Heading,
    class_cell,
    sheet_name,
    text_cell,
)
from hazardline.formats.sheets.grid import letter
from hazardline.hazards.criteria import Criteria
from hazardline.hazards.worksheet_schema import COLUMNS, TEXT_COLUMNS
from hazardline.study.results import Results

_FILLS = ("#c6e5b3", "#e4f0b5", "#fbe38e", "#f6b27f", "#ec8b83")
_WIDTHS = {
    "Phase": 14,
    "Asset": 20,
    "Parameter": 13,
    "Guideword": 12,
    "Deviation": 20,
    "Answer": 9,
    "Status": 13,
    "SIF": 12,
    "Action owner": 16,
    "Action due": 12,
    "Action status": 11,
}
_CLASSES = ("Severity", "Likelihood", "Detection", "Barriers", "SIL", "Risk", "Score", "RPN")
_FIGURES = {"Score": "score", "RPN": "rpn", "Risk": "risk"}


def figure_cell(figure: Any) -> Cell:
    if isinstance(figure, bool):
        return Cell("yes" if figure else "no")
    if isinstance(figure, int | float):
        return Cell(float(figure) if math.isfinite(figure) else "infinity")
    return text_cell(figure)


def extra_cells(section: str, data: Any) -> dict[str, Cell]:
    extra = dig(data, ("extra",))
    return {
        f"{fields.EXTRA}{name}"
        if fields.is_known(section, name) or name.startswith(fields.EXTRA)
        else name: text_cell(text)
        for name, text in (extra.items() if isinstance(extra, dict) else ())
        if name and text_cell(name).value == name
    }


def named(written: Any, results: Results) -> str:
    """A safeguard or an action on one line: its text, or its id and its name."""
    if isinstance(written, dict):
        return " ".join(str(written.get("text", "")).split())
    entry = results.study._entries.get(written) if isinstance(written, str) else None
    name = entry and (dig(entry.data, ("name",)) or dig(entry.data, ("text",)))
    return " ".join(
        (
            f"{written}: {name}" if isinstance(name, str) and not name.startswith(written) else str(written)
        ).split()
    )


def as_list(written: Any) -> list[Any]:
    return written if isinstance(written, list) else [] if written is None else [written]


class Rows:
    def __init__(self, results: Results, taken: set[str]) -> None:
        self.results, self.taken = results, taken
        self.matrices: dict[str, Block] = {}

    def block(self, sheets: list[Entry], name: str, is_joined: bool) -> Block:
        study = self.results.study
        entries = [row for sheet in sheets for row in study._children.get(sheet.id, ())]
        rows = [
            ({fields.WORKSHEET: text_cell(entry.parent)} if is_joined else {}) | self._cells(entry)
            for entry in entries
        ]
        criteria: Criteria | None = (
            getattr(self.results[sheets[0].id]._detail, "criteria", None) if not is_joined else None
        )
        methods = {getattr(sheet.item, "method", "pha") for sheet in sheets}
        wanted = {name.replace("_", " ").capitalize() for method in methods for name in COLUMNS[method]} | {
            "Row id",
            "Actions",
            "Notes",
        }
        used = {header for row in rows for header, cell in row.items() if cell.value != ""}
        if methods != {"checklist"}:
            wanted |= {"Likelihood", "Safeguards"} | (
                set() if any(each.startswith("Severity: ") for each in used) else {"Severity"}
            )
        if "Deviation" in used:
            wanted -= {"Parameter", "Guideword"}
        seen = list(dict.fromkeys(header for row in rows for header in row))

        def stage(after: str) -> list[str]:
            severities = [each for each in seen if each.startswith(f"Severity{after}: ")]
            return [
                f"Severity{after}",
                *severities,
                f"Likelihood{after}",
                f"Detection{after}",
                *(f"{each}{after}{fields.COMPUTED}" for each in _FIGURES),
            ]

        order = [
            *([fields.WORKSHEET] if is_joined else []),
            "Row id",
            *(name.replace("_", " ").capitalize() for name in TEXT_COLUMNS),
            *stage(""),
            *(
                "Safeguards",
                "Barriers",
                "SIL",
                f"SIL{fields.COMPUTED}",
                "Reason",
                "SIF",
                "Actions",
                *fields.TASK,
            ),
            *stage(" after"),
            *("Status", "Notes"),
        ]
        headings = [
            _heading(each, criteria)
            for each in dict.fromkeys((*order, *seen))
            if each in used | wanted | {fields.WORKSHEET}
        ]
        about = (dig(sheets[0].data, (key,)) for key in ("title", "design_intent"))
        title = (
            []
            if is_joined
            else [fields.WORKSHEET, sheets[0].id, ". ".join(text_cell(text).text for text in about if text)]
        )
        block = Block(name, title, headings, rows)
        if criteria:
            self._add_formulas(block, criteria)
        return block

    def _cells(self, entry: Entry) -> dict[str, Cell]:
        data, result = entry.data, self.results[entry.id]
        row = {"Row id": text_cell(entry.id)}
        for header, path in fields.PLAIN["rows"].items():
            if (written := dig(data, path)) is not None:
                row[header] = class_cell(written) if header.startswith(_CLASSES) else text_cell(written)
        for after, written, figures in (
            ("", data, result),
            (" after", dig(data, ("after",)), result.get("after", {})),
        ):
            severity = dig(written, ("severity",))
            for category, text in severity.items() if isinstance(severity, dict) else [(None, severity)]:
                if category is None or text_cell(category).value == category != "":
                    row[f"Severity{after}{f': {category}' if category else ''}"] = class_cell(text)
            if isinstance(dig(written, ("likelihood",)), dict):
                row[f"Likelihood{after}"] = class_cell(str(figures.get("likelihood", "")))._replace(
                    is_computed=True
                )
            row |= {
                f"{header}{after}{fields.COMPUTED}": figure_cell(figures[name])
                for header, name in _FIGURES.items()
                if name in figures
            }
        if "SIL" not in row and "sil" in result:
            row[f"SIL{fields.COMPUTED}"] = Cell(result["sil"])
        for header in ("Safeguards", "Actions"):
            listed = as_list(dig(data, (header.lower(),)))
            row[header] = text_cell("\n".join(named(each, self.results) for each in listed))
            tasks = [each for each in listed if isinstance(each, dict)] if header == "Actions" else []
            row |= {
                name: text_cell(tasks[0].get(key))
                for name, key in fields.TASK.items()
                if tasks and all(each.get(key) == tasks[0].get(key) for each in tasks)
            }
        return row | extra_cells("rows", data)

    def _add_formulas(self, block: Block, criteria: Criteria) -> None:
        columns = {heading.name: letter(at) for at, heading in enumerate(block.headings)}
        are_plain = all(
            each.weight is not None and class_cell(each.id).value == each.weight
            for each in (*criteria.severity, *criteria.likelihood)
        )
        classes = [{each.id for each in scale} | {""} for scale in (criteria.likelihood, criteria.severity)]
        for at, row in enumerate(block.rows, FIRST_ROW):
            for after in ("", " after"):
                likelihood = _changed("Likelihood", after, columns, at)
                names = dict.fromkeys(
                    name.replace(" after", "", 1)
                    for name in columns
                    if name.startswith("Severity") and fields.is_known("rows", name)
                )
                severities = [cell for name in names if (cell := _changed(name, after, columns, at))]
                # A class that is given by its name or as a frequency, or one class in place of several, is
                # left as a value.
                is_plain = all(
                    cell.text in classes[name[0] == "S"]
                    for name, cell in row.items()
                    if name.startswith(("Severity", "Likelihood")) and fields.is_known("rows", name)
                )
                is_mixed = after and row.get("Severity after", Cell()).value != "" and len(names) > 1
                if (
                    not (likelihood and severities and is_plain)
                    or is_mixed
                    or row.get("Status", Cell()).value in ("not-applicable", "n/a")
                ):
                    continue
                worst = severities[0] if len(severities) == 1 else f"MAX({','.join(severities)})"
                detection = _changed("Detection", after, columns, at)
                formulas = {
                    "Risk": criteria.matrix and self._looked_up(criteria, likelihood, severities),
                    "Score": are_plain and f"{worst}{'+' if criteria.scoring == 'sum' else '*'}{likelihood}",
                    "RPN": are_plain and detection and f"{worst}*{likelihood}*{detection}",
                }
                for name, formula in formulas.items():
                    header = f"{name}{after}{fields.COMPUTED}"
                    if formula and header in columns and (header in row or (name == "Risk" and not after)):
                        row[header] = Cell(row.get(header, Cell()).value, f"={formula}")

    def _looked_up(self, criteria: Criteria, likelihood: str, severities: list[str]) -> str:
        matrix = self._matrix(criteria)
        top, bottom, right = (
            FIRST_ROW,
            FIRST_ROW + len(criteria.likelihood) - 1,
            letter(len(criteria.severity)),
        )
        sheet, names = f"'{matrix.name}'!", letter(len(criteria.severity) + 2)
        levels = f"{sheet}${names}${top}:${names}${top + len(criteria.levels) - 1}"
        row = f'MATCH({likelihood}&"",{sheet}$A${top}:$A${bottom},0)'
        body, heads = f"{sheet}$B${top}:${right}${bottom}", f"{sheet}$B${top - 1}:${right}${top - 1}"
        found = [f'INDEX({body},{row},MATCH({each}&"",{heads},0))' for each in severities]
        ranks = ",".join(
            f'IF({each}&""="",0,MATCH({level},{levels},0))'
            for each, level in zip(severities, found, strict=True)
        )
        is_blank = f'OR({likelihood}&""="",{"&".join(severities)}&""="")'
        worst = found[0] if len(found) == 1 else f"INDEX({levels},MAX({ranks}))"
        return f'IF({is_blank},"",{worst})'

    def _matrix(self, criteria: Criteria) -> Block:
        assert criteria.matrix
        rows = [
            {"Likelihood": Cell(one.id)}
            | {other.id: Cell(criteria.matrix.at(one, other).name) for other in criteria.severity}
            for one in reversed(criteria.likelihood)
        ]
        key = repr((rows, _colours(criteria)))
        if key not in self.matrices:
            rows += [{} for _ in criteria.levels[len(rows) :]]
            for row, level in zip(rows, criteria.levels, strict=False):
                row["Levels, lowest first"] = Cell(level.name)
            across = [Heading(each.id, 12, "class", colours=_colours(criteria)) for each in criteria.severity]
            headings = [
                Heading("Likelihood", 14, "class"),
                *across,
                Heading("", 4),
                Heading("Levels, lowest first", 18, "class", colours=_colours(criteria)),
            ]
            title = [
                "Risk by likelihood and severity. Formulas look it up here; the study's own criteria are "
                "in Other data."
            ]
            self.matrices[key] = Block(sheet_name("Matrix", self.taken), title, headings, rows, is_read=False)
        return self.matrices[key]


def _changed(name: str, after: str, columns: dict[str, str], row: int) -> str | None:
    """A rating's cell. After the actions it is the later cell, or the earlier if that is left empty."""
    word, colon, category = name.partition(":")
    now, later = (
        f"{columns[each]}{row}" if each in columns else None
        for each in (name, f"{word} after{colon}{category}")
    )
    if not (after and later):
        return now
    return f'IF({later}="",{now},{later})' if now else later


def _colours(criteria: Criteria) -> tuple[tuple[str, str], ...]:
    """From green to red, where the levels have no colours of their own."""
    last = max(len(criteria.levels) - 1, 1)
    return tuple(
        (level.name, level.colour or _FILLS[round(level.rank * (len(_FILLS) - 1) / last)])
        for level in criteria.levels
    )


def _heading(name: str, criteria: Criteria | None) -> Heading:
    is_computed = name.endswith(fields.COMPUTED)
    if not (name.startswith(_CLASSES) and fields.is_known("rows", name)):
        return Heading(
            name, 10 if name == "Row id" else _WIDTHS.get(name, 34 if fields.is_known("rows", name) else 20)
        )
    scale = {"Seve": criteria.severity, "Like": criteria.likelihood}.get(name[:4]) if criteria else None
    colours = _colours(criteria) if criteria and name.startswith("Risk") else ()
    return Heading(name, 12.5, "class", is_computed, tuple(each.id for each in scale or ()), colours)
