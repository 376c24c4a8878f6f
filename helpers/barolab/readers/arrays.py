"""Named arrays in MATLAB and NumPy files. Nothing in them is ever unpickled."""

import re
from collections.abc import Mapping
from math import prod
from pathlib import Path
from typing import Any

import numpy as np

from barolab.errors import InputError, check_number
from barolab.readers import labchart, limits
from barolab.readers.names import not_used, roles_of, split_title
from barolab.readers.table import Column, Table, says_simulated
from barolab.readers.units import words

# The name of a sampling rate, without its underscores. What stands before or after it names its signal.
_RATE = re.compile(r"(.*?)(?:sampl(?:e|ing)(?:rate|freq(?:uency)?)|sfreq|srate|fs)(?:hz)?(.*?)(?:hz)?")
_SHORT_RATE = re.compile(r"(.*?)(?:rate|freq|sr|hz)(.*)")  # only with a signal's name, as in ecg_rate


def read_mat(path: Path) -> Table:
    """A MATLAB file up to version 7: LabChart's export, or one array per signal."""
    from scipy.io import loadmat, matlab, whosmat

    with path.open("rb") as file:
        if matlab.matfile_version(file)[0] == 2:
            raise InputError("It is a MATLAB 7.3 file. In MATLAB, save it again with the option -v7.")
        nested = ("cell", "struct", "object", "sparse", "function", "opaque")
        contents = whosmat(file)
        sizes = {name: prod(shape) for name, shape, kind in contents if kind not in nested}
        limits.check_size(sum(sizes.values()), limits.MAX_SAMPLES, "values")
        arrays = loadmat(file, variable_names=list(sizes))
    if sizes.keys() >= labchart.MATLAB_NAMES:
        return labchart.read_matlab(arrays)
    table = _table("MATLAB arrays", {name: arrays[name] for name in sizes})
    table.notes += not_used([name for name, _, kind in contents if kind in nested])
    return table


def read_npz(path: Path) -> Table:
    """A file written by `numpy.savez`."""
    limits.check_archive(path, 8 * limits.MAX_SAMPLES)
    with path.open("rb") as file, np.load(file, allow_pickle=False) as archive:
        try:
            return _table("NumPy arrays", dict(archive))
        except ValueError as error:
            if "allow_pickle" not in str(error):
                raise
    raise InputError("It holds pickled objects, which can run code. Save plain arrays of numbers.")


def _table(format: str, arrays: Mapping[str, Any]) -> Table:
    limits.check_size(sum(values.size for values in arrays.values()), limits.MAX_SAMPLES, "values")
    table, numbers = Table(format, []), {}
    for name, values in arrays.items():
        values = np.squeeze(values)
        if values.dtype.kind == "U" and values.size == 1:
            table.simulated |= says_simulated(str(values))
        elif values.dtype.kind not in "fiub" or not values.size:
            continue
        elif values.size == 1:
            numbers[name] = float(values)
        elif values.ndim == 1:
            table.columns.append(Column(name, split_title(name)[1], np.asarray(values, dtype=float)))
        elif values.ndim == 2:
            limits.check_size(min(values.shape), limits.MAX_COLUMNS, "columns")
            rows = np.asarray(values.T if len(values) > len(values.T) else values, dtype=float)
            table.columns += [Column(f"{name} #{i + 1}", "", row) for i, row in enumerate(rows)]
    if not table.columns:
        raise InputError(
            "It holds no array of numbers. Save each signal by name, outside any struct or cell."
        )
    _give_rates(table.columns, numbers)
    return table


def _give_rates(columns: list[Column], numbers: dict[str, float]) -> None:
    """An array has the rate named after it, or else the file's, or else that of an array of its length."""
    for name in sorted(numbers, key=lambda name: len(_owner(name) or "")):
        if (owner := _owner(name)) is None:
            continue
        for column in columns:
            same_name = owner in ("", split_title(column.title)[0].replace(" ", ""))
            if same_name or roles_of(owner) & roles_of(column.title):
                column.fs_hz = check_number(f"The sampling rate {name!r}", numbers[name], 1, 1e6)
    by_length = {len(column.values): column.fs_hz for column in columns if column.fs_hz}
    for column in columns:
        column.fs_hz = column.fs_hz or by_length.get(len(column.values))


def _owner(name: str) -> str | None:
    """The signal whose rate a number is: "ecg" for fs_ecg, "" for plain fs, and None if it is no rate."""
    joined = words(name).replace(" ", "")
    if match := _RATE.fullmatch(joined):
        return match[1] + match[2]
    match = _SHORT_RATE.fullmatch(joined)
    owner = match[1] + match[2] if match else ""
    return owner if roles_of(owner) & {"ecg_mv", "pressure_mmhg"} else None  # resp_rate counts breaths
