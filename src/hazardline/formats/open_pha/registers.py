"""What an Open PHA study lists once and links to: safeguards, recommendations, comments, and the project."""

from __future__ import annotations

import re
from typing import Any

from hazardline.core.findings import Path
from hazardline.core.raw import Fields, to_raw
from hazardline.core.words import counted, listed
from hazardline.formats.draft import Draft, Ids, fields_at, keep
from hazardline.formats.open_pha.source import Record, Settings
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.dates import date_in, end_of_period
from hazardline.formats.sheets.tasks import STATUSES
from hazardline.formats.sheets.vocabulary import meaning_of
from hazardline.study.codes import STALE_LINK

RECOMMENDATIONS = {
    "Pha_Recommendation": "PHA",
    "Lopa_Recommendation": "LOPA",
    "Check_List_Recommendation": "Check",
}
_KINDS = {
    "bpcs": "bpcs",
    "alarm": "alarm",
    "operator": "alarm",
    "psv": "relief",
    "relief": "relief",
    "sif": "instrumented",
    "sis": "instrumented",
}
_JUDGEMENTS = {
    "independent": "Safeguard_Independent",
    "auditable": "Safeguard_Auditable",
    "dependable": "Safeguard_Effective",
}
_NOT_IMPORTED = {
    "Mocs": "change",
    "Previous_Incidents": "earlier incident",
    "Industry_Incidents": "industry incident",
    "Scais": "SCAI record",
    "Revalidation_History": "revalidation",
}


def keep_fields(record: Record, item: Fields, used: tuple[str, ...]) -> None:
    """The record's other texts as extra columns. Links and the application's own bookkeeping are not text."""
    for key in record.data:
        if (
            key not in used
            and not re.search(r"(^|_)(ID|Id)(_|$)|Library|Color", key)
            and (text := record[key])
        ):
            keep(item, re.sub("_+", " ", key), text, record.at(key))


def probability(record: Record, explicit: str, credit: str, settings: Settings) -> tuple[str, str] | None:
    """The field that the study's style of LOPA counts, and its value as a probability."""
    key = credit if settings.by_credits else explicit
    if not record[key]:
        return None
    credits = record.number(key) if settings.by_credits else None
    return key, cells.written(10.0 ** -max(min(credits, 100), -100)) if credits is not None else record[key]


class Registers:
    def __init__(self, study: Record, settings: Settings, draft: Draft) -> None:
        self.study, self.settings, self.draft = study, settings, draft
        self.hidden: dict[str, None] = {}
        """The columns that hold credits which are not counted."""
        self.records: dict[str, dict[str, Record]] = {
            name: study.by_id(f"{name}s")
            for name in ("Safeguard", *RECOMMENDATIONS, "Pha_Comment", "Lopa_Comment", "Drawing")
        }
        self.ids: dict[tuple[str, str], str] = {}
        for at, (id, record) in enumerate(self.records["Safeguard"].items(), 1):
            self.ids["Safeguard", id] = self._safeguard(at, record)
        for name, prefix in RECOMMENDATIONS.items():
            for at, (id, record) in enumerate(self.records[name].items(), 1):
                if record[name]:
                    self.ids[name, id] = self._action(
                        f"{prefix}-R{at}",
                        record,
                        name,
                        (
                            f"{name}_Responsible_Party",
                            f"{name}_Due_Date",
                            f"{name}_Status",
                            f"{name}_Comments",
                        ),
                    )
        for at, record in enumerate(study.each("Parking_Lot"), 1):
            if record["Parking_Lot_Issue"]:
                self._action(
                    f"Parked-{at}", record, "Parking_Lot_Issue", ("Responsible_Party", "", "", "Response")
                )

    def linked(self, record: Record, name: str, path: Path) -> list[Record]:
        """The records that a list of links names. A link to one that is gone is reported."""
        found = [self.records[name].get(id) for id in record.links(f"{name}_IDs")]
        if gone := found.count(None):
            what = counted(gone, name.replace("_", " ").lower())
            self.draft.remark(
                STALE_LINK,
                f"This links to {what} that the file no longer has. Check that nothing is missing.",
                record.at(f"{name}_IDs"),
                path,
            )
        return [each for each in found if each]

    def counts(self, key: str, default: bool = True) -> bool:
        """Open PHA counts a credit only while its column is visible."""
        if not (is_shown := self.settings.shows(key, default)):
            self.hidden[key] = None
        return is_shown

    def _safeguard(self, at: int, record: Record) -> str:
        kind = next((kind for word, kind in _KINDS.items() if word in record["Safeguard_Type"].lower()), None)
        item = fields_at(
            record.place, name=record["Safeguard"], kind=kind, notes=record["Safeguard_Comments"]
        )
        used = ("Safeguard", "Safeguard_Comments", "Is_Safeguard", "Is_Ipl", *_JUDGEMENTS.values())
        pfd = probability(record, "Pfd", "Ipl_Credit", self.settings)
        if pfd and record.flag("Is_Ipl") and not record.flag("Disabled") and self.counts(pfd[0]):
            item.put("pfd", pfd[1], record.at(pfd[0]))
            used += ("Pfd", "Ipl_Credit")
        for name, key in _JUDGEMENTS.items():
            if (judged := record.flag(key)) is not None:
                item.put(name, "yes" if judged else "no", record.at(key))
        keep_fields(record, item, used)
        id = self.draft.ids.claim(record["Ipl_Tag"] or f"SG{at}")
        self.draft.add("safeguards", id, item, record.place)
        return id

    def _action(self, wanted: str, record: Record, text: str, keys: tuple[str, str, str, str]) -> str:
        owner, due, status, notes = keys
        details = {
            "due": date_in(record[due], "month-first") or end_of_period(record[due]),
            "status": meaning_of(record[status], *STATUSES),
        }
        item = fields_at(record.place, text=record[text], owner=record[owner], notes=record[notes], **details)
        keep_fields(
            record,
            item,
            (text, owner, notes, due if details["due"] else "", status if details["status"] else ""),
        )
        id = self.draft.ids.claim(wanted)
        self.draft.add("actions", id, item, record.place)
        return id


def describe_study(study: Record, draft: Draft) -> None:
    data, overview = draft.document.data, study.part("Overview")
    known = {
        "company": "Overview_Company" if overview["Overview_Company"] else "Facility_Owner",
        "site": "Facility",
        "document": "Report_Number",
        "scope": "Project_Description",
    }
    others = [
        f"{re.sub('_+', ' ', key)}: {overview[key]}"
        for key in overview.data
        if overview[key] and key not in (*known.values(), "Study_Name", "General_Notes")
    ]
    for key, text in (
        ("format", "1"),
        ("title", overview["Study_Name"]),
        ("notes", "\n".join(filter(None, (overview["General_Notes"], *others)))),
    ):
        if text:
            data.put(key, text, overview.place)
    names = Ids()
    team = {
        each["ID"]: (names.claim(each["Name"]), each) for each in study.each("Team_Members") if each["Name"]
    }
    present = [
        (each["Session_ID"], each["Team_Member_ID"])
        for each in study.each("Team_Members_Sessions")
        if each["Value"] in ("Present", "Partial")
    ]
    project: dict[str, Any] = {name: overview[key] for name, key in known.items()}
    project["team"] = {
        name: _given(role=each["Title"] or each["Expertise"], company=each["Company"])
        for name, each in team.values()
    }
    project["meetings"] = {
        str(at): _given(
            date=date_in(each["Date"], "month-first"),
            subject=each["Session"],
            attended=[
                team[member][0]
                for session, member in dict.fromkeys(present)
                if session == each["ID"] and member in team
            ],
        )
        for at, each in enumerate(study.each("Sessions"), 1)
        if each.has_text()
    }
    project["drawings"] = {
        each["Drawing"][:200]: _given(title=each["Drawing_Description"], revision=each["Revision"])
        for each in study.each("Drawings")
        if each["Drawing"]
    }
    if draft.options.alone and (given := _given(**project)):
        data.put("project", to_raw(given, overview.place), overview.place)
    counts = {noun: sum(each.has_text() for each in study.each(key)) for key, noun in _NOT_IMPORTED.items()}
    if left := [counted(count, noun) for noun, count in counts.items() if count]:
        draft.document.notes.append(f"Not imported, since a study has no place for them: {listed(left)}.")


def _given(**values: Any) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value}
