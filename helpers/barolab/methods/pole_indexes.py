"""Coupling and gain from the LF poles' powers: equations A5 and A6 of Krohova et al. (2020).

The powers of all the poles add up to a variance, but overlapping components can give those in LF a negative
sum. That puts the coupling outside 0 to 1. It may mean that one part of the target is next to nothing, or
only that this part is broad and has no pole of its own in LF. The spectrum itself tells the two apart.
"""

import math

from barolab.results import Array

_CAUSED = "the part of the target that pressure causes"
_NEGATIVE = "the LF poles give a negative power to {}, as overlapping components can"


def pole_indexes(power: Array, causal_k2: float) -> tuple[float, float, tuple[str, ...]]:
    """The coupling, the gain, and a note for each that was bounded or is NaN.

    ``power[i, j]`` is the LF poles' power of series i that began in series j, with pressure first.
    ``causal_k2`` is the share of the target's LF spectrum that began in pressure, which needs no poles.

    >>> import numpy as np
    >>> pole_indexes(np.array([[3, 1], [64, 36]]), 0.6)
    (0.64, 4.0, ())
    """
    pressure, caused, own = float(power[0].sum()), float(power[1, 0]), float(power[1, 1])
    coupling, gain, notes = math.nan, math.nan, []

    if caused + own <= 0:
        notes.append(f"No coupling: {_NEGATIVE.format('the whole target')}.")
    elif caused >= 0 and own > 0:
        coupling = caused / (caused + own)
    else:
        if own <= 0:
            bound, part, spectrum_agrees = 1.0, "the target's own part", causal_k2 > 0.5
        else:
            bound, part, spectrum_agrees = 0.0, _CAUSED, causal_k2 < 0.5
        fault, check = _NEGATIVE.format(part), f"causal coherence is {causal_k2:.2f}"
        if spectrum_agrees:
            coupling = bound
            notes.append(f"Coupling is bounded at {bound:g}: {fault}. Without the poles, {check}.")
        else:
            notes.append(f"No coupling: {fault}, yet it is the larger part of the LF spectrum ({check}).")

    if pressure <= 0:
        notes.append(f"No pole gain: {_NEGATIVE.format('pressure')}.")
    elif caused >= 0:
        gain = math.sqrt(caused / pressure)
    elif coupling == 0:
        gain = 0.0
        notes.append(
            "Pole gain is bounded at 0, with the coupling: it is too small for this stretch to show."
        )
    else:
        notes.append(f"No pole gain: {_NEGATIVE.format(_CAUSED)}.")
    return coupling, gain, tuple(notes)
