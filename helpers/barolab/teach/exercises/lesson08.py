"""Exercises of the lesson on the sympathetic arm."""

import numpy as np

import barolab as bl
from barolab.results import Array
from barolab.teach.exercises.forms import Answers, calculation, choice, worked
from barolab.teach.simulated import typical_beats


def _people(*channels: str) -> list[tuple[Array, ...]]:
    people = [typical_beats(25, tilt_deg=60), typical_beats(65)]
    return [tuple(np.array(beats.channel(name)) for name in channels) for beats in people]


def _slope(x: Array, y: Array) -> float:
    return float(100 * np.polyfit(x, y, 1)[0])


def _burst_slope(dap: Array, burst: Array) -> Answers:
    return _slope(dap[:-1], burst[1:]), {
        "That pairs a burst with DAP(i), which comes after its cause. Use DAP(i - 1).": _slope(dap, burst),
        "The shift goes the wrong way: the pressure comes first.": _slope(dap[1:], burst[:-1]),
        "Pressure is the cause, so it goes first in np.polyfit.": _slope(burst[1:], dap[:-1]),
    }


def _falls(dap: Array, rate: Array, steps: int = 3) -> Array:
    """For each pattern, whether DAP falls and the rate rises at every step."""
    both = (np.diff(dap) < 0) & (np.diff(rate) > 0)
    return np.asarray(np.lib.stride_tricks.sliding_window_view(both, steps).all(axis=1))


def _down_pct(dap: Array, rate: Array) -> Answers:
    return 100 * _falls(dap, rate).mean(), {
        "Those are up sequences. Down names the way of DAP.": 100 * _falls(-dap, -rate).mean(),
        "The rate must rise as DAP falls.": 100 * _falls(dap, -rate).mean(),
        "Divide by the N - 3 patterns, not the N beats.": 100 * _falls(dap, rate).sum() / len(dap),
        "Four beats make three steps.": 100 * _falls(dap, rate, steps=4).mean(),
    }


def _slope_between(beats: bl.Beats, start_s: float, stop_s: float) -> Answers:
    whole = bl.sympathetic_sequences(beats).summary()
    stretch = bl.sympathetic_sequences(beats.between(start_s, stop_s)).summary()
    return stretch["incidence_slope"], {
        "That is the whole recording. Cut it with .between first.": whole["incidence_slope"],
        "That is the sequence slope. Ask for incidence_slope.": stretch["sbrs"],
        "That is the incidence, not its slope.": stretch["bursts_per_100"],
    }


EXERCISES = {
    "08.1": calculation(
        100 * 27 / 80,
        mistakes={
            "That is the incidence at rest. The heart now beats more often.": 40,
            "That divides the new bursts by the old heart rate.": 100 * 27 / 60,
            "That is the burst frequency. How many beats share those 27 bursts?": 27,
            "Divide by the beats in a minute, not by the heart period.": 100 * 27 / 750,
        },
        rtol=0.01,
        praise="Frequency rose while incidence fell, which is why both are reported.",
    ),
    "08.2": worked(_burst_slope, cases=lambda: _people("dap_mmhg", "msna_burst")),
    "08.3": worked(_down_pct, cases=lambda: _people("dap_mmhg", "msna_hz")),
    "08.4": choice(
        right="b",
        a="The rhythm comes from the receptors, and the drug has silenced them.",
        b="Silent receptors read as no pressure at all, and no systole cuts the bursts short.",
        c="The receptors inhibit the nerve. Taking them away releases it.",
    ),
    "08.5": choice(
        right="c",
        a="A person with no reflex has a negative sequence slope too: only such runs are counted.",
        b="Two smooth but unrelated series give several per cent. What is chance for this person?",
        c="Sliding keeps each series' own rhythms and breaks only the link between them.",
    ),
    "08.6": worked(
        _slope_between, cases=lambda: [(typical_beats(25, 400), *span_s) for span_s in [(0, 150), (150, 330)]]
    ),
}
