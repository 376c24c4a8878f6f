"""Exercises on the sequence method."""

from math import factorial

import numpy as np

from barolab.results import Array
from barolab.teach.exercises.forms import Answers, choice, worked
from barolab.teach.simulated import typical_beats


def _recordings() -> list[tuple[Array, Array]]:
    """Rounded as a device would round them, so that some steps are ties."""
    runs = [typical_beats(25, 200, seed, standing=True) for seed in range(3)]
    return [(beats.channel("sap_mmhg").round(), beats.hp_ms.round()) for beats in runs]


def _thrice(steps: np.ndarray) -> np.ndarray:
    return steps[:-2] & steps[1:-1] & steps[2:]


def _falls(series: Array) -> np.ndarray:
    return _thrice(np.diff(series) < 0)


def _rises(series: Array) -> np.ndarray:
    return _thrice(np.diff(series) > 0)


def _down_pct(sap: Array, hp: Array) -> Answers:
    down = _falls(sap) & _falls(hp)
    with_ties = _thrice((np.diff(sap) <= 0) & (np.diff(hp) <= 0))
    return 100 * down.mean(), {
        "Those are the up sequences.": 100 * np.mean(_rises(sap) & _rises(hp)),
        "Divide by the number of patterns, which is 3 fewer than the beats.": 100 * down.sum() / len(sap),
        "A step of zero is not a fall: use < and not <=.": 100 * with_ties.mean(),
        "That is the count. Turn it into a percentage of the patterns.": down.sum(),
    }


def _chance_pct(length: int) -> Answers:
    orders = factorial(length)
    return 100 / orders**2, {
        "That is the chance that one series rises. Both must.": 100 / orders,
        "Steps are not coin tosses: after a rise, a fall is likelier. Count the orders.": (
            100 / 4 ** (length - 1)
        ),
        "That is up and down together. Give one direction.": 200 / orders**2,
    }


def _share_answered(sap: Array, hp: Array) -> Answers:
    up, down = np.sum(_rises(sap) & _rises(hp)), np.sum(_falls(sap) & _falls(hp))
    return (up + down) / np.sum(_rises(sap) | _falls(sap)), {
        "Divide by the pressure ramps, and not by all the patterns.": (up + down) / (len(sap) - 3),
        "Those are the ramps of HP. The stimulus is pressure.": (up + down) / np.sum(_rises(hp) | _falls(hp)),
        "That is for rises alone. Count the falls too.": up / _rises(sap).sum(),
    }


def _share_reaching(seen: float, chance: Array) -> Answers:
    return np.mean(chance >= seen), {
        "A surrogate that ties has at least as many: use >= and not >.": np.mean(chance > seen),
        "That is the share with fewer sequences.": np.mean(chance < seen),
        "The comparison is the wrong way round.": np.mean(chance <= seen),
        "That is the count. Divide by the number of surrogates.": np.sum(chance >= seen),
    }


EXERCISES = {
    "03.1": worked(_down_pct, cases=_recordings),
    "03.2": worked(
        _chance_pct,
        cases=lambda: [(3,), (4,), (5,)],
        praise="Three beats give 16 times as many chance sequences as four.",
    ),
    "03.3": worked(_share_answered, cases=_recordings),
    "03.4": choice(
        right="d",
        a="Nerves that have been cut carry no reflex, whatever the slope says.",
        b="The vessels' arm may well work, but it cannot change the heart period.",
        c="The slope cannot be negative: only runs in which both go the same way are kept.",
        d="Any run that is kept has a positive slope, so test the count before trusting the gain.",
    ),
    "03.5": worked(
        _share_reaching,
        cases=lambda: [(seen, np.array([2.0, 4, 4, 6, 6, 6, 8, 8, 10, 14])) for seen in (4.0, 8.0, 12.0)],
    ),
}
