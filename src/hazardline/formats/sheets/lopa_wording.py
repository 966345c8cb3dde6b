"""Credit that the words of a LOPA's row speak against. They give warnings, and change no figure.

This adds other languages to what any study is checked for, in `targets/unstated_kinds.py`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from hazardline.core.findings import Code
from hazardline.core.numerals import exceeds, show
from hazardline.core.words import quoted
from hazardline.formats.sheets.lopa_numbers import Amount
from hazardline.formats.sheets.vocabulary import mentions, plain, says
from hazardline.targets.codes import MAYBE_CREDIT_TOO_HIGH, MAYBE_NOT_INDEPENDENT
from hazardline.targets.lopa_credit import RAREST_CONTROL_FAILURE
from hazardline.targets.safeguards import BEST_CONTROL_PFD
from hazardline.targets.unstated_kinds import reads_like_a_control_layer, reads_like_a_loop

Warned = tuple[Code, str]

_TAG = re.compile(r"\b(?!IPL|DCS|BPCS)[A-Z]{2,5}[- ]?\d")
_CONTROLLER = re.compile(r"\b[FLPTA]D?I?C\b|\b[FLPT]I?C[- ]?\d|(?i:\b(loop|controller)\b)")
_PART_OF_A_LOOP = re.compile(r"\b[FLPTA]D?(CV|IC?V|I?T)\b|\b[FLPT](C?V|I?T)[- ]?\d|(?i:\bcontrol valve)")


def _names_a_loop(text: str) -> bool:
    return mentions(text, "control") or bool(_CONTROLLER.search(text))


def of_cause(cause: str, frequency: float | None) -> Iterator[Warned]:
    is_loop = _names_a_loop(cause) and not reads_like_a_loop(cause)
    if is_loop and frequency and exceeds(RAREST_CONTROL_FAILURE, frequency):
        yield (
            MAYBE_CREDIT_TOO_HIGH,
            "The cause reads like the failure of a control loop, which is taken to happen at least "
            f"{show(RAREST_CONTROL_FAILURE)} times a year. The sheet's {show(frequency)} is used: check that "
            "it is justified.",
        )


def of_layer(cause: str, name: str, title: str, kinds: list[str], pfd: Amount) -> Iterator[Warned]:
    """`title` and `kinds` are what its column's header says."""
    is_trip = bool(re.search(r"(?i)\b(sif|sis|sil|trip)", name))
    is_control = "bpcs" in kinds or bool(re.search("BPCS|DCS", name)) or (_names_a_loop(name) and not is_trip)
    # Where both have tags, the study holds those against each other.
    are_tagged = _TAG.search(name) and _TAG.search(cause)
    if is_control and not are_tagged and (_names_a_loop(cause) or _PART_OF_A_LOOP.search(cause)):
        yield (
            MAYBE_NOT_INDEPENDENT,
            f"The cause reads like the failure of a control loop, and {quoted(name or title)} is credited "
            "against it. If that is another loop, with its own sensor and valve, give the tags of both.",
        )
    is_capped = (_names_a_loop(name) or mentions(name, "alarm")) and not (kinds or is_trip)
    if (
        is_capped
        and not reads_like_a_control_layer(name)
        and pfd.value
        and exceeds(BEST_CONTROL_PFD, pfd.value)
    ):
        yield (
            MAYBE_CREDIT_TOO_HIGH,
            f"{quoted(name)} reads like a control loop or an alarm, which earns a PFD of {BEST_CONTROL_PFD} "
            f"at best. The sheet's {pfd.text} is used: check that it is justified.",
        )


def of_absent_layer(name: str, answers: list[str], beside: list[str]) -> Iterator[Warned]:
    """`answers` say whether it counts, and `beside` are its row's status, notes and unknown cells."""
    own = [name, *answers, *(text for text in beside if _is_about(text, name))]
    is_new = says(name.partition(" ")[0], "new")
    if is_new or any(mentions(text, each) for text in own for each in ("planned", "impaired", "disowned")):
        yield (
            MAYBE_CREDIT_TOO_HIGH,
            f"{quoted(name)} is credited, as in the sheet, but its row reads as if it were not in place. "
            "The risk today may be higher.",
        )


def of_unanswered(name: str, question: str) -> Iterator[Warned]:
    yield (
        MAYBE_CREDIT_TOO_HIGH,
        f"{quoted(name)} is credited, but its cell under {quoted(question)} is blank. Write yes or no there.",
    )


def _is_about(text: str, name: str) -> bool:
    return says(text, "planned", "impaired", "disowned") or f" {plain(name)} " in f" {plain(text)} "
