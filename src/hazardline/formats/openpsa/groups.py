"""Open-PSA common-cause groups."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from hazardline.core.codes import LIMIT_EXCEEDED, MISSING_FIELD, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.numerals import show
from hazardline.core.words import quoted
from hazardline.core.working import Term
from hazardline.formats.openpsa.elements import Element
from hazardline.formats.openpsa.model import Definition, Model
from hazardline.trees import common_cause

_FIRST_LEVELS = {"beta-factor": 0, "MGL": 2, "alpha-factor": 1, "phi-factor": 1}


class Parts(NamedTuple):
    model: str
    members: list[str]
    distribution: Element
    factors: list[Element]  # their expressions, by level


def parts_of(model: Model, group: Definition) -> Parts:
    element = group.element
    name = element["model"]
    if name not in _FIRST_LEVELS:
        raise element.flaw(
            WRONG_VALUE, f"There is no model {quoted(name)}. Choose from {', '.join(_FIRST_LEVELS)}."
        )
    body = element.body()
    for part in body:
        if part.tag not in ("members", "distribution", "factors", "factor"):
            raise part.misplaced("<members>, <distribution> or <factors>")
    if [part.tag.rstrip("s") for part in body] != ["member", "distribution", "factor"]:
        raise element.flaw(
            MISSING_FIELD, "A group holds <members>, <distribution> and <factors>, in that order."
        )
    members = [model.resolve("basic-event", member, group.scope).id for member in body[0].children]
    if len(members) < 2:
        raise body[0].flaw(WRONG_VALUE, "A group needs two members or more.")
    if len(members) > common_cause.MOST_MEMBERS and name != "beta-factor":
        message = f"This model takes at most {common_cause.MOST_MEMBERS} members; beta-factor takes more."
        raise body[0].flaw(LIMIT_EXCEEDED, message)
    factors = _by_level(body[2], _FIRST_LEVELS[name] or len(members), len(members))
    return Parts(name, members, body[1].only("expression"), factors)


def _by_level(holder: Element, first: int, last: int) -> list[Element]:
    by_level: dict[int, Element] = {}
    level = first - 1
    for factor in holder.children if holder.tag == "factors" else [holder]:
        if factor.tag != "factor":
            raise factor.misplaced("<factor>")
        level = factor.whole("level") if "level" in factor.attributes else level + 1
        if not first <= level <= last or level in by_level:
            raise factor.flaw(
                WRONG_VALUE,
                f"This model has one factor for each level from {first} to {last}, so not this {level}.",
            )
        by_level[level] = factor.only("expression")
    for level in range(first, max(by_level, default=first) + 1):
        if level not in by_level:
            raise holder.flaw(MISSING_FIELD, f"The factor of level {level} is missing.")
    return [by_level[level] for level in sorted(by_level)]


def failures_of(model: Model, group: Definition) -> dict[str, tuple[str, ...]]:
    """The basic events that stand for the group, each with the members that it fails."""
    name, members, _, factors = parts_of(model, group)
    sizes = [1, len(members)] if name == "beta-factor" else range(1, len(factors) + 1 + (name == "MGL"))
    return common_cause.failures(group.id, members, sizes)


def shares_of(
    parts: Parts, group: Definition, probability: Callable[[Element, str], Term]
) -> dict[int, Term]:
    """The format's α model is that for tests which are not staggered."""
    size = len(parts.members)
    factors = [probability(factor, f"factor of {group.id}") for factor in parts.factors]
    if parts.model == "beta-factor":
        return common_cause.beta_factor(size, factors[0])
    if parts.model == "MGL":
        return common_cause.multiple_greek_letter(size, factors)
    whole = sum(factor.value for factor in factors)
    if abs(whole - 1) > common_cause.SUM_TOLERANCE:
        raise group.element.flaw(
            WRONG_QUANTITY, f"The factors of {group.id} must sum to 1, not {show(whole, 5)}."
        )
    if parts.model == "phi-factor":
        return dict(enumerate(factors, 1))
    return common_cause.alpha_factor(size, factors, staggered=False)
