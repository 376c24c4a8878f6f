"""The calibrated stationarity test: a series' clearest steps, ranked among those of steady surrogates."""

from collections.abc import Iterator, Sequence
from itertools import chain
from math import exp, sqrt
from typing import NamedTuple

import numpy as np
from scipy.signal import lfilter

from barolab.methods.series import runs
from barolab.prepare.steps import Steps, clearest_steps, filtered, levelled, prediction_filters
from barolab.results import Array

SURROGATES = 199
# A few minutes of beats cannot measure their own slowest waves, and removing a step removes those too.
# So each surrogate is given some: they are what a steady person is allowed.
MEAN_WANDER = 0.45  # as a share of the series' SD
SPREAD_WANDER = 0.2  # SD of the logarithm of the spread
WANDER_BEATS = 30  # the time constant of both
LARGEST_ERROR_SD = 3  # a larger error may be the step's own edge, which surrogates must not inherit
WARM_UP_BEATS = 100  # thrown away while a surrogate forgets its start
BATCH_BEATS = 20_000  # surrogates are made a few at a time, to spare memory
SMALLEST_BATCH = 3  # one at a time is slow
FLAT_BEATS = 50  # so many equal values in a row are a dead sensor


class Step(NamedTuple):
    """A series' clearest step, which may well be chance.

    ``at`` is the first beat after it. ``before`` and ``after`` are the means on either side, or the
    SDs about those means.
    ``p`` is the share of ``surrogate_scores``, with the series' own counted in, that reach its ``score``.
    """

    at: int
    before: float
    after: float
    score: float
    surrogate_scores: Array

    @property
    def p(self) -> float:
        return float((1 + np.sum(self.surrogate_scores >= self.score)) / (1 + len(self.surrogate_scores)))


class ChannelSteps(NamedTuple):
    """The clearest step in one channel's mean, and in its spread."""

    mean: Step
    spread: Step


def is_flat(values: Array) -> bool:
    """Whether the series stands still for so long that it cannot be tested."""
    return any(stop - first + 1 >= FLAT_BEATS for first, stop in runs(np.diff(values) == 0))


def compare_with_surrogates(values: Array, seed: int) -> ChannelSteps:
    """Find one series' clearest steps, and score those of its surrogates in the same way."""
    row = values[None] - values.mean()
    batches = chain([row], surrogates(levelled(row), np.random.default_rng(seed)))
    mean, errors, swings = map(_joined, zip(*map(clearest_steps, batches), strict=True))
    spread = _clearer(errors, swings)
    mean.score.flags.writeable = spread.score.flags.writeable = False

    mean_at, spread_at = int(mean.at[0]), int(spread.at[0])  # row 0 is the series itself
    before, after = float(values[:mean_at].mean()), float(values[mean_at:].mean())
    about_means = values - np.where(np.arange(len(values)) < mean_at, before, after)
    sd_before, sd_after = (float(side.std(ddof=1)) for side in np.split(about_means, [spread_at]))
    return ChannelSteps(
        mean=Step(mean_at, before, after, float(mean.score[0]), mean.score[1:]),
        spread=Step(spread_at, sd_before, sd_after, float(spread.score[0]), spread.score[1:]),
    )


def _joined(batches: Sequence[Steps]) -> Steps:
    return Steps(np.concatenate([b.score for b in batches]), np.concatenate([b.at for b in batches]))


def _clearer(first: Steps, second: Steps) -> Steps:
    """For each row, whichever of two kinds of step stands out more from the usual score of its kind."""
    one, other = first.score / first.score.mean(), second.score / second.score.mean()
    return Steps(np.maximum(one, other), np.where(one >= other, first.at, second.at))


def surrogates(level: Array, generator: np.random.Generator) -> Iterator[Array]:
    """Batches of steady rows with the autocorrelation of ``level``, one row whose step has been removed.

    Its autoregression is driven by its own prediction errors, drawn anew, and a slow wander is added.
    """
    weights = prediction_filters(level)
    errors = filtered(level, weights)[0]
    errors = errors.clip(-LARGEST_ERROR_SD * errors.std(), LARGEST_ERROR_SD * errors.std())
    errors -= errors.mean()
    n_beats = WARM_UP_BEATS + level.shape[1]
    per_batch = max(SMALLEST_BATCH, BATCH_BEATS // n_beats)
    for done in range(0, SURROGATES, per_batch):
        shape = (min(per_batch, SURROGATES - done), n_beats)
        drawn = generator.choice(errors, shape) * np.exp(SPREAD_WANDER * wander(shape, generator))
        rows = lfilter([1], weights[0], drawn) + MEAN_WANDER * level.std() * wander(shape, generator)
        yield rows[:, WARM_UP_BEATS:]


def wander(shape: tuple[int, int], generator: np.random.Generator) -> Array:
    """Rows of slow noise whose SD settles at 1."""
    memory = exp(-1 / WANDER_BEATS)
    return lfilter([sqrt(1 - memory**2)], [1, -memory], generator.standard_normal(shape))
