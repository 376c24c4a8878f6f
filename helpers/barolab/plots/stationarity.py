"""The evidence of a stationarity test: the stretches compared, or the steps found."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from barolab.plots.style import COLOURS, axis_label, colour_of, figure, label_edges, styled, with_legend
from barolab.prepare.stretches import ALPHA, STRETCH_BEATS, Stationarity
from barolab.prepare.surrogates import Step
from barolab.results import Array


@styled
def plot_stationarity(result: Stationarity) -> Figure:
    """The figure that suits the test."""
    title = f"{result.test_name.capitalize()} {'passed' if result.stationary else 'failed'}"
    return _plot_steps(result, title) if result.calibrated else _plot_stretches(result, title)


def _plot_stretches(result: Stationarity, title: str) -> Figure:
    """For each channel, the detrended series with its stretches, and each stretch's mean and SD."""
    layout: dict[str, Any] = {"width_ratios": [3, 1.2], "sharex": "col", "sharey": "row", "squeeze": False}
    fig, axes = figure(len(result.channels), 2, title=title, source=result, **layout)
    stretches = result.starts[:, None] + np.arange(STRETCH_BEATS)
    numbers = np.arange(1, len(stretches) + 1)
    for (left, right), (name, test) in zip(axes, result.channels.items(), strict=True):
        _draw_series(left, result, name)
        groups = test.series[stretches]
        means, sds = groups.mean(axis=1), groups.std(axis=1, ddof=1)
        left.hlines(means, *result.time_s[stretches[:, [0, -1]]].T, color=COLOURS["flag"])
        left.set_title(f"Detrended, with the mean of each stretch ({test.tests})")
        right.axhline(test.series.mean(), color=COLOURS["muted"], linewidth=0.7)
        right.errorbar(numbers, means, sds, fmt="o", color=COLOURS["flag"], ecolor=colour_of(name))
        right.set_title(f"Means {_p(test.p_mean)}\nVariances {_p(test.p_variance)}")
        right.set_xticks(numbers)
    label_edges(axes[:, 0], "Time (s)")
    axes[-1, 1].set_xlabel("Stretch, as mean ± SD")
    return fig


def _plot_steps(result: Stationarity, title: str) -> Figure:
    """For each channel, the series with its clearest steps, and where each ranks among the surrogates'."""
    fig, axes = figure(
        len(result.channels), 3, title=title, source=result, width_ratios=[3.4, 1, 1], squeeze=False
    )
    for (left, middle, right), (name, test) in zip(axes, result.channels.items(), strict=True):
        _draw_series(left, result, name)
        colour = colour_of(name)
        if name not in result.steps:
            left.set_title("Not tested: it does not vary in some stretch")
            middle.set_axis_off()
            right.set_axis_off()
            continue
        mean, spread = result.steps[name]
        level = _either_side(mean, len(test.series))
        sd = _either_side(spread, len(test.series))
        left.plot(result.time_s, level, color=COLOURS["flag"], drawstyle="steps-post")
        left.fill_between(result.time_s, level - sd, level + sd, step="post", color=colour, alpha=0.15, lw=0)
        left.set_title("The clearest step in the mean (line) and in the SD (band)")
        _rank(middle, mean, "Mean")
        _rank(right, spread, "Variance")
    label_edges(axes[:, 0], "Time (s)")
    return with_legend(fig, loc="outside lower right")


def _draw_series(ax: Axes, result: Stationarity, name: str) -> None:
    ax.plot(result.time_s, result.channels[name].series, color=colour_of(name), linewidth=0.9)
    ax.set_ylabel(axis_label(name))
    ax.margins(x=0.01)


def _either_side(step: Step, n_beats: int) -> Array:
    return np.where(np.arange(n_beats) < step.at, step.before, step.after)


def _rank(ax: Axes, step: Step, what: str) -> None:
    """The scores of the steady surrogates, and a line at the series' own."""
    ax.hist(step.surrogate_scores, bins=20, color=COLOURS["muted"], alpha=0.5, label="Steady surrogates")
    ax.axvline(step.score, color=COLOURS["flag"], label="This series")
    ax.set_title(f"{what}\n{_p(step.p)}", fontweight="bold" if step.p < ALPHA else "normal")
    ax.set(xlabel="Score of the step", yticks=[])


def _p(p: float) -> str:
    if np.isnan(p):
        return "not tested"
    return "p < 0.001" if p < 0.001 else f"p = {p:.3f}"
