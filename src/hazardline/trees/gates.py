"""The gates that a tree is written with, and which of them may take a frequency."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

from hazardline.core.findings import Mistake
from hazardline.core.words import listed
from hazardline.trees.codes import MIXED_GATE
from hazardline.trees.logic import Logic

Measure = Literal["probability", "frequency"] | None
"""What an event or gate gives; None while there is no data to tell."""

OPERATORS = ("and", "or", "atleast", "not", "xor", "nand", "nor")


class Box(NamedTuple):
    """A gate or event as it was written, for drawing.

    `symbol` is one of `OPERATORS`, or "basic", "undeveloped", "house" or "same" (it only passes on its
    one input). `literal` is its formula in the tree's `Logic`.
    """

    symbol: str
    literal: int
    name: str | None = None
    inputs: tuple[str, ...] = ()
    needed: int = 0
    measure: Measure = None


def connect(logic: Logic, operator: str, inputs: list[int], needed: int = 0) -> int:
    """The formula of a gate."""
    if operator in ("and", "nand", "not"):
        return logic.all_of(inputs) ^ (operator != "and")
    if operator in ("or", "nor"):
        return logic.any_of(inputs) ^ (operator == "nor")
    return logic.odd(inputs) if operator == "xor" else logic.at_least(needed, inputs)


def measure_of(operator: str, inputs: Sequence[tuple[str, Measure]], needed: int = 0) -> Measure:
    """What a gate gives, from its inputs' names and measures. Raises `Mistake` if they do not go together."""
    frequencies = list(dict.fromkeys(name for name, measure in inputs if measure == "frequency"))
    probabilities = list(dict.fromkeys(name for name, measure in inputs if measure == "probability"))
    if operator == "atleast" and needed in (1, len(inputs)):
        operator = "or" if needed == 1 else "and"
    if not frequencies:
        may_be_frequency = operator == "and" or (operator == "or" and not probabilities)
        return None if may_be_frequency and any(measure is None for _, measure in inputs) else "probability"
    named = (
        f"{listed(frequencies, most=5)} {'is a frequency' if len(frequencies) == 1 else 'are frequencies'}"
    )
    if operator == "and" and len(frequencies) > 1:
        message = (
            f"An AND gate takes at most one frequency, but {named}: events of no length never coincide. "
            "Give all but one of them a `duration`, which makes it the probability of being in that state."
        )
    elif operator == "or" and probabilities:
        message = (
            f"An OR gate takes only frequencies or only probabilities, but {named} and "
            f"{listed(probabilities, most=5)} {'is' if len(probabilities) == 1 else 'are'} not. Give each "
            "frequency a `duration`, or put each probability under an AND with the demand that reveals it."
        )
    elif operator not in ("and", "or"):
        message = (
            f"This {operator.upper()} gate takes only probabilities, but {named}. Give the event a "
            "`duration`, which makes it the probability of being in that state."
        )
    else:
        return "frequency"
    raise Mistake(MIXED_GATE, message)
