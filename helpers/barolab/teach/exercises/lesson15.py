"""Exercises on reasoning from tests to a mechanism."""

import barolab as bl
from barolab.teach.exercises.forms import Answers, choice, worked


def _below_intrinsic(rate_bpm: float, age: float) -> Answers:
    intrinsic = 118.1 - 0.57 * age
    return intrinsic - rate_bpm, {
        "That is the intrinsic rate. How far below it is the resting rate?": intrinsic,
        "The intrinsic rate falls with age.": 118.1 + 0.57 * age - rate_bpm,
    }


def _strains() -> list[tuple[bl.Beats]]:
    people = [bl.Model.typical(40), bl.Model.patient("autonomic_failure"), bl.Model.patient("hypertension")]
    return [(person.run(bl.protocols.valsalva()),) for person in people]


def _recovery_and_overshoot(beats: bl.Beats) -> Answers:
    found = bl.valsalva(beats).summary()
    rises = [found["phase2_recovery_mmhg"], found["overshoot_mmhg"]]
    pressures = [found["phase2_late_mmhg"], found["phase4_mmhg"]]
    return rises, {
        "Give the recovery first, and then the overshoot.": rises[::-1],
        "Those are the pressures themselves. We want how far each has risen.": pressures,
    }


EXERCISES = {
    "15.1": worked(
        _below_intrinsic,
        cases=lambda: [(62, 25), (95, 65), (92, 45)],
        atol=0.7,
        praise="A negative answer means that sympathetic drive outweighs the vagus.",
    ),
    "15.2": choice(
        right="c",
        a="Both can lose pressure on standing, so a fall would leave you where you were.",
        b="The drug test needs the whole loop, so it finds no gain in either.",
        c="Breathing reaches the vagus without the receptors, so it tests the way out alone.",
        d="It would be as flat as the first. Choose a test on which the two kinds differ.",
    ),
    "15.3": choice(
        right="b",
        a="A denervated heart would be flat, but so is anybody's after atropine.",
        b="Ask about medicines before you test. Many common ones block the same receptors.",
        c="Deep breathing says nothing about the nerves to the vessels.",
        d="Age shrinks the swing, but a healthy person of 65 still has a clear one.",
    ),
    "15.4": worked(_recovery_and_overshoot, cases=_strains, atol=0.51),
    "15.5": choice(
        right="d",
        a="That is one cause of this trace. Cut afferents and some medicines are others.",
        b="A strain tests the whole loop at once, so it cannot place the break on the way in.",
        c="The ratio is about the heart. The pressure shows that the vessels did not answer.",
        d="Say what was seen, what it suggests, and what would have to be done next.",
    ),
}
