"""What the commands that take a study share: their arguments, and loading and evaluating it."""

from __future__ import annotations

import argparse
import datetime
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from hazardline.cli.main import Refusal
from hazardline.core.context import Options, Progress
from hazardline.core.findings import Mistake, Place
from hazardline.formats.readers import read_study
from hazardline.study.document import ReadOptions
from hazardline.study.model import Study
from hazardline.study.results import Results, evaluate_with

if TYPE_CHECKING:
    import rich.progress

PRESETS = ("three-stage", "six-by-four", "scores-0-5", "five-by-five")


def add_study_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "study",
        nargs="+",
        type=Path,
        metavar="STUDY",
        help="a study's file or folder; several are read as one",
    )
    parser.add_argument(
        "--mapping", metavar="FILE", help="correct how a spreadsheet's columns are understood"
    )
    parser.add_argument(
        "--criteria", choices=PRESETS, metavar="PRESET", help=f"rate on this preset: {', '.join(PRESETS)}"
    )


def add_json_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the results as JSON, and nothing else")


def load_study(arguments: argparse.Namespace) -> Study:
    study = read_study(arguments.study, ReadOptions(arguments.criteria, arguments.mapping))
    if arguments.criteria and "criteria" in study._entries:
        study = with_changes(study, {"criteria/preset": arguments.criteria}, "--criteria")
    return study


def with_changes(study: Study, changes: dict[str, object], flag: str) -> Study:
    from hazardline.study.changes import changed

    try:
        return changed(study, changes, Place(flag))
    except Mistake as mistake:
        raise Refusal(f"{flag}: {mistake.message}") from None


def evaluate_study(study: Study, probability_only: bool = False) -> Results:
    with progress_bar() as progress:
        return evaluate_with(study, Options(datetime.date.today(), probability_only, progress))


def print_results(results: Results, as_json: bool) -> None:
    if not as_json:
        from hazardline.cli.terminal import print_summary

        print_summary(results)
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
