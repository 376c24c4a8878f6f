"""The binned series, and the corrected conditional entropy with its two terms."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from barolab.beats import CHANNELS
from barolab.methods.complexity import Complexity, DeltaNci
from barolab.plots.style import COLOURS, colour_of, figure, styled, with_legend
from barolab.results import Array

# How each field of the result is drawn, here and in the lesson's explorers.
CURVES: dict[str, dict[str, Any]] = {
    "conditional": {"color": COLOURS["up"], "marker": "v", "linewidth": 1, "label": "conditional entropy"},
    "correction": {"color": COLOURS["down"], "marker": "^", "linewidth": 1, "label": "correction"},
    "corrected": {"color": COLOURS["estimate"], "marker": "o", "linewidth": 2, "label": "their sum, CCE"},
}
MINIMUM: dict[str, Any] = {"marker": "o", "markersize": 11, "markerfacecolor": "none", "linestyle": ""}


def bin_edges(result: Complexity) -> Array:
    """The limits of the bins, in the series' own unit."""
    return np.linspace(result.series.min(), result.series.max(), result.levels + 1)


def length_axes(ax: Axes, ylabel: str) -> None:
    """Axes for a curve against word length."""
    ax.set(xlabel="Word length L (beats)", ylabel=ylabel)
    ax.xaxis.set_major_locator(MaxNLocator(integer=True))


def _title(result: Complexity) -> str:
    return f"Complexity of {CHANNELS[result.channel].name}" if result.channel in CHANNELS else "Complexity"


@styled
def plot_complexity(result: Complexity) -> Figure:
    """The series over its bins, and the curve whose minimum is CI."""
    channel, title = CHANNELS.get(result.channel), _title(result)
    fig, (left, right) = figure(1, 2, title=title, source=result, height=3.4, width_ratios=[1.7, 1])
    left.hlines(bin_edges(result), 0, len(result.series), color=COLOURS["muted"], linewidth=0.5)
    left.plot(result.series, color=colour_of(result.channel or "muted"), linewidth=1)
    name, unit = (channel.name, channel.unit) if channel else ("Value", "the series' unit")
    if result.detrend:
        name += ", detrended"
    left.set(xlabel="Beat", ylabel=f"{name} ({unit})", xmargin=0)
    left.set_title(f"{len(result.series)} beats in {result.levels} bins")

    for field, look in CURVES.items():
        right.plot(result.lengths, getattr(result, field), **look)
    right.plot(result.best_length, result.ci, **MINIMUM, color=COLOURS["flag"], label="its minimum, CI")
    length_axes(right, "Entropy (nats)")
    right.set_title(f"NCI = {result.ci:.2f} / {result.shannon:.2f} = {result.nci:.2f}")
    return with_legend(fig, loc="outside lower right")


@styled
def plot_delta_nci(result: DeltaNci) -> Figure:
    """The two normalised curves, whose minima differ by delta NCI."""
    fig, ax = figure(title=_title(result.rest), source=result)
    for name, part, colour, marker in (
        ("at rest, lying", result.rest, "lying", "o"),
        ("standing", result.standing, "upright", "s"),
    ):
        label, normalised = f"{name}: NCI {part.nci:.2f}", part.corrected / part.shannon
        ax.plot(part.lengths, normalised, marker=marker, color=COLOURS[colour], label=label)
        ax.plot(part.best_length, part.nci, **MINIMUM, color=COLOURS["flag"])
    length_axes(ax, "CCE / Shannon entropy")
    ax.set(ylim=(0, None), title=f"ΔNCI = {result.delta_nci:+.2f}")
    ax.legend(loc="lower right")
    return fig
