"""``hazardline explain``."""

from __future__ import annotations

import argparse
from collections import defaultdict

from hazardline.cli.main import Refusal
from hazardline.cli.screen import Screen
from hazardline.cli.studies import add_study_arguments, add_tree_arguments, evaluate_study, load_as_written
from hazardline.cli.terminal import HEADING, print_finding
from hazardline.cli.what_if import add_what_if_arguments, what_if
from hazardline.core.findings import Mistake
from hazardline.core.items import Entry
from hazardline.core.words import listed
from hazardline.study.explaining import Explanation, Given, Part, explain
from hazardline.study.model import Study
from hazardline.study.result_names import title
from hazardline.study.results import Results

_MOST_RESULTS = 40


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_study_arguments(parser)
    # Without one, the ids are listed. nargs="?" would give its word to STUDY.
    parser.add_argument(
        "id", metavar="ID", help="an item, or one of its results as ID/result"
    ).required = False
    add_what_if_arguments(parser)
    add_tree_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    written = load_as_written(arguments)
    if arguments.id is None:
        raise Refusal(_choices(written))
    results = evaluate_study(what_if(written, arguments), arguments)
    screen = Screen()
    unread = [found for found in results._open("error") if found.item is None]
    for found in unread:
        print_finding(screen, found)
    try:
        explanation = explain(results, arguments.id)
    except Mistake as mistake:
        raise Refusal(mistake.message) from None
    if results.study is not written:
        screen.line((results.study.title, "bold yellow"))
    _print_results(screen, explanation)
    for part in explanation.parts:
        screen.line()
        if part.entry is explanation.entry and not part.variant:
            screen.line(("Working", HEADING))
        else:
            _name(
                screen,
                part.entry,
                "It rests on ",
                f", as changed for '{part.variant}'" if part.variant else "",
            )
        _print_part(screen, part)
    screen.line()
    _print_dependents(screen, explanation, results)
    return 2 if unread or any(found.severity == "error" for found in explanation.findings) else 0


def _choices(study: Study) -> str:
    by_kind: dict[str, list[str]] = defaultdict(list)
    for id, entry in study._entries.items():
        if not entry.kind.single:
            by_kind[entry.kind.label].append(id)
    lines = [f"  {label}: {listed(ids, most=12)}" for label, ids in by_kind.items()]
    return "\n".join(["Name a study and then an item, as in: hazardline explain STUDY ID", *lines])


def _name(screen: Screen, entry: Entry, before: str = "", after: str = "") -> None:
    name = getattr(entry.item, "name", None)
    where = (f"  ({entry.kind.label}, {entry.place})", "dim")
    screen.line(before, (entry.id, "bold"), f": {name}" if name else "", after, where)


def _print_results(screen: Screen, explanation: Explanation) -> None:
    _name(screen, explanation.entry)
    every = explanation.results
    shown = {name: text for name, text in every.items() if "/" not in name}
    shown |= every if len(every) <= _MOST_RESULTS else {}
    kind = explanation.entry.kind.name
    if shown:
        rows = [
            [("", ""), (title(name, kind), ""), (text, "bold"), (name, "dim")] for name, text in shown.items()
        ]
        screen.columns(rows, [False] * 4)
    if left := dict.fromkeys(name.split("/")[0] for name in every if name not in shown):
        screen.wrapped((f"More under {listed(left)}: ask for one as ID/name.", "dim"), indent=2)
    if explanation.findings:
        screen.line()
    for found in explanation.findings:
        print_finding(screen, found)


def _print_part(screen: Screen, part: Part) -> None:
    for given in part.inputs:
        screen.wrapped(
            f"{given.label} = ", (given.value, "bold"), (_origin(given), "dim"), indent=2, hanging=4
        )
    for line in part.lines:
        working = " = ".join(piece for piece in line[:3] if piece)
        note = (f"  ({line.note})" if line.note else "", "dim")
        screen.wrapped(f"{working} = ", (line.result, "bold"), note, indent=2, hanging=4)
    for reason in part.reasons:
        screen.wrapped(reason, indent=2, hanging=4)


def _origin(given: Given) -> str:
    where = f"{given.path} at {given.place}" if given.path else str(given.place or "")
    source = given.source and (f"source: {given.source}" if where else given.source)
    return f"  [{'; '.join(part for part in (where, given.uncertainty, source) if part)}]"


def _print_dependents(screen: Screen, explanation: Explanation, results: Results) -> None:
    id = explanation.entry.id
    screen.line((f"What depends on {id}", HEADING) if explanation.dependents else f"Nothing depends on {id}.")
    users: dict[str, list[str]] = defaultdict(list)
    for user, through in explanation.dependents.items():
        users[through].append(user)
    pending = [(user, 1) for user in reversed(users[id])]
    while pending:
        user, depth = pending.pop()
        _name(screen, results.study._entries[user], "  " * min(depth, 20))
        pending += [(inner, depth + 1) for inner in reversed(users[user])]
