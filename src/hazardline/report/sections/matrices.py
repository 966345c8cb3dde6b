"""Risk and SIL matrices as tables, and the colours of risk levels."""

from __future__ import annotations

from collections import Counter

from hazardline.core.sil import Sil
from hazardline.hazards.criteria import Criteria, RiskLevel
from hazardline.hazards.rating import Rating
from hazardline.hazards.scales import Class, Matrix
from hazardline.report.document import Cell, Column, Table, table

# Each is darker than the one before, so the order survives a grey print.
_CALM = ("#f8fbf6", "#e9f4e3", "#d9edcd")
_MIDDLE = "#f3d36e"
_URGENT = ("#f2a07a", "#e67f74", "#d66a7c")
_LUMINANCES = (0.2126, 0.7152, 0.0722)
_DARKEST = 0.2
"""Pure red is just lighter."""
_MOST_SIDE_BY_SIDE = 5
_SIL_FILLS = {
    Sil.SIL_1: "#e6eef7",
    Sil.SIL_2: "#c9dcf0",
    Sil.SIL_3: "#a5c5e6",
    Sil.SIL_4: "#84aedb",
    Sil.MORE_LAYERS: "#e8847a",
}


def fill_of(level: RiskLevel, criteria: Criteria) -> str:
    calm = [each for each in criteria.levels if not each.action]
    if level.colour:
        return _light_enough(level.colour)
    if level.action:
        return _URGENT[min(level.rank - len(calm), len(_URGENT) - 1)]
    if len(calm) > 1 and level is calm[-1]:
        return _MIDDLE
    return _CALM[max(len(_CALM) - max(len(calm) - 1, 1) + level.rank, 0)]


def _light_enough(colour: str) -> str:
    """Mixed with white until dark text can be read on it."""
    parts = [int(colour[at : at + 2], 16) for at in (1, 3, 5)]
    while (
        sum(weight * (part / 255) ** 2.2 for weight, part in zip(_LUMINANCES, parts, strict=True)) < _DARKEST
    ):
        parts = [part + (255 - part) // 8 for part in parts]
    return "#{:02x}{:02x}{:02x}".format(*parts)


def level_cell(level: RiskLevel | None, criteria: Criteria, note: str | None = None) -> Cell:
    return Cell(level.name, fill=fill_of(level, criteria), note=note) if level else Cell(note or "")


def class_name(each: Class) -> str:
    return f"{each.id} {each.name}" if each.name and each.name != each.id else each.id


def risk_matrix(criteria: Criteria, caption: str) -> Table:
    matrix = criteria.matrix
    assert matrix
    prefix = "Severity " if all(each.id.isdecimal() and not each.name for each in criteria.severity) else ""
    columns = [
        Column("Likelihood"),
        *(Column(prefix + class_name(each), align="centre") for each in criteria.severity),
    ]
    rows = [
        [
            Cell(class_name(likelihood), strong=True),
            *(level_cell(matrix.at(likelihood, severity), criteria) for severity in criteria.severity),
        ]
        for likelihood in reversed(criteria.likelihood)
    ]
    return table(columns, rows, caption, "matrix")


def counted_matrices(criteria: Criteria, caption: str, stages: dict[str, list[Rating]]) -> list[Table]:
    """The risk matrix with the number of rows in each cell. Two stages stand side by side if they fit."""
    tables = []
    for title, ratings in stages.items():
        counts = Counter((rating.likelihood, rating.severity) for rating in ratings)
        grid = risk_matrix(criteria, f"{caption}, {title.lower()}" if len(stages) > 1 else caption)
        for row, likelihood in zip(grid.rows, reversed(criteria.likelihood), strict=True):
            for cell, severity in zip(row[1:], criteria.severity, strict=True):
                if count := counts[likelihood, severity]:
                    cell.text, cell.strong = f"{count:,} × {cell.text}", True
        tables.append(grid)
    if len(tables) != 2 or len(criteria.severity) > _MOST_SIDE_BY_SIDE:
        return tables
    before, after = tables
    columns = [*before.columns, *after.columns]
    rows = [[*one, *other] for one, other in zip(before.rows, after.rows, strict=True)]
    columns[0] = Column("Likelihood")
    columns[len(before.columns)] = Column("After", align="right")
    return [Table(columns, rows, f"{caption}: as rated, and once the actions are done", "matrix")]


def sil_matrices(
    criteria: Criteria, matrices: dict[str, Matrix[Sil]], caption: str, rows: str = "Likelihood"
) -> Table:
    """Side by side, each under its heading."""
    heads = [Cell(f"{rows} ↓  Severity →", strong=True)]
    heads += [Cell(each.id, strong=True) for _ in matrices for each in criteria.severity]
    body = [
        [
            Cell(class_name(likelihood), strong=True),
            *(
                _sil_cell(matrix.at(likelihood, severity))
                for matrix in matrices.values()
                for severity in criteria.severity
            ),
        ]
        for likelihood in reversed(criteria.likelihood)
    ]
    count = len(criteria.severity)
    titles = [
        Cell(),
        *(
            Cell(title if not at else "", strong=True, column_span=1 if at else count, covered=at > 0)
            for title in matrices
            for at in range(count)
        ),
    ]
    columns = [Column("", 4), *(Column("", 1, "centre") for _ in heads[1:])]
    return table(columns, [titles, heads, *body], caption, "grid")


def _sil_cell(sil: Sil) -> Cell:
    text = {Sil.NONE: "–", Sil.BELOW_1: "a", Sil.MORE_LAYERS: "*"}.get(sil, str(sil.value))
    return Cell(text, fill=_SIL_FILLS.get(sil))
