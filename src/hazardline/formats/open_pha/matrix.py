"""An Open PHA study's risk criteria: its likelihoods, each category's severities, and the matrix."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import Any

from hazardline.core.words import counted, fold
from hazardline.formats.draft import Draft, Ids
from hazardline.formats.open_pha.source import Record
from hazardline.study.codes import STALE_LINK

CATEGORIES = {
    "Safety": "health",
    "Environment": "environment",
    "Asset": "property",
    "Community": "community",
    "Reputation": "reputation",
}
UNRANKED = "not ranked"


def category_of(severity: Record) -> str:
    return CATEGORIES.get(severity["Severity_Type"], severity["Severity_Type"].lower() or "health")


def _ordered(records: list[Record], key: str, falling: bool) -> list[Record]:
    """By a number where all have it, since codes may be letters. Otherwise as the file lists them."""
    if all(each.number(key) is not None for each in records):
        return sorted(
            records[::-1] if falling else records,
            key=lambda each: (each.number(key) or 0) * (-1 if falling else 1),
        )
    return records[::-1] if falling else records


def _named(records: list[Record], *keys: str) -> dict[str, str]:
    """A name for each record, by its ID. Names that differ only in case are one to the study."""
    ids, names = Ids(), {}
    for at, each in enumerate(records, 1):
        name = next(filter(None, (each[key] for key in keys)), str(at))
        unique = ids.claim(fold(name))
        names[each["ID"]] = " ".join(name.split()) if unique == fold(name) else f"{name} ({at})"
    return names


class RiskCriteria:
    def __init__(self, source: Record, used: set[str], draft: Draft) -> None:
        """`used` are the IDs of the severities that rows have."""
        self.source = source
        likelihoods = _ordered(
            [each for each in source.by_id("Likelihoods").values() if each.has_text()],
            "Frequency",
            falling=False,
        )
        self.likelihoods = {each["ID"]: each for each in likelihoods}
        self.severities = {
            id: each
            for id, each in source.by_id("Severities").items()
            if each["Code"] or each["RM_Description"] or id in used
        }
        ranks = _ordered(
            [
                each
                for each in source.by_id("Risk_Rankings").values()
                if each["Code"] or each["RM_Description"]
            ],
            "Priority",
            falling=True,
        )
        self.ranks = {each["ID"]: each for each in ranks}
        self.names = _named(likelihoods, "Code", "RM_Description") | _named(ranks, "RM_Description", "Code")
        """Of the classes and the levels in the study, by their IDs in the file."""
        self.cells = self._cells(draft)
        by_category = defaultdict(list)
        for each in self.severities.values():
            by_category[category_of(each)].append(each)
        self.categories = list(by_category)
        rated = {category_of(self.severities[id]) for id in used & self.severities.keys()} or set(
            self.categories[:1]
        )
        self.scales = {
            name: _ordered(own, "RM_Tmel", falling=True) for name, own in by_category.items() if name in rated
        }
        columns = [
            [(each["Code"], [self.cells.get((one, each["ID"])) for one in self.likelihoods]) for each in own]
            for own in self.scales.values()
        ]
        self.is_shared = all(each == columns[0] for each in columns) or bool(draft.options.criteria)
        for name, own in self.scales.items():
            codes = _named(own, "Code", "RM_Description")
            self.names |= codes if self.is_shared else {id: f"{name} {code}" for id, code in codes.items()}

    def _cells(self, draft: Draft) -> dict[tuple[str, str], str]:
        """The rank of each likelihood and severity. Files keep cells of classes that were deleted long
        ago.
        """
        cells: dict[tuple[str, str], str] = {}
        height = {id: at for at, id in enumerate(self.ranks)}
        stale = 0
        for each in self.source.each("Intersections"):
            pair, rank = (each["Likelihood_ID"], each["Severity_ID"]), each["Risk_Rank_ID"]
            if pair[0] not in self.likelihoods or pair[1] not in self.severities or rank not in self.ranks:
                stale += 1
                continue
            if cells.setdefault(pair, rank) != rank:
                cells[pair] = max(cells[pair], rank, key=height.__getitem__)
                draft.remark(
                    STALE_LINK,
                    "The matrix has two different ranks for one cell, so the higher is used. Set that cell "
                    "again.",
                    each.place,
                )
        if stale:
            draft.document.notes.append(
                f"Left out: {counted(stale, 'cell')} of the matrix with a class or a rank that the file no "
                "longer has."
            )
        return cells

    def as_data(self, draft: Draft) -> dict[str, Any]:
        if draft.options.criteria:
            return {"preset": draft.options.criteria, "categories": list(CATEGORIES.values())}
        criteria: dict[str, Any] = {"preset": "none", "source": "The risk criteria of the Open PHA study"}
        if not (self.likelihoods and self.scales):
            return criteria
        first = next(iter(self.scales.values()))
        # Categories with matrices of their own stand side by side on one scale, each class under its
        # category's name.
        columns = (
            first
            if self.is_shared
            else _ordered(
                [each for own in self.scales.values() for each in own[::-1]], "RM_Tmel", falling=True
            )
        )
        descriptions: dict[str, dict[str, str]] = defaultdict(dict)
        for name, own in self.scales.items():
            for each in own:
                descriptions[self.names[each["ID"]]] |= (
                    {name: each["RM_Description"]} if each["RM_Description"] else {}
                )
        criteria |= {
            "categories": self.categories,
            "likelihood": _weighted(
                {self.names[id]: _likelihood(each) for id, each in self.likelihoods.items()}
            ),
            "severity": _weighted(
                {
                    self.names[each["ID"]]: {"descriptions": descriptions[self.names[each["ID"]]]}
                    for each in columns
                }
            ),
            "score": "none",
        }
        if not self.cells:
            return criteria
        matrix = {
            self.names[one]: [
                self.names.get(self.cells.get((one, each["ID"]), ""), UNRANKED) for each in columns
            ]
            for one in self.likelihoods
        }
        levels: dict[str, dict[str, str]] = (
            {UNRANKED: {"action": "no"}} if any(UNRANKED in row for row in matrix.values()) else {}
        )
        if levels:
            draft.remark(
                STALE_LINK,
                f"Some cells of the matrix have no rank, and rows in them are shown as '{UNRANKED}'. Fill "
                "them in.",
                self.source.at("Intersections"),
            )
        demands = False
        for id, rank in self.ranks.items():
            demands = demands or (rank.number("Required_Lopa_Credits") or 0) > 0
            levels[self.names[id]] = {"action": "yes" if demands else "no"} | _colour(rank["Color"])
        return criteria | {
            "notes": "A level demands action if Open PHA asks for LOPA credits at it.",
            "levels": levels,
            "matrix": matrix,
        }


def _likelihood(record: Record) -> dict[str, str]:
    about = {
        "name": record["RM_Description"],
        "description": record["Frequency"] and f"About {record['Frequency']} a year",
    }
    return {key: text for key, text in about.items() if text}


def _weighted(classes: dict[str, dict[str, Any]]) -> dict[str, dict[str, Any]]:
    """Codes that are numbers count as weights, which must rise. Where 1 is the worst, the place is the
    weight.
    """
    numbers = [float(id) for id in classes if re.fullmatch(r"\d+(\.\d+)?", id, re.ASCII)]
    return (
        classes
        if numbers == sorted(numbers)
        else {id: own | {"weight": str(at)} for at, (id, own) in enumerate(classes.items(), 1)}
    )


def _colour(written: str) -> dict[str, str]:
    """Half as strong, since dark text is printed on it."""
    from PIL import ImageColor

    try:
        return {
            "colour": "#"
            + "".join(f"{(min(part, 255) + 255) // 2:02x}" for part in ImageColor.getrgb(written)[:3])
        }
    except ValueError:
        return {}
