"""The average course of SAP and HP around a rise in pressure."""

import numpy as np
from matplotlib.figure import Figure

from barolab.methods.prsa import Prsa
from barolab.plots.style import COLOURS, DOTTED, figure, styled, with_legend


@styled
def plot_prsa(result: Prsa) -> Figure:
    """Both averaged curves, with the beats that give the rise and the step picked out."""
    fig, axes = figure(1, 2, title=result.title, source=result, height=3.2, sharex=True)
    offsets = result.offsets
    rises = f"{result.prsa_anchors} rises, of {result.prsa_rise_mmhg:.1f} mmHg on average"
    step = f"A step of {result.prsa_ms:.1f} ms, or {result.brs_prsa:.1f} ms/mmHg"
    panels = [("sap", "mmHg", [-1, 0], rises), ("hp", "ms", [-2, -1, 0, 1], step)]
    for ax, (name, unit, used, title) in zip(axes, panels, strict=True):
        curve, chosen = getattr(result, f"{name}_curve"), np.isin(offsets, used)
        ax.axvline(0, **DOTTED)
        ax.plot(offsets, curve, ".-", color=COLOURS[name])
        label = "beats that enter the index"
        ax.plot(offsets[chosen], curve[chosen], "o", color=COLOURS["estimate"], markersize=6, label=label)
        ax.set(xlabel="Beats from the rise", ylabel=f"Mean change in {name.upper()} ({unit})")
        ax.set_title(title if result.prsa_anchors else "No rise in pressure")
    return with_legend(fig)
