import numpy as np
import pytest

import barolab as bl
from barolab.teach import check
from barolab.teach.checker import Task
from barolab.teach.exercises.forms import worked

DOUBLE = Task(lambda x: 2 * x, cases=lambda: [(np.array([2.0, 2.0]),), (np.array([1.0, 5.0]),)])


def unfinished(x):
    raise NotImplementedError


def in_place(x):
    x *= 2
    return x


@pytest.mark.parametrize(
    ("answer", "verdict", "message"),
    [
        (lambda x: list(x + x), "correct", "2 trials"),
        (in_place, "correct", "2 trials"),
        (lambda x: x * x, "not yet", "Given [1. 5.], you return [ 1. 25.], not [ 2. 10.]"),
        (lambda x: 2000 * x, "not yet", "1000 times too large"),
        (lambda x: -2 * x, "not yet", "sign"),
        (lambda x: 0.5 / x, "not yet", "upside down"),
        (lambda x: 2 * x + 1j, "not yet", "complex number"),
        (lambda x: 4.0, "not yet", "you return 4"),
        (lambda x: x.mode(), "not yet", "raised AttributeError"),
        (np.array([4.0, 4.0]), "not yet", "the function itself"),
        (lambda x: None, "not attempted", "returns nothing"),
        (unfinished, "not attempted", "three dots"),
    ],
)
def test_verdicts(answer, verdict, message):
    feedback = DOUBLE.judge(answer)
    assert feedback.verdict == verdict
    assert " ".join(message.split()) in feedback.message


def test_a_letter_may_be_typed_loosely():
    assert {check("00.1", letter).verdict for letter in ("b", "B", "(b)", " b. ")} == {"correct"}


def test_an_unknown_exercise_lists_those_of_its_lesson():
    with pytest.raises(bl.InputError, match=r"'00\.1', '00\.2'"):
        check("00.9", 1)


def test_an_exercises_own_message_wins_a_tie_with_a_general_slip():
    for above, below in [(a / 10, b / 10) for a in range(11, 20) for b in range(31, 40)]:
        task = Task(lambda a=above, b=below: a / b, mistakes={"Ours.": lambda a=above, b=below: b / a})
        assert task.judge(round(below / above, 2)).message == "Ours."


def test_a_fair_rounding_near_one_is_not_taken_for_an_inverse():
    task = Task(lambda: 1.04)
    assert task.judge(1.0).verdict == "correct"
    assert "inverse" in task.judge(0.962).message


def test_a_worked_task_computes_nothing_until_it_is_asked():
    calls = []

    def double(x):
        calls.append(x)
        return 2 * x, {"That is the square.": x**2, "That is the half.": x / 2}

    task = worked(double, cases=lambda: [(3,), (5,)])
    assert calls == []
    assert task.judge(lambda x: x * x).message == "That is the square."
    assert calls == [3, 5, 3, 5]  # once for the right answers, and once for all the wrong ones
    assert {text: wrong(4) for text, wrong in task.mistakes.items()} == {
        "That is the square.": 16,
        "That is the half.": 2,
    }
    assert "Another." not in task.mistakes
