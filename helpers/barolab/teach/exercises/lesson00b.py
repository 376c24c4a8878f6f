"""Exercises on frequency, phase and the power spectrum."""

import numpy as np

from barolab.results import Array
from barolab.teach.exercises.forms import Answers, calculation, worked


def _phase(shift_s: float, freq_hz: float) -> Answers:
    cycles = -shift_s * freq_hz
    return 2 * np.pi * cycles, {
        "HP trails, so the phase is negative.": -2 * np.pi * cycles,
        "That is in cycles. One cycle is 2 * np.pi rad.": cycles,
        "That is in degrees. One cycle is 2 * np.pi rad.": 360 * cycles,
        "A whole cycle is 2π rad, and π is only half of one.": np.pi * cycles,
        "Multiply by the frequency: a quicker wave gets further in the same time.": (
            -2 * np.pi * shift_s / freq_hz
        ),
    }


def _spectra() -> list[tuple[Array, Array]]:
    """Made-up spectra with a tall drift, an LF peak and a breathing peak. No stem is on a band's edge."""
    freq_hz, cases = np.arange(0.005, 0.5, 0.01), []
    for lf_ms2, breath_ms2, breathing_hz in ((300, 200, 0.255), (80, 420, 0.185), (150, 60, 0.345)):
        power = np.full(len(freq_hz), 5.0)
        for height, centre_hz in ((900, 0.015), (lf_ms2, 0.095), (breath_ms2, breathing_hz)):
            power += height * np.exp(-(((freq_hz - centre_hz) / 0.015) ** 2))
        cases.append((freq_hz, power))
    return cases


def _lf_power(freq_hz: Array, power: Array) -> Answers:
    in_lf = power[(freq_hz >= 0.04) & (freq_hz <= 0.15)]
    return in_lf.sum(), {
        "That is the power of all frequencies. Keep only those in LF.": power.sum(),
        "LF starts at 0.04 Hz. Leave out the slow drift below it.": power[freq_hz <= 0.15].sum(),
        "That is the HF power. LF is from 0.04 to 0.15 Hz.": power[freq_hz > 0.15].sum(),
        "Add the powers up; do not average them.": in_lf.mean(),
        "That is only the tallest stem. Add up all in the band.": in_lf.max(),
    }


def _breaths_a_minute(freq_hz: Array, power: Array) -> Answers:
    def tallest_above(lowest_hz: float) -> float:
        above = freq_hz > lowest_hz
        return freq_hz[above][power[above].argmax()]

    return 60 * tallest_above(0.15), {
        "That is in Hz. How many breaths is it in a minute?": tallest_above(0.15),
        "The tallest stem of all is a slow drift. Search only above 0.15 Hz.": 60 * tallest_above(0),
        "An LF stem can be taller than breathing's. Search only above 0.15 Hz.": 60 * tallest_above(0.04),
        "You found the place among the HF powers, so look it up among the HF frequencies too.": (
            60 * freq_hz[power[freq_hz > 0.15].argmax()]
        ),
    }


EXERCISES = {
    "00b.1": calculation(
        7.5 / 60,
        mistakes={
            "That is how many seconds one breath lasts. How much of a breath fits in one second?": 8,
            "That is still per minute. Hertz are cycles per second.": 7.5,
            "A second holds fewer breaths than a minute does, so divide by 60.": 7.5 * 60,
        },
        praise="That lies in the LF band.",
    ),
    "00b.2": worked(_phase, cases=lambda: [(1.5, 0.1), (0.5, 0.3), (3, 0.07)]),
    "00b.3": worked(_lf_power, cases=_spectra),
    "00b.4": worked(_breaths_a_minute, cases=_spectra),
}
