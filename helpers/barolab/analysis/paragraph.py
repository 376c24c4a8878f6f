"""A methods paragraph that says what was done to one file, and nothing that was not."""

import math
import re
from collections import Counter
from itertools import groupby

from barolab import __version__
from barolab.analysis.catalogue import METHODS
from barolab.analysis.cautions import listed
from barolab.analysis.file_findings import FileFindings
from barolab.analysis.marks import describe_mark, when
from barolab.analysis.segment_findings import SegmentFindings, repaired_pct
from barolab.beats import CHANNELS
from barolab.methods.gaps import OverGaps


def methods_paragraph(found: FileFindings) -> tuple[str, list[str]]:
    """The paragraph, and the references that its numbers point to."""
    cited: list[str] = []

    def cite(sentence: str) -> str:
        def number(match: re.Match[str]) -> str:
            if match[2] not in cited:
                cited.append(match[2])
            authors = f"{match[1]}{match[2][:-5]} et al. " if match[1] else ""
            return f"{authors}[{cited.index(match[2]) + 1}]"

        return re.sub(r"(after |of )?\[([^]]+)\]", number, sentence)

    settings, analyses = found.settings, found.analyses
    pressure = " and systolic arterial pressure (SAP)" if "sap_mmhg" in found.beats.channels else ""
    sentences = ["The data were simulated."] if found.beats.simulated else []
    sentences.append(f"Beat series of heart period (HP){pressure} were analysed with barolab {__version__}.")
    sentences += _changes(found)
    if settings.clean:
        kept = ", except those marked to be kept" if settings.keep else ""
        sentences.append(
            "Faulty values were found automatically and replaced by shape-preserving cubic interpolation, "
            f"at most {settings.max_run} in a row{kept}."
        )
    elif found.beats.repairs:
        sentences.append(
            "Faulty values had been replaced beforehand by shape-preserving cubic interpolation."
        )
    else:
        sentences.append("barolab repaired no value.")
    for _, group in groupby((p for p in found.parts if p.analysis), key=lambda part: part.selection):
        parts = list(group)  # the windows of one stretch were all chosen alike
        names = f"“{parts[0].name}” to “{parts[-1].name}”" if len(parts) > 1 else f"“{parts[0].name}”"
        share = max(repaired_pct(analyses[part.name].beats) for part in parts)
        sentences.append(
            f"For {names} we took {parts[0].selection}; "
            f"{'up to ' if len(parts) > 1 else ''}{share:.1f} % of the beats taken had been repaired."
        )
    sentences.append("The rhythm was screened by barolab's own rules, from the heart periods alone.")
    if sinus := [name for name, one in analyses.items() if one.rhythm_word == "sinus"]:
        sentences.append(f"It looked like sinus rhythm in {listed(sinus)}.")
    sentences += found.cautions
    for name, analysis in analyses.items():
        sentences += _gaps(name, analysis)
    for key, method in METHODS.items():
        # Segments can differ in a setting, as when one is shorter than the TRS window.
        said = {n: method.sentence.format(a.results[key]) for n, a in analyses.items() if key in a.results}
        for sentence in dict.fromkeys(said.values()):
            some = [f"“{name}”" for name in said if said[name] == sentence]
            only = f" (for {', '.join(some)} only)" if len(some) < len(analyses) else ""
            sentences.append(f"{cite(sentence)[:-1]}{only}.")
        for own, sentence in method.also.items():
            values = (one.summary().get(method.key(own), math.nan) for one in analyses.values())
            if any(map(math.isfinite, values)):
                sentences.append(cite(sentence))
    for key in dict.fromkeys(trial.method for trial in found.trials if trial.result):
        done = [trial for trial in found.trials if trial.method == key and trial.result]
        times = " and ".join(when(trial.start_s, trial.stop_s) for trial in done)
        sentences.append(f"For “{METHODS[key].title}”, {times}, we took the whole recording.")
        sentences += map(cite, dict.fromkeys(METHODS[key].sentence.format(trial.result) for trial in done))
    if any(analysis.intervals for analysis in analyses.values()):
        sentences.append(
            "The 95 % intervals came from an autoregressive bootstrap, and show scatter, not bias."
        )
    works = {name: work for method in METHODS.values() for name, work in method.cites.items()}
    return " ".join(sentences), [works[name] for name in cited]


def _changes(found: FileFindings) -> list[str]:
    """What the user had moved or edited before any cleaning."""
    sentences, settings = [], found.settings
    if delay_s := settings.pressure_delay_s:
        sentences.append(
            f"The pressure signal was moved {abs(delay_s):g} s {'earlier' if delay_s > 0 else 'later'}."
        )
    for channel, rows in settings.shift.items():
        if rows:
            name = (
                "All pressure values" if channel == "pressure" else f"The values of {CHANNELS[channel].name}"
            )
            beats = "1 beat" if abs(rows) == 1 else f"{abs(rows)} beats"
            sentences.append(f"{name} were moved {beats} {'later' if rows > 0 else 'earlier'}.")
    if edits := Counter(edit.action for edit in found.beats.edits):
        done = {"add": "added", "move": "moved", "delete": "deleted"}
        counts = ", ".join(f"{count} {done[action]}" for action, count in edits.items())
        sentences.append(f"Beat marks were edited by hand ({counts}).")
    if settings.marks:
        sentences.append(f"Manoeuvres were marked by hand ({'; '.join(map(describe_mark, settings.marks))}).")
    return sentences


def _gaps(name: str, analysis: SegmentFindings) -> list[str]:
    """How the gaps in one segment were dealt with, if it has any."""
    stepped = [result for result in analysis.results.values() if isinstance(result, OverGaps)]
    shares = [result.coverage.left_out_pct for result in stepped if result.coverage.n_gaps]
    sentences = analysis.stretch_notes()
    if shares:
        sentences.insert(
            0,
            "Methods that work on short runs or windows used only those that held no gap, which left out "
            f"up to {max(shares):.1f} % of the time.",
        )
    return [f"The beats of “{name}” had gaps.", *sentences] if sentences else []
