"""The item kinds of this room."""

from hazardline.core.items import Kind

KINDS: tuple[Kind, ...] = ()
