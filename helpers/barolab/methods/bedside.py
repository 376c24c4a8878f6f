"""What the bedside tests share: reading a peak, a trough or a mean from a trace that may have faults.

These indexes rest on single beats, so one ectopic beat or one gap in the wrong place would change them.
"""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from barolab.beats import Beats
from barolab.errors import InputError
from barolab.methods.normal_ranges import NormalRange, normal_ranges
from barolab.methods.series import gap_after, is_repaired, quality_notes, rhythm_advice, runs
from barolab.prepare.faults import find_faults
from barolab.prepare.nearby import in_range
from barolab.recording import CAUTION
from barolab.results import Array, Result

NAMES = {"hp_ms": "heart period", "sap_mmhg": "systolic pressure", "dap_mmhg": "diastolic pressure"}
SHORT_GAP_S = 2.5  # too short to hide a wave, unless it lies right beside the peak
LONGEST_STEP_S = 6.0  # a longer run of faulty beats is a gap
LEAST_FOR_A_MEAN_S = 8.0
LONE_SHORT, LONE_LONG = 0.10, 0.15  # a period this far beyond both neighbours may be a fault
OFF_THE_LINE = 0.12  # how far an ectopic period and its pause lie from the line between their neighbours
SHORTER_BY, SHORTER_ON_A_RISE = 0.20, 0.05  # how much shorter it is than the period before
PAUSE_LONGER_BY = 0.03  # how much longer its pause is than the period after
STEEP_RISE = 1.25  # a rise in period over three beats, as after a strain
NOISY_MMHG = 0.2  # the least jitter of a measured pressure; a drawn curve may be flat without being frozen


class Point(NamedTuple):
    """One beat's time and value. Both are NaN if the beat could not be found."""

    time_s: float = math.nan
    value: float = math.nan


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Bedside(Result):
    """The result of a bedside test.

    Attributes
    ----------
    beats : Beats
        The beats around the test, as they were given.
    set_aside_s : array
        The times of the beats whose period was taken for a fault, and not used.
    start_s, stop_s : float
        When the test began and ended.
    age : float or None
        The age for which `normal` gives the ranges.
    """

    beats: Beats
    set_aside_s: Array
    start_s: float
    stop_s: float
    age: float | None = None

    @property
    def normal(self) -> tuple[NormalRange, ...]:
        """The published ranges for this age, each with its source and age group."""
        return normal_ranges(self.indexes, self.age)


@dataclass
class Trace:
    """The beats around one test, with NaN for every value that cannot be used.

    Lost beats have rows of their own. Each reading that fails adds its reason to ``notes``.
    """

    beats: Beats
    time_s: Array
    values: dict[str, Array]
    set_aside: dict[str, np.ndarray]
    end_s: float
    notes: list[str] = field(default_factory=list)

    def within(self, start_s: float, stop_s: float) -> slice:
        """The rows that begin from ``start_s`` up to ``stop_s``."""
        first, stop = np.searchsorted(self.time_s, [start_s - 1e-9, stop_s - 1e-9]).tolist()
        return slice(first, stop)

    def gaps(self, name: str, rows: slice) -> list[tuple[int, int]]:
        """The runs of rows that lack a value. A few beats that were set aside are no gap."""
        found = [(rows.start + a, rows.start + b) for a, b in runs(np.isnan(self.values[name][rows]))]
        return [
            (first, stop)
            for first, stop in found
            if not self.set_aside[name][first:stop].all() or self.lasts_s(first, stop) > LONGEST_STEP_S
        ]

    def lasts_s(self, first: int, stop: int) -> float:
        """How long these rows last."""
        return float((self.time_s[stop] if stop < len(self.time_s) else self.end_s) - self.time_s[first])

    def lose_to_gap(self, what: str, name: str, first: int, stop: int) -> None:
        """Note that a gap has cost a reading."""
        start_s, length_s = self.time_s[first], self.lasts_s(first, stop)
        fix = rhythm_advice(self.beats) or "bl.clean(beats) fills up to 4 beats; otherwise repeat the test."
        self.notes.append(
            f"No {what}: {NAMES[name]} is missing from {start_s:.1f} to {start_s + length_s:.1f} s. {fix}"
        )

    def highest(self, what: str, name: str, rows: slice, *, first_wave: bool = False) -> Point:
        """The highest value in these rows, unless a gap may hide a higher one.

        With ``first_wave``, a gap does no harm once the peak has been passed.
        """
        return self._extreme(what, name, rows, self.values[name][rows], first_wave)

    def lowest(self, what: str, name: str, rows: slice) -> Point:
        """The lowest value, likewise."""
        return self._extreme(what, name, rows, -self.values[name][rows], first_wave=False)

    def _extreme(self, what: str, name: str, rows: slice, heights: Array, first_wave: bool) -> Point:
        if np.isnan(heights).all():
            if heights.size:
                self.lose_to_gap(what, name, rows.start, rows.stop)
            else:
                self.notes.append(f"No {what}: no beat begins in its part of the test. Check the times.")
            return Point()
        at = rows.start + int(np.nanargmax(heights))
        gaps = self.gaps(name, rows)
        for first, stop in gaps:
            beside = first - 1 <= at <= stop
            passed = first_wave and at < first - 2
            if beside or not (passed or self.lasts_s(first, stop) <= SHORT_GAP_S):
                self.lose_to_gap(what, name, first, stop)
                return Point()
        if gaps:
            self.notes.append(f"The {what} was read clear of a gap at {self.time_s[gaps[0][0]]:.1f} s.")
        self.check_beat(what, name, at)
        return Point(float(self.time_s[at]), float(self.values[name][at]))

    def check_beat(self, what: str, name: str, at: int) -> bool:
        """Whether an index rests on a period that stands alone, which is then noted."""
        if name != "hp_ms":
            return False
        beside = self.values[name][[max(at - 1, 0), min(at + 1, len(self.time_s) - 1)]]
        change = self.values[name][at] / beside - 1
        alone = bool((change > LONE_LONG).all() or (change < -LONE_SHORT).all())
        if alone:
            self.notes.append(
                f"{CAUTION}The {what}, at {self.time_s[at]:.1f} s, stands out from both its neighbours. "
                "Check on the ECG whether it is ectopic. bl.clean(beats, repair=[time_s]) replaces one."
            )
        return alone

    def mean(self, what: str, name: str, start_s: float, stop_s: float) -> float:
        """The mean of the values that are there, if they are enough."""
        rows = self.within(start_s, stop_s)
        values = self.values[name][rows]
        known = ~np.isnan(values)
        known_s = sum(self.lasts_s(rows.start + first, rows.start + stop) for first, stop in runs(known))
        if known_s < LEAST_FOR_A_MEAN_S:
            self.notes.append(
                f"No {what}: it needs {LEAST_FOR_A_MEAN_S:g} s of {NAMES[name]} between {start_s:.0f} and "
                f"{stop_s:.0f} s, but there are {known_s:.0f} s. Give beats that cover that time."
            )
            return math.nan
        if self.gaps(name, rows):
            self.notes.append(f"The {what} leaves out {(~known).sum()} of {known.size} beats, for gaps.")
        return float(values[known].mean())

    def set_aside_s(self, start_s: float, stop_s: float) -> Array:
        """The times of the periods that were set aside in this span."""
        rows = self.within(start_s, stop_s)
        return self.time_s[rows][self.set_aside["hp_ms"][rows]]

    def all_notes(self, start_s: float, stop_s: float) -> tuple[str, ...]:
        """The beats' own cautions, the faults met in this span, and the notes on the readings."""
        notes = list(quality_notes(self.beats, paper_beats=0))
        if (faulty_s := self.set_aside_s(start_s, stop_s)).size:
            notes.append(
                f"Periods set aside as ectopic, missed or extra beats: {faulty_s.size}, "
                f"the first at {faulty_s[0]:.1f} s. No index uses them."
            )
        return tuple(dict.fromkeys([*notes, *self.notes]))


def end_of(beats: Beats) -> float:
    """When the last beat ends, in s."""
    last_ms = beats.hp_ms[-1]
    return float(beats.time_s[-1] + (last_ms / 1000 if last_ms > 0 else 0))


def check_inside(beats: Beats, what: str, *times_s: float) -> None:
    """Refuse a test that does not lie within the beats."""
    if min(times_s) < beats.time_s[0] - SHORT_GAP_S or max(times_s) > end_of(beats):
        when = " to ".join(f"{time_s:g}" for time_s in times_s)
        raise InputError(
            f"The {what} ({when} s) is outside these beats, which run from {beats.time_s[0]:.1f} to "
            f"{end_of(beats):.1f} s. Give times in s on the beats' own clock, or give the whole recording."
        )


def trace_of(beats: Beats, start_s: float, stop_s: float) -> Trace:
    """The trace from ``start_s`` to ``stop_s``, with a beat to spare at each end."""
    first, stop = np.searchsorted(beats.time_s, [start_s, stop_s]).tolist()
    part = beats[max(first - 1, 0) : stop + 1]
    values = {name: np.array(in_range(part, name)) for name in NAMES if name in part.channels}
    set_aside = _faulty(part, values)
    for name in values:
        values[name][set_aside[name]] = np.nan

    lost_s: list[float] = []
    for beat in np.flatnonzero(gap_after(part) & (part.hp_ms[:-1] > 0)).tolist():
        period_s = max(part.hp_ms[beat] / 1000, 0.25)
        begin_s = max(part.time_s[beat] + period_s, start_s - period_s)
        until_s = min(part.time_s[beat + 1] - period_s / 2, stop_s + period_s)
        lost_s.extend(np.arange(begin_s, until_s, period_s))
    rows = np.searchsorted(part.time_s, lost_s)
    return Trace(
        beats=part,
        time_s=np.insert(part.time_s, rows, lost_s),
        values={name: np.insert(series, rows, np.nan) for name, series in values.items()},
        set_aside={name: np.insert(mask, rows, False) for name, mask in set_aside.items()},
        end_s=end_of(part),
    )


def _faulty(beats: Beats, values: dict[str, Array]) -> dict[str, np.ndarray]:
    """Which values to set aside. A frozen pressure is blanked in ``values`` instead, since it is a gap.

    Of what `barolab.clean` would repair, a lone long period and a spike of pressure are kept: the tests
    themselves cause both.
    """
    hp = values["hp_ms"]
    faulty = {name: np.zeros(len(beats), bool) for name in values}
    periods = [(short, short + 2) for short in _short_then_long(hp)]
    for kind, spans, _ in find_faults(beats):
        if kind in ("missed", "extra") or (kind == "ectopic" and _ends_in_pause(hp, *spans["hp_ms"])):
            periods.append(spans["hp_ms"])
        elif kind == "implausible" and "hp_ms" in spans:
            faulty["hp_ms"][slice(*spans["hp_ms"])] = True
        elif kind == "plateau":
            for name in spans.keys() & values.keys() - {"hp_ms"}:
                if _jitters(beats.channel(name)):
                    values[name][slice(*spans[name])] = np.nan
    for first, stop in periods:
        for name, mask in faulty.items():
            later = 1 if name == "sap_mmhg" else 0  # a pulse follows from the period before it
            mask[first + later : stop + later] = True
    faulty["hp_ms"] &= ~is_repaired(beats, "hp_ms")
    return faulty


def _short_then_long(hp: Array) -> list[int]:
    """Each period that is suddenly short and followed by a pause, however steep the slope that it lies on."""
    before, short, pause, after = hp[:-3], hp[1:-2], hp[2:-1], hp[3:]
    step = (after - before) / 3
    # A steep rise hides part of the shortening. A large sinus arrhythmia also leaps up, but from a fall.
    rising = (after > STEEP_RISE * before) & (before >= np.r_[0, hp][: len(before)])
    sudden = np.where(rising, SHORTER_ON_A_RISE, SHORTER_BY)
    early = (short < (1 - sudden) * before) & (short < (1 - OFF_THE_LINE) * (before + step))
    late = (pause > (1 + PAUSE_LONGER_BY) * after) & (pause > (1 + OFF_THE_LINE) * (after - step))
    return [int(beat) + 1 for beat in np.flatnonzero(early & late)]


def _ends_in_pause(hp: Array, first: int, stop: int) -> bool:
    """Whether the last of these periods is longer than the sinus period on either side."""
    beside = np.r_[hp[max(first - 1, 0) : first], hp[stop : stop + 1]]
    last = hp[stop - 1]
    return bool((last > (1 + PAUSE_LONGER_BY) * beside).any() and not (last <= beside[-1:]).any())


def _jitters(pressure: Array) -> bool:
    bends = np.abs(np.diff(pressure[~np.isnan(pressure)], 2))
    return bool(bends.size and np.median(bends) > NOISY_MMHG)
