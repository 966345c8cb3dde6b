"""Hazardline: a plant's risk assessment as one linked, checked study.

The names in `__all__` are kept from release to release. Everything else is private.

>>> import hazardline
>>> round(hazardline.pfd_avg("1oo1", lambda_du=2e-6, test_interval=8760, mttr=0), 5)
0.00876
"""

from __future__ import annotations

from importlib import import_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from hazardline.core.findings import Finding
    from hazardline.core.items import Result
    from hazardline.formats.readers import load
    from hazardline.sif.formulas import (
        pfd_avg,
        pfd_avg_exact,
        pfh,
        sil_by_architecture,
        spurious_trip_frequency,
    )
    from hazardline.study.model import Study
    from hazardline.study.results import Results, evaluate

__version__ = "1.0.0"
__all__ = [
    "Finding",
    "Result",
    "Results",
    "Study",
    "evaluate",
    "load",
    "pfd_avg",
    "pfd_avg_exact",
    "pfh",
    "sil_by_architecture",
    "spurious_trip_frequency",
]

# Imported on first use, so that the command line starts fast.
_HOMES = {
    "Finding": "core.findings",
    "Result": "core.items",
    "Results": "study.results",
    "Study": "study.model",
    "evaluate": "study.results",
    "load": "formats.readers",
}


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module 'hazardline' has no attribute {name!r}")
    return getattr(import_module(f"hazardline.{_HOMES.get(name, 'sif.formulas')}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
