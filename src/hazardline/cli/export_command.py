"""``hazardline export``."""

from __future__ import annotations

import argparse
from pathlib import Path

from hazardline.cli.main import Refusal
from hazardline.cli.paths import typed_path
from hazardline.cli.studies import add_study_arguments, evaluate_study, load_study
from hazardline.core.findings import Mistake
from hazardline.core.items import imported
from hazardline.core.words import counted, listed

WRITERS = {
    **dict.fromkeys((".xlsx", ".csv"), "formats.sheets.export:export"),
    ".xml": "formats.openpsa:export",
    **dict.fromkeys((".geojson", ".kml"), "formats.geo:export"),
}
"""By suffix: ``export(results, path) -> notes``. Raises `Mistake` or `OSError`."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_study_arguments(parser)
    parser.add_argument(
        "file", type=typed_path, metavar="FILE", help=f"the file to write: {listed(WRITERS, 'or')}"
    )
    parser.add_argument("--force", action="store_true", help="replace FILE if it exists")


def run(arguments: argparse.Namespace) -> int:
    from hazardline.cli.screen import Screen
    from hazardline.cli.terminal import print_finding

    path: Path = arguments.file
    if path.suffix.lower() not in WRITERS:
        raise Refusal(f"{path}: the file's name must end in {listed(WRITERS, 'or')}.")
    study = load_study(arguments)
    results, screen = evaluate_study(study), Screen()
    errors = results._open("error")
    for found in errors:
        print_finding(screen, found)
    if not results or study._unread:
        raise Refusal("Nothing is exported, since the study could not be read whole. Mend that first.")
    try:
        if path.exists() and any(path.samefile(source) for source in study.files):
            raise Refusal(f"{path} is the study itself. Choose another name.")
        # Files of these types are inputs too: a workbook that was worked in, a model, or a site's map.
        if path.exists() and not arguments.force:
            raise Refusal(f"{path} exists, and would be lost. Choose another name, or add --force.")
        notes = imported(WRITERS[path.suffix.lower()])(results, path)
    except Mistake as mistake:
        raise Refusal(mistake.message) from None
    except OSError as error:
        raise Refusal(
            f"{path} cannot be written: {error.strerror or error}. Close it if it is open."
        ) from None
    for note in notes:
        screen.wrapped(note)
    screen.line(f"Wrote {path}." + (f" The study has {counted(len(errors), 'error')}." if errors else ""))
    return 2 if errors else 0
