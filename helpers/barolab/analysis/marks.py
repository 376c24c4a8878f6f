"""The marks by which a user says when a manoeuvre was done, if the recording's own events do not."""

from collections.abc import Iterable, Sequence
from typing import Any

from barolab.analysis.catalogue import markings
from barolab.beats import Beats, Event
from barolab.errors import InputError, check_number
from barolab.methods import manoeuvres

LEEWAY_S = 2  # a recording reaches about a beat beyond its first and last R peak
_EXAMPLE = '[("strain", 60, 75), ("stand", 300)]'

Mark = tuple[Any, ...]


def as_marks(marks: Any) -> list[Mark]:
    """The marks, checked, as bare tuples in order of time, which can be printed and read back.

    >>> as_marks([["stand", 300, None], ("Valsalva", 60, 75)])
    [('strain', 60.0, 75.0), ('stand', 300.0)]
    """
    if isinstance(marks, str) or not isinstance(marks, Iterable | None):
        raise InputError(f"Give marks as a list, as in {_EXAMPLE}, not {marks!r}.")
    checked = sorted(map(_as_mark, marks or ()), key=lambda mark: mark[1])
    for number, mark in enumerate(checked):
        for earlier in checked[:number]:
            if earlier[0] == mark[0] and (mark[1] < earlier[-1] or mark[1] == earlier[1]):
                raise InputError(f"Two marks overlap: {describe_mark(earlier)}, and {describe_mark(mark)}.")
    return checked


def _as_mark(mark: Any) -> Mark:
    if not isinstance(mark, tuple | list) or len(mark) not in (2, 3) or not isinstance(mark[0], str):
        raise InputError(f"A mark is a kind, a start and perhaps a stop, as in {_EXAMPLE}, not {mark!r}.")
    known = markings()
    kind = mark[0] if mark[0] in known else manoeuvres.kind_of(mark[0])
    if kind not in known:
        raise InputError(f"A mark's kind must be one of {', '.join(map(repr, known))}, not {mark[0]!r}.")
    start_s = check_number(f"The start of {kind!r}, in s,", mark[1])
    if len(mark) == 2 or mark[2] is None:
        return kind, start_s
    if not known[kind].end:
        raise InputError(f"{kind!r} is marked by one time. Leave its stop out.")
    stop_s = check_number(f"The stop of {kind!r}, in s,", mark[2])
    if stop_s <= start_s:
        raise InputError(
            f"{kind!r} would start at {start_s:g} s and stop at {stop_s:g} s. Give a later stop."
        )
    return kind, start_s, stop_s


def describe_mark(mark: Mark) -> str:
    """A mark in words.

    >>> describe_mark(("strain", 60.0, 75.5)), describe_mark(("stand", 300.0))
    ('strain from 60 to 75.5 s', 'stand at 300 s')
    """
    return f"{mark[0]} {when(*mark[1:])}"


def when(start_s: float, stop_s: float | None = None) -> str:
    """A time, or a stretch of time, in words."""
    start = f"{round(start_s, 1):g}"
    return f"at {start} s" if stop_s is None else f"from {start} to {round(stop_s, 1):g} s"


def check_within(mark: Mark, beats: Beats) -> None:
    """Refuse a mark that lies outside the beats."""
    first_s, last_s = beats.time_s[[0, -1]]
    if mark[1] < first_s - LEEWAY_S or mark[-1] > last_s + LEEWAY_S:
        raise InputError(
            f"The {describe_mark(mark)} does not lie within the recording, which runs "
            f"{when(first_s, last_s)}. Give its time in s on that clock."
        )


def with_marks(beats: Beats, marks: Sequence[Mark]) -> Beats:
    """The beats with the marks among their events, so that figures show them and segments can name them."""
    added = []
    for kind, start_s, *stop in marks:
        added += [Event(start_s, kind), *(Event(stop_s, markings()[kind].end) for stop_s in stop)]
    inside = [event for event in added if beats.time_s[0] <= event.time_s <= beats.time_s[-1]]
    return beats.replace(events=(*beats.events, *(event for event in inside if event not in beats.events)))
