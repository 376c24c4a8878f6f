"""Exercises of the ageing study."""

import math

import numpy as np

import barolab as bl
from barolab.results import Array
from barolab.studies.tables import quartiles
from barolab.teach.exercises.forms import Answers, calculation, choice, worked
from barolab.teach.simulated import typical_beats


def _cohorts() -> list[tuple[Array, Array]]:
    lot = np.random.default_rng(0)
    ages = [lot.uniform(21, 70, n) for n in (12, 40, 110)]
    return [(age, 20 - 0.2 * age + lot.normal(0, 3, len(age))) for age in ages]


def _change_per_decade(age: Array, values: Array) -> Answers:
    return 10 * np.polyfit(age, values, 1)[0], {
        "That is the change per year. A decade is ten.": np.polyfit(age, values, 1)[0],
        "That regresses age on the index. Age goes first.": 10 * np.polyfit(values, age, 1)[0],
        "That is r, which has no unit. The slope has one.": np.corrcoef(age, values)[0, 1],
    }


def _people_needed(r: float) -> Answers:
    people = (2.8 / math.atanh(r)) ** 2 + 3
    return math.ceil(people), {
        "People come whole: round up with np.ceil.": people,
        "Rounding down leaves you short of power. Round up.": int(people),
        "The nearest whole number can be too few. Round up.": round(people),
        "Add the 3.": math.ceil(people - 3),
        "With 1.96 half the studies fail. Use 2.8.": math.ceil((1.96 / math.atanh(r)) ** 2 + 3),
    }


def _pct_of_median(beats: bl.Beats, age: float) -> Answers:
    gain = bl.cross_spectrum(beats).lf.brs

    def pct(age: float, posture: str = "lying", column: str = "median") -> float:
        return 100 * gain / float(quartiles(age, posture=posture)[column]["brs_lf"])

    right = pct(age)
    return right, {
        "That is the gain itself. Compare it with the median.": gain,
        "Look up the person's own age, not always the twenties.": pct(25),
        "Use the table for lying.": pct(age, posture="standing"),
        "That uses the lower quartile. Take the median.": pct(age, column="q1"),
        "The person's gain goes on top, and the median below.": 1e4 / right,
        "That is the difference. A gain at the median is 100 %.": right - 100,
    }


EXERCISES = {
    "10.1": choice(
        right="a",
        a="The receptors sense stretch, so a stiffer wall tells them less about each mmHg.",
        b="Less stretch is a smaller message to the brain, and so a smaller answer.",
        c="The message travels as fast as before. What has happened to its size?",
    ),
    "10.2": worked(_change_per_decade, cases=_cohorts),
    "10.3": worked(
        _people_needed,
        cases=lambda: [(0.5,), (-0.33,), (0.6,), (0.2,), (-0.1,)],
        praise="Try it with 0.4 and 0.2: half the effect needs about four times the people.",
    ),
    "10.4": calculation(
        1 - 0.95**12,
        mistakes={
            "That is the chance that none is significant.": 0.95**12,
            "That is the expected number of significant tests, not the chance of one.": 12 * 0.05,
            "That is the chance for a single test.": 0.05,
            "That is a percentage. Give a probability, from 0 to 1.": 46,
            "That is right for six tests. Two postures make twelve.": 1 - 0.95**6,
        },
        atol=0.006,
        praise="Nearly one study in two would have something to report.",
    ),
    "10.5": choice(
        right="b",
        a="The model was tuned to those medians, so agreement shows only that the tuning worked.",
        b="Nothing was fitted to sequences, so the model could have got this wrong.",
        c="More virtual people make any built-in trend significant. That says nothing of real ones.",
    ),
    "10.6": worked(
        _pct_of_median,
        cases=lambda: [(typical_beats(age), age) for age in (25, 44, 67)],
        praise="Half of all healthy people come out below 100 %.",
    ),
}
