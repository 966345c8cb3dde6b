"""``hazardline check``."""

from __future__ import annotations

import argparse

from hazardline.cli.studies import (
    add_json_argument,
    add_study_arguments,
    add_tree_arguments,
    evaluate_study,
    load_as_written,
    print_results,
)
from hazardline.cli.what_if import what_if


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_study_arguments(parser)
    add_json_argument(parser)
    add_tree_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    results = evaluate_study(what_if(load_as_written(arguments), arguments), arguments)
    print_results(results, arguments.json)
    return 2 if results._open("error") else 1 if results._open("gap") else 0
