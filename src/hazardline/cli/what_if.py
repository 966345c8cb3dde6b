"""``--set``, ``--without`` and ``--criteria``: the study with some inputs changed, for this run only."""

from __future__ import annotations

import argparse
from dataclasses import replace

from hazardline.cli.main import Refusal
from hazardline.cli.studies import on_preset, with_changes
from hazardline.core.findings import Mistake
from hazardline.core.raw import Raw
from hazardline.core.words import quoted
from hazardline.study.model import Study


def add_what_if_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("what if")
    group.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="ID/FIELD=VALUE",
        help='change an input, as in --set "SIF-1/test_interval=2 yr"; no value removes the field',
    )
    group.add_argument(
        "--without",
        action="append",
        default=[],
        metavar="TAG",
        help="take a device, a safeguard or a function out of service",
    )


def what_if(written: Study, arguments: argparse.Namespace) -> Study:
    """The study itself if nothing is asked. Otherwise its title says so, wherever it is shown."""
    study = on_preset(written, arguments.criteria)
    sets, tags = getattr(arguments, "set", []), getattr(arguments, "without", [])
    asked = [] if study is written else [f"criteria {arguments.criteria}"]
    asked += [*sets, *(f"without {tag}" for tag in tags)]
    if not (asked and study._entries):
        return written
    if sets:
        study = with_changes(study, dict(map(_change, sets)), "--set")
    if tags:
        from hazardline.study.outages import without

        try:
            study = with_changes(study, without(study, tags), "--without")
        except Mistake as mistake:
            raise Refusal(f"--without: {mistake.message}") from None
    return replace(study, title=f"{study.title} (what if: {'; '.join(asked)})")


def _change(written: str) -> tuple[str, Raw]:
    path, equals, value = (part.strip() for part in written.partition("="))
    if not equals or not path:
        raise Refusal(f'--set: {quoted(written)} has no value. Write it as --set "ID/field=VALUE".')
    if not value.startswith(("{", "[")):
        return path, value or None
    from hazardline.study.yaml_reader import parse_yaml

    (document,) = parse_yaml(f"value: {' '.join(value.splitlines())}", "--set")
    if errors := [remark for remark in document.remarks if remark.code.severity == "error"]:
        raise Refusal(f"--set {path}: {errors[0].message}")
    return path, document.data["value"]
