"""Small helpers for messages and for matching words as people type them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache


@lru_cache(maxsize=4096)
def fold(word: str) -> str:
    """One spelling for a keyword: ``As well_as`` and ``as-well-as`` fold alike."""
    return re.sub(r"[\s_\-‐-―]+", "-", word.strip().casefold())


def closest(word: str, known: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    by_fold = {fold(name): name for name in known}
    matches = get_close_matches(fold(word), by_fold, n=1, cutoff=0.6)
    return by_fold[matches[0]] if matches else None


def did_you_mean(word: str, known: Iterable[str], most: int = 30) -> str:
    """A sentence, with its leading space, that points to the nearest name or lists a few."""
    names = list(known)
    if match := closest(word, names):
        return f" Did you mean '{match}'?"
    return f" Choose from {listed(names, 'or', most)}." if 0 < len(names) <= most else ""


def listed(names: Iterable[object], last: str = "and", most: int = 30) -> str:
    """``a, b and c``."""
    words = [str(name) for name in names]
    if len(words) > most:
        words = [*words[:most], f"{len(words) - most} more"]
    return words[0] if len(words) == 1 else f"{', '.join(words[:-1])} {last} {words[-1]}" if words else ""


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """``1 row``, ``2 rows``."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def quoted(text: object) -> str:
    """A user's text within a message, cut short if it is long."""
    flat = " ".join(str(text).split())
    return f"'{flat[:57]}...'" if len(flat) > 60 else f"'{flat}'"
