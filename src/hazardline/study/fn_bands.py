"""The spread of a site's F-N curve."""

from __future__ import annotations

from dataclasses import replace
from operator import itemgetter
from typing import Any

import numpy as np

from hazardline.core.quantities import FREQUENCY
from hazardline.core.working import Named, apply
from hazardline.study.draws import Array

_MOST_POINTS = 60


def points(site: Any) -> dict[float, Named]:
    """For some numbers of deaths, the frequency of that many or more. `site` is a site's detail."""
    curve = site.curve
    if curve is None or not len(curve.deaths):
        return {}
    columns = np.arange(len(curve.deaths))
    if len(columns) > _MOST_POINTS:
        wanted = np.geomspace(curve.deaths[0], curve.deaths[-1], _MOST_POINTS)
        columns = np.unique(np.searchsorted(curve.deaths, wanted).clip(max=columns[-1]))
    table = curve.table[:, columns]

    def frequencies(*cases: Any) -> Array:
        summed = np.zeros((len(columns), max(np.size(case) for case in cases)))
        for row, case in zip(table, cases, strict=True):
            reach = np.count_nonzero(row)
            summed[:reach] += row[:reach, None] * case
        return summed

    together = apply("F-N", frequencies, *curve.frequencies, value=0.0)
    return {
        float(curve.deaths[column]): apply("row", itemgetter(at), together, value=value).named("F", FREQUENCY)
        for at, (column, value) in enumerate(zip(columns, curve.values()[columns].tolist(), strict=True))
    }


def with_band(site: Any, band: list[list[float]]) -> Any:
    """`band` has a row of N, the 5th and the 95th percentile for each point."""
    return replace(site, band=tuple(np.array(band).T))
