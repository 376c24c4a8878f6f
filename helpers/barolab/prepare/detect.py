"""From waveforms to one value per beat."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from barolab.beats import Beats
from barolab.burst_rate import BURST_LATENCY_S
from barolab.errors import InputError, check_choice
from barolab.prepare import samples
from barolab.prepare.animals import too_fast_period_s
from barolab.prepare.bursts import detect_bursts
from barolab.prepare.cross_check import cross_check, lone_ecg_notes, weak_beat_notes
from barolab.prepare.delay import PULSE_ARRIVAL_S, delay_notes, pulse_lag_s, without_delay
from barolab.prepare.pulses import Pressure, find_pulses, measure_pulses, prepare_pressure
from barolab.prepare.r_peaks import LOWEST_RATE_HZ, find_r_peaks
from barolab.prepare.samples import NO_MARKS, Marks, Mask, note_on
from barolab.recording import CAUTION, as_series
from barolab.results import Array
from barolab.waveforms import Waveforms

MANY_PULSELESS = 0.2  # the share of beats with no pulse from which the indexes are in doubt
LATENCY_AFTER_PULSE_S = BURST_LATENCY_S - PULSE_ARRIVAL_S  # of a burst, where beats begin at their pulses


def detect_beats(
    waveforms: Waveforms,
    *,
    r_times_s: ArrayLike | None = None,
    inverted: bool | None = None,
    pressure_delay_s: float = 0.0,
) -> Beats:
    """Find the heartbeats, and measure every signal once per beat.

    HP(i) runs from R peak i to the next, each timed by a parabola through its apex. SAP(i) is the pressure
    maximum inside it, DAP(i) the minimum after that, and respiration is read at R peak i (Milan-Mattos 2018,
    De Maria 2023). MAP(i) is the mean from the pulse's upstroke to the next (Krohova 2020). A neurogram
    goes through `detect_bursts`.

    The R peaks are checked against the pulses. Where the ECG fails, a beat is marked at its pulse less the
    pulse's travel time. Without a usable ECG, beats run from one pressure upstroke to the next.

    Nothing is repaired: ectopic beats are left for `barolab.clean`. Where beats could not be seen, the beat
    before has a NaN period, and where pressure could not, it is NaN. The result's ``notes`` list these places
    and every guess. Check the result with ``waveforms.plot(beats=beats)``.

    Parameters
    ----------
    waveforms : Waveforms
    r_times_s : array, optional
        R times in s on the waveforms' own clock, used as they are in place of detection.
    inverted : bool, optional
        Whether the ECG is upside down. By default its larger deflection is taken for the R wave.
    pressure_delay_s : float
        How long the device holds its pressure back, beyond the pulse's own travel time; negative if the
        pressure leads. It is moved earlier by this much, and the end that it no longer covers is left out.

    Notes
    -----
    Departures from the papers, which name no filters and check every beat by eye: the ECG is limited to
    about 1 to 35 Hz and pressure to 20 Hz, without shifting either; pacing spikes are taken out;
    complexes are vetted by shape, rhythm and pulse; and a beat whose pressure maximum is not the peak of
    its own pulse has no SAP.

    Examples
    --------
    >>> import barolab as bl
    >>> truth = Beats(hp_ms=[800, 900, 1000, 850], sap_mmhg=[118, 120, 123, 119])
    >>> beats = detect_beats(bl.render_waveforms(truth, fs_hz=400, noise=0))
    >>> beats.hp_ms.round().tolist(), beats.sap_mmhg.round().tolist()
    ([800.0, 900.0, 1000.0, 850.0], [118.0, 120.0, 123.0, 119.0])
    """
    if not isinstance(waveforms, Waveforms):
        raise InputError(
            f"detect_beats needs Waveforms, not {type(waveforms).__name__}. "
            "Use bl.read_waveforms(path), or bl.Waveforms(fs_hz=..., ecg_mv=..., pressure_mmhg=...)."
        )
    check_choice("inverted", inverted, None, True, False)
    waveforms = without_delay(waveforms, pressure_delay_s)
    fs_hz, start_s = waveforms.fs_hz, waveforms.start_s
    if waveforms.duration_s < 2 or fs_hz < 10:
        raise InputError(
            "Finding beats takes at least 2 s sampled at 10 Hz or more, but this is "
            f"{waveforms.duration_s:.3g} s at {fs_hz:g} Hz. Check that fs_hz is in samples per second."
        )
    pressure, pulses = None, NO_MARKS
    if waveforms.pressure_mmhg is not None:
        pressure = prepare_pressure(waveforms.pressure_mmhg, fs_hz, start_s)
        pulses = find_pulses(pressure)
    _refuse_animals(waveforms, pulses)
    if r_times_s is None:
        marks, from_pulses, lag_s = _find_marks(waveforms, pulses, inverted)
    else:
        marks, from_pulses = _given_marks(waveforms, r_times_s), False
        lag_s = pulse_lag_s(marks.time_s, pulses.time_s)

    time_s = start_s + marks.time_s[:-1]
    notes = [*waveforms.notes, *marks.notes]
    notes += note_on(
        "Gaps in which no beat could be followed",
        time_s[marks.gap],
        "The beat that opens each has a NaN period.",
    )
    channels: dict[str, Any] = {}
    if pressure is not None:
        channels, remarks = _pressure_channels(pressure, marks, start_s)
        late = delay_notes(lag_s, pressure_delay_s)
        # A delay explains beats without a pulse, so it alone is pointed out.
        notes += [note for note in remarks if not (late and note.startswith(CAUTION))] + late
    if waveforms.resp is not None:
        missing = _missing(waveforms, "resp", 10)
        channels["resp"] = _read_at(waveforms.resp, marks.time_s[:-1] * fs_hz, missing)
    beats = Beats(
        hp_ms=np.where(marks.gap, np.nan, 1000 * np.diff(marks.time_s)),
        time_s=time_s,
        **channels,
        events=waveforms.events,
        phases=waveforms.phases,
        label=waveforms.label,
        simulated=waveforms.simulated,
        notes=tuple(notes),
    )
    if waveforms.msna is None:
        return beats
    latency_s = LATENCY_AFTER_PULSE_S if from_pulses else BURST_LATENCY_S
    return detect_bursts(waveforms, beats, latency_s=latency_s)


def _missing(waveforms: Waveforms, name: str, stuck_s: float) -> Mask:
    """Samples of one signal that were not recorded, rows of zeros across it and the pressure included."""
    signal = waveforms.channel(name)
    missing = samples.unrecorded(signal, waveforms.fs_hz, stuck_s)
    if waveforms.pressure_mmhg is not None:
        missing |= (signal == 0) & (waveforms.pressure_mmhg == 0)
    return missing


def _refuse_animals(waveforms: Waveforms, pulses: Marks) -> None:
    """Refuse a rate beyond a human's. Tremor can shake an ECG as fast, so a human pulse overrules it."""
    period_s, fs_hz = None, waveforms.fs_hz
    if waveforms.pressure_mmhg is not None:
        period_s = too_fast_period_s(waveforms.pressure_mmhg, fs_hz, spiky=False)
    if period_s is None and waveforms.ecg_mv is not None and pulses.covered_s < 0.5 * waveforms.duration_s:
        period_s = too_fast_period_s(waveforms.ecg_mv, fs_hz, spiky=True)
    if period_s is not None:
        raise InputError(
            f"The signals repeat about {60 / period_s:.0f} times a minute, as a small animal's heart does, "
            f"and only human rates are supported (up to {60 / samples.SHORTEST_BEAT_S:.0f} beats/min). "
            f"If this is a person, check that {fs_hz:g} Hz is the true sampling rate."
        )


def _r_peaks(waveforms: Waveforms, inverted: bool | None) -> tuple[Marks, str]:
    """The R peaks, and what to say of the ECG should they not do."""
    fs_hz = waveforms.fs_hz
    if waveforms.ecg_mv is None:
        return NO_MARKS, "There is no ECG"
    if fs_hz < LOWEST_RATE_HZ:
        return NO_MARKS, (
            f"At {fs_hz:g} Hz the ECG is too coarse for R peaks, which take {LOWEST_RATE_HZ} Hz or more"
        )
    missing = _missing(waveforms, "ecg_mv", 0.25)
    r_peaks = find_r_peaks(waveforms.ecg_mv, fs_hz, missing, inverted=inverted, start_s=waveforms.start_s)
    if not r_peaks.covered_s:
        return NO_MARKS, "The ECG shows no heartbeat clear of its noise"
    share = r_peaks.covered_s / waveforms.duration_s
    return r_peaks, f"The ECG shows heartbeats for only {share:.0%} of the time"


def _find_marks(
    waveforms: Waveforms, pulses: Marks, inverted: bool | None
) -> tuple[Marks, bool, float | None]:
    """R peaks checked against the pulses if the ECG will do, else pressure upstrokes.

    Also whether it came to the latter, and the time from an R peak to its pulse if that is known.
    """
    fs_hz, start_s, duration_s = waveforms.fs_hz, waveforms.start_s, waveforms.duration_s
    marks, fault = _r_peaks(waveforms, inverted)
    lag_s = pulse_lag_s(marks.time_s, pulses.time_s)
    from_pulses = marks.covered_s < 0.5 * duration_s and pulses.covered_s > 1.5 * marks.covered_s
    if from_pulses:
        marks, lag_s = pulses, None
        notes = [
            f"{fault}, so beats run from one pressure upstroke to the next. These pulse intervals "
            "stand in for heart periods, and also carry changes in the pulse's travel time.",
            *weak_beat_notes(pulses, start_s),
        ]
    elif lag_s is not None:
        marks = cross_check(marks, pulses, lag_s, start_s, duration_s)
        notes = list(marks.notes)
    elif marks.covered_s:
        notes = [*marks.notes, *lone_ecg_notes(marks, pulses)]
    else:
        other = "there is no pressure" if waveforms.pressure_mmhg is None else "the pressure shows no pulse"
        raise InputError(
            f"{fault}, and {other}. Look at waveforms.plot(), check the choice of channels and that "
            f"{fs_hz:g} Hz is the true sampling rate, or give r_times_s."
        )
    if fs_hz < 250:
        notes.append(
            f"Samples are {1000 / fs_hz:.3g} ms apart, so the periods rest on interpolation; "
            "250 Hz or more is safer."
        )
    for side, length_s in ("first", marks.time_s[0]), ("last", duration_s - marks.time_s[-1]):
        if length_s > samples.LONGEST_BEAT_S:
            notes.append(f"No beat was found in the {side} {length_s:.1f} s.")
    return marks._replace(notes=tuple(notes)), from_pulses, lag_s


def _given_marks(waveforms: Waveforms, r_times_s: ArrayLike) -> Marks:
    """The user's R times, checked against the waveforms' clock."""
    given, fs_hz, start_s = as_series("r_times_s", r_times_s), waveforms.fs_hz, waveforms.start_s
    if len(given) < 2 or not (np.diff(given) >= 0).all() or given[0] == given[-1]:
        raise InputError(
            "r_times_s must be two or more times in rising order, with none missing. "
            "If these are intervals, add them up from the time of the first R peak."
        )
    span = f"the waveforms run from {start_s:.1f} to {start_s + waveforms.duration_s:.1f} s"
    # The upper quartile is a true beat even if every peak is marked twice.
    if not samples.SHORTEST_BEAT_S <= (step := np.percentile(np.diff(given), 75, method="higher")) <= 10:
        raise InputError(
            f"r_times_s advances by about {step:.3g} per beat, so it is not in seconds ({span}). "
            f"Divide ms by 1000 and multiply minutes by 60; "
            f"turn sample numbers into {start_s:g} + samples / {fs_hz:g}."
        )
    time_s = given[(given >= start_s) & (given < start_s + waveforms.duration_s)] - start_s
    notes = ["The R times were given, not detected."]
    if len(time_s) < len(given):
        notes.append(
            f"{len(given) - len(time_s)} of them lie outside the recording and were left out: {span}."
        )
    doubled = np.diff(time_s, prepend=-np.inf) < 0.2
    notes += note_on(
        "R times within 0.2 s of the one before were dropped as doubled", start_s + time_s[doubled]
    )
    time_s = time_s[~doubled]
    missing = _missing(waveforms, waveforms.channels[0], 2)
    gap = samples.gaps(time_s, samples.touches(missing, time_s[:-1] * fs_hz, time_s[1:] * fs_hz))
    if gap.all():
        raise InputError(
            f"r_times_s, from {given[0]:.1f} to {given[-1]:.1f}, holds no whole beat of the recording: "
            f"{span}. Give the times in seconds on that clock."
        )
    return Marks(time_s, gap, tuple(notes))


def _pressure_channels(
    pressure: Pressure, marks: Marks, start_s: float
) -> tuple[dict[str, Array], list[str]]:
    channels, pulseless, _ = measure_pulses(pressure, marks.time_s, marks.gap)
    notes = list(pressure.notes)
    if np.isnan(channels["sap_mmhg"]).all():
        return {}, [*notes, "The pressure shows no pulse in any beat, so it was left out."]
    pulseless_s = start_s + marks.time_s[:-1][pulseless]
    notes += note_on("Beats with no clear pressure pulse inside them", pulseless_s, "Their pressure is NaN.")
    if pulseless.mean() > MANY_PULSELESS:
        notes.append(
            f"{CAUTION}{pulseless.mean():.0%} of the beats have no clear pulse. They may be too weak to show "
            "one, as in bigeminy or fibrillation, or the pressure may be poor or delayed, or the marks "
            "false. Look at waveforms.plot(beats=beats)."
        )
    return channels, notes


def _read_at(signal: Array, position: Array, missing: Mask) -> Array:
    """The signal between two samples, or NaN if either is missing."""
    before = np.floor(position).astype(np.intp).clip(0, len(signal) - 2)
    value = signal[before] + (position - before) * (signal[before + 1] - signal[before])
    return np.where(missing[before] | missing[before + 1] | (position < 0), np.nan, value)
