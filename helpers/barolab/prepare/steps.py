"""The clearest step in the mean of a series, and in its spread, allowing for its autocorrelation.

The functions work on rows of series, so that a recorded series and its surrogates are treated alike.
"""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from barolab.results import Array

EDGE_SHARE = 0.15  # no step is sought in this share of the beats at either end
ORDER = 4  # earlier beats that predict a beat; a longer model begins to absorb a step
SMALLEST_DEVIATION_SD = 0.1  # of the series' SD: changes among smaller deviations are of no account


class Steps(NamedTuple):
    """For each row, the score of its clearest step and the first beat after that step."""

    score: Array
    at: np.ndarray


def places(n_beats: int) -> np.ndarray:
    """The beats at which a step may begin."""
    edge = int(EDGE_SHARE * n_beats)
    return np.arange(edge, n_beats - edge)


def sums_before_and_after(rows: Array, at: np.ndarray) -> tuple[Array, Array]:
    """The sum of each row before each of these places, and from it on."""
    running = rows.cumsum(axis=1)
    before = running[:, at - 1]
    return before, running[:, -1:] - before


def levelled(rows: Array) -> Array:
    """Each row less the two levels, one before a step and one after, that fit it best."""
    n = rows.shape[1]
    at = places(n)
    before, after = sums_before_and_after(rows, at)
    split = at[np.argmax(before**2 / at + after**2 / (n - at), axis=1)]
    late = np.arange(n) >= split[:, None]
    early_mean, late_mean = (rows.mean(axis=1, where=side, keepdims=True) for side in (~late, late))
    return rows - np.where(late, late_mean, early_mean)


def prediction_filters(rows: Array) -> Array:
    """For each row of mean 0, the weights (1, -a1, -a2, ...) that leave what earlier beats cannot predict.

    They solve Yule and Walker's equations, whose model is always stable.
    All rows are solved at once: `scipy.linalg.solve_toeplitz` on each would nearly double the test's time.
    """
    n, lags = rows.shape[1], np.arange(ORDER + 1)
    covariance = np.column_stack([np.vecdot(rows[:, lag:], rows[:, : n - lag]) for lag in lags])
    toeplitz = covariance[:, abs(lags[:-1, None] - lags[:-1])]
    coefficients = np.linalg.solve(toeplitz, covariance[:, 1:, None])[:, :, 0]
    return np.column_stack([np.ones(len(rows)), -coefficients])


def filtered(rows: Array, weights: Array) -> Array:
    """Each row through its own filter, without the first beats, which have too few before them."""
    windows = sliding_window_view(rows, weights.shape[1], axis=1)
    return np.einsum("rbw,rw->rb", windows, weights[:, ::-1])


def mean_steps(rows: Array, weights: Array, error_sd: Array) -> Steps:
    """The step in the mean with the largest t value, by generalised least squares.

    The filter turns the series into independent errors, and a step of 1 into the running sum of its weights.
    The errors are regressed on that shape at every place, with running sums so that the cost stays linear.
    """
    errors = filtered(rows, weights)
    errors -= errors.mean(axis=1, keepdims=True)
    n = errors.shape[1]
    at = places(rows.shape[1]) - ORDER
    shape = weights.cumsum(axis=1)
    onset, settled, n_settled = shape[:, :-1], shape[:, -1:], n - at - ORDER
    total = onset.sum(axis=1, keepdims=True) + n_settled * settled
    squares = (onset**2).sum(axis=1, keepdims=True) + n_settled * settled**2
    still_to_come = errors[:, ::-1].cumsum(axis=1)[:, ::-1]
    products = filtered(still_to_come, weights[:, ::-1])[:, at]
    t = abs(products) / np.sqrt(squares - total**2 / n) / error_sd[:, None]
    return Steps(t.max(axis=1), at[t.argmax(axis=1)] + ORDER)


def spread_steps(deviations: Array, series_sd: Array) -> Steps:
    """The step in the size of these deviations with the largest likelihood ratio.

    They begin at beat `ORDER`. Absolute values are used, since one odd beat would rule their squares.
    """
    n = deviations.shape[1]
    at = places(n)
    sizes = np.maximum(abs(deviations), SMALLEST_DEVIATION_SD * series_sd[:, None])
    before, after = sums_before_and_after(sizes, at)
    overall = n * np.log((before + after) / n)
    ratio = overall - at * np.log(before / at) - (n - at) * np.log(after / (n - at))
    return Steps(ratio.max(axis=1), at[ratio.argmax(axis=1)] + ORDER)


def clearest_steps(rows: Array) -> tuple[Steps, Steps, Steps]:
    """Each row's clearest step in its mean, in its prediction errors, and in its swings about the mean.

    The errors show a change in spread most sharply, but miss a new rhythm that is easy to predict.
    """
    level = levelled(rows)  # a filter fitted to the step itself would take it for a slow wave
    weights = prediction_filters(level)
    errors = filtered(level, weights)
    series_sd = level.std(axis=1)
    return (
        mean_steps(rows, weights, errors.std(axis=1)),
        spread_steps(errors, series_sd),
        spread_steps(level[:, ORDER:], series_sd),
    )
