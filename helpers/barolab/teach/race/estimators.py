"""Every estimator of cardiac gain, run on the same beats, and the reflex gain that they aim at."""

from collections.abc import Iterable

import pandas as pd

import barolab as bl

YARDSTICK_HZ = 0.1
ESTIMATORS = {
    "Cross-spectrum, LF": "brs_lf",
    "Cross-spectrum, HF": "brs_hf",
    "Welch, LF": "brs_welch_lf",
    "Sequences": "brs_seq",
    "PRSA": "brs_prsa",
    "Alpha, LF": "alpha_lf",
    "xBRS": "xbrs",
    "TRS": "brs_trs",
    "Causal, poles": "gain_lf",
    "Causal, closed loop": "closed_loop_gain_lf",
}


def gains(beats: bl.Beats) -> pd.Series:
    """Each estimator's gain, in ms/mmHg. The closed loop has the zero-lag term; all else is by default."""
    found: dict[str, float] = {}
    for method in ("cross_spectrum", "welch_gain", "sequences", "prsa", "alpha_index", "xbrs", "trs"):
        found |= getattr(bl, method)(beats).summary()
    lagged = bl.causal_spectrum(beats)
    found |= lagged.summary()
    same_beat = bl.causal_spectrum(beats, order=lagged.order, zero_lag=True)
    found["closed_loop_gain_lf"] = same_beat.closed_loop_gain_lf
    return pd.Series({name: found[key] for name, key in ESTIMATORS.items()})


def table(recordings: Iterable[bl.Beats]) -> pd.DataFrame:
    """The `gains` of several recordings, one to a row."""
    return pd.DataFrame([gains(beats) for beats in recordings])


def reflex_gain(model: bl.Model) -> float:
    """The gain of the reflex itself for a wave of 0.1 Hz, in ms/mmHg."""
    return model.truth().arm_gain(YARDSTICK_HZ)
