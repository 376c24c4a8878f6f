"""The Valsalva trace, with its phases marked."""

import math

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from barolab.methods.valsalva import Valsalva
from barolab.plots.bedside import draw_channel, mark, stated
from barolab.plots.style import COLOURS, shade, stacked, styled

BEFORE_S, AFTER_S = 20, 40


@styled
def plot_valsalva(result: Valsalva) -> Figure:
    """Pressure with the phases and the recovery time, above heart period with the two beats of the ratio."""
    rows = 2 if "sap_mmhg" in result.beats.channels else 1
    fig, axes = stacked(rows, title=result.title, source=result)
    hp_ax = axes[-1]
    end_s = max(result.stop_s + AFTER_S, result.phases.three.time_s + result.prt_s + 5)
    span_s = (result.start_s - BEFORE_S, end_s)
    shade(axes, result.start_s, result.stop_s)
    if rows == 2:
        _pressure(axes[0], result, span_s)
    draw_channel(hp_ax, result, "hp_ms", span_s)
    mark(hp_ax, result.shortest, f"shortest, {result.shortest.value:.0f} ms", above=False)
    mark(hp_ax, result.longest, f"longest, {result.longest.value:.0f} ms", above=True)
    hp_ax.set_xlabel("Time (s); the strain is shaded")
    hp_ax.set_title(stated("Valsalva ratio", result.valsalva_ratio, 2))
    return fig


def _pressure(ax: Axes, result: Valsalva, span_s: tuple[float, float]) -> None:
    draw_channel(ax, result, "sap_mmhg", span_s)
    baseline, phases = result.valsalva_baseline_mmhg, result.phases
    if not math.isnan(baseline):
        ax.axhline(baseline, color=COLOURS["muted"], linewidth=0.8, linestyle=":", label="baseline")
    mark(ax, phases.one, "I", above=True)
    if phases.two_late.time_s - phases.two_early.time_s < 2:  # pressure falls to the end of the strain
        mark(ax, phases.two_early, "II", above=True)
    else:
        mark(ax, phases.two_early, "II early", above=False)
        mark(ax, phases.two_late, "II late", above=True)
    mark(ax, phases.three, "III", above=False)
    mark(ax, phases.four, "IV", above=True)
    if result.prt_s > 0:
        recovering_s = [phases.three.time_s, phases.three.time_s + result.prt_s]
        ax.plot(recovering_s, [baseline] * 2, color=COLOURS["estimate"], linewidth=3, label="recovery time")
    ax.legend(loc="lower left")
    overshoot = stated("overshoot", result.overshoot_mmhg, unit="mmHg")
    indexes = [
        stated("Late phase II recovery", result.phase2_recovery_mmhg, unit="mmHg"),
        "no overshoot" if result.overshoot_mmhg <= 0 else overshoot,
        stated("recovery time", result.prt_s, 1, "s"),
    ]
    ax.set_title("; ".join(indexes))
