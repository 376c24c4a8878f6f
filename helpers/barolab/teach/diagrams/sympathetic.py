"""From a low diastolic pressure to the burst that it sets off."""

import numpy as np
from matplotlib.figure import Figure

import barolab as bl
from barolab.burst_rate import BURST_LATENCY_S
from barolab.plots.style import COLOURS, DOTTED, label_edges, stacked, styled


@styled
def burst_timing() -> Figure:
    """Four beats, one with a low diastole, and the window in which its burst is sought."""
    beats = bl.Beats(
        hp_ms=np.array([1000] * 6),
        sap_mmhg=np.array([120, 114, 115, 121, 122, 121]),
        dap_mmhg=np.array([76, 64, 77, 78, 78, 78]),
    )
    waves = bl.render_waveforms(beats, fs_hz=250, noise=0).between(0.6, 4.6)
    time_s = waves.time_s - 2
    fig, axes = stacked(3, title="One diastole and its burst", source="a sketch", height=4.7)
    ecg, pressure, msna = axes
    ecg.plot(time_s, waves.ecg_mv, color=COLOURS["ecg"])
    for at, name in enumerate(["i − 1", "i", "i + 1", "i + 2"], start=-1):
        ecg.text(at + 0.04, 0.8, f"R peak {name}")
    pressure.plot(time_s, waves.pressure_mmhg, color=COLOURS["pressure"])
    pressure.plot(0.16, 64, "o", color=COLOURS["dap"], markersize=8)
    pressure.text(0.24, 60, "DAP(i − 1) is low")
    pressure.set_ylim(54, 126)
    msna.axvspan(BURST_LATENCY_S - 0.4, BURST_LATENCY_S + 0.4, color=COLOURS["band"])
    msna.plot(time_s, np.exp(-(((time_s - BURST_LATENCY_S) / 0.18) ** 2)), color=COLOURS["msna"])
    arrow = {"arrowstyle": "-|>", "color": COLOURS["flag"]}
    msna.annotate("", (BURST_LATENCY_S, 1.1), (0, 1.1), arrowprops=arrow)
    msna.text(0.45, 0.8, "about 1.3 s", ha="center")
    msna.text(1.74, 0.8, "the burst of beat i")
    msna.set(xlim=(-1.4, 2.6), ylim=(-0.1, 1.3))
    for ax in (pressure, msna):
        ax.axvline(0, **DOTTED)
    label_edges(axes, "Time from R peak i (s)", "ECG (mV)", "Pressure (mmHg)", "Neurogram (a.u.)")
    return fig
