"""The summary's three answers: what is intolerable, which functions miss, and what must be done."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from hazardline.core.findings import Finding
from hazardline.core.words import counted, listed
from hazardline.report.document import Cell, Column
from hazardline.report.flow import shortened
from hazardline.report.sections.doubts import doubts_on
from hazardline.report.sections.judgements import frequency_and_limit, of_function, of_lopa
from hazardline.report.sections.planning import all_actions, due_cell, is_overdue, owner_cell
from hazardline.report.sections.row_states import (
    ROW_STATES,
    SETTLED_ROWS,
    pressing_level,
    row_state,
    taken_on,
)
from hazardline.report.view import Shown, item, items, message_of, some_of
from hazardline.study.results import Results

TO_DO = "What must be done, by whom and when?"

_LONGEST_TEXT = 200
_LONGEST_NAME = 90
_INTOLERABLE = "NOT TOLERABLE"

# What is said of one, and of several, worst first.
_LOPA_STATES = {
    "missed": ("is not tolerable", "are not tolerable"),
    "conditional": ("is tolerable only on a condition", "are tolerable only on a condition"),
    "unknown": ("has no verdict", "have no verdict"),
    "met": ("is tolerable", "are tolerable"),
}
_FUNCTION_STATES = {
    "missed": ("misses its target", "miss their targets"),
    "flawed": (
        "meets its SIL but falls short in another way",
        "meet their SILs but fall short in another way",
    ),
    "bypassed": ("is bypassed", "are bypassed"),
    "conditional": ("meets its target only on a condition", "meet their targets only on a condition"),
    "undesigned": ("is not designed yet", "are not designed yet"),
    "unknown": ("has no verdict", "have no verdict"),
    "met": ("meets its target", "meet their targets"),
}


class Answer(NamedTuple):
    question: str
    sentence: str
    columns: list[Column]
    rows: list[list[Cell]]
    """The most pressing first, since not all may fit."""
    rest_under: str
    is_settled: bool
    """Whether everything that it speaks of has a verdict, and a good one."""


class _Part(NamedTuple):
    """Of the answer to what is intolerable."""

    sentence: str
    rows: list[list[Cell]]
    is_settled: bool


def answers(results: Results) -> list[Answer]:
    """A question is left out where the study has nothing to answer it with."""
    return [each for each in (_intolerable(results), _functions(results), _to_do(results)) if each.sentence]


def _intolerable(results: Results) -> Answer:
    parts = [part(results) for part in (_lopas, _risk_to_people, _other_limits, _worksheet_rows, _guidewords)]
    rows = [row for part in parts for row in part.rows]
    rows.sort(key=lambda row: (row[2].text != _INTOLERABLE, row[2].tone != "bad"))
    return Answer(
        "What is intolerable?",
        "\n".join(part.sentence for part in parts if part.sentence),
        [Column("Item", 3), Column("Finding", 3.4), Column("Verdict", 1.7)],
        rows,
        "Verdicts, Findings and Worksheets",
        all(part.is_settled for part in parts),
    )


def _lopas(results: Results) -> _Part:
    lopas = [(each, of_lopa(each)) for each in items(results, "lopa")]
    rows = [
        [
            _named(each),
            Cell(_against_limit(each), note=shortened(judged.why, _LONGEST_TEXT)),
            _noting(judged.cell(), each.found("target-missed")),
        ]
        for each, judged in lopas
        if judged.tone in ("bad", "warn")
    ]
    states = [judged.state for _, judged in lopas]
    return _Part(_tally("LOPA scenario", states, _LOPA_STATES), rows, set(states) <= {"met"})


def _risk_to_people(results: Results) -> _Part:
    judged = list(items(results, "site", "exposure"))
    rows = _past_limits(judged)
    unknown = [[_named(each), Cell(), Cell("not evaluated", "bad")] for each in judged if not each.figures]
    if rows:
        return _Part(f"The risk to people exceeds {counted(len(rows), 'limit')}.", rows + unknown, False)
    if unknown:
        return _Part("The risk to people could not be computed in full.", unknown, False)
    sentences = []
    if alarp := [each.id for each in judged if "alarp" in _verdicts(each).values()]:
        sentences.append(
            f"The risk to people exceeds no limit, but for {listed(alarp, most=4)} it is not negligible, "
            "and must be made as low as reasonably practicable."
        )
    for side in ("individual", "societal"):
        if unjudged := [each.id for each in judged if _verdicts(each).get(side, "") is None]:
            sentences.append(f"The {side} risk has no verdict for {listed(unjudged, most=4)}.")
    if warned := [each.id for each in judged if any(not found.accepted for found in each.found())]:
        sentences.append(
            f"Read the findings on {listed(warned, most=4)} before relying on the risk to people."
        )
    if assumed := [each.id for each in judged if each.figures.get("assumed")]:
        sentences.append(f"The risk for {listed(assumed, most=4)} rests on a function that is only assumed.")
    if doubted := [each.id for each in judged if doubts_on(each) and each.id not in (*warned, *assumed)]:
        sentences.append(f"The risk for {listed(doubted, most=4)} rests on a figure that is in doubt.")
    negligible = "The risk to people is negligible by the criteria that were set." * bool(judged)
    return _Part(" ".join(sentences) or negligible, [], not sentences)


def _verdicts(each: Shown) -> dict[str, str | None]:
    sides = ("individual", "societal") if each.entry.kind.name == "site" else ("individual",)
    return {side: each.figures.get(f"{side}_verdict") for side in sides}


def _other_limits(results: Results) -> _Part:
    sentences, rows = [], []
    for kind, one, several in (
        (
            "decision",
            "decision leaves a risk that is intolerable",
            "decisions leave a risk that is intolerable",
        ),
        ("index", "scored index is past its limit", "scored indices are past their limits"),
    ):
        if own := _past_limits(items(results, kind)):
            sentences.append(f"{counted(len({row[0].text for row in own}), one, several)}.")
            rows += own
    return _Part(" ".join(sentences), rows, not rows)


def _past_limits(judged: Iterable[Shown]) -> list[list[Cell]]:
    return [
        [
            _named(each),
            Cell(shortened(re.split(r"(?<=\.) (?=[A-Z])", each.message(found))[0], _LONGEST_TEXT)),
            _noting(Cell(_INTOLERABLE, "bad"), [found]),
        ]
        for each in judged
        for found in each.found("criterion-exceeded", "no-tolerable-option")
    ]


def _worksheet_rows(results: Results) -> _Part:
    states = [(each, row_state(each)) for each in items(results, "row")]
    pressing = [
        pair for pair in states if pair[1] in ("missed", "waiting", "unreduced", "untargeted", "handed on")
    ]
    pressing.sort(key=lambda pair: (pair[1] in SETTLED_ROWS, -getattr(pressing_level(pair[0]), "rank", -1)))
    rows = []
    for each, state in pressing:
        level = pressing_level(each)
        if state == "missed":
            why = Cell(f"Its risk is {level.name}." if level else "The answer is no.")
            rows.append([_named(each), why, _noting(Cell("no action", "bad"), each.found("no-action"))])
        else:
            verdict = Cell(f"{level.name} risk" if level else "answered no", "warn")
            rows.append([_named(each), taken_on(each, state), verdict])
    found = [state for _, state in states]
    return _Part(_tally("worksheet row", found, ROW_STATES, "; "), rows, set(found) <= SETTLED_ROWS)


def _guidewords(results: Results) -> _Part:
    left = {each.id: len(each.figures.get("uncovered", ())) for each in items(results, "worksheet")}
    if not (ids := [id for id, count in left.items() if count]):
        return _Part("", [], True)
    deviations = counted(sum(left.values()), "deviation is", "deviations are")
    return _Part(f"In {listed(ids, most=4)}, {deviations} not yet studied.", [], False)


def _functions(results: Results) -> Answer:
    functions = [(each, of_function(each)) for each in items(results, "sif")]
    rows = [
        [
            *(_named(each), Cell(each.text("target")), Cell(each.text("sil"))),
            Cell(shortened(judged.why, _LONGEST_TEXT)),
            _noting(judged.cell(), each.found("target-missed")),
        ]
        for each, judged in sorted(functions, key=lambda pair: pair[1].tone != "bad")
        if judged.tone in ("bad", "warn")
    ]
    states = [judged.state for _, judged in functions]
    sentences, count = [_tally("safety function", states, _FUNCTION_STATES)], len(rows)
    for code, lacking, one, several in (
        (
            "sil-not-allocated",
            "no function",
            "needs a SIL and has no function",
            "need a SIL and have no function",
        ),
        ("needs-lopa", "needs a LOPA", "needs a LOPA and has none", "need a LOPA and have none"),
    ):
        if own := [found for found in results.findings if found.code == code and found.item]:
            sentences.append(f"{counted(len(own), f'hazard {one}', f'hazards {several}')} yet.")
        for found in own:
            each = item(results, found.item or "")
            verdict = _noting(Cell(lacking, "warn"), [found])
            rows.append([_named(each), Cell(each.text("sil")), Cell(), Cell(), verdict])
    is_settled = set(states) <= {"met"} and not rows
    sentence = "None. " * bool(is_settled and states) + " ".join(filter(None, sentences))
    columns = [
        *(
            Column("Item" if rows[count:] else "Function", 2.6),
            Column("Target", 0.8),
            Column("Achieved", 0.8),
        ),
        *(Column("Why", 3.4), Column("Verdict", 1.2)),
    ]
    return Answer(
        "Which functions miss their targets?", sentence, columns, rows, "Verdicts and Findings", is_settled
    )


def _to_do(results: Results) -> Answer:
    today, actions, gaps = results._engine.options.today, all_actions(results), results._open("gap")
    still_open = [each for each in actions if each.task.is_open]
    rows = [
        [
            Cell(each.id, strong=True, link=each.id) if each.id else some_of(each.rows),
            Cell(shortened(each.task.text, _LONGEST_TEXT)),
            *(owner_cell(each.task), due_cell(each.task, today)),
        ]
        for each in still_open
    ]
    rows += [
        [
            Cell(found.item or "", note="gap", strong=True, link=found.item),
            *(Cell(shortened(message_of(found, results), 2 * _LONGEST_TEXT)), Cell(), Cell()),
        ]
        for found in gaps
    ]
    late = sum(is_overdue(each.task, today) for each in still_open)
    loose = sum(not (each.task.due and each.task.owner) for each in still_open)
    notes = [f"{late:,} overdue"] * bool(late) + [f"{loose:,} without an owner or a date"] * bool(loose)
    sentences = []
    if errors := results._open("error"):
        sentences.append(f"First mend the {counted(len(errors), 'error').removeprefix('1 ')} under Findings.")
    if still_open:
        count = counted(len(still_open), "action is open", "actions are open")
        sentences.append(f"{count}, with {listed(notes)}." if notes else f"{count}.")
    elif actions or gaps:
        sentences.append("No action is open.")
    if gaps:
        sentences.append(f"{counted(len(gaps), 'gap')} must be closed, or accepted with a reason.")
    columns = [Column("Item"), Column("What", 5), Column("By whom", 1.7), Column("By when", 1.1)]
    where = listed(["Actions"] * bool(still_open) + ["Findings"] * bool(gaps))
    return Answer(TO_DO, " ".join(sentences), columns, rows, where, not late)


def _tally(noun: str, states: Iterable[str], words: dict[str, tuple[str, str]], between: str = "") -> str:
    counts = Counter(states)
    if len(counts) > 1:
        parts = [counted(counts[state], *own) for state, own in words.items() if counts[state]]
        return f"Of {counted(counts.total(), noun)}, {between.join(parts) if between else listed(parts)}."
    for state, count in counts.items():
        one, several = words[state]
        return (
            f"The one {noun} {one}."
            if count == 1
            else f"{'Both' if count == 2 else f'All {count:,}'} {noun}s {several}."
        )
    return ""


def _against_limit(each: Shown) -> str:
    frequency, tolerable = frequency_and_limit(each)
    return f"{frequency}, against a tolerable {tolerable}" if frequency and tolerable else frequency


def _noting(verdict: Cell, findings: list[Finding]) -> Cell:
    """What is accepted is still intolerable, so it stays in view."""
    is_accepted = findings and all(found.accepted for found in findings)
    return Cell(verdict.text, verdict.tone, "accepted" if is_accepted else None)


def _named(each: Shown) -> Cell:
    texts = (each.name, *(getattr(each.item, key, None) for key in ("question", "event", "failure_mode")))
    name = next(filter(None, texts), "")
    return Cell(each.id, note=shortened(name, _LONGEST_NAME), strong=True, link=each.id)
