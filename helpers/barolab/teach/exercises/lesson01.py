"""Exercises on the loop."""

import numpy as np

import barolab as bl
from barolab.results import Array
from barolab.teach.exercises.forms import Answers, choice, worked


def _settled_error(push: float, keep: float, gain: float) -> Answers:
    return push / (1 - keep + gain), {
        "That is the error with no reflex. Where does the gain come in?": push / (1 - keep),
        "That feedback adds to the error. Check the sign of the gain.": push / (1 - keep - gain),
        "The arteries also keep a share of the last beat's error.": push / (1 + gain),
    }


def _pole_hz(pole: complex, hp_ms: float) -> Answers:
    cycles, beat_s = np.angle(pole) / (2 * np.pi), hp_ms / 1000
    return abs(cycles) / beat_s, {
        "That is in cycles per beat. Divide by the length of a beat in s.": abs(cycles),
        "That is in radians per second. One cycle is 2π radians.": abs(np.angle(pole)) / beat_s,
        "One pole of each pair has a negative angle. Take its absolute value.": cycles / beat_s,
    }


def _first_unstable(person: bl.Model) -> float:
    return next(float(delay_s) for delay_s in np.arange(0, 10, 0.1) if not person.with_delay(delay_s).stable)


def _unstable_delay_s() -> Answers:
    standing = _first_unstable(bl.Model.typical(25, standing=True))
    lying = _first_unstable(bl.Model.typical(25))
    return standing, {
        "That is the last stable delay. Give the first unstable one.": standing - 0.1,
        "That is the answer for someone lying down. This person is standing.": lying,
    }


def _humps() -> list[tuple[Array, Array]]:
    freq_hz = np.linspace(0.04, 0.15, 45)
    return [(freq_hz, 300 / (1 + ((freq_hz - top_hz) / 0.01) ** 2)) for top_hz in (0.06, 0.08, 0.12)]


def _period_s(freq_hz: Array, power: Array) -> Answers:
    return 1 / freq_hz[power.argmax()], {
        "That is the frequency. The period is 1 over it.": freq_hz[power.argmax()],
        "That uses the hump's height. You need the frequency beneath it.": 1 / power.max(),
        "That uses the highest frequency. You need the one with most power.": 1 / freq_hz.max(),
    }


EXERCISES = {
    "01.1": choice(
        right="c",
        a="The vessels cannot narrow, and the heart alone is too weak to hold the pressure.",
        b="The sensors and the heart's nerves still work. What do they do when pressure falls?",
        c="The error stays large, so the arms that still work are driven harder.",
        d="Pressure does fall further. But a fall in pressure shortens the heart period.",
    ),
    "01.2": worked(
        _settled_error,
        cases=lambda: [(-5, 0.6, 0.3), (2, 0.8, 0.1), (-3, 0.5, 0.6)],
        praise="The delay is not in the formula: it decides whether the loop settles, and not where.",
    ),
    "01.3": worked(_pole_hz, cases=lambda: [(0.8 + 0.4j, 750), (0.6 - 0.7j, 1100), (0.9j, 600)]),
    "01.4": worked(_unstable_delay_s, atol=0.01, praise="The arm that damped the waves now feeds them."),
    "01.5": choice(
        right="b",
        a="More gain makes the waves larger. It hardly changes their period.",
        b="A wave lasts a few delays, so a quicker arm to the vessels makes quicker waves.",
        c="The loop needs no clock. Pushes with no rhythm at all set it ringing at its own period.",
    ),
    "01.6": worked(_period_s, cases=_humps),
}
