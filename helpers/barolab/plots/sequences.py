"""Where the sequences lie in the two series, and their slopes."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from barolab.methods.sequences import Runs, Sequences
from barolab.plots.beats import draw_channel
from barolab.plots.style import COLOURS, beside_series, styled, with_legend
from barolab.results import Array

DIRECTIONS = {"up": 1, "down": -1}
MARKERS = {"up": "^", "down": "v"}


def run_paths(runs: Runs, direction: int, values: Array, *, from_start: bool = False) -> Array:
    """The values along each run in one direction, joined by NaN so that one line draws them all."""
    chosen = runs.direction == direction
    pieces = []
    for start, length in zip(runs.start[chosen], runs.length[chosen], strict=True):
        origin = values[start] if from_start else 0
        pieces.append(np.append(values[start : start + length] - origin, np.nan))
    return np.concatenate([[], *pieces])


def draw_runs(axes: list[Axes], result: Any, channels: list[str], word: str, label: str, **look: Any) -> None:
    """The runs that go "up" or "down": on a cause, on its answer, and as one's change against the other's."""
    beats, runs, direction = result.beats, result.runs, DIRECTIONS[word]
    way: dict[str, Any] = {"color": COLOURS[word], "marker": MARKERS[word]}
    changes = []
    for ax, channel, lag in zip(axes[:2], channels, (0, result.lag), strict=True):
        time_s, values = beats.time_s[lag:], beats.channel(channel)[lag:]
        ax.plot(run_paths(runs, direction, time_s), run_paths(runs, direction, values), **way, **look)
        changes.append(run_paths(runs, direction, values, from_start=True))
    axes[2].plot(*changes, **way, linewidth=0.8, alpha=0.7, label=label)


@styled
def plot_sequences(result: Sequences) -> Figure:
    """SAP and HP with the sequences picked out, and each sequence's change in HP against that in SAP."""
    fig, axes = beside_series(result.title, result, height=4, width_ratios=[2.4, 1])
    channels, slopes, summary = ["sap_mmhg", "hp_ms"], axes[2], result.summary()
    for ax, channel in zip(axes, channels, strict=False):
        draw_channel(ax, result.beats, channel, alpha=0.45, linewidth=0.9)
    for word, direction in DIRECTIONS.items():
        label = f"{result.runs.number(direction)} {word} ({summary[f'cseq_{word}_pct']:.1f} %)"
        draw_runs(axes, result, channels, word, label, linewidth=2, markersize=3)
    if np.isfinite(gain := summary["brs_seq"]):
        slopes.axline((0, 0), slope=gain, color=COLOURS["estimate"], label=f"mean slope {gain:.1f} ms/mmHg")
    slopes.set(xlabel="Change in SAP (mmHg)", ylabel="Change in HP (ms)")
    return with_legend(fig)
