"""Exercises on the drug test and the bedside tests."""

import numpy as np

import barolab as bl
from barolab.model.protocols import lie, stand
from barolab.results import Array
from barolab.teach.exercises.forms import Answers, choice, worked


def _breaths() -> list[tuple[Array]]:
    """Heart periods in ms, with a row for each breath. The level and the depth vary from breath to breath."""
    rng, wave = np.random.default_rng(0), np.sin(np.linspace(0, 2 * np.pi, 10, endpoint=False))
    return [(rng.uniform(750, 1050, (n, 1)) + rng.uniform(60, 200, (n, 1)) * wave,) for n in (6, 5, 8)]


def _range_of_rate(hp: Array) -> Answers:
    ranges_ms, ranges_bpm = np.ptp(hp, axis=1), np.ptp(60_000 / hp, axis=1)
    return ranges_bpm.mean(), {
        "That is the range of HP, in ms. Turn each period into a rate first.": ranges_ms.mean(),
        "That is the range over the whole test. Take each breath's own, and average.": np.ptp(60_000 / hp),
        "Turn the periods into rates before you subtract, and not after.": np.mean(60_000 / ranges_ms),
        "Those are the breaths' own ranges. Return their mean.": ranges_bpm,
        "That is the E:I ratio. Subtract the rates.": np.mean(hp.max(axis=1) / hp.min(axis=1)),
    }


def _two_stands() -> list[tuple[bl.Beats]]:
    protocol = lie(70) + stand(90) + lie(90) + stand(90)
    return [(bl.Model.typical(age).run(protocol, seed=age),) for age in (25, 45, 65)]


def _second_ratio(record: bl.Beats) -> Answers:
    def ratio(start_s: float) -> float:
        return bl.orthostatic(record, start_s=start_s).ratio_30_15

    first_s, second_s = (event.time_s for event in record.events if event.label == "stand up")
    phase_s = record.phases["standing 2"][0]
    return ratio(second_s), {
        "That is the first stand. Give the second one's time as start_s.": ratio(first_s),
        "A phase starts after the dip is over. Take the time of the event.": ratio(phase_s),
    }


EXERCISES = {
    "14.1": worked(_range_of_rate, cases=_breaths, atol=0.5),
    "14.2": choice(
        right="c",
        a="Without the vagus, deep breathing would hardly move the heart.",
        b="Without these the rate would rise less on standing, and pressure would hold.",
        c="The heart answers well, so the fault lies with the pressure that it is trying to rescue.",
        d="With no receptors, the heart would not know that pressure had fallen.",
    ),
    "14.3": choice(
        right="b",
        a="A device that always read double would have a correlation of 1.",
        b="Correlation shows that they rank people alike. Agreement is about the differences.",
        c="A p value shows only that the correlation is not zero. It was never in doubt.",
    ),
    "14.4": worked(_second_ratio, cases=_two_stands, atol=0.006),
}
