"""The saw-tooth PFD(t), and the share of time that it spends in each SIL band."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hazardline.core.sil import Sil
from hazardline.sif.exact import Array, Part, Stretches, function_failed, stretches_of

_EDGES = np.array([1e-4, 1e-3, 1e-2, 1e-1])
_BANDS = (Sil.SIL_4, Sil.SIL_3, Sil.SIL_2, Sil.SIL_1, Sil.BELOW_1)
_MOST_TEETH = 500
_FINE = np.linspace(0, 1, 65)


def trace(parts: Sequence[Part]) -> tuple[list[list[float]], dict[str, float]]:
    """Points [hours, PFD] over a mission or test cycle, with two at each test; and the shares by band."""
    grid = stretches_of(parts)
    steps = 32 if len(grid.start) <= 2 else 8 if len(grid.start) <= 40 else 2
    # Closer together just after a test, where the curve is steepest on a logarithmic axis.
    offsets = grid.length * (np.arange(steps + 1) / steps) ** 2
    values = function_failed(parts, grid, offsets)
    below = np.concatenate([[0.0], _share_below(parts, grid, offsets, values), [1.0]])
    shares = {
        str(band): round(share, 6) + 0.0 for band, share in zip(_BANDS, np.diff(below).tolist(), strict=True)
    }
    return _points(grid.start + offsets, values), shares


def _share_below(parts: Sequence[Part], grid: Stretches, offsets: Array, values: Array) -> Array:
    """The share of time under each edge. Within a stretch the curve only rises, so it crosses once."""
    under = (values[:, None, :] < _EDGES[:, None]).sum(axis=2)
    time = np.where(under == offsets.shape[1], grid.length, 0.0)
    rows, edges = np.nonzero((under > 0) & (under < offsets.shape[1]))
    if len(rows):
        low, high = offsets[rows, under[rows, edges] - 1, None], offsets[rows, under[rows, edges], None]
        ages = {
            plan: [(a[rows], b[rows], c[rows]) for a, b, c in phases] for plan, phases in grid.ages.items()
        }
        fine = low + (high - low) * _FINE
        pfd = function_failed(parts, Stretches(grid.start[rows], grid.length[rows], ages), fine)
        each, after = np.arange(len(rows)), (pfd[:, 1:-1] < _EDGES[edges, None]).sum(axis=1) + 1
        before = pfd[each, after - 1]
        part = (_EDGES[edges] - before) / np.maximum(pfd[each, after] - before, 1e-300)
        time[rows, edges] = low[:, 0] + (after - 1 + part.clip(0, 1)) * (high - low)[:, 0] / 64
    share: Array = time.sum(axis=0) / grid.length.sum()
    return share


def _points(times: Array, values: Array) -> list[list[float]]:
    if len(times) > _MOST_TEETH:
        # Too many teeth to draw: keep the lowest trough and the highest peak of each run of them.
        runs = np.array_split(np.arange(len(times)), _MOST_TEETH)
        picks = [
            sorted([(run[values[run, 0].argmin()], 0), (run[values[run, -1].argmax()], values.shape[1] - 1)])
            for run in runs
        ]
        return [[float(times[at]), float(values[at])] for pair in picks for at in pair]
    points: list[list[float]] = np.stack([times.ravel(), values.ravel()], axis=1).tolist()
    return points
