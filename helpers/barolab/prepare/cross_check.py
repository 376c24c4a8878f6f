"""R peaks checked against pressure pulses: each signal is believed where it is the better one."""

import numpy as np
from scipy.ndimage import uniform_filter1d

from barolab.prepare import samples
from barolab.prepare.delay import FEWEST_BEATS
from barolab.prepare.samples import SHORTEST_BEAT_S, Marks, Mask, nearest, note_on
from barolab.recording import CAUTION
from barolab.results import Array

SURE_MISS_S, DOUBTFUL_MISS_S = 0.15, 0.04  # how far from its due time the pulse of such an R peak may come
HIDES_A_BEAT = 1.4  # an interval of this many usual beats can hide one
DICROTIC_S = 0.42  # a wave this soon after a pulse may be its dicrotic wave
T_WAVE_S = 0.42  # a mark with no pulse this soon after a beat may be its T wave
SHORTEST_BIGEMINY_S = 1.05  # a beat, a premature one and its pause together
POOR_SHARE, POOR_BEATS = 0.2, 15  # the ECG is not used at all where it misses this share of so many beats
DOUBTFUL_SHARE = 0.1  # the share of unexplained beats from which the indexes are in doubt
NO_PATTERN = 3  # so many are no pattern, however short the recording
SLOW_PULSE_S = 1.4


def cross_check(r_peaks: Marks, pulses: Marks, lag_s: float, start_s: float, duration_s: float) -> Marks:
    """The R peaks, plus the beats that only the pulse shows, less the marks that it disproves.

    A pulse is moved back by the travel time of its neighbours, so that every mark stands for an R peak.
    A clear complex with no pulse stays: it is a beat too weak to open the aortic valve.
    """
    r_s = r_peaks.time_s
    sure = ~np.isin(r_s, r_peaks.doubtful_s)
    pulses = pulses._replace(time_s=_moved_back(pulses.time_s, r_s, lag_s))
    own = nearest(pulses.time_s, r_s)
    paired = np.abs(pulses.time_s[own] - r_s) < np.where(sure, SURE_MISS_S, DOUBTFUL_MISS_S)
    if paired.sum() < 3:
        return r_peaks
    # A complex at the very edge is cut short, so the ECG is not expected to show it.
    spare = (pulses.time_s > 0.2) & (pulses.time_s < duration_s - 0.2)
    spare[own[paired]] = False
    missed = spare & _has_room(pulses.time_s, spare, r_s[paired | sure], r_peaks)

    pulsed_s = np.union1d(r_s[paired], pulses.time_s[missed])
    false = ~paired & _disproved(r_peaks, sure, pulsed_s, pulses)
    # Changing from one signal to the other at every few beats would add the errors of both.
    poor = _often(missed)[own]
    noisy = _often(~sure) & paired
    if noisy.sum() > POOR_BEATS and _roughness(pulses.time_s[own[noisy]]) < _roughness(r_s[noisy]):
        poor |= noisy
    replaced = paired & poor
    from_pulse_s = np.union1d(pulses.time_s[missed], pulses.time_s[own[replaced]])

    marks = _merged(np.union1d(r_s[~false & ~replaced], from_pulse_s), r_peaks, pulses)
    if not marks.covered_s:
        return r_peaks._replace(notes=(*r_peaks.notes, *lone_ecg_notes(r_peaks, pulses)))
    # The pulses have settled any doubt that the ECG alone left.
    notes = [note for note in r_peaks.notes if not note.startswith(CAUTION)]
    notes += note_on(
        "ECG marks with no pulse and no place in the rhythm were dropped as noise or T waves",
        start_s + r_s[false],
    )
    notes += note_on(
        "Where R peaks were lost, faint or noisy, the pressure was the better signal. Beats marked at "
        f"their pulse, less its lag of {lag_s:.2f} s behind the ECG",
        start_s + from_pulse_s,
        "Their periods also carry changes in the pulse's travel time.",
    )
    notes += note_on(
        "Beats in which the ECG is faint or noisy",
        start_s + r_s[noisy & ~replaced],
        "The pressure's pulses confirm them, and the R peaks were used.",
    )
    if (unexplained := np.mean(spare & ~missed)) > DOUBTFUL_SHARE:
        notes.append(
            f"{CAUTION}{unexplained:.0%} of the pressure's pulses match no R peak. The ECG was believed, but "
            "one of the two signals is wrong. Look at waveforms.plot(beats=beats)."
        )
    return marks._replace(notes=tuple(notes))


def _often(happens: Mask) -> Mask:
    """Where this happens to more than `POOR_SHARE` of the beats around."""
    return uniform_filter1d(happens.astype(float), POOR_BEATS, mode="mirror") > POOR_SHARE


def _roughness(time_s: Array) -> float:
    """How much the period changes from beat to beat. Errors of timing can only add to it."""
    change_s = np.abs(np.diff(time_s, 2))
    return float(change_s.clip(max=3 * np.median(change_s)).mean())


def _merged(time_s: Array, r_peaks: Marks, pulses: Marks) -> Marks:
    """Marks at these times, with a gap wherever neither signal followed the beats."""
    if np.array_equal(time_s, r_peaks.time_s):
        return r_peaks
    middle_s = (time_s[1:] + time_s[:-1]) / 2
    # A gap in the ECG may hold a weak beat, so only a pulse interval of ordinary length closes it.
    ordinary = np.diff(time_s) < HIDES_A_BEAT * samples.usual_period(time_s)(middle_s)
    return samples.marks(time_s, ~(r_peaks.covers(middle_s) | (pulses.covers(middle_s) & ordinary)))


def _moved_back(pulse_s: Array, r_s: Array, lag_s: float) -> Array:
    """Each pulse less the usual lag around it, which drifts with pressure and posture."""
    lags_s = pulse_s - r_s[nearest(r_s, pulse_s - lag_s)]
    close = np.abs(lags_s - lag_s) < 0.1
    return pulse_s - np.interp(pulse_s, pulse_s[close], samples.running_median(lags_s[close], 15))


def _has_room(pulse_s: Array, spare: Mask, firm_s: Array, r_peaks: Marks) -> Mask:
    """Whether the ECG's firm marks leave room for a beat at each pulse."""
    edges_s = np.r_[-np.inf, firm_s, np.inf]
    slot = np.searchsorted(firm_s, pulse_s)
    since_s, until_s = pulse_s - edges_s[slot], edges_s[slot + 1] - pulse_s
    room = since_s + until_s > HIDES_A_BEAT * samples.usual_period(pulse_s)(pulse_s)
    # Where the ECG looks whole, a lone spare pulse must not be a dicrotic wave or a knock on the finger.
    alone = np.bincount(slot[spare], minlength=len(edges_s))[slot] == 1
    midway = (since_s > DICROTIC_S) & (np.maximum(since_s, until_s) < 1.6 * np.minimum(since_s, until_s))
    suspect = r_peaks.covers(pulse_s) & alone & ~midway
    return room & ~suspect & (np.minimum(since_s, until_s) > SHORTEST_BEAT_S)


def _disproved(r_peaks: Marks, sure: Mask, pulsed_s: Array, pulses: Marks) -> Mask:
    """Which R peaks, if they have no pulse, cannot be weak beats either.

    A weak premature beat is followed by a pause, whereas noise and T waves leave the rhythm as it was.
    """
    r_s = r_peaks.time_s
    edges_s = np.r_[-np.inf, pulsed_s, np.inf]
    slot = np.searchsorted(pulsed_s, r_s)
    since_s, until_s = r_s - edges_s[slot], edges_s[slot + 1] - r_s
    span_s = since_s + until_s
    crowded = np.minimum(since_s, until_s) < SHORTEST_BEAT_S
    no_pause = span_s < HIDES_A_BEAT * samples.usual_period(np.union1d(pulsed_s, r_s[sure]))(r_s)
    # In fibrillation there is no rhythm to disturb. A ventricular beat, too, can fall between two others.
    steady = np.interp(r_s, pulsed_s, samples.unsteadiness(pulsed_s)) < samples.STEADY
    noise = no_pause & (~sure | (steady & ~np.isin(r_s, r_peaks.other_shape_s)))
    # A mark in every beat is judged by the pulses' own rhythm, unless that is slow enough for bigeminy.
    one_pulse_s = np.minimum(HIDES_A_BEAT * samples.usual_period(pulsed_s)(r_s), SHORTEST_BIGEMINY_S)
    t_wave = (since_s < T_WAVE_S) & steady & (span_s < one_pulse_s)
    last_t_wave = (since_s < T_WAVE_S) & np.isinf(until_s)
    return crowded | last_t_wave | (pulses.covers(r_s) & (t_wave | noise))


def lone_ecg_notes(r_peaks: Marks, pulses: Marks) -> list[str]:
    """Cautions on R peaks that no pulse can confirm."""
    if min(len(r_peaks.time_s), len(pulses.time_s)) >= FEWEST_BEATS:
        return [
            f"{CAUTION}The pressure's pulses do not keep step with the R peaks. The ECG was believed, but "
            "SAP may belong to other beats. Check that the signals share one clock and one sampling rate."
        ]
    doubtful = np.isin(r_peaks.time_s, r_peaks.doubtful_s)[1:] | r_peaks.gap
    if doubtful.mean() > DOUBTFUL_SHARE and doubtful.sum() > NO_PATTERN:
        return [
            f"{CAUTION}{doubtful.mean():.0%} of the ECG's beats are faint, noisy or followed by a gap, and "
            "there is no pulse to check them against. Beats may be missing. "
            "Look at waveforms.plot(beats=beats)."
        ]
    return []


def weak_beat_notes(pulses: Marks, start_s: float) -> list[str]:
    """What suggests, where there is only the pressure, that some beats left no pulse."""
    interval_s = np.diff(pulses.time_s)
    whole_s = interval_s[~pulses.gap]
    notes = list(pulses.notes)
    shorter_s = np.minimum(np.r_[np.inf, interval_s[:-1]], np.r_[interval_s[1:], np.inf])
    doubled = ~pulses.gap & (interval_s > 1.7 * shorter_s)
    if doubled.any():
        many = doubled.mean() > DOUBTFUL_SHARE / 2 and doubled.sum() > NO_PATTERN
        notes.append(
            f"{CAUTION if many else ''}Pulse intervals long enough to hold two beats: "
            f"{samples.listed(start_s + pulses.time_s[:-1][doubled])}. Beats too weak to show a pulse may "
            "have been missed there; only an ECG can tell."
        )
    if np.median(whole_s) > SLOW_PULSE_S:
        notes.append(
            f"The pulse is slow, at {60 / np.median(whole_s):.0f} a minute. In bigeminy every second beat "
            "can be too weak to show a pulse, and is then missed; only an ECG can tell."
        )
    return notes
