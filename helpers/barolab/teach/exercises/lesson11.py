"""Exercises of the tilt study."""

import math

import numpy as np

from barolab.results import Array
from barolab.teach.exercises.forms import Answers, calculation, choice, worked


def _angle_deg(share: float) -> Answers:
    return math.degrees(math.asin(share)), {
        "That is in radians. Convert it with np.degrees.": math.asin(share),
        "The load is not proportional to the angle: it follows the sine.": 90 * share,
        "That is from upright. Use the sine.": math.degrees(math.acos(share)),
    }


def _pairs() -> list[tuple[Array, Array]]:
    lot = np.random.default_rng(0)
    levels = [lot.normal(10, 4, n) for n in (7, 10, 39)]
    return [(level, level + lot.normal(0.8, 1, len(level))) for level in levels]


def _squared_balance(before: Array, after: Array) -> Answers:
    balance, rising = np.sign(after - before).mean(), np.mean(after > before)
    return balance**2, {
        "That is the balance of rises and falls. Square it.": balance,
        "Take the mean of the signs first, and then square it.": 1.0,
        "That is the share who rise. Subtract the share who fall.": rising,
        "Subtract the share who fall before squaring.": rising**2,
    }


def _four_tilts() -> list[tuple[Array, Array]]:
    return [
        (np.array([12.0, 9.0, 15.0, 10.0]), np.array([5.0, 10.5, 13.0, 9.0])),
        (np.array([900.0, 940.0, 880.0, 910.0]), np.array([760.0, 700.0, 790.0, 805.0])),
    ]


def _mean_change(lying: Array, upright: Array) -> Answers:
    changes = upright - lying
    return changes.mean(), {
        "Subtract lying from upright, so that a fall is negative.": -changes.mean(),
        "Those are the four changes. Average them: a person counts once.": changes,
        "That is the sum of the changes. Take their mean.": changes.sum(),
        "That is the median of the changes. Take their mean.": np.median(changes),
        "Keep the signs, so that a rise can cancel a fall.": abs(changes).mean(),
    }


EXERCISES = {
    "11.1": choice(
        right="b",
        a="If the reflex drove the quicker heart, pressure would have had to fall. It rose.",
        b="The brain raises the pressure that the reflex defends, so both can rise together.",
        c="The person is lying down, and pooling would lower the pressure.",
    ),
    "11.2": worked(_angle_deg, cases=lambda: [(0.5,), (0.25,), (0.9,)]),
    "11.3": worked(_squared_balance, cases=_pairs),
    "11.4": calculation(
        6,
        mistakes={
            "Five gives 1/32 in one direction, but the test counts both: 2/32 is above 0.05.": 5,
            "Seven is enough, but so is a smaller number.": 7,
        },
        praise="With five people or fewer, no result can be significant by this test.",
    ),
    "11.5": choice(
        right="c",
        a="One person's four tilts are not independent. There are still only ten people.",
        b="Choosing by the result builds the answer into the test.",
        c="The repeats make each person's value more precise. They do not add people.",
    ),
    "11.6": worked(
        _mean_change,
        cases=_four_tilts,
        praise="That one number is all that this person brings to the paired test.",
    ),
}
