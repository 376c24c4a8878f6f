"""The checks that every method makes before it touches a series, and the sums that several share."""

from typing import Any

import numpy as np

from barolab.beats import Beats
from barolab.episodes import rhythm_caution
from barolab.errors import InputError
from barolab.results import Array

PAPER_BEATS = 256
SAP_AND_HP = ("sap_mmhg", "hp_ms")


def check_beats(beats: object) -> None:
    """Refuse anything but `Beats`."""
    if not isinstance(beats, Beats):
        raise InputError(
            f"Expected Beats, but got {type(beats).__name__}. "
            "Make them with bl.Beats(hp_ms=..., sap_mmhg=...) or bl.read_beats(path)."
        )


def runs(mask: np.ndarray) -> list[tuple[int, int]]:
    """The start and stop of each run of true values.

    >>> runs(np.array([True, False, True, True]))
    [(0, 1), (2, 4)]
    """
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def gap_after(beats: Beats) -> np.ndarray:
    """For each beat but the last, whether beats are lost between it and the next."""
    # A repaired ectopic beat leaves the clock out by less than a beat; more than that is lost beats.
    return np.diff(beats.time_s) > 1.75 * beats.hp_ms[:-1] / 1000


def unusable(name: str, values: Array) -> np.ndarray:
    """Which of a channel's values are missing, or zero or negative where that cannot be."""
    return ~(values > 0) if name.endswith(("_ms", "_mmhg", "_l_min", "pvr")) else np.isnan(values)


def rhythm_advice(beats: Beats) -> str:
    """What to say if the rhythm may be why beats are missing, since filling in more is then no cure."""
    if {episode.kind for episode in beats.episodes} - {"paced"}:
        return f"{rhythm_caution(beats.episodes)} Take a stretch of sinus rhythm, if there is one."
    return ""


def check_varying(name: str, values: Array) -> None:
    """Refuse a channel that never changes."""
    if np.ptp(values) == 0:
        raise InputError(f"{name} is {values[0]:g} in every beat. Check that it is the right channel.")


def usable(beats: Beats, *channels: str, min_beats: int, varying: bool = True) -> list[Array]:
    """The named channels, if they are long enough, complete, unbroken in time and (if asked) not constant."""
    check_beats(beats)
    series = [beats.channel(name) for name in channels]
    if len(beats) < min_beats:
        raise InputError(
            f"This needs at least {min_beats} beats, but got {len(beats)}. Take a longer stretch."
        )
    fix = rhythm_advice(beats) or (
        "bl.clean(beats) repairs up to 4 in a row. Avoid longer faults with bl.stationary_segment(beats) or "
        "beats.between(), or depart from the papers with bl.clean(beats, max_run=8)."
    )
    for name, values in zip(channels, series, strict=True):
        bad = np.flatnonzero(unusable(name, values))
        if bad.size:
            what = "missing, zero or negative" if unusable(name, np.zeros(1))[0] else "missing"
            raise InputError(
                f"{name} is {what} in {bad.size} of {len(beats)} beats, "
                f"first at {beats.time_s[bad[0]]:.1f} s. {fix}"
            )
        if varying:
            check_varying(name, values)
    if (gaps := np.flatnonzero(gap_after(beats))).size:
        start_s, next_s = beats.time_s[gaps[0] : gaps[0] + 2]
        lost_s = next_s - start_s - beats.hp_ms[gaps[0]] / 1000
        raise InputError(f"{lost_s:.1f} s of beats are missing after {start_s:.1f} s. {fix}")
    return series


def _repair_times(beats: Beats, channels: tuple[str, ...]) -> list[float]:
    return [repair.time_s for repair in beats.repairs if repair.channel in channels or not channels]


def is_repaired(beats: Beats, *channels: str) -> np.ndarray:
    """For each beat, whether it was repaired in one of the channels (in any, if none is named)."""
    return np.isin(beats.time_s, _repair_times(beats, channels))


def count_repaired(beats: Beats, *channels: str) -> int:
    """How many beats were repaired in one of the channels (in any, if none is named)."""
    return len(set(_repair_times(beats, channels)))


def quality_notes(beats: Beats, paper_beats: int = PAPER_BEATS) -> tuple[str, ...]:
    """The beats' cautions, and notes if they are fewer than the paper's or some were repaired."""
    notes = list(beats.cautions)
    if len(beats) < paper_beats:
        notes.append(
            f"{len(beats)} beats, where the method was published on {paper_beats}: expect more scatter."
        )
    if repaired := count_repaired(beats):
        note = f"{repaired} of the {len(beats)} beats ({repaired / len(beats):.1%}) were repaired"
        if (main := count_repaired(beats, "hp_ms", "sap_mmhg")) < repaired:
            note += f", {main} ({main / len(beats):.1%}) in HP or SAP"
        notes.append(f"{note}.")
    return tuple(notes)


def known_mean(values: np.ndarray) -> Any:
    """The mean of the values that are not NaN. If there are none, it is NaN."""
    known = values[~np.isnan(values)]
    return known.mean().item() if known.size else np.nan


def detrend(series: Array, position: Array | None = None) -> Array:
    """Subtract the least-squares straight line, along the last axis. Uneven values need their ``position``.

    >>> detrend(np.array([1.0, 4.0, 1.0])).tolist()
    [-1.0, 2.0, -1.0]
    >>> detrend(np.array([10.0, 12.0, 20.0]), position=np.array([0.0, 1.0, 5.0])).tolist()
    [0.0, 0.0, 0.0]
    """
    x = np.arange(series.shape[-1]) if position is None else position
    x, y = x - x.mean(), series - series.mean(axis=-1, keepdims=True)
    slope = y @ x / (x @ x)
    return y - np.multiply.outer(slope, x)


def phase_randomised(series: Array, generator: np.random.Generator) -> Array:
    """Each row with its own power spectrum but new, random phases, so that the rows become unrelated."""
    n = series.shape[-1]
    spectrum = np.fft.rfft(series)
    turning = spectrum[..., 1 : (n + 1) // 2]  # the mean and the Nyquist term have no phase to turn
    turning *= np.exp(2j * np.pi * generator.random(turning.shape))
    return np.fft.irfft(spectrum, n)
