"""Explorers of the ageing study. They sample a saved pool of 1,100 virtual people, so as to be quick."""

import functools

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy import stats

import barolab as bl
from barolab.plots.cross_spectrum import TRUTH
from barolab.plots.studies import LABELS
from barolab.plots.style import COLOURS
from barolab.results import Array
from barolab.studies.statistics import ALPHA
from barolab.studies.tables import saved
from barolab.teach.diagrams.ageing import MIDDLES, by_decade
from barolab.teach.drawing import legend, plot, plot_sticks, set_heights
from barolab.teach.explorer import Choice, Slider, Toggle, Update, explorer, heading

SOURCE = "saved pool of 1,100 simulated people"
STUDIES = 400
LIMITS = {"brs_lf": (0, 35), "phase_lf": (-2.4, 0), "k2_lf": (0.3, 1)}
INDEXES = {"LF coherence": "k2_lf", "LF phase": "phase_lf", "LF gain": "brs_lf", "HF gain": "brs_hf"}
_AGES = np.linspace(21, 70, 6)


@functools.cache
def _pool(posture: str, sex: str | None = None) -> pd.DataFrame:
    table = saved("virtual_ageing")
    table = table[table["condition"] == posture]
    return table if sex is None else table[table["sex"] == sex]


@functools.cache
def _curves(posture: str, sex: str | None) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The typical person's exact answers across age, and the published quartiles of each decade."""
    exact = [bl.Model.typical(age, sex, standing=posture == "standing").truth().summary() for age in _AGES]
    return pd.DataFrame(exact), by_decade(sex, posture)


def repeat_study(age: Array, values: Array, n: int, lot: np.random.Generator) -> tuple[Array, np.ndarray]:
    """Pearson's r with age in many samples of ``n`` people, drawn with replacement, and who was in each."""
    chosen = lot.integers(len(age), size=(n, STUDIES)).T  # a larger study keeps the people of a smaller one
    return stats.pearsonr(age[chosen], values[chosen], axis=1).statistic, chosen


def critical_r(n: int) -> float:
    """The size that r must pass among ``n`` people for p < 0.05.

    >>> round(critical_r(12), 3)
    0.576
    """
    t = stats.t.isf(ALPHA / 2, n - 2)
    return float(t / np.sqrt(t * t + n - 2))


@explorer(
    Slider("age", "Age (years)", 21, 70, 1, 25),
    Choice("sex", "Sex", ("both", "female", "male")),
    Choice("posture", "Posture", ("lying", "standing")),
    noise=False,
    shown=[*(f"Median {LABELS[key]}" for key in LIMITS), "People within 2 years"],
)
def age_and_sex(figure: Figure) -> Update:
    """Virtual people of one age, beside the typical person's exact answers and the published quartiles."""
    heading(figure, "People of one age", SOURCE)
    axes = figure.subplot_mosaic([list(LIMITS)])
    for key, ax in axes.items():
        ax.set(xlim=(18, 73), ylim=LIMITS[key], xlabel=LABELS["age"], ylabel=LABELS[key])

    def update(age: int, sex: str, posture: str) -> dict[str, float]:
        chosen = None if sex == "both" else sex
        pool, (exact, decades) = _pool(posture, chosen), _curves(posture, chosen)
        near, numbers = pool[abs(pool["age"] - age) <= 2], {}
        for key, ax in axes.items():
            q1, median, q3 = decades.loc[key].to_numpy().T
            values = near[key].to_numpy().clip(*LIMITS[key])
            plot(ax, near["age"], values, "estimate", "o", mew=0, alpha=0.5, label="simulated people")
            plot(ax, _AGES, exact[key], **TRUTH, label="typical person, endless recording")
            plot_sticks(ax, (MIDDLES, q1), (MIDDLES, q3), "down", lw=2, label="published quartiles")
            plot(ax, MIDDLES, median, "down", "D", ms=6, label="published median")
            numbers[f"Median {LABELS[key]}"] = near[key].median()
        legend(figure)
        return numbers | {"People within 2 years": len(near)}

    return update


@explorer(
    Slider("n_people", "People in the study", 10, 300, 5, 110),
    Choice("index", "Index, lying", tuple(INDEXES)),
    Toggle("shuffled", "Shuffle the ages, so that no trend is real"),
    shown=[("r in this study", "r in the pool"), "Significant studies (%)", "Their mean size of r"],
)
def power(figure: Figure) -> Update:
    """One study, and the correlation that 400 studies of the same size would find."""
    heading(figure, "The power of a study", SOURCE)
    one, many = figure.subplots(1, 2)
    one.set(xlim=(18, 73), ylim=(-4, 4), xlabel=LABELS["age"], ylabel="Index, standardised")
    one.set_title("One study")
    many.set(xlim=(-1, 1), ylim=(0, 65), xlabel="Correlation with age, r", ylabel="Studies (%)")
    many.set_title(f"{STUDIES} studies")
    edges = np.linspace(-1, 1, 41)
    look = {"fill": True, "animated": True}
    every = many.stairs(np.zeros(40), edges, color="#BBBBBB", label="not significant", **look)
    found = many.stairs(np.zeros(40), edges, color=COLOURS["estimate"], label="p < 0.05", **look)

    def update(n_people: int, index: str, shuffled: bool, seed: int) -> dict[str, float]:
        pool, lot = _pool("lying"), np.random.default_rng(seed)
        age, values = pool["age"].to_numpy(float), stats.zscore(pool[INDEXES[index]].to_numpy())
        whole = 0.0 if shuffled else float(np.corrcoef(age, values)[0, 1])
        if shuffled:  # everyone is paired with every age, which leaves no trend at all
            age, values = np.tile(np.arange(21.0, 71), len(values)), values.repeat(50)
        r, chosen = repeat_study(age, values, n_people, lot)
        x, y, significant = age[chosen[0]], values[chosen[0]], abs(r) > critical_r(n_people)
        plot(one, x, y.clip(-4, 4), "muted", "o", mew=0, alpha=0.6)
        plot(one, [21, 70], np.polyval(np.polyfit(x, y, 1), [21, 70]), "estimate", lw=2)
        every.set_data(np.histogram(r, edges)[0] * 100 / STUDIES)
        found.set_data(np.histogram(r[significant], edges)[0] * 100 / STUDIES)
        plot(many, whole, many.get_ylim(), **TRUTH, label="whole pool")
        legend(many, "upper right", ncols=1)
        return {
            "r in this study": r[0],
            "r in the pool": whole,
            "Significant studies (%)": 100 * significant.mean(),
            "Their mean size of r": abs(r[significant]).mean() if significant.any() else np.nan,
        }

    return update


@explorer(
    Slider("n_each", "People of each sex", 10, 300, 5, 55),
    Toggle("alike", "Draw both groups from the same people", True),
    height=4.4,
    shown=["Neither (%)", "Women only (%)", "Men only (%)", "Both (%)"],
)
def subgroups(figure: Figure) -> Update:
    """How often a trend is significant in one sex only, even when the sexes are alike."""
    heading(figure, "LF coherence against age, standing", SOURCE)
    plane, counts = figure.subplots(1, 2)
    plane.set(xlim=(-0.9, 0.5), ylim=(-0.9, 0.5), xlabel="r in the men", ylabel="r in the women")
    plane.set_title(f"{STUDIES} studies; dotted lines mark p = 0.05")
    names = ["neither", "women only", "men only", "both"]
    colours = ["#BBBBBB", COLOURS["down"], COLOURS["up"], COLOURS["estimate"]]
    counts.set(ylim=(0, 100), ylabel="Studies (%)", title="The fall is significant in")
    bars = counts.bar(names, 0, color=colours, animated=True)

    def update(n_each: int, alike: bool, seed: int) -> dict[str, float]:
        pools = [_pool("standing", None if alike else sex) for sex in ("male", "female")]
        lots = np.random.default_rng(seed).spawn(2)
        men, women = (
            repeat_study(pool["age"].to_numpy(float), pool["k2_lf"].to_numpy(), n_each, lot)[0]
            for pool, lot in zip(pools, lots, strict=True)
        )
        edge = -critical_r(n_each)
        in_women, in_men = women < edge, men < edge
        verdicts = [~in_women & ~in_men, in_women & ~in_men, in_men & ~in_women, in_women & in_men]
        for colour, which in zip(colours, verdicts, strict=True):
            plot(plane, men[which], women[which], colour, "o", mew=0)
        plot(plane, [edge, edge, np.nan, -1, 1], [-1, 1, np.nan, edge, edge], "black", ":")
        shares = [100 * which.mean() for which in verdicts]
        set_heights(bars, shares)
        return {f"{name.capitalize()} (%)": share for name, share in zip(names, shares, strict=True)}

    return update
