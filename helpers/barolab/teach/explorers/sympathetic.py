"""Finding bursts in noise, and what each measure of the sympathetic arm does and does not follow."""

import functools
from statistics import fmean

import numpy as np
from matplotlib.figure import Figure

import barolab as bl
from barolab.burst_rate import BURST_LATENCY_S
from barolab.model.render import NEUROGRAM_NOISE
from barolab.plots.sequences import DIRECTIONS, run_paths
from barolab.plots.style import COLOURS
from barolab.plots.sympathetic import INCIDENCE_AXES, dot_areas
from barolab.teach.diagrams.sequences import sequence_pct
from barolab.teach.drawing import legend, plot, plot_runs
from barolab.teach.explorer import Slider, Update, explorer, heading
from barolab.teach.simulated import typical_beats


@explorer(
    Slider("threshold", "Threshold (SD of the noise)", 1.0, 10.0, 0.5, 3.0),
    Slider("noise_pct", "Noise (% of a burst)", 2.5, 30.0, 2.5, 7.5),
    height=3.2,
)
def finding_bursts(figure: Figure) -> Update:
    """A neurogram whose bursts are known. The numbers are for 256 beats, of which 45 s are drawn."""
    heading(figure, "Finding bursts")
    ax = figure.subplots()
    ax.set(xlim=(0, 45), ylim=(-1.1, 3.6), xlabel="Time (s)", ylabel="Neurogram (typical burst = 1)")
    marks = {"found": ("estimate", "v"), "missed": ("muted", "o"), "false": ("flag", "X")}

    @functools.lru_cache(maxsize=2)
    def recorded(seed: int) -> tuple[bl.Beats, bl.Waveforms, bl.Waveforms]:
        beats = typical_beats(45, seed=seed)
        beats = bl.Beats(hp_ms=beats.hp_ms, msna_burst=beats.msna_burst)
        pure, usual = (bl.render_waveforms(beats, fs_hz=25, seed=seed, noise=noise) for noise in (0, 1))
        return beats, pure, usual

    def update(threshold: float, noise_pct: float, seed: int) -> dict[str, float]:
        beats, pure, usual = recorded(seed)
        bursts = pure.channel("msna")
        nerve = bursts - bursts.min() + (usual.channel("msna") - bursts) * noise_pct / 100 / NEUROGRAM_NOISE
        detected = bl.detect_bursts(pure.replace(msna=nerve), beats, threshold=threshold)
        marked, real = detected.channel("msna_burst") > 0, beats.channel("msna_burst") > 0
        kinds = {"found": marked & real, "missed": real & ~marked, "false": marked & ~real}
        plot(ax, pure.time_s, nerve, "msna", lw=0.9)
        for name, which in kinds.items():
            plot(ax, beats.time_s[which] + BURST_LATENCY_S, 3.4, *marks[name], ms=7, label=name)
        legend(figure)
        return {"true bursts": real.sum()} | {name: which.sum() for name, which in kinds.items()}

    return update


@explorer(
    Slider("gain", "Burst gain (per 100 beats/mmHg)", 0.0, 8.0, 0.5, 4.5),
    Slider("n_beats", "Beats", 128, 1024, 128, 256),
    height=3.5,
    shown=[
        ("incidence slope (bursts/100 beats per mmHg)", "slope of the reflex"),
        "sequence slope (bursts/s per mmHg)",
        "sequences (%)",
    ],
)
def two_slopes(figure: Figure) -> Update:
    """The incidence slope and the sequence slope of one young person lying, as the burst gain changes."""
    heading(figure, "Two slopes")
    left, right = figure.subplots(1, 2)
    model = bl.Model.typical()
    span = model.dap_mmhg + np.array([-13, 13])
    left.set(**INCIDENCE_AXES, xlim=span, title="Incidence")
    dots = left.scatter([], [], color=COLOURS["msna"], animated=True)
    right.set(xlim=(-12, 12), ylim=(-0.7, 0.7), title="Sequences")
    right.set(xlabel="Change in DAP (mmHg)", ylabel="Change in rate (bursts/s)")

    def update(gain: float, n_beats: int, seed: int) -> dict[str, float]:
        beats = model.replace(burst_gain=gain / 100).simulate(n_beats, seed)
        result = bl.sympathetic_sequences(beats)
        found, bins = result.summary(), result.incidence
        dots.set_offsets(np.c_[bins.dap_mmhg, bins.per_100_beats])
        dots.set_sizes(dot_areas(bins))
        grid = np.linspace(span[0], span[1], 105)
        true = 100 * model.burst_chance - gain * (grid - model.dap_mmhg)
        plot(left, grid, true.clip(0, 100), "truth", "--", label="truth")
        plot(left, span, np.polyval(bins.line(), span), "estimate", label="estimate")
        for word, way in DIRECTIONS.items():
            dap = run_paths(result.runs, way, beats.channel("dap_mmhg"), from_start=True)
            rate = run_paths(result.runs, way, beats.channel("msna_hz"), from_start=True)
            plot(right, dap, rate, word, lw=0.8, label=f"DAP {word}")
        plot(right, [-12, 12], np.array([-12, 12]) * found["sbrs"], "estimate")
        legend(figure)
        return {
            "slope of the reflex": 0 - gain,
            "incidence slope (bursts/100 beats per mmHg)": found["incidence_slope"],
            "sequence slope (bursts/s per mmHg)": found["sbrs"],
            "sequences (%)": sequence_pct(result),
        }

    return update


@explorer(
    Slider("lag", "Lag (beats)", 0, 8, 1, 0),
    Slider("tilt_deg", "Tilt angle (°)", 0, 60, 10, 0),
    height=4.2,
)
def lining_up(figure: Figure) -> Update:
    """The burst rate slid back along DAP. The percentages are of 1500 beats, of which 60 are drawn."""
    heading(figure, "Lining the nerve up with the pressure")
    axes = figure.subplot_mosaic([["dap", "lags"], ["msna", "lags"]], width_ratios=[1.7, 1])
    axes["dap"].set(xlim=(0, 60), ylim=(-14, 14), ylabel="DAP − mean (mmHg)")
    axes["msna"].set(xlim=(0, 60), ylim=(-0.05, 1.6), ylabel="Rate (bursts/s)")
    axes["msna"].set_xlabel("Beat i for DAP, and i + lag for the rate")
    ax, lags = axes["lags"], range(9)
    ax.set(xlim=(-0.4, 8.4), ylim=(0, 28), xlabel="Lag (beats)", ylabel="Sequences, up and down (%)")

    @functools.lru_cache(maxsize=8)
    def person(tilt_deg: int, seed: int) -> tuple[bl.Beats, list[float], float]:
        full = bl.Model.typical(tilt_deg=tilt_deg).simulate(1500, seed)
        beats = bl.Beats(hp_ms=full.hp_ms, dap_mmhg=full.dap_mmhg, msna_hz=full.msna_hz)
        slid = [beats.replace(msna_hz=np.roll(beats.channel("msna_hz"), by)) for by in range(100, 1500, 150)]
        percents = [sequence_pct(bl.sympathetic_sequences(beats, lag=lag)) for lag in lags]
        return beats, percents, fmean(sequence_pct(bl.sympathetic_sequences(one)) for one in slid)

    def update(lag: int, tilt_deg: int, seed: int) -> dict[str, float]:
        beats, percents, by_chance = person(tilt_deg, seed)
        runs = bl.sympathetic_sequences(beats[:72], lag=lag).runs
        dap = beats.channel("dap_mmhg")
        plot_runs(axes["dap"], (dap - dap.mean())[:72], runs, "dap", run_width=2.6)
        plot_runs(axes["msna"], beats.channel("msna_hz")[lag : lag + 72], runs, "msna", run_width=2.6)
        own = plot(ax, lags, percents, "estimate", "o-", label="this person's nerve")
        chance = plot(ax, [0, 8], by_chance, "muted", ":", label="chance")
        plot(ax, lag, percents[lag], "flag", "o", mfc="none", ms=11)
        legend(figure, "outside lower right", handles=[own, chance])
        return {
            "sequences (%)": percents[lag],
            "by chance (%)": by_chance,
            "best lag": int(np.argmax(percents)),
        }

    return update
