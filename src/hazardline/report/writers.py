"""Write a report in the format that its file's suffix names."""

from __future__ import annotations

from pathlib import Path

from hazardline.core.items import imported
from hazardline.core.text_files import write_whole
from hazardline.report.contents import build
from hazardline.study.results import Results

WRITERS = {".html": "report.html:render", ".htm": "report.html:render"}
"""By suffix: ``render(document) -> bytes``."""


def write_report(results: Results, path: Path) -> None:
    write_whole(path, imported(WRITERS[path.suffix.lower()])(build(results)))
