"""Exercises on spectra and coherence."""

import functools
from typing import Any

import numpy as np

import barolab as bl
from barolab.methods.cross_spectrum import CrossSpectrum
from barolab.teach.exercises.forms import Answers, choice, worked


def _wave_hz(beats_per_wave: float, hp_ms: float) -> Answers:
    beat_s = hp_ms / 1000
    return 1 / (beats_per_wave * beat_s), {
        "That is in cycles per beat. Divide by the length of a beat in seconds.": 1 / beats_per_wave,
        "Divide cycles per beat by the length of a beat; do not multiply.": beat_s / beats_per_wave,
        "That is how long one wave lasts. How many fit in a second?": beats_per_wave * beat_s,
    }


def _arrows() -> list[tuple[Any, ...]]:
    """Fourier coefficients of SAP and HP in a few pieces, with more and more noise."""
    generator, cases = np.random.default_rng(0), []
    for pieces, noise_ms in ((4, 3), (8, 10), (16, 30)):
        sap, noise = generator.normal(size=(2, pieces)) + 1j * generator.normal(size=(2, pieces))
        cases.append((sap, 10 * np.exp(-0.9j) * sap + noise_ms * noise))
    return cases


def _gain(sap: np.ndarray, hp: np.ndarray) -> Answers:
    cross = abs(np.mean(hp * sap.conj()))
    sap_power, hp_power = np.mean(abs(sap) ** 2), np.mean(abs(hp) ** 2)
    return cross / sap_power, {
        "Average the arrows first, and take the length afterwards, so that noise can cancel.": (
            np.mean(abs(hp * sap)) / sap_power
        ),
        "Divide by the power of SAP, the input, and not by that of HP.": cross / hp_power,
        "That is the ratio of the waves' sizes, which counts HP's noise as reflex.": (
            np.sqrt(hp_power / sap_power)
        ),
        "The cross-spectrum needs the conjugate of SAP's arrows: x.conj().": (
            abs(np.mean(hp * sap)) / sap_power
        ),
        "That is the coherence. The gain has no square, and no power of HP.": (
            cross**2 / (sap_power * hp_power)
        ),
    }


def _peaks() -> list[tuple[Any, ...]]:
    chance = np.random.default_rng(0).beta(3, 8, 99)
    return [(0.3, chance), (0.5, chance[:39]), (0.95, chance)]


def _p_value(k2: float, chance: np.ndarray) -> Answers:
    reach, below = np.sum(chance >= k2), np.sum(chance < k2)
    return (1 + reach) / (1 + len(chance)), {
        "Count the recording itself too, above and below the line.": reach / len(chance),
        "Count the surrogates that reach k2, not those below it.": (1 + below) / (1 + len(chance)),
        "That is a count. Turn it into a share.": 1 + reach,
    }


@functools.cache
def _tested() -> list[tuple[CrossSpectrum]]:
    """Results with thresholds, from a person who has a reflex and from one who has none."""
    intact = bl.Model.typical(25)
    people = (intact, intact.opened("vagal", "sympathetic", "feedforward"))
    return [(bl.cross_spectrum(person.simulate(seed=0), surrogates=39),) for person in people]


def _margin(result: CrossSpectrum) -> Answers:
    return result.lf.k2 - result.k2_threshold["lf"], {
        "Compare with the recording's own threshold, and not with 0.5.": result.lf.k2 - 0.5,
        "That is the margin in HF. We want LF.": result.hf.k2 - result.k2_threshold["hf"],
        "Each band has its own threshold. Use LF's.": result.lf.k2 - result.k2_threshold["hf"],
        "That is the peak itself. Subtract the threshold.": result.lf.k2,
    }


EXERCISES = {
    "04.1": worked(_wave_hz, cases=lambda: [(10, 800), (4, 1100), (12, 600)]),
    "04.2": worked(_gain, cases=_arrows),
    "04.3": worked(_p_value, cases=_peaks),
    "04.4": choice(
        right="a",
        a="She breathes at 0.1 Hz, so breathing can move both series in LF without any reflex.",
        b="LF is safe from breathing only while breathing is quicker. What is her rate in Hz?",
        c="The coherence is well above this recording's own threshold, so chance is unlikely.",
        d="Gain is a size in ms/mmHg, and coherence a share. Tiny waves can be highly coherent.",
    ),
    "04.5": worked(_margin, cases=_tested),
}
