"""How well each role fits a column, by its header and by what it holds."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from itertools import groupby, pairwise

from hazardline.formats.sheets import cells
from hazardline.formats.sheets.risk_graphs import graph_role
from hazardline.formats.sheets.roles import RANKS, RATINGS, ROLES
from hazardline.formats.sheets.table import Column
from hazardline.formats.sheets.vocabulary import SURE, Label, category_of, label_of, plain, says, vocabulary

Scores = dict[str, float]

LEAST = 0.45
_TOPICS = ("cause", "consequence", "safeguards", "layer", "action", "enabling", "modifier")
_NUMBER_OF = {
    "cause": "frequency",
    "layer": "pfd",
    "safeguards": "pfd",
    "enabling": "enabling",
    "modifier": "modifier",
    "sif_pfd": "sif_pfd",
}
"""What a bare number is when it stands under, or just after, one of these."""
_SHORT_TEXTS = (
    *("guideword", "deviation", "parameter", "asset", "layer", "safeguards"),
    *("sensors", "finals", "logic", "mode"),
)
"""Their cells may be as short as classes."""
_BY_DESCRIPTION = {"event": 0.5, "name": 0.62, "question": 0.47, "action": 0.47}
_WHAT_IF = re.compile(
    r"(?i)\W*(what if|vad händer om|tänk om|hva (hvis|om)|hvad (nu )?hvis|(mitä|entä) jos|"
    r"was (wäre|passiert),? wenn|que se passe|qué (pasa|ocurre)\w* si|e se |wat als)"
)


def language_of(columns: list[Column]) -> str:
    votes: Counter[str] = Counter({"en": 0})
    for text in {text for column in columns for text in (column.label, column.group) if len(text) > 3}:
        if (label := label_of(text)).known:
            votes.update(frozenset().union(*label.languages.values()))
    return max(sorted(votes, key=lambda language: (language != "en", language)), key=votes.__getitem__)


def weigh(columns: list[Column], language: str) -> dict[Column, Scores]:
    weighed: dict[Column, Scores] = {}
    for before, column in zip([None, *columns], columns, strict=False):
        named = _by_header(column, before, language)
        scores = {role: score * _fit(role, column, named) for role, score in named.items()}
        for role, score in _by_content(column).items():
            scores[role] = max(scores.get(role, 0), score)
        weighed[column] = {role: score for role, score in scores.items() if score >= LEAST}
    _tick_boxes(columns, weighed)
    _reduction_factors(columns, weighed)
    _lettered_severities(columns, weighed, language)
    graph = {found: column for column in reversed(columns) if (found := graph_role(column.samples))}
    for role, column in graph.items() if len(graph) == 4 else ():
        weighed[column] = {role: 1.0}
    return weighed


def asks_what_if(column: Column) -> bool:
    return bool(_WHAT_IF.match(column.label.replace("-", " ") + " ")) or _share(column, _WHAT_IF.match) >= 0.5


def _in_language(label: Label, text: str, language: str) -> Scores:
    """A word counts for a little more in the table's own language, and a letter for little in any other."""
    is_letter = len(plain(text.split("(")[0])) <= 2

    def factor(languages: frozenset[str]) -> float:
        if language in languages or not languages:
            return 1
        return (0.85 if "en" in languages else 0.4) if is_letter else 0.96

    return {role: score * factor(label.languages[role]) for role, score in label.scores.items()}


def _by_header(column: Column, before: Column | None, language: str) -> Scores:
    label, group = label_of(column.label), label_of(column.group)
    scores, above = _in_language(label, column.label, language), _in_language(group, column.group, language)
    topic = next((role for role in _TOPICS if above.get(role, 0) >= SURE), None)
    if topic:
        # "Parameter" under "Cause" is the cause's parameter, not the row's.
        scores = {
            role: score * (0.4 if ROLES[role].holds == "text" and role not in _TOPICS else 1)
            for role, score in scores.items()
        }
        scores |= {role: scores[role] * 0.4 for role in ("node", "id") if role in scores}
    if column.group:
        joined = (label_of(f"{column.group} {column.label}"), label_of(f"{column.label} {column.group}"))
        for role, score in (
            pair for each in joined if each.known for pair in each.scores.items() if pair[1] > 0.9
        ):
            scores[role] = max(scores.get(role, 0), score * 0.97)
    is_category = bool(
        label.category
        and plain(column.label.split("(")[0]).removesuffix("s") == label.category.removesuffix("s")
    )
    if is_category and above.get("severity", 0) >= SURE and column.class_share >= 0.5:
        scores = (
            {role: score * 0.7 for role, score in scores.items()}
            if label.category not in ("s", "c")
            else scores
        )
    passed = (
        0.95
        if label.general
        or is_category
        or (
            label.category
            and column.class_share >= 0.7
            and max(label.scores.get(role, 0) for role in (*RATINGS, *RANKS)) < LEAST
        )
        else 0.62
        if not label.known
        else 0.5
    )
    if above and label.general == "description":
        scores = {}
    for role, score in above.items():
        if passed > 0.5 or role in ("modifier", "layer"):
            scores[role] = max(scores.get(role, 0), score * passed)
    if label.general == "description" and not above:
        scores = _BY_DESCRIPTION | scores
    if "deviation" in scores and _share(column, lambda text: plain(text) in vocabulary().parameters) >= 0.8:
        scores["parameter"] = scores["deviation"] + 0.01
    if before is None and "id" in label_of(plain(column.label).rpartition(" ")[2]).scores:
        scores.setdefault("id", 0.7)
    if column.is_numeric:
        scores |= _as_number(label, scores, above, before)
    elif is_category and not above and column.class_share >= 0.7 and len(label.category or "") > 2:
        scores.setdefault("severity", 0.6)
    return scores


def _as_number(label: Label, scores: Scores, above: Scores, before: Column | None) -> Scores:
    found = {"pfd": max(scores["layer"], scores.get("pfd", 0))} if "layer" in scores else {}
    if label.general == "value" or not label.scores or scores.get("pfd", 0) >= SURE or "frequency" in scores:
        earlier = (
            label_of(before.label).scores
            if before and not before.is_numeric and (label.known or not label.scores)
            else {}
        )
        for topics in (above, earlier if label.general == "value" or "pfd" in scores else {}):
            if topic := max(
                (role for role in _NUMBER_OF if topics.get(role, 0) >= 0.6),
                key=topics.__getitem__,
                default=None,
            ):
                return found | {_NUMBER_OF[topic]: 1.01 if label.known else 0.7}
    if label.scores.get("required_rrf", 0) >= SURE and above.get("layer", 0) >= SURE:
        found["pfd"] = 1.01
    if label.category and not above and len(label.category) > 2 and "severity" not in scores:
        found["severity"] = 0.6
    return found


def _fit(role: str, column: Column, named: Scores) -> float:
    holds = ROLES[role].holds
    if not column.samples and role == "credited":
        return 0
    if not column.samples:
        return {"text": 0.9, "any": 0.9}.get(holds, 0.85)
    longest = sorted(map(len, column.samples))[int(len(column.samples) * 0.8)]
    if role == "id":
        return (
            1
            if longest <= 24
            and _share(column, lambda text: len(text) < 4 or re.search(r"\d", text) or text.isupper()) >= 0.6
            else 0.3
        )
    if role == "action" and "id" in named and column.class_share >= 0.5:
        return 0.6 / named[role]
    if role == "answer":
        return 1 if _share(column, lambda text: says(text, "yes", "no")) >= 0.5 else 0.3
    if role == "barriers":
        return 1.02 if _share(column, lambda text: text.isdecimal() or cells.is_nothing(text)) >= 0.6 else 0.3
    if role in ("sil", "achieved_sil"):
        return 1 if _share(column, cells.sil_in) >= 0.5 else 0.3
    if role == "credited":
        is_only_meaning = named[role] >= SURE and len(named) == 1
        return 1.02 if _share(column, cells.answer_in) >= (0.1 if is_only_meaning else 0.6) else 0.3
    if role == "tolerable_met":
        return 1.02 if _share(column, lambda text: says(text, "yes", "no")) >= 0.6 else 0.3
    if role == "due":
        return (
            1
            if named[role] >= SURE
            or _share(
                column,
                lambda text: re.search(r"Q\d|\d{4}|\d[-/.]\d\d?[-/.]\d", text) and not text.startswith("0."),
            )
            >= 0.5
            else 0.3
        )
    if holds == "number":
        return 1 if _share(column, lambda text: re.match(r"[-−<>~≈ ]*[.,]?\d", text)) >= 0.4 else 0.3
    if holds == "text":
        if role in _SHORT_TEXTS:
            return 0.3 if column.is_numeric else 0.6 if role == "asset" and column.class_share >= 0.7 else 1
        has_other_meaning = any(ROLES[other].holds != "text" for other in named)
        is_bare = column.is_numeric or longest <= 6
        return 1 if column.class_share < 0.7 else 0.3 if has_other_meaning or is_bare else 0.8
    if holds == "class" and {text.casefold() for text in column.samples} <= {"x", "✓", "✔"}:
        return 0.3
    if holds == "class" and column.class_share < 0.5:
        kinds = len({text.casefold() for text in column.samples})
        is_only_meaning = all(ROLES[other].holds != "text" for other, score in named.items() if score >= SURE)
        return 0.75 if kinds <= 10 and (longest <= 30 or is_only_meaning) else 0.3
    return 1


def _by_content(column: Column) -> Scores:
    """Roles that the cells show by themselves, whatever the header says."""
    if len(column.samples) < 2 or label_of(column.label).known:
        return {}
    known = vocabulary()
    tests: dict[str, Callable[[str], object]] = {
        "guideword": lambda text: plain(text) in known.guidewords,
        "parameter": lambda text: plain(text) in known.parameters,
        "sil": lambda text: text.upper().startswith("SIL"),
        "question": lambda text: text.endswith("?") or _WHAT_IF.match(text),
        "answer": lambda text: says(text, "yes", "no"),
        "severity": lambda text: re.match(r"[SC]\d\b", text),
        "likelihood": lambda text: re.match(r"[LPFW]\d\b", text),
        "voting": lambda text: re.fullmatch(r"\d ?oo ?\d", text),
    }
    found = {role: 0.55 for role, test in tests.items() if _share(column, test) >= 0.8}
    if "answer" in found or all(cells.grade_of(text) is not None for text in column.samples):
        found.pop("guideword", None)
    return found


def _tick_boxes(columns: list[Column], weighed: dict[Column, Scores]) -> None:
    """Columns headed Yes, No and N/A side by side are one answer."""
    for at, column in enumerate(columns[:-1]):
        if says(column.label, "yes") and says(columns[at + 1].label, "no"):
            for box in columns[max(at - 1, 0) : at + 3]:
                if box in (column, columns[at + 1]) or says(box.label, "n/a"):
                    weighed[box] = {"answer": 1.0}


def _reduction_factors(columns: list[Column], weighed: dict[Column, Scores]) -> None:
    """An RRF after each of several layers is that layer's. A single one may be what the scenario needs."""
    own = [
        column
        for before, column in pairwise(columns)
        if plain(column.label) == "rrf" and "layer" in weighed[before]
    ]
    for column in own if len(own) > 1 else ():
        weighed[column] = {"pfd": 1.0}


def _lettered_severities(columns: list[Column], weighed: dict[Column, Scores], language: str) -> None:
    """P, E, A and R side by side are categories of harm, where the likelihood has a column elsewhere."""

    def category(column: Column) -> str | None:
        is_letter = len(column.label) == 1 and column.class_share >= 0.7
        return category_of(column.label, language) if is_letter else None

    def stands_apart(role: str, run: list[Column]) -> bool:
        return any(weighed[each].get(role, 0) >= SURE for each in columns if each not in run)

    for is_run, group in groupby(columns, key=lambda column: bool(category(column))):
        run = list(group)
        names = set(map(category, run))
        is_harm = is_run and len(names) == len(run) >= 3 and {"health", "environment"} <= names
        if is_harm and stands_apart("likelihood", run) and not stands_apart("severity", run):
            for column in run:
                weighed[column], column.category = {"severity": 1.0}, category(column)


def _share(column: Column, test: Callable[[str], object]) -> float:
    return sum(bool(test(text)) for text in column.samples) / (len(column.samples) or 1)
