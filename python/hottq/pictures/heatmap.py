"""A channel as a heat map of its Choi matrix."""

from __future__ import annotations

import numpy as np

from hottq.errors import HottqError
from hottq.language.qtypes import QType
from hottq.model.experiment import ket
from hottq.model.superoperator import Superoperator
from hottq.pictures.canvas import FAINT, Picture, literal

MAX_SIDE = 1024
_LABELLED_CELLS = 32
_NUMBERED_CELLS = 8


def require_drawable(source: QType, target: QType) -> None:
    """Refuse a Choi matrix that is empty or has more cells than a picture has pixels."""
    if not 0 < source.dim * target.dim <= MAX_SIDE:
        raise HottqError(
            f"a heat map needs inputs × outputs from 1 to {MAX_SIDE} dimensions (ten qubits or "
            "bits in all); fix some inputs or ignore some outputs (--zero and --discard)"
        )


def heat_map(channel: Superoperator, title: str | None) -> Picture:
    """Draw the real and imaginary parts; block (i, j) is the image of |i⟩⟨j|."""
    source, target = channel.source, channel.target
    require_drawable(source, target)
    choi = channel.choi()
    side, reach = len(choi), float(np.abs(choi).max()) or 1.0
    if side <= _LABELLED_CELLS:
        ticks = np.arange(side, dtype=float)
        labels = [ket(target, i % target.dim) for i in range(side)]
        if source.dim > 1:
            labels = [f"{ket(source, i // target.dim)} → {text}" for i, text in enumerate(labels)]
    else:
        blocks = range(0, source.dim, max(source.dim // 16, 1))
        ticks = (np.array(blocks) + 0.5) * target.dim - 0.5
        labels = [f"{ket(source, i)} →" for i in blocks]
    labels = [literal(label, 28) for label in labels]
    picture = Picture(figsize=(11, 5.6), layout="compressed")
    panels = picture.subplots(1, 2, sharey=True)
    for axes, part, name in zip(panels, (choi.real, choi.imag), ("real", "imaginary"), strict=True):
        image = axes.imshow(part, cmap="RdBu_r", vmin=-reach, vmax=reach, interpolation="nearest")
        axes.set_title(f"{name} part", fontsize=10)
        axes.set_xticks(ticks, labels, rotation=90, fontsize=8)
        axes.set_yticks(ticks, labels, fontsize=8)
        for block in range(1, source.dim if source.dim <= _LABELLED_CELLS else 0):
            axes.axhline(block * target.dim - 0.5, color=FAINT, linewidth=0.5)
            axes.axvline(block * target.dim - 0.5, color=FAINT, linewidth=0.5)
        for row, column in np.argwhere(np.abs(part) > 5e-3) if side <= _NUMBERED_CELLS else ():
            value = part[row, column]
            colour = "white" if abs(value) > 0.6 * reach else "black"
            axes.text(column, row, f"{value:.2g}", ha="center", va="center", color=colour, size=8)
    picture.colorbar(image, ax=panels)
    picture.suptitle(
        "Choi matrix" + (f" of {literal(title)}" if title else "") + " (input → output)"
    )
    return picture
