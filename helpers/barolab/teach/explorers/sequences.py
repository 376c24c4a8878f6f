"""Explorers for the sequence method: chance, the lag, and what breathing does to the slope."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from scipy.ndimage import gaussian_filter1d
from scipy.stats import zscore

import barolab as bl
from barolab.methods.sequences import find_runs
from barolab.plots.sequences import DIRECTIONS
from barolab.plots.style import COLOURS
from barolab.teach.drawing import legend, plot, plot_runs, set_heights
from barolab.teach.explorer import Slider, Toggle, Update, explorer, heading

_WHITE_PCT = 100 * 2 / 576  # up and down together
_LAGS = range(6)


@explorer(Slider("width", "Smoothing (beats)", 0.0, 3.0, 0.1, 0.0), height=3.8)
def chance(figure: Figure) -> Update:
    """Sequences between two unrelated series of noise, as each is made smoother.

    The smoothing is a bell-shaped moving average, and ``width`` is the bell's standard deviation.
    """
    heading(figure, "Two series that have nothing to do with each other")
    layout: Any = [["sap", "count"], ["hp", "count"]]
    axes = figure.subplot_mosaic(layout, width_ratios=[3.2, 1], gridspec_kw={"wspace": 0.06})
    for name in ("sap", "hp"):
        axes[name].set(xlim=(0, 256), ylim=(-4.2, 4.2), ylabel=f"“{name.upper()}” (SD)")
    axes["sap"].tick_params(labelbottom=False)
    axes["hp"].set_xlabel("Beat")
    axes["count"].set(ylim=(0, 25), ylabel="Sequences (% of patterns)")
    colours = [COLOURS[word] for word in DIRECTIONS]
    bars = axes["count"].bar(list(DIRECTIONS), [0, 0], 0.7, color=colours, animated=True)

    def update(width: float, seed: int) -> dict[str, float]:
        pair = np.random.default_rng(seed).standard_normal((2, 256))
        pair = gaussian_filter1d(pair, width, mode="wrap") if width else pair
        sap, hp = zscore(pair, axis=1)
        runs, *_ = find_runs(sap, hp)
        plot_runs(axes["sap"], sap, runs, "sap", run_width=2.4, lw=0.9, alpha=0.6)
        plot_runs(axes["hp"], hp, runs, "hp", run_width=2.4, lw=0.9, alpha=0.6)
        legend(figure)
        shares = [100 * runs.number(way) / 253 for way in DIRECTIONS.values()]
        set_heights(bars, shares)
        return {"Up and down together (%)": sum(shares), "White noise, in the long run (%)": _WHITE_PCT}

    return update


@explorer(
    Slider("delay_s", "Vagal delay (s)", 0.0, 4.0, 0.1, 0.0),
    Slider("noise_ms", "Noise in HP (ms)", 0, 40, 1, 5),
    height=3.4,
)
def lag_and_delay(figure: Figure) -> Update:
    """The count and the slope at each lag, when HP is a late copy of SAP and a beat lasts 1 s."""
    heading(figure, "Which lag? 512 beats", "simulated, open loop with a pure delay")
    count_ax, gain_ax = figure.subplots(1, 2)
    for ax in (count_ax, gain_ax):
        ax.set(xlabel="Lag (beats of 1 s)", xticks=_LAGS, xlim=(-0.6, 5.6))
    count_ax.set(ylim=(0, 50), ylabel="Sequences, up and down (%)", title="How often?")
    gain_ax.set(ylim=(0, 30), ylabel="Sequence gain (ms/mmHg)", title="How steep?")
    bars = count_ax.bar(_LAGS, 0, 0.7, color=COLOURS["estimate"], animated=True)
    gain_ax.axhline(10, linestyle="--", color=COLOURS["truth"], label="true delay and reflex gain")

    def update(delay_s: float, noise_ms: int, seed: int) -> dict[str, float]:
        beats = bl.Model.pure_delay(10, delay_s, noise_ms=noise_ms).simulate(512, seed)
        found = [bl.sequences(beats, lag=lag).summary() for lag in _LAGS]
        shares = [one["cseq_up_pct"] + one["cseq_down_pct"] for one in found]
        set_heights(bars, shares)
        plot(count_ax, delay_s, count_ax.get_ylim(), "truth", "--")
        plot(gain_ax, _LAGS, [one["brs_seq"] for one in found], "estimate", "o-", label="estimate")
        legend(figure, reverse=True)
        return {
            "Best lag (beats)": int(np.argmax(shares)),
            "Sequences there (%)": max(shares),
            "Sequences at lag 0 (%)": shares[0],
        }

    return update


@explorer(
    Slider("breathing_ms", "Breathing in HP (ms)", 0, 50, 1, 0),
    Slider("gain", "Reflex gain (ms/mmHg)", 0, 20, 1, 5),
    Slider("noise_ms", "Noise in HP (ms)", 0, 40, 1, 5),
    Toggle("classical", "Use the classical rules"),
    height=3.8,
    shown=[("Sequence gain (ms/mmHg)", "reflex gain"), "Sequences found"],
)
def breathing(figure: Figure) -> Update:
    """Each sequence's slope against the reflex gain, as breathing and noise move HP without the reflex."""
    heading(figure, "Slope against truth, 1,024 beats", "simulated, open loop with no delay")
    series_ax, ax = figure.subplots(1, 2, width_ratios=[1.3, 1])
    series_ax.set(xlim=(0, 60), ylim=(680, 1280), xlabel="Beat", ylabel="HP (ms)", title="The first minute")
    ax.set(xlim=(-15, 15), ylim=(-320, 320), xlabel="Change in SAP (mmHg)", ylabel="Change in HP (ms)")
    ax.set_title("Each sequence, first beat to last")
    rules: dict[str, Any] = {"length": 3, "overlap": False, "min_sap_mmhg": 1, "min_hp_ms": 5, "min_r": 0.85}

    def update(breathing_ms: int, gain: int, noise_ms: int, classical: bool, seed: int) -> dict[str, float]:
        model = bl.Model.pure_delay(gain, 0, noise_ms=noise_ms).replace(breathing_hp_ms=breathing_ms)
        beats = model.simulate(1024, seed)
        found, sap = bl.sequences(beats, **(rules if classical else {})), beats.channel("sap_mmhg")
        hp, reflex = beats.hp_ms, model.hp_ms + gain * (sap - model.sap_mmhg)
        plot(series_ax, range(61), hp[:61], "hp")
        plot(series_ax, range(61), reflex[:61], "truth", "--", label="the reflex alone")
        for word, way in DIRECTIONS.items():
            chosen = found.runs.direction == way
            first = found.runs.start[chosen]
            last = first + found.runs.length[chosen] - 1
            plot(ax, sap[last] - sap[first], hp[last] - hp[first], word, ".", label=f"{word} sequence")
        ends = np.array([-15, 15])
        plot(ax, ends, found.runs.mean_slope() * ends, "estimate", label="mean slope")
        plot(ax, ends, gain * ends, "truth", "--")
        legend(figure)
        return {
            "Sequence gain (ms/mmHg)": found.runs.mean_slope(),
            "reflex gain": gain,
            "Sequences found": len(found.runs.start),
        }

    return update
