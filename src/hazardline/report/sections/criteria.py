"""The calibration that the study was judged on."""

from __future__ import annotations

from hazardline.core.numerals import show
from hazardline.core.quantities import FREQUENCY
from hazardline.core.words import counted, listed
from hazardline.hazards.criteria import Criteria
from hazardline.report.document import Block, Cell, Column, Paragraph, Section, table, without_empty_columns
from hazardline.report.sections.matrices import class_name, level_cell, risk_matrix, sil_matrices
from hazardline.report.view import item, items, not_evaluated, shown
from hazardline.study.results import Results

_SETTINGS = {
    "tolerable": "tolerable frequencies",
    "likelihood": "likelihood classes",
    "severity": "severity classes",
}
_SIL_KEY = (
    "A digit is the SIL. A dash is none, 'a' is below SIL 1, and a star means that more layers are needed."
)


def sections(results: Results) -> list[Section]:
    criteria = item(results, "criteria").detail
    if criteria is None:
        return [Section("Criteria", [not_evaluated()], "criteria")]
    sheets = [each for each in items(results, "worksheet") if each.detail]
    methods = {
        each.detail.demand.method for each in items(results, "row") if each.detail and each.detail.demand
    }
    methods |= {each.item.sil_method for each in items(results, "lopa") if each.detail}
    blocks: list[Block] = []
    rates_rows = any(each.detail.criteria is criteria for each in sheets)
    if rates_rows or any(each.detail and each.item.severity for each in items(results, "lopa")):
        blocks += _describe(criteria, methods, rates_rows)
    for each in sheets:
        if each.detail.criteria is not criteria:
            blocks.append(Section(f"Criteria of {each.id}", _describe(each.detail.criteria, methods, True)))
    return [Section("Criteria", blocks, "criteria")]


def _describe(criteria: Criteria, methods: set[str], rates_rows: bool) -> list[Block]:
    blocks = _origin(criteria)
    if criteria.likelihood and criteria.severity:
        blocks += _scales(criteria)
    if criteria.matrix and rates_rows:
        blocks += [risk_matrix(criteria, "Risk matrix"), *_levels(criteria)]
    sil_tables: list[Block] = []
    if criteria.sil_matrix and "matrix" in methods:
        sil_tables.append(sil_matrices(criteria, {"SIL": criteria.sil_matrix}, "SIL matrix"))
    if criteria.barrier_matrices and "barrier-matrix" in methods:
        last = max(criteria.barrier_matrices)
        named = {
            counted(int(n), "barrier") + (" or more" if n == last else ""): each
            for n, each in criteria.barrier_matrices.items()
        }
        sil_tables.append(
            sil_matrices(criteria, named, "SIL by independent barriers, rated without safeguards")
        )
    if criteria.escalation_matrices and "escalation-matrix" in methods:
        named = {
            f"Escalation up to {show(step * 100)}%": each
            for step, each in criteria.escalation_matrices.items()
        }
        sil_tables.append(sil_matrices(criteria, named, "SIL by demand and escalation", "Demand"))
    blocks += [*sil_tables, Paragraph(_SIL_KEY, "note")] if sil_tables else []
    if "consequence" in methods:
        rows = [
            (harm.replace("-", " "), str(sil)) for harm, sil in (criteria.spec.consequence_sil or {}).items()
        ]
        blocks.append(table(["Harm", "SIL"], rows, "SIL by consequence", "matrix"))
    tolerable = [
        (
            category,
            class_name(severity),
            FREQUENCY.show(number.value) if number.value is not None else f"from {number.link}",
            number.source,
        )
        for category, column in criteria.tolerable.items()
        for severity, number in column.items()
    ]
    if tolerable:
        columns = [
            Column("Category"),
            Column("Severity"),
            Column("Tolerable", align="right"),
            Column("Source", 3),
        ]
        blocks.append(without_empty_columns(table(columns, tolerable, "Tolerable frequencies", "matrix")))
    return blocks


def _origin(criteria: Criteria) -> list[Block]:
    spec = criteria.spec
    own = [
        _SETTINGS.get(name) or name.replace("_", " ")
        for name in criteria.overridden
        if name not in ("name", "notes", "source")
    ]
    text = "These criteria are the study's own."
    if criteria.preset != "none":
        changed = f", with the study's own {listed(own)}" if own else ", unchanged"
        text = (
            f"These criteria are the preset {criteria.preset}{changed}. A preset is an example: calibrate "
            "it to what the company and its regulator tolerate."
        )
    notes = [spec.name, spec.source and f"Source: {spec.source}.", spec.notes]
    return [Paragraph(text), *(Paragraph(note, "note") for note in notes if note)]


def _scales(criteria: Criteria) -> list[Block]:
    has_weights = criteria.scoring != "none" and any(
        shown(each.weight) != each.id for each in (*criteria.likelihood, *criteria.severity)
    )
    likelihoods = []
    for each in reversed(criteria.likelihood):
        upper = criteria.likelihood[each.rank + 1].lower if each.rank + 1 < len(criteria.likelihood) else None
        span = [f"from {FREQUENCY.show(each.lower)}"] if each.lower else []
        span += [f"under {FREQUENCY.show(upper)}"] if upper else []
        likelihoods.append(
            (
                Cell(class_name(each), strong=True),
                ", ".join(span),
                each.description,
                shown(each.weight) if has_weights else "",
            )
        )
    categories = list(dict.fromkeys(category for each in criteria.severity for category in each.descriptions))
    severities = [
        (
            Cell(class_name(each), strong=True),
            each.description,
            *(each.descriptions.get(name) for name in categories),
            shown(each.weight) if has_weights else "",
        )
        for each in reversed(criteria.severity)
    ]
    tables = [
        table(
            [Column("Likelihood"), Column("Frequency", 3), Column("Description", 5), Column("Weight")],
            likelihoods,
            "Likelihood classes",
        ),
        table(
            [
                Column("Severity"),
                Column("Description", 3),
                *(Column(name.capitalize(), 3) for name in categories),
                Column("Weight"),
            ],
            severities,
            "Severity classes",
        ),
    ]
    return [each for each in map(without_empty_columns, tables) if len(each.columns) > 1]


def _levels(criteria: Criteria) -> list[Block]:
    rows = [
        (
            level_cell(level, criteria),
            "" if level.up_to is None or criteria.spec.matrix else f"up to {show(level.up_to)}",
            shown(level.action),
            shown(level.further_analysis),
            level.description,
        )
        for level in reversed(criteria.levels)
    ]
    columns = ["Level", "Score", "Demands action", "Needs further analysis", "Description"]
    blocks: list[Block] = [without_empty_columns(table(columns, rows, "Risk levels", "matrix"))]
    if criteria.scoring != "none":
        text = f"A score is the {criteria.scoring} of the two classes' weights."
        text += " It puts risks in order, but does not measure them."
        text += " The matrix sets the level, and the score does not." * bool(criteria.spec.matrix)
        blocks.append(Paragraph(text, "note"))
    return blocks
