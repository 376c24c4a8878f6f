"""Gain over time, and the oscillations behind it."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from barolab.bands import HF_TOP_HZ, LF_HZ
from barolab.beats import CHANNELS
from barolab.errors import check_count
from barolab.methods.oscillations import Oscillations
from barolab.methods.trs import Trs
from barolab.plots import COLOURS, figure, mark_events, shade_lf
from barolab.plots.beats import draw_channel
from barolab.plots.style import axis_label, broken_after, label_edges, stacked, styled
from barolab.results import Array

SERIES = {"sap": "sap_mmhg", "hp": "hp_ms"}
_ABOVE: dict[str, Any] = {"loc": "lower right", "bbox_to_anchor": (1, 1), "borderaxespad": 0, "borderpad": 0}


def fitted_curve(result: Trs, name: str, window: int, steps: int | None = None) -> tuple[Array, Array]:
    """Close-set times in one window, and the sum there of the first ``steps`` sinusoids of "sap" or "hp"."""
    waves: Oscillations = getattr(result, name)
    beats = slice(result.starts[window], result.stops[window])
    time_s, values = result.beats.time_s[beats], result.beats.channel(SERIES[name])[beats]
    freq_hz, amplitude, phase = (x[window, :steps] for x in (waves.freq_hz, waves.amplitude, waves.phase))

    def total(at_s: Array) -> Array:
        angle = 2 * np.pi * np.outer(at_s - time_s[0], freq_hz) + phase
        sums: Array = np.nansum(amplitude * np.sin(angle), axis=1)
        return sums

    fine_s = np.linspace(time_s[0], time_s[-1], 8 * len(time_s))
    return fine_s, total(fine_s) + np.mean(values - total(time_s))


@styled
def plot_trs(result: Trs, *, window: int | None = None) -> Figure:
    """The series, their oscillations and the gain through time; or, given ``window``, that window's fit."""
    if window is not None:
        return _plot_window(result, check_count("window", window, 0, len(result.stops) - 1))
    if len(result.stops) == 1:
        return _plot_window(result, 0)
    heights = [1, 1, 1.4, 1.4]
    fig, axes = stacked(4, title="Moving gain (TRS)", source=result, height=6.4, height_ratios=heights)
    for ax, channel in zip(axes, SERIES.values(), strict=False):
        draw_channel(ax, result.beats, channel)
    _draw_oscillations(axes[2], result)
    line = broken_after(np.diff(result.starts) > 1, result.time_s, result.gain)
    axes[3].plot(*line, color=COLOURS["estimate"], linewidth=0.6, alpha=0.5)
    axes[3].scatter(result.time_s, result.gain, 30 * result.weight, COLOURS["estimate"], linewidths=0)
    text = f"Gain of each {result.window_s:.3g} s window: larger dots weigh more"
    mean = f"; weighted mean {result.brs_trs:.1f} ms/mmHg" if result.pairs.gain.size else "; no coherent pair"
    axes[3].set(xlabel="Time (s)", ylabel="Gain (ms/mmHg)", ylim=(0, None), title=text + mean)
    mark_events(axes, result.beats)
    fig.align_ylabels()
    return fig


def _draw_oscillations(ax: Axes, result: Trs) -> None:
    every = math.ceil(len(result.stops) / 300)  # more columns of dots than this cannot be told apart
    for name, channel in SERIES.items():
        waves: Oscillations = getattr(result, name)
        freq_hz, share = waves.freq_hz[::every], waves.share[::every]
        time_s = np.broadcast_to(result.time_s[::every, None], freq_hz.shape)
        size = 45 if name == "sap" else 18
        ax.scatter(time_s, freq_hz, size * share, COLOURS[name], linewidths=0, label=CHANNELS[channel].name)
    ax.axhspan(*LF_HZ, color=COLOURS["band"], zorder=0, linewidth=0)
    title = "Oscillations: larger dots remove more variance; LF is shaded"
    ax.set(ylabel="Frequency (Hz)", ylim=(0, HF_TOP_HZ + 0.02), title=title)
    ax.legend(ncols=2, markerscale=1.3, **_ABOVE)


def _plot_window(result: Trs, window: int) -> Figure:
    fig, axes = figure(
        2, 2, title="One TRS window", source=result, height=4.4, sharex="col", width_ratios=[1.5, 1]
    )
    beats, paired = result.beats[result.starts[window] : result.stops[window]], result.pairs.window == window
    for (left, right), (name, channel) in zip(axes, SERIES.items(), strict=True):
        waves = getattr(result, name)
        left.plot(beats.time_s, beats.channel(channel), "o", color=COLOURS[name])
        left.plot(*fitted_curve(result, name, window), color=COLOURS[name], linewidth=1)
        left.set_ylabel(axis_label(channel))
        left.set_title(f"The sinusoids remove {np.nansum(waves.share[window]):.0%} of the variance")
        freq_hz, amplitude = waves.freq_hz[window], waves.amplitude[window]
        chosen = getattr(result.pairs, name)[paired]
        right.vlines(freq_hz, 0, amplitude, color=COLOURS[name])
        label = "in a coherent pair"
        right.plot(freq_hz[chosen], amplitude[chosen], "o", color=COLOURS["estimate"], ms=6, label=label)
        right.set(ylabel=f"Amplitude ({CHANNELS[channel].unit})", ylim=(0, None))
        shade_lf(right)
    axes[0, 1].set_title(f"Gain {result.gain[window]:.1f} ms/mmHg" if paired.any() else "No coherent pair")
    axes[0, 1].legend(handletextpad=0, **_ABOVE)
    label_edges(axes[:, 0], "Time (s)")
    axes[1, 1].set(xlabel="Frequency (Hz)", xlim=(0, max(HF_TOP_HZ, axes[1, 1].get_xlim()[1])))
    return fig
