"""What a company brings to its reports: a Word template, a logo and a paper size."""

from __future__ import annotations

import io
import warnings
from typing import Literal, NamedTuple

Paper = Literal["a4", "letter"]
PAPER_MM: dict[Paper, tuple[float, float]] = {"a4": (210, 297), "letter": (215.9, 279.4)}

_LOGO_PIXELS = 1200


class ReportError(ValueError):
    """A report cannot be made as it was asked for. The message says why, and what to do."""


class Logo(NamedTuple):
    png: bytes
    width: int
    height: int

    def fitted(self, width: float, height: float) -> tuple[float, float]:
        """Its largest size within a box."""
        scale = min(width / self.width, height / self.height)
        return self.width * scale, self.height * scale


class HouseStyle(NamedTuple):
    template: bytes | None = None
    """A Word document or template, whose styles, page set-up, header and footer are used."""
    logo: Logo | None = None
    paper: Paper | None = None
    """If None, the template's, or else A4."""


def read_logo(data: bytes) -> Logo:
    """Drawn again as a PNG, so that every format can hold it and none of its metadata travels."""
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", Image.DecompressionBombWarning)
            with Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "BMP", "TIFF")) as opened:
                picture = ImageOps.exif_transpose(opened).convert("RGBA")
    except (Image.DecompressionBombWarning, Image.DecompressionBombError):
        raise ReportError("The picture is too large for a logo. Save it smaller.") from None
    except (OSError, ValueError, SyntaxError):
        raise ReportError("This is not a picture that can be read. Save the logo as PNG or JPEG.") from None
    picture.thumbnail((_LOGO_PIXELS, _LOGO_PIXELS))
    picture.info.clear()
    picture.save(png := io.BytesIO(), "PNG")
    return Logo(png.getvalue(), *picture.size)
