"""Heart rate variability (HRV): the time and frequency indexes of the 1996 Task Force."""

import math

import numpy as np

from barolab.bands import HF_TOP_HZ, LF_HZ
from barolab.beats import Beats
from barolab.methods import gaps
from barolab.methods.series import detrend, is_repaired, quality_notes
from barolab.methods.welch import segment_starts, tapered_fft
from barolab.results import Array, index, result_class

BANDS_HZ = {"lf": LF_HZ, "hf": (LF_HZ[1], HF_TOP_HZ)}
LARGE_STEP_MS = 50
SEGMENT_S = 120
SHORTEST_S = 60
FREQ_HZ = np.arange(501) / 1000
PADDING = 16
NO_POWER_MS2 = 1e-12  # less than this is rounding error


@result_class(hrv_left_out_pct=gaps.LEFT_OUT)
class Hrv(gaps.OverGaps):
    """The size of heart period's variation: overall, from beat to beat, and in two bands.

    Attributes
    ----------
    steps_ms : array
        The change in HP from each beat to the next. None spans a gap.
    freq_hz, power : array
        The one-sided spectrum, in ms²/Hz. It is NaN if no stretch lasts a minute.
    n_segments : int
        How many segments were averaged to make it.
    """

    title = "Heart rate variability"
    figure = "hrv.plot_hrv"

    mean_nn: float = index("Mean heart period", "ms")
    sdnn: float = index("SDNN, the standard deviation", "ms")
    rmssd: float = index("RMSSD, the typical step between beats", "ms")
    pnn50: float = index("pNN50, steps of over 50 ms", "%")
    lf_power: float = index("LF power", "ms²")
    hf_power: float = index("HF power", "ms²")
    lf_hf: float = index("LF over HF")
    lf_nu: float = index("LF in normalised units", "% of LF + HF")

    beats: Beats
    steps_ms: Array
    freq_hz: Array
    power: Array
    n_segments: int


def hrv(beats: Beats) -> Hrv:
    """Measure how much heart period varies. No pressure is needed.

    SDNN is the standard deviation of HP. RMSSD is the root of the mean squared step from one beat to the
    next, and pNN50 the number of steps over 50 ms for every 100 beats. LF and HF power are the variance from
    0.04 to 0.15 Hz and from 0.15 to 0.4 Hz, so a sine of amplitude A gives A²/2 in its band.

    Notes
    -----
    The Task Force's indexes are of normal beats, so run `barolab.clean` first. The spectrum is our choice:
    Welch's, of segments of two minutes that overlap by at least half, each detrended and given a Hann taper.
    The series stays on its beats, since resampling would weaken HF. A stretch of under a minute counts in
    the time indexes only.

    Examples
    --------
    >>> found = hrv(Beats(hp_ms=[800, 860, 800, 860]))
    >>> found.rmssd, found.pnn50
    (60.0, 75.0)
    >>> round(hrv(Beats(hp_ms=1000 + 20 * np.sin(2 * np.pi * 0.1 * np.arange(300)))).lf_power)
    200
    """
    gaps.usable_stretches(beats, "hp_ms", min_beats=2, varying=False)
    coverage = gaps.step_over(beats, "hp_ms", min_beats=1, varying=False)  # a lone beat counts in SDNN
    hp = coverage.take(beats.hp_ms)
    steps = np.concatenate([np.diff(beats.hp_ms[stretch]) for stretch in coverage.stretches])
    large = np.count_nonzero(abs(steps).round(9) > LARGE_STEP_MS)

    long = [beats.hp_ms[one] for one in coverage.stretches if beats.hp_ms[one].sum() >= 1000 * SHORTEST_S]
    segments = [segment for stretch in long for segment in _segments(stretch)]
    power = np.full(len(FREQ_HZ), math.nan)
    if segments:
        weights = [len(segment) for segment in segments]
        power = np.average([_spectrum(segment) for segment in segments], axis=0, weights=weights)
    lf, hf = (_area(power, *band) for band in BANDS_HZ.values())

    notes = quality_notes(beats, paper_beats=0) + coverage.notes + _repair_notes(beats, coverage)
    notes += _spectrum_notes(hp, long)
    if hf < NO_POWER_MS2:
        notes += ("There is no HF power, so LF cannot be compared with it.",)
    return Hrv(
        beats=beats,
        coverage=coverage,
        steps_ms=steps,
        freq_hz=FREQ_HZ,
        power=power,
        n_segments=len(segments),
        mean_nn=float(hp.mean()),
        sdnn=float(hp.std(ddof=1)),
        rmssd=math.sqrt(np.mean(steps**2)),
        pnn50=float(100 * large / (len(steps) + 1)),
        lf_power=lf,
        hf_power=hf,
        lf_hf=lf / hf if hf >= NO_POWER_MS2 else math.nan,
        lf_nu=100 * lf / (lf + hf) if lf + hf >= NO_POWER_MS2 else math.nan,
        source=beats.source,
        notes=notes,
    )


def _segments(hp_ms: Array) -> list[Array]:
    """Pieces of about two minutes that cover an unbroken stretch and overlap by at least half."""
    length = min(len(hp_ms), round(1000 * SEGMENT_S / hp_ms.mean()))
    return [hp_ms[start : start + length] for start in segment_starts(len(hp_ms), length)]


def _spectrum(hp_ms: Array) -> Array:
    """One segment's power at `FREQ_HZ`, in ms²/Hz. Its own mean period turns cycles per beat into Hz."""
    beat_s = hp_ms.mean() / 1000
    power = abs(tapered_fft(detrend(hp_ms), beat_s, PADDING)) ** 2
    return np.interp(FREQ_HZ, np.fft.rfftfreq(PADDING * len(hp_ms), beat_s), power, right=0)


def _area(power: Array, low_hz: float, high_hz: float) -> float:
    inside = (low_hz <= FREQ_HZ) & (high_hz >= FREQ_HZ)
    return float(np.trapezoid(power[inside], FREQ_HZ[inside]))


def _repair_notes(beats: Beats, coverage: gaps.Coverage) -> tuple[str, ...]:
    """What RMSSD would be without the steps to and from repaired beats."""
    repaired = is_repaired(beats, "hp_ms")
    steps = np.diff(coverage.spaced(np.where(repaired, np.nan, beats.hp_ms)))
    if not repaired.any() or np.isnan(steps).all():
        return ()
    return (
        "A repaired beat lies smoothly between its neighbours, which tends to lower RMSSD, pNN50 and "
        f"HF power. Without the steps to and from such beats, RMSSD is {np.nanmean(steps**2) ** 0.5:.1f} ms.",
    )


def _spectrum_notes(hp_ms: Array, long: list[Array]) -> tuple[str, ...]:
    """What limits the spectrum of the ``long`` stretches, among all the beats ``hp_ms``."""
    if not long:
        return (f"No unbroken stretch lasts {SHORTEST_S} s, so there is no spectrum. Take a longer one.",)
    notes = []
    if (used := sum(map(len, long))) < len(hp_ms):
        notes.append(
            f"The spectrum is of {used} of the {len(hp_ms)} beats: "
            f"the others lie in stretches of under {SHORTEST_S} s."
        )
    if max(stretch.sum() for stretch in long) < 1000 * SEGMENT_S:
        notes.append(f"No unbroken stretch lasts {SEGMENT_S} s, so LF power rests on few waves.")
    if (top_hz := 500 / hp_ms.mean()) < HF_TOP_HZ:
        notes.append(f"So slow a heart shows no wave above {top_hz:.2f} Hz, and HF ends there.")
    return tuple(notes)
