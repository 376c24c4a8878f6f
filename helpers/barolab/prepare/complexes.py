"""Possible QRS complexes: where the ECG is steep, how far that stands above the noise, and its shape."""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter1d, maximum_filter1d
from scipy.signal import find_peaks

from barolab.prepare import samples
from barolab.prepare.samples import SHORTEST_BEAT_S, Index, Mask, windows
from barolab.results import Array

QRS_REACH_S = 0.06
STANDS_OUT = 5  # times the background; the peaks of pure noise seldom reach this
LEAST_STRENGTH = 0.1  # of the tallest complexes nearby
T_WAVE_S, LATE_T_WAVE_S = 0.36, 0.55  # how long after its complex a T wave usually peaks, and at the latest
P_WAVE_S = 0.32  # how long before its complex a P wave comes, at the earliest
BLUNTEST = 0.065  # the envelope over the whole wave's height: 0.3 in a narrow complex, 0.1 in a broad one
SAME_SHAPE = 0.8  # the correlation of two complexes of one shape
MOST_SHAPES = 3


class Candidates(NamedTuple):
    """Possible QRS complexes: where they are, how steep, and how far above the noise on their worse side.

    ``strength`` is a share of the tallest complexes nearby.
    """

    at: Index
    strength: Array
    contrast: Array

    def where(self, keep: Mask | Index) -> "Candidates":
        return Candidates(self.at[keep], self.strength[keep], self.contrast[keep])


def find_candidates(qrs: Array, whole: Array, fs_hz: float) -> Candidates:
    """The peaks of the envelope of ``qrs``, the ECG above 8 Hz, less T and P waves. ``whole`` is uncut."""
    envelope = np.sqrt(gaussian_filter1d(qrs**2, 0.02 * fs_hz))
    at = find_peaks(envelope, distance=0.15 * fs_hz)[0]
    at = at[(at >= 0.03 * fs_hz) & (at < len(qrs) - 0.03 * fs_hz)]
    # Any 2 s hold a beat, so their maximum is a complex. The median over 8 s passes over artefacts.
    quarter = round(fs_hz / 4)
    tallest = samples.running_median(maximum_filter1d(envelope, 8 * quarter)[::quarter], 33)
    strength = envelope[at] / (tallest[at // quarter] + 1e-300)
    at, strength = at[strength > LEAST_STRENGTH], strength[strength > LEAST_STRENGTH]

    step = max(1, round(0.02 * fs_hz))
    reach = round(0.3 * fs_hz / step)
    sides = [np.sort(windows(envelope, at + way * (reach + 2) * step, reach, step)) for way in (-1, 1)]
    background = np.maximum(*(side[:, reach // 2] for side in sides))  # the lower quartiles
    found = Candidates(at, strength, envelope[at] / np.maximum(background, 1e-3 * envelope[at]))

    found = found.where(~_overshadowed(found, fs_hz))
    sharpness = envelope[found.at] / (np.ptp(windows(whole, found.at, round(0.1 * fs_hz)), axis=1) + 1e-300)
    return found.where(~_t_and_p_waves(found, sharpness, fs_hz))


def _overshadowed(found: Candidates, fs_hz: float) -> Mask:
    """Of two too close to be both beats, the weaker.

    If they are near equals, as in a doubled complex, the same one of the pair must win every time.
    """
    close = np.diff(found.at) < SHORTEST_BEAT_S * fs_hz
    ratio = found.strength[1:] / found.strength[:-1]
    equals = ratio[close & (ratio > 0.7) & (ratio < 1.4) & (found.contrast[1:] > STANDS_OUT)]
    handicap = 1.0
    if len(equals) > 0.1 * len(found.at):
        handicap = 1.3 if np.median(equals) < 1.05 else 0.8
    weaker = np.zeros(len(found.at), dtype=bool)
    weaker[:-1] |= close & (ratio > handicap)
    weaker[1:] |= close & (ratio <= handicap)
    return weaker


def _t_and_p_waves(found: Candidates, sharpness: Array, fs_hz: float) -> Mask:
    """Waves near a complex that are much weaker or blunter than it.

    An ectopic beat can be both, so from `T_WAVE_S` on a T wave must be blunter than any complex.
    """
    apart_s = np.diff(found.at) / fs_hz
    weaker = found.strength[1:] < 0.45 * found.strength[:-1]
    blunter = sharpness[1:] < 0.45 * sharpness[:-1]
    wave = np.zeros(len(found.at), dtype=bool)
    wave[1:] |= (apart_s < T_WAVE_S) & (weaker | blunter)
    wave[1:] |= (apart_s < LATE_T_WAVE_S) & (sharpness[1:] < BLUNTEST)
    wave[:-1] |= (apart_s < P_WAVE_S) & (found.strength[:-1] < 0.45 * found.strength[1:])
    return wave


def match_shapes(
    qrs: Array, whole: Array, fs_hz: float, at: Index, clear: Mask
) -> tuple[Index, Index, Array]:
    """Learn this person's usual complex from the ``clear`` candidates, and then other shapes that recur.

    Returns each candidate's centre, its kind of shape (0 for the usual one, -1 for none) and its likeness.
    """
    centres, kind, best = at.copy(), np.full(len(at), -1, dtype=np.intp), np.zeros(len(at))
    for number in range(MOST_SHAPES):
        free = np.flatnonzero(best < SAME_SHAPE)
        if clear[free].sum() < (8 if number else 2):
            break
        moved, likeness = _match(qrs, whole, fs_hz, at[free], clear[free])
        if number and np.sum(clear[free] & (likeness > SAME_SHAPE)) < 8:
            break
        # A complex that is only roughly like the usual one is still timed as that one.
        joins = (kind[free] < 0) & (likeness > (SAME_SHAPE if number else 0.6))
        centres[free[joins]], kind[free[joins]] = moved[joins], number
        best[free] = np.maximum(best[free], likeness)
    return centres, kind, best


def _match(qrs: Array, whole: Array, fs_hz: float, at: Index, clear: Mask) -> tuple[Index, Array]:
    """Line the candidates up with the commonest shape among them, and say how like it each one is."""
    # A broad complex may have been proposed at either of its ends.
    reach, half = round(0.11 * fs_hz), round(0.13 * fs_hz)
    some = at[clear][np.linspace(0, clear.sum() - 1, min(clear.sum(), 100)).astype(np.intp)]
    # Start from the one complex most like the others: an average would blur two shapes into one.
    rows = samples.standardised(windows(qrs, some, half))
    first = rows[np.sum((rows @ rows.T).clip(0) ** 4, axis=1).argmax()]
    some = samples.aligned(qrs, some, first, reach)
    like_first = samples.likeness(windows(qrs, some, half), first)
    some = some[like_first >= min(SAME_SHAPE, like_first.max())]

    template = np.median(windows(qrs, some, half), axis=0)
    centres = samples.aligned(qrs, at, template, reach)
    above_8_hz = samples.likeness(windows(qrs, centres, half), template)
    # Above 8 Hz a step from a loose electrode looks like a complex, so the full band must match too.
    half = round(0.08 * fs_hz)
    full = samples.likeness(windows(whole, centres, half), np.median(windows(whole, some, half), axis=0))
    return centres, np.minimum(above_8_hz, full + 0.1)


def faint_share(qrs: Array, fs_hz: float, centres: Index, usual: Mask) -> float:
    """The share of the intervals between complexes with the usual shape, however small, in their middle."""
    middles = ((centres[1:] + centres[:-1]) // 2)[np.diff(centres) > 0.9 * fs_hz]
    if len(middles) < 10 or not usual.any():
        return 0
    half = round(0.1 * fs_hz)
    template = np.median(windows(qrs, centres[usual][:200], half), axis=0)
    middles = samples.aligned(qrs, middles, template, round(0.04 * fs_hz))
    return float(np.sum(samples.likeness(windows(qrs, middles, half), template) > 0.85) / len(centres))
