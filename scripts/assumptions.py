"""What the calibration assumes before it sees the tables. These values are our choices, not measurements.

Weights act on a parameter's logarithm. "age" counts 20 years from 45, "load" is 1 standing, and "female" is
+0.5 for women and -0.5 for men. What travels through the vagus is given for 300 ms of vagal tone; sinus
arrhythmia and the heart's noise have no term for age or posture, and follow the tone alone.
"""

from math import log
from typing import NamedTuple


class Prior(NamedTuple):
    """A parameter's physiological range, and each term's expected weight and how far it may move."""

    low: float
    high: float
    terms: dict[str, tuple[float, float]]


def prior(value: float, low: float, high: float, slack: float, **expected: float) -> Prior:
    """``value`` at 45 years, lying. Only the terms named may act; write ``age_load`` for "age*load"."""
    terms = {
        term.replace("_", "*"): (weight, slack / 2 ** (term.count("_") / 2 + 1))
        for term, weight in expected.items()
    }
    return Prior(low, high, {"base": (log(value), slack)} | terms)


AGE_LOAD = {"age": 0.0, "load": 0.0, "age_load": 0.0}
SEX = {"female": 0.0, "female_age": 0.0}
EVERY = AGE_LOAD | SEX | {"female_load": 0.0, "female_age_load": 0.0}

FITTED = {
    "hp_ms": prior(900, 550, 1100, 0.5, **EVERY | {"load": -0.17, "age_load": 0.08}),
    "sap_mmhg": prior(118, 95, 150, 0.3, **AGE_LOAD | SEX),
    "breathing_hz": prior(0.29, 0.2, 0.4, 0.3, **AGE_LOAD, female=0.0),
    "breathing_width_hz": prior(0.04, 0.02, 0.07, 0.4),
    "vagal_gain": prior(10, 1, 45, 0.6, **EVERY | {"age": -0.15}),
    "vagal_delay_s": prior(0.5, 0.245, 1.6, 0.5, age=0.25, load=0.2, **SEX),
    "vagal_tau_s": prior(0.8, 0.2, 2.5, 0.5, age=0.0),
    "sympathetic_gain": prior(4, 1.2, 12, 0.3, **AGE_LOAD | {"age": -0.2}),
    "sympathetic_delay_s": prior(2, 1.5, 2.6, 0.1),
    "sympathetic_tau_s": prior(4, 3, 10, 0.2),
    "resistance_gain": prior(1.0, 0.2, 4, 0.5, **AGE_LOAD | {"load": 0.3}),
    "vessel_delay_s": prior(2.4, 2, 3, 0.1),
    "vessel_tau_s": prior(7, 3, 12, 0.3),
    "starling": prior(0.4, 0.1, 0.9, 0.5, load=0.2),
    "breathing_hp_ms": prior(15, 1, 60, 0.8, female=0.0),
    "breathing_stroke": prior(0.025, 0.008, 0.12, 0.6, **AGE_LOAD | {"load": 0.3}),
    "breathing_lag_s": prior(0.7, 0.05, 1.5, 0.7, **AGE_LOAD),
    "heart_noise_ms": prior(11, 2, 50, 0.15, female=0.0),
    "heart_memory_s": prior(2, 0.4, 3, 0.5),
    "heart_drift_ms": prior(10, 1, 50, 0.4),
    "nerve_noise": prior(0.15, 0.03, 0.5, 0.5, **EVERY),
    "vessel_drift": prior(0.05, 0.01, 0.1, 0.5, **AGE_LOAD | SEX),
    "stroke_noise": prior(0.015, 0.004, 0.05, 0.5, load=0.0),
    "finger_noise_mmhg": prior(0.8, 0.3, 1.5, 0.4, age=0.0),
    "pulse_drift_mmhg": prior(2.5, 0.5, 5, 0.4, **AGE_LOAD),
    "pulse_memory_s": prior(6, 2, 12, 0.4),
    "set_point_memory_s": prior(6, 3, 12, 0.4),
    "set_point_drift_mmhg": prior(2, 0.3, 4.5, 0.5, **AGE_LOAD),
}

# Nothing in the tables bears on these. Bursts follow the scale of Fu et al. (2006): about
# 17 a minute lying and 38 at 60 degrees in the young. Their rise and the fall of output with age are ours.
# So are the size of the fall in burst gain upright, whose sign is De Maria's (2023, section 4.4), the
# sympathetic tone, which makes propranolol slow the heart modestly, and the receptors' range.
CHOSEN = {
    "co_l_min": {"age": -0.08},
    "burst_chance": {"base": log(0.345), "age": 0.28, "load": 0.36, "age*load": -0.11},
    "burst_gain": {"base": log(0.045), "load": -0.3},
    "sympathetic_tone_ms": {"base": log(85), "age": 0.1, "load": 0.35, "age*load": -0.12},
    "receptor_range_mmhg": {"base": log(60)},
    "feedforward": {"base": 0.0},
}

# The tables give no frequencies and no spectra. These keep a Mayer wave where one belongs, and stronger
# upright. Each is a value lying, a value standing, and the SD allowed in its logarithm.
SOFT_TARGETS = {
    "freq_lf": (0.097, 0.092, 0.04),
    "hp_lf_share": (0.3, 0.42, 0.12),  # of the variance
    "mayer_peak": (0.6, 1.4, 0.3),  # SAP power at 0.09 Hz over that at 0.045 Hz
}

# The medians of `barolab.studies.dynamics` aimed at for an age and a tilt, and the miss allowed.
# Lying at 25 they are the middle of two laboratories' medians. Tilted they are those of the ten posture
# records, moved the way that the other laboratory differs lying. At 65, NCI is only known to be lower.
DYNAMICS = {
    (25, 0): {
        "correlation": (0.16, 0.015),
        "sap_to_hp": (0.095, 0.0015),
        "hp_to_sap": (0.29, 0.008),
        "sap_slow_share": (0.52, 0.015),
        "hp_slow_share": (0.36, 0.025),
        "nci_hp": (0.725, 0.004),
        "nci_sap": (0.60, 0.004),
        "dap_sd": (2.4, 0.4),
        "dap_after_burst": (1.52, 0.025),
    },
    (25, 70): {
        "correlation": (0.28, 0.04),
        "sap_to_hp": (0.19, 0.012),
        "hp_to_sap": (0.28, 0.012),
        "sap_slow_share": (0.42, 0.03),
        "nci_hp": (0.63, 0.01),
        "nci_sap": (0.60, 0.01),
        "dap_sd": (3.0, 0.3),
    },
    (65, 0): {"nci_hp": (0.65, 0.012)},
}

# The three loops: the reflex's own gain at 0.1 Hz, which the data do not settle. First in ms/mmHg, lying at
# 25; then, more loosely, as a share of the published LF gain at every age and in both postures.
REFLEX_GAINS = {"weak": (7.5, 0.62), "middle": (11.5, 0.9), "strong": (16.5, 1.25)}

# The SD of each trait's logarithm between people. "response" is how much being upright changes a person.
SPREAD = {
    "heart_period": 0.11,
    "pressure": 0.06,
    "pulse": 0.04,
    "flow": 0.15,
    "bursts": 0.25,
    "cardiac_gain": 0.25,
    "sympathetic_share": 0.3,
    "vagal_delay": 0.3,
    "vascular_gain": 0.15,
    "stiffness": 0.25,
    "other_noise": 0.25,
    "slow_pulse": 0.3,
    "resetting": 0.3,
    "breathing_rate": 0.12,
    "breathing_depth": 0.25,
    "sinus_arrhythmia": 0.3,
    "breathing_lag": 0.4,
    "response": 0.2,
}
