"""Hold results as someone wrote them down against the computed ones."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from hazardline.core import codes
from hazardline.core.context import Context
from hazardline.core.findings import Mistake, Path
from hazardline.core.items import figure_at
from hazardline.core.number_forms import text_of, within
from hazardline.core.numerals import digits_to_tell, exceeds, show
from hazardline.core.quantities import PROBABILITY, SIGNED
from hazardline.core.sil import Sil, parse_sil
from hazardline.core.words import did_you_mean, fold, quoted
from hazardline.core.working import Named, Term

TOLERANCE = 0.01


def check_recorded(context: Context) -> None:
    for path, raw in _leaves(getattr(context.entry.item, "recorded", None) or {}, ()):
        name, known = "/".join(map(str, path)), context.entry.kind.results
        figure = figure_at(context.figures, name)
        if figure is None and name.split("/")[0] not in known:
            message = f"A {context.entry.kind.label} has no result {quoted(name)}.{did_you_mean(name, known)}"
            context.report(codes.UNKNOWN_FIELD, message, "recorded", *path)
        elif figure is None or isinstance(figure, dict | list | tuple):
            message = f"The recorded {name} cannot be checked: no such figure is computed from what is given."
            context.report(
                codes.RECORDED_UNCHECKED, f"{message} Add its inputs, or remove it.", "recorded", *path
            )
        else:
            with within("recorded", *path):
                difference = _difference(text_of(raw, "the result as it was written"), figure)
            if difference:
                context.report(
                    codes.RECORDED_DIFFERS,
                    f"The recorded {name} is {quoted(raw)}, but it computes to {difference}. "
                    "Correct the record, or the inputs if they are wrong.",
                    "recorded",
                    *path,
                    figure=figure if isinstance(figure, Term) else None,
                )


def _leaves(recorded: dict[str, Any], path: Path) -> Iterator[tuple[Path, Any]]:
    for key, value in recorded.items():
        if isinstance(value, dict):
            yield from _leaves(value, (*path, key))
        elif value is not None:
            yield (*path, key), value


def _difference(written: str, figure: object) -> str | None:
    """The computed figure in words, if what was written disagrees with it."""
    if isinstance(figure, Sil):
        # People write SIL 0 both for no requirement and for one below SIL 1.
        is_zero = figure is Sil.BELOW_1 and re.fullmatch(r"(sil-?)?0", fold(written))
        return None if is_zero or parse_sil(written) is figure else str(figure)
    if isinstance(figure, bool):
        from hazardline.core.schema import read_flag

        return None if read_flag(written) == figure else "yes" if figure else "no"
    if not isinstance(figure, Term | int | float):
        return None if fold(written) == fold(str(figure)) else quoted(figure)
    quantity = figure.quantity if isinstance(figure, Named) else SIGNED
    if quantity is PROBABILITY:
        quantity = replace(quantity, high=math.inf)
    value = figure.value if isinstance(figure, Term) else figure
    try:
        recorded = quantity.read(written)
    except Mistake:
        if fold(written) in ("infinity", "inf", "∞"):
            return None if value == math.inf else quantity.show(value)
        # A PFH is per hour by its name, and is commonly printed with no unit.
        if quantity.unit != "/h":
            raise
        recorded = SIGNED.read(written)
    off = abs(recorded.value - value)
    if math.isfinite(value) and not (
        exceeds(off, recorded.rounding) and exceeds(off, TOLERANCE * abs(value))
    ):
        return None
    computed = quantity.show(value, digits_to_tell(value, recorded.value))
    if not (0 < recorded.value < math.inf and 0 < value < math.inf):
        return computed
    ratio, side = recorded.value / value, "low" if recorded.value < value else "high"
    if 0.5 < ratio < 2:
        return f"{computed}: the record is {abs(ratio - 1):.0%} {side}"
    return f"{computed}: the record is {show(max(ratio, 1 / ratio), 2)} times too {side}"
