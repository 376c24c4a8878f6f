"""Exercises of the lesson on complexity."""

from collections import Counter

import numpy as np
from scipy.stats import entropy

import barolab as bl
from barolab.results import Array
from barolab.teach.exercises.forms import Answers, calculation, choice, worked
from barolab.teach.simulated import typical_beats


def _counts(symbols: list[int], length: int, stride: int = 1) -> list[int]:
    starts = range(0, len(symbols) - length + 1, stride)
    return list(Counter(tuple(symbols[i : i + length]) for i in starts).values())


def _once(counts: list[int]) -> float:
    return counts.count(1) / sum(counts)


def _share_seen_once(symbols: list[int], length: int) -> Answers:
    counts = _counts(symbols, length)
    return _once(counts), {
        "Divide by the number of all the words, repeats included.": counts.count(1) / len(counts),
        "There are fewer words than symbols: N - L + 1.": counts.count(1) / len(symbols),
        "Words overlap: one starts at every symbol.": _once(_counts(symbols, length, stride=length)),
        "Your words are one symbol too short.": _once(_counts(symbols, length - 1)),
    }


def _nci(entropies: Array, once: Array) -> Answers:
    e1, conditional = entropies[0], np.diff(entropies, prepend=0)
    corrected = conditional + once * e1
    return corrected.min() / e1, {
        "That is CI. Divide it by E(1).": corrected.min(),
        "The correction is missing, so the longest word wins.": conditional.min() / e1,
        "Multiply the share seen once by E(1) before adding it.": (conditional + once).min() / e1,
        "Take the minimum over L, not the last value.": corrected[-1] / e1,
    }


def _unequal_pairs() -> list[tuple[bl.Beats, bl.Beats]]:
    """People lying and standing. Sometimes the one stretch is the longer, and sometimes the other."""
    return [
        (typical_beats(age, n_lying, seed=age), typical_beats(age, n_standing, seed=age, standing=True))
        for age, n_lying, n_standing in [(25, 250, 130), (30, 140, 240), (45, 230, 150)]
    ]


def _delta_nci(lying: bl.Beats, standing: bl.Beats) -> Answers:
    n = min(len(lying), len(standing))
    before, after = bl.complexity(lying[:n]), bl.complexity(standing[:n])
    uncut = bl.complexity(lying).nci - bl.complexity(standing).nci
    return before.nci - after.nci, {
        "NCI depends on length. Cut both segments to the shorter length.": uncut,
        "ΔNCI is lying minus standing.": after.nci - before.nci,
        "That is the change in CI. Use .nci.": before.ci - after.ci,
    }


EXERCISES = {
    "06.1": calculation(
        entropy([0.5, 0.25, 0.25]),
        mistakes={
            "That is in bits. Use the natural logarithm, np.log, for nats.": 1.5,
            "That would be right for three equally likely bins. Weight each by its own share.": np.log(3),
            "Multiply each logarithm by its share before you add them up.": np.log(32),
            "That is close. Give two decimal places.": 1.0,
        },
        rtol=0.005,
        praise="Three equally likely bins would give 1.10 nats: a favourite makes guessing easier.",
    ),
    "06.2": worked(
        _share_seen_once,
        cases=lambda: [
            ([0, 1, 0, 1, 2], 2),
            ([0, 1, 2, 0, 1, 2, 0, 1, 1, 3], 3),
            (np.random.default_rng(0).integers(6, size=60).tolist(), 3),
        ],
    ),
    "06.3": worked(
        _nci,
        cases=lambda: [
            (np.array([1.6, 2.8, 3.7, 4.3]), np.array([0, 0.02, 0.1, 0.5])),
            (np.array([1.2, 1.9, 2.5, 3.0, 3.3]), np.array([0, 0.01, 0.15, 0.3, 0.6])),
        ],
    ),
    "06.4": choice(
        right="c",
        a="NCI is blind to size: the bins shrink with the series. It is the pattern that counts.",
        b="Quick changes are the hard ones to guess, and the drug has taken those away.",
        c="Only the vagus is quick enough to change HP from one beat to the next. Slow waves remain.",
    ),
    "06.5": choice(
        right="b",
        a="This comparison cannot show that: NCI tends to fall with length in the same heart.",
        b="With equal lengths the correction weighs on both groups alike.",
        c="That changes a second setting. More bins raise NCI, by an amount that nobody has matched.",
    ),
    "06.6": worked(_delta_nci, cases=_unequal_pairs),
}
