"""Wavelet gain: the gain, phase and coherence from SAP to HP, at every moment and frequency."""

import math
from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.ndimage import uniform_filter1d
from scipy.signal import oaconvolve

from barolab.bands import closed_bands
from barolab.beats import Beats
from barolab.errors import InputError
from barolab.methods import gaps
from barolab.methods.series import SAP_AND_HP, detrend, known_mean, quality_notes
from barolab.results import Array, index, result_class

STEP_S = 0.5
FREQ_HZ = 0.1 * 2 ** (np.arange(-20, 28) / 12)  # 12 to an octave, from 0.03 to 0.48 Hz
WIDTH_S = 6 / (2 * np.pi * FREQ_HZ)  # the SD of the Morlet wavelet's bell: about one cycle
OFFSET_S = STEP_S * np.arange(-365, 366)  # six SD of the widest bell, each way
BELLS = STEP_S * np.exp(-0.5 * (OFFSET_S / WIDTH_S[:, None]) ** 2) / (math.sqrt(2 * np.pi) * WIDTH_S[:, None])
WAVELETS = 2 * BELLS * np.exp(2j * np.pi * FREQ_HZ[:, None] * OFFSET_S)
CONE_S = math.sqrt(2) * WIDTH_S  # nearer than this to an end, the wavelet hangs over it
NEIGHBOURS = 7  # frequencies averaged together: 0.6 of an octave
CHANCE_K2 = 0.75  # unrelated series pass this in about 6 % of the map
LOW_MEAN_K2 = 0.5
SHORTEST_S = 30
FEWEST_BEATS = 12
NO_POWER = 1e-12  # in mmHg² or ms²: less than this is rounding error


@result_class(wavelet_left_out_pct=gaps.LEFT_OUT)
class WaveletGain(gaps.OverGaps):
    """Maps with a row for each frequency and a column for each time, and each band's course and mean.

    Attributes
    ----------
    time_s, freq_hz : array
        The maps' axes. Time runs in steps of 0.5 s, and skips the gaps.
    gain, phase, k2 : array
        Gain in ms/mmHg, phase in rad (negative: HP lags pressure) and squared coherence.
    trusted : array of bool
        False in the cone of influence, where the wavelet hangs over an end or a gap; above half the heart
        rate; and where a series has no wave at all. No index uses such points.
    gain_lf, gain_hf : array
        Each band's gain at each time. NaN where none of the band is trusted.
    """

    title = "Wavelet gain"
    figure = "wavelet.plot_wavelet_gain"

    brs_wavelet_lf: float = index("LF wavelet gain", "ms/mmHg")
    phase_wavelet_lf: float = index("LF wavelet phase", "rad")
    k2_wavelet_lf: float = index("LF wavelet squared coherence")
    brs_wavelet_hf: float = index("HF wavelet gain", "ms/mmHg")
    phase_wavelet_hf: float = index("HF wavelet phase", "rad")
    k2_wavelet_hf: float = index("HF wavelet squared coherence")

    beats: Beats
    time_s: Array
    freq_hz: Array
    gain: Array
    phase: Array
    k2: Array
    trusted: np.ndarray
    gain_lf: Array
    gain_hf: Array


def wavelet_gain(beats: Beats) -> WaveletGain:
    """Slide a short wave of each frequency along both series, and compare what it finds in each.

    Gain is the size of the smoothed cross-spectrum over the smoothed power of SAP. A band's gain at one time
    is the mean over its frequencies, weighted by SAP's power. ``brs_wavelet_lf`` is the mean of that over
    time, and the band's phase and coherence are weighted alike.

    Notes
    -----
    The wavelet is Morlet's, with ω₀ = 6. Spectra are smoothed over a bell as wide as the wavelet's and over
    0.6 of an octave, as is usual for wavelet coherence. Ours: each unbroken stretch of 30 s or more is
    resampled by a cubic spline, detrended and transformed by itself. No point is dropped for low coherence,
    so unrelated series get a gain too: read it with ``k2_wavelet_lf``.

    Examples
    --------
    >>> wave = np.sin(2 * np.pi * 0.1 * np.arange(300))
    >>> round(wavelet_gain(Beats(hp_ms=1000 + 24 * wave, sap_mmhg=120 + 3 * wave)).brs_wavelet_lf, 6)
    8.0
    """
    found = gaps.usable_stretches(beats, *SAP_AND_HP, min_beats=FEWEST_BEATS)
    stretches = [one for one in found if gaps.duration_s(beats, one) >= SHORTEST_S]
    if not stretches:
        raise InputError(
            f"This needs {SHORTEST_S} s of beats with no gap, but the longest stretch has "
            f"{max(gaps.duration_s(beats, one) for one in found):.1f} s. "
            "Take a longer one, or repair short faults with bl.clean(beats)."
        )
    coverage = gaps.cover(beats, stretches, *SAP_AND_HP)
    time_s, power_sap, power_hp, cross, trusted = (
        np.concatenate(parts, axis=-1)
        for parts in zip(*(_spectra(beats, one) for one in stretches), strict=True)
    )
    gain, k2 = abs(cross) / power_sap, np.minimum(abs(cross) ** 2 / (power_sap * power_hp), 1)

    notes = quality_notes(beats, paper_beats=0) + coverage.notes
    bands: dict[str, Any] = {}
    for band, inside in closed_bands(FREQ_HZ).items():
        weights = np.where(trusted[inside], power_sap[inside], 0)
        bands[f"gain_{band}"] = _band_mean(gain[inside], weights)
        bands[f"brs_wavelet_{band}"] = known_mean(bands[f"gain_{band}"])
        bands[f"k2_wavelet_{band}"] = known_mean(_band_mean(k2[inside], weights))
        arrow = known_mean(_band_mean(cross[inside] / power_sap[inside], weights))
        bands[f"phase_wavelet_{band}"] = float(np.angle(arrow))
        notes += _band_notes(band.upper(), bands[f"k2_wavelet_{band}"])
    return WaveletGain(
        beats=beats,
        coverage=coverage,
        time_s=time_s,
        freq_hz=FREQ_HZ,
        gain=gain,
        phase=np.angle(cross),
        k2=k2,
        trusted=trusted,
        source=beats.source,
        notes=notes,
        **bands,
    )


def morlet(values: Array) -> np.ndarray:
    """The wavelet transform of a series sampled every 0.5 s, with a row for each of `FREQ_HZ`.

    Each complex number holds the amplitude and the phase of the wave at that frequency and time.

    >>> wave = 3 * np.cos(2 * np.pi * 0.1 * STEP_S * np.arange(400))
    >>> float(FREQ_HZ[20]), round(float(abs(morlet(wave)[20, 200])), 6)
    (0.1, 3.0)
    """
    return np.asarray(oaconvolve(np.tile(values, (len(FREQ_HZ), 1)), WAVELETS, mode="same", axes=1))


def _smooth(spectrum: np.ndarray) -> np.ndarray:
    """Average over nearby times and frequencies. Without this, coherence would be 1 everywhere."""
    over_time = oaconvolve(spectrum, BELLS, mode="same", axes=1)
    return np.asarray(uniform_filter1d(over_time, NEIGHBOURS, axis=0))


def _spectra(beats: Beats, stretch: slice) -> tuple[np.ndarray, ...]:
    """One stretch's times, power of SAP, power of HP, cross-spectrum, and where they can be trusted."""
    beat_s = beats.time_s[stretch]
    time_s = np.arange(beat_s[0], beat_s[-1], STEP_S)
    sap, hp = (
        morlet(detrend(CubicSpline(beat_s, beats.channel(name)[stretch])(time_s))) for name in SAP_AND_HP
    )
    power_sap, power_hp = (np.maximum(_smooth(abs(one) ** 2), NO_POWER) for one in (sap, hp))
    to_end_s = np.minimum(time_s - time_s[0], time_s[-1] - time_s)
    half_rate_hz = 500 / np.interp(time_s, beat_s, beats.hp_ms[stretch])
    trusted = (to_end_s >= CONE_S[:, None]) & (FREQ_HZ[:, None] < half_rate_hz)
    trusted &= (power_sap > NO_POWER) & (power_hp > NO_POWER)
    return time_s, power_sap, power_hp, _smooth(hp * sap.conj()), trusted


def _band_mean(values: np.ndarray, weights: Array) -> np.ndarray:
    """At each time, the weighted mean over frequencies. NaN where all the weights are 0."""
    with np.errstate(invalid="ignore"):
        return np.asarray((values * weights).sum(axis=0) / weights.sum(axis=0))


def _band_notes(band: str, k2: float) -> tuple[str, ...]:
    if math.isnan(k2):
        return (f"There is no {band} gain: a series has no wave in that band, away from its ends.",)
    if k2 < LOW_MEAN_K2:
        return (
            f"{band} coherence averages {k2:.2f}, and unrelated series give about 0.4: distrust that gain.",
        )
    return ()
