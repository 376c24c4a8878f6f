"""Puts sampled signals on one regular clock, on which a gap stays a gap."""

from dataclasses import replace

import numpy as np

from barolab.errors import InputError
from barolab.readers import limits
from barolab.readers.table import Column, Table
from barolab.recording import CAUTION, Event
from barolab.results import Array

BLOCK_GAP_S = 5.0
_STEEPNESS_S = 0.05  # about as long as a QRS complex or a pulse's upstroke
_SPACING_ROWS = 2  # up to this many empty rows only space a table out
_FULL_SHARE = 0.9  # a channel that fills less of a table's rows is slower than the rest, or stopped early
_PARTNERS = {"ecg_mv": "pressure_mmhg", "pressure_mmhg": "ecg_mv"}


def by_time(columns: list[Column], time_s: Array, notes: list[str]) -> list[Column]:
    """The columns with the rate that ``time_s`` shows, and NaN where rows are left out."""
    # A row of zeros or NaN has lost its time too, unless the clock starts at 0 there or passes it.
    lost = np.flatnonzero(np.isnan(time_s) | ((time_s == 0) & np.r_[False, ~(time_s[:-1] < 0)]))
    for column in columns:
        lost = lost[np.nan_to_num(column.values[lost]) == 0]
    if lost.size:
        time_s = np.delete(time_s, lost)
        columns = [replace(column, values=np.delete(column.values, lost)) for column in columns]
    steps = np.diff(time_s)
    if not steps.size or not (steps > 0).all():
        rows = np.delete(np.arange(len(time_s) + len(lost)), lost) + 1
        row = rows[np.argmin(steps > 0) + 1] if steps.size else 1
        raise InputError(
            f"The time must rise from each sample to the next, but does not at row {row} of the data. "
            "If it was only rounded, give the sampling rate as fs_hz."
        )
    gaps = np.flatnonzero(steps > 1.6 * np.median(steps[:100_000]))
    if len(gaps) > 1 + len(steps) / 20:
        raise InputError("The samples are unevenly spaced. If the time was only rounded, give fs_hz.")
    fs_hz = (len(steps) - len(gaps)) / (time_s[-1] - time_s[0] - steps[gaps].sum())
    del steps
    if abs(round(fs_hz) - fs_hz) * len(time_s) < fs_hz / 2:  # under half a sample over the whole file
        fs_hz = float(round(fs_hz))
    count = (time_s[-1] - time_s[0]) * fs_hz + 1
    limits.check_size(count * len(columns), limits.MAX_SAMPLES, "samples, counting its gaps")
    notes.append(f"The time column gives a sampling rate of {fs_hz:g} Hz.")
    columns = [replace(column, fs_hz=fs_hz, start_s=float(time_s[0])) for column in columns]
    drift = time_s[::16] - time_s[0] - np.arange(0, len(time_s), 16) / fs_hz
    if gaps.size or np.abs(drift).max() > 1 / fs_hz:
        notes.append(f"The time column is uneven, with {len(gaps)} gaps. Gaps are kept as missing samples.")
        grid = time_s[0] + np.arange(round(count)) / fs_hz
        edges = np.searchsorted(grid, [time_s[gaps] + 0.5 / fs_hz, time_s[gaps + 1] - 0.5 / fs_hz])
        for column in columns:
            column.values = np.interp(grid, time_s, column.values)
            for first, last in edges.T:
                column.values[first:last] = np.nan
    return columns


def with_blanks(
    columns: list[Column], blanks: list[tuple[int, int]], marks: list[tuple[int, str]], notes: list[str]
) -> tuple[list[Column], list[tuple[int, str]]]:
    """Columns that have no clock, and their marks, with each run of empty rows put back as NaN."""
    if not (blanks := [blank for blank in blanks if blank[1] > _SPACING_ROWS]):
        return columns, marks
    places = np.repeat(*np.transpose(blanks))
    limits.check_size((len(places) + len(columns[0].values)) * len(columns), limits.MAX_SAMPLES, "samples")
    notes.append(f"With no time to go by, {len(places)} empty rows were taken as missing samples.")
    return (
        [replace(column, values=np.insert(column.values, places, np.nan)) for column in columns],
        [(row + int(places.searchsorted(row, "right")), text) for row, text in marks],
    )


def at_own_rate(column: Column) -> Column:
    """A slower channel, which fills only every second, third or later row, without its empty cells."""
    known = ~np.isnan(column.values)
    if not column.fs_hz or not 10 <= known.sum() <= (len(known) + 1) / 2:
        return column
    rows = np.flatnonzero(known)
    if (step := int(np.gcd.reduce(np.diff(rows)))) == 1:
        return column
    start_s = column.start_s + rows[0] / column.fs_hz
    return replace(column, values=column.values[rows[0] :: step], fs_hz=column.fs_hz / step, start_s=start_s)


def unpack(signals: dict[str, Column], notes: list[str]) -> None:
    """Give its own rate to each slower signal that fills only a table's top rows, unless it stopped early.

    Of ECG and pressure, the other one shows which: they beat together at only one of the two rates.
    Any other channel is taken as slower if that gives it a round rate.
    """
    short = [role for role, c in signals.items() if 1 < _filled_rows(c) < _FULL_SHARE * len(c.values)]
    for role in short:
        column, partner = signals[role], _PARTNERS.get(role, "")
        witness = None if partner in short else signals.get(partner)
        filled, rows = _filled_rows(column), len(column.values)
        assert column.fs_hz
        own_hz = column.fs_hz * filled / rows
        candidates = (column.fs_hz / round(rows / filled), round(own_hz))
        round_hz = next((hz for hz in candidates if abs(hz - own_hz) * rows <= column.fs_hz), None)
        slower = replace(column, values=column.values[:filled], fs_hz=round_hz or own_hz)
        is_slower = _togetherness(slower, witness) > _togetherness(column, witness) if witness else round_hz
        told = f"{column.title!r} fills only the first {filled} of {rows} rows"
        if is_slower:
            signals[role] = slower
            told += f", and was taken for a slower channel at {slower.fs_hz:g} Hz."
        else:
            told += ", and was taken to have stopped early."
        notes.append(told if witness else f"{CAUTION}{told} Check it on a plot.")


def _filled_rows(column: Column) -> int:
    """The number of rows up to a column's last value."""
    return len(column.values) - int(np.argmin(np.isnan(column.values[::-1])))


def _togetherness(*pair: Column) -> float:
    """The highest correlation between the steepness of two signals, at any delay of up to 1.5 s."""
    seconds = min(60, *(_filled_rows(column) / (column.fs_hz or 1) for column in pair))
    edges_s = np.arange(0, seconds, _STEEPNESS_S)
    steepness = []
    for column in pair:
        values = column.values[: round(seconds * (column.fs_hz or 1))]
        travelled = np.nancumsum(np.diff(values, prepend=np.nan) ** 2)
        per_step = np.sqrt(np.diff(np.interp(edges_s * (column.fs_hz or 1), range(len(values)), travelled)))
        steepness.append((per_step - per_step.mean()) / per_step.std() if per_step.size else np.zeros(1))
    reach = round(1.5 / _STEEPNESS_S)
    return float(np.correlate(np.pad(steepness[0], reach), steepness[1]).max() / len(steepness[1]))


def without_restarts(time_s: Array, notes: list[str]) -> Array:
    """A clock that starts again with each block, as one that runs on after a gap."""
    rows = np.flatnonzero((time_s[1:-1] <= time_s[0]) & (time_s[:-2] > time_s[0] + 1)) + 1
    rows = rows[(time_s[rows] < time_s[rows + 1]) & (time_s[rows + 1] < time_s[rows] + 1)]
    if not rows.size:
        return time_s
    notes.append(
        f"The time starts again {len(rows)} times, and {BLOCK_GAP_S:g} s of gap stand for each pause."
    )
    jumps_s = np.zeros(len(time_s))
    jumps_s[rows] = time_s[rows - 1] - time_s[rows] + BLOCK_GAP_S
    return time_s + np.cumsum(jumps_s)


def resampled(column: Column, fs_hz: float, start_s: float, count: int) -> Array:
    """A column's values on another clock, by linear interpolation, with NaN beyond its ends."""
    assert column.fs_hz
    if (column.fs_hz, column.start_s, len(column.values)) == (fs_hz, start_s, count):
        return column.values
    places = np.arange(count, dtype=float)
    places *= column.fs_hz / fs_hz
    places += (start_s - column.start_s) * column.fs_hz
    values = np.interp(places, np.arange(len(column.values)), column.values)
    values[(places < -0.5) | (places >= len(column.values))] = np.nan
    return values


def span(columns: list[Column]) -> tuple[float, float, int]:
    """The highest rate, the earliest start, and the number of samples that then covers all the columns."""
    fs_hz = max(column.fs_hz or 0 for column in columns)
    start_s = min(column.start_s for column in columns)
    stop_s = max(column.start_s + len(column.values) / (column.fs_hz or fs_hz) for column in columns)
    count = round((stop_s - start_s) * fs_hz)
    limits.check_size(count * len(columns), limits.MAX_SAMPLES, "samples at one rate")
    return fs_hz, start_s, count


def join_blocks(blocks: list[Table]) -> Table:
    """Separately recorded blocks as one table, with a gap between them so that no beat spans two."""
    if len(blocks) == 1:
        return blocks[0]
    fs_hz = max(span(block.columns)[0] for block in blocks)
    joined, places, end = Table(blocks[0].format, []), [], 0
    for number, block in enumerate(blocks, 1):
        own_hz, start_s, count = span(block.columns)
        count = round(count * fs_hz / own_hz)
        places.append((end, start_s, count))
        joined.phases[f"block {number}"] = (end / fs_hz, (end + count) / fs_hz)
        joined.events += [Event(time_s - start_s + end / fs_hz, label) for time_s, label in block.events]
        joined.notes += [note for note in block.notes if note not in joined.notes]
        end += count + (round(BLOCK_GAP_S * fs_hz) if number < len(blocks) else 0)
    firsts = {column.title: column for block in blocks for column in block.columns}
    limits.check_size(end * len(firsts), limits.MAX_SAMPLES, "samples")
    columns = {title: Column(title, c.unit, np.full(end, np.nan), fs_hz) for title, c in firsts.items()}
    for block, (first, start_s, count) in zip(blocks, places, strict=True):
        for part in block.columns:
            whole = columns[part.title]
            whole.values[first : first + count] = resampled(part, fs_hz, start_s, count)
            whole.problem = whole.problem or part.problem
            if part.unit != whole.unit:
                whole.problem = f"{part.title!r} changes its unit between blocks. Export one block at a time."
    joined.columns = list(columns.values())
    joined.notes.append(
        f"The {len(blocks)} blocks follow each other from 0 s as phases, with {BLOCK_GAP_S:g} s of missing "
        "samples in place of each pause."
    )
    return joined
