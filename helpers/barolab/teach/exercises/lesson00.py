"""Exercises of the tour."""

import math

from barolab.teach.exercises.forms import Answers, calculation, choice, worked


def _delay_s(phase: float, freq_hz: float) -> Answers:
    cycles = -phase / (2 * math.pi)
    return cycles / freq_hz, {
        "A whole cycle is 2π rad, so divide the phase by 2π first.": -phase / freq_hz,
        "That is the share of a cycle. One cycle lasts 1 / freq_hz seconds.": cycles,
        "A cycle lasts 1 / freq_hz, so divide by the frequency.": cycles * freq_hz,
    }


EXERCISES = {
    "00.1": choice(
        right="b",
        a="That is the answer to a rise in pressure. Standing up makes the pressure at the neck fall.",
        b="Both changes push pressure back up: more beats a minute, into narrower vessels.",
        c="A quicker heart is right, but wider vessels would let pressure fall further.",
    ),
    "00.2": calculation(
        900 - 12 * 5,
        mistakes={
            "That is the right size of change, but a fall in pressure shortens the heart period.": 960,
            "That is the change. What is the new heart period?": 60,
            "That is the change, with its sign. What is the new heart period?": -60,
        },
        praise="That is a rise in heart rate from 67 to 71 beats a minute.",
    ),
    "00.3": worked(_delay_s, cases=lambda: [(-math.pi / 2, 0.1), (-0.9, 0.08), (-1.3, 0.12)]),
    "00.4": choice(
        right="b",
        a="The reflex protects the pressure. Heart period is a tool, and need not come back.",
        b="Pressure stays near its lying level, although blood stays in the legs.",
        c="This recording does not show the vessels, and their narrowing does most of the work.",
    ),
}
