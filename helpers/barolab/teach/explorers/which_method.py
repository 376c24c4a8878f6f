"""A slope against a ratio, the race between the estimators of gain, and the size of a study."""

import functools
import warnings
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import barolab as bl
from barolab.model.population import LOOPS
from barolab.model.schedule import breath_depth
from barolab.plots.cross_spectrum import TRUTH
from barolab.plots.style import COLOURS
from barolab.teach import race
from barolab.teach.diagrams.which_method import dots, lanes
from barolab.teach.drawing import legend, plot, plot_signals, signal_axes
from barolab.teach.explorer import Choice, Slider, Toggle, Update, explorer, heading
from barolab.teach.simulated import scaled

SPREAD_RUNS = 12


@explorer(
    Slider("gain", "Reflex gain (ms/mmHg)", 0, 20, 1, 10),
    Slider("heart_ms", "Noise in HP (ms)", 0, 60, 2, 10),
    Slider("finger_mmhg", "Noise in SAP (mmHg)", 0.0, 5.0, 0.25, 0.0),
    height=3.6,
)
def slope_or_ratio(figure: Figure) -> Update:
    """HP follows a pressure with an SD of 3 mmHg at once, and each is measured with its own noise."""
    heading(figure, "Two lines through one cloud")
    ax = figure.subplots()
    ax.set(xlim=(-12, 12), ylim=(-180, 180), xlabel="Change in SAP (mmHg)", ylabel="Change in HP (ms)")
    ends = np.array([-15, 15])

    def update(gain: int, heart_ms: int, finger_mmhg: float, seed: int) -> dict[str, float]:
        pressure, heart, finger = np.random.default_rng(seed).normal(size=(3, 400))
        sap, hp = 3 * pressure + finger_mmhg * finger, gain * 3 * pressure + heart_ms * heart
        slope, ratio = np.cov(sap, hp)[0, 1] / sap.var(ddof=1), hp.std() / sap.std()
        plot(ax, sap, hp, "muted", ".", alpha=0.6)
        plot(ax, ends, slope * ends, "estimate", lw=2, label="slope")
        plot(ax, ends, ratio * ends, "up", lw=2, label="ratio of the SDs")
        plot(ax, ends, gain * ends, **TRUTH, label="reflex gain")
        legend(figure)
        return {"Slope (ms/mmHg)": slope, "Ratio (ms/mmHg)": ratio, "r": slope / ratio if ratio else np.nan}

    return update


@explorer(
    Slider("breathing", "Breathing's pull on HP (×)", 0.0, 2.0, 0.1, 1.0),
    Slider("rate_hz", "Breathing rate (Hz)", 0.08, 0.36, 0.02, 0.3),
    Slider("heart", "The heart's own noise (×)", 0.0, 3.0, 0.25, 1.0),
    Slider("finger", "Noise in measured SAP (×)", 0.0, 3.0, 0.25, 1.0),
    Slider("feedforward", "Feedforward (×)", 0.0, 2.0, 0.1, 1.0),
    Slider("n_beats", "Beats", 128, 512, 32, 256),
    Slider("ectopics", "Ectopic beats", 0, 6, 1, 0),
    Choice("loop", "Loop", ("middle", "weak", "strong")),
    Toggle("repair", "Clean the beats first"),
    Toggle("spread", "Show the spread (slower)"),
    height=3.4,
)
def the_race(figure: Figure) -> Update:
    """Ten estimators on the same beats of a young person lying. Only the loop changes the reflex.

    Slower breaths are deeper, as in `barolab.protocols.paced_breathing`.
    """
    heading(figure, "The race", "simulated, age 25, lying")
    axes = figure.subplot_mosaic([["sap", "race"], ["hp", "race"]], width_ratios=[1, 1.5])
    signal_axes(axes, (0, 512), "Beat", sap=(80, 145), hp=(500, 1400))
    ax = axes["race"]
    lanes(ax, 0, 40)
    people = {loop: bl.Model.typical(loop=loop).replace(breathing_hz=0.3) for loop in LOOPS}
    reflex = {loop: race.reflex_gain(person) for loop, person in people.items()}

    @functools.lru_cache(maxsize=32)
    def raced(
        model: bl.Model, n_beats: int, ectopics: int, repair: bool, seeds: range
    ) -> tuple[bl.Beats, pd.DataFrame]:
        """The first recording, and the gains of them all."""
        recordings = [race.with_ectopics(model.simulate(n_beats, seed), ectopics) for seed in seeds]
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", bl.DataQualityWarning)  # the number repaired is shown instead
            recordings = [bl.clean(beats) if repair else beats for beats in recordings]
            return recordings[0], race.table(recordings)

    def plot_gains(runs: pd.DataFrame, style: str, **look: Any) -> None:
        plot(ax, *dots(runs, 0, 40), "estimate", style, clip_on=False, in_layout=False, **look)

    def update(
        breathing: float,
        rate_hz: float,
        heart: float,
        finger: float,
        feedforward: float,
        n_beats: int,
        ectopics: int,
        loop: str,
        repair: bool,
        spread: bool,
        seed: int,
    ) -> dict[str, float]:
        person = people[loop]
        depth = breath_depth(bl.protocols.paced_breathing(rate_hz).steps[0], person)
        model = scaled(person, breathing_hp_ms=breathing * depth, breathing_stroke=depth)
        model = scaled(model, heart_noise_ms=heart, heart_drift_ms=heart, finger_noise_mmhg=finger)
        model = scaled(model, feedforward=feedforward).replace(breathing_hz=rate_hz)
        seeds = range(SPREAD_RUNS * seed, SPREAD_RUNS * seed + (SPREAD_RUNS if spread else 1))
        beats, runs = raced(model, n_beats, ectopics, repair, seeds)
        _, undisturbed = raced(person, 256, 0, False, seeds[:1])
        plot_signals(axes, range(len(beats)), beats, lw=0.7)
        plot_gains(undisturbed, "o", ms=11, fillstyle="none", label="undisturbed")
        plot_gains(runs[:1], "o", ms=7, label="now (on the edge if beyond it)")
        plot_gains(runs[1:], ".", alpha=0.5, label="other recordings")
        plot(ax, reflex[loop], ax.get_ylim(), **TRUTH, label="reflex gain at 0.1 Hz")
        legend(figure, "outside lower right")
        if repair:
            words = f"Cleaned: {len({one.time_s for one in beats.repairs})} beats repaired"
            axes["hp"].text(16, 540, words, va="bottom", backgroundcolor="white", size=8.5, animated=True)
        medians = runs.median()
        return {"Reflex gain (ms/mmHg)": reflex[loop], "lowest": medians.min(), "highest": medians.max()}

    return update


@explorer(
    Slider("fall_pct", "Fall in the index (%)", 5, 50, 1, 25),
    Slider("within_pct", "Scatter in one person (%)", 5, 50, 1, 36),
    Slider("between_pct", "Spread between people (%)", 0, 80, 5, 50),
    height=3.4,
    noise=False,
)
def study_size(figure: Figure) -> Update:
    """The power of a t test on the logarithm of gain, at p < 0.05. Percentages are 100 times an SD of it."""
    heading(figure, "The size of a study", "calculated for a t test")
    ax = figure.subplots()
    ax.set(xscale="log", xlim=(4, 400), ylim=(0, 102), xlabel="People in the study", ylabel="Power (%)")
    ax.set_xticks([4, 10, 20, 40, 100, 200, 400], ["4", "10", "20", "40", "100", "200", "400"])
    ax.axhline(80, color=COLOURS["muted"], linestyle=":", label="the usual aim")
    people = np.arange(4, 401, 2)

    def update(fall_pct: int, within_pct: int, between_pct: int) -> dict[str, float]:
        shift = -100 * np.log(1 - fall_pct / 100)
        powers = {
            "each measured twice": race.power(shift / (within_pct * np.sqrt(2)), people, paired=True),
            "in two groups": race.power(shift / np.hypot(within_pct, between_pct), people, paired=False),
        }
        numbers = {}
        for (name, power), colour in zip(powers.items(), ("estimate", "up"), strict=True):
            plot(ax, people, 100 * power, colour, label=name)
            numbers[f"People needed, {name} (up to 400)"] = min(people[power >= 0.8], default=np.nan)
        legend(figure)
        return numbers

    return update
