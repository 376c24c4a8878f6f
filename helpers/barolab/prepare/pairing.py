"""Columns of a beat table that are a row out: noticing them, and moving them back."""

from collections.abc import Mapping

import numpy as np

from barolab.beats import Beats, Repair
from barolab.errors import InputError, check_choice, check_count
from barolab.prepare.faults import ON_THE_PULSE
from barolab.prepare.row_offsets import WRONG_ROW, offset_notes

MOST_ROWS = 20
MOST_BEATS = 20_000  # more would make the check slower and no surer


def shift_channels(beats: Beats, shift: Mapping[str, int]) -> Beats:
    """Move channels by whole rows, so that each value sits beside its own heart period.

    The beats at either end that are left without a value are dropped. No value is carried across a gap.

    Parameters
    ----------
    beats : Beats
    shift : mapping of str to int
        The rows to move each channel by. A positive number moves values to later rows. The key
        ``"pressure"`` stands for all that is measured on the pulse: SAP, DAP, MAP, CO and PVR.
        A channel's own key overrules it.

    Examples
    --------
    >>> beats = Beats(hp_ms=[800, 900, 1000], sap_mmhg=[120, 123, 119])
    >>> moved = shift_channels(beats, {"sap_mmhg": 1})
    >>> moved.hp_ms.tolist(), moved.sap_mmhg.tolist()
    ([900.0, 1000.0], [120.0, 123.0])
    """
    rows = _rows_by_channel(beats, shift)
    if not rows:
        return beats
    first, last = max(0, *rows.values()), len(beats) + min(0, *rows.values())
    if first >= last:
        raise InputError(f"shift={dict(shift)} leaves none of these {len(beats)} beats whole.")
    # Number the stretches between jumps of the clock. A table may hold the period before a beat or after it.
    longest_s = np.fmax(beats.hp_ms[:-1], beats.hp_ms[1:]) / 1000
    stretch = np.r_[0, np.cumsum(np.diff(beats.time_s) > 1.5 * longest_s)]
    moved = {
        name: np.where(np.roll(stretch, by) == stretch, np.roll(beats.channel(name), by), np.nan)
        for name, by in rows.items()
    }
    told = ", ".join(f"{name} by {by:+d}" for name, by in rows.items())
    note = (
        f"Moved, in rows: {told}. Beats dropped at the ends for want of a value: {len(beats) - last + first}."
    )
    # What was said of the old rows does not hold for the new ones.
    notes = [earlier for earlier in beats.notes if WRONG_ROW not in earlier]
    shifted = beats.replace(**moved, repairs=_moved_repairs(beats, rows), notes=(*notes, note))[first:last]
    return check_pairing(shifted) if len(notes) < len(beats.notes) else shifted


def _moved_repairs(beats: Beats, rows: Mapping[str, int]) -> tuple[Repair, ...]:
    """The record of repairs, with each following its value to the new row."""
    repairs = []
    for repair in beats.repairs:
        row = int(np.searchsorted(beats.time_s, repair.time_s)) + rows.get(repair.channel, 0)
        if repair.channel not in rows:
            repairs.append(repair)
        elif 0 <= row < len(beats):
            repairs.append(repair._replace(time_s=float(beats.time_s[row])))
    return tuple(repairs)


def _rows_by_channel(beats: Beats, shift: Mapping[str, int]) -> dict[str, int]:
    """``shift`` checked, with "pressure" spelled out and zeros left out."""
    if not isinstance(beats, Beats):
        raise InputError(
            f"shift_channels needs Beats, not {type(beats).__name__}. "
            "For waveforms use bl.detect_beats(waveforms, pressure_delay_s=...)."
        )
    if not isinstance(shift, Mapping):
        raise InputError(f"Give the rows by channel, as in shift={{'sap_mmhg': 1}}, not {shift!r}.")
    pulse = [name for name in ON_THE_PULSE if name in beats.channels]
    keys = (*beats.channels, "pressure") if pulse else beats.channels
    for name, by in shift.items():
        check_choice("A key of shift", name, *keys)
        check_count(f"The shift of {name}, in rows,", by, -MOST_ROWS, MOST_ROWS)
    rows = {**dict.fromkeys(pulse, shift.get("pressure", 0)), **shift}
    return {name: int(by) for name, by in rows.items() if by and name != "pressure"}


def check_pairing(beats: Beats) -> Beats:
    """The same beats, with a note if a pressure seems to be a row or two from its own heart period.

    It is a caution where the table contradicts the run-off of pressure in diastole, which takes DAP to see,
    or where the period copies another row's SAP more closely than any reflex does. From SAP alone a true lag
    of one beat looks just like a row out, so lesser signs give an ordinary note.

    Examples
    --------
    >>> sap = 120 + np.random.default_rng(0).normal(0, 3, 200)
    >>> beats = check_pairing(Beats(hp_ms=7 * sap[:-1], sap_mmhg=sap[1:]))
    >>> "{'sap_mmhg': 1}" in beats.cautions[0]
    True
    """
    notes = (*(note for note in beats.notes if WRONG_ROW not in note), *offset_notes(beats[:MOST_BEATS]))
    return beats if notes == beats.notes else beats.replace(notes=notes)
