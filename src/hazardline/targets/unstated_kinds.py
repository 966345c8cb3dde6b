"""The limits on credit for the control system, held against what has no `kind` but reads like a part of it.

Words are only a hint, so these are warnings and change no figure. Stating any `kind` settles them.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from hazardline.core.context import Context
from hazardline.core.findings import Path
from hazardline.core.numerals import exceeds, show
from hazardline.core.words import listed
from hazardline.core.working import Named
from hazardline.targets.codes import MAYBE_CREDIT_TOO_HIGH

_LOOP = re.compile(
    r"\b(BPCS|DCS|[FLPT]D?IC)\b|\b[FLPT]D?I?C[- ]?\d|(?i:\b(controller|control (loop|system))\b)"
    r"|(?i:\b(flow|level|pressure|temperature) (control|loop)\b)"
)
_ALARM = re.compile(r"\b[FLPT]D?I?A(H|L|HL)[- ]?\d|(?i:\ba?larm(s|e|a)?\b)")
_TRIP = re.compile(r"(?i)\b(sif|sis|sil|trip)")


def reads_like_a_loop(words: str) -> bool:
    """
    >>> [reads_like_a_loop(each) for each in ("LIC-101 fails", "Level control fails", "Cooling loop leaks")]
    [True, True, False]
    """
    return bool(_LOOP.search(words))


def reads_like_a_control_layer(words: str) -> bool:
    """
    >>> [reads_like_a_control_layer(each) for each in ("LAH-7", "Gas alarm", "Alarm and trip", "Bund")]
    [True, True, False, False]
    """
    return not _TRIP.search(words) and bool(_LOOP.search(words) or _ALARM.search(words))


def warn_of_strong_layer(claimed: Named, best: float, context: Context) -> None:
    if exceeds(best, claimed.value):
        message = (
            f"This reads like a control loop or an alarm, which earns a PFD of {best} at best. "
            f"It has no `kind`, so its {claimed.show()} is used. Say which kind it is."
        )
        context.report(MAYBE_CREDIT_TOO_HIGH, message, "pfd")


def warn_of_rare_cause(frequency: Named, rarest: float, path: Path, context: Context) -> None:
    if frequency.value and exceeds(rarest, frequency.value):
        message = (
            "This cause reads like the failure of a control loop, which is taken to happen at least "
            f"{show(rarest)} times a year. It has no `kind`, so its {frequency.show()} is used. Say which "
            "kind it is."
        )
        context.report(MAYBE_CREDIT_TOO_HIGH, message, *path)


def warn_of_many_layers(labels: Sequence[str], places: int, path: Path, context: Context) -> None:
    if len(labels) > places:
        message = (
            f"{listed(labels)} read like control loops or alarms, of which at most "
            f"{'one counts against a control loop' if places == 1 else 'two count'}. All are credited, "
            "since they or the cause have no `kind`. Say which kind each is."
        )
        context.report(MAYBE_CREDIT_TOO_HIGH, message, *path, subject=str(path[-1]))
