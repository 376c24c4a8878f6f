"""The report: one web page that holds its own figures, runs no script and asks for nothing from outside."""

from __future__ import annotations

import base64
import os
import platform
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from html import escape
from importlib.metadata import version
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from barolab import __version__
from barolab.analysis import reference
from barolab.analysis.catalogue import METHODS
from barolab.analysis.file_findings import FileFindings
from barolab.analysis.inputs import check_output
from barolab.analysis.marks import describe_mark
from barolab.analysis.paragraph import methods_paragraph
from barolab.analysis.segment_findings import NOT_MARKED, SegmentFindings, plain_notes, repaired_pct
from barolab.analysis.settings import Settings
from barolab.beats import Beats
from barolab.files import write_file
from barolab.prepare.edit import describe_edit
from barolab.recording import CAUTION
from barolab.results import draw

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SUFFIXES = (".html", ".htm")
MOST_IN_DETAIL = 6  # segments of one file that get figures of their own
MOST_TRIALS_DRAWN = 12
_LIBRARIES = ("numpy", "scipy", "pandas", "matplotlib")
_BOX = "border-left:4px solid #D55E00;padding:4px 10px;margin:6px 0"
_STYLE = """
body{font:15px/1.5 system-ui,sans-serif;color:#222;background:#fff;max-width:920px;margin:2em auto;
padding:0 1em;overflow-wrap:break-word}
h2{border-bottom:2px solid #332288;margin-top:1.8em}h3{margin:1.5em 0 .4em}
img{max-width:100%;display:block;margin:1em 0}.wide{overflow-x:auto;margin-bottom:1em}
table{border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums}
th,td{text-align:left;vertical-align:top;padding:2px 14px 2px 0;border-bottom:1px solid #e4e4e4}
th{border-color:#222}summary{cursor:pointer;margin:.5em 0}li{font-size:14px}
.caution{border-left:4px solid #D55E00;padding:4px 10px}pre{white-space:pre-wrap}
@media print{img,tr{break-inside:avoid}h2,h3{break-after:avoid}}
"""


def save(
    found: FileFindings,
    path: str | os.PathLike[str],
    *,
    age: float | None = None,
    sex: str | None = None,
    postures: Mapping[str, str] | None = None,
    overwrite: bool = False,
) -> Path:
    """Write one file's report. `FileAnalysis.save_report` describes the options."""
    target = check_output(path, SUFFIXES, filter(None, [found.path]), overwrite)
    if postures and age is None:
        age = found.settings.age
    only_for_manoeuvres = found.trials and age is not None and not postures
    places = [] if only_for_manoeuvres else reference.place(found.analyses, age, sex, postures)
    settings = found.settings if found.path else None  # beats that came from no file had no such steps
    return write_file(target, page([(found.name, section(found, places))], settings), overwrite=overwrite)


def page(sections: Sequence[tuple[str, str]], settings: Settings | None) -> bytes:
    """The whole report, from each file's name and its `section` or `failure`."""
    title = escape(sections[0][0] if len(sections) == 1 else f"{len(sections)} files")
    links = "".join(f'<li><a href="#file{i}">{escape(name)}</a></li>' for i, (name, _) in enumerate(sections))
    versions = [f"barolab {__version__}", f"Python {platform.python_version()}"]
    versions += [f"{name} {version(name)}" for name in _LIBRARIES]
    options = [(name, repr(value)) for name, value in asdict(settings).items()] if settings else []
    parts = [
        '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">',
        '<meta http-equiv="Content-Security-Policy" '
        "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">",
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>Baroreflex report: {title}</title><style>{_STYLE}</style></head><body>",
        "<h1>Baroreflex report</h1><p>For teaching and research, not for diagnosis.</p>",
        f"<ol>{links}</ol>" if len(sections) > 1 else "",
        *(f'<h2 id="file{i}">{escape(name)}</h2>{text}' for i, (name, text) in enumerate(sections)),
        "<h2>Settings and versions</h2>",
        grid([("Setting of analyze_file", "Value"), *options]),
        _how_to_repeat(settings) if settings else "",
        f"<p>Each method ran with its defaults, but the stationarity test was the calibrated one. "
        f"Versions: {', '.join(versions)}.</p></body></html>",
    ]
    return "\n".join(parts).encode(errors="replace")


def _how_to_repeat(settings: Settings) -> str:
    arguments = ["path", *(f"{name}={value!r}" for name, value in settings.changed().items())]
    code = f"from barolab.analysis import analyze_file\nfound = analyze_file({', '.join(arguments)})"
    return f"<p>This Python repeats the analysis, given a file's path.</p><pre>{escape(code)}</pre>"


def failure(reason: str) -> str:
    """A message that stands out."""
    return f'<p class="caution">{escape(reason)}</p>'


def boxes(cautions: Iterable[str]) -> str:
    """Cautions as HTML that stands out, in a notebook or in the report."""
    texts = (escape(caution.removeprefix(CAUTION)) for caution in cautions)
    return "".join(f'<p role="alert" style="{_BOX}"><strong>{CAUTION}</strong>{text}</p>' for text in texts)


def section(found: FileFindings, places: Sequence[reference.Place] = ()) -> str:
    """All that the report says about one file."""
    analyses = found.analyses
    parts = [boxes(found.cautions)]
    if found.beats.simulated:
        parts.append(failure("These data are simulated. They are not a recording of a person."))
    parts += [picture(found.plot()), grid(segment_rows(found))]
    parts += [
        f"<p>{escape(f'“{name}”: {note}')}</p>"
        for name, one in analyses.items()
        for note in one.stretch_notes()
    ]
    parts += [failure(f"Segment “{name}” was not analysed. {why}") for name, why in found.errors.items()]
    if found.trials:
        parts += _manoeuvres(found)
    if analyses:
        rows = found.side_by_side()
        parts += ["<h3>Main results</h3>", *map(failure, found.unsteady())]
        parts += [grid([row[:3] + row[i : i + 4] for row in rows]) for i in range(3, len(rows[0]), 4)]
        if any(one.intervals for one in analyses.values()):
            parts.append("<p>Brackets hold 95 % intervals.</p>")
        if any(one.gains() for one in analyses.values()) and len(analyses) <= MOST_IN_DETAIL:
            parts.append(picture(draw("analysis.plot_gains", analyses, found.beats.source)))
    if places:
        parts += [
            "<h3>Beside the published quartiles</h3>",
            f"<p>From Milan-Mattos et al. (2018). {reference.CAUTION}</p>",
            picture(draw("analysis.plot_quartiles", places, found.beats.source)),
            _folded("As a table", grid(reference.as_rows(list(places)))),
        ]
    if skipped := skipped_notes(found):
        parts += ["<h3>Methods that were not run</h3>", bullets(skipped)]
    parts += ["<h3>Reading and cleaning</h3>", bullets(plain_notes(found.beats.notes))]
    if edits := [f"{describe_edit(edit).capitalize()}." for edit in found.beats.edits]:
        parts += ["<h3>Edits made by hand, in their order</h3>", bullets(edits, "ol")]
    if marks := [f"{describe_mark(mark).capitalize()}." for mark in found.settings.marks]:
        parts += ["<h3>Manoeuvres marked by hand</h3>", bullets(marks)]
    for name, analysis in analyses.items():
        parts += [f"<h3>Segment “{escape(name)}”</h3>", _details(analysis, len(analyses) <= MOST_IN_DETAIL)]
    if analyses or found.manoeuvres:
        text, references = methods_paragraph(found)
        parts += ["<h3>Methods</h3>", f"<p>{escape(text)}</p>", bullets(references, "ol")]
    return "\n".join(parts)


def segment_rows(found: FileFindings) -> list[tuple[str, ...]]:
    """Which beats were analysed, and how they were chosen."""
    rows: list[tuple[str, ...]] = [("Segment", "Time (s)", "Beats", "Repaired", "Rhythm", "Chosen as")]
    for name, analysis, selection, _ in found.parts:
        if analysis is not None:
            beats = analysis.beats
            span = f"{beats.time_s[0]:.0f} to {beats.time_s[-1]:.0f}".replace(" ", "\N{NO-BREAK SPACE}")
            rows.append((name, span, str(len(beats)), _repaired(beats), analysis.rhythm_word, selection))
    return rows


def trial_rows(found: FileFindings) -> list[tuple[str, ...]]:
    """The main results of each manoeuvre that has any."""
    rows = [(one.caption, _repaired(one.beats), one.headline) for one in found.trials if one.beats]
    return [("Manoeuvre", "Repaired", "Main results"), *rows]


def _repaired(beats: Beats) -> str:
    return f"{repaired_pct(beats):.1f}\N{NO-BREAK SPACE}%"


def skipped_notes(found: FileFindings) -> list[str]:
    """Each method that was not run and why, said once if that holds for every segment."""
    where: dict[tuple[str, str], list[str]] = {}
    met = {trial.method for trial in found.trials}
    for name, analysis in found.analyses.items():
        met |= set(analysis.results)
        for method, why in analysis.skipped.items():
            if why != NOT_MARKED:
                met.add(method)
                where.setdefault((method, why), []).append(f"“{name}”")
    everywhere = len(found.analyses)
    notes = [
        f"{METHODS[method].title}{', in ' + ' and '.join(names) if len(names) < everywhere else ''}: {why}"
        for (method, why), names in where.items()
    ]
    if unmarked := [method.title for name, method in METHODS.items() if method.marks and name not in met]:
        notes.append(f"{', '.join(unmarked)}: not marked in this recording.")
    return notes


def _manoeuvres(found: FileFindings) -> list[str]:
    """Their table, a message for each that has no result, and the details of the others."""
    failures = "".join(failure(trial.in_words) for trial in found.trials if trial.error)
    parts = ["<h3>Manoeuvres</h3>", grid(trial_rows(found)) + failures]
    for number, trial in enumerate(trial for trial in found.trials if trial.result):
        figure = picture(found.manoeuvres[trial.name].plot()) if number < MOST_TRIALS_DRAWN else ""
        parts += [f"<h4>{escape(trial.caption)}</h4>", boxes(trial.cautions), figure]
        every = grid([("Index", "Value", "Unit", "Key"), *trial.index_rows()])
        parts += [bullets(plain_notes(trial.notes)), _folded("Every index", every)]
    return parts


def _details(analysis: SegmentFindings, figures: bool) -> str:
    shown = [result for name, result in analysis.results.items() if METHODS[name].in_report]
    rows: list[tuple[str, ...]] = [("Method", "Index", "Value", "Unit", "Key")]
    texts = analysis.shown()
    rows += [(e.method, e.meaning, texts[key], e.unit, key) for key, e in analysis.entries().items()]
    pictures = [picture(result.plot()) for result in shown or [analysis]] if figures else []
    notes = [boxes(analysis.cautions), bullets(plain_notes(analysis.notes))]
    return "\n".join([*notes, *pictures, _folded("Every index", grid(rows))])


def _folded(title: str, content: str) -> str:
    return f"<details><summary>{title}</summary>{content}</details>"


def grid(rows: Sequence[tuple[str, ...]]) -> str:
    """A table of escaped text. The first row is its header, and a repeat in the first column is left out."""
    if len(rows) < 2:
        return ""
    lines = ["".join(f"<th>{escape(cell)}</th>" for cell in rows[0])]
    for above, row in pairwise(rows):
        first = "" if row[0] == above[0] else row[0]
        lines.append("".join(f"<td>{escape(cell)}</td>" for cell in (first, *row[1:])))
    return f'<div class="wide"><table><tr>{"</tr><tr>".join(lines)}</tr></table></div>'


def bullets(texts: Iterable[str], tag: str = "ul") -> str:
    """A list of escaped text."""
    return f"<{tag}>{''.join(f'<li>{escape(text)}</li>' for text in texts)}</{tag}>"


def picture(figure: Figure) -> str:
    """A figure as an image that needs no file. The figure is closed."""
    from barolab.plots.analysis import finish

    title, data = escape(figure.get_suptitle()), base64.b64encode(finish(figure)).decode()
    return f'<img alt="{title}" src="data:image/png;base64,{data}">'
