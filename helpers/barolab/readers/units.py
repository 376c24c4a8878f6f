"""The units that the kit knows, and turning a column's values into the kit's own."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from barolab.beats import CHANNELS, animal_rate
from barolab.errors import InputError, check_number
from barolab.readers.table import Column
from barolab.results import Array

Units = Mapping[str, str | float]

# The factor from each unit to the kit's. Heart rate, whose factor is None, is inverted instead.
_MMHG: dict[str, float | None] = {"mmHg": 1, "kPa": 7.50062}
UNITS: dict[str, dict[str, float | None]] = {
    "time_s": {"s": 1, "ms": 1e-3, "min": 60, "h": 3600, "clock": 1},
    "hp_ms": {"ms": 1, "s": 1000, "bpm": None},
    **dict.fromkeys(("sap_mmhg", "dap_mmhg", "map_mmhg", "pressure_mmhg"), _MMHG),
    "co_l_min": {"l/min": 1, "ml/min": 1e-3},
    "pvr": {"mmHg·min/l": 1, "mmHg·s/ml": 1000 / 60, "dyn·s/cm5": 1 / 80},
    "ecg_mv": {"mV": 1, "V": 1000, "µV": 1e-3},
}
_SPELLINGS = {
    "s": "sec|secs|seconds?|sek",
    "ms": "msec|millisec|milliseconds?",
    "min": "minutes?",
    "h": "hours?",
    "clock": "h?h mm ss.*|mm ss.*",
    "bpm": "beats (per )?min|1 min|b min",
    "mmHg": "mm hg|torr",
    "l/min": "lpm|lmin",
    "mmHg·s/ml": "mu",
    "V": "volts?",
    "µV": "uv|microvolts?",
    "samples": "sample",
}
_HINTS = {
    "samples": "Sample numbers need fs_hz. ",
    **dict.fromkeys(("V", "mV"), "The channel was left in volts, and needs the device's calibration. "),
}
HEART_RATE = r"hr|(heart|pulse) ?rate|hjertefrekvens|herzfrequenz"  # titles that mean bpm


def words(text: str) -> str:
    """``text`` as plain lower-case words: "R-R_Interval" becomes "r r interval"."""
    plain = unicodedata.normalize("NFKD", text).casefold().replace("μ", "u")
    without_accents = re.sub(r"[\u0300-\u036f]", "", plain)
    return " ".join(re.findall(r"[^\W_]+", without_accents))


_KNOWN_UNITS = {unit: words(unit) for unit in (*(u for units in UNITS.values() for u in units), "samples")}


@lru_cache(maxsize=256)
def known_unit(text: str) -> str:
    """The kit's spelling of a unit, or "" if it is none that the kit knows."""
    plain = words(text)
    for unit, own in _KNOWN_UNITS.items():
        if plain == own or re.fullmatch(_SPELLINGS.get(unit, own), plain):
            return unit
    return ""


def is_rate(column: Column) -> bool:
    """Whether a column is titled as a heart rate."""
    return bool(re.search(rf"\b({HEART_RATE})\b", words(column.title)))


def convert(role: str, column: Column, units: Units, notes: list[str], fs_hz: float | None = None) -> Array:
    """A column's values in the unit of ``role``. What was done is added to ``notes``."""
    if column.problem:
        raise InputError(column.problem)
    values, read = column.values, f"Read {column.title!r} as {role}"
    if np.isnan(values).all():
        notes.append(f"{column.title!r} is empty. If it holds formulas, open and save the file in Excel.")
    given = units.get(role)
    if given is not None and not isinstance(given, str):
        notes.append(f"{read}, multiplied by {check_number(f'The factor for {role}', given):g}.")
        return values * given
    if role not in UNITS:
        notes.append(f"{read}.")
        return values
    factors = dict(UNITS[role])
    if fs_hz and (second := factors.get("s")):
        factors["samples"] = 1 / fs_hz * second
    stated = given or _stated_unit(role, column)
    unit = known_unit(stated) if stated else _likely_unit(role, column)
    if unit not in factors:
        raise InputError(
            f"{column.title!r} is in {stated!r}, which cannot be turned into {role}. {_HINTS.get(unit, '')}"
            f"Give the true unit ({', '.join(factors)}) or a factor, as in units={{{role!r}: 100}}, "
            f"or leave the column out with channels={{{role!r}: None}}."
        )
    factor, own = factors[unit], next(iter(factors))
    if factor != 1:
        read += f", converted from {unit} to {own}"
    elif not stated:
        read += f", in {own}"
    notes.append(f"{read}." if stated else f"{read} (unit guessed: the file gives none).")
    if factor is None:
        return 60000 / np.where(values > 0, values, np.nan)
    return values if factor == 1 else values * factor


def _stated_unit(role: str, column: Column) -> str:
    """The column's unit. "BP (finger)" states none, and an ECG's scale does not move its peaks."""
    scaled = re.search("%|per ?cent|counts|ticks|frames|points", column.unit.lower())
    vague = role == "ecg_mv" or (re.fullmatch(r"|a ?u|nu|[a-z ]{5,}", words(column.unit)) and not scaled)
    return "" if vague and not known_unit(column.unit) else column.unit


def typical(values: Array) -> float:
    """The median of the values that are neither missing nor zero, from at most 200,000 of them."""
    some = values[:: 1 + len(values) // 200_000]
    some = some[np.isfinite(some) & (some != 0)]
    return float(np.median(some)) if some.size else np.nan


def _likely_unit(role: str, column: Column) -> str:
    """The unit in which the column's median is a human's."""
    if role == "hp_ms" and is_rate(column):
        return "bpm"
    median = typical(column.values)
    if role == "ecg_mv":
        height = typical(np.abs(column.values[:: 1 + len(column.values) // 200_000] - median))
        return "µV" if height > 5 else "V" if height < 1e-3 else "mV"
    if role == "time_s" or np.isnan(median):
        return next(iter(UNITS[role]))
    _, _, low, high, _ = CHANNELS["map_mmhg" if role == "pressure_mmhg" else role]
    for unit, factor in UNITS[role].items():
        # 5 could be kPa, but is more likely volts; 150 could be a rate, but is as likely a count of samples.
        if factor and low <= median * factor <= high and not (unit == "kPa" and median < 6):
            return unit
    animal = animal_rate(median) if role == "hp_ms" else ""
    question = f"{animal}. Is it" if animal else "Is it in volts, or"
    raise InputError(
        f"{column.title!r} has no unit, and its median of {median:g} fits no usual unit of {role}. "
        f"{question} in sample numbers, or another quantity? Give its unit ({', '.join(UNITS[role])}) "
        f"or a factor, as in units={{{role!r}: 100}}, or choose another column with channels."
    )
