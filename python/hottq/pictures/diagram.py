"""A circuit as a diagram, folded into pages."""

from __future__ import annotations

import math
from pathlib import PurePath

from matplotlib.axes import Axes
from matplotlib.patches import Arc, Circle, Rectangle

from hottq.circuits.circuit import Circuit, Gate, If, MatrixGate, Measure, Reset, walk
from hottq.errors import HottqError
from hottq.pictures.canvas import BLUE, FAINT, INK, ORANGE, Picture, literal
from hottq.pictures.layout import PAGE_WIDTH, Block, Layout, Placed

MAX_WIRES = 600
MAX_OPERATIONS = 1000
_ROWS_IN_ALL_PAGES = 100
_INCHES = 0.55
_HALF_BOX = 0.3
_FRAME_STEP = 0.26


def diagram(circuit: Circuit) -> Picture:
    """Draw as much of a circuit as stays legible; the title says if that is not all."""
    wires = circuit.num_qubits + circuit.num_bits
    if wires > MAX_WIRES:
        raise HottqError(f"a diagram has at most {MAX_WIRES} wires; {circuit.source} has {wires}")
    layout = Layout(circuit, max(_ROWS_IN_ALL_PAGES // (circuit.num_qubits + 4), 1), MAX_OPERATIONS)
    levels = min(max((block.level + 1 for block in layout.blocks), default=0), 4)
    pitch = 0.85 + _FRAME_STEP * levels
    pages, width = math.ceil(layout.width / PAGE_WIDTH), min(max(layout.width, 3), PAGE_WIDTH)
    top, bottom = -pitch / 2 - 0.2, (len(layout.names) - 0.5) * pitch + 0.2
    picture = Picture(figsize=(width * _INCHES, pages * (bottom - top) * _INCHES))
    for page in range(pages):
        axes = picture.add_axes((0, 1 - (page + 1) / pages, 1, 1 / pages))
        left = page * PAGE_WIDTH
        axes.set(xlim=(left, left + width), ylim=(bottom, top))
        axes.set_axis_off()
        _Page(axes, layout, pitch, left).draw(width)
    total = sum(not isinstance(step, If) for step in walk(circuit.operations))
    title = "" if circuit.source.startswith("<") else literal(PurePath(circuit.source).name)
    if len(layout.placed) < total:
        title += f" (only the start: {len(layout.placed):,} of {total:,} operations)"
    picture.axes[0].set_title(title.strip(), fontsize=10, loc="left", color=INK)
    return picture


class _Page:
    """The part of a layout that starts at `left`."""

    def __init__(self, axes: Axes, layout: Layout, pitch: float, left: float) -> None:
        self.axes, self.layout, self.pitch, self.left = axes, layout, pitch, left

    def draw(self, width: float) -> None:
        for row, name in enumerate(self.layout.names):
            y, classical = row * self.pitch, row >= self.layout.qubits
            self.line((self.left, self.left + width), (y, y), classical=classical)
            self.text(self.left - 0.15, y, literal(name, 24), align="right")
        for block in self.layout.blocks:
            if block.right > self.left and block.left < self.left + PAGE_WIDTH:
                self.frame(block)
        for placed in self.layout.placed:
            if self.left <= placed.x < self.left + PAGE_WIDTH:
                self.operation(placed)

    def line(self, xs: tuple[float, float], ys: tuple[float, float], *, classical: bool) -> None:
        strokes = [(FAINT, 3.0), ("white", 1.4)] if classical else [(INK, 1.0)]
        for colour, width in strokes:
            self.axes.plot(xs, ys, color=colour, lw=width, solid_capstyle="butt", zorder=1)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        *,
        size: float = 9,
        align: str = "center",
        colour: str = INK,
    ) -> None:
        self.axes.text(x, y, text, ha=align, va="center", size=size, color=colour, zorder=5)

    def circle(self, x: float, y: float, radius: float, fill: str, edge: str = INK) -> None:
        self.axes.add_artist(Circle((x, y), radius, fc=fill, ec=edge, zorder=3))

    def box(self, placed: Placed, top: float, bottom: float, fill: str, edge: str) -> None:
        corner, height = (
            (placed.x - placed.width / 2, top - _HALF_BOX),
            bottom - top + 2 * _HALF_BOX,
        )
        self.axes.add_artist(Rectangle(corner, placed.width, height, fc=fill, ec=edge, zorder=3))

    def frame(self, block: Block) -> None:
        level = min(block.level, 3)
        top = block.top * self.pitch - _HALF_BOX - _FRAME_STEP * (level + 1) - 0.04
        bottom = block.bottom * self.pitch + _HALF_BOX + 0.07 * (level + 1)
        size = block.right - block.left, bottom - top
        self.axes.add_artist(
            Rectangle((block.left, top), *size, fc=(ORANGE, 0.07), ec=ORANGE, ls="--", zorder=2)
        )
        if block.left >= self.left:
            self.text(
                block.left + 0.08,
                top + 0.15,
                literal(block.text),
                size=7,
                align="left",
                colour=ORANGE,
            )
            x = block.left + 0.12
            for row in block.reads:
                self.line((x, x), (bottom, row * self.pitch), classical=True)
                self.circle(x, row * self.pitch, 0.08, ORANGE, ORANGE)

    def operation(self, placed: Placed) -> None:
        operation, x = placed.operation, placed.x
        ys = [row * self.pitch for row in self.layout.rows(operation)] or [0.0]
        quantum = isinstance(operation, (Gate, MatrixGate))
        self.line((x, x), (min(ys), max(ys)), classical=not quantum)
        if isinstance(operation, (Gate, MatrixGate)):
            for control in operation.controls:
                self.circle(x, control.qubit * self.pitch, 0.09, INK if control.value else "white")
            self.gate(placed, operation)
            return
        self.box(placed, ys[0], ys[0], "#eceef1", INK)
        if isinstance(operation, Measure):
            y = ys[0] + 0.13
            self.axes.add_artist(Arc((x, y), 0.42, 0.42, theta1=180, theta2=360, ec=INK, zorder=4))
            self.axes.plot((x, x + 0.17), (y, y - 0.3), color=INK, lw=1, zorder=4)
            self.axes.plot(x, ys[1] - 0.08, marker="v", color=FAINT, ms=7, zorder=4)
            self.text(x, ys[1] + 0.22, placed.text, size=7)
            return
        self.text(x, ys[0], literal(placed.text), size=9 if isinstance(operation, Reset) else 7)
        for y in set(ys) - {ys[0]}:
            self.circle(x, y, 0.08, FAINT, FAINT)

    def gate(self, placed: Placed, gate: Gate | MatrixGate) -> None:
        x, ys = placed.x, [row * self.pitch for row in gate.targets]
        name = gate.name if isinstance(gate, Gate) else None
        if name == "x" and gate.controls:
            self.circle(x, ys[0], 0.19, "white")
            self.axes.plot(x, ys[0], marker="+", color=INK, ms=15, zorder=4)
        elif name == "z" and gate.controls:
            self.circle(x, ys[0], 0.09, INK)
        elif name == "swap":
            self.axes.plot([x, x], ys, ls="", marker="x", color=INK, ms=9, zorder=4)
        else:
            # A box for each target, so that wires and controls between them stay in sight.
            title, _, angles = placed.text.partition("\n")
            for position, y in enumerate(ys):
                self.box(placed, y, y, "#e3eefb", BLUE)
                suffix = f"$_{{{position}}}$" if len(ys) > 1 else ""
                self.text(x, y - 0.12 * bool(angles), title + suffix)
                self.text(x, y + 0.16, angles, size=7)
