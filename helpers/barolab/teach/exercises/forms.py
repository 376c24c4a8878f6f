"""The forms of exercise: a choice, a calculation, and an answer that is worked out when it is checked."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from barolab.teach.checker import Question, Task

Answers = tuple[Any, dict[str, Any]]  # the right answer, and each message with the wrong answer that earns it
Cases = Callable[[], Sequence[tuple[Any, ...]]]


def choice(right: str, **replies: str) -> Question:
    """Multiple choice: the right letter, and a reply to each letter that says why it is right or wrong."""
    return Question(right, replies)


def calculation(answer: Any, mistakes: dict[str, Any], **options: Any) -> Task:
    """A value to work out. ``mistakes`` maps each message to the wrong value that earns it."""
    return worked(lambda: (answer, mistakes), **options)


def worked(answers: Callable[..., Answers], cases: Cases | None = None, **options: Any) -> Task:
    """A function to write or, without ``cases``, a value to find.

    ``answers`` takes the same arguments as the student's function, and works out the right and wrong answers.
    """
    return _Worked(lambda *case: answers(*case)[0], cases, _Mistakes(answers, cases), **options)


@dataclass
class _Mistakes(Mapping[str, Callable[..., Any]]):
    """A wrong solution for each message. It is no dict, since listing the messages can take a simulation."""

    answers: Callable[..., Answers]
    cases: Cases | None

    @cached_property
    def messages(self) -> list[str]:
        case = self.cases()[0] if self.cases else ()
        return list(self.answers(*case)[1])

    def __getitem__(self, message: str) -> Callable[..., Any]:
        if message not in self.messages:
            raise KeyError(message)
        return lambda *case: self.answers(*case)[1][message]

    def __iter__(self) -> Iterator[str]:
        return iter(self.messages)

    def __len__(self) -> int:
        return len(self.messages)


class _Worked(Task):
    """A task that works out all of a trial's wrong answers in one call."""

    mistakes: _Mistakes

    def _wrong_answers(self, case: tuple[Any, ...]) -> dict[str, Any]:
        return self.mistakes.answers(*case)[1]
