"""Exercises of the lesson on choosing a method."""

import numpy as np

from barolab.results import Array
from barolab.teach.exercises.forms import Answers, calculation, choice, worked


def _pairs() -> list[tuple[Array, Array]]:
    generator = np.random.default_rng(0)
    return [(generator.lognormal(2.5, 0.4, n), generator.lognormal(2.2, 0.4, n)) for n in (6, 20)]


def _limits(differences: Array, reach: float = 1.96, ddof: int = 1) -> Array:
    half = reach * differences.std(ddof=ddof)
    return np.array([differences.mean() - half, differences.mean() + half])


def _limits_of_ratio(first: Array, second: Array) -> Answers:
    logs = np.log(first / second)
    return np.exp(_limits(logs)), {
        "Those are still logarithms. Turn them back with np.exp.": _limits(logs),
        "Those are the limits of differences. Use the ratios.": _limits(first - second),
        "Take the logarithms of the ratios before the mean and the SD.": _limits(first / second),
        "Use the sample SD, with ddof=1.": np.exp(_limits(logs, ddof=0)),
        "The limits lie 1.96 SD from the mean.": np.exp(_limits(logs, reach=1)),
        "Divide the first by the second.": np.exp(_limits(-logs)),
    }


def _factors(lying: Array, standing: Array) -> Answers:
    return standing / lying, {
        "Divide standing by lying, so that a fall gives less than 1.": lying / standing,
        "That is a difference, which depends on each method's scale. Divide.": standing - lying,
        "That is the change as a share. Give the factor, which is 1 more.": standing / lying - 1,
        "Keep one factor for each method, and do not average them.": np.mean(standing / lying),
    }


EXERCISES = {
    "12.1": calculation(
        12 * np.sqrt(0.64),
        mistakes={
            "K² is the square of a correlation. Take its root first.": 12 * 0.64,
            "The slope is never larger than the ratio. Multiply, and do not divide.": 12 / 0.8,
        },
        rtol=0.005,
        praise="The lower the coherence, the further the two families drift apart.",
    ),
    "12.2": worked(_limits_of_ratio, cases=_pairs, rtol=0.001),
    "12.3": choice(
        right="b",
        a="With the reflex cut, our simulated person kept much of their xBRS and HF gain.",
        b="Both credit breathing's own effect on HP to the reflex, and LF gain escapes most of it.",
        c="Cleaning cannot help. Deep breaths are no artefact, and their effect on HP is real.",
    ),
    "12.4": calculation(
        256 * (12 / 4) ** 2,
        mistakes={
            "Scatter falls with the square root of the length, so you need more.": 256 * 3,
            "Square the factor, and do not take its root.": 256 * np.sqrt(3),
            "Less scatter needs more beats, not fewer.": 256 / 9,
        },
        rtol=0.005,
        praise="That is over half an hour, and few people stay steady for so long.",
    ),
    "12.5": choice(
        right="a",
        a="The interval says how well the index repeats, and nothing about what it measures.",
        b="The interval shows scatter alone. A biased method can have a narrow one.",
        c="Unrelated series have an alpha index too, with an interval just as far from zero.",
    ),
    "12.6": worked(_factors, cases=_pairs, praise="Each method is now compared only with itself."),
}
