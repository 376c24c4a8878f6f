"""How a protocol reaches the loop: through venous return, the vessels, the chest and central drive.

Nothing here sets heart period or pressure. With the reflex cut, a tilted person's heart does not speed up.
"""

from collections.abc import Callable
from math import exp, sqrt
from types import SimpleNamespace
from typing import cast

import numpy as np
from scipy.signal import lfilter

from barolab.errors import InputError
from barolab.model.inputs import Inputs, holding
from barolab.model.parameters import PARAMETERS, Parameters
from barolab.model.person import Person
from barolab.model.protocols import Protocol, Step
from barolab.results import Array

_STEP_S = 0.1
_HEAD_MMHG = 6.0  # upright, the receptors in the neck sit above the heart; this is the mean over all of them
_POOLING_S = 5.0  # time constant of blood moving into and out of the legs' veins
_RESETTING_S = 12.0  # time constant of central drive
_GAIN_DRIFT_S = 600.0  # how long a change in the cardiac gains lasts
_EMPTYING_S, _REFILLING_S = 3.5, 0.5  # the chest's reservoir, during and after a strain
_HALVING_MMHG = 39.0  # the thoracic pressure that halves venous return
_DILATION, _DILATION_PEAK_S = 0.35, 5.0  # the fall in resistance after the effort of standing up
_BOLUS_PEAK_S = 35.0  # from an injection to its full effect
_NITROPRUSSIDE, _VENOUS = 0.005, 0.002  # the fall in log resistance and in log venous return, per microgram
_PHENYLEPHRINE = 0.006  # the rise in log resistance per microgram


def schedule(
    person: Person, protocol: Protocol, seed: int = 0
) -> Callable[[float], tuple[Parameters, Inputs]]:
    """The loop's parameters and inputs as a function of time."""
    if not isinstance(protocol, Protocol):
        raise InputError(f"Expected a protocol, such as bl.protocols.valsalva(), but got {protocol!r}.")
    steps, starts_s = protocol.steps, protocol.starts_s
    models = [person.at(tilt_deg=s.tilt_deg, standing=s.standing, arithmetic=s.arithmetic) for s in steps]
    for model in models:
        model._require_stable()
    time_s = np.arange(0, protocol.duration_s + 1, _STEP_S)
    knots_s = [0.0]  # then where each ramp begins and ends
    for start_s, step in zip(starts_s[1:-1], steps[1:], strict=True):
        knots_s += [start_s, start_s + step.ramp_s + 1e-6]

    def course(values: list[float]) -> Array:
        """One value per step, joined by the ramps."""
        return np.interp(time_s, knots_s, np.repeat(values, 2)[:-1])

    lying = person.at()
    settled = [holding(model, lying, model._usual(model.setting)) for model in models]
    inputs = {name: course([getattr(x, name) for x in settled]) for name in Inputs._fields}
    parameters = {name: course([getattr(model, name) for model in models]) for name in PARAMETERS}

    # Gravity acts on the receptors at once. Blood pools, and the brain resets the reflex, more slowly.
    head = _HEAD_MMHG * course([model.setting.upright for model in models])
    inputs["heart_set_mmhg"] = head + _lag(inputs["heart_set_mmhg"] - head, _RESETTING_S)
    for name in ("sympathetic_shift_mmhg", "nerve_set_mmhg"):
        inputs[name] = _lag(inputs[name], _RESETTING_S)
    for name in ("run_off_s", "pulse_mmhg"):
        inputs[name] = _lag(inputs[name], _POOLING_S)
    for name in ("hp_ms", "sap_mmhg", "dap_mmhg", "co_l_min"):
        parameters[name] = _lag(parameters[name], _POOLING_S)

    # A strain squeezes the arteries at once, and holds blood back from the heart ever more.
    thoracic = _lag(course([step.thoracic_mmhg for step in steps]), 0.4)
    inputs["thoracic_mmhg"] = thoracic
    held_back = np.minimum(_lag(thoracic, _EMPTYING_S), _lag(thoracic, _REFILLING_S))
    inputs["pulse_mmhg"] *= 0.5 ** (held_back / _HALVING_MMHG)

    # The effort of standing up opens the vessels for a while, and a bolus opens or narrows them.
    for start_s, before, step in zip(starts_s, [steps[0], *steps], steps, strict=False):
        if step.standing and not before.standing:
            inputs["run_off_s"] *= 1 - _DILATION * _surge(time_s - start_s, _DILATION_PEAK_S)
        if step.nitroprusside_ug or step.phenylephrine_ug:
            bolus = _surge(time_s - start_s, _BOLUS_PEAK_S)
            narrowing = _PHENYLEPHRINE * step.phenylephrine_ug - _NITROPRUSSIDE * step.nitroprusside_ug
            inputs["run_off_s"] *= np.exp(narrowing * bolus)
            inputs["pulse_mmhg"] *= np.exp(-_VENOUS * step.nitroprusside_ug * bolus)

    inputs["breath_depth"] = course(
        [breath_depth(step, model) for step, model in zip(steps, models, strict=True)]
    )
    step_now = np.searchsorted(starts_s[1:-1], time_s, side="right")
    inputs["paced_hz"] = np.array([step.paced_hz for step in steps])[step_now]
    if person.gain_drift:
        inputs["sensitivity"] = np.exp(person.gain_drift * _gain_wander(len(time_s), seed).clip(-2, 2))

    parameter_rows = np.column_stack(list(parameters.values()))
    input_rows = np.column_stack(list(inputs.values()))

    def state_at(now_s: float) -> tuple[Parameters, Inputs]:
        row = int(now_s / _STEP_S)
        values = dict(zip(PARAMETERS, parameter_rows[row].tolist(), strict=True))
        # Real Parameters would check every value again at every beat, which takes longer than the beat.
        unchecked = cast(Parameters, SimpleNamespace(**values, bare=person.bare))
        return unchecked, Inputs(*input_rows[row].tolist())

    return state_at


def breath_depth(step: Step, model: Person) -> float:
    """The size of a breath, in resting breaths."""
    if step.thoracic_mmhg:
        return 0.0
    if step.breath_depth:
        return step.breath_depth
    # Three tenths of a resting breath only fills the airways; the rest grows as breaths get rarer.
    return min(0.3 + 0.7 * model.breathing_hz / (step.paced_hz or model.breathing_hz), 3)


def _surge(since_s: Array, peak_s: float) -> Array:
    """A passing effect: 0 until it starts, 1 at ``peak_s``, and all but gone at four times that."""
    since = since_s.clip(min=0) / peak_s
    return (since * np.exp(1 - since)) ** 2


def _gain_wander(steps: int, seed: int) -> Array:
    """A slow noise that starts from 0 and comes to have a variance of 1."""
    kept = exp(-_STEP_S / _GAIN_DRIFT_S)
    return lfilter([sqrt(1 - kept**2)], [1, -kept], np.random.default_rng([seed, 4]).standard_normal(steps))


def _lag(course: Array, tau_s: float) -> Array:
    """A course as it is followed with the time constant ``tau_s``."""
    kept = exp(-_STEP_S / tau_s)
    return course[0] + lfilter([1 - kept], [1, -kept], course - course[0])
