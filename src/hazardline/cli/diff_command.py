"""``hazardline diff``."""

from __future__ import annotations

import argparse
import json
import os
from pathlib import Path
from typing import NamedTuple

from hazardline.cli.main import Refusal, unless_output_is_closed
from hazardline.cli.paths import as_typed, typed_path
from hazardline.cli.reports import add_report_arguments, check_report_arguments, write_document
from hazardline.cli.revisions import checked_out, path_in, why_no_revision
from hazardline.cli.screen import Screen
from hazardline.cli.studies import (
    add_json_argument,
    add_reading_arguments,
    add_tree_arguments,
    evaluate_study,
    load_study,
)
from hazardline.cli.terminal import print_comparison
from hazardline.core.words import quoted
from hazardline.report.sections.changes import review_document
from hazardline.study.comparison import compare
from hazardline.study.model import FORMAT
from hazardline.study.results import Results


class Version(NamedTuple):
    path: Path | None
    revision: str | None = None


def add_arguments(parser: argparse.ArgumentParser) -> None:
    forms = "a study's file or folder, a git revision, or REVISION:PATH"
    parser.add_argument("old", type=as_typed, metavar="OLD", help=forms)
    parser.add_argument("new", type=as_typed, metavar="NEW", help="the same")
    parser.add_argument(
        "--study",
        type=typed_path,
        metavar="PATH",
        help="the study that a bare revision stands for (default: the other's path, or this folder)",
    )
    add_reading_arguments(parser)
    add_json_argument(parser)
    add_report_arguments(parser, parts=False)
    add_tree_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    names = (arguments.old, arguments.new)
    near = arguments.study or next((Path(name) for name in names if os.path.lexists(name)), Path())
    versions = [_version(name, near) for name in names]
    check_report_arguments(arguments, *(version.path for version in versions if version.path))
    arguments.mapping = arguments.mapping and str(Path(arguments.mapping).absolute())
    usual = arguments.study or next((version.path for version in versions if version.path), Path())
    old, new = (_results(version.path or usual, version.revision, arguments) for version in versions)
    for name, results in zip(names, (old, new), strict=True):
        if not results and (errors := results._open("error")):
            raise Refusal(f"Nothing could be read of {name}. {errors[0].place}: {errors[0].message}")
    comparison = compare(old, new)
    with unless_output_is_closed():
        if arguments.json:
            print(json.dumps({"format": FORMAT, **comparison.as_json()}, allow_nan=False))
        else:
            Screen().line((f"{new.study.title}: from {names[0]} to {names[1]}", "bold"))
            print_comparison(comparison)
    if arguments.report:
        write_document(review_document(comparison, *names), arguments)
    is_worse = comparison.findings.new_gaps or comparison.findings.worsened
    return 2 if new._open("error") else 1 if is_worse else 0


def _version(name: str, near: Path) -> Version:
    if os.path.lexists(name):
        return Version(Path(name))
    revision, colon, path = name.partition(":")
    if (why := why_no_revision(revision, Path(path) if colon else near)) is not None:
        raise Refusal(f"{quoted(name)} is neither a file, a folder nor a git revision. {why}".strip())
    return Version(path_in(revision, path) if colon else None, revision)


def _results(path: Path, revision: str | None, arguments: argparse.Namespace) -> Results:
    if revision is None:
        return evaluate_study(load_study(arguments, [path]), arguments)
    with checked_out(revision, path) as copy:
        study = load_study(arguments, [copy])
    return evaluate_study(study, arguments)
