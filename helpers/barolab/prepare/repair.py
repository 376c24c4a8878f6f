"""Mending the faults that were found: first the number of beats, then their values, then their times."""

import numpy as np
from scipy.interpolate import PchipInterpolator

from barolab.beats import Beats, Repair
from barolab.methods.series import is_repaired, runs
from barolab.prepare.faults import Fault
from barolab.prepare.samples import Mask
from barolab.results import Array


def mend(beats: Beats, faults: list[Fault], max_run: int) -> Beats:
    """Replace the faulty values, or make them NaN where more than ``max_run`` lie in a row."""
    # A gap cannot be filled from a beat that is being merged away. It waits for the next pass of `clean`.
    merges_end = {fault.spans["hp_ms"][1] for fault in faults if fault.surplus < 0}
    faults = [f for f in faults if not (f.kind == "gap" and f.spans["hp_ms"][1] in merges_end)]
    copies = np.ones(len(beats), int)  # how many beats each recorded one becomes
    for fault in faults:
        first, stop = fault.spans.get("hp_ms", (0, 0))
        if fault.surplus < 0 or 0 < fault.surplus <= max_run - (stop - first):
            copies[stop - 1] += fault.surplus
    copies = copies.clip(min=0)
    parent = np.repeat(np.arange(len(beats)), copies)
    place = np.r_[0, np.cumsum(copies)]  # where each recorded beat now begins
    added = np.diff(parent, prepend=-1) == 0

    recorded = {name: np.where(added, np.nan, beats.channel(name)[parent]) for name in beats.channels}
    values = {name: series.copy() for name, series in recorded.items()}
    blame = {name: np.full(len(parent), -1) for name in beats.channels}  # each value's fault, by number
    lost = np.zeros(len(parent), bool)  # a heart period that stands for too many beats to put back
    merged = np.zeros(len(parent), bool)
    for number, fault in reversed(list(enumerate(faults))):
        for name, (first, stop) in fault.spans.items():
            blame[name][place[first] : place[stop]] = number
        if fault.surplus:
            first, stop = fault.spans["hp_ms"]
            if fault.surplus < 0:
                merged[place[first]] = True
                values["hp_ms"][place[first]] = beats.hp_ms[first:stop].sum()
                if "msna_burst" in values:
                    values["msna_burst"][place[first]] = beats.channel("msna_burst")[first:stop].max()
            elif copies[stop - 1] == 1:
                lost[place[first] : place[stop]] = True
            else:
                for numbers in blame.values():
                    numbers[place[stop - 1] + 1 : place[stop]] = number

    filled, bridged = {}, {}
    for name in beats.channels:
        earlier = is_repaired(beats, name)[parent]
        exact = merged if name == "hp_ms" else np.zeros_like(merged)  # a sum of two periods needs no guess
        bad = (blame[name] >= 0) & ~exact
        values[name][bad] = np.nan
        filled[name] = bad & ~np.isnan(values[name]).all()
        bridged[name] = np.zeros_like(bad)
        for first, stop in runs(np.isnan(values[name]) | earlier):
            if stop - first > max_run or lost[first:stop].any():
                filled[name][first:stop] = False
            elif filled[name][first:stop].any():  # an earlier repair that leant on this fault is redone
                run = slice(first, stop)
                bridged[name][run] = (filled[name][run] | earlier[run]) & ~exact[run]
        if (wanted := bridged[name]).any():
            values[name][wanted] = np.nan
            values[name][wanted] = 0 if name == "msna_burst" else _bridge(values[name], wanted)

    time_s = _keep_clock(beats, parent, added, values["hp_ms"], bridged["hp_ms"])
    filled["hp_ms"] |= merged
    repairs = {}
    for name, mask in filled.items():
        for i in np.flatnonzero(mask).tolist():
            kind = faults[blame[name][i]].kind
            repairs[i, name] = Repair(time_s[i].item(), name, kind, recorded[name][i].item())
    rows = np.searchsorted(beats.time_s, [repair.time_s for repair in beats.repairs]).clip(max=len(beats) - 1)
    rows = np.where(copies[rows] == 0, place[rows] - 1, place[rows])  # a merged beat joins the one before
    for row, repair in zip(rows.tolist(), beats.repairs, strict=True):
        # A repair is void if it turned out to be part of a longer fault, or its channel has been removed.
        if repair.channel in values and not np.isnan(values[repair.channel][row]):
            repairs[row, repair.channel] = repair._replace(time_s=time_s[row].item())
    return beats.replace(**values, time_s=time_s, repairs=tuple(repairs[key] for key in sorted(repairs)))


def _bridge(series: Array, wanted: Mask) -> Array:
    """A cubic through the known values that never overshoots them. Past either end, the end's value."""
    known = np.flatnonzero(~np.isnan(series))
    at = np.flatnonzero(wanted).clip(known[0], known[-1])
    return PchipInterpolator(known, series[known])(at) if len(known) > 1 else series[at]


def _keep_clock(beats: Beats, parent: np.ndarray, added: Mask, hp_ms: Array, filled: Mask) -> Array:
    """The beats' times: only those inside a repair move. Split periods in ``hp_ms`` are scaled to fit."""
    end_s = beats.time_s[-1] + np.fmax(beats.hp_ms[-1], 1) / 1000
    time_s = np.r_[beats.time_s[parent], end_s]
    for first, stop in runs(added):
        split = slice(first - 1, stop)
        if not filled[first - 1] and hp_ms[first - 1] > 0:  # a gap after a sound beat
            time_s[first] += hp_ms[first - 1] / 1000
            split = slice(first, stop)
        span_s = time_s[stop] - time_s[split.start]
        time_s[split] = np.linspace(time_s[split.start], time_s[stop], stop - split.start, endpoint=False)
        if filled[split].all():
            hp_ms[split] *= 1000 * span_s / hp_ms[split].sum()
    for first, stop in runs(filled[:-1]):
        elapsed = np.cumsum(hp_ms[first:stop])
        time_s[first + 1 : stop] = time_s[first] + (time_s[stop] - time_s[first]) * elapsed[:-1] / elapsed[-1]
    return time_s[:-1]
