"""Load a study from whatever files it is kept in."""

from __future__ import annotations

import os
from collections import defaultdict
from pathlib import Path

from hazardline.core.codes import UNREADABLE_FILE
from hazardline.core.findings import Place
from hazardline.core.items import imported
from hazardline.core.words import listed
from hazardline.study.assembly import assemble
from hazardline.study.document import Document, ReadOptions, Remark, unreadable
from hazardline.study.model import Study
from hazardline.study.results import collector_paused

_YAML = (".yaml", ".yml")

READERS = {
    **dict.fromkeys(_YAML, "formats.readers:read_studies"),
    ".xml": "formats.openpsa:read_documents",
    **dict.fromkeys((".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv"), "formats.sheets:read_documents"),
    ".opha": "formats.open_pha:read_documents",
}
"""By suffix: ``reader(paths, options) -> list[Document]``. It gets all its files at once, and never
raises.
"""

ATTACHERS = {
    "models": "formats.openpsa:mount",
    "sites": "formats.geo:attach",
    "decisions": "formats.geo:attach",
}
"""By section: ``attach(document, folder)`` reads in the files that the section names.

Evaluation is pure, so whatever a study points to is brought into its document here.
"""


def load(path: str | os.PathLike[str], *more: str | os.PathLike[str]) -> Study:
    """Read a study from a file, from a folder of YAML files, or from several of them as one.

    Bad input never raises: it becomes findings, which `evaluate` returns.
    """
    return read_study([Path(given) for given in (path, *more)], ReadOptions())


def read_study(paths: list[Path], options: ReadOptions) -> Study:
    documents: list[Document] = []
    by_reader: dict[str, list[Path]] = defaultdict(list)
    found = _files(paths, documents)
    options = options._replace(alone=len(found) == 1)
    for file in found:
        if reader := READERS.get(file.suffix.lower()) or (not os.path.exists(file) and READERS[(".yaml")]):  # noqa: PTH110
            by_reader[reader].append(file)
        else:
            message = f"Files of this type are not read. A study's name ends in {listed(READERS, 'or')}."
            documents.append(unreadable(Remark(UNREADABLE_FILE, message, Place(str(file)))))
    with collector_paused():
        for reader, files in by_reader.items():
            documents += imported(reader)(files, options)
        return assemble(documents, paths[0].absolute().stem)


def read_studies(paths: list[Path], _options: ReadOptions) -> list[Document]:
    from hazardline.study.yaml_reader import read_yaml

    documents = []
    for path in paths:
        found = read_yaml(path)
        if len(paths) == 1 and not any(document.data or document.remarks for document in found):
            message = "The file is empty. A study starts with `format: 1`; `hazardline new` makes one."
            found = [unreadable(Remark(UNREADABLE_FILE, message, Place(str(path))))]
        for document in found:
            for section in ATTACHERS.keys() & document.data.keys():
                imported(ATTACHERS[section])(document, path.parent)
        documents += found
    return documents


def _files(paths: list[Path], documents: list[Document]) -> list[Path]:
    """The files named, with folders opened. What cannot be listed is added to `documents`."""

    def refuse(folder: object, message: str) -> None:
        documents.append(unreadable(Remark(UNREADABLE_FILE, message, Place(str(folder)))))

    files: dict[str, Path] = {}
    for path in paths:
        found = [path]
        if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises where access is denied)
            found = []
            for folder, inner, names in os.walk(path, onerror=lambda e: refuse(e.filename, f"{e.strerror}.")):
                inner[:] = sorted(name for name in inner if not name.startswith("."))
                visible = (name for name in sorted(names) if not name.startswith((".", "~$")))
                found += [Path(folder, name) for name in visible if name.lower().endswith(_YAML)]
            if not found:
                refuse(
                    path,
                    "The folder holds no .yaml file. Name the study's file, or make one with `hazardline "
                    "new`.",
                )
        for file in found:
            files.setdefault(os.path.realpath(file), file)
    return list(files.values())
