"""Small tools for sampled signals, shared by the detectors of R peaks, pulses and bursts."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike, NDArray
from scipy.ndimage import median_filter
from scipy.signal import sosfiltfilt

from barolab.results import Array

Mask = NDArray[np.bool_]
Index = NDArray[np.intp]

SHORTEST_BEAT_S, LONGEST_BEAT_S = 0.24, 3.0
STEADY = 0.12  # the `unsteadiness` that a sinus rhythm seldom passes


class Marks(NamedTuple):
    """One mark per beat, in s from the first sample, and which intervals between marks are gaps.

    ``doubtful_s`` holds the times of those marks that noise could have made, and ``other_shape_s``
    those of complexes whose shape recurs but is not the usual one.
    """

    time_s: Array
    gap: Mask
    notes: tuple[str, ...] = ()
    doubtful_s: Array = np.empty(0)
    other_shape_s: Array = np.empty(0)

    @property
    def covered_s(self) -> float:
        """The time spent in whole beats."""
        return float(np.diff(self.time_s)[~self.gap].sum())

    def covers(self, at_s: Array) -> Mask:
        """Whether each time lies in a whole beat."""
        return np.r_[False, ~self.gap, False][np.searchsorted(self.time_s, at_s)]


NO_MARKS = Marks(np.empty(0), np.empty(0, dtype=bool))


def runs(mask: Mask) -> Index:
    """One row for each run of True: its first index, and the one after its last."""
    return np.flatnonzero(np.diff(mask, prepend=False, append=False)).reshape(-1, 2)


def longer_than(stretches: Index, samples: float) -> Index:
    """The rows of `runs` that are longer than ``samples``."""
    return stretches[stretches[:, 1] - stretches[:, 0] > samples]


def touches(mask: Mask, first: ArrayLike, last: ArrayLike) -> Mask:
    """Whether ``mask`` is True anywhere from each ``first`` to its ``last``."""
    starts, stops = runs(mask).T
    return np.searchsorted(starts, last, "right") > np.searchsorted(stops, first, "right")


def lasting(mask: Mask, length: float) -> Mask:
    """``mask`` with only those of its runs that are longer than ``length``."""
    kept = np.zeros_like(mask)
    for first, stop in longer_than(runs(mask), length):
        kept[first:stop] = True
    return kept


def unrecorded(signal: Array, fs_hz: float, stuck_s: float) -> Mask:
    """Samples that are missing, or stuck at one value for longer than ``stuck_s``, as in rows of zeros."""
    stuck = lasting(signal[1:] == signal[:-1], max(stuck_s * fs_hz, 3))
    return np.isnan(signal) | np.r_[stuck, False] | np.r_[False, stuck]


def without_blips(missing: Mask, fs_hz: float) -> Mask:
    """``missing`` less its runs of up to 5 ms, which a straight line fills well enough."""
    return lasting(missing, 0.005 * fs_hz)


def bridged(signal: Array, missing: Mask) -> Array:
    """A copy with straight lines across the missing samples, so that a filter does not ring there."""
    result = signal.copy()
    if missing.any():
        edges = np.unique(runs(missing) - np.array([1, 0], dtype=np.intp))
        edges = edges[(edges >= 0) & (edges < len(signal))]
        result[missing] = np.interp(np.flatnonzero(missing), edges, signal[edges]) if edges.size else 0
    return result


def filter_in_place(signal: Array, sos: Array, fs_hz: float) -> None:
    """Filter forwards and backwards, which moves no peak. A minute at a time, to spare memory."""
    size, margin = round(60 * fs_hz), round(4 * fs_hz)
    before = signal[:0]
    for first in range(0, len(signal), size):
        block = np.r_[before, signal[first : first + size + margin]]
        filtered = sosfiltfilt(sos, block, padlen=min(len(block) - 1, round(fs_hz)))
        part = signal[first : first + size]
        skip, before = len(before), part[-margin:].copy()
        part[:] = filtered[skip : skip + len(part)]


def windows(signal: Array, centres: Index, reach: int, step: int = 1) -> Array:
    """One row per centre, from ``reach`` steps before it to as many after. The ends are repeated."""
    return signal.take(centres[:, None] + step * np.arange(-reach, reach + 1), mode="clip")


def bins(signal: Array, size: int) -> Array:
    """One row for each ``size`` samples. The few that are left over at the end are dropped."""
    return signal[: len(signal) // size * size].reshape(-1, size)


def vertex(signal: Array, peaks: Index) -> tuple[Array, Array]:
    """The position and value of the vertex of a parabola through each peak and its two neighbours.

    >>> position, value = vertex(np.array([0.0, 3.0, 4.0, 3.0, 3.0, 0.0]), np.array([2]))
    >>> position.tolist(), value.tolist()
    ([2.0], [4.0])
    """
    before, top, after = windows(signal, peaks, 1).T
    bend = before - 2 * top + after
    turns = ((top - before) * (top - after) >= 0) & (bend != 0)
    shift = np.divide(before - after, 2 * bend, out=np.zeros(len(peaks)), where=turns)
    return peaks + shift, top - (before - after) * shift / 4


def standardised(rows: Array) -> Array:
    """Rows with a mean of 0 and a length of 1, so that the product of two is their correlation."""
    rows = rows - rows.mean(axis=1, keepdims=True)
    return rows / (np.linalg.norm(rows, axis=1, keepdims=True) + 1e-300)


def likeness(rows: Array, template: Array) -> Array:
    """The correlation of each row with ``template``."""
    return standardised(rows) @ standardised(template[None])[0]


def aligned(signal: Array, centres: Index, template: Array, reach: int) -> Index:
    """Each centre moved by up to ``reach`` samples, to where the signal best matches ``template``."""
    rows = windows(signal, centres, len(template) // 2 + reach)
    match = np.einsum("ijk,k->ij", sliding_window_view(rows, len(template), axis=1), template)
    return centres + match.argmax(axis=1) - reach


def running_median(values: Array, count: int) -> Array:
    """The median of the ``count`` values around each, or of all if there are no more than that."""
    if len(values) <= count:
        return np.full(len(values), np.median(values))
    return median_filter(values, count, mode="mirror")


def nearest(time_s: Array, at_s: Array) -> Index:
    """For each of ``at_s``, the index of the nearest of the rising ``time_s``."""
    return np.searchsorted((time_s[1:] + time_s[:-1]) / 2, at_s)


def usual_period(time_s: Array) -> Callable[[Array], Array]:
    """The usual beat length as a function of time. Beats are taken in pairs, which evens out bigeminy."""
    step = min(2, len(time_s) - 1)
    periods = running_median((time_s[step:] - time_s[:-step]) / step, 11)
    return lambda at_s: np.interp(at_s, (time_s[step:] + time_s[:-step]) / 2, periods)


def unsteadiness(time_s: Array) -> Array:
    """Around each mark, the share by which one interval usually differs from the next."""
    change = np.abs(np.diff(np.log(np.diff(time_s))))
    return running_median(np.r_[0, change, 0], 21)


def gaps(time_s: Array, unseen: Mask) -> Mask:
    """The intervals that are not one beat: far too long, or long and with a part that was ``unseen``."""
    interval_s = np.diff(time_s)
    whole = ~unseen & (interval_s <= LONGEST_BEAT_S)
    if whole.sum() < 2:
        return ~whole
    usual_s = np.interp(time_s[:-1], time_s[:-1][whole], running_median(interval_s[whole], 5))
    return interval_s > np.minimum(np.where(unseen, 1.4, 2.5) * usual_s, LONGEST_BEAT_S)


def marks(time_s: Array, unseen: Mask) -> Marks:
    """Detected times with their gaps. One with no whole beat on either side may be noise, and is dropped."""
    gap = gaps(time_s, unseen)
    if gap.sum() > len(gap) / 2 or not gap.size:
        return NO_MARKS
    keep = ~(np.r_[True, gap] & np.r_[gap, True])
    return Marks(time_s[keep], np.r_[gap, True][keep][:-1])


def listed(times_s: Array) -> str:
    """A count and the first few times, for a note: "2, at 15.3 and 88.0 s"."""
    shown = [f"{time:.1f}" for time in times_s[:5]]
    if len(times_s) > 5:
        return f"{len(times_s)}, first at {', '.join(shown)} s"
    *others, last = shown
    return f"{len(times_s)}, at {', '.join(others)} and {last} s" if others else f"1, at {last} s"


def note_on(what: str, times_s: Array, meaning: str = "") -> list[str]:
    """A note that says when something happened and what that means, or none if it never did."""
    return [f"{what}: {listed(times_s)}. {meaning}".strip()] if times_s.size else []
