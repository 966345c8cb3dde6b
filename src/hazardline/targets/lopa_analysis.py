"""A LOPA once it is worked through."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from hazardline.core.working import Named, Term
from hazardline.sif.detail import Function
from hazardline.targets.demands import Demand
from hazardline.targets.lopa_credit import CreditedCause
from hazardline.targets.lopa_schema import Lopa
from hazardline.targets.tolerable import Category


@dataclass
class Assessed:
    """One category of a LOPA."""

    category: Category
    escalations: list[Named]
    """For each cause. They differ only where a mitigation layer is credited against some causes."""
    figures: dict[str, Any]
    by_matrix: Term | None = None
    """The escalation matrix's SIL as a number, which samples move."""


@dataclass
class Analysis:
    """A LOPA's detail."""

    lopa: Lopa
    causes: list[CreditedCause]
    categories: list[Assessed]
    governing: Assessed
    function: Function | None
    demand: Demand
    sif_figure: Named | None = None
    """The PFD or PFH at which the SIF is taken."""
    passing: Named | None = None
    """The share of demands that get past it."""
    outcomes: dict[str | None, dict[str, Any]] = field(default_factory=dict)
    """By category, the figures with the SIF."""

    @property
    def by_pfh(self) -> bool:
        return self.function is not None and not self.function.low_demand
