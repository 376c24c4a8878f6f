"""Finding faults in a beat series. The papers did this by eye, so every rule here is the kit's own.

One idea runs through the rules. The reflex can move heart period and pressure far, but a fault jumps away
and jumps back, by much more than this person's usual change from one beat to the next.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from barolab.beats import Beats
from barolab.methods.series import gap_after, is_repaired, runs
from barolab.prepare.nearby import at_end, flanks, in_range, rolling, usual_change
from barolab.prepare.premature import Sinus, premature_runs, sinus_course
from barolab.prepare.samples import Mask
from barolab.results import Array

KINDS = ("missing", "implausible", "ectopic", "missed", "extra", "pause", "gap", "plateau")
PRESSURES = ("sap_mmhg", "dap_mmhg", "map_mmhg")
ON_THE_PULSE = (*PRESSURES, "co_l_min", "pvr")
PULSE = ON_THE_PULSE  # the released name
LONGEST_MISSED = 30  # a longer run of doubled periods may be the heart's own, as in a 2:1 block

# The beats that an ectopic beat spoils, as shifts of the start and stop of "short period and pause". The
# systolic peak inside the short period is still normal; the one after the pause is not.
_SPOILED = {
    "hp_ms": (0, 0),
    "sap_mmhg": (1, 1),
    "dap_mmhg": (0, 0),
    "map_mmhg": (0, 0),
    "co_l_min": (0, 1),
    "pvr": (0, 1),
}


class Fault(NamedTuple):
    """Values that cannot be trusted, as ``{channel: (first beat, one past the last)}``.

    ``surplus`` is how many more beats the heart made there than were recorded: -1 for an extra beat.
    """

    kind: str
    spans: dict[str, tuple[int, int]]
    surplus: int = 0


def repaired_values(beats: Beats) -> dict[str, Mask]:
    """For each channel, which values are earlier repairs."""
    return {name: is_repaired(beats, name) for name in beats.channels}


def in_episodes(beats: Beats, *kinds: str) -> Mask:
    """For each beat, whether it lies in an episode of one of these kinds (of any, if none is named)."""
    inside = np.zeros(len(beats), bool)
    for kind, start_s, stop_s in beats.episodes:
        if kind in kinds or not kinds:
            first, stop = beats.time_s.searchsorted([start_s, stop_s])
            inside[first:stop] = True
    return inside


def heart_and_pulse(beats: Beats) -> list[str]:
    """HP, and those of the beats' channels that are measured on the pulse."""
    return [name for name in beats.channels if name == "hp_ms" or name in ON_THE_PULSE]


def find_faults(beats: Beats) -> list[Fault]:
    """Every fault in the beats. Where two overlap, the one listed first explains the other."""
    explained = repaired_values(beats)
    sound = {name: in_range(beats, name) for name in beats.channels}
    measured = {name: np.where(explained[name], np.nan, sound[name]) for name in beats.channels}
    faults = [*_timing(beats, explained["hp_ms"]), *_plateaus(measured)]
    for fault in faults:
        for name, (first, stop) in fault.spans.items():
            explained[name][first:stop] = True
    for name in beats.channels:
        missing = np.isnan(beats.channel(name))
        wrong = np.isnan(sound[name]) & ~missing
        if name in ON_THE_PULSE:
            known = ~np.isnan(sound[name])
            beside_hole = ~(np.r_[True, known[:-1]] & np.r_[known[1:], True])
            floor = 0.25 if name in PRESSURES else 0.6
            wrong[known] = _spikes(sound[name][known], beside_hole[known], floor)
        faults += [Fault("missing", {name: run}) for run in runs(missing)]
        faults += [Fault("implausible", {name: run}) for run in runs(wrong & ~explained[name])]
    return faults


def _timing(beats: Beats, repaired: Mask) -> Iterator[Fault]:
    """Extra, ectopic and missed beats, pauses, and gaps in the clock."""
    sinus = sinus_course(in_range(beats, "hp_ms"))
    free = np.where((beats.hp_ms > 0) & ~repaired, beats.hp_ms, np.nan)  # periods that a rule may claim
    free[in_episodes(beats, "fibrillation")] = np.nan  # no beat is early or late there, as none is on time
    for rule in (_extra, _missed, _ectopic, _pauses):
        for fault in rule(beats, free, sinus):
            free[slice(*fault.spans["hp_ms"])] = np.nan
            yield fault
    yield from _gaps(beats, sinus.level)


def _in_every_pulse_channel(beats: Beats, kind: str, first: int, stop: int, surplus: int = 0) -> Fault:
    return Fault(kind, dict.fromkeys(heart_and_pulse(beats), (first, stop)), surplus)


def _extra(beats: Beats, hp: Array, sinus: Sinus) -> Iterator[Fault]:
    """Two periods that add up to one."""
    limit = np.clip(sinus.level - 2 * sinus.usual, 0.45 * sinus.level, 0.62 * sinus.level)
    for short in np.flatnonzero(hp < limit).tolist():
        level, fits = sinus.level[short], []
        for first in range(max(short - 1, 0), min(short + 1, len(hp) - 1)):
            before, after = flanks(hp, first, first + 2, level)
            expected = np.clip([before, after], 0.8 * level, 1.25 * level).mean()
            misfit = abs((hp[first] + hp[first + 1]) / expected - 1)
            if at_end(hp, first, first + 2) and hp[short] > 0.48 * level:
                continue
            if misfit < 0.25 and not 1.4 < after / level < 1.8:  # that is a couplet's pause
                fits.append((misfit, first))
        if fits:
            _, first = min(fits)
            yield _in_every_pulse_channel(beats, "extra", first, first + 2, -1)


def _missed(beats: Beats, hp: Array, sinus: Sinus) -> Iterator[Fault]:
    """Periods that each hold two or more, between neighbours that do not."""
    # A run of long periods would set the nearest level itself, so a wider one is asked as well.
    level = np.fmin(sinus.level, rolling(sinus.level, 3 * LONGEST_MISSED + 1))
    for first, stop in runs(hp > 1.6 * level):
        before, after = flanks(hp, first, stop, level[first])
        if before < 0.85 * min(after, level[first]):  # a premature beat and its pause
            continue
        beside = (before + after) / 2
        ratio = 1.85 if at_end(hp, first, stop) else 1.55
        least = max(ratio * max(before, after), beside + 2 * sinus.usual[first])
        if stop - first <= LONGEST_MISSED and hp[first:stop].min() > least:
            expected = (beside + level[first]) / 2
            for beat in range(first, stop):
                lost = max(1, round(hp[beat] / expected) - 1)
                yield _in_every_pulse_channel(beats, "missed", beat, beat + 1, lost)


def _ectopic(beats: Beats, hp: Array, sinus: Sinus) -> Iterator[Fault]:
    """A sudden short period, or up to three, and the pause after it."""
    for first, stop in premature_runs(np.where(beats.hp_ms > 0, beats.hp_ms, np.nan), sinus):
        if np.isnan(hp[first:stop]).any():
            continue
        level = sinus.level[first]
        before, after = flanks(hp, first, stop, level)
        early = level - hp[first]
        if before - level > 0.7 * early and abs(after - level) < 0.3 * early:  # a late R mark: long, short
            yield _in_every_pulse_channel(beats, "implausible", first - 1, stop)
            continue
        spans = {
            name: (first + later_start, min(stop + 1 + later_stop, len(hp)))
            for name, (later_start, later_stop) in _SPOILED.items()
            if name in beats.channels
        }
        yield Fault("ectopic", spans)


def _pauses(beats: Beats, hp: Array, sinus: Sinus) -> Iterator[Fault]:
    """One period far longer than its neighbours, yet too short to hold two."""
    beside = np.maximum(np.r_[np.nan, hp[:-1]], np.r_[hp[1:], np.nan])
    excess = hp - np.maximum(beside, sinus.level)
    for beat in np.flatnonzero(excess > np.maximum(0.3 * sinus.level, 6 * sinus.usual)).tolist():
        yield Fault("pause", {"hp_ms": (beat, beat + 1)})


def _gaps(beats: Beats, level: Array) -> Iterator[Fault]:
    """The clock runs on for longer than the beat lasts."""
    step_ms = 1000 * np.diff(beats.time_s)
    known = beats.hp_ms[:-1] > 0
    for beat in np.flatnonzero(np.where(known, gap_after(beats), step_ms > 1.6 * level[:-1])).tolist():
        lost_ms = step_ms[beat] - (beats.hp_ms[beat] if known[beat] else level[beat])
        if level[beat] > 0:
            first = beat + 1 if known[beat] else beat  # a known period is sound, and is left alone
            yield Fault("gap", {"hp_ms": (first, beat + 1)}, max(1, round(lost_ms / level[beat])))


def doublings(beats: Beats) -> list[int]:
    """The beats at which the period suddenly doubles or halves, and stays so.

    Every second beat may have been lost on the long side, or counted twice on the short side. The periods
    alone cannot say which, or whether the heart itself did it, so nothing is repaired.
    """
    hp, found = in_range(beats, "hp_ms"), []
    for beat in np.flatnonzero(np.abs(np.diff(np.log2(hp))) > 0.7) + 1:
        before, after = hp[max(beat - 10, 0) : beat], hp[beat : beat + 10]
        shorter, longer = (before, after) if hp[beat] > hp[beat - 1] else (after, before)
        steady = longer.std() < 0.1 * longer.mean()  # unlike the slowing that follows a Valsalva strain
        if len(before) == len(after) == 10 and steady and longer.min() > 1.5 * shorter.max():
            found.append(int(beat))
    return found


def _plateaus(channels: dict[str, Array]) -> Iterator[Fault]:
    """A finger device's calibration: it repeats its last values, or its pulse goes flat."""
    pulse = [name for name in channels if name in ON_THE_PULSE]
    same = {
        name: np.diff(channels[name], prepend=np.nan) == 0
        for name in pulse
        if name in PRESSURES and not np.isnan(channels[name]).all()
    }
    if not same:
        return
    # A reader may have moved the diastolic values, and so their plateau, one beat earlier.
    alignments = [
        np.all([np.roll(mask, lead) if name == "dap_mmhg" else mask for name, mask in same.items()], axis=0)
        for lead in (0, 1)
    ]
    lead = int(np.argmax([np.sum(held[1:] & held[:-1]) for held in alignments]))
    held = alignments[lead]
    repeats = runs(held)
    # Rounded values also repeat by chance. Ask for a run that chance gives once in 10,000 beats.
    chance = sum(stop - first == 1 for first, stop in repeats) / np.sum(~held)
    for first, stop in repeats:
        if 2 <= stop - first < len(held) - 1 and chance ** (stop - first) < 1e-4:
            spans = dict.fromkeys(pulse, (first, stop))
            if "dap_mmhg" in spans:
                spans["dap_mmhg"] = (first - lead, stop - lead)
            yield Fault("plateau", spans)

    if "sap_mmhg" in same and "dap_mmhg" in same:
        height = channels["sap_mmhg"] - channels["dap_mmhg"]
        share = height / rolling(height, 15).clip(min=1)
        for first, stop in runs(share < 0.6):
            if share[first:stop].min() < 0.25:
                yield Fault("plateau", dict.fromkeys(pulse, (first, stop)))


def _spikes(series: Array, beside_hole: Mask, floor: float) -> Mask:
    """Up to three values that leave both neighbours by ``floor`` of the level and five usual changes."""
    level = rolling(series, 9)
    far = np.maximum(floor * level, 5 * usual_change(series))
    spikes = np.zeros(len(series), bool)
    for sign in (1, -1):
        for first, stop in runs(sign * (series - level) > far):
            jumps = sign * (series[[first, stop - 1]] - flanks(series, first, stop, level[first]))
            needed = far[first]
            half_seen = at_end(series, first, stop) or beside_hole[first:stop].any()
            if half_seen or (sign > 0 and _falls_after(series, first, stop)):
                needed *= 2
            spikes[first:stop] = stop - first <= 3 and jumps.min() > needed
    return spikes


def _falls_after(series: Array, first: int, stop: int) -> bool:
    """Whether the series sinks after a spike, as pressure does after the squeeze that starts a strain."""
    before, after = series[max(first - 3, 0) : first], series[stop : stop + 4]
    return bool(after.min() < 0.9 * before.mean())
