"""How a LOPA's columns work together: which PFD is whose, and in what form the numbers are written."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import NamedTuple

from hazardline.core.quantities import HOURS_PER_YEAR
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.mapping import Spec
from hazardline.formats.sheets.table import EXTRA, Column, Table
from hazardline.formats.sheets.vocabulary import label_of

FREQUENCIES = ("frequency", "tolerable", "unmitigated", "mitigated", "with_sif")
FACTORS = ("enabling", "pfd", "modifier", "sif_pfd", "total_pfd")
_RESULTS = ("mitigated", "with_sif", "required_rrf", "required_pfd")
_PER_YEAR = {"/h": HOURS_PER_YEAR, "FIT": HOURS_PER_YEAR * 1e-9, "FPMH": HOURS_PER_YEAR * 1e-6}
_IN_WORDS = re.compile(
    r"(?i)(?:PFD\w*\s*(?:of|[=:])?\s*|[(\[]\s*|[:=]\s+)(0[.,]\d+|\d(?:[.,]\d+)?\s?(?:e|[x×]\s?10\^?)-\d+)\s*[)\]]?\.?$"
)


class Amount(NamedTuple):
    """A cell as the study writes it. With no value it is passed on as it stands, to be refused there."""

    text: str
    value: float | None


class Slot(NamedTuple):
    """The columns of one layer, of which either may be missing."""

    words: Column | None
    pfd: Column | None


def settle(table: Table) -> None:
    """Finish the roles that depend on a column's place among the others, and find each one's form."""
    _one_name_each(table)
    _by_position(table)
    _forms_of_frequencies(table)
    _forms_of_factors(table)
    _by_arithmetic(table)
    frequency = table.one("frequency")
    if (
        frequency
        and not frequency.spec.unit
        and any(cells.number(text, frequency.decimal) for text in frequency.samples)
    ):
        table.note("Frequencies with no unit are taken as per year.")


def _is_whole(column: Column | None) -> bool:
    return (
        column is not None
        and bool(column.values)
        and all(value == int(value) and abs(value) <= 12 for value in column.values)
    )


def _forms_of_frequencies(table: Table) -> None:
    """Some sheets write 1e-5 as -5, or as 5."""
    tolerable = table.one("tolerable")
    is_exponent = tolerable is not None and _is_whole(tolerable) and min(map(abs, tolerable.values)) >= 2
    as_powers = is_exponent and _is_whole(table.one("frequency"))
    for column in table.all(*FREQUENCIES):
        if column.spec.unit in (None, "/yr") and _is_whole(column) and (as_powers or min(column.values) < 0):
            _set_unit(column, "credits")
    if tolerable and is_exponent and not (tolerable.spec.unit or tolerable.told):
        # Beside frequencies in decimals, a 4 may be a class or a SIL. It is no frequency to tolerate.
        tolerable.spec = Spec("tolerable", tolerable.spec.category, unit="plain") if tolerable.sure else EXTRA


def _forms_of_factors(table: Table) -> None:
    """A layer is a PFD, a risk reduction factor or a number of credits."""
    frequency = table.one("frequency")
    as_powers = bool(frequency and frequency.spec.unit == "credits")
    unnamed = [each for each in table.all("pfd") if not each.spec.unit and "pfd" not in each.header.lower()]
    claims = {value for column in unnamed for value in column.values}
    if claims and not any(0 < value < 1 for value in claims):
        is_rrf = max(claims) >= 10 and min(claims) >= 0
        for column in unnamed if is_rrf or as_powers or claims - {0, 1} else ():
            _set_unit(column, "RRF" if is_rrf else "credits")
    for column in table.all(*FACTORS):
        unit, values = column.spec.unit, column.values
        if as_powers and not unit and (_is_whole(column) or not values):
            _set_unit(column, "credits")
        elif column.told:
            continue
        elif unit == "credits" and any(0 < value < 0.3 for value in values):
            _set_unit(column, "plain")  # "Credit" over 0.1 and 0.01 is a PFD.
        elif unit == "credits" and max(values, default=0) >= 10:
            _set_unit(column, "RRF")
        elif unit == "%" and max(values, default=0) <= 1:
            _set_unit(column, "plain")  # A cell that is formatted as a percentage holds the fraction.


def _set_unit(column: Column, unit: str) -> None:
    column.spec = column.spec._replace(unit=unit)


def _one_name_each(table: Table) -> None:
    """Of several columns of words before one PFD, such as a description and a type, one names the layer."""
    waiting: list[Column] = []
    for column in table.all("layer", "pfd"):
        if column.role == "layer":
            waiting += [] if column.told or any(map(pfd_in_words, column.samples)) else [column]
            continue
        best = max(
            waiting,
            key=lambda each: (not re.search(r"(?i)\b(typ|kind|tag|categ)", each.label), each.sure, each.at),
            default=None,
        )
        for each in waiting:
            each.spec = each.spec if each is best else EXTRA
        waiting = []


def _by_position(table: Table) -> None:
    frequency, modifiers = table.one("frequency"), table.all("modifier")
    for column in table.all("mitigated"):
        if frequency and modifiers and not column.told and frequency.at < column.at < modifiers[-1].at:
            column.spec = column.spec._replace(role="unmitigated")  # It is only a step on the way.
    results = table.all(*_RESULTS)
    first = results[0].at if results else table.grid.width
    for column in table.all("sif_pfd", "pfd"):
        if column.told:
            continue
        follows = [each for each in table.all("mitigated", "with_sif") if each.at > column.at]
        if column.at < first:
            column.spec = column.spec._replace(role="pfd")
        elif (
            table.one("frequency")
            and not any(each.at < first for each in table.all("pfd"))
            and column.role == "pfd"
            and not follows
        ):
            continue  # The results stand before the layers.
        elif (
            follows
            and table.all("mitigated")[:1] != follows[:1]
            and not any(each is not column for each in table.all("sif_pfd"))
        ):
            column.spec = column.spec._replace(role="sif_pfd")
            for each in follows:
                each.spec = each.spec if each.told else each.spec._replace(role="with_sif")
        elif (
            not follows
            and not table.one("required_pfd")
            and label_of(column.label).scores.keys() & {"pfd", "sif_pfd"}
            and _is_required(table, column)
        ):
            column.spec = column.spec._replace(role="required_pfd")
        elif column.role == "pfd" and not (follows and table.all("mitigated")[:1] == follows[:1]):
            column.spec = EXTRA
    for column in table.all("layer"):
        if not column.told and column.at > first and any(each.at < first for each in table.all("pfd")):
            column.spec = EXTRA
    for role in ("required_rrf", "required_pfd"):
        ratio, other = table.one(role), "required_pfd" if role == "required_rrf" else "required_rrf"
        if (
            ratio
            and not ratio.told
            and not table.one(other)
            and _share(table, ratio, other == "required_pfd")
            > 0.5
            > _share(table, ratio, other != "required_pfd")
        ):
            ratio.spec = Spec(other)


def _is_required(table: Table, column: Column) -> bool:
    return _share(table, column, inverse=True) >= 0.5


def _share(table: Table, column: Column, inverse: bool) -> float:
    """Of the rows, those in which a column is the sheet's own frequency over the tolerable one, or the
    inverse.
    """
    columns = (column, table.one("mitigated"), table.one("tolerable"))
    rows = [
        [cells.number(record.text(each), table.grid.decimal) for each in columns]
        for record in table.records[:500]
    ]
    fits = [
        math.isclose(own, tolerable / found if inverse else found / tolerable, rel_tol=0.06)
        for own, found, tolerable in rows
        if own and found and tolerable
    ]
    return sum(fits) / (len(fits) or 1)


def _by_arithmetic(table: Table) -> None:
    """A column of numbers with an unknown header is a factor if the sheet's own result needs it."""
    frequency, result = table.one("frequency"), table.one("mitigated")
    end = result.at if result else table.grid.width
    unknown = [
        each
        for each in table.all("extra")
        if frequency and frequency.at < each.at < end and each.is_numeric and not each.told
    ]
    known = table.all("frequency", "multiplier", "enabling", "pfd", "modifier")

    def fits(more: list[Column]) -> int:
        count = 0
        for record in table.records[:500]:
            found = (amount(record.text(each), each) for each in (*known, *more))
            written = amount(record.text(result), result) if result else None
            product = math.prod(each.value or 1 for each in found if each)
            count += bool(written and written.value and math.isclose(product, written.value, rel_tol=0.06))
        return count

    needed = max([[], *([each] for each in unknown), unknown], key=fits) if unknown else []
    for column in unknown:
        if column in needed:
            column.spec, column.sure = Spec("pfd" if max(column.values) <= 1 else "multiplier"), False
        else:
            table.note(
                f"The numbers in {table.named(column)} are not used. If they are a factor, give it a role."
            )


def slots_of(table: Table) -> list[Slot]:
    """Each PFD with the words just before it, or just after it where the sheet puts them there."""
    columns = table.all("layer", "pfd", *(("safeguards",) if table.method != "lopa" else ()))
    slots: list[Slot] = []
    pfd_leads = bool(columns) and columns[0].role == "pfd" and columns[-1].role != "pfd"
    for column in columns:
        last = slots[-1] if slots else None
        if column.role == "pfd" and last and last.pfd is None and last.words and _belong(last.words, column):
            slots[-1] = Slot(last.words, column)
        elif (
            column.role != "pfd"
            and last
            and last.pfd
            and not last.words
            and pfd_leads
            and _belong(column, last.pfd)
        ):
            slots[-1] = Slot(column, last.pfd)
        else:
            slots.append(Slot(None, column) if column.role == "pfd" else Slot(column, None))
    return [slot for slot in slots if slot.pfd or (slot.words and slot.words.role == "layer")]


def _belong(words: Column, pfd: Column) -> bool:
    """A number under a layer's own name, such as BPCS, is not the PFD of the safeguards listed before it."""
    label = label_of(pfd.label)
    return (
        pfd.told
        or label.general == "value"
        or "pfd" in label.scores
        or "required_rrf" in label.scores
        or label.scores.get("layer", 0) < 0.78
        or pfd.label == words.label
    )


def pfd_in_words(text: str) -> tuple[str, str] | None:
    """
    >>> pfd_in_words("Relief valve PSV-7 (0.01)"), pfd_in_words("Alarm, PFD = 1e-1"), pfd_in_words("Bund")
    (('Relief valve PSV-7', '0.01'), ('Alarm', '1e-1'), None)
    """
    found = _IN_WORDS.search(text)
    return (text[: found.start()].rstrip(" ,;:-–([") or text, found[1]) if found else None


def amount(text: str, column: Column) -> Amount | None:
    """A frequency a year, or a probability. None for a cell that claims nothing."""
    return _amount(text, column, column.spec) if text else None


@lru_cache(maxsize=4096)
def _amount(text: str, column: Column, spec: Spec) -> Amount | None:
    if cells.is_nothing(text):
        return None
    unit, is_frequency = spec.unit, spec.role in FREQUENCIES
    text = cells.numeral(text, column.decimal)
    found = cells.measured(text)
    if found is None and (noted := re.fullmatch(r"(?s)([^(\n]+?)\s*(?:\([^\W\d].*\)|\n[^\W\d].*)", text)):
        found = cells.measured(text := cells.numeral(noted[1], column.decimal)) or None
    if found is None:
        return Amount(text, None)
    dimension, value = found
    if dimension != "number":
        return Amount(text, value if is_frequency == (dimension == "frequency") else None)
    if unit == "plain" and is_frequency:
        return Amount(text, None)
    if unit == "credits":
        is_signed = is_frequency and min(column.values, default=value) < 0
        value = 10.0 ** max(min(value if is_signed else -abs(value), 100), -100)
    elif unit in ("RRF", "yr") and value >= (1 if unit == "RRF" else 1e-9):
        value = 1 / value
    elif unit == "%" and "%" not in text:
        value /= 100
    elif is_frequency and unit in _PER_YEAR:
        return Amount(f"{text} {unit}", value * _PER_YEAR[unit])
    elif not is_frequency or not re.search("[/%a-df-z]", text):
        # As it is written, so that its last digit still shows how it was rounded.
        return Amount(f"{text} /yr" if is_frequency else text, value)
    return Amount(f"{cells.written(value)} /yr" if is_frequency else cells.written(value), value)
