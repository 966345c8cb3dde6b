"""What the commands that write a report share: their arguments, and the writing."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from hazardline.cli.main import Refusal
from hazardline.cli.paths import typed_path
from hazardline.cli.studies import progress_bar
from hazardline.core.findings import Mistake
from hazardline.core.text_files import read_bytes, write_whole
from hazardline.core.words import listed

if TYPE_CHECKING:
    from hazardline.report.document import Document
    from hazardline.report.house_style import HouseStyle
    from hazardline.study.results import Results

_MOST_MEGABYTES = 50


def add_report_arguments(parser: argparse.ArgumentParser, parts: bool = True) -> None:
    """Without `parts` for a command whose report is not the study's own."""
    group = parser.add_argument_group("reports")
    group.add_argument(
        "--report",
        type=typed_path,
        action="append",
        default=[],
        metavar="FILE",
        help="write a report as .docx, .pdf, .xlsx or .html; may be given several times",
    )
    if parts:
        group.add_argument(
            "--part",
            metavar="PART",
            help="write one part alone: summary, findings, actions, safeguards, test-plan, "
            "an item's id, or a function's as ID/specification",
        )
    group.add_argument(
        "--template",
        type=typed_path,
        metavar="FILE",
        help="take Word's styles and page set-up from this file",
    )
    group.add_argument("--logo", type=typed_path, metavar="FILE", help="put this PNG or JPEG on the report")
    group.add_argument(
        "--paper", type=str.lower, choices=("a4", "letter"), help="the paper size (default: a4)"
    )


def check_report_arguments(arguments: argparse.Namespace, *more_inputs: Path) -> None:
    """Refuse what cannot work, before a long calculation."""
    if not arguments.report:
        for name in ("part", "template", "logo", "paper"):
            if getattr(arguments, name, None):
                raise Refusal(f"--{name} is for a report. Add --report FILE.")
        return
    from hazardline.report.writers import WRITERS

    inputs = [
        path
        for name, value in vars(arguments).items()
        for path in (value if isinstance(value, list) else [value])
        if name != "report" and isinstance(path, Path)
    ]
    for path in arguments.report:
        if path.suffix.lower() not in WRITERS:
            raise Refusal(f"--report: the name {path.name} must end in {listed(WRITERS, 'or')}.")
        _keep_safe(path, [*inputs, *more_inputs])
    if arguments.template and all(path.suffix.lower() != ".docx" for path in arguments.report):
        raise Refusal("--template is for Word. Add a --report that ends in .docx.")
    _house_style(arguments)


def write_reports(results: Results, arguments: argparse.Namespace) -> None:
    """Write each report that was asked for, if any, and say where it is."""
    if not arguments.report:
        return
    from hazardline.report.contents import build

    if not results:
        raise Refusal("No report is written, since nothing could be read.")
    for path in arguments.report:
        _keep_safe(path, [Path(file) for file in results.study.files])
    with _refusing("--part"):
        document = build(results, getattr(arguments, "part", None))
    write_document(document, arguments)


def write_document(document: Document, arguments: argparse.Namespace) -> None:
    """The same for any document. A file that cannot be written does not stop the others."""
    if not arguments.report:
        return
    from hazardline.report.writers import render

    style, failures = _house_style(arguments), []
    for path in dict.fromkeys(arguments.report):
        try:
            with _refusing(str(path)), progress_bar() as progress:
                if progress:
                    progress(f"Writing {path.name}", None)
                data, warnings = render(document, path.suffix, style)
            write_whole(path, data)
        except Refusal as refusal:
            failures.append(str(refusal))
        except OSError as error:
            failures.append(_why_not_written(path, error))
        else:
            for warning in warnings:
                print(f"hazardline: {path.name}: {warning}", file=sys.stderr)
            stream = sys.stderr if getattr(arguments, "json", False) else sys.stdout
            print(f"Report: {path.absolute()}", file=stream)
    if failures:
        raise Refusal("\n".join(failures))


def _house_style(arguments: argparse.Namespace) -> HouseStyle:
    from hazardline.report.house_style import HouseStyle, read_logo

    template = logo = None
    if arguments.template:
        from hazardline.report.word.writer import check_template

        with _refusing(f"--template {arguments.template}"):
            check_template(template := read_bytes(arguments.template, _MOST_MEGABYTES))
    if arguments.logo:
        with _refusing(f"--logo {arguments.logo}"):
            logo = read_logo(read_bytes(arguments.logo, _MOST_MEGABYTES))
    return HouseStyle(template, logo, arguments.paper)


def _keep_safe(report: Path, inputs: list[Path]) -> None:
    """A study may be a workbook and a template is a Word file, so a slip could write over either."""
    try:
        if report.is_dir():
            raise Refusal(f"--report: {report} is a folder. Give a file's name.")
        if report.exists() and any(path.exists() and report.samefile(path) for path in inputs):
            raise Refusal(f"--report: {report} is one of the inputs, and would be lost. Give another name.")
    except OSError as error:
        raise Refusal(_why_not_written(report, error)) from None


def _why_not_written(path: Path, error: OSError) -> str:
    """Windows refuses to replace a file that a program holds open, as if the right were lacking."""
    if isinstance(error, PermissionError):
        return (
            f"{path} cannot be written. If it is open in Word, Excel or a PDF reader, close it and run "
            "again. If not, choose a folder that you may write in. Nothing was changed."
        )
    return f"{path} cannot be written: {error.strerror or error}. Nothing was changed."


@contextmanager
def _refusing(subject: str) -> Iterator[None]:
    from hazardline.report.house_style import ReportError

    try:
        yield
    except (ReportError, Mistake) as error:
        raise Refusal(f"{subject}: {error}") from None
