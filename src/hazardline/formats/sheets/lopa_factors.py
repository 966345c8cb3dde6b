"""Which of a LOPA's columns of probabilities may be multiplied in.

A total, a target, a plan or a second figure for the same layer would each hide a gap. So a
column that may be one of those earns no credit, unless the sheet's own result shows that it is a factor.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from contextlib import suppress
from itertools import combinations, islice, pairwise

from hazardline.formats.sheets import cells
from hazardline.formats.sheets.lopa_numbers import amount
from hazardline.formats.sheets.mapping import Spec
from hazardline.formats.sheets.table import EXTRA, Column, Table
from hazardline.formats.sheets.vocabulary import SURE, label_of, mentions, plain, says

MOST_ROWS = 500
_GENERAL = re.compile(r"\b(ipls?|pfds?|pfdavg|avg|rrf|credits?|independent|protection|layers?)\b")
_OPPOSITE = re.compile(r"\b(no|non|not|without) (ignit|explo|fatal|injur|presen|occup|expos)")
_ANY_MODIFIER = re.compile(r"(conditional )?(modifiers?|cms?)( factor| probability| value)?")
FACTORS = ("frequency", "multiplier", "enabling", "pfd", "modifier")


def share(table: Table, column: Column, expected: Callable[[dict[Column, float]], float]) -> float:
    """Of the rows that fill a column, those in which it is what the row's other numbers make it."""
    fits = []
    for record in table.records[:MOST_ROWS]:
        found = {each: amount(record.text(each), each) for each in table.columns if each.is_numeric}
        numbers = {each: own.value for each, own in found.items() if own and own.value}
        # A slip in an exponent can take a product out of range.
        with suppress(ArithmeticError):
            fits += (
                [math.isclose(numbers[column], expected(numbers), rel_tol=0.06)] if column in numbers else []
            )
    return sum(fits) / (len(fits) or 1)


def product_of(columns: list[Column]) -> Callable[[dict[Column, float]], float]:
    return lambda numbers: math.prod(numbers.get(each, 1) for each in columns)


def by_words(table: Table) -> None:
    for column in table.all("layer", "pfd", "modifier", "enabling", "sif_pfd"):
        header, is_pfd = column.header, column.role in ("pfd", "sif_pfd")
        if column.told:
            continue
        # The chance of avoiding harm is as often written for that of failing to.
        column.sure = column.sure and not re.match(r"(probability of )?avoid", plain(column.label))
        if mentions(column.label, "summed") and column.role != "layer":
            column.spec = (
                column.spec._replace(role="total_pfd") if is_pfd and not table.one("total_pfd") else EXTRA
            )
        elif mentions(header, "needed"):
            is_free = is_pfd and not column.spec.unit and not table.one("required_pfd")
            column.spec = Spec("required_pfd") if is_free else EXTRA
        elif (
            is_pfd
            and re.search(r"\bsif\b|pfd sis|sis pfd", plain(header))
            and label_of(header).stage != "now"
        ):
            is_free = all(each is column for each in table.all("sif_pfd"))
            column.spec = column.spec._replace(role="sif_pfd" if is_free else "pfd")
        elif _is_not_in_place(table, column) or (
            column.role == "modifier" and _OPPOSITE.search(plain(header))
        ):
            column.spec = EXTRA


def _is_not_in_place(table: Table, column: Column) -> bool:
    """By its header or, under a bare one such as PFD, by that of the words before it."""
    is_bare = not re.search("[a-z]", _own_name(column)) and column.role != "layer"
    before = [each for each in table.columns if is_bare and each.at == column.at - 1 and not each.is_numeric]
    return any(
        each.role == "action"
        or says(each.label.partition(" ")[0], "new")
        or any(mentions(each.header, word) for word in ("planned", "disowned", "additional"))
        for each in (column, *before)
    )


def _own_name(column: Column) -> str:
    """What a header says beside IPL, PFD and their like."""
    return " ".join(_GENERAL.sub("", plain(column.header)).split())


def _names_a_layer(column: Column) -> bool:
    return any(
        label_of(text).scores.get("layer", 0) >= SURE
        for text in (_own_name(column), _GENERAL.sub("", plain(column.label)))
    )


def drop_reciprocals(table: Table) -> None:
    """An RRF that stands just after a layer's PFD, and is one over it, says the same again."""
    for pfd, rrf in pairwise(table.columns):
        is_pair = pfd.role == "pfd" and plain(rrf.header).endswith("rrf") and not rrf.told
        if is_pair and not mentions(rrf.header, "needed") and _is_reciprocal(table, rrf, pfd):
            rrf.spec = EXTRA


def _is_reciprocal(table: Table, one: Column, other: Column) -> bool:
    rows = ([cells.number(row.text(each), each.decimal) for each in (one, other)] for row in table.records)
    products = [first * second for first, second in islice(rows, MOST_ROWS) if first and second]
    return bool(products) and all(math.isclose(each, 1, rel_tol=0.06) for each in products)


def by_numbers(table: Table) -> None:
    _one_figure_for_each_name(table)
    _one_figure_for_each_layer(table)
    _product_of_modifiers(table)
    _pfd_that_closes_the_gap(table)


def _drop_stronger(one: Column, other: Column) -> None:
    min(one, other, key=lambda each: (_mean(each), -each.at)).spec = EXTRA


def _one_figure_for_each_name(table: Table) -> None:
    """Such as "BPCS PFD" and "BPCS credit"."""
    for one, other in combinations(table.all("pfd"), 2):
        is_same = _own_name(one) == _own_name(other) != "" and plain(one.header) != plain(other.header)
        if is_same and one.role == other.role == "pfd" and not (one.told or other.told):
            _drop_stronger(one, other)


def _product_of_modifiers(table: Table) -> None:
    if not (columns := table.all("enabling", "modifier")):
        return
    *earlier, last = columns
    if last.told or not _ANY_MODIFIER.fullmatch(plain(last.label)):
        return
    choices = (earlier, [each for each in earlier if each.role == "modifier"])
    if any(len(own) > 1 and share(table, last, product_of(own)) == 1 for own in choices):
        last.spec = EXTRA


def _pfd_that_closes_the_gap(table: Table) -> None:
    """A PFD of no layer that takes every row just to its target is what the sheet asks for."""
    factors, tolerable = table.all(*FACTORS), table.one("tolerable")
    if not (factors and tolerable):
        return
    *others, last = factors
    if last.role != "pfd" or last.told or _own_name(last):
        return
    if any(each.at == last.at - 1 for each in table.all("layer")) or last.at < tolerable.at:
        return
    target, frequency = product_of([tolerable]), product_of(others)
    if share(table, last, lambda numbers: min(target(numbers) / frequency(numbers), 1)) > 0.5:
        last.spec = EXTRA if table.one("required_pfd") else Spec("required_pfd")


def _one_figure_for_each_layer(table: Table) -> None:
    layers = table.all("layer", "pfd")
    for at, column in enumerate(layers):
        earlier = [each for each in layers[:at] if each.role == "pfd"]
        if column.role != "pfd" or column.told:
            continue
        column.sure = column.sure or _names_a_layer(column) or (at > 0 and layers[at - 1].role == "layer")
        if not earlier or layers[at - 1].role == "layer" or _names_a_layer(column):
            continue
        is_numbered = re.findall(r"\d+", column.header) != re.findall(r"\d+", earlier[-1].header)
        if len(earlier) > 1 and not is_numbered and share(table, column, product_of(earlier)) == 1:
            column.spec = EXTRA if table.one("total_pfd") else column.spec._replace(role="total_pfd")
        elif (
            at > 1
            and layers[at - 2].role == "layer"
            and not is_numbered
            and column.label != earlier[-1].label
        ):
            _drop_stronger(earlier[-1], column)  # Such as the claimed and the verified.


def _mean(column: Column) -> float:
    values = [found.value for text in column.samples if (found := amount(text, column)) and found.value]
    return sum(values) / (len(values) or 1)


def by_the_result(table: Table) -> None:
    """A column of numbers with no role is a factor if the sheet's own result needs it."""
    frequency, result, sif = table.one("frequency"), table.one("mitigated"), table.one("sif_pfd")
    end = result.at if result else table.grid.width
    unknown = [
        each
        for each in table.all("extra")
        if frequency and frequency.at < each.at < end and each.is_numeric and not each.told
    ]
    known = table.all(*FACTORS)

    def fits(more: list[Column]) -> float:
        return share(table, result, product_of(known + more)) if result else 0

    if sif and result and sif.at < result.at and not (sif.told or result.told) and fits([sif]) >= fits([]):
        _sif_before_the_result(table, sif, result)
        known.append(sif)
    candidates = [each for each in unknown if not _is_not_in_place(table, each)]
    needed = max([[], *([each] for each in candidates), candidates], key=fits) if candidates else []
    for column in unknown:
        if column in needed:
            column.spec, column.sure = Spec("pfd" if max(column.values) <= 1 else "multiplier"), False
        else:
            table.note(
                f"The numbers in {table.named(column)} are not used. If they are a factor, give it a role."
            )


def _sif_before_the_result(table: Table, sif: Column, result: Column) -> None:
    """Where the sheet asks what is needed beyond its SIF, that SIF is one more layer."""
    tolerable = table.one("tolerable")
    for gap in table.all("required_rrf", "required_pfd") if tolerable else ():
        power = 1 if gap.role == "required_rrf" else -1
        rows = [
            [
                cells.number(record.text(each), each.decimal) if each else None
                for each in (gap, result, tolerable)
            ]
            for record in table.records[:MOST_ROWS]
        ]
        same = [
            math.isclose(own, (found / most) ** power, rel_tol=0.06)
            for own, found, most in rows
            if own and found and most
        ]
        if sum(same) > len(same) / 2:
            sif.spec = sif.spec._replace(role="pfd")
            return
    result.spec = result.spec._replace(role="with_sif")
