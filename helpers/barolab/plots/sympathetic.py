"""Where the sympathetic sequences lie, and how burst incidence falls with diastolic pressure."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from barolab.methods.sympathetic import Incidence, SympatheticSequences
from barolab.plots.beats import draw_channel
from barolab.plots.sequences import DIRECTIONS, draw_runs
from barolab.plots.style import COLOURS, beside_series, styled, with_legend
from barolab.results import Array

INCIDENCE_AXES = {"xlabel": "DAP before the beat (mmHg)", "ylabel": "Bursts per 100 beats", "ylim": (-6, 106)}


def dot_areas(incidence: Incidence) -> Array:
    """Marker areas that grow with each bin's share of the beats."""
    areas: Array = 6 + 110 * incidence.n_beats / incidence.n_beats.max()
    return areas


@styled
def plot_sympathetic(result: SympatheticSequences) -> Figure:
    """DAP and the burst rate with the sequences picked out, their slopes, and incidence against DAP."""
    panels = 1 if result.beats.msna_burst is None else 2
    fig, axes = beside_series(result.title, result, panels, height=4.8, width_ratios=[2.4, 1])
    channels, slopes, summary = ["dap_mmhg", "msna_hz"], axes[2], result.summary()
    for ax, channel in zip(axes, channels, strict=False):
        draw_channel(ax, result.beats, channel, alpha=0.6, linewidth=0.9)
    for word, direction in DIRECTIONS.items():
        label = f"{result.runs.number(direction)} with DAP {word} ({summary[f'sseq_{word}_pct']:.1f} %)"
        draw_runs(axes, result, channels, word, label, linewidth=2.2, markersize=0)
    slopes.set(xlabel="Change in DAP (mmHg)", ylabel="Change in rate (bursts/s)")
    if np.isfinite(slope := summary["sbrs"]):
        slopes.axline((0, 0), slope=slope, color=COLOURS["estimate"])
        slopes.set_title(f"Mean slope {slope:.3f}")
    if panels == 2:
        _draw_incidence(axes[3], result.incidence)
    return with_legend(fig)


def _draw_incidence(ax: Axes, bins: Incidence) -> None:
    label = "a bin of DAP (larger: more beats)"
    ax.scatter(bins.dap_mmhg, bins.per_100_beats, dot_areas(bins), color=COLOURS["msna"], label=label)
    slope, intercept = bins.line()
    if np.isfinite(slope):
        ax.plot(bins.dap_mmhg, intercept + slope * bins.dap_mmhg, color=COLOURS["estimate"])
        ax.set_title(f"Incidence slope {slope:.1f}")
    ax.set(**INCIDENCE_AXES)
