"""How many rows a table's pressures seem to lie from their own heart periods.

An offset of +1 means that beat i's value stands in row i + 1. All is judged on changes from one beat to the
next, which slow waves and trends hardly touch.
"""

import numpy as np

from barolab.beats import Beats
from barolab.prepare.faults import ON_THE_PULSE
from barolab.prepare.samples import STEADY
from barolab.recording import CAUTION
from barolab.results import Array

OFFSETS = (0, -1, 1, -2, 2)
REACH_ROWS = 3  # the rows either side whose influence is allowed for
FEWEST_BEATS = 60
LEAST_RUN_OFF = 0.3  # the least partial correlation of a period with the fall in its DAP
CLEAR_MARGIN = 0.25  # by how much another row must fit better than the table's own
# Correlations of the period with another row's SAP: one worth a note, if that much above its own row's,
# and one beyond those of real people.
NOTABLE_R, NOTABLE_EXCESS, INHUMAN_R = 0.5, 0.4, 0.9
WRONG_ROW = "may be in the wrong row"


def offset_notes(beats: Beats) -> list[str]:
    """A note if a pressure seems out of its row: by the run-off if the table shows it, else by the reflex."""
    if beats.sap_mmhg is None or len(beats) < FEWEST_BEATS:
        return []
    hp, sap = _changes(beats.hp_ms), _changes(beats.sap_mmhg)
    if beats.dap_mmhg is not None and (offsets := _run_off(hp, sap, _changes(beats.dap_mmhg))):
        return _run_off_notes(*offsets)
    return _reflex_notes(beats, hp, sap)


def _run_off(hp: Array, sap: Array, dap: Array) -> tuple[int, int] | None:
    """The offsets of DAP and SAP by the physics of diastole, or None if their changes do not show it.

    Pressure runs off for as long as the beat lasts, so a long period lowers the DAP that ends it, whatever
    the reflex does. That DAP in turn lies between two systoles, and goes with them more than with others.
    """
    rows = range(-REACH_ROWS, REACH_ROWS + 1)
    table = _complete(
        dap, *(_moved(x, by) for x in (hp, sap) for by in rows), _moved(dap, -1), _moved(dap, -2)
    )
    if table is None:
        return None
    inverse = np.linalg.pinv(np.corrcoef(table, rowvar=False), hermitian=True)
    partial = -inverse[0] / np.sqrt(inverse[0, 0] * np.diag(inverse))
    with_hp = dict(zip(rows, partial[1:], strict=False))
    with_sap = dict(zip(rows, partial[1 + len(rows) :], strict=False))
    chance = 1 / np.sqrt(len(table) - table.shape[1])

    dap_offset = min(OFFSETS, key=lambda offset: with_hp[-offset])
    if with_hp[-dap_offset] > -max(LEAST_RUN_OFF, 4 * chance):
        return None
    if with_hp[0] - with_hp[-dap_offset] < max(CLEAR_MARGIN, 3 * chance):
        dap_offset = 0
    # How well DAP goes with the systoles on both sides of it, by SAP's offset from DAP.
    fit = {offset: with_sap[offset] + with_sap[offset + 1] for offset in OFFSETS}
    if dap_offset:  # either all the pressures are out, or DAP alone is
        return dap_offset, (dap_offset if fit[0] >= fit[-dap_offset] else 0)
    sap_offset = max(OFFSETS, key=fit.__getitem__)
    return 0, (sap_offset if fit[sap_offset] - fit[0] > max(CLEAR_MARGIN, 4 * chance) else 0)


def _run_off_notes(dap_offset: int, sap_offset: int) -> list[str]:
    if dap_offset:
        seen = f"A long period lowers the DAP that ends it, but here it lowers the DAP {_rows(dap_offset)}"
        if sap_offset:
            advice = f"the pressure {_advice('pressure', dap_offset)} If only DAP is out, shift 'dap_mmhg'."
        else:
            advice = (
                f"DAP {_advice('dap_mmhg', dap_offset)} If SAP is out too, shift 'pressure'. "
                "Check also whether read_beats needs diastolic='before' or 'after'."
            )
        return [f"{CAUTION}{seen}, so {advice}"]
    if sap_offset:
        seen = f"DAP usually goes with the SAP on both sides of it, but here with those {_rows(sap_offset)}"
        return [f"{seen}. A healthy person can show this. Or else SAP {_advice('sap_mmhg', sap_offset)}"]
    return []


def _reflex_notes(beats: Beats, hp: Array, sap: Array) -> list[str]:
    """A note if the period's changes go far better with those of another row's SAP than with its own."""
    table = _complete(hp, *(_moved(sap, offset) for offset in OFFSETS))
    if table is None:
        return []
    with_sap = np.asarray(np.corrcoef(table, rowvar=False))[0, 1:]
    offset, best, own = OFFSETS[with_sap.argmax()], with_sap.max(), with_sap[0]
    if best < NOTABLE_R or best - own < NOTABLE_EXCESS:
        return []
    # In an irregular rhythm the period drives the next pulse, by filling the heart for longer.
    unsteadiness = np.nanmedian(np.abs(np.diff(beats.hp_ms))) / np.nanmedian(beats.hp_ms)
    if unsteadiness > (STEADY / 2 if offset > 0 else STEADY):
        return []
    key = "pressure" if len(set(ON_THE_PULSE) & set(beats.channels)) > 1 else "sap_mmhg"
    seen = (
        f"The period follows the SAP {_rows(offset)} (r = {best:.2f}) more closely than its own "
        f"(r = {own:.2f})"
    )
    if best > INHUMAN_R:
        return [f"{CAUTION}{seen}, and more closely than a reflex does, so SAP {_advice(key, offset)}"]
    return [f"{seen}. A healthy person can show this. Or else SAP {_advice(key, offset)}"]


def _rows(offset: int) -> str:
    return f"{'one row' if abs(offset) == 1 else 'two rows'} {'below' if offset > 0 else 'above'}"


def _advice(key: str, offset: int) -> str:
    shift = {key: -offset}
    return (
        f"{WRONG_ROW}, which would give a false phase and latency. If the device exports it so, "
        f"read the file with shift={shift}, or use bl.shift_channels(beats, {shift})."
    )


def _changes(series: Array) -> Array:
    """The change from each beat to the next, or NaN where it is as large as an artefact's."""
    change = np.diff(series)
    if np.isnan(change).all():
        return change
    return np.where(np.abs(change) <= 3.5 * np.nanpercentile(np.abs(change), 75), change, np.nan)


def _moved(series: Array, offset: int) -> Array:
    """In each row, the value that stands ``offset`` rows later."""
    padded = np.pad(series, REACH_ROWS, constant_values=np.nan)
    return padded[REACH_ROWS + offset : REACH_ROWS + offset + len(series)]


def _complete(*columns: Array) -> Array | None:
    """The rows in which nothing is missing, or None if they are too few or a column never varies."""
    table = np.column_stack(columns)
    table = table[np.isfinite(table).all(axis=1)]
    return table if len(table) >= FEWEST_BEATS and (table.std(axis=0) > 1e-6).all() else None
