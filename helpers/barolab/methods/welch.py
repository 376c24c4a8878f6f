"""Transfer gain and the alpha index, from Fourier spectra averaged over segments (Welch's method)."""

import math
from typing import Any

import numpy as np
from scipy.signal.windows import hann

from barolab.bands import closed_bands
from barolab.beats import Beats
from barolab.errors import InputError, check_count, check_number
from barolab.methods import gaps
from barolab.methods.series import SAP_AND_HP, check_beats, detrend, known_mean, quality_notes
from barolab.results import Array, index, result_class

SEGMENT_BEATS = 64
MIN_BEATS = 64
SHORTEST_SEGMENT = MIN_BEATS // 2
USUAL_K2 = 0.5
PADDING = 4


@result_class()
class WelchSpectra(gaps.OverGaps):
    """The averaged spectra, which both methods read.

    Attributes
    ----------
    freq_hz : array
        From 0 to half a cycle per beat.
    power_hp, power_sap : array
        One-sided power spectra, in ms²/Hz and mmHg²/Hz.
    k2, gain, phase : array
        Squared coherence, transfer gain in ms/mmHg, and phase in rad (negative: HP lags pressure).
    segment_beats, n_segments : int
        The length and the number of the segments averaged.
    """

    freq_hz: Array
    power_hp: Array
    power_sap: Array
    k2: Array
    gain: Array
    phase: Array
    segment_beats: int
    n_segments: int

    @property
    def bands(self) -> dict[str, np.ndarray]:
        """Which frequencies lie in "lf" (0.04 to 0.15 Hz) and in "hf" (0.15 to 0.4 Hz)."""
        return closed_bands(self.freq_hz)


@result_class(welch_left_out_pct=gaps.LEFT_OUT)
class WelchGain(WelchSpectra):
    """The transfer gain in each band, averaged where the coherence is at least ``min_k2``."""

    title = "Welch transfer gain"
    figure = "welch.plot_welch_gain"

    brs_welch_lf: float = index("LF transfer gain", "ms/mmHg")
    brs_welch_hf: float = index("HF transfer gain", "ms/mmHg")
    k2_welch_lf: float = index("LF mean squared coherence")
    k2_welch_hf: float = index("HF mean squared coherence")

    min_k2: float


@result_class(alpha_left_out_pct=gaps.LEFT_OUT)
class AlphaIndex(WelchSpectra):
    """The square root of HP power over SAP power, in each band."""

    title = "Alpha index"
    figure = "welch.plot_alpha_index"

    alpha_lf: float = index("LF alpha index", "ms/mmHg")
    alpha_hf: float = index("HF alpha index", "ms/mmHg")


def welch_gain(beats: Beats, *, segment_beats: int | None = None, min_k2: float = USUAL_K2) -> WelchGain:
    """The gain |S(HP, SAP)| / S(SAP), averaged over the coherent frequencies of LF and of HF.

    Parameters
    ----------
    beats : Beats
        At least 64 steady beats. No segment spans a gap, so a stretch shorter than one is left out.
    segment_beats : int, optional
        Longer segments tell frequencies apart better, but leave fewer to average. By default 64, or the
        most for which two segments fit end to end, if that is less.
    min_k2 : float
        The least squared coherence at a frequency that counts. 0 gives the whole-band average.

    Notes
    -----
    After Robbe et al. (1987), whose band was 0.07 to 0.14 Hz. Tools differ in the rest, and these choices are
    ours. The series stay on their beats, without resampling. Segments overlap by half, or by a little more
    so that no beat is left over. Each is linearly detrended, tapered with a Hann window and padded to four
    times its length.

    Examples
    --------
    >>> from barolab import Model
    >>> round(welch_gain(Model.pure_delay(gain=10).simulate(n_beats=5000)).brs_welch_lf)
    10
    """
    min_k2 = check_number("min_k2", min_k2, 0, 1)
    spectra = _spectra(beats, segment_beats)
    found: dict[str, Any] = {}
    for band, inside in closed_bands(spectra["freq_hz"]).items():
        coherent = inside & (spectra["k2"] >= min_k2)
        found[f"brs_welch_{band}"] = known_mean(spectra["gain"][coherent])
        found[f"k2_welch_{band}"] = known_mean(spectra["k2"][inside])
        if inside.any() and not coherent.any():
            spectra["notes"] += (
                f"{band.upper()} coherence never reaches {min_k2:g}, so there is no gain for it. "
                "min_k2=0 averages the whole band.",
            )
    return WelchGain(**spectra, **found, min_k2=min_k2)


def alpha_index(beats: Beats, *, segment_beats: int | None = None) -> AlphaIndex:
    """The square root of HP's power over SAP's, in LF and in HF.

    It credits all of HP's power to pressure, so whatever else moves the heart inflates it, and unrelated
    series get a value too. The arguments and the spectra are those of `welch_gain`.

    Notes
    -----
    After Pagani et al. (1988). Some tools take the powers from autoregressive components; here they are of
    the whole band. The index is customarily trusted only if coherence reaches 0.5: where it does not, the
    value is still given, with a note.

    Examples
    --------
    >>> sap = 120 + np.random.default_rng(0).normal(size=256)
    >>> round(alpha_index(Beats(hp_ms=8 * sap, sap_mmhg=sap)).alpha_lf, 6)
    8.0
    """
    spectra = _spectra(beats, segment_beats)
    found: dict[str, Any] = {}
    for band, inside in closed_bands(spectra["freq_hz"]).items():
        ratio = known_mean(spectra["power_hp"][inside]) / known_mean(spectra["power_sap"][inside])
        found[f"alpha_{band}"] = math.sqrt(ratio)
        if inside.any() and spectra["k2"][inside].max() < USUAL_K2:
            spectra["notes"] += (
                f"{band.upper()} coherence never reaches {USUAL_K2}, so distrust its alpha index.",
            )
    return AlphaIndex(**spectra, **found)


def segment_starts(n_beats: int, length: int) -> np.ndarray:
    """The first beat of each segment. They overlap by half, or by a little more to leave no beat over."""
    return np.linspace(0, n_beats - length, math.ceil(2 * n_beats / length) - 1).round().astype(int)


def tapered_fft(segments: Array, beat_s: float, padding: int) -> np.ndarray:
    """The Fourier transform under a Hann taper, scaled so that its squared size is one-sided power per Hz."""
    length = segments.shape[-1]
    taper = hann(length, sym=False)
    return np.fft.rfft(segments * taper, padding * length) * math.sqrt(2 * beat_s / (taper @ taper))


def _segments(beats: Beats, segment_beats: int | None) -> tuple[gaps.Coverage, np.ndarray, int]:
    """The stretches that hold a segment, the first beat of each segment, and the segments' length."""
    check_beats(beats)
    least = MIN_BEATS if len(beats) < MIN_BEATS else SHORTEST_SEGMENT
    found = gaps.usable_stretches(beats, *SAP_AND_HP, min_beats=least)
    # Two segments must fit without overlap: in the longest stretch, or one in each of the two longest.
    longest, second = sorted([0, *map(gaps.size, found)], reverse=True)[:2]
    most = max(longest // 2, second)
    if most < SHORTEST_SEGMENT:
        raise InputError(
            f"This needs {MIN_BEATS} beats with no gap, or two runs of {SHORTEST_SEGMENT}, but the only such "
            f"run has {longest}. Take a longer stretch, or repair short faults with bl.clean(beats)."
        )
    length = min(SEGMENT_BEATS, most) if segment_beats is None else segment_beats
    length = check_count(f"segment_beats, for {len(beats)} beats,", length, SHORTEST_SEGMENT, most)
    stretches = [one for one in found if gaps.size(one) >= length]
    starts = [one.start + segment_starts(gaps.size(one), length) for one in stretches]
    return gaps.cover(beats, stretches, *SAP_AND_HP), np.concatenate(starts), length


def _spectra(beats: Beats, segment_beats: int | None) -> dict[str, Any]:
    """The fields of `WelchSpectra`."""
    coverage, starts, length = _segments(beats, segment_beats)
    series = np.array([beats.channel(name) for name in SAP_AND_HP])
    hp_ms = coverage.take(beats.hp_ms)
    beat_s = float(hp_ms.mean()) / 1000
    segments = detrend(series[:, starts[:, None] + np.arange(length)])
    for name, values, left in zip(SAP_AND_HP, coverage.take(series), segments, strict=True):
        if np.ptp(left) <= 1e-12 * values.max():
            raise InputError(
                f"{name} is a straight line, which has no spectrum. Check that it is the right one."
            )

    sap, hp = tapered_fft(segments, beat_s, PADDING)
    power_sap, power_hp = ((abs(one) ** 2).mean(axis=0) + 1e-100 for one in (sap, hp))  # never exactly 0
    cross = (hp * sap.conj()).mean(axis=0)
    freq_hz = np.fft.rfftfreq(PADDING * length, beat_s).astype(float)

    notes = quality_notes(beats, paper_beats=0) + coverage.notes
    if len(hp_ms) <= 3.5 * length:  # fewer than seven segments, had they overlapped by half
        notes += (
            f"With only {len(starts)} segments to average, unrelated series often reach a coherence of 0.5.",
        )
    notes += tuple(
        f"No frequency falls in {band.upper()} at this heart rate and segment length."
        for band, inside in closed_bands(freq_hz).items()
        if not inside.any()
    )
    return {
        "coverage": coverage,
        "freq_hz": freq_hz,
        "power_hp": power_hp,
        "power_sap": power_sap,
        "k2": abs(cross) ** 2 / (power_sap * power_hp),
        "gain": abs(cross) / power_sap,
        "phase": np.angle(cross),
        "segment_beats": length,
        "n_segments": len(starts),
        "source": beats.source,
        "notes": notes,
    }
