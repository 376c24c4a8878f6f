"""The moves that the lessons ask for, which the web edition must offer however thin its grid.

A route names one control after another, with the value at which the reader leaves it. Each can be
moved along its whole track from where the earlier ones stand. ``seed`` is the button for new noise.
"""

from typing import Any

ROUTES: dict[str, dict[str, Any]] = {
    "physiology.sigmoid": {"sap_mmhg": 150, "reset_mmhg": 38, "stiffness": 2.0},
    "waves.steady_phase": {"phase": -2.0, "wander": 3.1, "seed": 1},
    "beats.one_bad_beat": {"age": 65, "seed": 1},
    "beats.drifting_mean": {"fall_ms": 0, "seed": 1},
    "coherence.length_and_order": {"n_beats": 128, "seed": 1},
    "coherence.common_cause": {"reflex_pct": 0, "breathing_hz": 0.1, "breath_pct": 200},
    "phase.two_waves": {"freq_hz": 0.3, "lag_s": 0.1},
    "phase.pure_delay": {"noise_ms": 150, "seed": 1},
    "phase.rebuild_the_loop": {"tau_s": 0.9},
    "complexity.rhythm_in_noise": {"noise_pct": 10},
    "complexity.same_heart": {"n_beats": 1024, "seed": 1},
    "moving_gain.follow_a_step": {"after": 0, "noise_ms": 20},
    "sympathetic.two_slopes": {"gain": 0.0, "n_beats": 1024, "seed": 1},
    "causal.two_ways": {"reflex": 0.0, "seed": 1},
    "causal.feedforward": {"feedforward": 3.0, "seed": 1},
    "ageing.age_and_sex": {"age": 65},
    "tilt.angle": {"tilt_deg": 60, "age": 70, "seed": 1},
    "which_method.the_race": {"rate_hz": 0.1},
    "bedside.stand_up": {"vessels": 0, "vagus": 0, "heart": 0},
}
