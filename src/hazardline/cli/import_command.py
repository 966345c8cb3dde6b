"""``hazardline import``."""

from __future__ import annotations

import argparse

from hazardline.cli.main import Refusal
from hazardline.cli.paths import to_type, typed_path
from hazardline.cli.studies import add_reading_arguments, evaluate_study, print_results
from hazardline.core.findings import Mistake
from hazardline.formats.readers import ATTACHERS, load
from hazardline.study.assembly import assemble
from hazardline.study.document import Remark


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", type=typed_path, metavar="FILE", help="a spreadsheet or an Open PHA file; it is not changed"
    )
    parser.add_argument(
        "folder", type=typed_path, metavar="DIR", help="the folder to make; it may exist if it holds no study"
    )
    add_reading_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    from hazardline.formats.sheets.importing import import_study
    from hazardline.formats.sheets.reading import load_mapping

    mapping = load_mapping(arguments.mapping)
    if isinstance(mapping, Remark):
        raise Refusal(f"{mapping.place}: {mapping.message}")
    try:
        imported = import_study(arguments.file, arguments.folder, mapping, arguments.criteria)
    except Mistake as mistake:
        raise Refusal(mistake.message) from None
    # Findings point at the source's cells, unless the study has files of its own to bring in.
    names_files = not ATTACHERS.keys().isdisjoint(imported.document.data)
    results = evaluate_study(
        load(imported.path) if names_files else assemble([imported.document], arguments.file.stem)
    )
    print_results(results, as_json=False)
    name = to_type(arguments.folder)
    errors = " The errors above are in it too, until they are mended." if results._open("error") else ""
    print(f"\nMade {imported.path}.{errors} To work in it:\n\n    hazardline serve {name}")
    return 0
