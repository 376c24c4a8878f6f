"""How much of what is not baroreflex gives a loop a chosen coherence."""

import math

import numpy as np
from scipy.optimize import brentq

from barolab.bands import band_masks, frequency_grid
from barolab.errors import InputError, check_number
from barolab.model.linear import SOURCES, TINY_POWER, solve
from barolab.model.parameters import PARAMETERS, Parameters

# The power of one common factor that scales each SD.
_POWERS = {
    "heart_noise_ms": 0.5,
    "heart_drift_ms": 0.5,
    "set_point_drift_mmhg": 0.5,
    "finger_noise_mmhg": 1.0,
    "pulse_drift_mmhg": 1.0,
}
# These are large already and do little to the LF peak. They shrink with the rest, but never grow.
_DRIFTS = ("set_point_drift_mmhg", "pulse_drift_mmhg")


def noise_for_coherence(p: Parameters, k2: float) -> dict[str, float]:
    """The noise parameters under which the true LF peak of squared coherence is ``k2``."""
    check_number("The coherence", k2, 0, 1)
    powers = {name: power for name, power in _POWERS.items() if getattr(p, name)}
    freq_hz = frequency_grid(p.hp_ms / 1000)
    responses = solve(p, freq_hz[band_masks(freq_hz)["lf"]])[1]
    hp, sap = responses["hp_ms"], responses["sap_mmhg"]

    def scale(name: str, log_factor: float) -> float:
        """What the common factor multiplies this SD by."""
        if name in _DRIFTS:
            log_factor = min(log_factor, 0)
        return math.exp(powers.get(name, 0) * log_factor)

    def excess(log_factor: float) -> float:
        """The LF peak of coherence, less the one wanted. Each source adds its own part to every spectrum."""
        variances = np.array([scale(name, log_factor) ** 2 for name in SOURCES])
        hp_power = variances @ abs(hp) ** 2 + TINY_POWER
        sap_power = variances @ abs(sap) ** 2 + TINY_POWER
        cross = variances @ (hp * sap.conj())
        return float(np.max(abs(cross) ** 2 / (hp_power * sap_power))) - k2

    # The log factor at which each growing SD would leave its range.
    growing = [name for name in powers if name not in _DRIFTS]
    room = [math.log(0.999 * PARAMETERS[n]["range"][1] / getattr(p, n)) / powers[n] for n in growing]
    # Walk away from the present noise until the target is passed, then close in on it.
    here, gaps = 0.0, [excess(0.0)]
    while True:
        step = math.copysign(1 + abs(here) / 2, gaps[0])  # too much coherence asks for more noise
        there = min([here + step, *room])
        gaps.append(excess(there))
        if gaps[0] * gaps[-1] <= 0:
            log_factor = brentq(excess, here, there, xtol=1e-4)
            return {name: getattr(p, name) * scale(name, log_factor) for name in powers}
        if not -12 < there < min(room, default=0):
            raise InputError(
                f"No amount of noise gives this loop an LF coherence of {k2:g}: the nearest is about "
                f"{k2 + min(gaps, key=abs):.3f}. Ask for one between that and its own, {k2 + gaps[0]:.3f}."
            )
        here = there
