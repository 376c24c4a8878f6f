"""What is usual near each beat: the yardsticks against which a fault is judged."""

import numpy as np
from scipy import ndimage

from barolab.beats import CHANNELS, Beats
from barolab.results import Array


def in_range(beats: Beats, name: str) -> Array:
    """A channel with NaN in place of every value that no human has."""
    series, channel = beats.channel(name), CHANNELS[name]
    return np.where((series >= channel.low) & (series <= channel.high), series, np.nan)


def rolling(series: Array, width: int, percentile: float = 50) -> Array:
    """A percentile of the ``width`` nearest known values around each beat."""
    known = np.flatnonzero(~np.isnan(series))
    if len(known) < 5:
        return np.full(len(series), np.nan)
    padded = np.pad(series[known], width, mode="reflect")
    smooth = ndimage.percentile_filter(padded, percentile, width)[width:-width]
    return np.interp(np.arange(len(series)), known, smooth)


def usual_change(series: Array) -> Array:
    """The upper quartile of the nearby changes from one known value to the next."""
    known, changes = ~np.isnan(series), np.full(len(series), np.nan)
    changes[known] = np.abs(np.diff(series[known], prepend=np.nan))
    return rolling(changes, 41, 75)


def flanks(series: Array, first: int, stop: int, level: float) -> tuple[float, float]:
    """The values on either side of a run; ``level`` stands in for one that is not there."""
    before, after = (series[i] if 0 <= i < len(series) else np.nan for i in (first - 1, stop))
    return before if before > 0 else level, after if after > 0 else level


def at_end(series: Array, first: int, stop: int) -> bool:
    """Whether a run can be seen from one side only, so that stronger evidence is needed."""
    return first == 0 or stop == len(series)
