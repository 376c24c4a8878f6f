"""The controls that mark a strain, a stand or another manoeuvre, and take such a mark away."""

from collections.abc import Callable

import ipywidgets as widgets

from barolab.analysis.catalogue import markings
from barolab.analysis.marks import Mark, as_marks, check_within, describe_mark
from barolab.analysis.report import bullets
from barolab.analysis.trials import find_trials
from barolab.beats import Beats
from barolab.errors import InputError
from barolab.teach.workbench.closeup import CloseUp
from barolab.teach.workbench.messages import status
from barolab.teach.workbench.parts import Bench, Menu, button, row, short, text

_ABOUT = (
    "<b>Manoeuvres.</b> Those that the file's events name are found for you. To add one, or to correct its "
    "time, type the times or take them from the cursor above."
)


class Marker:
    """``marks`` holds the manoeuvres that the reader has added, as `barolab.analysis.Settings` takes them."""

    def __init__(self, bench: Bench, close_up: CloseUp, changed: Callable[[], None]) -> None:
        self.marks: list[Mark] = []
        self._close_up, self._changed = close_up, changed
        kinds = {marking.label: kind for kind, marking in markings().items()}
        self.kind = short(Menu, "Manoeuvre", 270, 80, choices=kinds)
        self.start = short(widgets.Text, "Starts at (s)", 165, 80)
        self.stop = short(widgets.Text, "Stops at (s)", 165, 80)
        self.start_here, self.stop_here = button("Start at cursor", 125), button("Stop at cursor", 125)
        self.add = button("Add the manoeuvre", 165, "primary")
        self.added = short(Menu, "Added by you", 420, 110)
        self.remove = button("Remove the manoeuvre", 185)
        self.status, self.listing = text(), text()
        self.widget = widgets.VBox(
            [
                text(_ABOUT),
                row(self.kind, self.start, self.start_here, self.stop, self.stop_here),
                row(self.add, self.added, self.remove),
                self.status,
                self.listing,
            ],
            layout={"flex": "none", "margin": "10px 0 0"},
        )
        self.widget.add_class("barolab-manoeuvres")
        bench.on(self._arrange, self.kind)
        bench.on(lambda: self._from_cursor(self.start), self.start_here)
        bench.on(lambda: self._from_cursor(self.stop), self.stop_here)
        bench.on(self._add, self.add, refusals=self.status)
        bench.on(self._remove, self.remove)

    def forget(self) -> None:
        """Drop the marks of the last recording."""
        self.marks = []
        self.start.value = self.stop.value = self.status.value = ""

    def update(self, beats: Beats) -> None:
        """List the manoeuvres that a run would analyse. ``beats`` hold the file's own events only."""
        self._beats = beats
        choices: dict[str, Mark | None] = {describe_mark(mark): mark for mark in self.marks}
        self.added.offer((choices or {"none": None}).items())
        self.added.disabled = self.remove.disabled = not self.marks
        trials = find_trials(beats, self.marks)
        lines = [f"{one.caption}, {'added by you' if one.by_hand else 'from the file'}." for one in trials]
        self.listing.value = bullets(lines) if lines else "<i>This recording has no manoeuvre so far.</i>"
        self._arrange()

    def _arrange(self) -> None:
        self.stop.disabled = self.stop_here.disabled = not markings()[self.kind.chosen].end

    def _from_cursor(self, box: widgets.Text) -> None:
        box.value = str(round(self._close_up.cursor_s, 2))

    def _add(self) -> None:
        times_s = [_seconds(self.start.value, "start")]
        if self.stop.value.strip() and not self.stop.disabled:
            times_s.append(_seconds(self.stop.value, "stop"))
        [mark] = as_marks([(self.kind.chosen, *times_s)])
        check_within(mark, self._beats)
        self.marks = as_marks([*self.marks, mark])
        self.start.value = self.stop.value = ""
        self._tell("Added", mark)
        self.added.choose(mark)

    def _remove(self) -> None:
        if (mark := self.added.chosen) in self.marks:  # a quick second click can find none left
            self.marks = [other for other in self.marks if other != mark]
            self._tell("Removed", mark)

    def _tell(self, verb: str, mark: Mark) -> None:
        self.status.value = status(f"{verb}: {describe_mark(mark)}.")
        self._changed()


def _seconds(typed: str, which: str) -> float:
    try:
        return float(typed.replace(",", "."))
    except ValueError:
        raise InputError(
            f"Give the {which} as a time in s, such as 60.5, or take it from the cursor."
        ) from None
