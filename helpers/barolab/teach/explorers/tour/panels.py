"""The upper row of the four-slider explorer: one recording, in time and by frequency."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from barolab.bands import LF_HZ
from barolab.beats import Beats
from barolab.methods.sequences import Sequences
from barolab.model.truth import Truth
from barolab.plots.cross_spectrum import TRUTH, break_wraps, frequency_axes
from barolab.plots.sequences import DIRECTIONS, run_paths
from barolab.plots.style import COLOURS
from barolab.results import Array
from barolab.teach.drawing import SIGNALS, plot
from barolab.teach.explorers.tour.readings import NUDGE_MMHG, Recorded

SHOWN_S = 30
REFLEX: dict[str, Any] = {"color": COLOURS["pvr"], "linestyle": ":", "linewidth": 1.8}
SMALL: dict[str, Any] = {"size": 8.5, "color": "#555555"}
_FINER = 4
_FIRST_BEAT = 100  # away from the ends, where picking out the slow wave is least sure


def slow_wave(values: Array, beat_s: float) -> Array:
    """The LF part of a series, with no shift in time, at four points a beat."""
    waves, freq_hz = np.fft.rfft(values), np.fft.rfftfreq(len(values), beat_s)
    waves[(freq_hz < LF_HZ[0]) | (freq_hz > LF_HZ[1])] = 0
    return _FINER * np.fft.irfft(waves, _FINER * len(values))


def upper_axes(axes: dict[str, Axes]) -> None:
    """Scale and label the "beats", and "k2", "gain" and "phase" against frequency."""
    axes["beats"].set(xlim=(0, SHOWN_S), ylim=(-1.2, 1.35), yticks=[], xlabel="Time (s)")
    axes["beats"].set_title("The beats, and their slow waves (thick)")
    axes["beats"].spines["left"].set_visible(False)
    for kind, title in (("k2", "Coherence"), ("gain", "Gain (ms/mmHg)"), ("phase", "Phase (rad)")):
        frequency_axes(axes[kind], kind)
        axes[kind].set(ylabel="", title=title)
        axes[kind].set_xticks([0, 0.1, 0.2, 0.3, 0.4], ["0", "0.1", "0.2", "0.3", "0.4"])
    axes["k2"].set(ylim=(0, 1.2), yticks=[0, 0.5, 1])
    axes["gain"].set(ylim=(0, 30), yticks=[0, 10, 20, 30])
    axes["phase"].set_yticks([-3, 0, 3], ["−3", "0", "3"])
    axes["k2"].text(sum(LF_HZ) / 2, 1.09, "LF", ha="center", **SMALL)
    for band, x in (("LF", sum(LF_HZ) / 2), ("HF", 0.32)):
        axes["gain"].text(x, 27.2, band, ha="center", **SMALL)
    axes["phase"].text(0.49, 2.2, "↑ HP leads", ha="right", **SMALL)
    axes["phase"].text(0.49, -2.8, "↓ HP trails", ha="right", **SMALL)


def plot_overlay(ax: Axes, found: Sequences) -> None:
    """Half a minute of SAP and HP on top of each other, with the sequences marked beneath."""
    beat_s = found.beats.hp_ms.mean() / 1000
    time_s = (np.arange(len(found.beats)) - _FIRST_BEAT) * beat_s
    shown = (time_s >= 0) & (time_s <= SHOWN_S)
    for name, unit, x, side in (("sap", "mmHg", 0.3, "left"), ("hp", "ms", SHOWN_S, "right")):
        values = found.beats.channel(SIGNALS[name])
        change = values - values[shown].mean()
        slow = slow_wave(change, beat_s)
        size = max(abs(change[shown]).max(), abs(slow[::_FINER][shown]).max())
        plot(ax, time_s[shown], change[shown] / size, name, ".-", lw=0.6, ms=3, alpha=0.45)
        plot(ax, time_s[0] + np.arange(len(slow)) * beat_s / _FINER, slow / size, name, lw=2.4)
        scale = f"{name.upper()} ±{size:.0f} {unit}"
        ax.text(x, 1.1, scale, ha=side, size=8.5, color=COLOURS[name], animated=True)
    for word, direction in DIRECTIONS.items():
        plot(ax, run_paths(found.runs, direction, time_s), -1.11, word, lw=4)


def plot_spectra(axes: dict[str, Axes], runs: Sequence[Recorded], truth: Truth, breathing_hz: float) -> None:
    """Coherence, gain and phase, exact and from the first run. Each other run gets a dot."""
    for kind, key in (("k2", "k2"), ("gain", "brs"), ("phase", "phase")):
        for result, look in ((runs[0].spectrum, {"color": "estimate"}), (truth, TRUTH)):
            values = getattr(result, kind)
            plot(axes[kind], result.freq_hz, break_wraps(values) if kind == "phase" else values, **look)
        plot_readings(axes[kind], truth.lf.freq, [getattr(run.lf, key) for run in runs], "estimate")
    plot(axes["gain"], truth.freq_hz, abs(truth.arms["reflex"]), **REFLEX)
    k2 = truth.k2[np.searchsorted(truth.freq_hz, breathing_hz)]
    plot(axes["k2"], breathing_hz, [1.05, k2], "resp", lw=0.9)
    green = COLOURS["resp"]
    axes["k2"].text(breathing_hz, 1.09, "breathing", ha="center", color=green, size=8.5, animated=True)


def plot_readings(ax: Axes, x: float, values: Sequence[float], colour: str, **look: Any) -> None:
    """A large dot for this recording's value, which is the first, and small ones for any others."""
    plot(ax, x, values[0], colour, "o", ms=6.5, mec="white", zorder=5, **look)
    if values[1:]:
        plot(ax, x, values[1:], "muted", ".", alpha=0.6)


def unstable_panel(figure: Figure) -> Callable[[Beats | None], None]:
    """A growing oscillation, laid over the whole upper row. Given None, it goes away."""
    hidden: dict[str, Any] = {"animated": True, "visible": False, "in_layout": False}
    figure.add_artist(cover := Rectangle((0, 0.5), 1, 0.435, color="white", zorder=10, **hidden))
    ax = figure.add_axes((0.07, 0.61, 0.91, 0.27), zorder=11, **hidden)
    ax.set(xlim=(0, 240), ylim=(-15, 15), ylabel="SAP swing (mmHg)", xlabel="Time (s)")
    ax.set_title(
        f"Unstable: even with no noise, a push of {NUDGE_MMHG:g} mmHg grows into waves that never die away"
    )
    (line,) = ax.plot([], color=COLOURS["sap"], linewidth=1)

    def draw(beats: Beats | None) -> None:
        cover.set_visible(beats is not None)
        ax.set_visible(beats is not None)
        if beats is not None:
            line.set_data(beats.time_s, beats.channel("sap_mmhg") - beats.channel("sap_mmhg")[0])

    return draw
