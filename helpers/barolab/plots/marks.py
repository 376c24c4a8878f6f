"""A few seconds of a recording with the mark of every beat, for correcting them."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from barolab.beats import CHANNELS, Beats
from barolab.methods.series import gap_after
from barolab.plots.style import COLOURS, colour_of, shade, stacked, styled, with_legend, write_above
from barolab.prepare.edit import mark_times
from barolab.waveforms import SIGNALS, Waveforms

LEFT, RIGHT = 0.085, 0.98  # the time axis as shares of the width. It is fixed, so that a slider can match it
MOST_PERIODS_WRITTEN = 24
_DOUBT = "#FCEFC7"
_LINES: dict[str, dict[str, Any]] = {
    "mark": {"color": COLOURS["hp"], "linewidth": 0.7, "alpha": 0.6},
    "nearest mark": {"color": COLOURS["hp"], "linewidth": 5, "alpha": 0.3},
    "added or moved": {"color": COLOURS["resp"], "linewidth": 1.8},
    "taken away": {"color": COLOURS["muted"], "linewidth": 1.2, "linestyle": ":"},
    "cursor": {"color": COLOURS["flag"], "linewidth": 1.1, "linestyle": "--"},
}


@styled
def plot_marks(
    beats: Beats,
    span_s: tuple[float, float],
    cursor_s: float,
    *,
    waveforms: Waveforms | None = None,
    cleaned: Beats | None = None,
    doubts_s: Sequence[tuple[float, float]] = (),
) -> Figure:
    """ECG, pressure and heart period, or without waveforms SAP and heart period. Each mark is a line.

    Rings show what ``cleaned`` puts in place of a value, and the spans in ``doubts_s`` are shaded.
    """
    start_s, stop_s = span_s
    names: list[str]
    if waveforms is None:
        names = [name for name in ("sap_mmhg", "hp_ms") if name in beats.channels]
    else:
        names = [*(name for name in ("ecg_mv", "pressure_mmhg") if name in waveforms.channels), "hp_ms"]
    heights = [3 if name in SIGNALS else 2 for name in names]
    grid = {"left": LEFT, "right": RIGHT, "bottom": 0.075, "top": 0.87, "hspace": 0.12}
    fig, axes = stacked(len(names), height=3.2, height_ratios=heights, gridspec_kw=grid)
    fig.set_layout_engine("none")

    marks_s = mark_times(beats)
    edits = [(edit.action, edit.time_s, edit.to_s) for edit in beats.edits]
    placed_s = np.array([to_s or time_s for action, time_s, to_s in edits if action != "delete"])
    left_s = np.array([time_s for action, time_s, _ in edits if action != "add"])
    lines = {
        "mark": marks_s,
        "nearest mark": marks_s[[np.abs(marks_s - cursor_s).argmin()]],
        "added or moved": placed_s[np.isin(placed_s.round(4), marks_s.round(4))],
        "taken away": left_s[~np.isin(left_s.round(4), marks_s.round(4))],
        "cursor": np.array([cursor_s]),
    }
    lines = {label: at_s[(at_s >= start_s) & (at_s <= stop_s)] for label, at_s in lines.items()}
    for ax, name in zip(axes, names, strict=True):
        for label, at_s in lines.items():
            if at_s.size:
                ax.vlines(at_s, 0, 1, transform=ax.get_xaxis_transform(), zorder=1, **_LINES[label])
                ax.plot([], label=label, **_LINES[label])  # its key in the legend
        for first_s, last_s in doubts_s:
            if first_s < stop_s and last_s > start_s:
                shade(ax, first_s, last_s, _DOUBT, label="doubtful")
        if waveforms is not None and name in SIGNALS:
            _draw_signal(ax, waveforms, name, span_s)
        else:
            _draw_values(ax, beats, cleaned or beats, name, span_s)
        ax.yaxis.set_major_locator(MaxNLocator(4, prune="upper"))
        ax.yaxis.set_label_coords(-0.055, 0.5)
    axes[-1].set_xlim(span_s)
    axes[-1].xaxis.set_major_formatter("{x:.7g} s")
    _write_periods(axes[0], beats, span_s)
    fig.text(0.005, 0.955, "Simulated" if beats.simulated else "", weight="bold")
    return with_legend(fig, ncols=7, loc="upper right", borderaxespad=0, columnspacing=1.2, handlelength=1.6)


def _draw_signal(ax: Axes, waveforms: Waveforms, name: str, span_s: tuple[float, float]) -> None:
    ax.set_ylabel("{}\n({})".format(*SIGNALS[name]))
    if span_s[0] < waveforms.start_s + waveforms.duration_s - 1 / waveforms.fs_hz:
        part = waveforms.between(*span_s)
        ax.plot(part.time_s, part.channel(name), color=colour_of(name), linewidth=0.9)


def _draw_values(ax: Axes, beats: Beats, cleaned: Beats, name: str, span_s: tuple[float, float]) -> None:
    """Each beat's value as a level from its mark to the next, with a ring at each repair."""
    start_s, stop_s = span_s
    begin_s, end_s = _limits(beats)
    shown = (end_s > start_s) & (begin_s < stop_s) & (beats.channel(name) > 0)
    ax.hlines(beats.channel(name)[shown], begin_s[shown], end_s[shown], color=colour_of(name), linewidth=2.2)
    begin_s, end_s = _limits(cleaned)
    mended = np.isin(begin_s, [repair.time_s for repair in cleaned.repairs if repair.channel == name])
    mended &= (end_s > start_s) & (begin_s < stop_s) & (cleaned.channel(name) > 0)
    if mended.any():
        rings = (begin_s + end_s)[mended] / 2, cleaned.channel(name)[mended]
        ax.plot(*rings, "o", color=COLOURS["flag"], markerfacecolor="none", label="after repair")
    ax.set_ylabel(f"{CHANNELS[name].name}\n({CHANNELS[name].unit})")
    ax.margins(y=0.2)


def _limits(beats: Beats) -> tuple[np.ndarray, np.ndarray]:
    """When each beat begins and ends, in s."""
    by_period_s = beats.time_s + np.nan_to_num(beats.hp_ms) / 1000
    alone = np.r_[gap_after(beats), True] & (beats.hp_ms > 0)
    return beats.time_s, np.where(alone, by_period_s, np.r_[beats.time_s[1:], by_period_s[-1]])


def _write_periods(ax: Axes, beats: Beats, span_s: tuple[float, float]) -> None:
    """Write each period above the axes, between its two marks, where there is room."""
    room_s = (span_s[1] - span_s[0]) / MOST_PERIODS_WRITTEN
    periods_ms = dict(zip(beats.time_s, beats.hp_ms, strict=True))
    marks_s = mark_times(beats)
    first, last = np.searchsorted(marks_s, span_s)
    for begin_s, end_s in pairwise(marks_s[max(0, first - 1) : last + 1]):
        left_s, right_s = np.clip([begin_s, end_s], *span_s)
        if right_s - left_s >= 0.7 * room_s:
            hp_ms = periods_ms.get(begin_s, np.nan)
            words = f"{hp_ms:.0f}" if hp_ms > 0 else "gap"
            write_above(ax, (left_s + right_s) / 2, words, y=1.04, size=8.5, color=COLOURS["hp"])
    ax.text(-0.008, 1.04, "HP (ms)", transform=ax.transAxes, ha="right", size=8.5, color=COLOURS["hp"])
