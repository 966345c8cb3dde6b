"""How a LOPA's columns work together: which PFD is whose, and in what form the numbers are written."""

from __future__ import annotations

import re
from bisect import bisect
from itertools import permutations
from typing import NamedTuple

from hazardline.formats.sheets import cells, lopa_factors
from hazardline.formats.sheets.lopa_numbers import (
    find_forms_of_factors,
    find_forms_of_frequencies,
    pfd_in_words,
)
from hazardline.formats.sheets.mapping import Spec
from hazardline.formats.sheets.table import EXTRA, Column, Table
from hazardline.formats.sheets.vocabulary import label_of

_RESULTS = ("mitigated", "with_sif", "required_rrf", "required_pfd")


class Slot(NamedTuple):
    """The columns of one layer, of which either may be missing."""

    words: Column | None
    pfd: Column | None


def settle(table: Table) -> None:
    """Finish the roles that depend on a column's place among the others, and find each one's form."""
    lopa_factors.drop_reciprocals(table)
    lopa_factors.by_words(table)
    _one_name_each(table)
    _by_position(table)
    find_forms_of_frequencies(table)
    find_forms_of_factors(table)
    lopa_factors.by_numbers(table)
    lopa_factors.by_the_result(table)
    _turn_ratios(table)
    frequency = table.one("frequency")
    if (
        frequency
        and not frequency.spec.unit
        and any(cells.number(text, frequency.decimal) for text in frequency.samples)
    ):
        table.note("Frequencies with no unit are taken as per year.")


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
            continue
        if (
            table.one("frequency")
            and not any(each.at < first for each in table.all("pfd"))
            and column.role == "pfd"
            and not follows
        ):
            continue  # The results stand before the layers.
        if (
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
            and _share(table, column, inverse=True) >= 0.5
        ):
            column.spec = column.spec._replace(role="required_pfd")
        elif column.role == "pfd" and not (follows and table.all("mitigated")[:1] == follows[:1]):
            column.spec = EXTRA
    for column in table.all("layer"):
        if not column.told and column.at > first and any(each.at < first for each in table.all("pfd")):
            column.spec = EXTRA


def _turn_ratios(table: Table) -> None:
    """A gap or a ratio is the frequency over the tolerable one in some sheets, and the inverse in others."""
    for role, other in permutations(("required_rrf", "required_pfd")):
        ratio, is_inverse = table.one(role), other == "required_pfd"
        if (
            ratio
            and not ratio.told
            and not table.one(other)
            and _share(table, ratio, is_inverse) > 0.5 > _share(table, ratio, not is_inverse)
        ):
            ratio.spec = Spec(other)


def _share(table: Table, column: Column, inverse: bool) -> float:
    """Of the rows, those in which a column is the frequency over the tolerable one, or the inverse."""
    tolerable = lopa_factors.product_of(table.all("tolerable")[:1])
    frequency = lopa_factors.product_of(table.all("mitigated")[:1] or table.all(*lopa_factors.FACTORS))
    return lopa_factors.share(
        table, column, lambda numbers: (frequency(numbers) / tolerable(numbers)) ** (-1 if inverse else 1)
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


def slot_judged_by(answer: Column, table: Table, slots: list[Slot]) -> Slot:
    """The layer before a column such as "IPL?", or the one after it where the sheet asks first."""
    starts = [min(each.at for each in slot if each) for slot in slots]
    questions = table.all("credited")
    asks_first = questions[0].at < starts[0] and questions[-1].at < starts[-1]
    return slots[min(max(bisect(starts, answer.at) - (not asks_first), 0), len(slots) - 1)]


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
