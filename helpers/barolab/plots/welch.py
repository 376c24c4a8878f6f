"""The averaged spectra behind the Welch gain and the alpha index."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from barolab.methods.welch import AlphaIndex, WelchGain, WelchSpectra
from barolab.model.truth import Truth
from barolab.plots.cross_spectrum import TRUTH, frequency_axes, power_axes
from barolab.plots.style import COLOURS, figure, styled, with_legend


def _finish(fig: Figure, ax: Axes, result: WelchSpectra, key: str, truth: Truth | None) -> Figure:
    """Rule each band's index across the axes of gain."""
    for (band, inside), colour in zip(result.bands.items(), ("up", "down"), strict=True):
        if np.isfinite(value := getattr(result, f"{key}_{band}")):
            label = f"{band.upper()}: {value:.1f} ms/mmHg"
            ax.plot(result.freq_hz[inside][[0, -1]], [value] * 2, color=COLOURS[colour], label=label)
    if truth is not None:
        ax.plot(truth.freq_hz, abs(truth.arms["reflex"]), **TRUTH, label="reflex gain")
    ax.set_ylim(bottom=0)
    return with_legend(fig)


@styled
def plot_welch_gain(result: WelchGain, truth: Truth | None = None) -> Figure:
    """Coherence and gain, thick where they count. ``truth`` adds the reflex gain, dashed."""
    fig, axes = figure(1, 2, title=result.title, source=result, height=3.3)
    counted = np.logical_or(*result.bands.values()) & (result.k2 >= result.min_k2)
    for ax, kind in zip(axes, ("k2", "gain"), strict=True):
        values, label = getattr(result, kind), "frequencies that count" if kind == "gain" else ""
        frequency_axes(ax, kind, result.freq_hz[-1])
        ax.plot(result.freq_hz, values, color=COLOURS["estimate"], linewidth=0.8, alpha=0.6)
        ax.plot(result.freq_hz[counted], values[counted], ".", color=COLOURS["estimate"], label=label)
    axes[0].axhline(result.min_k2, color=COLOURS["muted"], linestyle=":", label="least coherence")
    return _finish(fig, axes[1], result, "brs_welch", truth)


@styled
def plot_alpha_index(result: AlphaIndex, truth: Truth | None = None) -> Figure:
    """The two power spectra, and the root of their ratio. ``truth`` adds the reflex gain, dashed."""
    fig, axes = figure(1, 3, title=result.title, source=result, height=3.3)
    for ax, name in zip(axes, ("hp", "sap"), strict=False):
        power = getattr(result, f"power_{name}")
        ax.plot(result.freq_hz, power, color=COLOURS[name])
        inside = np.logical_or(*result.bands.values())
        ax.fill_between(result.freq_hz, power, where=inside, color=COLOURS[name], alpha=0.25, linewidth=0)
        ax.set_ylim(bottom=0)
        power_axes(ax, name, result.freq_hz[-1])
    frequency_axes(axes[2], "gain", result.freq_hz[-1])
    ratio = np.sqrt(result.power_hp / result.power_sap)
    axes[2].plot(result.freq_hz, ratio, color=COLOURS["estimate"], label="root of HP power over SAP power")
    return _finish(fig, axes[2], result, "alpha", truth)
