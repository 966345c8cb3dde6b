"""``hazardline run``."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from hazardline.cli.main import Refusal
from hazardline.cli.studies import (
    add_json_argument,
    add_study_arguments,
    add_tree_arguments,
    evaluate_study,
    load_study,
    print_results,
)
from hazardline.study.results import Results


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_study_arguments(parser)
    add_json_argument(parser)
    parser.add_argument(
        "--report", type=Path, metavar="FILE", help="write a report, in the format that the suffix names"
    )
    add_tree_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.report:
        from hazardline.report.writers import WRITERS

        if arguments.report.suffix.lower() not in WRITERS:
            raise Refusal(f"--report: the file's name must end in {', '.join(WRITERS)}.")
    results = evaluate_study(load_study(arguments), arguments)
    print_results(results, arguments.json)
    if arguments.report:
        _write_report(results, arguments.report)
        print(f"Report: {arguments.report.absolute()}", file=sys.stderr if arguments.json else sys.stdout)
    return 2 if results._open("error") else 0


def _write_report(results: Results, path: Path) -> None:
    from hazardline.report.writers import write_report

    if not results:
        raise Refusal("No report is written, since nothing could be read.")
    try:
        write_report(results, path)
    except OSError as error:
        raise Refusal(
            f"{path} cannot be written: {error.strerror or error}. Close it if it is open."
        ) from None
