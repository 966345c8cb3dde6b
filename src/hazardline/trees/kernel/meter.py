"""The few integers that a running kernel call shares with its caller.

The kernel counts its steps in WORK. It raises `TimeoutError` soon after they pass CEILING, which another
thread may lower at any time, and `MemoryError` before it would hold more bytes than MEMORY. Steps are
counted, not timed, so a call ends in the same way on every run. NODES and GATES show its progress.
"""

from __future__ import annotations

from array import array
from typing import TypeAlias

CEILING, MEMORY, WORK, NODES, GATES = range(5)
UNLIMITED = 1 << 62

Meter: TypeAlias = "array[int]"


def new_meter(memory: int, ceiling: int = UNLIMITED) -> Meter:
    return array("q", [min(ceiling, UNLIMITED), min(memory, UNLIMITED), 0, 0, 0])
