"""A worksheet's rows as one table, with equal leading cells merged."""

from __future__ import annotations

import math
from collections.abc import Iterable

from hazardline.core.inputs import Number, Ref
from hazardline.core.quantities import FREQUENCY
from hazardline.core.sil import Sil
from hazardline.hazards.criteria import Criteria
from hazardline.hazards.rating import Rating
from hazardline.hazards.worksheet_schema import COLUMNS, MERGED_COLUMNS, TEXT_COLUMNS
from hazardline.hazards.worksheets import Sheet
from hazardline.report.document import Cell, Column, Table, Tone, merge_leading, table
from hazardline.report.sections.matrices import level_cell
from hazardline.report.sections.planning import tasks_of
from hazardline.report.view import Shown, bulleted, show_apart, shown, written
from hazardline.study.results import Results
from hazardline.targets.rows import TargetedRow

_LONGEST_COUNTED = 400
_COMPUTED = (
    *("Severity", "Likelihood", "Detection", "Risk", "RPN", "Safeguards"),
    *("Barriers", "SIL", "Actions", "After", "Status", "Notes"),
)


def rows_table(sheet: Sheet, rows: list[Shown], results: Results, caption: str) -> Table:
    cells = [_cells(each, sheet.criteria, results) for each in rows]
    filled = {key for row in cells for key, cell in row.items() if cell.text or cell.note}
    usual = set(COLUMNS[sheet.worksheet.method]) - (
        {"parameter", "guideword"} if "deviation" in filled else set()
    )
    texts = [name for name in TEXT_COLUMNS if name in filled | usual]
    extras = list(dict.fromkeys(key for row in cells for key in row if key.startswith("+")))
    keys = ["id", *texts, *(name for name in _COMPUTED if name in filled), *extras]
    titles = ["Row", *(name.replace("_", " ").capitalize() for name in texts)]
    titles += [key.removeprefix("+") for key in keys[len(titles) :]]
    grid = [[row.get(key) or Cell() for key in keys] for row in cells]
    columns = [Column(title, _width([row[at] for row in grid])) for at, title in enumerate(titles)]
    merge_leading(grid, [at for at, key in enumerate(keys) if key in MERGED_COLUMNS])
    return table(columns, grid, caption, "dense")


def _width(cells: list[Cell]) -> float:
    """A row is as high as its fullest cell, so a column's long texts count for more than its short ones."""
    lengths = [max(map(len, cell.text.split("\n"))) for cell in cells]
    return 1 + math.sqrt(sum(min(length, _LONGEST_COUNTED) ** 2 for length in lengths) / len(lengths))


def _cells(each: Shown, criteria: Criteria, results: Results) -> dict[str, Cell]:
    cells = {"id": _id(each)}
    if each.detail is None:
        cells |= {name: Cell(text) for name in TEXT_COLUMNS if (text := written(each, name))}
        return cells | {"Status": Cell("not evaluated", "bad")}
    detail: TargetedRow = each.detail
    row = detail.row
    cells |= {name: Cell(text) for name in TEXT_COLUMNS if (text := getattr(row, name))}
    if row.answer == "no":
        cells["answer"].tone = "bad"
    if rating := detail.rating:
        cells["Severity"] = Cell(_severities(rating))
        frequency = row.likelihood.value if isinstance(row.likelihood, Number) else None
        edges = (one.lower for one in criteria.likelihood if one.lower)
        cells["Likelihood"] = Cell(
            rating.likelihood.id if rating.likelihood else "",
            note=None if frequency is None else f"{show_apart(frequency, *edges)} {FREQUENCY.unit}",
        )
        cells["Detection"], cells["RPN"] = Cell(shown(rating.detection)), Cell(shown(rating.rpn))
        cells["Risk"] = level_cell(
            rating.level, criteria, f"score {shown(rating.score)}" if rating.score else None
        )
    if after := detail.after:
        pairs = (("S", after.severity), ("L", after.likelihood))
        classes = ", ".join(
            f"{sign} {one.id}" if one.id.isdecimal() else one.id for sign, one in pairs if one
        )
        cells["After"] = level_cell(
            after.level,
            criteria,
            "\n".join(filter(None, (classes, f"RPN {shown(after.rpn)}" if after.rpn else ""))),
        )
    cells["Safeguards"] = Cell(_safeguards(detail, results), mentions=_ids(row.safeguards))
    cells["Barriers"] = Cell(
        each.text("barriers"), note="unverified" if each.figures.get("barriers_verified") is False else None
    )
    cells["SIL"] = _sil(each, detail)
    cells["Actions"] = Cell(bulleted(action_lines(each)), mentions=_ids(row.actions))
    cells["Status"] = Cell(
        (row.status or "").replace("-", " "), "warn" if row.status == "needs-information" else None
    )
    notes = [row.name, row.notes, row.reason, row.harm and f"Harm: {row.harm}"]
    notes += [row.knowledge and f"Knowledge: {row.knowledge}", row.source and f"Source: {row.source}"]
    cells["Notes"] = Cell("\n".join(filter(None, notes)))
    return cells | {f"+{name}": Cell(text or "") for name, text in (row.extra or {}).items()}


def _id(row: Shown) -> Cell:
    gaps = [found for found in row.found() if found.severity == "gap"]
    if any(not found.accepted for found in gaps):
        return Cell(row.id, "bad", "gap", strong=True, anchor=row.id)
    return Cell(row.id, note="accepted gap" if gaps else None, strong=True, anchor=row.id)


def _severities(rating: Rating) -> str:
    return "\n".join(
        f"{category or ''} {severity.id}".strip() for category, severity in rating.severities.items()
    )


def _safeguards(detail: TargetedRow, results: Results) -> str:
    lines = []
    for at, guard in enumerate(detail.row.safeguards):
        text = _named(guard, results) if isinstance(guard, Ref) else guard.text
        reason = detail.barriers[at][1] if detail.barriers else None
        lines.append(
            f"{text} (not counted{f': {reason}' if isinstance(guard, Ref) else ''})" if reason else text
        )
    return bulleted(lines)


def action_lines(row: Shown) -> list[str]:
    """One that was rejected must not read as if it will be done."""
    lines = []
    for id, task in tasks_of(row):
        text = ": ".join(filter(None, (id, task.text if task else None)))
        lines.append(text if task is None or task.is_open else f"{text} ({task.status})")
    return lines


def _sil(each: Shown, detail: TargetedRow) -> Cell:
    sil = each.figures.get("sil")
    notes = [detail.row.sif and f"by {detail.row.sif}", *(f"see {lopa}" for lopa in detail.lopas)]
    notes += ["needs a LOPA"] * bool(each.found("needs-lopa"))
    tone: Tone | None = "bad" if sil is Sil.MORE_LAYERS else None
    if sil is None:
        return Cell("\n".join(filter(None, notes)), mentions=[*_ids([detail.row.sif]), *detail.lopas])
    link = detail.row.sif or next(iter(detail.lopas), None) if tone is None else None
    return Cell(shown(sil), tone, "\n".join(filter(None, notes)), strong=sil >= Sil.SIL_1, link=link)


def _ids(entries: Iterable[object]) -> list[str]:
    return [each for each in entries if isinstance(each, Ref)]


def _named(id: str, results: Results) -> str:
    name = getattr(results.study._entries[id].item, "name", None)
    return f"{id}: {name}" if name else id
