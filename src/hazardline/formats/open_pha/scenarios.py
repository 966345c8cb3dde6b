"""The worksheets of an Open PHA study, in either of its trees, and its checklists."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from hazardline.core.findings import Path
from hazardline.core.raw import Fields
from hazardline.formats.draft import Draft, append, fields_at, inner, items_at, join, keep, record
from hazardline.formats.open_pha.matrix import CATEGORIES, RiskCriteria, category_of
from hazardline.formats.open_pha.registers import Registers, keep_fields
from hazardline.formats.open_pha.source import Record
from hazardline.formats.sheets.vocabulary import meaning_of, plain, vocabulary
from hazardline.study.codes import STALE_LINK

BEFORE, AFTER = "_Before_Safeguards", "_After_Recommendations"
_SEVERITIES = ("Consequence_Severity_ID", *(f"{name}_Severity_ID" for name in CATEGORIES))


class Scenario(NamedTuple):
    """One cause with one consequence. Either is blank in an unfinished row."""

    number: str
    node: Record
    deviation: Record
    cause: Record
    consequence: Record
    holder: Record
    """Of the two, the one that lists the safeguards."""


def scenarios_in(study: Record, consequence_first: bool) -> Iterator[Scenario]:
    outer, within = ("Consequences", "Causes") if consequence_first else ("Causes", "Consequences")
    for n, node in enumerate(study.each("Nodes"), 1):
        for d, deviation in enumerate(node.each("Deviations"), 1):
            blank = Record({}, deviation.place)
            for a, first in enumerate(deviation.each(outer) or [blank], 1):
                for b, second in enumerate(first.each(within) or [Record({}, first.place)], 1):
                    if deviation.has_text() or first.has_text() or second.has_text():
                        cause, consequence = (second, first) if consequence_first else (first, second)
                        yield Scenario(f"{n}.{d}.{a}.{b}", node, deviation, cause, consequence, second)


def severity_keys(consequence_first: bool, stage: str = "") -> list[str]:
    return [key + stage for key in (_SEVERITIES[1:] if consequence_first else _SEVERITIES[:1])]


class Worksheets:
    def __init__(self, registers: Registers, criteria: RiskCriteria, draft: Draft) -> None:
        self.registers, self.criteria, self.draft = registers, criteria, draft
        self.settings = registers.settings
        self.sheets: dict[str, tuple[str, Fields]] = {}
        """By the place of the node."""

    def add(self, scenario: Scenario) -> str:
        """Returns the row's id."""
        number, node, deviation, cause, consequence, holder = scenario
        sheet_id, sheet = self._sheet(node, number.partition(".")[0])
        id = self.draft.ids.claim(number)
        path, word = (
            ("worksheets", sheet_id, "rows", id),
            vocabulary().guidewords.get(plain(deviation["Guide_Word"])),
        )
        item = fields_at(
            deviation.place,
            parameter=deviation["Parameter"],
            guideword=word,
            deviation=deviation["Deviation"],
        )
        for name, source in (("cause", cause), ("consequence", consequence)):
            if text := source[name.capitalize()]:
                item.put(name, text, source.at(name.capitalize()))
        self._rate(consequence, "", item, path)
        if self.settings.shows(f"Likelihood_ID{AFTER}") or self.settings.shows(f"Risk_Rank_ID{AFTER}"):
            self._rate(consequence, AFTER, item, path)
        else:
            self._keep_stage(consequence, AFTER, item)
        self._keep_stage(consequence, BEFORE, item)
        self._links(holder, consequence, item, path)
        keep_fields(deviation, item, ("Parameter", "Deviation", "Guide_Word" if word else ""))
        is_lopa = consequence.flag("Lopa_Required")
        keep_fields(cause, item, ("Cause", "Frequency" if is_lopa else ""))
        results = (
            key
            for key in consequence.data
            if is_lopa and key.startswith(("Tmel", "Mel", "Rrf", "Lopa_", "Recommended_Sil"))
        )
        keep_fields(
            consequence,
            item,
            ("Consequence", *(key for key in consequence.data if consequence.flag(key) is False), *results),
        )
        for each in consequence.each("Alarp_Analysis"):
            keep_fields(each, item, ())
        if node.flag("Disabled"):
            item.put("status", "not-applicable", node.at("Disabled"))
            item.pop("recorded", None)
        sheet["rows"].put(id, item, holder.place)
        return id

    def _sheet(self, node: Record, number: str) -> tuple[str, Fields]:
        if (key := str(node.place)) not in self.sheets:
            id = self.draft.ids.claim(f"Node {number}")
            sheet = fields_at(
                node.place,
                method="hazop",
                title=node["Node_Description"],
                design_intent=node["Intention"],
                notes=node["Node_Comments"],
            )
            if drawings := [
                each["Drawing"]
                for each in self.registers.linked(node, "Drawing", ("worksheets", id))
                if each["Drawing"]
            ]:
                sheet.put("drawings", items_at(node.place, drawings), node.place)
            keep_fields(node, sheet, ("Node_Description", "Intention", "Node_Comments"))
            sheet.put("rows", Fields(), node.place)
            self.draft.add("worksheets", id, sheet, node.place)
            self.sheets[key] = (id, sheet)
        return self.sheets[key]

    def add_unstudied(self, study: Record) -> None:
        """Nodes that are described, and have no rows yet."""
        for at, node in enumerate(study.each("Nodes"), 1):
            if node.has_text():
                self._sheet(node, str(at))

    def _known(self, source: Record, key: str, among: dict[str, Record], path: Path) -> str | None:
        if source[key] and source[key] not in among:
            message = (
                f"{key} names a class or a rank that the risk criteria no longer have, so it is left out. "
                "Rate the row again."
            )
            self.draft.remark(STALE_LINK, message, source.at(key), path)
        return source[key] if source[key] in among else None

    def _rate(self, source: Record, stage: str, item: Fields, path: Path) -> None:
        criteria, rating = self.criteria, Fields()
        if likelihood := self._known(source, key := f"Likelihood_ID{stage}", criteria.likelihoods, path):
            frequency = criteria.likelihoods[likelihood]["Frequency"]
            by_frequency = frequency and self.draft.options.criteria not in (None, "scores-0-5")
            rating.put(
                "likelihood",
                f"{frequency} /yr" if by_frequency else criteria.names[likelihood],
                source.at(key),
            )
        for key in severity_keys(self.settings.consequence_first, stage):
            if severity := self._known(source, key, criteria.severities, path):
                inner(rating, "severity", source.at(key)).put(
                    category_of(criteria.severities[severity]), criteria.names[severity], source.at(key)
                )
        if stage and rating:
            item.put("after", rating, source.place)
        for name in rating if not stage else ():
            item.put(name, rating[name], rating.places[name])
        if rank := self._known(source, key := f"Risk_Rank_ID{stage}", criteria.ranks, path):
            is_rated = rating and all(name in rating or name in item for name in ("likelihood", "severity"))
            if is_rated and criteria.cells and not self.draft.options.criteria:
                record(item, "after/risk" if stage else "risk", criteria.names[rank], source.at(key))
            else:
                keep(item, f"Risk rank{stage}".replace("_", " "), criteria.names[rank], source.at(key))

    def _keep_stage(self, source: Record, stage: str, item: Fields) -> None:
        for key in (
            f"Likelihood_ID{stage}",
            *severity_keys(self.settings.consequence_first, stage),
            f"Risk_Rank_ID{stage}",
        ):
            if name := self.criteria.names.get(source[key]):
                keep(item, key.replace("_ID", "").replace("_", " ").capitalize(), name, source.at(key))

    def _links(self, holder: Record, consequence: Record, item: Fields, path: Path) -> None:
        registers = self.registers
        for each in registers.linked(holder, "Safeguard", path):
            if not each.flag("Disabled"):
                append(item, "safeguards", registers.ids["Safeguard", each["ID"]], holder.at("Safeguard_IDs"))
        for name in ("Pha_Recommendation", "Lopa_Recommendation", "Check_List_Recommendation"):
            for each in registers.linked(consequence, name, path):
                if action := registers.ids.get((name, each["ID"])):
                    append(item, "actions", action, consequence.at(f"{name}_IDs"))
        for name in ("Pha_Comment", "Lopa_Comment"):
            for each in registers.linked(consequence, name, path):
                if each[name]:
                    join(item, "notes", each[name], each.place)

    def add_checklists(self, study: Record) -> None:
        for at, checklist in enumerate(study.each("Check_Lists"), 1):
            questions = [each for each in checklist.each("Check_List_Questions") if each.has_text()]
            if not questions:
                continue
            sheet_id = self.draft.ids.claim(f"Checklist {at}")
            sheet = fields_at(
                checklist.place,
                method="checklist",
                title=checklist["Check_List_Description"],
                notes=checklist["Check_List_Comments"],
            )
            for number, question in enumerate(questions, 1):
                id = self.draft.ids.claim(f"C{at}.{number}")
                answer = meaning_of(question["Check_List_Answer"], "yes", "no", "n/a")
                item = fields_at(
                    question.place,
                    question=question["Check_List_Question"],
                    answer=answer,
                    notes=question["Check_List_Justification"],
                )
                self._links(question, question, item, ("worksheets", sheet_id, "rows", id))
                keep_fields(
                    question,
                    item,
                    (
                        "Check_List_Question",
                        "Check_List_Justification",
                        "Check_List_Answer" if answer else "",
                    ),
                )
                inner(sheet, "rows", checklist.place).put(id, item, question.place)
            self.draft.add("worksheets", sheet_id, sheet, checklist.place)
