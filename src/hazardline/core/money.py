"""Sums of money as people write them: ``£2m``, ``40k``, ``2 million GBP``."""

from __future__ import annotations

import re

from hazardline.core.words import fold

_SIGNS = {
    "€": ("eur", "euro", "euros"),
    "£": ("gbp",),
    "$": ("usd", "cad", "aud", "nzd", "sgd", "hkd", "mxn"),
    "¥": ("jpy", "cny"),
    "₹": ("inr",),
    "kr": ("nok", "sek", "dkk", "isk"),
}
_CURRENCY = r"[€£$¥₹]|(?i:kr\.?|euros?)|(?<![A-Za-z])[A-Z]{3}"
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


def is_same_currency(one: str, other: str) -> bool:
    """A sign stands for any currency that uses it."""
    names = {fold(name).removesuffix(".") for name in (one, other)}
    return len(names) == 1 or any(
        names <= {sign, *codes} and (sign in names or sign == "€") for sign, codes in _SIGNS.items()
    )
