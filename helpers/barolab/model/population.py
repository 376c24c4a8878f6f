"""How the parameters depend on age, sex and posture, and how people differ from one another.

The logarithm of each parameter is a weighted sum of a few smooth terms. The weights are in
``data/calibration.json``, which ``scripts/calibrate.py`` writes. Vagal tone has no weights: it is what the
heart period needs beyond the sinus node's own. Whatever travels through the vagus is in proportion to it.
"""

import functools
import json
import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from barolab.errors import InputError, check_choice, check_number
from barolab.files import DATA

FITTED_AGES = (21, 70)
# Three fits to the same data. They differ in how much of the heart period's variation is reflex.
LOOPS = ("weak", "middle", "strong")

VAGAL = ("vagal_gain", "breathing_hp_ms", "heart_noise_ms", "heart_drift_ms")
_VAGAL_UNIT_MS = 300.0  # the weights give those four at this much vagal tone
_LEAST_VAGAL_SHARE = 0.05  # of the heart period; a faster heart than that allows gets more sympathetic tone

_PRESSURE_NOISE = (
    "nerve_noise",
    "vessel_drift",
    "stroke_noise",
    "breathing_stroke",
    "finger_noise_mmhg",
    "pulse_drift_mmhg",
    "set_point_drift_mmhg",
)

# Each trait is one way in which people differ: a factor, and the power of it that scales each parameter.
TRAITS: dict[str, dict[str, float]] = {
    "heart_period": {"hp_ms": 1, "intrinsic_hp_ms": 0.7},
    "pressure": {"sap_mmhg": 1, "dap_mmhg": 1},
    "pulse": {"sap_mmhg": 1},
    "flow": {"co_l_min": 1},
    # A busier nerve meets vessels that answer each burst less.
    "bursts": {"burst_chance": 1, "burst_gain": 1, "nerve_noise": 1, "resistance_gain": -1},
    "cardiac_gain": dict.fromkeys([*VAGAL, "sympathetic_gain"], 1),
    "sympathetic_share": {"sympathetic_gain": 1},
    "vagal_delay": {"vagal_delay_s": 1},
    "vascular_gain": {"resistance_gain": 1},
    # Stiff arteries swing more in pressure, and stretch their receptors less for each mmHg.
    "stiffness": dict.fromkeys(_PRESSURE_NOISE, 1.0) | {"vagal_gain": -1, "sympathetic_gain": -1},
    "other_noise": {"heart_noise_ms": 1, "heart_drift_ms": 1, "finger_noise_mmhg": 1},
    "slow_pulse": {"pulse_drift_mmhg": 1},
    "resetting": {"set_point_drift_mmhg": 1},
    "breathing_rate": {"breathing_hz": 1},
    "breathing_depth": {"breathing_hp_ms": 1, "breathing_stroke": 1},
    "sinus_arrhythmia": {"breathing_hp_ms": 1},
    "breathing_lag": {"breathing_lag_s": 1},
}


@functools.cache
def calibration(loop: str = "middle") -> dict[str, Any]:
    """One loop's fitted "weights", its "tilt_load" and the "spread" of each trait."""
    fitted: dict[str, Any] = json.loads((DATA / "calibration.json").read_text(encoding="utf-8"))[loop]
    return fitted


def intrinsic_hp_ms(age: float) -> float:
    """The period of a heart with both nerves blocked, which beats 118.1 - 0.57 × age times a minute."""
    return 60_000 / (118.1 - 0.57 * age)


@dataclass(frozen=True)
class Setting:
    """Who is simulated, and what they are doing.

    ``response`` scales how much being upright changes them, and ``traits`` pairs each trait with its factor.
    """

    age: float = 25
    sex: str | None = None
    tilt_deg: float = 0
    standing: bool = False
    arithmetic: bool = False
    response: float = 1.0
    loop: str = "middle"
    traits: tuple[tuple[str, float], ...] = ()

    def __post_init__(self) -> None:
        check_number("age (years)", self.age, 18, 80)
        check_number("tilt_deg (degrees head-up)", self.tilt_deg, 0, 90)
        check_choice("sex", self.sex, None, "female", "male")
        check_choice("loop", self.loop, *LOOPS)
        check_choice("standing", self.standing, False, True)
        if self.standing and self.tilt_deg:
            raise InputError(
                "A person either stands or lies on a tilt table. Give standing=True or tilt_deg."
            )

    @property
    def extrapolated(self) -> bool:
        """Whether the age lies outside those that the model was fitted to."""
        return not FITTED_AGES[0] <= self.age <= FITTED_AGES[1]

    @property
    def upright(self) -> float:
        """The share of gravity that acts along the body."""
        return 1.0 if self.standing else math.sin(math.radians(self.tilt_deg))

    @property
    def posture(self) -> str:
        """The posture in words."""
        if self.standing:
            return "standing"
        return f"tilt {self.tilt_deg:g}°" if self.tilt_deg else "lying"

    def __str__(self) -> str:
        age = f"age {self.age:.0f} (extrapolated)" if self.extrapolated else f"age {self.age:.0f}"
        words = [age, self.sex, self.posture, "arithmetic" if self.arithmetic else None]
        return ", ".join(word for word in words if word)

    def terms(self, tilt_load: float) -> dict[str, float]:
        """The smooth terms. The load is 1 standing; a tilt table, with no muscle pump, loads more."""
        age = (self.age - 45) / 20
        passive = 0.0 if self.standing else self.response * self.upright
        load = self.response if self.standing else tilt_load * passive
        female = {"female": 0.5, "male": -0.5, None: 0.0}[self.sex]
        return {
            "base": 1.0,
            "age": age,
            "load": load,
            "age*load": age * load,
            "female": female,
            "female*age": female * age,
            "female*load": female * load,
            "female*age*load": female * age * load,
            "passive": passive,
            "arithmetic": float(self.arithmetic),
        }


def with_traits(setting: Setting, spread: dict[str, float], generator: np.random.Generator) -> Setting:
    """The setting of one individual, whose traits are log-normal with these SDs and cut at 2.5 SD."""
    draws = generator.standard_normal(len(spread)).clip(-2.5, 2.5)
    factors = {trait: math.exp(spread[trait] * draw) for trait, draw in zip(spread, draws, strict=True)}
    response = factors.pop("response")
    return replace(setting, response=response, traits=tuple(factors.items()))


def typical_values(setting: Setting, fitted: dict[str, Any] | None = None) -> dict[str, float]:
    """Every parameter of a healthy person in this setting, who is typical but for the setting's traits."""
    fitted = fitted or calibration(setting.loop)
    terms = setting.terms(fitted["tilt_load"])
    values = {
        name: math.exp(sum([weight * terms[term] for term, weight in weights.items()]))
        for name, weights in fitted["weights"].items()
    }
    values["intrinsic_hp_ms"] = intrinsic_hp_ms(setting.age)
    for trait, factor in setting.traits:
        for name, power in TRAITS[trait].items():
            values[name] *= factor**power

    slowing_ms = values["hp_ms"] - values.pop("intrinsic_hp_ms")
    tone_ms = max(slowing_ms + values["sympathetic_tone_ms"], _LEAST_VAGAL_SHARE * values["hp_ms"])
    values |= {"vagal_tone_ms": tone_ms, "sympathetic_tone_ms": tone_ms - slowing_ms}
    return values | {name: values[name] * tone_ms / _VAGAL_UNIT_MS for name in VAGAL}
