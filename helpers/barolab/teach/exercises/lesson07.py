"""Exercises of the lesson on moving gain."""

import numpy as np

import barolab as bl
from barolab.results import Array
from barolab.teach.exercises.forms import Answers, calculation, choice, worked
from barolab.teach.simulated import typical_beats


def _waves() -> list[tuple[Array, Array, float]]:
    time_s = np.cumsum(np.random.default_rng(0).uniform(0.7, 1.1, 33))
    return [
        (time_s, 900 + size * np.sin(2 * np.pi * f * time_s + 1), f) for size, f in [(30, 0.09), (12, 0.25)]
    ]


def _amplitude(time_s: Array, values: Array, freq_hz: float) -> Answers:
    def fit(angle: Array, *others: Array) -> Array:
        """The coefficients of the cosine and the sine, fitted together with any other columns."""
        columns = np.column_stack([np.cos(angle), np.sin(angle), *others])
        return np.linalg.lstsq(columns, values, rcond=None)[0][:2]

    angle, constant = 2 * np.pi * freq_hz * time_s, np.ones(len(time_s))
    cosine, sine = fit(angle, constant)
    fourier = np.mean((values - values.mean()) * np.exp(-1j * angle))
    return np.hypot(cosine, sine), {
        "The angle is 2π times frequency times time.": np.hypot(*fit(freq_hz * time_s, constant)),
        "Fit a constant too, or the mean leaks into the wave.": np.hypot(*fit(angle)),
        "That is the amplitude squared.": cosine**2 + sine**2,
        "That is the cosine's part alone. Combine it with the sine's.": cosine,
        "A Fourier sum needs even times and whole waves. Use regression.": 2 * abs(fourier),
    }


def _tilts() -> list[tuple[bl.Beats, ...]]:
    return [(typical_beats(age, 128), typical_beats(age, 128, tilt_deg=70)) for age in (25, 45)]


def _change_pct(lying: bl.Beats, upright: bl.Beats) -> Answers:
    before, after = bl.trs(lying).brs_trs, bl.trs(upright).brs_trs
    return 100 * (after / before - 1), {
        "That is the change in ms/mmHg. Make it a percentage.": after - before,
        "That is the percentage left, not the change.": 100 * after / before,
        "Divide by the gain lying, not upright.": 100 * (1 - before / after),
    }


EXERCISES = {
    "07.1": worked(_amplitude, cases=_waves),
    "07.2": calculation(
        (0.6 * 0.5 * 10 + 0.2 * 0.1 * 26) / (0.6 * 0.5 + 0.2 * 0.1),
        mistakes={
            "That is the plain mean of the two gains. Weight them.": 18,
            "Divide by the sum of the weights.": 3.52,
            "A weight is the product of the two shares, not their sum.": (1.1 * 10 + 0.3 * 26) / 1.4,
        },
        rtol=0.002,
        praise="The faint pair hardly counts, although its own gain is far higher.",
    ),
    "07.3": choice(
        right="a",
        a="Both are the reflex's work, which narrows the vessels and quickens the heart.",
        b="The chest squeezes the arteries and holds back the veins. Neither needs a nerve.",
        c="Poor filling and the end of the squeeze need no nerve, so both falls stay.",
    ),
    "07.4": choice(
        right="c",
        a="It may have, but TRS can rise as much in a simulated person whose reflex does not change.",
        b="The data cannot show that either. A real change could hide behind the same rise.",
        c="Breathing moves HP by routes of its own, and gain depends on frequency. Both changed.",
    ),
    "07.5": calculation(
        5 * np.sqrt(1 + (12 / 10) ** 2),
        mistakes={
            "That is the reflex gain. TRS also counts the noise in HP.": 5,
            "Unrelated parts add their variances, not their amplitudes.": 11,
            "That is the amplitude of HP. Divide it by that of SAP.": np.hypot(10, 12),
        },
        rtol=0.005,
        praise="That is 56 % above the reflex gain, and no amount of averaging will remove it.",
    ),
    "07.6": worked(_change_pct, cases=_tilts),
}
