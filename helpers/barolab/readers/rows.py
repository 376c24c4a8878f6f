"""Whether the rows of a table are beats, and at what time each beat starts.

Rows that were resampled put every frequency wrong. Their times give them away if there are any, since
a beat's time is one heart period after the last. Otherwise their values must.
"""

from dataclasses import replace

import numpy as np

from barolab.errors import InputError
from barolab.readers.table import Column
from barolab.readers.units import Units, convert, known_unit, typical
from barolab.recording import CAUTION
from barolab.results import Array

_WITHOUT_TIME = "channels={'time_s': None}"
_NOT_BEATS = "so the rows are samples or averages, not beats. Export one row per beat"
_LONGEST_S = 5  # between two beat times, anything longer is a gap
_FEWEST_ROWS = 128  # for a spectrum
# Slow over fast power. Real beats reach 530 and simulated ones 830; docs/formats.md has the method.
_SMOOTH, _TOO_SMOOTH, _ROUGH = 1000, 1600, 100


def row_times(
    column: Column, series: dict[str, Array], units: Units, fs_hz: float | None, notes: list[str]
) -> Array:
    """The time of every row in s, checked against the heart periods, which it gives if there are none."""
    hp_s = series["hp_ms"] / 1000 if np.isfinite(series.get("hp_ms", np.nan)).any() else None
    time_s = _in_seconds(column, hp_s, units, fs_hz, notes)
    tick_s = _tick(time_s)
    if hp_s is None and tick_s >= 0.05:
        notes.append(f"The times are rounded to {tick_s:g} s, which is too coarse for good heart periods.")
    if hp_s is not None and 0.25 < tick_s <= 1:
        summed = np.cumsum(hp_s) - hp_s
        if np.ptp(time_s - summed) < tick_s + typical(hp_s) / 3:
            notes.append(
                f"The times are rounded to {tick_s:g} s, so the heart periods were added up instead."
            )
            return np.asarray(time_s[0] + summed)
    blank = np.isnan([*series.values(), np.full(len(time_s), np.nan)]).all(axis=0)
    lost = ~np.isfinite(time_s) | (blank & (time_s == 0))  # a row of zeros has lost its time too
    lost[0] &= not (time_s[0] == 0 and 0 < time_s[1:2].sum() <= _LONGEST_S)
    time_s[lost], kept = np.nan, np.flatnonzero(~lost)
    if not kept.size or (np.diff(time_s[kept]) <= 0).any():
        row = kept[np.argmax(np.diff(time_s[kept]) <= 0) + 1] + 1 if kept.size else 1
        raise InputError(
            f"{column.title!r} must rise from beat to beat, but does not at row {row} of the data. "
            f"Correct it, or if it was only rounded, leave it out with {_WITHOUT_TIME}."
        )
    _check_pace(column.title, time_s, hp_s)
    if "hp_ms" not in series:
        steps = np.diff(time_s)
        series["hp_ms"] = np.r_[np.where(steps > _LONGEST_S, np.nan, (1000 * steps).round(6)), np.nan]
        notes.append(f"HP is the time from each row to the next; over {_LONGEST_S} s counts as a gap.")
    if lost.any():
        notes.append(f"{lost.sum()} rows have no time, and were placed by the heart periods around them.")
        usual_ms = np.nan_to_num(typical(series["hp_ms"]), nan=1000)
        periods_s = np.nan_to_num(series["hp_ms"], nan=usual_ms) / 1000
        summed = np.cumsum(periods_s) - periods_s
        time_s[lost] = (summed + np.interp(summed, summed[kept], (time_s - summed)[kept]))[lost]
    return time_s


def _in_seconds(
    column: Column, hp_s: Array | None, units: Units, fs_hz: float | None, notes: list[str]
) -> Array:
    """A time column in s. Without a unit, it is in the one that keeps pace with the heart periods."""
    step, guessed = typical(np.diff(column.values)), not column.unit and "time_s" not in units
    if guessed and hp_s is not None:
        for unit, seconds in (("ms", 1e-3), ("min", 60)):
            if 0.9 < step * seconds / typical(hp_s) < 1.1:
                column = replace(column, unit=unit)
                notes.append(f"{column.title!r} keeps pace with the heart periods if it is in {unit}.")
    elif guessed and step > _LONGEST_S:
        raise InputError(
            f"{column.title!r} advances by {step:g} a beat, which could be ms or sample numbers. "
            "Give units={'time_s': 'ms'}, or units={'time_s': 'samples'} with fs_hz."
        )
    if known_unit(column.unit) == "ms" and step < 3:  # from "1,012" on, thousands were taken for decimals
        past = np.maximum.accumulate(column.values % 1 > 0) & (column.values < 1000)
        column = replace(column, values=np.where(past, (1000 * column.values).round(), column.values))
        notes.append(f"{past.sum()} values of {column.title!r} were read with a thousands separator.")
    time_s = convert("time_s", column, units, notes, fs_hz).copy()
    if column.unit == "clock":
        notes.append("Clock times became seconds from the first row.")
    return time_s


def _tick(time_s: Array) -> float:
    """The step to which ten or more uneven times were rounded, to the nearest ms."""
    steps_ms = np.round(1000 * np.diff(time_s))
    if len(steps_ms) < 10 or not 0 < np.ptp(steps_ms) < 1e9:
        return 0
    return float(np.gcd.reduce(steps_ms.astype(np.int64))) / 1000


def line_up(series: dict[str, Array], time_s: Array, notes: list[str]) -> None:
    """Make each heart period the one that starts at its row's time."""
    series["time_s"], steps_ms = time_s, np.diff(time_s) * 1000
    hp_ms = series["hp_ms"]
    if not ends_at_row(time_s, hp_ms):
        return
    if len(series) == 2 or abs(time_s[0] * 1000 - hp_ms[0]) < 1:  # the times are the periods added up
        series["time_s"] = time_s - np.fmin(hp_ms, np.r_[np.inf if hp_ms[0] > 0 else 1000, steps_ms]) / 1000
        notes.append("Each row's time marked the end of its beat, and was moved to the start.")
    else:
        series["hp_ms"] = np.r_[
            np.where(np.abs(steps_ms - hp_ms[1:]) < hp_ms[1:] / 2, hp_ms[1:], np.nan), np.nan
        ]
        notes.append(
            "Moved HP up one row: by the times, each row gave the period before its pulse, and the kit pairs "
            f"a pulse with the period that holds it. To keep the rows as they are, give {_WITHOUT_TIME}."
        )


def ends_at_row(time_s: Array, hp_ms: Array) -> bool:
    """Whether each row's heart period is the step to its time, and not the step to the next."""
    steps_ms = np.diff(time_s) * 1000
    as_start, as_end = np.abs(steps_ms - hp_ms[:-1]), np.abs(steps_ms - hp_ms[1:])
    return bool(np.sum(2 * as_end + 1e-3 < as_start) > max(2, np.isfinite(as_start + as_end).sum() / 2))


def _check_pace(title: str, time_s: Array, hp_s: Array | None) -> None:
    """Refuse rows that do not follow each other at the pace of the heart, or evenly if that is unknown."""
    steps_s = np.diff(time_s)
    if len(steps_s := steps_s[np.isfinite(steps_s)]) < 10:
        return
    step_s = np.median(steps_s)
    unevenness = np.mean(np.abs(steps_s[steps_s < 2.5 * step_s] / step_s - 1))  # without the gaps
    period_s = step_s if hp_s is None else typical(hp_s)
    variability = 0 if hp_s is None else np.nanmedian(np.abs(hp_s / period_s - 1))
    # Even a rounded clock varies as much as the periods do. Under 0.2 %, they are a paced heart's.
    even = unevenness < 1e-6 if hp_s is None else variability > max(4 * unevenness, 0.002)
    off_pace = abs(np.log(step_s / period_s)) > 0.2
    if even or (off_pace and unevenness < 1e-6):
        raise InputError(
            f"Its rows are all {step_s:.3g} s apart, {_NOT_BEATS}, or if {title!r} only counts the beats, "
            f"give {_WITHOUT_TIME}."
        )
    if off_pace and not np.isin(steps_s, (1, 2)).all():
        raise InputError(
            f"Its rows are {step_s:.3g} s apart, but its heart periods last {period_s:.3g} s. Either one of "
            f"the two is in another unit, such as samples: give units. Or they were resampled, {_NOT_BEATS}."
        )


def check_values(titles: str, series: list[Array], notes: list[str]) -> None:
    """Refuse values that were held or interpolated between beats. The first series counts the most."""
    rows = np.column_stack(series)
    rows = rows[np.isfinite(rows).all(axis=1)]
    if _is_held(rows[:, :1]) or _is_held(rows):
        raise InputError(f"The values of {titles} repeat in most rows, {_NOT_BEATS}.")
    if len(rows) < _FEWEST_ROWS or not np.ptp(rows[:, 0]):
        return
    first, *others = (_smoothness(values) for values in rows.T)
    if _is_linear(rows[:, 0]) or (first > _TOO_SMOOTH and all(other > _ROUGH for other in others)):
        raise InputError(f"The values of {titles} are as smooth as only resampling makes them, {_NOT_BEATS}.")
    if first > _SMOOTH:
        notes.append(
            f"{CAUTION}The values of {titles} change very smoothly from row to row. If they were "
            "resampled or smoothed, every index is wrong: export one row per beat, with its time."
        )


def _resolution(values: Array) -> float:
    """The least difference between two values, which is the step to which they were rounded."""
    return float(np.diff(np.unique(values)).min(initial=np.ptp(values)))


def _is_held(rows: Array) -> bool:
    """Whether rows of many values come in runs, far more often than coarse rounding would make them."""
    changes = np.abs(np.diff(rows, axis=0))
    starts = np.flatnonzero(changes.any(axis=1))
    if len(starts) < 20:
        return False
    repeated = rows[starts[1:]][np.diff(starts) > 1]
    least = 1.5 * np.array([_resolution(values) for values in rows.T])
    slight = np.sum((changes[starts] <= least).all(axis=1))
    repeats = len(changes) - len(starts)
    beyond_chance = repeats - 2 * slight > 5 * np.sqrt(repeats) and slight < len(starts) / 2
    if len(repeated) < len(starts) / 4 or not beyond_chance:
        return False
    # A paced heart repeats too, but keeps returning to the same period.
    return bool(np.unique(repeated, axis=0, return_counts=True)[1].max() < len(repeated) / 3)


def _is_linear(values: Array) -> bool:
    """Whether three rows lie on a sloping line, to within rounding, far more often than they nearly do."""
    slopes = np.diff(values)
    unit = max(_resolution(values), 1e-3 * np.median(np.abs(slopes)))
    bends = np.abs(np.diff(slopes))[np.abs(slopes[1:]) > 3 * unit] / unit
    straight, nearly = np.histogram(bends, [0, 1.5, 4.5])[0]
    return bool(straight - nearly > 0.2 * max(len(bends), _FEWEST_ROWS))


def _smoothness(values: Array) -> float:
    """Slow power over fast, in every row or in every second or fourth. Medians pass over single rhythms."""
    ratios = [0.0]
    for stride in (1, 2, 4):
        if len(some := values[::stride]) >= _FEWEST_ROWS:
            power = np.abs(np.fft.rfft((some - some.mean()) * np.hanning(len(some)))) ** 2
            cycles = np.fft.rfftfreq(len(some))
            slow, fast = power[(cycles > 0.01) & (cycles < 0.15)], power[cycles > 0.38]
            if np.median(slow) > 3e-3 * power[cycles > 0.01].mean():  # a pure tone has no fast power either
                ratios.append(np.median(slow) / np.median(fast))
    return max(ratios)
