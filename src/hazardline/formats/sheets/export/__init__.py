"""A study as a workbook to work in, or as CSV. Either is read again with the same results.

`tables` and `lopa` lay the study out, and `fields` says what each cell means. Whatever the cells do not
say exactly goes to one more table, of paths and values (`rest`), so nothing depends on the layout being
complete.
"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hazardline.study.results import Results


def export(results: Results, path: Path) -> list[str]:
    """Write .xlsx or .csv, by the suffix, and return notes. Raises `Mistake` or `OSError`."""
    from hazardline.core.text_files import write_whole
    from hazardline.formats.sheets.export import tables, writers
    from hazardline.study.results import collector_paused

    is_csv = path.suffix.lower() == ".csv"
    with collector_paused():
        blocks, notes = tables.lay_out(results, one_table_of_rows=is_csv)
        write_whole(
            path, writers.as_csv(blocks) if is_csv else writers.as_workbook(blocks, results.study.title)
        )
    return notes
