"""People's spreadsheets, read as they are; and studies written as spreadsheets."""

from __future__ import annotations

from pathlib import Path

from hazardline.core.items import imported
from hazardline.formats.readers import ATTACHERS
from hazardline.study.document import Document, ReadOptions, Remark, unreadable


def read_documents(paths: list[Path], options: ReadOptions) -> list[Document]:
    from hazardline.formats.draft import Ids
    from hazardline.formats.sheets.reading import load_mapping, read_file

    mapping, ids = load_mapping(options.mapping), Ids.of_study()
    if isinstance(mapping, Remark):
        return [unreadable(mapping)]
    documents = [read_file(path, mapping, options, ids).document for path in paths]
    for path, document in zip(paths, documents, strict=True):
        # An exported study may name the files of its models and sites.
        for section in ATTACHERS.keys() & document.data.keys():
            imported(ATTACHERS[section])(document, path.parent)
    return documents
