"""Exercises of the lesson on beats."""

import functools

import numpy as np

import barolab as bl
from barolab.model import artefacts
from barolab.results import Array
from barolab.teach.exercises.forms import Answers, calculation, choice, worked
from barolab.teach.simulated import typical_beats


def _periods_ms(peaks: Array, fs_hz: float) -> Answers:
    samples = np.diff(peaks)
    return 1000 * samples / fs_hz, {
        "Those are numbers of samples, which are ms only at 1000 Hz.": samples,
        "Those are the times of the peaks. HP is the time between two.": 1000 * peaks / fs_hz,
        "That is heart rate, in beats a minute.": 60 * fs_hz / samples,
    }


def _apex_s(ecg: Array, top: int, fs_hz: float) -> Answers:
    before, highest, after = ecg[top - 1 : top + 2]
    shift = (before - after) / (2 * (before - 2 * highest + after))
    return (top + shift) / fs_hz, {
        "That is the time of the highest sample. Add the parabola's shift.": top / fs_hz,
        "The apex lies towards the higher neighbour: check the sign.": (top - shift) / fs_hz,
        "That is in samples. Divide by the sampling rate.": top + shift,
        "The shift is in samples too, so add it before you divide.": top / fs_hz + shift,
    }


@functools.cache
def _with_an_ectopic_beat() -> list[tuple[bl.Beats]]:
    """Too long for one segment, with a fault that any 256 of the beats must hold."""
    return [(artefacts.add_ectopic(typical_beats(age, 400, seed=age), 200),) for age in (25, 65)]


def _steady_gain(beats: bl.Beats) -> Answers:
    repaired = bl.clean(beats)
    whole, cleaned = bl.cross_spectrum(beats), bl.cross_spectrum(repaired)
    steady = bl.cross_spectrum(bl.stationary_segment(repaired))
    uncleaned = bl.cross_spectrum(bl.stationary_segment(beats))
    return steady.lf.brs, {
        "The ectopic beat is still there. Clean first, then cut the segment.": uncleaned.lf.brs,
        "That is the gain of all the cleaned beats. Give the method the steady segment.": cleaned.lf.brs,
        "That is the gain of the beats as recorded. Clean them, then cut a segment.": whole.lf.brs,
        "That is the gain in the HF band. Take .lf.brs.": steady.hf.brs,
    }


EXERCISES = {
    "02.1": worked(
        _periods_ms,
        cases=lambda: [(np.array([100, 300, 510, 705]), 250), (np.array([37, 397, 749, 1121, 1500]), 400)],
    ),
    "02.2": worked(
        _apex_s,
        cases=lambda: [
            (np.array([0.0, 0.6, 1.0, 0.8, 0.1]), 2, 100),
            (np.array([0.0, 0.1, 0.5, 1.1, 1.2, 0.7]), 4, 250),
        ],
    ),
    "02.3": calculation(
        (20**2 + 2 * 320**2 / 256) ** 0.5,
        mistakes={
            "That is the variance. Take its square root.": 1200,
            "Two periods are wrong: the short one and the pause.": 800**0.5,
            "Add the variances, not the standard deviations.": 20 + 800**0.5,
        },
        rtol=0.015,
        praise="One beat has tripled the variance.",
    ),
    "02.4": choice(
        right="a",
        a="The ventricle had less time to fill, so it ejects less. The reflex has had no say yet.",
        b="The reflex answers a pulse after it has happened, and the vessels take seconds to change.",
        c="A catheter in the artery shows the weak pulse too. It is real, though it is not reflex.",
    ),
    "02.5": choice(
        right="b",
        a="The test fails most steady series that have slow waves. Those who pass are not typical.",
        b="The plot shows whether the mean really moves, and your reader learns what you saw.",
        c="Shuffling destroys the order of the beats, which is what the later methods measure.",
        d="New stretches test the same beats. Trying until one passes hides the verdict.",
    ),
    "02.6": choice(
        right="c",
        a="In fibrillation the sinus node times no beat, so there is no reflex gain to measure.",
        b="24 of 256 is over 9 %. Too much of that segment would be invented.",
        c="The rhythm is sinus, the posture is one, and 6 of 256 is under 5 %.",
        d="The beats are sound, but they mix two states, and the gain would describe neither.",
    ),
    "02.7": worked(_steady_gain, cases=_with_an_ectopic_beat),
}
