"""What an explorer's ``update`` draws with. Each line lasts until a control next moves.

A colour is a name in the house style's `COLOURS`, such as "hp" or "estimate", or else one that Matplotlib
knows.
"""

import functools
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from numpy.typing import ArrayLike

from barolab.beats import Beats
from barolab.methods.sequences import Runs
from barolab.plots.sequences import DIRECTIONS, run_paths
from barolab.plots.style import COLOURS, axis_label

Limits = tuple[float, float]

# The channel of `Beats` that holds each signal.
SIGNALS = {"sap": "sap_mmhg", "hp": "hp_ms", "resp": "resp", "msna": "msna_hz"}


def plot(ax: Axes, x: ArrayLike, y: ArrayLike, color: str, style: str = "-", **look: Any) -> Line2D:
    """Like ``ax.plot``, but quicker, and animated. A single number for x or y serves for every point.

    ``style`` is a marker, a line or both, such as "o", "--" or ".-".
    """
    line = _blank_line(ax, len(ax.lines), color, style, **look)
    line.set_data(np.ravel(x), np.ravel(y))
    ax.add_artist(line)
    return line


@functools.lru_cache(maxsize=64)
def _blank_line(ax: Axes, place: int, color: str, style: str, **look: Any) -> Line2D:
    """The line for one place among an axes' lines. It is slow to make, so it serves every picture."""
    marker = style.rstrip("-:")
    look = {"marker": marker, "linestyle": style.removeprefix(marker)} | look
    return Line2D([], [], color=COLOURS.get(color, color), animated=True, **look)


def plot_sticks(
    ax: Axes, starts: tuple[Any, Any], ends: tuple[Any, Any], color: str, style: str = "-", **look: Any
) -> None:
    """Separate straight lines, from each start to its end. Both are given as (x, y)."""
    x0, y0, x1, y1, gaps = np.broadcast_arrays(*starts, *ends, np.nan)
    plot(ax, np.column_stack([x0, x1, gaps]), np.column_stack([y0, y1, gaps]), color, style, **look)


def plot_arrow(ax: Axes, x: float, y: float, head: float = 8) -> None:
    """A thick line from zero, with a dot for its head."""
    plot(ax, [0, x], [0, y], "estimate", "o-", lw=3, ms=head, markevery=(1, 2))


def plot_signals(axes: Mapping[Any, Axes], x: ArrayLike, beats: Beats, color: str = "", **look: Any) -> None:
    """The beats, on those of the ``axes`` that are named after a signal, by default each in its colour."""
    for name, ax in axes.items():
        if name in SIGNALS:
            plot(ax, x, beats.channel(SIGNALS[name]), color or name, **look)


def plot_runs(ax: Axes, values: np.ndarray, runs: Runs, color: str, run_width: float, **look: Any) -> None:
    """A series against the beat's number, with thicker lines over its runs up and down."""
    beat = np.arange(len(values), dtype=float)
    plot(ax, beat, values, color, **look)
    for word, way in DIRECTIONS.items():
        path = run_paths(runs, way, beat), run_paths(runs, way, values)
        plot(ax, *path, word, lw=run_width, label=f"{word} sequence")


def set_heights(bars: Iterable[Rectangle], heights: Iterable[float]) -> None:
    """Give each bar its height. Bars are slow to make, so an explorer makes them once, with the axes."""
    for bar, height in zip(bars, heights, strict=True):
        bar.set_height(height)


def legend(where: Figure | Axes, loc: str = "outside lower center", **options: Any) -> None:
    """A legend in one row, with each label once. Only the first call makes it, for it never moves."""
    if isinstance(where, Figure):
        made, axes = bool(where.legends), where.axes
    else:
        made, axes = bool(where.get_legend()), [where]
    if not made:
        keys: dict[str, Any] = {}
        for ax in axes:
            for handle, label in zip(*ax.get_legend_handles_labels(), strict=True):
                keys.setdefault(label, handle)
        where.legend(**{"loc": loc, "handles": keys.values(), "ncols": len(keys)} | options)


def signal_axes(axes: Mapping[Any, Axes], xlim: Limits, xlabel: str, **ylims: Limits) -> None:
    """Scale and label a column of axes that are named after signals. Only the lowest shows its x values."""
    column = [axes[name] for name in ylims]
    for name, ylim in ylims.items():
        axes[name].set(xlim=xlim, ylim=ylim, ylabel=axis_label(SIGNALS[name]))
        axes[name].tick_params(labelbottom=axes[name] is column[-1])
    column[-1].set_xlabel(xlabel)
    column[-1].figure.align_ylabels(column)
