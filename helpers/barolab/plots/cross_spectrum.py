"""Power, coherence, gain and phase against frequency: estimated, exact, or both."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from barolab.bands import LF_HZ
from barolab.methods.cross_spectrum import CrossSpectrum
from barolab.model.truth import Truth
from barolab.plots.style import COLOURS, figure, shade_lf, styled, with_legend, write_above
from barolab.results import Array

TRUTH: dict[str, Any] = {"color": COLOURS["truth"], "linestyle": "--", "linewidth": 1.1}


def break_wraps(phase: Array) -> Array:
    """Phase with a gap wherever it wraps from one end of the axis to the other."""
    return np.where(abs(np.diff(phase, prepend=phase[:1])) > np.pi, np.nan, phase)


def frequency_axes(ax: Axes, kind: str, top_hz: float = 0.5) -> None:
    """Label and scale axes for "k2", "gain" or "phase" against frequency, with the LF band shaded."""
    labels = {"k2": "Squared coherence K²", "gain": "Gain (ms/mmHg)", "phase": "Phase (rad)"}
    ax.set(xlim=(0, top_hz), xlabel="Frequency (Hz)", ylabel=labels[kind])
    shade_lf(ax)
    if kind == "k2":
        ax.set_ylim(0, 1.03)
    if kind == "phase":
        ax.set_ylim(-3.3, 3.3)
        ax.set_yticks(np.pi * np.arange(-1, 1.1, 0.5), ["−π", "−π/2", "0", "π/2", "π"])
        ax.axhline(0, color=COLOURS["muted"], linewidth=0.6)


def power_axes(ax: Axes, name: str, top_hz: float) -> None:
    """The same for the power of "hp" or "sap"."""
    unit = {"hp": "ms²/Hz", "sap": "mmHg²/Hz"}[name]
    ax.set(xlim=(0, top_hz), xlabel="Frequency (Hz)", ylabel=f"{name.upper()} power ({unit})")
    shade_lf(ax)


def name_bands(ax: Axes, top_hz: float) -> None:
    """Write LF and HF over their bands."""
    write_above(ax, sum(LF_HZ) / 2, "LF", y=1.02)
    write_above(ax, (LF_HZ[1] + top_hz) / 2, "HF", y=1.02)


def _panels(title: str, result: CrossSpectrum | Truth) -> tuple[Figure, dict[str, Axes]]:
    layout = [["hp"] * 3 + ["sap"] * 3, ["k2"] * 2 + ["gain"] * 2 + ["phase"] * 2]
    fig, axes = figure(title=title, source=result, height=5, mosaic=layout)
    for kind in ("k2", "gain", "phase"):
        frequency_axes(axes[kind], kind, result.freq_hz[-1])
    for name in ("hp", "sap"):
        axes[name].set_yscale("log")
        power_axes(axes[name], name, result.freq_hz[-1])
        name_bands(axes[name], result.freq_hz[-1])
    return fig, axes


def _draw_relation(axes: dict[str, Axes], result: CrossSpectrum | Truth, label: str, **style: Any) -> None:
    for kind, values in (("k2", result.k2), ("gain", result.gain), ("phase", break_wraps(result.phase))):
        axes[kind].plot(result.freq_hz, values, label=label if kind == "gain" else "", **style)


def _draw_truth(axes: dict[str, Axes], truth: Truth) -> None:
    _draw_relation(axes, truth, "truth (apparent gain)", **TRUTH)
    for name, channel in (("hp", "hp_ms"), ("sap", "sap_mmhg")):
        axes[name].plot(truth.freq_hz, truth.power(channel), **TRUTH)


def _finish(fig: Figure, axes: dict[str, Axes], result: CrossSpectrum | Truth, colour: str) -> Figure:
    peaks_hz = [result.lf.freq, result.hf.freq]
    for kind, key in (("k2", "k2"), ("gain", "brs"), ("phase", "phase")):
        values = [getattr(result.lf, key), getattr(result.hf, key)]
        label = "read at each band's peak of K²" if kind == "gain" else ""
        axes[kind].plot(peaks_hz, values, "o", color=colour, markersize=6, label=label, clip_on=False)
    axes["gain"].set_ylim(bottom=0)
    return with_legend(fig)


@styled
def plot_cross_spectrum(result: CrossSpectrum, truth: Truth | None = None) -> Figure:
    """The two power spectra above; coherence, gain and phase below. ``truth`` is added dashed."""
    fig, axes = _panels("Cross-spectrum", result)
    axes["hp"].plot(result.freq_hz, result.power_hp, color=COLOURS["hp"])
    axes["sap"].plot(result.freq_hz, result.power_sap, color=COLOURS["sap"])
    _draw_relation(axes, result, "estimate", color=COLOURS["estimate"])
    if truth is not None:
        _draw_truth(axes, truth)
    spans = {"lf": LF_HZ, "hf": (LF_HZ[1], result.freq_hz[-1])}
    for band, k2 in result.k2_threshold.items():
        axes["k2"].plot(spans[band], [k2, k2], ":", color=COLOURS["muted"], label="chance level of the peak")
    return _finish(fig, axes, result, COLOURS["estimate"])


@styled
def plot_truth(truth: Truth) -> Figure:
    """The exact spectra, with the reflex gain and its phase beside the apparent gain and its phase."""
    fig, axes = _panels("Exact answers", truth)
    _draw_truth(axes, truth)
    reflex = truth.arms["reflex"]
    axes["gain"].plot(truth.freq_hz, abs(reflex), color=COLOURS["hp"], label="reflex gain and phase")
    axes["phase"].plot(truth.freq_hz, break_wraps(np.angle(reflex)), color=COLOURS["hp"])
    return _finish(fig, axes, truth, COLOURS["truth"])
