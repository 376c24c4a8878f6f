"""What the methods found in one segment: the part of an `Analysis` that tables and reports read."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from barolab.analysis.catalogue import METHODS, gain_labels
from barolab.beats import Beats
from barolab.methods import gaps
from barolab.methods.series import count_repaired
from barolab.prepare.rhythm import Rhythm, rhythm
from barolab.recording import CAUTION
from barolab.results import Result, show_number

NOT_MARKED = "No event marks this manoeuvre."


class Entry(NamedTuple):
    """What a key of the summary stands for."""

    method: str
    meaning: str
    unit: str


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class SegmentFindings(Result):
    """Every method's result for one stretch of beats. `barolab.analysis.Analysis` describes the fields."""

    title = "Analysis"
    figure = "analysis.plot_analysis"

    beats: Beats
    results: Mapping[str, Result]
    skipped: Mapping[str, str]
    intervals: Mapping[str, tuple[float, float]]
    seed: int
    rhythm: Rhythm = None  # type: ignore[assignment]  # filled in below
    stretches: Mapping[str, slice] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name in ("results", "skipped", "intervals", "stretches"):
            object.__setattr__(self, name, _Frozen(getattr(self, name)))
        if self.rhythm is None:
            object.__setattr__(self, "rhythm", rhythm(self.beats))

    @property
    def cautions(self) -> tuple[str, ...]:
        """The notes that must be read before the indexes are trusted. That on the rhythm comes first."""
        return tuple(note for note in self.notes if note.startswith(CAUTION))

    @property
    def rhythm_word(self) -> str:
        """For a table: "sinus", a key of `barolab.episodes.RHYTHMS`, or "not judged" for few beats."""
        judged = self.rhythm.episodes or not math.isnan(self.rhythm.irregularity_pct)
        return self.rhythm.kind if judged else "not judged"

    def stretch_notes(self) -> list[str]:
        """For each of the ``stretches``, which beats it holds and which methods were given it."""
        titles: dict[str, list[str]] = {}
        for name, stretch in self.stretches.items():
            titles.setdefault(describe(self.beats, stretch), []).append(METHODS[name].title)
        return [
            f"Methods that need an unbroken series ({'; '.join(names)}) were given the best stretch: {where}."
            for where, names in titles.items()
        ]

    def summary(self) -> dict[str, float]:
        """Every index under its own key. Complexity of SAP adds ``_sap``, and the vascular arm ``_pvr``."""
        found = {
            METHODS[name].key(key): float(value)
            for name, result in self.results.items()
            for key, value in result.summary().items()
        }
        absent = ("sap_mean", "sap_var") if self.beats.sap_mmhg is None else ()
        return {key: value for key, value in found.items() if key not in absent}

    def entries(self, *, main: bool = False) -> dict[str, Entry]:
        """The method, meaning and unit of every key, or of the main ones."""
        present = self.summary()
        return {
            method.key(key): Entry(method.title, meaning, unit)
            for method, result in ((METHODS[name], result) for name, result in self.results.items())
            for meaning, _, unit, key in result._rows()
            if method.key(key) in present and (key in method.main or not main)
        }

    @property
    def indexes(self) -> dict[str, tuple[str, str]]:  # type: ignore[override]
        """A caption that tells each key from the others, and its unit. `barolab.compare` reads these."""
        return {key: (f"{e.method}: {e.meaning}", e.unit) for key, e in self.entries().items()}

    def gains(self) -> dict[str, str]:
        """The keys of the summary that are gains from SAP to HP, each with a short label."""
        present = self.summary()
        return {key: label for key, label in gain_labels().items() if key in present}

    def gain_stretch(self) -> slice | None:
        """The beats behind the gains that need an unbroken series. None if they were given all."""
        return next((stretch for name, stretch in self.stretches.items() if METHODS[name].gains), None)

    def shown(self) -> dict[str, str]:
        """Every value as text, with its interval in brackets if it has one."""
        texts = {key: show_value(value) for key, value in self.summary().items()}
        for key, (low, high) in self.intervals.items():
            if not math.isnan(low):
                texts[key] += f" [{show_number(low)}, {show_number(high)}]"
        return texts


class _Frozen(Mapping[str, Any]):
    """A mapping that cannot be changed and, unlike a mapping proxy, can be sent to another process."""

    def __init__(self, content: Mapping[str, Any]) -> None:
        self._content = dict(content)

    def __getitem__(self, key: str) -> Any:
        return self._content[key]

    def __iter__(self) -> Any:
        return iter(self._content)

    def __len__(self) -> int:
        return len(self._content)

    def __repr__(self) -> str:
        return repr(self._content)


def describe(beats: Beats, stretch: slice) -> str:
    """A stretch by its beats, counted from 0, and by their times.

    >>> describe(Beats(hp_ms=[500] * 300), slice(100, 201))
    'the 101 beats numbered 100 to 200, from 50 to 100 s'
    """
    first, last = stretch.start, stretch.stop - 1
    times = f"from {beats.time_s[first]:.0f} to {beats.time_s[last]:.0f} s"
    return f"the {gaps.size(stretch)} beats numbered {first} to {last}, {times}"


def repaired_pct(beats: Beats, *channels: str) -> float:
    """The percentage of beats that have a repaired value in one of the channels named, or in any."""
    return 100 * count_repaired(beats, *channels) / len(beats)


def plain_notes(notes: tuple[str, ...]) -> list[str]:
    """The notes that are not cautions."""
    return [note for note in notes if not note.startswith(CAUTION)]


def show_value(value: float) -> str:
    """An index as text, or "none" if it has no value."""
    return "none" if math.isnan(value) else show_number(value)
