"""From a file's columns to `Beats`, in which SAP(i) lies inside HP(i) and DAP(i) follows SAP(i)."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from barolab.beats import CHANNELS, Beats, animal_rate
from barolab.errors import InputError
from barolab.readers import limits
from barolab.readers.names import Channels, listing, not_used, unused
from barolab.readers.rows import check_values, line_up, row_times
from barolab.readers.table import Column, Table, as_events
from barolab.readers.units import Units, convert, is_rate, known_unit, typical
from barolab.recording import CAUTION
from barolab.results import Array

_POSITIVE = ("hp_ms", "sap_mmhg", "dap_mmhg", "map_mmhg", "co_l_min", "pvr")
_MISSING_CODES = (999, 999.9, 9999, 99999, 32767, 65535)
_FASTEST_MS = 300  # a rabbit's period may be this long, and a person's only at the height of exercise


def to_beats(
    table: Table,
    chosen: dict[str, Column],
    channels: Channels,
    units: Units,
    fs_hz: float | None,
    diastolic: str | None,
) -> Beats:
    """Convert the ``chosen`` columns and line them up by the kit's conventions."""
    notes, chosen = list(table.notes), dict(chosen)
    if len(lengths := {len(column.values) for column in chosen.values()}) > 1:
        raise InputError(f"{listing(list(chosen.values()))} differ in length. Give one value per beat.")
    limits.check_size(lengths.pop(), limits.MAX_BEATS, "beats")
    fs_hz = fs_hz or table.fs_hz
    # Devices label their resistance wrongly or smooth it, so it is computed wherever it can be.
    keep_pvr = "pvr" in (*channels, *units, *(column.title for column in chosen.values()))
    if compute_pvr := {"map_mmhg", "co_l_min"} <= chosen.keys() and not keep_pvr:
        chosen.pop("pvr", None)
    rest = unused(table.columns, chosen)
    series: dict[str, Array] = {}
    if "hp_ms" in chosen:
        periods = _with_thousands(chosen["hp_ms"], units.get("hp_ms"), notes)
        series["hp_ms"] = convert("hp_ms", periods, units, notes, fs_hz)
        _check_periods(periods, series["hp_ms"], rest, channels, units)
    for role in CHANNELS:
        if role in chosen and role != "hp_ms":
            series[role] = convert(role, chosen[role], units, notes, fs_hz)
    _blank_codes(series, chosen, notes)
    _blank_zeros(series, notes)
    if compute_pvr:
        series["pvr"] = series["map_mmhg"] / series["co_l_min"]
        notes.append("Computed pvr as MAP over CO.")
    notes += not_used([column.title for column in rest])
    _check_rows(series, chosen, notes)

    row_s = None
    if "time_s" in chosen:
        row_s = row_times(chosen["time_s"], series, units, fs_hz, notes)
        line_up(series, row_s, notes)
    if np.isnan(series["hp_ms"]).all():
        raise InputError("It holds no heart period: each is empty, zero or a gap.")
    if (period_ms := typical(series["hp_ms"])) < _FASTEST_MS:
        notes.append(
            f"{CAUTION}The heart beats {60000 / period_ms:.0f} times a minute. Only human rates are "
            "supported: the frequency bands and the limits for cleaning do not fit an animal."
        )
    if "dap_mmhg" in chosen and not diastolic:
        diastolic = "after" if chosen["dap_mmhg"].title == "dap_mmhg" else "before"
    if "dap_mmhg" in chosen and diastolic == "before":
        series["dap_mmhg"] = np.where(_gaps(series), np.nan, np.r_[series["dap_mmhg"][1:], np.nan])
        notes.append(
            "Moved DAP up one row, since devices give the diastolic value before each pulse and the kit "
            "uses the one after it. If it already is the one after, give diastolic='after'."
        )
    if "hp_ms" not in chosen:
        series = {role: values[:-1] for role, values in series.items()}
    fields: dict[str, Any] = _keep_gaps(series, notes)
    beats = Beats(**fields, simulated=table.simulated, notes=tuple(notes))
    marks = as_events(table.marks, beats.time_s if row_s is None else row_s)
    return beats.replace(events=(*table.events, *marks))


def _with_thousands(column: Column, given: object, notes: list[str]) -> Column:
    """Periods in ms, of which those such as "1,012" were taken for decimals, put right."""
    values = column.values
    grouped = (values >= 1) & (values < 10)
    # A whole 1 is "1,000" only where no other period is written as 1012.
    written_so = (values[grouped] % 1).any() or ((values == 1).any() and not (values >= 1000).any())
    if (given or known_unit(column.unit)) != "ms" or not written_so:
        return column
    notes.append(f"{grouped.sum()} values of {column.title!r} were read with a thousands separator.")
    return replace(column, values=np.where(grouped, (1000 * values).round(6), values))


def _check_periods(
    column: Column, hp_ms: Array, rest: list[Column], channels: Channels, units: Units
) -> None:
    """Refuse an animal's periods, and those that seem to be misunderstood unless the caller vouches."""
    period_ms = typical(hp_ms)
    if len(hp_ms) >= 10 and period_ms > 1 and (animal := animal_rate(period_ms)):
        raise InputError(f"{animal}. If {column.title!r} is a person's, give its true unit in units.")
    if "hp_ms" in units:
        return
    small, large = (column.values[(low < column.values) & (column.values < 12 * low)] for low in (0.24, 240))
    if small.size and large.size:
        raise InputError(
            f"{column.title!r} holds both {small[0]:g} and {large[0]:g}: it mixes s and ms, or has a "
            "thousands separator. Correct that, or if the values are right, state their unit in units."
        )
    if column.unit or "hp_ms" in channels or len(hp_ms) < 10:
        return
    rates = [rate for rate in rest if is_rate(rate) and 20 < typical(rate.values) < 250]
    if rates and all(abs(typical(rate.values) * period_ms / 60000 - 1) > 0.15 for rate in rates):
        raise InputError(
            f"{column.title!r} would mean {60000 / period_ms:.0f} beats a minute, but {rates[0].title!r} "
            f"says {typical(rates[0].values):.0f}. Is it in samples, or another quantity? Give its unit in "
            f"units, or choose, as in channels={{'hp_ms': {rates[0].title!r}}}."
        )


def _check_rows(series: dict[str, Array], chosen: dict[str, Column], notes: list[str]) -> None:
    """Refuse pressures in an impossible order, and rows that are not one beat each."""
    for lower, higher in pairwise(role for role in ("dap_mmhg", "map_mmhg", "sap_mmhg") if role in series):
        if np.sum(series[lower] > series[higher]) > np.sum(series[lower] <= series[higher]):
            raise InputError(
                f"{chosen[lower].title!r} is mostly above {chosen[higher].title!r}, so they cannot be "
                f"{lower} and {higher}. Check the titles, or choose the columns with channels."
            )
    roles = [
        role for role in ("hp_ms", "sap_mmhg") if role in series and np.isfinite(series[role]).sum() >= 10
    ]
    titles, values = listing([chosen[role] for role in roles]), [series[role] for role in roles]
    if roles and np.isnan(values).any(axis=0).all():
        raise InputError(f"{titles} never share a row. Export one row per beat, with all its values.")
    if roles and not {"time_s", "hp_ms"} <= chosen.keys():  # those two check each other
        check_values(titles, values, notes)


def _blank_codes(series: dict[str, Array], chosen: dict[str, Column], notes: list[str]) -> None:
    """A code such as 999 is a missing value wherever no human could have it."""
    for role in (role for role in _POSITIVE if role in series):
        coded = np.isin(chosen[role].values, _MISSING_CODES)
        coded &= (series[role] < CHANNELS[role].low) | (series[role] > CHANNELS[role].high)
        if coded.any():
            series[role] = np.where(coded, np.nan, series[role])
            notes.append(
                f"Codes such as 999 in {coded.sum()} rows of {chosen[role].title!r} were taken as missing."
            )


def _blank_zeros(series: dict[str, Array], notes: list[str]) -> None:
    """Devices write 0 or a negative code where they measured nothing."""
    wrong = {role: (series[role] <= 0) | np.isinf(series[role]) for role in _POSITIVE if role in series}
    if count := np.any(list(wrong.values()), axis=0).sum():
        notes.append(f"Zero or negative values in {count} rows were taken as missing.")
        empty = np.all([wrong[role] | np.isnan(series[role]) for role in wrong], axis=0)
        for role, values in series.items():
            series[role] = np.where(wrong.get(role, empty & (values == 0)), np.nan, values)


def _gaps(series: dict[str, Array]) -> NDArray[np.bool_]:
    """For each row, whether beats are missing between it and the next."""
    hp_ms = series["hp_ms"]
    if "time_s" not in series:
        return np.zeros(len(hp_ms), dtype=bool)
    steps_ms = np.diff(series["time_s"], append=np.nan) * 1000
    whole_seconds = (series["time_s"] % 1 == 0).all()
    spare_ms = max(typical(hp_ms) / 2, 1000 if whole_seconds else 0)
    return steps_ms - np.nan_to_num(hp_ms, nan=typical(hp_ms)) > spare_ms


def _keep_gaps(series: dict[str, Array], notes: list[str]) -> dict[str, Array]:
    """Put an empty beat wherever rows are left out, so that their neighbours are not taken as successive."""
    rows = np.flatnonzero(_gaps(series) & (series["hp_ms"] > 0))
    if not rows.size:
        return series
    notes.append(f"Beats are left out at {rows.size} places, and an empty beat marks each.")
    ends_s = series["time_s"][rows] + series["hp_ms"][rows] / 1000
    return {
        role: np.insert(v, rows + 1, ends_s if role == "time_s" else np.nan) for role, v in series.items()
    }
