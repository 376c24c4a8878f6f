"""What was found in one file: the part of a `FileAnalysis` that its report reads."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Self

from barolab.analysis import cautions
from barolab.analysis.segment_findings import SegmentFindings
from barolab.analysis.settings import Settings
from barolab.analysis.trials import Trial
from barolab.beats import Beats
from barolab.results import Result, draw, show_number

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SETTLING_S = 15  # a segment that begins this soon after a manoeuvre's start holds its first swings


class Part(NamedTuple):
    """One segment: its analysis and how its beats were chosen, or else the reason why there is none."""

    name: str
    analysis: SegmentFindings | None
    selection: str = ""
    error: str = ""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FileFindings:
    """A recording's segments and manoeuvres. `barolab.analysis.FileAnalysis` describes the fields."""

    name: str
    path: Path | None
    beats: Beats
    settings: Settings
    parts: tuple[Part, ...]
    trials: tuple[Trial, ...] = ()

    @classmethod
    def as_given(cls, analysis: SegmentFindings) -> Self:
        """One analysis in the form that a report takes, with no step of cleaning or choosing."""
        beats = analysis.beats
        settings = Settings(clean=False, n_beats=None, intervals=bool(analysis.intervals), seed=analysis.seed)
        part = Part("all beats", analysis, f"the {len(beats)} beats that were given")
        return cls(name=beats.source or "Beats", path=None, beats=beats, settings=settings, parts=(part,))

    @property
    def analyses(self) -> dict[str, SegmentFindings]:
        """The segments that were analysed, by name."""
        return {part.name: part.analysis for part in self.parts if part.analysis is not None}

    @property
    def manoeuvres(self) -> dict[str, Result]:
        """The result of each manoeuvre, under names such as "valsalva", "orthostatic" and "orthostatic 2"."""
        return {trial.name: trial.result for trial in self.trials if trial.result is not None}

    @property
    def errors(self) -> dict[str, str]:
        """Why each segment that has no analysis has none."""
        return {part.name: part.error for part in self.parts if part.error}

    @property
    def cautions(self) -> tuple[str, ...]:
        """What to read before the indexes are trusted. That on the rhythm names the segments it concerns."""
        if self.path is None and len(self.analyses) == 1:  # beats that came from no file
            return next(iter(self.analyses.values())).cautions
        return cautions.about_the_file(self.beats, self.analyses)

    def unsteady(self) -> list[str]:
        """A warning for each segment during which, or just before which, a manoeuvre begins."""
        warnings = []
        for name, analysis in self.analyses.items():
            first_s, last_s = analysis.beats.time_s[0] - SETTLING_S, analysis.beats.time_s[-1]
            if inside := [trial.caption for trial in self.trials if first_s < trial.start_s < last_s]:
                warnings.append(
                    f"The beats of “{name}” hold a manoeuvre ({'; '.join(inside)}). The methods for a steady "
                    "state were run on them too, but their indexes are not resting values."
                )
        return warnings

    def side_by_side(self) -> list[tuple[str, ...]]:
        """The main indexes as text, with a column per segment; and their difference if there are two."""
        found = self.analyses
        captions = {key: entry for one in found.values() for key, entry in one.entries(main=True).items()}
        shown = [one.shown() for one in found.values()]
        pair = len(found) == 2
        rows = [("Method", "Index", "Unit", *found, *(["Second − first"] if pair else []))]
        for key, entry in captions.items():
            cells = [texts.get(key, "").replace(" ", "\N{NO-BREAK SPACE}") for texts in shown]
            if pair:
                first, second = (one.summary().get(key, math.nan) for one in found.values())
                # Phases of 3.1 and -3.1 rad are close together.
                change = math.remainder(second - first, math.tau) if entry.unit == "rad" else second - first
                known = not math.isnan(change) and entry.unit != "1 or 0"  # a yes or a no has no difference
                sign = "+" if change > 0 else ""
                cells.append(sign + show_number(change) if known else "")
            rows.append((*entry, *cells))
        return rows

    def plot(self) -> Figure:
        """Draw the whole recording, with the beats that were analysed shaded."""
        return draw("analysis.plot_overview", self.beats, {n: a.beats for n, a in self.analyses.items()})
