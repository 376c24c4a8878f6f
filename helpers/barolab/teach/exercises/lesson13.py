"""Exercises of lesson 13."""

import functools

from barolab.analysis import analyze_file
from barolab.files import DATA
from barolab.teach.exercises.forms import Answers, choice, worked


def _minutes(n_beats: int, hp_ms: float) -> Answers:
    return n_beats * hp_ms / 60_000, {
        "That is in seconds. Divide by 60.": n_beats * hp_ms / 1000,
        "That is in milliseconds. A minute has 60,000.": n_beats * hp_ms,
        "hp_ms is the length of a beat, not a heart rate: multiply by it.": n_beats / hp_ms,
    }


@functools.cache
def _example() -> list[dict[str, float]]:
    segments = {"lying": (0, 300), "standing": ("stand up+30", "end")}
    found = analyze_file(DATA / "examples" / "lying_standing.csv", segments=segments)
    return [found[name].summary() for name in segments]


def _change_pct() -> Answers:
    lying, standing = _example()
    ratio = standing["brs_seq"] / lying["brs_seq"]
    return 100 * (ratio - 1), {
        "That is the change in LF gain. Take brs_seq.": 100 * (standing["brs_lf"] / lying["brs_lf"] - 1),
        "That is standing as a percentage of lying. The change is 100 less.": 100 * ratio,
        "You divided by the standing value. Divide by the lying one.": 100 * (1 - 1 / ratio),
    }


@functools.cache
def _colleagues_gain() -> Answers:
    (only,) = analyze_file(DATA / "examples" / "waveforms.edf").analyses.values()
    found, earlier = only.summary(), _example()[0]["brs_lf"]
    return found["brs_lf"], {
        "That is the gain in the HF band. Take the LF gain.": found["brs_hf"],
        "That is the sequence gain. Take the LF gain.": found["brs_seq"],
        "That is the LF coherence, which has no unit. Take the gain.": found["k2_lf"],
        "That belongs to lying_standing.csv. Choose the new file, and run the methods again.": earlier,
    }


EXERCISES = {
    "13.1": choice(
        right="b",
        a="The reflex is working hard just then: it is what brings the pressure back.",
        b="The methods assume one steady state, and that half minute lies between two.",
        c="The vagal arm acts within a beat or two, and the sympathetic arm within seconds.",
    ),
    "13.2": worked(_minutes, cases=lambda: [(256, 1000), (256, 700), (300, 850)]),
    "13.3": worked(_change_pct, rtol=0.015),
    "13.4": choice(
        right="c",
        a="Quartiles are not limits of health. They describe a group in which everyone was healthy.",
        b="That is the share outside a 95 % range. Quartiles are much closer together.",
        c="And another quarter lie above the upper quartile.",
        d="Half lie outside the two quartiles, but only some of those lie below.",
    ),
    "13.5": worked(_colleagues_gain, rtol=0.005),
}
