"""Places, routes and footprints from CSV, GeoJSON and KML, and risk contours to the last two."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from hazardline.study.document import Document

if TYPE_CHECKING:
    from hazardline.study.results import Results


def attach(document: Document, folder: Path) -> None:
    """Read in the files that the document's sites, and its options' changes to sites, name."""
    from hazardline.formats.geo.attaching import attach_files

    attach_files(document, folder)


def export(results: Results, path: Path) -> list[str]:
    """Write the sites as GeoJSON or KML, by the suffix, and return notes. Raises `Mistake` or `OSError`."""
    from hazardline.formats.geo.writing import write_sites

    return write_sites(results, path)
