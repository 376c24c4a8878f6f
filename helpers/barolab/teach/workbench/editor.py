"""The controls that add, move and delete marks, and save the beats that result."""

from collections.abc import Callable
from pathlib import Path

import ipywidgets as widgets
import numpy as np

from barolab.analysis.inputs import readable
from barolab.analysis.one_file import quietly
from barolab.beats import Beats, Edit
from barolab.errors import InputError
from barolab.prepare.delay import without_delay
from barolab.prepare.edit import describe_edit, timed_by_pulse
from barolab.prepare.r_peaks import LOWEST_RATE_HZ
from barolab.teach.workbench import snapping
from barolab.teach.workbench.closeup import CloseUp
from barolab.teach.workbench.history import History
from barolab.teach.workbench.messages import alert, status
from barolab.teach.workbench.parts import Bench, Menu, button, numbered, row, short, text

R_PEAK, PULSE, EVEN, FREE = "R peak", "pulse", "even spacing", "nothing"
_HINT = "Drag the cursor to where a mark is missing or wrong, and press a button."
_OTHER_MARKS = "since the choices in step 2 now give other marks. Put those back to go on"
_OTHER_FILE = "and not saved. Before you close this notebook, open that file as you did before and save"


class Editor:
    """Edits are made at the cursor of ``close_up``, and kept in ``history``. Other files' are set aside."""

    def __init__(self, bench: Bench, close_up: CloseUp, edited: Callable[[], None]) -> None:
        self.close_up, self.history, self._edited = close_up, _no_file(), edited
        self._earlier: list[History] = []
        self.add = button("Add a mark here", 130, "primary")
        self.move = button("Move nearest mark here", 180, "primary")
        self.delete = button("Delete nearest mark", 155, "primary")
        self.snap = short(Menu, "Snap to", 190, 60)
        self.undo, self.redo = button("Undo", 70), button("Redo", 70)
        self.name = short(widgets.Text, "File for the edits", 440, 120)
        self.save, self.load = button("Save the beats", 130), button("Load its edits", 130)
        self.status, self.listing = text(), text()
        self.status.layout.min_height = "26px"
        self.children = (
            row(self.add, self.move, self.delete, self.snap, self.undo, self.redo),
            self.status,
            row(self.name, self.save, self.load),
            self.listing,
        )
        # A refused action has changed nothing, so the later steps stand.
        bench.on(lambda: self._make("add"), self.add, refusals=self.status)
        bench.on(lambda: self._make("move"), self.move, refusals=self.status)
        bench.on(lambda: self._make("delete"), self.delete, refusals=self.status)
        bench.on(self._undo, self.undo, refusals=self.status)
        bench.on(self._redo, self.redo, refusals=self.status)
        bench.on(self._save, self.save, refusals=self.status)
        bench.on(self._load, self.load, refusals=self.status)

    def close(self) -> None:
        """Set the open file's edits aside, but not its signals, which may be large."""
        if self.history.edits or self.history.written:
            self.history.waveforms = None
            self._earlier.append(self.history)
        self.history = _no_file()

    def start(self, history: History) -> None:
        """Take up a file that has just been read, with any edits to it that were set aside."""
        self.close()
        history.resume(self._earlier)
        self.history, signals = history, history.waveforms
        snaps = [EVEN, FREE]
        if signals is not None:
            signals = without_delay(signals, history.pressure_delay_s)
            if signals.pressure_mmhg is not None:
                snaps.insert(0, PULSE)
            if signals.ecg_mv is not None and signals.fs_hz >= LOWEST_RATE_HZ:
                snaps.insert(1 if timed_by_pulse(history.recorded) else 0, R_PEAK)
        self.snap.offer((snap, snap) for snap in snaps)
        self.close_up.start(history.beats, signals)
        self._suggest_name()
        self._tell("Your edits to this file have been made again." if history.edits else _HINT)

    def _place(self, action: str) -> float:
        """Where a mark that is added or moved will stand, in s."""
        view = self.close_up
        marks_s = view.marks_s[view.marks_s != view.nearest_s] if action == "move" else view.marks_s
        place_s = view.cursor_s
        try:
            if self.snap.chosen == EVEN:
                place_s = snapping.to_even_spacing(marks_s, place_s)
            elif self.snap.chosen != FREE and view.waveforms is not None:
                snap = snapping.to_r_peak if self.snap.chosen == R_PEAK else snapping.to_pulse
                place_s = snap(view.waveforms, marks_s, place_s)
        except InputError as error:
            raise InputError(f"{error} Move the cursor, or change “Snap to”.") from None
        return round(place_s, 4)

    def _make(self, action: str) -> None:
        mark_s = round(self.close_up.nearest_s, 4)
        start_s, stop_s = self.close_up.span_s
        if action == "add":
            edit = Edit(action, self._place(action))
        elif not start_s <= mark_s <= stop_s:
            raise InputError(f"There is no mark in the picture to {action}.")
        elif action == "delete":
            edit = Edit(action, mark_s)
        else:
            to_s = self._place(action)
            if abs(to_s - mark_s) < 0.001:
                raise InputError("The mark is there already. To put it elsewhere, snap to nothing.")
            edit = Edit(action, mark_s, to_s)
        self.history.make(edit)
        self._follow("Done", edit)

    def _undo(self) -> None:
        if self.history.edits:  # a quick second click can arrive before the button is disabled
            self._follow("Undone", self.history.undo())

    def _redo(self) -> None:
        if self.history.undone:
            self._follow("Done again", self.history.redo())

    def _follow(self, verb: str, edit: Edit) -> None:
        self.close_up.follow(self.history.beats)
        self.close_up.point_at(edit.time_s if edit.to_s is None else edit.to_s)
        self._tell(f"{verb}: {describe_edit(edit)}.")
        self._edited()

    def _suggest_name(self) -> None:
        source = self.history.path
        stem = readable(source.stem).removesuffix("_edited")
        names = (f"{name}.csv" for name in numbered(f"{stem}_edited"))
        self.name.value = next(name for name in names if name != source.name and not Path(name).exists())

    def _named_file(self) -> Path:
        if not (name := self.name.value.strip().strip("\"'")):
            raise InputError("Give the file a name.")
        return Path(name if Path(name).suffix else f"{name}.csv")

    def _save(self) -> None:
        path = self.history.save(self._named_file())
        self._tell(f"Saved {path}: the beats with their edits, before any repair.")

    def _load(self) -> None:
        with quietly():
            self.history.load(self._named_file())
            self._suggest_name()
            self._follow("Loaded. The last edit", self.history.edits[-1])

    def _tell(self, words: str) -> None:
        history = self.history
        self.status.value = status(words)
        self.undo.disabled, self.redo.disabled = not history.edits, not history.undone
        edits, from_file = history.beats.edits, len(history.recorded.edits)
        items = "".join(
            f"<li>{describe_edit(edit)}{' (already in the file)' if number < from_file else ''}</li>"
            for number, edit in enumerate(edits)
        )
        state = "not saved yet" if history.unsaved else "saved"
        self.listing.value = ""
        if edits:
            self.listing.value = f'<b>Edits: {len(edits)}, {state}</b><ol class="barolab-edits">{items}</ol>'

    def set_aside(self) -> str:
        """A notice, in HTML, of the edits that are not being applied."""
        notices = []
        for one in self._earlier:
            name, count = one.recorded.label, len(one.edits)
            edits = f"Your {count} edits to {name} are" if count > 1 else f"Your edit to {name} is"
            if count and one.identity == self.history.identity:
                notices.append(f"{edits} set aside, {_OTHER_MARKS}.")
            elif count and one.unsaved:
                notices.append(f"{edits} set aside, {_OTHER_FILE}.")
        return alert(" ".join(notices)) if notices else ""


def _no_file() -> History:
    """What stands in, with no edits, while no file is open."""
    return History(Path(), Beats(hp_ms=np.array([1000.0])))
