"""The edits made in the workbench: undoing them, saving them, and keeping each with its own file."""

import hashlib
from contextlib import suppress
from pathlib import Path
from typing import Self

import numpy as np

import barolab as bl
from barolab.analysis.inputs import check_output
from barolab.beats import Edit
from barolab.prepare.edit import mark_times
from barolab.prepare.samples import LONGEST_BEAT_S
from barolab.results import Array

SAME_MARK_S = 0.002


class History:
    """One reading of a file, and the edits made to it.

    Attributes
    ----------
    recorded, beats : Beats
        The beats as they were read, and with the edits made. Neither is cleaned.
    waveforms : Waveforms or None
        None for a table of beats.
    edits, undone, saved : list of Edit
        Those made, less any that the file already held; those that can be made again; and those last saved.
    written : dict
        The digest of each file to which they were saved.
    """

    def __init__(
        self,
        path: Path,
        recorded: bl.Beats,
        waveforms: bl.Waveforms | None = None,
        pressure_delay_s: float = 0.0,
        sheet: int | str | None = None,
    ) -> None:
        self.path, self.identity = path, (path.name, _digest(path), sheet)
        self.recorded = self.beats = recorded
        self.waveforms, self.pressure_delay_s = waveforms, pressure_delay_s
        self.edits: list[Edit] = []
        self.undone: list[Edit] = []
        self.saved: list[Edit] = []
        self.written: dict[Path, bytes] = {}

    def resume(self, earlier: list[Self]) -> None:
        """Take over one of the ``earlier`` histories of this file, if its edits mean what they meant."""
        own = [one for one in reversed(earlier) if one.identity == self.identity and one._fits(self.recorded)]
        for one in sorted(own, key=lambda one: not one.edits):  # those with edits first
            with suppress(bl.InputError):
                self._become(one.edits)
                self.saved, self.written = one.saved, one.written
                earlier.remove(one)
                break

    def _fits(self, beats: bl.Beats) -> bool:
        """Whether another reading has the same marks around every edit."""
        both = mark_times(self.recorded), mark_times(beats)
        return all(
            _same(*(marks_s[np.abs(marks_s - edit.time_s) < LONGEST_BEAT_S] for marks_s in both))
            for edit in self.edits
        )

    @property
    def unsaved(self) -> bool:
        """Whether the edits differ from those last saved."""
        return self.edits != self.saved

    def make(self, edit: Edit) -> None:
        """Make an edit. One that is refused changes nothing."""
        self._become([*self.edits, edit])
        self.undone.clear()

    def undo(self) -> Edit:
        """Take back the last edit, and return it."""
        *earlier, last = self.edits
        self._become(earlier)
        self.undone.append(last)
        return last

    def redo(self) -> Edit:
        """Make the last edit that was undone, and return it."""
        self._become([*self.edits, self.undone[-1]])
        return self.undone.pop()

    def _become(self, edits: list[Edit]) -> None:
        self.beats, self.edits = self._edited(edits), edits

    def _edited(self, edits: list[Edit]) -> bl.Beats:
        # Always from the beats as they were read, which is how `analyze_file` repeats it.
        delay_s = self.pressure_delay_s
        return bl.edit_beats(self.recorded, edits, waveforms=self.waveforms, pressure_delay_s=delay_s)

    def load(self, path: Path) -> None:
        """Make the edits of a saved file again, if they lead from this file to that file's marks."""
        if self.unsaved and self.edits:
            raise bl.InputError("That would replace edits that are not saved. Save or undo them first.")
        saved = bl.read_beats(path)
        if not (edits := list(saved.edits[len(self.recorded.edits) :])):
            raise bl.InputError(f"{path} holds no edits that this file lacks.")
        try:
            belongs = _same(mark_times(self._edited(edits)), mark_times(saved))
        except bl.InputError:
            belongs = False
        if not belongs:
            raise bl.InputError(f"{path} was not saved from this recording with these choices in step 2.")
        self._become(edits)
        self.saved, self.undone = self.edits, []

    def save(self, path: Path) -> Path:
        """Write the edited beats. The only file that is ever replaced is an earlier save of these edits."""
        path, source = path.expanduser(), self.path.expanduser()
        if path.is_file() and source.is_file() and path.samefile(source):
            raise bl.InputError(
                f"{path} is the recording itself, which is never changed. Choose another name."
            )
        if path.is_file() and self.written.get(path.resolve()) != _digest(path):
            raise bl.InputError(f"{path} already exists, and is left as it is. Choose another name.")
        self.beats.save(check_output(path, [".csv"], [source], overwrite=True), overwrite=True)
        self.saved = self.edits
        self.written[path.resolve()] = _digest(path)
        return path


def _same(marks_s: Array, others_s: Array) -> bool:
    return len(marks_s) == len(others_s) and np.allclose(marks_s, others_s, rtol=0, atol=SAME_MARK_S)


def _digest(path: Path) -> bytes:
    if not path.expanduser().is_file():  # a WFDB record may be named without a suffix
        return bytes(path.resolve())
    with path.expanduser().open("rb") as file:
        return hashlib.file_digest(file, "sha256").digest()
