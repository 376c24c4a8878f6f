"""An unknown patient, the tests that the reader has run, and the answer."""

from collections.abc import Sequence
from html import escape

from barolab.errors import InputError, check_count
from barolab.teach.assessment import one_spelling
from barolab.teach.cases import people
from barolab.teach.cases.examination import order
from barolab.teach.cases.kinds import KINDS, kind_named, spelled
from barolab.teach.cases.reading import Reading
from barolab.teach.cases.reasoning import CARICATURE, Report, capital, judge, revealed
from barolab.teach.cases.signs import SIGN_OF, Order

LAST_CASE = 9999


class Case:
    """A history and a simulated patient. Get one from `practice` or `assessed`.

    Attributes
    ----------
    history : str
    age : int
    tests_run : list
        What has been ordered so far. The feedback rests on these alone.
    """

    def __init__(self, patient: people.Patient, *, for_marks: bool = False) -> None:
        self._patient, self.for_marks = patient, for_marks
        self.label, self.history, self.age = patient.subject.label, patient.history, patient.age
        self.tests_run: list[Order] = []

    def test(self, test: str, *drugs: str) -> Reading:
        """Run "rest", "standing", "Valsalva", "deep breathing" or "drug test".

        Name "atropine", "propranolol" or both to give them first; they have worn off by the next test.
        The same order gives the same recording.
        """
        ordered, own = order(test, *drugs), self._patient.subject
        peer = people.healthy_peer(self.age, self._patient.sex)
        if ordered not in self.tests_run:
            self.tests_run.append(ordered)
        beats = own.beats(ordered), peer.beats(ordered)
        return Reading(ordered, self.label, self.age, *beats, own.numbers(ordered), peer.numbers(ordered))

    def findings_on_offer(self) -> list[str]:
        """Every finding that the tests run so far could have shown, whether or not they did."""
        subject = self._patient.subject
        looked_at = {key for ordered in self.tests_run for key in subject.numbers(ordered)}
        return [name for name, key in SIGN_OF.items() if key in looked_at]

    def answer(self, mechanism: str, because: str | Sequence[str] = ()) -> Report:
        """Name the mechanism and the findings that support it, and get feedback and the answer.

        `mechanisms` and `findings` list the names. An assessed case only writes out what you would hand in.
        """
        answer = kind_named(mechanism)
        cited = because if isinstance(because, list | tuple | set) else [because]
        reasons = list(dict.fromkeys(spelled("A finding", each, SIGN_OF) for each in cited))
        if self.for_marks:
            sections = {
                "Your findings": reasons or ["None given."],
                "Your tests": [str(each) for each in self.tests_run] or ["None run."],
            }
            headline = (
                f"Your answer for {self.label}: {KINDS[answer].name}. It is not marked here: hand it in."
            )
            return Report("", headline, sections)
        return judge(self._patient.subject, self._patient.kind, self.tests_run, answer, reasons)

    def reveal(self) -> Report:
        """Give up, and see the mechanism and the model's changed parts."""
        if self.for_marks:
            raise InputError("An assessed case is not revealed. Your teacher has the key.")
        return revealed(self._patient.kind)

    def __repr__(self) -> str:
        return f"Simulated, {self.label}. {self.history}"

    def _repr_html_(self) -> str:
        heading = f"<b>{escape(capital(self.label))}.</b>"
        words = f"{heading} {escape(self.history)}<br><small>{CARICATURE}</small>"
        return f'<div style="line-height:20px">{words}</div>'


def practice(number: int = 1, *, kind: str | None = None) -> Case:
    """A case to learn on. Each number is another person, and every seven in a row from 1 hold all the kinds.

    Give ``kind`` to meet another person with a mechanism of your choice.

    >>> case = practice(1, kind="pots")
    >>> case.test("standing").numbers["hr_rise_bpm"] > 29
    True
    >>> case.answer("pots", because="heart races on standing").verdict
    'right'
    """
    check_count("The case's number", number, 1, LAST_CASE)
    round_, place = divmod(int(number) - 1, len(KINDS))
    shuffled = sorted(KINDS, key=lambda each: people.lot(f"round {round_}\n{each}", 2**32))
    kind = shuffled[place] if kind is None else kind_named(kind)
    return Case(people.draw(kind, f"practice {number}\n{kind}", f"case {number}"))


def assessed_patient(identifier: str | int, course: str = "") -> people.Patient:
    """The patient behind an assessed case, for the key."""
    words = f"assessed\n{course}\n{one_spelling(identifier)}"
    return people.draw(list(KINDS)[people.lot(words, len(KINDS))], words, f"case {one_spelling(identifier)}")


def assessed(identifier: str | int, course: str = "") -> Case:
    """A student's own case, which gives no feedback and does not reveal itself.

    The same identifier, whatever its letter case, and the same ``course`` give the same patient.
    """
    return Case(assessed_patient(identifier, course), for_marks=True)
