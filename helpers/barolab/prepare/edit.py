"""Adding, moving and deleting the marks at which beats begin, with every change on record."""

import warnings
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from barolab.beats import Beats, Edit
from barolab.errors import DataQualityWarning, InputError, check_choice, check_number
from barolab.methods.series import check_beats, gap_after, is_repaired
from barolab.prepare.bursts import detect_bursts
from barolab.prepare.detect import LATENCY_AFTER_PULSE_S, detect_beats
from barolab.prepare.samples import LONGEST_BEAT_S, SHORTEST_BEAT_S
from barolab.results import Array
from barolab.waveforms import Waveforms

ACTIONS = ("add", "move", "delete")
NAMES_A_MARK_S = 0.051  # so that a time printed to one decimal names its mark
SMALL_MOVE_S = 0.1  # a mark that moves no further cannot pass a pressure peak
ONE_BEAT = 1.5  # a piece of a gap is a beat if it is at most this many usual periods long
_AT_THE_MARK = ("resp", "msna_hz", "msna_burst")  # these do not depend on where the beat ends
_UP_TO_NEXT_PULSE = ("dap_mmhg", "map_mmhg")


def edit_beats(
    beats: Beats,
    edits: Iterable[Sequence[Any]],
    *,
    waveforms: Waveforms | None = None,
    pressure_delay_s: float = 0.0,
) -> Beats:
    """Add, move or delete beat marks, one edit after another. Edit first, and `barolab.clean` afterwards.

    Adding a mark splits a period, deleting one joins two, and moving one lengthens a period at its
    neighbour's cost. A mark added in a gap makes a beat of each piece that is short enough to be one.

    Parameters
    ----------
    beats : Beats
    edits : list
        Each is ``("add", time_s)``, ``("delete", time_s)`` or ``("move", time_s, to_s)``. A time names the
        mark within 0.05 s of it. The mark that ends the last beat counts too.
    waveforms : Waveforms, optional
        The signals in which the beats were found. The beats on either side of an edit are then measured
        again, as is the diastole that leads into them. Without signals, values that can no longer be known
        become NaN, for `barolab.clean` to fill.
    pressure_delay_s : float
        As it was given to `barolab.detect_beats`.

    Returns
    -------
    Beats
        With the edits appended to ``.edits``. All other beats, and the notes, are as they were.

    Examples
    --------
    >>> beats = Beats(hp_ms=[800, 1600, 300, 500], sap_mmhg=[120, 124, 122, 95])
    >>> edited = edit_beats(beats, [("add", 1.6), ("delete", 2.7)])
    >>> edited.hp_ms.round().tolist(), edited.sap_mmhg.tolist()
    ([800.0, 800.0, 800.0, 800.0], [120.0, nan, nan, 122.0])
    """
    check_beats(beats)
    if waveforms is not None and not isinstance(waveforms, Waveforms):
        raise InputError(f"waveforms must come from bl.read_waveforms, but is a {type(waveforms).__name__}.")
    if not (edits := as_edits(edits)):
        return beats
    rows = _Rows(beats, waveforms)
    made = []
    for edit in edits:
        try:
            made.append(rows.apply(edit))
        except InputError as error:
            raise InputError(f"Cannot {describe_edit(edit)}. {error}") from None
    if waveforms is not None:
        rows.measure(waveforms, pressure_delay_s, timed_by_pulse(beats))
    # A mark that only ends a beat needs no row, since the period before it tells where it is.
    keep = np.isin(rows.time_s, beats.time_s) | rows.touched
    if rows.touched[-1] and len(keep) > 1 and rows.hp_ms[-2] > 0:
        keep[-1] = False
    channels = {name: series[keep] for name, series in rows.values.items()}
    return beats.replace(**channels, time_s=rows.time_s[keep], edits=(*beats.edits, *made))


def as_edits(edits: Any) -> tuple[Edit, ...]:
    """Check a list of edits for their form alone."""
    form = "Give edits as a list, as in [('add', 12.3), ('delete', 20.1), ('move', 31.0, 31.2)]"
    if isinstance(edits, str) or not np.iterable(edits):
        raise InputError(f"{form}, not {edits!r}.")
    checked = []
    for edit in edits:
        if not isinstance(edit, tuple | list) or len(edit) not in (2, 3):
            raise InputError(f"{form}. One of these is {edit!r}.")
        action, time_s, to_s = Edit(*edit)
        check_choice("An edit's action", action, *ACTIONS)
        if (action == "move") != (to_s is not None):
            raise InputError(f"{form}: only a move has a second time. One of these is {tuple(edit)!r}.")
        if to_s is not None:
            to_s = check_number("An edit's time in s", to_s)
        checked.append(Edit(action, check_number("An edit's time in s", time_s), to_s))
    return tuple(checked)


def describe_edit(edit: Edit) -> str:
    """An edit in words.

    >>> describe_edit(Edit("move", 31, 31.25))
    'move the mark at 31.000 s to 31.250 s'
    """
    if edit.action == "move":
        return f"move the mark at {edit.time_s:.3f} s to {edit.to_s:.3f} s"
    return f"{edit.action} {'a' if edit.action == 'add' else 'the'} mark at {edit.time_s:.3f} s"


def mark_times(beats: Beats) -> Array:
    """Every mark in s: where each beat begins, and where one ends with no beat to follow it."""
    return _Rows(beats, None).time_s


def timed_by_pulse(beats: Beats) -> bool:
    """Whether the marks stand on the pressure's upstrokes, and not on R peaks."""
    return any("pulse intervals" in note for note in beats.notes)


class _Rows:
    """The beats while they are being edited, with one row for every mark.

    A mark that ends a beat and begins none, as the last one does, has a row with no values.
    """

    def __init__(self, beats: Beats, waveforms: Waveforms | None) -> None:
        ends = np.flatnonzero(np.r_[gap_after(beats), True] & (beats.hp_ms > 0))
        self.time_s = np.insert(beats.time_s, ends + 1, beats.time_s[ends] + beats.hp_ms[ends] / 1000)
        self.values = {name: np.insert(beats.channel(name), ends + 1, np.nan) for name in beats.channels}
        self.repaired_s = beats.time_s[is_repaired(beats)]
        self.touched = np.zeros(len(self.time_s), bool)
        self.span_s = self.time_s[0] - SHORTEST_BEAT_S, self.time_s[-1] + SHORTEST_BEAT_S  # room to move
        if waveforms is not None:
            self.span_s = waveforms.start_s, waveforms.start_s + waveforms.duration_s

    @property
    def hp_ms(self) -> Array:
        return self.values["hp_ms"]

    def apply(self, edit: Edit) -> Edit:
        """Make one edit, and return it with the exact time of the mark that it named."""
        if edit.action == "add":
            self._add(edit.time_s)
            return edit
        row = int(np.abs(self.time_s - edit.time_s).argmin())
        mark_s = float(self.time_s[row])
        if abs(mark_s - edit.time_s) > NAMES_A_MARK_S:
            raise InputError(f"There is no mark there: the nearest is at {mark_s:.3f} s.")
        self._touch(row - 1)
        self._touch(row)
        if edit.to_s is None:
            self._delete(row)
        else:
            self._move(row, edit.to_s)
        return edit._replace(time_s=mark_s)

    def _add(self, time_s: float) -> None:
        row = int(np.searchsorted(self.time_s, time_s))
        self._check_place(time_s, row - 1, row)
        self._touch(row - 1)
        self.time_s = np.insert(self.time_s, row, time_s)
        self.values = {name: np.insert(series, row, np.nan) for name, series in self.values.items()}
        self.touched = np.insert(self.touched, row, True)
        if row > 0 and self.hp_ms[row - 1] > 0:
            # By shares, since a table's clock may be rounded while its periods are exact.
            pieces_s = np.diff(self.time_s[row - 1 : row + 2])
            self.hp_ms[row - 1 : row + 1] = self.hp_ms[row - 1] * pieces_s / pieces_s.sum()
        else:
            self._close_gap(row - 1)
            self._close_gap(row)
        self._forget(row - 1, but=_AT_THE_MARK)

    def _delete(self, row: int) -> None:
        if np.count_nonzero(self.hp_ms > 0) <= 1:
            raise InputError("No beat would be left.")
        if row > 0:
            pair = slice(row - 1, row + 1)
            joined_ms = self.hp_ms[pair].sum()
            is_one_beat = (self.hp_ms[pair] > 0).all() and joined_ms <= 1000 * LONGEST_BEAT_S
            self.hp_ms[row - 1] = joined_ms if is_one_beat else np.nan
            self._forget(row - 1, but=(*_AT_THE_MARK, "sap_mmhg") if is_one_beat else _AT_THE_MARK)
            if is_one_beat and "sap_mmhg" in self.values:
                self.values["sap_mmhg"][row - 1] = np.fmax(*self.values["sap_mmhg"][pair])
        self.time_s = np.delete(self.time_s, row)
        self.values = {name: np.delete(series, row) for name, series in self.values.items()}
        self.touched = np.delete(self.touched, row)

    def _move(self, row: int, to_s: float) -> None:
        self._check_place(to_s, row - 1, row + 1)
        later_s = to_s - self.time_s[row]
        self.time_s[row] = to_s
        for beat, change_s in (row - 1, later_s), (row, -later_s):
            if beat >= 0 and self.hp_ms[beat] > 0:
                self.hp_ms[beat] += 1000 * change_s
                if self.hp_ms[beat] <= 0:
                    raise InputError("That is further than the period beside it is long.")
        if abs(later_s) > SMALL_MOVE_S:
            self._forget(row - 1, but=_AT_THE_MARK)
            self._forget(row, but=())

    def _check_place(self, time_s: float, before: int, after: int) -> None:
        """Refuse a place outside the recording, or one that is not well between two rows' marks."""
        start_s, stop_s = self.span_s
        if not start_s <= time_s <= stop_s:
            raise InputError(
                f"That is outside the recording, which runs from {start_s:.3f} to {stop_s:.3f} s."
            )
        for neighbour, side in (before, 1), (after, -1):
            if not 0 <= neighbour < len(self.time_s):
                continue
            mark = f"the mark at {self.time_s[neighbour]:.3f} s"
            room_s = side * (time_s - self.time_s[neighbour])
            if room_s < 0:
                raise InputError(f"It would cross {mark}. Delete this mark and add another instead.")
            if room_s < SHORTEST_BEAT_S:
                raise InputError(
                    f"No beat is shorter than {SHORTEST_BEAT_S} s, and {mark} is nearer than that. "
                    "Move or delete that one first."
                )

    def _touch(self, row: int) -> None:
        if row < 0:
            return
        if self.time_s[row] in self.repaired_s:
            raise InputError(
                f"The beat at {self.time_s[row]:.1f} s holds a repair, and so is no longer what was "
                "recorded. Edit the beats of the original file, and clean them afterwards."
            )
        self.touched[row] = True

    def _forget(self, row: int, but: tuple[str, ...]) -> None:
        for name, series in self.values.items():
            if row >= 0 and name not in ("hp_ms", *but):
                series[row] = np.nan

    def _close_gap(self, row: int) -> None:
        """Give a row with no period the time to the next mark, if that is one beat like those nearby."""
        if not 0 <= row < len(self.time_s) - 1:
            return
        known = np.flatnonzero(self.hp_ms > 0)
        nearby = known[np.argsort(np.abs(known - row))[:10]]
        longest_ms = ONE_BEAT * np.median(self.hp_ms[nearby]) if nearby.size else 1000 * LONGEST_BEAT_S
        piece_ms = 1000 * (self.time_s[row + 1] - self.time_s[row])
        self.hp_ms[row] = piece_ms if piece_ms <= longest_ms else np.nan

    def measure(self, waveforms: Waveforms, pressure_delay_s: float, by_pulse: bool) -> None:
        """Take the touched beats' values from the signals."""
        with warnings.catch_warnings():  # the beats already carry what there is to say about these signals
            warnings.simplefilter("ignore", DataQualityWarning)
            found = detect_beats(waveforms, r_times_s=self.time_s, pressure_delay_s=pressure_delay_s)
        if by_pulse and waveforms.msna is not None:
            found = detect_bursts(waveforms, found, latency_s=LATENCY_AFTER_PULSE_S)
        rows = np.searchsorted(self.time_s, found.time_s - 1e-6)  # each found beat's own row
        whole = self.hp_ms > 0
        leads_in = np.r_[self.touched[1:], False] & ~np.isin(self.time_s, self.repaired_s) & whole
        for name in self.values.keys() & set(found.channels) - {"hp_ms"}:
            measured = np.full(len(self.time_s), np.nan)
            measured[rows] = found.channel(name)
            if name not in _AT_THE_MARK:
                measured[~whole] = np.nan
            wanted = self.touched | leads_in if name in _UP_TO_NEXT_PULSE else self.touched
            self.values[name][wanted] = measured[wanted]
