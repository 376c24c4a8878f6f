"""Coupling and gain from the LF poles' powers: equations A5 and A6 of Krohova et al. (2020).

The powers of all the poles add up to a variance, but overlapping components can give those in LF a negative
sum. That puts the coupling outside 0 to 1. It may mean that one part of the target is next to nothing, or
only that this part is broad and has no pole of its own in LF. The spectrum itself tells the two apart.
"""

import math

from barolab.results import Array

Notes = tuple[str, ...]
_CAUSED = "the part of the target that pressure causes"
_OVERLAP = "as overlapping components can"


def pole_indexes(power: Array, causal_k2: float) -> tuple[float, float, Notes]:
    """The coupling, the gain, and a note for each that was bounded or is NaN.

    ``power[i, j]`` is the LF poles' power of series i that began in series j, with pressure first.
    ``causal_k2`` is the share of the target's LF spectrum that began in pressure, which needs no poles.

    >>> import numpy as np
    >>> pole_indexes(np.array([[3, 1], [64, 36]]), 0.6)
    (0.64, 4.0, ())
    """
    pressure, caused, own = float(power[0].sum()), float(power[1, 0]), float(power[1, 1])
    coupling, coupling_notes = _coupling(caused, own, causal_k2)
    gain, gain_notes = _gain(caused, pressure, coupling)
    return coupling, gain, coupling_notes + gain_notes


def _coupling(caused: float, own: float, causal_k2: float) -> tuple[float, Notes]:
    if caused + own <= 0:
        return math.nan, (
            f"No coupling: the LF poles give a negative power to the whole target, {_OVERLAP}.",
        )
    if caused >= 0 and own > 0:
        return caused / (caused + own), ()

    if own <= 0:
        bound, part, spectrum_agrees = 1.0, "the target's own part", causal_k2 > 0.5
    else:
        bound, part, spectrum_agrees = 0.0, _CAUSED, causal_k2 < 0.5
    fault = f"the LF poles give a negative power to {part}, {_OVERLAP}"
    check = f"causal coherence is {causal_k2:.2f}"
    if spectrum_agrees:
        return bound, (f"Coupling is bounded at {bound:g}: {fault}. Without the poles, {check}.",)
    return math.nan, (f"No coupling: {fault}, yet it is the larger part of the LF spectrum ({check}).",)


def _gain(caused: float, pressure: float, coupling: float) -> tuple[float, Notes]:
    if pressure <= 0:
        return math.nan, (f"No pole gain: the LF poles give a negative power to pressure, {_OVERLAP}.",)
    if caused >= 0:
        return math.sqrt(caused / pressure), ()
    if coupling == 0:
        return 0.0, (
            "Pole gain is bounded at 0, with the coupling: it is too small for this stretch to show.",
        )
    return math.nan, (f"No pole gain: the LF poles give a negative power to {_CAUSED}, {_OVERLAP}.",)
