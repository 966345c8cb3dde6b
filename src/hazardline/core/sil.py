"""Safety integrity levels, and the bands that define them."""

from __future__ import annotations

import re
from enum import IntEnum

from hazardline.core.codes import WRONG_VALUE
from hazardline.core.findings import Mistake
from hazardline.core.numerals import settled
from hazardline.core.words import quoted


class Sil(IntEnum):
    """An outcome of SIL determination or verification, in order. SIL n has the value n."""

    NONE = -1
    BELOW_1 = 0
    SIL_1 = 1
    SIL_2 = 2
    SIL_3 = 3
    SIL_4 = 4
    MORE_LAYERS = 5

    def __str__(self) -> str:
        return _NAMES[self + 1]

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)


_NAMES = ("none", "below SIL 1", "SIL 1", "SIL 2", "SIL 3", "SIL 4", "more layers")
_SPELLINGS = {
    **dict.fromkeys(("none", "-", "--", "---", "–", "—", ".", "0", "no", "notrequired"), Sil.NONE),
    **dict.fromkeys(("below1", "<1", "a"), Sil.BELOW_1),
    **{str(level): Sil(level) for level in range(1, 5)},
    **dict.fromkeys(("morelayers", "*", "b", ">4"), Sil.MORE_LAYERS),
}


def parse_sil(text: str) -> Sil:
    """``SIL 2``, ``sil2`` and ``2`` are the same; ``-`` is none."""
    sil = _SPELLINGS.get(re.sub(r"sil[-_]?|(?<=[a-z])[-_]", "", "".join(text.lower().split())))
    if sil is None:
        raise Mistake(
            WRONG_VALUE,
            f"{quoted(text)} is not a SIL. Write none, below SIL 1, SIL 1 to SIL 4, or more layers.",
        )
    return sil


def band_top(sil: Sil, low_demand: bool = True) -> float:
    """The PFD, or else the PFH, that a function must stay under to reach a SIL."""
    return 10.0 ** -(sil + (0 if low_demand else 4))


def band_bottom(sil: Sil, low_demand: bool = True) -> float:
    """The best PFD, or else PFH, that a function of a SIL can claim."""
    return 10.0 ** -(sil + (1 if low_demand else 5))


def required_by_rrf(rrf: float) -> Sil:
    """The SIL that gives a risk reduction factor: SIL n is above 10^n and up to 10^(n+1)."""
    rrf = settled(rrf)
    return Sil(sum(rrf > edge for edge in (1, 10, 100, 1e3, 1e4, 1e5)) - 1)


def required_by_pfh(pfh: float) -> Sil:
    """The SIL whose band holds the highest tolerable dangerous failure rate an hour."""
    pfh = settled(pfh)
    return Sil(sum(pfh < edge for edge in (1e-5, 1e-6, 1e-7, 1e-8, 1e-9)))


def achieved_by_pfh(pfh: float) -> Sil:
    return min(required_by_pfh(pfh), Sil.SIL_4)


def achieved_by_pfd(pfd: float) -> Sil:
    """SIL n is a PFD from 10^-(n+1) up to but not including 10^-n. Nothing earns more than SIL 4."""
    pfd = settled(pfd)
    return Sil(sum(pfd < edge for edge in (1, 0.1, 1e-2, 1e-3, 1e-4)) - 1)
