"""``hazardline schema``."""

from __future__ import annotations

import argparse
import json

from hazardline.cli.main import Refusal
from hazardline.cli.paths import typed_path
from hazardline.study.json_schema import study_schema


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", type=typed_path, metavar="FILE", help="write it to this .json file"
    )


def run(arguments: argparse.Namespace) -> int:
    text = json.dumps(study_schema(), indent=1)
    if arguments.file is None:
        print(text)
    elif arguments.file.suffix.lower() != ".json":
        raise Refusal(f"The name {arguments.file.name} must end in .json.")
    else:
        try:
            arguments.file.write_bytes(f"{text}\n".encode())
        except OSError as error:
            raise Refusal(f"{arguments.file} cannot be written: {error.strerror or error}.") from None
    return 0
