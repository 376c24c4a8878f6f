"""One wave and its parts, and the spectrum of a recording's heart period."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.signal import periodogram

from barolab.beats import Beats
from barolab.plots.cross_spectrum import name_bands
from barolab.plots.style import COLOURS, figure, shade_lf, styled
from barolab.results import Array

TOP_HZ = 0.5


def spectrum(beats: Beats) -> tuple[Array, Array]:
    """Frequencies in Hz, and the power of HP at each in ms². They add up to its variance about a line."""
    beats_per_s = 1000 / beats.hp_ms.mean()
    freq_hz, power = periodogram(beats.hp_ms, beats_per_s, detrend="linear", scaling="spectrum")
    return freq_hz, power


def spectrum_axes(ax: Axes) -> None:
    """Axes for power against frequency, with the two bands named."""
    ax.set(xlim=(0, TOP_HZ), xlabel="Frequency (Hz)", ylabel="Power (ms²)")
    shade_lf(ax)
    name_bands(ax, TOP_HZ)


@styled
def one_wave() -> Figure:
    """A wave in heart period, with its amplitude and one cycle marked."""
    fig, ax = figure(title="One wave", source="a sketch", height=2.5)
    time_s = np.linspace(0, 30, 300)
    ax.plot(time_s, 900 + 40 * np.sin(2 * np.pi * 0.1 * time_s), color=COLOURS["hp"])
    ax.axhline(900, color=COLOURS["muted"], linewidth=0.7)
    both_ways = {"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", (2.5, 946), (12.5, 946), arrowprops=both_ways)
    ax.text(7.5, 950, "one cycle: 10 s, so 0.1 Hz", ha="center")
    ax.annotate("", (22.5, 900), (22.5, 940), arrowprops=both_ways)
    ax.text(22.5, 946, "amplitude: 40 ms", ha="center")
    ax.text(30.2, 900, "mean", va="center", color=COLOURS["muted"])
    ax.set(xlim=(0, 30), ylim=(850, 965), xlabel="Time (s)", ylabel="HP (ms)")
    return fig


@styled
def beats_and_spectra(runs: Mapping[str, Beats]) -> Figure:
    """A row for each named run: its heart period against time, and the spectrum of that."""
    fig, axes = figure(
        len(runs),
        2,
        title="Heart period and its spectrum",
        source=next(iter(runs.values())).source.partition(",")[0],
        height=1.2 + 1.5 * len(runs),
        squeeze=False,
        width_ratios=[1.6, 1],
    )
    for (left, right), (name, beats) in zip(axes, runs.items(), strict=True):
        left.plot(beats.time_s - beats.time_s[0], beats.hp_ms, color=COLOURS["hp"], linewidth=1)
        left.set(title=f"Breathing: {name}", xlabel="Time (s)", ylabel="HP (ms)")
        freq_hz, power = spectrum(beats)
        right.vlines(freq_hz, 0, power, color=COLOURS["hp"], linewidth=1.6)
        spectrum_axes(right)
        right.set_ylim(bottom=0)
    fig.align_ylabels()
    return fig
