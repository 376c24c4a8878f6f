"""How heart period and pressure move together: the features on which the model is set beside real people."""

import numpy as np
from scipy import signal

from barolab.beats import Beats
from barolab.methods.complexity import complexity
from barolab.results import Array

ORDER = 8
SLOW_HZ = 0.04
BEATS_AFTER_BURST = range(2, 8)


def dynamics(beats: Beats) -> dict[str, float]:
    """The features of a clean, steady stretch of about 300 beats, after a straight line is taken out.

    ``sap_to_hp`` and ``hp_to_sap`` are Granger indexes: the logarithm of the variance that is left when a
    series is predicted from its own last 8 beats, over that left when the other's are added.
    """
    hp, sap = signal.detrend(beats.hp_ms), signal.detrend(beats.channel("sap_mmhg"))
    freq_hz, power = signal.periodogram(np.array([hp, sap]), fs=1000 / beats.hp_ms.mean())
    hp_slow, sap_slow = power[:, freq_hz < SLOW_HZ].sum(axis=1) / power.sum(axis=1)
    found = {
        "correlation": float(np.corrcoef(hp, sap)[0, 1]),
        "sap_to_hp": _granger(sap, hp),
        "hp_to_sap": _granger(hp, sap),
        "sap_slow_share": float(sap_slow),
        "hp_slow_share": float(hp_slow),
        "nci_hp": complexity(hp).nci,
        "nci_sap": complexity(sap).nci,
    }
    if beats.dap_mmhg is not None:
        found["dap_sd"] = float(signal.detrend(beats.dap_mmhg).std())
    return found


def dap_after_burst(beats: Beats) -> Array:
    """How much higher DAP is, 2 to 7 beats on, after a burst than after none, given the last 8 of both."""
    dap, bursts = beats.channel("dap_mmhg"), beats.channel("msna_burst")
    causes = np.column_stack([bursts[ORDER:], _past(dap), _past(bursts), np.ones(len(dap) - ORDER)])
    rises = []
    for later in BEATS_AFTER_BURST:
        rows = np.column_stack([dap[ORDER + later :], causes[:-later]])
        rows = rows[np.isfinite(rows).all(axis=1)]
        rises.append(np.linalg.lstsq(rows[:, 1:], rows[:, 0])[0][0])
    return np.array(rises)


def _past(series: Array) -> Array:
    """A row for each beat from the ninth on, which holds the 8 values before it."""
    return np.lib.stride_tricks.sliding_window_view(series[:-1], ORDER)


def _granger(source: Array, target: Array) -> float:
    def left(*series: Array) -> float:
        past = np.column_stack([*map(_past, series), np.ones(len(target) - ORDER)])
        return float(np.var(target[ORDER:] - past @ np.linalg.lstsq(past, target[ORDER:])[0]))

    return float(np.log(left(target) / left(target, source)))
