"""A function's safety requirements specification."""

from __future__ import annotations

from hazardline.core.words import listed
from hazardline.report.document import Block, Cell, Column, Section, table
from hazardline.report.sections.doubts import allocation_of, function_of
from hazardline.report.sections.sif_design import design
from hazardline.report.sections.sif_verdict import verdict_of
from hazardline.report.view import Shown, not_evaluated, remarks
from hazardline.sif.specification import Clause

_WANTED = {"common_cause": "the measures against it, such as separation", "groups": "a design"}


def alone(each: Shown) -> list[Block]:
    """As a document of its own, for those who build the function."""
    if (function := function_of(each)) is None:
        return [not_evaluated()]
    drawn = Section("Design", design(each, function) if function.groups else [])
    return [verdict_of(each, function), *remarks(each), *specification(each), drawn]


def specification(each: Shown) -> list[Block]:
    if (verdict := allocation_of(each)) is None:
        return [not_evaluated()]
    rows = [
        (
            Cell(clause.topic, strong=True),
            clause.text,
            Cell("open", "warn", _lacking(clause)) if clause.lacks else Cell("given", "muted"),
        )
        for clause in verdict.specification
    ]
    still_open = sum(bool(clause.lacks) for clause in verdict.specification)
    caption = (
        f"Requirements of {each.id}: {still_open} of {len(rows)} still open"
        if still_open
        else f"Requirements of {each.id}: all are given"
    )
    return [table([Column("Topic", 1.6), Column("Requirement", 4.5), Column("State", 1.7)], rows, caption)]


def _lacking(clause: Clause) -> str | None:
    """Said only where the topic alone does not tell it."""
    names = [_WANTED.get(name) or name.replace("_", " ") for name in clause.lacks]
    return f"needs {listed(names)}" if clause.text or " " in clause.lacks[0] else None
