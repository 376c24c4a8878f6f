"""The loop of `engine.py` for small fluctuations, where it is linear and can be solved exactly.

Every block is a ratio of two polynomials in z, the delay of one beat. Coefficients are listed from z⁰ up.
The lower-case names are departures from the means, and r is the relative change in resistance:

    sap = z·dap + pulse·(starling·feedforward·z·hp / HP + noise)            systole
    hp  = (vagal + sympathetic)·sap + noise                                 the arms to the heart
    r   = -burst_gain·vessels·dap + noise                                   the arm to the vessels
    dap = left·sap + run_off·(r - feedforward·hp / HP)                      diastole
"""

from math import exp, floor, log, pi, sqrt
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyadd, polysub, polyval
from numpy.typing import NDArray

from barolab.model.noise import swell_scale
from barolab.model.parameters import (
    DIASTOLIC_RESET,
    DRIFT_TAU_S,
    FINGER_TAU_S,
    MEAN_SHARE,
    NOISES,
    SINUS_LAG_S,
    Parameters,
)
from barolab.results import Array

Complex = NDArray[np.complex128]
TINY_POWER = 1e-100  # added to a power, so that a series which never moves has a coherence of 0


class Block(NamedTuple):
    """A gain, a delay and a first-order lag in a row, as one polynomial above another."""

    above: Array
    below: Array

    def at(self, z: Complex) -> Complex:
        """The block's transfer function."""
        response: Complex = polyval(z, self.above) / polyval(z, self.below)
        return response


def _block(gain: float, delay_s: float, tau_s: float, beat_s: float) -> Block:
    whole = floor(delay_s / beat_s)
    part = delay_s / beat_s - whole  # a delay between two beats is shared between them
    kept = exp(-beat_s / tau_s) if tau_s else 0.0
    delay = np.append(np.zeros(whole), [1 - part, part])
    return Block(gain * (1 - kept) * delay, np.array([1.0, -kept]))


def _blocks(p: Parameters) -> tuple[Block, Block, Block]:
    """SAP to HP by the vagus and by the sympathetic nerves, and burst chance to relative resistance."""
    beat_s = p.hp_ms / 1000
    return (
        _block(p.vagal_gain, p.vagal_delay_s, p.vagal_tau_s, beat_s),
        _block(p.sympathetic_gain, p.sympathetic_delay_s, p.sympathetic_tau_s, beat_s),
        _block(p.resistance_gain, max(p.vessel_delay_s, beat_s), p.vessel_tau_s, beat_s),
    )


def _mechanics(p: Parameters) -> tuple[float, float, float]:
    """Pulse pressure; the share of SAP left at diastole; the rise in DAP per relative rise in resistance."""
    return p.sap_mmhg - p.dap_mmhg, p.dap_mmhg / p.sap_mmhg, p.dap_mmhg * log(p.sap_mmhg / p.dap_mmhg)


def poles(p: Parameters) -> Complex:
    """The closed loop's poles, largest first. The loop is stable if all lie inside the unit circle.

    They are the roots of 1 - forward·reflex (see `solve`), once its fractions have been cleared.
    """
    vagal, sympathetic, vessels = _blocks(p)
    pulse, left, run_off = _mechanics(p)
    times, z = np.convolve, [0.0, 1.0]  # convolving their coefficients multiplies two polynomials

    reflex_above = polyadd(times(vagal.above, sympathetic.below), times(sympathetic.above, vagal.below))
    reflex_below = times(vagal.below, sympathetic.below)
    buffered = polyadd(vessels.below, run_off * p.burst_gain * vessels.above)
    by_hp = p.feedforward / p.hp_ms * polysub(pulse * p.starling * buffered, run_off * vessels.below)
    forward_above = times(z, by_hp)
    forward_below = polysub(buffered, left * times(z, vessels.below))
    found = np.roots(polysub(times(forward_below, reflex_below), times(forward_above, reflex_above)))
    return found[np.argsort(-abs(found))].astype(complex)


# The independent sources, in the order of a response's rows. Breathing takes two rows.
# The gains drift only in protocols.
SOURCES = ("breath", "breath_mirrored", *(name for name in NOISES if name != "gain_drift"))


def solve(p: Parameters, freq_hz: Array) -> tuple[dict[str, Complex], dict[str, Complex]]:
    """Each arm's transfer function, and each channel's response to each independent source.

    A response has one row per source, scaled so that summing ``a * conj(b)`` over the rows gives the
    one-sided cross-spectrum of channels a and b, per Hz.
    """
    beat_s = p.hp_ms / 1000
    z = np.exp(-2j * pi * freq_hz * beat_s)
    vagal, sympathetic, vessels = (block.at(z) for block in _blocks(p))
    pulse, left, run_off = _mechanics(p)

    def fed_by(**rows: Any) -> Complex:
        """A signal that the named sources make, each through its own filter."""
        signal = np.zeros((len(SOURCES), len(z)), complex)
        for name, row in rows.items():
            signal[SOURCES.index(name)] = row * sqrt(2 * beat_s)
        return signal

    def wander(kept: complex) -> Complex:
        """The filter of `noise.sources` that smooths once."""
        return sqrt(1 - abs(kept) ** 2) / (1 - kept * z)

    def swell(kept: float) -> Complex:
        """The one that smooths twice."""
        return wander(kept) ** 2 * (swell_scale(kept) / (1 - kept**2))

    # A cosine whose phase wanders is the sum of two halves that turn in opposite directions.
    turn = np.exp((2j * p.breathing_hz - p.breathing_width_hz) * pi * beat_s)
    halves = wander(turn) / sqrt(2), wander(turn.conjugate()) / sqrt(2)

    def breath(size: float, lag_s: float) -> dict[str, Complex]:
        lag = np.exp(-2j * pi * p.breathing_hz * lag_s)
        return {"breath": size * lag * halves[0], "breath_mirrored": size / lag * halves[1]}

    # The noise and the breathing, where each enters the loop.
    reflex = vagal + sympathetic
    drift = wander(exp(-beat_s / DRIFT_TAU_S))
    set_point = p.set_point_drift_mmhg * swell(exp(-beat_s / p.set_point_memory_s))
    to_heart = fed_by(
        **breath(-p.breathing_hp_ms, SINUS_LAG_S),
        heart_noise_ms=p.heart_noise_ms * wander(exp(-beat_s / p.heart_memory_s)),
        heart_drift_ms=p.heart_drift_ms * drift,
        set_point_drift_mmhg=-reflex * set_point,
    )
    to_resistance = fed_by(
        nerve_noise=vessels * p.nerve_noise,
        vessel_drift=p.vessel_drift * drift,
        set_point_drift_mmhg=vessels * p.burst_gain * DIASTOLIC_RESET * set_point,
    )
    to_stroke = fed_by(**breath(-p.breathing_stroke, p.breathing_lag_s), stroke_noise=p.stroke_noise)
    finger = fed_by(finger_noise_mmhg=p.finger_noise_mmhg * wander(exp(-beat_s / FINGER_TAU_S)))
    pulse_drift = fed_by(pulse_drift_mmhg=p.pulse_drift_mmhg * swell(exp(-beat_s / p.pulse_memory_s)))

    # The four equations at the top of this file, solved for SAP and then for the rest.
    buffer = 1 / (1 + run_off * p.burst_gain * vessels)  # what the vessels' arm leaves of a change in DAP
    carry = 1 / (1 - z * left * buffer)  # each pulse starts from what is left of the last
    forward = carry * z * p.feedforward / p.hp_ms * (pulse * p.starling - buffer * run_off)
    closed = 1 / (1 - forward * reflex)  # what going round and round the loop makes of a disturbance
    to_pressure = carry * pulse * to_stroke + carry * z * buffer * run_off * to_resistance
    sap = (to_pressure + forward * to_heart) * closed
    hp = reflex * sap + to_heart
    dap = buffer * (left * sap + run_off * to_resistance - run_off * p.feedforward / p.hp_ms * hp)
    mean = MEAN_SHARE * (sap + pulse_drift) + (1 - MEAN_SHARE) * (1 + z) / 2 * dap + finger
    flow = (sap - z * dap) / pulse - hp / p.hp_ms  # the relative change in cardiac output
    mean_mmhg = p.dap_mmhg + MEAN_SHARE * pulse
    pvr = mean_mmhg / p.co_l_min

    arms = {
        "vagal": vagal,
        "sympathetic": sympathetic,
        "reflex": reflex,
        "vessels": -pvr * p.burst_gain * vessels,
        "feedforward": forward,
    }
    responses = {
        "hp_ms": hp,
        "sap_mmhg": sap + finger + pulse_drift,
        "dap_mmhg": dap + finger,
        "map_mmhg": mean,
        "resp": fed_by(**breath(1, 0)),
        "co_l_min": p.co_l_min * flow,
        "pvr": pvr / mean_mmhg * mean - pvr * flow,
    }
    return arms, responses
