"""The errors of the spreadsheet reader. Its gaps and warnings outlive an import, and are in `study.codes`."""

from hazardline.core.findings import Code

NO_TABLE = Code("no-table", "error")
BAD_MAPPING = Code("bad-mapping", "error")
