"""What a slow sampling rate, one bad beat, a drifting mean and a badly placed segment each cost."""

import functools
import math

import numpy as np
from matplotlib.figure import Figure

import barolab as bl
from barolab.methods.series import detrend
from barolab.model import artefacts
from barolab.plots.style import COLOURS
from barolab.prepare.samples import vertex, windows
from barolab.results import Array
from barolab.teach.drawing import legend, plot, plot_signals
from barolab.teach.explorer import Choice, Slider, Toggle, Update, explorer, heading
from barolab.teach.simulated import typical_beats

RATES_HZ = (50, 70, 100, 150, 250, 500, 1000)
FAULT_AT = 128
STAND_S = 300


@explorer(
    Slider("fs_hz", "Sampling rate (Hz)", 50, 1000, 10, 100),
    Toggle("parabola", "Fit the parabola"),
    Toggle("noisy", "Add noise to the ECG"),
    height=3.5,
    noise=False,
)
def sampling_rate(figure: Figure) -> Update:
    """R peaks timed by their highest sample, or by a parabola through it. Nothing is filtered."""
    heading(figure, "Timing the R peak")
    truth, shown = bl.Beats(hp_ms=typical_beats().hp_ms[:80]), 3

    @functools.lru_cache(maxsize=32)
    def timed(fs_hz: int, noisy: bool) -> tuple[Array, Array, dict[str, Array]]:
        """One R wave's samples, in ms and mV, and every peak's error by each way of timing it."""
        waves = bl.render_waveforms(truth, fs_hz=fs_hz, noise=float(noisy))
        ecg, reach = waves.channel("ecg_mv"), math.ceil(0.04 * fs_hz)
        apex = (truth.time_s - waves.start_s) * fs_hz
        near = apex.round().astype(int)
        tops = near + windows(ecg, near, reach).argmax(axis=1) - reach
        around = tops[shown] + np.arange(-reach, reach + 1)
        found = {"highest sample": tops, "parabola": vertex(ecg, tops)[0]}
        errors = {way: 1000 * (places - apex) / fs_hz for way, places in found.items()}
        return 1000 * (around - apex[shown]) / fs_hz, ecg[around], errors

    def hp_error(fs_hz: int, noisy: bool, way: str) -> float:
        _, _, r_errors = timed(fs_hz, noisy)
        return float(np.sqrt(np.mean(np.diff(r_errors[way]) ** 2)))

    peak, series, rates = figure.subplots(1, 3)
    peak.plot(*timed(1000, False)[:2], "--", color=COLOURS["truth"], linewidth=0.9, label="truth")
    peak.axvline(0, color=COLOURS["truth"], linestyle="--", linewidth=0.9)
    peak.set(xlim=(-32, 32), ylim=(-0.35, 1.25), xlabel="Time from the apex (ms)", ylabel="ECG (mV)")
    series.set(xlim=(0, 80), ylim=(-20, 20), xlabel="Beat", ylabel="Error in HP (ms)")
    rates.set(xscale="log", xlim=(45, 1100), ylim=(-0.3, 9.5), xlabel="Sampling rate (Hz)")
    rates.set_ylabel("RMS error in HP (ms)")
    rates.set_xticks([50, 100, 250, 1000], ["50", "100", "250", "1000"])

    def update(fs_hz: int, parabola: bool, noisy: bool) -> dict[str, float]:
        chosen = "parabola" if parabola else "highest sample"
        time_ms, ecg, r_errors = timed(fs_hz, noisy)
        plot(peak, time_ms, ecg, "ecg", "o", label="samples")
        if parabola:
            top = slice(len(ecg) // 2 - 1, len(ecg) // 2 + 2)
            grid = np.linspace(time_ms[top][0], time_ms[top][-1], 30)
            plot(peak, grid, np.polyval(np.polyfit(time_ms[top], ecg[top], 2), grid), "estimate")
        plot(peak, r_errors[chosen][shown], peak.get_ylim(), "hp", lw=2, label="this estimate")
        plot(series, np.arange(len(truth) - 1), np.diff(r_errors[chosen]), "hp", lw=1)
        for way, colour in (("highest sample", "muted"), ("parabola", "estimate")):
            plot(rates, RATES_HZ, [hp_error(rate, noisy, way) for rate in RATES_HZ], colour, label=way)
        plot(rates, fs_hz, hp_error(fs_hz, noisy, chosen), "hp", "o", ms=8)
        legend(figure)
        return {
            "Time between samples (ms)": 1000 / fs_hz,
            "RMS error by the highest sample (ms)": hp_error(fs_hz, noisy, "highest sample"),
            "by the parabola (ms)": hp_error(fs_hz, noisy, "parabola"),
        }

    return update


def tour_indexes(beats: bl.Beats) -> dict[str, float]:
    """The mean and variance of HP, and the measures that the tour introduces."""
    found = bl.time_domain(beats).summary() | bl.cross_spectrum(beats).summary()
    found |= bl.sequences(beats).summary()
    return {
        "HP mean": found["hp_mean"],
        "HP variance": found["hp_var"],
        "LF gain": found["brs_lf"],
        "LF coherence": found["k2_lf"],
        "LF latency": found["latency_lf"],
        "Sequences": found["cseq_up_pct"] + found["cseq_down_pct"],
    }


@functools.lru_cache(maxsize=64)
def _sound_indexes(age: int, seed: int) -> dict[str, float]:
    return tour_indexes(typical_beats(age, seed=seed))


@explorer(
    Slider("early_pct", "Ectopic beat early by (%)", 5, 60, 5, 40),
    Slider("age", "Age (years)", 21, 70, 1, 25),
    Choice("fault", "Fault", ("ectopic beat", "missed R peak", "extra R peak")),
    Toggle("repair", "Repair with bl.clean"),
    height=3.8,
    shown=["HP mean (%)", "HP variance (%)", "LF gain (%)", "LF coherence (%)"],
)
def one_bad_beat(figure: Figure) -> Update:
    """One fault in the middle of 256 beats, and how far it moves each index."""
    heading(figure, "One bad beat in 256")
    axes = figure.subplot_mosaic([["hp", "bars"], ["sap", "bars"]], width_ratios=[1.2, 1])
    axes["hp"].set(xlim=(-15, 15), ylim=(200, 2200), ylabel="HP (ms)")
    axes["sap"].set(xlim=(-15, 15), ylim=(80, 150), xlabel="Time from the fault (s)", ylabel="SAP (mmHg)")
    names = list(_sound_indexes(25, 0))
    bars = axes["bars"].barh(names, 0, color=COLOURS["estimate"], animated=True)
    axes["bars"].axvline(0, color=COLOURS["truth"], linestyle="--", linewidth=0.9)
    axes["bars"].set(xlim=(-60, 150), ylim=(5.6, -0.6), xlabel="Change in the measure (%), cut off at 150")

    def update(early_pct: int, age: int, fault: str, repair: bool, seed: int) -> dict[str, float]:
        sound = typical_beats(age, seed=seed)
        if fault == "ectopic beat":
            beats = artefacts.add_ectopic(sound, FAULT_AT, prematurity=early_pct / 100)
        elif fault == "missed R peak":
            beats = artefacts.drop_beat(sound, FAULT_AT)
        else:
            beats = artefacts.add_extra_beat(sound, FAULT_AT)
        beats = bl.clean(beats) if repair else beats
        at_s = sound.time_s[FAULT_AT]
        plot_signals(axes, sound.time_s - at_s, sound, "truth", style="--", lw=0.9, label="without the fault")
        plot_signals(axes, beats.time_s - at_s, beats, style=".-", label="as analysed")
        legend(axes["hp"], "upper left", ncols=1)
        before, after = _sound_indexes(age, seed), tour_indexes(beats)
        changes = [100 * (after[name] / before[name] - 1) if before[name] else math.nan for name in names]
        for bar, change in zip(bars, changes, strict=True):
            bar.set_width(np.nan_to_num(change))
        return {f"{name} (%)": round(change, 1) + 0.0 for name, change in zip(names, changes, strict=True)}

    return update


@explorer(
    Slider("fall_ms", "HP falls by (ms)", 0, 300, 10, 200),
    Choice("shape", "Shape of the fall", ("straight", "step", "dip")),
    Toggle("shuffle", "Shuffle the beats first"),
    height=3.4,
)
def drifting_mean(figure: Figure) -> Update:
    """A steady simulated HP with a drift laid over it, before and after a straight line is taken away."""
    heading(figure, "A drifting mean")
    left, right = figure.subplots(1, 2)
    left.set(xlim=(0, 256), ylim=(350, 1200), xlabel="Beat", ylabel="HP (ms)", title="As recorded")
    right.set(xlim=(0, 256), ylim=(-375, 375), xlabel="Beat", ylabel="HP about the line (ms)")
    right.set_title("Detrended")
    beat = np.arange(256)
    shapes = {"straight": beat / 255, "step": np.repeat([0, 1], 128), "dip": np.sin(np.pi * beat / 255) ** 4}

    def update(fall_ms: int, shape: str, shuffle: bool, seed: int) -> dict[str, float]:
        steady = typical_beats(seed=seed).hp_ms
        steady = np.random.default_rng(seed).permutation(steady) if shuffle else steady
        hp = steady - fall_ms * shapes[shape]
        plot(left, beat, hp, "hp", lw=0.9)
        plot(left, beat, bl.Model.typical().hp_ms - fall_ms * shapes[shape], "truth", "--", label="true mean")
        plot(left, beat, hp - detrend(hp), "estimate", label="fitted line")
        legend(left, "lower left")
        plot(right, beat, detrend(hp), "hp", lw=0.9)
        passed = bl.stationarity(bl.Beats(hp_ms=hp)).stationary
        right.text(8, 320, f"{'Passes' if passed else 'Fails'} the stationarity test", animated=True)
        return {
            "Variance with no drift (ms²)": steady.var(ddof=1),
            "as recorded (ms²)": hp.var(ddof=1),
            "detrended (ms²)": detrend(hp).var(ddof=1),
        }

    return update


@functools.lru_cache(maxsize=8)
def _standing_up(seed: int) -> bl.Beats:
    return bl.Model.typical().run(bl.protocols.lie(STAND_S) + bl.protocols.stand(300), seed)


@explorer(Slider("start_s", "Segment starts at (s)", 0, 400, 10, 20), height=3.6)
def where_to_cut(figure: Figure) -> Update:
    """256 beats cut from a recording in which the person stands up, and what is left after detrending."""
    heading(figure, "Where to cut 256 beats")
    left, right = figure.subplots(1, 2, width_ratios=[1.6, 1])
    left.set(xlim=(0, 600), ylim=(450, 1200), xlabel="Time (s)", ylabel="HP (ms)", title="As recorded")
    left.axvline(STAND_S, color=COLOURS["muted"], linestyle=":")
    left.text(STAND_S + 6, 1150, "stands up")
    right.set(xlim=(0, 256), ylim=(-300, 300), xlabel="Beat of the segment", title="Detrended")
    right.set_ylabel("HP about the line (ms)")

    def update(start_s: int, seed: int) -> dict[str, float]:
        beats = _standing_up(seed)
        segment = beats.between(start_s, math.inf)[:256]
        detrended = detrend(segment.hp_ms)
        plot(left, beats.time_s, beats.hp_ms, "muted", lw=0.5, alpha=0.5)
        plot(left, segment.time_s, segment.hp_ms, "hp", lw=0.9, label="segment")
        plot(left, segment.time_s, segment.hp_ms - detrended, "estimate", lw=2, label="fitted line")
        legend(left, "lower left")
        plot(right, np.arange(len(segment)), detrended, "hp", lw=0.9)
        return {
            "Mean HP (ms)": segment.hp_ms.mean(),
            "Detrended variance (ms²)": detrended.var(ddof=1),
            "LF gain (ms/mmHg)": bl.cross_spectrum(segment).lf.brs,
        }

    return update
