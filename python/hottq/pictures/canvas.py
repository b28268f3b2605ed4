"""The figure that every picture is drawn on. It needs no display and no pyplot state."""

from __future__ import annotations

import io
import warnings
from pathlib import Path

from matplotlib.figure import Figure

from hottq.errors import HottqError
from hottq.files import StrPath, write_atomically

INK, FAINT = "#1f2430", "#8a909c"
BLUE, ORANGE = "#2b6cb0", "#d9730d"
_FORMATS = ("png", "svg", "pdf")


class Picture(Figure):
    """A matplotlib figure that shows itself in a notebook."""

    def rendered(self, file_format: str) -> bytes:
        """The picture as the contents of a file."""
        buffer = io.BytesIO()
        with warnings.catch_warnings():  # A letter that the font lacks shows as a box.
            warnings.filterwarnings("ignore", "Glyph .* missing from")
            self.savefig(
                buffer, format=file_format, dpi=120, bbox_inches="tight", facecolor="white"
            )
        return buffer.getvalue()

    def save(self, path: StrPath) -> None:
        """Write a PNG, SVG or PDF file, as its suffix says."""
        write_atomically(path, self.rendered(format_of(path)))

    def _repr_png_(self) -> bytes:
        return self.rendered("png")


def format_of(path: StrPath) -> str:
    """The format that a file name asks for."""
    suffix = Path(path).suffix.lower()[1:]
    if suffix not in _FORMATS:
        raise HottqError(f"a picture's name must end in .png, .svg or .pdf, unlike {path}")
    return suffix


def literal(text: str, longest: int = 60) -> str:
    """Shorten a user's text, and keep matplotlib from reading it as mathematics."""
    # The end stays, as it tells q[0] from q[1].
    shown = text if len(text) <= longest else f"{text[: longest - 7]}…{text[-6:]}"
    return shown.replace("$", r"\$")
