"""Reading a lab's own files. docs/formats.md lists the formats, the titles and the limits."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np

from barolab.beats import Beats
from barolab.errors import InputError, check_choice, check_number
from barolab.prepare.pairing import check_pairing, shift_channels
from barolab.readers.formats import SUFFIXES, open_table
from barolab.readers.names import ROLES, Channels, Choice, choose, listing
from barolab.readers.table import Column, Table
from barolab.readers.to_beats import to_beats
from barolab.readers.to_waveforms import to_waveforms
from barolab.readers.units import UNITS, Units, known_unit, typical
from barolab.waveforms import SIGNALS, Waveforms

__all__ = ["ROLES", "SUFFIXES", "UNITS", "describe_file", "read_beats", "read_waveforms"]

_OWN_ROLES = {
    "beats": set(ROLES["beats"]) - set(ROLES["waveforms"]),
    "waveforms": set(ROLES["waveforms"]) - set(ROLES["beats"]),
}
_SHORTEST_BEAT_S = 0.06  # even a mouse's heart is slower
_LONGEST_STEP_S = 0.2  # between the samples of a waveform
_ESSENTIAL = {"beats": ("heart period", "hp_ms"), "waveforms": ("ECG or arterial pressure", "ecg_mv")}


class ColumnInfo(NamedTuple):
    """A column's title, the unit that the file states (or ""), and its guessed role (or None)."""

    title: str
    unit: str
    role: str | None


class FileInfo(NamedTuple):
    """What `describe_file` found. ``kind`` is "beats", "waveforms", or None if no title tells."""

    format: str
    kind: str | None
    columns: tuple[ColumnInfo, ...]
    fs_hz: float | None
    problems: tuple[str, ...]


def read_beats(
    path: str | os.PathLike[str],
    *,
    channels: Channels | None = None,
    units: Units | None = None,
    fs_hz: float | None = None,
    diastolic: str | None = None,
    sheet: int | str | None = None,
    encoding: str | None = None,
    pressure_delay_s: float = 0.0,
    shift: Mapping[str, int] | None = None,
) -> Beats:
    """Read a table of beats, or read waveforms and detect their beats.

    Columns are recognised by their usual titles and units. Every guess is listed in the result's ``notes``.

    Parameters
    ----------
    path : str or path
        A file in one of the formats in `SUFFIXES`. Any other suffix is tried as text.
    channels : dict, optional
        The column for a role, as in ``{"hp_ms": "Interval 2"}``. None in place of a title leaves the
        role out. `ROLES` lists the roles.
    units : dict, optional
        The unit that a role has in the file, as in ``{"hp_ms": "s"}``, or a factor to multiply by, as in
        ``{"pressure_mmhg": 100}`` for volts. `UNITS` lists the units; "samples" needs ``fs_hz``.
    fs_hz : float, optional
        The sampling rate, if the file gives none or a wrong one.
    diastolic : {"before", "after"}, optional
        Whether a row's diastolic value is the one before its pulse or after it. The default is "before",
        as devices write it, except under the kit's own title ``dap_mmhg``.
    sheet : int or str, optional
        A workbook's sheet, by name or counted from 1.
    encoding : str, optional
        The code page of titles and comments that are not Unicode, such as "cp1250" or "shift_jis".
    pressure_delay_s : float
        For waveforms: how long the device delays the pressure. See `barolab.detect_beats`.
    shift : dict, optional
        The rows to move channels by, as in ``{"sap_mmhg": 1}``. See `barolab.shift_channels`.

    Examples
    --------
    >>> from barolab.files import DATA
    >>> beats = read_beats(DATA / "examples" / "lying_standing.csv")
    >>> beats.simulated, beats.notes[1]
    (True, "Read 'RR (ms)' as hp_ms.")
    """
    check_choice("diastolic", diastolic, None, "before", "after")
    shift = {} if shift is None else shift
    with _reading(path) as file:
        channels, units = _check_options(channels, units, fs_hz)
        table = open_table(file, sheet, encoding)
        if table.saved is None and _kind(table, channels, fs_hz) == "waveforms":
            from barolab.prepare.detect import detect_beats

            chosen = _settle(table, "waveforms", channels, units)
            waveforms = to_waveforms(table, chosen, units, fs_hz).replace(label=file.name, other={})
            del table, chosen  # detection needs their memory
            return shift_channels(detect_beats(waveforms, pressure_delay_s=pressure_delay_s), shift)
        if check_number("pressure_delay_s", pressure_delay_s):
            raise InputError(
                "It is a table of beats, and pressure_delay_s is for waveforms. "
                "Move its pressures by whole rows, as in shift={'pressure': -1}."
            )
        if table.saved is not None:
            _check_saved(table.saved, channels, units)
            return shift_channels(table.saved, shift)
        chosen = _settle(table, "beats", channels, units)
        beats = to_beats(table, chosen, channels, units, fs_hz, diastolic).replace(label=file.name)
        return check_pairing(shift_channels(beats, shift))


def read_waveforms(
    path: str | os.PathLike[str],
    *,
    channels: Channels | None = None,
    units: Units | None = None,
    fs_hz: float | None = None,
    sheet: int | str | None = None,
    encoding: str | None = None,
) -> Waveforms:
    """Read ECG, pressure, respiration and neurogram. The file's remaining signals go in ``other``.

    The arguments are those of `read_beats`.

    Examples
    --------
    >>> from barolab.files import DATA
    >>> read_waveforms(DATA / "examples" / "waveforms.edf").channels
    ('ecg_mv', 'pressure_mmhg', 'resp')
    """
    with _reading(path) as file:
        channels, units = _check_options(channels, units, fs_hz)
        table = open_table(file, sheet, encoding)
        if _kind(table, channels, fs_hz) == "beats" and not channels.keys() & SIGNALS.keys():
            raise InputError(
                "It looks like a table of beats, not waveforms. Use bl.read_beats, or name a signal, "
                "as in channels={'ecg_mv': 'its title'}."
            )
        chosen = _settle(table, "waveforms", channels, units)
        return to_waveforms(table, chosen, units, fs_hz).replace(label=file.name)


def describe_file(
    path: str | os.PathLike[str], *, sheet: int | str | None = None, encoding: str | None = None
) -> FileInfo:
    """A file's format and columns, and the role that `read_beats` would give each.

    It also works where `read_beats` needs to be told more: ``problems`` then says what is unclear about
    the roles. ``fs_hz`` is the rate in the file's header, if it has one.

    Examples
    --------
    >>> from barolab.files import DATA
    >>> describe_file(DATA / "examples" / "lying_standing.csv").columns[1]
    ColumnInfo(title='RR (ms)', unit='ms', role='hp_ms')
    """
    with _reading(path) as file:
        table = open_table(file, sheet, encoding)
        kind = _kind(table, {}, None)
        chosen, doubts = _choose(table, kind or "beats", {})
    roles = {column: role for role, column in chosen.items()}
    return FileInfo(
        table.format,
        kind or ("beats" if not doubts else None),
        tuple(ColumnInfo(column.title, column.unit, roles.get(column)) for column in table.columns),
        max((column.fs_hz for column in table.columns if column.fs_hz), default=table.fs_hz),
        (*doubts, *(column.problem for column in roles if column.problem)),
    )


@contextmanager
def _reading(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Name the file in every error."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Give the path of a file, not a {type(path).__name__}.")
    file = Path(os.path.expanduser(path))
    try:
        with np.errstate(all="ignore"):  # absurd numbers overflow here and are refused by the checks after
            yield file
    except (InputError, OSError) as error:
        raise InputError(f"Cannot read {file.name}. {error}") from None


def _check_options(channels: object, units: object, fs_hz: object) -> tuple[Channels, Units]:
    if fs_hz is not None:
        check_number("fs_hz", fs_hz, 1, 1e6)
    channels, units = ({} if option is None else option for option in (channels, units))
    if not isinstance(channels, Mapping) or not isinstance(units, Mapping):
        raise InputError(
            "Give channels and units by role, as in channels={'hp_ms': 'RR'}, units={'hp_ms': 's'}."
        )
    return channels, units


def _check_saved(beats: Beats, channels: Channels, units: Units) -> None:
    """Refuse options that would change what the kit itself saved."""
    same = all(role == title for role, title in channels.items() if title or role in beats.channels)
    if not same or any(UNITS.get(r, {}).get(known_unit(str(u))) != 1 for r, u in units.items()):
        raise InputError("barolab saved it, with known channels and units. Leave those options out.")


def _kind(table: Table, channels: Channels, fs_hz: float | None) -> str | None:
    """Whether the rows are beats or samples: by the roles that the user named, or else by the file."""
    for kind, roles in _OWN_ROLES.items():
        if channels.keys() & roles:
            return kind
    as_beats, as_waves = choose(table.columns, "beats", {}), choose(table.columns, "waveforms", {})
    beats, waves = _found(as_beats, "beats"), _found(as_waves, "waveforms")
    time = as_waves.columns.get("time_s")
    dense = time and _is_dense(time, as_beats.columns.get("hp_ms"))
    own_rate = any(column.fs_hz for column in table.columns)
    if not beats:
        return "waveforms" if waves or own_rate or (dense and len(table.columns) > 1) else None
    if not waves:
        return "waveforms" if own_rate and not table.format.endswith("arrays") else "beats"
    # A heading above beats often states the rate of their source, so it counts only beside an ECG.
    stated = table.fs_hz and not time and "ecg_mv" in waves
    return "waveforms" if own_rate or dense or fs_hz or stated else "beats"


def _found(choice: Choice, kind: str) -> set[str]:
    """The roles that only ``kind`` has and that one column fits, or several."""
    return {role for role in _OWN_ROLES[kind] if role in choice.columns or role in " ".join(choice.doubts)}


def _is_dense(time: Column, period: Column | None) -> bool:
    """Whether the rows are as close as samples. An animal's beats are too, but one heart period apart."""
    seconds = UNITS["time_s"].get(known_unit(time.unit)) or 1
    step_s = typical(np.diff(time.values[:10_000])) * seconds
    if period and _SHORTEST_BEAT_S <= step_s < _LONGEST_STEP_S:
        in_each_unit = [step_s, 1000 * step_s, 60 / step_s]  # s, ms and bpm
        return not np.isclose(typical(period.values), in_each_unit, rtol=0.1).any()
    return 0 < step_s < _LONGEST_STEP_S


def _choose(table: Table, kind: str, channels: Channels) -> Choice:
    """Choose the columns, and add a doubt if they are not enough to go on."""
    chosen, doubts = choose(table.columns, kind, channels)
    if kind == "waveforms":
        enough = bool(chosen.keys() & _OWN_ROLES[kind] or channels.get("resp"))
    else:
        timed = len(table.columns) == 1 or chosen.keys() & _OWN_ROLES[kind] or channels.get("time_s")
        enough = "hp_ms" in chosen or bool("time_s" in chosen and timed)
    if not enough and not doubts:
        wanted, role = _ESSENTIAL[kind]
        doubts.append(
            f"No cardiovascular channel was recognised that gives the beats: no {wanted} among "
            f"{listing(table.columns)}. If there is one, name it, as in channels={{{role!r}: 'its title'}}."
        )
        if kind == "beats" and not chosen:
            doubts[0] += " If the rows are samples of a waveform, name ecg_mv or pressure_mmhg instead."
            doubts[0] += _time_advice(table.columns[0]) if table.columns else ""
    return Choice(chosen, doubts)


def _time_advice(first: Column) -> str:
    """How to name a first column that rises as a clock does, but may as well count rows as ms."""
    steps = np.diff(first.values[:100])
    if len(steps) < 9 or not (steps > 0).all():
        return ""
    return (
        f" {first.title!r} rises like a clock. If it is the time in ms, also give "
        f"channels={{'time_s': {first.title!r}}} and units={{'time_s': 'ms'}}."
    )


def _settle(table: Table, kind: str, channels: Channels, units: Units) -> dict[str, Column]:
    choice = _choose(table, kind, channels)
    if choice.doubts:
        raise InputError(" ".join(choice.doubts))
    for role in units:
        check_choice("A key of units", role, *choice.columns)
    return choice.columns
