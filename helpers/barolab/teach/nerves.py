"""A simulated person whose three efferent nerves can each be weakened by any amount."""

from dataclasses import dataclass
from typing import Any

from barolab.errors import check_number
from barolab.model.conditions import PATIENTS, Condition, change_inputs, change_parts, under
from barolab.model.inputs import holding
from barolab.model.loop import Model
from barolab.model.parameters import PARAMETERS, Parameters, within_range
from barolab.model.population import Setting

# The nerves to the vessels serve the veins too. Blood pools in step with their loss, as in this patient.
_FAILURE = PATIENTS["autonomic_failure"]
_POOLING_PER_LOSS = (_FAILURE.pooling - 1) / (1 - _FAILURE.vessel_nerves)


@dataclass(frozen=True, kw_only=True, repr=False)
class _Weakened(Model):
    """A model that carries its loss into every posture, as a patient carries an illness."""

    healthy: Model
    loss: Condition

    def _usual(self, setting: Setting, names: tuple[str, ...] | None = None) -> Parameters:
        return _settled(self.healthy, self.loss, setting, self.conditions if names is None else names)


def _settled(person: Model, loss: Condition, setting: Setting, drugs: tuple[str, ...] = ()) -> Parameters:
    """Change the parts, and let the loop find its own steady state."""
    healthy = person._becoming(setting, ())
    held = change_inputs(loss, holding(healthy, person, healthy._usual(setting)), setting.upright)
    parts = Parameters(**within_range(change_parts(loss, _values(healthy))))
    return Parameters(**under(drugs, parts, held, setting.upright))


def _values(person: Parameters) -> dict[str, float]:
    return {name: getattr(person, name) for name in PARAMETERS}


def with_nerves(
    age: float = 25, *, vagus: float = 1, heart: float = 1, vessels: float = 1, loop: str = "middle"
) -> Model:
    """A typical person, lying, with each nerve at a share of its healthy strength, from 0 to 1.

    ``heart`` and ``vessels`` are the sympathetic nerves to each. A nerve loses its tone along with its
    reflex, so the resting rate changes too. The loss is a lasting one: it leaves the vessels' resistance at
    rest as it was.

    >>> round(60_000 / with_nerves(30, vagus=0, heart=0).hp_ms)  # the intrinsic rate
    101
    """
    for name, share in {"vagus": vagus, "heart": heart, "vessels": vessels}.items():
        check_number(f"{name} (a share of the healthy strength)", share, 0, 1)
    healthy = Model.typical(age, loop=loop)
    if vagus == heart == vessels == 1:
        return healthy
    loss = Condition(
        "weakened nerves",
        vagus=vagus,
        cardiac_sympathetic=heart,
        vessel_nerves=vessels,
        pooling=1 + _POOLING_PER_LOSS * (1 - vessels),
    )
    values: dict[str, Any] = _values(_settled(healthy, loss, healthy.setting))
    return _Weakened(**values, setting=healthy.setting, name=loss.mechanism, healthy=healthy, loss=loss)
