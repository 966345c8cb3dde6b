"""The edits that add one study's items to another, so that neither changes its meaning."""

from __future__ import annotations

from typing import NamedTuple

from hazardline.core.items import Entry
from hazardline.core.raw import Raw
from hazardline.core.schema import field_names
from hazardline.core.words import listed
from hazardline.hazards import presets
from hazardline.hazards.criteria_schema import CriteriaSpec
from hazardline.hazards.worksheets import _STUDY_WIDE
from hazardline.study.editing.edits import Edit
from hazardline.study.editing.references import with_ids
from hazardline.study.editing.values import Refused, alike
from hazardline.study.model import Study

_MOST_NAMED = 6


class Merger(NamedTuple):
    edits: list[Edit]
    notes: list[str]


def merger(study: Study, other: Study, keeps_scales: bool) -> Merger:
    """With `keeps_scales`, the ratings in `other` stay on its own criteria. Else they take the study's."""
    if study.currency and other.currency and study.currency != other.currency:
        raise Refused(f"The file's money is in {other.currency}, and the study's in {study.currency}.")
    coming = [entry for entry in other._entries.values() if not entry.kind.single]
    clashing = [entry for entry in coming if entry.id in study._entries]
    shared = {entry.id: entry for entry in clashing if _is_same_thing(entry, study._entries[entry.id], other)}
    names = _free_names([entry.id for entry in clashing if entry.id not in shared], study, other)
    fields = with_ids(other._entries, names, lambda id: other._entries[id].data)
    scales = _criteria_of(other)
    has_own_scales = keeps_scales and not alike(scales, _criteria_of(study))
    edits = []
    for entry in coming:
        if entry.parent is not None or entry.id in shared:
            continue
        data = fields[entry.id]
        if isinstance(data, dict):
            data = _rated(entry, data, scales if has_own_scales else None, keeps_scales)
            if entry.kind.nested and (inner := other._children.get(entry.id)):
                data[entry.kind.nested[0]] = {names.get(each.id, each.id): fields[each.id] for each in inner}
        edits.append(Edit("add", names.get(entry.id, entry.id), value=data, kind=entry.kind.name))
    return Merger(edits, _notes(study, other, shared, names, has_own_scales))


def _is_same_thing(entry: Entry, own: Entry, other: Study) -> bool:
    """A tag names one device. Were it split in two, what they share would go unseen."""
    if entry.kind is not own.kind or entry.kind.name not in ("equipment", "safeguard", "sif"):
        return False
    kinds = {named.kind.name for ref in entry.references if (named := other._entries.get(ref))}
    return entry.kind.name == "equipment" or (kinds <= {"equipment"} and _says_no_more(entry.data, own.data))


def _says_no_more(data: Raw, own: Raw) -> bool:
    if isinstance(data, dict) and isinstance(own, dict):
        return all(alike(value, own.get(key)) for key, value in data.items())
    return not data or alike(data, own)


def _free_names(ids: list[str], study: Study, other: Study) -> dict[str, str]:
    """All get the same ending, so that they still sort together."""
    number = 2
    while any(f"{id}-{number}" in each._entries for id in ids for each in (study, other)):
        number += 1
    return {id: f"{id}-{number}" for id in ids}


def _criteria_of(study: Study) -> dict[str, Raw]:
    """As a worksheet would have to give them, to be rated on them in any study."""
    entry = study._entries.get("criteria")
    data = entry.data if entry and isinstance(entry.data, dict) else {}
    own = {key: value for key, value in data.items() if key in field_names(CriteriaSpec)}
    return own if _stands_alone(own) else {"preset": presets.DEFAULT} | own


def _stands_alone(criteria: Raw) -> bool:
    return isinstance(criteria, dict) and any(map(criteria.get, ("preset", "likelihood", "severity")))


def _rated(entry: Entry, data: dict[str, Raw], scales: dict[str, Raw] | None, keeps: bool) -> dict[str, Raw]:
    """`scales` are the criteria that the item came with, if they are not the study's."""
    data = dict(data)
    if entry.kind.name == "worksheet":
        own = data.pop("criteria", None)
        if keeps and scales and not _stands_alone(own):
            for_rows = {key: value for key, value in scales.items() if key not in _STUDY_WIDE}
            data["criteria"] = for_rows | (own if isinstance(own, dict) else {})
        elif keeps and own:
            data["criteria"] = own
    elif entry.kind.name == "lopa" and scales and "severity" in data:
        # A LOPA has no criteria of its own, and the study's would give its class another meaning.
        severity, extra = data.pop("severity"), data.get("extra")
        said = ", ".join(f"{k} {v}" for k, v in severity.items()) if isinstance(severity, dict) else severity
        data["extra"] = (extra if isinstance(extra, dict) else {}) | {"Severity in the source": said}
    return data


def _notes(
    study: Study, other: Study, shared: dict[str, Entry], names: dict[str, str], has_own_scales: bool
) -> list[str]:
    def some(ids: list[str]) -> str:
        return listed(ids, most=_MOST_NAMED)

    notes = []
    kinds = {entry.kind.name for entry in other._entries.values()}
    if shared:
        notes.append(f"Taken to be what the study has under the same id: {some(list(shared))}.")
    if differing := [id for id in shared if not _says_no_more(shared[id].data, study._entries[id].data)]:
        notes.append(f"The file has other data for {some(differing)}. The study's are used: compare them.")
    if names:
        notes.append(f"Renamed, as the study has the id: {some([f'{a} to {b}' for a, b in names.items()])}.")
    if twins := [id for id in names if other._entries[id].kind.name in ("safeguard", "sif")]:
        notes.append(
            f"The file and the study differ about {some(twins)}, so each is now two items that count as "
            "independent. Where they are one and the same, delete one."
        )
    if has_own_scales and "worksheet" in kinds:
        notes.append("The new worksheets are rated on the file's own scales, which stand under their Node.")
    if has_own_scales and kinds & {"lopa", "risk_graph", "site", "exposure"}:
        notes.append(
            "All else is judged on the study's criteria. A LOPA's severity is kept only as a remark, "
            "so one that gives no tolerable frequency needs it."
        )
    if "project" in kinds:
        notes.append("The file's project details and team are not taken.")
    return notes
