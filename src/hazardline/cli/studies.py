"""What the commands that take a study share: their arguments, and loading and evaluating it."""

from __future__ import annotations

import argparse
import datetime
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from hazardline.cli.main import Refusal
from hazardline.cli.paths import as_typed, expanded, typed_path
from hazardline.core.context import Options, Progress
from hazardline.core.findings import Mistake, Place
from hazardline.core.quantities import DURATION
from hazardline.core.raw import dig
from hazardline.formats.readers import read_study
from hazardline.study.document import ReadOptions
from hazardline.study.engine import Engine
from hazardline.study.model import Study
from hazardline.study.results import Results, evaluate_with

if TYPE_CHECKING:
    import rich.progress

PRESETS = ("three-stage", "six-by-four", "scores-0-5", "five-by-five")


def add_study_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "study",
        nargs="+",
        type=typed_path,
        metavar="STUDY",
        help="a study's file or folder, a spreadsheet, .opha or Open-PSA XML; several are read as one",
    )
    add_reading_arguments(parser)


def add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--mapping", type=as_typed, metavar="FILE", help="correct how a spreadsheet's columns are understood"
    )
    parser.add_argument(
        "--criteria", choices=PRESETS, metavar="PRESET", help=f"rate on this preset: {', '.join(PRESETS)}"
    )


def add_tree_arguments(parser: argparse.ArgumentParser) -> None:
    trees = parser.add_argument_group("fault trees")
    trees.add_argument("--probability-only", action="store_true", help="leave out cut sets and importance")
    trees.add_argument(
        "--cut-sets",
        type=whole_number(0, 100_000),
        metavar="N",
        help=f"list the N most probable cut sets (default: {Options.cut_sets})",
    )
    trees.add_argument(
        "--thorough", action="store_true", help="give every importance measure, however long it takes"
    )
    trees.add_argument(
        "--tree-memory",
        type=_size,
        metavar="SIZE",
        help=f"the memory that one tree may take, such as 500M or 8G (default: {Options.tree_memory >> 30}G)",
    )
    trees.add_argument(
        "--mission-time", type=_duration, metavar="TIME", help="for an Open-PSA model, such as 8760h or 1yr"
    )


def whole_number(least: int, most: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (re.fullmatch(r"[0-9]{1,20}", text) and least <= int(text) <= most):
            raise argparse.ArgumentTypeError(f"give a whole number from {least} to {most}")
        return int(text)

    return read


def _size(text: str) -> int:
    size = re.fullmatch(r"([0-9]{1,6}(?:\.[0-9]+)?) ?([MG])(?:I?B)?", text.upper())
    if not size or not float(size[1]):
        raise argparse.ArgumentTypeError("give a size with its unit, such as 500M or 8G")
    return int(float(size[1]) * (1 << (20 if size[2] == "M" else 30)))


def _duration(text: str) -> float:
    try:
        return DURATION.parse(text)
    except Mistake as mistake:
        raise argparse.ArgumentTypeError(mistake.message) from None


def add_json_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the results as JSON, and nothing else")


def load_study(arguments: argparse.Namespace, paths: list[Path] | None = None) -> Study:
    return on_preset(load_as_written(arguments, paths), arguments.criteria)


def load_as_written(arguments: argparse.Namespace, paths: list[Path] | None = None) -> Study:
    """`--criteria` says how to read other people's files, but a study of ours has criteria of its own."""
    study = read_study(expanded(paths or arguments.study), ReadOptions(arguments.criteria, arguments.mapping))
    is_ours = any(file.lower().endswith((".yaml", ".yml")) for file in study.files)
    return study if is_ours else on_preset(study, arguments.criteria)


def on_preset(study: Study, preset: str | None) -> Study:
    """The study itself if that changes nothing."""
    criteria = study._entries.get("criteria")
    if not (preset and criteria) or dig(criteria.data, ("preset",)) == preset:
        return study
    return with_changes(study, {"criteria/preset": preset}, "--criteria")


def with_changes(study: Study, changes: dict[str, object], flag: str) -> Study:
    try:
        return Engine(study, Options(datetime.date.today())).changed(changes, Place(flag)).study
    except Mistake as mistake:
        raise Refusal(f"{flag}: {mistake.message}") from None


def evaluate_study(study: Study, arguments: argparse.Namespace | None = None) -> Results:
    """With the options that `add_tree_arguments` gave, if any."""
    names = ("probability_only", "cut_sets", "thorough", "tree_memory", "mission_time")
    chosen = {name: value for name in names if (value := getattr(arguments, name, None)) is not None}
    is_own = study._entries and all(entry.kind.schema for entry in study._entries.values())
    if "mission_time" in chosen and is_own:
        raise Refusal(
            '--mission-time is for Open-PSA models. In a study, use --set "TREE/mission_time=1 yr".'
        )
    with progress_bar() as progress:
        return evaluate_with(study, Options(datetime.date.today(), progress=progress, **chosen))


def print_results(results: Results, as_json: bool) -> None:
    if not as_json:
        from hazardline.cli.terminal import print_comparison, print_summary

        print_summary(results)
        if results._what_if:
            print_comparison(results._what_if)
        return
    import json

    for note in results.study._notes:
        print(note, file=sys.stderr)
    print(json.dumps(results.as_json(), allow_nan=False))


@contextmanager
def progress_bar() -> Iterator[Progress | None]:
    """On standard error, if that is a terminal, from when a calculation first reports."""
    bars: list[rich.progress.Progress] = []

    def report(doing: str, share: float | None) -> None:
        if not bars:
            import rich.console
            import rich.progress as parts

            columns = (
                parts.TextColumn("{task.description}", markup=False),
                parts.BarColumn(),
                parts.TimeElapsedColumn(),
            )
            bars.append(parts.Progress(*columns, console=rich.console.Console(stderr=True), transient=True))
            bars[0].add_task(doing, total=None)
            bars[0].start()
        bars[0].update(
            bars[0].task_ids[0], description=doing, total=None if share is None else 1, completed=share or 0
        )

    try:
        yield report if sys.stderr.isatty() else None
    finally:
        for bar in bars:
            bar.stop()
