"""Explorers of the tilt study."""

import functools
import warnings

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy import stats

import barolab as bl
from barolab.plots.style import COLOURS
from barolab.studies.cohorts import ANGLES
from barolab.studies.statistics import ALPHA, by_condition
from barolab.studies.tables import saved
from barolab.teach.diagrams.sequences import sequence_pct
from barolab.teach.drawing import legend, plot, plot_signals, plot_sticks, set_heights, signal_axes
from barolab.teach.explorer import Choice, Slider, Update, explorer, heading

STUDIES = 400
INDEXES = {
    "cardiac sequences, down": "cseq_down_pct",
    "sympathetic sequences, down": "sseq_down_pct",
    "mean HP": "hp_mean",
}


@functools.cache
def _pool(key: str) -> pd.DataFrame:
    return by_condition(saved("virtual_tilt"), key)


@explorer(
    Slider("tilt_deg", "Tilt angle (°)", 0, 90, 5, 0),
    Slider("age", "Age (years)", 21, 70, 1, 23),
    Choice("sex", "Sex", ("male", "female")),
    height=4.3,
    shown=["Share of gravity (%)", "Mean HP (ms)", "Bursts a minute"],
)
def angle(figure: Figure) -> Update:
    """Both arms of the reflex in a typical person on a tilt table."""
    heading(figure, "A typical person on the table")
    axes = figure.subplot_mosaic([[row, "counts"] for row in ("sap", "hp", "msna")], width_ratios=[2.4, 1])
    signal_axes(axes, (0, 256), "Beat", sap=(75, 150), hp=(500, 1300), msna=(-0.1, 1.8))
    axes["counts"].set(ylim=(0, 30), ylabel="Sequences, up plus down (% of patterns)")
    colours = [COLOURS["hp"], COLOURS["msna"]]
    bars = axes["counts"].bar(["cardiac", "sympathetic"], [0, 0], 0.7, color=colours, animated=True)

    def update(tilt_deg: int, age: int, sex: str, seed: int) -> dict[str, float]:
        beats = bl.Model.typical(age, sex, tilt_deg).simulate(256, seed)
        cardiac = sequence_pct(bl.sequences(beats))
        sympathetic = sequence_pct(bl.sympathetic_sequences(beats))
        plot_signals(axes, range(256), beats, lw=1)
        set_heights(bars, [cardiac, sympathetic])
        return {
            "Share of gravity (%)": 100 * np.sin(np.radians(tilt_deg)),
            "Mean HP (ms)": beats.hp_ms.mean(),
            "Bursts a minute": 60 * beats.channel("msna_hz").mean(),
            "Cardiac (%)": cardiac,
            "Sympathetic (%)": sympathetic,
        }

    return update


@explorer(
    Slider("n_people", "People at each angle", 4, 60, 1, 12),
    Choice("tilt_deg", "Against 0°, a tilt of (°)", ANGLES[1:]),
    Choice("index", "Measure", tuple(INDEXES)),
    shown=["Power, same people (%)", "Power, two groups (%)"],
)
def pairing(figure: Figure) -> Update:
    """The power of a t test that measures the same people twice, and of one that takes two groups."""
    heading(figure, "Same people or new people", "saved pool of 240 simulated people")
    one, many = figure.subplots(1, 2)
    one.set(xlim=(-0.3, 1.3), ylim=(-4, 6), ylabel="Measure (SD from the mean at 0°)", title="One study")
    one.set_xticks([0, 1], ["0°", "tilted"])
    many.set(ylim=(0, 100), ylabel="Studies that find the change (%)", title=f"{STUDIES} studies")
    many.axhline(80, color=COLOURS["muted"], linestyle=":")
    names = ["same people twice", "two separate groups"]
    bars = many.bar(names, [0, 0], 0.6, color=[COLOURS["estimate"], "#BBBBBB"], animated=True)

    def update(n_people: int, tilt_deg: int, index: str, seed: int) -> dict[str, float]:
        pool = _pool(INDEXES[index])[[0, tilt_deg]].to_numpy()
        change, pool = np.diff(pool).mean(), (pool - pool[:, 0].mean()) / pool[:, 0].std()
        chosen, others = np.random.default_rng(seed).integers(len(pool), size=(n_people, STUDIES, 2)).T
        level, tilted = pool[chosen, 0], pool[chosen, 1]
        side = "greater" if change > 0 else "less"  # a study must find the change in its true direction
        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # a tiny sample may not vary
            same = stats.ttest_rel(tilted, level, axis=1, alternative=side)
            apart = stats.ttest_ind(pool[others, 1], level, axis=1, alternative=side)
        powers = [100 * np.mean(test.pvalue < ALPHA / 2) for test in (same, apart)]
        set_heights(bars, powers)
        plot_sticks(one, (0, level[0].clip(-4, 6)), (1, tilted[0].clip(-4, 6)), "muted", ".-", lw=0.7)
        plot(one, [0, 1], [level[0].mean(), tilted[0].mean()], "estimate", "o-", lw=2.4, label="their mean")
        plot(one, [0, 1], pool.mean(axis=0), "truth", "--", label="all 240 people")
        legend(one, "upper left", ncols=1)
        return {
            "Mean change in the pool (% or ms)": change,
            "Power, same people (%)": powers[0],
            "Power, two groups (%)": powers[1],
        }

    return update
