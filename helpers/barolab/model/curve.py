"""The reflex's sigmoid: what the receptors and the heart do when pressure is held at each level."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from barolab.errors import InputError
from barolab.model import organs
from barolab.model.parameters import Parameters
from barolab.results import Array, Result


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ReflexCurve(Result):
    """A simulated person's reflex with the loop opened. ``.plot(others=[...])`` draws more curves beside it.

    Attributes
    ----------
    sap_mmhg, firing_pct, hp_ms : array
        At each held pressure, the receptors' firing in percent of their fastest, and the heart period.
    threshold_mmhg, saturation_mmhg : float
        Where firing is 5 and 95 %.
    operating_mmhg, operating_hp_ms : float
        Where the person rests. The receptors have reset to it, so it is the middle of their curve.
    held_gain : float
        The slope of heart period there: the sum of both arms' gains.
    """

    title = "Reflex curve"
    figure = "curve.plot_curve"
    indexes: ClassVar = {
        "threshold_mmhg": ("Threshold of the receptors", "mmHg"),
        "operating_mmhg": ("Operating point", "mmHg"),
        "saturation_mmhg": ("Saturation of the receptors", "mmHg"),
        "operating_hp_ms": ("HP at the operating point", "ms"),
        "held_gain": ("Gain for a held change there", "ms/mmHg"),
    }

    sap_mmhg: Array
    firing_pct: Array
    hp_ms: Array
    threshold_mmhg: float
    operating_mmhg: float
    saturation_mmhg: float
    operating_hp_ms: float
    held_gain: float


def reflex_curve(p: Parameters, source: str = "") -> ReflexCurve:
    """The curve, from a little below threshold to a little above saturation."""
    if p.bare:
        raise InputError("A bare loop, such as pure_delay, has no sigmoid. Start from Model.typical().")
    above_mmhg = np.linspace(-0.8, 0.8, 161) * p.receptor_range_mmhg

    def heart_period(above: float) -> float:
        felt = organs.receptors(p, above)
        vagal_ms = p.vagal_tone_ms + organs.vagal_slowing(p, p.vagal_gain * felt)
        sympathetic_ms = p.sympathetic_tone_ms - p.sympathetic_gain * felt
        return organs.sinus_node(p, p.intrinsic_hp_ms, vagal_ms, sympathetic_ms)

    return ReflexCurve(
        sap_mmhg=p.sap_mmhg + above_mmhg,
        firing_pct=np.array([100 * organs.firing(p, above) for above in above_mmhg]),
        hp_ms=np.array([heart_period(above) for above in above_mmhg]),
        threshold_mmhg=p.sap_mmhg - p.receptor_range_mmhg / 2,
        operating_mmhg=p.sap_mmhg,
        saturation_mmhg=p.sap_mmhg + p.receptor_range_mmhg / 2,
        operating_hp_ms=p.hp_ms,
        held_gain=p.vagal_gain + p.sympathetic_gain,
        source=source,
    )
