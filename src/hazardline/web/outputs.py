"""What is made from a study and not saved in it: what-ifs, reports and exports."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from hazardline.core.findings import Place
from hazardline.core.items import imported
from hazardline.report import contents, writers
from hazardline.report.sections import changes as changes_section
from hazardline.study import outages
from hazardline.study.comparison import compare
from hazardline.study.editing.values import Refused
from hazardline.study.engine import Engine
from hazardline.study.results import Results, evaluate_with
from hazardline.web.blocks import Presenter

_EXPORTS = {
    ".xlsx": "formats.sheets.export:export",
    ".xml": "formats.openpsa:export",
    ".kml": "formats.geo:export",
    ".geojson": "formats.geo:export",
}


class Download(NamedTuple):
    name: str
    data: bytes
    notes: list[str]


def what_if(results: Results, changes: dict[str, Any], without: list[str]) -> dict[str, Any]:
    """Raises `Mistake` for a change that cannot be made."""
    engine = Engine(results.study, results._engine.options).changed(changes, Place("what-if"))
    if without:
        engine = engine.changed(outages.without(engine.study, without), Place("what-if"))
    comparison = compare(results, evaluate_with(engine.study, engine.options))
    # What was changed stands beside this on the page, so it comes last here.
    parts = changes_section.sections(comparison, brief=True, places="none")
    parts.sort(key=lambda part: part.title.startswith("Inputs"))
    return {"blocks": Presenter().data([changes_section.outcome(comparison), *parts])}


def report_choices(results: Results) -> dict[str, Any]:
    formats = {each.name: suffix for suffix, each in reversed(writers.WRITERS.items()) if suffix != ".htm"}
    return {"formats": list(formats.items())[::-1], "parts": list(contents.parts(results).items())}


def report(results: Results, suffix: str, part: str | None) -> Download:
    from hazardline.report.house_style import ReportError

    if suffix not in writers.WRITERS:
        raise Refused("There is no such format of report.")
    try:
        rendered = writers.render_report(results, suffix, part)
    except ReportError as error:
        raise Refused(str(error)) from None
    return Download(
        file_name(f"{results.study.title} {part or ''}") + suffix, rendered.data, rendered.warnings
    )


def export(results: Results, suffix: str, folder: Path) -> Download:
    if suffix not in _EXPORTS:
        raise Refused("There is no such format of export.")
    with scratch(folder) as place:
        notes = imported(_EXPORTS[suffix])(results, path := place / f"export{suffix}")
        return Download(file_name(results.study.title) + suffix, path.read_bytes(), list(notes))


@contextmanager
def scratch(folder: Path) -> Iterator[Path]:
    """A hidden folder within `folder`, for readers and writers that need a path."""
    with tempfile.TemporaryDirectory(prefix=".hazardline-", dir=folder, ignore_cleanup_errors=True) as place:
        yield Path(place)


def file_name(text: str) -> str:
    """A name that is no path, and that Windows allows."""
    name = re.sub(r"[\W_]+", "-", text).strip("-")[:80] or "study"
    return f"{name}-1" if re.fullmatch(r"(?i)con|prn|aux|nul|(com|lpt)\d", name) else name
