"""The bare loop behind `Model.pure_delay` and the mystery subjects. Marks rest on it: never refit it."""

from typing import Any

OPEN_LOOP: dict[str, Any] = {
    "hp_ms": 1000,
    "sap_mmhg": 112.84328525648553,
    "dap_mmhg": 65.66066237659854,
    "co_l_min": 6.453354028042843,
    "burst_chance": 0.26074822302120726,
    "vagal_tau_s": 0,
    "sympathetic_gain": 0,
    "sympathetic_delay_s": 1.9441016621197813,
    "sympathetic_tau_s": 4.036992564374413,
    "burst_gain": 0.044999675515701665,
    "resistance_gain": 0.9151200684186923,
    "vessel_delay_s": 2.9730846008442433,
    "vessel_tau_s": 8.489244420879448,
    "feedforward": 0,
    "starling": 0.24324162210734937,
    "breathing_hz": 0.30486079999894355,
    "breathing_width_hz": 0.03999903300641667,
    "breathing_hp_ms": 0,
    "breathing_stroke": 0.02385646569656131,
    "breathing_lag_s": 0.5547709239943378,
    "heart_drift_ms": 0,
    "nerve_noise": 0.329888684870685,
    "vessel_drift": 0.04642579720503052,
    "stroke_noise": 0.011372012340825851,
    "finger_noise_mmhg": 0,
}
