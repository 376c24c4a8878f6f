"""Exercises on cause and effect."""

import numpy as np

import barolab as bl
from barolab.methods.series import runs
from barolab.results import Array
from barolab.teach.exercises.forms import Answers, calculation, choice, worked


def _causal_gain(a21: Array, a22: Array, cycles: float) -> Answers:
    turns = np.exp(-2j * np.pi * cycles * np.arange(len(a21) + 1))  # at lags of 0, 1, 2, ... beats
    from_sap, from_hp = a21 @ turns[1:], a22 @ turns[1:]
    from_lag_0 = (a21 @ turns[:-1]) / (1 - a22 @ turns[:-1])
    return abs(from_sap / (1 - from_hp)), {
        "HP also carries on from its own past. Divide by 1 − A22.": abs(from_sap),
        "The first weight is for one beat ago, so the lags start at 1.": abs(from_lag_0),
        "Subtract A22 from 1 first, and take the size afterwards.": abs(from_sap) / (1 - abs(from_hp)),
    }


def _gaps() -> list[tuple[np.ndarray]]:
    scattered = list(range(100, 260, 10))
    holes = [[], scattered[:15], scattered, [5, 6, 7, 8], [5, 6, 7, 8, 9], [5, 6, 7, 9, 10], range(295, 300)]
    return [(np.isin(np.arange(300), list(places)),) for places in holes]


def _allowed(missing: np.ndarray) -> Answers:
    in_all = int(missing.sum())
    in_a_row = max((int(stop - start) for start, stop in runs(missing)), default=0)
    return in_all <= 15 and in_a_row <= 4, {
        "Five in a row are too many, however few there are in all.": in_all <= 15,
        "Sixteen are too many, however they are scattered.": in_a_row <= 4,
        "Exactly 15 are still allowed.": in_all < 15 and in_a_row <= 4,
        "Exactly 4 in a row are still allowed.": in_all <= 15 and in_a_row < 4,
        "Both limits are inclusive: 15 in all, and 4 in a row.": in_all < 15 and in_a_row < 4,
    }


def _people() -> list[tuple[bl.Beats]]:
    open_loop = bl.Model.pure_delay(gain=10, delay_s=2)
    models = bl.Model.typical(25), bl.Model.typical(45, standing=True), open_loop
    return [(model.simulate(200),) for model in models]


def _share_out(beats: bl.Beats) -> Answers:
    found = bl.granger(beats)
    out, back = found.sap_to_hp, found.hp_to_sap
    return out / (out + back), {
        "That is the share of the road back. Put sap_to_hp on top.": back / (out + back),
        "That is the index itself. Divide by the sum of both.": out,
        "Divide by the sum of both indexes, not by the other one.": out / back,
    }


EXERCISES = {
    "09.1": calculation(
        (0.6, 10.0),
        mistakes={
            "Powers are squares, so the gain needs a square root.": (0.6, 100.0),
            "The gain divides by all of SAP's power, both parts together.": (0.6, 15.0),
            "The gain uses only the part of HP that came from SAP.": (0.6, (1500 / 9) ** 0.5),
            "The coupling divides by all of HP's power, both parts together.": (1.5, 10.0),
            "Give the coupling first, then the gain.": (10.0, 0.6),
            "Give the coupling as a share from 0 to 1.": (60.0, 10.0),
            "That is the coupling. Give the gain too, as a pair in brackets.": 0.6,
        },
        rtol=0.01,
    ),
    "09.2": worked(
        _causal_gain,
        cases=lambda: [
            (np.array([4.0]), np.array([0.5]), 0.0),
            (np.array([4.0]), np.array([0.5]), 0.1),
            (np.array([6.0, 3.0, -1.0]), np.array([0.7, -0.2, 0.1]), 0.08),
        ],
    ),
    "09.3": worked(_allowed, cases=_gaps),
    "09.4": choice(
        right="b",
        a="Coherence does not ask which series leads. Is the road from HP to SAP still open?",
        b="The road back is intact, so the two still move together, but SAP causes nothing.",
        c="Only the nerves lead from SAP to HP, and the heart ignores them. What can pressure add?",
    ),
    "09.5": calculation(
        np.log(30**2 / 20**2),
        mistakes={
            "The index compares variances. Square each miss first.": np.log(30 / 20),
            "That is the ratio of the variances. Now take its logarithm.": 30**2 / 20**2,
            "That is the ratio of the misses. Square it, and take the logarithm.": 30 / 20,
            "The variance without pressure goes on top.": np.log(20**2 / 30**2),
            "Use the natural logarithm, np.log.": np.log10(30**2 / 20**2),
        },
        praise="Pressure removes more than half of the variance that was left.",
    ),
    "09.6": choice(
        right="c",
        a="No pressure was changed on purpose. What else could move both signals, one sooner?",
        b="Granger's test looks only at earlier beats. Could something have moved both signals?",
        c="The test shows prediction. Breathing can earn that with no road between the two signals.",
    ),
    "09.7": worked(_share_out, cases=_people, praise="Above 0.5, the road out has the longer bar."),
}
