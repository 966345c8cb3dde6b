"""``hazardline new``."""

from __future__ import annotations

import argparse
from pathlib import Path

from hazardline import examples
from hazardline.cli.main import Refusal
from hazardline.cli.paths import to_type, typed_path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", type=typed_path, metavar="DIR", help="the folder to make; it may exist if it holds no study"
    )
    parser.add_argument(
        "--example",
        choices=examples.names(),
        metavar="NAME",
        help=f"start from one of: {', '.join(examples.names())}",
    )


def run(arguments: argparse.Namespace) -> int:
    folder: Path = arguments.folder
    try:
        # All the YAML in a folder is one study, so a second one would be merged into the first.
        if other := next(
            (file for file in folder.rglob("*") if file.suffix.lower() in (".yaml", ".yml")), None
        ):
            raise Refusal(f"{folder} already holds {other.relative_to(folder)}. Choose a new folder.")
        path = examples.write(arguments.example, folder)
    except OSError as error:
        raise Refusal(f"{error.filename or folder} cannot be written: {error.strerror or error}.") from None
    name = to_type(folder)
    print(f"Made {path}. To work on it in your browser:\n\n    hazardline serve {name}\n")
    print(f"Or edit the file, and run:\n\n    hazardline run {name} --report report.html")
    return 0
