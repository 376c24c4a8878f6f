"""From one file to its indexes: read, clean, choose segments and analyse, with each step on record."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from barolab.analysis import cautions, report, segments, table
from barolab.analysis.file_findings import FileFindings, Part
from barolab.analysis.indexes import Analysis, analyze
from barolab.analysis.inputs import check_output, readable
from barolab.analysis.marks import with_marks
from barolab.analysis.segment_findings import plain_notes
from barolab.analysis.settings import Settings
from barolab.analysis.trials import find_trials
from barolab.beats import Beats
from barolab.errors import DataQualityWarning, InputError
from barolab.files import write_file
from barolab.prepare.clean import clean
from barolab.prepare.edit import edit_beats
from barolab.prepare.pairing import shift_channels
from barolab.prepare.rhythm import rhythm
from barolab.read import read_beats, read_waveforms
from barolab.results import html_table
from barolab.waveforms import Waveforms

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FileAnalysis(FileFindings):
    """What `analyze_file` did and found. ``found["lying"]`` is one segment's `Analysis`.

    Attributes
    ----------
    name : str
        The file's name in tables and reports.
    beats : Beats
        The whole recording after cleaning, with the notes of reading and cleaning.
    parts : tuple of Part
        Every segment, also those that could not be analysed.
    trials : tuple of Trial
        Every manoeuvre in the whole recording, with its times, also those that could not be analysed.
    """

    def __getitem__(self, name: str) -> Analysis:
        if name not in self.analyses:
            known = f"The segments are {', '.join(repr(part.name) for part in self.parts)}."
            raise InputError(f"Segment {name!r} has no result. {self.errors.get(name, known)}")
        return cast(Analysis, self.analyses[name])

    def rows(self) -> list[dict[str, Any]]:
        """One flat dictionary per segment: what was analysed, how, and every index.

        A manoeuvre's indexes join the first segment that ends after it began, or else the last. Only if no
        segment could be analysed does it get a row of its own.
        """
        rows = table.segment_rows(self)
        if not self.analyses:
            rows += [row for row in table.manoeuvre_rows(self) if not row["error"]]
        return rows

    def to_frame(self, *, manoeuvres: bool = False) -> pd.DataFrame:
        """The tidy table, with one row per segment; or, with ``manoeuvres=True``, one per manoeuvre."""
        import pandas as pd

        rows = table.manoeuvre_rows(self) if manoeuvres else self.rows()
        return pd.DataFrame(rows, columns=table.columns(rows))

    def save_table(
        self, path: str | os.PathLike[str], *, overwrite: bool = False, manoeuvres: bool = False
    ) -> Path:
        """Write the table that `to_frame` gives to a ``.csv`` or ``.json`` file."""
        target = check_output(path, table.SUFFIXES, filter(None, [self.path]), overwrite)
        rows = table.manoeuvre_rows(self) if manoeuvres else self.rows()
        return write_file(target, table.encode(rows, target.suffix), overwrite=overwrite)

    def save_report(
        self,
        path: str | os.PathLike[str],
        *,
        age: float | None = None,
        sex: str | None = None,
        postures: Mapping[str, str] | None = None,
        overwrite: bool = False,
    ) -> Path:
        """Write a self-contained web page with figures, notes, settings and a methods paragraph.

        With ``age`` in years and ``postures``, as in ``{"baseline": "lying", "upright": "standing"}``, it
        sets those segments against the published quartiles. ``sex`` is "female", "male" or None for both.
        ``age`` also selects the manoeuvres' normal ranges, and needs no ``postures`` for that.
        """
        found = self
        if age not in (None, self.settings.age) and self.trials:
            settings = replace(self.settings, age=age)
            with quietly():
                trials = tuple(trial.analysed(self.beats, settings) for trial in self.trials)
            found = replace(self, settings=settings, trials=trials)
        return report.save(found, path, age=age, sex=sex, postures=postures, overwrite=overwrite)

    def _steps(self) -> tuple[str, ...]:
        lines = []
        for name, analysis, selection, error in self.parts:
            said = " ".join([f"{selection}.", *analysis.stretch_notes()]) if analysis else error
            lines.append(f"{name}: {said}")
        lines += [trial.in_words for trial in self.trials if trial.error]
        return (*lines, *self.unsteady())

    def _repr_html_(self) -> str:
        tables = [html_table(self.beats.source, self.side_by_side(), self._steps())]
        if self.manoeuvres:
            notes = tuple(f"{trial.caption}: {note}" for trial in self.trials for note in trial.notes)
            tables.append(html_table("Manoeuvres, from the whole recording", report.trial_rows(self), notes))
        return report.boxes(self.cautions) + "".join(tables)

    def __repr__(self) -> str:
        rows = self.side_by_side()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        lines += [trial.in_words for trial in self.trials if not trial.error]
        return "\n".join([self.beats.source, *self.cautions, *lines, *self._steps()])


def analyze_file(path: str | os.PathLike[str], **settings: Any) -> FileAnalysis:
    """Read a file, clean it, and run `barolab.analyze` on the steadiest 256 beats of each segment.

    `Settings` lists the options. A file that cannot be read raises an error. A segment that cannot be
    analysed is listed in the result's ``errors``, and the others go on. Each manoeuvre that the events or
    ``marks`` give is analysed on the whole cleaned recording, and is found in ``manoeuvres``.

    Examples
    --------
    >>> from barolab.files import DATA
    >>> found = analyze_file(DATA / "examples" / "lying_standing.csv")
    >>> found.to_frame()[["segment", "n_beats"]].values.tolist()
    [['lying', 256], ['stand up', 256]]
    """
    chosen = Settings(**settings)
    beats = prepare(load(path, chosen), chosen)
    return analyze_prepared(beats, Path(path), readable(Path(path).name), chosen)


as_given = FileAnalysis.as_given  # the released name


@contextmanager
def quietly() -> Iterator[None]:
    """Leave out the warnings about the data. The notes and the cautions say the same, for each segment."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DataQualityWarning)
        yield


def load(path: str | os.PathLike[str], settings: Settings) -> Beats:
    """The file's beats as the settings say to read them, with the edits made."""
    with quietly():
        waveforms = load_waveforms(path, settings) if settings.edits else None
        if waveforms is None:
            return edit_beats(read_beats(path, **settings.reading), settings.edits)
        # An edited beat is measured again on the signals, so the rows are shifted only afterwards.
        beats = read_beats(path, **replace(settings, shift={}).reading)
        beats = edit_beats(
            beats, settings.edits, waveforms=waveforms, pressure_delay_s=settings.pressure_delay_s
        )
        return shift_channels(beats, settings.shift)


def load_waveforms(path: str | os.PathLike[str], settings: Settings) -> Waveforms | None:
    """The signals in which the file's beats are found, or None for a table of beats."""
    options = {name: settings.reading[name] for name in ("channels", "units", "fs_hz", "sheet", "encoding")}
    try:
        waveforms = read_waveforms(path, **options)
    except InputError:  # if the file is unreadable too, reading its beats says so
        return None
    return waveforms if {"ecg_mv", "pressure_mmhg"} & set(waveforms.channels) else None


def prepare(beats: Beats, settings: Settings) -> Beats:
    """The recording, cleaned if the settings say so."""
    with quietly():
        return clean(beats, keep=settings.keep, max_run=settings.max_run) if settings.clean else beats


def with_episodes(beats: Beats) -> Beats:
    """The beats with their rhythm on record, and so among their cautions, even if they were not cleaned."""
    return beats if beats.episodes else beats.replace(episodes=rhythm(beats).episodes)


@quietly()
def analyze_prepared(beats: Beats, path: Path, name: str, settings: Settings) -> FileAnalysis:
    """Choose the segments of a recording that has been read and cleaned, and analyse each."""
    least = settings.n_beats if settings.windows and settings.n_beats else segments.MIN_BEATS
    unmarked = with_episodes(beats).replace(label=name)
    beats = with_marks(unmarked, settings.marks)
    trials = tuple(trial.analysed(beats, settings) for trial in find_trials(unmarked, settings.marks))
    stretches = settings.segments
    if not stretches:
        stretches, notes = segments.default_stretches(beats, least)
        beats = beats.replace(notes=(*beats.notes, *notes))
    parts = []
    for title, limits in stretches.items():
        try:
            stretch = beats.between(*segments.resolve(beats, *limits))
            chosen, how = segments.choose(stretch, settings.n_beats, windows=settings.windows)
        except InputError as error:
            parts.append(Part(title, None, error=str(error)))
            continue
        for number, window in enumerate(chosen, start=1):
            own = f"{title}, window {number}" if settings.windows else title
            parts.append(_analyze_part(own, window.replace(label=f"{name}, {own}"), how, beats, settings))
    return FileAnalysis(
        name=name, path=path, beats=beats, settings=settings, parts=tuple(parts), trials=trials
    )


def _analyze_part(name: str, window: Beats, how: str, whole: Beats, settings: Settings) -> Part:
    try:
        found = analyze(window, intervals=settings.intervals, seed=settings.seed, manoeuvres=False)
    except InputError as error:
        return Part(name, None, error=str(error))
    notes = (*found.cautions, *cautions.about_the_rest(found, whole), *plain_notes(found.notes))
    return Part(name, replace(found, notes=notes), how)
