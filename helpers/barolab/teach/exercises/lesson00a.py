"""Exercises of the physiology primer."""

import numpy as np

from barolab.results import Array
from barolab.teach.exercises.forms import Answers, calculation, choice, worked


def _stands() -> list[tuple[Array, Array]]:
    return [
        (np.array([118.0, 124, 121, 125]), np.array([96.0, 84, 99, 101])),
        (np.array([108.0, 113, 109]), np.array([115.0, 109, 118])),
    ]


def _mean_fall(lying: Array, standing: Array) -> Answers:
    fall = lying.mean() - standing.mean()
    return fall, {
        "A fall should be positive: take standing from lying.": -fall,
        "That is the fall to the lowest beat. Compare the two means.": lying.mean() - standing.min(),
        "A rise should come out negative, so leave out abs.": abs(fall),
    }


EXERCISES = {
    "00a.1": choice(
        right="c",
        a="That is the answer to less stretch. Rubbing the sinus makes its receptors fire faster.",
        b="The heart does slow. But the medulla also turns the sympathetic nerves down.",
        c="The medulla is told that pressure is high, and lowers a pressure that was normal.",
        d="The medulla knows only how fast the receptors fire, and cannot tell why.",
    ),
    "00a.2": calculation(
        90 / (50 * 84 / 1000),
        mistakes={
            "That is the resistance lying. Use the upright stroke volume and rate.": 90 / 5.25,
            "That uses the rate lying. The heart has quickened to 84.": 90 / (50 * 70 / 1000),
            "That is the cardiac output. Now divide the pressure by it.": 50 * 84 / 1000,
            "The output must be in litres a minute. Divide the ml by 1000.": 90 / (50 * 84),
        },
        praise="It was 17.1 lying, so the vessels must raise their resistance by a quarter.",
    ),
    "00a.3": choice(
        right="a",
        a="The heart beats at its own rate, and the vessels still hold the pressure.",
        b="That follows the loss of the nerves to the vessels. The surgeon left those alone.",
        c="At rest the vagus is the stronger nerve, so a heart that loses both speeds up.",
    ),
    "00a.4": worked(_mean_fall, cases=_stands),
}
