"""Sympathetic bursts in the integrated neurogram, after De Maria et al. (2023)."""

import numpy as np
from scipy.ndimage import gaussian_filter1d, percentile_filter, uniform_filter1d
from scipy.signal import find_peaks

from barolab.beats import Beats
from barolab.burst_rate import BURST_LATENCY_S, burst_rate
from barolab.errors import InputError, check_number
from barolab.prepare import samples
from barolab.results import Array
from barolab.waveforms import Waveforms

REACH_S = 0.4  # either side of the latency: the paper's 0.9 to 1.7 s
SMOOTH_S = 0.05
RATE_REACH_S = 2.5  # half the window in which bursts are counted


def detect_bursts(
    waveforms: Waveforms, beats: Beats, *, threshold: float = 3.0, latency_s: float = BURST_LATENCY_S
) -> Beats:
    """The beats, with ``msna_burst`` and ``msna_hz`` taken from the integrated neurogram.

    ``msna_burst[i]`` is 1 if a burst peaks 0.9 to 1.7 s after R peak i. Above 75 beats/min those windows
    overlap, and a burst goes to the one beat whose window it is more central in. ``msna_hz`` is the
    burst rate of `barolab.burst_rate.burst_rate`. Both are NaN where the neurogram is missing.

    Parameters
    ----------
    waveforms : Waveforms
        With ``msna``, rectified and integrated, in any unit.
    beats : Beats
        On the same clock.
    threshold : float
        How many standard deviations of the noise a burst must rise above the baseline, at this person's
        usual latency. Up to 2 more are asked of a peak that comes early or late.
    latency_s : float
        The middle of the search window, which reaches 0.4 s either way. The default suits the leg; bursts
        reach the arm about 0.3 s sooner.

    Notes
    -----
    The paper updates its threshold at each beat but does not give the rule, so this one is the kit's.
    Baseline and noise are read halfway between the places where bursts are due, when systole silences
    the nerve, and so do not rise much with the burst rate.

    Examples
    --------
    >>> import barolab as bl
    >>> truth = Beats(hp_ms=[1000] * 30, msna_burst=[1, 0, 0] * 10)
    >>> waveforms = bl.render_waveforms(truth, fs_hz=100, noise=0)
    >>> detect_bursts(waveforms, truth.replace(msna_burst=None)).msna_burst[:6].tolist()
    [1.0, 0.0, 0.0, 1.0, 0.0, 0.0]
    """
    if not (isinstance(waveforms, Waveforms) and isinstance(beats, Beats)):
        raise InputError(
            "detect_bursts takes Waveforms and then Beats, as in detect_bursts(waveforms, beats)."
        )
    threshold = check_number("threshold (in standard deviations of the noise)", threshold, 1, 100)
    latency_s = check_number("latency_s", latency_s, 0.5, 2.5)
    raw, fs_hz, start_s = waveforms.channel("msna"), waveforms.fs_hz, waveforms.start_s
    due_s = beats.time_s + latency_s - start_s  # from the first sample
    if fs_hz < 10 or not ((due_s > 0) & (due_s < waveforms.duration_s + latency_s)).any():
        raise InputError(
            "The neurogram must be sampled at 10 Hz or more and share the beats' clock, but it is "
            f"{waveforms!r} from {start_s:.1f} s, and the beats are {beats!r}."
        )
    # Only a neurogram free of noise rests on its lowest value. At any other, or at zero, it is stuck.
    missing = samples.unrecorded(raw, fs_hz, 0.5) & ((raw != np.fmin.reduce(raw)) | (raw == 0))
    first, last = (due_s - REACH_S) * fs_hz, (due_s + REACH_S) * fs_hz
    lost = samples.without_blips(missing, fs_hz)
    seen = (first >= 0) & (last <= len(raw)) & ~samples.touches(lost, first, last)
    notes = [note for note in beats.notes if not note.startswith("Bursts")]
    fault = "the neurogram covers fewer than 10 beats" if seen.sum() < 10 else _fault(raw[~missing], fs_hz)
    if fault:
        notes.append(f"Bursts were not sought: {fault}.")
        return beats.replace(msna_burst=None, msna_hz=None, notes=tuple(notes))

    peak_s = _peaks(samples.bridged(raw, missing), fs_hz, due_s[seen], threshold)
    owner = samples.nearest(due_s, peak_s)  # the beat whose window each peak is most central in
    peak_s, owner = peak_s[seen[owner]], owner[seen[owner]]
    late_s = peak_s - due_s[owner]
    in_time = np.abs(late_s) <= REACH_S
    fired, tallest = np.unique(owner[in_time], return_index=True)  # a beat sets off one burst at most
    burst = np.where(seen, 0.0, np.nan)
    burst[fired] = 1
    rate = burst_rate(start_s + peak_s[in_time][tallest], beats.time_s)

    # A rate counted over a window with a hole in it would read too low. burst_rate allows for the two ends.
    gap = np.isnan(beats.hp_ms[:-1])
    holes_s = np.sort(np.r_[due_s[~seen], due_s[:-1][gap] + REACH_S, due_s[1:][gap] - REACH_S])
    before, after = np.searchsorted(holes_s, due_s - latency_s + [[-RATE_REACH_S], [RATE_REACH_S]])
    rate[(after > before) | ~seen] = np.nan

    notes.append(
        f"Bursts: {len(fired)} in {seen.sum()} beats, peaking {latency_s - REACH_S:.2g} to "
        f"{latency_s + REACH_S:.2g} s after the beat began and at least {threshold:g} SD above the noise."
    )
    if len(late_s) >= 10 and np.mean(in_time & (np.abs(late_s - np.median(late_s)) < 0.12)) < 0.6:
        notes.append(
            "Bursts do not keep a steady latency inside the window, as muscle sympathetic bursts do. "
            "Check latency_s, the clocks and the electrode's site."
        )
    return beats.replace(msna_burst=burst, msna_hz=rate, notes=tuple(notes))


def _fault(raw: Array, fs_hz: float) -> str:
    """Why this is no integrated neurogram, if it is not."""
    if np.ptp(raw) == 0:
        return "the neurogram is flat"
    lag, step = max(1, round(0.02 * fs_hz)), max(1, len(raw) // 50_000)
    if np.var(raw[lag::step] - raw[:-lag:step]) > 1.4 * np.var(raw[::step]):
        return "the neurogram looks raw. Rectify it and integrate it with a time constant of 0.1 s"
    low, middle, high = np.percentile(raw[::step], [2, 50, 98])
    if middle - low > 2.5 * (high - middle):
        return "the neurogram's peaks point down. If it is inverted, change its sign"
    return ""


def _peaks(neurogram: Array, fs_hz: float, due_s: Array, threshold: float) -> Array:
    """The times of the peaks that pass their beat's threshold, tallest first."""
    size = max(1, int(fs_hz // 50))  # averaged down to between 50 and 100 Hz
    level = gaussian_filter1d(samples.bins(neurogram, size).mean(axis=1), SMOOTH_S * fs_hz / size)
    time_s = (np.arange(len(level)) * size + (size - 1) / 2) / fs_hz

    # The nerve is silent halfway between bursts, and the lower those are, the less they spill over.
    at_due = np.interp(due_s, time_s, level)
    beside = at_due[1:] + at_due[:-1]
    calm = beside <= percentile_filter(beside, 60, min(15, len(beside)), mode="mirror")
    quiet_s = ((due_s[1:] + due_s[:-1]) / 2)[calm]
    quiet = np.interp(quiet_s, time_s, level)
    baseline = samples.running_median(quiet, 21)
    # Bursts can only add, so the noise is judged from the half that lies below the baseline.
    below = (baseline - quiet).clip(min=0)
    below = below.clip(max=3 * np.percentile(below, 90))  # a dropout is not noise
    variance = 2 * uniform_filter1d(below**2, min(301, len(below)), mode="mirror")
    noise = np.sqrt(np.maximum(variance, (0.002 * np.ptp(level)) ** 2))

    peaks, shape = find_peaks(
        level, plateau_size=(1, fs_hz / size), prominence=0, wlen=round(2 * fs_hz / size)
    )
    peak_s = time_s[0] + samples.vertex(level, peaks)[0] * size / fs_hz
    sd = np.interp(peak_s, quiet_s, noise)
    height = (level[peaks] - np.interp(peak_s, quiet_s, baseline)) / sd
    possible = (shape["prominences"] > sd) & (peak_s > due_s[0] - REACH_S) & (peak_s < due_s[-1] + REACH_S)

    # Noise peaks anywhere in the window, and a person's bursts within about 0.15 s of one latency.
    late_s = peak_s - due_s[samples.nearest(due_s, peak_s)]
    plain = possible & (height > threshold + 2)
    off_s = late_s - (np.median(late_s[plain]) if plain.any() else 0)
    passed = possible & (height > threshold + 2 * np.minimum((off_s / 0.25) ** 2, 1))
    return peak_s[passed][np.argsort(-height[passed])]
