"""Sums of money as people write them: ``£2m``, ``40k``, ``2 million GBP``, ``5 MSEK``."""

from __future__ import annotations

import re

from hazardline.core.codes import WRONG_QUANTITY
from hazardline.core.findings import Mistake
from hazardline.core.quantities import MONEY
from hazardline.core.words import fold

_SIGNS = {
    "€": ("eur", "euro", "euros"),
    "£": ("gbp",),
    "$": ("usd", "cad", "aud", "nzd", "sgd", "hkd", "mxn"),
    "¥": ("jpy", "cny"),
    "₹": ("inr",),
    "kr": ("nok", "sek", "dkk", "isk"),
}
_CODES = "|".join(code for codes in _SIGNS.values() for code in codes)
_CURRENCY = rf"[€£$¥₹]|(?i:kr\.?|{_CODES})|(?<![A-Za-z])[A-Z]{{3}}"
_WITH_CURRENCY = re.compile(rf"({_CURRENCY})\s*([\d.,].*)|(.*?\d.*?)\s*({_CURRENCY})")
_SHORT = {"k": "thousand", "m": "million", "mn": "million", "bn": "billion"}


def split_sum(text: str) -> tuple[str, str | None]:
    """The amount, with ``k`` and ``m`` spelt out, and the currency if one is written."""
    amount, currency = text.strip(), None
    if len(amount) <= 100 and (parts := _WITH_CURRENCY.fullmatch(amount)):
        amount, currency = parts[2] or parts[3], parts[1] or parts[4]
    if short := re.search(r"(?i)(?<=\d)\s?(k|mn?|bn)$", amount):
        amount = f"{amount[: short.start()]} {_SHORT[short[1].lower()]}"
    return amount, currency


def read_sum(text: str) -> float:
    """The amount alone. In much of the world 500.000 is half a million, so that is refused as 1,000 is."""
    amount = split_sum(text)[0]
    if unclear := re.fullmatch(r"([1-9][0-9]{0,2})([.,])([0-9]{3})", amount):
        whole, mark, rest = unclear.groups()
        message = (
            f"The {'comma' if mark == ',' else 'point'} in {amount} could mark thousands or decimals. "
            f"Write {whole}{rest}, or for decimals {whole}.{rest}0."
        )
        raise Mistake(WRONG_QUANTITY, message)
    return MONEY.parse(amount)


def is_same_currency(one: str, other: str) -> bool:
    """A sign stands for any currency that uses it."""
    names = {fold(name).removesuffix(".") for name in (one, other)}
    return len(names) == 1 or any(
        names <= {sign, *codes} and (sign in names or sign == "€") for sign, codes in _SIGNS.items()
    )
