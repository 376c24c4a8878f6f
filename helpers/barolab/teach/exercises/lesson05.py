"""Exercises on phase and latency."""

import math

import barolab as bl
from barolab.teach.exercises.forms import Answers, calculation, choice, worked
from barolab.teach.simulated import typical_beats


def _latency_s(phase: float, freq_hz: float) -> Answers:
    def first(*multiples: int, low: float = 0.24, high: float = 4) -> float:
        shifts = [-(phase / math.tau + k) / freq_hz for k in multiples]
        return next((shift for shift in shifts if low <= shift <= high), math.nan)

    return first(0, -1, 1), {
        "When k = 0 gives no shift in the window, go on to k = −1 and k = 1.": first(0),
        "Two multiples can both fit. Try k = 0 first.": first(-1, 0, 1),
        "A shift under 0.24 s is outside the window too.": first(0, -1, 1, low=0),
        "A shift over 4 s is outside the window too.": first(0, -1, 1, high=math.inf),
        "That is the shift for k = 0, whatever its size. Test it against the window.": (
            -phase / math.tau / freq_hz
        ),
    }


def _latencies_in_cycles(beats: bl.Beats) -> Answers:
    found = bl.cross_spectrum(beats)
    peaks = found.lf, found.hf
    cycles = [peak.latency * peak.freq for peak in peaks]
    seconds = [peak.latency for peak in peaks]
    divided = [peak.latency / peak.freq for peak in peaks]
    from_phase = [-peak.phase / math.tau for peak in peaks]
    return cycles, {
        "Those are the latencies in seconds. Divide each by the length of its wave.": seconds,
        "A wave lasts 1 / freq seconds, so multiply by the frequency.": divided,
        "Return LF first, and then HF.": cycles[::-1],
        "The phase alone leaves out any whole turn that the rule added. Use .latency.": from_phase,
    }


EXERCISES = {
    "05.1": calculation(
        -math.tau * 0.25 * 2.5 + math.tau,
        mistakes={
            "That is the whole angle. Add a turn of 2π to bring it between −π and π.": -1.25 * math.pi,
            "Trailing is negative: start from −2π f T, then add a turn.": -0.75 * math.pi,
            "That is in turns. One turn is 2π rad.": 0.375,
        },
        rtol=0.02,
        praise="A positive phase, although HP trails.",
    ),
    "05.2": worked(
        _latency_s,
        cases=lambda: [(-0.9, 0.1), (0.2, 0.3), (-0.1, 0.1), (-2.2, 0.05), (-1.0, 0.35), (-0.2, 0.3)],
    ),
    "05.3": calculation(
        2.1 - 0.85,
        mistakes={
            "The file makes HP look later than it is, so take a beat away.": 2.1 + 0.85,
            "One beat is 0.85 s in this person, and not 1 s.": 2.1 - 1,
            "The pairing does matter: every HP has moved by one beat.": 2.1,
        },
        rtol=0.01,
    ),
    "05.4": choice(
        right="a",
        a="With less of the quick arm, the slow arm counts for more, and their sum is later.",
        b="Latency is more than a delay. It also depends on the balance between the two arms.",
        c="A smaller wave is not an earlier one. Which of the two arms has been weakened?",
    ),
    "05.5": worked(
        _latencies_in_cycles, cases=lambda: [(typical_beats(age, seed=age),) for age in (25, 45, 65)]
    ),
}
