"""``hazardline run``."""

from __future__ import annotations

import argparse

from hazardline.cli.main import Refusal, unless_output_is_closed
from hazardline.cli.reports import add_report_arguments, check_report_arguments, write_reports
from hazardline.cli.studies import (
    add_json_argument,
    add_study_arguments,
    add_tree_arguments,
    evaluate_study,
    load_as_written,
    print_results,
    progress_bar,
    whole_number,
)
from hazardline.cli.what_if import add_what_if_arguments, what_if
from hazardline.core.findings import Mistake
from hazardline.study.limits import FEWEST_SAMPLES, MOST_SAMPLES
from hazardline.study.results import Results


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_study_arguments(parser)
    add_json_argument(parser)
    add_report_arguments(parser)
    add_what_if_arguments(parser)
    group = parser.add_argument_group("uncertainty")
    group.add_argument(
        "--samples",
        type=whole_number(FEWEST_SAMPLES, MOST_SAMPLES),
        metavar="N",
        help="draw the inputs that have an uncertainty N times, such as 10000",
    )
    group.add_argument(
        "--seed",
        type=whole_number(0, 2**63),
        metavar="S",
        help="the same seed gives the same answer (default: 1)",
    )
    add_tree_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    check_report_arguments(arguments)
    if arguments.seed is not None and not arguments.samples:
        raise Refusal("--seed is for sampling. Add --samples N.")
    written = load_as_written(arguments)
    study = what_if(written, arguments)
    results = evaluate_study(study, arguments)
    if study is not written:
        from hazardline.study.comparison import compare

        results._what_if = compare(evaluate_study(written, arguments), results)
    if arguments.samples:
        results = _sampled(results, arguments.samples, 1 if arguments.seed is None else arguments.seed)
    with unless_output_is_closed():
        print_results(results, arguments.json)
    write_reports(results, arguments)
    return 2 if results._open("error") else 0


def _sampled(results: Results, samples: int, seed: int) -> Results:
    from hazardline.study.sampling import sampled

    try:
        with progress_bar() as progress:
            return sampled(results, samples, seed, progress)
    except Mistake as mistake:
        raise Refusal(f"--samples: {mistake.message}") from None
