"""The figures of the race between the estimators of gain."""

import textwrap

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from barolab.beats import Beats
from barolab.plots.analysis import gain_lanes
from barolab.plots.beats import draw_channel
from barolab.plots.cross_spectrum import TRUTH
from barolab.plots.style import COLOURS, beside_series, figure, label_edges, styled, with_legend
from barolab.teach.diagrams.bedside import limits_of_agreement, worded_limits
from barolab.teach.race import ESTIMATORS, span


def lanes(ax: Axes, low: float, high: float) -> None:
    """One lane for each estimator, with gain along it."""
    gain_lanes(ax, list(ESTIMATORS))
    ax.set_xlim(low, high)


def dots(runs: pd.DataFrame, low: float, high: float) -> tuple[np.ndarray, np.ndarray]:
    """Where each run's gains go in the lanes. A gain beyond the axis sits on its end."""
    heights = np.linspace(-0.3, 0.3, len(runs) + 2)[1:-1, None] + np.arange(runs.shape[1])
    return runs.to_numpy().clip(low, high).ravel(), heights.ravel()


@styled
def plot_answers(beats: Beats, gains: pd.Series) -> Figure:
    """The beats, beside each estimator's gain for them."""
    title = "Ten gains from the same beats"
    fig, (sap, hp, ax) = beside_series(title, beats, height=3.6, width_ratios=[1.2, 1])
    draw_channel(sap, beats, "sap_mmhg")
    draw_channel(hp, beats, "hp_ms")
    ax.bar_label(ax.barh(gains.index, gains, color=COLOURS["estimate"]), fmt="%.1f", padding=3)
    ax.set(xlabel="Gain (ms/mmHg)", ylim=(len(gains) - 0.4, -0.6))
    ax.margins(x=0.12)
    return fig


@styled
def plot_race(panels: dict[str, tuple[pd.DataFrame, float]], *, title: str, source: str) -> Figure:
    """For each caption, the gains of some runs and the reflex gain."""
    fig, axes = figure(1, len(panels), title=title, source=source, height=3.9, sharey=True, squeeze=False)
    for ax, (caption, (runs, truth)) in zip(axes.flat, panels.items(), strict=True):
        lanes(ax, -3, 30)
        look = {"color": COLOURS["estimate"], "alpha": 0.6, "clip_on": False, "in_layout": False}
        ax.plot(*dots(runs, -3, 30), ".", **look, label="one recording (on the edge if beyond it)")
        ax.axvline(truth, **TRUTH, label="reflex gain")
        ax.set_title(caption)
    return with_legend(fig)


@styled
def plot_ranges(panels: dict[str, pd.DataFrame], *, title: str, xlabel: str, aim: str) -> Figure:
    """For each caption, a percentage with a row for each loop. ``aim`` says what zero stands for."""
    source = "simulated, lying"
    fig, axes = figure(1, len(panels), title=title, source=source, height=3.9, sharey=True, squeeze=False)
    every, rows = pd.concat(panels), np.arange(len(ESTIMATORS))
    for ax, (caption, scores) in zip(axes.flat, panels.items(), strict=True):
        lanes(ax, min(every.min().min(), 0) - 10, every.max().max() + 10)
        ax.hlines(rows, scores.min(), scores.max(), color=COLOURS["estimate"], linewidth=2)
        for (loop, row), fill in zip(scores.iterrows(), ("none", "left", "full"), strict=True):
            look = {"color": COLOURS["estimate"], "markerfacecoloralt": "white", "markersize": 7}
            ax.plot(row, rows, "o", color="white", markersize=7)
            ax.plot(row, rows, "o", fillstyle=fill, label=f"{loop} loop", **look)
        ax.axvline(0, **TRUTH, label=aim)
        ax.set(title=caption, xlabel=xlabel)
    return with_legend(fig)


@styled
def plot_shifts(shifts: pd.DataFrame | dict[str, pd.DataFrame], *, title: str, source: str) -> Figure:
    """A table of percentages, shaded by their size and sign.

    Given a table for each trial, with a row for each loop, it shows their range and shades by the largest.
    """
    fig, ax = figure(title=title, source=source, height=4.1)
    trials = {str(name): pd.DataFrame(each).T if each.ndim == 1 else each for name, each in shifts.items()}
    for column, scores in enumerate(trials.values()):
        worst = scores.max().where(scores.max() > -scores.min(), scores.min())
        edges = [column - 0.5, column + 0.5], np.arange(len(worst) + 1) - 0.5
        ax.pcolormesh(*edges, worst.to_frame(), cmap="PuOr_r", vmin=-90, vmax=90)
        for row, (value, text) in enumerate(zip(worst, span(scores), strict=True)):
            ink = "white" if abs(value) > 55 else "black"
            ax.text(column, row, text, ha="center", va="center", color=ink)
    headings = [textwrap.fill(name.replace("× ", "×\N{NO-BREAK SPACE}"), 11) for name in trials]
    ax.set_xticks(range(len(trials)), headings)
    ax.set_yticks(range(len(worst)), list(worst.index))
    ax.invert_yaxis()
    ax.tick_params(length=0, labeltop=True, labelbottom=False)
    ax.spines[:].set_visible(False)
    return fig


@styled
def plot_agreement(postures: dict[str, pd.DataFrame], reference: str, *others: str, source: str) -> Figure:
    """Bland-Altman plots, on ratios, of some estimators against a reference, with a row for each posture."""
    title, shared = f"Agreement with {reference}", {"sharex": True, "sharey": True, "squeeze": False}
    fig, axes = figure(len(postures), len(others), title=title, source=source, height=4.8, **shared)
    for row, (posture, runs) in zip(axes, postures.items(), strict=True):
        colour = COLOURS["lying" if posture == "lying" else "upright"]
        for ax, name in zip(row, others, strict=True):
            ratio = runs[name] / runs[reference]
            ax.loglog(np.sqrt(runs[name] * runs[reference]), ratio, "o", color=colour, ms=5)
            low, middle, high = limits_of_agreement(runs, name, reference)
            ax.axhline(middle, color=COLOURS["estimate"], label="mean ratio")
            ax.axhspan(low, high, color=COLOURS["band"], zorder=0, label="limits of agreement")
            ax.axhline(1, color=COLOURS["muted"], linewidth=0.7)
            ax.set_title(f"{name}: {worded_limits(low, middle, high)}")
    means, ratios = [2, 5, 10, 20, 40], [0.5, 1, 2, 4]
    ax.set(xticks=means, xticklabels=means, yticks=ratios, yticklabels=ratios)
    ax.minorticks_off()
    label_edges(axes, "Mean of the two (ms/mmHg)", *(f"Ratio, {posture}" for posture in postures))
    return with_legend(fig)
