"""Cleaning a beat series within the papers' limits, with every change on record."""

import warnings
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np

from barolab.beats import CHANNELS, Beats
from barolab.episodes import rhythm_caution, seconds_by_kind
from barolab.errors import DataQualityWarning, InputError, check_choice, check_count, check_number
from barolab.methods.series import check_beats, count_repaired, gap_after, is_repaired, runs
from barolab.prepare.faults import KINDS, Fault, doublings, find_faults, heart_and_pulse
from barolab.prepare.repair import mend
from barolab.prepare.rhythm import rhythm
from barolab.prepare.samples import Mask
from barolab.recording import CAUTION

PAPER_RUN = 4
PAPER_SHARE = 0.05
_CLEANING = "Cleaning"
_DOUBLED = f"{CAUTION}the heart period suddenly doubles or halves"
_WARN_SHARE = 0.1
_MOST_PASSES = 20

Places = float | Iterable[float | tuple[float, float]]


def clean(
    beats: Beats,
    *,
    keep: Places | str | Iterable[float | tuple[float, float] | str] = (),
    repair: Places | Mapping[str, Places] = (),
    max_run: int = PAPER_RUN,
) -> Beats:
    """Find faulty beats and repair them by interpolation.

    The kinds of fault are ``"missing"`` and ``"implausible"`` values, ``"ectopic"``, ``"missed"`` and
    ``"extra"`` beats, a lone ``"pause"``, a ``"gap"`` in the clock and a calibration ``"plateau"``. A missed
    beat is put back and an extra one merged, so the number of beats can change; sound beats keep their values
    and times. Stretches that `barolab.rhythm` does not take for sinus rhythm are kept in ``.episodes`` and
    named in the first note. In fibrillation the periods are left as they are.

    Parameters
    ----------
    beats : Beats
    keep : list, optional
        What to leave as recorded: times in s, ``(start_s, stop_s)`` pairs, or kinds of fault. A time names
        the beat then in progress, and spares the whole of any fault that this beat is part of.
    repair : list or dict, optional
        Times and pairs to repair although no fault was found: in HP and all that is measured on the pulse,
        or in the channels named, as in ``{"sap_mmhg": [(60, 63)]}``. This wins over ``keep``.
    max_run : int
        The most values in a row to fill. Longer faults become NaN, which a method steps over or
        refuses. Krohova et al. (2020) allow 4; more is a departure, and is noted.

    Returns
    -------
    Beats
        With each changed value in ``.repairs``. See them with ``.plot()`` and ``.repair_counts()``.

    Warns
    -----
    DataQualityWarning
        If more than 5 % of the beats are repaired, more than a tenth of the time is not sinus rhythm, or the
        period doubles or halves for too long to mend.

    Notes
    -----
    De Maria et al. (2023) and Krohova et al. (2020) interpolate by cubic spline. Departures: the cubic here
    is shape-preserving (PCHIP), so that it adds no peak of its own; a fault at either end takes the nearest
    sound value; and faults are found by the rules in `barolab.prepare.faults`, not by eye. Beats alone cannot
    tell a missed R peak from a true pause of twice the length: check the plot against the ECG.

    Examples
    --------
    >>> hp = [800, 820, 810, 790] * 20
    >>> hp[41:43] = [500, 1130]
    >>> cleaned = clean(Beats(hp_ms=hp))
    >>> cleaned.hp_ms[40:44].round().tolist(), cleaned.repair_counts()
    ([800.0, 797.0, 793.0, 790.0], {'ectopic': 2})
    >>> clean(Beats(hp_ms=hp), keep=[33.1]).repair_counts()
    {}
    """
    check_beats(beats)
    max_run = check_count("max_run", max_run, 1, 30)
    keep = _listed("keep", keep)
    kinds = [item for item in keep if isinstance(item, str)]
    for kind in kinds:
        check_choice("A kind of fault in keep", kind, *KINDS)
    places = [item for item in keep if not isinstance(item, str)]
    by_user = _asked_for(beats, repair)
    idle = _check_keep(beats, places, kinds)

    # A large fault can hide a smaller one beside it, so look again until nothing changes.
    cleaned = beats.replace(episodes=beats.episodes or rhythm(beats).episodes)
    for _ in range(_MOST_PASSES):
        kept = _named(cleaned, "keep", places)
        faults = [f for f in find_faults(cleaned) if f.kind not in kinds and not _touches(f, kept)]
        before, cleaned = cleaned, mend(cleaned, faults + by_user, max_run)
        by_user = []
        if _change_counts(before) == _change_counts(cleaned):
            break

    share = count_repaired(cleaned) / len(cleaned)
    doubled = _doubling_caution(cleaned)
    others = [note for note in cleaned.notes if not note.startswith((_CLEANING, _DOUBLED))]
    cleaned = cleaned.replace(notes=(*others, *doubled, *_notes(cleaned, share), *idle))
    problems = [*_rhythm_warning(cleaned), *doubled]
    if share > PAPER_SHARE:
        problems.append(
            f"{share:.1%} of the beats were repaired, and the papers accept {PAPER_SHARE:.0%}. "
            "Look at .plot(), and take a better stretch with bl.stationary_segment() or .between()."
        )
    if problems:
        warnings.warn(" ".join(problems), DataQualityWarning, stacklevel=2)
    return cleaned


def _rhythm_warning(beats: Beats) -> list[str]:
    """The caution about the rhythm, if it concerns much of the recording. The notes always hold it."""
    seconds = sum(seconds_by_kind(beats.episodes).values())
    constant = np.all(beats.hp_ms == beats.hp_ms[0])  # which every method refuses in its own words
    if constant or seconds <= _WARN_SHARE * np.ptp(beats.time_s):
        return []
    return [rhythm_caution(beats.episodes)]


def _doubling_caution(beats: Beats) -> list[str]:
    times = [f"{beats.time_s[beat]:.0f}" for beat in doublings(beats)]
    if not times:
        return []
    where = ", ".join(times[:4]) + (" s and later" if len(times) > 4 else " s")
    return [
        f"{_DOUBLED} at {where}, and stays so. Beats may have been lost or counted twice, or the rhythm may "
        "have changed. Check the marks there, and analyse only a stretch that you trust."
    ]


def _change_counts(beats: Beats) -> list[int]:
    """Counts of which at least one changes whenever anything is mended or blanked."""
    return [len(beats), len(beats.repairs), *(np.isnan(beats.channel(name)).sum() for name in beats.channels)]


def _listed(name: str, places: Any) -> list[Any]:
    if isinstance(places, tuple) and len(places) == 2 and all(isinstance(time, Real) for time in places):
        raise InputError(
            f"{name}={places!r} could be two beats or a stretch. "
            f"Write {list(places)!r} for the beats, or {[places]!r} for the stretch."
        )
    return list(places) if np.iterable(places) and not isinstance(places, str | Mapping) else [places]


def _named(beats: Beats, name: str, places: list[Any]) -> Mask:
    """The beats that some times and ``(start_s, stop_s)`` pairs name."""
    mask = np.zeros(len(beats), bool)
    start_s, end_s = beats.time_s[0], beats.time_s[-1] + np.fmax(beats.hp_ms[-1] / 1000, 1)
    for place in places:
        ends = list(place) if np.iterable(place) and not isinstance(place, str) else [place, place]
        times = [check_number(f"A time in {name}", time) for time in ends]
        if len(times) != 2 or times[0] > times[1] or times[1] < start_s - 0.05 or times[0] > end_s:
            raise InputError(
                f"{name} takes times and (start_s, stop_s) pairs within these beats, {start_s:.1f} to "
                f"{end_s:.1f} s, but got {place!r}. For beat number i, give beats.time_s[i]."
            )
        # The 0.05 s lets a time that was printed to one decimal name its own beat.
        first, last = np.searchsorted(beats.time_s, np.add(times, 0.05), side="right") - 1
        mask[max(first, 0) : last + 1] = True
    return mask


def _touches(fault: Fault, mask: Mask) -> bool:
    for first, stop in fault.spans.values():
        if first == stop and fault.kind == "gap":  # it has no beats of its own, and goes with the one before
            first -= 1
        if mask[first:stop].any():
            return True
    return False


def _asked_for(beats: Beats, repair: Any) -> list[Fault]:
    if not isinstance(repair, Mapping):
        repair = dict.fromkeys(heart_and_pulse(beats), repair)
    faults = []
    for name, places in repair.items():
        beats.channel(name)
        wanted = _named(beats, "repair", _listed("repair", places)) & ~is_repaired(beats, name)
        faults += [Fault("manual", {name: run}) for run in runs(wanted)]
    return faults


def _check_keep(beats: Beats, places: list[Any], kinds: list[str]) -> list[str]:
    """Refuse to keep what is already gone, and give a note on places that spare nothing."""
    if not places and not kinds:
        return []
    kept = _named(beats, "keep", places)
    for repair in beats.repairs:
        if repair.kind in kinds or (
            repair.kind != "manual" and kept[beats.time_s.searchsorted(repair.time_s)]
        ):
            raise InputError(
                f"The beat at {repair.time_s:.1f} s has already been repaired, so it cannot be kept. "
                "Give bl.clean the beats as they were recorded."
            )
    faults = find_faults(beats)
    notes = [f"{_CLEANING} was told to keep: {', '.join(map(_show, [*kinds, *places]))}."]
    for place in places:
        mask = _named(beats, "keep", [place])
        if not any(_touches(fault, mask) for fault in faults):
            notes.append(f"{_CLEANING} found no fault to keep at {_show(place)}.")
    return notes


def _show(place: Any) -> str:
    return place if isinstance(place, str) else " to ".join(f"{time:.1f}" for time in np.ravel(place)) + " s"


def _notes(beats: Beats, share: float) -> list[str]:
    whole = f"{_CLEANING} of {len(beats)} beats"
    counts = ", ".join(f"{count} {kind}" for kind, count in beats.repair_counts().items())
    done = f"{share:.1%}. Beats touched, by cause: {counts}" if counts else "none"
    notes = [f"{whole} repaired {done}."]
    longest = max((b - a for name in beats.channels for a, b in runs(is_repaired(beats, name))), default=0)
    if longest > PAPER_RUN:
        notes.append(
            f"{whole} filled up to {longest} values in a row: a departure from the papers' {PAPER_RUN}."
        )
    left = {CHANNELS[name].name: runs(np.isnan(beats.channel(name))) for name in beats.channels}
    left["the clock"] = runs(gap_after(beats))
    holes = [
        f"{len(found)} in {name} (first at {beats.time_s[found[0][0]]:.1f} s)"
        for name, found in left.items()
        if found
    ]
    if holes:
        notes.append(f"{whole} left gaps unfilled: {', '.join(holes)}. A method steps over them or refuses.")
    return notes
