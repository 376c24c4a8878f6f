"""The figures of a whole analysis: where its beats lie, every gain, and the published quartiles."""

import math
import textwrap
import warnings
from collections.abc import Mapping, Sequence
from importlib import import_module
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from barolab.beats import Beats
from barolab.plots import COLOURS, figure, mark_events
from barolab.plots.beats import draw_channel, plot_beats
from barolab.plots.style import CYCLE, HouseFigure, beside_series, plain, shade, styled, with_legend
from barolab.results import with_unit

# A segment keeps its colour and its marker from one figure to the next.
LOOKS = list(zip(CYCLE, "osD^vP", strict=True))


def __getattr__(name: str) -> dict[str, str]:
    """``GAINS``, for scripts: the gains' labels by key, from the table of methods."""
    if name != "GAINS":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return dict(import_module("barolab.analysis.catalogue").gain_labels())


def finish(fig: Figure) -> bytes:
    """A figure as a PNG, closed so that no notebook shows it by itself."""
    import matplotlib.pyplot as plt

    assert isinstance(fig, HouseFigure)
    try:
        with warnings.catch_warnings():
            # A user's text may hold letters that the font lacks.
            warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
            return fig.png()
    finally:
        plt.close(fig)


def _short(name: str, most: int = 28) -> str:
    return plain(name if len(name) <= most else name[: most - 1] + "…")


@styled
def plot_overview(
    beats: Beats, segments: Mapping[str, Beats], *, title: str = "The beats analysed"
) -> Figure:
    """The recording with its events and repairs, and each segment shaded."""
    fig = plot_beats(beats.replace(phases={}), title=title)
    for (name, part), (colour, _) in zip(segments.items(), cycle(LOOKS)):
        shade(fig.axes, part.time_s[0], part.time_s[-1], colour, alpha=0.17)
        if len(segments) <= len(LOOKS):
            fig.axes[0].fill([], [], facecolor=colour, alpha=0.3, label=" " + _short(name))
    for ax in fig.axes:
        if legend := ax.get_legend():
            legend.remove()
    return with_legend(fig, ncols=4, handletextpad=0.3)


def gain_lanes(ax: Axes, labels: list[str]) -> None:
    """A lane for each label from the top down, every other one shaded, with gain along them."""
    ax.set_yticks(range(len(labels)), labels)
    ax.set(xlabel="Gain (ms/mmHg)", ylim=(len(labels) - 0.5, -0.5))
    for lane in range(0, len(labels), 2):
        ax.axhspan(lane - 0.5, lane + 0.5, color=COLOURS["band"], zorder=0, linewidth=0)


def _draw_gains(ax: Axes, analyses: Mapping[str, Any]) -> None:
    fullest_first = sorted((one.gains() for one in analyses.values()), key=len, reverse=True)
    labels = {key: label for gains in fullest_first for key, label in gains.items()}
    keys = list(labels)
    shifts = np.linspace(-0.3, 0.3, len(analyses) + 2)[1:-1] * 1.5  # a lone one lies at 0
    for (name, one), (colour, marker), shift in zip(analyses.items(), cycle(LOOKS), shifts):
        rows, values = np.arange(len(keys)) + shift, np.array([one.summary().get(k, np.nan) for k in keys])
        ax.plot(values, rows, marker, color=colour, markersize=5.5, label=" " + _short(name), clip_on=False)
        for key, row, value in zip(keys, rows, values, strict=True):
            if np.isnan(value):
                where = ax.get_yaxis_transform()
                ax.text(0.01, row, "none", color=colour, size=7.5, va="center", transform=where)
            elif key in one.intervals:
                ax.plot(one.intervals[key], [row, row], color=colour)
    gain_lanes(ax, list(labels.values()))
    if any(one.intervals for one in analyses.values()):
        ax.set_xlabel("Gain (ms/mmHg), with 95 % intervals")
    ax.set_xlim(left=min(0, ax.dataLim.x0 * 1.1))


@styled
def plot_gains(analyses: Mapping[str, Any], source: str = "") -> Figure:
    """Every method's gain from SAP to HP, for each of several `Analysis` results."""
    fig, ax = figure(title="Gain by every method", source=source, height=3.3 + 0.15 * len(analyses))
    _draw_gains(ax, analyses)
    fig.legend(loc="outside lower center", ncols=3, handletextpad=0)
    return fig


@styled
def plot_analysis(analysis: Any) -> Figure:
    """The series that were analysed, and every method's gain."""
    beats = analysis.beats
    if not analysis.gains():
        return plot_beats(beats)
    fig, (sap, hp, gains) = beside_series(analysis.title, analysis, height=3.9, width_ratios=[3, 2])
    draw_channel(sap, beats, "sap_mmhg")
    draw_channel(hp, beats, "hp_ms")
    if stretch := analysis.gain_stretch():
        shade([sap, hp], beats.time_s[stretch][0], beats.time_s[stretch][-1], LOOKS[0][0], alpha=0.1)
        hp.set_xlabel("Time (s); the best unbroken stretch is shaded")
    mark_events([sap, hp], beats)
    _draw_gains(gains, {"": analysis})
    return fig


@styled
def plot_quartiles(places: Sequence[Any], source: str = "") -> Figure:
    """A panel per index, with each segment's value on the middle half of its published group."""
    keys, groups = list(dict.fromkeys(p.key for p in places)), {p.segment: p.group for p in places}
    rows = math.ceil(len(keys) / 4)
    height = 0.9 + rows * (0.75 + 0.25 * len(groups))
    fig, axes = figure(rows, 4, title="Beside the quartiles", source=source, height=height, squeeze=False)
    for ax in axes.flat[len(keys) :]:
        ax.set_visible(False)
    fig.set_layout_engine("constrained", wspace=0.08, hspace=0.08)
    marks = {}
    for one in places:
        ax, row = axes.flat[keys.index(one.key)], list(groups).index(one.segment)
        colour, marker = LOOKS[one.number % len(LOOKS)]
        bar = ax.fill_betweenx([row - 0.3, row + 0.3], one.q1, one.q3, color="#D4D4D4", linewidth=0)
        ax.vlines(one.median, row - 0.3, row + 0.3, color=COLOURS["muted"])
        (dot,) = ax.plot(one.value, row, marker, color=colour, markersize=6)
        marks[f" {_short(one.segment)}, against {one.group}"] = dot
        ax.set(yticks=[], ylim=(len(groups) - 0.4, -0.6))
        ax.set_title(with_unit(textwrap.shorten(one.meaning, 26), one.unit), size=9)
        ax.margins(x=0.12)
        ax.xaxis.set_major_locator(MaxNLocator(4))
        ax.spines["left"].set_visible(False)
    marks[" quartiles and median in Milan-Mattos et al. (2018)"] = bar
    fig.legend(marks.values(), marks, loc="outside lower center", ncols=2, handletextpad=0.2)
    return fig
