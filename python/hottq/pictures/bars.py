"""A counterexample as two distributions side by side."""

from __future__ import annotations

import textwrap
from typing import NamedTuple

from matplotlib.patches import Patch

from hottq.numerals import probability_text
from hottq.pictures.canvas import BLUE, INK, ORANGE, Picture, literal

MAX_BARS = 16


class Chart(NamedTuple):
    """An experiment in words, and the two probabilities of each of its results."""

    description: str
    measured: str
    results: dict[str, tuple[float, float]]
    event: frozenset[str]


def bar_charts(chart: Chart, names: tuple[str, str]) -> Picture:
    """Draw one panel for each program, on one scale, with the telling results marked."""
    results = _most_telling(chart)
    labels = [literal(textwrap.fill(label, 24), 72) for label in results]
    slanted = len(labels) * max(len(line) for text in labels for line in text.split("\n")) > 50
    picture = Picture(figsize=(10, 4.6), layout="constrained")
    panels = picture.subplots(1, 2, sharey=True)
    gap = max(abs(p - q) for p, q in results.values())
    for side, axes in enumerate(panels):
        heights = [pair[side] for pair in results.values()]
        colours = [ORANGE if label in chart.event else BLUE for label in results]
        bars = axes.bar(range(len(results)), heights, width=0.6, color=colours)
        shown = [probability_text(p, gap) for p in heights]
        crowded = len(shown) * max(map(len, shown)) > 50
        axes.bar_label(bars, shown, fontsize=8, padding=2, rotation=90 * crowded)
        axes.set_xticks(range(len(results)), labels, fontsize=9, rotation=90 * slanted)
        for tick, label in zip(axes.get_xticklabels(), results, strict=True):
            tick.set_color(ORANGE if label in chart.event else INK)
        axes.set_title(literal(names[side], 50), fontsize=10)
        axes.set_xlabel(literal(chart.measured, 64))
        axes.spines[["top", "right"]].set_visible(False)
    panels[0].set_ylabel("probability")
    panels[0].set_ylim(0, 1.2 * max(map(max, results.values())))
    panels[0].set_yticks([y for y in panels[0].get_yticks()[:-1] if y <= 1])
    key = [Patch(color=ORANGE, label="what to look for"), Patch(color=BLUE, label="other results")]
    picture.legend(handles=key, loc="outside lower center", ncols=2, frameon=False)
    lines = [literal(" ".join(line.split()), 110) for line in chart.description.splitlines()]
    picture.suptitle("\n".join(lines), fontsize=11)
    return picture


def _most_telling(chart: Chart) -> dict[str, tuple[float, float]]:
    """Keep the results that differ most, and add up all the others."""

    def interest(label: str) -> tuple[bool, float, float]:
        p, q = chart.results[label]
        return label in chart.event, round(abs(p - q), 12), p + q

    kept = set(sorted(chart.results, key=interest, reverse=True)[:MAX_BARS])
    results = {label: pair for label, pair in chart.results.items() if label in kept}
    p, q = (max(1 - sum(side), 0.0) for side in zip(*results.values(), strict=True))
    if max(p, q) > 1e-9:
        results["the rest"] = p, q
    return results
