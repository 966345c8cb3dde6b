"""Parse the command line, and run the command. Nothing heavy is imported until one is chosen."""

from __future__ import annotations

import argparse
import errno
import gc
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType

from hazardline import __version__

COMMANDS = {
    "run": "compute a study, print what needs attention, and write a report",
    "check": "for CI: exit 0 if the study is clean, 1 with gaps, 2 with errors",
    "explain": "show the working behind an item, down to its sources, and what depends on it",
    "diff": "show what changed between two versions of a study, and what that did to the risk",
    "serve": "open the workbench in the browser",
    "new": "start a study, empty or from an example",
    "import": "turn a spreadsheet or an Open PHA file into a study",
    "export": "write a study as a workbook, CSV or Open-PSA, or its sites as a map",
    "schema": "print the JSON Schema of the study format, for editors",
}
"""Each is a module here with `add_arguments(parser)` and `run(arguments) -> exit status`."""


class Refusal(Exception):
    """A command cannot do what was asked. The message says why, and the exit status is 2."""


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from hazardline.trees import kernel

        print(f"hazardline {__version__}, with the {kernel.load()[0]} kernel for fault trees")
        parser.exit()


def start() -> int:
    """As a process of its own, which can be set up for a quick start."""
    # Looking for pydantic's plug-ins and starting BLAS's threads take time, and neither is used.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A study is many small objects that all stay alive, so garbage is seldom worth looking for.
    gc.set_threshold(2_000_000)
    try:
        status = main()
    except Exception:
        import traceback

        # Python's own status would be 1, which `check` and `diff` give for a study that was judged in full.
        traceback.print_exc()
        print("hazardline: this is a fault in Hazardline. Please report it.", file=sys.stderr)
        status = 2
    gc.freeze()
    return status


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        # A console that is not UTF-8 must not turn a Greek letter into a crash.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    parser = build_parser(only=words[:1])
    if not words:
        parser.print_help()
        return 0
    arguments = parser.parse_args(words)
    try:
        status: int = _module(arguments.command).run(arguments)
        sys.stdout.flush()
    except Refusal as refusal:
        print(f"hazardline: {refusal}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("hazardline: stopped", file=sys.stderr)
        return 130
    except OSError as error:
        _discard_output(error)
        return 141
    return status


@contextmanager
def unless_output_is_closed() -> Iterator[None]:
    """A pager that is left early must not keep a report from being written."""
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        _discard_output(error)


def _discard_output(error: OSError) -> None:
    """If `error` says that nobody reads it any more. Any other is raised again."""
    # Windows calls a closed pipe an invalid argument.
    is_closed = sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None
    if not (is_closed or isinstance(error, BrokenPipeError)):
        raise error
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def build_parser(only: Sequence[str] | None = None) -> argparse.ArgumentParser:
    """With the arguments of the commands in `only`, or of all."""
    parser = argparse.ArgumentParser(
        prog="hazardline",
        description=(
            "A plant's risk assessment as one linked study, in which every number is computed and checked."
        ),
        epilog=(
            'Start with "hazardline serve my-study", which opens the workbench in your browser, or with '
            '"hazardline new my-study --example tank-overfill".'
        ),
        allow_abbrev=False,
    )
    parser.add_argument(
        "--version", action=_Version, nargs=0, help="show the version, and which kernel solves trees"
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if only is None or name in only:
            _module(name).add_arguments(command)
    return parser


def _module(command: str) -> ModuleType:
    return import_module(f"hazardline.cli.{command}_command")
