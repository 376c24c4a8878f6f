"""xBRS: gain in a sliding window of 10 s, at the delay that correlates best (Westerhof et al., 2004)."""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.interpolate import CubicSpline

from barolab.beats import Beats
from barolab.errors import InputError, check_number
from barolab.methods import gaps
from barolab.methods.series import SAP_AND_HP, known_mean, quality_notes
from barolab.results import Array, index, result_class

WINDOW_S = 10
MAX_DELAY_S = 5


@result_class(xbrs_left_out_pct=gaps.LEFT_OUT)
class Xbrs(gaps.OverGaps):
    """Each window's best delay, correlation and gain, and their averages.

    Attributes
    ----------
    time_s : array
        The middle of each window of SAP.
    delay_s, r : array
        The delay of HP that correlates best, and that correlation.
    gain : array
        The SD of HP over that of SAP at that delay, in ms/mmHg. NaN where ``r`` is below ``min_r``.
    """

    title = "xBRS"
    figure = "xbrs.plot_xbrs"

    xbrs: float = index("Gain, geometric mean of the windows", "ms/mmHg")
    xbrs_delay_s: float = index("Mean best delay", "s")
    xbrs_accepted_pct: float = index("Windows accepted", "%")

    beats: Beats
    time_s: Array
    delay_s: np.ndarray
    r: Array
    gain: Array
    min_r: float


def xbrs(beats: Beats, *, min_r: float = 0.632) -> Xbrs:
    """The geometric mean of SD(HP) / SD(SAP), over the 10 s windows in which the two correlate.

    Both series are resampled at 1 Hz by cubic spline. The window moves by 1 s, and in each HP is tried at
    delays of 0 to 5 s. The delay with the highest correlation is kept, if that reaches ``min_r``.

    Parameters
    ----------
    beats : Beats
        With at least 15 s between gaps. Each such stretch is resampled by itself, so no window spans a gap.
    min_r : float
        The least correlation. For ten independent points, 0.632 is p = 0.05 and 0.765 is p = 0.01, two-sided.

    Notes
    -----
    This follows the description by Wessel et al. (2020). Ours: both values of a beat are placed at its first
    R peak. The points of a window are not independent and the best of six delays is taken, so unrelated
    series pass far more often than p suggests, and get much the same gain. `barolab.surrogate_test` asks
    whether more windows pass than by chance.

    Examples
    --------
    >>> from barolab import Model
    >>> found = xbrs(Model.pure_delay(gain=10, delay_s=2, noise_ms=1).simulate())
    >>> round(found.xbrs), round(found.xbrs_delay_s)
    (10, 2)
    """
    min_r = check_number("min_r", min_r, 0.01, 1)
    found = gaps.usable_stretches(beats, *SAP_AND_HP, min_beats=4)
    stretches = [one for one in found if len(_seconds(beats.time_s[one])) >= WINDOW_S + MAX_DELAY_S]
    if not stretches:
        longest_s = max(np.ptp(beats.time_s[one]) for one in found)
        raise InputError(
            f"This needs about {WINDOW_S + MAX_DELAY_S} s with no gap, but got {longest_s:.1f} s. "
            "Take a longer stretch."
        )
    coverage = gaps.cover(beats, stretches, *SAP_AND_HP)
    series = np.array([beats.channel(name) for name in SAP_AND_HP])
    windows = [_windows(beats.time_s[one], series[:, one]) for one in stretches]
    time_s, delay_s, r, ratio = map(np.concatenate, zip(*windows, strict=True))
    kept = r >= min_r - 1e-12

    notes = quality_notes(beats, paper_beats=0) + coverage.notes
    if not kept.any():
        notes += (f"No window reaches a correlation of {min_r:g}, so there is no gain or delay.",)
    return Xbrs(
        beats=beats,
        coverage=coverage,
        time_s=time_s,
        delay_s=delay_s,
        r=r,
        gain=np.where(kept, ratio, np.nan),
        xbrs=math.exp(known_mean(np.log(ratio[kept]))),
        xbrs_delay_s=known_mean(delay_s[kept]),
        xbrs_accepted_pct=100 * int(kept.sum()) / len(kept),
        min_r=min_r,
        source=beats.source,
        notes=notes,
    )


def _seconds(time_s: Array) -> Array:
    """Times 1 s apart, from the first beat to the last."""
    seconds: Array = time_s[0] + np.arange(math.floor(time_s[-1] - time_s[0] + 1e-6) + 1)
    return seconds


def _windows(time_s: Array, series: Array) -> tuple[Array, np.ndarray, Array, Array]:
    """For each window of one unbroken stretch: its middle, its best delay, r and SD(HP) / SD(SAP)."""
    seconds = _seconds(time_s)
    windows = sliding_window_view(CubicSpline(time_s, series, axis=1)(seconds), WINDOW_S, axis=1)
    centred = windows - windows.mean(axis=2, keepdims=True)
    size = np.linalg.norm(centred, axis=2)
    size[size <= 1e-6] = np.nan  # a flat window correlates with nothing
    sap, hp = np.nan_to_num(centred / size[..., None])  # of length 1, so that a dot product is a correlation

    n = len(sap) - MAX_DELAY_S
    r = np.array([np.vecdot(sap[:n], hp[delay : delay + n]) for delay in range(MAX_DELAY_S + 1)])
    delay_s = r.argmax(axis=0)
    ratio = size[1, np.arange(n) + delay_s] / size[0, :n]
    return seconds[:n] + (WINDOW_S - 1) / 2, delay_s, r.max(axis=0), ratio
