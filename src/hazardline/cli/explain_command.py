"""``hazardline explain``."""

from __future__ import annotations

import argparse
from collections import defaultdict
from collections.abc import Sequence

from rich.console import Console

from hazardline.cli.main import Refusal
from hazardline.cli.studies import add_study_arguments, add_tree_arguments, evaluate_study, load_study
from hazardline.cli.terminal import open_console, print_finding, print_wrapped, text
from hazardline.cli.what_if import add_what_if_arguments, what_if
from hazardline.core.findings import Mistake
from hazardline.core.items import Entry
from hazardline.core.words import listed
from hazardline.study.explaining import Explanation, Given, Part, explain
from hazardline.study.results import Results

_MOST_RESULTS = 40


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_study_arguments(parser)
    parser.add_argument("id", metavar="ID", help="an item, or one of its results as ID/result")
    add_what_if_arguments(parser)
    add_tree_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    results = evaluate_study(what_if(load_study(arguments), arguments), arguments)
    console = open_console()
    unread = [found for found in results._open("error") if found.item is None]
    for found in unread:
        print_finding(console, found)
    try:
        explanation = explain(results, arguments.id)
    except Mistake as mistake:
        raise Refusal(mistake.message) from None
    if arguments.set or arguments.without:
        console.print(text(results.study.title, "bold yellow"), soft_wrap=True)
    _print(console, explanation, results)
    return 2 if unread or any(found.severity == "error" for found in explanation.findings) else 0


def _print(console: Console, explanation: Explanation, results: Results) -> None:
    _heading(console, explanation.entry)
    shown = list(explanation.results.items())
    if len(shown) > _MOST_RESULTS:
        shown = [pair for pair in shown if "/" not in pair[0]]
    width = max((len(name) for name, _ in shown), default=0)
    for name, figure in shown:
        print_wrapped(console, text(f"{name:<{width}}  ") + text(figure, "bold"), 2, width + 2)
    if left := [name.split("/")[0] for name in explanation.results.keys() - dict(shown).keys()]:
        print_wrapped(
            console, text(f"More under {listed(sorted(set(left)))}: ask for one as ID/name.", "dim"), 2
        )
    if explanation.findings:
        console.print()
    for found in explanation.findings:
        print_finding(console, found)
    for part in explanation.parts:
        console.print()
        if part.entry is explanation.entry and not part.variant:
            console.print(text("Working", "bold underline"))
        else:
            _heading(
                console,
                part.entry,
                "It rests on ",
                f", as changed for '{part.variant}'" if part.variant else "",
            )
        _print_part(console, part)
    console.print()
    _print_dependents(console, explanation, results)


def _heading(console: Console, entry: Entry, before: str = "", after: str = "") -> None:
    name = getattr(entry.item, "name", None)
    head = text(before) + text(entry.id, "bold") + text(f": {name}" if name else "")
    console.print(head + text(after) + text(f"  ({entry.kind.label}, {entry.place})", "dim"), soft_wrap=True)


def _print_part(console: Console, part: Part) -> None:
    for given in part.inputs:
        print_wrapped(
            console, text(f"{given.label} = ") + text(given.value, "bold") + text(_origin(given), "dim"), 2, 4
        )
    for line in part.lines:
        working = " = ".join(piece for piece in line[:3] if piece)
        note = text(f"  ({line.note})" if line.note else "", "dim")
        print_wrapped(console, text(f"{working} = ") + text(line.result, "bold") + note, 2, 4)
    for reason in part.reasons:
        print_wrapped(console, text(reason), 2, 4)


def _origin(given: Given) -> str:
    where = f"{given.path} at {given.place}" if given.path else given.place and str(given.place)
    source = given.source and (f"source: {given.source}" if where else given.source)
    return f"  [{'; '.join(part for part in (where, given.uncertainty, source) if part)}]"


def _print_dependents(console: Console, explanation: Explanation, results: Results) -> None:
    id = explanation.entry.id
    console.print(
        text(
            f"What depends on {id}" if explanation.dependents else f"Nothing depends on {id}.",
            "bold underline",
        )
    )
    users: dict[str, list[str]] = defaultdict(list)
    for user, through in explanation.dependents.items():
        users[through].append(user)
    pending: list[tuple[str, int]] = _under(users[id], 1)
    while pending:
        user, depth = pending.pop()
        entry = results.study._entries[user]
        line = text("  " * min(depth, 20) + user) + text(f"  ({entry.kind.label}, {entry.place})", "dim")
        console.print(line, soft_wrap=True)
        pending += _under(users[user], depth + 1)


def _under(ids: Sequence[str], depth: int) -> list[tuple[str, int]]:
    return [(id, depth) for id in reversed(ids)]
