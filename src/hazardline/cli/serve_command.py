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

_SECOND = (
    "Port {} is taken, so another workbench may be running. If both have one study open, each shows the "
    "other's edits, and asks before it overwrites one."
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "study",
        nargs="?",
        type=Path,
        metavar="STUDY",
        help="a study's YAML file or folder, or a spreadsheet to import; "
        "without one, or with a new folder, the start page opens",
    )
    parser.add_argument(
        "--port", type=whole_number(0, 65535), metavar="N", help="listen on this port; 0 takes any free one"
    )
    parser.add_argument("--no-browser", action="store_true", help="print the address, and do not open it")


def run(arguments: argparse.Namespace) -> int:
    from hazardline.web.server import USUAL_PORT, Server

    desk = _desk(arguments.study)
    try:
        server = Server(desk, arguments.port)
    except OSError as error:
        reason = error.strerror or error
        raise Refusal(f"Port {arguments.port} cannot be used: {reason}. Choose another --port.") from None
    print(f"The workbench is at\n\n    {server.address}\n", flush=True)
    if arguments.port is None and server.port != USUAL_PORT:
        print(_SECOND.format(USUAL_PORT), flush=True)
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
        return _importing(study)
    study = study.resolve()
    if not (study.exists() and Folder(study).names()):
        return Desk(study.parent, vacant=study)
    desk = Desk(study.parent)
    desk.open(study)
    return desk


def _importing(file: Path) -> Desk:
    from hazardline.core.findings import Mistake
    from hazardline.core.text_files import read_bytes
    from hazardline.study.editing.values import Refused
    from hazardline.web.desk import Desk
    from hazardline.web.guards import MOST_MEGABYTES
    from hazardline.web.imports import take_upload

    if file.suffix.lower() == ".xml":
        raise Refusal(f"The workbench edits a study's YAML. To use {file}, name it under `models` in one.")
    desk = Desk(file.resolve().parent)
    try:
        desk.offered = take_upload(desk, file.name, read_bytes(file, MOST_MEGABYTES))
    except (Mistake, Refused) as error:
        raise Refusal(str(error)) from None
    return desk
