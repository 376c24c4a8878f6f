"""From a phase to a time shift, and from that to the reflex's delay."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import barolab as bl
from barolab.bands import LATENCY_S, Peak
from barolab.plots.cross_spectrum import TRUTH, break_wraps, frequency_axes
from barolab.plots.style import COLOURS
from barolab.teach.drawing import Limits, legend, plot
from barolab.teach.explorer import Slider, Toggle, Update, explorer, heading


def _panels(figure: Figure, names: list[str], limits: Limits) -> tuple[Axes, Axes]:
    """Wide axes, beside a column of time shifts for each name, with the plausible latencies shaded."""
    wide, shifts = figure.subplots(1, 2, width_ratios=[2.6, 1])
    shifts.set(xlim=(-0.5, len(names) - 0.5), ylim=limits, ylabel="HP trails by (s)")
    shifts.set_title("Shaded: {:g} to {:g} s".format(*LATENCY_S))
    shifts.set_xticks(range(len(names)), names)
    shifts.axhspan(*LATENCY_S, color=COLOURS["band"], zorder=0)
    return wide, shifts


def _plot_peaks(phase: Axes, shifts: Axes, lf: Peak, hf: Peak, colour: str, label: str) -> None:
    """Where each band's phase is read, and the latency that it gives."""
    plot(phase, [lf.freq, hf.freq], [lf.phase, hf.phase], colour, "o", ms=6, label=label)
    plot(shifts, [0, 1], [lf.latency, hf.latency], colour, "o", ms=7)


@explorer(
    Slider("lag_s", "True time shift (s)", 0.0, 6.0, 0.1, 1.5),
    Slider("freq_hz", "Frequency (Hz)", 0.08, 0.4, 0.01, 0.1),
    height=3.4,
    noise=False,
    shown=["Phase (rad)", "Shifts in the window", ("Latency reported (s)", "true shift")],
)
def two_waves(figure: Figure) -> Update:
    """Two perfect waves, and the three time shifts that their phase could stand for."""
    heading(figure, "One phase, several time shifts", "invented waves")
    waves, shifts = _panels(figure, ["k = −1", "k = 0", "k = 1"], (-20, 20))
    time_s = np.linspace(0, 20, 400)
    waves.set(xlim=(-0.3, 20), ylim=(-1.15, 1.3), xlabel="Time (s)", ylabel="Wave (scaled to ±1)")

    def update(lag_s: float, freq_hz: float) -> dict[str, float]:
        phase = float(np.angle(np.exp(-2j * np.pi * freq_hz * lag_s)))
        peak = Peak(freq=freq_hz, phase=round(phase, 9) + 0.0)  # adding 0.0 turns a "-0" into 0
        plot(waves, time_s, np.cos(2 * np.pi * freq_hz * time_s), "sap", label="SAP")
        plot(waves, time_s, np.cos(2 * np.pi * freq_hz * (time_s - lag_s)), "hp", label="HP")
        plot(waves, [0, lag_s], 1.13, **TRUTH, marker="|", ms=9, label="true shift")
        plot(shifts, shifts.get_xlim(), lag_s, **TRUTH)
        fitting = [-peak.shifts_s[k] for k in (-1, 0, 1)]
        plot(shifts, range(3), fitting, "estimate", "o", ms=7, label="shifts that fit the phase")
        legend(figure)
        return {
            "Phase (rad)": peak.phase,
            "Shifts in the window": len(peak.latencies_s),
            "Lags in the window": len(peak.latencies_s),  # the same, under the name that older notebooks use
            "true shift": lag_s,
            "Latency reported (s)": peak.latency,
        }

    return update


@explorer(
    Slider("delay_s", "Delay (s)", 0.0, 5.0, 0.1, 1.0),
    Slider("noise_ms", "Noise in HP (ms)", 5, 150, 5, 5),
    height=3.5,
    shown=[("LF latency (s)", "delay"), "LF coherence", ("HF latency (s)", "delay"), "HF coherence"],
)
def pure_delay(figure: Figure) -> Update:
    """The phase of a pure delay, and the latencies read from 256 beats of it."""
    heading(figure, "A pure delay", "simulated, open loop, 256 beats")
    phase, shifts = _panels(figure, ["LF latency", "HF latency"], (-0.2, 5.2))
    frequency_axes(phase, "phase")

    def update(delay_s: float, noise_ms: int, seed: int) -> dict[str, float]:
        model = bl.Model.pure_delay(delay_s=delay_s, noise_ms=noise_ms)
        truth, result = model.truth(), bl.cross_spectrum(model.simulate(seed=seed))
        lf, hf = result.lf, result.hf
        plot(shifts, shifts.get_xlim(), delay_s, **TRUTH)
        plot(phase, result.freq_hz, break_wraps(result.phase), "estimate", label="estimate")
        plot(phase, truth.freq_hz, break_wraps(truth.phase), **TRUTH, label="truth")
        _plot_peaks(phase, shifts, lf, hf, "estimate", "read at the peak of K²")
        legend(figure)
        return {
            "LF latency (s)": lf.latency,
            "LF coherence": lf.k2,
            "HF latency (s)": hf.latency,
            "HF coherence": hf.k2,
            "delay": delay_s,
        }

    return update


@explorer(
    Slider("delay_s", "Vagal delay (s)", 0.0, 1.5, 0.05, 0.5),
    Slider("tau_s", "Vagal time constant (s)", 0.0, 3.0, 0.1, 0.0),
    Toggle("sympathetic", "Sympathetic arm to the heart"),
    Toggle("feedforward", "Feedforward from HP to SAP"),
    Toggle("breathing", "Breathing"),
    Toggle("resetting", "Resetting by the brain"),
    height=3.5,
    noise=False,
    shown=[("LF latency (s)", "vagal delay"), "read at (Hz)", "HF latency (s)", "HF phase (rad)"],
)
def rebuild_the_loop(figure: Figure) -> Update:
    """The exact latency as each part of the loop is put back around a pure vagal delay."""
    heading(figure, "From delay to latency", "simulated, 25 years, exact answers")
    phase, shifts = _panels(figure, ["LF latency", "HF latency"], (-0.2, 4.3))
    frequency_axes(phase, "phase")
    person = bl.Model.typical(25)

    def update(delay_s: float, tau_s: float, resetting: bool, **arms: bool) -> dict[str, float]:
        cut = [arm for arm, present in arms.items() if not present]
        model = (person.opened(*cut) if cut else person).replace(vagal_delay_s=delay_s, vagal_tau_s=tau_s)
        truth = (model if resetting else model.replace(set_point_drift_mmhg=0)).truth()
        alone = np.angle(np.exp(-2j * np.pi * truth.freq_hz * delay_s))
        plot(shifts, shifts.get_xlim(), delay_s, "hp", lw=2.2)
        plot(phase, truth.freq_hz, break_wraps(alone), "hp", lw=2.2, label="the vagal delay alone")
        plot(phase, truth.freq_hz, break_wraps(truth.phase), **TRUTH, label="truth, as observed")
        _plot_peaks(phase, shifts, truth.lf, truth.hf, "truth", "read where coherence peaks")
        legend(figure)
        return {
            "LF latency (s)": truth.lf.latency,
            "vagal delay": delay_s,
            "read at (Hz)": truth.lf.freq,
            "HF latency (s)": truth.hf.latency,
            "HF phase (rad)": round(truth.hf.phase, 2) + 0.0,
        }

    return update
