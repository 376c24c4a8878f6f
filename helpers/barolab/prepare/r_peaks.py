"""R peaks: steep waves are proposed, their size, shape and rhythm vet them, and a parabola times them."""

import math

import numpy as np
from scipy.signal import butter, cheby2

from barolab.prepare import samples
from barolab.prepare.complexes import (
    QRS_REACH_S,
    SAME_SHAPE,
    STANDS_OUT,
    Candidates,
    faint_share,
    find_candidates,
    match_shapes,
)
from barolab.prepare.pacing import pacing_notes, remove_spikes
from barolab.prepare.samples import NO_MARKS, Index, Marks, Mask, windows
from barolab.recording import CAUTION
from barolab.results import Array

LOWEST_RATE_HZ = 50
LOUD_STRENGTH = 0.25  # a wave this strong, beside the tallest complexes, may be a beat or hide one
NOISE_CONTRAST = 4.2  # a wave this many times the background is as likely to be noise as a beat
MOST_IF_UNFAMILIAR = 0.6  # the most evidence that a wave can have without a familiar shape
SURE_EVIDENCE = 0.7  # the evidence at which a complex needs no help from the rhythm or the pulse
PERFECT_LIKENESS = 0.95  # a likeness that noise and artefacts hardly ever reach
LONG_COST = 1.0  # the most that an interval costs for being long


def find_r_peaks(ecg: Array, fs_hz: float, missing: Mask, *, inverted: bool | None, start_s: float) -> Marks:
    """The R peaks of an ECG in any unit, or no marks if it shows no heartbeat."""
    blind = samples.without_blips(missing, fs_hz)
    clipped = _clipped_pairs(ecg)
    ecg = samples.bridged(ecg, missing)
    spikes_s = remove_spikes(ecg, fs_hz)
    # The low-pass stops everything from 48 Hz up, and so both kinds of mains hum.
    low_pass = [cheby2(6, 30, 48, fs=fs_hz, output="sos")] if fs_hz >= 100 else []
    samples.filter_in_place(ecg, np.vstack([butter(2, 1, "high", fs=fs_hz, output="sos"), *low_pass]), fs_hz)

    # Above 8 Hz little is left but the QRS complex, however tall the T wave. 200 Hz is enough to find it.
    step = max(1, int(fs_hz // 200))
    whole, qrs, qrs_hz = ecg[::step], ecg[::step].copy(), fs_hz / step
    samples.filter_in_place(qrs, butter(2, 8, "high", fs=qrs_hz, output="sos"), qrs_hz)
    found = find_candidates(qrs, whole, qrs_hz)
    near = 0.03 * fs_hz
    found = found.where(~samples.touches(blind, found.at * step - near, found.at * step + near))
    loud = found.strength > LOUD_STRENGTH
    clear = loud & (found.contrast > STANDS_OUT)
    if clear.sum() < max(2, 0.05 * loud.sum()):
        return NO_MARKS
    centres, kind, likeness = match_shapes(qrs, whole, qrs_hz, found.at, clear)
    familiar = likeness > SAME_SHAPE
    if np.sum(clear & familiar) < max(2, 0.3 * clear.sum()):
        return NO_MARKS

    time_s, evidence = found.at / qrs_hz, _evidence(found, likeness)
    keep = _best_series(time_s, evidence)
    if keep.sum() < 2:
        return NO_MARKS
    keep[keep] = ~_splitters(time_s[keep], likeness[keep])

    def unseen() -> Mask:
        """The intervals between kept complexes that hold missing samples or a rejected wave of note."""
        at = found.at[keep] * step
        rejected = np.diff(np.cumsum((loud | familiar) & ~keep)[keep])
        return samples.touches(blind, at[:-1], at[1:]) | (rejected > 0)

    # The edge of a gap can cut a complex or mimic one, so there only a sure or a perfect one is trusted.
    gap = samples.gaps(time_s[keep], unseen()) & unseen()
    trusted = (evidence > SURE_EVIDENCE) | (likeness > PERFECT_LIKENESS)
    keep[keep] = ~(np.r_[gap, False] | np.r_[False, gap]) | trusted[keep]
    if np.sum(keep & trusted) < 2:
        return NO_MARKS

    blunt = clipped > 0.5 * keep.sum()
    if blunt:
        samples.filter_in_place(ecg, butter(2, 15, fs=fs_hz, output="sos"), fs_hz)
    apexes, notes = _apexes(ecg, fs_hz, centres[keep] * step, kind[keep], inverted)
    if blunt:
        notes.append("The ECG is clipped, so it was smoothed to 15 Hz to find the middle of each flat top.")
    skipped_s = start_s + time_s[~keep & clear & (found.strength > 2 * LOUD_STRENGTH)]
    notes += samples.note_on("ECG spikes that fit neither in shape nor in rhythm were skipped", skipped_s)
    notes += pacing_notes(spikes_s, apexes / fs_hz, start_s)
    if (share := faint_share(qrs, qrs_hz, centres[keep], kind[keep] == 0)) > 0.15:
        notes.append(
            f"{CAUTION}{share:.0%} of the periods have a faint copy of the QRS complex in their middle. "
            "If those are beats, the periods are doubled. Look at waveforms.plot(beats=beats)."
        )
    return samples.marks(apexes / fs_hz, unseen())._replace(
        notes=tuple(notes),
        doubtful_s=apexes[~(trusted & familiar)[keep]] / fs_hz,
        other_shape_s=apexes[kind[keep] > 0] / fs_hz,
    )


def _clipped_pairs(ecg: Array) -> int:
    """How often two samples running sit at the very top, or the very bottom, of the ECG's range."""
    ends = (ecg == end for end in (np.fmin.reduce(ecg), np.fmax.reduce(ecg)))
    return max(len(samples.longer_than(samples.runs(end), 1)) for end in ends)


def _evidence(found: Candidates, likeness: Array) -> Array:
    """How far each candidate speaks for a beat (above 0) or against one.

    It must be both large and clear of the noise: each doubling of the lesser counts 1, up to a limit.
    A familiar shape adds 0.4 at a likeness of 0.8, and 0.8 at 0.9.
    """
    large, clear = np.log2(found.strength / LOUD_STRENGTH), np.log2(found.contrast / NOISE_CONTRAST)
    familiar = 0.4 * np.log2(0.4 / (1 - likeness.clip(0.6, 0.97)))
    return np.minimum(large, clear).clip(max=MOST_IF_UNFAMILIAR) + familiar


def _best_series(time_s: Array, evidence: Array) -> Mask:
    """The candidates whose evidence, less the cost of the intervals between them, adds up to the most.

    So a doubtful wave is kept where a beat is due, and dropped where it would crowd the others.
    """
    keep = np.zeros(len(time_s), dtype=bool)
    if np.sum(evidence > 0) < 2:
        return keep
    usual_s = samples.usual_period(time_s[evidence > 0])(time_s)
    earliest = np.searchsorted(time_s, time_s - 2 * usual_s)
    times = time_s.tolist()
    # For each candidate: the total of the best series that ends on it, and the one before it in that series.
    totals: list[float] = []
    before: list[int] = []
    leaders = [(0.0, -1)]  # the best total, and where that series ends, among the first 0, 1, 2... candidates
    for i, (gain, usual, first) in enumerate(zip(evidence.tolist(), usual_s.tolist(), earliest, strict=True)):
        options = [(totals[j] - _cost((times[i] - times[j]) / usual), j) for j in range(first, i)]
        far_total, far = leaders[first]
        total, j = max([(0.0, -1), (far_total - LONG_COST, far), *options])
        totals.append(total + gain)
        before.append(j)
        leaders.append(max(leaders[-1], (totals[i], i)))
    i = leaders[-1][1]
    while i >= 0:
        keep[i], i = True, before[i]
    return keep


def _cost(share: float) -> float:
    """What speaks against an interval that is this share of the usual one."""
    if share < 0.6:
        return 1.5 * math.log2(0.6 / share)
    if share > 1.3:
        return min(LONG_COST, 2 * math.log2(share / 1.3))
    return 0


def _splitters(time_s: Array, likeness: Array) -> Mask:
    """Spikes that pass for complexes, though not for perfect ones, and cut an ordinary beat in two."""
    usual_s = samples.usual_period(time_s)(time_s)
    around_s = np.r_[np.inf, time_s[2:] - time_s[:-2], np.inf]
    worst = likeness < np.minimum(np.roll(likeness, 1), np.roll(likeness, -1))
    # In fibrillation, two short beats can add up to an ordinary one.
    steady = samples.unsteadiness(time_s) < samples.STEADY
    return (around_s < 1.15 * usual_s) & worst & steady & (likeness < PERFECT_LIKENESS)


def _apexes(
    ecg: Array, fs_hz: float, centres: Index, kind: Index, inverted: bool | None
) -> tuple[Array, list[str]]:
    """The apex of each complex in fractional samples, and notes on the ECG's sign and unit."""
    reach, near, notes = round(QRS_REACH_S * fs_hz), max(1, round(0.012 * fs_hz)), []
    peaks = centres + np.abs(windows(ecg, centres, reach)).argmax(axis=1) - reach
    for number in np.unique(kind[kind >= 0]):
        alike = centres[kind == number]
        shape = np.median(windows(ecg, alike[:: max(1, len(alike) // 500)], 2 * reach), axis=0)
        shape = shape[reach:-reach] - np.median(shape)
        down = bool(-shape.min() > shape.max())
        if number == 0:
            notes = _sign_and_unit(down and inverted is None, float(np.ptp(shape)))
            down = down if inverted is None else inverted
        sign = -1 if down else 1
        # Looking only near the usual apex keeps a notched R wave from being timed on either hump by turns.
        alike = alike + (sign * shape).argmax() - reach
        peaks[kind == number] = alike + (sign * windows(ecg, alike, near)).argmax(axis=1) - near
    return samples.vertex(ecg, peaks)[0], notes


def _sign_and_unit(turned_over: bool, height: float) -> list[str]:
    notes = []
    if turned_over:
        notes.append(
            "The QRS complexes point down, so the ECG was turned over; inverted=False overrules this."
        )
    if not 0.02 < height < 20:
        unit = "volts" if height < 1 else "microvolts or raw counts"
        notes.append(
            f"The QRS complexes span {height:.3g}, so the ECG seems to be in {unit}. Timing is unaffected."
        )
    return notes
