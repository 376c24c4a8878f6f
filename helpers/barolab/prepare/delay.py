"""A pressure that the device delays: measuring the delay, and taking it out."""

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.signal import find_peaks

from barolab.errors import InputError, check_number
from barolab.prepare.samples import SHORTEST_BEAT_S, nearest
from barolab.recording import CAUTION
from barolab.results import Array
from barolab.waveforms import Waveforms

PULSE_ARRIVAL_S = 0.2  # from an R peak to the upstroke in the finger, roughly
PUNCTUAL_S = (0.02, 0.42)  # the same in any artery and at any age
LONGEST_DELAY_S = 30
SEARCH_S = 5  # how far before and after an R peak its pulse is sought
FEWEST_BEATS = 12
STEADIER = 1.5  # how many times steadier a lag must be to displace a more natural one
MOST_SCATTER_S = 0.04


def pulse_lag_s(r_s: Array, pulse_s: Array) -> float | None:
    """The time from an R peak to its own pulse's upstroke, or None if the two do not keep step.

    The time to its own pulse hardly varies, whereas the time to any other holds whole heart periods and
    varies with them. So the steadiest lag is the true one, even if it spans several beats.
    """
    count = min(len(r_s), len(pulse_s))
    if count < FEWEST_BEATS:
        return None
    lags_s = _common_lags(r_s, pulse_s)
    if not lags_s.size:
        return None
    # The closer half of the pairs is judged, since either signal may have lost beats or gained some.
    scatter_s = np.array([np.sort(np.abs(_misses(r_s + lag, pulse_s)))[count // 2 - 1] for lag in lags_s])
    if scatter_s.min() > MOST_SCATTER_S:
        return None
    # A few beats can be steady by chance.
    margin = STEADIER * (1 + FEWEST_BEATS / count)
    rivals_s = lags_s[scatter_s <= margin * scatter_s.min() + 0.0005]
    punctual_s = rivals_s[(rivals_s > PUNCTUAL_S[0]) & (rivals_s < PUNCTUAL_S[1])]
    if punctual_s.size:
        return float(punctual_s[0])
    rivals_s = lags_s[scatter_s <= 1.1 * scatter_s.min() + 0.0005]
    return float(rivals_s[np.abs(rivals_s - 2 * PULSE_ARRIVAL_S).argmin()])


def _common_lags(r_s: Array, pulse_s: Array) -> Array:
    """The peaks of the histogram of the times from each R peak to every pulse near it."""
    reach = int(SEARCH_S / SHORTEST_BEAT_S)
    near = nearest(pulse_s, r_s)[:, None] + np.arange(-reach, reach + 1)
    lags_s = (pulse_s.take(near, mode="clip") - r_s[:, None])[(near >= 0) & (near < len(pulse_s))]
    counts, edges_s = np.histogram(lags_s, bins=200 * SEARCH_S, range=(-SEARCH_S, SEARCH_S))
    density = gaussian_filter1d(counts.astype(float), 1.5)
    peaks_s = edges_s[find_peaks(density, height=0.4 * density.max(), distance=15)[0]]
    misses = (_misses(r_s + peak, pulse_s) for peak in peaks_s)
    return peaks_s + [np.median(miss[np.abs(miss) <= max(0.06, np.abs(miss).min())]) for miss in misses]


def _misses(due_s: Array, pulse_s: Array) -> Array:
    """How long after each due time the nearest pulse comes."""
    return pulse_s[nearest(pulse_s, due_s)] - due_s


def delay_notes(lag_s: float | None, removed_s: float) -> list[str]:
    """A caution if no pulse travels in ``lag_s``. ``removed_s`` is the delay that was already taken out."""
    if lag_s is None or PUNCTUAL_S[0] < lag_s < PUNCTUAL_S[1]:
        return []
    delay_s = round(removed_s + lag_s - PULSE_ARRIVAL_S, 1) + 0.0  # adding 0.0 turns -0.0 into 0.0
    return [
        f"{CAUTION}Each pulse rises {abs(lag_s):.2f} s {'after' if lag_s > 0 else 'before'} its R peak, "
        f"where about {PULSE_ARRIVAL_S} s after it is usual. If the device delays its output, or the clocks "
        "differ, SAP may be paired with the wrong beat, which gives a false phase and latency. "
        f"To correct this, give pressure_delay_s={delay_s:g}, or the delay that the device's manual states."
    ]


def without_delay(waveforms: Waveforms, delay_s: float) -> Waveforms:
    """The waveforms with the pressure moved ``delay_s`` earlier, cut to where all of them are known."""
    delay_s = check_number("pressure_delay_s, in seconds,", delay_s, -LONGEST_DELAY_S, LONGEST_DELAY_S)
    if not delay_s:
        return waveforms
    if waveforms.pressure_mmhg is None:
        raise InputError(f"pressure_delay_s is {delay_s:g}, but there is no pressure. Leave it out.")
    by = round(delay_s * waveforms.fs_hz)
    first, last = max(0, -by), len(waveforms) - max(0, by)
    if first >= last:
        raise InputError(
            f"pressure_delay_s is {delay_s:g}, but the recording lasts only {waveforms.duration_s:.3g} s."
        )
    signals = {name: waveforms.channel(name)[first:last] for name in waveforms.channels}
    signals["pressure_mmhg"] = waveforms.pressure_mmhg[first + by : last + by]
    way, end = ("earlier", "last") if delay_s > 0 else ("later", "first")
    note = f"The pressure was moved {abs(delay_s):g} s {way}, so the {end} {abs(delay_s):g} s were left out."
    return waveforms.replace(
        **signals,
        other={name: values[first:last] for name, values in waveforms.other.items()},
        start_s=waveforms.start_s + first / waveforms.fs_hz,
        notes=(*waveforms.notes, note),
    )
