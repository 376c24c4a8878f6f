"""Trigonometric regressive spectra (TRS): gain in a short, moving window, after Reimann et al. (2010)."""

import math
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from barolab.bands import closed_bands
from barolab.beats import Beats
from barolab.errors import InputError, check_number
from barolab.methods import gaps
from barolab.methods.oscillations import Oscillations, centre, find_oscillations, regress
from barolab.methods.series import SAP_AND_HP, quality_notes
from barolab.results import Array

PAIR_WITHIN_HZ = 0.025
MIN_WINDOW_S = 10
MIN_BEATS = 10


class Pairs(NamedTuple):
    """Coherent pairs, as one array per property.

    ``window`` is the row, and ``sap`` and ``hp`` the columns, of the two `Oscillations`. ``freq_hz`` is that
    of the SAP wave, ``gain`` the ratio of amplitudes in ms/mmHg, and ``r`` the correlation at the best lag.
    """

    window: np.ndarray
    sap: np.ndarray
    hp: np.ndarray
    freq_hz: Array
    gain: Array
    r: Array
    weight: Array

    def mean_gain(self, chosen: np.ndarray | slice = slice(None)) -> float:
        """The weighted mean gain of the chosen pairs, or of all. NaN if there are none."""
        gain = self.gain[chosen]
        return float(np.average(gain, weights=self.weight[chosen])) if gain.size else math.nan


def find_pairs(time_s: Array, stops: np.ndarray, sap: Oscillations, hp: Oscillations, min_r: float) -> Pairs:
    """Match SAP and HP oscillations one to one, the strongest first, and keep those that correlate."""
    in_band = np.logical_or(*closed_bands(sap.freq_hz).values())
    near = abs(sap.freq_hz[:, :, None] - hp.freq_hz[:, None]) <= PAIR_WITHIN_HZ
    window, i, j = np.nonzero(near & in_band[..., None])  # every possible pair: SAP's wave i and HP's wave j
    weight = sap.share[window, i] * hp.share[window, j]
    sap_waves, hp_waves = (list(zip(window.tolist(), wave.tolist(), strict=True)) for wave in (i, j))
    sap_taken, hp_taken, matched = set(), set(), []
    for pair in np.lexsort((-weight, window)).tolist():
        if sap_waves[pair] not in sap_taken and hp_waves[pair] not in hp_taken:
            sap_taken.add(sap_waves[pair])
            hp_taken.add(hp_waves[pair])
            matched.append(pair)
    window, i, j, weight = window[matched], i[matched], j[matched], weight[matched]

    # Sliding a sinusoid only changes its phase. So the correlation at the best lag is that of the SAP wave
    # with its own regression on a sinusoid of the HP wave's frequency.
    r = np.zeros(len(window))
    for at in range(0, len(window), 1000):  # so many pairs at a time, to bound the memory
        part = slice(at, at + 1000)
        start, stop = window[part, None], stops[window[part], None]
        beat = start + np.arange((stop - start).max())
        inside, turns = beat < stop, 2 * np.pi * (time_s.take(beat, mode="clip") - time_s[start])
        own, other = (start, i[part, None]), (start, j[part, None])
        wave = centre(np.sin(sap.freq_hz[own] * turns + sap.phase[own]), inside)
        fitted = regress(wave, hp.freq_hz[other] * turns, inside)[2]
        r[part] = np.sqrt((fitted**2).sum(axis=1) / (wave**2).sum(axis=1)).clip(max=1)

    gain = hp.amplitude[window, j] / sap.amplitude[window, i]
    matches = Pairs(window, i, j, sap.freq_hz[window, i], gain, r, weight)
    return Pairs._make(values[r > min_r] for values in matches)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Trs(gaps.OverGaps):
    """The oscillations of each window, the coherent pairs, and the gain that they give.

    Attributes
    ----------
    time_s, gain : array
        The middle of each window, and its gain in ms/mmHg: NaN where it holds no coherent pair.
    weight : array
        The summed weight of each window's pairs, from 0 to 1. Distrust a gain whose weight is small.
    starts, stops : array
        Window w holds ``beats[starts[w]:stops[w]]``. Up to the first gap, ``starts[w]`` is w.
    sap, hp : Oscillations
        Frequency, amplitude, phase and variance removed, with a row per window.
    pairs : Pairs
        Every coherent pair.
    window_s : float
        The window used, which is the longest unbroken stretch if that is shorter than the one asked for.
    """

    title = "Trigonometric regressive spectra"
    figure = "trs.plot_trs"
    indexes: ClassVar = {
        "brs_trs": ("Gain, all pairs", "ms/mmHg"),
        "brs_trs_lf": ("Gain, LF pairs", "ms/mmHg"),
        "brs_trs_hf": ("Gain, HF pairs", "ms/mmHg"),
        "paired_pct": ("Windows with a coherent pair", "%"),
        "trs_left_out_pct": gaps.LEFT_OUT,
        "hp_lf_trs": ("HP LF power", "ms²"),
        "hp_hf_trs": ("HP HF power", "ms²"),
        "hp_lf_hf_trs": ("HP LF/HF", ""),
        "hp_var_trs": ("HP total weighted variance", "ms²"),
        "sap_lf_trs": ("SAP LF power", "mmHg²"),
        "sap_hf_trs": ("SAP HF power", "mmHg²"),
        "sap_lf_hf_trs": ("SAP LF/HF", ""),
        "sap_var_trs": ("SAP total weighted variance", "mmHg²"),
    }

    beats: Beats
    time_s: Array
    gain: Array
    weight: Array
    stops: np.ndarray
    sap: Oscillations
    hp: Oscillations
    pairs: Pairs
    window_s: float
    min_r: float

    @property
    def starts(self) -> np.ndarray:
        """The first beat of each window."""
        return np.searchsorted(self.beats.time_s + self.window_s / 2, self.time_s)

    @property
    def brs_trs(self) -> float:
        """The weighted mean gain of all coherent pairs, in ms/mmHg."""
        return self.pairs.mean_gain()

    def summary(self) -> dict[str, float]:
        """The gains, the share of windows with a pair, and each series' powers."""
        found = {"brs_trs": self.brs_trs}
        found |= {
            f"brs_trs_{band}": self.pairs.mean_gain(mask)
            for band, mask in closed_bands(self.pairs.freq_hz).items()
        }
        found["paired_pct"] = 100 * float(np.isfinite(self.gain).mean())
        n_beats = self.stops - self.starts
        for name, waves in (("hp", self.hp), ("sap", self.sap)):
            lf, hf, total = (
                float(np.average(waves.variance.sum(axis=1, where=mask), weights=n_beats))
                for mask in (*closed_bands(waves.freq_hz).values(), np.isfinite(waves.freq_hz))
            )
            powers = {"lf": lf, "hf": hf, "lf_hf": lf / hf if hf else math.nan, "var": total}
            found |= {f"{name}_{key}_trs": value for key, value in powers.items()}
        return found | self._left_out()


def trs(beats: Beats, *, window_s: float = 30.0, min_r: float = 0.7) -> Trs:
    """Fit sinusoids to SAP and HP in a window that moves beat by beat, and take gain from the coherent pairs.

    The paper analyses 2 min at a time, or the 15 s of a Valsalva strain. Any length from 10 s will do: a
    series shorter than the window is one window. No window spans a gap, so a stretch between gaps that is
    shorter than the window is left out.

    Parameters
    ----------
    window_s : float
        The window's length, from 10 to 300 s.
    min_r : float
        A pair is coherent if its two waves correlate by more than this.

    Notes
    -----
    The original program is closed, so these choices are ours. Each sinusoid is fitted with a constant, and
    no trend is removed. The scan runs from one cycle per window to just below the Nyquist frequency. The
    search stops below 1 % of the window's variance, or before less than a third of the degrees of freedom
    is left. Oscillations are paired one to one within 0.025 Hz, the strongest first, where SAP's lies from
    0.04 to 0.4 Hz. They are correlated at their best lag. A pair's weight is the product of the shares of
    variance that its two waves remove. A power is the variance removed, averaged over windows by their
    number of beats; the total weighted variance is that of all the oscillations.

    Any two sinusoids of one frequency correlate, so unrelated series get a gain too. It is no evidence of a
    reflex.

    Examples
    --------
    >>> time_s = np.arange(120.0)
    >>> sap, hp = 120 + 2 * np.sin(0.6 * time_s), 1000 + 24 * np.sin(0.6 * (time_s - 1))
    >>> round(trs(Beats(hp_ms=hp, sap_mmhg=sap, time_s=time_s)).brs_trs, 1)
    12.0
    """
    window_s = check_number("window_s (s)", window_s, MIN_WINDOW_S, 300)
    min_r = check_number("min_r", min_r, 0, 1)
    found = gaps.usable_stretches(beats, *SAP_AND_HP, min_beats=MIN_BEATS)
    longest_s = max(gaps.duration_s(beats, one) for one in found)
    if longest_s < MIN_WINDOW_S:
        raise InputError(
            f"This needs at least {MIN_WINDOW_S} s with no gap, but got {longest_s:.1f} s. "
            "Take a longer stretch."
        )
    notes = quality_notes(beats, paper_beats=0)
    if longest_s < window_s:
        window_s = longest_s
        notes += (
            f"The {longest_s:.1f} s are one window, with nothing to average over: expect much scatter.",
        )
    stretches = [one for one in found if window_s <= gaps.duration_s(beats, one) + 1e-6]
    coverage = gaps.cover(beats, stretches, *SAP_AND_HP)
    notes += coverage.notes

    stops = _window_stops(beats, stretches, window_s)
    series = np.array([beats.channel(name) for name in SAP_AND_HP])
    sap, hp = find_oscillations(beats.time_s, series, stops, window_s)
    pairs = find_pairs(beats.time_s, stops, sap, hp, min_r)

    starts = np.flatnonzero(stops > np.arange(len(beats)))  # from here on, the empty windows are dropped
    sap, hp = (Oscillations._make(rows[starts] for rows in waves) for waves in (sap, hp))
    pairs = pairs._replace(window=starts.searchsorted(pairs.window))
    sums = np.bincount(pairs.window, pairs.weight * pairs.gain, minlength=len(starts))
    weights = np.bincount(pairs.window, pairs.weight, minlength=len(starts))

    if lacking := [band.upper() for band, mask in closed_bands(pairs.freq_hz).items() if not mask.any()]:
        notes += (f"No coherent pair was found in {' or '.join(lacking)}, so there is no gain for it.",)
    for name, waves in (("HP", hp), ("SAP", sap)):
        if not closed_bands(waves.freq_hz)["hf"].any():
            notes += (f"{name} has no HF oscillation, so there is no LF/HF for it.",)
    return Trs(
        beats=beats,
        coverage=coverage,
        time_s=beats.time_s[starts] + window_s / 2,
        gain=sums / np.where(weights > 0, weights, np.nan),
        weight=weights.astype(float),
        stops=stops[starts],
        sap=sap,
        hp=hp,
        pairs=pairs,
        window_s=window_s,
        min_r=min_r,
        source=beats.source,
        notes=notes,
    )


def _window_stops(beats: Beats, stretches: list[slice], window_s: float) -> np.ndarray:
    """Where the window that starts at each beat stops. It is empty unless it fits within one stretch."""
    stops = np.arange(len(beats))
    for stretch in stretches:
        time_s = beats.time_s[stretch]
        fits = time_s - time_s[0] + window_s <= gaps.duration_s(beats, stretch) + 1e-6
        stops[stretch][fits] = stretch.start + np.searchsorted(time_s, time_s[fits] + window_s - 1e-6)
    return stops
