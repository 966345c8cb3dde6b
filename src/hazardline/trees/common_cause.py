"""Common-cause models: how a component's total failure probability divides among shared failures.

Each model returns, for each size k, the share of the total that goes to one particular set of k
components failing together (NUREG/CR-5485, appendix A). The factors may be floats, arrays or terms.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from math import comb
from typing import Any

MOST_MEMBERS = 12  # of a group with a failure for every subset: that is 4,095 events
SUM_TOLERANCE = 1e-3  # published factors are rounded, and their sum with them


def beta_factor(size: int, beta: Any) -> dict[int, Any]:
    """A component fails alone, or with all the others.

    >>> beta_factor(3, 0.25)
    {1: 0.75, 3: 0.25}
    """
    return {1: 1 - beta, size: beta}


def multiple_greek_letter(size: int, letters: Sequence[Any]) -> dict[int, Any]:
    """β is the chance that a failure takes at least one more component, γ that it then takes a third...

    Letters that are left out are 0.

    >>> multiple_greek_letter(3, [0.5, 0.25])
    {1: 0.5, 2: 0.1875, 3: 0.125}
    """
    shares = {}
    reached: Any = 1
    for k, letter in enumerate(letters, 1):
        shares[k] = _among(reached * (1 - letter), size, k)
        reached = reached * letter
    return {**shares, len(letters) + 1: _among(reached, size, len(letters) + 1)}


def alpha_factor(size: int, alphas: Sequence[Any], staggered: bool) -> dict[int, Any]:
    """α_k is the fraction of the failure events in the group that take exactly k components.

    With tests that are not staggered the share is k α_k / (C(n−1, k−1) Σ j α_j), and with staggered
    tests α_k / C(n−1, k−1).

    >>> alpha_factor(2, [0.75, 0.25], staggered=False)
    {1: 0.6, 2: 0.4}
    """
    weights = [alpha if staggered else k * alpha for k, alpha in enumerate(alphas, 1)]
    # Dividing by the sum also keeps each member's total where the factors are rounded or sampled.
    whole = sum(weights[1:], weights[0])
    return {k: _among(weight / whole, size, k) for k, weight in enumerate(weights, 1)}


def failures(group: str, members: Sequence[str], sizes: Sequence[int]) -> dict[str, tuple[str, ...]]:
    """The basic events that stand for a group, each with the members that it fails.

    >>> failures("PUMPS", ["A", "B"], [1, 2])
    {'PUMPS[A]': ('A',), 'PUMPS[B]': ('B',), 'PUMPS[A, B]': ('A', 'B')}
    """
    sets = [together for size in sizes for together in combinations(members, size)]
    return {f"{group}[{', '.join(together)}]": together for together in sets}


def _among(share: Any, size: int, k: int) -> Any:
    """Divided among the sets of k that hold a given component."""
    sets = comb(size - 1, k - 1)
    return share if sets == 1 else share / sets
