"""Where each of a beat's numbers is read, and how far the gain of a segment can be trusted."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Patch

import barolab as bl
from barolab.methods.uncertainty_results import Interval
from barolab.plots.style import COLOURS, figure, stacked, styled
from barolab.prepare.stationarity import Segment


@styled
def one_beat() -> Figure:
    """An ECG and a pressure wave, with HP(i), SAP(i) and the diastolic values on either side of it."""
    beats = bl.Beats(
        hp_ms=np.array([900, 900, 900]), sap_mmhg=np.array([116, 120, 118]), dap_mmhg=np.array([72, 75, 74])
    )
    waves = bl.render_waveforms(beats, fs_hz=500, noise=0).between(0.6, 2.5)
    fig, (top, bottom) = stacked(2, title="The numbers of beat i", source="a sketch", height=3.8)
    top.plot(waves.time_s, waves.ecg_mv, color=COLOURS["ecg"])
    top.annotate("", (0.9, 1.1), (1.8, 1.1), arrowprops={"arrowstyle": "<|-|>", "color": COLOURS["hp"]})
    for time_s, height, text in [(1.35, 1.17, "HP(i)"), (1.17, 0.37, "T wave"), (1.64, 0.2, "P wave")]:
        top.text(time_s, height, text, ha="center")
    top.text(0.87, 0.75, "R peak i", ha="right")
    top.text(1.83, 0.75, "R peak i + 1")
    top.set(ylabel="ECG (mV)", ylim=(-0.35, 1.45))

    bottom.plot(waves.time_s, waves.pressure_mmhg, color=COLOURS["pressure"])
    points = [(1.06, 72, "DAP(i − 1)", -10), (1.18, 120, "SAP(i)", 5), (1.96, 75, "DAP(i)", -10)]
    for time_s, mmhg, text, above in points:
        bottom.plot(time_s, mmhg, "o", color=COLOURS[text[:3].lower()], markersize=7)
        bottom.text(time_s, mmhg + above, text, ha="center")
    bottom.set(xlabel="Time (s)", ylabel="Pressure (mmHg)", xlim=(0.6, 2.5), ylim=(57, 135))
    for ax in (top, bottom):
        ax.axvspan(0.9, 1.8, color=COLOURS["band"], zorder=0)
    fig.align_ylabels()
    return fig


@styled
def gain_intervals(intervals: Mapping[str, Interval], apparent: Mapping[str, float]) -> Figure:
    """The LF gain of each simulated condition with its interval, beside the apparent gain."""
    fig, ax = figure(title="LF gain with its 95 % interval", source="simulated", height=3)
    for x, (name, gain) in enumerate(intervals.items()):
        ax.plot([x, x], gain.limits["brs_lf"], color=COLOURS["estimate"])
        dot = ax.plot(x, gain.estimates["brs_lf"], "o", color=COLOURS["estimate"], markersize=7)
        dash = ax.plot([x - 0.2, x + 0.2], [apparent[name]] * 2, "--", color=COLOURS["truth"])
    ax.set_xticks(range(len(intervals)), list(intervals))
    ax.set(xlim=(-0.6, len(intervals) - 0.4), ylim=(0, None), ylabel="LF gain (ms/mmHg)")
    ax.legend(dot + dash, ["estimate", "apparent gain"])
    return fig


@styled
def session_gains(record: bl.Beats, segments: Mapping[str, Segment]) -> Figure:
    """A bar for the LF gain of each segment, hatched if it fails its stationarity test."""
    fig, ax = figure(title="LF gain through one session", source=record, height=3.8)
    for name, segment in segments.items():
        colour = COLOURS["lying" if name.startswith("lying") else "upright"]
        hatch = "" if segment.stationarity.stationary else "///"
        ax.barh(name, bl.cross_spectrum(segment).lf.brs, color=colour, hatch=hatch, edgecolor="white")
    ax.set(xlabel="LF gain (ms/mmHg)", ylim=(len(segments) - 0.4, -0.6))
    keys = [Patch(color=COLOURS[posture], label=posture) for posture in ("lying", "upright")]
    failed = Patch(
        facecolor=COLOURS["muted"], edgecolor="white", hatch="///", label="fails the stationarity test"
    )
    fig.legend(handles=[*keys, failed], loc="outside lower center", ncols=3)
    return fig
