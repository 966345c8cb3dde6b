"""Decide a table's method, and give each of its columns a role."""

from __future__ import annotations

import re
from collections import Counter, defaultdict

from hazardline.formats.sheets.arithmetic import complete_ratings
from hazardline.formats.sheets.evidence import Scores, asks_what_if
from hazardline.formats.sheets.mapping import Spec
from hazardline.formats.sheets.roles import RANKS, RATINGS, ROLES, WORKSHEETS
from hazardline.formats.sheets.table import EXTRA, Column, Table
from hazardline.formats.sheets.vocabulary import SURE, category_of, label_of, mentions, plain, says, unit_in

_STAGES = {"before": 0, "now": 1, "after": 2}
_BY_CATEGORY = ("severity", "tolerable", "mitigated", "with_sif")
_NUMBERED = ("layer", "sensors", "logic", "finals", "voting")
_NARRATIVE = ("event", "cause", "consequence", "safeguards", "action", "asset")


class _Found:
    """The roles that some column fits."""

    def __init__(self, weighed: dict[Column, Scores]) -> None:
        self.weighed = weighed

    def columns(self, *roles: str, least: float = 0.5) -> list[Column]:
        return [
            column
            for column, scores in self.weighed.items()
            if any(scores.get(role, 0) >= least for role in roles)
        ]

    def any(self, *roles: str) -> bool:
        return bool(self.columns(*roles))

    def sure(self, *roles: str) -> bool:
        return bool(self.columns(*roles, least=0.7))


def is_lopa(weighed: dict[Column, Scores]) -> bool:
    found = _Found(weighed)
    layers = [column for column in found.columns("pfd", least=0.6) if column.is_numeric or not column.samples]
    in_words = any(
        re.search(r"(?i)pfd|\(\s*(0[.,]\d|1e-)", text)
        for column in found.columns("layer")
        for text in column.samples
    )
    results = found.sure("required_rrf", "required_pfd") or (
        found.sure("tolerable") and found.sure("mitigated", "layer", "frequency")
    )
    return found.any("frequency") and bool(layers or in_words or results)


def method_of(weighed: dict[Column, Scores]) -> str | None:
    found = _Found(weighed)
    if is_lopa(weighed) and not found.sure("guideword", "deviation"):
        return "lopa"
    if _is_legend(found):
        return None
    has_rates = found.sure("lambda_du", "lambda_d", "mttf")
    if not found.sure("failure_mode", "guideword", "deviation", "severity"):
        verified = found.sure("achieved_pfd", "achieved_sil", "test_interval", "voting")
        if (found.sure("sif") and (verified or has_rates or found.sure("sil"))) or (
            verified and found.sure("sil", "achieved_sil")
        ):
            return "sifs"
        if has_rates and found.sure("voting") and any(map(_lists_a_function, found.columns("subsystem"))):
            return "sifs"
        if has_rates and found.any("tag", "id", "name"):
            return "equipment"
    rated = len(found.columns("severity", "likelihood", "risk", "rpn", "sil"))
    if (
        found.sure("guideword", "deviation")
        and found.any("cause", "consequence")
        and not found.sure("failure_mode")
    ):
        return "hazop"
    if found.sure("failure_mode") and (found.any("consequence", "cause", "effect") or rated > 1):
        return "fmeca"
    if (
        found.any("detection")
        and found.any("severity")
        and found.any("likelihood")
        and found.any("failure_mode", "event", "cause", "consequence", "asset")
        and (found.any("rpn") or not found.sure("event"))
    ):
        return "fmeca"
    if any(asks_what_if(column) for column in found.columns("question", least=0.45)) and found.any(
        "consequence", "safeguards", "action", "event"
    ):
        return "what-if"
    if found.columns("question", least=0.45) and found.any("answer") and rated < 2:
        return "checklist"
    if found.sure("question") and found.any("consequence"):
        return "what-if"
    if found.any("guideword") and found.any("parameter") and found.any("cause", "consequence"):
        return "hazop"
    first = next(iter(weighed.values()), {})
    if {"id", "action"} <= first.keys() and found.sure("action") and found.sure("owner", "due") and rated < 2:
        return "actions"  # Its rows are numbered as actions.
    if _is_register(found, rated):
        return "pha"
    details = len(found.columns("owner", "due", "status"))
    if found.sure("action") and details >= 1 + (not found.any("id")):
        return "actions"
    return (
        "actions"
        if found.columns("action", least=0.45) and found.sure("owner") and found.sure("due")
        else None
    )


def _lists_a_function(column: Column) -> bool:
    return all(any(mentions(text, part) for text in column.samples) for part in ("sensor", "final"))


def _is_legend(found: _Found) -> bool:
    """A table of scales has the same words in its header as a risk register, but nothing that can happen."""
    scales = [column for column in found.columns("severity", "likelihood") if column.samples]
    subjects = found.columns("event", "cause", "failure_mode", "deviation", "question", "asset", least=0.55)
    return len(scales) > 1 and not subjects and all(map(_is_scale, scales))


def _is_scale(column: Column) -> bool:
    """A few classes, each once, and in order where they are numbers."""
    is_in_order = column.values in (sorted(column.values), sorted(column.values, reverse=True))
    return is_in_order and 3 <= len(set(column.samples)) == len(column.samples) <= 10


def _is_register(found: _Found, rated: int) -> bool:
    told = found.columns(*_NARRATIVE, least=0.55)
    named = found.columns("event", "cause", least=0.55)
    if rated >= 2 and found.any("severity") and found.any("likelihood"):
        return bool(named or told or found.any("event"))
    events, actions = found.columns("event", least=0.7), found.columns("action")
    if events and (rated or (actions and events[0].at < actions[0].at)) and len(found.columns(*ROLES)) >= 3:
        return True
    is_list = (
        found.sure("action")
        and found.sure("owner", "due")
        and not (rated or found.sure("cause", "consequence"))
    )
    return (
        bool(named)
        and not is_list
        and (
            len(told) >= 3
            or (len(told) >= 2 and (rated > 0 or found.sure("consequence", "safeguards", "action")))
        )
    )


def assign(table: Table, weighed: dict[Column, Scores], rows: list[int]) -> None:
    """The best fits go first. The columns that the mapping names have their roles already."""
    methods = {table.method} | ({"lopa"} if table.method in WORKSHEETS and is_lopa(weighed) else set())
    fits = {
        column: {role: score for role, score in scores.items() if not methods.isdisjoint(ROLES[role].methods)}
        for column, scores in weighed.items()
        if not (column.told or _is_side_legend(table, column))
    }
    _prefer(table, fits, methods)
    taken = Counter(column.role for column in table.columns if column.told)
    certain = set(taken)
    order = [
        (-score, column.at, role, column) for column, scores in fits.items() for role, score in scores.items()
    ]
    for score, _, role, column in sorted(order, key=lambda each: each[:3]):
        # Beside a column that surely has a role, one that only hints at it is something else.
        is_outdone = -score < 0.7 and role in certain and role in (*_NARRATIVE, *RATINGS)
        is_outdone = is_outdone and not (
            role in RATINGS and (_stage_word(column) or _category(column, table.language))
        )
        may_repeat = not is_outdone and (
            ROLES[role].staged or role in _BY_CATEGORY or (ROLES[role].many and -score >= 0.58)
        )
        may_repeat = may_repeat or (role in _NUMBERED and _has_namesake(table, column, role))
        if column.spec is EXTRA and (may_repeat or not taken[role]):
            taken[role] += 1
            category = (
                _category(column, table.language) if role in (*_BY_CATEGORY, "likelihood", "risk") else None
            )
            column.spec = Spec(role, category, unit=unit_of(column, role))
            column.sure = -score >= 0.7
            certain |= {role} if column.sure else set()
    if table.method in WORKSHEETS:
        _hazard_and_event(table, fits)
        _actions_or_safeguards(table)
        _severity_as_risk(table)
        complete_ratings(table, rows)
        _stages(table)
    _drop_doubles(table)
    keys: Counter[str] = Counter()
    for column in table.columns:
        name = table.grid.column_name(column.at)
        key = column.header[:200] or f"Column {name}"
        keys[key] += 1
        column.key = key if keys[key] == 1 else f"{key} ({name})"


def _has_namesake(table: Table, column: Column, role: str) -> bool:
    """As "Valve 2" has in "Valve 1"."""
    stem, _, number = plain(column.label).rpartition(" ")
    return number.isdecimal() and any(plain(each.label).startswith(stem) for each in table.all(role))


def unit_of(column: Column, role: str) -> str | None:
    """The unit that the header names, if it is one that the role can have."""
    unit = (unit_in(column.label) or unit_in(column.group)) if ROLES[role].holds == "number" else None
    return None if unit == "RRF" and role.endswith("_rrf") else unit


def _prefer(table: Table, fits: dict[Column, Scores], methods: set[str]) -> None:
    """Settle what a header alone leaves open, by the other columns."""
    for column, scores in fits.items():
        if "action" in scores and table.method != "actions":
            scores.pop("id", None)  # The number of an action is not that of the row.
        if len(methods) > 1:
            # One table holds a HAZOP and its LOPA: small whole numbers are the HAZOP's classes.
            is_class = all(value == int(value) and 0 <= value <= 10 for value in column.values)
            for role in (
                ("frequency", "tolerable", "mitigated") if is_class else ("likelihood", "exposure", "risk")
            ):
                scores.pop(role, None)
            if "safeguards" in scores:
                scores.pop("layer", None)
        if mentions(column.header, "partial"):
            scores.pop("test_interval", None)
            scores.pop("test_coverage", None)
        if label_of(column.label).general and table.method != "actions" and not column.group:
            scores.pop("action", None)
        if len(plain(column.label.split("(")[0])) > 2 or len(scores.keys() & set(RATINGS)) < 2:
            continue
        # Of the meanings of a letter, the one that no other column could have is the likelier.
        for role in scores.keys() & set(RATINGS):
            rivals = (
                own
                for other, own in fits.items()
                if plain(other.label) != plain(column.label) and not _category(other, table.language)
            )
            if any(
                own.get(role, 0) >= 0.7
                and own[role] >= max(own.values())
                and len(own.keys() & set(RATINGS)) == 1
                for own in rivals
            ):
                scores[role] *= 0.6
    for column, scores in fits.items():
        for role in [role for role, score in scores.items() if score < 0.45]:
            del scores[role]
        # "Frequency" beside "Probability" is the exposure of a three-factor score.
        if label_of(column.label).scores.get("exposure", 0) >= SURE and scores.get("exposure"):
            scores["exposure"] += 0.02


def _is_side_legend(table: Table, column: Column) -> bool:
    """A scale that stands to the right of the table, beyond an empty column."""
    present = {each.at for each in table.columns}
    gap = max((at for at in range(table.columns[0].at, column.at) if at not in present), default=None)
    if gap is None or sum(each.at < gap for each in table.columns) < 4:
        return False
    first = next(each for each in table.columns if each.at > gap)
    return first.class_share > 0.9 and _is_scale(first)


def _category(column: Column, language: str) -> str | None:
    label, group = label_of(column.label), label_of(column.group)
    words = [word for word in (label.category, group.category) if word and len(word) > 2]
    if label.category and max(group.scores.get(role, 0) for role in _BY_CATEGORY) >= SURE:
        words.append(label.category)
    elif found := re.fullmatch(r"[^()]+\((\w\w?)\)", column.label):
        words += [found[1]] if label_of(found[1]).scores.keys().isdisjoint(label.scores) else []
    return category_of(words[0], language) if words else column.category


def _hazard_and_event(table: Table, fits: dict[Column, Scores]) -> None:
    """Of two columns that both name what can happen, the first is its source and the second the event."""
    first = table.one("event")
    second = next((each for each in table.all("extra") if fits.get(each, {}).get("event", 0) >= SURE), None)
    if first and second and not first.told and first.at < second.at and not table.one("asset"):
        first.spec, first.sure, second.spec = Spec("asset"), False, Spec("event")


def _actions_or_safeguards(table: Table) -> None:
    """Mitigation with an owner or a date beside it, in a table with no other actions, is still to be done."""
    follow_up = table.all("owner", "due")
    last = next((each for each in reversed(table.all("safeguards")) if not each.told), None)
    if not (last and follow_up) or table.all("action") or label_of(last.header).stage == "now":
        return
    if re.search("mitig|measure", plain(last.header)) and follow_up[-1].at > last.at:
        last.spec, last.sure = Spec("action"), False


def _severity_as_risk(table: Table) -> None:
    """Project registers have likelihood and impact, and call what these give the severity."""
    ratings = table.all("severity", "likelihood")
    if len(ratings) == 3 and len(table.all("severity")) == 2 and not table.all(*RANKS):
        last = ratings[-1]
        is_plain = not (last.told or last.spec.category or _stage_word(last))
        if (
            is_plain
            and plain(last.label).startswith("sever")
            and plain(table.all("severity")[0].label).startswith("impact")
        ):
            last.spec, last.sure = Spec("risk"), False


def _stages(table: Table) -> None:
    """Tell the rating as things stand from that after the actions, where the headers are the same."""
    _unname_lone_categories(table)
    series: dict[tuple[str, str | None], list[Column]] = defaultdict(list)
    for column in table.all(*RATINGS):
        if not column.told:
            series[column.role, column.spec.category].append(column)
    told = {(column.role, column.spec.stage) for column in table.columns if column.told}
    sets = {key: _one_per_stage(table, columns) for key, columns in series.items()}
    most = max(map(len, sets.values()), default=0)
    for (role, category), columns in sets.items():
        columns.sort(
            key=lambda column: (
                _STAGES.get(_stage_word(column) or "", 1) if all(map(_stage_word, columns)) else column.at
            )
        )
        if len(columns) == 2 and _stage_word(columns[0]) == "after" and not _stage_word(columns[1]):
            columns.reverse()
        names = {1: [""], 2: ["", "after"]}.get(len(columns), ["before", "", "after"])
        if len(columns) == 1 and (
            ((role, "") in told and not category) or (most > 1 and _stage_word(columns[0]) == "after")
        ):
            names = ["after"]
        for column, stage in zip(columns, names, strict=False):
            column.spec = (
                EXTRA if (role, stage) in told and not category else column.spec._replace(stage=stage)
            )
        for column in columns[3:]:
            column.spec = EXTRA
    ratings = table.all(*RATINGS)
    for column in table.all(*RANKS):
        if not column.told and ratings:
            word = _stage_word(column)
            alike = [each for each in ratings if word and _stage_word(each) == word]
            nearest = (alike or [each for each in ratings if each.at < column.at] or ratings[:1])[-1]
            # A residual risk with no ratings of its own is not the product of the present ones.
            stage = "after" if word == "after" and not alike else nearest.spec.stage
            column.spec = column.spec._replace(stage=stage)


def _unname_lone_categories(table: Table) -> None:
    """S under Consequence is the severity, not safety, unless other categories stand beside it."""
    for role in ("severity", "likelihood", "risk"):
        columns = [column for column in table.all(role) if not column.told]
        named = {column.spec.category for column in columns} - {None}
        for column in columns:
            if len(named) == 1:
                column.spec = column.spec._replace(category=None)
            elif named and role == "severity" and not column.spec.category:
                # The worst of the categories, or one that the vocabulary lacks.
                is_own = (
                    column.group and not label_of(column.label).scores and not label_of(column.label).general
                )
                column.spec = column.spec._replace(category=plain(column.label)) if is_own else EXTRA


def _one_per_stage(table: Table, columns: list[Column]) -> list[Column]:
    """Of columns that give one rating in two ways, as a word and as a number, the surer or the number."""
    kept = [columns[0]]
    for column in columns[1:]:
        last = kept[-1]
        between = {each.role for each in table.columns if last.at < each.at < column.at} - {column.role}
        is_apart = not between.isdisjoint((*RATINGS, *RANKS, "safeguards", "action"))
        is_alike = plain(column.label)[:1] == plain(last.label)[:1] or column.group != last.group
        if _stage_word(column) != _stage_word(last) or (is_apart and is_alike):
            kept.append(column)
            continue
        if _merit(column) > _merit(last):
            kept[-1], column = column, last
        column.spec, column.sure = EXTRA, True
    return kept


def _merit(column: Column) -> tuple[bool, bool, bool]:
    return column.sure, column.is_numeric, len(column.label) > 2


def _stage_word(column: Column) -> str | None:
    return label_of(column.label).stage or label_of(column.group).stage


def _drop_doubles(table: Table) -> None:
    seen = set()
    for column in sorted(
        table.all("tolerable", "answer"), key=lambda column: (not column.told, not column.sure)
    ):
        key = (
            column.spec[:2],
            column.role == "answer" and says(column.label, "yes", "no", "n/a") and column.label,
        )
        # A second tolerable frequency may be the lower, so it stays.
        is_frequency = column.role == "tolerable" and min(column.values, default=0) < 1
        if key in seen and not (column.told or is_frequency):
            column.spec = EXTRA
        seen.add(key)
