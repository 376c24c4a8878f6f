"""The calibrated stationarity test: a series' clearest steps, ranked among those of steady surrogates."""

from collections.abc import Iterator
from itertools import chain
from math import exp, sqrt
from typing import NamedTuple

import numpy as np
from scipy.signal import lfilter

from barolab.prepare.steps import clearest_steps, filtered, levelled, prediction_filters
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


def compare_with_surrogates(values: Array, seed: int) -> ChannelSteps:
    """Find one series' clearest steps, and score those of its surrogates in the same way."""
    row = values[None] - values.mean()
    rows = chain([row], surrogates(levelled(row), np.random.default_rng(seed)))
    batches = [clearest_steps(batch) for batch in rows]
    mean_at, errors_at, swings_at = (int(steps.at[0]) for steps in batches[0])
    # The scores of each kind of step: first the series' own, and then its surrogates'.
    mean, errors, swings = np.hstack([[steps.score for steps in batch] for batch in batches])
    # Of the two kinds of step in the spread, take whichever stands out more from the usual score of its kind.
    errors, swings = errors / errors.mean(), swings / swings.mean()
    spread = np.maximum(errors, swings)
    spread_at = errors_at if errors[0] >= swings[0] else swings_at
    mean.flags.writeable = spread.flags.writeable = False

    before, after = float(values[:mean_at].mean()), float(values[mean_at:].mean())
    about_means = values - np.where(np.arange(len(values)) < mean_at, before, after)
    sd_before, sd_after = (float(side.std(ddof=1)) for side in np.split(about_means, [spread_at]))
    return ChannelSteps(
        mean=Step(mean_at, before, after, float(mean[0]), mean[1:]),
        spread=Step(spread_at, sd_before, sd_after, float(spread[0]), spread[1:]),
    )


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
