"""The pressure waveform: what of it can be trusted, when its pulses come, and SAP, DAP and MAP."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.ndimage import binary_dilation, gaussian_filter1d, maximum_filter1d
from scipy.signal import butter, find_peaks

from barolab.errors import InputError
from barolab.prepare import samples
from barolab.prepare.samples import NO_MARKS, Index, Marks, Mask
from barolab.results import Array

SMOOTH_HZ = 20
BIN_S = 0.05
PLATEAU_S, PLATEAU_MMHG = 0.4, 0.8  # flat for this long, to within this


class Pressure(NamedTuple):
    """Smoothed pressure, and the samples in it that are not arterial pressure."""

    mmhg: Array
    bad: Mask
    fs_hz: float
    notes: tuple[str, ...]


def prepare_pressure(raw: Array, fs_hz: float, start_s: float) -> Pressure:
    """Check the unit, smooth, and mark missing samples, zeros, calibration plateaus and noise."""
    _check_unit(raw)
    missing = ~((raw > 5) & (raw < 350))
    mmhg = samples.bridged(raw, missing)
    if fs_hz > 2.5 * SMOOTH_HZ:
        samples.filter_in_place(mmhg, butter(4, SMOOTH_HZ, fs=fs_hz, output="sos"), fs_hz)
    lost = samples.without_blips(missing, fs_hz)

    size = max(1, round(BIN_S * fs_hz))
    level, rough = samples.bins(mmhg, size), samples.bins(np.where(missing, mmhg, raw), size)
    rough -= level  # in place, to spare memory
    rough = np.abs(rough, out=rough).mean(axis=1)
    faults = {
        "Stretches of missing, zero or impossible pressure": samples.runs(lost),
        "Calibration plateaus or other flat stretches": _plateaus(level.mean(axis=1), fs_hz / size) * size,
        "Stretches of noise in the pressure": _noise(rough, fs_hz / size) * size,
    }
    bad, notes = np.zeros_like(lost), []
    for name, stretches in faults.items():
        stretches = stretches[~bad[stretches.sum(axis=1) // 2]]  # a bridged gap is flat too
        for first, last in stretches:
            bad[first:last] = True
        notes += samples.note_on(name, start_s + stretches[:, 0] / fs_hz, "Pressure is NaN there.")
    return Pressure(mmhg, bad, fs_hz, tuple(notes))


def _check_unit(raw: Array) -> None:
    some = raw[:: max(1, len(raw) // 20_000)]
    some = some[~np.isnan(some) & (some != 0)]
    # The upper end is judged, so that a device switched off for most of the recording is no wrong unit.
    if some.size and not (np.percentile(some, 95) > 30 and np.median(some) < 250):
        median = np.median(some)
        cause = "volts" if abs(median) < 5 else "kPa" if 5 <= median < 30 else "some other unit"
        raise InputError(
            f"The pressure has a median of {median:.3g}, which is not arterial pressure in mmHg: it may be "
            f"in {cause}. Multiply kPa by 7.5, or volts by the device's calibration (often 100 mmHg per "
            "volt), as in waveforms.replace(pressure_mmhg=100 * waveforms.pressure_mmhg). "
            "With pressure_mmhg=None you get heart periods alone."
        )


def _plateaus(level: Array, bins_hz: float) -> Index:
    """Runs of bins where a finger device holds its cuff still, as it does for a few beats to calibrate."""
    count, pad = round(PLATEAU_S * bins_hz), round(0.1 * bins_hz)
    flat = np.zeros(len(level), dtype=bool)
    for first, last in samples.runs(np.ptp(sliding_window_view(level, count), axis=1) < PLATEAU_MMHG):
        last += count - 1
        # A slow heart's diastole can be as flat, but it is the lowest level around and is reached gently.
        before = level[max(0, first - pad - 1) : first + 1]
        raised = level[first] > level[max(0, first - 3 * count) : last + 3 * count].min() + 5
        if (
            last - first > 1.5 * bins_hz
            or np.ptp(before) > 4
            or (raised and np.ptp(level[first:last][1:-1]) < 0.3)
        ):
            flat[max(0, first - pad) : last + pad] = True
    return samples.runs(flat)


def _noise(rough: Array, bins_hz: float) -> Index:
    """Runs of bins where the smoothing took away far more than it usually does."""
    noisy = samples.running_median(rough, 5) > max(1.5, 5 * float(np.median(rough)))
    return samples.runs(maximum_filter1d(noisy, round(0.3 * bins_hz) | 1))


def find_pulses(pressure: Pressure) -> Marks:
    """The steepest point of each upstroke, or no marks if the pressure shows no pulse."""
    step = max(1, int(pressure.fs_hz // 200))
    fs_hz = pressure.fs_hz / step
    # Smoothing the slope over most of an upstroke favours the pulse over the smaller dicrotic wave.
    slope = gaussian_filter1d(pressure.mmhg[::step], max(0.025 * fs_hz, 0.6), order=1) * fs_hz
    peaks = find_peaks(slope, height=20, distance=max(1, samples.SHORTEST_BEAT_S * fs_hz))[0]
    near = 0.05 * pressure.fs_hz
    peaks = peaks[~samples.touches(pressure.bad, peaks * step - near, peaks * step + near)]
    # Full-sized pulses faster than any heart's mean a wrong sampling rate: every other one must not pass.
    full = find_peaks(slope, height=np.maximum(20, 0.8 * maximum_filter1d(slope, round(2 * fs_hz))))[0]
    if len(peaks) < 2 or np.sum(np.diff(full) < samples.SHORTEST_BEAT_S * fs_hz) > 0.3 * len(peaks):
        return NO_MARKS
    steepness = slope[peaks]
    size = round(0.5 * fs_hz)
    just_before = maximum_filter1d(slope, size, origin=(size - 1) // 2)[peaks]
    around = samples.running_median(maximum_filter1d(slope, round(2 * fs_hz))[peaks], 9)
    dicrotic = steepness < 0.6 * just_before
    falls = samples.windows(slope, peaks + size // 2, size // 2).min(axis=1) < -0.08 * steepness
    pulse = ~dicrotic & (steepness > 0.3 * around) & (falls | (peaks + size > len(slope)))  # a step is none

    rows = samples.windows(slope, peaks[pulse], round(0.2 * fs_hz))
    if len(rows) < 2 or np.median(likeness := samples.likeness(rows, np.median(rows, axis=0))) < 0.9:
        return NO_MARKS
    doubtful = (likeness < 0.6) | _erratic(samples.windows(slope, peaks[pulse], round(0.3 * fs_hz)), 0.85)
    skipped = np.union1d(peaks[pulse][doubtful], peaks[~pulse & ~dicrotic])
    position = samples.vertex(slope, peaks[pulse][~doubtful])[0]
    unseen = samples.touches(pressure.bad, position[:-1] * step, position[1:] * step)
    unseen |= np.diff(np.searchsorted(skipped, position)) > 0
    # A dicrotic wave is over within half a second, so a small upstroke later than that is something else.
    small = peaks[~pulse & (steepness > 0.1 * around)]
    since_s = (small - np.r_[np.inf, position][np.searchsorted(position, small)]) / fs_hz
    notes = []
    if (count := np.sum(since_s > 0.48)) > max(3, 0.2 * len(position)):
        notes.append(
            f"Between the pulses are {count} upstrokes too small to count. If these are weak beats, as in "
            "bigeminy, they were missed; only an ECG can tell."
        )
    return samples.marks(position / fs_hz, unseen)._replace(notes=tuple(notes))


def measure_pulses(pressure: Pressure, time_s: Array, gap: Mask) -> tuple[dict[str, Array], Mask, Array]:
    """SAP, DAP and MAP of the beats between the marks at ``time_s``.

    Also which beats held no pulse, and how long after its mark each SAP came.
    """
    mmhg, fs_hz, end = pressure.mmhg, pressure.fs_hz, len(pressure.mmhg) - 1
    marks = np.ceil(time_s * fs_hz).astype(np.intp)
    # The pulse after the last mark, or the one that opens a gap, is needed to end the diastole before it.
    usual = round(float(np.median(np.diff(marks)[~gap])))
    first = marks.clip(0, end)
    last = np.where(np.r_[gap, True], marks + usual, np.r_[marks[1:], 0])
    last = np.minimum(last, np.r_[marks[1:], end + 1]).clip(first + 1, end + 1)
    peak = np.array([a + mmhg[a:b].argmax() for a, b in zip(first, last, strict=True)])
    trough = np.array([a + mmhg[a : b + 1].argmin() for a, b in pairwise(peak)])
    trough_before = np.r_[max(0, first[0] - usual // 2), trough]
    foot = np.array([_foot(mmhg, a, b, fs_hz) for a, b in zip(trough_before, peak, strict=True)])

    # A maximum on the beat's edge is the flank of another beat's pulse.
    on_edge = (mmhg[(peak - 1).clip(0)] > mmhg[peak]) | (mmhg[(peak + 1).clip(max=end)] > mmhg[peak])
    rise = mmhg[peak] - mmhg[foot]
    no_pulse = on_edge | (rise < max(2, 0.1 * float(np.median(rise))))
    # A small wave that peaks far sooner than full pulses do is the dicrotic wave of the beat before.
    full, after_s = rise >= 0.5 * np.percentile(rise, 75), (peak - first) / fs_hz
    if full.any():
        no_pulse |= ~full & (after_s < np.median(after_s[full]) - 0.12)
    inside = (marks[:-1] >= 0) & (marks[1:] <= end)
    seen = inside & ~gap & ~samples.touches(pressure.bad, first[:-1], last[:-1] - 1)
    # Pulses follow their marks in much the same way from beat to beat, and smooth noise does not.
    step = max(1, int(fs_hz // 25))
    reach = max(3, round(min(0.3 * fs_hz, 0.5 * np.percentile(np.diff(marks), 5)) / step))
    shape = samples.windows(mmhg, first + (reach - 2) * step, reach, step)
    erratic = _erratic(shape[:, 2:] - shape[:, :-2], 0.7, np.r_[seen, False])
    has_sap = seen & ~no_pulse[:-1] & ~erratic[:-1]
    # A diastole is over only when the next pulse rises.
    has_dap = has_sap & ~no_pulse[1:] & ~samples.touches(pressure.bad, peak[:-1], peak[1:])
    has_map = has_dap & (foot[:-1] > 0)
    mean = np.array([np.trapezoid(mmhg[a : b + 1]) / max(1, b - a) for a, b in pairwise(foot)])
    values = {
        "sap_mmhg": np.where(has_sap, samples.vertex(mmhg, peak[:-1])[1], np.nan),
        "dap_mmhg": np.where(has_dap, mmhg[trough], np.nan),
        "map_mmhg": np.where(has_map, mean, np.nan),
    }
    return values, seen & ~has_sap, after_s[:-1][has_sap]


def _erratic(rows: Array, least: float, judged: Mask | bool = True) -> Mask:
    """Where two or more rows running are like none of their four neighbours, and one row either side."""
    rows = samples.standardised(rows)
    alone = np.full(len(rows), len(rows) > 4) & judged
    for shift in (1, 2):
        unlike = np.vecdot(rows[shift:], rows[:-shift]) < least
        alone[shift:] &= unlike
        alone[:-shift] &= unlike
    return binary_dilation(samples.lasting(alone, 1))


def _foot(mmhg: Array, trough: int, peak: int, fs_hz: float) -> int:
    """Where the upstroke begins: the last sample within 5 % of the pulse's height from its base.

    The base is sought just before the rise, since the dicrotic notch can dip lower than the end of diastole.
    """
    half = trough + np.flatnonzero(mmhg[trough : peak + 1] <= (mmhg[trough] + mmhg[peak]) / 2).max(initial=0)
    first = max(trough, half - round(0.15 * fs_hz))
    rise = mmhg[first : half + 1]
    return int(first + np.flatnonzero(rise - rise.min() <= 0.05 * (mmhg[peak] - rise.min())).max(initial=0))
