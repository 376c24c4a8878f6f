"""Heart period in deep breathing, breath by breath."""

from matplotlib.figure import Figure

from barolab.methods.deep_breathing import MARGIN_S, RESPIRATION, DeepBreathing
from barolab.plots.bedside import draw_channel, stated
from barolab.plots.style import COLOURS, shade, stacked, styled


@styled
def plot_deep_breathing(result: DeepBreathing) -> Figure:
    """Each breath's longest and shortest period, below the respiration if that gave the breaths."""
    heights = [1, 2] if result.cycles_from == RESPIRATION else [1]
    height = 2.4 + len(heights)
    fig, axes = stacked(len(heights), title=result.title, source=result, height=height, height_ratios=heights)
    hp_ax, time_s = axes[-1], result.beats.time_s
    span_s = (max(result.start_s - MARGIN_S, time_s[0]), min(result.stop_s + MARGIN_S, time_s[-1]))
    if result.cycles_from == RESPIRATION:
        draw_channel(axes[0], result, "resp", span_s)
        axes[0].set(ylabel="Respiration", yticks=[])
    draw_channel(hp_ax, result, "hp_ms", span_s)
    for start_s, stop_s in result.cycles_s:
        shade(axes, start_s, stop_s, edge=2)
    style = {"color": COLOURS["estimate"], "markersize": 6, "linestyle": ""}
    handles = [
        *hp_ax.plot(*result.longest.T, marker="^", label="longest in the breath", **style),
        *hp_ax.plot(*result.shortest.T, marker="v", label="shortest in the breath", **style),
    ]
    fig.legend(handles=handles, loc="outside lower center", ncols=2)
    indexes = [
        stated("E:I ratio", result.ei_ratio, 2),
        stated("range of heart rate", result.hr_range_bpm, unit="a minute"),
        f"{result.deep_breaths} breaths at {result.deep_breaths_per_min:.1f} a minute",
    ]
    hp_ax.set_xlabel(f"Time (s); each shaded band is one breath, from {result.cycles_from}")
    hp_ax.set_title("; ".join(indexes))
    return fig
