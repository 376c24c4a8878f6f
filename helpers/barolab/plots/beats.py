"""Beat series against time."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from barolab.beats import Beats
from barolab.methods.series import gap_after
from barolab.plots import COLOURS, mark_events
from barolab.plots.style import axis_label, broken_after, colour_of, plain, shade, stacked, styled


def draw_channel(ax: Axes, beats: Beats, name: str, **look: Any) -> None:
    """One channel in its own colour, broken wherever beats are missing."""
    line = broken_after(gap_after(beats), beats.time_s, beats.channel(name))
    look.setdefault("linewidth", 1.2 if len(beats) < 1000 else 0.6)
    ax.plot(*line, color=colour_of(name), marker="." if len(beats) < 80 else "", **look)
    ax.set_ylabel(axis_label(name))
    ax.margins(x=0.01)


@styled
def plot_beats(beats: Beats, *channels: str, title: str = "Beat series") -> Figure:
    """One panel per channel. Rings mark repaired values, and crosses what they replaced."""
    names = channels or [name for name in ("sap_mmhg", "hp_ms") if name in beats.channels]
    for name in names:
        beats.channel(name)  # a wrong name is refused before a figure is opened
    fig, axes = stacked(len(names), title=title, source=beats, height=1.1 + 1.5 * len(names))
    for ax, name in zip(axes, names, strict=True):
        draw_channel(ax, beats, name)
        if repairs := [repair for repair in beats.repairs if repair.channel == name]:
            times, originals = np.array([(repair.time_s, repair.original) for repair in repairs]).T
            now = beats.channel(name)[np.searchsorted(beats.time_s, times).clip(max=len(beats) - 1)]
            ax.plot(times, now, "o", color=COLOURS["flag"], markerfacecolor="none", label="repaired")
            if (known := originals > 0).any():
                ax.plot(times[known], originals[known], "x", color=COLOURS["muted"], label="as recorded")
            ax.legend(loc="upper left", bbox_to_anchor=(1, 1), handletextpad=0, borderaxespad=0)
    if len(beats.phases) > 1:
        _mark_phases(axes, beats)
    else:
        mark_events(axes, beats)
    axes[-1].set_xlabel("Time (s)")
    fig.align_ylabels()
    return fig


def _mark_phases(axes: np.ndarray, beats: Beats) -> None:
    span_s = beats.time_s[-1] - beats.time_s[0]
    crowded = any((stop - start) / span_s < len(name) / 125 for name, (start, stop) in beats.phases.items())
    for name, (start, stop) in beats.phases.items():
        start, stop = max(start, beats.time_s[0]), min(stop, beats.time_s[-1])
        shade(axes, start, stop, edge=1)
        place = {"rotation": 40, "ha": "left", "rotation_mode": "anchor"} if crowded else {"ha": "center"}
        above = axes[0].get_xaxis_transform()
        axes[0].text((start + stop) / 2, 1.03, plain(name), transform=above, size=8, **place)
