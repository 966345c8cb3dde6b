"""``hazardline serve``."""

from __future__ import annotations

import argparse
import contextlib
from pathlib import Path
from typing import TYPE_CHECKING

from hazardline.cli.main import Refusal
from hazardline.cli.studies import whole_number

if TYPE_CHECKING:
    from hazardline.web.desk import Desk


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "study",
        nargs="?",
        type=Path,
        metavar="STUDY",
        help="a study's YAML file or folder; without one, or with a new folder, the start page opens",
    )
    parser.add_argument(
        "--port", type=whole_number(0, 65535), metavar="N", help="listen on this port; 0 takes any free one"
    )
    parser.add_argument("--no-browser", action="store_true", help="print the address, and do not open it")


def run(arguments: argparse.Namespace) -> int:
    from hazardline.web.server import Server

    desk = _desk(arguments.study)
    try:
        server = Server(desk, arguments.port)
    except OSError as error:
        reason = error.strerror or error
        raise Refusal(f"Port {arguments.port} cannot be used: {reason}. Choose another --port.") from None
    print(f"The workbench is at\n\n    {server.address}\n", flush=True)
    print("Leave this window open while you work. Ctrl+C stops it.", flush=True)
    if not arguments.no_browser:
        import threading
        import webbrowser

        # Some browsers do not return until they are closed.
        threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
    with contextlib.suppress(KeyboardInterrupt):
        server.serve_until_stopped()
    return 0


def _desk(study: Path | None) -> Desk:
    from hazardline.formats.readers import READERS
    from hazardline.study.editing.folder import YAML, Folder
    from hazardline.web.desk import Desk

    if study is None:
        return Desk(Path.cwd())
    if not study.exists() and study.suffix.lower() in READERS:
        raise Refusal(f"There is no file {study}. Check the name, or leave it out to start a study.")
    if study.is_file() and study.suffix.lower() not in YAML:
        how = (
            "name it under `models` in a study"
            if study.suffix.lower() == ".xml"
            else "drop it on the start page"
        )
        raise Refusal(
            f"The workbench edits a study's YAML. To use {study}, run `hazardline serve` and {how}."
        )
    study = study.resolve()
    if not (study.exists() and Folder(study).names()):
        return Desk(study.parent, vacant=study)
    desk = Desk(study.parent)
    desk.open(study)
    return desk
