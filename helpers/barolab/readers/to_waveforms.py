"""From a file's columns to `Waveforms`."""

from dataclasses import replace
from typing import Any

import numpy as np

from barolab.errors import InputError
from barolab.readers import sampling
from barolab.readers.names import listing, not_used, unused
from barolab.readers.table import Column, Table, as_events
from barolab.readers.units import Units, convert, typical
from barolab.recording import CAUTION, Event
from barolab.waveforms import Waveforms

_SLOWEST_HZ = 5


def to_waveforms(table: Table, chosen: dict[str, Column], units: Units, fs_hz: float | None) -> Waveforms:
    """Convert the ``chosen`` columns and put them on one clock. The remaining columns become ``other``."""
    table = replace(table, notes=list(table.notes))
    roles = [role for role in chosen if role != "time_s"]
    if chosen[roles[0]].fs_hz:  # a channel's own rate needs no time column
        chosen = {role: chosen[role] for role in roles}
    signals = [
        replace(chosen[role], values=convert(role, chosen[role], units, table.notes)) for role in roles
    ]
    if guessed := [column for role, column in chosen.items() if column.guess == role != "time_s"]:
        table.notes.append(f"{listing(guessed)} have no titles: check their roles on a plot.")
    rest = unused(table.columns, chosen)
    table.notes += not_used([column.title for column in rest])
    if table.format.endswith("arrays"):
        rest = _as_long_as(list(chosen.values()), rest)
    table.columns = [*signals, *(c for c in rest if not c.problem and not np.isnan(c.values).all())]
    for column in table.columns:
        if np.isinf(column.values).any():
            column.values = np.where(np.isinf(column.values), np.nan, column.values)
            table.notes.append(f"Infinite values of {column.title!r} were taken as missing.")

    if "time_s" not in chosen or not _use_time(table, chosen["time_s"], units, fs_hz):
        _use_rate(table, len(roles), fs_hz)
    rate, start_s, count = sampling.span(table.columns[: len(roles)])
    if rate < _SLOWEST_HZ and not fs_hz:
        raise InputError(
            f"Its rows are {1 / rate:g} s apart, too far for a waveform. If the time is in ms, give "
            "units={'time_s': 'ms'}; if it counts samples, give fs_hz; if each row is a beat, name the "
            "columns, as in channels={'sap_mmhg': ...}."
        )
    sampling.span(table.columns)  # refuses too much before resampling
    columns = [sampling.at_own_rate(column) for column in table.columns]
    by_role, others = dict(zip(roles, columns, strict=False)), columns[len(roles) :]
    if not table.phases:  # a channel may be off in a whole block
        sampling.unpack(by_role, table.notes)
    if slower := [column for column in (*by_role.values(), *others) if column.fs_hz != rate]:
        table.notes.append(f"Interpolated {listing(slower)} to {rate:g} Hz.")
    named: dict[str, Any] = {role: sampling.resampled(by_role[role], rate, start_s, count) for role in roles}
    level = typical(named.get("pressure_mmhg", np.empty(0)))
    if level < 15 or level > 300:
        raise InputError(
            f"{chosen['pressure_mmhg'].title!r} has a median of {level:g} mmHg, which is no arterial "
            "pressure. If it was left in volts, give the mmHg per volt, as in "
            "units={'pressure_mmhg': 100}, or leave it out with channels={'pressure_mmhg': None}."
        )
    return Waveforms(
        fs_hz=rate,
        start_s=start_s,
        **named,
        other={column.title: sampling.resampled(column, rate, start_s, count) for column in others},
        events=tuple(table.events),
        phases=table.phases,
        simulated=table.simulated,
        notes=tuple(table.notes),
    )


def _as_long_as(chosen: list[Column], rest: list[Column]) -> list[Column]:
    """The arrays in ``rest`` that were sampled like a chosen one. Arrays of one rate must have one length."""
    shapes = {(column.fs_hz, len(column.values)) for column in chosen}
    rates = {fs_hz for fs_hz, _ in shapes}
    if len(shapes) > 1 and (len(rates) < len(shapes) or None in rates):
        raise InputError(
            f"{listing(chosen)} differ in length. Save each one's sampling rate beside it, as a number "
            f"named like {chosen[-1].title}_fs."
        )
    return [column for column in rest if (column.fs_hz, len(column.values)) in shapes]


def _use_time(table: Table, time: Column, units: Units, fs_hz: float | None) -> bool:
    """Put the columns and marks on the time column's clock. False if a known rate must take its place."""
    notes: list[str] = []
    try:
        time_s = sampling.without_restarts(convert("time_s", time, units, notes, fs_hz or table.fs_hz), notes)
        columns = sampling.by_time(table.columns, time_s, notes)
        own_hz = columns[0].fs_hz or 0
    except InputError:
        if not (fs_hz or table.fs_hz):
            raise
        own_hz = 0
    known_hz = fs_hz or table.fs_hz or own_hz
    if abs(own_hz / known_hz - 1) > 0.01:
        if own_hz < _SLOWEST_HZ or round(own_hz / known_hz) == 60:  # rounded, or in ms, samples or minutes
            table.notes.append("The time column does not fit the given sampling rate, and was not used.")
            return False
        # The caller's rate corrects a time column that the caller could see. A heading's corrects none.
        overruled = bool(fs_hz and not time.guess)
        table.notes.append(
            f"{CAUTION}{time.title!r} shows a sampling rate of {own_hz:g} Hz, not {known_hz:g} Hz. Every "
            f"heart period rests on {known_hz if overruled else own_hz:g} Hz. For the other rate, "
            + ("leave fs_hz out." if overruled else "give channels={'time_s': None}.")
        )
        if overruled:
            return False
    elif fs_hz:
        columns = [replace(column, fs_hz=fs_hz) for column in columns]
    table.columns = columns
    table.notes += notes
    if table.marks:
        time_s = np.fmax.accumulate(np.nan_to_num(time_s, nan=columns[0].start_s))  # some rows have no time
        table.events = [*table.events, *as_events(table.marks, time_s)]
    return True


def _use_rate(table: Table, n_signals: int, fs_hz: float | None) -> None:
    """Time the columns, events and marks by the caller's rate, or else by the file's."""
    own_hz = max(column.fs_hz or 0 for column in table.columns[:n_signals])
    rate = fs_hz or own_hz or table.fs_hz
    if not rate:
        raise InputError(
            "It gives neither a time column nor a sampling rate. Give the rate at which it was recorded as "
            "fs_hz: a wrong one makes every heart period wrong. If a column does hold the time, name it, "
            "as in channels={'time_s': 'its title'}."
        )
    table.columns, marks = sampling.with_blanks(table.columns, table.blanks, table.marks, table.notes)
    if fs_hz or not own_hz:
        source = "was given, not read" if fs_hz else "was read from the heading"
        table.notes.append(f"The sampling rate of {rate:g} Hz {source}.")
        stretch, start_s = (own_hz or rate) / rate, table.columns[0].start_s
        table.columns = [
            replace(c, fs_hz=c.fs_hz / own_hz * rate if c.fs_hz else rate) for c in table.columns
        ]
        table.events = [Event(start_s + (time - start_s) * stretch, label) for time, label in table.events]
        table.phases = {name: (a * stretch, b * stretch) for name, (a, b) in table.phases.items()}
    table.events = [*table.events, *(Event(row / rate, label) for row, label in marks)]
