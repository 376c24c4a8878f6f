"""Finding premature beats from the heart periods alone.

A premature beat is a dip: a period that is suddenly short, and a sudden return. Breathing makes dips too,
so a dip counts only if it is much deeper than this person's usual change from beat to beat. That change is
measured between the dips, or frequent premature beats would hide one another.
"""

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from barolab.prepare.nearby import at_end, flanks, rolling, usual_change
from barolab.results import Array

DIP = 0.12  # a period this much shorter than its neighbours is looked at
LEAST_EARLY, SURELY_EARLY = 0.15, 0.42  # shares of the sinus period
SURELY_EARLY_BEFORE_A_LONG_PAUSE = 0.25
LEAST_EARLY_IN_A_RUN = 0.30
LEAST_EARLY_AT_AN_END = 0.45
LONGEST_RUN = 3


class Sinus(NamedTuple):
    """At each beat, the period that the sinus node is keeping and its usual change, both in ms."""

    level: Array
    usual: Array


def sinus_course(hp_ms: Array) -> Sinus:
    """The level and the usual change of the heart period, as they would be without the dips."""
    evened, calm = hp_ms.copy(), hp_ms.copy()
    # A short period and its pause average out, so this first guess holds even in bigeminy.
    pair_means = (hp_ms + np.r_[hp_ms[1:], np.nan]) / 2
    for first, stop in _dips(hp_ms, rolling(pair_means, 11)):
        evened[first : stop + 1] = hp_ms[first : stop + 1].mean()
        calm[first : stop + 1] = np.nan
    usual = np.nan_to_num(usual_change(calm))
    # Inside a bigeminy the nearest calm beats may be minutes away, and say nothing about these.
    in_dips = np.isnan(calm) & ~np.isnan(hp_ms)
    usual[ndimage.uniform_filter1d(in_dips.astype(float), 21) > 0.9] = 0
    return Sinus(rolling(evened, 11), usual)


def premature_runs(hp_ms: Array, sinus: Sinus) -> list[tuple[int, int]]:
    """The start and stop of each run of one to three periods that end in a premature beat."""
    found = []
    for first, stop in _dips(hp_ms, sinus.level):
        level, usual = sinus.level[first], sinus.usual[first]
        before, after = flanks(hp_ms, first, stop, level)
        short, expected = hp_ms[first:stop].max(), min(before, level)
        needed = np.clip(3 * usual, LEAST_EARLY * expected, SURELY_EARLY * expected)
        if at_end(hp_ms, first, stop):
            needed = LEAST_EARLY_AT_AN_END * expected
        elif stop - first > 1 or np.isnan(hp_ms[first - 1 : stop + 1]).any():
            needed = max(needed, LEAST_EARLY_IN_A_RUN * expected)
        elif after - max(before, level) > min(usual, LEAST_EARLY * level):  # a pause is evidence too
            surely = SURELY_EARLY_BEFORE_A_LONG_PAUSE if after > 2 * short else SURELY_EARLY
            needed = np.clip(2 * usual, LEAST_EARLY * expected, surely * expected)
        if min(expected, after) - short >= needed:
            found.append((first, stop))
    return found


def _dips(hp_ms: Array, level: Array) -> list[tuple[int, int]]:
    """Runs of periods that are shorter than the level and both neighbours, however small the evidence."""
    dips: list[tuple[int, int]] = []
    expected = np.fmin(np.r_[np.nan, hp_ms[:-1]], level)
    for first in np.flatnonzero(hp_ms < (1 - DIP) * expected).tolist():
        if dips and first <= dips[-1][1]:
            continue
        for stop in range(first + 1, min(first + LONGEST_RUN, len(hp_ms)) + 1):
            before, after = flanks(hp_ms, first, stop, level[first])
            returned = after > (1 - DIP) * level[first]
            if returned and hp_ms[first:stop].max() < (1 - DIP) * min(before, after):
                dips.append((first, stop))
                break
    return dips
