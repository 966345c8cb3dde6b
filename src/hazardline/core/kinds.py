"""The item kinds that belong to no one method."""

from hazardline.core.items import Kind

PARAMETER = Kind(
    "parameter",
    "parameter",
    "parameters",
    "core.parameters:Parameter",
    "core.parameters:evaluate",
    results=("value",),
    main=("value",),
)

KINDS = (PARAMETER,)
