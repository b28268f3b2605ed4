"""Plain text tables."""

from collections.abc import Sequence

_WIDEST_ALIGNED_CELL = 38


def print_table(heading: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Print aligned columns; a very long cell pushes its own row along, not the whole column."""
    widths = [
        max(len(cell) for cell in column if len(cell) <= _WIDEST_ALIGNED_CELL)
        for column in zip(heading, *rows, strict=True)
    ]
    for row in [heading, ["-" * width for width in widths], *rows]:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
