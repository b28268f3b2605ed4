"""`hottq.draw`."""

from __future__ import annotations

import os
from importlib.util import find_spec
from pathlib import PurePath
from typing import TYPE_CHECKING

from hottq.circuits.loading import CircuitLike, load
from hottq.equivalence.result import Result
from hottq.errors import HottqError
from hottq.files import StrPath
from hottq.language.functions import Program, as_linear
from hottq.model import Superoperator, denote

if TYPE_CHECKING:
    from hottq.pictures.canvas import Picture

__all__ = ["draw"]


def require_picture(path: StrPath | None) -> None:
    """Check, before any work is done, that the extra is there and a file can be named so."""
    if find_spec("matplotlib") is None:
        raise HottqError("pictures need matplotlib: pip install 'hottq[plot]'")
    if path is not None:
        from hottq.pictures.canvas import format_of

        if not isinstance(path, str | os.PathLike):
            raise HottqError(f"expected the path of a picture, not {type(path).__name__}")
        format_of(path)
        if not os.path.isdir(folder := os.path.dirname(path) or "."):
            raise HottqError(f"cannot write {path}: there is no folder {folder}")


def draw(
    subject: CircuitLike | Program | Superoperator | Result,
    path: StrPath | None = None,
    *,
    title: str | None = None,
) -> Picture:
    """Return a matplotlib figure, and save it if a PNG, SVG or PDF `path` is given.

    A circuit is drawn as a diagram, a program of the language or a superoperator as a heat map,
    and a `different` result as two distributions. `title` names the channel of a heat map.
    """
    require_picture(path)
    from hottq.pictures.diagram import diagram
    from hottq.pictures.heatmap import heat_map, require_drawable

    if isinstance(subject, Program):
        function = as_linear(subject)
        require_drawable(function.source, function.target)
        picture = heat_map(denote(function), title)
    elif isinstance(subject, Superoperator):
        picture = heat_map(subject, title)
    elif isinstance(subject, Result):
        picture = _counterexample(subject)
    else:
        picture = diagram(load(subject))
    if path is not None:
        picture.save(path)
    return picture


def _counterexample(result: Result) -> Picture:
    from hottq.pictures.bars import bar_charts
    from hottq.pictures.counterexamples import chart_of

    if result.witness is None:
        raise HottqError(f"there is no counterexample to draw: the verdict is {result.verdict}")
    names = ["A", "B"]
    for side, circuit in enumerate(result.compared.circuits if result.compared else ()):
        if not circuit.source.startswith("<"):
            names[side] += f": {PurePath(circuit.source).name}"
    return bar_charts(chart_of(result.witness, result.compared), (names[0], names[1]))
