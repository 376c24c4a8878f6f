"""How TRS takes a window apart, how quickly it follows a change, and what paced breathing does to it."""

from functools import lru_cache

import numpy as np
from matplotlib.figure import Figure

import barolab as bl
from barolab.beats import CHANNELS
from barolab.methods.trs import Trs
from barolab.plots.cross_spectrum import TRUTH
from barolab.plots.style import shade_lf
from barolab.plots.trs import fitted_curve
from barolab.teach.drawing import SIGNALS, legend, plot, plot_signals, plot_sticks, signal_axes
from barolab.teach.explorer import Slider, Toggle, Update, explorer, heading
from barolab.teach.simulated import typical_beats

STEP_BEAT = 60


@explorer(
    Slider("steps", "Sinusoids fitted", 1, 6, 1, 3),
    Slider("window", "Window starts at beat", 0, 90, 1, 20),
    height=4.2,
)
def one_window(figure: Figure) -> Update:
    """Thirty seconds of a young person lying, and the sinusoids that TRS finds there one after another."""
    heading(figure, "Taking a window apart")
    axes = figure.subplots(2, 2, sharex="col", width_ratios=[1.6, 1])
    scales = {"sap": ((94, 130), 10), "hp": ((720, 1110), 110)}
    for (left, right), (name, (limits, top)) in zip(axes, scales.items(), strict=True):
        about = CHANNELS[SIGNALS[name]]
        left.set(xlim=(-0.5, 30), ylim=limits, ylabel=f"{about.name} ({about.unit})")
        right.set(xlim=(0, 0.55), ylim=(0, top), ylabel=f"Amplitude ({about.unit})")
        shade_lf(right)
    axes[0, 0].set_title("The beats, and the sum of the sinusoids")
    axes[1, 0].set_xlabel("Time in the window (s)")
    axes[1, 1].set_xlabel("Frequency (Hz)")
    figure.align_ylabels()

    @lru_cache(maxsize=1)
    def analysed(seed: int) -> Trs:
        return bl.trs(typical_beats(25, 130, seed))

    def update(steps: int, window: int, seed: int) -> dict[str, float]:
        found = analysed(seed)
        beats, pairs, numbers = found.beats[window : found.stops[window]], found.pairs, {}
        shown = (pairs.window == window) & (pairs.sap < steps) & (pairs.hp < steps)
        for (left, right), name in zip(axes, scales, strict=True):
            waves, chosen = getattr(found, name), getattr(pairs, name)[shown]
            freq_hz, amplitude = waves.freq_hz[window, :steps], waves.amplitude[window, :steps]
            time_s, fitted = fitted_curve(found, name, window, steps)
            plot(left, beats.time_s - time_s[0], beats.channel(SIGNALS[name]), name, "o")
            plot(left, time_s - time_s[0], fitted, name)
            plot_sticks(right, (freq_hz, 0), (freq_hz, amplitude), name)
            plot(right, freq_hz[chosen], amplitude[chosen], "estimate", "o", ms=6, label="in a coherent pair")
            numbers[f"{name.upper()} variance removed (%)"] = 100 * np.nansum(waves.share[window, :steps])
        legend(axes[0, 1], "lower right", bbox_to_anchor=(1, 1), borderaxespad=0, handletextpad=0)
        return numbers | {"Pairs": shown.sum(), "Gain (ms/mmHg)": pairs.mean_gain(shown)}

    return update


@lru_cache(maxsize=32)
def _open_loop(gain: float, noise_ms: float, seed: int) -> bl.Beats:
    """Kept, since simulating costs more than TRS does and most moves of a slider leave a run as it was."""
    return bl.Model.pure_delay(gain, noise_ms=noise_ms).simulate(2 * STEP_BEAT, seed)


def step_in_gain(before: float, after: float, noise_ms: float, seed: int) -> bl.Beats:
    """An open loop whose gain, in ms/mmHg, jumps at `STEP_BEAT`, which is half-way through."""
    first = _open_loop(before, noise_ms, seed)
    second = _open_loop(after, noise_ms, seed)
    hp = np.append(first.hp_ms[:STEP_BEAT], second.hp_ms[STEP_BEAT:])
    sap = np.append(first.channel("sap_mmhg")[:STEP_BEAT], second.channel("sap_mmhg")[STEP_BEAT:])
    return bl.Beats(hp_ms=hp, sap_mmhg=sap, simulated=True)


@explorer(
    Slider("window_s", "Window (s)", 15, 45, 5, 30),
    Slider("after", "Gain after (ms/mmHg)", 0, 25, 1, 5),
    Slider("noise_ms", "Noise in HP (ms)", 0, 40, 1, 5),
    height=3.8,
    shown=[
        ("Gain before (ms/mmHg)", "Reflex gain before"),
        ("Gain after", "Reflex gain after"),
        "Windows with a pair (%)",
    ],
)
def follow_a_step(figure: Figure) -> Update:
    """The reflex gain jumps from 15 ms/mmHg, and the moving window tries to follow."""
    heading(figure, "A step in gain", "simulated open loop")
    top, bottom = figure.subplots(2, sharex=True, height_ratios=[1, 2])
    top.set(ylim=(750, 1250), ylabel="HP (ms)")
    bottom.set(xlim=(0, 2 * STEP_BEAT), ylim=(-1, 35), xlabel="Time (s)", ylabel="Gain (ms/mmHg)")
    figure.align_ylabels()

    def update(window_s: int, after: int, noise_ms: int, seed: int) -> dict[str, float]:
        beats = step_in_gain(15, after, noise_ms, seed)
        found, step_s = bl.trs(beats, window_s=window_s), beats.time_s[STEP_BEAT]
        plot(top, beats.time_s, beats.hp_ms, "hp", lw=1)
        plot(bottom, found.time_s, found.gain, "estimate", ".-", label="TRS, at the window's middle")
        plot(bottom, [0, step_s, step_s, 2 * STEP_BEAT], [15, 15, after, after], **TRUTH, label="reflex gain")
        legend(figure)
        pairs = found.pairs
        return {
            "Gain before (ms/mmHg)": pairs.mean_gain(found.stops[pairs.window] <= STEP_BEAT),
            "Gain after": pairs.mean_gain(pairs.window >= STEP_BEAT),
            "Windows with a pair (%)": found.summary()["paired_pct"],
            "Reflex gain before": 15,
            "Reflex gain after": after,
        }

    return update


@explorer(
    Slider("rate_hz", "Breathing rate (Hz)", 0.06, 0.35, 0.01, 0.25),
    Toggle("direct", "Breathing also acts directly on the heart", True),
    height=3.8,
    shown=["Breaths a minute", ("TRS gain (ms/mmHg)", "Reflex gain at this rate"), "LF/HF of HP"],
)
def slow_breathing(figure: Figure) -> Update:
    """Two minutes of paced breathing in a young person, whose reflex is the same at every rate."""
    heading(figure, "Breathing to a metronome", "simulated, age 25")
    axes = figure.subplot_mosaic([["sap", "gain"], ["hp", "gain"]], width_ratios=[1.7, 1])
    signal_axes(axes, (0, 120), "Time (s)", sap=(92, 134), hp=(620, 1220))
    person, ax = bl.Model.typical(), axes["gain"]
    truth = person.truth()
    ax.plot(truth.freq_hz, abs(truth.arms["reflex"]), **TRUTH, label="reflex gain")
    ax.set(xlim=(0.04, 0.4), ylim=(0, 45), xlabel="Frequency (Hz)", ylabel="Gain (ms/mmHg)")
    shade_lf(ax)

    def update(rate_hz: float, direct: bool, seed: int) -> dict[str, float]:
        model = person if direct else person.replace(breathing_hp_ms=0)
        beats = model.run(bl.protocols.paced_breathing(rate_hz), seed)
        found = bl.trs(beats).summary()
        plot_signals(axes, beats.time_s, beats, lw=1)
        plot(ax, rate_hz, found["brs_trs"], "estimate", "o", ms=8, label="TRS, at the breathing rate")
        legend(figure, "outside lower right")
        return {
            "Breaths a minute": 60 * rate_hz,
            "TRS gain (ms/mmHg)": found["brs_trs"],
            "Reflex gain at this rate": truth.arm_gain(rate_hz),
            "LF/HF of HP": found["hp_lf_hf_trs"],
        }

    return update
