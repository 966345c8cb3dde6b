"""Recent integrals, by what they were made from. An option or an edit leaves most of them as they are."""

from __future__ import annotations

import hashlib
import pickle
from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")
_MOST_KEPT = 256
_kept: dict[bytes, Any] = {}


def digest(inputs: object) -> bytes:
    return hashlib.blake2b(pickle.dumps(inputs)).digest()


def remembered(inputs: object, compute: Callable[[], T]) -> T:
    """`inputs` is plain data that fixes the result, which nobody may then alter."""
    key = digest(inputs)
    result: T = _kept.pop(key, None) or compute()
    _kept[key] = result
    for oldest in list(_kept)[:-_MOST_KEPT]:
        _kept.pop(oldest, None)
    return result
