"""Studies saved by Open PHA (`.opha`), by the vendor's published description of the format."""

from __future__ import annotations

from itertools import groupby
from pathlib import Path

from hazardline.core.findings import Mistake, Place
from hazardline.core.raw import to_raw
from hazardline.core.words import counted, listed
from hazardline.formats.draft import Draft, Ids
from hazardline.formats.open_pha.lopas import Lopas
from hazardline.formats.open_pha.matrix import RiskCriteria
from hazardline.formats.open_pha.registers import Registers, describe_study
from hazardline.formats.open_pha.scenarios import AFTER, BEFORE, Worksheets, scenarios_in, severity_keys
from hazardline.formats.open_pha.source import NEWEST_REVISION, Record, Settings, open_study
from hazardline.study.document import Document, ReadOptions, Remark, unreadable


def read_documents(paths: list[Path], options: ReadOptions) -> list[Document]:
    documents, ids = [], Ids.of_study()
    for path in paths:
        try:
            study = open_study(path)
        except Mistake as mistake:
            documents.append(unreadable(Remark(mistake.code, mistake.message, Place(str(path)))))
        else:
            documents.append(_document(study, Draft(str(path), options, ids)))
    return documents


def _document(study: Record, draft: Draft) -> Document:
    settings, data, notes = Settings(study), draft.document.data, draft.document.notes
    describe_study(study, draft)
    scenarios = list(scenarios_in(study, settings.consequence_first))
    keys = [key for stage in ("", BEFORE, AFTER) for key in severity_keys(settings.consequence_first, stage)]
    criteria = RiskCriteria(
        study.part("Risk_Criteria"), {each.consequence[key] for each in scenarios for key in keys}, draft
    )
    registers = Registers(study, settings, draft)
    worksheets, lopas = Worksheets(registers, criteria, draft), Lopas(registers, criteria, draft)
    rows = [(scenario, worksheets.add(scenario)) for scenario in scenarios]
    for _, same in groupby(rows, key=lambda row: id(row[0].consequence.data)):
        own = list(same)
        if own[0][0].consequence.flag("Lopa_Required") and not own[0][0].node.flag("Disabled"):
            lopas.add(own)
    worksheets.add_unstudied(study)
    worksheets.add_checklists(study)
    written = to_raw(criteria.as_data(draft), criteria.source.place)
    for holder in [data] if draft.options.alone else [sheet for _, sheet in worksheets.sheets.values()]:
        holder.put("criteria", written, criteria.source.place)
    tree = "consequences before causes" if settings.consequence_first else "causes before consequences"
    style = "likelihood classes and credits" if settings.by_credits else "frequencies and PFDs"
    counts = [
        counted(len(worksheets.sheets), "node"),
        counted(len(rows), "row"),
        counted(len(data.get("lopa", ())), "LOPA"),
    ]
    notes.insert(0, f"An Open PHA study with {tree}, and LOPA by {style}: {listed(counts)}.")
    if registers.hidden:
        notes.append(
            "Not credited, since their columns are hidden and Open PHA then leaves them out too: "
            f"{listed(name.replace('_', ' ') for name in registers.hidden)}."
        )
    if (settings.revision or 0) > NEWEST_REVISION:
        notes.append(
            f"The file's format is revision {settings.revision:g}, newer than the {NEWEST_REVISION} that is "
            "known here."
        )
    notes.append(
        "This reader follows the format's description, and has not been tried on a study saved by Open "
        "PHA. Compare the figures."
    )
    return draft.document
