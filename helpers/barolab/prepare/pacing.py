"""A pacemaker's spikes: taking them out of the ECG, and telling them from noise."""

import numpy as np
from scipy.signal import find_peaks

from barolab.prepare.samples import Index, note_on, windows
from barolab.results import Array

LOWEST_RATE_HZ = 200  # below this an R wave can be one sample wide too
HALF_WIDTH_S = 0.005  # a spike is over within this time of its top, and an R wave has hardly begun to fall
LEAD_S = (-0.06, 0.35)  # how long before the R peak a spike comes, whether ventricular or atrial
FEWEST_SPIKES = 5


def remove_spikes(ecg: Array, fs_hz: float) -> Array:
    """Draw a straight line under each very brief spike, in place, and return their times in s."""
    if fs_hz < LOWEST_RATE_HZ:
        return np.empty(0)
    half, size = round(HALF_WIDTH_S * fs_hz), round(60 * fs_hz)
    tops = np.concatenate(
        [first + _tops(ecg[first : first + size + 2 * half], half) for first in range(0, len(ecg), size)]
    )
    reach = half + 1
    tops = tops[(tops >= reach) & (tops < len(ecg) - reach)]
    lines = np.linspace(ecg[tops - reach], ecg[tops + reach], 2 * reach + 1, axis=1)
    ecg[tops[:, None] + np.arange(-reach, reach + 1)] = lines
    return tops / fs_hz


def _tops(ecg: Array, half: int) -> Index:
    """Samples that stand far above, or below, both those ``half`` samples away."""
    if len(ecg) < 100 * half:
        return np.empty(0, dtype=np.intp)
    bend = np.abs(ecg[half:-half] - (ecg[: -2 * half] + ecg[2 * half :]) / 2)
    least = max(12 * np.median(bend[::7]), 0.1 * np.ptp(np.percentile(ecg[::7], [0.5, 99.5])))
    tops = find_peaks(bend, height=least, distance=4 * half)[0] + half
    around = windows(ecg, tops, 4, half)
    rise, fall = around[:, 4] - around[:, 3], around[:, 4] - around[:, 5]
    drop = np.where(rise * fall > 0, np.minimum(np.abs(rise), np.abs(fall)), 0)
    # The flanks of an R wave go on falling, and noise goes on jumping. Beside a spike the ECG is calm.
    beside = np.abs(np.diff(around))[:, [1, 2, 5, 6]]
    return tops[drop > 2.5 * np.sort(beside)[:, -2]]


def pacing_notes(spikes_s: Array, r_s: Array, start_s: float) -> list[str]:
    """A note if the spikes keep step with the beats, as stray ones do not."""
    beat = np.searchsorted(r_s, spikes_s + LEAD_S[0]).clip(max=len(r_s) - 1)
    lead_s = r_s[beat] - spikes_s
    leads = (lead_s >= LEAD_S[0]) & (lead_s <= LEAD_S[1])
    paced = np.unique(beat[leads])
    if len(paced) < max(FEWEST_SPIKES, 0.02 * len(r_s)) or leads.mean() < 0.8:
        return []
    return note_on(
        "Pacing spikes were seen and taken out of the ECG. Beats with one",
        start_s + r_s[paced],
        "Where a pacemaker sets the rate, the period shows no reflex.",
    )
