"""Steps 3 and 4: look over the beats and their faults, and choose one or two conditions."""

import math
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from barolab.analysis import segments
from barolab.analysis.marks import with_marks
from barolab.analysis.one_file import quietly
from barolab.analysis.report import bullets
from barolab.analysis.settings import Limit
from barolab.beats import Beats
from barolab.errors import InputError
from barolab.plots.analysis import plot_overview
from barolab.prepare.clean import PAPER_RUN
from barolab.teach.workbench.closeup import MOST_LISTED as MOST_LISTED  # a released name
from barolab.teach.workbench.closeup import CloseUp
from barolab.teach.workbench.editor import Editor
from barolab.teach.workbench.history import History
from barolab.teach.workbench.marking import Marker
from barolab.teach.workbench.parts import (
    Bench,
    Menu,
    Step,
    draw,
    entry,
    image,
    labelled,
    row,
    set_limits,
    short,
    show,
    span_slider,
    text,
)
from barolab.waveforms import Waveforms

CLOSE_S = 12  # a view this far to each side of a fault shows its context; for scripts that set the view
WAVEFORMS_S = 40  # the longest view in which single beats can be made out
_ABOUT_MARKS = (
    "<b>Look closer.</b> Each blue line is the mark at which a beat begins. Correct a mark only if it is "
    "missing or misplaced. A real premature beat is rightly marked: leave it to the repair."
)


class ReviewStep(Step):
    """The cleaning options, the whole recording, and a close view in which marks are edited.

    ``kept`` holds the times in s of the faults that are left as recorded.
    """

    def __init__(self, bench: Bench, changed: Callable[[], None]) -> None:
        self._bench, self.changed, self.kept = bench, changed, set[float]()
        self.clean = labelled(widgets.Checkbox, "Repair faults", value=True)
        runs = {f"{PAPER_RUN} in a row (the papers' limit)": PAPER_RUN}
        runs |= {f"{n} in a row": n for n in (6, 8, 12)}
        self.max_run = labelled(Menu, "Fill at most", choices=runs)
        self.view = span_slider("Show (s)")
        self.summary, self.picture, self.signals = text(), image(), image()
        self.close_up = CloseUp(bench, self._draw_close_up)
        self.editor = Editor(bench, self.close_up, changed)
        self.marker = Marker(bench, self.close_up, changed)
        self.fault = self.close_up.fault
        self.keep = short(widgets.Checkbox, "Leave this one as recorded", 200, 0, indent=False)
        self.close_up.doubt_row.children += (self.keep,)
        self.editing = widgets.VBox([*self.close_up.children, *self.editor.children], layout={"flex": "none"})
        self.editing.add_class("barolab-editor")
        super().__init__(
            "3. Review the beats",
            row(self.max_run, self.clean, self.view),
            ...,
            self.picture,
            self.signals,
            self.summary,
            text(_ABOUT_MARKS),
            self.editing,
            self.marker.widget,
        )
        bench.on(changed, self.clean, self.max_run)
        bench.on(self._keep_fault, self.keep)
        bench.on(self._view_moved, self.view)

    def start(self, recorded: Beats, waveforms: Callable[[], Waveforms] | None) -> None:
        """Take up beats that come from no file. ``waveforms`` gives their signals, if they have any."""
        with self._bench.still():
            self.take_up(History(Path(os.devnull), recorded, waveforms() if waveforms else None))

    def take_up(self, history: History) -> None:
        """Take up a recording that has just been read."""
        self.kept = set()
        self.editor.start(history)
        set_limits(self.view, segments.extent(history.recorded))

    @property
    def edited(self) -> Beats:
        """The beats with the reader's edits, before cleaning."""
        return self.editor.history.beats

    @property
    def options(self) -> dict[str, Any]:
        """The settings for editing and cleaning."""
        # A fault that an edit has put right needs no sparing.
        kept = self.kept & {time_s for doubt in self.close_up.doubts for time_s in doubt.beats_s}
        chosen = {"max_run": self.max_run.value, "keep": sorted(kept)}
        return {"edits": self.editor.history.edits} | (chosen if self.clean.value else {"clean": False})

    def update(self, beats: Beats) -> None:
        """Show the recording as it is after cleaning."""
        self.marker.update(beats)
        self.beats = with_marks(beats, self.marker.marks)
        self._draw_close_up()
        self.summary.value = bullets(note for note in beats.notes if note.startswith("Cleaning"))
        if not self.error:
            self._draw_overview()

    def _keep_fault(self) -> None:
        times_s = set(self.close_up.doubt.beats_s if self.close_up.doubt else ())
        self.kept = self.kept | times_s if self.keep.value else self.kept - times_s
        self.changed()

    def _view_moved(self) -> None:
        start_s, stop_s = self.view.value
        if not start_s <= self.close_up.cursor_s <= stop_s:
            self.close_up.point_at((start_s + stop_s) / 2, centre=True)
            self._draw_close_up()
        self._draw_overview()

    def _draw_close_up(self) -> None:
        doubt = self.close_up.doubt
        self.keep.value = doubt is not None and not self.kept.isdisjoint(doubt.beats_s)
        self.keep.disabled = doubt is None
        with self.trying():
            self.close_up.draw(self.beats)

    def _draw_overview(self) -> None:
        start_s, stop_s = self.view.value
        with self.trying():
            part = self.beats.between(start_s, stop_s)
            draw(self.picture, plot_overview(part, {}, title="Beats and repairs"))
            if self.close_up.waveforms is not None and stop_s - start_s <= WAVEFORMS_S:
                close = self.close_up.waveforms.between(start_s, stop_s)
                draw(self.signals, close.plot(*close.channels, beats=self.edited.between(start_s, stop_s)))
            else:
                show(self.signals, False)


class Condition:
    """One segment's controls. Picking a marked stretch moves the slider; moving the slider overrules it."""

    def __init__(self, letter: str, bench: Bench, changed: Callable[[], None]) -> None:
        self.letter, self.changed = letter, changed
        self.spans: dict[str, segments.Span] = {}
        self.stretch = labelled(Menu, f"Condition {letter}")
        self.name = entry(f"Name of {letter}")
        self.skip = labelled(widgets.BoundedIntText, f"Skip {letter}'s first (s)", max=100_000, step=10)
        postures = {"other, or not known": None, "lying": "lying", "standing": "standing"}
        self.posture = labelled(Menu, f"Posture in {letter}", choices=postures)
        self.span = span_slider(f"{letter} from, to (s)")
        self.widget = row(self.stretch, self.name, self.skip, self.posture, self.span)
        self.widget.layout.margin = "0 0 10px"
        bench.on(self._picked, self.stretch)
        bench.on(self._moved, self.skip)
        bench.on(self._slid, self.span)
        bench.on(changed, self.name, self.posture)

    def start(self, beats: Beats, first: str | None) -> None:
        """Offer the marked stretches of a new recording, and pick one."""
        whole = segments.extent(beats)
        self.spans = segments.marked_stretches(beats) | {segments.WHOLE: whole}
        sizes = {name: segments.beats_in(beats, span) for name, span in self.spans.items()}
        options = [(f"{name} ({n} beats)", name) for name, n in sizes.items() if n >= segments.FEWEST_BEATS]
        none = [] if self.letter == "A" else [("none", None)]
        self.stretch.offer([*none, *options, ("set by the slider", "")])
        self.stretch.choose(first)
        self._forget()
        set_limits(self.span, whole)
        self.follow()

    def refit(self, beats: Beats) -> None:
        """Keep the choices, but reach as far as the beats do. An edit may have added some at either end."""
        whole, chosen = segments.extent(beats), self.span.value
        self.spans |= segments.marked_stretches(beats) | {segments.WHOLE: whole}
        set_limits(self.span, (min(whole[0], self.span.min), max(whole[1], self.span.max)))
        self.span.value = chosen
        self.follow()

    @property
    def title(self) -> str:
        """The name typed, or else that of the stretch."""
        return str(self.name.value.strip() or self.stretch.chosen or self.letter)

    @property
    def limits(self) -> tuple[Limit, Limit]:
        """The start and stop in s."""
        if not self.stretch.chosen:
            return self.span.value[0], self.span.value[1]
        start_s, stop_s = self.spans[self.stretch.chosen]
        return math.floor((start_s + self.skip.value) * 1000) / 1000, math.floor(stop_s * 1000) / 1000

    def follow(self) -> None:
        """Bring the other controls into line with the stretch."""
        if self.stretch.chosen:
            self.span.value = sorted(round(float(limit)) for limit in self.limits)
        self.name.placeholder = self.stretch.chosen or self.letter
        self.skip.disabled = not self.stretch.chosen
        for control in (self.name, self.skip, self.posture, self.span):
            show(control, self.stretch.chosen is not None)

    def _forget(self) -> None:
        self.skip.value, self.posture.index, self.name.value = 0, 0, ""

    def _picked(self) -> None:
        self._forget()  # the name and the posture belonged to the last stretch
        self._moved()

    def _moved(self) -> None:
        self.follow()
        self.changed()

    def _slid(self) -> None:
        self.stretch.choose("")
        self.skip.value = 0
        self._moved()


class SegmentStep(Step):
    """Two conditions, of which the second may be left out, and a picture of the beats that they select."""

    def __init__(self, bench: Bench, changed: Callable[[], None]) -> None:
        self.conditions = [Condition(letter, bench, changed) for letter in "AB"]
        counts = {f"the steadiest {n} beats": n for n in (256, 300, 200, 150)} | {"every beat": None}
        self.n_beats = labelled(Menu, "In each, analyse", choices=counts)
        self.picture, self.summary = image(), text()
        parts = [condition.widget for condition in self.conditions]
        super().__init__("4. Choose the segments", *parts, row(self.n_beats), ..., self.picture, self.summary)
        bench.on(changed, self.n_beats)

    def start(self, beats: Beats) -> None:
        """Begin with the two longest marked stretches, in the order of time."""
        stretches = segments.default_stretches(beats)[0]
        longest = sorted(stretches, key=lambda name: -segments.beats_in(beats, stretches[name]))[:2]
        in_order = iter(sorted(longest, key=lambda name: stretches[name]))
        for condition in self.conditions:
            condition.start(beats, next(in_order, None))

    @property
    def used(self) -> list[Condition]:
        """The conditions that are to be analysed."""
        return [condition for condition in self.conditions if condition.stretch.chosen is not None]

    @property
    def options(self) -> dict[str, Any]:
        """The settings for segments."""
        return {"segments": {c.title: c.limits for c in self.used}, "n_beats": self.n_beats.chosen}

    def update(self, beats: Beats) -> None:
        """Shade the beats that would be analysed."""
        chosen, lines, problems = {}, [], []
        for one in self.used:
            try:
                if one.title in chosen:
                    raise InputError("The other condition has the same name. Change the stretch or the name.")
                with quietly():
                    stretch = beats.between(*segments.resolve(beats, *one.limits))
                    [chosen[one.title]], how = segments.choose(stretch, self.n_beats.chosen)
                lines.append(f"{one.title}: {how}.")
            except InputError as error:
                problems.append(f"Condition {one.letter}: {error}")
        draw(self.picture, plot_overview(beats, chosen))
        self.summary.value = bullets(lines)
        if problems:
            raise InputError(" ".join(problems))
