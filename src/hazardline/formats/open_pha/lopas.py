"""The LOPAs of an Open PHA study: by frequencies and PFDs, or by likelihood classes and credits."""

from __future__ import annotations

import math
import re

from hazardline.core.findings import Path
from hazardline.core.raw import Fields, Raw
from hazardline.core.words import quoted
from hazardline.formats.draft import Draft, Ids, append, fields_at, inner, items_at, keep, record
from hazardline.formats.open_pha.matrix import CATEGORIES, RiskCriteria, category_of
from hazardline.formats.open_pha.registers import Registers, probability
from hazardline.formats.open_pha.scenarios import Scenario, severity_keys
from hazardline.formats.open_pha.source import Record
from hazardline.formats.sheets import cells
from hazardline.targets.codes import MAYBE_CREDIT_TOO_HIGH

Row = tuple[Scenario, str]
"""With the id of its row."""


def _yearly(text: str) -> str:
    return f"{text} /yr" if cells.number(text) is not None else text


class Lopas:
    def __init__(self, registers: Registers, criteria: RiskCriteria, draft: Draft) -> None:
        self.registers, self.criteria, self.draft = registers, criteria, draft
        self.settings = registers.settings
        self.planned: dict[str, str] = {}
        """The safeguard that stands for a recommendation with a credit, by the latter's ID."""

    def add(self, rows: list[Row]) -> None:
        """The rows of one consequence. With credits, Open PHA judges each cause by itself."""
        for own in [[row] for row in rows] if self.settings.by_credits else [rows]:
            number = own[0][0].number
            is_whole = self.settings.consequence_first and len(own) == len(rows)
            self._lopa(f"LOPA {number.rpartition('.')[0] if is_whole else number}", own)

    def _lopa(self, wanted: str, rows: list[Row]) -> None:
        id, consequence = self.draft.ids.claim(wanted), rows[0][0].consequence
        item, path = fields_at(consequence.place, consequence=consequence["Consequence"]), ("lopa", id)
        # In a tree of causes first a consequence has one category, and its fields have no suffix.
        suffixes = [f"_{name}" for name in CATEGORIES] if self.settings.consequence_first else [""]
        severities = (
            self.criteria.severities.get(consequence[key])
            for key in severity_keys(self.settings.consequence_first)
        )
        targets = {
            suffix: (category_of(severity) if severity else CATEGORIES.get(suffix[1:], "health"), target)
            for suffix, severity in zip(suffixes, severities, strict=True)
            if (target := self._tolerable(rows[0][0], severity, suffix))
        }
        is_split = len(targets) > 1
        for category, target in targets.values():
            (inner(item, "tolerable", consequence.place) if is_split else item).put(
                category if is_split else "tolerable", target, consequence.place
            )
        if not targets:
            item.put("tolerable", "unknown", consequence.place)
        names = Ids()
        for scenario, row in rows:
            name = names.claim(scenario.cause["Cause"] or "cause")
            inner(item, "causes", consequence.place).put(
                name, self._cause(scenario, row), scenario.cause.place
            )
        self._planned_layers(consequence, item, path)
        for suffix, (category, _) in targets.items() if targets else [(suffixes[0], ("", None))]:
            self._modifiers(consequence, suffix, category if is_split else None, item)
            self._record(consequence, suffix, f"categories/{category}/" if is_split else "", item)
        if (
            (sil := consequence["Recommended_Sil"])
            and targets
            and not self.settings.by_credits
            and re.fullmatch(r"(?i)no ?sil|sil ?[1-4]", sil)
        ):
            record(
                item, "sil", f"SIL {sil[-1] if sil[-1].isdecimal() else 0}", consequence.at("Recommended_Sil")
            )
        elif sil:
            keep(item, "Recommended SIL", sil, consequence.at("Recommended_Sil"))
        self.draft.add("lopa", id, item, consequence.place)

    def _tolerable(self, scenario: Scenario, severity: Record | None, suffix: str) -> Raw:
        criteria, likelihood = self.criteria, scenario.cause["Likelihood_ID"]
        if (
            self.settings.by_credits
            and severity
            and (rank := criteria.ranks.get(criteria.cells.get((likelihood, severity["ID"]), "")))
        ):
            credits, frequency = (
                rank.number("Required_Lopa_Credits"),
                criteria.likelihoods[likelihood].number("Frequency"),
            )
            if frequency and (
                credits is not None or any(each["Required_Lopa_Credits"] for each in criteria.ranks.values())
            ):
                source = (
                    f"The cause's frequency less the {credits or 0:g} credits that "
                    f"{criteria.names[rank['ID']]} asks for"
                )
                return fields_at(
                    rank.place,
                    value=_yearly(cells.written(frequency * 10.0 ** -min(abs(credits or 0), 100))),
                    source=source,
                )
        return _yearly((severity and severity["RM_Tmel"]) or scenario.consequence[f"Tmel{suffix}"]) or None

    def _cause(self, scenario: Scenario, row: str) -> Fields:
        cause, registers = scenario.cause, self.registers
        fields = fields_at(cause.place, row=row)
        likelihood = self.criteria.likelihoods.get(cause["Likelihood_ID"])
        frequency = (
            (likelihood["Frequency"] if likelihood else "")
            if self.settings.by_credits
            else cause["Frequency"]
        )
        fields.put(
            "frequency",
            _yearly(frequency) or None,
            cause.at("Likelihood_ID" if self.settings.by_credits else "Frequency"),
        )
        enabling = self._factors(cause, "Enabling_Events", "EE")
        values = [cells.number(text) for _, text, _ in enabling]
        if enabling:
            bad = [
                text
                for (_, text, _), value in zip(enabling, values, strict=True)
                if value is None or value > 1
            ]
            value = bad[0] if bad else cells.written(math.prod(each or 0 for each in values))
            fields.put(
                "enabling",
                fields_at(
                    cause.at("Enabling_Events"),
                    value=value,
                    source="; ".join(f"{name} {text}" for name, text, _ in enabling),
                ),
                cause.at("Enabling_Events"),
            )
        for id in scenario.holder.links("Safeguard_IDs"):
            layer = registers.ids.get(("Safeguard", id))
            if layer and "pfd" in self.draft.document.data["safeguards"][layer]:
                append(fields, "layers", layer, scenario.holder.at("Safeguard_IDs"))
        return fields

    def _factors(self, holder: Record, key: str, prefix: str) -> list[tuple[str, str, Record]]:
        """The enabling events or modifiers that count, each with its name and its probability."""
        found = [
            (each, given)
            for each in holder.each(key)
            if (given := probability(each, f"{prefix}_Probability", f"{prefix}_Credit", self.settings))
        ]
        usual = (
            self.settings.shows("Conditional_Modifiers", default=False)
            if key.startswith("Conditional")
            else False
        )
        return [
            (each[f"{prefix}_Description"] or key.split("_")[1].lower().removesuffix("s"), text, each)
            for each, (column, text) in found
            if self.registers.counts(key, usual) and self.registers.counts(column)
        ]

    def _modifiers(self, consequence: Record, suffix: str, category: str | None, item: Fields) -> None:
        names = Ids(item.get("modifiers", ()))
        for name, text, each in self._factors(
            consequence, f"Conditional_Modifiers{suffix}", f"CM{suffix[:2]}"
        ):
            value: Raw = (
                fields_at(each.place, value=text, applies_to=items_at(each.place, [category]))
                if category
                else text
            )
            inner(item, "modifiers", each.place).put(names.claim(name), value, each.place)

    def _planned_layers(self, consequence: Record, item: Fields, path: Path) -> None:
        """Open PHA credits a recommendation before it is carried out. So does the import, and says so."""
        for id in consequence.links("Lopa_Recommendation_IDs"):
            each, action = (
                self.registers.records["Lopa_Recommendation"].get(id),
                self.registers.ids.get(("Lopa_Recommendation", id)),
            )
            given = each and probability(
                each, "Lopa_Recommendation_Pfd", "Lopa_Recommendation_Ipl_Credit", self.settings
            )
            if not (each and action and given and self.registers.counts(given[0], default=False)):
                continue
            if id not in self.planned:
                self.planned[id] = self.draft.ids.claim(f"{action} layer")
                self.draft.add(
                    "safeguards",
                    self.planned[id],
                    fields_at(each.at(given[0]), name=each["Lopa_Recommendation"], pfd=given[1]),
                    each.place,
                )
            append(item, "layers", self.planned[id], consequence.at("Lopa_Recommendation_IDs"))
            if self.draft.document.data["actions"][action].get("status") != "done":
                message = (
                    f"The recommendation {quoted(each['Lopa_Recommendation'])} is credited, as in Open PHA, "
                    "but it is not done. The risk today is higher."
                )
                self.draft.remark(MAYBE_CREDIT_TOO_HIGH, message, each.place, path)

    def _record(self, consequence: Record, suffix: str, within: str, item: Fields) -> None:
        """The application's stored results. With credits its formulas are not documented, so they are
        only kept.
        """
        for name, figure in (
            ("Tmel", "tolerable"),
            ("Mel", "frequency_without_sif"),
            ("Rrf", "required_rrf"),
            ("Lopa_Ratio", None),
            ("Lopa_Gap", None),
        ):
            key = name + suffix
            if not (text := consequence[key]):
                continue
            value = consequence.number(key)
            is_checked = (
                value is not None
                and value > (1 if name == "Rrf" else 0)
                and (name == "Mel" or item["tolerable"] != "unknown")
            )
            if figure and is_checked and not self.settings.by_credits:
                record(item, within + figure, text if name == "Rrf" else _yearly(text), consequence.at(key))
            else:
                keep(item, key.replace("_", " "), text, consequence.at(key))
