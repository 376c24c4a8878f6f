"""The active stand: the first dip in pressure, the heart's answer to it, and the changes that are held."""

import math

from barolab.beats import Beats
from barolab.errors import InputError
from barolab.methods import manoeuvres
from barolab.methods.bedside import NAMES, SHORT_GAP_S, Bedside, Point, Trace, check_inside, end_of, trace_of
from barolab.methods.normal_ranges import range_notes
from barolab.methods.series import check_beats
from barolab.results import index, result_class

NEAR_15, NEAR_30 = (6, 24), (21, 39)  # beats after rising, both ends included (Ziegler et al. 1992)
BASELINE_S = (60, 5)  # before rising; in the last seconds the person is getting ready
DIP_S = 15
HELD_S = (60, 180)  # after rising
BEFORE_LYING_S = 5
LEAST_HELD_S = 15


@result_class()
class Orthostatic(Bedside):
    """The response to standing up. A fall is positive when pressure goes down.

    Attributes
    ----------
    shortest, longest : Point
        The two heart periods of the 30:15 ratio, in ms.
    dip : Point
        The lowest SAP of the first dip, in mmHg.
    baseline, held : dict
        The mean of each channel before rising, and while standing.
    held_s : tuple of float
        The start and the end of the held part.
    """

    title = "Standing up"
    figure = "orthostatic.plot_orthostatic"

    ratio_30_15: float = index("30:15 ratio", "ratio")
    hr_rise_bpm: float = index("Held rise in heart rate", "beats/min")
    sap_fall_mmhg: float = index("Held fall in SAP", "mmHg")
    dap_fall_mmhg: float = index("Held fall in DAP", "mmHg")
    first_dip_mmhg: float = index("First dip in SAP", "mmHg")
    first_dip_s: float = index("Time of the first dip", "s")

    shortest: Point
    longest: Point
    dip: Point
    baseline: dict[str, float]
    held: dict[str, float]
    held_s: tuple[float, float]


def orthostatic(
    beats: Beats, start_s: float | None = None, *, stop_s: float | None = None, age: float | None = None
) -> Orthostatic:
    """Measure the response to standing up: the 30:15 ratio, the first dip and the held changes.

    The ratio is the longest heart period among beats 21 to 39 after rising, over the shortest among beats
    6 to 24. The dip is the lowest SAP in the first 15 s. The held changes compare the second and third
    minutes of standing with the minute before it.

    Parameters
    ----------
    beats : Beats
        The ratio and the rise in rate need only heart period. An index of a missing pressure is NaN.
    start_s : float, optional
        When the person began to rise. By default it comes from the beats' events or phases. Of several
        stands the first is taken, and a note lists the others.
    stop_s : float, optional
        When they sat or lay down again, if no event or phase says so. It ends the held part.
    age : float, optional
        In years. It adds the normal ranges to the notes.

    Notes
    -----
    The ranges of beats are those of Ziegler et al. (1992). The other windows are ours, and so is the setting
    aside of ectopic beats. A clinic may follow the rate for ten minutes; this stops at three.

    Examples
    --------
    >>> hp_ms = [1000] * 60 + [600] * 20 + [900] * 20 + [800] * 200
    >>> found = orthostatic(Beats(hp_ms=hp_ms), start_s=60)
    >>> found.ratio_30_15, found.hr_rise_bpm
    (1.5, 15.0)
    """
    check_beats(beats)
    stand, notes = manoeuvres.choose(beats, "stand", start_s, stop_s)
    if stand is None:
        raise InputError(
            f"No event or phase marks standing up. {manoeuvres.marks_in_words(beats)} Give the time, "
            'as in bl.orthostatic(beats, start_s=300), or add the event "stand up".'
        )
    start_s = stand.start_s
    check_inside(beats, "stand", start_s)
    if (
        start_s <= beats.time_s[0]
        and stand.label in beats.phases
        and not beats.between(-math.inf, start_s + 5).events
    ):
        raise InputError(
            f"These beats begin in the phase {stand.label!r}, so they do not hold the moment of rising. "
            "Give the whole recording, with the time lying down before it."
        )
    stop_s = until_s = end_of(beats)
    if stand.stop_s is not None and stand.stop_s < stop_s - SHORT_GAP_S:
        stop_s, until_s = stand.stop_s, stand.stop_s - BEFORE_LYING_S
    held_s = (start_s + HELD_S[0], min(start_s + HELD_S[1], until_s))
    trace = trace_of(beats, start_s - BASELINE_S[0], start_s + HELD_S[1])

    shortest, longest = _periods(trace, start_s, stop_s)
    baseline, held = _levels(trace, start_s, held_s)
    dip = _first_dip(trace, start_s, stop_s) if "sap_mmhg" in trace.values else Point()

    span_s = (start_s - BASELINE_S[0], held_s[1])
    return Orthostatic(
        beats=trace.beats,
        set_aside_s=trace.set_aside_s(*span_s),
        start_s=start_s,
        stop_s=stop_s,
        age=age,
        shortest=shortest,
        longest=longest,
        dip=dip,
        baseline=baseline,
        held=held,
        held_s=held_s,
        ratio_30_15=longest.value / shortest.value,
        hr_rise_bpm=60_000 / held["hp_ms"] - 60_000 / baseline["hp_ms"],
        sap_fall_mmhg=baseline["sap_mmhg"] - held["sap_mmhg"],
        dap_fall_mmhg=baseline["dap_mmhg"] - held["dap_mmhg"],
        first_dip_mmhg=baseline["sap_mmhg"] - dip.value,
        first_dip_s=dip.time_s - start_s,
        source=beats.source,
        notes=notes + trace.all_notes(*span_s) + range_notes(Orthostatic.indexes, age),
    )


def _periods(trace: Trace, start_s: float, stop_s: float) -> tuple[Point, Point]:
    """The shortest period near the 15th beat and the longest near the 30th. Beat 1 is the first to begin."""
    upright = trace.within(start_s, stop_s)
    if (count := upright.stop - upright.start) < NEAR_30[1]:
        trace.notes.append(
            f"No 30:15 ratio: it needs {NEAR_30[1]} beats of standing, but there are {count}. "
            "Give the whole recording, or stand for longer."
        )
        return Point(), Point()
    near_15, near_30 = (
        slice(upright.start + first - 1, upright.start + last) for first, last in (NEAR_15, NEAR_30)
    )
    return (
        trace.lowest("shortest period near beat 15", "hp_ms", near_15),
        trace.highest("longest period near beat 30", "hp_ms", near_30),
    )


def _levels(
    trace: Trace, start_s: float, held_s: tuple[float, float]
) -> tuple[dict[str, float], dict[str, float]]:
    """The mean of each channel before rising, and in the held part."""
    baseline, held = dict.fromkeys(NAMES, math.nan), dict.fromkeys(NAMES, math.nan)
    long_enough = held_s[1] - held_s[0] >= LEAST_HELD_S
    if not long_enough:
        trace.notes.append(
            f"No held changes: they need at least {HELD_S[0] + LEAST_HELD_S} s of quiet standing, but there "
            f"are {max(held_s[1] - start_s, 0):.0f} s. Give the whole recording, or stand for three minutes."
        )
    elif held_s[1] < start_s + HELD_S[1] - 2 * BEFORE_LYING_S:
        trace.notes.append(
            f"The held part ends early with the stand, {held_s[1] - start_s:.0f} s after rising."
        )
    for name, words in NAMES.items():
        if name not in trace.values:
            trace.notes.append(f"The changes in {words} need {name}, which these beats lack.")
            continue
        baseline[name] = trace.mean(f"baseline {words}", name, *(start_s - seconds for seconds in BASELINE_S))
        if long_enough:
            held[name] = trace.mean(f"held {words}", name, *held_s)
    return baseline, held


def _first_dip(trace: Trace, start_s: float, stop_s: float) -> Point:
    """The lowest SAP in the first seconds."""
    if stop_s < start_s + DIP_S:
        trace.notes.append(f"No first dip: it needs {DIP_S} s of standing. Give the whole recording.")
        return Point()
    rows = trace.within(start_s, start_s + DIP_S)
    dip = trace.lowest("first dip", "sap_mmhg", rows)
    if rows.stop > rows.start and dip.time_s == trace.time_s[rows.stop - 1]:
        trace.notes.append(f"SAP is still falling after {DIP_S} s, so the first dip is not its lowest point.")
    return dip
