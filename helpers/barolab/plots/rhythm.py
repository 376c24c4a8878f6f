"""The evidence behind the verdict on a rhythm."""

import numpy as np
from matplotlib.figure import Figure

from barolab.plots.style import COLOURS, figure, styled, with_legend
from barolab.prepare.rhythm import Rhythm

_SHADES = {
    "fibrillation": ("like fibrillation", "#CC79A7"),
    "bigeminy": ("bigeminy", "#E69F00"),
    "premature": ("frequent premature beats", "#999933"),
    "paced": ("fixed rate", "#777777"),
}


@styled
def plot_rhythm(result: Rhythm) -> Figure:
    """The periods with each episode shaded, and each period against the one before (a Poincaré plot)."""
    fig, (course, pairs) = figure(1, 2, title="Rhythm", source=result, height=3.4, width_ratios=[2.3, 1])
    time_s, hp_ms, early = result.time_s, result.hp_ms, result.premature
    course.plot(time_s, hp_ms, ".-", color=COLOURS["hp"], linewidth=0.4, markersize=2.5)
    rings = {"color": COLOURS["flag"], "fillstyle": "none", "markeredgewidth": 0.7}
    if early.any():
        course.plot(time_s[early], hp_ms[early], "o", label="premature beat", **rings)
    for kind, (label, colour) in _SHADES.items():
        for _, start_s, stop_s in (episode for episode in result.episodes if episode.kind == kind):
            course.axvspan(start_s, stop_s, color=colour, alpha=0.25, linewidth=0, label=label)
    course.set(title=f"It {result.verdict}", xlabel="Time (s)", ylabel="HP (ms)")

    pairs.plot(hp_ms[:-1], hp_ms[1:], ".", color=COLOURS["hp"], markersize=2.5, alpha=0.6)
    pairs.set(title="Each period against the last", xlabel="HP (ms)", ylabel="Next HP (ms)", aspect="equal")
    if not np.isnan(hp_ms).all():
        margin_ms = 50  # so that a fixed rate looks fixed
        limits = np.nanmin(hp_ms) - margin_ms, np.nanmax(hp_ms) + margin_ms
        course.set(ylim=limits)
        pairs.set(xlim=limits, ylim=limits)
    return with_legend(fig, loc="outside lower left")
