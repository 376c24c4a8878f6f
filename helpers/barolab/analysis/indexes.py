"""Every method that the channels allow, on the beats given."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from barolab.analysis import report
from barolab.analysis.catalogue import METHODS, Method
from barolab.analysis.file_findings import FileFindings
from barolab.analysis.marks import when
from barolab.analysis.segment_findings import NOT_MARKED, SegmentFindings, describe, plain_notes, repaired_pct
from barolab.analysis.segment_findings import Entry as Entry  # released here
from barolab.analysis.segments import best_stretch, refuse_bigeminy
from barolab.analysis.settings import check_age
from barolab.analysis.trials import Trial, find_trials
from barolab.beats import CHANNELS, Beats
from barolab.errors import InputError, check_choice, check_count
from barolab.methods import gaps
from barolab.methods.main_indexes import PLANS
from barolab.methods.series import PAPER_BEATS, check_beats, detrend
from barolab.methods.uncertainty import interval
from barolab.prepare.clean import PAPER_SHARE
from barolab.prepare.faults import find_faults
from barolab.prepare.rhythm import rhythm
from barolab.prepare.stationarity import core_channels
from barolab.readers.names import first_few
from barolab.results import Result, html_table

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Analysis(SegmentFindings):
    """The results of all the methods for one stretch of beats.

    Attributes
    ----------
    results : mapping
        Each method's own result by name, as in ``results["cross_spectrum"].plot()``.
    skipped : mapping
        For each method that was not run, the reason.
    intervals : mapping
        The low and high 95 % limits of the main indexes, by key. Empty unless they were asked for.
    rhythm : Rhythm
        The answer of `barolab.rhythm` for these beats.
    stretches : mapping
        For each method that cannot step over the gaps in these beats, the slice of them that it was given.
    """

    def to_frame(self) -> pd.DataFrame:
        """A table with one row per index, named by its key. With gaps, ``stretch`` names each one's beats."""
        import pandas as pd

        entries = self.entries()
        table = pd.DataFrame(list(entries.values()), pd.Index(list(entries), name="key"))
        table.insert(2, "value", pd.Series(self.summary()))
        if self.intervals:
            table = table.join(pd.DataFrame(dict(self.intervals), ["low", "high"]).T)
        if self.stretches:
            given = {METHODS[name].title: describe(self.beats, one) for name, one in self.stretches.items()}
            table["stretch"] = [given.get(title, "all beats") for title in table["method"]]
        return table

    def save_report(self, path: str | os.PathLike[str], **options: Any) -> Path:
        """Write a self-contained web page. The options are those of `FileAnalysis.save_report`.

        For the published quartiles, the one segment is called "all beats".
        """
        analysis = self
        if options.get("age") is not None and any(METHODS[name].marks for name in self.results):
            analysis = analyze(self.beats, intervals=bool(self.intervals), seed=self.seed, age=options["age"])
            if not options.get("postures"):  # the age was for the normal ranges alone
                options |= {"age": None, "sex": None}
        return report.save(FileFindings.as_given(analysis), path, **options)

    def _rows(self) -> list[tuple[str, ...]]:
        shown = self.shown()
        return [(f"{e.method}: {e.meaning}", shown[k], e.unit, k) for k, e in self.entries(main=True).items()]

    def _remarks(self) -> tuple[str, ...]:
        reasons = self.skipped.items()
        skipped = [f"Not run: {METHODS[name].title}. {why}" for name, why in reasons if why != NOT_MARKED]
        if unmarked := [METHODS[name].title for name, why in reasons if why == NOT_MARKED]:
            skipped.append(f"Not run, since no event marks them: {', '.join(unmarked)}.")
        count = f"These are the main indexes: .to_frame() has all {len(self.summary())}."
        remarks = [f"The rhythm {self.rhythm.verdict}.", *self.stretch_notes(), count, *skipped]
        return tuple(dict.fromkeys(remarks + plain_notes(self.notes)))

    def _repr_html_(self) -> str:
        rows = [("Index", "Value", "Unit", "Key"), *self._rows()]
        return report.boxes(self.cautions) + html_table(self._caption(), rows, self._remarks())

    def __repr__(self) -> str:
        lines = [f"{key:<22}{value:>8} {unit}".rstrip() for _, value, unit, key in self._rows()]
        notes = [f"Note: {note}" for note in self._remarks()]
        return "\n  ".join([self._caption(), *self.cautions, *lines, *notes])


def analyze(
    beats: Beats, *, intervals: bool = False, seed: int = 0, age: float | None = None, manoeuvres: bool = True
) -> Analysis:
    """Run every method that the channels allow, each with its defaults. The stationarity test is calibrated.

    Nothing is cleaned and no segment is chosen here: see `barolab.clean`, `barolab.stationary_segment`, or
    `barolab.analysis.analyze_file`, which does both. A method that lacks a channel, or refuses the beats
    as too few, is listed in ``.skipped`` with the reason. So is a manoeuvre, such as the Valsalva, unless
    an event among these beats marks it. Of one that was done twice, this takes the first.

    A method steps over gaps if it can. The others are given the longest unbroken stretch, in sinus rhythm if
    there are 64 such beats in a row, and ``.stretches`` names it. `barolab.rhythm` is run first:
    ``.cautions`` tells of any other rhythm, and beats that are mostly bigeminy are refused.

    Parameters
    ----------
    beats : Beats
        One steady condition: 256 beats in most of the papers.
    intervals : bool
        Add a 95 % interval to each index for which `barolab.interval` has one. This takes some seconds.
    seed : int
        For the intervals and the stationarity test.
    age : float, optional
        In years, for the manoeuvres' normal ranges.
    manoeuvres : bool
        False leaves the manoeuvres out altogether.

    Examples
    --------
    >>> from barolab import Model
    >>> beats = Model.pure_delay(gain=10, delay_s=2).simulate(n_beats=600)
    >>> found = analyze(Beats(hp_ms=beats.hp_ms, sap_mmhg=beats.sap_mmhg))
    >>> round(found.summary()["brs_lf"]), found.skipped["causal_spectrum_pvr"]
    (10, 'There is no channel for PVR, or MAP and CO.')
    """
    check_beats(beats)
    check_choice("intervals", intervals, True, False)
    check_choice("manoeuvres", manoeuvres, True, False)
    check_count("seed", seed)
    check_age(age)
    found_rhythm = rhythm(beats)
    marked = beats.replace(episodes=found_rhythm.episodes)  # so that every result has the caution
    refuse_bigeminy(marked)
    gaps.usable_stretches(marked, *core_channels(beats), min_beats=3, varying=False)

    trials = find_trials(marked) if manoeuvres else []
    results, skipped, notes, stretches = {}, {}, {}, {}
    limits: dict[str, tuple[float, float]] = {}
    for name, method in METHODS.items():
        if method.marks and not manoeuvres:
            continue
        stretch, given = None, marked
        try:
            if method.marks:
                results[name] = _first([one for one in trials if one.method == name], marked, seed, age)
            else:
                method.check_channels(beats.channels)
                if stretch := _stretch_for(method, marked):
                    given = marked[stretch]
                results[name] = method.run(given, seed)
        except InputError as error:
            skipped[name] = (
                f"The best unbroken stretch is {describe(beats, stretch)}. {error}" if stretch else str(error)
            )
            continue
        if stretch:
            stretches[name] = stretch
        notes[method.title] = results[name].notes
        if intervals and method.call.__name__ in PLANS:
            found, remarks = _intervals(method, given, seed)
            limits |= found
            notes[method.title] += remarks
    analysis = Analysis(
        beats=beats,
        results=results,
        skipped=skipped,
        intervals=limits,
        seed=seed,
        rhythm=found_rhythm,
        stretches=stretches,
        source=beats.source,
    )
    return replace(
        analysis, notes=(*marked.cautions, *_doubts(marked), *analysis.stretch_notes(), *_merged(notes))
    )


def _first(done: list[Trial], beats: Beats, seed: int, age: float | None) -> Result:
    """A manoeuvre's result for the first time that it was done, with a note if there were others."""
    if not done:
        raise InputError(NOT_MARKED)
    result = done[0].run(beats, seed, age)
    if len(done) == 1:
        return result
    note = (
        f"It was done {len(done)} times. This is the first, {when(done[0].start_s)}; analyze_file gives each."
    )
    return replace(result, notes=(*result.notes, note))


def _stretch_for(method: Method, beats: Beats) -> slice | None:
    """The best unbroken stretch, if the method needs one and the beats have gaps. None means all."""
    channels = (*core_channels(beats), *method.reads(beats.channels))
    if method.steps_over_gaps or gaps.unbroken(beats, *channels) in ([], [slice(0, len(beats))]):
        return None
    return best_stretch(beats, *channels)


def _intervals(method: Method, beats: Beats, seed: int) -> tuple[dict[str, Any], tuple[str, ...]]:
    try:
        found = interval(method.call, beats, seed=seed, **method.options)
    except InputError as error:
        return {}, (f"No interval. {error}",)
    return {method.key(key): pair for key, pair in found.limits.items()}, found.notes


def _doubts(beats: Beats) -> list[str]:
    """What is wrong with the beats themselves, whichever method is used."""
    notes = []
    found = {fault.kind for fault in find_faults(beats) if set(fault.spans) & set(core_channels(beats))}
    if kinds := sorted(found - {"missing", "gap"}):  # no method takes these for beats
        notes.append(f"These beats hold faults that were not repaired ({', '.join(kinds)}): see bl.clean.")
    if repaired_pct(beats, *core_channels(beats)) > 100 * PAPER_SHARE:
        notes.append(
            f"HP or SAP was repaired in more than the {PAPER_SHARE:.0%} of beats that the papers accept."
        )
    inside = [repr(label) for time_s, label in beats.events if beats.time_s[1] < time_s < beats.time_s[-1]]
    if inside:
        listed = first_few(inside, 5)
        notes.append(f"Events fall among these beats ({listed}): check that they are one condition.")
    sound = gaps.complete(beats, *core_channels(beats))
    for name in core_channels(beats):
        # The methods, and the choice of the steadiest window, remove a trend and so cannot see one.
        values = beats.channel(name)[sound]
        trend = values - detrend(values, beats.time_s[sound])
        if np.ptp(values) > 0 and trend.var() > values.var() / 2:
            notes.append(
                f"{CHANNELS[name].name} drifts by {trend[-1] - trend[0]:+.0f} {CHANNELS[name].unit} across "
                "these beats, which is most of its variance: check that they are one steady state."
            )
    if len(beats) > 2 * PAPER_BEATS:
        notes.append(
            f"{len(beats)} beats were taken as one steady stretch, where the papers take 256 or 300."
        )
    return notes


def _merged(notes: dict[str, tuple[str, ...]]) -> list[str]:
    """Each note once, less the cautions. It names its methods if they are few, or if it is on gaps."""
    titles: dict[str, list[str]] = {}
    for title, own in notes.items():
        for note in dict.fromkeys(plain_notes(own)):
            titles.setdefault(note, []).append(title)
    merged = []
    for note, names in titles.items():
        if len(names) <= 2:
            note = f"{' and '.join(names)}: {note}"
        elif note.startswith(gaps.STEPPED):
            note = f"{', '.join(names)}: {note}"
        merged.append(note)
    return merged
