"""The manoeuvres of a whole recording, each found and analysed once for every time that it was done."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from barolab.analysis.advice import for_marks
from barolab.analysis.catalogue import METHODS, Method
from barolab.analysis.marks import Mark, check_within, when
from barolab.analysis.segment_findings import show_value
from barolab.analysis.segments import refuse_bigeminy
from barolab.analysis.settings import Settings
from barolab.beats import Beats, Event
from barolab.errors import InputError
from barolab.methods.manoeuvres import Manoeuvre, find, kind_of
from barolab.recording import CAUTION
from barolab.results import Result

SAME_EVENT_S = 30  # a mark that begins this near to an event of its kind takes that event's place
ONE_TEST_S = 300  # the longest wait between two steps of one test, such as its two drugs
AROUND_S = 30  # before and after a manoeuvre, these seconds count as its beats


class Trial(NamedTuple):
    """One manoeuvre, done once. When it has been run it has the method's own result, or else an error.

    ``name`` is the method's key in the table of methods, followed from the second time on by a number.
    It has several ``steps`` if, as with two drugs, each has a mark. ``beats`` are those within 30 s of it,
    or None if it has no result.
    """

    name: str
    method: str
    steps: tuple[Manoeuvre, ...]
    by_hand: bool
    result: Result | None = None
    beats: Beats | None = None
    error: str = ""

    @property
    def start_s(self) -> float:
        """When its first step began."""
        return self.steps[0].start_s

    @property
    def stop_s(self) -> float | None:
        """When its last step ended, if that is marked."""
        return self.steps[-1].stop_s

    @property
    def caption(self) -> str:
        """Which test, and when."""
        return f"{METHODS[self.method].title} {when(self.start_s, self.stop_s)}"

    @property
    def notes(self) -> tuple[str, ...]:
        """The method's notes and cautions."""
        return self.result.notes if self.result else ()

    @property
    def cautions(self) -> tuple[str, ...]:
        """The notes that must be read before the indexes are trusted."""
        return tuple(note for note in self.notes if note.startswith(CAUTION))

    def index_rows(self) -> list[tuple[str, ...]]:
        """The meaning, value, unit and key of every index, as text."""
        if self.result is None:
            return []
        values, rows = self.result.summary(), self.result._rows()
        return [(meaning, show_value(values[key]), unit, key) for meaning, _, unit, key in rows]

    @property
    def headline(self) -> str:
        """The main indexes on one line."""
        texts = []
        for meaning, value, unit, key in self.index_rows():
            if key in METHODS[self.method].main:
                bare = value == "none" or unit in ("", "ratio")
                texts.append(f"{meaning}: {value}" if bare else f"{meaning}: {value} {unit}")
        return "; ".join(texts)

    @property
    def in_words(self) -> str:
        """Its main indexes and its notes, or why it has none."""
        if self.error:
            return f"{self.caption} was not analysed. {self.error}"
        return " ".join([f"{self.caption}. {self.headline}.", *self.notes])

    def run(self, beats: Beats, seed: int, age: float | None) -> Result:
        """The method's result for this one time."""
        method = METHODS[self.method]
        method.check_channels(beats.channels)
        if self.by_hand:
            for step in self.steps:
                check_within(step[:2] if step.stop_s is None else step[:3], beats)
        if self.steps[-1].kind != (last := list(method.marks)[-1]):
            raise InputError(f"No {last} is marked in the {ONE_TEST_S} s that follow. Mark that too.")
        if len(method.marks) > 1:  # the call finds its later steps by their events, so it must see no others
            events = [event for event in beats.events if kind_of(event.label) not in method.marks]
            events += [Event(step.start_s, step.kind) for step in self.steps]
            phases = {name: span for name, span in beats.phases.items() if kind_of(name) not in method.marks}
            beats = beats.replace(events=events, phases=phases)
        return method.run(beats, seed, start_s=self.start_s, stop_s=self.stop_s, age=age)

    def analysed(self, beats: Beats, settings: Settings) -> "Trial":
        """The trial with its result on the whole recording, or with its error."""
        try:
            result = self.run(beats, settings.seed, settings.age)
            last_s = self.stop_s or self.steps[-1].start_s + AROUND_S
            around = beats.between(self.start_s - AROUND_S, last_s + AROUND_S)
            refuse_bigeminy(around)
        except InputError as error:
            return self._replace(result=None, beats=None, error=for_marks(str(error)))
        result = replace(result, notes=tuple(map(for_marks, result.notes)))
        return self._replace(result=result, beats=around, error="")


def find_trials(beats: Beats, marks: Sequence[Mark] = ()) -> list[Trial]:
    """Every manoeuvre that the beats' events or the marks give, in order of time. None has been run."""
    trials, marked = [], [Manoeuvre(*mark) for mark in marks]
    for key, method in METHODS.items():
        if method.marks:
            for number, steps in enumerate(_occasions(method, beats, marked), start=1):
                by_hand = any(step in marked for step in steps)
                trials.append(Trial(key if number == 1 else f"{key} {number}", key, tuple(steps), by_hand))
    return sorted(trials, key=lambda trial: trial.start_s)


def _occasions(method: Method, beats: Beats, marked: list[Manoeuvre]) -> list[list[Manoeuvre]]:
    """The steps of each time that one test was done. One that lacks its last step counts only if marked."""
    kinds = list(method.marks)
    found = [mark for mark in marked if mark.kind in kinds]
    for one in find(beats, *kinds):
        # Beats that begin with the person already standing hold no stand.
        begun_in_time = one.start_s > beats.time_s[0] or not method.marks[one.kind].from_rest
        if begun_in_time and one.start_s < beats.time_s[-1] and not any(_same(one, mark) for mark in marked):
            found.append(one if method.marks[one.kind].end else one._replace(stop_s=None))
    groups: list[list[Manoeuvre]] = []
    for one in sorted(found, key=lambda one: one.start_s):
        last = groups[-1][-1] if groups else one
        if kinds.index(last.kind) < kinds.index(one.kind) and one.start_s - last.start_s <= ONE_TEST_S:
            groups[-1].append(one)
        else:
            groups.append([one])
    return [steps for steps in groups if steps[-1].kind == kinds[-1] or any(step in marked for step in steps)]


def _same(one: Manoeuvre, mark: Manoeuvre) -> bool:
    overlap = one.start_s < (mark.stop_s or mark.start_s) and mark.start_s < (one.stop_s or one.start_s)
    return one.kind == mark.kind and (overlap or abs(one.start_s - mark.start_s) <= SAME_EVENT_S)
