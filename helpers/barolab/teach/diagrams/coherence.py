"""How pressure and heart period come to share a rhythm, how closely they do, and what chance gives."""

import numpy as np
from matplotlib.figure import Figure

from barolab.bands import LF_HZ
from barolab.beats import Beats
from barolab.methods.cross_spectrum import CrossSpectrum
from barolab.methods.series import detrend
from barolab.plots.cross_spectrum import frequency_axes
from barolab.plots.style import COLOURS, beside_series, figure, styled, with_legend, write_above
from barolab.results import Array

NEARBY_HZ = 0.02


@styled
def routes() -> Figure:
    """The reflex, the feedforward, and breathing acting on both."""
    fig, ax = figure(title="Three ways to move together", source="a sketch", height=2.9)
    ax.set(xlim=(0, 10), ylim=(-0.1, 3.6))
    ax.axis("off")
    for x, y, text, name in ((2, 1, "SAP", "sap"), (8, 1, "HP", "hp"), (5, 3.2, "Breathing", "resp")):
        box = {"boxstyle": "round,pad=0.6", "facecolor": "white", "edgecolor": COLOURS[name], "linewidth": 2}
        ax.text(x, y, text, ha="center", va="center", size=12, weight="bold", bbox=box)
    for start, end, name in (
        ((2.55, 1.15), (7.5, 1.15), "sap"),
        ((7.5, 0.8), (2.55, 0.8), "hp"),
        ((4.2, 3.0), (2.25, 1.45), "resp"),
        ((5.8, 3.0), (7.75, 1.45), "resp"),
    ):
        ax.annotate("", end, start, arrowprops={"arrowstyle": "-|>", "color": COLOURS[name], "linewidth": 2})
    ax.text(5, 1.3, "1  Baroreflex: higher pressure, longer beat", ha="center")
    ax.text(5, 0.45, "2  Feedforward: a beat's length changes the next pressure", ha="center")
    ax.text(3.0, 2.3, "3  changes the filling\nof the heart", ha="right")
    ax.text(7.0, 2.3, "3  changes the traffic\nin the vagus nerve", ha="left")
    return fig


@styled
def coherence_and_gain(result: CrossSpectrum) -> Figure:
    """Coherence and gain against frequency, with each band's reading and any threshold."""
    fig, (left, right) = figure(1, 2, title="Coherence and gain", source=result, height=3.1)
    colour = COLOURS["estimate"]
    for ax, kind, values, key in ((left, "k2", result.k2, "k2"), (right, "gain", result.gain, "brs")):
        frequency_axes(ax, kind, result.freq_hz[-1])
        ax.plot(result.freq_hz, values, color=colour)
        for band, peak in (("LF", result.lf), ("HF", result.hf)):
            value = getattr(peak, key)
            ax.plot(peak.freq, value, "o", color=colour, markersize=7, clip_on=False)
            text = f"{band}: {value:.2f}" if kind == "k2" else f"{band}: {value:.1f}"
            write_above(ax, peak.freq, text)
    right.set_ylim(bottom=0)
    spans_hz = {"lf": LF_HZ, "hf": (LF_HZ[1], result.freq_hz[-1])}
    for band, k2 in result.k2_threshold.items():
        left.plot(spans_hz[band], [k2, k2], ":", color="black", label=f"{band.upper()} threshold: {k2:.2f}")
    return with_legend(fig, loc="outside lower left")


def one_rhythm(beats: Beats, freq_hz: float) -> tuple[Array, Array]:
    """SAP and HP with only their waves within 0.02 Hz of ``freq_hz``, and HP slid into step with SAP."""
    sap, hp = np.fft.rfft(detrend(np.array([beats.sap_mmhg, beats.hp_ms])))
    all_hz = np.fft.rfftfreq(len(beats), beats.hp_ms.mean() / 1000)
    others = abs(all_hz - freq_hz) > NEARBY_HZ
    sap[others] = hp[others] = 0
    phase = np.angle(np.sum(hp * sap.conj()))
    return np.fft.irfft(sap, len(beats)), np.fft.irfft(hp * np.exp(-1j * phase), len(beats))


@styled
def slope(beats: Beats, sap: Array, hp: Array) -> Figure:
    """The waves from `one_rhythm` against time, and against each other with their straight line."""
    fig, (upper, lower, both) = beside_series("One rhythm alone", beats, height=3.4, width_ratios=[1.7, 1])
    upper.plot(beats.time_s, sap, color=COLOURS["sap"])
    upper.set_ylabel("SAP wave (mmHg)")
    upper.tick_params(labelbottom=True)
    lower.plot(beats.time_s, hp, color=COLOURS["hp"])
    lower.set_ylabel("HP wave (ms)")
    both.plot(sap, hp, ".", color=COLOURS["muted"])
    ends = np.array([sap.min(), sap.max()])
    both.plot(ends, np.polyval(np.polyfit(sap, hp, 1), ends), color=COLOURS["estimate"], linewidth=2)
    both.set(xlabel=upper.get_ylabel(), ylabel=lower.get_ylabel(), title="A dot for each beat")
    return fig


@styled
def against_chance(result: CrossSpectrum, chance: Array) -> Figure:
    """The LF peaks of the surrogates, the level that 95 % of them stay below, and the recording's peak."""
    fig, ax = figure(title="The recording against its surrogates", source=result, height=2.7)
    ax.hist(chance, np.linspace(0, 1, 41), color=COLOURS["muted"], alpha=0.5, label="surrogates")
    ax.axvline(np.percentile(chance, 95), color="black", linestyle=":", label="95 % stay below")
    ax.axvline(result.lf.k2, color=COLOURS["estimate"], linewidth=2.5, label="the recording")
    ax.set(xlim=(0, 1), xlabel="LF peak of coherence", ylabel="Number of surrogates")
    return with_legend(fig, ncols=1, loc="outside right center")
