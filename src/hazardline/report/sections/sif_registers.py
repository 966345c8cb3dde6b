"""The register of functions, and the proof-test plan by tag."""

from __future__ import annotations

import datetime

from hazardline.core.quantities import DURATION
from hazardline.core.words import listed
from hazardline.report.document import Block, Callout, Cell, Column, Section, table, without_empty_columns
from hazardline.report.sections.doubts import function_of
from hazardline.report.sections.findings import flagged
from hazardline.report.sections.judgements import figure_and_limit, of_function
from hazardline.report.view import items, linked, shown
from hazardline.sif.detail import Function
from hazardline.sif.proof_tests import merged
from hazardline.study.results import Results


def sections(results: Results) -> list[Section]:
    return [Section("Function register and test plan", [_register(results), *_plan(results)], landscape=True)]


def _register(results: Results) -> Block:
    rows = []
    for each in items(results, "sif"):
        function = function_of(each)
        intervals = (
            sorted({test.interval for test in function.tests if test.sort == "proof test"})
            if function
            else []
        )
        rows.append(
            (
                each.cell(),
                *(_tags(function, role) for role in ("sensor", "logic", "final")),
                each.text("mode").replace("-", " "),
                each.text("target"),
                each.text("sil"),
                figure_and_limit(each)[0],
                ", ".join(map(DURATION.show, intervals)),
                flagged(of_function(each).cell(), each),
            )
        )
    columns = [
        *(
            Column("Function", 2.6),
            Column("Sensors", 2),
            Column("Logic", 1.6),
            Column("Final elements", 2),
            Column("Mode", 1.2),
        ),
        *(
            Column("Target"),
            Column("Achieved"),
            Column("PFDavg or PFH", 1.2, "right"),
            Column("Proof test"),
            Column("Verdict", 1.3),
        ),
    ]
    return without_empty_columns(table(columns, rows, "Register of functions"))


def _tags(function: Function | None, role: str) -> str:
    lines = []
    for group in function.groups if function else ():
        if group.design.role == role:
            tags = ", ".join(" + ".join(device.tag for device in channel) for channel in group.design.devices)
            lines.append(
                f"{tags or group.design.name} ({group.voted.voting if group.voted else 'certified'})"
            )
    return "\n".join(lines)


def _plan(results: Results) -> list[Block]:
    today = results._engine.options.today
    tests = merged(
        test for each in items(results, "sif") if (function := function_of(each)) for test in function.tests
    )
    rows = [
        (
            Cell(test.tag, strong=True),
            test.name,
            linked(test.functions),
            test.sort,
            DURATION.show(test.interval),
            shown(test.last) or Cell("not given", "muted"),
            Cell(shown(test.due), "bad", "overdue") if test.due and test.due < today else shown(test.due),
        )
        for test in sorted(tests, key=lambda test: (test.due or datetime.date.max, test.tag))
    ]
    columns = [
        Column("Tag", 1.2),
        Column("Device", 3),
        Column("Functions", 1.5),
        Column("Test"),
        Column("Every"),
        Column("Last"),
        Column("Next due", 1.3),
    ]
    blocks: list[Block] = [without_empty_columns(table(columns, rows, "Proof-test plan, soonest first"))]
    if left_out := [
        each.id for each in items(results, "sif") if of_function(each).state == "bypassed" or not each.figures
    ]:
        text = (
            f"It lacks the tests of {listed(left_out)}. A function that has an error or is bypassed has none."
        )
        blocks.append(Callout("This plan is incomplete", text, "bad"))
    return blocks
