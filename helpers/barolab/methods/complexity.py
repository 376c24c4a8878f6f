"""Complexity: how much of the next beat the last few beats leave unknown, after Catai et al. (2014)."""

import numpy as np
from numpy.typing import ArrayLike

from barolab.beats import CHANNELS, Beats
from barolab.errors import InputError, check_choice, check_count
from barolab.methods import series as checks
from barolab.recording import as_series
from barolab.results import Array, Result, index, result_class

MIN_BEATS = 10


def quantise(series: Array, levels: int) -> np.ndarray:
    """Which of ``levels`` equal bins, from the minimum to the maximum, each value falls in.

    >>> quantise(np.array([0.0, 0.9, 1.0, 3.5, 6.0]), 6).tolist()
    [0, 0, 1, 3, 5]
    """
    height = (levels * (series - series.min()) / np.ptp(series)).round(9)  # an edge belongs to the bin above
    symbols: np.ndarray = np.minimum(height.astype(int), levels - 1)
    return symbols


def entropy(counts: np.ndarray) -> float:
    """The Shannon entropy, in nats, of things that were seen ``counts`` times each.

    >>> round(entropy(np.array([5, 0, 5])), 3)
    0.693
    """
    share = counts[counts > 0] / counts.sum()
    return float(share @ np.log(1 / share))


def conditional_entropies(symbols: np.ndarray, levels: int, max_length: int) -> tuple[Array, Array]:
    """For each length L from 1, E(L) - E(L - 1) of the overlapping words, and the share seen only once."""
    conditional, once = np.zeros((2, max_length))
    past = np.zeros(len(symbols), int)  # a number for each word's first L - 1 symbols
    for row in range(max_length):
        words = past * levels + symbols[row:]
        counts = np.bincount(words)
        conditional[row] = entropy(counts) - entropy(np.bincount(past))
        once[row] = np.count_nonzero(counts == 1) / len(words)
        # Each word is the past of the next length. Numbering only those that occur keeps the numbers small.
        past = (np.cumsum(counts > 0) - 1)[words[:-1]]
    return conditional, once


@result_class()
class Complexity(Result):
    """The corrected conditional entropy against word length, and its minimum. Entropies are in nats.

    Attributes
    ----------
    series, symbols : array
        The values as they were binned, and the bin of each, from 0.
    lengths : array
        The word lengths L, from 1. A word of length L is one beat and the L - 1 before it.
    conditional, correction, corrected : array
        At each length, E(L) - E(L - 1); perc(L) E(1); and their sum.
    channel : str
        The channel analysed, or "" for a plain array.
    """

    title = "Complexity"
    figure = "complexity.plot_complexity"

    ci: float = index("Complexity index", "nats")
    nci: float = index("Normalised complexity index")
    shannon: float = index("Shannon entropy", "nats")
    best_length: int = index("Word length at the minimum", "beats")

    series: Array
    symbols: np.ndarray
    lengths: np.ndarray
    conditional: Array
    correction: Array
    corrected: Array
    channel: str
    levels: int
    detrend: bool

    def _caption(self) -> str:
        what = f"Complexity of {CHANNELS[self.channel].name}" if self.channel else self.title
        return f"{what}: {self.source}" if self.source else what


def complexity(
    series: ArrayLike | Beats,
    *,
    channel: str | None = None,
    levels: int = 6,
    max_length: int = 10,
    detrend: bool = True,
) -> Complexity:
    """The complexity index CI and its normalised form NCI: 0 if fully predictable, near 1 for white noise.

    With E(L) the entropy of the words of L successive bins, and perc(L) the share of them seen only once,
    the corrected conditional entropy is E(L) - E(L - 1) + perc(L) E(1). CI is its minimum over L, and NCI
    is CI / E(1). Compare only series of one length, binned alike.

    Parameters
    ----------
    series : array or Beats
        One value per beat, in any unit. `Beats` are also checked for gaps, and name their source.
    channel : str, optional
        Which channel of `Beats` to take; "hp_ms" by default.
    levels : int
        The number of equal bins from the minimum to the maximum.
    max_length : int
        The longest word tried. The paper's minima lie at 2 to 7.
    detrend : bool
        Subtract the straight line first, as the paper does.

    Notes
    -----
    The paper describes the correction without a formula. Counting single words of length L, not L - 1, is
    the form that stays flat for white noise, as it says. Ours: natural logarithms; ``max_length``; E(L - 1)
    is that of the beginnings of the same words as E(L); and CI is never taken above E(1).

    Examples
    --------
    >>> complexity([0, 2, 5, 2] * 64).nci
    0.0
    >>> complexity(np.random.default_rng(0).normal(size=256)).nci > 0.9
    True
    """
    levels = check_count("levels", levels, 2, 100)
    max_length = check_count("max_length (beats)", max_length, 2, 100)
    check_choice("detrend", detrend, True, False)
    values, channel, source, notes = _values(series, channel)
    binned = checks.detrend(values) if detrend else values
    if np.ptp(binned) <= 1e-12 * abs(values).max():
        shape = "a straight line" if np.ptp(values) else "constant"
        raise InputError(
            f"The series is {shape}, which leaves nothing to bin. Check that it is the right one."
        )

    symbols = quantise(binned, levels)
    conditional, once = conditional_entropies(symbols, levels, min(max_length, len(symbols)))
    shannon = float(conditional[0])
    correction = once * shannon
    corrected = conditional + correction
    ci, best = min(float(corrected.min()), shannon), int(corrected.argmin()) + 1

    if (n := len(values)) != checks.PAPER_BEATS:
        notes += (
            f"{n} beats, where Catai uses {checks.PAPER_BEATS}: NCI tends to fall as a series gets longer.",
        )
    if best == max_length and corrected[-2] - ci > 0.01 * shannon:
        notes += (f"The curve is still falling at words of {best} beats: raise max_length.",)
    if (filled := np.count_nonzero(np.bincount(symbols))) < levels:
        notes += (
            f"Only {filled} of the {levels} bins are used. An outlier does that, and distorts CI and NCI.",
        )
    return Complexity(
        series=binned,
        symbols=symbols,
        lengths=np.arange(1, len(corrected) + 1),
        conditional=conditional,
        correction=correction,
        corrected=corrected,
        ci=ci,
        nci=ci / shannon,
        shannon=shannon,
        best_length=best,
        channel=channel,
        levels=levels,
        detrend=detrend,
        source=source,
        notes=notes,
    )


def _values(series: ArrayLike | Beats, channel: str | None) -> tuple[Array, str, str, tuple[str, ...]]:
    """The checked values, their channel, their source and the notes on them."""
    if isinstance(series, Beats):
        channel = "hp_ms" if channel is None else channel
        [values] = checks.usable(series, channel, min_beats=MIN_BEATS)
        return values, channel, series.source, checks.quality_notes(series, paper_beats=0)
    if channel is not None:
        raise InputError(
            f"channel={channel!r} picks a channel of Beats, but this is a plain series. Leave it out."
        )
    values = as_series("The series", series)
    if len(values) < MIN_BEATS:
        raise InputError(
            f"This needs at least {MIN_BEATS} values, but got {len(values)}. Take a longer stretch."
        )
    if (missing := np.flatnonzero(np.isnan(values))).size:
        raise InputError(
            f"{missing.size} of the {len(values)} values are missing, first at position {missing[0]}. "
            "Repair the beats with bl.clean(beats), or take a stretch without gaps."
        )
    return values, "", "", ()


@result_class()
class DeltaNci(Result):
    """The fall in NCI on standing, with the two `Complexity` results behind it."""

    title = "Change in complexity"
    figure = "complexity.plot_delta_nci"

    nci_rest: float = index("NCI at rest")
    nci_standing: float = index("NCI standing")
    delta_nci: float = index("Rest minus standing")

    rest: Complexity
    standing: Complexity


def delta_nci(
    rest: ArrayLike | Beats, standing: ArrayLike | Beats, *, channel: str | None = None, levels: int = 6
) -> DeltaNci:
    """NCI at rest minus NCI standing: positive if standing makes the series more predictable.

    The arguments are those of `complexity`. Give the two series the same length.

    Examples
    --------
    >>> noise = np.random.default_rng(0).normal(size=256)
    >>> delta_nci(noise, [0, 2, 5, 2] * 64).delta_nci > 0.9
    True
    """
    first, second = (complexity(series, channel=channel, levels=levels) for series in (rest, standing))
    notes = (*(f"Rest: {note}" for note in first.notes), *(f"Standing: {note}" for note in second.notes))
    if len(first.series) != len(second.series):
        notes += ("The two series differ in length, which by itself changes NCI. Cut both to the shorter.",)
    return DeltaNci(
        rest=first,
        standing=second,
        nci_rest=first.nci,
        nci_standing=second.nci,
        delta_nci=first.nci - second.nci,
        source=" against ".join(dict.fromkeys(filter(None, [first.source, second.source]))),
        notes=notes,
    )
