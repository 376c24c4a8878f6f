"""Drugs and illnesses. Each changes a part of the loop, and the loop then finds its own new steady state.

The patients are teaching caricatures of one mechanism. The sizes are our choices, fitted to no patient.
"""

from math import hypot, sqrt
from typing import NamedTuple

from barolab.model.inputs import Inputs, steady_state
from barolab.model.parameters import DIASTOLIC_RESET, PARAMETERS, VAGAL_SHARE, Parameters, within_range


class Condition(NamedTuple):
    """What a drug or an illness changes. All but ``age`` and ``reset_mmhg`` are factors, and 1 is healthy."""

    mechanism: str
    age: float = 25  # of the patient, unless one is given
    vagus: float = 1  # its effect on the sinus node, in tone and in reflex
    cardiac_sympathetic: float = 1  # the same for the sympathetic nerves to the heart
    vessel_nerves: float = 1  # their traffic; a chronic loss leaves the resistance at rest as it was
    afferents: float = 1  # what the receptors tell the brain of a change in pressure
    sympathetic_drive: float = 1  # from the brain, to heart and vessels
    reset_mmhg: float = 0  # a shift in the pressure that the reflex defends
    compliance: float = 1  # of the arteries
    resistance: float = 1  # of the small vessels, with the nerves' traffic unchanged
    stroke: float = 1  # stroke volume, at the same heart period
    pooling: float = 1  # the loss of stroke volume on getting upright


DRUGS = {
    "atropine": Condition("The vagus has no effect on the sinus node", vagus=0),
    "propranolol": Condition("The sympathetic nerves have no effect on the heart", cardiac_sympathetic=0),
}
PATIENTS = {
    "transplant": Condition("Both nerves to the heart are cut", 45, vagus=0, cardiac_sympathetic=0),
    "autonomic_failure": Condition(
        "Every efferent arm is weak, that to the veins too",
        65,
        vagus=0.1,
        cardiac_sympathetic=0.1,
        vessel_nerves=0.1,
        pooling=2.2,
    ),
    "baroreflex_failure": Condition("The afferent nerves are cut", 55, afferents=0),
    "pots": Condition("There is less blood, and more of it pools upright", 25, stroke=0.95, pooling=2.15),
    "hypertension": Condition(
        "The curve is reset upward, the arteries are stiff and the small vessels narrow",
        55,
        reset_mmhg=30,
        compliance=0.7,
        resistance=1.15,
    ),
    "heart_failure": Condition(
        "The pump is weak, vagal tone is low and sympathetic drive is high",
        65,
        vagus=0.5,
        sympathetic_drive=1.35,
        stroke=0.85,
    ),
}
CONDITIONS = DRUGS | PATIENTS

_POOLED = 0.18  # the share of the stroke volume that each unit of extra pooling takes, fully upright


def under(names: tuple[str, ...], healthy: Parameters, x: Inputs, upright: float) -> dict[str, float]:
    """The parameters of a person who would be ``healthy`` under the inputs ``x``, given these conditions."""
    values = {name: getattr(healthy, name) for name in PARAMETERS}
    compliance = 1.0
    for name in names:
        values = change_parts(CONDITIONS[name], values)
        x = change_inputs(CONDITIONS[name], x, upright)
        compliance *= CONDITIONS[name].compliance
    means = steady_state(Parameters(**within_range(values)), x)

    def left(tone: str) -> float:
        return min(means[tone] / values[tone], 1) if values[tone] else 0

    # A nerve that has been driven towards silence has less to modulate.
    values = _weaken(values, left("vagal_tone_ms"), left("sympathetic_tone_ms"), left("burst_chance"))
    pulse = (means["sap_mmhg"] - means["dap_mmhg"]) / (healthy.sap_mmhg - healthy.dap_mmhg)
    values["co_l_min"] *= pulse * compliance * healthy.hp_ms / means["hp_ms"]
    return within_range(values | means)


def _weaken(values: dict[str, float], vagus: float, sympathetic: float, vessels: float) -> dict[str, float]:
    """Scale each efferent nerve's tone, with all that travels through it."""
    through_vagus = 1 - VAGAL_SHARE + VAGAL_SHARE * vagus if values["vagal_tone_ms"] else 1
    factors = {
        "vagal_tone_ms": vagus,
        "vagal_gain": vagus,
        "breathing_hp_ms": through_vagus,
        "heart_noise_ms": through_vagus,
        "heart_drift_ms": through_vagus,
        "sympathetic_tone_ms": sympathetic,
        "sympathetic_gain": sympathetic,
        "burst_chance": vessels,
        "burst_gain": vessels,
        "nerve_noise": sqrt(vessels),
    }
    return values | {name: values[name] * factor for name, factor in factors.items()}


def change_parts(c: Condition, values: dict[str, float]) -> dict[str, float]:
    """The parameters, with the nerves, receptors and arteries as one condition leaves them."""
    values = _weaken(values, c.vagus, c.cardiac_sympathetic, c.vessel_nerves)
    # The brain's changing drive still reaches the nerves when the receptors no longer oppose it.
    unopposed_mmhg = (1 - c.afferents) * values["set_point_drift_mmhg"]
    to_vessels = DIASTOLIC_RESET * unopposed_mmhg * values["burst_gain"] * values["resistance_gain"]
    values["vessel_drift"] = hypot(values["vessel_drift"], to_vessels)
    values["heart_drift_ms"] = hypot(values["heart_drift_ms"], unopposed_mmhg * values["vagal_gain"])
    # The receptors sense stretch, and a stiff artery stretches less for each mmHg.
    for gain in ("vagal_gain", "sympathetic_gain", "burst_gain"):
        values[gain] *= c.afferents * c.compliance
    values["receptor_range_mmhg"] /= c.compliance
    return values


def change_inputs(c: Condition, x: Inputs, upright: float) -> Inputs:
    """What acts on the loop from outside, as one condition leaves it."""
    stroke = c.stroke * (1 - _POOLED * (c.pooling - 1) * upright)
    vagal_ms = x.vagal_tone_ms * c.vagus
    sympathetic_ms = x.sympathetic_tone_ms * c.cardiac_sympathetic * c.sympathetic_drive
    return x._replace(
        base_hp_ms=x.intrinsic_hp_ms + vagal_ms - sympathetic_ms,
        vagal_tone_ms=vagal_ms,
        sympathetic_tone_ms=sympathetic_ms,
        heart_set_mmhg=x.heart_set_mmhg + c.reset_mmhg,
        base_chance=x.base_chance * c.vessel_nerves * c.sympathetic_drive,
        nerve_set_mmhg=x.nerve_set_mmhg + DIASTOLIC_RESET * c.reset_mmhg,
        run_off_s=x.run_off_s * c.resistance * c.compliance,
        pulse_mmhg=x.pulse_mmhg * stroke / c.compliance,
    )
