"""Exercise checks that try an answer on several inputs and name the likely mistake."""

from __future__ import annotations

import copy
import pkgutil
import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from importlib import import_module
from typing import Any

import numpy as np

from barolab.errors import check_choice
from barolab.results import Array
from barolab.teach.rounding import could_be

# Slips that any numerical exercise invites, tried after the exercise's own mistakes.
_SLIPS: dict[str, Callable[[Any], Any]] = {
    "The sign is the wrong way round.": lambda right: -right,
    "That is 1000 times too large: is something in ms where s were meant?": lambda right: right * 1000,
    "That is 1000 times too small: is something in s where ms were meant?": lambda right: right / 1000,
    "That is 100 times too small: a fraction where a percentage was meant?": lambda right: right / 100,
    "That is 100 times too large: a percentage where a fraction was meant?": lambda right: right * 100,
    "That is the inverse of the answer: is a ratio upside down?": lambda right: 1 / right,
}


@dataclass(frozen=True, repr=False)
class Feedback:
    """The verdict ("correct", "not yet" or "not attempted") and a word of explanation."""

    verdict: str
    message: str

    def __repr__(self) -> str:
        return f"{self.verdict.capitalize()}. {self.message}"

    def _repr_html_(self) -> str:
        colour = {"correct": "#009E73", "not yet": "#D55E00", "not attempted": "#777777"}[self.verdict]
        text = f"<b>{self.verdict.capitalize()}.</b> {escape(self.message)}"
        return f'<div style="border-left:4px solid {colour};padding:6px 10px">{text}</div>'


_UNTOUCHED = Feedback("not attempted", "Put your answer in place of the three dots, then run the cell again.")


@dataclass(frozen=True)
class Question:
    """Multiple choice. ``replies`` says, for each letter, why it is right or wrong."""

    right: str
    replies: dict[str, str]

    def judge(self, answer: Any) -> Feedback:
        letter = str(answer).strip(" ().").lower()
        if letter not in self.replies:
            return Feedback(
                "not yet", f"Answer with one letter in quotes: {', '.join(map(repr, self.replies))}."
            )
        return Feedback("correct" if letter == self.right else "not yet", self.replies[letter])


@dataclass(frozen=True)
class Task:
    """A function to write or, without ``cases``, a value to find.

    ``cases()`` lists the argument tuples to try. ``mistakes`` maps each message to the wrong
    solution that earns it. An answer is right if it is within ``rtol`` and ``atol``, or sensibly rounded.
    """

    solution: Callable[..., Any]
    cases: Callable[[], Sequence[tuple[Any, ...]]] | None = None
    mistakes: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    rtol: float = 1e-6
    atol: float = 1e-9
    praise: str = ""

    def judge(self, answer: Any) -> Feedback:
        if callable(answer) != bool(self.cases):
            wanted = "the function itself, with no brackets after its name" if self.cases else "a value"
            return Feedback("not yet", f"Give the check {wanted}.")
        cases = self.cases() if self.cases else [()]
        given = []
        for case in cases:
            try:
                given.append(answer(*copy.deepcopy(case)) if self.cases else answer)
            except NotImplementedError:
                return _UNTOUCHED
            except Exception as error:  # whatever the learner's code raises is feedback, not a crash
                return Feedback(
                    "not yet", f"Given {_brief(case)}, your code raised {type(error).__name__}: {error}"
                )
        if all(value is None or value is ... for value in given):
            return Feedback("not attempted", "Your function returns nothing yet. End it with a return line.")

        if any(np.iscomplexobj(part) for v in given for part in _parts(v)):
            return Feedback("not yet", "Your answer is a complex number. Take its size with abs.")

        right = [self.solution(*copy.deepcopy(case)) for case in cases]
        praise = self.praise or (f"It passes every one of {len(cases)} trials." if self.cases else "")
        if self._all_close(given, right):
            return Feedback("correct", praise)
        with np.errstate(all="ignore"):
            wrong = [self._wrong_answers(case) for case in cases]
            slips = {text: [slip(np.asarray(r, dtype=float)) for r in right] for text, slip in _SLIPS.items()}
        # A rounded answer stands for whichever of the right and the known wrong ones lies nearest.
        readings = [(Feedback("correct", praise), right)]
        readings += [(Feedback("not yet", text), [trial[text] for trial in wrong]) for text in wrong[0]]
        if fitting := [(verdict, values) for verdict, values in readings if self._nearly(given, values)]:
            return min(fitting, key=lambda reading: _distance(given, reading[1]))[0]
        for message, values in slips.items():
            if self._nearly(given, values):
                return Feedback("not yet", message)
        if not self.cases:
            return Feedback("not yet", f"{_brief((answer,))} is not it. Open the hint below.")
        trials = list(zip(cases, given, right, strict=True))
        case, got, wanted = next((t for t in trials if not self._nearly(t[1:2], t[2:])), trials[0])
        return Feedback(
            "not yet", f"Given {_brief(case)}, you return {_brief((got,))}, not {_brief((wanted,))}."
        )

    def _wrong_answers(self, case: tuple[Any, ...]) -> dict[str, Any]:
        return {text: mistake(*copy.deepcopy(case)) for text, mistake in self.mistakes.items()}

    def _all_close(self, given: Sequence[Any], wanted: Sequence[Any]) -> bool:
        rows = _in_rows(given, wanted)
        return rows is not None and np.allclose(*rows, self.rtol, self.atol, equal_nan=True)

    def _nearly(self, given: Sequence[Any], wanted: Sequence[Any]) -> bool:
        rows = _in_rows(given, wanted)
        return rows is not None and (self._all_close(given, wanted) or could_be(*rows))


def _in_rows(given: Sequence[Any], wanted: Sequence[Any]) -> tuple[Array, Array] | None:
    """All the trials' numbers in two matching rows, or None if they are not numbers of the same shapes."""
    try:
        both = [[np.squeeze(np.asarray(value, dtype=float)) for value in side] for side in (given, wanted)]
    except (TypeError, ValueError):
        return None
    if any(a.shape != b.shape for a, b in zip(*both, strict=True)):
        return None
    first, second = (np.concatenate([value.ravel() for value in side]) for side in both)
    return first, second


def _distance(given: Sequence[Any], wanted: Sequence[Any]) -> float:
    rows = _in_rows(given, wanted)
    assert rows is not None
    finite = np.isfinite(rows[1])
    return float(np.abs(rows[0][finite] - rows[1][finite]).sum())


def _parts(value: Any) -> list[Any]:
    return [part for item in value for part in _parts(item)] if isinstance(value, list | tuple) else [value]


def _brief(values: Sequence[Any]) -> str:
    # The legacy style prints a number in a list as 1.5, and not as np.float64(1.5).
    with np.printoptions(precision=3, threshold=8, edgeitems=2, suppress=True, legacy="1.25"):
        texts = [f"{value:.4g}" if isinstance(value, float) else str(value) for value in values]
    return ", ".join(textwrap.shorten(text, 80, placeholder=" ...") for text in texts)


def exercises(lesson: str = "") -> dict[str, Task | Question]:
    """One lesson's exercises, or all, by names such as "03.1"."""
    package = import_module("barolab.teach.exercises")
    names = [
        found.name
        for found in pkgutil.iter_modules(package.__path__)
        if found.name.startswith(f"lesson{lesson}")
    ]
    if f"lesson{lesson}" in names:  # "00" is the tour, without the primers 00a and 00b
        names = [f"lesson{lesson}"]
    return {
        key: value
        for name in names
        for key, value in import_module(f"{package.__name__}.{name}").EXERCISES.items()
    }


def check(name: str, answer: Any) -> Feedback:
    """Judge the answer to one exercise. It never raises for a wrong or missing answer, so Run All carries on.

    >>> check("00.1", ...).verdict
    'not attempted'
    """
    known = exercises(str(name).partition(".")[0]) or exercises()
    check_choice("The exercise", name, *known)
    return _UNTOUCHED if answer is None or answer is ... else known[name].judge(answer)
