"""Pressure and heart period on standing up."""

from matplotlib.figure import Figure

from barolab.methods.orthostatic import BASELINE_S, HELD_S, Orthostatic
from barolab.plots.bedside import draw_channel, mark, stated
from barolab.plots.style import COLOURS, shade, stacked, styled


@styled
def plot_orthostatic(result: Orthostatic) -> Figure:
    """Pressure with its first dip, above heart period with the beats of the 30:15 ratio. Bars are means."""
    pressures = [name for name in ("sap_mmhg", "dap_mmhg") if name in result.beats.channels]
    fig, axes = stacked(2 if pressures else 1, title=result.title, source=result)
    top, hp_ax = axes[0], axes[-1]
    before_s = [result.start_s - seconds for seconds in BASELINE_S]
    span_s = (max(before_s[0], result.beats.time_s[0]), min(result.start_s + HELD_S[1], result.stop_s))
    shade(axes, result.start_s, span_s[1])
    for name in (*pressures, "hp_ms"):
        ax = hp_ax if name == "hp_ms" else top
        draw_channel(ax, result, name, span_s)
        for times_s, level in ((before_s, result.baseline[name]), (result.held_s, result.held[name])):
            ax.plot(times_s, [level, level], color=COLOURS["estimate"], linewidth=1.8)
    if pressures:
        mark(top, result.dip, "first dip", above=False)
        indexes = [
            stated("First dip", result.first_dip_mmhg, unit=f"mmHg at {result.first_dip_s:.0f} s"),
            _change("SAP", -result.sap_fall_mmhg, "mmHg"),
            _change("DAP", -result.dap_fall_mmhg, "mmHg"),
        ]
        top.set(ylabel="Pressure (mmHg)", title="; ".join(indexes))
        top.legend(loc="lower left", ncols=2)
    mark(hp_ax, result.shortest, "near beat 15", above=False)
    mark(hp_ax, result.longest, "near beat 30", above=True)
    rate = _change("rate", result.hr_rise_bpm, "a minute")
    hp_ax.set_xlabel("Time (s); standing is shaded, and the bars are the means that are compared")
    hp_ax.set_title(f"{stated('30:15 ratio', result.ratio_30_15, 2)}; {rate}")
    return fig


def _change(name: str, rise: float, unit: str) -> str:
    if rise < 0:
        return stated(f"held {name} falls", -rise, unit=unit)
    return stated(f"held {name} rises" if rise >= 0 else f"held {name}", rise, unit=unit)
