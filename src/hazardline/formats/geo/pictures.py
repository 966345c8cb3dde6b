"""Read a site plan, and make it small enough to lie behind a map."""

from __future__ import annotations

import io
import warnings

from PIL import Image, ImageOps

from hazardline.core.codes import LIMIT_EXCEEDED, UNREADABLE_FILE
from hazardline.core.findings import Mistake
from hazardline.risk.attached import Attached

MOST_PIXELS = 80_000_000
_KEPT = (1800, 1800)


def read(data: bytes, attached: Attached) -> None:
    too_large = Mistake(LIMIT_EXCEEDED, f"The picture has more than the limit of {MOST_PIXELS:,} pixels.")
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as file,
        ):
            if file.width * file.height > MOST_PIXELS:
                raise Image.DecompressionBombError
            kind = "PNG" if file.format == "PNG" else "JPEG"
            file.thumbnail(_KEPT)
            picture = ImageOps.exif_transpose(file).convert("RGBA" if kind == "PNG" else "RGB")
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError):
        raise Mistake(UNREADABLE_FILE, "The picture is damaged, or is neither PNG nor JPEG.") from None
    picture.save(saved := io.BytesIO(), kind)
    attached.picture = f"image/{kind.lower()}", saved.getvalue(), picture.height / picture.width
