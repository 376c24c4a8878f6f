"""The six steps joined. A change in one redoes those after it, and withdraws the results."""

import io
import os
import textwrap
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from matplotlib import font_manager
from PIL import Image, ImageDraw, ImageFont

from barolab.analysis import FileAnalysis, Settings, reference
from barolab.analysis.inputs import readable
from barolab.analysis.one_file import analyze_prepared, load_waveforms, prepare, quietly, with_episodes
from barolab.analysis.report import bullets
from barolab.analysis.trials import find_trials
from barolab.plots.style import small_png
from barolab.read import read_beats
from barolab.teach.saving import Bundle, live_and_still
from barolab.teach.workbench.choosing import ReviewStep, SegmentStep
from barolab.teach.workbench.history import History
from barolab.teach.workbench.messages import banner, reworded
from barolab.teach.workbench.parts import Bench, Step, show, text
from barolab.teach.workbench.reading import EXAMPLES, NAMES, ChannelStep, FileStep
from barolab.teach.workbench.results import DownloadStep, RunStep

QUARTILE_AGES = range(21, 71)
_STYLE = """<style>
.barolab-bench .widget-html-content{line-height:1.5;min-width:0}
.barolab-bench .widget-readout{min-width:110px}
.barolab-bench table{border-collapse:collapse;margin:4px 0 10px}
.barolab-bench th,.barolab-bench td{text-align:left;padding:1px 18px 1px 0;border-bottom:1px solid #8884}
.barolab-bench ul{margin:4px 0}
.barolab-bench ol.barolab-edits{margin:0;max-height:7.5em;overflow-y:auto}
.barolab-bench .barolab-cursor .widget-label{margin:0;padding-right:12px;box-sizing:border-box}
.barolab-bench .barolab-cursor .slider-container{margin:0 -3px 0 3px}
.barolab-bench .barolab-caution{margin:10px 0;padding:8px 14px;border:3px solid #D55E00;background:#FFF1E0;
color:black}
.barolab-bench .barolab-caution>b{font-size:1.15em}
.barolab-bench pre{padding:8px;background:#8882;white-space:pre-wrap;line-height:1.4}
.barolab-bench a.barolab-download{display:inline-block;margin:4px 8px 4px 0;padding:5px 16px;
background:#332288;color:white}
.barolab-bench a.barolab-download:focus-visible{outline:2px solid #D55E00}
</style>"""


class Workbench(Bench):
    """Controls that lead from a file to a table and a report. It starts on an example, or on ``path``.

    Attributes
    ----------
    found : FileAnalysis or None
        The results on show. None once a control has been changed.
    """

    def __init__(self, path: str | os.PathLike[str] | None = None) -> None:
        self.found: FileAnalysis | None = None
        self._cautions: tuple[str, ...] = ()
        self._sheet: int | str | None = None
        self.file = FileStep(self, self._open)
        self.channels = ChannelStep(self, self._read, self._describe)
        self.review = ReviewStep(self, self._clean)
        self.segments = SegmentStep(self, self._choose)
        self.results = RunStep(self, self._withdraw, self._run)
        self.downloads = DownloadStep(self)
        choosing: list[Step] = [self.channels, self.review, self.segments]
        self.steps = [self.file, *choosing, self.results, self.downloads]
        # The banner stands under the choice of file, and again above the results or in their place.
        self.set_aside, self.banner = text(), text()
        top = [widgets.HTML(_STYLE), self.file.widget, self.set_aside, self.banner]
        foot = [self.banner, self.results.widget, self.downloads.widget]
        self.widget = widgets.VBox([*top, *(step.widget for step in choosing), *foot])
        self.widget.add_class("barolab-bench")
        with self.still():
            self.file.open(EXAMPLES / "lying_standing.csv" if path is None else Path(path))
            if path is None:  # what is known about the example
                lying, standing = self.segments.conditions
                lying.posture.value, standing.posture.value = "lying", "standing"
                standing.name.value, standing.skip.value, self.results.age.value = "standing", 30, 25
                standing.follow()
                self._choose()
                self._run()

    @property
    def settings(self) -> Settings:
        """What the controls say."""
        options = self.channels.options | self.review.options | self.segments.options
        marks = self.review.marker.marks
        # The age enters the table only where it has an effect there.
        age = self.results.age.chosen
        if age and not find_trials(self.beats, marks):
            age = None
        return Settings(**options, intervals=self.results.intervals.value, marks=marks, age=age)

    def _withdraw(self, last: Step | None = None) -> None:
        """Take the results away, and hide the steps after ``last`` until they have been redone."""
        self.found = None
        self.results.clear()
        self.downloads.clear()
        if last:
            self._cautions = ()
            for step in self.steps[self.steps.index(last) + 1 :]:
                step.error = step.message.value = ""
                show(step.widget, False)
        self.banner.value = banner(self._cautions)

    def _open(self) -> None:
        # Nothing about the last person may carry over to the next.
        self.channels.sheet.value, self.results.age.index, self.results.sex.index = "", 0, 0
        self.channels.encoding.index = 0
        self.review.marker.forget()
        self._describe()

    def _describe(self) -> None:
        self._withdraw(self.file)
        self.review.editor.close()
        with self.file.trying(f"Opening {readable(self.file.path.name)} ..."):
            self.channels.describe(self.file.path)
        self.channels.arrange()
        if self.file.error:
            self.set_aside.value = self.review.editor.set_aside()
        else:
            self._read()

    def _read(self) -> None:
        self._withdraw(self.channels)
        self.channels.arrange()
        self.review.editor.close()
        self.channels.notes.value, path = "", self.file.path
        with self.channels.trying("Reading, and finding the beats ..."), quietly():
            options = self.channels.options
            if options["sheet"] != self._sheet:  # another sheet is another recording
                self._sheet = options["sheet"]
                self.review.marker.forget()
            self.recorded = read_beats(path, **options).replace(label=readable(path.name))
            notes = bullets(map(reworded, self.recorded.notes))
            self.channels.notes.value = f"Read {len(self.recorded)} beats.{notes}"
            sampled = self.channels.kind.value == "waveforms"
            waveforms = load_waveforms(path, Settings(**options)) if sampled else None
            history = History(path, self.recorded, waveforms, options["pressure_delay_s"], options["sheet"])
            self.review.take_up(history)
            self.segments.start(self.review.edited)
        self.set_aside.value = self.review.editor.set_aside()
        if not self.channels.error:
            show(self.review.widget, True)
            self._clean()

    def _clean(self) -> None:
        if self.review.widget.layout.display == "none":  # a click can arrive after its step was hidden
            return
        self._withdraw()
        for condition in self.segments.conditions:
            condition.refit(self.review.edited)
        with self.review.trying():
            self.beats = with_episodes(prepare(self.review.edited, Settings(**self.review.options)))
            self._cautions = self.beats.cautions
        if self.review.error:
            self._withdraw(self.review)
            self.banner.value = banner(with_episodes(self.review.edited).cautions)
        else:
            self.review.update(self.beats)
            self._choose()

    def _choose(self) -> None:
        self._withdraw()
        show(self.segments.widget, True)
        with self.segments.trying():
            self.segments.update(self.review.beats)
        show(self.results.widget, not self.segments.error)

    def _run(self) -> None:
        self._withdraw()
        postures = {one.title: one.posture.chosen for one in self.segments.used if one.posture.chosen}
        person = {}
        if postures and self.results.age.chosen in QUARTILE_AGES:
            given = {"age": self.results.age.chosen, "sex": self.results.sex.chosen, "postures": postures}
            person = {name: value for name, value in given.items() if value}
        self.results.numbers.value = ""
        with self.results.trying("Running ..."):
            found = analyze_prepared(self.beats, self.file.path, self.recorded.label, self.settings)
            places = reference.place(found.analyses, **person)
            self.banner.value = banner(found.cautions)
            self.results.update(found, places)
            self.downloads.update(found, places, self.file.code, person)
            self.found = found

    def snapshot(self) -> bytes:
        """The steps as one plain picture, for readers with no running Python."""
        columns = [f"{NAMES[role]}: {c.chosen}" for role, c in self.channels.columns.items() if c.chosen]
        doubts = [doubt.label for doubt in self.review.close_up.doubts[:8]]
        contents = [
            (self.file, "  ·  ".join([readable(self.file.path.name), *self._cautions]), []),
            (self.channels, "  ·  ".join(columns), []),
            (self.review, "  ·  ".join(doubts), [self.review.close_up.picture]),
            (self.segments, "", [self.segments.picture]),
            (self.results, "", [self.results.gains, self.results.quartiles]),
            (self.downloads, "The table, the report, and the Python that repeats the analysis.", []),
        ]
        page, top = Image.new("RGB", (900, 3000), "white"), 8
        pen = ImageDraw.Draw(page)
        usual = ImageFont.truetype(font_manager.findfont("DejaVu Sans:weight=normal"), 13)
        bold = ImageFont.truetype(font_manager.findfont("DejaVu Sans:weight=bold"), 13)
        pen.text((8, top), "A picture of the workbench. Run this cell to use its controls.", "#666666", usual)
        top += 26
        for step, words, pictures in contents:
            if step.widget.layout.display == "none":
                continue
            pen.rectangle((0, top, 900, top + 24), "#EEEEEE")
            pen.text((8, top + 4), step.title, "black", bold)
            top += 30
            for line in textwrap.wrap(step.error or words, 120):
                pen.text((8, top), line, "black", usual)
                top += 20
            for widget in pictures:
                if widget.layout.display != "none":
                    picture = Image.open(io.BytesIO(widget.value))
                    page.paste(picture, (0, top))
                    top += picture.height
            top += 8
        return small_png(page.crop((0, 0, 900, top)))

    def _repr_mimebundle_(self, **_: Any) -> Bundle:
        words = "The workbench. Run this cell to use its controls."
        return live_and_still(self.widget, self.snapshot(), words)
