"""Findings that only an imported file could show. Their items raise them until they are deleted."""

from __future__ import annotations

from hazardline.core.codes import (
    DEFAULT_USED,
    RECORDED_DIFFERS,
    RECORDED_UNCHECKED,
    TARGET_MISSED,
    WRONG_VALUE,
)
from hazardline.core.context import Context
from hazardline.core.findings import Code
from hazardline.core.words import did_you_mean, quoted
from hazardline.study import codes
from hazardline.targets.codes import MAYBE_CREDIT_TOO_HIGH, MAYBE_NOT_INDEPENDENT

CODES = {
    code.name: code
    for code in (
        *(each for each in vars(codes).values() if isinstance(each, Code)),
        *(RECORDED_DIFFERS, RECORDED_UNCHECKED, TARGET_MISSED, DEFAULT_USED),
        *(MAYBE_CREDIT_TOO_HIGH, MAYBE_NOT_INDEPENDENT),
    )
}


def raise_unresolved(context: Context) -> None:
    for name, texts in (getattr(context.entry.item, "unresolved", None) or {}).items():
        if name not in CODES:
            message = f"{quoted(name)} is no finding that an import makes.{did_you_mean(name, CODES)}"
            context.report(WRONG_VALUE, message, "unresolved", name)
            continue
        for at, text in enumerate(texts):
            message = f"{text} When that is settled, delete it from `unresolved`."
            context.report(CODES[name], message, "unresolved", name, at, subject=text)
