"""The summary's three answers: what is intolerable, which functions miss, and what must be done."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from hazardline.core.words import counted, listed
from hazardline.report.document import Cell, Column
from hazardline.report.flow import shortened
from hazardline.report.sections.findings import message_of
from hazardline.report.sections.planning import all_actions, due_cell, owner_cell
from hazardline.report.sections.targets_verdicts import (
    flaws_of,
    frequency_and_limit,
    function_verdict,
    lopa_verdict,
)
from hazardline.report.view import Shown, item, items, some_of
from hazardline.study.results import Results

TO_DO = "What must be done, by whom and when?"

_LONGEST_TEXT = 200
_LONGEST_NAME = 90

# What is said of one, and of several, worst first.
_LOPA_STATES = {
    "bad": ("is not tolerable", "are not tolerable"),
    "warn": ("is tolerable only on a condition", "are tolerable only on a condition"),
    "none": ("has no verdict", "have no verdict"),
    "good": ("is tolerable", "are tolerable"),
}
_FUNCTION_STATES = {
    "bad": ("misses its target", "miss their targets"),
    "flawed": (
        "meets its SIL but falls short in another way",
        ("meet their SILs but fall short in another way"),
    ),
    "bypassed": ("is bypassed", "are bypassed"),
    "warn": ("meets its target only on a condition", "meet their targets only on a condition"),
    "not designed": ("is not designed yet", "are not designed yet"),
    "none": ("has no verdict", "have no verdict"),
    "good": ("meets its target", "meet their targets"),
}
_ROW_STATES = {
    "bad": ("needs an action and has none", "need an action and have none"),
    "taken": (
        "is at a risk level that demands action, and has an action, a function or a LOPA",
        "are at a risk level that demands action, and have an action, a function or a LOPA",
    ),
    "none": ("has no risk level", "have no risk level"),
    "good": ("demands no action", "demand no action"),
}


class Answer(NamedTuple):
    question: str
    sentence: str
    columns: list[Column]
    rows: list[list[Cell]]
    """The most pressing first, since not all may fit."""
    rest_under: str
    is_settled: bool = True
    """Whether everything that it speaks of has a verdict, and a good one."""


def answers(results: Results) -> list[Answer]:
    """A question is left out where the study has nothing to answer it with."""
    return [each for each in (_intolerable(results), _functions(results), _to_do(results)) if each.sentence]


def _intolerable(results: Results) -> Answer:
    lopas = [(each, lopa_verdict(each)) for each in items(results, "lopa")]
    accepted = _accepted(results, "target-missed")
    rows = [
        [_named(each), Cell(_against_limit(each)), _noting(verdict, each.id in accepted)]
        for each, verdict in lopas
        if verdict.tone in ("bad", "warn")
    ]
    states = [_lopa_state(verdict) for _, verdict in lopas]
    sentences, is_settled = [_tally("LOPA scenario", states, _LOPA_STATES)], set(states) <= {"good"}
    for sentence, more, is_good in (_risk_to_people(results), _worksheet_rows(results)):
        sentences.append(sentence)
        rows += more
        is_settled &= is_good
    rows.sort(key=lambda row: (row[2].text != "NOT TOLERABLE", row[2].tone != "bad"))
    columns = [Column("Item", 3), Column("Finding", 3.4), Column("Verdict", 1.7)]
    text = "\n".join(filter(None, sentences))
    return Answer(
        "What is intolerable?", text, columns, rows, "Verdicts, Findings and Worksheets", is_settled
    )


def _risk_to_people(results: Results) -> tuple[str, list[list[Cell]], bool]:
    judged = list(items(results, "site", "exposure"))
    rows = [
        [
            _named(item(results, found.item)),
            Cell(shortened(re.split(r"(?<=\.) (?=[A-Z])", message_of(found, results))[0], _LONGEST_TEXT)),
            _noting(Cell("NOT TOLERABLE", "bad"), bool(found.accepted)),
        ]
        for found in results.findings
        if found.code == "criterion-exceeded" and found.item
    ]
    unknown = [[_named(each), Cell(), Cell("not evaluated", "bad")] for each in judged if not each.figures]
    if count := sum(row[0].text in {each.id for each in judged} for row in rows):
        return f"The risk to people exceeds {counted(count, 'limit')}.", rows + unknown, False
    if rows:
        return "A decision leaves a risk that is intolerable.", rows + unknown, False
    if unknown:
        return "The risk to people could not be computed in full.", unknown, False
    verdicts = [
        (each, {each.figures.get(f"{side}_verdict") for side in ("individual", "societal")})
        for each in judged
    ]
    if alarp := [each.id for each, words in verdicts if "alarp" in words]:
        return (
            (
                f"The risk to people exceeds no limit, but for {listed(alarp, most=4)} it is not negligible, "
                "and must be made as low as reasonably practicable."
            ),
            [],
            False,
        )
    if unjudged := [each.id for each, words in verdicts if words == {None}]:
        return f"The risk to people has no verdict for {listed(unjudged, most=4)}.", [], False
    return "The risk to people is negligible by the criteria that were set." * bool(judged), [], True


def _worksheet_rows(results: Results) -> tuple[str, list[list[Cell]], bool]:
    left = {found.item: bool(found.accepted) for found in results.findings if found.code == "no-action"}
    states, rows, taken = [], [], []
    for each in items(results, "row"):
        rating = each.detail and each.detail.rating
        level = rating and rating.level
        if each.id in left:
            why = f"Its risk is {level.name}." if level and level.action else "The answer is no."
            rows.append([_named(each), Cell(why), _noting(Cell("no action", "bad"), left[each.id])])
            states.append("bad")
        elif each.detail is None or (rating and not level and each.item.answer in (None, "open")):
            states.append("none")
        elif level and level.action:
            states.append("taken")
            taken.append(each)
        else:
            states.append("good")
    for each in sorted(taken, key=lambda each: -each.detail.rating.level.rank):
        rows.append(
            [_named(each), _taken_on(each, results), Cell(f"{each.detail.rating.level.name} risk", "warn")]
        )
    return _tally("worksheet row", states, _ROW_STATES, "; "), rows, set(states) <= {"good", "taken"}


def _taken_on(each: Shown, results: Results) -> Cell:
    """What a row that demands action has been handed to."""
    callers = [entry.id for entry, _ in results._engine.referrers(each.id)]
    actions = [action for action in each.item.actions if isinstance(action, str)]
    ids = list(dict.fromkeys((*actions, *filter(None, [each.item.sif]), *callers)))
    own = ["an action in the row"] * (len(actions) < len(each.item.actions))
    return Cell(f"Taken on by {listed([*ids, *own], most=6)}." if ids or own else "", mentions=ids)


def _functions(results: Results) -> Answer:
    functions = [(each, function_verdict(each)) for each in items(results, "sif")]
    accepted = _accepted(results, "target-missed")
    rows = [
        [
            *(_named(each), Cell(each.text("target")), Cell(each.text("sil"))),
            *(Cell(shortened(_why(each), _LONGEST_TEXT)), _noting(verdict, each.id in accepted)),
        ]
        for each, verdict in sorted(functions, key=lambda pair: pair[1].tone != "bad")
        if verdict.tone in ("bad", "warn")
    ]
    states = [_function_state(verdict) for _, verdict in functions]
    sentence = "None. " * (set(states) == {"good"}) + _tally("safety function", states, _FUNCTION_STATES)
    unserved = [
        item(results, found.item)
        for found in results.findings
        if found.code == "sil-not-allocated" and found.item and "sil" in results._all[found.item]
    ]
    if unserved:
        states.append("none")
        lacking = counted(len(unserved), "hazard needs a SIL and has", "hazards need a SIL and have")
        sentence = f"{sentence} {lacking} no function yet.".strip()
        rows += [
            [_named(each), Cell(each.text("sil")), Cell(), Cell(), Cell("no function", "warn")]
            for each in unserved
        ]
    columns = [
        *(Column("Item" if unserved else "Function", 2.6), Column("Target", 0.8), Column("Achieved", 0.8)),
        *(Column("Why", 3.4), Column("Verdict", 1.2)),
    ]
    return Answer(
        "Which functions miss their targets?", sentence, columns, rows, "Verdicts", set(states) == {"good"}
    )


def _to_do(results: Results) -> Answer:
    today, actions, gaps = results._engine.options.today, all_actions(results), results._open("gap")
    still_open = [each for each in actions if each.task.is_open]
    rows = [
        [
            Cell(each.id, strong=True, link=each.id) if each.id else some_of(each.rows),
            *(
                Cell(shortened(each.task.text, _LONGEST_TEXT)),
                owner_cell(each.task),
                due_cell(each.task, today),
            ),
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
    late = sum(bool(each.task.due and each.task.due < today) for each in still_open)
    loose = sum(not (each.task.due and each.task.owner) for each in still_open)
    notes = [f"{late:,} overdue"] * bool(late) + [f"{loose:,} without an owner or a date"] * bool(loose)
    sentences = ["No action is open."] * bool(actions or gaps)
    if still_open:
        count = counted(len(still_open), "action is open", "actions are open")
        sentences = [f"{count}, with {listed(notes)}." if notes else f"{count}."]
    if gaps:
        sentences.append(f"{counted(len(gaps), 'gap')} must be closed, or accepted with a reason.")
    if errors := results._open("error"):
        sentences.insert(
            0, f"First mend the {counted(len(errors), 'error').removeprefix('1 ')} under Findings."
        )
    columns = [Column("Item"), Column("What", 5), Column("By whom", 1.7), Column("By when", 1.1)]
    where = listed(["Actions"] * bool(still_open) + ["Findings"] * bool(gaps))
    return Answer(TO_DO, " ".join(sentences), columns, rows, where)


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


def _lopa_state(verdict: Cell) -> str:
    if verdict.text.startswith("tolerable"):
        return "good" if verdict.tone == "good" else "warn"
    return "bad" if verdict.text == "NOT TOLERABLE" else "none"


def _function_state(verdict: Cell) -> str:
    if verdict.text.startswith("SIL met"):
        return "flawed"
    if verdict.text.startswith("met"):
        return "good" if verdict.tone == "good" else "warn"
    return {"MISSED": "bad", "BYPASSED": "bypassed", "not designed": "not designed"}.get(verdict.text, "none")


def _accepted(results: Results, code: str) -> set[str | None]:
    return {found.item for found in results.findings if found.accepted and found.code == code}


def _against_limit(each: Shown) -> str:
    frequency, tolerable = frequency_and_limit(each)
    return f"{frequency}, against a tolerable {tolerable}" if frequency and tolerable else frequency


def _why(each: Shown) -> str:
    text = "; ".join(getattr(each.detail, "shortfalls", ()))
    return f"{text[0].upper()}{text[1:]}." if text else " ".join(found.message for found in flaws_of(each))


def _noting(verdict: Cell, is_accepted: bool) -> Cell:
    """What is accepted is still intolerable, so it stays in view."""
    return Cell(verdict.text, verdict.tone, "accepted" if is_accepted else None)


def _named(each: Shown) -> Cell:
    texts = (each.name, *(getattr(each.item, key, None) for key in ("question", "event", "failure_mode")))
    name = next(filter(None, texts), "")
    return Cell(each.id, note=shortened(name, _LONGEST_NAME), strong=True, link=each.id)
