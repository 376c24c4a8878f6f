"""The drug test as it was recorded, and heart period against pressure over the rise."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from barolab.methods.oxford import REST_S, Oxford
from barolab.plots import COLOURS, mark_events
from barolab.plots.style import axis_label, beside_series, colour_of, shade, styled, with_legend

LEAST_SPAN_MS = 100  # of an axis of HP, so that a heart which does not answer looks flat


@styled
def plot_oxford(result: Oxford) -> Figure:
    """Both traces with the rise shaded, and its beats with the line and, if it is pinned down, the curve."""
    fig, (sap, hp, fit) = beside_series(result.title, result, height=4.6, width_ratios=[6, 5])
    shown = result.beats.between(result.start_s - REST_S, result.stop_s)
    for ax, channel in ((sap, "sap_mmhg"), (hp, "hp_ms")):
        ax.plot(shown.time_s, shown.channel(channel), color=colour_of(channel), linewidth=1)
        ax.set_ylabel(axis_label(channel))
    shade([sap, hp], result.nadir_s, result.peak_s)
    hp.sharex(sap)
    hp.set_xlabel("Time (s); the rise is shaded")
    mark_events([sap, hp], shown)
    _draw_fit(fit, result)
    for ax in (hp, fit):
        low, high = ax.get_ylim()
        if high - low < LEAST_SPAN_MS:
            ax.set_ylim((low + high - LEAST_SPAN_MS) / 2, (low + high + LEAST_SPAN_MS) / 2)
    return with_legend(fig, ncols=3)


def _draw_fit(ax: Axes, result: Oxford) -> None:
    ax.set(xlabel="SAP (mmHg)", ylabel="HP (ms)")
    ax.plot(result.sap_mmhg, result.hp_ms, ".", color=COLOURS["muted"], label="beats of the rise")
    if math.isnan(result.brs_oxford):
        ax.set_title("No rise to fit")
        return
    sap = np.linspace(result.sap_mmhg.min(), result.sap_mmhg.max(), 200)
    label = f"line: {result.brs_oxford:.1f} ms/mmHg"
    if math.isfinite(result.oxford_r):
        label += f", r = {result.oxford_r:.2f}"
    ax.plot(sap, result.intercept_ms + result.brs_oxford * sap, color=COLOURS["estimate"], label=label)
    if math.isfinite(result.operating_mmhg):
        rest = result.operating_mmhg, result.operating_hp_ms
        ax.plot(*rest, "o", color=COLOURS["flag"], markersize=7, label="operating point (rest)", zorder=3)
    if (curve := result.sigmoid) is None:
        ax.set_title("The beats pin down no sigmoid")
        return
    label = f"sigmoid: at most {result.max_gain:.1f} ms/mmHg"
    ax.plot(sap, curve.hp_ms(sap), color=COLOURS["up"], linewidth=2, label=label)
    look: dict[str, Any] = {"color": COLOURS["up"], "markeredgecolor": COLOURS["flag"], "markersize": 8}
    low, high = curve.threshold_mmhg, curve.saturation_mmhg
    ax.plot(low, curve.hp_ms(low), "^", label=f"threshold: {low:.0f} mmHg", **look)
    ax.plot(high, curve.hp_ms(high), "s", label=f"saturation: {high:.0f} mmHg", **look)
