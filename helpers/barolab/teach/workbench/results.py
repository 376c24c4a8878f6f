"""Steps 5 and 6: run the methods, and take the results away."""

import base64
from collections.abc import Callable
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from barolab.analysis import FileAnalysis, reference, report, table
from barolab.analysis.segment_findings import plain_notes
from barolab.files import write_file
from barolab.methods.gaps import STEPPED
from barolab.plots.analysis import plot_gains, plot_quartiles
from barolab.teach.workbench.messages import alert, reworded, status
from barolab.teach.workbench.parts import (
    Bench,
    Menu,
    Step,
    button,
    draw,
    image,
    labelled,
    numbered,
    row,
    show,
    text,
)

_TYPES = {"table": "text/csv", "report": "text/html"}


class RunStep(Step):
    """Who the person is, the button, and what came out."""

    def __init__(self, bench: Bench, changed: Callable[[], None], run: Callable[[], None]) -> None:
        ages = {"not given": None} | {str(age): age for age in range(10, 100)}
        self.age = labelled(Menu, "Age (years)", choices=ages)
        sexes = {"not given": None, "female": "female", "male": "male"}
        self.sex = labelled(Menu, "Sex", choices=sexes)
        self.intervals = labelled(widgets.Checkbox, "Add 95 % intervals (slower)")
        self.button = widgets.Button(description="Run the methods", button_style="primary")
        self.numbers, self.gains, self.quartiles, self.notes = text(), image(), image(), text()
        controls = row(self.age, self.sex, self.intervals, self.button)
        self.manoeuvres = widgets.VBox(layout={"flex": "none"})
        super().__init__(
            "5. Run and compare",
            controls,
            ...,
            self.manoeuvres,
            self.numbers,
            self.gains,
            self.quartiles,
            self.notes,
        )
        bench.on(changed, self.age, self.sex, self.intervals)
        bench.on(run, self.button)

    def clear(self) -> None:
        """Take away results that no longer belong to the controls."""
        self.numbers.value = "<i>Press <b>Run the methods</b> for the results of these choices.</i>"
        self.notes.value = self.message.value = self.error = ""
        self._show_manoeuvres([])
        show(self.gains, False)
        show(self.quartiles, False)

    def _show_manoeuvres(self, children: list[Any]) -> None:
        before, self.manoeuvres.children = self.manoeuvres.children, children
        for widget in before:
            widget.close()

    def update(self, found: FileAnalysis, places: list[reference.Place]) -> None:
        """Show the main indexes, the figures and the cautions."""
        source = found.beats.source
        self._show_manoeuvres(_manoeuvre_widgets(found))
        self.numbers.value = "".join(map(alert, found.unsteady()))
        self.numbers.value += f"<b>{escape(source)}</b>{report.grid(found.side_by_side())}"
        self.numbers.value += "".join(alert(f"“{name}”: {why}") for name, why in found.errors.items())
        notes = ""
        for name, one in found.analyses.items():
            on_gaps = [note for note in one.notes if STEPPED in note or note in one.stretch_notes()]
            others = [reworded(note) for note in one.notes if note not in on_gaps]
            if on_gaps:
                self.numbers.value += f"<b>Gaps in “{escape(name)}”</b>{report.bullets(on_gaps)}"
            if others:
                notes += f"<b>Notes on “{escape(name)}”</b>{report.bullets(others)}"
        if any(one.gains() for one in found.analyses.values()):
            draw(self.gains, plot_gains(found.analyses, source))
        about = "For the published quartiles, give an age of 21 to 70 here and a posture in step 4."
        if places:
            draw(self.quartiles, plot_quartiles(places, source))
            about = reference.CAUTION
        skipped = [f"Not run: {note}" for note in report.skipped_notes(found)]
        self.notes.value = report.bullets([about, *skipped]) + notes


def _manoeuvre_widgets(found: FileAnalysis) -> list[Any]:
    """The table of manoeuvres, and under it the figure and the notes of each."""
    if not found.trials:
        return []
    failures = "".join(alert(reworded(trial.in_words)) for trial in found.trials if trial.error)
    parts = [text(report.grid(report.trial_rows(found)) + failures)]
    for trial in found.trials[: report.MOST_TRIALS_DRAWN]:
        if trial.result is not None:
            picture = draw(image(), trial.result.plot())
            above = f"<b>{escape(trial.caption)}</b>{report.boxes(map(reworded, trial.cautions))}"
            parts += [text(above), picture, text(report.bullets(map(reworded, plain_notes(trial.notes))))]
    return parts


class DownloadStep(Step):
    """Links that hold the table and the report, and the Python that makes them again.

    Attributes
    ----------
    files : dict
        The content of "table" and "report".
    """

    def __init__(self, bench: Bench) -> None:
        self.files: dict[str, bytes] = {}
        self.code, self._stem = "", ""
        self.links, self.saved, self.script = text(), text(), text()
        self.button = button("Save both beside this notebook", 250)
        super().__init__("6. Take the results", self.links, self.button, ..., self.saved, self.script)
        bench.on(self._save, self.button)

    def clear(self) -> None:
        """Withdraw the downloads."""
        self.files, self.code = {}, ""
        self.links.value = self.saved.value = self.script.value = ""
        show(self.widget, False)

    def update(
        self, found: FileAnalysis, places: list[reference.Place], path: str, person: dict[str, Any]
    ) -> None:
        """Offer the results of one run. ``path`` is the file as a script would name it."""
        self._stem = Path(found.name).stem
        self.files = {
            "table": table.encode(found.rows(), ".csv"),
            "report": report.page([(found.name, report.section(found, places))], found.settings),
        }
        names = _file_names(self._stem)
        self.links.value = "".join(
            f'<a class="barolab-download" download="{escape(name)}" '
            f'href="data:{_TYPES[kind]};base64,{base64.b64encode(self.files[kind]).decode()}">'
            f"Download the {kind}</a>"
            for kind, name in names.items()
        )
        lines = ["from barolab.analysis import analyze_file"]
        if path.startswith("DATA"):
            lines.append("from barolab.files import DATA")
        lines += ["", "found = analyze_file(", f"    {path},"]
        lines += [f"    {name}={value!r}," for name, value in found.settings.changed().items()]
        about = "".join(f", {name}={value!r}" for name, value in person.items())
        lines += [
            ")",
            f"found.save_table({names['table']!r})",
            f"found.save_report({names['report']!r}{about})",
        ]
        self.code = "\n".join(lines)
        self.script.value = (
            "This Python repeats the analysis. Put an uploaded file in the folder where you run it."
            f"<pre>{escape(self.code)}</pre>"
        )
        show(self.widget, True)

    def _save(self) -> None:
        with self.trying():
            for names in map(_file_names, numbered(self._stem)):
                if not any(Path(name).exists() for name in names.values()):
                    break
            for kind, name in names.items():
                write_file(name, self.files[kind])
            self.saved.value = status(f"Saved {' and '.join(names.values())}.")


def _file_names(stem: str) -> dict[str, str]:
    return {"table": f"{stem}_results.csv", "report": f"{stem}_report.html"}
