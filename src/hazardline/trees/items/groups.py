"""Common-cause groups."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from hazardline.core.codes import LIMIT_EXCEEDED, MISSING_FIELD, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.numerals import show
from hazardline.core.quantities import PROBABILITY
from hazardline.core.working import Term
from hazardline.trees import common_cause
from hazardline.trees.items.events import EventModel

if TYPE_CHECKING:
    from hazardline.trees.items.schema import CommonCause

_LETTERS = "βγδεζηθικλμ"


class Group(NamedTuple):
    """The detail of a group: the share of each size of failure, and the factors as they were given."""

    members: list[str]
    shares: dict[int, Term]
    factors: list[Term]


def evaluate_group(group: CommonCause, context: Context) -> Group:
    members = [str(member) for member in group.members]
    _check_members(members, context)
    if sum(model is not None for model in (group.beta, group.greek_letters, group.alpha)) != 1:
        raise Mistake(MISSING_FIELD, "Give one model: `beta`, `greek_letters` or `alpha`.")
    if group.testing and group.alpha is None:
        raise Mistake(WRONG_VALUE, "`testing` goes only with `alpha`.", "testing")
    size = len(members)
    if group.beta:
        factors: list[Term] = [context.number(group.beta, "β")]
        shares = common_cause.beta_factor(size, factors[0])
    elif size > common_cause.MOST_MEMBERS:
        message = (
            f"This model takes at most {common_cause.MOST_MEMBERS} members. Use `beta` for a larger group."
        )
        raise Mistake(LIMIT_EXCEEDED, message, "members")
    elif group.greek_letters is not None:
        if len(group.greek_letters) != size - 1:
            message = f"A group of {size} needs {size - 1} of β, γ, δ and so on. The last may be 0 or 1."
            raise Mistake(WRONG_VALUE, message, "greek_letters")
        factors = [
            context.number(number, letter)
            for number, letter in zip(group.greek_letters, _LETTERS, strict=False)
        ]
        shares = common_cause.multiple_greek_letter(size, factors)
    else:
        factors = [context.number(number, f"α{k}") for k, number in enumerate(group.alpha or (), 1)]
        _check_alphas(factors, size, group.testing)
        shares = common_cause.alpha_factor(size, factors, staggered=group.testing == "staggered")
    named: dict[int, Term] = {
        k: share.named(f"share of a failure of {k}", PROBABILITY) for k, share in shares.items()
    }
    context.figures["shares"] = {str(k): share for k, share in named.items()}
    return Group(members, named, factors)


def _check_members(members: list[str], context: Context) -> None:
    if len(members) < 2 or len(set(members)) < len(members):
        raise Mistake(WRONG_VALUE, "A group needs two members or more, each named once.", "members")
    for position, member in enumerate(members):
        model = context.scope.first(member)._detail
        others = [entry.id for entry, ref in context.scope.referrers(member) if ref.path[0] == "members"]
        if not isinstance(model, EventModel) or model.stands_for:
            problem = "is not a plain basic event of this study"
        elif model.measure == "frequency":
            problem = "is a frequency, and a group divides a probability. Write the shared cause as an event"
        elif len(others) > 1:
            problem = f"is in {others[0]} and in {others[1]}. An event can be in one group"
        else:
            continue
        raise Mistake(WRONG_VALUE, f"{member} {problem}.", "members", position)


def _check_alphas(alphas: list[Term], size: int, testing: str | None) -> None:
    if len(alphas) != size:
        raise Mistake(WRONG_VALUE, f"A group of {size} needs {size} factors, from α1 to α{size}.", "alpha")
    if abs((whole := sum(alpha.value for alpha in alphas)) - 1) > common_cause.SUM_TOLERANCE:
        raise Mistake(
            WRONG_QUANTITY,
            f"The α factors are fractions of all failures, but sum to {show(whole, 5)}.",
            "alpha",
        )
    if testing is None:
        message = "The α formula depends on the tests. Add `testing: staggered` or `testing: not-staggered`."
        raise Mistake(MISSING_FIELD, message, "alpha")
