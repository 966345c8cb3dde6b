"""The studies that `hazardline new` starts from."""

from __future__ import annotations

from importlib.resources import files

_BLANK = "blank"


def names() -> list[str]:
    found = (
        file.name.removesuffix(".yaml") for file in files(__name__).iterdir() if file.name.endswith(".yaml")
    )
    return sorted(name for name in found if name != _BLANK)


def content(name: str | None) -> bytes:
    """An example, or with no name a study to fill in."""
    return files(__name__).joinpath(f"{name or _BLANK}.yaml").read_bytes()
